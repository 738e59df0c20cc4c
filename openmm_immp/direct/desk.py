"""The requests that the integrator's program sends, and the desk that serves them.

A request comes with positions and one number, and is answered with an energy and a force. Each call of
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
    REDRAW = 5
    BEGIN = 6
    DRIFT = 7
    KICK = 8
    REJECT = 9
    KINETIC = 10
    FIXMAN = 11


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
        self._damp = step.damp
        self._moved = False
        self._fixman = 0.0

    def origin(self, _: float = 0.0) -> Answer:
        """Note the positions that later vectors are sent relative to."""
        state.set_origin(self._work)
        return 0.0, self._probe

    def place(self, _: float = 0.0) -> Answer:
        """Start from the origin. The energy is 0, or status + STATUSES × (culprit + 1)."""
        self._damp = step.damp if self.registers["zFriction"][0] < 0 else step.damp_by_midpoint
        status, culprit = state.place(self._work)
        if self._fixman_forces and not status:
            state.find_fixman_force(self._work)
        return status + STATUSES * (culprit + 1), self._answer

    def force(self, epsilon: float) -> Answer:
        state.take_force(self._work, epsilon)
        return 0.0, self._zero

    def velocity(self, epsilon: float) -> Answer:
        """Answer with the kinetic energy, and the velocity under the constraints."""
        state.take_velocity(self._work, epsilon)
        return state.constrain_velocity(self._work), self._answer

    def redraw(self, seed: float) -> Answer:
        """Answer likewise, after drawing thermal z-momenta."""
        state.redraw_z(self._work, seed)
        return state.constrain_velocity(self._work), self._answer

    def begin(self, seed: float) -> Answer:
        """Apply the thermostat, then drift."""
        self._damp(self._work, seed)
        step.begin(self._work)
        return self.drift()

    def drift(self, _: float = 0.0) -> Answer:
        """Answer with the iterations or minus the outcome, and the move."""
        result = step.drift(self._work)
        self._moved = result >= 0
        if not self._moved:
            return result, self._zero
        if self._fixman_forces:
            state.find_fixman_force(self._work)
        return result, self._answer

    def kick(self, epsilon: float) -> Answer:
        """Answer with the change of kinetic plus Fixman energy, and the velocity."""
        change = step.kick(self._work, epsilon) if self._moved and epsilon else math.nan
        return (change, self._answer) if math.isfinite(change) else (_NOT_FINITE, self._zero)

    def reject(self, _: float = 0.0) -> Answer:
        step.reject(self._work)
        return 0.0, self._answer

    def kinetic(self, _: float = 0.0) -> Answer:
        kinetic, self._fixman = state.energies(self._work)
        self.sealing = True
        return kinetic, self._zero

    def fixman(self, _: float = 0.0) -> Answer:
        """Follows `kinetic`."""
        self.sealing = False
        return self._fixman, self._probe


METHODS: dict[int, Callable[[Desk, float], Answer]] = {
    request.value: getattr(Desk, request.name.lower()) for request in Request
}
