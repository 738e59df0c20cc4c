"""The compiled signals of the atoms' surroundings, and their forces."""

from ..core.kernels.jit import entry_point, kernel
from ..core.kernels.records import Address, Floats, Ints
from ..core.kernels.simd import (
    LANES,
    Quad,
    fma,
    fnma,
    lane,
    load,
    maximum,
    quad,
    splat,
    sqrt,
    store,
    transpose,
)
from ..core.kernels.vectors import (
    Vec,
    add,
    add_times,
    add_to,
    clear,
    dot,
    sub,
    times,
)
from .batches import gather, scatter, store_rows
from .form import NEARNESS, REACH
from .tables import Surroundings, read_tables


@entry_point
def find_surroundings(data: Address) -> int:
    """Return the number of batches of pairs within reach."""
    tables = read_tables(data)
    t, pairs, count = tables.surroundings, tables.pairs, 0
    for batch in range(pairs.batches):
        within = pairs.within[batch]
        for n in range(LANES if within else 0):
            at = 3 * count - 2 * (count & 3)
            pairs.near[at] = pairs.members[LANES * 3 * batch + n]
            pairs.near[at + LANES] = pairs.members[LANES * (3 * batch + 1) + n]
            count += within >> n & 1
    while count & 3:
        at = 3 * count - 2 * (count & 3)
        pairs.near[at], pairs.near[at + LANES] = 0, tables.size
        count += 1
    clear(t.moments, 12 * (tables.size + 1))
    for batch in range(count // LANES):
        (x, y, z), _, room = _near_pairs(tables.x, pairs.near, batch)
        f = NEARNESS * room * room * room
        fx, fy, fz, zero = f * x, f * y, f * z, splat(0.0)
        first = transpose(f, fx, fy, fz)
        squares, mixed = transpose(fx * x, fy * y, fz * z, zero), transpose(fx * y, fy * z, fz * x, zero)
        for n in range(LANES):
            i, j = _moment_slots(pairs.near, t.kinds, batch, n)
            add_to(t.moments, i, 1.0, first[n])
            add_to(t.moments, j, 1.0, _reversed(first[n]))
            for slot in (i, j):
                add_to(t.moments, slot + 4, 1.0, squares[n])
                add_to(t.moments, slot + 8, 1.0, mixed[n])
    crowd = LANES * tables.terms.batches
    _transpose_all(t.moments, 3 * tables.size)
    for atom in range(tables.size):
        store(tables.signals, crowd + atom, load(t.moments, 12 * atom))
    for link in range(t.link_count):
        u, at, row = load(tables.terms.links, link), 12 * t.origins[link], crowd + tables.size + link
        unit = splat(lane(u, 0)), splat(lane(u, 1)), splat(lane(u, 2))
        store(tables.signals, row, dot(unit, _three(t.moments, at + 1)))
        twice = _quadratic_gradient(_three(t.moments, at + 4), _three(t.moments, at + 8), 2.0, unit)
        store(tables.signals, row + t.link_count, 0.5 * dot(unit, twice))
    return count // LANES


@entry_point
def add_surrounding_forces(data: Address, near_batches: int) -> None:
    tables = read_tables(data)
    t, near, crowd = tables.surroundings, tables.pairs.near, LANES * tables.terms.batches
    clear(t.by_moment, 12 * tables.size)
    for atom in range(tables.size):
        store(t.by_moment, 12 * atom, load(tables.by_signal, crowd + atom))
    for link in range(t.link_count):
        u, at, row = load(tables.terms.links, link), 12 * t.origins[link], crowd + tables.size + link
        along, axial = load(tables.by_signal, row), load(tables.by_signal, row + t.link_count)
        for axis in range(3):
            own, following = lane(u, axis), lane(u, (axis + 1) % 3)
            add_to(t.by_moment, at + 1 + axis, own, along)
            add_to(t.by_moment, at + 4 + axis, own * own, axial)
            add_to(t.by_moment, at + 8 + axis, 2 * own * following, axial)
        unit = splat(lane(u, 0)), splat(lane(u, 1)), splat(lane(u, 2))
        twice = _quadratic_gradient(_three(t.moments, at + 4), _three(t.moments, at + 8), 2.0, unit)
        by_kind = add_times(times(along, _three(t.moments, at + 1)), axial, twice)
        a, b, c, d = transpose(by_kind[0], by_kind[1], by_kind[2], splat(0.0))
        store(tables.terms.by_link, link, (a + b) + (c + d))
    _transpose_all(t.by_moment, 3 * tables.size)
    for batch in range(near_batches):
        unit, inverse, room = _near_pairs(tables.x, near, batch)
        p, q = _both_ends(t, near, batch, 0), _both_ends(t, near, batch, 1)
        r, s = _both_ends(t, near, batch, 2), _both_ends(t, near, batch, 3)
        constant, x, y, z = transpose(p[0], q[0], r[0], s[0])
        squares, mixed = transpose(p[1], q[1], r[1], s[1])[:3], transpose(p[2], q[2], r[2], s[2])[:3]
        twice = _quadratic_gradient(squares, mixed, 1.0, unit)
        linear, quadratic = dot(unit, (x, y, z)), dot(unit, twice)
        f_over_r = NEARNESS * room * room * room * inverse
        slope = (-6 * NEARNESS / REACH**2) * room * room / inverse
        radial = fnma(f_over_r, linear + quadratic, slope * fma(0.5, quadratic, constant + linear))
        pull = add_times(times(f_over_r, add((x, y, z), twice)), radial, unit)
        scatter(tables.forces, near, batch, 0, 1.0, pull)
        scatter(tables.forces, near, batch, 1, -1.0, pull)


@kernel
def _near_pairs(x: Floats, near: Ints, batch: int) -> tuple[Vec, Quad, Quad]:
    """Unit vectors, 1/r, and 1 − r²/REACH²."""
    link = sub(gather(x, near, batch, 1), gather(x, near, batch, 0))
    square = dot(link, link)
    inverse = 1.0 / sqrt(square)
    return times(inverse, link), inverse, maximum(fnma(square, 1 / REACH**2, 1.0), 0.0)


@kernel
def _moment_slots(near: Ints, kinds: Ints, batch: int, n: int) -> tuple[int, int]:
    i, j = near[LANES * 3 * batch + n], near[LANES * (3 * batch + 1) + n]
    return 12 * i + kinds[j], 12 * j + kinds[i]


@kernel
def _both_ends(t: Surroundings, near: Ints, batch: int, n: int) -> tuple[Quad, Quad, Quad]:
    """The energy's gradient by the moments of one pair."""
    i, j = _moment_slots(near, t.kinds, batch, n)
    g = t.by_moment
    return (
        load(g, i) + _reversed(load(g, j)),
        load(g, i + 4) + load(g, j + 4),
        load(g, i + 8) + load(g, j + 8),
    )


@kernel
def _reversed(first_moments: Quad) -> Quad:
    return first_moments * quad(1.0, -1.0, -1.0, -1.0)


@kernel
def _quadratic_gradient(squares: Vec, mixed: Vec, weight: float, u: Vec) -> Vec:
    """Of squares · (x², y², z²) + weight mixed · (xy, yz, zx), at u."""
    return (
        fma(2.0 * squares[0], u[0], weight * fma(mixed[0], u[1], mixed[2] * u[2])),
        fma(2.0 * squares[1], u[1], weight * fma(mixed[1], u[2], mixed[0] * u[0])),
        fma(2.0 * squares[2], u[2], weight * fma(mixed[2], u[0], mixed[1] * u[1])),
    )


@kernel
def _three(array: Floats, first: int) -> Vec:
    return load(array, first), load(array, first + 1), load(array, first + 2)


@kernel
def _transpose_all(array: Floats, count: int) -> None:
    for batch in range(count):
        at = LANES * batch
        store_rows(
            array, batch, load(array, at), load(array, at + 1), load(array, at + 2), load(array, at + 3)
        )
