"""Ridge regression of the features on a costly potential's energies and forces.

Only some features move any one atom. So the normal equations of the forces are summed atom by atom, in dense
blocks, and the frames need not be kept.
"""

import numpy as np
from scipy import linalg
from scipy.sparse import csr_array

from ..core.kernels.jit import entry_point
from ..core.kernels.records import Floats, Ints
from .features import SHAPES, Features
from .form import ONE, POWERS, Model, all_signals, spline_weights

_FORCE_NOISE, _ENERGY_NOISE = 50.0, 1.0
"""What the form cannot follow, in kJ/mol/nm and kJ/mol. Energies count for more than their error warrants."""
_PAIR_FRAMES_AT_ONCE = 100_000


class Regression:
    """Learns what `base` lacks. Features are scaled by their priors' widths, so the ridge is the identity.

    A feature's gradient is a sum of *parts*. Each is the gradient of a *source*, which is a signal or a
    pair's distance, times a *factor*, which is a signal, the number 1, or the slope of a pair's shape.
    """

    def __init__(self, base: Model, features: Features) -> None:
        self.base, self.features = base, features
        count, signals = len(features.widths), POWERS * base.internals.first_rows()[-1]
        entries, pairs = _rows_of(_grouped(base.pair_splines, len(base.splines)), features.splines)
        self._pair_shapes = pairs * len(SHAPES) + features.shapes[entries]
        columns = np.concatenate([features.product_columns, features.spline_columns[entries]])
        self._energy_sums = csr_array((features.widths[columns], (columns, np.arange(len(columns)))))

        coupled = features.products[:, 1] != ONE
        own, other = np.concatenate([features.products[coupled, ::-1], features.products]).T
        self._parts = _grouped(np.concatenate([own, signals + pairs]), signals + len(base.pairs))
        self._factors = np.concatenate([other % (signals + 1), signals + 1 + self._pair_shapes])
        self._columns = np.concatenate([features.product_columns[coupled], columns])

        self._gram, self._moments = np.zeros((count, count)), np.zeros(count)
        """Of the forces. Only the lower triangle is kept."""
        self._energy_rows, self._energies, self._weights = np.zeros((0, count)), np.zeros(0), np.zeros(0)

    def add(self, positions: Floats, energies: Floats, forces: Floats, weights: Floats) -> None:
        """Take in frames, with what the potential has above the base. A weight multiplies residuals."""
        batches = 1 + len(positions) * len(self.base.pairs) // _PAIR_FRAMES_AT_ONCE
        for some in np.array_split(np.arange(len(positions)), batches):
            self._add(positions[some], forces[some], weights[some])
        self._energies = np.concatenate([self._energies, energies])
        self._weights = np.concatenate([self._weights, weights])

    def _add(self, positions: Floats, forces: Floats, weights: Floats) -> None:
        count, pairs = len(positions), self.base.pairs
        signals = all_signals(self.base, positions)
        values = np.concatenate([signals.values, np.ones((1, count))])
        links = (positions[:, pairs[:, 1]] - positions[:, pairs[:, 0]]).transpose(1, 2, 0)
        distances = np.linalg.norm(links, axis=1)
        shapes, slopes = _shapes_at(distances)
        terms = np.concatenate([values[self.features.products].prod(axis=1), shapes[self._pair_shapes]])
        self._energy_rows = np.concatenate([self._energy_rows, (self._energy_sums @ terms).T])

        units = links / distances[:, None]
        gradients = np.ascontiguousarray(np.concatenate([signals.gradients, -units, units]))
        sources = np.concatenate([signals.signals, *2 * [len(signals.values) + np.arange(len(pairs))]])
        atoms = np.concatenate([signals.atoms, *pairs.T])
        factors = np.ascontiguousarray(np.concatenate([values, slopes]) * weights)
        matters = np.take(factors.any(axis=1), self._factors)
        for atom, force in enumerate(forces.transpose(1, 2, 0)):
            mine = np.flatnonzero(atoms == atom)
            entries, parts = _rows_of(self._parts, sources[mine])
            entries, parts = entries[matters[parts]], parts[matters[parts]]
            columns, slots = np.unique(self._columns[parts], return_inverse=True)
            design = np.zeros((len(columns), 3 * count))
            table = np.c_[slots, mine[entries], self._factors[parts]].astype(np.int32, order="C")
            add_parts(len(table), table, count, gradients, factors, design)
            design *= self.features.widths[columns, None]
            block = linalg.blas.dsyrk(1.0, design.T, trans=True).T
            add_block(len(columns), columns.astype(np.int32), block, len(self._gram), self._gram)
            self._moments[columns] -= design @ (force * weights).ravel()

    def solve(self) -> Model:
        centre = np.average(self._energy_rows, axis=0, weights=self._weights**2)
        level = np.average(self._energies, weights=self._weights**2)
        ratio = self._weights * _FORCE_NOISE / _ENERGY_NOISE
        rows = (self._energy_rows - centre) * ratio[:, None]
        moments = self._moments + rows.T @ (ratio * (self._energies - level))
        # The spare triangle holds the factor, so that there is only one large matrix.
        gram, diagonal = self._gram, self._gram.diagonal().copy()
        mirror(len(gram), gram)
        np.fill_diagonal(gram, diagonal + _FORCE_NOISE**2)
        matrix = linalg.blas.dsyrk(1.0, rows.T, 1.0, gram.T, lower=True, overwrite_c=True)
        factor = linalg.cho_factor(matrix, lower=True, overwrite_a=True, check_finite=False)
        solution = linalg.cho_solve(factor, moments, check_finite=False)
        np.fill_diagonal(gram, diagonal)
        return self.features.added_to(
            self.base, solution * self.features.widths, float(level - centre @ solution)
        )


def _shapes_at(distances: Floats) -> tuple[Floats, Floats]:
    """The values and slopes of all shapes of all pairs, in rows."""
    first, values, slopes = spline_weights(distances)
    near = SHAPES.T[first[..., None] + np.arange(4)]
    both = (np.stack([values, slopes], axis=2) @ near).transpose(2, 0, 3, 1)
    values, slopes = both.reshape(2, -1, distances.shape[1])
    return values, slopes


def _grouped(keys: Ints, count: int) -> csr_array:
    """Row k lists the places at which `keys` is k."""
    return csr_array((np.ones(len(keys), dtype=bool), (keys, np.arange(len(keys)))), shape=(count, len(keys)))


def _rows_of(groups: csr_array, keys: Ints) -> tuple[Ints, Ints]:
    """For each member of each of these groups, the group's place in `keys`, and the member."""
    chosen = groups[keys]
    return np.repeat(np.arange(len(keys)), np.diff(chosen.indptr)), chosen.indices


@entry_point
def add_parts(
    parts: int, table: Ints, frames: int, gradients: Floats, factors: Floats, design: Floats
) -> None:
    for part in range(parts):
        slot, gradient, factor = table[3 * part], table[3 * part + 1], table[3 * part + 2]
        for axis in range(3):
            out, of = (3 * slot + axis) * frames, (3 * gradient + axis) * frames
            for frame in range(frames):
                design[out + frame] += gradients[of + frame] * factors[factor * frames + frame]


@entry_point
def add_block(size: int, columns: Ints, block: Floats, stride: int, matrix: Floats) -> None:
    for i in range(size):
        for j in range(i + 1):
            matrix[stride * columns[i] + columns[j]] += block[size * i + j]


@entry_point
def mirror(size: int, matrix: Floats) -> None:
    """Copy the lower triangle to the upper, in strips that fit the cache."""
    for strip in range(0, size, 16):
        for i in range(strip, size):
            for j in range(strip, min(strip + 16, i)):
                matrix[size * j + i] = matrix[size * i + j]
