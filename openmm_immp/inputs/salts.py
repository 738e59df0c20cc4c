"""A molecule without its counter-ions."""

from ..potentials import SmallMolecule
from .drawings import Built


def largest_part(built: Built, label: str, notes: list[str]) -> Built:
    """Its atoms are numbered anew, also in what is undecided of its stereochemistry."""
    from rdkit import Chem

    whole, members = built.molecule, Chem.GetMolFrags(built.molecule.mol)
    if len(members) == 1:
        return built
    if whole.spin or not whole.has_orders or Chem.GetFormalCharge(whole.mol) != whole.charge:
        raise ValueError(f"{label} has {len(members)} parts of unknown charge or spin: give one part")
    parts = list(Chem.GetMolFrags(whole.mol, asMols=True))
    largest = max(range(len(parts)), key=lambda part: (len(members[part]), parts[part].GetNumHeavyAtoms()))
    mol, kept = parts.pop(largest), members[largest]
    left_out = ", ".join(Chem.MolToSmiles(Chem.RemoveHs(part, sanitize=False)) for part in parts)
    notes[:] = [note for note in notes if "unbonded parts" not in note]
    notes.append(f"is sampled as its largest part, without {left_out}")
    undecided = tuple(
        each._replace(atoms=tuple(map(kept.index, each.atoms)))
        for each in built.undecided
        if each.atoms[0] in kept
    )
    part = SmallMolecule(mol, mol.GetConformer().GetPositions() / 10, Chem.GetFormalCharge(mol))
    return Built(part, built.has_pose, undecided)
