"""The z-particle solver's part of the integrator's program.

z itself is never stored: on the constraint it is xi(q), so it follows wherever the atoms are put. The
z-particles carry dz/dt, in `v0`, and the multipliers.
"""

from collections.abc import Callable
from enum import IntEnum

import numpy as np
import openmm

from ..core.options import Options, Redraw
from ..inspection.record import HELPER_NAME
from ..program.faults import MESSAGES, Fault
from ..program.statements import Statements
from .extended import ExtendedSystem
from .iteration import SOLUTION, Iteration, SolveGoal
from .links import GAIN
from .padding import USE_DIRECT, outline
from .rattle import Rattle
from .terms import IS_ATOM, THERMAL_VELOCITY, bounded, either, kinetic_energy

_NEWTON_STEPS = 50


class _TakeUp(IntEnum):
    """The solves that take up a state from outside."""

    DONE = 0
    RESTORE = 1
    MEASURE = 2
    PROJECT = 3


class ParticleSolver:
    """Implements `program.solver.LoopingSolver` with the forces of an `ExtendedSystem`."""

    name = "particles"
    atom_mask = IS_ATOM
    skips_statements = False

    def __init__(self, extended: ExtendedSystem, options: Options) -> None:
        self.system = extended.system
        self.num_atoms = extended.numAtoms
        self.groups = frozenset(extended._groups)
        self.coordinates = [slot.coordinate for slot in extended._layout.slots]
        if not options.fixman_rigid_bonds and any(c.rigid and c.kind == "bond" for c in extended.penalty):
            raise ValueError(f"fixmanRigidBonds=False needs a determinant. {USE_DIRECT}")
        self._layout = extended._layout
        self._iteration = Iteration(extended._layout, extended._spectrum, extended._groups)
        self._rattle = Rattle(self._iteration, options, float(extended._layout.masses.sum()))
        self._home = f"f{extended._groups.home}/{GAIN}"
        self._outline = extended._outline

    def check_system(self, system: openmm.System) -> None:
        if outline(system) != self._outline:
            raise ValueError(
                "particles, constraints or nonbonded forces were added to the extended System, or removed. "
                "Complete the System first, and create the ExtendedSystem afterwards"
            )
        for force in system.getForces():
            if force.getName().startswith(HELPER_NAME) != (force.getForceGroup() in self.groups):
                raise ValueError(MESSAGES[Fault.GROUPS])

    def declare(self, code: Statements) -> None:
        self._iteration.declare(code)
        self._rattle.declare(code)
        code.vectors("force0")
        code.scalars("rounds")
        code.constant("traits", np.tile([0.0, 1.0, 2.0], (self._layout.num_particles, 1)))

    def open_call(self, code: Statements) -> None:
        code.set("needsForce", 1)
        code.set("v", either("v", "v0"))  # Whatever velocities were given to the z-particles mean nothing.

    def take_up_positions(self, code: Statements) -> None:
        """Take up the velocities here as well, which saves a loop. `take_up_velocities` reports a failure."""
        code.set("midway", "x")
        code.set("q", "x")
        code.set("give", "1/penaltyScale")
        code.set("gain", GAIN)
        self._measure_precision(code)
        self._recall_softness(code)
        self._iteration.tolerances.write(code)
        code.set("rounds", 0)
        code.set("failed", 0)
        code.set("solved", 1)
        code.set("stage", f"{_TakeUp.RESTORE:d}")
        with code.loop("stage*(1-failed) > 0"):
            with code.when("solved > 0"):
                self._begin_stage(code)
            self._iteration.move_to(code, "q")
            self._iteration.advance(code, batches=False)
            with code.when("solved > 0"):
                self._end_stage(code)
        self._switch_off(code)
        code.set("x", "select(failed, midway, q)")

    def take_up_velocities(self, code: Statements) -> None:
        cause = f"select(stage-{_TakeUp.RESTORE:d}, {Fault.SINGULAR:d}, {Fault.UNREACHABLE:d})"
        code.set("fault", f"select(fault, fault, failed*{cause})")
        code.set("culprit", -1)

    def propose(self, code: Statements, evaluate_force: Callable[[], None]) -> None:
        code.set("force0", "force")
        self._rattle.write(code, evaluate_force)
        self._switch_off(code)

    def accept(self, code: Statements) -> None:
        code.set("x0", "q")
        code.set("v0", "v1")
        code.set("kinetic", "total")

    def flip(self, code: Statements) -> None:
        code.set("q", "x0")
        code.set("v0", "-v0")
        code.set("force", "force0")

    def close_call(self, code: Statements) -> None:
        """There is no determinant for `fixman`, and `kinetic` is always current on the host.

        A GPU gets global variables only when a per-DOF statement reads one, and needs this one for getState.
        """
        code.set("p", "kinetic")

    def _switch_off(self, code: Statements) -> None:
        """Between steps the linking forces add nothing, even to a bare getState."""
        code.set("span", 0)
        code.set("relaxation", 0)

    def _measure_precision(self, code: Statements) -> None:
        """Set `epsilon` by whether forces see a displacement that single precision drops."""
        code.set("x", "1+2^-26")
        code.sum("epsilon", either(0, f"step(2^-28-abs({self._home}-1-2^-26))"))
        code.set("epsilon", "select(epsilon, 2^-53, 2^-24)")

    def _recall_softness(self, code: Statements) -> None:
        """Read the penalty from the System, as a loaded State may have brought that of another run."""
        code.set("recall", 1)
        code.set("traits", either("traits", f"give*({self._home})^2"))
        code.set("recall", 0)

    def _begin_stage(self, code: Statements) -> None:
        iteration = self._iteration
        with code.when(f"stage = {_TakeUp.RESTORE:d}"):
            iteration.begin(
                code, SolveGoal.RESTORE, f"select(step({_NEWTON_STEPS}-rounds), 0, 1e30)", "tight"
            )
        with code.when(f"stage = {_TakeUp.MEASURE:d}"):
            iteration.begin(code, SolveGoal.MEASURE, "v0", "1e29")
        with code.when(f"stage = {_TakeUp.PROJECT:d}"):
            iteration.begin(code, SolveGoal.PROJECT, self._completed_velocity(), "loose")
            with code.when("redraw > 0"):
                code.set("start", f"select({IS_ATOM}*delta(redraw-{Redraw.Z:d}), v0, {THERMAL_VELOCITY})")
        iteration.use_conjugate_gradients(code)

    def _end_stage(self, code: Statements) -> None:
        """Newton steps repeat until there is none to take."""
        with code.when(f"stage = {_TakeUp.PROJECT:d}"):
            code.set("v0", SOLUTION)
            code.sum("kinetic", kinetic_energy("v0"))
        has_stepped = "restoring*(1-delta(descents))"
        with code.when(f"{has_stepped} > 0"):
            code.set("q", either(f"q+stride*{bounded('v')}", "q"))
            code.set("rounds", "rounds+1")
        code.set("stage", f"select(stage-{_TakeUp.PROJECT:d}, stage+1-{has_stepped}, {_TakeUp.DONE:d})")

    def _completed_velocity(self) -> str:
        """`v0` with a dz/dt that fits its dq/dt. Its residual has just been measured.

        A dz/dt that nearly fits is kept: under a heavy mass, the error of Jw would be heat. The chain's own
        velocities may have been projected only loosely.
        """
        is_own = "started*delta(velocitySet*(1-inCall)+moved*deformed)"
        fitting = f"max(100*tight, {is_own}*4*{self._iteration.tolerances.loosest})"
        return either("v0", f"select(traits, v0+step(residual-{fitting})*r, 0)")
