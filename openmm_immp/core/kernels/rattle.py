"""The drift of RATTLE for the extended system, with z eliminated: section 4.1 of the paper.

From (q, p), find the velocity w with

    M w + J(q)ᵀ W (xi(q + dt w) − xi(q)) / dt = p,

go to q′ = q + dt w, and there set p′ = M w + J(q′)ᵀ W (xi(q′) − xi(q)) / dt.
"""

from . import sparse
from .anderson import accelerate
from .geometry import BOND, LINEAR, TORSION, difference, pose
from .jit import entry_point, kernel
from .layout import HEAVY, NONE, RIGID, SOFT, Terms
from .mass_matrix import Geometry, MassMatrix, add_gradients, jacobian_times, link, read_matrix, start_pose
from .point import read_point
from .records import Address, Floats
from .simd import Quad, fma, fnma, from_index, lane, load, splat, store
from .vectors import add_times, clear, largest_difference, load3, of_atom, set_atom, zero_vec

RIGID_TOLERANCE = 1e-8
"""A molecule with multiplier rows is solved at least this well, since errors there show in the positions."""
RETURN_TOLERANCE = 3e-3
"""A reverse solve has come back if it is this close, beside the largest velocity. Other roots lie far off."""
SLACK = 1e-7
"""In nm: added to that, since a rigid coordinate may start a little off its value."""
MAX_ITERATIONS = 60
MAX_DISPLACEMENT = 1000.0
"""In nm. A longer move fails, so that it stays in the range of a GPU's fixed-point numbers."""
FAILED = -1

_ROUNDING = 3e-14  # nm


@kernel
def _change_along(terms: Terms, geometry: Geometry, batch: int, dt: float, w: Floats) -> Quad:
    """xi(q + dt w) − xi(q)"""
    kind, links, time = terms.kind[batch], geometry.links, splat(dt)
    if kind == LINEAR:
        new = fma(time, jacobian_times(terms, geometry.jacobian, batch, w), load(links, 9 * batch)), time
    else:
        a, b, c = add_times(load3(links, 3 * batch), time, link(terms, batch, 0, w)), zero_vec(), zero_vec()
        if kind != BOND:
            b = add_times(load3(links, 3 * batch + 1), time, link(terms, batch, 1, w))
        if kind == TORSION:
            c = add_times(load3(links, 3 * batch + 2), time, link(terms, batch, 2, w))
        new = pose(kind, a, b, c)
    return difference(kind, new, start_pose(terms, geometry, batch))


@kernel
def _subtract_penalty(matrix: MassMatrix, molecule: int, dt: float, w: Floats, residual: Floats) -> None:
    layout, geometry, terms = matrix.layout, matrix.geometry, matrix.layout.terms
    for batch in range(layout.batch_starts[molecule], layout.batch_starts[molecule + 1]):
        rates = (-1 / dt) * _change_along(terms, geometry, batch, dt, w)
        if terms.role[batch] == SOFT:
            add_gradients(terms, geometry.jacobian, batch, rates * load(matrix.weight, batch), residual)
        else:
            for k in range(4):
                if terms.row[4 * batch + k] != NONE:
                    residual[terms.row[4 * batch + k]] += lane(rates, k)


@entry_point
def solve_position_constraint(
    address: Address, point: Address, dt: float, tolerance: float, backward: bool
) -> int:
    """Find w, in `scratch.v`, by chord iterations with the factor of K and Anderson's acceleration.

    The first iterate is M_nu⁻¹ p, so the result depends on the state alone. A solve ends when a correction
    is below `tolerance` times the molecule's largest velocity. Going `backward`, dt is negative, and the
    solve must arrive at the w that is in `scratch.v`. Return the most iterations of a molecule, or `FAILED`.
    """
    matrix, p, scratch = read_matrix(address), read_point(point).p, read_point(point).scratch
    layout, residual = matrix.layout, scratch.residual
    w = scratch.v_back if backward else scratch.v
    most = 0
    for molecule in range(layout.molecules):
        first, last = layout.node_starts[molecule], layout.node_starts[molecule + 1]
        own, correction, n = from_index(w, first), from_index(residual, first), last - first
        goal = from_index(scratch.v, first)
        clear(own, n)
        speed = near = wanted = 0.0
        for iteration in range(MAX_ITERATIONS + 1):
            for node in range(first, last):
                store(residual, node, fnma(load(layout.mass, node), load(w, node), load(p, node)))
            if iteration > 0:
                _subtract_penalty(matrix, molecule, dt, w, residual)
            sparse.solve(layout.pattern, matrix.factor, residual, first, last)
            has_rows = False
            for node in range(first, last):
                if layout.atom[node] == NONE:
                    store(scratch.multipliers, node, load(residual, node))
                    store(residual, node, splat(0.0))
                    has_rows = True
            size = largest_difference(correction, 0.0, correction, n)
            if iteration == 0:
                speed, near = size, RETURN_TOLERANCE * size + SLACK / abs(dt)
                wanted = (min(tolerance, RIGID_TOLERANCE) if has_rows else tolerance) * speed
                if not speed * abs(dt) < MAX_DISPLACEMENT:
                    return FAILED
                for node in range(first, last):
                    store(w, node, load(residual, node))
                if layout.batch_starts[molecule] == layout.batch_starts[molecule + 1]:
                    break
                continue
            if iteration == MAX_ITERATIONS or not size < 100 * speed + near:
                return FAILED
            accelerate(own, correction, n, iteration - 1, scratch.history)
            most = max(most, iteration)
            if size <= wanted + _ROUNDING / abs(dt):
                break
            # A reverse solve that is this near so early is sure to converge within the limit.
            if backward and iteration < MAX_ITERATIONS // 4 and largest_difference(own, 1.0, goal, n) < near:
                break
        if backward and not largest_difference(own, 1.0, goal, n) < near:
            return FAILED
    return most


@entry_point
def advance_positions(old: Address, new: Address, point: Address, dt: float) -> None:
    """q′ = q + dt w, from one matrix's positions to another's."""
    layout, w = read_matrix(old).layout, read_point(point).scratch.v
    before, after = read_matrix(old).geometry.positions, read_matrix(new).geometry.positions
    for slot in range(layout.slots):
        if layout.mass[4 * slot] > 0:
            set_atom(after, layout.atom[slot], fma(dt, load(w, slot), of_atom(before, layout.atom[slot])))


@entry_point
def carry_momenta(old: Address, new: Address, start: Address, end: Address, dt: float) -> None:
    """Give the point `end` its p′, once the new geometry is measured. Triangles still lack the penalty."""
    layout, after, weight, _, _ = read_matrix(new)
    before, terms, scratch = read_matrix(old).geometry, layout.terms, read_point(start).scratch
    p, carried = read_point(start).p, read_point(end).p
    for slot in range(layout.slots):
        store(carried, slot, load(layout.mass, slot) * load(scratch.v, slot))
    for batch in range(terms.batches):
        if terms.role[batch] == SOFT:
            poses = start_pose(terms, after, batch), start_pose(terms, before, batch)
            amounts = (1 / dt) * difference(terms.kind[batch], poses[0], poses[1]) * load(weight, batch)
            add_gradients(terms, after.jacobian, batch, amounts, carried)
        elif terms.role[batch] == HEAVY:
            for term in range(4 * batch, 4 * batch + 4):
                row = terms.row[term]
                if row != NONE:
                    carried[row] = p[row] + scratch.multipliers[row] / weight[term]


@entry_point
def measure_gaps(address: Address, point: Address) -> None:
    """Make p the distance of each rigid coordinate from its value. K⁻¹ p is then a Gauss-Newton step."""
    layout, geometry, _, _, _ = read_matrix(address)
    p, terms = read_point(point).p, layout.terms
    clear(p, layout.slots)
    for batch in range(terms.batches):
        if terms.role[batch] == RIGID:
            now = load(geometry.pose, 2 * batch), load(geometry.pose, 2 * batch + 1)
            gaps = difference(terms.kind[batch], start_pose(terms, geometry, batch), now)
            for k in range(4):
                if terms.row[4 * batch + k] != NONE:
                    p[terms.row[4 * batch + k]] = lane(gaps, k)
