"""The direct solver's statements in the integrator's program."""

from collections.abc import Iterable

import openmm

from ..penalty.coordinate import Coordinate
from ..penalty.inspection import HELPER_NAME
from ..program.faults import MESSAGES, Fault
from ..program.options import Options
from ..program.state import Redraw
from ..program.statements import Statements, is_finite
from .helper_force import PARAMETERS, install
from .kernels.channel import MOVE_SCALE, REACH, TYPICAL_FORCE, TYPICAL_VELOCITY, VELOCITY_SCALE
from .problem import read_problem
from .requests import PROBE, STATUSES, Request

FIRST_FAULT = Fault.SINGULAR
"""The statuses of `PLACE` are the faults from this one on."""

_SEED = "gaussian+uniform"  # `uniform` alone has only 32 bits.


class DirectSolver:
    """Eliminates z, and factors the penalized mass matrix behind a `PythonForce`. See `program.Solver`."""

    name = "direct"
    atom_mask = "1"
    skips_statements = True

    def __init__(self, system: openmm.System, penalty: Iterable[Coordinate], options: Options) -> None:
        problem = read_problem(system, penalty, options.fixman_rigid_bonds)._replace(
            metropolis=options.metropolis,
            midpoint_thermostat=options.midpoint_thermostat,
            fixman=options.fixman,
            check_reversibility=options.check_reversibility,
            steps_per_proposal=options.steps_per_proposal,
        )
        self._key, group = install(system, problem)
        self._force, self._energy = f"f{group}", f"energy{group}"
        self._options = options
        self.system = system
        self.coordinates = list(problem.coordinates)
        self.groups = frozenset({group})
        self.num_atoms = system.getNumParticles()

    def check_system(self, system: openmm.System) -> None:
        for force in system.getForces():
            if force.getForceGroup() in self.groups and not force.getName().startswith(HELPER_NAME):
                raise ValueError(MESSAGES[Fault.GROUPS])

    def declare(self, code: Statements) -> None:
        code.parameters(*PARAMETERS)
        code.scalars("reply", "coarse")
        code.vectors("x1")

    def open_call(self, code: Statements) -> None:
        code.sum("reply", self._force)
        code.set(
            "needsForce", "max(max(needsForce, delta(reply)), mayMove)"
        )  # A new box does not break the seal.

    def take_up_positions(self, code: Statements) -> None:
        self._ask(code, Request.ORIGIN, "penaltyScale")
        code.sum("reply", f"abs({self._force}/{PROBE!r}-1)/{3 * self.num_atoms}")
        code.set("coarse", "step(reply-1e-13)")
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
        if self._options.midpoint_thermostat:
            self._ask(code, Request.Z_FRICTION, "zFriction")
            code.set("reply", self._energy)
        self._send(code, "v0", TYPICAL_VELOCITY)
        # Within a call the desk has the velocity, and v0 is only written when the call ends.
        self._ask(code, f"select(inCall, {Request.RESUME:d}, {Request.VELOCITY:d})", "friction")
        code.set("reply", self._energy)
        self._ask(
            code,
            f"select(redraw, select(redraw-{Redraw.Z:d}, {Request.DRAW_ALL:d}, {Request.REDRAW:d}), {Request.RESUME:d})",
            _SEED,
        )
        code.set("reply", self._energy)

    def refresh_momenta(self, code: Statements) -> None:
        code.set("number", _SEED)

    def drift(self, code: Statements) -> None:
        request, start = f"select(fixCenter, {Request.BEGIN_CENTERED:d}, {Request.BEGIN:d})", "x0"
        if self._options.steps_per_proposal > 1:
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
        self._ask(code, Request.REJECT)
        code.set(
            "needsForce", f"1+{self._energy}"
        )  # `force` is the rejected one. The energy, 0, makes the call.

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
        """Go to x1. If the platform rounds on the way, tell the callback where it really ended."""
        code.set("x", "x1")
        with code.when("coarse = 1"):
            self._ask(code, Request.ORIGIN, "penaltyScale")
            code.set("reply", self._energy)
