"""A time series of any length, held in bounded memory."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import analysis

MAX_POINTS = 10_000
MIN_POINTS = 8
"""Fewer points than this get a mean, and no error."""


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
    """What is unknown is NaN."""

    mean: float
    error: float = math.nan
    effective_samples: float = math.nan
    r_hat: float = math.nan


def estimate(chains: list[Series]) -> Estimate:
    """Pool chains of one length."""
    thinned = np.array([series.thinned for series in chains])
    block_means = np.array([series.block_means for series in chains])
    if thinned.shape[1] < MIN_POINTS or np.ptp(thinned) == 0 or not np.isfinite(block_means).all():
        return Estimate(float(block_means.mean()))
    mean, error = analysis.meanWithError(block_means)
    samples = thinned.var(ddof=1) / error**2 if error else math.nan
    return Estimate(mean, error, float(samples), analysis.rHat(thinned))
