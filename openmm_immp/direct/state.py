"""Filling a frame: from new positions within a step, or from a state that the Context hands over."""

import math

from .constraints import kinetic_energy, project
from .geometry import difference
from .impulses import add_noise
from .jit import kernel
from .metric import FINE, jacobian_times, log_det_gradient, update
from .noise import fill_gaussian
from .sparse import solve
from .vectors import Array, add_to, clear, copy, get, put
from .workspace import Frame, Workspace

UNREACHABLE = 3
"""A status beside those of `metric`."""

ON_CONSTRAINTS = 1e-9
"""Positions are moved onto the rigid coordinates if any is further than this from its value."""

_LONGEST_CORRECTION = 0.2  # nm or rad


@kernel
def gather(atom: Array, by_atom: Array, by_slot: Array) -> None:
    for slot in range(len(atom)):
        if atom[slot] >= 0:
            put(by_slot, slot, get(by_atom, atom[slot]))


@kernel
def complete(work: Workspace, frame: Frame) -> int:
    """Finish a frame whose metric was just updated: rigid values, and the Fixman energy and force."""
    now, layout, bare = work.registers[0], work.layout, work.bare_layout
    for i in range(len(work.held)):
        if layout.terms.weight[i // 2] == 0:
            frame.metric.pose[i] = work.held[i]
    gather(bare.atom, frame.metric.q, work.bare_metric.q)
    status, _, log_det = update(bare, work.bare_metric, 1.0, work.floors)
    frame.log_det[0] -= log_det
    if work.fixman_forces and status == FINE:
        force = frame.fixman_force
        log_det_gradient(layout, frame.metric, now.penaltyScale, work.inverse, force)
        log_det_gradient(bare, work.bare_metric, 1.0, work.inverse, work.bare_gradient)
        for slot in range(len(bare.atom)):
            if bare.atom[slot] >= 0:
                add_to(force, bare.atom[slot], -1.0, get(work.bare_gradient, slot))
        for i in range(len(force)):
            force[i] *= -now.kT
    return status


@kernel
def place(work: Workspace, frame: Frame) -> tuple[int, int]:
    """Start from the Context's positions, moved onto the rigid coordinates by Gauss-Newton steps.

    Return a status and the term to blame.
    """
    layout, metric, step = work.layout, frame.metric, work.scratch.correction
    terms = layout.terms
    gather(layout.atom, work.origin, metric.q)
    worst = -1
    for attempt in range(100):
        status, culprit, frame.log_det[0] = update(
            layout, metric, work.registers[0].penaltyScale, work.floors
        )
        if status != FINE:
            return status, culprit
        if attempt == 0:
            for i in range(len(work.held)):
                work.held[i] = metric.pose[i] if math.isnan(work.given[i]) else work.given[i]
        clear(step)
        largest = 0.0
        for term in range(len(terms.kind)):
            if terms.weight[term] == 0:
                wanted = work.held[2 * term], work.held[2 * term + 1]
                gap = difference(terms.kind[term], wanted, (metric.pose[2 * term], metric.pose[2 * term + 1]))
                step[terms.row[term]] = gap
                if abs(gap) > largest:
                    largest, worst = abs(gap), term
        if largest < ON_CONSTRAINTS:
            return complete(work, frame), -1
        solve(layout.pattern, metric.factor, step, 0, layout.node_starts[-1])
        for node in range(layout.node_starts[-1]):
            if layout.mass[node] > 0:
                add_to(metric.q, node, min(1.0, _LONGEST_CORRECTION / largest), get(step, node))
    return UNREACHABLE, worst


@kernel
def keep_velocities(work: Workspace, frame: Frame) -> float:
    """Read `work.half.v` as dq/dt, with dz/dt = nu J v. Return the kinetic energy."""
    layout, (v, u), scale = work.layout, frame.motion, work.registers[0].penaltyScale
    copy(work.half.v, v)
    for term in range(len(u)):
        moves = layout.terms.weight[term] > 0
        u[term] = jacobian_times(layout.terms.slots, frame.metric.jacobian, term, v) if moves else 0.0
    project(layout, frame.metric, scale, frame.motion)
    return kinetic_energy(layout, scale, frame.motion)


@kernel
def redraw_z(work: Workspace, frame: Frame, seed: float) -> None:
    """Read `work.half.v` as physical momenta over mass: draw thermal z-momenta, and project."""
    now = work.registers[0]
    copy(work.half.v, frame.motion.v)
    fill_gaussian(seed, work.noise)
    add_noise(work.layout, now.penaltyScale, work.noise, (1.0, 0.0), (0.0, now.kT), frame.motion)
    project(work.layout, frame.metric, now.penaltyScale, frame.motion)
