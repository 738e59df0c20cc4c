"""A time series of any length, held in bounded memory, and the error bar that it supports."""

import math

import numpy as np
from numpy.typing import NDArray

from ..analysis.estimates import Estimate, estimate_mean

MAX_POINTS = 10_000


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


def estimate(chains: list[Series]) -> Estimate:
    """Pool chains of one length."""
    return estimate_mean(
        np.array([series.block_means for series in chains]), np.array([series.thinned for series in chains])
    )
