"""The terms that a fit may add to the base model, and how large each is expected to be.

TermTables that the molecule's symmetry exchanges share one coefficient. Each has a Gaussian prior about zero.
Every term is even under reflection, as the potential is.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import combinations, combinations_with_replacement, product
from typing import NamedTuple

import numpy as np

from ..core.kernels.records import Floats, Ints
from .base import LOCAL
from .form import ALONG, ANGLE, AXIAL, BOND, COSINE, CROWD, KNOTS, ONE, POWERS, SINE, VOLUME, Model
from .skeleton import Atoms, Skeleton

_WIDTHS = {
    "spring": 60.0,
    "volume": 45.0,
    "springs at an atom": 30.0,
    "cubic": 20.0,
    "springs across a bond": 10.0,
    "torsion": 4.0,
    "torsion and spring": 5.0,
    "two torsions": 0.6,
    "any contact": 1.0,
    "local contact": 3.0,
    "atom and type": 0.8,
    "direction": 2.5,
    "two crowds": 0.75,
    "crowd and spring": 3.5,
    "direction and spring": 3.5,
}
"""The priors of each family, in kJ/mol. They follow the coefficients of fits to GFN2-xTB and ANI-1ccx."""
_MOST_COLUMNS = 9000
"""The normal equations then take 650 MB."""
_DISPENSABLE = ("direction and spring", "cubic", "atom and type", "crowd and spring", "springs across a bond")
"""A large molecule goes without these, from the first on."""

_Factors = tuple[tuple[int, int], ...]
"""One or two signals, each as its row and its place there, counted from 1."""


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


_FINE, _COARSE = _steps(np.arange(1.25, 7, 0.5), 0.4), _steps(np.array([1.9, 2.8, 3.8, 5.0]), 0.6)
SHAPES = np.concatenate([_FINE, np.minimum(KNOTS, 6.5)[None], _COARSE])
"""The functions of distance that are fitted, as spline coefficients. One is Coulomb's 1/r."""
_GROWTH = (0.1, 0.15, 0.25, 0.4, 0.7, 1.0, 1.5, 2.0, 2.5, 3.0, 3.0, 3.0, 3.0)
"""Of the priors of the fine steps and 1/r. Atoms that hardly touch have little energy."""


def features_of(skeleton: Skeleton, base: Model) -> Features:
    rows = _Rows(skeleton, base)
    products = {}
    for family, factors in rows.products():
        signals = sorted(POWERS * row + place - 1 for row, place in factors)
        products[(*signals, ONE)[:2]] = (family, rows.key(factors)), rows.is_soft(factors)
    examples = base.pairs[np.unique(base.pair_splines, return_index=True)[1]].tolist()
    shapes = [
        (spline, shape, (family, (key, shape)))
        for spline, (i, j) in enumerate(examples)
        for family, key, shape in _pair_shapes(skeleton, i, j)
    ]
    keys = dict.fromkeys([key for key, _ in products.values()] + [key for *_, key in shapes])
    counts = Counter(family for family, _ in keys)
    for family in _DISPENSABLE:
        if counts.total() > _MOST_COLUMNS:
            del counts[family]
    columns = {key: column for column, key in enumerate(key for key in keys if key[0] in counts)}
    first = _table(
        [(*signals, columns[key], soft) for signals, (key, soft) in products.items() if key in columns], 4
    )
    second = _table([(spline, shape, columns[key]) for spline, shape, key in shapes if key in columns], 3)
    widths = np.array([_WIDTHS[family] for family, _ in columns])
    for _, shape, key in shapes:
        if key[0] == "any contact":
            widths[columns[key]] = _WIDTHS[key[0]] * _GROWTH[shape]
    return Features(first[:, :2], first[:, 2], first[:, 3], second[:, 0], second[:, 1], second[:, 2], widths)


def _table(rows: list[Atoms], width: int) -> Ints:
    return np.array(rows, dtype=np.int32).reshape(-1, width)


def _pair_shapes(skeleton: Skeleton, i: int, j: int) -> Iterator[tuple[str, Hashable, int]]:
    """A pair's spline has parts that pairs of these types share, and a coarser one for each atom."""
    types, classes, apart = skeleton.types, skeleton.classes, skeleton.separation[i, j]
    both, coulomb = sorted((types[i], types[j])), len(_FINE)
    for shape in range(coulomb + 1):
        if apart > 3:
            yield "any contact", (*both,), shape
        if apart < LOCAL and shape < len(_FINE) - 2:
            yield "local contact", (*both, apart == 3), shape
    for first, second in ((i, j), (j, i)) if apart > 3 else ():
        for shape in range(coulomb, len(SHAPES) if apart <= LOCAL else coulomb + 1):
            yield "atom and type", (classes[first], types[second]), shape


class _Rows:
    """The rows of signals, found by their atoms."""

    def __init__(self, skeleton: Skeleton, base: Model) -> None:
        self.skeleton, self.kinds = skeleton, base.internals.kinds
        self.atoms = base.internals.row_atoms()
        self.sorts = np.repeat(range(AXIAL + 1), np.diff(base.internals.first_rows())).tolist()
        self.rows = {(self.sorts[row], way): row for row in range(len(self.atoms)) for way in self._ways(row)}
        self._places: dict[Atoms, Atoms] = {}

    def _ways(self, row: int) -> list[Atoms]:
        """The orders of a row's atoms that give the same even signals."""
        atoms, sort = self.atoms[row], self.sorts[row]
        return [atoms[:1]] if sort == VOLUME else [atoms] if sort >= CROWD else [atoms, atoms[::-1]]

    def spring(self, *atoms: int) -> tuple[int, int]:
        return self.rows[BOND if len(atoms) == 2 else ANGLE, atoms], 1

    def springs_at(self, centre: int) -> list[tuple[int, int]]:
        near = self.skeleton.neighbours[centre]
        return [self.spring(centre, i) for i in near] + [
            self.spring(i, centre, k) for i, k in combinations(near, 2)
        ]

    def key(self, factors: _Factors) -> Hashable:
        """Equal for products that symmetry exchanges."""
        return min(
            (self._place(*(row for row, _ in each)), *(n for _, n in each))
            for each in (factors, factors[::-1])
        )

    def _place(self, *rows: int) -> Atoms:
        if rows not in self._places:
            chains = [sum(ways, ()) for ways in product(*map(self._ways, rows))]
            pattern = min(
                [*map(chain.index, chain), *(self.skeleton.classes[a] for a in chain)] for chain in chains
            )
            self._places[rows] = (*(self.sorts[row] for row in rows), *pattern)
        return self._places[rows]

    def is_soft(self, factors: _Factors) -> bool:
        return any(
            self.sorts[row] >= CROWD
            or (self.sorts[row] >= COSINE and not self.skeleton.is_flat_bond(*self.atoms[row][1:3]))
            for row, _ in factors
        )

    def products(self) -> Iterator[tuple[str, _Factors]]:
        """Each with its family."""
        for row, sort in enumerate(self.sorts):
            if sort <= ANGLE:
                yield from (("spring", ((row, n),)) for n in (1, 2, 3, 4))
            elif sort == VOLUME and len(self.skeleton.neighbours[centre := self.atoms[row][0]]) == 3:
                yield from (("volume", ((row, n),)) for n in (2, 4))
                yield from (("volume", ((row, 2), spring)) for spring in self.springs_at(centre))
        yield from self._spring_couplings()
        yield from self._torsion_couplings()
        yield from self._surroundings()

    def _spring_couplings(self) -> Iterator[tuple[str, _Factors]]:
        skeleton, spring = self.skeleton, self.spring
        for centre in range(len(skeleton.numbers)):
            for (a, _), (b, _) in combinations(self.springs_at(centre), 2):
                yield "springs at an atom", ((a, 1), (b, 1))
                if set(self.atoms[a]) <= set(self.atoms[b]) or self.sorts[b] == BOND:
                    yield "cubic", ((a, 2), (b, 1))
                    yield "cubic", ((a, 1), (b, 2))
        for i, j, k, l in skeleton.torsions:
            for factors in product((spring(i, j), spring(i, j, k)), (spring(k, l), spring(j, k, l))):
                yield "springs across a bond", factors
        # Conjugation couples bonds that lie far apart.
        unsaturated = {
            a for a, near in enumerate(skeleton.neighbours) if skeleton.numbers[a] > 1 and len(near) < 4
        }
        for first, second in combinations(filter(unsaturated.issuperset, skeleton.bonds), 2):
            if 2 <= skeleton.separation[np.ix_(first, second)].min() <= 3:
                yield "springs across a bond", (spring(*first), spring(*second))

    def _torsion_couplings(self) -> Iterator[tuple[str, _Factors]]:
        skeleton, rows = self.skeleton, self.rows
        onward = defaultdict(list)
        for torsion in skeleton.torsions:
            for way in (torsion, torsion[::-1]):
                onward[way[:3]].append(way)

        def waves(torsion: Atoms, sort: int) -> list[tuple[int, int]]:
            turns = not skeleton.is_flat_bond(*torsion[1:3])
            return [(rows[sort, torsion], n) for n in ((1, 2) if turns else (1,) if sort == SINE else ())]

        for torsion in skeleton.torsions:
            i, j, k, l = torsion
            row, flat = rows[COSINE, torsion], skeleton.is_flat_bond(j, k)
            for n in (1, 2) if flat else (1, 2, 3, 4):
                yield "torsion", ((row, n),)
            for n, atoms in product((2,) if flat else (1, 2, 3), ((j, k), (i, j, k), (j, k, l))):
                yield "torsion and spring", ((row, n), self.spring(*atoms))
            for way, sort in product((torsion, torsion[::-1]), (COSINE, SINE)):
                for following in onward[way[1:]]:
                    for factors in product(waves(way, sort), waves(following, sort)):
                        yield "two torsions", factors

    def _surroundings(self) -> Iterator[tuple[str, _Factors]]:
        neighbours, rows, spring = self.skeleton.neighbours, self.rows, self.spring
        for i, apart in enumerate(self.skeleton.separation):
            places, crowd = (
                sorted(set((self.kinds[(apart > 2) & (apart <= LOCAL)] + 1).tolist())),
                rows[CROWD, (i,)],
            )
            for a, b in combinations_with_replacement(places, 2):
                yield "two crowds", ((crowd, a), (crowd, b))
            for k, n in product(neighbours[i], places):
                along = rows[ALONG, (i, k)], n
                yield "direction", (along,)
                yield "direction", ((rows[AXIAL, (i, k)], n),)
                for other in spring(i, k), *(spring(i, k, l) for l in neighbours[k] if l != i):
                    yield "crowd and spring", ((crowd, n), other)
                for other in spring(i, k), *(spring(l, i, k) for l in neighbours[i] if l != k):
                    yield "direction and spring", (along, other)
