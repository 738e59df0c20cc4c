"""The penalized mass matrix M_nu = M + JᵀWJ at one configuration: section 3.1 of the paper."""

import math
from typing import NamedTuple

from . import sparse
from .geometry import BOND, LINEAR, TORSION, Pose, gradient, pose, regular_lanes
from .jit import entry_point, kernel
from .layout import NONE, RIGID, Layout, Terms
from .records import Address, Floats, Ints, reader
from .simd import ALL_LANES, Quad, fma, lane, load, quad, rounded, splat, store, transpose
from .vectors import Vec, add_to, clear, load3, of_atom, store3, total, zero_vec

DEPENDENCE = 1e-11
"""A rigid row is dependent on others if elimination leaves less than this fraction of its Gram entry."""

_TINY = 1e-200


class Geometry(NamedTuple):
    """What is known of the coordinates at some positions."""

    positions: Floats
    """In OpenMM's order and shape."""
    box: Floats
    q: Floats
    links: Floats
    """Three `Vec`s for each batch. A linear batch has its value in the first Quad."""
    pose: Floats
    jacobian: Floats
    """Four Quads for each term. Those of linear terms are set once."""


class MassMatrix(NamedTuple):
    """K, for one set of weights. Several may share a layout and a geometry."""

    layout: Layout
    geometry: Geometry
    weight: Floats
    """W of each term, and 0 if it is rigid."""
    factor: Floats
    floors: Floats
    """The least size of each pivot."""


read_matrix = reader(MassMatrix)


@kernel
def link(terms: Terms, batch: int, k: int, vectors: Floats) -> Vec:
    """The vector of each term's atom k + 1, less that of its atom k."""
    slots, i = terms.slots, 16 * batch + k
    x, y, z, _ = transpose(
        load(vectors, slots[i + 1]) - load(vectors, slots[i]),
        load(vectors, slots[i + 5]) - load(vectors, slots[i + 4]),
        load(vectors, slots[i + 9]) - load(vectors, slots[i + 8]),
        load(vectors, slots[i + 13]) - load(vectors, slots[i + 12]),
    )
    return x, y, z


@kernel
def jacobian_times(terms: Terms, jacobian: Floats, batch: int, v: Floats) -> Quad:
    """A batch's entries of J v."""
    a = b = c = d = splat(0.0)
    for i in range(16 * batch, 16 * batch + terms.size[batch]):
        a = fma(load(jacobian, i), load(v, terms.slots[i]), a)
        b = fma(load(jacobian, i + 4), load(v, terms.slots[i + 4]), b)
        c = fma(load(jacobian, i + 8), load(v, terms.slots[i + 8]), c)
        d = fma(load(jacobian, i + 12), load(v, terms.slots[i + 12]), d)
    a, b, c, _ = transpose(a, b, c, d)
    return a + b + c


@kernel
def add_gradients(terms: Terms, jacobian: Floats, batch: int, amounts: Quad, p: Floats) -> None:
    """Add multiples of a batch's rows of J to p."""
    a, b, c, d = lane(amounts, 0), lane(amounts, 1), lane(amounts, 2), lane(amounts, 3)
    for i in range(16 * batch, 16 * batch + terms.size[batch]):
        add_to(p, terms.slots[i], a, load(jacobian, i))
        add_to(p, terms.slots[i + 4], b, load(jacobian, i + 4))
        add_to(p, terms.slots[i + 8], c, load(jacobian, i + 8))
        add_to(p, terms.slots[i + 12], d, load(jacobian, i + 12))


@kernel
def start_pose(terms: Terms, geometry: Geometry, batch: int) -> Pose:
    """Rigid coordinates are measured from their values, so that errors of the solve do not add up."""
    poses = terms.held if terms.role[batch] == RIGID else geometry.pose
    return load(poses, 2 * batch), load(poses, 2 * batch + 1)


@kernel
def _minimum_image(d: Vec, box: Floats, wanted: Quad) -> Vec:
    x, y, z = d
    n = wanted * rounded(z / box[8])
    x, y, z = x - n * box[6], y - n * box[7], z - n * box[8]
    n = wanted * rounded(y / box[4])
    x, y = x - n * box[3], y - n * box[4]
    return x - wanted * rounded(x / box[0]) * box[0], y, z


@entry_point
def measure(address: Address) -> int:
    """Bring a matrix's geometry up to date with its positions. Return a singular term, or `NONE`."""
    layout, geometry, _, _, _ = read_matrix(address)
    terms = layout.terms
    for slot in range(layout.slots):
        if layout.atom[slot] != NONE:
            store(geometry.q, slot, of_atom(geometry.positions, layout.atom[slot]))
    for batch in range(terms.batches):
        kind, periodic = terms.kind[batch], load(terms.periodic, batch)
        if kind == LINEAR:
            value = jacobian_times(terms, geometry.jacobian, batch, geometry.q)
            store(geometry.links, 9 * batch, value)
            store(geometry.pose, 2 * batch, value)
            continue
        for k in range(terms.size[batch] - 1):
            d = link(terms, batch, k, geometry.q)
            d = _minimum_image(d, geometry.box, periodic) if total(periodic) > 0 else d
            store3(geometry.links, 3 * batch + k, d)
        a = load3(geometry.links, 3 * batch)
        b = load3(geometry.links, 3 * batch + 1) if kind != BOND else zero_vec()
        c = load3(geometry.links, 3 * batch + 2) if kind == TORSION else zero_vec()
        regular = regular_lanes(kind, a, b, c)
        if regular != ALL_LANES:
            for k in range(4):
                if not regular >> k & 1:
                    return 4 * batch + k
        value, sine = pose(kind, a, b, c)
        store(geometry.pose, 2 * batch, value)
        store(geometry.pose, 2 * batch + 1, sine)
        rows = gradient(kind, a, b, c)
        for k in range(4):
            if k < terms.size[batch]:
                by_term = transpose(rows[k][0], rows[k][1], rows[k][2], splat(0.0))
                for term in range(4):
                    store(geometry.jacobian, 16 * batch + 4 * term + k, by_term[term])
    return NONE


@entry_point
def factorize(address: Address, dependent: Ints) -> float:
    """Assemble and factor K, and return ln |det K|. If that is NaN, `dependent` has the row to blame."""
    layout, geometry, weight, blocks, floors = read_matrix(address)
    pattern, terms, jacobian = layout.pattern, layout.terms, geometry.jacobian
    clear(blocks, 3 * pattern.starts[pattern.nodes])
    for node in range(pattern.nodes):
        d = layout.mass[4 * node] if layout.mass[4 * node] > 0 else -1.0
        diagonal = quad(d, 0.0, 0.0, 0.0), quad(0.0, d, 0.0, 0.0), quad(0.0, 0.0, d, 0.0)
        store3(blocks, pattern.starts[node], diagonal)
        store(floors, node, splat(d * _TINY))
    entries = layout.products
    for i in range(entries.size):
        left, right = entries.left[i], 4 * entries.right[i]
        column = weight[left >> 2] * load(jacobian, left)
        for k in range(3):
            add_to(blocks, 3 * entries.block[i] + k, jacobian[right + k], column)
    entries = layout.gradients
    for i in range(entries.size):
        source, term = entries.right[i], entries.right[i] >> 2
        for k in range(3):
            blocks[12 * entries.block[i] + 4 * k + entries.left[i]] = jacobian[4 * source + k]
        row, role = terms.row[term], terms.role[term >> 2]
        blocks[12 * pattern.starts[row >> 2] + 5 * (row & 3)] = 0.0 if role == RIGID else -1 / weight[term]
        if role == RIGID:
            square = total(load(jacobian, source) * load(jacobian, source))
            floors[row] -= DEPENDENCE * square / layout.mass[4 * terms.slots[source]]
    dependent[0], log_det = sparse.factorize(pattern, blocks, floors)
    return log_det if dependent[0] == NONE else math.nan
