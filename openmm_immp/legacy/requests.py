"""The requests that the integrator's program sends to the `PythonForce`, and their answers.

A request may come with positions and one number, and is answered with an energy and a force. Each call
of `step()` first sends the whole state, and the settings as the numbers of those requests, so nothing
that a handler remembers has to outlive that call. Stored programs send them too: their meaning is fixed.

The program sends a vector w as the positions x + REACH w / (|w| + typical), component by component.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from enum import IntEnum
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..core import step
from ..core.chain import Chain
from ..core.faults import UnusablePositions
from ..core.kernels import momenta
from ..core.kernels.noise import counter_for
from ..core.kernels.rattle import SLACK
from ..core.options import Redraw
from ..core.problem import Problem
from ..program.faults import MESSAGES, Fault, IntegrationError

Answer: TypeAlias = tuple[float, NDArray]

REACH = 0.02
"""In nm: so little that neighbour lists stay valid. A longer displacement says that w is not finite."""
TYPICAL_FORCE = 2000.0
TYPICAL_VELOCITY = 2.0

MOVE_SCALE = 2.0**20
VELOCITY_SCALE = 2.0**16
"""Answers are scaled up, since forces on a GPU are fixed point with a step of 2⁻³²."""

KNOWN_FORCE = 2.0**20 / 3
"""From this answer the program learns that the helper force has its group to itself."""

FIRST_FAULT = Fault.SINGULAR
STATUSES = 4
"""`PLACE` is answered with 0, or with 1 + fault − `FIRST_FAULT` + `STATUSES` × (culprit + 1)."""

_NOT_FINITE = 1e100


class Request(IntEnum):
    """`RequestHandler.serve` says what each does."""

    ORIGIN = 1
    PLACE = 2
    FORCE = 3
    VELOCITY = 4
    RESUME = 5
    REDRAW_Z = 6
    BEGIN = 7
    DRIFT = 8
    KICK = 9
    FLIP = 10
    SHOW = 11
    MARK_CACHE = 12
    BEGIN_CENTERED = 13
    Z_FRICTION = 14
    REDRAW_ALL = 15
    REFUSE_THERMOSTAT = 16


class RequestHandler:
    """Serves one thread's requests with a chain of its own."""

    def __init__(self, problem: Problem) -> None:
        self.chain = Chain(problem)
        self._moving = np.array(problem.masses)[:, None] > 0
        self.positions = np.zeros((len(problem.masses), 3))
        """As they came with the request."""
        self.marks_cache = False
        """Whether the next idle call is to be answered as `MARK_CACHE`."""
        self._zero = np.zeros_like(self.positions)
        self._known = np.full_like(self.positions, KNOWN_FORCE)
        self._origin = self._start_origin = self._velocities = self._zero
        self._scale, self._step_size, self._z_friction = 1.0, 0.0, 0.0
        self._has_velocities = self._in_mid_step = False
        self.serve: dict[int, Callable[[float], Answer]] = {
            Request.ORIGIN: self._set_origin,
            Request.PLACE: self._place,
            Request.FORCE: self._set_force,
            Request.VELOCITY: self._set_velocities,
            Request.RESUME: lambda _: self._kinetic_energy(),
            Request.REDRAW_Z: lambda seed: self._redraw(seed, Redraw.Z),
            Request.REDRAW_ALL: lambda seed: self._redraw(seed, Redraw.ALL),
            Request.BEGIN: lambda seed: self._begin(seed, False),
            Request.BEGIN_CENTERED: lambda seed: self._begin(seed, True),
            Request.DRIFT: lambda _: self._drift(),
            Request.KICK: lambda _: self._kick(),
            Request.FLIP: lambda _: self._go_back(reverse=problem.metropolis),
            Request.SHOW: lambda _: self._show(),
            Request.MARK_CACHE: lambda _: self._mark_cache(),
            Request.Z_FRICTION: self._set_z_friction,
            Request.REFUSE_THERMOSTAT: _refuse_thermostat,
        }

    def _set_origin(self, penalty_scale: float) -> Answer:
        """Note the positions that later vectors are sent relative to."""
        if reason := self.chain.problem.needs_python:
            raise IntegrationError(
                f"{reason} need IMMPIntegrator's own step(). A copy made through XML has lost it, and a "
                "CompoundIntegrator goes round it. Copy by pickle or deepcopy, and use a Context of its own"
            )
        self._scale, self._origin = penalty_scale, self.positions.copy()
        return 0.0, self._known

    def _place(self, kT: float) -> Answer:
        """Start from the origin, and answer with the move onto the rigid coordinates."""
        self.chain.configure(self._step_size, kT, self._scale)
        try:
            self.chain.place(self._origin)
        except UnusablePositions as error:
            if error.fault == Fault.BAD_START:  # The program finds that for itself.
                return 0.0, self._zero
            return 1 + error.fault - FIRST_FAULT + STATUSES * (error.culprit + 1), self._zero
        is_far = np.abs(self.chain.positions - self._origin).max() > SLACK
        return 0.0, self._move() if is_far else self._zero

    def _set_force(self, step_size: float) -> Answer:
        """The energy is 1 if the force is not finite."""
        self._step_size = step_size
        if self.chain.configure(step_size, self.chain.kT, self._scale) and self.chain.problem.matching:
            with suppress(UnusablePositions):  # `PLACE` has reported that.
                self.chain.place(self.chain.positions.copy())
        self.chain.here.forces[0] = self._receive(TYPICAL_FORCE)
        return float(np.isnan(self.chain.here.forces[0]).any()), self._zero

    def _set_z_friction(self, friction: float) -> Answer:
        self._z_friction = friction
        return 0.0, self._zero

    def _set_velocities(self, friction: float) -> Answer:
        self.chain.velocities[:] = self._velocities = np.nan_to_num(self._receive(TYPICAL_VELOCITY))
        self.chain.set_friction(friction, self._z_friction)
        self.chain.read_velocities()
        return self._kinetic_energy()

    def _redraw(self, seed: float, redraw: Redraw) -> Answer:
        self.chain.noise, self.chain.velocities[:] = counter_for(seed), self._velocities
        self.chain.read_velocities(redraw)
        return self._kinetic_energy()

    def _kinetic_energy(self) -> Answer:
        self._has_velocities, self._in_mid_step = True, False
        return self.chain.write_velocities(), self._zero

    def _begin(self, seed: float, fix_center: bool) -> Answer:
        """Refresh the momenta, then drift."""
        self.chain.noise, self.chain.registers.fix_center = counter_for(seed), fix_center
        step.begin_proposal(self.chain.address)
        self._start_origin = self._origin
        return self._drift()

    def _drift(self) -> Answer:
        """Kick and drift. Answer with the iterations or minus the outcome, and the move."""
        self.chain.registers.iterations = 0
        momenta.kick(self.chain.here.address, 0)
        if outcome := step.drift(self.chain.address, True):
            return -float(outcome), self._zero
        self._in_mid_step = True
        return self.chain.registers.iterations, self._move()

    def _kick(self) -> Answer:
        """Answer with the change of kinetic plus Fixman energy."""
        change = math.nan
        if self._in_mid_step:
            self.chain.here.forces[0] = self._receive(TYPICAL_FORCE)
            momenta.kick(self.chain.here.address, 1)
            change = step.energy_change(self.chain.address)
        self._in_mid_step = False
        return (change if math.isfinite(change) else _NOT_FINITE), self._zero

    def _go_back(self, reverse: bool) -> Answer:
        step.go_back(self.chain.address)
        if reverse:
            momenta.reverse(self.chain.here.address)
        self._origin = self._start_origin
        return 0.0, self._zero

    def _show(self) -> Answer:
        """Answer with the kinetic energy and the velocities, or with −1 if this call never sent any."""
        if self._in_mid_step:  # The physical force raised an exception.
            self._go_back(reverse=False)
        kinetic = self.chain.write_velocities() if self._has_velocities else -1.0
        velocities = self.chain.velocities * self._moving
        self._has_velocities, self._in_mid_step, self.marks_cache = False, False, True
        return kinetic, VELOCITY_SCALE * np.nan_to_num(velocities)

    def _mark_cache(self) -> Answer:
        """Follows `SHOW`. Answer with the Fixman energy, and with a force that is not zero."""
        self.marks_cache = False
        return float(np.nan_to_num(self.chain.fixman_energy)), self._known

    def _receive(self, typical: float) -> NDArray:
        """The vector that came with the request, with NaN where it is not finite."""
        shift = (self.positions - self._origin) * self._moving
        room = REACH - np.abs(shift)
        return typical * shift / np.where(room > 0, room, np.nan)

    def _move(self) -> NDArray:
        move = (self.chain.positions - self._origin) * self._moving
        self._origin = self._origin + move
        return MOVE_SCALE * move


def _refuse_thermostat(_: float) -> Answer:
    raise IntegrationError(MESSAGES[Fault.THERMOSTAT])
