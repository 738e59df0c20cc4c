"""The public integrator: its settings, its statistics, and the warnings of a run."""

import copy
import math
import warnings
from collections.abc import Iterable
from typing import Any

import openmm
from openmm import unit

from .. import legacy
from ..inspection.cutoffs import cutoff_warning
from ..penalty import Penalty
from ..program.changes import NO_PENALTY, penalty_signature
from ..program.faults import Outcome
from ..program.ghmc import write_program
from ..program.options import Options
from ..program.state import COUNTERS
from ..program.variables import Variables
from ..units import BOLTZMANN, Number, checked_count, non_negative, positive
from .assembly import assemble
from .checks import SystemChecks
from .health import AcceptanceMonitor
from .stepping import Stepper

_PER_PICOSECOND = unit.picosecond**-1

_KEPT_VELOCITIES = (
    "with keepVelocities=True, the velocities were kept across a change of the positions, the velocities or "
    "the penalty. The sample is exact only if they are ones that this chain had at the same positions and "
    "penalty. Leave keepVelocities out to have them drawn anew"
)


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
        As for `LangevinMiddleIntegrator`.
    system
        A `System`, for the direct solver, which adds a helper force to it: make the Context afterwards.
        Or an `ExtendedSystem`, for the z-particle solver.
    penalty
        By default `Penalty.fromSystem(system, stepSize)`, which then follows `setStepSize`. A Topology in
        its place adds estimates where the System has no bonded terms, as under a learned potential.
    metropolis
        False gives Langevin dynamics with a time-step error, and NVE if the friction is zero.
    fixman
        Where the Fixman term acts: "energy" (in the Metropolis test), "forces" (in the dynamics too) or
        "none", which samples another law. "auto" follows `scheme`.
    stepsPerProposal
        Steps under one Metropolis test.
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
    """

    def __init__(
        self,
        temperature: Number,
        frictionCoeff: Number,
        stepSize: Number,
        system: Any,
        penalty: Any = None,
        *,
        metropolis: bool = True,
        fixman: str = "auto",
        stepsPerProposal: int = 1,
        checkReversibility: bool = True,
        keepVelocities: bool = False,
        zFrictionCoeff: Number = None,
        fixmanRigidBonds: bool = True,
        groups: Iterable[tuple[int, int]] | None = None,
        scheme: str = "fast",
        keptUniform: bool | None = None,
        matchedMass: bool | None = None,
    ) -> None:
        step = positive(stepSize, unit.picosecond, "the step size")
        super().__init__(step)
        self._direct = isinstance(system, openmm.System)
        self._options = Options.chosen(
            scheme=scheme,
            metropolis=bool(metropolis),
            fixman=fixman,
            has_determinant=self._direct,
            steps_per_proposal=stepsPerProposal,
            check_reversibility=bool(checkReversibility),
            kept_uniform=keptUniform,
            matched_mass=matchedMass,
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
        self._penalty, self._follows_step, solver, plan = assemble(
            system, penalty, step, self._options, groups
        )
        self._groups = solver.groups
        self._watch = SystemChecks(solver, self._penalty)
        code = write_program(self, solver, self._options, self._penalty)
        self._stepper = Stepper(self._options, solver.coordinates, solver.name, plan, code)
        self._monitor = AcceptanceMonitor(self._options.steps_per_proposal)
        self._pending_warnings = {"cutoff", "velocities"}
        self._variables = Variables(self)
        self.setIntegrationForceGroups(-1)
        self._variables.write(**self._settings, **self._watch.settings)

    def step(self, steps: int) -> None:
        """Advance by this many time steps."""
        if steps <= 0:
            return
        variables = self._variables
        if self._stepper.migrate(self, variables):
            self._adopt_old_state()
        self._check_heating()
        context = self._stepper.binding.context_of(self)
        if context is not None:
            self._watch.follow(context._system)
        self._watch.refresh()
        variables.write(**self._settings, **self._watch.settings)
        self._stepper.step(steps, self, context, variables, self._watch.record)
        for message in self._new_warnings(steps):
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
        self._stepper.step_was_changed = True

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
        return {
            cause.name.lower(): int(self._variables.read(name)) for cause, name in COUNTERS.items() if cause
        }

    def getMeanIterations(self) -> float:
        """The solver's iterations in an average time step; NaN if there was none."""
        return self._per_proposal("iterations") / self._options.steps_per_proposal

    def getNumForceEvaluations(self, group: int | None = None) -> int:
        """How often this integrator has evaluated the user's forces, or those of one force group.

        With `groups`, each level counts by itself. What barostats and reporters evaluate is not counted.
        """
        wanted = -1 if group is None else 1 << checked_count(group, "the force group", 0, 31)
        counts = self._stepper.evaluations.copy()
        if "evaluations" in self._variables:
            counts[self.getIntegrationForceGroups()] += int(self._variables.read("evaluations"))
        return sum(count for mask, count in counts.items() if mask & wanted)

    def resetStatistics(self) -> None:
        """Start the counts of proposals, rejections, iterations and force evaluations anew."""
        self._variables.write(**dict.fromkeys(COUNTERS.values(), 0), iterations=0)
        self._stepper.evaluations.clear()
        if "evaluations" in self._variables:
            self._variables.write(evaluations=0)

    def getEnergyError(self) -> unit.Quantity:
        """The change of H in the last proposal, accepted or not. It is infinite if the proposal failed."""
        completed = self._variables.read("outcome") in (Outcome.ACCEPTED, Outcome.METROPOLIS)
        return (self._variables.read("deltaH") if completed else math.inf) * unit.kilojoule_per_mole

    def getFixmanEnergy(self) -> unit.Quantity:
        """(kT/2) ln det(M⁻¹ M_nu) after the last step, whether or not the run includes it."""
        if not self._direct:
            raise ValueError("the z-particle solver has no determinant, and so no Fixman energy")
        return self._variables.read("fixman") * unit.kilojoule_per_mole

    def computeSystemTemperature(self) -> unit.Quantity:
        """The kinetic temperature after the last step, z included. `StateDataReporter` calls this."""
        return 2 * self._variables.read("kinetic") / (max(self._watch.freedom, 1) * BOLTZMANN) * unit.kelvin

    def __getstate__(self) -> tuple[str, dict[str, Any]]:
        attributes = {name: value for name, value in vars(self).items() if name not in ("this", "_variables")}
        return super().__getstate__(), attributes

    def __setstate__(self, state: tuple[str, dict[str, Any]]) -> None:
        super().__setstate__(state[0])
        self.__dict__.update(state[1], _variables=Variables(self))
        if "_stepper" not in state[1]:  # Release 0.1.0 pickled it, with that release's program.
            name = "direct" if self._direct else "particles"
            self._stepper = Stepper(self._options, state[1]["_coordinates"], name)
            self._monitor = AcceptanceMonitor(self._options.steps_per_proposal)
            self._pending_warnings = {"old program"}

    def __deepcopy__(self, memo: dict[int, Any]) -> "IMMPIntegrator":
        memo[id(self._watch)] = self._watch.copied(memo)
        duplicate: IMMPIntegrator = type(self).__new__(type(self))
        duplicate.__setstate__(copy.deepcopy(self.__getstate__(), memo))
        return duplicate

    def __copy__(self) -> "IMMPIntegrator":
        return self.__deepcopy__({})

    def _change(self, name: str, value: float) -> None:
        self._settings[name] = value
        self._variables.write(**{name: value})

    def _checked_kT(self, temperature: Number) -> float:
        return BOLTZMANN * non_negative(temperature, unit.kelvin, "the temperature")

    def _counts(self) -> tuple[float, ...]:
        return tuple(map(self._variables.read, COUNTERS.values()))

    def _per_proposal(self, name: str) -> float:
        proposals = self.getNumProposals()
        return self._variables.read(name) / proposals if proposals else math.nan

    def _adopt_old_state(self) -> None:
        """Say what its velocities were drawn for. The default penalty was another one then."""
        read = self._variables.read
        signature = 0.0 if self._follows_step else penalty_signature(self._penalty) * read("penaltyScale")
        self._variables.write(
            started=float(not read("redraw")),
            drawnKT=read("kT"),
            drawnPenalty=NO_PENALTY + signature,
            keptUniform=0.5,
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

    def _new_warnings(self, steps: int) -> list[str]:
        """Each is given once."""
        pending, messages = self._pending_warnings, list[str | None]()
        if "old program" in pending:
            messages.append(legacy.OLD_PROGRAM)
        if "cutoff" in pending and self._options.metropolis and self._watch.system is not None:
            messages.append(cutoff_warning(self._watch.system, self._settings["kT"]))
        pending &= {"velocities"}
        if self._options.keep_velocities and pending and self._variables.read("keptAcrossChange"):
            messages.append(_KEPT_VELOCITIES)
            pending.clear()
        if self._monitor.is_due(steps):
            messages.append(self._monitor.complaint(self._counts(), any(c.mass for c in self._penalty)))
        return list(filter(None, messages))
