"""The functional form of a surrogate, in plain numpy.

Each internal coordinate gives a row of four *signals*, which are smooth and bounded:

    a bond's length, or an angle's cosine, q    s, s², s³, s⁴, where s = d/√(1 + d²) and d = (q − rest)/width
    the volume v of three unit bond vectors     v, v², v³, v⁴
    a torsion φ between the angles θ and θ'     Re zⁿ in one row and Im zⁿ in another, for n = 1 to 4,
                                                where z = gain · sin θ sin θ' exp(iφ)

The energy is the sum of

    springs     height · d² on each bond and angle
    products    a coefficient times one signal, or two
    guards      GUARD · max(0, 1 − factor · signal)², which keep stereocentres and double bonds as they are
    pairs       a cubic spline in 1/r, which goes on as a straight line at short range

Springs and guards are never negative, and products are bounded. So the energy is bounded below as long as
each spline ends rising, and no bond can break.
"""

from typing import NamedTuple

import numpy as np

from ..core.kernels.records import Floats, Ints

POWERS = 4
"""Signals in a row. Signal n of row r has the number POWERS r + n − 1."""
ONE = -1
"""Stands for the second signal of a product that has only one."""
GUARD = 500.0  # kJ/mol

KNOT_SPACING = 0.5  # 1/nm
INTERVALS = 18
KNOTS = KNOT_SPACING * np.arange(-1, INTERVALS + 2)
"""The values of 1/r at which the B-splines peak. The last interval ends at 0.11 nm."""
B_SPLINE = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
"""From four successive coefficients to those of 1, u, u² and u³ within an interval."""


class Internals(NamedTuple):
    """The internal coordinates. Their rows come in this order, with all cosines before all sines."""

    bonds: Ints
    angles: Ints
    volumes: Ints
    """The centre, then three of its neighbours."""
    torsions: Ints
    rests: Floats
    """Of the bonds and then the angles, as are the widths and heights."""
    widths: Floats
    heights: Floats
    gains: Floats

    def first_rows(self) -> list[int]:
        """Where the rows of bonds, angles, volumes, cosines and sines start, and where they end."""
        counts = map(len, (self.bonds, self.angles, self.volumes, self.torsions, self.torsions))
        return np.cumsum([0, *counts]).tolist()

    def row_atoms(self) -> list[tuple[int, ...]]:
        groups = self.bonds, self.angles, self.volumes, self.torsions, self.torsions
        return [tuple(atoms) for group in groups for atoms in group.tolist()]


class Model(NamedTuple):
    """All the numbers of a surrogate's energy, in nm and kJ/mol. Tempering scales what is `soft`."""

    internals: Internals
    products: Ints
    """Two signals each."""
    coefficients: Floats
    soft_products: Ints
    guards: Ints
    guard_factors: Floats
    pairs: Ints
    pair_splines: Ints
    """For each pair, its row of `splines`."""
    splines: Floats
    soft_splines: Ints
    offset: float


class Signals(NamedTuple):
    """For a batch of structures, which runs along the last axis."""

    values: Floats
    """Shape (signals + 1, structures). The last is 1, so that `ONE` indexes it."""
    gradients: Floats
    """Shape (signals, 4, 3, structures), by the atoms of the signal's row."""


def signals_of(internals: Internals, positions: Floats) -> Signals:
    """`positions` has the shape (structures, atoms, 3)."""
    x = positions.transpose(1, 2, 0)
    n = np.arange(1, POWERS + 1)[:, None]

    def rows(base: Floats, gradient: Floats) -> tuple[Floats, Floats]:
        lower = np.cumprod(np.stack([np.ones_like(base), *[base] * (POWERS - 1)], axis=1), axis=1)
        return lower * base[:, None], (n * lower)[:, :, None, None] * gradient[:, None]

    q, dq = map(np.concatenate, zip(_lengths(x, internals.bonds), _cosines(x, internals.angles), strict=True))
    d = (q - internals.rests[:, None]) / internals.widths[:, None]
    dd = dq / internals.widths[:, None, None, None]
    damping = 1 / np.sqrt(1 + d**2)
    z, dz = _twists(x, internals.torsions)
    waves, slopes = rows(z * internals.gains[:, None], dz * internals.gains[:, None, None, None])
    values, gradients = zip(
        rows(d * damping, dd * damping[:, None, None] ** 3),
        rows(*_volumes(x, internals.volumes)),
        (waves.real, slopes.real),
        (waves.imag, slopes.imag),
        strict=True,
    )
    count = len(positions)
    return Signals(
        np.concatenate([*(each.reshape(-1, count) for each in values), np.ones((1, count))]),
        np.concatenate(gradients).reshape(-1, 4, 3, count),
    )


def spline_weights(distances: Floats) -> tuple[Ints, Floats, Floats]:
    """The first of the four B-splines at each distance, and their values and slopes on a new last axis."""
    place = 1 / (KNOT_SPACING * distances)
    first = np.minimum(place, INTERVALS - 1).astype(np.int32)
    u = np.minimum(place - first, 1.0)
    slopes = np.stack([0 * u, 1 + 0 * u, 2 * u, 3 * u * u], axis=-1) @ B_SPLINE
    values = np.stack([1 + 0 * u, u, u * u, u * u * u], axis=-1) @ B_SPLINE
    return first, values + (place - first - u)[..., None] * slopes, slopes * (-place / distances)[..., None]


def broken_guards(model: Model, positions: Floats) -> list[tuple[int, ...]]:
    """The atoms of each stereocentre or double bond that is the other way round in this structure."""
    values = signals_of(model.internals, positions[None]).values[model.guards, 0]
    atoms = model.internals.row_atoms()
    return [atoms[signal // POWERS] for signal in model.guards[values * model.guard_factors < 0]]


# Below, `x` has the shape (atoms, 3, structures). Each function gives values, and gradients by four atoms.


def _dot(a: Floats, b: Floats) -> Floats:
    return (a * b).sum(axis=1, keepdims=True)


def _cross(a: Floats, b: Floats) -> Floats:
    return np.cross(a, b, axis=1)


def _direction(x: Floats, tails: Ints, heads: Ints) -> tuple[Floats, Floats]:
    link = x[heads] - x[tails]
    length = np.sqrt(_dot(link, link))
    return link / length, length


def _across(gradient: Floats, direction: Floats, length: Floats) -> Floats:
    """From a gradient by a unit vector to that by its head."""
    return (gradient - _dot(gradient, direction) * direction) / length


def _lengths(x: Floats, atoms: Ints) -> tuple[Floats, Floats]:
    a, length = _direction(x, *atoms.T)
    return length[:, 0], np.stack([-a, a, 0 * a, 0 * a], axis=1)


def _cosines(x: Floats, atoms: Ints) -> tuple[Floats, Floats]:
    (a, ra), (b, rb) = (_direction(x, atoms[:, 1], atoms[:, end]) for end in (0, 2))
    da, db = _across(b, a, ra), _across(a, b, rb)
    return _dot(a, b)[:, 0], np.stack([da, -da - db, db, 0 * a], axis=1)


def _volumes(x: Floats, atoms: Ints) -> tuple[Floats, Floats]:
    (a, ra), (b, rb), (c, rc) = (_direction(x, atoms[:, 0], atoms[:, end]) for end in (1, 2, 3))
    da, db, dc = _across(_cross(b, c), a, ra), _across(_cross(c, a), b, rb), _across(_cross(a, b), c, rc)
    return _dot(a, _cross(b, c))[:, 0], np.stack([-da - db - dc, da, db, dc], axis=1)


def _twists(x: Floats, atoms: Ints) -> tuple[Floats, Floats]:
    (a, ra), (b, rb), (c, rc) = (_direction(x, atoms[:, end], atoms[:, end + 1]) for end in range(3))
    ab, bc = _dot(a, b), _dot(b, c)
    da = _across(bc * b - c + 1j * _cross(b, c), a, ra)
    db = _across(bc * a + ab * c + 1j * _cross(c, a), b, rb)
    dc = _across(ab * b - a + 1j * _cross(a, b), c, rc)
    z = ab * bc - _dot(a, c) + 1j * _dot(a, _cross(b, c))
    return z[:, 0], np.stack([-da, da - db, db - dc, dc], axis=1)
