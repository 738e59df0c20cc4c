"""The thermostat and the two halves of the constrained leapfrog (`e:immpscheme`), on the current frame."""

import math

from numba import boolean

from .channel import TYPICAL_FORCE, receive, send_move
from .geometry import difference
from .impulses import add_noise, exact_damping, midpoint_damping, push, remove_drift
from .jit import entry_point, kernel
from .layout import NO_ROW, Terms
from .mass_matrix import FINE, update
from .noise import fill_gaussian
from .rattle import Motion, kinetic_energy, project, solve_drift
from .state import factor_frame, hold
from .vectors import Array, copy
from .workspace import Workspace

NOT_SOLVED, NOT_REVERSIBLE = -1, -2


@entry_point
def damp(work: Workspace, seed: float) -> None:
    """One friction on atoms and z, solved exactly for the length of a proposal."""
    now, layout = work.registers[0], work.layout
    frame = work.frames[now.here]
    if now.friction > 0:
        both = exact_damping(now.friction, now.dt * now.steps_per_proposal, now.kT)
        fill_gaussian(seed, work.noise)
        add_noise(layout, now.penaltyScale, work.noise, both, both, frame.motion)
        project(layout, frame.metric, now.penaltyScale, frame.motion)


@entry_point
def damp_by_midpoint(work: Workspace, seed: float) -> None:
    """Two frictions, by the mid-point rule (`e:midpoint`). Its projection needs a factor of its own."""
    now, layout = work.registers[0], work.layout
    frame, spare = work.frames[now.here], work.frames[0 if now.here else 1].metric
    time = now.dt * now.steps_per_proposal
    atoms, z = midpoint_damping(now.friction, time, now.kT), midpoint_damping(now.zFriction, time, now.kT)
    fill_gaussian(seed, work.noise)
    add_noise(layout, now.penaltyScale, work.noise, atoms, z, frame.motion)
    scale = now.penaltyScale * (2 + now.zFriction * time) / (2 + now.friction * time)
    copy(frame.metric.q, spare.q)
    update(layout, spare, scale, work.floors)
    project(layout, spare, scale, frame.motion)


@entry_point
def begin(work: Workspace, fix_center: bool) -> None:
    """Mark the start of a proposal."""
    now = work.registers[0]
    frame = work.frames[now.here]
    if fix_center:
        remove_drift(work.layout.mass, frame.motion.v)
    now.start = now.here
    copy(work.origin, work.start_origin)
    kinetic = kinetic_energy(work.layout, now.penaltyScale, frame.motion)
    now.start_energy = kinetic + now.with_fixman * now.kT * frame.log_det[0] / 2


@kernel
def _assign(sign: float, source: Motion, target: Motion) -> None:
    for i in range(len(source.v)):
        target.v[i] = sign * source.v[i]
    for term in range(len(source.u)):
        target.u[term] = sign * source.u[term]


@kernel
def _mean_rates(terms: Terms, before: Array, after: Array, dt: float, u: Array) -> None:
    for term in range(len(u)):
        if terms.row[term] == NO_ROW:
            i = 2 * term
            u[term] = difference(terms.kind[term], (after[i], after[i + 1]), (before[i], before[i + 1])) / dt


@entry_point
def drift(work: Workspace) -> int:
    """Kick by half a step, go on to a new frame with the velocities of mid-step, and answer with the move.

    Return the iterations taken, or stay and return `NOT_SOLVED` or `NOT_REVERSIBLE`.
    """
    now, layout, half, scratch = work.registers[0], work.layout, work.half, work.scratch
    spare = 0
    while spare in (now.start, now.here):
        spare += 1
    old, new = work.frames[now.here], work.frames[spare]
    dt, scale, before, after, motion = now.dt, now.penaltyScale, old.metric, new.metric, new.motion

    _assign(1.0, old.motion, half)
    push(layout.mass, dt / 2, old.force, old.fixman_force, half.v)
    project(layout, before, scale, half)
    iterations = solve_drift(layout, before, scale, dt, half, motion, scratch, boolean(False))
    if iterations < 0:
        return NOT_SOLVED
    for i in range(len(after.q)):
        after.q[i] = before.q[i] + dt * motion.v[i]
    if factor_frame(work, spare)[0] != FINE:
        return NOT_SOLVED
    hold(layout.terms.weight, work.held, after.pose)
    _mean_rates(layout.terms, before.pose, after.pose, dt, motion.u)

    if now.check_reversibility:
        # The reverse step's first kick undoes this step's last, so no force is needed.
        copy(motion.v, work.reverse.v)
        _assign(-1.0, motion, half)
        project(layout, after, scale, half)
        if solve_drift(layout, after, scale, dt, half, work.reverse, scratch, boolean(True)) < 0:
            return NOT_REVERSIBLE
    now.here = spare
    send_move(layout.atom, after.q, 0.0, work.origin, work.answer)
    return iterations


@entry_point
def kick(work: Workspace) -> float:
    """The last half kick, with the force that was sent.

    Return the change of kinetic plus Fixman energy since `begin`.
    """
    now, layout = work.registers[0], work.layout
    frame = work.frames[now.here]
    if not receive(layout, work.positions, work.origin, TYPICAL_FORCE, frame.force):
        return math.inf
    push(layout.mass, now.dt / 2, frame.force, frame.fixman_force, frame.motion.v)
    project(layout, frame.metric, now.penaltyScale, frame.motion)
    kinetic = kinetic_energy(layout, now.penaltyScale, frame.motion)
    return kinetic + now.with_fixman * now.kT * frame.log_det[0] / 2 - now.start_energy


@entry_point
def go_back(work: Workspace, sign: float) -> None:
    """Return to the start of the proposal, and multiply its velocity by `sign`."""
    now = work.registers[0]
    now.here = now.start
    motion = work.frames[now.here].motion
    copy(work.start_origin, work.origin)
    _assign(sign, motion, motion)
