"""The surrogate before any fit: round figures that hold any molecule in its shape.

They need only be right within a factor of two or so. They rule wherever the fit has no data.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence

import numpy as np

from ..core.kernels.records import Floats, Ints
from .form import KNOTS, ONE, POWERS, Internals, Model, internal_signals
from .skeleton import Atoms, Skeleton

LOCAL = 6
"""Atoms that are more bonds apart get only a pair term, with a narrow prior. A fit sees few of the ways in
which they can touch, and freer terms would open holes into which a long molecule folds."""
_BOND_WIDTH = 0.03  # nm
_BOND_STIFFNESS = 3e5  # kJ/mol/nm², at 0.14 nm
_ANGLE_WIDTH, _ANGLE_HEIGHT = 0.6, 70.0
_STRAIGHT_SLOPE = 150.0  # kJ/mol, by the cosine
_FLATNESS = 150.0  # kJ/mol, by the square of the volume
_REPULSION, _REPULSION_RANGE, _HIGHEST_REPULSION = 1.0, 0.028, 300.0  # kJ/mol, nm, kJ/mol
_HYDROGEN_BOND = 0.17  # nm
_ACCEPTORS = (7, 8, 9)


def base_model(skeleton: Skeleton, structures: Floats) -> Model:
    """Bonds and angles rest at their means over `structures`."""
    internals = _internals(skeleton, structures)
    values = internal_signals(internals, skeleton.positions[None]).values[:, 0]
    _, angle_row, volume_row, cosine_row, *_ = internals.first_rows()
    terms: list[tuple[int, float, bool]] = []
    guards = []
    for row, angle in enumerate(skeleton.angles, angle_row):
        if skeleton.is_straight(*angle):
            terms.append((POWERS * row, _STRAIGHT_SLOPE * _ANGLE_WIDTH, False))
    for row, centre in enumerate(internals.volumes[:, 0], volume_row):
        if skeleton.keeps_its_hand(centre):
            guards.append((POWERS * row, 2 / values[POWERS * row]))
        elif skeleton.numbers[centre] in (5, 6):
            terms.append((POWERS * row + 1, _FLATNESS, False))
    sharing = Counter(torsion[1:3] for torsion in skeleton.torsions)
    for row, (_, j, k, _) in enumerate(skeleton.torsions, cosine_row):
        multiplicity, amplitude = _torsion_wave(skeleton, j, k)
        flat = skeleton.is_flat_bond(j, k)
        terms.append((POWERS * row + multiplicity - 1, amplitude / sharing[j, k], not flat))
        if flat and abs(values[POWERS * row]) > 0.5 and not (skeleton.has_twins(j) or skeleton.has_twins(k)):
            guards.append((POWERS * row, 2.5 * np.sign(values[POWERS * row])))

    pairs = np.argwhere(np.triu(skeleton.separation > 2)).astype(np.int32)
    kinds: dict[Hashable, int] = {}
    pair_splines = [kinds.setdefault(pair_key(skeleton, i, j), len(kinds)) for i, j in pairs]
    examples = pairs[np.unique(pair_splines, return_index=True)[1].astype(int)]
    return Model(
        internals,
        products=_indices([(signal, ONE) for signal, _, _ in terms], 2),
        coefficients=np.array([coefficient for _, coefficient, _ in terms]),
        soft_products=np.array([soft for _, _, soft in terms], dtype=np.int32),
        guards=np.array([signal for signal, _ in guards], dtype=np.int32),
        guard_factors=np.array([factor for _, factor in guards]),
        pairs=pairs,
        pair_splines=np.array(pair_splines, dtype=np.int32),
        surrounding=(skeleton.separation[tuple(pairs.T)] <= LOCAL).astype(np.int32),
        splines=np.reshape([_repulsion(contact(skeleton, i, j)) for i, j in examples], (-1, len(KNOTS))),
        soft_splines=np.array([not _held_apart(skeleton, i, j) for i, j in examples], dtype=np.int32),
        offset=0.0,
    )


def pair_key(skeleton: Skeleton, i: int, j: int) -> Hashable:
    return *sorted((skeleton.classes[i], skeleton.classes[j])), min(skeleton.separation[i, j], LOCAL + 1)


def contact(skeleton: Skeleton, i: int, j: int) -> float:
    """The distance below which two atoms repel each other."""
    numbers = skeleton.numbers
    for hydrogen, other in ((i, j), (j, i)):
        if numbers[hydrogen] == 1 and numbers[skeleton.neighbours[hydrogen][0]] in _ACCEPTORS:
            return _HYDROGEN_BOND if numbers[other] in _ACCEPTORS else 0.1 + _radius(numbers[other])
    return _radius(numbers[i]) + _radius(numbers[j])


def _radius(number: int) -> float:
    if number <= 10:
        return 0.115 if number <= 2 else 0.165 - 0.008 * (number - 6)
    return 0.175 if number <= 18 else 0.185 if number <= 36 else 0.2


def _repulsion(distance: float) -> Floats:
    """An exponential wall, which gives way to a steady rise at very short range."""
    wall = _REPULSION * np.exp((distance - 1 / np.maximum(KNOTS, 0.1)) / _REPULSION_RANGE)
    return _HIGHEST_REPULSION * np.log1p(wall / _HIGHEST_REPULSION)


def _held_apart(skeleton: Skeleton, i: int, j: int) -> bool:
    """Whether no torsion that turns lies between two atoms."""
    apart = skeleton.separation
    between = np.flatnonzero(apart[i] + apart[j] == apart[i, j])
    inner = set(between.tolist()) - {i, j}
    return all(bond in skeleton.flat_bonds for bond in skeleton.bonds if inner.issuperset(bond))


def _torsion_wave(skeleton: Skeleton, j: int, k: int) -> tuple[int, float]:
    """The multiplicity and the amplitude, in kJ/mol, of all torsions about a bond together."""
    if skeleton.is_flat_bond(j, k):
        return 2, -50.0
    ends = sorted((skeleton.numbers[atom], len(skeleton.neighbours[atom])) for atom in (j, k))
    if ends[0] == (6, 3) and ends[1][0] in (6, 7, 8) and ends[1][1] <= 3:
        return 2, -25.0 if skeleton.length(j, k) < 0.138 else -5.0
    return 3, 0.0 if (6, 3) in ends else 3.0


def _internals(skeleton: Skeleton, structures: Floats) -> Internals:
    def links(tails: Ints, heads: Ints) -> Floats:
        return structures[:, heads] - structures[:, tails]

    bonds, angles = _indices(skeleton.bonds, 2), _indices(skeleton.angles, 3)
    lengths = _symmetric_means(skeleton, skeleton.bonds, np.linalg.norm(links(*bonds.T), axis=-1))
    a, b = links(angles[:, 1], angles[:, 0]), links(angles[:, 1], angles[:, 2])
    cosines = (a * b).sum(axis=-1) / np.linalg.norm(a, axis=-1) / np.linalg.norm(b, axis=-1)
    cosines = _symmetric_means(skeleton, skeleton.angles, cosines)
    sines = {}
    for angle, cosine in zip(skeleton.angles, cosines, strict=True):
        sines[angle] = sines[angle[::-1]] = max(0.5, np.sqrt(max(0, 1 - cosine**2)))
    volumes = [
        (centre, *sorted(near, key=lambda atom: -skeleton.numbers[atom])[:3])
        for centre, near in enumerate(skeleton.neighbours)
        if len(near) == 3 or skeleton.keeps_its_hand(centre)
    ]
    stiffness = _BOND_STIFFNESS * np.minimum(1, 0.14 / lengths) ** 3
    return Internals(
        bonds,
        angles,
        _indices(volumes, 4),
        _indices(skeleton.torsions, 4),
        rests=np.concatenate([lengths, cosines]),
        widths=np.repeat([_BOND_WIDTH, _ANGLE_WIDTH], [len(bonds), len(angles)]),
        heights=np.concatenate([stiffness * _BOND_WIDTH**2 / 2, np.full(len(angles), _ANGLE_HEIGHT)]),
        gains=np.array([1 / (sines[torsion[:3]] * sines[torsion[1:]]) for torsion in skeleton.torsions]),
        kinds=np.array([_kind(skeleton, atom) for atom in range(len(skeleton.numbers))], dtype=np.int32),
    )


def _kind(skeleton: Skeleton, atom: int) -> int:
    """Carbon, its hydrogens, any other element, and their hydrogens."""
    is_hydrogen = skeleton.numbers[atom] == 1
    return is_hydrogen + 2 * (skeleton.numbers[skeleton.neighbours[atom][0] if is_hydrogen else atom] != 6)


def _symmetric_means(skeleton: Skeleton, terms: Sequence[Atoms], values: Floats) -> Floats:
    """Average over the structures, and over the terms that symmetry exchanges."""
    means, alike = values.mean(axis=0), defaultdict(list)
    for index, atoms in enumerate(terms):
        classes = tuple(skeleton.classes[atom] for atom in atoms)
        alike[min(classes, classes[::-1]), skeleton.separation[atoms[0], atoms[-1]]].append(index)
    for members in alike.values():
        means[members] = means[members].mean()
    return means


def _indices(rows: Sequence[Atoms], width: int) -> Ints:
    return np.array(rows, dtype=np.int32).reshape(-1, width)
