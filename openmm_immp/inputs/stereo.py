"""The stereochemistry that a formula leaves to the embedding, and the names of what was taken.

An element is given by its atoms: one for a centre, two for a double bond, and more for a cumulene.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from ..core.double_bonds import is_only_drawn_double
from ..potentials import SmallMolecule
from ..potentials.molecule import atom_names

_LARGEST_CIS_RING = 7
"""In rings up to this size, RDKit drops the mark of a double bond, and builds it cis."""
_SQUARE_PLANAR = {"Ni", "Pd", "Pt", "Rh", "Ir", "Au"}


class Undecided(NamedTuple):
    atoms: tuple[int, ...]
    is_stated: bool
    """Whether the input does state it, in a mark that RDKit drops."""


def undecided_stereo(mol: Any, written: Any = None) -> tuple[Undecided, ...]:
    """`mol` has all its hydrogens. `written` is its SMILES as parsed without sanitizing, with every mark."""
    from rdkit import Chem

    ranks = list(Chem.CanonicalRankAtoms(mol, breakTies=False))
    marked, trans = ([], []) if written is None else _marks(mol, written)
    elements = {*_known_to_rdkit(mol, ranks), *_cumulenes(mol, ranks), *_complexes(mol, ranks)}
    lost = {atoms for atoms in elements if set(atoms[1:-1] or atoms) in marked}
    lost.update(trans, _drawn_trans(mol))
    return tuple(Undecided(atoms, atoms in lost) for atoms in sorted(elements | lost))


def as_taken(molecule: SmallMolecule, undecided: tuple[Undecided, ...]) -> tuple[str, ...]:
    """Such as "C2 (taken as R)" and "C3=C4 (taken as E)"."""
    from rdkit import Chem
    from rdkit.Chem import rdCIPLabeler

    if not undecided:
        return ()
    mol, names, texts = Chem.Mol(molecule.mol), atom_names(molecule.numbers), []
    rdCIPLabeler.AssignCIPLabels(mol, maxRecursiveIterations=1_000_000)
    for atoms, _ in undecided:
        item = mol.GetAtomWithIdx(*atoms) if len(atoms) == 1 else mol.GetBondBetweenAtoms(*atoms[:2])
        taken = f"taken as {item.GetProp('_CIPCode')}" if item.HasProp("_CIPCode") else "one form taken"
        if len(atoms) == 2 and 0 < mol.GetRingInfo().MinBondRingSize(item.GetIdx()) <= _LARGEST_CIS_RING:
            taken = "taken as cis"
        texts.append(f"{'='.join(names[atom] for atom in atoms)} ({taken})")
    return tuple(texts)


def _known_to_rdkit(mol: Any, ranks: list[int]) -> Iterator[tuple[int, ...]]:
    from rdkit import Chem

    numbers = [atom.GetAtomicNum() for atom in mol.GetAtoms()]
    neighbours = [[other.GetIdx() for other in atom.GetNeighbors()] for atom in mol.GetAtoms()]
    groups = [group for group in mol.GetStereoGroups() if group.GetGroupType().name != "STEREO_ABSOLUTE"]
    yield from ((atom.GetIdx(),) for group in groups for atom in group.GetAtoms())
    for element in Chem.FindPotentialStereo(Chem.Mol(mol)):
        if element.specified == Chem.StereoSpecified.Specified:
            continue
        if element.type.name.startswith("Bond"):
            bond = mol.GetBondWithIdx(element.centeredOn)
            ends = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
            if not is_only_drawn_double(numbers, neighbours, ends):
                yield ends
        else:
            atom = mol.GetAtomWithIdx(element.centeredOn)
            if atom.GetDegree() <= 4 and not (_has_like_oxygens(atom) or _is_fixed_by_its_cage(atom, ranks)):
                yield (element.centeredOn,)


def _has_like_oxygens(atom: Any) -> bool:
    """In a phosphate, =O and -O⁻ differ only on paper, and -OH trades its proton with both."""
    oxygens = [other for other in atom.GetNeighbors() if other.GetAtomicNum() == 8]
    bare = sum(other.GetDegree() == 1 for other in oxygens)
    return bool(bare) and bare + sum(other.GetTotalNumHs(includeNeighbors=True) > 0 for other in oxygens) > 1


def _is_fixed_by_its_cage(atom: Any, ranks: list[int]) -> bool:
    """A bridgehead with two like bridges has one form, and so has one across from a marked bridgehead."""
    mol = atom.GetOwningMol()
    rings = [set(ring) for ring in mol.GetRingInfo().AtomRings() if atom.GetIdx() in ring and len(ring) <= 7]
    bridges = [first & second for first, second in combinations(rings, 2) if len(first & second) > 2]
    heads = [
        other
        for other in map(mol.GetAtomWithIdx, set().union(*bridges))
        if sum(bond.IsInRing() for bond in other.GetBonds()) > 2
    ]
    if atom.GetIdx() not in [other.GetIdx() for other in heads]:
        return False
    has_twins = len({ranks[other.GetIdx()] for other in atom.GetNeighbors()}) < atom.GetDegree()
    return has_twins or any(other.GetChiralTag() for other in heads)


def _cumulenes(mol: Any, ranks: list[int]) -> Iterator[tuple[int, ...]]:
    """Those with two unlike groups at each end. RDKit keeps no form of any."""
    for inner in range(1, len(_matches(mol, "[$([CX2](=C)=C)]")) + 1):
        for chain in _matches(mol, f"[CX3]={'[CX2]=' * inner}[CX3]"):
            ends = (mol.GetAtomWithIdx(end).GetNeighbors() for end in (chain[0], chain[-1]))
            if chain[0] < chain[-1] and all(len({ranks[atom.GetIdx()] for atom in end}) == 3 for end in ends):
                yield chain


def _complexes(mol: Any, ranks: list[int]) -> Iterator[tuple[int, ...]]:
    """Unmarked centres that are no tetrahedra, whose ligands can stand cis or trans."""
    for atom in mol.GetAtoms():
        if atom.GetDegree() > 4 - (atom.GetSymbol() in _SQUARE_PLANAR) and not atom.GetChiralTag():
            ligands = Counter(ranks[other.GetIdx()] for other in atom.GetNeighbors())
            if max(ligands.values()) < atom.GetDegree() - 1:
                yield (atom.GetIdx(),)


def _marks(mol: Any, written: Any) -> tuple[list[set[int]], list[tuple[int, ...]]]:
    """The atoms of each mark that `mol` lacks, and of each double bond that is trans in a small ring."""
    from rdkit import Chem

    # Hydrogens that were written as atoms have moved to the end.
    heavy = (
        [atom.GetIdx() for atom in each.GetAtoms() if atom.GetAtomicNum() > 1] for each in (written, mol)
    )
    place = dict(zip(*heavy, strict=True))
    marked = [
        {new}
        for old, new in place.items()
        if written.GetAtomWithIdx(old).GetChiralTag() and not mol.GetAtomWithIdx(new).GetChiralTag()
    ]
    Chem.SetBondStereoFromDirections(written)
    trans, small = [], {frozenset(path[1:3]): path for path in _in_small_rings(mol)}
    for bond in written.GetBonds():
        if bond.GetStereo().name in ("STEREOCIS", "STEREOTRANS"):
            marked.append({place[bond.GetBeginAtomIdx()], place[bond.GetEndAtomIdx()]})
            if path := small.get(frozenset(marked[-1])):
                outside = sum(place.get(atom) not in path for atom in bond.GetStereoAtoms())
                if (outside + (bond.GetStereo().name == "STEREOTRANS")) % 2:
                    trans.append(path[1:3])
    return marked, trans


def _drawn_trans(mol: Any) -> Iterator[tuple[int, ...]]:
    """Double bonds of small rings. A bridged ring cannot be drawn true, so it says nothing."""
    for path in _in_small_rings(mol) if mol.GetNumConformers() else ():
        before, middle, after = np.diff(mol.GetConformer().GetPositions()[list(path)], axis=0)
        is_plain = all(mol.GetRingInfo().NumAtomRings(atom) == 1 for atom in path[1:3])
        if is_plain and np.cross(before, middle) @ np.cross(middle, after) < 0:
            yield path[1:3]


def _in_small_rings(mol: Any) -> Iterator[tuple[int, ...]]:
    """Each double bond of a small ring, between its two neighbours in the smallest one."""
    rings = sorted(map(set, mol.GetRingInfo().AtomRings()), key=len)
    for path in _matches(mol, "*@*=;@*@*"):
        ring = next((ring for ring in rings if ring.issuperset(path[1:3])), set())
        if path[1] < path[2] and ring.issuperset(path) and len(ring) <= _LARGEST_CIS_RING:
            yield path


def _matches(mol: Any, smarts: str) -> tuple[tuple[int, ...], ...]:
    from rdkit import Chem

    return tuple(mol.GetSubstructMatches(Chem.MolFromSmarts(smarts), uniquify=False, maxMatches=10**6))
