"""A time series of any length, held in bounded memory, and the error bar that it supports."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import analysis

MAX_POINTS = 10_000
MIN_POINTS = 8
"""Fewer points than this get a mean, and no statistics."""
MIN_SAMPLES = 50
"""With fewer effective samples, the autocorrelation time is underestimated, and so is the error."""
MAX_R_HAT = 1.05
MIN_PASSAGES = 10
"""A state that was entered fewer times has an unknown population, however steady the series looks."""


class Series:
    """Splits a series into at most `MAX_POINTS` blocks of `stride` frames.

    The first value of each block keeps the distribution, and the block means keep the error of the mean.
    """

    def __init__(self, frames: int, stride: int) -> None:
        self.stride = stride
        self.thinned = np.zeros(frames // stride)
        self.block_means = np.zeros(frames // stride)
        self._seen = 0

    def extend(self, values: NDArray[np.float64]) -> None:
        """Add the next frames. Those past the last whole block are left out."""
        blocks, places = np.divmod(self._seen + np.arange(len(values)), self.stride)
        self._seen += len(values)
        inside = blocks < len(self.thinned)
        firsts = inside & (places == 0)
        self.thinned[blocks[firsts]] = values[firsts]
        np.add.at(self.block_means, blocks[inside], values[inside] / self.stride)


def stride_for(frames: int) -> int:
    return max(1, math.ceil(frames / MAX_POINTS))


class Estimate(NamedTuple):
    """What is unknown is NaN. So is an error that the run cannot support, and `caveat` then says why."""

    mean: float
    error: float = math.nan
    effective_samples: float = math.nan
    r_hat: float = math.nan
    caveat: str | None = None

    def without_error(self, caveat: str) -> "Estimate":
        return self._replace(error=math.nan, caveat=caveat)


def estimate(chains: list[Series]) -> Estimate:
    """Pool chains of one length."""
    return estimate_mean(
        np.array([series.block_means for series in chains]), np.array([series.thinned for series in chains])
    )


def estimate_mean(block_means: NDArray[np.float64], thinned: NDArray[np.float64] | None = None) -> Estimate:
    """The mean of arrays (chains, points), as in `Series`. Without `thinned`, a block is one frame."""
    thinned = block_means if thinned is None else thinned
    mean = float(block_means.mean())
    if not np.isfinite(block_means).all():
        return Estimate(mean, caveat="some values are not finite")
    if thinned.shape[1] < MIN_POINTS:
        return Estimate(mean, caveat="too few frames")
    error = analysis.meanWithError(block_means)[1]
    if not error or np.ptp(thinned) == 0:
        return Estimate(mean, caveat="it never changed")
    found = Estimate(mean, error, float(thinned.var(ddof=1) / error**2), analysis.rHat(thinned))
    problems = []
    if found.effective_samples < MIN_SAMPLES:
        problems.append(f"{math.floor(found.effective_samples)} effective samples, of {MIN_SAMPLES} needed")
    if found.r_hat > MAX_R_HAT:
        problems.append(f"the {'chains' if len(thinned) > 1 else 'parts of the chain'} disagree")
    return found.without_error(", and ".join(problems)) if problems else found
