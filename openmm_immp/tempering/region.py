"""The tempered part of a molecule: its atoms, the bonds that may turn, and those that must not."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import app, unit

from ..analysis.bonds import CARBON, Bonding
from ..analysis.species import Species
from ..core.double_bonds import is_only_drawn_double
from ..core.graphs import clique_graph, molecules

Bonds = Sequence[Sequence[int]]

_LONGEST_DOUBLE_CC = 0.137  # nm
_LARGEST_FLAT_RING = _CHAIR = 6
_LONGEST_BOND = 0.4  # nm. A longer one is split by the box.


def select_atoms(topology: app.Topology, selection: str | None) -> list[int]:
    """The atoms of a selection in mdtraj's language. By default, those of all but water and lone ions."""
    import mdtraj

    if selection is None:
        bonds, own = bonds_of(topology), list(topology.atoms())
        large = [
            atoms for atoms in molecules(len(own), bonds) if sum(bool(own[a].element) for a in atoms) > 3
        ]
        members = {atom for atoms in large for atom in atoms}
        residues = {own[atom].residue for atom in members}
        if not members:
            raise ValueError(
                "tempering needs a molecule of four or more atoms, with its bonds in the Topology"
            )
        return [a.index for a in own if a.index in members or (not a.element and a.residue in residues)]
    try:
        atoms = mdtraj.Topology.from_openmm(topology).select(selection).tolist()
    except Exception as error:  # The parser and the expression can raise anything.
        raise ValueError(
            f"cannot read the tempered atoms {selection!r}: use mdtraj's language, as in 'resname LIG' or "
            "'resid 10 to 18'"
        ) from error
    if not atoms:
        raise ValueError(f"the tempered atoms {selection!r} match no atom")
    return list(atoms)


class Region:
    """Plain lists, so that a run stores what it has judged once."""

    def __init__(
        self, atoms: Iterable[int], bonds: Bonds, soft: Bonds, rotors: Bonds, rings: Bonds = ()
    ) -> None:
        """Of all `bonds`, the `soft` ones have their torsions scaled. A turn of a rotor gives a conformer.

        `rings` are those of six that have chairs or half-chairs, each with its atoms in order.
        """
        self.rings = rings
        self.atoms, self.bonds, self.soft, self.rotors = frozenset(atoms), bonds, soft, rotors
        self._soft = set(map(frozenset, soft))
        self._near = defaultdict(set, clique_graph({atom for bond in bonds for atom in bond}, bonds))

    @classmethod
    def find(cls, topology: app.Topology, positions: NDArray, selection: str | None = None) -> "Region":
        """Judge from one relaxed structure, in nm."""
        atoms, bonds = set(select_atoms(topology, selection)), bonds_of(topology)
        bonding = Bonding(_whole_frame(topology, positions, bonds))
        double = Species(bonding.elements, bonds, bonding.positions[0], reactive=False).double_bonds
        drawn = [(bond[0].index, bond[1].index) for bond in topology.bonds() if (bond.order or 1) > 1]
        double += [
            bond for bond in drawn if not is_only_drawn_double(bonding.elements, bonding.neighbours, bond)
        ]
        kept = set(map(frozenset, double))
        own = [bond for bond in bonds if atoms.intersection(bond) and frozenset(bond) not in kept]
        soft = [bond for bond in own if not _is_stiff(bonding, *bond)]
        limber = set(map(frozenset, soft))
        rings = [
            ring
            for ring in bonding.small_rings
            if len(ring) == _CHAIR
            and sum(map(bonding.is_saturated, ring)) > 2
            and len(set(map(frozenset, pairwise([*ring, ring[0]]))) - limber) <= 1
        ]
        return cls(atoms, bonds, soft, [bond for bond in soft if bonding.is_rotatable(*bond)], rings)

    def turns(self, *atoms: int) -> bool:
        """Whether four atoms make a proper torsion about a soft bond."""
        return frozenset(atoms[1:3]) in self._soft and all(b in self._near[a] for a, b in pairwise(atoms))

    def amines(self, topology: app.Topology) -> list[int]:
        """Its nitrogens that carry three saturated carbons. Softer torsions hardly help them invert."""
        elements = [atom.element for atom in topology.atoms()]
        return [
            atom
            for atom in sorted(self.atoms)
            if (elements[atom], len(self._near[atom])) == (app.element.nitrogen, 3)
            and all((elements[c], len(self._near[c])) == (app.element.carbon, 4) for c in self._near[atom])
        ]

    def are_apart(self, first: int, second: int) -> bool:
        """Whether a term between two atoms is a pair term, and neither a bond nor the base of an angle."""
        return {first, *self._near[first]}.isdisjoint([second, *self._near[second]])


def bonds_of(topology: app.Topology) -> list[tuple[int, int]]:
    return [(first.index, second.index) for first, second in topology.bonds()]


def _is_stiff(bonding: Bonding, first: int, second: int) -> bool:
    """A double bond with no cis and trans, or one of united atoms, or a bond of a flat ring."""
    length = math.dist(*bonding.positions[0, [first, second]])
    if bonding.elements[first] == bonding.elements[second] == CARBON and length < _LONGEST_DOUBLE_CC:
        return True
    return bonding.ring_size(first, second) <= _LARGEST_FLAT_RING and any(
        first in ring and second in ring and not any(map(bonding.is_saturated, ring))
        for ring in bonding.small_rings
    )


def _whole_frame(topology: app.Topology, positions: NDArray, bonds: list[tuple[int, int]]) -> Any:
    import mdtraj

    frame = mdtraj.Trajectory(np.array([positions]), mdtraj.Topology.from_openmm(topology))
    box = topology.getPeriodicBoxVectors()
    if box is not None and any(math.dist(positions[a], positions[b]) > _LONGEST_BOND for a, b in bonds):
        frame.unitcell_vectors = np.array([box.value_in_unit_system(unit.md_unit_system)])
        frame.make_molecules_whole(inplace=True)
    return frame
