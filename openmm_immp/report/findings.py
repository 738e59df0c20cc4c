"""What a run shows: estimates, populations, and a verdict on whether to trust them."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.conformers import Conformer, Conformers
from ..analysis.estimates import Estimate
from ..analysis.exchanges import Exchanges
from ..analysis.populations import Populations
from ..analysis.sites import MAX_ANGLES, find_sites
from ..analysis.verdict import Verdict, judge, listed
from ..runs.chain_files import ChainFiles
from ..runs.folder import Run
from ..runs.identity import species_changes
from ..runs.series import Series
from ..runs.summary import (
    Reading,
    acceptance,
    chunk_for,
    describe_bias,
    first_frames,
    follow_sites,
    mean_bias,
    pooled_series,
    read_chains,
    read_exchanges,
    supported_estimate,
)
from .observables import LABELS, Observer

MAX_CONFORMER_SITES = 16
"""A molecule with more that change their state has too many conformers to list."""
MAX_CONFORMERS = 10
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


class Molecule(NamedTuple):
    parts: list[Populations]
    leading: list[Conformer]
    """Its most populated conformers, or none if it has too many."""
    visited: int

    @property
    def is_peptide(self) -> bool:
        return any(part.site.kind == "backbone" for part in self.parts)


@dataclass(frozen=True)
class Findings:
    run: Run
    chains: dict[int, ChainFiles]
    frame: Any
    """The first structures, as an mdtraj Trajectory."""
    readings: list[Reading]
    outcomes: Counter[str]
    observables: list[Observable]
    populations: list[Populations]
    observer: Observer
    verdict: Verdict
    notes: list[str]
    exchanges: list[Exchanges]
    """Of the chains used, if the run is tempered."""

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
    def molecules(self) -> list[Molecule]:
        """Each different molecule that has sites."""
        sites: dict[int, list[Populations]] = {}
        for item in self.populations:
            sites.setdefault(item.site.molecule, []).append(item)
        found = []
        for parts in sites.values():
            if sum(not part.settled for part in parts) > MAX_CONFORMER_SITES:
                found.append(Molecule(parts, [], 0))
            else:
                conformers = Conformers.of(parts)
                found.append(Molecule(parts, conformers.leading(MAX_CONFORMERS), len(conformers)))
        return found

    def examples(self, molecule: Molecule) -> list[NDArray[np.float32]]:
        """The positions of all atoms in the example of each leading conformer."""
        wanted = [
            (self.chains_used[item.example[1]], item.example[0] * self.stride) for item in molecule.leading
        ]
        found, topology = {}, self.frame.topology
        chunk = chunk_for(topology)
        for chain in {chain for chain, _ in wanted}:
            for number, frames in enumerate(self.chains[chain].read_frames(topology, chunk)):
                for place in wanted:
                    if (place[0], place[1] // chunk) == (chain, number):
                        found[place] = frames.xyz[place[1] % chunk].copy()
        return [found[place] for place in wanted]


def examine(run: Run) -> Findings:
    """Read a run, finished or not, once through."""
    chains, notes = {}, []
    for index in range(run.settings.chains):
        try:
            chains[index] = run.chain(index)
        except ValueError as error:
            notes.append(f"Chain {index} is left out: {error}.")
    notes += [f"{remark}." for files in chains.values() for remark in files.remarks] + run.restarts
    frame = first_frames(run, chains)
    if frame is None:
        raise ValueError(" ".join([f"the run in {run.path} has no frames to analyze.", *notes]))
    sites, left_out = find_sites(frame)
    if left_out:
        notes.append(f"Only the first {MAX_ANGLES:,} torsions are followed, which leaves out {left_out:,}.")
    observer = Observer(sites)
    readings = read_chains(run, chains, observer, sites)
    exchanges = read_exchanges(run, chains)
    populations = follow_sites(sites, readings, frame.topology, exchanges)
    observables = [
        Observable(label, series, supported_estimate(series, populations))
        for name, label in LABELS.items()
        if _varies(series := pooled_series(readings).get(name, []))
    ]
    outcomes = sum((reading.outcomes for reading in readings), Counter[str]())
    notes += _run_notes(run, readings, outcomes) + _state_notes(populations)
    used = [reading for reading in readings if reading.series]
    tempered = [exchanges[reading.index] for reading in used] if exchanges else []
    averages = {item.label: item.estimate for item in observables}
    verdict = judge(averages, populations, min(reading.frames for reading in used), len(used), tempered)
    if verdict.converged and not any(np.isfinite(found.effective_samples) for found in averages.values()):
        verdict = Verdict(False, "Not converged", "Nothing that is measured changes over the run.")
    if verdict.converged and len(used) < run.settings.chains:
        verdict = Verdict(False, "Too early to judge", "The chains that are left out might disagree.")
    if changes := species_changes(run, chains):
        verdict = Verdict(False, "Not the molecule that was given", " ".join(changes[:2]))
    return Findings(
        run, chains, frame, readings, outcomes, observables, populations, observer, verdict, notes, tempered
    )


def _varies(chains: list[Series]) -> bool:
    values = np.array([series.thinned for series in chains])
    return values.size == 1 or (values.size > 0 and np.ptp(values) > _CONSTANT * np.abs(values).max())


def _run_notes(run: Run, readings: list[Reading], outcomes: Counter[str]) -> list[str]:
    notes = []
    if not run.settings.exact:
        notes.append(f"Not exact: {describe_bias(mean_bias(readings))}. No error bar includes that.")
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
    assumed = [item for item in populations if item.site.mostly_trans and item.crossings is None]
    unvisited = [
        f"{name} of {item.site.label}"
        for item in populations
        for name, share in zip(item.states.names, item.states.populations, strict=True)
        if not share and item not in assumed and item.site.kind != "ring" and not item.site.locked
    ]
    notes = [f"Never visited: {listed(unvisited)}."] if unvisited else []
    if assumed:
        notes.append(f"Taken to stay trans, as is usual: {listed([item.site.label for item in assumed])}.")
    return notes
