"""The terms that a fit may add to the base model, and how large each is expected to be.

Terms that the molecule's symmetry exchanges share one coefficient. Each has a Gaussian prior about
zero, whose width is in kJ/mol. Every term is even under reflection, as the potential is.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from ..core.kernels.records import Floats, Ints
from .form import KNOTS, ONE, POWERS, Model
from .skeleton import Atoms, Skeleton

BOND, ANGLE, VOLUME, COSINE, SINE = range(5)

WIDTHS = {
    "spring": 100.0,
    "volume": 30.0,
    "centre": 30.0,
    "cubic": 20.0,
    "across": 10.0,
    "ring": 10.0,
    "torsion": 2.0,
    "torsion_spring": 3.0,
    "torsion_far": 1.0,
    "torsion_torsion": 0.3,
    "same": 0.3,
    "types": 1.0,
    "atom": 0.3,
    "pair": 0.2,
    "near": 0.3,
    "coulomb": 1.0,
}

_Factors = tuple[tuple[int, int], ...]
"""One or two signals, each as its row and its power."""


class Features(NamedTuple):
    """Each product, and each shape of each spline, adds to the feature in its `columns`."""

    products: Ints
    product_columns: Ints
    soft_products: Ints
    splines: Ints
    shapes: Ints
    """Rows of `SHAPES`."""
    spline_columns: Ints
    widths: Floats
    """Of each column's prior."""

    def added_to(self, base: Model, coefficients: Floats, offset: float) -> Model:
        splines = base.splines.copy()
        np.add.at(splines, self.splines, coefficients[self.spline_columns, None] * SHAPES[self.shapes])
        return base._replace(
            products=np.concatenate([base.products, self.products]),
            coefficients=np.concatenate([base.coefficients, coefficients[self.product_columns]]),
            soft_products=np.concatenate([base.soft_products, self.soft_products]),
            splines=splines,
            offset=offset,
        )


def _steps(middles: Floats, width: float) -> Floats:
    """Smooth steps in 1/r, which rise by 1 as two atoms approach. They are level at the shortest range."""
    steps = 1 + np.tanh((np.minimum(KNOTS, KNOTS[-3]) - middles[:, None]) / width)
    return (steps - steps[:, 1:2]) / 2


_FINE, _COARSE = _steps(np.arange(1.25, 7, 0.5), 0.4), _steps(np.array([1.8, 2.6, 3.4, 4.3, 5.4]), 0.6)
SHAPES = np.concatenate([_FINE, _COARSE, np.minimum(KNOTS, 6.5)[None]])
"""The functions of distance that are fitted, as spline coefficients. The last is Coulomb's 1/r."""


def features_of(skeleton: Skeleton, base: Model) -> Features:
    columns: dict[Hashable, int] = {}
    widths = []

    def column(key: Hashable, width: float) -> int:
        if key not in columns:
            columns[key] = len(widths)
            widths.append(width)
        return columns[key]

    rows = _Rows(skeleton, base)
    products = {}
    for factors, width in rows.products():
        signals = sorted(POWERS * row + power - 1 for row, power in factors)
        products[(*signals, ONE)[:2]] = column(rows.key(factors), width), rows.is_soft(factors)
    examples = base.pairs[np.unique(base.pair_splines, return_index=True)[1]].tolist()
    shapes = [
        (spline, shape, column((key, shape), width))
        for spline, (i, j) in enumerate(examples)
        for key, shape, width in _pair_shapes(skeleton, i, j)
    ]
    return Features(
        np.array(list(products), dtype=np.int32).reshape(-1, 2),
        *np.array(list(products.values()), dtype=np.int32).reshape(-1, 2).T,
        *np.array(shapes, dtype=np.int32).reshape(-1, 3).T,
        np.array(widths),
    )


def _pair_shapes(skeleton: Skeleton, i: int, j: int) -> Iterator[tuple[Hashable, int, float]]:
    """A pair's spline is a sum of parts, from those that many pairs share to those that are its own."""
    types, classes, apart = skeleton.types, skeleton.classes, skeleton.separation[i, j]
    coarse, coulomb = range(len(_FINE), len(SHAPES) - 1), len(SHAPES) - 1
    both_types, both_classes = sorted((types[i], types[j])), sorted((classes[i], classes[j]))
    for shape in range(len(_FINE)):
        yield ("types", *both_types, apart == 3), shape, WIDTHS["types"] * (1 + shape / 4)
    if apart > 3:
        for (own, other), shape in product(((i, j), (j, i)), coarse):
            yield ("atom", classes[own], types[other]), shape, WIDTHS["atom"]
    yield ("pair", *both_classes, apart), coulomb, WIDTHS["coulomb"]
    if apart <= 5:
        for shape in coarse[1:4]:
            yield ("pair", *both_classes, apart), shape, WIDTHS["near"]
    elif WIDTHS["pair"]:
        for shape in coarse[1:3]:
            yield ("pair", *both_classes, apart), shape, WIDTHS["pair"]


class _Rows:
    """The rows of signals, found by their atoms."""

    def __init__(self, skeleton: Skeleton, base: Model) -> None:
        self.skeleton = skeleton
        self.atoms = base.internals.row_atoms()
        self.kinds = np.repeat(range(5), np.diff(base.internals.first_rows())).tolist()
        self.rows: dict[tuple[int, Atoms], int] = {}
        for row, (kind, atoms) in enumerate(zip(self.kinds, self.atoms, strict=True)):
            self.rows[kind, atoms] = self.rows[kind, atoms[::-1]] = row
        self._places: dict[Atoms, Hashable] = {}

    def spring(self, *atoms: int) -> int:
        return self.rows[len(atoms) - 2, atoms]

    def springs_at(self, centre: int) -> list[int]:
        near = self.skeleton.neighbours[centre]
        bonds = [self.spring(centre, i) for i in near]
        return bonds + [self.spring(i, centre, k) for i, k in combinations(near, 2)]

    def key(self, factors: _Factors) -> Hashable:
        """Equal for products that symmetry exchanges."""
        return min(
            (self._place(*(row for row, _ in each)), *(n for _, n in each))
            for each in (factors, factors[::-1])
        )

    def _place(self, *rows: int) -> Hashable:
        if rows not in self._places:
            kinds = [self.kinds[row] for row in rows]
            ways = [
                [self.atoms[row][:1]] if kind == VOLUME else [self.atoms[row], self.atoms[row][::-1]]
                for row, kind in zip(rows, kinds, strict=True)
            ]
            chains = [sum(way, ()) for way in product(*ways)]
            classes = self.skeleton.classes
            self._places[rows] = (
                *kinds,
                min([*((classes[a], chain.index(a)) for a in chain)] for chain in chains).__repr__(),
            )
        return self._places[rows]

    def is_soft(self, factors: _Factors) -> bool:
        return any(
            self.kinds[row] >= COSINE and not self.skeleton.is_flat_bond(*self.atoms[row][1:3])
            for row, _ in factors
        )

    def products(self) -> Iterator[tuple[_Factors, float]]:
        for row, kind in enumerate(self.kinds):
            if kind <= ANGLE:
                yield from ((((row, n),), WIDTHS["spring"]) for n in (1, 2, 3, 4))
            elif kind == VOLUME and len(self.skeleton.neighbours[centre := self.atoms[row][0]]) == 3:
                yield from ((((row, n),), WIDTHS["volume"]) for n in (2, 4))
                yield from ((((row, 2), (other, 1)), WIDTHS["volume"]) for other in self.springs_at(centre))
        yield from self._spring_couplings()
        yield from self._torsion_couplings()

    def _spring_couplings(self) -> Iterator[tuple[_Factors, float]]:
        skeleton = self.skeleton
        for centre in range(len(skeleton.numbers)):
            for a, b in combinations(self.springs_at(centre), 2):
                yield ((a, 1), (b, 1)), WIDTHS["centre"]
                if WIDTHS["cubic"] and (set(self.atoms[a]) <= set(self.atoms[b]) or self.kinds[b] == BOND):
                    yield ((a, 2), (b, 1)), WIDTHS["cubic"]
                    yield ((a, 1), (b, 2)), WIDTHS["cubic"]
        for i, j, k, l in skeleton.torsions:
            for a, b in product(
                (self.spring(i, j), self.spring(i, j, k)), (self.spring(k, l), self.spring(j, k, l))
            ):
                yield ((a, 1), (b, 1)), WIDTHS["across"]
        # Conjugation couples bonds that lie far apart.
        conjugated = [
            bond
            for bond in skeleton.bonds
            if all(skeleton.numbers[a] > 1 and len(skeleton.neighbours[a]) < 4 for a in bond)
        ]
        for first, second in combinations(conjugated, 2):
            if 2 <= skeleton.separation[np.ix_(first, second)].min() <= 3:
                yield ((self.spring(*first), 1), (self.spring(*second), 1)), WIDTHS["ring"]

    def _torsion_couplings(self) -> Iterator[tuple[_Factors, float]]:
        skeleton, rows = self.skeleton, self.rows
        onward = defaultdict(list)
        for torsion in skeleton.torsions:
            for way in (torsion, torsion[::-1]):
                onward[way[:3]].append(way)
        for torsion in skeleton.torsions:
            i, j, k, l = torsion
            row, flat = rows[COSINE, torsion], skeleton.is_flat_bond(j, k)
            for n in (1, 2) if flat else (1, 2, 3, 4):
                yield ((row, n),), WIDTHS["torsion"] * (1 if n < 4 else 0.3) * (3 if flat else 1)
            for n in (2,) if flat else (1, 2, 3):
                for atoms in ((j, k), (i, j, k), (j, k, l), (i, j), (k, l)):
                    yield ((row, n), (self.spring(*atoms), 1)), WIDTHS["torsion_spring"]
            for way in (torsion, torsion[::-1]):
                for following in onward[way[1:]]:
                    flats = flat + skeleton.is_flat_bond(*following[1:3])
                    for kind, n, m in product((COSINE, SINE), (1, 2), (1, 2)):
                        if not WIDTHS["torsion_torsion"] or (flats == 2 and (kind, n, m) != (SINE, 1, 1)):
                            continue
                        if (flat and (kind, n) != (SINE, 1)) or (flats > flat and (kind, m) != (SINE, 1)):
                            continue
                        yield (
                            ((rows[kind, way], n), (rows[kind, following], m)),
                            WIDTHS["torsion_torsion"] * (1 + 2 * flats),
                        )
