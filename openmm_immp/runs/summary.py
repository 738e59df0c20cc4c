"""Reading the chains of a run in chunks, and summary.json."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import analysis
from .chain import CAUSES
from .chain_files import ChainFiles
from .folder import SUMMARY, Run
from .series import Series, estimate, stride_for
from .storage import dump_document, stamped, write_text

CHUNK_FRAMES = 2000
CHUNK_POINTS = 500_000
"""A chunk holds at most this many atom positions, unless one frame has more."""

Measure = Callable[[Any], dict[str, NDArray[np.float64]]]
"""Turns a piece of trajectory into one value a frame for each observable."""

END_TO_END, POTENTIAL = "end_to_end_nm", "potential_kj_per_mol"


@dataclass
class Reading:
    """What is kept of one chain."""

    index: int
    frames: int
    outcomes: Counter[str] = field(default_factory=Counter)
    """Proposals by their fate: "accepted", or the cause of rejection."""
    series: dict[str, Series] = field(default_factory=dict)


def acceptance(outcomes: Counter[str]) -> float:
    return outcomes["accepted"] / outcomes.total() if outcomes.total() else math.nan


def read_chains(run: Run, chains: dict[int, ChainFiles], measure: Measure) -> list[Reading]:
    """Read all stored frames once.

    Statistics need chains of one length. Series are cut to the shortest chain that has at least half the
    frames of the longest, and chains shorter than that get none.
    """
    import mdtraj

    topology = mdtraj.Topology.from_openmm(run.topology)
    chunk = max(1, min(CHUNK_FRAMES, CHUNK_POINTS // topology.n_atoms))
    readings = [Reading(index, files.progress.frames) for index, files in chains.items()]
    longest = max((reading.frames for reading in readings), default=0)
    length = min((reading.frames for reading in readings if 2 * reading.frames >= longest), default=0)
    for reading in readings:
        if not reading.frames:
            continue
        files = chains[reading.index]
        for log, frames in zip(files.read_log(chunk), files.read_frames(topology, chunk), strict=True):
            reading.outcomes.update({cause: int(log[f"rejected_{cause}"].sum()) for cause in CAUSES})
            reading.outcomes.update(accepted=int(log["accepted"].sum()))
            if reading.frames < length:
                continue
            for name, values in ({POTENTIAL: log[POTENTIAL]} | measure(frames)).items():
                if name not in reading.series:
                    reading.series[name] = Series(length, stride_for(length))
                reading.series[name].extend(values)
    return readings


def pooled_series(readings: list[Reading]) -> dict[str, list[Series]]:
    """For each observable, the series of all chains that have one."""
    used = [reading.series for reading in readings if reading.series]
    return {name: [series[name] for series in used] for name in (used[0] if used else ())}


def end_to_end(frames: Any) -> dict[str, NDArray[np.float64]]:
    """The mean over all molecules that have two ends."""
    lengths = analysis.endToEndLength(frames)
    return {END_TO_END: lengths.mean(axis=1)} if lengths.size else {}


def write_summary(run: Run, chains: dict[int, ChainFiles], failures: dict[int, Exception]) -> dict[str, Any]:
    readings = {reading.index: reading for reading in read_chains(run, chains, end_to_end)}
    outcomes = sum((reading.outcomes for reading in readings.values()), Counter[str]())
    records = []
    for index in range(run.settings.chains):
        reading = readings.get(index, Reading(index, 0))
        records.append(
            {
                "frames": reading.frames,
                "acceptance": _finite(acceptance(reading.outcomes)),
                "error": describe(failures[index]) if index in failures else None,
            }
        )
    observables = {
        name: {key: _finite(value) for key, value in estimate(series)._asdict().items()}
        for name, series in pooled_series(list(readings.values())).items()
    }
    summary = stamped(
        "summary",
        {
            "name": run.name,
            "complete": not failures,
            "atoms": run.topology.getNumAtoms(),
            "settings": asdict(run.settings),
            "frames": sum(reading.frames for reading in readings.values()),
            "acceptance": _finite(acceptance(outcomes)),
            "rejections": {cause: outcomes[cause] for cause in CAUSES},
            "observables": observables,
            "chains": records,
        },
    )
    write_text(run.path / SUMMARY, dump_document(summary))
    return summary


def describe(error: BaseException) -> str:
    return " ".join(str(error).split()) or type(error).__name__


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
