"""Statistics of time series.

A series is an array of shape (frames,). Several chains of one length are an array (chains, frames).
"""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from openmm import unit

from ..units import Number, positive

MIN_FRAMES = 4

NOISE_FACTOR = 2.0
"""A stretch of the autocorrelation is noise if its squares are within this factor of pure noise."""


def autocorrelation(series: ArrayLike, maxLag: int | None = None) -> NDArray[np.float64]:
    """The normalized autocorrelation C_0 = 1, C_1, …, C_maxLag of the centred series.

    Chains are centred on their common mean. A constant series has no autocorrelation, and gives NaN.
    """
    chains = _as_chains(series)
    frames = chains.shape[1]
    if maxLag is None:
        maxLag = frames - 1
    if not 0 <= maxLag < frames:
        raise ValueError(f"maxLag must be from 0 to {frames - 1} for {frames} frames, but is {maxLag}")
    if _is_constant(chains):
        return np.full(maxLag + 1, math.nan)
    padded = 1 << (2 * frames - 1).bit_length()
    power = np.abs(np.fft.rfft(chains - chains.mean(), padded)) ** 2
    covariance = np.fft.irfft(power.mean(axis=0), padded)[: maxLag + 1]
    return covariance / covariance[0]


def decorrelationTime(series: ArrayLike) -> float:
    """The ℓ² decorrelation time 2 Σ C_n² (Plecháč and Rousset, section 5.2), in frames. White noise gives 2.

    Noise in C_n adds about Σ_{-∞}^{∞} C_k² / samples to every term, so the plain sum over all lags
    does not converge to the answer. The sum stops at the first lag n beyond which the next n terms
    are no larger than noise, and the noise of the terms kept is subtracted. Judging a stretch of lags
    keeps an oscillating correlation from being cut at a zero. A constant series gives NaN.
    """
    chains = _as_chains(series)
    sums = np.cumsum(autocorrelation(chains) ** 2)
    lags = np.arange(1, (len(sums) + 1) // 2)
    noise = lags * (2 * sums[lags] - 1) / chains.size
    quiet = sums[2 * lags] - sums[lags] <= NOISE_FACTOR * noise
    last = int(np.argmax(quiet)) if quiet.any() else len(lags) - 1
    return float(2 * np.maximum(1.0, sums[2 * lags[last]] - 2 * noise[last]))


def effectiveSampleSize(series: ArrayLike) -> float:
    """How many independent samples would give the mean as precisely, by ArviZ's split-chain estimate.

    Chains that disagree lower it. Pass an angle as its cosine or sine. A constant series gives NaN.
    """
    chains = _as_chains(series)
    if _is_constant(chains):
        return math.nan
    return float(_arviz().ess((chains - chains.mean()) / chains.std(), method="mean"))


def rHat(chains: ArrayLike) -> float:
    """ArviZ's rank-normalized split R-hat, which is close to 1 when the chains agree.

    A single series is compared with itself, in four parts. A constant series gives NaN.
    """
    array = _as_chains(chains)
    if len(array) == 1:
        half = array.shape[1] // 2
        array = array[0, : 2 * half].reshape(2, half)
    if _is_constant(array) or array.shape[1] < MIN_FRAMES:
        return math.nan
    with np.errstate(divide="ignore", invalid="ignore"):  # Chains stuck at different values give inf.
        return float(_arviz().rhat(array))


def meanWithError(series: ArrayLike, weights: ArrayLike | None = None) -> tuple[float, float]:
    """The mean and its standard error, which allows for autocorrelation.

    `weights`, such as `fixmanWeights`, have the shape of the series and any normalization.
    """
    chains = _as_chains(series)
    scale = np.ones_like(chains) if weights is None else _as_chains(weights, "the weights")
    if scale.shape != chains.shape:
        raise ValueError(f"the weights have the shape {scale.shape}, and the series {chains.shape}")
    if scale.min() < 0 or not scale.any():
        raise ValueError("the weights must not be negative, nor all zero")
    scale = scale / scale.mean()
    mean = float(np.mean(scale * chains))
    # To first order, the error of the ratio of two means is that of the mean of this series.
    influence = scale * (chains - mean)
    if _is_constant(chains) or _is_constant(influence):
        return mean, 0.0
    return mean, float(influence.std(ddof=1) / math.sqrt(effectiveSampleSize(influence)))


def cumulativeSpectrum(series: ArrayLike, dt: Number) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Angular frequencies ω in rad/ps, and D(ω): the share of the variance at or below ω.

    D is that of Plecháč and Rousset, section 5.2, for the centred series. `dt` is the time between frames.
    A dominant frequency is a jump in D. A constant series gives NaN.
    """
    chains = _as_chains(series)
    frames = chains.shape[1]
    omega = 2 * math.pi * np.fft.rfftfreq(frames, positive(dt, unit.picosecond, "the time between frames"))
    if _is_constant(chains):
        return omega, np.full(len(omega), math.nan)
    power = (np.abs(np.fft.rfft(chains - chains.mean(axis=1, keepdims=True))) ** 2).sum(axis=0)
    power[1 : (frames + 1) // 2] *= 2  # These frequencies have a negative twin.
    return omega, np.cumsum(power) / power.sum()


def _as_chains(series: ArrayLike, what: str = "the series") -> NDArray[np.float64]:
    if unit.is_quantity(series):
        raise TypeError(f"{what} must be plain numbers: remove the unit with value_in_unit")
    try:
        array = np.asarray(series, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{what} must be numbers, in chains of equal length") from None
    if array.ndim not in (1, 2) or array.shape[-1] < MIN_FRAMES or array.size == 0:
        raise ValueError(
            f"{what} must have the shape (frames,) or (chains, frames) with at least {MIN_FRAMES} frames, "
            f"not {array.shape}"
        )
    if not np.isfinite(array).all():
        raise ValueError(f"{what} must be finite, but frame {np.argwhere(~np.isfinite(array))[0, -1]} is not")
    return np.atleast_2d(array)


def _is_constant(chains: NDArray[np.float64]) -> bool:
    return bool(chains.min() == chains.max())


def _arviz() -> Any:
    from arviz_stats.base import array_stats  # Slow to import, so only when needed.

    return array_stats
