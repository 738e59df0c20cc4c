"""What a potential has to know of a molecule."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import app


@dataclass(frozen=True, eq=False)
class SmallMolecule:
    """A molecule, or the parts of a salt or complex, with all its hydrogens and in three dimensions."""

    mol: Any
    """An RDKit Mol, in the order of the input's atoms."""
    positions: NDArray[np.float64]
    """In nm."""
    charge: int = 0
    spin: int = 0
    """The number of unpaired electrons."""
    has_orders: bool = True
    """False if no Lewis structure fits. Then `mol` tells only which atoms are bonded."""

    @property
    def numbers(self) -> tuple[int, ...]:
        return tuple(atom.GetAtomicNum() for atom in self.mol.GetAtoms())

    @property
    def bonds(self) -> tuple[tuple[int, int], ...]:
        return tuple((bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in self.mol.GetBonds())

    def topology(self) -> app.Topology:
        """One residue, whose atoms are named by element and number, as in C1, C2 and O1."""
        from rdkit import Chem

        topology = bare_topology(self.numbers)
        atoms, mol = list(topology.atoms()), Chem.Mol(self.mol)
        if self.has_orders:
            Chem.Kekulize(mol)
        for (first, second), bond in zip(self.bonds, mol.GetBonds(), strict=True):
            order = int(bond.GetBondTypeAsDouble()) if self.has_orders else None
            topology.addBond(atoms[first], atoms[second], order=order or None)
        return topology


def atom_names(numbers: tuple[int, ...]) -> list[str]:
    seen: Counter[int] = Counter()
    names = []
    for number in numbers:
        seen[number] += 1
        names.append(f"{app.Element.getByAtomicNumber(number).symbol}{seen[number]}")
    return names


def bare_topology(numbers: tuple[int, ...]) -> app.Topology:
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    for name, number in zip(atom_names(numbers), numbers, strict=True):
        topology.addAtom(name, app.Element.getByAtomicNumber(number), residue)
    return topology
