"""The two constraint solves of a leapfrog step, both with the factor of one `Metric`.

A motion is a pair (v, u): the velocity of the atoms, and u = (dz/dt)/nu, which the hidden constraint
ties to J v. The solves take any pair, and add the constraint forces that make it a motion.
"""

from typing import NamedTuple

from . import sparse
from .geometry import difference
from .jit import kernel
from .layout import NO_ROW, Layout
from .mass_matrix import Metric, add_gradient, jacobian_times, pose_at
from .vectors import ZERO, Array, clear, dot, get, put, sub, times

TOLERANCE = 1e-9
"""The position solve ends when a correction is this small beside the molecule's largest velocity."""
RETURN_TOLERANCE = 1e-5
"""A reverse solve has come back if it is this close, on the same scale. Other roots lie far away."""
SLACK = 1e-7
"""In nm: added to that, since a rigid coordinate may start a little off its value."""
MAX_ITERATIONS = 60
MAX_DISPLACEMENT = 1000.0
"""In nm. A longer move fails, so that it stays in the range of a GPU's fixed-point forces."""
HISTORY = 6
"""The number of earlier iterates that Anderson's acceleration mixes."""

_ROUNDING = 1e-14
_SPANNED = 1 - 1e-4


class Motion(NamedTuple):
    v: Array
    u: Array


class Scratch(NamedTuple):
    trial: Array
    goal: Array
    correction: Array
    last_correction: Array
    last_image: Array
    corrections: Array
    """`HISTORY` orthonormal differences of corrections."""
    images: Array
    """The same combinations of differences of corrected iterates."""


@kernel
def project(layout: Layout, metric: Metric, scale: float, motion: Motion) -> None:
    """The velocity constraint (C_1): replace the pair by the motion nearest to it in kinetic energy."""
    terms, (v, u) = layout.terms, motion
    nodes = layout.node_starts[-1]
    for node in range(nodes):
        put(v, node, times(layout.mass[node], get(v, node)))
    for term in range(len(u)):
        if terms.row[term] == NO_ROW:
            add_gradient(terms.slots, metric.jacobian, term, scale * terms.weight[term] * u[term], v)
        else:
            v[terms.row[term]] = u[term]
    for slot in range(nodes, len(layout.mass)):
        put(v, slot, ZERO)
    sparse.solve(layout.pattern, metric.factor, v, layout.node_starts[0], nodes)
    for term in range(len(u)):
        if terms.row[term] == NO_ROW:
            u[term] = jacobian_times(terms.slots, metric.jacobian, term, v)
        elif terms.weight[term] > 0:
            u[term] += v[terms.row[term]] / (scale * terms.weight[term])
    for node in range(nodes):
        if layout.mass[node] == 0:
            put(v, node, ZERO)


@kernel
def kinetic_energy(layout: Layout, scale: float, motion: Motion) -> float:
    v, u = motion
    twice = 0.0
    for node in range(len(layout.mass)):
        twice += layout.mass[node] * dot(get(v, node), get(v, node))
    for term in range(len(u)):
        twice += scale * layout.terms.weight[term] * u[term] * u[term]
    return twice / 2


@kernel
def _largest(values: Array) -> float:
    """The largest size of an entry, or NaN."""
    largest = total = 0.0
    for node in range(len(values) // 3):
        x, y, z = get(values, node)
        largest = max(largest, max(abs(x), abs(y), abs(z)))
        total += x + y + z
    return largest if total == total else total


@kernel
def _correct(
    layout: Layout,
    metric: Metric,
    scale: float,
    dt: float,
    molecule: int,
    start: Motion,
    w: Array,
    s: Scratch,
) -> None:
    """One chord iteration: K⁻¹ times the residual of M w + JᵀW (xi(q + dt w) − xi(q))/dt = M v + JᵀW u."""
    terms, trial, residual = layout.terms, s.trial, s.correction
    first, last = layout.node_starts[molecule], layout.node_starts[molecule + 1]
    for node in range(first, last):
        put(trial, node, sub(get(metric.q, node), times(-dt, get(w, node))))
        put(residual, node, times(layout.mass[node], sub(get(start.v, node), get(w, node))))
    for term in range(layout.term_starts[molecule], layout.term_starts[molecule + 1]):
        kind = terms.kind[term]
        new = pose_at(kind, terms.slots, metric.jacobian, term, trial)
        old = metric.pose[2 * term], metric.pose[2 * term + 1]
        lag = start.u[term] - (1 / dt) * difference(kind, new, old)
        if terms.row[term] == NO_ROW:
            add_gradient(terms.slots, metric.jacobian, term, scale * terms.weight[term] * lag, residual)
        else:
            residual[terms.row[term]] = lag
    sparse.solve(layout.pattern, metric.factor, residual, first, last)


@kernel
def _inner(a: Array, b: Array) -> float:
    total = 0.0
    for node in range(len(a) // 3):
        total += dot(get(a, node), get(b, node))
    return total


@kernel
def _combine(a: float, x: Array, b: float, y: Array) -> None:
    """y = a x + b y"""
    for i in range(len(x)):
        y[i] = a * x[i] + b * y[i]


@kernel
def _accelerate(w: Array, correction: Array, count: int, s: Scratch) -> None:
    """Anderson's update: of all mixtures of the recent iterates, take that with the least correction."""
    n = len(w)
    place = (count - 1) % HISTORY
    change, image = s.corrections[place * n : place * n + n], s.images[place * n : place * n + n]
    for i in range(n):
        w[i] += correction[i]
        change[i], image[i] = correction[i] - s.last_correction[i], w[i] - s.last_image[i]
        s.last_correction[i], s.last_image[i] = correction[i], w[i]
    if count == 0:
        return
    kept = min(count, HISTORY)
    whole, spanned = _inner(change, change), 0.0
    for k in range(kept):
        if k != place:
            spanned += _inner(change, s.corrections[k * n : k * n + n]) ** 2
    for k in range(kept):
        if k != place:
            earlier, earlier_image = s.corrections[k * n : k * n + n], s.images[k * n : k * n + n]
            if spanned < _SPANNED * whole:
                overlap = _inner(change, earlier)
                _combine(-overlap, earlier, 1.0, change)
                _combine(-overlap, earlier_image, 1.0, image)
            else:  # The new difference says the same as the older ones, and more accurately.
                clear(earlier)
                clear(earlier_image)
    norm = _inner(change, change) ** -0.5 if whole > 0 else 0.0
    _combine(0.0, change, norm, change)
    _combine(0.0, image, norm, image)
    for k in range(kept):
        overlap = _inner(correction, s.corrections[k * n : k * n + n])
        _combine(-overlap, s.images[k * n : k * n + n], 1.0, w)


@kernel
def _distance(a: Array, b: Array) -> float:
    largest = 0.0
    for node in range(len(a) // 3):
        x, y, z = sub(get(a, node), get(b, node))
        largest = max(largest, max(abs(x), abs(y), abs(z)))
    return largest


@kernel
def solve_drift(
    layout: Layout,
    metric: Metric,
    scale: float,
    dt: float,
    start: Motion,
    end: Motion,
    s: Scratch,
    back: bool,
) -> int:
    """The position constraint (C_1/2): find the velocity end.v that carries q along with z.

    `start` must be a motion, and is the first iterate, so the result depends on the state alone.
    Only for multiplier rows is end.u set. With `back`, the solve must arrive at minus the end.v that it
    is given. Return the most iterations that a molecule took, or −1 on failure.
    """
    most = 0
    for slot in range(layout.node_starts[-1], len(layout.mass)):
        put(s.trial, slot, get(metric.q, slot))
    for molecule in range(len(layout.node_starts) - 1):
        first, last = layout.node_starts[molecule], layout.node_starts[molecule + 1]
        terms = range(layout.term_starts[molecule], layout.term_starts[molecule + 1])
        w, correction = end.v[3 * first : 3 * last], s.correction[3 * first : 3 * last]
        goal = s.goal[: len(w)]
        for i in range(len(w)):
            goal[i], w[i] = -w[i], start.v[3 * first + i]
        speed = _largest(w)
        if not speed * dt < MAX_DISPLACEMENT:
            return -1
        if len(terms) == 0:
            continue
        rounding = _ROUNDING * _largest(metric.q[3 * first : 3 * last]) / dt
        near = RETURN_TOLERANCE * speed + SLACK / dt
        for count in range(MAX_ITERATIONS + 1):
            if count == MAX_ITERATIONS:
                return -1
            _correct(layout, metric, scale, dt, molecule, start, end.v, s)
            for term in terms:
                if layout.terms.row[term] != NO_ROW:
                    weight, row = scale * layout.terms.weight[term], layout.terms.row[term]
                    end.u[term] = start.u[term] + s.correction[row] / weight if weight > 0 else 0.0
                    s.correction[row] = 0.0
            size = _largest(correction)
            if not size < 100 * speed + near:
                return -1
            _accelerate(w, correction, count, s)
            most = max(most, count + 1)
            if size <= TOLERANCE * speed + rounding:
                break
            # A reverse solve that is this near so early is sure to converge within the limit.
            if back and count < MAX_ITERATIONS // 4 and _distance(w, goal) < near:
                break
        if back and not _distance(w, goal) < near:
            return -1
    return most
