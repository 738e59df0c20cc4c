"""Finding the rigid three-atom molecules that take the solver's fast path, and their constant matrices."""

from collections import defaultdict
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from .graphs import clique_graph, components
from .kernels.layout import SOFT, role_of
from .kernels.point import Triangles
from .kernels.records import zeros
from .kernels.simd import LANES
from .problem import Problem

_SIDES = np.array([[-1.0, 1, 0], [0, -1, 1], [1, 0, -1]])
_FLATTEST = 1e-3


class RigidMolecules:
    """Triangles of constraints whose penalty, if any, is linear and the same in every direction."""

    def __init__(self, problem: Problem) -> None:
        self.coordinates: set[int] = set()
        """Indices in the problem, of all that these molecules account for."""
        atoms, squares, penalties = [], [], []
        for members, indices in _molecules_of_three(problem):
            if (found := _as_triangle(problem, members, indices)) is not None:
                atoms.append(members)
                squares.append(found[0])
                penalties.append(found[1])
                self.coordinates.update(indices)
        self.atoms = np.array(atoms, dtype=int).reshape(-1, 3)
        self._squares = np.reshape(squares, (-1, 3))
        self._penalties = np.reshape(penalties, (-1, 3, 3))
        self._masses = np.array(problem.masses)[self.atoms][:, :, None] * np.eye(3)

    def __len__(self) -> int:
        return len(self.atoms)

    def allocate(self, first_slot: int) -> Triangles:
        batches = -(-len(self) // LANES)
        penalty, root, mobility, coupling = (zeros(batches, 3, 3, LANES) for _ in range(4))
        triangles = Triangles(
            len(self), first_slot, penalty, root, mobility, coupling, zeros(batches, 3, LANES)
        )
        self._fill(triangles.squares, self._squares)
        return triangles

    def weigh(self, triangles: Triangles, scale: float) -> float:
        """Set the matrices for this scale of the penalty. Return the molecules' share of ln det(M⁻¹ M_nu)."""
        penalty = scale * self._penalties
        values, vectors = np.linalg.eigh(penalty)
        mobility = np.linalg.inv(self._masses + penalty)
        self._fill(triangles.penalty, penalty)
        self._fill(triangles.root, vectors * np.sqrt(np.maximum(values, 0))[:, None, :])
        self._fill(triangles.mobility, mobility)
        self._fill(triangles.coupling, _SIDES @ mobility @ _SIDES.T)
        return self._log_det(mobility) - self._log_det(np.linalg.inv(self._masses))

    def largest_gap(self, positions: NDArray) -> tuple[float, int]:
        """The most by which a side misses its length, and that molecule's first atom."""
        lengths = np.linalg.norm(_SIDES @ positions[self.atoms], axis=2)
        gaps = np.abs(lengths - np.sqrt(self._squares)).max(axis=1)
        return float(gaps.max()), int(self.atoms[gaps.argmax(), 0])

    def _log_det(self, mobility: NDArray) -> float:
        squares = self._squares
        products = squares.sum(axis=1)[:, None, None] / 2 - squares[:, :, None] - squares[:, None, :]
        products[:, range(3), range(3)] = squares  # The scalar products of the sides.
        gram = _SIDES @ mobility @ _SIDES.T * products
        return float(np.sum(np.linalg.slogdet(gram)[1] - 3 * np.linalg.slogdet(mobility)[1]))

    def _fill(self, target: NDArray, values: NDArray) -> None:
        lanes = np.minimum(np.arange(len(target) * LANES), len(self) - 1).reshape(-1, LANES)
        target[:] = np.moveaxis(values[lanes], 1, -1)


def _molecules_of_three(problem: Problem) -> list[tuple[list[int], list[int]]]:
    if problem.midpoint_thermostat:  # It needs a second mass matrix.
        return []
    owned = defaultdict(list)
    for index, coordinate in enumerate(problem.coordinates):
        owned[coordinate.atoms[0]].append(index)
    graph = clique_graph(range(len(problem.masses)), (c.atoms for c in problem.coordinates))
    return [
        (members, [index for atom in members for index in owned[atom]])
        for members in components(graph)
        if len(members) == 3 and all(problem.masses[atom] for atom in members)
    ]


def _as_triangle(
    problem: Problem, atoms: list[int], indices: list[int]
) -> tuple[list[float], NDArray] | None:
    """The squares of the sides and the penalty's matrix B, if the molecule qualifies."""
    lengths, matrix = {}, np.zeros((9, 9))
    for index in indices:
        c = problem.coordinates[index]
        if c.kind == "bond" and not problem.corrected[index] and c.value and index not in problem.periodic:
            lengths[frozenset(c.atoms)] = c.value
        elif c.kind == "linear" and role_of(c, problem.masses) == SOFT:
            row = np.zeros((3, 3))
            row[[atoms.index(atom) for atom in c.atoms]] = c.coefficients
            matrix += c.mass * np.outer(row, row)
        else:
            return None
    penalty = matrix[::3, ::3]
    if len(lengths) < 3 or np.abs(matrix - np.kron(penalty, np.eye(3))).max() > 1e-12 * matrix.max():
        return None
    if any(
        a + b < (1 + _FLATTEST) * (sum(lengths.values()) - a - b)
        for a, b in combinations(lengths.values(), 2)
    ):
        return None
    return [lengths[frozenset((atoms[k], atoms[k - 2]))] ** 2 for k in range(3)], penalty
