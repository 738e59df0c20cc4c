"""The two integrators take turns, so that they meet the same machine."""

import math
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import openmm
from openmm import app

from ..inputs.model import Inputs, in_nanometers
from ..integrator import IMMPIntegrator
from ..runs.chain import derived_seed
from ..runs.collapse import CollapseError, collapse_headline
from ..runs.dynamics import create_simulation
from ..runs.settings import Settings
from . import recipe
from .mixing import Rate, Track, mixing_rates

FRAME = 0.48
"""In ps. A passage that is undone sooner changes nothing."""
FEWEST_PASSAGES = 10
_WARM_UP, _LONGEST_WARM_UP = 0.1, 100
"""As a share of the budget, and in frames."""
_TURN = 0.05
"""A turn lasts at least this share of the budget, so that each side runs on warm caches."""


class Budget(NamedTuple):
    """For each side. The one that is not given is infinite."""

    seconds: float = math.inf
    force_calls: float = math.inf


class Gain(NamedTuple):
    """IMMP's mixing over the recipe's. It is NaN if too little has happened."""

    per_call: float
    per_second: float
    relative_error: float
    passages: tuple[int, int] | None
    """The recipe's and IMMP's."""


class Side:
    """One Simulation, with what it has spent. Its first frame, which compiles kernels, is not counted."""

    def __init__(self, name: str, simulation: app.Simulation, step: float, settings: Settings) -> None:
        self.name, self.simulation, self.step = name, simulation, step
        self._is_immp = isinstance(simulation.integrator, IMMPIntegrator)
        length = settings.steps_per_proposal if self._is_immp else 1
        self.interval = length * max(1, round(FRAME / step / length))
        self._costly_group = 1 if settings.inner_steps > 1 else None
        self.reset()

    def reset(self) -> None:
        self.frames, self.seconds = 0, 0.0
        if self._is_immp:
            self.simulation.integrator.resetStatistics()

    @property
    def calls(self) -> int:
        if self._is_immp:
            return self.simulation.integrator.getNumForceEvaluations(self._costly_group)
        return self.frames * self.interval

    @property
    def picoseconds(self) -> float:
        return self.frames * self.interval * self.step

    def spent(self, budget: Budget) -> float:
        return max(self.seconds / budget.seconds, self.calls / budget.force_calls)

    def start_at(self, positions: Any, box: Any, kelvin: float, seed: int) -> None:
        context = self.simulation.context
        context.setPeriodicBoxVectors(*box)
        context.setPositions(positions)
        context.applyConstraints(1e-6)
        context.setVelocitiesToTemperature(kelvin, seed)

    def advance(self) -> tuple[Any, Any]:
        """Go to the next frame, and return its positions and box. Reading them waits for a device."""
        started, integrator = time.perf_counter(), self.simulation.integrator
        try:
            integrator.step(self.interval)
            state = self.simulation.context.getState(positions=True)
        except openmm.OpenMMException as error:
            raise RuntimeError(f"{self.name} stopped: {error}") from error
        self.frames, self.seconds = self.frames + 1, self.seconds + time.perf_counter() - started
        positions = in_nanometers(state.getPositions(asNumpy=True))
        if not np.abs(positions).max() < 1e6:
            raise RuntimeError(f"{self.name} blew up at its step of {1000 * self.step:g} fs")
        if self._is_immp:
            self._check_acceptance()
        return positions, in_nanometers(state.getPeriodicBoxVectors(asNumpy=True))

    def _check_acceptance(self) -> None:
        from ..diagnosis import diagnose

        proposals = self.simulation.integrator.getNumProposals()
        accepted = proposals - sum(self.simulation.integrator.getRejectionCounts().values())
        if headline := collapse_headline(accepted, proposals, 0, False):
            raise CollapseError(headline, str(diagnose(self.simulation)))

    def warm_up(self, budget: Budget) -> tuple[Any, Any]:
        pose = self.advance()
        self.reset()
        while self.spent(budget) < _WARM_UP and self.frames < _LONGEST_WARM_UP:
            pose = self.advance()
        self.reset()
        return pose


def race(
    minimized: Inputs, settings: Settings, budget: Budget, progress: Callable[[float], Any]
) -> tuple[Side, Side, dict[str, Gain]]:
    """Return the recipe's side, IMMP's, and the gain by each measure. `progress` gets the share done."""
    import mdtraj

    seed, topology = derived_seed(settings.seed), minimized.topology()
    ours = Side("IMMP", create_simulation(minimized, settings, seed), settings.step_size_ps, settings)
    theirs = Side("the recipe", recipe.recipe_simulation(minimized, settings, seed), recipe.STEP, settings)
    pose = minimized.positions, minimized.system().getDefaultPeriodicBoxVectors()
    for side in (sides := (theirs, ours)):
        side.start_at(*pose, settings.temperature_k, seed)
        pose = side.warm_up(budget)

    like = mdtraj.Trajectory(minimized.positions[None], mdtraj.Topology.from_openmm(topology))
    if topology.getPeriodicBoxVectors() is not None:
        like.unitcell_vectors = in_nanometers(topology.getPeriodicBoxVectors())[None]
    tracks = [first := Track(like), Track(like, first.sites)]
    while (done := min(side.spent(budget) for side in sides)) < 1:
        for side, track in zip(sides, tracks, strict=True):
            while side.spent(budget) < min(done + _TURN, 1):
                track.add(*side.advance())
                progress(sum(min(each.spent(budget), 1) for each in sides) / 2)
    return theirs, ours, {name: _gain(theirs, ours, *rates) for name, rates in mixing_rates(tracks).items()}


def _gain(theirs: Side, ours: Side, old: Rate, new: Rate) -> Gain:
    passages = None if old.passages is None or new.passages is None else (old.passages, new.passages)
    if not (old.mean > 0 and new.mean > 0) or (passages and min(passages) < FEWEST_PASSAGES):
        return Gain(math.nan, math.nan, math.nan, passages)
    ratio = new.mean * ours.frames / (old.mean * theirs.frames)
    error = math.hypot(old.error / old.mean, new.error / new.mean)
    return Gain(ratio * theirs.calls / ours.calls, ratio * theirs.seconds / ours.seconds, error, passages)
