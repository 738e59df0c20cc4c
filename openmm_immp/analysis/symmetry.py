"""The symmetries of a molecule: renumberings of its atoms, with or without a reflection, that give it back.

A symmetry keeps the bonds, the handedness of every centre and the side of every double bond. So the two
methyls of an isopropyl group swap only in a mirror, and a chiral molecule has no symmetry with a reflection.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..core.graphs import components
from .bonds import Bonding
from .site import Image, Site

MAX_RENUMBERINGS = 1024
"""No more are tried. Some equal conformers of a molecule that has more are then listed apart."""


class Symmetry(NamedTuple):
    atoms: dict[int, int]
    sign: int
    """−1 with a reflection."""


class BondGraph:
    """One molecule's graph, and the stereochemistry of its first copy in the first frame."""

    def __init__(self, bonding: Bonding, copies: NDArray[np.int64], sites: list[Site]) -> None:
        self._copies = copies
        graph = _without_twins(bonding, copies[0].tolist(), sites)
        centres = [
            (atom, *bonded[:3])
            for atom, bonded in graph.items()
            if len(bonded) > 2 and bonding.keeps_handedness(atom)
        ]
        doubles = [
            (before[0], first, second, after[0])
            for first in graph
            for second in graph[first]
            if (before := [atom for atom in graph[first] if atom != second])
            and (after := [atom for atom in graph[second] if atom != first])
            and first < second
            and bonding.ring_size(first, second) > 7
            and bonding.is_double(first, second)
        ]
        self._mappings = list(islice(_renumberings(graph, bonding.classes), MAX_RENUMBERINGS))
        self._orders = np.searchsorted(
            copies[0], [[own.get(atom, atom) for atom in copies[0].tolist()] for own in self._mappings]
        )
        self._quartets = np.searchsorted(copies[0], np.array(centres + doubles, int).reshape(-1, 4))
        self._is_centre = np.arange(len(self._quartets)) < len(centres)
        self._first = bonding.positions[0, copies[0]]
        self._reference = self._signs(self._first)

    def symmetries(self) -> list[Symmetry]:
        """The identity comes first."""
        return [
            Symmetry(mapping, sign)
            for mapping, signs in zip(self._mappings, self._signs(self._first[self._orders]), strict=True)
            for sign in (1, -1)
            if (signs == self._reference ^ (self._is_centre & (sign < 0))).all()
        ]

    def renumber(self, positions: NDArray[np.floating]) -> None:
        """In an array (frames, atoms, 3), give equal branches the places that they have in the first frame.

        Structures that were built apart may have them the other way round, as the two sides of the ring of
        methylcyclohexane. The same torsions then mean axial in one, and equatorial in the other.
        """
        if len(self._orders) == 1:
            return
        shapes = positions[:, self._copies]
        signs = self._signs(shapes)
        for pattern in np.unique(signs[(signs != self._reference).any(axis=-1)], axis=0):
            alike = (signs == pattern).all(axis=-1)
            fits = (self._signs(shapes[alike][0][self._orders]) == self._reference).all(axis=-1)
            shapes[alike] = shapes[alike][:, self._orders[fits.argmax()]]  # Another isomer stays as it is.
        positions[:, self._copies] = shapes

    def _signs(self, shapes: NDArray[np.floating]) -> NDArray[np.bool_]:
        """The handedness of each centre, and whether each double bond is cis."""
        before, axis, after = np.moveaxis(np.diff(shapes[..., self._quartets, :], axis=-2), -2, 0)
        far = np.cross(axis, after)
        return (np.where(self._is_centre[:, None], before, np.cross(before, axis)) * far).sum(axis=-1) > 0


def _without_twins(bonding: Bonding, molecule: list[int], sites: list[Site]) -> dict[int, list[int]]:
    """A molecule's graph without the equal end atoms that no site measures, as in CH2 or CF3."""
    classes, neighbours = bonding.classes, bonding.neighbours
    measured = {classes[atom] for site in sites for atom in site.atoms.ravel()}
    leaves = {}
    for atom in molecule:
        ends = [other for other in neighbours[atom] if bonding.is_end(other, atom)]
        twins = Counter(classes[other] for other in ends)
        leaves.update({other: atom for other in ends if twins[classes[other]] > 1})
    dropped = {atom for atom in leaves if classes[atom] not in measured}
    dropped |= {other for atom in dropped for other in neighbours[atom] if other != leaves[atom]}
    kept = [atom for atom in molecule if atom not in dropped] or molecule
    return {atom: sorted(set(neighbours[atom]) & set(kept)) for atom in kept}


def with_images(site: Site, symmetries: list[Symmetry]) -> Site:
    """A site of one molecule, with the further torsions that its images need."""
    own = site.atoms[0].tolist()
    columns = {tuple(torsion): column for column, torsion in enumerate(own)}
    place = site.bond or own[0][:1]
    images = []
    for mapping, sign in symmetries:
        torsions = [tuple(mapping[atom] for atom in torsion) for torsion in own]
        taken = tuple(
            columns.setdefault(torsion[::-1] if torsion[::-1] in columns else torsion, len(columns))
            for torsion in torsions
        )
        images.append(Image(taken, sign, {mapping[atom] for atom in place} == set(place)))
    return replace(site, atoms=np.array([list(columns)]), images=tuple(images))


def _renumberings(graph: dict[int, list[int]], classes: list[int]) -> Iterator[dict[int, int]]:
    """The automorphisms of a connected graph, by backtracking along a breadth-first walk."""
    (order,) = components({atom: set(bonded) for atom, bonded in graph.items()})
    mapping: dict[int, int] = {}

    def choices(atom: int) -> list[int]:
        placed = [set(graph[mapping[other]]) for other in graph[atom] if other in mapping]
        free = set.intersection(*placed) - set(mapping.values()) if placed else set(graph)
        return sorted((other for other in free if classes[other] == classes[atom]), key=atom.__eq__)

    stack = [choices(order[0])]
    while stack:
        atom = order[len(stack) - 1]
        mapping.pop(atom, None)
        if not stack[-1]:
            stack.pop()
            continue
        mapping[atom] = stack[-1].pop()
        if len(stack) == len(order):
            yield dict(mapping)
        else:
            stack.append(choices(order[len(stack)]))
