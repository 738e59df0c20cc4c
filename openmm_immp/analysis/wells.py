"""How the angles of a site are divided into states: basins, rotamers, cis and trans, and puckers.

Every frame is in exactly one state, which defines the populations. Passages are counted between the
states' cores, which keep a margin from the borders.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .passages import nearest_centre, smallest_gap
from .site import Site

Angles = NDArray[np.floating]
Assignment = tuple[NDArray[np.integer], NDArray[np.bool_]]
"""The state of each frame, and whether the frame is in that state's core."""

BASINS = ("αR", "β/PPII", "αL")
LEFT_HANDED_PHI = np.radians([0, 120])
HELICAL_PSI = np.radians([-120, 40])
"""αL is all that has φ in its range. Of the rest, αR has ψ in its range, and β/PPII is what remains."""
BASIN_MARGIN = math.radians(20)

STAGGERED = {"g−": -math.pi / 3, "g+": math.pi / 3, "t": math.pi}
AMIDE = {"cis": 0.0, "trans": math.pi}
AMINE = ("up", "down")

FLAT_RING = math.radians(10)
"""A ring whose torsions are typically smaller than this has no pucker."""
_CHAIR_WEIGHT = 1.4
"""Puts the border between a six-ring's chairs and boats at Cremer and Pople's θ = 68°."""
_PUCKER_MARGIN = 1.25
_FAMILIES = {
    4: ("pucker",),
    5: ("envelope",),
    6: ("boat", "half-chair"),
    7: ("boat", "chair"),
    8: ("boat", "boat-chair", "crown"),
}
"""For each size of ring, the shapes that have two, three and four waves round it."""

_BINS = 72
_SMOOTHING_BINS = 2.0
_MIN_BARRIER_KT = 1.0


class Wells(NamedTuple):
    names: tuple[str, ...]
    assign: Callable[[Angles], Assignment]
    """Takes the site's own torsions, on the last axis."""


def wells_of(site: Site, angles: Angles) -> Wells:
    """The states of a site. Those that chemistry does not fix are found from `angles` and their images."""
    if site.kind == "backbone":
        return Wells(BASINS, _basins)
    if site.kind == "amine":
        return Wells(AMINE, _pyramids)
    if site.kind == "amide" or (site.staggered and site.kind != "ring"):
        fixed = AMIDE if site.kind == "amide" else STAGGERED
        return Wells(tuple(fixed), partial(_rotamers, np.array(list(fixed.values())), 1))
    images = sorted({image._replace(in_place=True) for image in site.images})
    pooled = np.concatenate([image.of(angles).reshape(-1, site.width) for image in images])
    if site.kind == "ring":
        return _ring_wells(site, pooled, 1 / len(images))
    folds = math.tau / site.period
    centres = find_wells(folds * pooled, 1 / len(images))
    return Wells(tuple(_degrees(centre / folds) for centre in centres), partial(_rotamers, centres, folds))


def find_wells(angles: Angles, weight: float = 1.0) -> NDArray[np.float64]:
    """The middles of the wells of the sampled free energy that a barrier of kT or more sets apart.

    The histogram is smoothed, and a count is added to each bin, so that a few stray frames make no well.
    Each angle counts as `weight` frames.
    """
    from scipy.ndimage import gaussian_filter1d
    from scipy.signal import find_peaks

    width = math.tau / _BINS
    counts = weight * np.bincount(np.rint(angles.ravel() / width).astype(int) % _BINS, minlength=_BINS)
    depth = np.log(gaussian_filter1d(counts + 1.0, _SMOOTHING_BINS, mode="wrap"))
    depth += 1e-9 * np.arange(_BINS)  # Or twin peaks would both count, however shallow the dip between.
    bins = (depth.argmin() + np.arange(_BINS + 1)) % _BINS  # Cut at its highest barrier, no well is split.
    peaks = find_peaks(depth[bins], prominence=_MIN_BARRIER_KT)[0]
    barriers = [left + depth[bins[left:right]].argmin() for left, right in pairwise(peaks)]
    moments = [
        (counts[well] ** 2 * np.exp(1j * width * well)).sum() for well in np.split(bins[:-1], barriers)
    ]
    return np.sort(
        (np.angle(moments) + math.pi - width / 2) % math.tau - math.pi + width / 2
    )  # Trans is last.


def _degrees(angle: float) -> str:
    return f"{5 * round(math.degrees(angle) / 5)}°".replace("-180", "180").replace("-", "−")


def _rotamers(centres: NDArray[np.float64], folds: float, angles: Angles) -> Assignment:
    nearest, distance = nearest_centre(folds * angles[..., 0], centres)
    return nearest, distance <= smallest_gap(centres) / 4


def _pyramids(angles: Angles) -> Assignment:
    return (angles[..., 0] < 0).astype(np.int64), np.abs(angles[..., 0]) > math.radians(15)


def _waves(torsions: Angles) -> tuple[NDArray[np.int64], Angles, NDArray[np.bool_]]:
    """Which wave round a ring is the strongest, its phase, and whether it is clearly the strongest.

    These are Cremer and Pople's modes, taken of the ring's torsions. The first has two periods.
    """
    size = torsions.shape[-1]
    waves = np.fft.rfft(torsions)[..., 2:]
    strengths = np.abs(waves)
    if size % 2 == 0:  # The shortest wave has no twin of negative frequency.
        strengths[..., -1] *= (_CHAIR_WEIGHT if size == 6 else 1) / math.sqrt(2)
    family = strengths.argmax(axis=-1)
    phase = np.angle(np.take_along_axis(waves, family[..., None], axis=-1)[..., 0])
    rivals = (_PUCKER_MARGIN * strengths > strengths.max(axis=-1, keepdims=True)).sum(axis=-1)
    return family, phase, (rivals == 1) & (_amplitude(torsions) > FLAT_RING / 2)


def _amplitude(torsions: Angles) -> Angles:
    return np.sqrt((torsions**2).mean(axis=-1))


def _ring_wells(site: Site, torsions: Angles, weight: float) -> Wells:
    if np.median(_amplitude(torsions)) < FLAT_RING:
        return Wells(("flat",), partial(_rotamers, np.zeros(1), 1))
    family, phase, _ = _waves(torsions)
    names: list[str] = []
    centres = []
    for index, shape in enumerate(_FAMILIES[site.width]):
        if 2 * (index + 2) == site.width:
            centres.append(np.array([0, math.pi]))
            names += site.chairs if site.staggered else (f"{shape}+", f"{shape}−")
        else:
            centres.append(find_wells(phase[family == index], weight))
            several = len(centres[-1]) > 1
            names += [_pucker_name(site, shape, centre) if several else shape for centre in centres[-1]]
    return Wells(tuple(names), partial(_puckers, centres))


def _pucker_name(site: Site, shape: str, phase: float) -> str:
    """A five-ring is named by the flap of the nearest envelope. A boat has two flat torsions."""
    torsions = np.cos(phase + 2 * math.tau / site.width * np.arange(site.width))
    flattest = int(np.abs(torsions).argmin())
    if site.width == 5:
        return f"envelope({site.names[flattest - 1]}{'+' if torsions[flattest - 3] > 0 else '−'})"
    twisted = site.width == 6 and abs(float(torsions[flattest])) > math.sin(math.pi / 12)
    return f"{'twist-' * twisted}{shape}({_degrees(phase)})"


def _puckers(centres: list[NDArray[np.float64]], torsions: Angles) -> Assignment:
    family, phase, inside = _waves(torsions)
    states, first = np.zeros_like(family), 0
    for index, wells in enumerate(centres):
        members = family == index
        nearest, near = _rotamers(wells, 1, phase[members, None])
        states[members] = first + nearest
        inside[members] &= near | (len(wells) == 1)
        first += len(wells)
    return states, inside


def _basins(angles: Angles) -> Assignment:
    phi, psi = angles[..., 0], angles[..., 1]
    current = _basin_at(phi, psi)
    shifts = -BASIN_MARGIN, BASIN_MARGIN
    inside = np.all([_basin_at(phi + left, psi + up) == current for left in shifts for up in shifts], axis=0)
    return current, inside


def _basin_at(phi: NDArray[np.floating], psi: NDArray[np.floating]) -> NDArray[np.int64]:
    return np.select(
        [_between(phi, *LEFT_HANDED_PHI), _between(psi, *HELICAL_PSI)],
        [BASINS.index("αL"), BASINS.index("αR")],
        BASINS.index("β/PPII"),
    )


def _between(angles: NDArray[np.floating], low: float, high: float) -> NDArray[np.bool_]:
    return (angles - low) % math.tau < high - low
