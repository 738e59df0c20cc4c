"""Which bonds rotate, judged from elements, bonds and one structure. Bond orders are not needed."""

import math
from functools import cached_property
from typing import Any

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from .graph import neighbours_of, ring_bonds, symmetry_classes

CARBON, NITROGEN, OXYGEN, SULFUR = 6, 7, 8, 16
DOUBLE_BOND_NM = {(CARBON, CARBON): 0.140, (CARBON, NITROGEN): 0.134, (NITROGEN, NITROGEN): 0.131}
"""Between unsaturated atoms, a shorter bond is double. Each lies midway to a conjugated single bond."""
STRAIGHT = math.radians(155)


class Bonding:
    """The bonds of the first frame of an mdtraj Trajectory, whose molecules must be whole."""

    def __init__(self, frame: Any) -> None:
        self.atoms = list(frame.topology.atoms)
        self.elements = [atom.element.atomic_number if atom.element else 0 for atom in self.atoms]
        self.neighbours = [
            [other for other in bonded if self.elements[other]] if element else []  # Not virtual sites.
            for element, bonded in zip(self.elements, neighbours_of(frame.topology), strict=True)
        ]
        self._positions = frame.xyz[0].astype(float)

    def is_rotatable(self, first: int, second: int) -> bool:
        """Whether turning this bond gives another conformation of the heavy atoms.

        It must be single, in no ring and no amide, and each end must carry a further heavy atom off its
        axis. A group with a threefold axis, such as CF3, is the same in all its wells and does not count.
        """
        ends = (first, second), (second, first)
        return (
            all(self._heavy_substituents(*end) and not self._is_straight(*end) for end in ends)
            and (min(first, second), max(first, second)) not in self._ring_bonds
            and not any(self._is_amide(*end) for end in ends)
            and not self._is_double(first, second)
            and self.symmetry(first, second) < 3
        )

    def is_staggered(self, first: int, second: int) -> bool:
        """Whether this joins a saturated carbon to another, or to an ether, a thioether or an amine."""
        return any(
            self._is_saturated_carbon(carbon) and self._is_tetrahedral(other)
            for carbon, other in ((first, second), (second, first))
        )

    def symmetry(self, first: int, second: int) -> int:
        """How many times in a full turn of the bond the molecule comes back to itself."""
        return max(self.end_symmetry(first, second), self.end_symmetry(second, first))

    def end_symmetry(self, atom: int, across: int) -> int:
        """Two equal substituents make a twofold axis only on a planar atom: phenyl, but not isopropyl."""
        substituents = self._substituents(atom, across)
        if len({self._classes[other] for other in substituents}) > 1:
            return 1
        return 1 if len(substituents) == 2 and self._is_tetrahedral(atom) else len(substituents)

    def leading_substituent(self, atom: int, across: int) -> int:
        """The atom that measures a bond's turn at this end: one that leads on, and then the heaviest."""

        def rank(substituent: int) -> tuple[bool, int, int]:
            return bool(self._heavy_substituents(substituent, atom)), self.elements[substituent], -substituent

        return max(self._heavy_substituents(atom, across), key=rank)

    def ring_system(self, atom: int) -> int:
        """A number that the atoms of fused rings share. An atom outside rings has its own."""
        return int(self._ring_systems[atom])

    @cached_property
    def _ring_systems(self) -> DisjointSet:
        systems = DisjointSet(range(len(self.atoms)))
        for bond in self._ring_bonds:
            systems.merge(*bond)
        return systems

    @cached_property
    def _ring_bonds(self) -> set[tuple[int, int]]:
        return ring_bonds(self.neighbours)

    @cached_property
    def _classes(self) -> list[int]:
        return symmetry_classes(self.neighbours, self.elements)

    @cached_property
    def _united_atoms(self) -> bool:
        """Whether all bonded atoms are carbons, as in our alkanes, whose hydrogens are implied."""
        return all(self.elements[other] == CARBON for bonded in self.neighbours for other in bonded)

    def _substituents(self, atom: int, across: int) -> list[int]:
        return [other for other in self.neighbours[atom] if other != across]

    def _heavy_substituents(self, atom: int, across: int) -> list[int]:
        return [other for other in self._substituents(atom, across) if self.elements[other] > 1]

    def _is_saturated_carbon(self, atom: int) -> bool:
        return self.elements[atom] == CARBON and (len(self.neighbours[atom]) == 4 or self._united_atoms)

    def _is_tetrahedral(self, atom: int) -> bool:
        bonded = self.neighbours[atom]
        if self.elements[atom] == CARBON:
            return self._is_saturated_carbon(atom)
        if self.elements[atom] == NITROGEN and len(bonded) < 4:
            return len(bonded) == 3 and all(
                self.elements[other] == 1 or self._is_saturated_carbon(other) for other in bonded
            )
        return True

    def _is_straight(self, atom: int, across: int) -> bool:
        if len(self.neighbours[atom]) != 2:
            return False
        back, forth = self._positions[[across, *self._substituents(atom, across)]] - self._positions[atom]
        return bool(back @ forth < math.cos(STRAIGHT) * np.linalg.norm(back) * np.linalg.norm(forth))

    def _is_amide(self, carbon: int, nitrogen: int) -> bool:
        return (
            (self.elements[carbon], self.elements[nitrogen]) == (CARBON, NITROGEN)
            and len(self.neighbours[carbon]) == 3
            and any(
                self.elements[other] in (OXYGEN, SULFUR) and len(self.neighbours[other]) == 1
                for other in self.neighbours[carbon]
            )
        )

    def _is_double(self, first: int, second: int) -> bool:
        if self._is_tetrahedral(first) or self._is_tetrahedral(second):
            return False
        lighter, heavier = sorted((self.elements[first], self.elements[second]))
        length = np.linalg.norm(self._positions[first] - self._positions[second])
        return bool(length < DOUBLE_BOND_NM.get((lighter, heavier), 0))
