"""The energy and forces of `form.py`, compiled, four terms at a time.

Angles, volumes and torsions are functions of the links' unit vectors. So the kernel goes from positions to
links to signals, multiplies the signals by one sparse symmetric matrix, and takes the gradient back the same
way.
"""

import numpy as np

from ..core.kernels.jit import entry_point, kernel
from ..core.kernels.records import Address, Floats, Ints, Packed, reader
from ..core.kernels.simd import (
    LANES,
    Quad,
    fma,
    fnma,
    greater,
    lane,
    load,
    maximum,
    quad,
    rounded,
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
    cross,
    dot,
    of_atom,
    set_atom,
    sub,
    times,
    total,
)
from ..core.potential import CompiledPotential
from .form import GUARD, INTERVALS, KNOT_SPACING, NEARNESS, REACH, Model
from .tables import Surroundings, Tables, tables_of

_read_tables = reader(Tables)


def compiled(model: Model, atoms: Ints, particles: int, scale: float = 1.0) -> CompiledPotential:
    """The model's energy, on these `atoms` among so many `particles`. Each chain needs one of its own."""
    return CompiledPotential(energy_and_forces, Packed(tables_of(model, atoms, particles, scale)))


def evaluate_frames(model: Model, frames: Floats, scale: float = 1.0) -> tuple[Floats, Floats]:
    """The energies and forces of frames of shape (frames, atoms, 3)."""
    frames = np.ascontiguousarray(frames, dtype=float)
    potential = compiled(model, np.arange(frames.shape[1]), frames.shape[1], scale)
    forces = np.empty_like(frames)
    return np.array(
        [potential.evaluate(x, [f], [0], True) for x, f in zip(frames, forces, strict=True)]
    ), forces


@entry_point
def energy_and_forces(data: Address, positions: Floats, forces: Floats, with_energy: bool) -> float:
    tables = _read_tables(data)
    for atom in range(tables.size):
        store(tables.x, atom, of_atom(positions, tables.atoms[atom]))
    store(tables.x, tables.size, load(tables.x, 0) + quad(10.0, 0.0, 0.0, 0.0))
    clear(tables.forces, tables.size + 1)
    clear(tables.terms.by_link, 2 * LANES * tables.terms.angles)
    energy = find_signals(data) + add_pair_forces(data)
    near_batches = find_surroundings(data)
    energy += couple_signals(data)
    add_surrounding_forces(data, near_batches)
    add_signal_forces(data)
    if tables.particles > tables.size:
        for entry in range(3 * tables.particles):
            forces[entry] = 0.0
    for atom in range(tables.size):
        set_atom(forces, tables.atoms[atom], load(tables.forces, atom))
    return energy + tables.offset[0]


@entry_point
def find_signals(data: Address) -> float:
    """Return the energy of the springs."""
    tables = _read_tables(data)
    t = tables.terms
    energy = splat(0.0)
    for batch in range(t.volumes):
        if batch < t.angles:
            link = sub(_gather(tables.x, t.members, batch, 1), _gather(tables.x, t.members, batch, 0))
            value = sqrt(dot(link, link))
            inverse = 1.0 / value
            store(t.kept, 3 * batch + 2, inverse)
            units = transpose(inverse * link[0], inverse * link[1], inverse * link[2], splat(0.0))
            for n in range(LANES):
                store(t.links, 2 * (LANES * batch + n), units[n])
                store(t.links, 2 * (LANES * batch + n) + 1, 0.0 - units[n])
        else:
            value = dot(_gather(t.links, t.members, batch, 0), _gather(t.links, t.members, batch, 1))
        d = (value - load(t.constants, 3 * batch)) * load(t.constants, 3 * batch + 1)
        damping = 1.0 / sqrt(fma(d, d, 1.0))
        energy = fma(load(t.constants, 3 * batch + 2), d * d, energy)
        store(t.kept, 3 * batch, d)
        store(t.kept, 3 * batch + 1, damping)
        _store_powers(tables.signals, batch, d * damping)
    for batch in range(t.volumes, t.sines):
        a, b, c = _three_links(t.links, t.members, batch)
        volume = dot(a, cross(b, c))
        if batch < t.cosines:
            store(t.kept, 3 * batch, volume)
            _store_powers(tables.signals, batch, volume)
        else:
            gain = load(t.constants, 3 * batch)
            z = gain * (dot(a, b) * dot(b, c) - dot(a, c)), gain * volume
            store(t.kept, 3 * batch, z[0])
            store(t.kept, 3 * batch + 1, z[1])
            z2 = _complex_product(z, z)
            z3, z4 = _complex_product(z2, z), _complex_product(z2, z2)
            _store_rows(tables.signals, batch, z[0], z2[0], z3[0], z4[0])
            _store_rows(tables.signals, batch + t.sines - t.cosines, z[1], z2[1], z3[1], z4[1])
    return total(energy)


@entry_point
def couple_signals(data: Address) -> float:
    """Return the energy of the products and guards, and keep its gradient by the signals."""
    tables = _read_tables(data)
    t = tables.couplings
    twice = splat(0.0)
    for row in range(t.rows):
        even = linear = load(t.linear, row)
        odd = splat(0.0)
        for block in range(t.starts[row], t.starts[row + 1], 2):
            even = fma(load(t.blocks, block), tables.signals[t.columns[block]], even)
            odd = fma(load(t.blocks, block + 1), tables.signals[t.columns[block + 1]], odd)
        store(tables.by_signal, row, even + odd)
        twice = fma(even + odd + linear, load(tables.signals, row), twice)
    energy = total(twice) / 2
    for guard in range(t.guard_count):
        shortfall = 1 - t.guard_factors[guard] * tables.signals[t.guards[guard]]
        if shortfall > 0:
            energy += GUARD * shortfall * shortfall
            tables.by_signal[t.guards[guard]] -= 2 * GUARD * shortfall * t.guard_factors[guard]
    return energy


@entry_point
def add_signal_forces(data: Address) -> None:
    tables = _read_tables(data)
    t = tables.terms
    for batch in range(t.volumes, t.sines):
        a, b, c = _three_links(t.links, t.members, batch)
        g = _load_rows(tables.by_signal, batch)
        if batch < t.cosines:
            by_real, by_volume = splat(0.0), _slope(g, load(t.kept, 3 * batch))
        else:
            # The energy is Re Σ (g − ih) zⁿ, whose derivative by z follows by Horner's rule.
            h = _load_rows(tables.by_signal, batch + t.sines - t.cosines)
            z = load(t.kept, 3 * batch), 0.0 - load(t.kept, 3 * batch + 1)
            w = _complex_product((4.0 * g[3], 4.0 * h[3]), z)
            w = _complex_product((fma(3.0, g[2], w[0]), fma(3.0, h[2], w[1])), z)
            w = _complex_product((fma(2.0, g[1], w[0]), fma(2.0, h[1], w[1])), z)
            gain = load(t.constants, 3 * batch)
            by_real, by_volume = gain * (g[0] + w[0]), gain * (h[0] + w[1])
        ab, bc, minus = by_real * dot(a, b), by_real * dot(b, c), 0.0 - by_real
        by_a = add_times(add_times(times(by_volume, cross(b, c)), bc, b), minus, c)
        by_b = add_times(add_times(times(by_volume, cross(c, a)), bc, a), ab, c)
        by_c = add_times(add_times(times(by_volume, cross(a, b)), ab, b), minus, a)
        _scatter(t.by_link, t.members, batch, 0, 1.0, by_a)
        _scatter(t.by_link, t.members, batch, 1, 1.0, by_b)
        _scatter(t.by_link, t.members, batch, 2, 1.0, by_c)
    for batch in range(t.volumes - 1, -1, -1):
        d, damping = load(t.kept, 3 * batch), load(t.kept, 3 * batch + 1)
        slope = _slope(_load_rows(tables.by_signal, batch), d * damping) * damping * damping * damping
        slope = fma(2.0 * d, load(t.constants, 3 * batch + 2), slope) * load(t.constants, 3 * batch + 1)
        if batch >= t.angles:
            _scatter(t.by_link, t.members, batch, 0, 1.0, times(slope, _gather(t.links, t.members, batch, 1)))
            _scatter(t.by_link, t.members, batch, 1, 1.0, times(slope, _gather(t.links, t.members, batch, 0)))
        else:
            unit, inverse = _of_links(t.links, batch, 0), load(t.kept, 3 * batch + 2)
            across = times(inverse, sub(_of_links(t.by_link, batch, 0), _of_links(t.by_link, batch, 1)))
            pull = add(across, times(slope - dot(across, unit), unit))
            _scatter(tables.forces, t.members, batch, 0, 1.0, pull)
            _scatter(tables.forces, t.members, batch, 1, -1.0, pull)


@entry_point
def add_pair_forces(data: Address) -> float:
    """Return the energy of the pairs."""
    tables = _read_tables(data)
    t = tables.pairs
    energy = splat(0.0)
    for batch in range(t.batches):
        link = sub(_gather(tables.x, t.members, batch, 1), _gather(tables.x, t.members, batch, 0))
        inverse = 1.0 / sqrt(dot(link, link))
        t.within[batch] = greater(inverse, 1 / REACH)
        place = inverse * (1 / KNOT_SPACING)
        # `maximum` turns a NaN into the last interval, so no index leaves the table.
        interval = rounded(0.0 - maximum(0.5 - place, 1.0 - INTERVALS))
        u = 0.0 - maximum(interval - place, -1.0)
        at = LANES * (3 * batch + 2)
        c0, c1, c2, c3 = transpose(
            load(t.cubics, t.members[at] + int(lane(interval, 0))),
            load(t.cubics, t.members[at + 1] + int(lane(interval, 1))),
            load(t.cubics, t.members[at + 2] + int(lane(interval, 2))),
            load(t.cubics, t.members[at + 3] + int(lane(interval, 3))),
        )
        slope = fma(fma(3.0 * u, c3, 2.0 * c2), u, c1)
        energy = energy + fma(place - interval - u, slope, fma(fma(fma(c3, u, c2), u, c1), u, c0))
        push = times(slope * place * inverse * inverse, link)
        _scatter(tables.forces, t.members, batch, 0, -1.0, push)
        _scatter(tables.forces, t.members, batch, 1, 1.0, push)
    return total(energy)


@entry_point
def find_surroundings(data: Address) -> int:
    """Return the number of batches of pairs within reach."""
    tables = _read_tables(data)
    t, pairs, count = tables.surroundings, tables.pairs, 0
    for batch in range(pairs.batches):
        within = pairs.within[batch]
        for n in range(LANES):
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
    tables = _read_tables(data)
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
        _scatter(tables.forces, near, batch, 0, 1.0, pull)
        _scatter(tables.forces, near, batch, 1, -1.0, pull)


@kernel
def _near_pairs(x: Floats, near: Ints, batch: int) -> tuple[Vec, Quad, Quad]:
    """Unit vectors, 1/r, and 1 − r²/REACH²."""
    link = sub(_gather(x, near, batch, 1), _gather(x, near, batch, 0))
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
        _store_rows(
            array, batch, load(array, at), load(array, at + 1), load(array, at + 2), load(array, at + 3)
        )


@kernel
def _gather(array: Floats, table: Ints, batch: int, which: int) -> Vec:
    at = LANES * (3 * batch + which)
    x, y, z, _ = transpose(
        load(array, table[at]),
        load(array, table[at + 1]),
        load(array, table[at + 2]),
        load(array, table[at + 3]),
    )
    return x, y, z


@kernel
def _scatter(array: Floats, table: Ints, batch: int, which: int, sign: float, vectors: Vec) -> None:
    at = LANES * (3 * batch + which)
    a, b, c, d = transpose(vectors[0], vectors[1], vectors[2], splat(0.0))
    add_to(array, table[at], sign, a)
    add_to(array, table[at + 1], sign, b)
    add_to(array, table[at + 2], sign, c)
    add_to(array, table[at + 3], sign, d)


@kernel
def _three_links(links: Floats, terms: Ints, batch: int) -> tuple[Vec, Vec, Vec]:
    return _gather(links, terms, batch, 0), _gather(links, terms, batch, 1), _gather(links, terms, batch, 2)


@kernel
def _of_links(array: Floats, batch: int, against: int) -> Vec:
    at = 2 * LANES * batch + against
    x, y, z, _ = transpose(load(array, at), load(array, at + 2), load(array, at + 4), load(array, at + 6))
    return x, y, z


@kernel
def _load_rows(array: Floats, batch: int) -> tuple[Quad, Quad, Quad, Quad]:
    at = LANES * batch
    return transpose(load(array, at), load(array, at + 1), load(array, at + 2), load(array, at + 3))


@kernel
def _store_rows(array: Floats, batch: int, first: Quad, second: Quad, third: Quad, fourth: Quad) -> None:
    a, b, c, d = transpose(first, second, third, fourth)
    store(array, LANES * batch, a)
    store(array, LANES * batch + 1, b)
    store(array, LANES * batch + 2, c)
    store(array, LANES * batch + 3, d)


@kernel
def _store_powers(array: Floats, batch: int, s: Quad) -> None:
    square = s * s
    _store_rows(array, batch, s, square, square * s, square * square)


@kernel
def _slope(g: tuple[Quad, Quad, Quad, Quad], s: Quad) -> Quad:
    """The derivative of Σ g_n sⁿ."""
    return fma(fma(fma(4.0 * s, g[3], 3.0 * g[2]), s, 2.0 * g[1]), s, g[0])


@kernel
def _complex_product(a: tuple[Quad, Quad], b: tuple[Quad, Quad]) -> tuple[Quad, Quad]:
    return fnma(a[1], b[1], a[0] * b[0]), fma(a[0], b[1], a[1] * b[0])
