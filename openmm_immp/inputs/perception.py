"""From atoms in space to a molecule: its bonds and their orders, and the checks that every input passes."""

from typing import Any

import numpy as np
from openmm import app
from scipy.spatial import KDTree

from ..limits import MAX_MOLECULE_ATOMS
from ..potentials import SmallMolecule
from .electrons import Electrons, protons_of
from .lewis import has_lone_carbon_ion, lewis_structure

_BENT = 0.6
"""The length of the sum of two unit vectors at 145°."""
_PYRAMIDAL = 0.6
"""The triple product of three unit vectors is 0 in a plane and 0.77 in a tetrahedron."""
_CLOSEST_ANGSTROM = 0.3
_ADVICE = "If it is whole, give its --charge, and --spin for a radical"


def check_size(atoms: int, label: str) -> None:
    if atoms > MAX_MOLECULE_ATOMS:
        raise ValueError(f"{label} has {atoms:,} atoms, and a potential takes up to {MAX_MOLECULE_ATOMS:,}")


def bare(elements: list[str], angstroms: Any, bonds: Any = None) -> Any:
    """An element is a symbol or an atomic number. With no `bonds`, they follow from the distances."""
    from rdkit import Chem
    from rdkit.Chem import rdDetermineBonds

    check_size(len(elements), "it")
    mol, points = Chem.RWMol(), np.array(angstroms, float)
    for name in elements:
        try:
            number = int(name) if name.isdigit() else app.Element.getBySymbol(name).atomic_number
            app.Element.getByAtomicNumber(number)
        except KeyError:
            raise ValueError(f"{name} is no element") from None
        atom = Chem.Atom(number)
        atom.SetNoImplicit(True)
        mol.AddAtom(atom)
    if not elements or not np.isfinite(points).all():
        raise ValueError("it has no atoms, or a position that is not finite")
    conformer = Chem.Conformer(len(elements))
    conformer.SetPositions(points)
    mol.AddConformer(conformer)
    if bonds is None:
        rdDetermineBonds.DetermineConnectivity(mol)
    for first, second in bonds or ():
        mol.AddBond(first, second, Chem.BondType.SINGLE)
    return mol


def perceived(mol: Any, given: Electrons, stated: Electrons, label: str, notes: list[str]) -> SmallMolecule:
    """Find the bond orders. An odd molecule is refused, unless the options or the file vouch for it."""
    electrons = given.over(stated)
    charge, spin = electrons.charge or 0, electrons.spin or 0
    _check_apart(mol, label)
    # Partial charges add up even if hydrogens were left out, so a stated charge of 0 proves nothing.
    vouched = given.any or bool(charge) or stated.spin is not None
    lacking = [atom.GetIdx() + 1 for atom in mol.GetAtoms() if _lacks_a_neighbour(atom)]
    if lacking and (not vouched or (not given.any and len(lacking) > abs(charge) + spin + 1)):
        raise ValueError(f"{label} seems to lack hydrogens, as on atom {lacking[0]}. {_ADVICE}")
    lewis = lewis_structure(mol, charge)
    if lewis is not None and (spin or not vouched) and has_lone_carbon_ion(lewis):
        lewis = None
    if lewis is None and not vouched:
        raise ValueError(f"{label} is no neutral molecule with a closed shell, or lacks hydrogens. {_ADVICE}")
    if lewis is None and not spin:
        notes.append(f"has no Lewis structure with charge {charge}: check its hydrogens and --charge")
    return finished(lewis or mol, charge, spin, label, notes, has_orders=lewis is not None)


def _lacks_a_neighbour(atom: Any) -> bool:
    """A whole carbon is flat if it has three neighbours, and straight if it has two."""
    if atom.GetSymbol() != "C" or atom.GetDegree() > 3:
        return False
    conformer = atom.GetOwningMol().GetConformer()
    centre = conformer.GetAtomPosition(atom.GetIdx())
    bonds = np.array(
        [list(conformer.GetAtomPosition(other.GetIdx()) - centre) for other in atom.GetNeighbors()]
    )
    if len(bonds) < 2:
        return True
    directions = bonds / np.linalg.norm(bonds, axis=1, keepdims=True)
    if len(bonds) == 2:
        return bool(np.linalg.norm(directions.sum(axis=0)) > _BENT)
    return bool(abs(np.linalg.det(directions)) > _PYRAMIDAL)


def _check_apart(mol: Any, label: str) -> None:
    for first, second in sorted(KDTree(mol.GetConformer().GetPositions()).query_pairs(_CLOSEST_ANGSTROM))[:1]:
        raise ValueError(f"atoms {first + 1} and {second + 1} of {label} lie on top of each other")


def finished(
    mol: Any, charge: int, spin: int, label: str, notes: list[str], has_orders: bool
) -> SmallMolecule:
    from rdkit import Chem

    _check_apart(mol, label)
    electrons = protons_of(mol) - charge
    if not 0 <= spin <= electrons or (electrons - spin) % 2:
        raise ValueError(
            f"with charge {charge}, {label} has {electrons} electrons, of which {spin} cannot be unpaired: "
            "give --charge, or --spin (the number of unpaired electrons, one less than the multiplicity)"
        )
    if (parts := len(Chem.GetMolFrags(mol))) > 1:
        notes.append(f"holds {parts} unbonded parts, which may drift apart")
    mol = Chem.Mol(mol)
    if has_orders:
        Chem.AssignStereochemistryFrom3D(mol)
    return SmallMolecule(mol, mol.GetConformer().GetPositions() / 10, charge, spin, has_orders)
