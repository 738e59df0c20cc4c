"""The structural formula of a molecule, with its sites numbered. RDKit draws it, if installed."""

from contextlib import suppress
from itertools import pairwise
from typing import Any

from ..analysis.graph import neighbours_of
from ..analysis.site import Site
from ..core.bond_graph import molecules_of
from .figures import png_address

MAX_ATOMS = 200
_CHARGES = (0, -1, 1, -2, 2)
_BOND_PIXELS = 45
_MAX_TRIALS = 2000


def molecule_figure(frame: Any, sites: list[Site]) -> str | None:
    """The molecule that holds these sites, or None if it is too large or RDKit is missing."""
    neighbours = neighbours_of(frame.topology)
    members = next(atoms for atoms in molecules_of(neighbours) if sites[0].atoms[0, 0, 0] in atoms)
    if len(members) > MAX_ATOMS:
        return None
    try:
        from rdkit import Chem
        from rdkit.Chem import Draw
    except ImportError:
        return None

    molecule = Chem.RWMol()
    elements = {atom: frame.topology.atom(atom).element.atomic_number for atom in members}
    places = {atom: molecule.AddAtom(Chem.Atom(element)) for atom, element in elements.items() if element}
    for atom, place in places.items():
        for other in neighbours[atom]:
            if atom < other and other in places:
                molecule.AddBond(place, places[other], Chem.BondType.SINGLE)
    if 1 in elements.values():  # United atoms have single bonds.
        molecule = _with_bond_orders(molecule)
    for index, site in enumerate(sites, 1):
        if site.kind == "amine":
            molecule.GetAtomWithIdx(places[site.atoms[0, 0, 0]]).SetProp("atomNote", str(index))
        else:  # A ring is marked on a bond that no other ring has.
            others = [set(other.bond) for other in sites if other is not site]
            ends = min(pairwise(site.bond), key=lambda pair: any(set(pair) <= atoms for atoms in others))
            molecule.GetBondBetweenAtoms(*(places[atom] for atom in ends)).SetProp("bondNote", str(index))

    canvas: Any = Draw.MolDraw2DCairo(-1, -1)
    options = canvas.drawOptions()
    options.useBWAtomPalette()  # Colours stand for chains.
    options.setBondNoteColour((0.3, 0.3, 0.3))
    options.scalingFactor, options.annotationFontScale = _BOND_PIXELS / 1.5, 0.9
    canvas.DrawMolecule(Chem.RemoveHs(molecule, sanitize=False))
    canvas.FinishDrawing()
    return png_address(canvas.GetDrawingText())


def _with_bond_orders(molecule: Any) -> Any:
    """The Lewis structure with the fewest formal charges. If there is none, all bonds stay single."""
    from rdkit import Chem, rdBase
    from rdkit.Chem import rdDetermineBonds

    for atom in molecule.GetAtoms():
        atom.SetNoImplicit(True)
    structures = []
    for charge in _CHARGES:
        trial = Chem.RWMol(molecule)
        with rdBase.BlockLogs(), suppress(ValueError, RuntimeError, IndexError):
            rdDetermineBonds.DetermineBondOrders(trial, charge, embedChiral=False, maxIterations=_MAX_TRIALS)
            Chem.SanitizeMol(trial)
            structures.append(trial)
    return min(
        structures,
        key=lambda found: sum(abs(atom.GetFormalCharge()) for atom in found.GetAtoms()),
        default=molecule,
    )
