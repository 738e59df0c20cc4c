"""The public integrator: its settings and its statistics."""

import copy
import math
import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import openmm
from openmm import unit

from .. import openmm_calls as calls
from ..core.bias import ErrorSums
from ..core.options import Options
from ..core.problem import Problem
from ..penalty import Penalty
from ..program.faults import Outcome
from ..program.running import run_program
from ..program.state import COUNTERS
from ..program.variables import Variables
from ..units import BOLTZMANN, Number, checked_count, non_negative, positive
from .binding import Binding
from .interrupts import DeferredInterrupt
from .plan import Plan, assemble
from .run_warnings import RunWarnings
from .stored import PICKLE_VERSION, migrate_loaded_state, readable_pickle
from .tally import Tally
from .watch import SystemWatch

if TYPE_CHECKING:
    from ..surrogate import Surrogate
    from .driver import Driver

_OWN_ATTRIBUTES = {"this", "_settings", "_plan", "_watch", "_variables", "_binding", "_driver"}
_OWN_ATTRIBUTES |= {"_tally", "_warnings"}

_PER_PICOSECOND = unit.picosecond**-1


class IMMPIntegrator(openmm.CustomIntegrator):
    """Langevin dynamics with implicit mass-matrix penalization, made exact by a Metropolis test.

    Stiff coordinates xi(q), with the Jacobian J, get the extra masses W, so that the mass matrix is
    M_nu = M + JᵀWJ. Generalized hybrid Monte Carlo on H = V + ½ pᵀM_nu⁻¹p + (kT/2) ln det M_nu then
    samples exp(−V/kT) exactly, at steps that the unpenalized system could not take.

    P. Plecháč and M. Rousset, Implicit mass-matrix penalization of Hamiltonian dynamics with application to
    exact sampling of stiff systems. Docstrings cite its sections.

    >>> from openmm_immp import createAlkanePositions, createAlkaneSystem, createAlkaneTopology
    >>> topology = createAlkaneTopology(4)
    >>> system, _ = createAlkaneSystem(topology)
    >>> integrator = IMMPIntegrator(300 * unit.kelvin, 1 / unit.picosecond, 16 * unit.femtoseconds, system)
    >>> context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
    >>> context.setPositions(createAlkanePositions(topology))
    >>> integrator.step(100)
    >>> integrator.getNumProposals()
    100

    Parameters
    ----------
    temperature, frictionCoeff, stepSize
        As for `LangevinMiddleIntegrator`. A step of None is chosen from the System.
    system
        A `System`, for the direct solver, which adds a helper force to it: make the Context afterwards.
        Or an `ExtendedSystem`, for the z-particle solver.
    penalty
        By default `Penalty.fromSystem(system, stepSize)`, which then follows `setStepSize`. A Topology in
        its place adds estimates where the System has no bonded terms, as under a learned potential.
    metropolis
        True or "all" is exact. "outliers" is NOT exact, and is for Systems too large for that test: it
        refuses only the steps that go wrong, and has a lighter default penalty. See `getBiasEstimate`.
        False or "none" gives Langevin dynamics with a time-step error, and NVE if the friction is zero.
    fixman
        Where the Fixman term acts: "energy" (in the Metropolis test), "forces" (in the dynamics too) or
        "none", which samples another law. "auto" follows `scheme`.
    stepsPerProposal
        Steps under one exact Metropolis test: one by default, or many for a liquid whose step is None.
    checkReversibility
        Under Metropolis, reject a proposal whose reverse solve does not come back.
    keepVelocities
        Take velocities as dq/dt, whatever was changed from outside. By default they are then drawn anew.
    zFrictionCoeff
        A separate friction on z, which may be zero. It selects the paper's mid-point thermostat.
    fixmanRigidBonds
        False leaves the penalty's rigid bonds out of the Fixman term, as if they were constraints.
    groups
        Multiple time steps: pairs (force group, evaluations a step), as for `MTSLangevinIntegrator`.
    scheme
        "fast" has the Fixman force, the kept uniform and, with the direct solver, the matched mass.
        "paper" is the paper's plain scheme, with none of them. Both sample the same law.
    keptUniform, matchedMass
        Switch one of those on or off, whatever the scheme.
    surrogate
        A `Surrogate` that drives the steps in place of its force group. That group is then called once a
        proposal, in a test of its own, which keeps the sample exact. A proposal has 100 steps by default.
    """

    def __init__(
        self,
        temperature: Number,
        frictionCoeff: Number,
        stepSize: Number,
        system: Any,
        penalty: Any = None,
        *,
        metropolis: bool | str = True,
        fixman: str = "auto",
        stepsPerProposal: int | None = None,
        checkReversibility: bool = True,
        keepVelocities: bool = False,
        zFrictionCoeff: Number = None,
        fixmanRigidBonds: bool = True,
        groups: Iterable[tuple[int, int]] | None = None,
        scheme: str = "fast",
        keptUniform: bool | None = None,
        matchedMass: bool | None = None,
        surrogate: "Surrogate | None" = None,
    ) -> None:
        step = None if stepSize is None else positive(stepSize, unit.picosecond, "the step size")
        super().__init__(step or 1.0)
        length = None if stepsPerProposal is None else checked_count(stepsPerProposal, "stepsPerProposal", 1)
        options = Options.chosen(
            scheme=scheme,
            metropolis=metropolis,
            fixman=fixman,
            has_determinant=isinstance(system, openmm.System),
            steps_per_proposal=length or 1,
            check_reversibility=bool(checkReversibility),
            kept_uniform=keptUniform,
            matched_mass=matchedMass,
            keep_velocities=bool(keepVelocities),
            midpoint_thermostat=zFrictionCoeff is not None,
            fixman_rigid_bonds=bool(fixmanRigidBonds),
        )
        if surrogate is not None:
            length = length or 100
            options = replace(options, steps_per_proposal=length)
        # Settings live here and are written before each call, so a loaded State cannot replace them.
        self._settings = {
            "kT": self._checked_kT(temperature),
            "friction": non_negative(frictionCoeff, _PER_PICOSECOND, "the friction"),
            "zFriction": -1.0,
            "penaltyScale": 1.0,
        }
        if zFrictionCoeff is not None:
            self._settings["zFriction"] = non_negative(zFrictionCoeff, _PER_PICOSECOND, "the friction on z")
        plan, solver, record = assemble(self, system, penalty, step, length, options, groups, surrogate)
        self._start(plan, SystemWatch(plan, solver.check_system))
        self._watch.take(record)
        self.setIntegrationForceGroups(-1)
        self._variables.write(**self._settings, **self._watch.settings)

    def _start(self, plan: Plan, watch: SystemWatch) -> None:
        self._plan, self._watch, self._variables, self._binding = plan, watch, Variables(self), Binding()
        self._driver: Driver | None = None
        self._tally, self._warnings = Tally(), RunWarnings(plan, self._variables)

    def step(self, steps: int) -> None:
        """Advance by this many time steps."""
        if steps <= 0:
            return
        variables, binding, watch = self._variables, self._binding, self._watch
        if variables.read("version") != self._plan.state_version:
            migrate_loaded_state(self, self._plan, variables)
        self._plan.check_friction(self._settings["friction"])
        context, groups = binding.context_of(self), calls.integration_groups(variables.integrator)
        if context is not None:
            is_fresh, binding.is_fresh = binding.is_fresh, False
            watch.follow(context.getSystem(), is_fresh, groups)
        variables.write(**self._settings, **watch.settings)
        with DeferredInterrupt():
            if context is None or self._plan.problem is None or watch.record is None:
                self._run_program(steps, context)
            else:
                self._driver = self._driver or self._new_driver(self._plan.problem)
                variables.write(stepsLeft=0, inCall=0, fault=0)
                self._driver.step(steps, context, watch.record, groups)
        for message in self._warnings.after(steps, watch.record, self._driver, self.getBiasEstimate):
            warnings.warn(message, RuntimeWarning, stacklevel=2)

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
            self._settings["zFriction" if self._plan.options.midpoint_thermostat else "friction"]
            * _PER_PICOSECOND
        )

    def setZFriction(self, coeff: Number) -> None:
        """Change the friction on z, of an integrator that was given `zFrictionCoeff`."""
        if not self._plan.options.midpoint_thermostat:
            raise ValueError("z has no friction of its own: create the integrator with zFrictionCoeff")
        self._change("zFriction", non_negative(coeff, _PER_PICOSECOND, "the friction on z"))

    def setStepSize(self, size: Number) -> None:
        """Change the step. A default penalty changes with it, as nu ∝ dt."""
        size = positive(size, unit.picosecond, "the step size")
        if self._plan.follows_step:
            ratio = size / self.getStepSize().value_in_unit(unit.picosecond)
            self.setPenaltyScale(self.getPenaltyScale() * ratio**2)
        super().setStepSize(size)

    def getStepsPerProposal(self) -> int:
        return self._plan.options.steps_per_proposal

    def getPenalty(self) -> Penalty:
        """Return a copy of the penalty, as it is now scaled."""
        return self._plan.penalty.scaled(self.getPenaltyScale())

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
        super().setIntegrationForceGroups(chosen.difference(self._plan.helper_groups))

    def getMetropolis(self) -> str:
        """What the test may refuse: "all", "outliers" or "none". Only a run with "all" is exact."""
        return self._plan.options.rule

    def getBiasEstimate(self) -> float:
        """By about how many kT an atom the mean potential energy is too high. It is 0 for an exact run.

        It comes from the energy errors since the statistics were reset, and takes some hundred steps. It is
        NaN before the first step, without friction, and with the z-particle solver.
        """
        if self._plan.options.exact:
            return 0.0
        return self._tally.errors.excess_energy(self._watch.freedom) / max(
            sum(map(bool, self._plan.masses)), 1
        )

    def getNumProposals(self) -> int:
        """The number of proposals since the statistics were reset."""
        return int(sum(map(self._variables.read, COUNTERS.values())))

    def getAcceptanceRate(self) -> float:
        """The fraction of those that were accepted; NaN if there were none."""
        return self._per_proposal(COUNTERS[Outcome.ACCEPTED])

    def getRejectionCounts(self) -> dict[str, int]:
        """Rejections by cause: "solver", "reversibility", "nonfinite" and "metropolis"."""
        return {
            cause.name.lower(): int(self._variables.read(name)) for cause, name in COUNTERS.items() if cause
        }

    def getMeanIterations(self) -> float:
        """The solver's iterations in an average time step; NaN if there was none."""
        return self._per_proposal("iterations") / self._plan.options.steps_per_proposal

    def getNumForceEvaluations(self, group: int | None = None) -> int:
        """How often this integrator has evaluated the user's forces, or those of one force group.

        With `groups`, each level counts by itself. What barostats and reporters evaluate is not counted.
        """
        wanted = -1 if group is None else 1 << checked_count(group, "the force group", 0, 31)
        counts = self._tally.evaluations.copy()
        if "evaluations" in self._variables:
            counts[self.getIntegrationForceGroups()] += int(self._variables.read("evaluations"))
        return sum(count for mask, count in counts.items() if mask & wanted)

    def resetStatistics(self) -> None:
        """Start the counts of proposals, rejections, iterations and force evaluations, and the bias, anew."""
        self._tally.errors = ErrorSums()
        self._variables.write(**dict.fromkeys(COUNTERS.values(), 0), iterations=0)
        self._tally.evaluations.clear()
        if "evaluations" in self._variables:
            self._variables.write(evaluations=0)

    def getEnergyError(self) -> unit.Quantity:
        """The change of H in the last proposal, accepted or not. It is infinite if the proposal failed."""
        completed = self._variables.read("outcome") in (Outcome.ACCEPTED, Outcome.METROPOLIS)
        return (self._variables.read("deltaH") if completed else math.inf) * unit.kilojoule_per_mole

    def getFixmanEnergy(self) -> unit.Quantity:
        """(kT/2) ln det(M⁻¹ M_nu) after the last step, whether or not the run includes it."""
        if self._plan.solver != "direct":
            raise ValueError("the z-particle solver has no determinant, and so no Fixman energy")
        return self._variables.read("fixman") * unit.kilojoule_per_mole

    def computeSystemTemperature(self) -> unit.Quantity:
        """The kinetic temperature after the last step, z included. `StateDataReporter` calls this."""
        return 2 * self._variables.read("kinetic") / (self._watch.freedom * BOLTZMANN) * unit.kelvin

    def __getstate__(self) -> tuple[str, dict[str, Any]]:
        """The program's XML, and plain data. `attributes` are those that a user or a subclass has added."""
        return super().__getstate__(), {
            "version": PICKLE_VERSION,
            "plan": self._plan.to_data(),
            "settings": dict(self._settings),
            "freedom": self._watch.freedom,
            "evaluations": dict(self._tally.evaluations),
            "errors": list(self._tally.errors),
            "attributes": {name: value for name, value in vars(self).items() if name not in _OWN_ATTRIBUTES},
        }

    def __setstate__(self, state: tuple[str, dict[str, Any]]) -> None:
        program, data = state[0], readable_pickle(state[1])
        super().__setstate__(program)
        plan = Plan.from_data(data["plan"])
        self._start(plan, SystemWatch(plan))
        self._settings, self._watch.freedom = data["settings"], max(data["freedom"], 1)
        self._tally.evaluations.update(data["evaluations"])
        self._tally.errors = ErrorSums(*data.get("errors", ()))
        self.__dict__.update(data["attributes"])

    def __deepcopy__(self, memo: dict[int, Any]) -> "IMMPIntegrator":
        duplicate: IMMPIntegrator = type(self).__new__(type(self))
        program, data = self.__getstate__()
        duplicate.__setstate__((program, data | {"attributes": copy.deepcopy(data["attributes"], memo)}))
        duplicate._watch = copy.copy(self._watch)
        return duplicate

    def __copy__(self) -> "IMMPIntegrator":
        return self.__deepcopy__({})

    def _new_driver(self, problem: Problem) -> "Driver":
        """This loads numba, which the z-particle solver does without."""
        from .driver import Driver

        parts = problem, self._plan.options, self._variables, self._tally
        if self._plan.surrogate is None:
            return Driver(*parts)
        from .surrogate_driver import SurrogateDriver

        return SurrogateDriver(*parts, self._plan.surrogate)

    def _run_program(self, steps: int, context: openmm.Context | None) -> None:
        """On Reference and CPU, OpenMM's clock keeps the step that the Context was made with."""
        start = context and calls.get_time(context)
        try:
            run_program(self, self._variables, steps, self._plan.coordinates)
        finally:
            if context:
                calls.set_time(context, start + steps * calls.step_size(self))

    def _change(self, name: str, value: float) -> None:
        self._settings[name] = value
        self._variables.write(**{name: value})

    def _checked_kT(self, temperature: Number) -> float:
        return BOLTZMANN * non_negative(temperature, unit.kelvin, "the temperature")

    def _per_proposal(self, name: str) -> float:
        proposals = self.getNumProposals()
        return self._variables.read(name) / proposals if proposals else math.nan
