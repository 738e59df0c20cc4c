"""The figures of the report, as PNG data. No text of the user's is drawn into them."""

import base64
import io

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from numpy.typing import NDArray

from .. import analysis
from ..runs.series import MIN_POINTS
from .findings import Observable
from .observables import EDGES

_TRACE_POINTS = 2000
_MAX_LEGEND = 8
_AXIS_LABELS = {
    "bond": "Bond length (nm)",
    "angle": "Angle (degrees)",
    "torsion": "Heavy-atom torsion (degrees)",
}


def observable_figure(observable: Observable, indices: list[int], frame_ps: float) -> str:
    """The trace, distribution and autocorrelation of one observable. `indices` number its chains."""
    figure = Figure(figsize=(10, 2.4), layout="constrained")
    trace, histogram, correlation = figure.subplots(1, 3, width_ratios=(2, 1, 1))
    values = np.array([series.thinned for series in observable.chains])
    times = frame_ps * (1 + observable.chains[0].stride * np.arange(values.shape[1]))
    skip = 1 + len(times) // _TRACE_POINTS
    edges = _bin_edges(values)
    for index, chain in zip(indices, values, strict=True):
        colour = f"C{index % 10}"
        trace.plot(times[::skip], chain[::skip], color=colour, linewidth=0.5, alpha=0.8)
        histogram.stairs(
            np.histogram(chain, edges, density=True)[0], edges, color=colour, label=f"chain {index}"
        )
    trace.set(xlabel="Time (ps)")
    histogram.set(xlabel=observable.label, ylabel="Density")
    correlation.set(xlabel="Lag (ps)", ylabel="Autocorrelation")
    correlation.axhline(0, color="0.7", linewidth=0.8)
    if values.shape[1] >= MIN_POINTS:
        curve = analysis.autocorrelation(values, values.shape[1] // 2)
        decayed = np.flatnonzero(curve < 0.05)
        shown = curve[: max(10, 3 * decayed[0])] if len(decayed) else curve
        correlation.plot(times[: len(shown)] - times[0], shown, color="0.2")
    if 1 < len(values) <= _MAX_LEGEND:
        figure.legend(loc="outside upper right", ncols=len(values), frameon=False)
    return _encode(figure)


def _bin_edges(values: NDArray[np.float64], bins: int = 40) -> NDArray[np.float64]:
    """Equal bins, or one for each level of a series that takes few values."""
    levels = np.unique(values)
    if not 1 < len(levels) <= 2 * bins:
        return np.histogram_bin_edges(values, bins)
    width = max(np.diff(levels).min(), np.ptp(levels) / (2 * bins))
    return np.arange(levels[0] - width / 2, levels[-1] + width, width)


def coordinates_figure(histograms: dict[str, NDArray[np.float64]]) -> str:
    """The distributions of all bonds, angles and torsions."""
    figure = Figure(figsize=(10, 2.6), layout="constrained")
    for position, (kind, counts) in enumerate(histograms.items(), 1):
        axes = figure.add_subplot(1, 3, position)
        edges = EDGES[kind] if kind == "bond" else np.degrees(EDGES[kind])
        axes.stairs(counts / counts.sum() / np.diff(edges), edges, fill=True)
        axes.set(xlabel=_AXIS_LABELS[kind], ylabel="Density")
        if kind == "torsion":
            axes.set(xlim=(-180, 180), xticks=range(-180, 181, 90))
        else:
            filled, margin = np.flatnonzero(counts), 10 * (edges[1] - edges[0])
            axes.set_xlim(edges[filled[0]] - margin, edges[filled[-1] + 1] + margin)
            axes.locator_params(axis="x", nbins=5)
    return _encode(figure)


def ramachandran_figure(counts: NDArray[np.float64]) -> str:
    figure = Figure(figsize=(5.4, 4.4), layout="constrained")
    axes = figure.subplots()
    edges = np.degrees(EDGES["torsion"])
    mesh = axes.pcolormesh(
        edges, edges, np.ma.masked_equal(counts.T, 0), norm=LogNorm(1, max(2, counts.max()))
    )
    ticks = range(-180, 181, 90)
    axes.set(xlabel="φ (degrees)", ylabel="ψ (degrees)", xticks=ticks, yticks=ticks, aspect="equal")
    figure.colorbar(mesh, label="Count")
    return _encode(figure)


def _encode(figure: Figure) -> str:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=150, metadata={"Software": None})
    return f"data:image/png;base64,{base64.b64encode(data.getvalue()).decode()}"
