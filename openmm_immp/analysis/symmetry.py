"""The symmetries of a molecule: renumberings of its atoms, with or without a reflection, that give it back.

A symmetry keeps the bonds, the handedness of every centre and the side of every double bond. So the two
methyls of an isopropyl group swap only in a mirror, and a chiral molecule has no symmetry with a reflection.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..core.graphs import components
from .bonds import Bonding
from .site import Image, Site

MAX_RENUMBERINGS = 1024
"""No more are tried. Some equal conformers of a molecule that has more are then listed apart."""


class Symmetry(NamedTuple):
    atoms: dict[int, int]
    sign: int
    """−1 with a reflection."""


def symmetries_of(bonding: Bonding, molecule: list[int], sites: list[Site]) -> list[Symmetry]:
    """The identity comes first. Equal end atoms that no site measures, as in CH2 or CF3, are left out."""
    classes, neighbours = bonding.classes, bonding.neighbours
    measured = {classes[atom] for site in sites for atom in site.atoms.ravel()}
    leaves = {}
    for atom in molecule:
        ends = [other for other in neighbours[atom] if _is_end(bonding, other, atom)]
        twins = Counter(classes[other] for other in ends)
        leaves.update({other: atom for other in ends if twins[classes[other]] > 1})
    dropped = {atom for atom in leaves if classes[atom] not in measured}
    dropped |= {other for atom in dropped for other in neighbours[atom] if other != leaves[atom]}
    kept = [atom for atom in molecule if atom not in dropped] or molecule
    graph = {atom: sorted(set(neighbours[atom]) & set(kept)) for atom in kept}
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
    torsion = cache(bonding.torsion)

    def kept_sign(part: Callable[[float], float], atoms: tuple[int, ...], mapping: dict[int, int]) -> int:
        return 1 if part(torsion(*atoms)) * part(torsion(*map(mapping.get, atoms))) > 0 else -1

    found = []
    for mapping in islice(_renumberings(graph, classes), MAX_RENUMBERINGS):
        if all(kept_sign(math.cos, atoms, mapping) > 0 for atoms in doubles):
            signs = {kept_sign(math.sin, atoms, mapping) for atoms in centres}
            found += [Symmetry(mapping, sign) for sign in (1, -1) if signs <= {sign}]
    return found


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


def _is_end(bonding: Bonding, atom: int, across: int) -> bool:
    """Whether an atom carries nothing but equal atoms that end there, as do H, CH3 and CF3."""
    carried = [other for other in bonding.neighbours[atom] if other != across]
    return len({bonding.classes[other] for other in carried}) <= 1 and all(
        len(bonding.neighbours[other]) == 1 for other in carried
    )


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
