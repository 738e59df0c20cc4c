"""The requests that the integrator's program sends, and the desk that serves them.

A request may come with positions or a seed, and is answered with an energy and a force. Each call of
`step()` first sends the whole state, so nothing that a desk remembers has to outlive that call.
"""

import math
from collections.abc import Callable
from enum import IntEnum
from typing import TypeAlias

import numpy as np

from . import state, step
from .vectors import Array
from .workspace import REGISTERS, Problem, allocate

Answer: TypeAlias = tuple[float, Array]


class Request(IntEnum):
    """Each is served by the method of `Desk` that has its name."""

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


REQUESTS = 16
STATUSES = 4
PROBE = 2.0**20 / 3
"""A known answer, from which the program learns how finely the platform passes numbers on."""

_NOT_FINITE = 1e100


class Desk:
    """A workspace, with the arrays through which it is asked and answers."""

    def __init__(self, problem: Problem) -> None:
        self.registers = np.zeros(1, dtype=REGISTERS)
        self.positions = np.zeros((len(problem.masses), 3))
        self.sealing = False
        self._answer = np.zeros_like(self.positions)
        self._zero = np.zeros_like(self.positions)
        self._probe = np.full_like(self.positions, PROBE)
        self._work = allocate(problem, self.positions, self._answer, self.registers)
        self._fixman_forces = problem.fixman == "forces"
        self._sign_on_rejection = -1.0 if problem.metropolis else 1.0
        self._damp = step.damp
        self._has_velocity = False
        self._in_mid_step = False
        self._fixman = 0.0

    def origin(self) -> Answer:
        """Note the positions that later vectors are sent relative to."""
        state.set_origin(self._work)
        return 0.0, self._probe

    def place(self) -> Answer:
        """Start from the origin. The energy is 0, or status + STATUSES × (culprit + 1)."""
        self._damp = step.damp if self.registers["zFriction"][0] < 0 else step.damp_by_midpoint
        status, culprit = state.place(self._work)
        if self._fixman_forces and not status:
            state.find_fixman_force(self._work)
        return status + STATUSES * (culprit + 1), self._answer

    def force(self) -> Answer:
        """The energy is 1 if the force could not be read."""
        return float(not state.take_force(self._work)), self._zero

    def velocity(self) -> Answer:
        """Answer with the kinetic energy."""
        state.take_velocity(self._work)
        return self.resume()

    def resume(self) -> Answer:
        """Likewise, with the velocity that is here already."""
        self._has_velocity, self._in_mid_step = True, False
        return state.constrain_velocity(self._work), self._zero

    def redraw(self, seed: float) -> Answer:
        """Likewise, after drawing thermal z-momenta."""
        state.redraw_z(self._work, seed)
        return self.resume()

    def begin(self, seed: float) -> Answer:
        """Apply the thermostat, then drift."""
        self._damp(self._work, seed)
        step.begin(self._work)
        return self.drift()

    def drift(self) -> Answer:
        """Answer with the iterations or minus the outcome, and the move."""
        result = step.drift(self._work)
        if result < 0:
            return result, self._zero
        self._in_mid_step = True
        if self._fixman_forces:
            state.find_fixman_force(self._work)
        return result, self._answer

    def kick(self) -> Answer:
        """Answer with the change of kinetic plus Fixman energy."""
        change = step.kick(self._work) if self._in_mid_step else math.inf
        self._in_mid_step = False
        return (change if math.isfinite(change) else _NOT_FINITE), self._zero

    def reject(self) -> Answer:
        step.go_back(self._work, self._sign_on_rejection)
        return 0.0, self._zero

    def show(self) -> Answer:
        """Answer with the kinetic energy and the velocity, or with −1 if this call never sent one."""
        if self._in_mid_step:  # The physical force raised an exception.
            step.go_back(self._work, 1.0)
        kinetic, self._fixman = state.show(self._work)
        known, self._has_velocity, self._in_mid_step, self.sealing = self._has_velocity, False, False, True
        return (kinetic if known else -1.0), self._answer

    def seal(self) -> Answer:
        """Follows `show`. Answer with the Fixman energy."""
        self.sealing = False
        return self._fixman, self._probe


METHODS: dict[int, Callable[..., Answer]] = {
    request.value: getattr(Desk, request.name.lower()) for request in Request
}
