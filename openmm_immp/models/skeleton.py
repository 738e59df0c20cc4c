"""The carbon skeleton of a Topology: checked to be an alkane, with its angles and torsions listed."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
from openmm import app, unit

from ..core.bond_graph import neighbour_lists
from ..core.graphs import molecules
from .parameters import GROUP_NAMES, AlkaneModel, Torsion


class CarbonSkeleton:
    """One or more trees of united atoms, for which `model` has every parameter."""

    def __init__(self, topology: Any, model: AlkaneModel, box_vectors: Any = None) -> None:
        topology = _as_openmm(topology)
        self.model = model
        self._atoms = list(topology.atoms())
        self._check_chemistry(topology)
        self.bonds = sorted({tuple(sorted((a.index, b.index))) for a, b in topology.bonds()})
        self.neighbours = neighbour_lists(len(self), self.bonds)
        self.molecules = [list(self.walk(atoms[0])) for atoms in molecules(len(self), self.bonds)]
        self._check_parameters()
        self.box = self._checked_box(topology.getPeriodicBoxVectors() if box_vectors is None else box_vectors)

    def __len__(self) -> int:
        return len(self._atoms)

    def degree(self, atom: int) -> int:
        return len(self.neighbours[atom])

    @property
    def is_lone_chain(self) -> bool:
        """Whether this is one unbranched molecule in open space, whose state of rest is all trans."""
        return self.box is None and all(len(around) <= 2 for around in self.neighbours)

    def angles(self, independent: bool = False) -> Iterator[tuple[int, int, int]]:
        """All angles, or an independent set: five of the six at a quaternary carbon."""
        for j, around in enumerate(self.neighbours):
            for i, k in list(combinations(around, 2))[: 5 if independent else None]:
                yield i, j, k

    def torsions(self, independent: bool = False) -> Iterator[tuple[int, int, int, int]]:
        """All torsions, or an independent set: one about each bond."""
        for j, k in self.bonds:
            ends = [(i, l) for i in self.neighbours[j] if i != k for l in self.neighbours[k] if l != j]
            for i, l in ends[: 1 if independent else None]:
                yield i, j, k, l

    def rest_angle(self, middle: int) -> float:
        return self.model.angles[self.degree(middle)]

    def torsion_about(self, j: int, k: int) -> Torsion:
        return self.model.torsions[self._torsion_type(j, k)]

    def walk(self, root: int) -> dict[int, int]:
        """Map each atom of a molecule to its parent, breadth first from `root`, whose parent is −1."""
        parents = {root: -1}
        queue = [root]
        for atom in queue:
            for other in self.neighbours[atom]:
                if other not in parents:
                    parents[other] = atom
                    queue.append(other)
                elif other != parents[atom]:
                    raise ValueError(f"{self._name(other)} is in a ring; the models are for open chains")
        return parents

    def _torsion_type(self, j: int, k: int) -> tuple[int, int]:
        low, high = sorted((self.degree(j), self.degree(k)))
        return low, high

    def _name(self, index: int) -> str:
        atom = self._atoms[index]
        return f"atom {index} ({atom.name} of residue {atom.residue.name} {atom.residue.id})"

    def _check_chemistry(self, topology: app.Topology) -> None:
        if not self._atoms:
            raise ValueError("the topology has no atoms")
        for atom in self._atoms:
            if atom.element is not app.element.carbon:
                found = "has no element" if atom.element is None else f"is {atom.element.name}"
                raise ValueError(
                    f"{self._name(atom.index)} {found}; a united-atom alkane has carbons only, "
                    "with the hydrogens left out"
                )
        for bond in topology.bonds():
            if bond.order not in (None, 1) or bond.type not in (None, app.Single):
                first, second = (self._name(atom.index) for atom in bond)
                raise ValueError(f"the bond from {first} to {second} is not single, so this is no alkane")

    def _check_parameters(self) -> None:
        for atom, around in enumerate(self.neighbours):
            if len(around) >= len(self.model.masses):
                raise ValueError(
                    f"{self._name(atom)} has {len(around)} bonds, and the {self.model.name} model "
                    f"allows at most {len(self.model.masses) - 1}"
                )
        for j, k in self.bonds:
            low, high = self._torsion_type(j, k)
            if low > 1 and (low, high) not in self.model.torsions:
                raise ValueError(
                    f"the {self.model.name} model has no torsion about a {GROUP_NAMES[low]}-"
                    f"{GROUP_NAMES[high]} bond, as from {self._name(j)} to {self._name(k)}"
                )

    def _checked_box(self, vectors: Any) -> np.ndarray | None:
        if vectors is None:
            if len(self.molecules) > 1:
                raise ValueError(
                    f"{self._name(self.molecules[1][0])} is not bonded to the first molecule, and several "
                    "molecules need a periodic box: add the missing bonds, or give periodicBoxVectors"
                )
            return None
        rows = [row.value_in_unit(unit.nanometer) if unit.is_quantity(row) else row for row in vectors]
        box = np.array(rows, dtype=float)
        if box.shape != (3, 3) or not np.isfinite(box).all() or box.diagonal().min() < 1:
            raise ValueError(f"the periodic box must be three vectors, at least 1 nm across, not {vectors}")
        return box


def _as_openmm(topology: Any) -> app.Topology:
    if isinstance(topology, app.Topology):
        return topology
    if hasattr(topology, "to_openmm"):
        return topology.to_openmm()
    raise TypeError(f"expected a Topology of OpenMM or mdtraj, not a {type(topology).__name__}")
