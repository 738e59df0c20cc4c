"""The public integrator: its settings, its statistics, and the errors and warnings of a run."""

import copy
import math
import warnings
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import openmm
from openmm import unit

from ..penalty import Penalty, inspection
from ..program.faults import MESSAGES, Fault, IntegrationError, Outcome, collapse_advice
from ..program.ghmc import write_program
from ..program.options import Options
from ..program.solver import Solver
from ..program.state import COUNTERS, STATE_VERSION
from ..program.statements import PREFIX
from ..units import BOLTZMANN, Number, non_negative, positive
from .checks import SystemChecks
from .interrupts import interrupt_deferred

_PER_PICOSECOND = unit.picosecond**-1
_WINDOW = 200
_COLLAPSE = 0.1
"""Acceptance has collapsed if it is below this over `_WINDOW` proposals."""


class IMMPIntegrator(openmm.CustomIntegrator):
    """Langevin dynamics with implicit mass-matrix penalization, made exact by a Metropolis test.

    Parameters
    ----------
    temperature, frictionCoeff, stepSize
        As for `LangevinMiddleIntegrator`.
    system
        A `System`, for the direct solver, which adds a helper force to it: make the Context afterwards.
        Or an `ExtendedSystem`, for the z-particle solver.
    penalty
        By default `Penalty.fromSystem(system, stepSize)`, which then follows `setStepSize`.
    metropolis
        False gives Langevin dynamics with a time-step error, and NVE if the friction is zero.
    fixman
        Where the Fixman term acts: "energy" (in the Metropolis test), "forces" (in the dynamics too) or
        "none", which samples another law. "auto" is the cheapest choice that samples the right one.
    stepsPerProposal
        Leapfrog steps under one Metropolis test.
    checkReversibility
        Under Metropolis, reject a proposal whose reverse solve does not come back.
    keepVelocities
        Take velocities set from outside as dq/dt. By default they are read as physical momenta, and
        thermal z-momenta are drawn to go with them.
    zFrictionCoeff
        A separate friction on z, which may be zero. It selects the paper's mid-point thermostat.
    fixmanRigidBonds
        False leaves the penalty's rigid bonds out of the Fixman term, as if they were constraints.
    """

    def __init__(
        self,
        temperature: Number,
        frictionCoeff: Number,
        stepSize: Number,
        system: Any,
        penalty: Penalty | None = None,
        *,
        metropolis: bool = True,
        fixman: str = "auto",
        stepsPerProposal: int = 1,
        checkReversibility: bool = True,
        keepVelocities: bool = False,
        zFrictionCoeff: Number = None,
        fixmanRigidBonds: bool = True,
        scheme: str = "fast",
        keptUniform: bool | None = None,
        matchedMass: bool | None = None,
    ) -> None:
        step = positive(stepSize, unit.picosecond, "the step size")
        super().__init__(step)
        direct = isinstance(system, openmm.System)
        self._options = Options.chosen(
            scheme=scheme,
            kept_uniform=keptUniform,
            matched_mass=matchedMass,
            metropolis=bool(metropolis),
            fixman=fixman,
            has_determinant=direct,
            steps_per_proposal=stepsPerProposal,
            check_reversibility=bool(checkReversibility),
            keep_velocities=bool(keepVelocities),
            midpoint_thermostat=zFrictionCoeff is not None,
            fixman_rigid_bonds=bool(fixmanRigidBonds),
        )
        # Settings live here and are written before each call, so a loaded State cannot replace them.
        self._settings = {
            "kT": self._checked_kT(temperature),
            "friction": non_negative(frictionCoeff, _PER_PICOSECOND, "the friction"),
            "zFriction": -1.0,
            "penaltyScale": 1.0,
        }
        if zFrictionCoeff is not None:
            self._settings["zFriction"] = non_negative(zFrictionCoeff, _PER_PICOSECOND, "the friction on z")
        self._direct = direct
        self._follows_step = direct and penalty is None
        self._penalty = _choose_penalty(system, penalty, step)
        solver = _make_solver(system, self._penalty, self._options)
        self._coordinates, self._groups = solver.coordinates, solver.groups
        self._watch = SystemChecks(solver, self._penalty)
        self._window: tuple[float, ...] | None = (0.0,) * len(Outcome)
        self._unwatched = 0

        write_program(self, solver, self._options, self._penalty)
        self._index = {
            self.getGlobalVariableName(i).removeprefix(PREFIX): i for i in range(self.getNumGlobalVariables())
        }
        self.setIntegrationForceGroups(-1)
        self._write(**self._settings, **self._watch.settings)

    def step(self, steps: int) -> None:
        """Advance by this many time steps."""
        if steps <= 0:
            return
        self._check_version()
        self._check_heating()
        self._watch.refresh()
        self._write(**self._settings, **self._watch.settings, stepsLeft=steps, fresh=0, fault=0)
        with interrupt_deferred():
            try:
                super().step(steps)
            except openmm.OpenMMException as error:
                if "Error compiling" not in str(error):  # A half-built program must not run again.
                    self._restore()
                raise
        if fault := int(self._read("fault")):
            culprit = int(self._read("culprit"))
            name = self._coordinates[culprit] if 0 <= culprit < len(self._coordinates) else "a coordinate"
            raise IntegrationError(MESSAGES[Fault(fault)].format(coordinate=name))
        self._unwatched += steps
        if self._unwatched >= _WINDOW:
            self._watch_acceptance()

    def getTemperature(self) -> unit.Quantity:
        return self._settings["kT"] / BOLTZMANN * unit.kelvin

    def setTemperature(self, temperature: Number) -> None:
        self._change("kT", self._checked_kT(temperature))

    def getFriction(self) -> unit.Quantity:
        return self._settings["friction"] * _PER_PICOSECOND

    def setFriction(self, coeff: Number) -> None:
        self._change("friction", non_negative(coeff, _PER_PICOSECOND, "the friction"))

    def getZFriction(self) -> unit.Quantity:
        return (
            self._settings["zFriction" if self._options.midpoint_thermostat else "friction"] * _PER_PICOSECOND
        )

    def setZFriction(self, coeff: Number) -> None:
        """Change the friction on z, of an integrator that was given `zFrictionCoeff`."""
        if not self._options.midpoint_thermostat:
            raise ValueError("z has no friction of its own: create the integrator with zFrictionCoeff")
        self._change("zFriction", non_negative(coeff, _PER_PICOSECOND, "the friction on z"))

    def setStepSize(self, size: Number) -> None:
        """Change the step. A default penalty changes with it, as nu ∝ dt."""
        size = positive(size, unit.picosecond, "the step size")
        if self._follows_step:
            ratio = size / self.getStepSize().value_in_unit(unit.picosecond)
            self.setPenaltyScale(self.getPenaltyScale() * ratio**2)
        super().setStepSize(size)

    def getPenalty(self) -> Penalty:
        """Return a copy of the penalty, as it is now scaled."""
        return self._penalty.scaled(self.getPenaltyScale())

    def getPenaltyScale(self) -> float:
        return self._settings["penaltyScale"]

    def setPenaltyScale(self, scale: float) -> None:
        """Multiply every finite mass of the original penalty by `scale`."""
        self._change("penaltyScale", positive(scale, unit.dimensionless, "the penalty scale"))

    def setIntegrationForceGroups(self, groups: int | Iterable[int]) -> None:
        """Choose the physical force groups. The solver's own are always left out."""
        chosen = (
            set(groups) if isinstance(groups, Iterable) else {g for g in range(32) if int(groups) >> g & 1}
        )
        super().setIntegrationForceGroups(chosen - self._groups)

    def getNumProposals(self) -> int:
        """The number of proposals since the statistics were reset."""
        return int(sum(self._counts()))

    def getAcceptanceRate(self) -> float:
        """The fraction of those that were accepted; NaN if there were none."""
        return self._per_proposal(COUNTERS[Outcome.ACCEPTED])

    def getRejectionCounts(self) -> dict[str, int]:
        """Rejections by cause: "solver", "reversibility", "nonfinite" and "metropolis"."""
        return {cause.name.lower(): int(self._read(name)) for cause, name in COUNTERS.items() if cause}

    def getMeanIterations(self) -> float:
        """The solver's iterations in an average time step; NaN if there was none."""
        return self._per_proposal("iterations") / self._options.steps_per_proposal

    def resetStatistics(self) -> None:
        """Start the counts of proposals, rejections and iterations anew."""
        self._write(**dict.fromkeys(COUNTERS.values(), 0), iterations=0)

    def getEnergyError(self) -> unit.Quantity:
        """The change of H in the last proposal, accepted or not. It is infinite if the proposal failed."""
        completed = self._read("outcome") in (Outcome.ACCEPTED, Outcome.METROPOLIS)
        return (self._read("deltaH") if completed else math.inf) * unit.kilojoule_per_mole

    def getFixmanEnergy(self) -> unit.Quantity:
        """(kT/2) ln det(M⁻¹ M_nu) after the last step, whether or not the run includes it."""
        if not self._direct:
            raise ValueError("the z-particle solver has no determinant, and so no Fixman energy")
        return self._read("fixman") * unit.kilojoule_per_mole

    def computeSystemTemperature(self) -> unit.Quantity:
        """The kinetic temperature after the last step, z included. `StateDataReporter` calls this."""
        return 2 * self._read("kinetic") / (max(self._watch.freedom, 1) * BOLTZMANN) * unit.kelvin

    def __getstate__(self) -> tuple[str, dict[str, Any]]:
        return super().__getstate__(), {name: value for name, value in vars(self).items() if name != "this"}

    def __setstate__(self, state: tuple[str, dict[str, Any]]) -> None:
        super().__setstate__(state[0])
        self.__dict__.update(state[1])

    def __deepcopy__(self, memo: dict[int, Any]) -> "IMMPIntegrator":
        memo[id(self._watch)] = self._watch.copied(memo)
        duplicate: IMMPIntegrator = type(self).__new__(type(self))
        duplicate.__setstate__(copy.deepcopy(self.__getstate__(), memo))
        return duplicate

    def __copy__(self) -> "IMMPIntegrator":
        return self.__deepcopy__({})

    def _read(self, name: str) -> float:
        # Given the bare pointer `this`, OpenMM's methods are several times faster.
        return openmm.CustomIntegrator.getGlobalVariable(self.this, self._index[name])

    def _write(self, **values: float) -> None:
        for name, value in values.items():
            openmm.CustomIntegrator.setGlobalVariable(self.this, self._index[name], value)

    def _change(self, name: str, value: float) -> None:
        self._settings[name] = value
        self._write(**{name: value})

    def _checked_kT(self, temperature: Number) -> float:
        return BOLTZMANN * non_negative(temperature, unit.kelvin, "the temperature")

    def _counts(self) -> tuple[float, ...]:
        return tuple(map(self._read, COUNTERS.values()))

    def _per_proposal(self, name: str) -> float:
        proposals = self.getNumProposals()
        return self._read(name) / proposals if proposals else math.nan

    def _check_version(self) -> None:
        version = self._read("version")
        if version > STATE_VERSION and version.is_integer() and version < 1000:
            raise IntegrationError(
                f"the loaded state has format {version:g}; this release reads {STATE_VERSION}"
            )
        if version != STATE_VERSION:
            raise IntegrationError(
                "the loaded checkpoint was written with another kind of integrator. "
                "Make a new Context and integrator, and set the positions and box from that run"
            )

    def _check_heating(self) -> None:
        options = self._options
        if self._direct or options.metropolis or options.fixman == "none" or self._settings["friction"]:
            return
        if any(coordinate.mass for coordinate in self._penalty):
            raise ValueError(
                "the z-particle solver's Fixman force is random, and would heat a run with neither "
                'friction nor a Metropolis test. Use fixman="none", or the direct solver'
            )

    def _restore(self) -> None:
        """After an exception in a force, take the working values out of x with one idle step."""
        self._write(fault=Fault.INTERRUPTED, fresh=1, stepsLeft=1, stale=1)
        with suppress(openmm.OpenMMException):  # The first exception is the one to report.
            super().step(1)

    def _watch_acceptance(self) -> None:
        self._unwatched = 0
        if self._window is None:
            return
        counts = self._counts()
        recent = [now - then for now, then in zip(counts, self._window, strict=True)]
        if min(recent) < 0:  # The statistics were reset.
            self._window, recent = (0.0,) * len(counts), list(counts)
        if sum(recent) >= _WINDOW:
            self._window = counts
            if recent[Outcome.ACCEPTED] < _COLLAPSE * sum(recent):
                self._window = None
                warnings.warn(
                    collapse_advice(recent, any(c.mass for c in self._penalty)), RuntimeWarning, stacklevel=3
                )


def _choose_penalty(system: Any, penalty: Penalty | None, step: float) -> Penalty:
    if penalty is not None and not isinstance(penalty, Penalty):
        raise TypeError(f"the penalty must be a Penalty, not {type(penalty).__name__}")
    if isinstance(system, openmm.System):
        return Penalty.fromSystem(system, step) if penalty is None else penalty.scaled(1)
    from ..particles import ExtendedSystem

    if not isinstance(system, ExtendedSystem):
        raise TypeError(f"the system must be a System or an ExtendedSystem, not {type(system).__name__}")
    if penalty is not None:
        raise ValueError("an ExtendedSystem has its own penalty: do not pass another")
    return system.penalty.scaled(1)


def _make_solver(system: Any, penalty: Penalty, options: Options) -> Solver:
    # Each solver is imported when it is needed, so that the z-particle solver runs without numba's start-up.
    if isinstance(system, openmm.System):
        from ..direct import DirectSolver

        inspection.refuse_unsupported(system, inspection.active_coordinates(penalty, system))
        return DirectSolver(system, penalty, options)
    from ..particles.solver import ParticleSolver

    return ParticleSolver(system, options)
