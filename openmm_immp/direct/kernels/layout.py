"""Where everything sits in the matrix that one step factors.

With J and W split into ordinary coordinates (s) and rigid or very heavy ones (r), the matrix is

    K = | M + J_sᵀ W_s J_s    J_rᵀ  |
        | J_r               −W_r⁻¹ |

It is made of 3 × 3 blocks between *nodes*. A node is an atom, or up to three multiplier rows. A row
is eliminated after all of its atoms, so that no pivot vanishes unless rigid rows are dependent.
Vectors have one *slot* for each node, then one for each frozen atom that a coordinate touches.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .geometry import ANGLE, KINDS, TORSION
from .ordering import clique_graph, components, factor_columns, minimum_degree
from .sparse import Pattern
from .vectors import Array

if TYPE_CHECKING:
    from ...penalty.coordinate import Coordinate

HEAVY = 1e5
"""A coordinate with this many times the inertia that its atoms give it would swamp M, and gets a row."""

_ARM = 0.15  # nm: a typical bond, to compare an angle's inertia with an atom's mass
NO_ROW = -1
PAIRS = 10
"""Blocks of K that one coordinate can touch: the pair of its atoms a ≥ b is number a (a + 1) / 2 + b."""


class Terms(NamedTuple):
    """The coordinates, molecule by molecule."""

    kind: Array
    size: Array
    slots: Array
    """Four for each; the last is repeated if there are fewer atoms."""
    weight: Array
    """W, and 0 if rigid."""
    row: Array
    """The multiplier's place in a vector, or `NO_ROW`."""
    blocks: Array
    """`PAIRS` for each: the block of each pair of atoms, or of the row and each atom. −1 if frozen."""


class Layout(NamedTuple):
    """All that does not depend on the positions."""

    pattern: Pattern
    terms: Terms
    atom: Array
    """The atom in each slot, and −1 for multipliers."""
    mass: Array
    """For each slot: 0 for multipliers and frozen atoms."""
    node_starts: Array
    term_starts: Array
    corrected: int
    """This many molecules come first and have a Fixman term."""


def arrange(
    masses: Sequence[float],
    atoms: Iterable[int],
    coordinates: Sequence["Coordinate"],
    corrected: Sequence[bool],
) -> tuple[Layout, list[int]]:
    """Lay out the moving `atoms` and the coordinates. Also return each term's index in `coordinates`.

    A molecule has a Fixman term if any of its coordinates is `corrected`.
    """
    moving = [[atom for atom in c.atoms if masses[atom] > 0] for c in coordinates]
    graph = clique_graph(atoms, moving)
    owned = defaultdict(list)
    for index, members in enumerate(moving):
        owned[members[0]].append(index)
    molecules = [(members, [i for atom in members for i in owned[atom]]) for members in components(graph)]
    has_fixman = [any(corrected[i] for i in indices) for _, indices in molecules]
    molecules = [m for _, m in sorted(zip(has_fixman, molecules, strict=True), key=lambda item: not item[0])]

    slot_atoms: list[int] = []
    rows: dict[int, int] = {}
    order: list[int] = []
    node_starts, term_starts = [0], [0]
    for members, indices in molecules:
        with_rows = {i: moving[i] for i in indices if _needs_row(coordinates[i], masses)}
        for atom, group in _nodes(minimum_degree(graph, members), with_rows):
            rows.update((index, 3 * len(slot_atoms) + k) for k, index in enumerate(group))
            slot_atoms.append(atom)
        order += sorted(indices, key=lambda i: (KINDS[coordinates[i].kind], i in rows, i))
        node_starts.append(len(slot_atoms))
        term_starts.append(len(order))
    slot_atoms += sorted({atom for c in coordinates for atom in c.atoms if masses[atom] == 0})

    slot_of = {atom: slot for slot, atom in enumerate(slot_atoms)}
    pattern, terms = _index_terms(
        [coordinates[i] for i in order], [rows.get(i, NO_ROW) for i in order], slot_of, node_starts[-1]
    )
    mass = np.array([masses[atom] if atom >= 0 else 0.0 for atom in slot_atoms], dtype=float)
    layout = Layout(
        pattern, terms, _ints(slot_atoms), mass, _ints(node_starts), _ints(term_starts), sum(has_fixman)
    )
    return layout, order


def _ints(values: Iterable[int]) -> Array:
    return np.fromiter(values, dtype=np.int64)


def _needs_row(coordinate: "Coordinate", masses: Sequence[float]) -> bool:
    inertia = min(masses[atom] for atom in coordinate.atoms if masses[atom] > 0)
    if KINDS[coordinate.kind] in (ANGLE, TORSION):
        inertia *= _ARM**2
    elif coordinate.coefficients is not None:
        inertia /= float(np.square(coordinate.coefficients).sum())
    return coordinate.mass > HEAVY * inertia


def _nodes(order: list[int], rows: dict[int, list[int]]) -> Iterator[tuple[int, list[int]]]:
    """Yield the nodes of a molecule as (atom, []) or (−1, up to three coordinates)."""
    rank = {atom: place for place, atom in enumerate(order)}
    due = defaultdict(list)
    for index, atoms in rows.items():
        due[max(atoms, key=rank.__getitem__)].append(index)
    waiting: list[int] = []
    for atom, following in zip(order, [*order[1:], -1], strict=True):
        yield atom, []
        waiting += due[atom]
        # A node that is not full waits for the next atom's rows, if they are neighbours anyway.
        near = {other for index in due[following] for other in rows[index]}
        while len(waiting) >= 3 or (waiting and near.isdisjoint(rows[waiting[0]])):
            yield -1, waiting[:3]
            waiting = waiting[3:]


def _index_terms(
    coordinates: list["Coordinate"], rows: list[int], slot_of: dict[int, int], nodes: int
) -> tuple[Pattern, Terms]:
    slots = [[slot_of[atom] for atom in c.atoms] for c in coordinates]

    def pairs(term: int) -> list[tuple[int, int]]:
        own = slots[term]
        if rows[term] != NO_ROW:
            return [(max(rows[term] // 3, slot), slot) for slot in own]
        return [(max(a, b), min(a, b)) for i, a in enumerate(own) for b in own[: i + 1]]

    used = (pair for term in range(len(slots)) for pair in pairs(term) if pair[0] < nodes)
    columns = list(factor_columns(nodes, used))
    starts = list(accumulate(map(len, columns), initial=0))
    blocks = np.full((len(slots), PAIRS), -1, dtype=np.int64)
    for term in range(len(slots)):
        found = [starts[j] + bisect_left(columns[j], i) if i < nodes else -1 for i, j in pairs(term)]
        blocks[term, : len(found)] = found
    terms = Terms(
        kind=_ints(KINDS[c.kind] for c in coordinates),
        size=_ints(map(len, slots)),
        slots=_ints(slot for own in slots for slot in (own + own[-1:] * 3)[:4]),
        weight=np.array([0.0 if c.mass == math.inf else c.mass for c in coordinates], dtype=float),
        row=_ints(rows),
        blocks=blocks.ravel(),
    )
    return Pattern(_ints(starts), _ints(row for column in columns for row in column)), terms
