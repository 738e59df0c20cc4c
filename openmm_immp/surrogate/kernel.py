"""The energy and forces of `form.py`, compiled, four terms at a time.

Angles, volumes and torsions are functions of the links' unit vectors. So the kernel goes from positions to
links to signals, multiplies the signals by one sparse symmetric matrix, and takes the gradient back the same
way.
"""

import numpy as np

from ..core.kernels.jit import entry_point, kernel
from ..core.kernels.records import Address, Floats, Ints, Packed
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
from .batches import gather, load_rows, scatter, store_rows
from .form import GUARD, INTERVALS, KNOT_SPACING, REACH, Model
from .surroundings import add_surrounding_forces, find_surroundings
from .tables import read_tables, tables_of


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
    tables = read_tables(data)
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
    tables = read_tables(data)
    t = tables.terms
    energy = splat(0.0)
    for batch in range(t.volumes):
        if batch < t.angles:
            link = sub(gather(tables.x, t.members, batch, 1), gather(tables.x, t.members, batch, 0))
            value = sqrt(dot(link, link))
            inverse = 1.0 / value
            store(t.kept, 3 * batch + 2, inverse)
            units = transpose(inverse * link[0], inverse * link[1], inverse * link[2], splat(0.0))
            for n in range(LANES):
                store(t.links, 2 * (LANES * batch + n), units[n])
                store(t.links, 2 * (LANES * batch + n) + 1, 0.0 - units[n])
        else:
            value = dot(gather(t.links, t.members, batch, 0), gather(t.links, t.members, batch, 1))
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
            store_rows(tables.signals, batch, z[0], z2[0], z3[0], z4[0])
            store_rows(tables.signals, batch + t.sines - t.cosines, z[1], z2[1], z3[1], z4[1])
    return total(energy)


@entry_point
def couple_signals(data: Address) -> float:
    """Return the energy of the products and guards, and keep its gradient by the signals."""
    tables = read_tables(data)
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
    tables = read_tables(data)
    t = tables.terms
    for batch in range(t.volumes, t.sines):
        a, b, c = _three_links(t.links, t.members, batch)
        g = load_rows(tables.by_signal, batch)
        if batch < t.cosines:
            by_real, by_volume = splat(0.0), _slope(g, load(t.kept, 3 * batch))
        else:
            # The energy is Re Σ (g − ih) zⁿ, whose derivative by z follows by Horner's rule.
            h = load_rows(tables.by_signal, batch + t.sines - t.cosines)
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
        scatter(t.by_link, t.members, batch, 0, 1.0, by_a)
        scatter(t.by_link, t.members, batch, 1, 1.0, by_b)
        scatter(t.by_link, t.members, batch, 2, 1.0, by_c)
    for batch in range(t.volumes - 1, -1, -1):
        d, damping = load(t.kept, 3 * batch), load(t.kept, 3 * batch + 1)
        slope = _slope(load_rows(tables.by_signal, batch), d * damping) * damping * damping * damping
        slope = fma(2.0 * d, load(t.constants, 3 * batch + 2), slope) * load(t.constants, 3 * batch + 1)
        if batch >= t.angles:
            scatter(t.by_link, t.members, batch, 0, 1.0, times(slope, gather(t.links, t.members, batch, 1)))
            scatter(t.by_link, t.members, batch, 1, 1.0, times(slope, gather(t.links, t.members, batch, 0)))
        else:
            unit, inverse = _of_links(t.links, batch, 0), load(t.kept, 3 * batch + 2)
            across = times(inverse, sub(_of_links(t.by_link, batch, 0), _of_links(t.by_link, batch, 1)))
            pull = add(across, times(slope - dot(across, unit), unit))
            scatter(tables.forces, t.members, batch, 0, 1.0, pull)
            scatter(tables.forces, t.members, batch, 1, -1.0, pull)


@entry_point
def add_pair_forces(data: Address) -> float:
    """Return the energy of the pairs."""
    tables = read_tables(data)
    t = tables.pairs
    energy = splat(0.0)
    for batch in range(t.batches):
        link = sub(gather(tables.x, t.members, batch, 1), gather(tables.x, t.members, batch, 0))
        inverse = 1.0 / sqrt(dot(link, link))
        t.within[batch] = greater(inverse, 1 / REACH) & t.surrounding[batch]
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
        scatter(tables.forces, t.members, batch, 0, -1.0, push)
        scatter(tables.forces, t.members, batch, 1, 1.0, push)
    return total(energy)


@kernel
def _three_links(links: Floats, terms: Ints, batch: int) -> tuple[Vec, Vec, Vec]:
    return gather(links, terms, batch, 0), gather(links, terms, batch, 1), gather(links, terms, batch, 2)


@kernel
def _of_links(array: Floats, batch: int, against: int) -> Vec:
    at = 2 * LANES * batch + against
    x, y, z, _ = transpose(load(array, at), load(array, at + 2), load(array, at + 4), load(array, at + 6))
    return x, y, z


@kernel
def _store_powers(array: Floats, batch: int, s: Quad) -> None:
    square = s * s
    store_rows(array, batch, s, square, square * s, square * square)


@kernel
def _slope(g: tuple[Quad, Quad, Quad, Quad], s: Quad) -> Quad:
    """The derivative of Σ g_n sⁿ."""
    return fma(fma(fma(4.0 * s, g[3], 3.0 * g[2]), s, 2.0 * g[1]), s, g[0])


@kernel
def _complex_product(a: tuple[Quad, Quad], b: tuple[Quad, Quad]) -> tuple[Quad, Quad]:
    return fnma(a[1], b[1], a[0] * b[0]), fma(a[0], b[1], a[1] * b[0])
