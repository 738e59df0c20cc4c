"""Reading the chains of a run in chunks, and summary.json."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import analysis
from ..analysis.bonds import TYPICAL_FRAMES
from ..analysis.census import hottest_of
from ..analysis.estimates import Estimate
from ..analysis.exchanges import Exchanges
from ..analysis.populations import Populations, populations_of
from ..analysis.site import Site
from ..analysis.sites import find_sites, measure_sites
from ..analysis.states import Timeline
from ..analysis.verdict import conformation_caveat
from .chain import BIAS_COLUMN, CAUSES
from .chain_files import REPLICAS, ChainFiles
from .folder import SUMMARY, Run
from .identity import species_changes
from .replica_file import read_records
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
    angles: list[NDArray[np.float32]] = field(default_factory=list)
    """For each site, its angles (points, copies, torsions) in the frames that the series keep."""
    bias: float = math.nan
    """The last estimate in its log, in kT an atom."""


def acceptance(outcomes: Counter[str]) -> float:
    return outcomes["accepted"] / outcomes.total() if outcomes.total() else math.nan


def mean_bias(readings: Iterable[Reading]) -> float | None:
    """In kT an atom, if any chain has an estimate."""
    known = [reading for reading in readings if math.isfinite(reading.bias)]
    frames = sum(reading.frames for reading in known)
    return sum(reading.bias * reading.frames for reading in known) / frames if frames else None


def describe_bias(bias: float | None) -> str:
    if bias is None:
        return "the steps have a time-step error, of unknown size"
    return f"by the run's own estimate, the potential energy is off by about {bias:+.2g} kT an atom"


def first_frames(run: Run, chains: dict[int, ChainFiles]) -> Any:
    """The first few stored frames as an mdtraj Trajectory, or None if there is none."""
    import mdtraj

    for files in chains.values():
        if files.progress.frames:
            topology = mdtraj.Topology.from_openmm(run.topology)
            return next(files.read_frames(topology, min(TYPICAL_FRAMES, chunk_for(topology))))
    return None


def chunk_for(topology: Any) -> int:
    """How many frames to read at a time."""
    return max(1, min(CHUNK_FRAMES, CHUNK_POINTS // topology.n_atoms))


def read_chains(
    run: Run, chains: dict[int, ChainFiles], measure: Measure, sites: list[Site]
) -> list[Reading]:
    """Read all stored frames once.

    Statistics need chains of one length. Series are cut to the shortest chain that has at least half the
    frames of the longest, and chains shorter than that get none.
    """
    import mdtraj

    topology = mdtraj.Topology.from_openmm(run.topology)
    chunk = chunk_for(topology)
    readings = [Reading(index, files.progress.frames) for index, files in chains.items()]
    longest = max((reading.frames for reading in readings), default=0)
    length = min((reading.frames for reading in readings if 2 * reading.frames >= longest), default=0)
    stride = stride_for(length)
    for reading in readings:
        if not reading.frames:
            continue
        files = chains[reading.index]
        if reading.frames >= length:
            reading.angles = [
                np.zeros((length // stride, *site.atoms.shape[:2]), np.float32) for site in sites
            ]
        start = 0
        for log, frames in zip(files.read_log(chunk), files.read_frames(topology, chunk), strict=True):
            reading.outcomes.update({cause: int(log[f"rejected_{cause}"].sum()) for cause in CAUSES})
            reading.outcomes.update(accepted=int(log["accepted"].sum()))
            if BIAS_COLUMN in log:
                reading.bias = float(log[BIAS_COLUMN][-1])
            if reading.frames < length:
                continue
            for name, values in ({POTENTIAL: log[POTENTIAL]} | measure(frames)).items():
                if name not in reading.series:
                    reading.series[name] = Series(length, stride)
                reading.series[name].extend(values)
            points, places = np.divmod(start + np.arange(frames.n_frames), stride)
            kept = (places == 0) & (points < length // stride)
            for held, angles in zip(reading.angles, measure_sites(sites, frames), strict=True):
                held[points[kept]] = angles[kept]
            start += frames.n_frames
    return readings


def pooled_series(readings: list[Reading]) -> dict[str, list[Series]]:
    """For each observable, the series of all chains that have one."""
    used = [reading.series for reading in readings if reading.series]
    return {name: [series[name] for series in used] for name in (used[0] if used else ())}


def follow_sites(
    sites: list[Site], readings: list[Reading], topology: Any, exchanges: Mapping[int, Exchanges] | None
) -> list[Populations]:
    """What each site did in all chains that have series. A tempered run has `exchanges` for each chain."""
    used = [reading for reading in readings if reading.series]
    angles = [np.stack(chains, axis=1) for chains in zip(*(reading.angles for reading in used), strict=True)]
    if not angles or not exchanges:
        return populations_of(sites, angles, Timeline())
    tempered, stride = [exchanges[reading.index] for reading in used], used[0].series[POTENTIAL].stride
    replicas = np.stack([chain.replicas[::stride][: len(angles[0])] for chain in tempered], axis=1)
    return populations_of(sites, angles, Timeline(replicas), hottest_of(sites, topology, tempered))


def supported_estimate(series: list[Series], populations: list[Populations]) -> Estimate:
    """The mean of an observable, with an error only if the series and the conformations both support one."""
    found, caveat = estimate(series), conformation_caveat(populations)
    return found.without_error(caveat) if caveat and not found.caveat else found


def end_to_end(frames: Any) -> dict[str, NDArray[np.float64]]:
    """The mean over all molecules that have two ends."""
    lengths = analysis.endToEndLength(frames)
    return {END_TO_END: lengths.mean(axis=1)} if lengths.size else {}


def read_exchanges(run: Run, chains: dict[int, ChainFiles]) -> dict[int, Exchanges]:
    """What the replicas of each chain did. It is empty unless the run is tempered."""
    if (ladder := run.ladder) is None:
        return {}
    rest = ladder, run.settings.temperature_k, run.minimized_positions()
    return {
        i: read_records(files.path / REPLICAS, files.progress.frames, *rest) for i, files in chains.items()
    }


def _tempering(run: Run, exchanges: Mapping[int, Exchanges]) -> dict[str, Any]:
    if run.ladder is None:
        return {}
    chains, fit = [chain for chain in exchanges.values() if len(chain.rungs)], run.ladder["fit"]
    tests = sum(len(chain.rungs) + run.settings.equilibration // run.settings.interval for chain in chains)
    record = {
        "ladder_k": list(next(iter(exchanges.values())).ladder),
        "exchange_rates": np.mean([chain.rates for chain in chains], axis=0).tolist() if chains else None,
        "round_trips": sum(chain.round_trips for chain in chains),
        "surrogate_gap_kt": fit and fit["gap"],
        "costly_calls": fit and fit["calls"] + tests,
    }
    return {"tempering": record}


def write_summary(run: Run, chains: dict[int, ChainFiles], failures: dict[int, Exception]) -> dict[str, Any]:
    exchanges = read_exchanges(run, chains)
    frame = first_frames(run, chains)
    sites = [] if frame is None else find_sites(frame)[0]
    readings = {reading.index: reading for reading in read_chains(run, chains, end_to_end, sites)}
    populations = follow_sites(sites, list(readings.values()), frame and frame.topology, exchanges)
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
        name: _record(supported_estimate(series, populations))
        for name, series in pooled_series(list(readings.values())).items()
    }
    summary = stamped(
        "summary",
        {
            "name": run.name,
            "complete": not failures,
            "exact": run.settings.exact,
            "bias_kt_per_atom": 0.0 if run.settings.exact else mean_bias(readings.values()),
            "atoms": run.topology.getNumAtoms(),
            "settings": asdict(run.settings),
            "frames": sum(reading.frames for reading in readings.values()),
            "acceptance": _finite(acceptance(outcomes)),
            "rejections": {cause: outcomes[cause] for cause in CAUSES},
            "observables": observables,
            "chains": records,
            "species_changes": species_changes(run, chains),
            **_tempering(run, exchanges),
        },
    )
    write_text(run.path / SUMMARY, dump_document(summary))
    return summary


def describe(error: BaseException) -> str:
    return " ".join(str(error).split()) or type(error).__name__


def _record(found: Estimate) -> dict[str, float | str | None]:
    return {
        "mean": _finite(found.mean),
        "error": _finite(found.error),
        "effective_samples": _finite(found.effective_samples),
        "r_hat": _finite(found.r_hat),
        "caveat": found.caveat,
    }


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
