"""Populations from two sources: the pool gives each conformer's share on the surrogate, and a few costly
calls give its mean weight exp(−(U − S)/kT). This is Neyman's two-phase sampling for stratification.

The error has the same two parts. The costly one vanishes with the spread of the weights, where that of plain
importance sampling does not. So a good surrogate needs few calls, however small the error.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.series import MIN_FRAMES, effectiveSampleSize, meanWithError
from ..potentials.base import Floats

Indices = NDArray[np.integer]

FEWEST_EACH = 2
_PRIOR_SAMPLES = 10
"""The spread of all strata counts as so many samples of each. A stratum whose few weights happen to be alike
then ends no run."""
_UNSEEN = 2
"""As in Agresti and Coull's interval for a proportion."""
_HEAVY_TAIL = 0.7
"""Above this Pareto shape, a mean of weights converges too slowly to be trusted (Vehtari et al., 2024)."""


class Variance(NamedTuple):
    pool: float
    calls: float

    @property
    def error(self) -> float:
        return math.sqrt(self.pool + self.calls)


class Strata:
    """Each conformer in `apart` is a stratum, and all others together are one more.

    `labels` has the conformer of each frame in the order of time, and `gaps` has U − S in kT or NaN.
    """

    def __init__(self, labels: Indices, gaps: Floats, apart: NDArray[np.bool_]) -> None:
        self.labels, self.apart = labels, apart
        self.of_frames = np.unique(np.where(apart[labels], labels, len(apart)), return_inverse=True)[1]
        self.sizes = np.bincount(self.of_frames)
        self.weighed = np.flatnonzero(~np.isnan(gaps))
        self.of_samples = self.of_frames[self.weighed]
        self.counts = np.bincount(self.of_samples, minlength=len(self.sizes))
        self._gaps = gaps[self.weighed]

    @property
    def is_covered(self) -> bool:
        return bool((self.counts >= np.minimum(FEWEST_EACH, self.sizes)).all())

    @cached_property
    def weights(self) -> Floats:
        """Of the weighed frames, with the sum 1."""
        weights = np.exp(self._gaps.min() - self._gaps) * (self.sizes / self.counts.clip(1))[self.of_samples]
        return weights / weights.sum()

    @cached_property
    def populations(self) -> Floats:
        return np.bincount(self.labels[self.weighed], self.weights, len(self.apart)).astype(float)

    @cached_property
    def _masses(self) -> Floats:
        return np.bincount(self.of_samples, self.weights, len(self.sizes)).astype(float)

    @cached_property
    def _ratios(self) -> Floats:
        """Each weight over the mean of its stratum."""
        return self.weights / (self._masses / self.counts.clip(1)).clip(1e-300)[self.of_samples]

    @cached_property
    def _spreads(self) -> Floats:
        """The relative variance of the weights in each stratum, times their correlation time.

        A sample that lacks its largest weights shows too little. So the prior is at least that of a
        log-normal law which has the same upper quantiles.
        """
        squares = np.bincount(self.of_samples, (self._ratios - 1) ** 2, len(self.sizes))
        freedom = (self.counts - 1).clip(0)
        prior = squares.sum() / max(freedom.sum(), 1)
        if (ample := self.counts[self.of_samples] >= _PRIOR_SAMPLES).any():
            middle, upper = np.log(np.quantile(self._ratios[ample], [0.5, 0.933]).clip(1e-3))
            prior = max(prior, math.expm1(min((upper - middle) / 1.5, 3) ** 2))
        samples = effectiveSampleSize(self._ratios) if len(self.weighed) >= MIN_FRAMES else math.nan
        memory = np.fmax(1, len(self.weighed) / samples)
        return memory * (squares + _PRIOR_SAMPLES * prior) / (freedom + _PRIOR_SAMPLES)

    def variance(self, values: Floats) -> Variance:
        """Of the weighted mean of a value that each conformer has, to first order."""
        values = values - self.populations @ values
        centred = values[self.labels[self.weighed]]
        sums, squares = (
            np.bincount(self.of_samples, self.weights * centred**power, len(self.sizes)) for power in (1, 2)
        )
        means = sums / self._masses.clip(1e-300)
        # The value differs within the last stratum, which holds many conformers.
        within = (self._masses * (squares - sums * means)).clip(0) * (1 + self._spreads)
        calls = ((sums**2 * self._spreads + within) / self.counts.clip(1)).sum()
        if len(together := values[~self.apart]) > 1 and not self.apart[self.labels].all():
            # A few more samples could be of any of them. Else a low count would have too small an error.
            one = self._masses[-1] / max(self.counts[-1], 1) * np.ptp(together)
            calls += _UNSEEN * one**2 * (1 + self._spreads[-1])
        series = (self._masses / self.sizes * len(self.labels))[self.of_frames] * values[self.labels]
        return Variance(meanWithError(series)[1] ** 2, float(calls))

    def variance_of_population(self, conformer: int) -> Variance:
        return self.variance(1.0 * (np.arange(len(self.apart)) == conformer))

    def next_frames(self, total: float, priorities: Floats, most: int) -> Indices:
        """Up to `most` frames that bring the weighed ones to about `total`, where they cut the error most.

        Half go by Neyman's rule for the sum of the populations' variances, and half by population, which is
        best for any other average. If `most` is too few, the strata that have none come first.
        """
        shares = self.sizes / len(self.labels)
        if self.is_covered:
            masses = np.maximum(self._masses, shares / 2)  # Or a few low weights would starve their stratum.
            neyman = masses * np.sqrt(self._spreads * (1 - 2 * self._masses + self._masses @ self._masses))
            shares = masses / masses.sum() + neyman / max(neyman.sum(), 1e-300)
        free = np.setdiff1d(np.arange(len(self.labels)), self.weighed)
        free = free[np.lexsort((priorities[free], self.of_frames[free]))]
        strata = self.of_frames[free]
        places = self.counts[strata] + np.arange(len(free)) - np.searchsorted(strata, strata)
        needed = places < FEWEST_EACH
        urgency = np.where(needed, places - FEWEST_EACH, (places + 0.5) / shares[strata])
        count = max(math.ceil(total) - len(self.weighed), int(needed.sum()))
        return free[np.argsort(urgency, kind="stable")[: max(0, min(count, most))]]

    def heavy_tail(self, error: float) -> float | None:
        """The Pareto shape of the largest weights, if it is too high and they are large enough to matter."""
        from arviz_stats.base import array_stats

        if self.weights.max() < error / 2 or len(self.weights) < 25:
            return None
        shape = float(array_stats.pareto_khat(self.weights[None], tail="right", r_eff=1))
        return shape if shape > _HEAVY_TAIL or self.weights.max() > 2 * error else None

    def imputed_weights(self) -> Floats:
        """A weight for every frame: those of a stratum's samples, each spread over a run of its frames.

        So an analysis of the whole pool finds the same populations, and sees the noise of the calls too.
        """
        weights = np.zeros(len(self.labels))
        for stratum in np.flatnonzero(self.counts):
            frames, own = np.flatnonzero(self.of_frames == stratum), self.weights[self.of_samples == stratum]
            donors = np.arange(len(frames)) * len(own) // len(frames)
            weights[frames] = (own / np.bincount(donors))[donors]
        return weights
