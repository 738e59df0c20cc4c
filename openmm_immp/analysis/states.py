"""The states of a site: the basins of a backbone, or the rotamers of a bond.

Every frame is in exactly one state, which defines the populations. Passages are counted between the
states' cores, which keep a margin from the borders.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .passages import NO_CORE, last_core, nearest_centre, passage_frames, smallest_gap
from .sites import Site

BASINS = ("αR", "β/PPII", "αL")
LEFT_HANDED_PHI = np.radians([0, 120])
HELICAL_PSI = np.radians([-120, 40])
"""αL is all that has φ in its range. Of the rest, αR has ψ in its range, and β/PPII is what remains."""
BASIN_MARGIN = math.radians(20)

STAGGERED = {"g−": -math.pi / 3, "g+": math.pi / 3, "t": math.pi}

_SECTORS = 12
_BINS = 72
_SMOOTHING_BINS = 2.0
_MIN_BARRIER_KT = 1.0


@dataclass(frozen=True, eq=False)
class States:
    """Which state each frame is in. Arrays have the shape (frames, chains, copies)."""

    names: tuple[str, ...]
    current: NDArray[np.integer]
    """Indices into `names`."""
    last_core: NDArray[np.integer]
    """The state whose core was visited last, or `NO_CORE`."""
    unhindered: bool = False
    """Whether this is a bond with one well that went all the way round, and so has no other."""

    @cached_property
    def entries(self) -> NDArray[np.int64]:
        """The number of passages into each state, over all chains and copies."""
        return np.bincount(self.last_core[1:][passage_frames(self.last_core)], minlength=len(self.names))

    @property
    def passages(self) -> int:
        return int(self.entries.sum())

    @cached_property
    def populations(self) -> NDArray[np.float64]:
        return np.bincount(self.current.ravel(), minlength=len(self.names)) / self.current.size

    def occupancy(self, state: int) -> NDArray[np.float64]:
        """The share of the copies that are in a state, as a series (chains, frames)."""
        return (self.current == state).mean(axis=2).T


def states_of(site: Site, angles: NDArray[np.floating]) -> States:
    """Assign states to the angles of a site, an array (frames, chains, copies, torsions) in radians."""
    if site.kind == "backbone":
        return _basins(angles[..., 0], angles[..., 1])
    if site.staggered:
        return _rotamers(tuple(STAGGERED), angles[..., 0], np.array(list(STAGGERED.values())))
    folds = math.tau / site.period
    centres = find_wells(folds * angles)
    names = tuple(f"{5 * round(math.degrees(centre / folds) / 5)}°".replace("-", "−") for centre in centres)
    sectors = np.unique(folds * angles % math.tau // (math.tau / _SECTORS))
    unhindered = len(centres) == 1 and len(sectors) >= _SECTORS
    return replace(_rotamers(names, folds * angles[..., 0], centres), unhindered=unhindered)


def combined(parts: list[States]) -> tuple[States, NDArray[np.integer]]:
    """The conformers that were visited, as states, and for each one its state in every part."""
    stacked = np.stack([[part.current, part.last_core] for part in parts], axis=-1)
    rows, indices = np.unique(stacked.reshape(-1, len(parts)), axis=0, return_inverse=True)
    complete = (rows != NO_CORE).all(axis=1)
    numbers = np.where(complete, np.cumsum(complete) - 1, NO_CORE)
    names = tuple(
        " ".join(part.names[state] for part, state in zip(parts, row, strict=True)) for row in rows[complete]
    )
    return States(names, *numbers[indices].reshape(stacked.shape[:-1])), rows[complete]


def find_wells(angles: NDArray[np.floating]) -> NDArray[np.float64]:
    """The minima of the sampled free energy that a barrier of kT or more sets apart, in (−π, π].

    The histogram is smoothed, and a count is added to each bin, so that a few stray frames make no well.
    """
    from scipy.ndimage import gaussian_filter1d
    from scipy.signal import find_peaks

    width = math.tau / _BINS
    counts = np.bincount(np.rint(angles.ravel() / width).astype(int) % _BINS, minlength=_BINS)
    depth = np.log(gaussian_filter1d(counts + 1.0, _SMOOTHING_BINS, mode="wrap"))
    barrier = int(depth.argmin())  # Cut open at its highest barrier, the circle has no well at an end.
    opened = np.append(np.roll(depth, -barrier), depth[barrier])
    peaks = find_peaks(opened, prominence=_MIN_BARRIER_KT)[0] + barrier
    bins = peaks if len(peaks) else depth.argmax(keepdims=True)
    return np.sort(_BINS // 2 - (_BINS // 2 - bins) % _BINS) * width


def _rotamers(names: tuple[str, ...], angles: NDArray[np.floating], centres: NDArray[np.float64]) -> States:
    nearest, distance = nearest_centre(angles, centres)
    cores = np.where(distance <= smallest_gap(centres) / 4, nearest, NO_CORE)
    return States(names, nearest.astype(np.int8), last_core(cores).astype(np.int8))


def _basins(phi: NDArray[np.floating], psi: NDArray[np.floating]) -> States:
    current = _basin_at(phi, psi)
    shifts = -BASIN_MARGIN, BASIN_MARGIN
    inside = np.all([_basin_at(phi + left, psi + up) == current for left in shifts for up in shifts], axis=0)
    return States(
        BASINS, current.astype(np.int8), last_core(np.where(inside, current, NO_CORE)).astype(np.int8)
    )


def _basin_at(phi: NDArray[np.floating], psi: NDArray[np.floating]) -> NDArray[np.int64]:
    return np.select(
        [_between(phi, *LEFT_HANDED_PHI), _between(psi, *HELICAL_PSI)],
        [BASINS.index("αL"), BASINS.index("αR")],
        BASINS.index("β/PPII"),
    )


def _between(angles: NDArray[np.floating], low: float, high: float) -> NDArray[np.bool_]:
    return (angles - low) % math.tau < high - low
