"""The integrator's program: one step of the paper's schemes, written once against `Solver`.

The chain's state is (x0, v0) with the energy `potential0`. OpenMM's `x` and `v` show that state
between calls of `step()`, and are working space inside one. The order in which variables are
declared is the layout of OpenMM's checkpoints: see docs/formats.md before changing it.
"""

from contextlib import nullcontext
from dataclasses import dataclass
from typing import Any, Literal, Protocol

import openmm

from ..penalty.coordinate import Coordinate
from ..penalty.inspection import masses_of
from ..units import checked_count
from .faults import Fault, Outcome
from .statements import Statements, is_finite

STATE_VERSION = 1

SETTINGS = ("kT", "friction", "zFriction", "penaltyScale", "fixCenter", "volatile")
"""Written from Python. `zFriction` is -1 when z shares `friction`. With `fixCenter`, the thermostat
removes the motion of the centre of mass; a `CMMotionRemover` itself never reaches the chain.
A `volatile` System may be changed between any two steps, as by a barostat or by periodic wrapping."""

COUNTERS = {outcome: f"count{outcome:d}" for outcome in Outcome}

SAME_KINETIC_ENERGY = 1e-3
"""Velocities are still the chain's own if their kinetic energy is within this fraction of `kinetic`.
That holds when molecules were only shifted, and fails when they were bent or the penalty changed."""


@dataclass(frozen=True)
class Options:
    """The choices that shape the program."""

    metropolis: bool
    fixman: Literal["energy", "forces", "none"]
    steps_per_proposal: int
    check_reversibility: bool
    keep_velocities: bool
    midpoint_thermostat: bool
    fixman_rigid_bonds: bool

    @classmethod
    def chosen(
        cls,
        metropolis: bool,
        fixman: Any,
        has_determinant: bool,
        steps_per_proposal: int,
        check_reversibility: bool,
        **others: bool,
    ) -> "Options":
        """Check a user's choices, and settle those that depend on one another."""
        if fixman not in ("auto", "energy", "forces", "none"):
            raise ValueError(f'fixman must be "auto", "energy", "forces" or "none", not {fixman!r}')
        if fixman == "energy" and not metropolis:
            raise ValueError('fixman="energy" acts only in the Metropolis test: use "forces" without it')
        if fixman == "auto":
            fixman = "energy" if metropolis and has_determinant else "forces"
        steps = checked_count(steps_per_proposal, "stepsPerProposal", 1)
        return cls(
            metropolis, fixman, steps if metropolis else 1, check_reversibility and metropolis, **others
        )


class Solver(Protocol):
    """Supplies the statements that involve the constraints xi(q) = z/nu.

    A solver reports a failed proposal by setting `outcome`, and a state that it cannot start from by
    setting `fault` and `culprit`. Statements that follow either still run, so `x` must stay finite.
    """

    system: openmm.System
    """The System for the Context, helper forces included."""
    coordinates: list[Coordinate]
    """What `culprit` indexes. It is -1 when no single coordinate is to blame."""
    groups: frozenset[int]
    """The force groups of the helper forces."""
    num_atoms: int
    """The user's atoms, which come first in the System."""
    atom_mask: str
    """A per-DOF expression that is 1 on the user's atoms and 0 elsewhere."""
    frugal: bool
    """Whether to put if-blocks around statements that are not always needed. Each one that holds a force
    or `x` makes OpenMM's start-up four times as long, which a solver with loops cannot afford."""

    def check_system(self, system: openmm.System) -> None:
        """Raise an error if the System has been changed in a way that the solver cannot follow."""

    def declare(self, code: Statements) -> None:
        """Declare the solver's own variables, the same ones for all options."""

    def detect_changes(self, code: Statements) -> None:
        """Open a call of `step()`: set `stale` to 1 unless `force` and `potential0` are sure to hold."""

    def locate(self, code: Statements) -> None:
        """Take up new positions: move `x` onto the rigid constraints, and let z follow."""

    def adopt(self, code: Statements) -> None:
        """Take up `force` and `v0` at the positions x = x0.

        Unless velocities are kept, read v0 as physical momenta and draw thermal z-momenta if `foreign`
        is not 0, or if `fresh` is 0 and the kinetic energy no longer matches `kinetic`.
        """

    def thermalize(self, code: Statements) -> None:
        """Start a proposal: apply the thermostat to v0 for the time steps_per_proposal * dt."""

    def drift(self, code: Statements) -> None:
        """Kick by half a step and move `x`, under the position constraint (C_1/2). Add to `iterations`."""

    def kick(self, code: Statements) -> None:
        """Kick by half a step with the new `force`, under the velocity constraint (C_1).

        Set `innerChange` to the change in kinetic plus Fixman energy since `thermalize`.
        """

    def accept(self, code: Statements) -> None:
        """Make the proposal the state: write x0 and v0."""

    def reject(self, code: Statements) -> None:
        """Return to the start of the proposal, with v0 the reverse of the thermalized velocity."""

    def publish(self, code: Statements) -> None:
        """Close a call of `step()`, with x = x0: set `kinetic` (z included) and `fixman`.

        A solver that keeps the velocity elsewhere within a call writes v0 here.
        """


def write_program(integrator: openmm.CustomIntegrator, solver: Solver, options: Options) -> None:
    """Give an empty integrator its variables and statements."""
    code = Statements(integrator)
    _declare(code)
    solver.declare(code)
    masses = masses_of(solver.system)
    _follow_outside_changes(code, solver, masses)

    # A proposal of several leapfrog steps is made all at once when its last step is due,
    # so that reporters and barostats only ever see accepted states.
    several = options.steps_per_proposal > 1
    if several:
        code.set("phase", "select(fault, 0, phase+1)")
    with code.when(f"phase >= {options.steps_per_proposal}" if several else "fault = 0"):
        if several:
            code.set("phase", 0)
            code.set("leaps", 0)
        _propose(code, solver, options)
        _decide(code, solver, options)

    # Python announces how many steps a call takes. A plain CustomIntegrator, restored from XML,
    # does not, and so treats every step as a call of its own.
    code.set("stepsLeft", "max(0, stepsLeft-1)")
    code.set("fresh", "min(1, stepsLeft)")
    with code.when("volatile+1-fresh > 0") if solver.frugal else nullcontext():
        code.set("x", "x0")
        with code.when("fresh = 0"):
            solver.publish(code)
            code.set("v", "v0")

    share = 1 / (3 * sum(mass > 0 for mass in masses[: solver.num_atoms]))
    integrator.setKineticEnergyExpression(
        code.spell(f"({solver.atom_mask})*select(v-v0, m*v*v/2, kinetic*{share!r})")
    )


def _declare(code: Statements) -> None:
    code.scalars("version", value=STATE_VERSION)
    code.scalars(*SETTINGS)
    code.scalars("stepsLeft", "fresh", "phase", "leaps", "moved", "stale", "fault", "culprit")
    code.scalars("foreign", value=1)
    code.scalars("potential0", "potential", "innerChange", "deltaH", "outcome", "kinetic", "fixman")
    code.scalars(*COUNTERS.values(), "iterations")
    code.vectors("x0", "v0", "force")


def _follow_outside_changes(code: Statements, solver: Solver, masses: list[float]) -> None:
    """Bring the state up to date with whatever the user, a barostat or the platform has done."""
    with code.when("fresh = 0"):
        solver.detect_changes(code)
        code.sum("moved", f"({solver.atom_mask})*(1-delta(v-v0))")
        with code.when("moved > 0"):
            _recognize_rescaling(code, solver.atom_mask)
        code.set("foreign", "min(1, foreign+moved)")
        code.set("v0", "v")
        code.sum("moved", "m*m")
        checksum = 3 * sum(mass * mass for mass in masses)
        code.set("fault", f"select(step(1e-5-abs(moved/{checksum!r}-1)), fault, {Fault.MASSES:d})")
    with code.when(f"(volatile+1-fresh)*(fault-{Fault.INTERRUPTED:d}) != 0"):
        code.integrator.addUpdateContextState()
        code.sum("moved", "1-delta(x-x0)")
        with code.when("moved+1-fresh > 0"):
            _take_up_state(code, solver)


def _recognize_rescaling(code: Statements, mask: str) -> None:
    """Clear `moved` if v is a multiple of v0, as after a change of temperature in simulated tempering.

    Those are still the chain's own velocities. Reading them as physical momenta would cool it.
    """
    square, factor = "potential", "innerChange"  # Both are free until the next proposal.
    code.sum(square, f"({mask})*m*v0*v0")
    code.sum(factor, f"({mask})*m*v*v0")
    code.set(factor, f"select({square}, {factor}/{square}, 0)")
    code.sum("moved", f"({mask})*m*(v-{factor}*v0)^2")
    code.set("moved", f"select({factor}, 1-step(1e-11*{factor}^2*{square}-moved), 1)")
    code.set("kinetic", f"select(moved, kinetic, kinetic*{factor}^2)")
    code.set("v", f"select(moved+({mask}), v, {factor}*v0)")


def _take_up_state(code: Statements, solver: Solver) -> None:
    solver.locate(code)
    code.sum("moved", "1-delta(x-x0)")
    code.set("x0", "x")
    with code.when("stale+moved > 0") if solver.frugal else nullcontext():
        code.set("force", "f")
        code.set("potential0", "energy")
    # On Reference and CPU every statement draws random numbers. A run restored from a checkpoint
    # is stale where the original was not, and these two keep their generators in step.
    with code.when("stale+moved = 0"):
        code.set("force", "force")
        code.set("potential0", "potential0")
    code.set("stale", 0)
    code.sum("moved", f"1-{is_finite('force+v0')}")
    code.set(
        "fault", f"select(fault, fault, select(moved+1-{is_finite('potential0')}, {Fault.BAD_START:d}, 0))"
    )
    solver.adopt(code)
    code.set("foreign", "select(fault, foreign, 0)")


def _propose(code: Statements, solver: Solver, options: Options) -> None:
    """The thermostat, then the constrained leapfrog (`e:immpscheme`): one force evaluation a step."""
    several = options.steps_per_proposal > 1
    code.set("outcome", 0)
    solver.thermalize(code)
    with code.loop(f"leaps < select(outcome, 0, {options.steps_per_proposal})") if several else nullcontext():
        solver.drift(code)
        code.set("force", "f")
        code.set("potential", "energy")
        solver.kick(code)
        code.set("deltaH", "potential-potential0+innerChange")
        code.set("outcome", f"select(outcome, outcome, {Outcome.NONFINITE:d}*(1-{is_finite('deltaH')}))")
        if several:
            code.set("leaps", "leaps+1")


def _decide(code: Statements, solver: Solver, options: Options) -> None:
    """The Metropolis test with its momentum flip (`d:schemehmc`). Without it, a failure stops the run."""
    if options.metropolis:
        passed = "step(-kT*log(1-uniform)-deltaH)"
        code.set("outcome", f"select(outcome, outcome, {Outcome.METROPOLIS:d}*(1-{passed}))")
    with code.when("outcome = 0"):
        solver.accept(code)
        code.set("potential0", "potential")
        code.set(COUNTERS[Outcome.ACCEPTED], f"{COUNTERS[Outcome.ACCEPTED]}+1")
    with code.when("outcome > 0"):
        solver.reject(code)
        for outcome, counter in COUNTERS.items():
            if outcome != Outcome.ACCEPTED:
                code.set(counter, f"{counter}+delta(outcome-{outcome:d})")
        if not options.metropolis:
            code.set("v0", "-v0")
            code.set("fault", "outcome")
