"""Whether a molecule is still the one that it was: its bonds, stereocentres and double bonds.

All is judged from plain arrays: atomic numbers, bonds and one reference structure, in nm. What molecules do
at room temperature is no change of species: an amine may invert, and an amide may turn.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.cluster.hierarchy import DisjointSet
from scipy.spatial import KDTree

from ..core.bond_graph import neighbour_lists, ring_bonds
from ..core.double_bonds import is_onium_bond

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

_RADII = {1: 0.031, 5: 0.084, 6: 0.076, 7: 0.071, 8: 0.066, 9: 0.057, 14: 0.111, 15: 0.107, 16: 0.105}
_RADII |= {17: 0.102, 32: 0.120, 33: 0.119, 34: 0.120, 35: 0.120, 52: 0.138, 53: 0.139}
"""Covalent radii (Cordero et al., Dalton Trans. 2008). Metals exchange ligands, and are not followed."""
_FORMED, _BROKEN = 0.02, 0.06
"""Beyond the sum of two radii: closer atoms are bonded, and farther ones are not. Between, nothing is new."""
_DOUBLE = {(6, 6): 0.140, (6, 7): 0.134, (7, 7): 0.131}
_DOUBLE_BETWEEN_RINGS = 0.137
"""Shorter bonds are double. Force fields give the single bond of a biaryl the length of an aromatic one."""
_STABLE_PYRAMIDS = (15, 16, 33, 34)
_CLEAR = 0.5
"""A handedness or a cosine must pass this to count. Ideal geometries give 1 or -1."""
_REACH = 64
"""Substituents that differ only farther out than this many bonds count as equal."""

_VERBS = {
    "broken": "the bond {}-{} broke",
    "formed": "a bond {}-{} formed",
    "inverted": "the stereocentre {} inverted",
    "isomerized": "the double bond {}={} turned between cis and trans",
}


class SpeciesChange(NamedTuple):
    kind: str
    """One of "broken", "formed", "inverted" and "isomerized"."""
    atoms: tuple[int, ...]
    """The two atoms of the bond, or the stereocentre."""
    frame: int
    """The first that shows it."""

    def describe(self, names: Sequence[str] | dict[int, str]) -> str:
        return _VERBS[self.kind].format(*(names[atom] for atom in self.atoms))


class Species:
    """The bonds and the stereochemistry of a reference structure, best a minimized one.

    Virtual sites have the atomic number 0. A box has its edges as rows. Without `reactive`, as for a force
    field, bonds are taken to hold, and only the stereochemistry is followed. What the reference leaves
    unclear, such as a flat centre, is not followed.
    """

    def __init__(
        self,
        numbers: ArrayLike,
        bonds: ArrayLike,
        positions: ArrayLike,
        box: ArrayLike | None = None,
        reactive: bool = True,
    ) -> None:
        self._numbers = np.asarray(numbers, np.intp)
        self._radii = np.array([_RADII.get(number, np.nan) for number in self._numbers.tolist()])
        self._reactive = reactive
        pairs = np.unique(np.sort(np.asarray(bonds, np.intp).reshape(-1, 2)), axis=0)
        pairs = pairs[self._numbers[pairs].all(axis=1)]
        self._bonded = set(map(tuple, pairs.tolist()))
        self._neighbours = neighbour_lists(len(self._numbers), pairs.tolist())
        self._classes = _symmetry_classes(self._numbers, pairs)
        self._rings = ring_bonds(self._neighbours)

        start = _Frames.of(positions, box)
        stretch = self._stretch(start, pairs)[0]
        self._bonds = pairs[(stretch < _BROKEN) & reactive]
        self.absent_bonds = list(map(tuple, pairs[(stretch > _BROKEN) & reactive].tolist()))
        """Those that were listed, but that the reference does not have. They are not followed."""
        if reactive:  # A topology may lack bonds, and what was close from the start is not new.
            self._bonded |= self._close_pairs(start, 0, 2 * _FORMED)
        self._centres, self._hands = _clear(rows := self._find_centres(), start.handedness(rows))
        self._doubles, self._sides = _clear(rows := self._find_doubles(start, pairs), start.cosines(rows))

    @property
    def stereocentres(self) -> list[int]:
        return self._centres[:, 0].tolist()

    @property
    def double_bonds(self) -> list[tuple[int, int]]:
        """Those that have a cis and a trans form."""
        return [(first, second) for first, second in self._doubles[:, 1:3].tolist()]

    def changes(self, frames: ArrayLike, boxes: ArrayLike | None = None) -> list[SpeciesChange]:
        """Each change in one frame (atoms, 3) or many (frames, atoms, 3), earliest first."""
        found: dict[tuple[str, tuple[int, ...]], SpeciesChange] = {}
        for change in self._sightings(_Frames.of(frames, boxes)):
            found.setdefault(change[:2], change)
        return sorted(found.values(), key=lambda change: change.frame)

    def intact(self, frames: ArrayLike, boxes: ArrayLike | None = None) -> NDArray[np.bool_]:
        """For each frame, whether it shows the species of the reference."""
        seen = _Frames.of(frames, boxes)
        return ~np.isin(np.arange(len(seen.positions)), [change.frame for change in self._sightings(seen)])

    def _sightings(self, frames: "_Frames") -> Iterator[SpeciesChange]:
        for kind, atoms, changed in (
            ("broken", self._bonds, self._stretch(frames, self._bonds) > _BROKEN),
            ("inverted", self._centres[:, :1], frames.handedness(self._centres) * self._hands < -_CLEAR),
            ("isomerized", self._doubles[:, 1:3], frames.cosines(self._doubles) * self._sides < -_CLEAR),
        ):
            for frame, index in np.argwhere(changed).tolist():
                yield SpeciesChange(kind, tuple(atoms[index].tolist()), frame)
        for frame in range(len(frames.positions) if self._reactive else 0):
            for pair in sorted(self._close_pairs(frames, frame, _FORMED) - self._bonded):
                yield SpeciesChange("formed", pair, frame)

    def _stretch(self, frames: "_Frames", pairs: Indices) -> Floats:
        return np.linalg.norm(frames.vectors(*pairs.T), axis=-1) - self._radii[pairs].sum(axis=1)

    def _close_pairs(self, frames: "_Frames", frame: int, margin: float) -> set[tuple[int, ...]]:
        atoms = np.flatnonzero(np.isfinite(self._radii + frames.positions[frame].sum(axis=1)))
        points, reach = frames.positions[frame, atoms], 2 * self._radii[atoms].max(initial=0) + margin
        if frames.boxes is not None:
            points, origins = _with_images(points, frames.boxes[frame], reach)
            atoms = atoms[origins]
        near = KDTree(points, balanced_tree=False).query_pairs(reach, output_type="ndarray")
        lengths = np.linalg.norm(points[near[:, 0]] - points[near[:, 1]], axis=1)
        pairs = np.sort(atoms[near])
        return set(map(tuple, pairs[lengths < self._radii[pairs].sum(axis=1) + margin].tolist()))

    def _find_centres(self) -> Indices:
        """Rows of a centre and four neighbours. A pyramid stands in for its own fourth."""
        numbers, neighbours, classes = self._numbers.tolist(), self._neighbours, self._classes
        united = not any(
            numbers[atom] == 6 for h in np.flatnonzero(self._numbers == 1) for atom in neighbours[h]
        )
        united &= set(numbers) != {6}  # TraPPE has no impropers, so its alkanes invert as a matter of course.
        systems = DisjointSet(atom for bond in self._rings for atom in bond)
        for bond in self._rings:
            systems.merge(*bond)
        rows = []
        in_rings: dict[int, list[list[int]]] = {}
        for atom, bonded in enumerate(neighbours):
            pyramid = numbers[atom] in _STABLE_PYRAMIDS or (numbers[atom] == 6 and united)
            if numbers[atom] not in _RADII or not (len(bonded) == 4 or (len(bonded) == 3 and pyramid)):
                continue
            row, kinds = [atom, *bonded, atom][:5], [classes[other] for other in bonded]
            tied = [other for other in bonded if kinds.count(classes[other]) > 1]
            if not tied:
                rows.append(row)
            elif len(tied) == 2 and all(self._in_ring(atom, other) for other in tied):
                in_rings.setdefault(systems[atom], []).append(row)
        # Two centres with equal arms in one ring make it cis or trans, as in 1,4-dimethylcyclohexane.
        rows += [row for group in in_rings.values() if len(group) > 1 for row in group]
        return np.array(sorted(rows), np.intp).reshape(-1, 5)

    def _find_doubles(self, start: "_Frames", pairs: Indices) -> Indices:
        """A torsion about each double bond whose two ends both have unequal sides."""
        numbers, neighbours = self._numbers.tolist(), self._neighbours
        lengths = np.linalg.norm(start.vectors(*pairs.T)[0], axis=1)
        unsaturated = [
            (n, len(near)) in ((6, 2), (6, 3), (7, 2)) for n, near in zip(numbers, neighbours, strict=True)
        ]
        cyclic = {atom for bond in self._rings for atom in bond}
        short = []
        for (first, second), length in zip(pairs.tolist(), lengths, strict=True):
            if unsaturated[first] and unsaturated[second]:
                limit = _DOUBLE[min(numbers[first], numbers[second]), max(numbers[first], numbers[second])]
                if {first, second} <= cyclic and not self._in_ring(first, second):
                    limit = min(limit, _DOUBLE_BETWEEN_RINGS)
                if length < limit:
                    short.append((length - limit, first, second))
        # An atom has one double bond: that of its carbonyl group, or else its shortest.
        taken = {
            near[0] for n, near in zip(numbers, neighbours, strict=True) if n in (8, 16) and len(near) == 1
        }
        known = dict(zip(map(frozenset, pairs.tolist()), lengths, strict=True))
        doubles = {
            bond
            for bond in map(tuple, pairs.tolist())
            if is_onium_bond(numbers, neighbours, lambda *ends: known[frozenset(ends)], bond)
        }
        for _, first, second in sorted(short):
            if taken.isdisjoint((first, second)):
                taken |= {first, second}
                doubles.add((first, second))
        rows = []
        for bond in doubles:
            sides = [[atom for atom in neighbours[end] if atom not in bond] for end in bond]
            if all(len({self._classes[atom] for atom in side}) == len(side) for side in sides):
                rows.append([sides[0][0], *bond, sides[1][0]])
        return np.array(sorted(rows), np.intp).reshape(-1, 4)

    def _in_ring(self, first: int, second: int) -> bool:
        return (min(first, second), max(first, second)) in self._rings


class _Frames(NamedTuple):
    positions: Floats
    boxes: Floats | None

    @classmethod
    def of(cls, positions: ArrayLike, boxes: ArrayLike | None) -> "_Frames":
        frames: Any = np.asarray(positions)
        frames = frames[None] if frames.ndim == 2 else frames
        return cls(frames, None if boxes is None else np.broadcast_to(boxes, (len(frames), 3, 3)))

    def vectors(self, tails: Indices, heads: Indices) -> Floats:
        """From atom to atom, to the nearest image."""
        vectors = self.positions[:, heads] - self.positions[:, tails]
        if self.boxes is None:
            return vectors
        return vectors - np.round(vectors @ np.linalg.inv(self.boxes)) @ self.boxes

    def directions(self, tails: Indices, heads: Indices) -> Floats:
        vectors = self.vectors(tails, heads)
        return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-9)

    def handedness(self, centres: Indices) -> Floats:
        """The signed volume between the directions of the bonds, over that of tetrahedral angles."""
        a, b, c, d = (self.directions(centres[:, 0], centres[:, k]) for k in range(1, 5))
        ideal = np.where(centres[:, 0] == centres[:, 4], 4, 16) / 27**0.5
        return (np.cross(a - d, b - d) * (c - d)).sum(axis=-1) / ideal

    def cosines(self, torsions: Indices) -> Floats:
        """Damped towards 0 where an angle is nearly straight, as in an allene, and the torsion is vague."""
        a, b, c = (self.directions(torsions[:, k], torsions[:, k + 1]) for k in range(3))
        normals = np.cross(a, b), np.cross(b, c)
        sines = [np.linalg.norm(normal, axis=-1) for normal in normals]
        cosines = (normals[0] * normals[1]).sum(axis=-1) / np.maximum(sines[0] * sines[1], 1e-9)
        return cosines * np.minimum(1, 2 * np.minimum(*sines) ** 2)


def _clear(rows: Indices, values: Floats) -> tuple[Indices, Floats]:
    """The rows whose value in the reference is clear, and its sign."""
    kept = np.abs(values[0]) > _CLEAR
    return rows[kept], np.sign(values[0, kept])


def _symmetry_classes(numbers: Indices, pairs: Indices) -> list[int]:
    """Morgan's refinement, with each set of neighbours summed into a hash so that proteins are quick."""
    keys = np.random.default_rng(0).integers(2**63, size=(2, len(numbers)), dtype=np.uint64)
    kinds, classes = np.unique(numbers, return_inverse=True)
    for _ in range(_REACH):
        hashes, before = keys[0, classes], len(kinds)
        np.add.at(hashes, pairs.ravel(), keys[1, classes[pairs[:, ::-1].ravel()]])
        kinds, classes = np.unique(hashes, return_inverse=True)
        if len(kinds) == before:
            break
    return classes.tolist()


def _with_images(points: Floats, box: Floats, reach: float) -> tuple[Floats, Indices]:
    """The points in their cell and their images within `reach` of it, and the index of each one's point."""
    inverse = np.linalg.inv(box)
    images = points @ inverse % 1 + np.array(list(product((-1, 0, 1), repeat=3)))[:, None]
    near = (np.abs(images - 0.5) <= 0.5 + reach * np.linalg.norm(inverse, axis=0)).all(axis=-1)
    return images[near] @ box, np.nonzero(near)[1]
