"""What a run shows: estimates, and a verdict on whether to trust them."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..runs.folder import Run
from ..runs.series import Estimate, Series, estimate
from ..runs.summary import Reading, acceptance, pooled_series, read_chains
from .observables import LABELS, Observer

MIN_EFFECTIVE_SAMPLES = 200
MAX_R_HAT = 1.05
MIN_FRAMES = 100
LOW_ACCEPTANCE = 0.3
_CONSTANT = 1e-5
"""A series that varies by less than this share of its size shows only the rounding of stored positions."""

OUTCOMES = {
    "accepted": "Accepted",
    "metropolis": "Rejected by the Metropolis test",
    "solver": "Rejected: the solve failed",
    "reversibility": "Rejected: the reverse step did not return",
    "nonfinite": "Rejected: the energy was not finite",
}


class Observable(NamedTuple):
    label: str
    chains: list[Series]
    estimate: Estimate


class Verdict(NamedTuple):
    converged: bool
    headline: str
    explanation: str


@dataclass(frozen=True)
class Findings:
    run: Run
    readings: list[Reading]
    outcomes: Counter[str]
    observables: list[Observable]
    observer: Observer
    verdict: Verdict
    notes: list[str]

    @property
    def frames(self) -> int:
        return sum(reading.frames for reading in self.readings)


def examine(run: Run) -> Findings:
    """Read a run, finished or not, once through."""
    chains, notes = {}, []
    for index in range(run.settings.chains):
        try:
            chains[index] = run.chain(index)
        except ValueError as error:
            notes.append(f"Chain {index} is left out: {error}.")
    observer = Observer(run.topology)
    readings = read_chains(run, chains, observer)
    if not any(reading.frames for reading in readings):
        raise ValueError(" ".join([f"the run in {run.path} has no frames to analyze.", *notes]))
    observables = [
        Observable(label, series, estimate(series))
        for name, label in LABELS.items()
        if _varies(series := pooled_series(readings).get(name, []))
    ]
    outcomes = sum((reading.outcomes for reading in readings), Counter[str]())
    frames = min(reading.frames for reading in readings if reading.series)
    notes += _notes(run, readings, outcomes)
    if (trans := pooled_series(readings).get("trans")) and not _varies(trans):
        notes.append("No torsion entered or left trans. If the model has other wells, they were not sampled.")
    verdict = judge(observables, frames)
    if verdict.converged and sum(bool(reading.series) for reading in readings) < run.settings.chains:
        verdict = Verdict(False, "Too early to judge", "The chains that are left out might disagree.")
    return Findings(run, readings, outcomes, observables, observer, verdict, notes)


def _varies(chains: list[Series]) -> bool:
    values = np.array([series.thinned for series in chains])
    return values.size == 1 or (values.size > 0 and np.ptp(values) > _CONSTANT * np.abs(values).max())


def judge(observables: list[Observable], frames: int) -> Verdict:
    """Judge by the worst observable. `frames` is the length of one chain."""
    if frames < MIN_FRAMES:
        return Verdict(
            False, "Too short to judge", f"That takes {MIN_FRAMES} frames a chain, and there are {frames}."
        )
    judged = [item for item in observables if math.isfinite(item.estimate.effective_samples)]
    if not judged:
        return Verdict(False, "Not converged", "Nothing that is measured changes over the run.")
    fewest = min(judged, key=lambda item: item.estimate.effective_samples)
    widest = max(judged, key=lambda item: item.estimate.r_hat)
    samples, r_hat = fewest.estimate.effective_samples, widest.estimate.r_hat
    compared = "chains" if len(widest.chains) > 1 else "parts of the chain"
    problems = []
    if r_hat > MAX_R_HAT:
        problems.append(
            f"{widest.label}: the {compared} disagree, with R-hat {r_hat:.2f} (limit {MAX_R_HAT})."
        )
    if samples < MIN_EFFECTIVE_SAMPLES:
        factor = math.ceil(MIN_EFFECTIVE_SAMPLES / samples)
        problems.append(
            f"{fewest.label}: {samples:.0f} effective samples, of {MIN_EFFECTIVE_SAMPLES} needed. "
            f"Sample at least {factor} times as long, with --extend."
        )
    if problems:
        return Verdict(False, "Not converged", " ".join(problems))
    return Verdict(
        True,
        "Looks converged",
        f"Every observable has at least {math.floor(samples):,} effective samples, and the {compared} agree. "
        "No test can show a state that was never visited.",
    )


def _notes(run: Run, readings: list[Reading], outcomes: Counter[str]) -> list[str]:
    notes = []
    if any(reading.frames < run.settings.frames for reading in readings):
        notes.append("The run is not finished. Only frames up to the last checkpoints are read.")
    used = {reading.frames for reading in readings if reading.series}
    if len(used) > 1:
        notes.append(f"The estimates use the first {min(used):,} frames of each chain.")
    if short := [str(reading.index) for reading in readings if not reading.series]:
        notes.append(f"Chains left out of the estimates, for too few frames: {', '.join(short)}.")
    if acceptance(outcomes) < LOW_ACCEPTANCE:
        notes.append("Few proposals are accepted. A smaller step, or tuning, would sample faster.")
    return notes
