"""Counting changes of conformation, with hysteresis.

Each state has a core. A trajectory belongs to the core that it was in last, so that a crossing of the
barrier which turns back before it reaches another core is not counted.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

NO_CORE = -1


def count_passages(angles: ArrayLike, centres: ArrayLike, core: float) -> NDArray[np.int64]:
    """How often each torsion came within `core` of a centre other than the last one that it was in.

    `angles` has the shape (frames, torsions), and the result (torsions,). `centres` is one list for all
    torsions, or has the shape (torsions, centres). Everything is in radians, in any period. A torsion's
    first entry into a core is no passage. Passages that are undone between two frames are not seen.
    """
    values, wells = np.asarray(angles, float), np.asarray(centres, float)
    if values.ndim != 2:
        raise ValueError(f"the angles must have the shape (frames, torsions), not {values.shape}")
    if wells.ndim == 0 or wells.shape[:-1] not in ((), values.shape[1:]) or not wells.shape[-1]:
        raise ValueError(
            f"the centres must have the shape (centres,) or ({values.shape[1]}, centres), not {wells.shape}"
        )
    if not (np.isfinite(values).all() and np.isfinite(wells).all()):
        raise ValueError("the angles and the centres must be finite")
    widest = smallest_gap(wells) / 2
    if not 0 < core <= widest + 1e-12:
        raise ValueError(f"the core must be above 0 and at most {widest:.4g} rad, or cores overlap: {core}")
    nearest, distance = nearest_centre(values, wells)
    return passage_frames(last_core(np.where(distance <= core, nearest, NO_CORE))).sum(axis=0)


def separation(first: ArrayLike, second: ArrayLike) -> NDArray[np.float64]:
    """The distance between angles along the circle, from 0 to π."""
    return np.abs((np.subtract(first, second) + math.pi) % math.tau - math.pi)


def smallest_gap(centres: NDArray[np.float64]) -> float:
    """The least distance along the circle between neighbours on the last axis. A lone centre gives 2π."""
    ordered = np.sort(centres % math.tau)
    return float(np.diff(ordered, append=ordered[..., :1] + math.tau).min(initial=math.tau))


def nearest_centre(
    angles: NDArray[np.floating], centres: NDArray[np.float64]
) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
    """For each angle, the index of the nearest centre, and the distance to it."""
    distances = separation(angles[..., None], centres)
    return distances.argmin(axis=-1), distances.min(axis=-1)


def last_core(cores: NDArray[np.int64]) -> NDArray[np.int64]:
    """Replace each `NO_CORE` by the core that came last before it, if any. The first axis is time."""
    frames = np.arange(len(cores)).reshape(-1, *[1] * (cores.ndim - 1))
    latest = np.maximum.accumulate(np.where(cores == NO_CORE, 0, frames), axis=0)
    return np.take_along_axis(cores, latest, axis=0)


def passage_frames(last_cores: NDArray[np.integer]) -> NDArray[np.bool_]:
    """For each frame but the first, whether a passage ends in it. Takes the result of `last_core`."""
    return (last_cores[1:] != last_cores[:-1]) & (last_cores[:-1] != NO_CORE)
