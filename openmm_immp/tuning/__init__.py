"""Choosing the step, the penalty and the friction by measurement (docs/tuning.md)."""

from .critical import CriticalStep, criticalDynamicsStep, criticalSamplingStep
from .tuner import Tuning, tune

__all__ = ["CriticalStep", "Tuning", "criticalDynamicsStep", "criticalSamplingStep", "tune"]
