"""The figures of the report, as PNG data. No text of the user's is drawn into them.

A chain has one colour in all of them, and what is pooled over the chains is grey.
"""

import base64
import io
import math
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, LogNorm, to_hex
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator
from numpy.typing import NDArray

from .. import analysis
from ..analysis.estimates import MIN_POINTS
from ..analysis.exchanges import Exchanges
from ..analysis.populations import Populations
from ..analysis.profiles import free_energy_profile, slow_angles
from ..analysis.wells import HELICAL_PSI, LEFT_HANDED_PHI
from ..units import BOLTZMANN
from .findings import Observable
from .observables import EDGES

DPI = 150
POOLED = "0.35"
_PALETTE = [to_hex(colormaps["tab10"](index)) for index in range(10) if index != 7]  # Not its grey.
_TRACE_POINTS = 2000
_DEGREE_TICKS = range(-180, 181, 60)


def chain_colour(index: int) -> str:
    return _PALETTE[index % len(_PALETTE)]


def observable_figure(observable: Observable, indices: list[int], point_ps: float) -> str:
    """The trace, distribution and autocorrelation of one observable. `indices` number its chains."""
    figure = Figure(figsize=(10, 2.5), layout="constrained")
    trace, histogram, correlation = figure.subplots(1, 3, width_ratios=(2, 1, 1))
    values = np.array([series.thinned for series in observable.chains])
    times = point_ps * np.arange(values.shape[1])
    skip = 1 + len(times) // _TRACE_POINTS
    edges = _bin_edges(values)
    for index, chain in zip(indices, values, strict=True):
        colour = chain_colour(index)
        trace.plot(times[::skip], chain[::skip], color=colour, linewidth=0.5, alpha=0.8)
        histogram.stairs(100 * np.histogram(chain, edges)[0] / len(chain), edges, color=colour)
    trace.set(xlabel="Time (ps)", ylabel=observable.label)
    trace.margins(x=0)
    histogram.set(xlabel=observable.label, ylabel="Frames (%)")
    histogram.locator_params(axis="x", nbins=4)
    correlation.set(xlabel="Lag (ps)", ylabel="Autocorrelation")
    correlation.axhline(0, color="0.7", linewidth=0.8)
    if values.shape[1] >= MIN_POINTS:
        curve = analysis.autocorrelation(values, values.shape[1] // 2)
        decayed = np.flatnonzero(curve < 0.05)
        shown = curve[: max(10, 3 * decayed[0])] if len(decayed) else curve
        correlation.plot(times[: len(shown)], shown, color=POOLED)
    return encode(figure)


def _bin_edges(values: NDArray[np.float64], bins: int = 40) -> NDArray[np.float64]:
    """Equal bins, or one for each level of a series that takes few values."""
    levels = np.unique(values.round(9))
    if not 1 < len(levels) <= 2 * bins:
        return np.histogram_bin_edges(values, bins)
    width = max(np.diff(levels).min(), np.ptp(levels) / (2 * bins))
    return np.arange(levels[0] - width / 2, levels[-1] + width, width)


def site_figure(item: Populations, indices: list[int], point_ps: float) -> str:
    """The course of a site's slow angles in its first copy."""
    angles = slow_angles(item)
    figure = Figure(figsize=(10, 0.4 + 1.4 * len(angles)), layout="constrained")
    grid = figure.subplots(len(angles), sharex=True, squeeze=False)[:, 0]
    times = point_ps * np.arange(len(item.angles))
    skip = 1 + len(times) // _TRACE_POINTS
    for trace, (name, values) in zip(grid, angles.items(), strict=True):
        degrees = np.degrees(values[::skip, :, 0])
        start = _emptiest_angle(degrees)
        for index, chain in zip(indices, (degrees.T - start) % 360 + start, strict=True):
            trace.plot(times[::skip], chain, ".", color=chain_colour(index), markersize=3, markeredgewidth=0)
        trace.set_yticks(*_circle_ticks(start))
        trace.set(ylabel=f"{name} (degrees)", ylim=(start, start + 360))
        trace.margins(x=0)
    grid[-1].set(xlabel="Time (ps)")
    return encode(figure)


def profile_figure(item: Populations, kelvin: float) -> str:
    """The free energy along a site's slow angles. It is dashed, with no band, unless the populations hold."""
    angles, kt = slow_angles(item), BOLTZMANN * kelvin
    figure = Figure(figsize=(3.1 * len(angles), 2.3), layout="constrained")
    for axes, (name, values) in zip(
        figure.subplots(1, len(angles), squeeze=False)[0], angles.items(), strict=True
    ):
        profile = free_energy_profile(values, item.states.weights)
        start = _emptiest_angle(np.degrees(values))
        degrees = (np.degrees(profile.angles) - start) % 360 + start
        order = np.argsort(degrees)
        energy, error = kt * profile.free_energy[order], kt * profile.error[order]
        trusted = not (item.stuck or item.unsupported)
        axes.plot(
            degrees[order], energy, ".-" if trusted else ".--", color=POOLED, markersize=3, linewidth=1.2
        )
        if trusted:
            axes.fill_between(degrees[order], energy - error, energy + error, color="0.8", linewidth=0)
        axes.set_xticks(*_circle_ticks(start))
        axes.set(xlabel=f"{name} (degrees)", ylabel="Free energy (kJ/mol)", xlim=(start, start + 360))
    return encode(figure)


def replicas_figure(chain: Exchanges, index: int) -> str:
    """The journey of one replica up and down the ladder, and where all replicas spent their time."""
    figure = Figure(figsize=(10, 2.2), layout="constrained")
    journey, stays = figure.subplots(1, 2, width_ratios=(3, 1), sharey=True)
    count = len(chain.ladder)
    journey.plot(
        chain.rungs[: _TRACE_POINTS // 4, 0], color=chain_colour(index), linewidth=0.8, drawstyle="steps"
    )
    journey.set_yticks(range(count), [f"{kelvin:.0f}" for kelvin in chain.ladder])
    journey.set(xlabel="Replica 0 (frame)", ylabel="Rung (K)")
    journey.margins(x=0)
    shares = 100 * (chain.rungs == np.arange(count)[:, None, None]).mean(axis=1)
    mesh = stays.pcolormesh(range(count), range(count), shares, cmap="Greys", vmin=0)
    stays.set(xlabel="Replica (number)", xticks=range(0, count, 1 + count // 10))
    figure.colorbar(mesh, label="Frames (%)")
    return encode(figure)


def _circle_ticks(start: int) -> tuple[range, list[str]]:
    ticks = range(start + 60, start + 360, 120)
    return ticks, [str(180 - (180 - tick) % 360).replace("-", "−") for tick in ticks]


def _emptiest_angle(degrees: NDArray[np.floating]) -> int:
    """The multiple of 60° at which to cut the circle open, so that no well is split."""
    nearest = np.rint(degrees.ravel() / 60).astype(int) % 6
    return 60 * int(np.bincount(nearest, minlength=6).argmin())


def ramachandran_figure(counts: NDArray[np.float64]) -> str:
    """The histogram of φ and ψ over all residues, with the borders of the basins."""
    figure = Figure(figsize=(5.6, 4.4), layout="compressed")
    axes = figure.subplots()
    edges = np.degrees(EDGES)
    greys = ListedColormap(colormaps["Greys"](np.linspace(0.2, 1, 64)))
    shares = np.ma.masked_equal(100 * counts.T / counts.sum(), 0)
    norm = LogNorm(shares.min(), max(2 * shares.min(), shares.max()))
    mesh = axes.pcolormesh(edges, edges, shares, norm=norm, cmap=greys)
    axes.set(xlabel="φ (degrees)", ylabel="ψ (degrees)", aspect="equal")
    axes.set(xticks=_DEGREE_TICKS, yticks=_DEGREE_TICKS, xlim=(-180, 180), ylim=(-180, 180))
    _draw_basins(axes)
    figure.colorbar(
        mesh, label="Population of a 5° × 5° cell (%)", format="%g", ticks=LogLocator(subs=(1, 3))
    ).minorticks_off()
    return encode(figure)


def _draw_basins(axes: Axes) -> None:
    left, right = map(math.degrees, LEFT_HANDED_PHI)
    bottom, top = map(math.degrees, HELICAL_PSI)
    style: dict[str, Any] = {"colors": "black", "linewidths": 0.7, "linestyles": "dashed"}
    axes.vlines([left, right], -180, 180, **style)
    axes.hlines([bottom, top] * 2, [-180, -180, right, right], [left, left, 180, 180], **style)
    for name, x, y in ("β/PPII", left, top), ("αR", left, bottom), ("αL", right, bottom):
        axes.text(x - 4, y + 4, name, ha="right", va="bottom", weight="bold")


def encode(figure: Figure) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=DPI, metadata={"Software": None})
    return png_address(data.getvalue())


def png_address(data: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(data).decode()}"
