"""The direct solver's statements in the integrator's program."""

import openmm

from ..core.options import Redraw
from ..core.problem import Problem
from ..inspection.record import HELPER_NAME
from ..program.faults import MESSAGES, Fault
from ..program.statements import Statements, is_finite
from .helper_force import MISSING, PARAMETERS, install
from .requests import (
    FIRST_FAULT,
    KNOWN_FORCE,
    MOVE_SCALE,
    REACH,
    STATUSES,
    TYPICAL_FORCE,
    TYPICAL_VELOCITY,
    VELOCITY_SCALE,
    Request,
)

_SEED = "gaussian+uniform"  # `uniform` alone has only 32 bits.


class DirectSolver:
    """Implements `program.solver.Solver` with requests to a `PythonForce`, which it adds to the System."""

    name = "direct"
    atom_mask = "1"
    skips_statements = True

    def __init__(self, system: openmm.System, problem: Problem) -> None:
        self._key, force, self._label = install(system, problem)
        self._force_name, group = force.getName(), force.getForceGroup()
        self._force, self._energy = f"f{group}", f"energy{group}"
        self._problem = problem
        self.system = system
        self.coordinates = list(problem.coordinates)
        self.groups = frozenset({group})
        self.num_atoms = system.getNumParticles()

    def check_system(self, system: openmm.System) -> None:
        for force in system.getForces():
            name, is_in_group = force.getName(), force.getForceGroup() in self.groups
            if not name.startswith(HELPER_NAME) if is_in_group else name == self._force_name:
                raise ValueError(MESSAGES[Fault.GROUPS])

    def declare(self, code: Statements) -> None:
        if self._label:
            code.integrator.addTabulatedFunction(self._label, openmm.Discrete1DFunction([0.0]))
        code.parameters(*PARAMETERS)
        code.scalars("reply")
        code.vectors("x1")

    def open_call(self, code: Statements) -> None:
        """The force is zero unless it is still the one that `close_call` left. A new box does not show."""
        code.sum("reply", self._force)
        code.set("needsForce", "max(max(needsForce, delta(reply)), mayMove)")

    def take_up_positions(self, code: Statements) -> None:
        code.set(MISSING, 0)
        request = f"select(fault-{Fault.THERMOSTAT:d}, {Request.ORIGIN:d}, {Request.REFUSE_THERMOSTAT:d})"
        self._ask(code, request, "penaltyScale")
        code.sum("reply", f"abs({self._force}/{KNOWN_FORCE!r}-1)/{3 * self.num_atoms}")
        code.set("fault", f"select(step(1e-7-reply), fault, {Fault.GROUPS:d})")
        self._ask(code, Request.PLACE, "kT")
        code.set("x1", f"select(fault, x, x+{self._force}/{MOVE_SCALE!r})")
        code.set("reply", f"select(fault, 0, {self._energy})")
        code.set("culprit", f"floor(reply/{STATUSES})-1")
        code.set("fault", f"select(reply, {FIRST_FAULT:d}-1+reply-{STATUSES}*(culprit+1), fault)")
        self._move(code)

    def take_up_velocities(self, code: Statements) -> None:
        self._send(code, "force", TYPICAL_FORCE)
        self._ask(code, Request.FORCE, "dt")
        code.set("fault", f"select(fault, fault, {Fault.BAD_START:d}*{self._energy})")
        if self._problem.midpoint_thermostat:
            self._ask(code, Request.Z_FRICTION, "zFriction")
            code.set("reply", self._energy)
        self._send(code, "v0", TYPICAL_VELOCITY)
        # Within a call the handler has the velocity, and v0 is only written when the call ends.
        self._ask(code, f"select(inCall, {Request.RESUME:d}, {Request.VELOCITY:d})", "friction")
        code.set("reply", self._energy)
        redraw = f"select(redraw-{Redraw.Z:d}, {Request.REDRAW_ALL:d}, {Request.REDRAW_Z:d})"
        self._ask(code, f"select(redraw, {redraw}, {Request.RESUME:d})", _SEED)
        code.set("reply", self._energy)

    def refresh_momenta(self, code: Statements) -> None:
        code.set("number", _SEED)

    def drift(self, code: Statements) -> None:
        request, start = f"select(fixCenter, {Request.BEGIN_CENTERED:d}, {Request.BEGIN:d})", "x0"
        if self._problem.steps_per_proposal > 1:
            request, start = f"select(stepsTaken, {Request.DRIFT:d}, {request})", "select(stepsTaken, x1, x0)"
        self._ask(code, request)
        code.set("x1", f"{start}+{self._force}/{MOVE_SCALE!r}")
        code.set("outcome", f"max(0, -{self._energy})")
        code.set("iterations", f"iterations+max(0, {self._energy})")
        self._move(code)

    def kick(self, code: Statements) -> None:
        self._send(code, "force", TYPICAL_FORCE)
        self._ask(code, Request.KICK)
        code.set("innerChange", self._energy)

    def accept(self, code: Statements) -> None:
        code.set("x0", "x1")
        code.set("needsForce", 0)

    def flip(self, code: Statements) -> None:
        """`force` is now the rejected one. Reading the energy, which is 0, makes the call."""
        self._ask(code, Request.FLIP)
        code.set("needsForce", f"1+{self._energy}")

    def close_call(self, code: Statements) -> None:
        self._ask(code, Request.SHOW)
        never_started = f"step(fault-{FIRST_FAULT:d})*step({Fault.INTERRUPTED - 1}-fault)"
        code.set("reply", f"select({never_started}, -1, {self._energy})")
        # A GPU is sent the global variables when a per-DOF statement reads one, and getState needs this.
        code.set("kinetic", "select(step(reply), reply, kinetic)")
        code.set("v0", f"select(step(reply), {self._force}/{VELOCITY_SCALE!r}, v0)")
        code.set("request", 0)
        code.sum("reply", self._force)
        code.set("fixman", self._energy)

    def _ask(self, code: Statements, request: Request | str, number: str | None = None) -> None:
        """The callback runs when a later statement reads its energy or force."""
        if number is not None:
            code.set("number", number)
        code.set("request", f"{self._key}+{request}")

    def _send(self, code: Statements, vector: str, typical: float) -> None:
        code.set("x", f"x1+{REACH}*select({is_finite(vector)}, {vector}/(abs({vector})+{typical}), 2)")

    def _move(self, code: Statements) -> None:
        """Go to x1. The platform may round on the way, so tell the callback where it really ended."""
        code.set("x", "x1")
        self._ask(code, Request.ORIGIN, "penaltyScale")
        code.set("reply", self._energy)
