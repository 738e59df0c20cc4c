"""Means, with the error bar that a run supports, or else the reason why it supports none."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .series import meanWithError, rHat

MIN_POINTS = 8
"""Fewer points than this get a mean, and no statistics."""
MIN_SAMPLES = 50
"""With fewer effective samples, the autocorrelation time is underestimated, and so is the error."""
MAX_R_HAT = 1.05
MIN_PASSAGES = 10
"""A state that was entered fewer times has an unknown population, however steady the series looks."""


class Estimate(NamedTuple):
    """What is unknown is NaN. So is an error that the run cannot support, and `caveat` then says why."""

    mean: float
    error: float = math.nan
    effective_samples: float = math.nan
    r_hat: float = math.nan
    caveat: str | None = None

    def without_error(self, caveat: str) -> "Estimate":
        return self._replace(error=math.nan, caveat=caveat)


def estimate_mean(block_means: NDArray[np.float64], thinned: NDArray[np.float64] | None = None) -> Estimate:
    """The mean of arrays (chains, points): the means of blocks of frames, and the first frame of each.

    Without `thinned`, a block is one frame.
    """
    thinned = block_means if thinned is None else thinned
    mean = float(block_means.mean())
    if not np.isfinite(block_means).all():
        return Estimate(mean, caveat="some values are not finite")
    if thinned.shape[1] < MIN_POINTS:
        return Estimate(mean, caveat="too few frames")
    error = meanWithError(block_means)[1]
    if not error or np.ptp(thinned) == 0:
        return Estimate(mean, caveat="it never changed")
    found = Estimate(mean, error, float(thinned.var(ddof=1) / error**2), rHat(thinned))
    problems = []
    if found.effective_samples < MIN_SAMPLES:
        problems.append(f"{math.floor(found.effective_samples)} effective samples, of {MIN_SAMPLES} needed")
    if found.r_hat > MAX_R_HAT:
        problems.append(f"the {'chains' if len(thinned) > 1 else 'parts of the chain'} disagree")
    return found.without_error(", and ".join(problems)) if problems else found
