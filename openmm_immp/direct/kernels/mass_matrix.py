"""The penalized mass matrix at one configuration: its factor, its determinant and the Fixman force."""

import math
from typing import NamedTuple

from . import sparse
from .geometry import LINEAR, Gradient, Pose, gradient, hessian_times, is_singular, pose
from .jit import helper, kernel
from .layout import NO_ROW, PAIRS, Layout, Terms
from .vectors import (
    ZERO,
    Array,
    Vec,
    add,
    add_to,
    apply,
    clear,
    dot,
    get,
    get_matrix,
    put,
    sub,
    times,
    transpose,
)

DEPENDENCE = 1e-11
"""A rigid row is dependent on others if elimination leaves less than this fraction of its Gram entry."""

FINE, SINGULAR, DEPENDENT = range(3)
_TINY = 1e-200


class Metric(NamedTuple):
    """What is known at the positions q."""

    q: Array
    pose: Array
    """Two numbers for each term; see `geometry.Pose`."""
    jacobian: Array
    """Four vectors for each term. Those of linear terms are set once."""
    factor: Array


@kernel
def links(slots: Array, term: int, q: Array) -> tuple[Vec, Vec, Vec]:
    """The vectors between the successive atoms of a term."""
    second, third = get(q, slots[4 * term + 1]), get(q, slots[4 * term + 2])
    return (
        sub(second, get(q, slots[4 * term])),
        sub(third, second),
        sub(get(q, slots[4 * term + 3]), third),
    )


@kernel
def jacobian_times(slots: Array, jacobian: Array, term: int, v: Array) -> float:
    """One entry of J v."""
    total = 0.0
    for k in range(4 * term, 4 * term + 4):
        total += dot(get(jacobian, k), get(v, slots[k]))
    return total


@kernel
def add_gradient(slots: Array, jacobian: Array, term: int, amount: float, p: Array) -> None:
    """Add a multiple of one row of J to p."""
    for k in range(4 * term, 4 * term + 4):
        add_to(p, slots[k], amount, get(jacobian, k))


@helper
def pose_at(kind: int, slots: Array, jacobian: Array, term: int, q: Array) -> Pose:
    if kind == LINEAR:
        return jacobian_times(slots, jacobian, term, q), 0.0
    a, b, c = links(slots, term, q)
    return pose(kind, a, b, c)


@kernel
def _measure(terms: Terms, metric: Metric) -> int:
    """Find xi and J. Return a singular term, or −1."""
    for term in range(len(terms.kind)):
        kind = terms.kind[term]
        if kind != LINEAR:
            a, b, c = links(terms.slots, term, metric.q)
            if is_singular(kind, a, b, c):
                return term
            row = gradient(kind, a, b, c)
            for k in range(4):
                put(metric.jacobian, 4 * term + k, row[k])
        value = pose_at(kind, terms.slots, metric.jacobian, term, metric.q)
        metric.pose[2 * term], metric.pose[2 * term + 1] = value
    return -1


@kernel
def _assemble(layout: Layout, jacobian: Array, scale: float, blocks: Array, floors: Array) -> None:
    """Write the matrix K of `layout`, and the least size of each pivot."""
    terms, starts = layout.terms, layout.pattern.starts
    clear(blocks)
    for node in range(len(starts) - 1):
        diagonal = layout.mass[node] if layout.mass[node] > 0 else -1.0
        for k in range(3):
            blocks[9 * starts[node] + 4 * k] = diagonal
            floors[3 * node + k] = diagonal * _TINY
    for term in range(len(terms.kind)):
        weight, row = scale * terms.weight[term], terms.row[term]
        at, own = PAIRS * term, 4 * term
        if row == NO_ROW:
            for a in range(own, own + terms.size[term]):
                for b in range(own, a + 1):
                    block = terms.blocks[at]
                    at += 1
                    if block >= 0:
                        high, low = (a, b) if terms.slots[a] > terms.slots[b] else (b, a)
                        left, right = times(weight, get(jacobian, high)), get(jacobian, low)
                        for k in range(3):
                            add_to(blocks, 3 * block + k, left[k], right)
        else:
            gram = 0.0
            for a in range(terms.size[term]):
                if terms.blocks[at + a] >= 0:
                    g = get(jacobian, own + a)
                    put(blocks, 3 * terms.blocks[at + a] + row % 3, g)
                    gram += dot(g, g) / layout.mass[terms.slots[own + a]]
            blocks[9 * starts[row // 3] + 4 * (row % 3)] = -1 / weight if weight > 0 else 0.0
            if weight == 0:
                floors[row] = -DEPENDENCE * gram - _TINY


@kernel
def update(layout: Layout, metric: Metric, scale: float, floors: Array) -> tuple[int, int, float]:
    """Bring `metric` up to date with its q, for the weights scale × W.

    Return a status, the term to blame if it is not `FINE`, and ln |det K| of the corrected molecules.
    """
    culprit = _measure(layout.terms, metric)
    if culprit >= 0:
        return SINGULAR, culprit, 0.0
    _assemble(layout, metric.jacobian, scale, metric.factor, floors)
    counted = layout.node_starts[layout.corrected]
    row, log_det = sparse.factorize(layout.pattern, metric.factor, floors, counted)
    if row < 0:
        return FINE, -1, log_det
    for term in range(len(layout.terms.row)):
        if layout.terms.row[term] == row:
            culprit = term
    return DEPENDENT, culprit, 0.0


@kernel
def log_det_offset(layout: Layout, scale: float) -> float:
    """The constant that turns ln |det K| into ln det(M⁻¹ M_nu), which vanishes with the penalty."""
    total = 0.0
    for node in range(layout.node_starts[layout.corrected]):
        if layout.mass[node] > 0:
            total -= 3 * math.log(layout.mass[node])
    for term in range(layout.term_starts[layout.corrected]):
        if layout.terms.row[term] != NO_ROW and layout.terms.weight[term] > 0:
            total += math.log(scale * layout.terms.weight[term])
    return total


@kernel
def _inverse_times_gradient(terms: Terms, jacobian: Array, inverse: Array, term: int, a: int) -> Vec:
    """The part on the term's atom a of K⁻¹ Jᵀ, or for a multiplier, of its row of K⁻¹."""
    if a >= terms.size[term]:
        return ZERO
    if terms.row[term] != NO_ROW:
        block = terms.blocks[PAIRS * term + a]
        return get(inverse, 3 * block + terms.row[term] % 3) if block >= 0 else ZERO
    total = ZERO
    for b in range(terms.size[term]):
        high = max(a, b)
        block = terms.blocks[PAIRS * term + high * (high + 1) // 2 + min(a, b)]
        if block >= 0:
            z = get_matrix(inverse, block)
            if terms.slots[4 * term + a] < terms.slots[4 * term + b]:
                z = transpose(z)
            total = add(total, apply(z, get(jacobian, 4 * term + b)))
    return total


@kernel
def log_det_gradient(layout: Layout, metric: Metric, scale: float, inverse: Array, out: Array) -> None:
    """The gradient of ½ ln |det K|: a sum over terms of Hess(xi) times that term's part of K⁻¹."""
    terms, jacobian = layout.terms, metric.jacobian
    sparse.invert_selected(layout.pattern, metric.factor, inverse, layout.node_starts[layout.corrected])
    clear(out)
    for term in range(layout.term_starts[layout.corrected]):
        if terms.kind[term] == LINEAR:
            continue
        y: Gradient = (ZERO, ZERO, ZERO, ZERO)
        for k in range(4):
            y = (y[1], y[2], y[3], _inverse_times_gradient(terms, jacobian, inverse, term, k))
        a, b, c = links(terms.slots, term, metric.q)
        curvature = hessian_times(terms.kind[term], a, b, c, y)
        weight = scale * terms.weight[term] if terms.row[term] == NO_ROW else 1.0
        for k in range(4):
            add_to(out, terms.slots[4 * term + k], weight, curvature[k])
