"""A Metropolized chain on a private copy of the System, for measuring the error of a step."""

import copy
import math
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from ..inspection.contents import is_barostat
from ..integrator import IMMPIntegrator
from ..penalty import Penalty
from ..units import BOLTZMANN, Number, checked_count, positive

FIRST_STEP = 0.001
"""In ps. Searches start here."""

STEP_RANGE = (1e-9, 10.0)
"""In ps. Searches end here, as they would not for particles that feel no force."""

DAMPING = 0.25
"""Friction times step while measuring: velocities are renewed quickly, and the shape still changes."""

Array = NDArray[np.float64]


class TuningChain:
    """Runs blocks of proposals at any step and penalty scale, and counts the force calls.

    Every block keeps the equilibrium law, so what it measures is an equilibrium average. Barostats are
    left out, so that the positions stay valid in the System's default box.
    """

    def __init__(
        self,
        system: openmm.System,
        positions: Any,
        temperature: Number,
        penalty: Penalty,
        *,
        platform: openmm.Platform | str | None,
        properties: dict[str, str] | None,
        seed: int,
        progress: Callable[[int], object] | None = None,
        **keywords: Any,
    ) -> None:
        """`progress` is given the force calls of each block. The other keywords are the integrator's."""
        self.kT = BOLTZMANN * positive(temperature, unit.kelvin, "the temperature")
        # OpenMM reads the seed 0 as "choose one", and takes 31 bits.
        openmm_seed = int(np.random.default_rng(checked_count(seed, "the seed", 0)).integers(1, 2**31))
        system = _at_fixed_volume(system)
        self._integrator = IMMPIntegrator(temperature, 0, FIRST_STEP, system, penalty, **keywords)
        self._integrator.setRandomNumberSeed(openmm_seed)
        if isinstance(platform, str):
            platform = openmm.Platform.getPlatformByName(platform)
        if platform is None and properties:
            raise ValueError("platformProperties were given without a platform")
        where = () if platform is None else (platform, properties or {})
        self.context = openmm.Context(system, self._integrator, *where)
        self.context.setPositions(positions)
        self.context.setVelocitiesToTemperature(temperature, openmm_seed)
        self._scale = 1.0
        self.force_calls = 0
        self._progress = progress
        self.steps_per_proposal: int = keywords.get("stepsPerProposal", 1)

    def affords(self, proposals: int, limit: int) -> bool:
        """Whether `force_calls` is sure to be within `limit` after that many more proposals.

        Each may start with one more call, after a rejection or where OpenMM's cache cannot be trusted.
        """
        return self.force_calls + (self.steps_per_proposal + 1) * proposals + 1 <= limit

    def run(
        self,
        proposals: int,
        step: float,
        scale: float = 1.0,
        damping: float = DAMPING,
        observe: Callable[[Array], None] | None = None,
    ) -> Array:
        """Return ΔH/kT of each proposal, inf where it failed. `observe` sees the positions after each."""
        integrator = self._integrator
        integrator.setStepSize(step)
        integrator.setFriction(damping / step)
        if scale != self._scale:
            integrator.setPenaltyScale(scale)
            self._scale = scale
        errors = np.empty(proposals)
        integrator.resetStatistics()
        with warnings.catch_warnings():
            # Steps that are too large are tried on purpose.
            warnings.filterwarnings("ignore", ".*accept", RuntimeWarning)
            for index in range(proposals):
                integrator.step(self.steps_per_proposal)
                errors[index] = integrator.getEnergyError().value_in_unit(unit.kilojoule_per_mole)
                if observe:
                    observe(self.positions())
        calls = integrator.getNumForceEvaluations()
        self.force_calls += calls
        if self._progress:
            self._progress(calls)
        return errors / self.kT

    def accepted(self, proposals: int, step: float, friction: float) -> NDArray[np.bool_]:
        """Whether each of these proposals was accepted, at the chain's own penalty."""
        accepted = np.empty(proposals, dtype=bool)
        for index in range(proposals):
            self.run(1, step, self._scale, friction * step)
            accepted[index] = self._integrator.getAcceptanceRate() == 1
        return accepted

    def positions(self) -> Array:
        """In nm."""
        return self.context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)


def rejection(errors: Array) -> Array:
    """The probability that each proposal is rejected: a less noisy measure than whether it was."""
    return -np.expm1(-np.maximum(errors, 0))


def toward(step: float, measured: float, wanted: float) -> float:
    """The step at which an error of third order would be `wanted`, moving by a factor of 2 at most."""
    ratio = wanted / measured if measured > 0 else math.inf
    return float(np.clip(step * np.clip(ratio ** (1 / 3), 0.5, 2), *STEP_RANGE))


def checked_system(system: Any) -> openmm.System:
    if not isinstance(system, openmm.System):
        raise TypeError(f"tuning takes an openmm.System, not {type(system).__name__}")
    return system


def _at_fixed_volume(system: openmm.System) -> openmm.System:
    system = copy.deepcopy(checked_system(system))
    for index in reversed(range(system.getNumForces())):
        if is_barostat(system.getForce(index)):
            system.removeForce(index)
    return system
