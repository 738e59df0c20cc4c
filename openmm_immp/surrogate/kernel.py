"""The energy and forces of `form.py`, compiled, four terms at a time.

A *link* is a bond with a direction: link 2b runs along bond b, and link 2b + 1 against it. Angles, volumes
and torsions are functions of the links' unit vectors. So the kernel goes from positions to links to signals,
multiplies the signals by one sparse symmetric matrix, and takes the gradient back the same way.
"""

from typing import NamedTuple

import numpy as np

from ..core.kernels.jit import entry_point, kernel
from ..core.kernels.records import Address, Floats, Ints, Packed, reader, zeros
from ..core.kernels.simd import (
    LANES,
    Quad,
    fma,
    fnma,
    lane,
    load,
    maximum,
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
from .form import B_SPLINE, GUARD, INTERVALS, KNOT_SPACING, ONE, POWERS, Model


class Tables(NamedTuple):
    """A model laid out for the kernel. Terms are counted in batches of four, and `terms` indexes batches."""

    particles: int
    size: int
    atoms: Ints
    angles: int
    """The first batch of angles. Those of bonds come before, and the next four follow in turn."""
    volumes: int
    cosines: int
    sines: int
    batches: int
    terms: Ints
    """Shape (batches, 3, 4): the two atoms of each bond, and the links of any other term."""
    constants: Floats
    """Shape (batches, 3, 4): rest, 1/width and height of a spring, or a torsion's gain."""
    linear: Floats
    starts: Ints
    """For each row of signals, where its blocks start. It has an even number."""
    columns: Ints
    blocks: Floats
    """The four entries of the matrix in one row of signals and one of the `columns`."""
    guard_count: int
    guards: Ints
    guard_factors: Floats
    pair_batches: int
    pairs: Ints
    """Shape (batches, 3, 4): two atoms, and the first of their `cubics`."""
    cubics: Floats
    offset: Floats
    x: Floats
    forces: Floats
    links: Floats
    by_link: Floats
    kept: Floats
    """Shape (batches, 3, 4): what the way back needs of the way there."""
    signals: Floats
    by_signal: Floats


_read_tables = reader(Tables)


def compiled(model: Model, atoms: Ints, particles: int, scale: float = 1.0) -> CompiledPotential:
    """The model's energy, on these `atoms` among so many `particles`. Each chain needs one of its own."""
    internals = model.internals
    links = {(i, j): 2 * bond for bond, (i, j) in enumerate(internals.bonds.tolist())}
    links |= {(j, i): link + 1 for (i, j), link in links.items()}
    groups = [
        [(i, j, 0) for i, j in internals.bonds.tolist()],
        [(links[j, i], links[j, k], 0) for i, j, k in internals.angles.tolist()],
        [(links[c, i], links[c, j], links[c, k]) for c, i, j, k in internals.volumes.tolist()],
        *2 * [[(links[i, j], links[j, k], links[k, l]) for i, j, k, l in internals.torsions.tolist()]],
    ]
    firsts = np.cumsum([0, *(-(-len(group) // LANES) for group in groups)])
    batches = int(firsts[-1])
    rows = np.concatenate([LANES * firsts[n] + np.arange(len(group)) for n, group in enumerate(groups)])
    constants = np.zeros((LANES * batches, 3))
    springs = np.stack([internals.rests, 1 / internals.widths, internals.heights], axis=1)
    constants[rows[: len(springs)]] = springs
    constants[LANES * firsts[3] + np.arange(len(internals.gains)), 0] = internals.gains
    places = (POWERS * rows[:, None] + np.arange(POWERS)).ravel()

    splines = model.splines * np.where(model.soft_splines, scale, 1.0)[:, None]
    cubics = np.lib.stride_tricks.sliding_window_view(splines, 4, axis=1) @ B_SPLINE.T
    # Pairs that share an atom are kept apart, so that no sum of forces waits for the last.
    pairs = np.column_stack([model.pairs, INTERVALS * model.pair_splines])
    pairs = _padded(pairs[np.argsort(pairs[:, 1] - pairs[:, 0], kind="stable")])
    pairs[len(model.pairs) :, 2] = INTERVALS * len(splines)
    tables = Tables(
        particles,
        len(atoms),
        _ints(atoms),
        *map(int, firsts[1:]),  # type: ignore[arg-type]
        _ints(_by_lane(np.concatenate([_padded(np.reshape(group, (-1, 3))) for group in groups]))),
        _aligned(_by_lane(constants)),
        *_matrix(model, scale, places, LANES * batches),
        len(model.guards),
        _ints(places[model.guards]),
        _aligned(model.guard_factors),
        len(pairs) // LANES,
        _ints(_by_lane(pairs)),
        _aligned(np.concatenate([cubics, np.zeros((1, INTERVALS, 4))])),
        np.array([model.offset]),
        *(zeros(len(atoms), LANES) for _ in range(2)),
        *(zeros(2 * LANES * firsts[1], LANES) for _ in range(2)),
        zeros(batches, 3, LANES),
        *(zeros(LANES * batches, POWERS) for _ in range(2)),
    )
    return CompiledPotential(energy_and_forces, Packed(tables))


def evaluate_frames(model: Model, frames: Floats, scale: float = 1.0) -> tuple[Floats, Floats]:
    """The energies and forces of frames of shape (frames, atoms, 3)."""
    frames = np.ascontiguousarray(frames, dtype=float)
    potential = compiled(model, np.arange(frames.shape[1]), frames.shape[1], scale)
    forces = np.empty_like(frames)
    return np.array(
        [potential.evaluate(x, [f], [0], True) for x, f in zip(frames, forces, strict=True)]
    ), forces


def _matrix(model: Model, scale: float, places: Ints, rows: int) -> tuple[Floats, Ints, Ints, Floats]:
    """The products as b·s + s·As/2, in the signals s."""
    coefficients = model.coefficients * np.where(model.soft_products, scale, 1.0)
    alone = model.products[:, 1] == ONE
    size = POWERS * rows
    linear = np.bincount(places[model.products[alone, 0]], coefficients[alone], size)
    first, second = places[model.products[~alone]].T
    first, second = np.concatenate([first, second]), np.concatenate([second, first])
    keys, block = np.unique(first // POWERS * size + second, return_inverse=True)
    counts = np.bincount(keys // size, minlength=rows)
    slots = np.arange(len(keys)) + (np.cumsum(counts % 2) - counts % 2)[keys // size]
    starts = np.cumsum([0, *(counts + counts % 2)])
    columns, blocks = np.zeros(starts[-1], dtype=np.int32), zeros(starts[-1], POWERS)
    columns[slots] = keys % size
    np.add.at(blocks, (slots[block], first % POWERS), np.tile(coefficients[~alone], 2))
    return _aligned(linear), _ints(starts), columns, blocks


def _padded(rows: Ints) -> Ints:
    return np.concatenate([rows, rows[:1].repeat(-len(rows) % LANES, axis=0)])


def _by_lane(rows: Floats) -> Floats:
    return rows.reshape(-1, LANES, 3).transpose(0, 2, 1)


def _ints(values: Ints) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def _aligned(values: Floats) -> Floats:
    array = zeros(*values.shape)
    array[:] = values
    return array


@entry_point
def energy_and_forces(data: Address, positions: Floats, forces: Floats, with_energy: bool) -> float:
    tables = _read_tables(data)
    for atom in range(tables.size):
        store(tables.x, atom, of_atom(positions, tables.atoms[atom]))
    clear(tables.forces, tables.size)
    energy = find_signals(data) + couple_signals(data) + add_pair_forces(data)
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
    t = _read_tables(data)
    energy = splat(0.0)
    for batch in range(t.volumes):
        if batch < t.angles:
            link = sub(_gather(t.x, t.terms, batch, 1), _gather(t.x, t.terms, batch, 0))
            value = sqrt(dot(link, link))
            inverse = 1.0 / value
            store(t.kept, 3 * batch + 2, inverse)
            units = transpose(inverse * link[0], inverse * link[1], inverse * link[2], splat(0.0))
            for n in range(LANES):
                store(t.links, 2 * (LANES * batch + n), units[n])
                store(t.links, 2 * (LANES * batch + n) + 1, 0.0 - units[n])
        else:
            value = dot(_gather(t.links, t.terms, batch, 0), _gather(t.links, t.terms, batch, 1))
        d = (value - load(t.constants, 3 * batch)) * load(t.constants, 3 * batch + 1)
        damping = 1.0 / sqrt(fma(d, d, 1.0))
        energy = fma(load(t.constants, 3 * batch + 2), d * d, energy)
        store(t.kept, 3 * batch, d)
        store(t.kept, 3 * batch + 1, damping)
        _store_powers(t.signals, batch, d * damping)
    for batch in range(t.volumes, t.sines):
        a, b, c = _three_links(t.links, t.terms, batch)
        volume = dot(a, cross(b, c))
        if batch < t.cosines:
            store(t.kept, 3 * batch, volume)
            _store_powers(t.signals, batch, volume)
        else:
            gain = load(t.constants, 3 * batch)
            z = gain * (dot(a, b) * dot(b, c) - dot(a, c)), gain * volume
            store(t.kept, 3 * batch, z[0])
            store(t.kept, 3 * batch + 1, z[1])
            z2 = _complex_product(z, z)
            z3, z4 = _complex_product(z2, z), _complex_product(z2, z2)
            _store_rows(t.signals, batch, z[0], z2[0], z3[0], z4[0])
            _store_rows(t.signals, batch + t.sines - t.cosines, z[1], z2[1], z3[1], z4[1])
    return total(energy)


@entry_point
def couple_signals(data: Address) -> float:
    """Return the energy of the products and guards, and keep its gradient by the signals."""
    t = _read_tables(data)
    twice = splat(0.0)
    for row in range(LANES * t.batches):
        even = linear = load(t.linear, row)
        odd = splat(0.0)
        for block in range(t.starts[row], t.starts[row + 1], 2):
            even = fma(load(t.blocks, block), t.signals[t.columns[block]], even)
            odd = fma(load(t.blocks, block + 1), t.signals[t.columns[block + 1]], odd)
        store(t.by_signal, row, even + odd)
        twice = fma(even + odd + linear, load(t.signals, row), twice)
    energy = total(twice) / 2
    for guard in range(t.guard_count):
        shortfall = 1 - t.guard_factors[guard] * t.signals[t.guards[guard]]
        if shortfall > 0:
            energy += GUARD * shortfall * shortfall
            t.by_signal[t.guards[guard]] -= 2 * GUARD * shortfall * t.guard_factors[guard]
    return energy


@entry_point
def add_signal_forces(data: Address) -> None:
    t = _read_tables(data)
    clear(t.by_link, 2 * LANES * t.angles)
    for batch in range(t.volumes, t.sines):
        a, b, c = _three_links(t.links, t.terms, batch)
        g = _load_rows(t.by_signal, batch)
        if batch < t.cosines:
            by_real, by_volume = splat(0.0), _slope(g, load(t.kept, 3 * batch))
        else:
            # The energy is Re Σ (g − ih) zⁿ, whose derivative by z follows by Horner's rule.
            h = _load_rows(t.by_signal, batch + t.sines - t.cosines)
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
        _scatter(t.by_link, t.terms, batch, 0, 1.0, by_a)
        _scatter(t.by_link, t.terms, batch, 1, 1.0, by_b)
        _scatter(t.by_link, t.terms, batch, 2, 1.0, by_c)
    for batch in range(t.volumes - 1, -1, -1):
        d, damping = load(t.kept, 3 * batch), load(t.kept, 3 * batch + 1)
        slope = _slope(_load_rows(t.by_signal, batch), d * damping) * damping * damping * damping
        slope = fma(2.0 * d, load(t.constants, 3 * batch + 2), slope) * load(t.constants, 3 * batch + 1)
        if batch >= t.angles:
            _scatter(t.by_link, t.terms, batch, 0, 1.0, times(slope, _gather(t.links, t.terms, batch, 1)))
            _scatter(t.by_link, t.terms, batch, 1, 1.0, times(slope, _gather(t.links, t.terms, batch, 0)))
        else:
            unit, inverse = _of_links(t.links, batch, 0), load(t.kept, 3 * batch + 2)
            across = times(inverse, sub(_of_links(t.by_link, batch, 0), _of_links(t.by_link, batch, 1)))
            pull = add(across, times(slope - dot(across, unit), unit))
            _scatter(t.forces, t.terms, batch, 0, 1.0, pull)
            _scatter(t.forces, t.terms, batch, 1, -1.0, pull)


@entry_point
def add_pair_forces(data: Address) -> float:
    """Return the energy of the pairs."""
    t = _read_tables(data)
    energy = splat(0.0)
    for batch in range(t.pair_batches):
        link = sub(_gather(t.x, t.pairs, batch, 1), _gather(t.x, t.pairs, batch, 0))
        inverse = 1.0 / sqrt(dot(link, link))
        place = inverse * (1 / KNOT_SPACING)
        # `maximum` turns a NaN into the last interval, so no index leaves the table.
        interval = rounded(0.0 - maximum(0.5 - place, 1.0 - INTERVALS))
        u = 0.0 - maximum(interval - place, -1.0)
        at = LANES * (3 * batch + 2)
        c0, c1, c2, c3 = transpose(
            load(t.cubics, t.pairs[at] + int(lane(interval, 0))),
            load(t.cubics, t.pairs[at + 1] + int(lane(interval, 1))),
            load(t.cubics, t.pairs[at + 2] + int(lane(interval, 2))),
            load(t.cubics, t.pairs[at + 3] + int(lane(interval, 3))),
        )
        slope = fma(fma(3.0 * u, c3, 2.0 * c2), u, c1)
        energy = energy + fma(place - interval - u, slope, fma(fma(fma(c3, u, c2), u, c1), u, c0))
        push = times(slope * place * inverse * inverse, link)
        _scatter(t.forces, t.pairs, batch, 0, -1.0, push)
        _scatter(t.forces, t.pairs, batch, 1, 1.0, push)
    return total(energy)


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
