"""Made-up conformations of the penalized molecules, to which the preconditioner is fitted."""

import itertools
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial.transform import Rotation

from ..core.coordinate import Coordinate

_VIBRATION = 0.004
"""The standard deviation, in nm, of the noise that is added to a carbon's position. Hydrogens get more."""
_TURNED = 0.5
"""How often a torsion takes any angle. Otherwise it stays in the well that it starts in."""

Torsion = tuple[int, int, int, int]


def nearest_image(vectors: np.ndarray, box: np.ndarray) -> np.ndarray:
    """The shortest periodic copies of these vectors, in a box of OpenMM's reduced form."""
    for axis in (2, 1, 0):
        vectors = vectors - np.multiply.outer(np.round(vectors[..., axis] / box[axis, axis]), box[axis])
    return vectors


class SpanningForest:
    """The atoms of some coordinates as trees, whose edges join atoms that follow each other in one.

    An edge is rotatable if it lies in no ring.
    """

    def __init__(self, coordinates: Sequence[Coordinate]) -> None:
        self._neighbours = _neighbours(coordinates)
        self.parents: dict[int, int] = {}
        """In breadth-first order. A root is its own parent."""
        for root in sorted(self._neighbours):
            queue = [] if root in self.parents else [root]
            self.parents.setdefault(root, root)
            for atom in queue:
                children = [other for other in self._neighbours[atom] if other not in self.parents]
                self.parents.update(dict.fromkeys(children, atom))
                queue += children
        self.ranks = {atom: rank for rank, atom in enumerate(self.parents)}
        self._rotatable = {atom for atom, parent in self.parents.items() if atom != parent}
        """The atoms whose edge to their parent is rotatable."""
        for atom, others in self._neighbours.items():
            for other in others:
                if atom < other and atom != self.parents[other] and other != self.parents[atom]:
                    self._close_ring(atom, other)

    def _close_ring(self, first: int, second: int) -> None:
        while first != second:
            first, second = sorted((first, second), key=self.ranks.__getitem__)
            self._rotatable.discard(second)
            second = self.parents[second]

    def torsion_to(self, coordinate: Coordinate) -> Torsion | None:
        """A torsion about a rotatable edge that places the coordinate's last atom after earlier ones."""
        atom = max(coordinate.atoms, key=self.ranks.__getitem__)
        third = self.parents[atom]
        for second in self._neighbours[third]:
            if max(second, third, key=self.ranks.__getitem__) in self._rotatable:
                for first in self._neighbours[second]:
                    if max(self.ranks[first], self.ranks[second]) < self.ranks[atom] and first != third:
                        return first, second, third, atom
        return None

    def conformations(
        self, positions: np.ndarray, masses: np.ndarray, box: np.ndarray | None, count: int
    ) -> np.ndarray:
        """An array (count, atoms in the order of `ranks`, 3), with random turns about rotatable edges.

        With a `box`, each molecule is first made whole.
        """
        generator = np.random.default_rng(0)
        samples = np.empty((count, len(self.ranks), 3))
        frames = {}
        turned = round(count * _TURNED)
        turns = np.r_[
            np.linspace(0, 2 * np.pi, turned, endpoint=False), np.linspace(-0.3, 0.3, count - turned)
        ]
        for atom, parent in self.parents.items():
            if atom == parent:
                samples[:, self.ranks[atom]] = positions[atom]
                frames[atom] = Rotation.from_quat(generator.normal(size=(count, 4)))
                continue
            edge = positions[atom] - positions[parent]
            edge = edge if box is None else nearest_image(edge, box)
            samples[:, self.ranks[atom]] = samples[:, self.ranks[parent]] + frames[parent].apply(edge)
            frames[atom] = frames[parent]
            if atom in self._rotatable and edge.any():
                angles = generator.permutation(turns)
                frames[atom] = frames[parent] * Rotation.from_rotvec(
                    np.outer(angles, edge / np.linalg.norm(edge))
                )
        spread = _VIBRATION * (12 / np.clip(masses[list(self.ranks)], 1, 12)) ** 0.25
        return samples + spread[:, None] * generator.normal(size=samples.shape)


def _neighbours(coordinates: Sequence[Coordinate]) -> dict[int, list[int]]:
    """Linear and custom coordinates need not follow bonds, so they join trees but close no rings."""
    neighbours: dict[int, set[int]] = defaultdict(set)
    joined = DisjointSet(atom for coordinate in coordinates for atom in coordinate.atoms)
    for coordinate in sorted(coordinates, key=lambda c: c.kind in ("linear", "custom")):
        for first, second in itertools.pairwise(coordinate.atoms):
            if joined.merge(first, second) or coordinate.kind not in ("linear", "custom"):
                neighbours[first].add(second)
                neighbours[second].add(first)
    return {atom: sorted(neighbours[atom]) for atom in joined}
