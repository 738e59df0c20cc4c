"""The functional form of a surrogate, in plain numpy.

Each internal coordinate gives a row of four *signals*, which are smooth and bounded:

    a bond's length, or an angle's cosine, q    s, s², s³, s⁴, where s = d/√(1 + d²) and d = (q − rest)/width
    the volume v of three unit bond vectors     v, v², v³, v⁴
    a torsion φ between the angles θ and θ'     Re zⁿ in one row and Im zⁿ in another, for n = 1 to 4,
                                                where z = gain · sin θ sin θ' exp(iφ)

More rows tell of an atom's *surroundings*: the atoms within REACH of it that are a few bonds away.
Each has a weight f(r), and counts in one of the row's four signals, by its kind:

    an atom                                     Σ f
    a *link*, a bond as seen from one end       Σ f cos α in one row and Σ f cos² α in another,
                                                where α is the angle at that end between the bond and the atom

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
from scipy.sparse import csr_array

from ..core.kernels.records import Floats, Ints

BOND, ANGLE, VOLUME, COSINE, SINE, CROWD, ALONG, AXIAL = range(8)
"""The sorts of rows, in their order. The last three are Σ f, Σ f cos α and Σ f cos² α."""
POWERS = 4
"""Signals in a row. Signal n of row r has the number POWERS r + n − 1."""
ONE = -1
"""Stands for the second signal of a product that has only one."""
GUARD = 500.0  # kJ/mol

REACH, NEARNESS = 0.39, 5.0
"""f(r) = NEARNESS (1 − r²/REACH²)³, which is 1 at 0.25 nm."""

KNOT_SPACING = 0.5  # 1/nm
INTERVALS = 18
KNOTS = KNOT_SPACING * np.arange(-1, INTERVALS + 2)
"""The values of 1/r at which the B-splines peak. The last interval ends at 0.11 nm."""
B_SPLINE = np.array([[1, 4, 1, 0], [-3, 0, 3, 0], [3, -6, 3, 0], [-1, 3, -3, 1]]) / 6
"""From four successive coefficients to those of 1, u, u² and u³ within an interval."""


class Internals(NamedTuple):
    """The internal coordinates."""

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
    kinds: Ints
    """For each atom, the signal in which it counts among another's surroundings."""

    def first_rows(self) -> list[int]:
        """Where each sort of row starts, and where the last ends."""
        return np.cumsum([0, *map(len, self._groups())]).tolist()

    def row_atoms(self) -> list[tuple[int, ...]]:
        return [tuple(atoms) for group in self._groups() for atoms in group.tolist()]

    def links(self) -> Ints:
        """Link 2b runs along bond b, and link 2b + 1 against it."""
        return np.hstack([self.bonds, self.bonds[:, ::-1]]).reshape(-1, 2)

    def _groups(self) -> list[Ints]:
        surroundings = [np.arange(len(self.kinds))[:, None], self.links(), self.links()]
        return [self.bonds, self.angles, self.volumes, self.torsions, self.torsions, *surroundings]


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
    surrounding: Ints
    """For each pair, whether its atoms count among each other's surroundings."""
    splines: Floats
    soft_splines: Ints
    offset: float


class Signals(NamedTuple):
    """For a batch of structures, which runs along the last axis."""

    values: Floats
    gradients: Floats
    """Shape (entries, 3, structures). Each entry is that of one of the `signals` by one of the `atoms`."""
    signals: Ints
    atoms: Ints


def internal_signals(internals: Internals, positions: Floats) -> Signals:
    """All but the surroundings. `positions` has the shape (structures, atoms, 3)."""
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
    count, local = len(positions), internals.row_atoms()[: internals.first_rows()[CROWD]]
    atoms = np.repeat([(*row, -1, -1)[:4] for row in local], POWERS, axis=0)
    return Signals(
        np.concatenate(values).reshape(-1, count),
        np.concatenate(gradients).reshape(-1, 4, 3, count)[atoms >= 0],
        np.nonzero(atoms >= 0)[0],
        atoms[atoms >= 0],
    )


def all_signals(model: Model, positions: Floats) -> Signals:
    internals, x = model.internals, positions.transpose(1, 2, 0)
    firsts, links = internals.first_rows(), internals.links()
    near = (np.linalg.norm(np.diff(x[model.pairs], axis=1), axis=2) < REACH).any(axis=(1, 2))
    near &= model.surrounding > 0
    pairs = np.concatenate([model.pairs[near], model.pairs[near, ::-1]])
    toward, r = _direction(x, *pairs.T)
    room = np.maximum(0, 1 - (r / REACH) ** 2)
    f, df = NEARNESS * room**3, -6 * NEARNESS / REACH**2 * r * room**2 * toward
    link, pair = np.nonzero(links[:, :1] == pairs[:, 0])
    axis, length = (each[link] for each in _direction(x, *links.T))
    cosine = _dot(axis, toward[pair])
    by_far, by_head = _across(axis, toward[pair], r[pair]), _across(toward[pair], axis, length)

    local = internal_signals(internals, positions)
    values = np.concatenate(
        [local.values, np.zeros((POWERS * firsts[-1] - len(local.values), len(positions)))]
    )
    entries = [local[1:]]

    def add(rows: Ints, pairs: Ints, value: Floats, *gradients: tuple[Ints, Floats]) -> None:
        signals = POWERS * rows + internals.kinds[pairs[:, 1]]
        np.add.at(values, signals, value[:, 0])
        on_centre = pairs[:, 0], -np.sum([gradient for _, gradient in gradients], axis=0)
        entries.extend((gradient, signals, atoms) for atoms, gradient in (*gradients, on_centre))

    add(firsts[CROWD] + pairs[:, 0], pairs, f, (pairs[:, 1], df))
    for sort, power, slope in (ALONG, cosine, f[pair]), (AXIAL, cosine**2, 2 * cosine * f[pair]):
        on_far, on_head = power * df[pair] + slope * by_far, slope * by_head
        add(
            firsts[sort] + link,
            pairs[pair],
            power * f[pair],
            (pairs[pair, 1], on_far),
            (links[link, 1], on_head),
        )
    gradients, signals, atoms = map(np.concatenate, zip(*entries, strict=True))
    keys, places = np.unique(signals * len(x) + atoms, return_inverse=True)
    sums = csr_array((np.ones(len(places)), (places, np.arange(len(places)))))
    merged = (sums @ gradients.reshape(len(places), -1)).reshape(len(keys), 3, -1)
    return Signals(values, merged, *np.divmod(keys, len(x)))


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
    values = internal_signals(model.internals, positions[None]).values[model.guards, 0]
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
