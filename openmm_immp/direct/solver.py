"""The direct solver's statements in the integrator's program."""

from collections.abc import Iterable

import openmm

from ..coordinate import Coordinate
from ..faults import Fault
from ..inspection import constraints_of
from ..program import SAME_KINETIC_ENERGY, Options
from ..statements import Statements, is_finite
from .bridge import PARAMETERS, PASSED, install
from .channel import MOVE_SCALE, VELOCITY_SCALE
from .desk import PROBE, STATUSES, Request
from .problem import read_problem

FIRST_FAULT = Fault.SINGULAR
"""The statuses of `PLACE` are the faults from this one on."""

REACH = 0.02
"""In nm: the most that sending a vector displaces an atom. It leaves neighbour lists valid."""

_SEED = "gaussian+uniform"  # `uniform` alone has only 32 bits.


class DirectSolver:
    """Eliminates z, and factors the penalized mass matrix behind a `PythonForce`. See `program.Solver`."""

    atom_mask = "1"

    def __init__(self, system: openmm.System, penalty: Iterable[Coordinate], options: Options) -> None:
        problem = read_problem(system, penalty, options.fixman_rigid_bonds)._replace(
            fixman=options.fixman,
            check_reversibility=options.check_reversibility,
            steps_per_proposal=options.steps_per_proposal,
        )
        self._key, group = install(system, problem)
        self._force, self._energy = f"f{group}", f"energy{group}"
        self._options = options
        self._constraints = constraints_of(system)
        self.system = system
        self.coordinates = list(problem.coordinates)
        self.groups = frozenset({group})
        self.num_atoms = system.getNumParticles()

    def check_system(self, system: openmm.System) -> None:
        if system.getNumParticles() != self.num_atoms or constraints_of(system) != self._constraints:
            raise ValueError(
                "the System's particles or constraints have changed. "
                "Finish the System first, and create the IMMPIntegrator afterwards"
            )

    def declare(self, code: Statements) -> None:
        code.parameters(*PARAMETERS)
        code.scalars("reply", "coarse")
        code.vectors("x1")

    def detect_changes(self, code: Statements) -> None:
        if self.system.usesPeriodicBoundaryConditions():  # A new box does not break the seal.
            code.set("stale", 1)
        else:
            code.sum("reply", self._force)
            code.set("stale", "max(stale, delta(reply))")

    def locate(self, code: Statements) -> None:
        for parameter, setting in PASSED.items():
            code.set(parameter, setting)
        self._ask(code, Request.ORIGIN)
        code.sum("reply", f"abs({self._force}/{PROBE!r}-1)/{3 * self.num_atoms}")
        code.set("coarse", "step(reply-1e-13)")
        code.set("fault", f"select(step(1e-7-reply), fault, {Fault.GROUPS:d})")
        self._ask(code, Request.PLACE)
        code.set("x1", f"select(fault, x, x+{self._force}/{MOVE_SCALE!r})")
        code.set("reply", f"select(fault, 0, {self._energy})")
        code.set("culprit", f"floor(reply/{STATUSES})-1")
        code.set("fault", f"select(reply, {FIRST_FAULT:d}-1+reply-{STATUSES}*(culprit+1), fault)")
        self._move(code)

    def adopt(self, code: Statements) -> None:
        self._send(code, Request.FORCE, "force")
        code.set("reply", self._energy)
        self._send(code, Request.VELOCITY, "v0")
        self._receive_velocity(code)
        code.set("reply", self._energy)
        if not self._options.keep_velocities:
            allowed = f"{SAME_KINETIC_ENERGY}*select(coarse, 30, 1)*kinetic"
            with code.when(f"foreign+(1-fresh)*(1-step({allowed}-abs(reply-kinetic))) > 0"):
                self._ask(code, Request.REDRAW, _SEED)
                self._receive_velocity(code)

    def thermalize(self, code: Statements) -> None:
        code.set("number", _SEED)

    def drift(self, code: Statements) -> None:
        request, start = f"{Request.BEGIN:d}", "x0"
        if self._options.steps_per_proposal > 1:
            request, start = f"select(leaps, {Request.DRIFT:d}, {request})", "select(leaps, x1, x0)"
        code.set("request", f"{self._key}+{request}")
        code.set("x1", f"{start}+{self._force}/{MOVE_SCALE!r}")
        code.set("outcome", f"max(0, -{self._energy})")
        code.set("iterations", f"iterations+max(0, {self._energy})")
        self._move(code)

    def kick(self, code: Statements) -> None:
        self._send(code, Request.KICK, "force")
        self._receive_velocity(code)
        code.set("innerChange", self._energy)

    def accept(self, code: Statements) -> None:
        code.set("x0", "x1")
        code.set("stale", 0)

    def reject(self, code: Statements) -> None:
        self._ask(code, Request.REJECT)
        self._receive_velocity(code)
        code.set("stale", 1)  # `force` is now the rejected one.

    def publish(self, code: Statements) -> None:
        self._ask(code, Request.KINETIC)
        code.set("kinetic", f"select(step(fault-{FIRST_FAULT:d}), kinetic, {self._energy})")
        code.set("request", 0)
        code.sum("reply", self._force)
        code.set("fixman", self._energy)

    def _ask(self, code: Statements, request: Request, number: str | None = None) -> None:
        if number is not None:
            code.set("number", number)
        code.set("request", self._key + request)

    def _send(self, code: Statements, request: Request, vector: str) -> None:
        """Send a vector as a displacement from x1. The number 0 says that it is not finite."""
        code.sum("reply", f"{vector}^4")
        self._ask(code, request, f"select({is_finite('size')}, {REACH}/size, 0); size=1e-10+reply^0.25")
        code.set("x", f"select(number, x1+number*{vector}, x1)")

    def _receive_velocity(self, code: Statements) -> None:
        code.set("v0", f"select(fault, v0, {self._force}/{VELOCITY_SCALE!r})")

    def _move(self, code: Statements) -> None:
        """Go to x1. If the platform rounds on the way, tell the callback where it really ended."""
        code.set("x", "x1")
        with code.when("coarse = 1"):
            self._ask(code, Request.ORIGIN)
            code.set("reply", self._energy)
