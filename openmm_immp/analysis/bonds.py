"""Which bonds rotate, judged from elements, bonds and a few structures. Bond orders are not needed."""

import math
from collections.abc import Collection
from functools import cached_property
from typing import Any

import numpy as np

from ..core.bond_graph import ring_bonds, smallest_rings, symmetry_classes
from ..core.double_bonds import Bond, double_bonds
from .graph import neighbours_of

CARBON, NITROGEN, OXYGEN, SULFUR = 6, 7, 8, 16
DOUBLE_BOND_NM = {(CARBON, CARBON): 0.140, (CARBON, NITROGEN): 0.134, (NITROGEN, NITROGEN): 0.131}
"""Between unsaturated atoms, a shorter bond is double. Each lies midway to a conjugated single bond."""
STRAIGHT = math.radians(155)
MAX_PUCKERED_RING = 8
"""A larger ring is a macrocycle, whose bonds are followed one by one."""
MAX_STRAINED_RING = 14
"""A ring of up to this size may force a secondary amide or an ester to be cis."""
TYPICAL_FRAMES = 50
"""Lengths and angles are averaged over this many frames: in one, a double bond may look single."""


class Bonding:
    """The bonds in the first frames of an mdtraj Trajectory, whose molecules must be whole."""

    def __init__(self, frames: Any, held: Collection[Bond] | None = None) -> None:
        """If a sampler tells which bonds it has `held` from turning, those are the double ones."""
        self._held = held
        self.atoms = list(frames.topology.atoms)
        self.elements = [atom.element.atomic_number if atom.element else 0 for atom in self.atoms]
        self.neighbours = [
            [other for other in bonded if self.elements[other]] if element else []  # Not virtual sites.
            for element, bonded in zip(self.elements, neighbours_of(frames.topology), strict=True)
        ]
        self.positions = frames.xyz[:TYPICAL_FRAMES]

    def is_rotatable(self, first: int, second: int) -> bool:
        """Whether turning this bond gives another conformation.

        It must be single and in no small ring, and each end must carry a further heavy atom off its axis,
        or be the hydroxyl of an acid or a phenol. A group with a threefold axis, such as CF3, is the same
        in all its wells and does not count.
        """
        return (
            all(
                (self.heavy_substituents(*end) or self._is_conjugated_hydroxyl(*end))
                and not self._is_straight(*end)
                for end in ((first, second), (second, first))
            )
            and self.ring_size(first, second) > MAX_PUCKERED_RING
            and not self.is_double(first, second)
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
        """Two equal substituents make a twofold axis only on a planar atom: phenyl, but not isopropyl.

        Three make a threefold axis only if they are rigid: tert-butyl and adamantyl, but not triethylmethyl.
        """
        substituents = self._substituents(atom, across)
        if len({self.classes[other] for other in substituents}) > 1 or self._is_in_ring(atom, across):
            return 1
        if len(substituents) > 2:
            rigid = self.is_end(substituents[0], atom) or self._is_in_ring(substituents[0], atom)
            return len(substituents) if rigid else 1
        return 1 if len(substituents) == 2 and self._is_tetrahedral(atom) else len(substituents)

    def is_end(self, atom: int, across: int) -> bool:
        """Whether an atom carries nothing but equal atoms that end there, as do H, CH3 and CF3."""
        carried = self._substituents(atom, across)
        return len({self.classes[other] for other in carried}) <= 1 and all(
            len(self.neighbours[other]) == 1 for other in carried
        )

    def leading_substituent(self, atom: int, across: int) -> int:
        """The atom that measures a bond's turn at this end.

        It lies in the bond's ring, if there is one. Otherwise it leads on, and then it is the heaviest.
        """
        ring = next(iter(self._rings_through(atom, across)), ())

        def rank(other: int) -> tuple[bool, bool, int, int]:
            return other in ring, bool(self.heavy_substituents(other, atom)), self.elements[other], -other

        return max(self._substituents(atom, across), key=rank)

    def ring_size(self, first: int, second: int) -> float:
        """The size of the smallest ring through a bond. It is infinite above `MAX_STRAINED_RING`."""
        return min(map(len, self._rings_through(first, second)), default=math.inf)

    @cached_property
    def small_rings(self) -> list[tuple[int, ...]]:
        """The atoms, in order, of each ring that is the smallest through some bond and is no macrocycle."""
        found: dict[frozenset[int], tuple[int, ...]] = {}
        for rings in self._rings.values():
            for ring in rings:
                found.setdefault(frozenset(ring), ring)
        return [ring for ring in found.values() if len(ring) <= MAX_PUCKERED_RING]

    def carbonyl_oxygen(self, carbon: int, across: int) -> int | None:
        """The O or S of the carbonyl, if the bond is the C–N of an amide or the C–O of an ester or acid."""
        if (self.elements[carbon], len(self.neighbours[carbon])) != (CARBON, 3):
            return None
        if self.elements[across] not in (NITROGEN, OXYGEN):
            return None
        ends = [other for other in self._substituents(carbon, across) if len(self.neighbours[other]) == 1]
        return next((other for other in ends if self.elements[other] in (OXYGEN, SULFUR)), None)

    def is_amine(self, atom: int) -> bool:
        """Whether this is a pyramidal nitrogen, which can turn inside out."""
        return (self.elements[atom], len(self.neighbours[atom])) == (NITROGEN, 3) and self._is_tetrahedral(
            atom
        )

    def is_saturated(self, atom: int) -> bool:
        return len(self.neighbours[atom]) == 4 or self._is_saturated_carbon(atom)

    def keeps_handedness(self, atom: int) -> bool:
        """Whether the neighbours of an atom stay in one of two mirror arrangements."""
        bonded = len(self.neighbours[atom])
        return bonded == 4 or (bonded == 3 and (self.is_saturated(atom) or self.elements[atom] > 10))

    def torsion(self, *atoms: int) -> float:
        """The torsion of four atoms in the first frame."""
        before, axis, after = np.diff(self.positions[0, list(atoms)], axis=0)
        near, far = np.cross(before, axis), np.cross(axis, after)
        return math.atan2(np.linalg.norm(axis) * (before @ far), near @ far)

    def _is_in_ring(self, first: int, second: int) -> bool:
        return (min(first, second), max(first, second)) in self._rings

    def _rings_through(self, first: int, second: int) -> list[tuple[int, ...]]:
        return self._rings.get((min(first, second), max(first, second)), [])

    @cached_property
    def _rings(self) -> dict[tuple[int, int], list[tuple[int, ...]]]:
        bonds = sorted(ring_bonds(self.neighbours))
        return {bond: smallest_rings(self.neighbours, bond, MAX_STRAINED_RING) for bond in bonds}

    @cached_property
    def classes(self) -> list[int]:
        return symmetry_classes(self.neighbours, self.elements)

    @cached_property
    def _united_atoms(self) -> bool:
        """Whether all bonded atoms are carbons, as in our alkanes, whose hydrogens are implied."""
        return all(self.elements[other] == CARBON for bonded in self.neighbours for other in bonded)

    def _substituents(self, atom: int, across: int) -> list[int]:
        return [other for other in self.neighbours[atom] if other != across]

    def heavy_substituents(self, atom: int, across: int) -> list[int]:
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
        ends = self.positions[:, [across, *self._substituents(atom, across)]] - self.positions[:, [atom]]
        back, forth = (ends / np.linalg.norm(ends, axis=2, keepdims=True)).swapaxes(0, 1)
        return bool((back * forth).sum(axis=1).mean() < math.cos(STRAIGHT))

    def _is_conjugated_hydroxyl(self, oxygen: int, carbon: int) -> bool:
        return (self.elements[oxygen], self.elements[carbon]) == (OXYGEN, CARBON) and (
            len(self.neighbours[oxygen]),
            len(self.neighbours[carbon]),
        ) == (2, 3)

    def is_double(self, first: int, second: int) -> bool:
        return (min(first, second), max(first, second)) in (
            self._doubles if self._held is None else self._held
        )

    @cached_property
    def _doubles(self) -> set[Bond]:
        """A donor's short bond turns, but counts too where that changes nothing, as in arginine."""
        paired = double_bonds(self.elements, self.neighbours, self._length, DOUBLE_BOND_NM)
        symmetric = {
            (min(atom, other), max(atom, other))
            for atom, near in enumerate(self.neighbours)
            if (self.elements[atom], len(near)) == (NITROGEN, 3)
            for other in near
            if self._length(atom, other) < DOUBLE_BOND_NM.get((self.elements[other], NITROGEN), 0)
            and self.symmetry(atom, other) == 2
        }
        return {
            bond
            for bond in paired | symmetric
            if all(self.carbonyl_oxygen(*end) is None for end in (bond, bond[::-1]))
        }

    def _length(self, first: int, second: int) -> float:
        return float(np.linalg.norm(self.positions[:, first] - self.positions[:, second], axis=1).mean())
