"""The requests that the integrator's program sends, and the compiled function that serves them.

A request comes with positions and one number, and is answered with a force and an energy. A vector w
is sent as the positions x + ε w, with ε as the number. Each call of `step()` first sends the whole
state, so nothing that is remembered here outlives that call.
"""

import math
from collections.abc import Callable
from enum import IntEnum
from typing import Any

from numba import types
from numba.experimental import structref

from . import state, step
from .constraints import SLACK, kinetic_energy
from .jit import SOURCE_DIGEST, entry_point, kernel
from .metric import FINE, log_det_offset
from .vectors import ZERO, Array, clear, copy, get, put, sub, times
from .workspace import Workspace


class Request(IntEnum):
    """Each comment gives what is sent, then the force and the energy that come back."""

    ORIGIN = 1  # positions → PROBE
    PLACE = 2  # → the move onto the constraints; 0, or status + STATUSES × (culprit + 1)
    FORCE = 3  # the force
    VELOCITY = 4  # the velocity → that velocity under the constraints; the kinetic energy
    REDRAW = 5  # a seed → the velocity with thermal z-momenta
    BEGIN = 6  # a seed → as DRIFT, after the thermostat
    DRIFT = 7  # → the move; the iterations, or minus the outcome
    KICK = 8  # the new force → the velocity; the change of inner energy since BEGIN
    REJECT = 9  # → minus the velocity after the thermostat
    KINETIC = 10  # → PROBE; the kinetic energy
    FIXMAN = 11  # → PROBE; the Fixman energy


REQUESTS = 16
STATUSES = 4
PROBE = 2.0**20 / 3
"""A known answer, from which the program learns how finely the platform passes numbers on."""
MOVE_SCALE = 2.0**20
VELOCITY_SCALE = 2.0**16
"""Answers are scaled up, since forces on a GPU are fixed point with a step of 2⁻³²."""


@kernel
def _receive(work: Workspace, positions: Array, epsilon: float, by_slot: Array) -> None:
    for slot in range(len(work.layout.atom)):
        atom = work.layout.atom[slot]
        sent = work.layout.mass[slot] > 0 and epsilon > 0
        put(
            by_slot,
            slot,
            times(1 / epsilon, sub(get(positions, atom), get(work.origin, atom))) if sent else ZERO,
        )


@kernel
def _send(atom: Array, by_slot: Array, scale: float, answer: Array) -> None:
    for slot in range(len(atom)):
        if atom[slot] >= 0:
            put(answer, atom[slot], times(scale, get(by_slot, slot)))


@kernel
def _send_move(work: Workspace, q: Array, least: float, answer: Array) -> None:
    """Answer with the move from the Context's positions to q, unless it is all shorter than `least`."""
    origin, largest = work.origin, 0.0
    copy(origin, answer)
    _send(work.layout.atom, q, 1.0, answer)
    for i in range(len(origin)):
        answer[i] -= origin[i]
        largest = max(largest, abs(answer[i]))
    if largest < least:
        clear(answer)
    for i in range(len(origin)):
        origin[i] += answer[i]
        answer[i] *= MOVE_SCALE


@kernel
def _advance(work: Workspace, begin: bool, seed: float, answer: Array) -> float:
    now = work.registers[0]
    if begin:
        now.start = now.here
        copy(work.origin, work.start_origin)
    spare = 0
    while spare in (now.start, now.here):
        spare += 1
    old, new = work.frames[now.here], work.frames[spare]
    if begin:
        step.thermalize(work, old, new, seed)
        now.start_energy = step.inner_energy(work, old)
    result = step.drift(work, old, new)
    now.failed = result < 0
    if not now.failed:
        now.here = spare
        _send_move(work, new.metric.q, 0.0, answer)
    return result


@kernel
def _serve(work: Workspace, request: int, number: float, positions: Array, answer: Array) -> float:
    now, layout = work.registers[0], work.layout
    clear(answer)
    if request in (Request.BEGIN.value, Request.DRIFT.value):
        return _advance(work, request == Request.BEGIN.value, number, answer)
    frame, energy = work.frames[now.here], 0.0
    if request == Request.PLACE.value:
        status, culprit = state.place(work, frame)
        if status != FINE:
            return status + STATUSES * (work.source[culprit] + 1 if culprit >= 0 else 0)
        _send_move(work, frame.metric.q, SLACK, answer)
        return 0.0
    if request == Request.FORCE.value:
        _receive(work, positions, number, frame.force)
        return 0.0
    if request == Request.VELOCITY.value:
        _receive(work, positions, number, work.half.v)
        energy = state.keep_velocities(work, frame)
    elif request == Request.REDRAW.value:
        state.redraw_z(work, frame, number)
    elif request == Request.KICK.value:
        if now.failed or number == 0:
            return 1e100
        _receive(work, positions, number, frame.force)
        step.kick(work, frame)
        energy = step.inner_energy(work, frame) - now.start_energy
        if not math.isfinite(energy):
            return 1e100
    elif request == Request.REJECT.value:
        now.here = now.start
        frame = work.frames[now.here]
        copy(work.start_origin, work.origin)
        for i in range(len(frame.motion.v)):
            frame.motion.v[i] *= -1
        for i in range(len(frame.motion.u)):
            frame.motion.u[i] *= -1
    else:
        for i in range(len(answer)):
            answer[i] = PROBE
        if request == Request.ORIGIN.value:
            copy(positions, work.origin)
            return 0.0
        if request == Request.KINETIC.value:
            return kinetic_energy(layout, now.penaltyScale, frame.motion)
        offset = log_det_offset(layout, now.penaltyScale) - log_det_offset(work.bare_layout, 1.0)
        return now.kT * (frame.log_det[0] + offset) / 2
    _send(layout.atom, frame.motion.v, VELOCITY_SCALE, answer)
    return energy


@structref.register
class _HandleType(types.StructRef):
    """Holds a workspace, so that a call passes one pointer in place of dozens of arrays."""


class _Handle(structref.StructRefProxy):
    pass


structref.define_proxy(_Handle, _HandleType, ["work", "positions", "answer"])


def _entry_points(digest: str) -> tuple[Callable[..., Any], Callable[..., float]]:
    @entry_point
    def make_handle(work: Workspace, positions: Array, answer: Array) -> Any:
        _ = digest
        return _Handle(work, positions, answer)

    @entry_point
    def serve(handle: Any, request: int, number: float) -> float:
        _ = digest
        return _serve(handle.work, request, number, handle.positions, handle.answer)

    return make_handle, serve


make_handle, serve = _entry_points(SOURCE_DIGEST)
