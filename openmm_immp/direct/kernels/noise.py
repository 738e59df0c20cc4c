"""Gaussian noise expanded from a seed that the integrator draws, so that OpenMM's generator rules it."""

import math
from typing import Any

from numba import uint64

from .jit import kernel
from .vectors import Array


@kernel
def _mix(counter: Any) -> Any:
    """The output function of SplitMix64 (Steele, Lea and Flood)."""
    bits = (counter ^ (counter >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> uint64(27))) * uint64(0x94D049BB133111EB)
    return bits ^ (bits >> uint64(31))


@kernel
def fill_gaussian(seed: float, out: Array) -> None:
    """Fill an array of even length with standard normal numbers, by the polar method. |seed| < 16."""
    counter = _mix(uint64(int((seed + 16) * 2.0**57)))
    increment = uint64(0x9E3779B97F4A7C15)
    filled = 0
    while filled < len(out):
        x = (_mix(counter + increment) >> uint64(11)) * 2.0**-52 - 1
        counter += increment + increment
        y = (_mix(counter) >> uint64(11)) * 2.0**-52 - 1
        radius = x * x + y * y
        if 0 < radius < 1:
            stretch = math.sqrt(-2 * math.log(radius) / radius)
            out[filled], out[filled + 1] = x * stretch, y * stretch
            filled += 2
