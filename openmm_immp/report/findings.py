"""What a run shows: estimates, populations, and a verdict on whether to trust them."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..analysis.sites import MAX_ANGLES, find_sites
from ..runs.folder import Run
from ..runs.identity import species_changes
from ..runs.series import MAX_R_HAT, Estimate, Series
from ..runs.summary import (
    Reading,
    acceptance,
    conformation_caveat,
    first_frame,
    pooled_angles,
    pooled_series,
    read_chains,
    supported_estimate,
)
from .observables import LABELS, Observer
from .populations import MAX_CONFORMER_BONDS, Conformers, Populations, conformers_of
from .wording import listed

MIN_EFFECTIVE_SAMPLES = 200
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
    frame: Any
    """One structure, as an mdtraj Trajectory."""
    readings: list[Reading]
    outcomes: Counter[str]
    observables: list[Observable]
    populations: list[Populations]
    observer: Observer
    verdict: Verdict
    notes: list[str]

    @property
    def frames(self) -> int:
        return sum(reading.frames for reading in self.readings)

    @property
    def chains_used(self) -> list[int]:
        """The numbers of the chains that are in the estimates."""
        return [reading.index for reading in self.readings if reading.series]

    @property
    def stride(self) -> int:
        """The frames from one kept point to the next."""
        return next(iter(pooled_series(self.readings).values()))[0].stride

    @property
    def point_ps(self) -> float:
        """The time from one kept point to the next."""
        return self.stride * self.run.settings.interval * self.run.settings.step_size_ps

    def of_kind(self, kind: str) -> list[Populations]:
        return [item for item in self.populations if item.site.kind == kind]

    @cached_property
    def molecules(self) -> list[tuple[list[Populations], Conformers | None]]:
        """The rotatable bonds of each molecule that is no peptide, and its conformers if they are few."""
        molecules: dict[int, list[Populations]] = {}
        for bond in self.of_kind("bond"):
            molecules.setdefault(bond.site.molecule, []).append(bond)
        kelvin = self.run.settings.temperature_k
        return [
            (bonds, conformers_of(bonds, kelvin) if len(bonds) <= MAX_CONFORMER_BONDS else None)
            for bonds in molecules.values()
        ]


def examine(run: Run) -> Findings:
    """Read a run, finished or not, once through."""
    chains, notes = {}, []
    for index in range(run.settings.chains):
        try:
            chains[index] = run.chain(index)
        except ValueError as error:
            notes.append(f"Chain {index} is left out: {error}.")
    notes += [f"{remark}." for files in chains.values() for remark in files.remarks] + run.restarts
    frame = first_frame(run, chains)
    if frame is None:
        raise ValueError(" ".join([f"the run in {run.path} has no frames to analyze.", *notes]))
    sites, left_out = find_sites(frame)
    if left_out:
        notes.append(f"Only the first {MAX_ANGLES:,} torsions are followed, which leaves out {left_out:,}.")
    observer = Observer(frame.topology, sites)
    readings = read_chains(run, chains, observer, sites)
    populations = list(map(Populations.of, sites, pooled_angles(readings)))
    states = [item.states for item in populations]
    observables = [
        Observable(label, series, supported_estimate(series, states))
        for name, label in LABELS.items()
        if _varies(series := pooled_series(readings).get(name, []))
    ]
    outcomes = sum((reading.outcomes for reading in readings), Counter[str]())
    notes += _run_notes(run, readings, outcomes) + _state_notes(populations)
    verdict = judge(observables, populations, min(reading.frames for reading in readings if reading.series))
    if verdict.converged and sum(bool(reading.series) for reading in readings) < run.settings.chains:
        verdict = Verdict(False, "Too early to judge", "The chains that are left out might disagree.")
    if changes := species_changes(run, chains):
        verdict = Verdict(False, "Not the molecule that was given", " ".join(changes[:2]))
    return Findings(run, frame, readings, outcomes, observables, populations, observer, verdict, notes)


def slowest_first(populations: list[Populations]) -> list[Populations]:
    """By the passages of one copy. Bonds with a single well have none to make, and are left out."""
    return sorted(
        (item for item in populations if not item.has_one_well),
        key=lambda item: item.states.passages / len(item.site.atoms),
    )


def _varies(chains: list[Series]) -> bool:
    values = np.array([series.thinned for series in chains])
    return values.size == 1 or (values.size > 0 and np.ptp(values) > _CONSTANT * np.abs(values).max())


def judge(observables: list[Observable], populations: list[Populations], frames: int) -> Verdict:
    """Judge by the worst observable and the slowest site. `frames` is the length of one chain."""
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
        problems.append(
            f"{fewest.label}: {math.floor(samples)} effective samples, of {MIN_EFFECTIVE_SAMPLES} needed."
        )
    if caveat := conformation_caveat([item.states for item in populations]):
        problems.append(f"{caveat.capitalize()}. If the model has other wells, they were not sampled.")
    elif slow := [item.site.label for item in slowest_first(populations) if item.unsupported]:
        problems.append(f"Too slow to give populations with error bars: {listed(slow)}.")
    if problems:
        factor = max(2, math.ceil(MIN_EFFECTIVE_SAMPLES / samples))
        advice = f"Sample at least {factor} times as long, with --extend."
        return Verdict(False, "Not converged", " ".join([*problems, advice]))
    return Verdict(
        True,
        "Looks converged",
        f"Every observable has at least {math.floor(samples):,} effective samples, and the {compared} agree. "
        "No test can show a state that was never visited.",
    )


def _run_notes(run: Run, readings: list[Reading], outcomes: Counter[str]) -> list[str]:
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


def _state_notes(populations: list[Populations]) -> list[str]:
    unvisited = [
        f"{name} of {item.site.label}"
        for item in populations
        for name, share in zip(item.states.names, item.shares, strict=True)
        if not share.mean
    ]
    confined = [item.site.label for item in populations if item.has_one_well and not item.states.unhindered]
    notes = []
    if unvisited:
        notes.append(f"Never visited: {listed(unvisited)}.")
    if confined:
        notes.append(f"Seen in one well only, and may have others: {listed(confined)}.")
    return notes
