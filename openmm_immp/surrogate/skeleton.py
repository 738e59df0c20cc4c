"""What a molecule's elements, bonds and one structure say about it, with no force field or bond orders."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import combinations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import shortest_path

from ..core.bond_graph import bonded_tuples, neighbour_lists, ring_bonds, smallest_rings, symmetry_classes
from ..core.double_bonds import double_bonds
from ..core.kernels.records import Floats

Atoms = tuple[int, ...]

MOST_ATOMS = 150
_STRAIGHT = -0.9
"""An angle with a lower cosine, beyond 154°, counts as straight."""
_LONGEST_DOUBLE_BOND = {(6, 6): 0.143, (6, 7): 0.138, (7, 7): 0.135}  # nm


class Skeleton:
    """The graph of one molecule, and the parts of it whose shape is fixed.

    Attributes
    ----------
    separation
        The number of bonds between each two atoms.
    classes
        A number for each atom, equal for atoms that symmetry exchanges.
    types
        A coarser number, from the element and the nearest neighbours.
    flat_bonds
        The bonds that cannot turn: the double bonds, and those of small flat rings.
    """

    def __init__(self, numbers: Iterable[int], bonds: Iterable[Sequence[int]], positions: Floats) -> None:
        self.numbers = [int(number) for number in numbers]
        self.bonds = sorted({(int(min(bond)), int(max(bond))) for bond in bonds})
        self.positions = np.array(positions, dtype=float)
        self._check_bonds()
        self.neighbours = neighbour_lists(len(self.numbers), self.bonds)
        self.separation = self._separations(self.bonds)
        if np.isinf(self.separation).any():
            raise ValueError("a surrogate stands for one molecule, but these bonds do not join all atoms")
        tuples = bonded_tuples(self.neighbours)
        self.angles = tuples["angle"]
        self.torsions = [
            each
            for each in tuples["torsion"]
            if not (self.is_straight(*each[:3]) or self.is_straight(*each[1:]))
        ]
        self.rings = {
            bond: list(smallest_rings(self.neighbours, bond, MOST_ATOMS)[0])
            for bond in sorted(ring_bonds(self.neighbours))
        }
        """For each bond in a ring, the atoms of the smallest one."""
        flat_rings = [ring for ring in self.rings.values() if self._is_flat(ring)]
        self.flat_bonds = double_bonds(self.numbers, self.neighbours, self.length, _LONGEST_DOUBLE_BOND) | {
            bond for ring in flat_rings for bond in self.bonds if set(bond) <= set(ring)
        }
        self.classes = self._symmetry_classes()
        aromatic = {atom for ring in flat_rings for atom in ring}
        self.types = _numbered(
            (z, self.numbers[near[0]] if z == 1 else len(near), atom in aromatic)
            for atom, (z, near) in enumerate(zip(self.numbers, self.neighbours, strict=True))
        )

    def _check_bonds(self) -> None:
        size = len(self.numbers)
        if not 2 <= size <= MOST_ATOMS:
            raise ValueError(f"a surrogate takes a molecule of 2 to {MOST_ATOMS} atoms, not of {size:,}")
        if self.positions.shape != (size, 3) or not np.isfinite(self.positions).all():
            raise ValueError(f"the positions must be finite, and have the shape ({size}, 3)")
        for i, j in self.bonds:
            if not 0 <= i < j < size:
                raise ValueError(f"the bond ({i}, {j}) does not join two of the {size} atoms")
            if not 0.05 < self.length(i, j) < 0.35:
                raise ValueError(
                    f"the bond ({i}, {j}) is {self.length(i, j):.3g} nm long. Give a sound structure, in nm"
                )

    def length(self, i: int, j: int) -> float:
        return float(np.linalg.norm(self.positions[j] - self.positions[i]))

    def direction(self, i: int, j: int) -> Floats:
        return (self.positions[j] - self.positions[i]) / self.length(i, j)

    def is_straight(self, i: int, j: int, k: int) -> bool:
        return bool(self.direction(j, i) @ self.direction(j, k) < _STRAIGHT)

    def is_flat_bond(self, j: int, k: int) -> bool:
        return (min(j, k), max(j, k)) in self.flat_bonds

    def keeps_its_hand(self, atom: int) -> bool:
        """Whether this centre may be a stereocentre. An amine is none, since it inverts by itself."""
        near = self.neighbours[atom]
        if self.has_twins(atom) or self.is_irregular(atom):
            return False
        if len(near) == 3 and self.numbers[atom] > 10:
            return abs(np.linalg.det([self.direction(atom, other) for other in near])) > 0.5
        return len(near) == 4

    def has_twins(self, atom: int) -> bool:
        """Whether two equal groups hang on this atom, so that it makes no difference which stands where."""
        loose = [
            other for other in self.neighbours[atom] if (min(atom, other), max(atom, other)) not in self.rings
        ]
        return len({self.classes[other] for other in loose}) < len(loose)

    def is_irregular(self, atom: int) -> bool:
        """Whether equal neighbours stand at unequal angles, as they do around many metals."""
        near = self.neighbours[atom]
        straight = any(self.is_straight(i, atom, k) for i, k in combinations(near, 2))
        return len(near) > 4 or (len(near) > 2 and straight and self.numbers[atom] > 10)

    def _separations(self, bonds: Sequence[Atoms]) -> Floats:
        size = len(self.numbers)
        ends = np.array(bonds, dtype=np.int32).reshape(-1, 2).T
        graph = coo_array((np.ones(len(bonds)), tuple(ends)), shape=(size, size))
        return shortest_path(graph.tocsr(), directed=False, unweighted=True)

    def _is_flat(self, ring: list[int]) -> bool:
        """A ring of five or six that is short of neighbours throughout, and is not puckered."""
        if len(ring) not in (5, 6) or any(len(self.neighbours[atom]) > 3 for atom in ring):
            return False
        centred = self.positions[ring] - self.positions[ring].mean(axis=0)
        return bool(np.linalg.svd(centred, compute_uv=False)[-1] < 0.03)

    def _symmetry_classes(self) -> list[int]:
        apart = {
            other for atom, near in enumerate(self.neighbours) if self.is_irregular(atom) for other in near
        }
        kinds = _numbered((z, atom if atom in apart else -1) for atom, z in enumerate(self.numbers))
        return symmetry_classes(self.neighbours, kinds)


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
