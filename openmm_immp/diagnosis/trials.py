"""Short runs of a copy of the integrator, which measure what a step would accept."""

import copy
import math
import warnings
from typing import Any, NamedTuple

import numpy as np
import openmm

from ..program.faults import IntegrationError
from ..units import plain
from .mass_matrix import PenalizedMass
from .modes import Mode, fastest_mode, longest_step
from .potential import separated_forces
from .snapshot import Snapshot

POOR = 0.6
"""An acceptance below this calls for a cause."""
GOOD = 0.8
"""A step works if it gets this."""
UNTESTED_MARGIN = 1.25
"""Without a Metropolis test nothing is rejected, and a step may exceed `longest_step` by this factor."""

_STEPS = 24
"""In one trial, unless that is fewer proposals than `_ROUND`."""
_ROUND = 4
"""Velocities are drawn anew after this many proposals, which warms a minimized structure."""
_HOPELESS = 0.2
_MAX_TRIALS = 6


class Trial(NamedTuple):
    step: float
    acceptance: float
    """The mean of min(1, exp(−ΔH/kT)). Without the exact test, the share of steps that were taken."""
    energy_error: float
    """The median of |ΔH|/kT, over the proposals that were completed."""
    unsolved: float
    """The share of proposals whose solve failed, or did not come back."""
    failure: str | None = None
    """The error that stopped the run."""

    @property
    def passes(self) -> bool:
        return self.acceptance >= POOR and self.unsolved < 1 - GOOD


class TrialRuns:
    """Each starts from the snapshot, with the user's own options, on the user's platform."""

    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot = snapshot
        try:  # A copy of the System has a solver of its own.
            system, self._integrator = copy.deepcopy((snapshot.system, snapshot.integrator))
        except (openmm.OpenMMException, ValueError):  # One of its forces cannot be copied.
            system, self._integrator = snapshot.system, copy.deepcopy(snapshot.integrator)
        self._integrator.setRandomNumberSeed(1)
        self._context = snapshot.new_context(system, self._integrator)

    def restart(self, step: float) -> Any:
        """Return the integrator, at the snapshot's positions and with this step."""
        snapshot, integrator = self._snapshot, self._integrator
        integrator.setStepSize(step)
        integrator.resetStatistics()
        self._context.setPeriodicBoxVectors(*snapshot.box)
        self._context.setPositions(snapshot.positions)
        self._context.setStepCount(snapshot.first_step)
        return integrator

    def run(self, step: float) -> Trial:
        snapshot, integrator = self._snapshot, self.restart(step)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # The report says all that the integrator would warn of.
                errors = np.array(self._energy_errors())
        except IntegrationError as error:
            return Trial(step, 0.0, math.inf, 1.0, str(error))
        rejections = integrator.getRejectionCounts()
        completed = abs(errors[np.isfinite(errors)])
        return Trial(
            step,
            mean_acceptance(errors) if snapshot.metropolis else integrator.getAcceptanceRate(),
            float(np.median(completed)) if completed.size else math.inf,
            (rejections["solver"] + rejections["reversibility"]) / len(errors),
        )

    def working_step(self, failed: Trial, longest: float) -> float | None:
        """The first step that works, going down from a failed trial and from `longest`. None if none does."""
        trial = failed
        for _ in range(_MAX_TRIALS):
            step = _rounded_down(min(trial.step * (0.75 if trial.acceptance > 0.4 else 0.5), longest))
            trial = self.run(step)
            if not self._snapshot.metropolis:
                # An instability can take longer to grow than a trial lasts, and the penalty follows the step.
                longest = longest_step(self._mode(), step)
            if trial.acceptance >= GOOD and step <= UNTESTED_MARGIN * longest:
                return step
        return None

    def _mode(self) -> Mode | None:
        snapshot = self._snapshot.with_step_of(self._integrator)
        with separated_forces(snapshot) as potential:
            forces = potential.parts(snapshot.positions)[1]
            return fastest_mode(
                snapshot, potential, PenalizedMass(snapshot), forces, np.random.default_rng(1)
            )

    def _energy_errors(self) -> list[float]:
        snapshot = self._snapshot
        errors: list[float] = []
        for proposal in range(max(_ROUND, _STEPS // snapshot.steps_per_proposal)):
            if proposal % _ROUND == 0:
                if (
                    snapshot.metropolis
                    and proposal >= 2 * _ROUND
                    and mean_acceptance(np.array(errors)) < _HOPELESS
                ):
                    break
                self._context.setVelocitiesToTemperature(self._integrator.getTemperature(), 1 + proposal)
            self._integrator.step(snapshot.steps_per_proposal)
            errors.append(plain(self._integrator.getEnergyError()) / snapshot.kT)
        return errors


def mean_acceptance(errors: np.ndarray) -> float:
    return float(np.exp(-np.maximum(np.nan_to_num(errors, nan=math.inf), 0)).mean())


def _rounded_down(step: float) -> float:
    """To two digits, so that the step in the report is the very one that was tried."""
    decimals = 1 - math.floor(math.log10(step))
    return math.floor(step * 10**decimals + 1e-9) / 10**decimals
