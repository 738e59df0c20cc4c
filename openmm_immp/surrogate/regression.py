"""Ridge regression of the features on a costly potential's energies and forces.

Only a few features move any one atom. So the normal equations of the forces are summed atom by atom, in small
dense blocks, and the frames need not be kept.
"""

from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.sparse import csr_array

from ..core.kernels.records import Floats, Ints
from .features import SHAPES, Features
from .form import ONE, POWERS, Model, signals_of, spline_weights

_FRAMES_AT_ONCE = 64
NOISE = {"force": 40.0, "energy": 1.0}


class _Block(NamedTuple):
    """The features that move one atom. Each entry is a gradient times a factor, and `sums` adds them up."""

    columns: Ints
    gradients: Ints
    factors: Ints
    sums: csr_array


class Regression:
    """Learns what `base` lacks. Features are scaled by their priors' widths, so the ridge is the identity."""

    def __init__(self, base: Model, features: Features, size: int) -> None:
        self.base, self.features = base, features
        count = len(features.widths)
        by_spline = csr_array(
            (np.ones(len(base.pairs)), (base.pair_splines, np.arange(len(base.pairs)))),
            shape=(len(base.splines), len(base.pairs)),
        )
        entries, pairs = by_spline[features.splines].nonzero()
        self._pair_shapes = pairs * len(SHAPES) + features.shapes[entries]
        self._blocks = self._arrange(size, pairs, features.spline_columns[entries])
        self._energy_sums = self._summing(
            np.concatenate([features.product_columns, features.spline_columns[entries]]), np.arange(count)
        )
        self._grams = [np.zeros((len(block.columns),) * 2) for block in self._blocks]
        self._moments = np.zeros(count)
        self._energy_rows = np.zeros((0, count))
        self._energies, self._weights = np.zeros(0), np.zeros(0)

    def _summing(self, columns: Ints, among: Ints) -> csr_array:
        places = np.searchsorted(among, columns), np.arange(len(columns))
        return csr_array((self.features.widths[columns], places), shape=(len(among), len(columns)))

    def _arrange(self, size: int, pairs: Ints, pair_columns: Ints) -> list[_Block]:
        """Gradients are those of the signals by their four atoms, then of the distances by their two.

        Factors are the signals, the number 1, and the slopes of each pair's shapes.
        """
        features = self.features
        row_atoms = np.array([(*atoms, -1, -1)[:4] for atoms in self.base.internals.row_atoms()])
        signals = POWERS * len(row_atoms)
        both = np.concatenate([features.products, features.products[:, ::-1]])
        moving = both[:, 0] != ONE
        own, other = both[moving].T
        gradients = np.concatenate(
            [(4 * own[:, None] + range(4)).ravel(), (4 * signals + 2 * pairs[:, None] + range(2)).ravel()]
        )
        atoms = np.concatenate([row_atoms[own // POWERS].ravel(), self.base.pairs[pairs].ravel()])
        factors = np.concatenate(
            [np.repeat(other % (signals + 1), 4), np.repeat(signals + 1 + self._pair_shapes, 2)]
        )
        columns = np.concatenate(
            [np.repeat(np.tile(features.product_columns, 2)[moving], 4), np.repeat(pair_columns, 2)]
        )
        blocks = []
        for atom in range(size):
            mine = atoms == atom
            among = np.unique(columns[mine])
            blocks.append(_Block(among, gradients[mine], factors[mine], self._summing(columns[mine], among)))
        return blocks

    def add(self, positions: Floats, energies: Floats, forces: Floats, weights: Floats) -> None:
        """Take in frames, with what the potential has above the base. A weight multiplies residuals."""
        for start in range(0, len(positions), _FRAMES_AT_ONCE):
            some = slice(start, start + _FRAMES_AT_ONCE)
            self._add(positions[some], forces[some], weights[some])
        self._energies = np.concatenate([self._energies, energies])
        self._weights = np.concatenate([self._weights, weights])

    def _add(self, positions: Floats, forces: Floats, weights: Floats) -> None:
        count = len(positions)
        signals = signals_of(self.base.internals, positions)
        i, j = self.base.pairs.T
        links = (positions[:, j] - positions[:, i]).transpose(1, 2, 0)
        distances = np.linalg.norm(links, axis=1)
        first, *splines = spline_weights(distances)
        near = SHAPES.T[first[..., None] + np.arange(4)]
        values, slopes = (
            (each[..., None, :] @ near)[:, :, 0].transpose(0, 2, 1).reshape(-1, count) for each in splines
        )
        products = signals.values[self.features.products].prod(axis=1)
        rows = self._energy_sums @ np.concatenate([products, values[self._pair_shapes]])
        self._energy_rows = np.concatenate([self._energy_rows, rows.T])

        units = links / distances[:, None]
        gradients = np.concatenate(
            [each.reshape(-1, 3, count) for each in (signals.gradients, np.stack([-units, units], axis=1))]
        )
        factors = np.concatenate([signals.values, slopes]) * weights
        for block, gram, force in zip(self._blocks, self._grams, forces.transpose(1, 2, 0), strict=True):
            entries = gradients[block.gradients]
            entries *= factors[block.factors, None]
            design = block.sums @ entries.reshape(-1, 3 * count)
            gram += design @ design.T
            self._moments[block.columns] -= design @ (force * weights).ravel()

    def solve(self) -> Model:
        count = len(self._moments)
        centre = np.average(self._energy_rows, axis=0, weights=self._weights**2)
        level = np.average(self._energies, weights=self._weights**2)
        ratio = self._weights * NOISE["force"] / NOISE["energy"]
        rows = (self._energy_rows - centre) * ratio[:, None]
        matrix = rows.T @ rows
        for block, gram in zip(self._blocks, self._grams, strict=True):
            for column, row in zip(block.columns, gram, strict=True):
                matrix[column, block.columns] += row
        matrix[np.diag_indices(count)] += NOISE["force"] ** 2
        factor = linalg.cho_factor(matrix.T, lower=True, overwrite_a=True, check_finite=False)
        solution = linalg.cho_solve(
            factor, self._moments + rows.T @ (ratio * (self._energies - level)), check_finite=False
        )
        return self.features.added_to(
            self.base, solution * self.features.widths, float(level - centre @ solution)
        )
