"""Free energies along the slow angles of a site."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .populations import Populations
from .wells import Angles

_BINS = 36
_BLOCKS = 10


class Profile(NamedTuple):
    angles: NDArray[np.float64]
    """The middles of the bins, in radians."""
    free_energy: NDArray[np.float64]
    """In kT above its minimum, and NaN where nothing was sampled."""
    error: NDArray[np.float64]
    """The standard error of −ln p, from the scatter of blocks. It needs passages in each of them."""


def slow_angles(item: Populations) -> dict[str, Angles]:
    """The named angles that tell a site's states apart, each an array (points, chains, copies)."""
    angles, site = item.angles, item.site
    if site.kind == "backbone":
        return {"φ": angles[..., 0], "ψ": angles[..., 1]}
    if site.kind != "ring":
        return {"Improper" if site.kind == "amine" else "Torsion": angles[..., 0]}
    shortest_wave = np.fft.rfft(angles)[..., -1]
    return (
        {"Phase": np.angle(shortest_wave)} if site.width % 2 else {"Pucker": shortest_wave.real / site.width}
    )


def free_energy_profile(angles: Angles, weights: NDArray[np.float64]) -> Profile:
    """−ln of the weighted histogram. Both arrays have one shape, with time on the first axis."""
    bins = np.floor((angles.astype(float) + math.pi) / math.tau * _BINS).astype(int) % _BINS
    blocks = zip(np.array_split(bins, _BLOCKS), np.array_split(weights, _BLOCKS), strict=True)
    counts = np.array([np.bincount(own.ravel(), scale.ravel(), _BINS) for own, scale in blocks], float)
    total = counts.sum(axis=0)
    total[total == 0] = math.nan
    scatter = counts - counts.sum(axis=1, keepdims=True) * total / np.nansum(total)
    error = math.sqrt(_BLOCKS) * scatter.std(axis=0, ddof=1) / total
    return Profile(
        (np.arange(_BINS) + 0.5) * math.tau / _BINS - math.pi, np.log(np.nanmax(total) / total), error
    )
