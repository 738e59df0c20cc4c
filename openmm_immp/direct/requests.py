"""The requests that the integrator's program sends, and the desk that serves them.

A request may come with positions and one number, and is answered with an energy and a force. Each call
of `step()` first sends the whole state, and the settings as the numbers of those requests. So nothing
that a desk remembers has to outlive that call.
"""

import math
from collections.abc import Callable
from enum import IntEnum
from functools import partial
from typing import Any, TypeAlias

import numba
import numpy as np

from .kernels import state, step
from .kernels.vectors import Array
from .kernels.workspace import REGISTERS, Problem, Workspace, allocate

Answer: TypeAlias = tuple[float, Array]


class Request(IntEnum):
    """Each is served by the method of `RequestHandler` that has its name."""

    ORIGIN = 1
    PLACE = 2
    FORCE = 3
    VELOCITY = 4
    RESUME = 5
    REDRAW = 6
    BEGIN = 7
    DRIFT = 8
    KICK = 9
    REJECT = 10
    SHOW = 11
    SEAL = 12
    BEGIN_CENTERED = 13
    Z_FRICTION = 14
    DRAW_ALL = 15


REQUESTS = 16
STATUSES = 4
PROBE = 2.0**20 / 3
"""A known answer, from which the program learns how finely the platform passes numbers on."""

_NOT_FINITE = 1e100


class _EntryPoints:
    """The functions of `step` and `state`, applied to one workspace.

    Each is looked up by its argument types once, as numba's dispatch is a fifth of a small molecule's step.
    """

    def __init__(self, work: Workspace) -> None:
        self._work = work

    def __getattr__(self, name: str) -> Callable[..., Any]:
        function = getattr(step, name, None) or getattr(state, name)

        def first_call(*arguments: Any) -> Any:
            compiled = function.compile(tuple(map(numba.typeof, (self._work, *arguments))))
            setattr(self, name, partial(compiled, self._work))
            return compiled(self._work, *arguments)

        return first_call


class RequestHandler:
    """A workspace, with the arrays through which it is asked and answers."""

    def __init__(self, problem: Problem) -> None:
        self._registers = np.zeros(1, dtype=REGISTERS)
        self.positions = np.zeros((len(problem.masses), 3))
        self.sealing = False
        self._answer = np.zeros_like(self.positions)
        self._zero = np.zeros_like(self.positions)
        self._probe = np.full_like(self.positions, PROBE)
        self._run = _EntryPoints(allocate(problem, self.positions, self._answer, self._registers))
        self._now = self._registers[0]
        self._fixman_forces = problem.fixman == "forces"
        self._sign_on_rejection = -1.0 if problem.metropolis else 1.0
        self._midpoint = problem.midpoint_thermostat
        self._has_velocity = False
        self._in_mid_step = False
        self._fixman = 0.0

    def origin(self, penalty_scale: float) -> Answer:
        """Note the positions that later vectors are sent relative to."""
        self._now["penaltyScale"] = penalty_scale
        self._run.set_origin()
        return 0.0, self._probe

    def place(self, kT: float) -> Answer:
        """Start from the origin. The energy is 0, or status + STATUSES × (culprit + 1)."""
        self._now["kT"] = kT
        status, culprit = self._run.place()
        if self._fixman_forces and not status:
            self._run.find_fixman_force()
        return status + STATUSES * (culprit + 1), self._answer

    def force(self, dt: float) -> Answer:
        """The energy is 1 if the force could not be read."""
        self._now["dt"] = dt
        return float(not self._run.take_force()), self._zero

    def velocity(self, friction: float) -> Answer:
        """Answer with the kinetic energy."""
        self._now["friction"] = friction
        self._run.take_velocity()
        return self.resume()

    def z_friction(self, friction: float) -> Answer:
        self._now["zFriction"] = friction
        return 0.0, self._zero

    def resume(self, _: float = 0.0) -> Answer:
        """Answer with the kinetic energy of the velocity that is here already."""
        self._has_velocity, self._in_mid_step = True, False
        return self._run.constrain_velocity(), self._zero

    def redraw(self, seed: float) -> Answer:
        """Likewise, after drawing thermal z-momenta."""
        self._run.redraw_z(seed)
        return self.resume()

    def draw_all(self, seed: float) -> Answer:
        friction, self._now["friction"] = self._now["friction"], 1e30
        self._run.damp(seed)
        self._now["friction"] = friction
        return self.resume()

    def begin(self, seed: float, fix_center: bool = False) -> Answer:
        """Apply the thermostat, then drift."""
        (self._run.damp_by_midpoint if self._midpoint else self._run.damp)(seed)
        self._run.begin(fix_center)
        return self.drift()

    def begin_centered(self, seed: float) -> Answer:
        """Likewise, with the centre of mass at rest."""
        return self.begin(seed, True)

    def drift(self) -> Answer:
        """Answer with the iterations or minus the outcome, and the move."""
        result = self._run.drift()
        if result < 0:
            return result, self._zero
        self._in_mid_step = True
        if self._fixman_forces:
            self._run.find_fixman_force()
        return result, self._answer

    def kick(self) -> Answer:
        """Answer with the change of kinetic plus Fixman energy."""
        change = self._run.kick() if self._in_mid_step else math.inf
        self._in_mid_step = False
        return (change if math.isfinite(change) else _NOT_FINITE), self._zero

    def reject(self) -> Answer:
        self._run.go_back(self._sign_on_rejection)
        return 0.0, self._zero

    def show(self) -> Answer:
        """Answer with the kinetic energy and the velocity, or with −1 if this call never sent one."""
        if self._in_mid_step:  # The physical force raised an exception.
            self._run.go_back(1.0)
        kinetic, self._fixman = self._run.show()
        known, self._has_velocity, self._in_mid_step, self.sealing = self._has_velocity, False, False, True
        return (kinetic if known else -1.0), self._answer

    def seal(self) -> Answer:
        """Follows `show`. Answer with the Fixman energy."""
        self.sealing = False
        return self._fixman, self._probe


METHODS: dict[int, Callable[..., Answer]] = {
    request.value: getattr(RequestHandler, request.name.lower()) for request in Request
}
