"""Flips: jumps that take a ring to its opposite pucker, or invert an amine, for the price of one energy.

A flip keeps every bond, every angle and the hand of every stereocentre, and is its own inverse.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .chain import Chain
from .graphs import Graph, beyond, clique_graph
from .jumps import Jumps
from .problem import Problem


class Branch(NamedTuple):
    """All that hangs on one atom, but for two of its neighbours."""

    corner: tuple[int, int, int]
    """The atom, between those two."""
    atoms: NDArray[np.intp]
    """The first is bonded to it."""

    @classmethod
    def at(cls, graph: Graph, atom: int, kept: Collection[int]) -> "Branch":
        first, last = sorted(kept)
        roots = sorted(graph[atom] - {first, last})
        rest = {node for root in roots for node in beyond(graph, atom, root)}
        return cls((first, atom, last), np.array([*roots, *sorted(rest - set(roots))], np.intp))


class Flip(NamedTuple):
    mirrored: Sequence[Branch]
    """Those on a system of rings. Each is mirrored in the plane of its corner, which trades axial for
    equatorial. The whole molecule is then mirrored, which gives the branches their hands back."""
    inverted: Sequence[Branch] = ()
    """Those of amines. Each makes half a turn, about the shadow of its bond on the plane of its corner."""

    def of(self, positions: NDArray) -> NDArray:
        result = positions.copy()
        for branch in self.inverted:
            origin, normal = _plane(result, branch.corner)
            arms = result[branch.atoms] - origin
            axis = arms[0] - (arms[0] @ normal) * normal
            result[branch.atoms] = origin + 2 * np.outer(arms @ axis, axis) / (axis @ axis) - arms
        for branch in self.mirrored:
            origin, normal = _plane(result, branch.corner)
            result[branch.atoms] -= 2 * np.outer((result[branch.atoms] - origin) @ normal, normal)
        return 2 * result[self.mirrored[0].corner[1]] - result if self.mirrored else result


def _plane(positions: NDArray, corner: tuple[int, int, int]) -> tuple[NDArray, NDArray]:
    origin = positions[corner[1]].copy()
    (a, b, c), (x, y, z) = (positions[list(corner[::2])] - origin).tolist()
    normal = np.array([b * z - c * y, c * x - a * z, a * y - b * x])
    return origin, normal / np.sqrt(normal @ normal)


def ring_flips(graph: Graph, system: Collection[int], amines: Iterable[int]) -> list[Flip]:
    """For fused rings or a single one. Every atom that its rings share must be flat, with no branch.

    A second flip also inverts the ring's amines, so that their branches stay equatorial.
    """
    corners = {atom: near for atom in sorted(system) if len(near := graph[atom] & set(system)) == 2}
    branches = {atom: Branch.at(graph, atom, near) for atom, near in corners.items()}
    mirrored, inverted = list(branches.values()), [branches[atom] for atom in amines if atom in branches]
    return [Flip(mirrored), *[Flip(mirrored, inverted)] * bool(inverted)]


def inversions(graph: Graph, amine: int) -> list[Flip]:
    """The flip that turns the smallest of an amine's branches, unless all its bonds are in rings."""
    branches = [Branch.at(graph, amine, graph[amine] - {root}) for root in sorted(graph[amine])]
    free = [branch for branch in branches if set(branch.corner).isdisjoint(branch.atoms)]
    return [Flip((), [min(free, key=lambda branch: len(branch.atoms))])] if free else []


class Flips(Jumps):
    """Each attempt takes one of the flips at random. For a ring's, the molecule must be alone in space.

    A flip keeps volume: the corners fix the planes, and each branch moves rigidly, with its first atom
    mirrored. As it is also its own inverse, the test of `Jumps` makes it exact.
    """

    def __init__(self, flips: Sequence[Flip], attempts: int) -> None:
        self.flips, self.attempts = flips, min(attempts, len(flips))

    def _proposed(self, chain: Chain, positions: NDArray) -> NDArray:
        return self.flips[int(chain.draw_uniform() * len(self.flips))].of(positions)


def amine_inversions(
    problem: Problem, bonds: Iterable[Sequence[int]], amines: Iterable[int], fixed: Collection[int]
) -> Flips:
    """One attempt, for amines in any surroundings.

    None moves a `fixed` atom, or a part of a rigid coordinate unless that moves as a whole. So the rigid
    coordinates and their Gram matrix stay as they are.
    """
    graph = clique_graph(range(len(problem.masses)), bonds)
    rigid = [set(coordinate.atoms) for coordinate in problem.coordinates if coordinate.rigid]

    def is_free(branch: Branch) -> bool:
        moved = set(branch.atoms.tolist())
        return moved.isdisjoint(fixed) and all(atoms <= moved or not atoms & moved for atoms in rigid)

    return Flips(
        [flip for amine in amines for flip in inversions(graph, amine) if is_free(*flip.inverted)], 1
    )
