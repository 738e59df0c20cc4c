"""Observables of mdtraj trajectories, and the statistics of their time series (docs/analysis.md)."""

from .geometry import InternalCoordinates, endToEndLength, internalCoordinates
from .reweighting import fixmanWeights
from .series import (
    autocorrelation,
    cumulativeSpectrum,
    decorrelationTime,
    effectiveSampleSize,
    meanWithError,
    rHat,
)

__all__ = [
    "InternalCoordinates",
    "autocorrelation",
    "cumulativeSpectrum",
    "decorrelationTime",
    "effectiveSampleSize",
    "endToEndLength",
    "fixmanWeights",
    "internalCoordinates",
    "meanWithError",
    "rHat",
]
