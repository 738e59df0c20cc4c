"""The diagnosis of a run on a surrogate, which has two tests: of each step, and of the costly energy."""

import math
import warnings

import numpy as np
from openmm import unit

from ..program.faults import IntegrationError, Outcome
from ..units import plain
from .report import Cause, Diagnosis
from .snapshot import Snapshot
from .trials import POOR, TrialRuns, mean_acceptance

_PROPOSALS = 24
_POOR_TEST = 0.25
"""The acceptance at a gap of 1.6 kT."""


def diagnose_surrogate(snapshot: Snapshot, causes: list[Cause]) -> Diagnosis:
    """Halve the step until the surrogate's own steps pass, and then judge the costly test."""
    trials, step = TrialRuns(snapshot), snapshot.step
    first = inner, errors = _trial(trials, snapshot, step)
    while inner < POOR and step > snapshot.step / 16:
        step /= 2
        inner, errors = _trial(trials, snapshot, step)
    if first[0] < POOR:
        message = f"Only {first[0]:.0%} of the steps on the surrogate are accepted. Shorten the step."
        causes.append(Cause("fast motion", message))
    if inner >= POOR and mean_acceptance(errors) < _POOR_TEST:
        surrogate = snapshot.integrator._plan.surrogate
        message = (
            f"The costly test accepts {mean_acceptance(errors):.0%}, as the costly energy and the surrogate "
            f"change by amounts {np.median(abs(errors)):.2g} kT apart. Its fit had a gap of "
            f"{surrogate.gap:.2g} kT at {surrogate.temperature:g} K. The sample is exact, but slow: fit with "
            "more calls, to these very forces and at this temperature."
        )
        causes.append(Cause("poor surrogate", message, None, surrogate.atoms))
    working = step * unit.picosecond if inner >= POOR else None
    return Diagnosis(snapshot.step * unit.picosecond, tuple(causes), None, mean_acceptance(first[1]), working)


def _trial(trials: TrialRuns, snapshot: Snapshot, step: float) -> tuple[float, np.ndarray]:
    """The acceptance of the steps on the surrogate, and the costly tests' errors in kT."""
    integrator, errors = trials.restart(step), []
    try:
        with warnings.catch_warnings(action="ignore"):
            for _ in range(_PROPOSALS):
                integrator.step(snapshot.steps_per_proposal)
                errors.append(plain(integrator.getEnergyError()) / snapshot.kT)
    except IntegrationError:
        return 0.0, np.array([math.inf])
    outcomes = integrator._driver.inner_outcomes
    accepted = outcomes[Outcome.ACCEPTED] / outcomes.total()
    outcomes.clear()
    return accepted, np.array(errors)
