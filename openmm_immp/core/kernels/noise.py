"""Random numbers expanded from a seed. The integrator draws it, so that OpenMM's generator rules them."""

import math

from numba import int64, uint64

from .jit import kernel
from .records import Bits, Floats


def counter_for(seed: float) -> int:
    """The generator's state for a seed of size below 16."""
    return int((seed + 16) * 2.0**57)


@kernel
def next_uniform(counter: Bits) -> float:
    """A number in (0, 1), by SplitMix64 (Steele, Lea and Flood)."""
    bits = counter[0] = counter[0] + uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> uint64(30))) * uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> uint64(27))) * uint64(0x94D049BB133111EB)
    return (int64((bits ^ (bits >> uint64(31))) >> uint64(12)) + 0.5) * 2.0**-52


@kernel
def fill_gaussian(counter: Bits, out: Floats, count: int) -> None:
    """Write standard normal numbers, by the polar method. There must be room for one more than `count`."""
    filled = 0
    while filled < count:  # First the points in the circle, with no branch to mispredict.
        x, y = 2 * next_uniform(counter) - 1, 2 * next_uniform(counter) - 1
        out[filled], out[filled + 1] = x, y
        filled += 2 * (x * x + y * y < 1)
    for i in range(0, count, 2):
        radius = out[i] * out[i] + out[i + 1] * out[i + 1]
        stretch = math.sqrt(-2 * math.log(radius) / radius)
        out[i], out[i + 1] = out[i] * stretch, out[i + 1] * stretch
