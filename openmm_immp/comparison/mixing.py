"""How much a run has mixed: the passages of its slow coordinates, and the diffusion of its molecules."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.passages import NO_CORE, last_core, passage_frames
from ..analysis.site import Site
from ..analysis.sites import find_sites, measure_sites
from ..analysis.wells import wells_of
from ..core.graphs import molecules

_FEWEST_BLOCKS, _BLOCKS = 4, 10
_FASTEST = 0.2
"""Passages a frame. What changes more often is not slow, and its count would only measure the frames."""
_FEWEST_MOLECULES, _MOST_MOLECULES = 8, 200
_LAGS = 2, 6
"""In frames. Diffusion is the growth of the squared displacement between them, past the free flight."""


class Rate(NamedTuple):
    """Of mixing, in one frame."""

    mean: float
    error: float
    passages: int | None
    """How many it rests on."""


def _rate(series: NDArray[Any], counted: bool) -> Rate:
    """The error is that of blocks, since passages come in bursts, and at least that of a count."""
    count = int(series.sum()) if counted else None
    blocks = min(_BLOCKS, len(series) // max(_LAGS))
    if blocks < _FEWEST_BLOCKS:
        return Rate(math.nan, math.nan, count)
    error = np.std([block.mean() for block in np.array_split(series, blocks)], ddof=1) / math.sqrt(blocks)
    return Rate(float(series.mean()), max(float(error), math.sqrt(count or 0) / len(series)), count)


class Track:
    """What is kept of one run's frames. `like` is an mdtraj Trajectory of the first structure."""

    def __init__(self, like: Any, sites: list[Site] | None = None) -> None:
        self._like, self.sites = like, find_sites(like)[0] if sites is None else sites
        found = molecules(like.n_atoms, [(a.index, b.index) for a, b in like.topology.bonds])
        is_liquid = like.unitcell_vectors is not None and len(found) >= _FEWEST_MOLECULES
        self._molecules = found[:: math.ceil(len(found) / _MOST_MOLECULES)] if is_liquid else []
        self.angles: list[list[NDArray[np.float32]]] = [[] for _ in self.sites]
        self._moves: list[NDArray[np.float64]] = []
        self._last: NDArray[np.float64] | None = None

    def add(self, positions: NDArray[np.float64], box: NDArray[np.float64]) -> None:
        self._like.xyz[0] = positions
        for kept, angles in zip(self.angles, measure_sites(self.sites, self._like), strict=True):
            kept.append(angles[0])
        if self._molecules and self._last is not None:
            moves = positions - self._last
            moves -= np.rint(moves @ np.linalg.inv(box)) @ box
            self._moves.append(np.array([moves[atoms].mean(axis=0) for atoms in self._molecules]))
        self._last = positions

    def diffusion(self) -> Rate | None:
        """In nm², if this is a liquid."""
        if not self._molecules:
            return None
        short, long = _LAGS
        path, starts = np.cumsum(self._moves, axis=0), len(self._moves) - long
        if starts <= 0:
            return _rate(np.empty(0), False)
        near, far = (((path[lag:][:starts] - path[:starts]) ** 2).sum(axis=2).mean(axis=1) for lag in _LAGS)
        return _rate((far - near) / (long - short), False)


def mixing_rates(tracks: Sequence[Track]) -> dict[str, list[Rate]]:
    """By the name of the measure, one rate for each run. All runs are judged by the same wells."""
    counts: dict[str, list[NDArray[np.int64]]] = {}
    for index, site in enumerate(tracks[0].sites):
        angles = [np.array(track.angles[index]) for track in tracks]
        wells, found = wells_of(site, np.concatenate(angles)), []
        for own in angles:
            states, inside = wells.assign(own[..., : site.width])
            found.append(passage_frames(last_core(np.where(inside, states, NO_CORE))))
        if np.concatenate(found).sum() <= _FASTEST * sum(each.size for each in found):
            earlier = counts.get(site.kind, [0] * len(tracks))
            counts[site.kind] = [total + each.sum(axis=1) for total, each in zip(earlier, found, strict=True)]
    rates = {f"{kind} passages": [_rate(each, True) for each in series] for kind, series in counts.items()}
    if diffusion := [rate for track in tracks if (rate := track.diffusion()) is not None]:
        rates["diffusion"] = diffusion
    return rates
