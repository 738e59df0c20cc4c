"""A model, laid out for the kernel."""

from typing import NamedTuple

import numpy as np

from ..core.kernels.records import Floats, Ints, reader, zeros
from ..core.kernels.simd import LANES
from .form import B_SPLINE, CROWD, INTERVALS, ONE, POWERS, Model


class TermTables(NamedTuple):
    """The internal coordinates, in batches of four. Those of the bonds come first."""

    angles: int
    """The first batch of angles. The next four follow in turn."""
    volumes: int
    cosines: int
    sines: int
    batches: int
    members: Ints
    """Shape (batches, 3, 4): the two atoms of each bond, and the links of any other term."""
    constants: Floats
    """Shape (batches, 3, 4): rest, 1/width and height of a spring, or a torsion's gain."""
    kept: Floats
    """Shape (batches, 3, 4): what the way back needs of the way there."""
    links: Floats
    by_link: Floats


class Couplings(NamedTuple):
    """The products as b·s + s·As/2 in the signals s, and the guards."""

    rows: int
    linear: Floats
    starts: Ints
    """For each row of signals, where its blocks start. It has an even number."""
    columns: Ints
    blocks: Floats
    """The four entries of A in one row of signals and one of the `columns`."""
    guard_count: int
    guards: Ints
    guard_factors: Floats


class Pairs(NamedTuple):
    """Batches are filled up with pairs of a ghost, an extra atom that lies far away."""

    batches: int
    members: Ints
    """Shape (batches, 3, 4): two atoms, and the first of their `cubics`."""
    cubics: Floats
    surrounding: Ints
    """For each batch, a bit for each pair that may count among the surroundings."""
    within: Ints
    """Likewise, for those that are now within reach."""
    near: Ints
    """Like `members`, for those pairs alone."""


class Surroundings(NamedTuple):
    """Ten moments Σ f (1, x, y, z; x², y², z²; xy, yz, zx) of unit vectors give all of an atom's rows."""

    kinds: Ints
    link_count: int
    origins: Ints
    """Of the links."""
    moments: Floats
    """Shape (atoms + 1, 3, 4, 4). The last two axes are the kind and the moment, in either order."""
    by_moment: Floats


class Tables(NamedTuple):
    particles: int
    size: int
    atoms: Ints
    offset: Floats
    x: Floats
    forces: Floats
    signals: Floats
    by_signal: Floats
    terms: TermTables
    couplings: Couplings
    pairs: Pairs
    surroundings: Surroundings


read_tables = reader(Tables)


def tables_of(model: Model, atoms: Ints, particles: int, scale: float) -> Tables:
    size, links = len(atoms), model.internals.links()
    terms, places = _terms(model)
    couplings = _couplings(model, scale, (POWERS * places[:, None] + np.arange(POWERS)).ravel())
    moments = zeros(size + 1, 3, LANES, LANES), zeros(size + 1, 3, LANES, LANES)
    return Tables(
        particles,
        size,
        _ints(atoms),
        np.array([model.offset], dtype=float),
        zeros(size + 1, LANES),
        zeros(size + 1, LANES),
        zeros(couplings.rows, POWERS),
        zeros(couplings.rows, POWERS),
        terms,
        couplings,
        _pairs(model, scale),
        Surroundings(_ints(np.append(model.internals.kinds, 0)), len(links), _ints(links[:, 0]), *moments),
    )


def _terms(model: Model) -> tuple[TermTables, Ints]:
    """With the place of each row of signals, as whole batches leave gaps."""
    internals = model.internals
    links = {(i, j): link for link, (i, j) in enumerate(internals.links().tolist())}
    groups = [
        [(i, j, 0) for i, j in internals.bonds.tolist()],
        [(links[j, i], links[j, k], 0) for i, j, k in internals.angles.tolist()],
        [(links[c, i], links[c, j], links[c, k]) for c, i, j, k in internals.volumes.tolist()],
        *2 * [[(links[i, j], links[j, k], links[k, l]) for i, j, k, l in internals.torsions.tolist()]],
    ]
    firsts = np.cumsum([0, *(-(-len(group) // LANES) for group in groups)]).tolist()
    _, angles, volumes, cosines, sines, batches = firsts
    counts = [*map(len, groups), internals.first_rows()[-1] - internals.first_rows()[CROWD]]
    places = np.concatenate([LANES * first + np.arange(n) for first, n in zip(firsts, counts, strict=True)])
    constants = np.zeros((LANES * batches, 3))
    constants[places[: len(internals.rests)]] = np.c_[
        internals.rests, 1 / internals.widths, internals.heights
    ]
    constants[LANES * cosines + np.arange(len(internals.gains)), 0] = internals.gains
    members = np.array([row for group in groups for row in group + group[:1] * (-len(group) % LANES)])
    arrays = _ints(_by_lane(members)), _aligned(_by_lane(constants)), zeros(batches, 3, LANES)
    of_links = zeros(2 * LANES * angles, LANES), zeros(2 * LANES * angles, LANES)
    return TermTables(angles, volumes, cosines, sines, batches, *arrays, *of_links), places


def _couplings(model: Model, scale: float, places: Ints) -> Couplings:
    coefficients = model.coefficients * np.where(model.soft_products, scale, 1.0)
    alone, size = model.products[:, 1] == ONE, int(places[-1]) + 1
    linear = np.bincount(places[model.products[alone, 0]], coefficients[alone], size)
    first, second = places[np.concatenate([model.products[~alone], model.products[~alone, ::-1]])].T
    keys, block = np.unique(first // POWERS * size + second, return_inverse=True)
    counts = np.bincount(keys // size, minlength=size // POWERS)
    slots = np.arange(len(keys)) + (np.cumsum(counts % 2) - counts % 2)[keys // size]
    starts = np.cumsum([0, *(counts + counts % 2)])
    columns, blocks = np.zeros(starts[-1], dtype=np.int32), zeros(starts[-1], POWERS)
    columns[slots] = keys % size
    np.add.at(blocks, (slots[block], first % POWERS), np.tile(coefficients[~alone], 2))
    guards = len(model.guards), _ints(places[model.guards]), _aligned(model.guard_factors)
    return Couplings(len(counts), _aligned(linear), _ints(starts), columns, blocks, *guards)


def _pairs(model: Model, scale: float) -> Pairs:
    splines = model.splines * np.where(model.soft_splines, scale, 1.0)[:, None]
    cubics = np.lib.stride_tricks.sliding_window_view(splines, 4, axis=1) @ B_SPLINE.T
    # Pairs that share an atom are kept apart, so that no sum of forces waits for the last.
    order = np.argsort(model.pairs[:, 1] - model.pairs[:, 0], kind="stable")
    members = np.c_[model.pairs, INTERVALS * model.pair_splines][order]
    ghost = 0, len(model.internals.kinds), INTERVALS * len(splines)
    members = _by_lane(np.concatenate([members, np.tile(ghost, (-len(members) % LANES, 1))]))
    cubics = np.concatenate([cubics, np.zeros((1, INTERVALS, 4))])
    bits = np.pad(model.surrounding[order], (0, -len(order) % LANES)).reshape(-1, LANES) @ 2 ** np.arange(
        LANES
    )
    near = np.zeros((len(members) + 1, 3, LANES), dtype=np.int32)
    return Pairs(len(members), _ints(members), _aligned(cubics), _ints(bits), _ints(0 * bits), near)


def _by_lane(rows: Floats) -> Floats:
    return rows.reshape(-1, LANES, 3).transpose(0, 2, 1)


def _ints(values: Ints) -> Ints:
    return np.ascontiguousarray(values, dtype=np.int32)


def _aligned(values: Floats) -> Floats:
    array = zeros(*values.shape)
    array[:] = values
    return array
