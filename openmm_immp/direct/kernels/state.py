"""Taking up the state that the Context hands over, and the Fixman term of the current frame."""

import math

from .channel import TYPICAL_FORCE, TYPICAL_VELOCITY, VELOCITY_SCALE, gather, receive, send, send_move
from .geometry import difference
from .impulses import add_noise
from .jit import entry_point, kernel
from .layout import Layout
from .mass_matrix import FINE, Metric, jacobian_times, log_det_gradient, log_det_offset, update
from .noise import fill_gaussian
from .rattle import SLACK, kinetic_energy, project
from .sparse import solve
from .vectors import Array, add_to, clear, copy, get
from .workspace import Workspace

UNREACHABLE = 3
"""A status beside those of `metric`."""

ON_CONSTRAINTS = 1e-9
"""Positions are moved onto the rigid coordinates if any is further than this from its value."""

_LONGEST_CORRECTION = 0.2  # nm or rad


@entry_point
def set_origin(work: Workspace) -> None:
    copy(work.positions, work.origin)


@entry_point
def factor_frame(work: Workspace, index: int) -> tuple[int, int]:
    """Update a frame's metric and determinant for its positions. Return a status, and the term to blame."""
    frame, bare = work.frames[index], work.bare_layout
    status, culprit, log_det = update(work.layout, frame.metric, work.registers[0].penaltyScale, work.floors)
    if status != FINE:
        return status, culprit
    gather(bare.atom, frame.metric.q, work.bare_metric.q)
    status, _, bare_log_det = update(bare, work.bare_metric, 1.0, work.floors)
    frame.log_det[0] = log_det - bare_log_det
    return status, -1


@kernel
def hold(weight: Array, held: Array, pose: Array) -> None:
    """Measure rigid coordinates from their values, so that errors of the solve do not add up."""
    for i in range(len(held)):
        if weight[i // 2] == 0:
            pose[i] = held[i]


@kernel
def _approach(layout: Layout, metric: Metric, held: Array, step: Array) -> int:
    """Take a Gauss-Newton step onto the rigid coordinates. Return the furthest one, or −1 if on them."""
    terms, nodes = layout.terms, layout.node_starts[-1]
    clear(step)
    largest, worst = ON_CONSTRAINTS, -1
    for term in range(len(terms.kind)):
        if terms.weight[term] == 0:
            i = 2 * term
            gap = difference(terms.kind[term], (held[i], held[i + 1]), (metric.pose[i], metric.pose[i + 1]))
            step[terms.row[term]] = gap
            if abs(gap) > largest:
                largest, worst = abs(gap), term
    if worst >= 0:
        solve(layout.pattern, metric.factor, step, layout.node_starts[0], nodes)
        for node in range(nodes):
            if layout.mass[node] > 0:
                add_to(metric.q, node, min(1.0, _LONGEST_CORRECTION / largest), get(step, node))
    return worst


@entry_point
def place(work: Workspace) -> tuple[int, int]:
    """Start from the Context's positions, and answer with the move onto the rigid coordinates.

    Return a status, and the index in the problem of the coordinate to blame, or −1.
    """
    here, layout, held, given = work.registers[0].here, work.layout, work.held, work.given
    metric = work.frames[here].metric
    gather(layout.atom, work.origin, metric.q)
    clear(work.answer)
    for attempt in range(100):
        status, culprit = factor_frame(work, here)
        if status != FINE:
            break
        if attempt == 0:
            for i in range(len(held)):
                held[i] = metric.pose[i] if math.isnan(given[i]) else given[i]
        status, culprit = UNREACHABLE, _approach(layout, metric, held, work.scratch.correction)
        if culprit < 0:
            hold(layout.terms.weight, held, metric.pose)
            send_move(layout.atom, metric.q, SLACK, work.origin, work.answer)
            return FINE, -1
    return status, work.source[culprit] if culprit >= 0 else -1


@entry_point
def take_force(work: Workspace) -> bool:
    force = work.frames[work.registers[0].here].force
    return receive(work.layout, work.positions, work.origin, TYPICAL_FORCE, force)


@entry_point
def take_velocity(work: Workspace) -> None:
    """Read the velocity as dq/dt, with dz/dt = nu J v. It stays in `half` for `redraw_z`."""
    layout, frame = work.layout, work.frames[work.registers[0].here]
    (v, u), jacobian = frame.motion, frame.metric.jacobian
    receive(layout, work.positions, work.origin, TYPICAL_VELOCITY, v)
    copy(v, work.half.v)
    for term in range(len(u)):
        u[term] = jacobian_times(layout.terms.slots, jacobian, term, v) if layout.terms.weight[term] else 0.0


@entry_point
def redraw_z(work: Workspace, seed: float) -> None:
    """Read the same velocity as physical momentum over mass, and draw thermal z-momenta."""
    now = work.registers[0]
    motion = work.frames[now.here].motion
    copy(work.half.v, motion.v)
    fill_gaussian(seed, work.noise)
    add_noise(work.layout, now.penaltyScale, work.noise, (1.0, 0.0), (0.0, now.kT), motion)


@entry_point
def constrain_velocity(work: Workspace) -> float:
    """Impose the hidden constraint. Return the kinetic energy."""
    now, layout = work.registers[0], work.layout
    frame = work.frames[now.here]
    project(layout, frame.metric, now.penaltyScale, frame.motion)
    return kinetic_energy(layout, now.penaltyScale, frame.motion)


@entry_point
def show(work: Workspace) -> tuple[float, float]:
    """Answer with the velocity. Return the kinetic energy, and the Fixman energy (`e:Vfixnu`)."""
    now = work.registers[0]
    frame = work.frames[now.here]
    send(work.layout.atom, frame.motion.v, VELOCITY_SCALE, work.answer)
    offset = log_det_offset(work.layout, now.penaltyScale) - log_det_offset(work.bare_layout, 1.0)
    return kinetic_energy(work.layout, now.penaltyScale, frame.motion), now.kT * (
        frame.log_det[0] + offset
    ) / 2


@entry_point
def find_fixman_force(work: Workspace) -> None:
    """Call this before any other frame is factored, as all share one bare metric."""
    now, atom, bare_gradient = work.registers[0], work.bare_layout.atom, work.bare_gradient
    frame = work.frames[now.here]
    force = frame.fixman_force
    log_det_gradient(work.layout, frame.metric, now.penaltyScale, work.inverse, force)
    log_det_gradient(work.bare_layout, work.bare_metric, 1.0, work.inverse, bare_gradient)
    for slot in range(len(atom)):
        if atom[slot] >= 0:
            add_to(force, atom[slot], -1.0, get(bare_gradient, slot))
    for i in range(len(force)):
        force[i] *= -now.kT
