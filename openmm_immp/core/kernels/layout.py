"""Where everything sits in the matrix that one step factors.

With J and W split into soft coordinates (s) and rigid or very heavy ones (r), the matrix is

    K = | M + J_sᵀ W_s J_s    J_rᵀ  |
        | J_r               −W_r⁻¹ |

It is made of 3 × 3 blocks between *nodes*. A node is an atom, or up to three multiplier rows. A row
is eliminated after all of its atoms, so that no pivot vanishes unless rigid rows are dependent.
Vectors have one *slot*, a `simd.Quad`, for each node, then for each atom of a rigid triangle, then for
each frozen atom that a coordinate touches.

Coordinates come in *batches* of four of one kind, role and molecule, which are worked on at once.
A batch that is not full repeats its first coordinate with no weight. Each of its lanes is a *term*.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from ..coordinate import Coordinate
from ..graphs import clique_graph, components, factor_columns, minimum_degree
from .geometry import ANGLE, KINDS, TORSION
from .records import Floats, Ints, zeros
from .simd import LANES
from .sparse import Pattern

SOFT, HEAVY, RIGID = range(3)
"""The role of a batch. The last two have multiplier rows."""

HEAVY_RATIO = 1e5
"""A coordinate with this many times the inertia that its atoms give it would swamp M, and gets a row."""

_ARM = 0.15  # nm: a typical bond, to compare an angle's inertia with an atom's mass
NONE = -1


class Terms(NamedTuple):
    """The coordinates, molecule by molecule."""

    batches: int
    kind: Ints
    role: Ints
    size: Ints
    """These three are of each batch. The size is the number of atoms."""
    slots: Ints
    """Four for each term; the last is repeated if there are fewer atoms."""
    row: Ints
    """For each term: its multiplier's place among the floats of a vector, or `NONE`."""
    periodic: Floats
    """For each term: 1 if its links are minimum images."""
    held: Floats
    """For each rigid batch: the `geometry.Pose` at which it is held."""


class Entries(NamedTuple):
    """Places where terms enter K. A source is a gradient: 4 × its term + the place of its atom."""

    size: int
    block: Ints
    left: Ints
    right: Ints


class Layout(NamedTuple):
    """All that does not depend on the positions."""

    pattern: Pattern
    terms: Terms
    products: Entries
    """Of soft terms: W × the source `left` × the transpose of the source `right`."""
    gradients: Entries
    """Of the other terms: the source `right` is the row `left` of the block."""
    slots: int
    atom: Ints
    """The atom in each slot, and `NONE` for multipliers."""
    mass: Floats
    """For each slot (m, m, m, 0), with 0 for multipliers and frozen atoms."""
    molecules: int
    node_starts: Ints
    batch_starts: Ints


def role_of(coordinate: Coordinate, masses: Sequence[float]) -> int:
    if coordinate.mass == np.inf:
        return RIGID
    inertia = min(masses[atom] for atom in coordinate.atoms if masses[atom] > 0)
    if KINDS[coordinate.kind] in (ANGLE, TORSION):
        inertia *= _ARM**2
    elif coordinate.coefficients is not None:
        inertia /= float(np.square(coordinate.coefficients).sum())
    return HEAVY if coordinate.mass > HEAVY_RATIO * inertia else SOFT


def arrange(
    masses: Sequence[float],
    atoms: Iterable[int],
    coordinates: Sequence[Coordinate],
    triangle_atoms: Sequence[int] = (),
) -> tuple[Layout, Ints]:
    """Lay out the moving `atoms` and the coordinates. Also return each term's index in them, or `NONE`."""
    moving = [[atom for atom in c.atoms if masses[atom] > 0] for c in coordinates]
    types = [(KINDS[c.kind], role_of(c, masses), len(c.atoms)) for c in coordinates]
    graph = clique_graph(atoms, moving)
    owned = defaultdict(list)
    for index, members in enumerate(moving):
        owned[members[0]].append(index)

    slot_atoms: list[int] = []
    rows: dict[int, int] = {}
    batches: list[list[int]] = []
    node_starts, batch_starts = [0], [0]
    for members in components(graph):
        indices = sorted((i for atom in members for i in owned[atom]), key=lambda i: (types[i], i))
        with_rows = {i: moving[i] for i in indices if types[i][1] != SOFT}
        for atom, group in _nodes(minimum_degree(graph, members), with_rows):
            rows.update((index, LANES * len(slot_atoms) + k) for k, index in enumerate(group))
            slot_atoms.append(atom)
        for _, run in groupby(indices, key=types.__getitem__):
            alike = list(run)
            batches += [alike[start : start + LANES] for start in range(0, len(alike), LANES)]
        node_starts.append(len(slot_atoms))
        batch_starts.append(len(batches))
    slot_atoms += triangle_atoms
    slot_atoms += sorted({atom for c in coordinates for atom in c.atoms if masses[atom] == 0})

    slot_of = {atom: slot for slot, atom in enumerate(slot_atoms)}
    source = [index for batch in batches for index in (batch + [NONE] * LANES)[:LANES]]
    repeated = [index for batch in batches for index in (batch + batch[:1] * LANES)[:LANES]]
    slots = [[slot_of[atom] for atom in coordinates[index].atoms] for index in repeated]
    terms = Terms(
        batches=len(batches),
        kind=_ints(types[batch[0]][0] for batch in batches),
        role=_ints(types[batch[0]][1] for batch in batches),
        size=_ints(types[batch[0]][2] for batch in batches),
        slots=_ints(slot for own in slots for slot in (own + own[-1:] * 3)[:4]),
        row=_ints(rows.get(index, NONE) for index in source),
        periodic=zeros(len(source)),
        held=zeros(len(batches), 2, LANES),
    )
    mass = zeros(len(slot_atoms), LANES)
    mass[:, :3] = np.array([masses[atom] if atom != NONE else 0.0 for atom in slot_atoms])[:, None]
    real = {term: slots[term] for term, index in enumerate(source) if index != NONE}
    pattern, products, gradients = _index_blocks(real, terms.row.tolist(), node_starts[-1])
    layout = Layout(
        pattern=pattern,
        terms=terms,
        products=products,
        gradients=gradients,
        slots=len(slot_atoms),
        atom=_ints(slot_atoms),
        mass=mass,
        molecules=len(node_starts) - 1,
        node_starts=_ints(node_starts),
        batch_starts=_ints(batch_starts),
    )
    return layout, _ints(source)


def _ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int32)


def _nodes(order: list[int], rows: dict[int, list[int]]) -> Iterator[tuple[int, list[int]]]:
    """Yield the nodes of a molecule as (atom, []) or (`NONE`, up to three coordinates)."""
    rank = {atom: place for place, atom in enumerate(order)}
    due = defaultdict(list)
    for index, atoms in rows.items():
        due[max(atoms, key=rank.__getitem__)].append(index)
    waiting: list[int] = []
    for atom, following in zip(order, [*order[1:], NONE], strict=True):
        yield atom, []
        waiting += due[atom]
        # A node that is not full waits for the next atom's rows, if they are neighbours anyway.
        near = {other for index in due[following] for other in rows[index]}
        while len(waiting) >= 3 or (waiting and near.isdisjoint(rows[waiting[0]])):
            yield NONE, waiting[:3]
            waiting = waiting[3:]


def _index_blocks(
    slots: dict[int, list[int]], rows: list[int], nodes: int
) -> tuple[Pattern, Entries, Entries]:
    """The factor's pattern, and where each term enters it, given the slots of each term that has weight."""
    products, gradients = [], []
    for term, own in slots.items():
        sources = [(slot, 4 * term + k) for k, slot in enumerate(own) if slot < nodes]
        if rows[term] == NONE:
            products += [(i, j, left, right) for i, left in sources for j, right in sources if i >= j]
        else:
            gradients += [(rows[term] // LANES, j, rows[term] % LANES, right) for j, right in sources]
    columns = list(factor_columns(nodes, (entry[:2] for entry in products + gradients)))
    starts = list(accumulate(map(len, columns), initial=0))

    def block(row: int, column: int) -> int:
        return starts[column] + bisect_left(columns[column], row)

    def indexed(entries: list[tuple[int, int, int, int]]) -> Entries:
        blocks = _ints(block(*entry[:2]) for entry in entries)
        return Entries(len(entries), blocks, _ints(e[2] for e in entries), _ints(e[3] for e in entries))

    pattern = Pattern(
        nodes,
        _ints(starts),
        _ints(row for column in columns for row in column),
        _ints(accumulate((len(column) * (len(column) - 1) // 2 for column in columns), initial=0)),
        _ints(block(a, b) for column in columns for k, b in enumerate(column) if k for a in column[k:]),
    )
    return pattern, indexed(products), indexed(gradients)
