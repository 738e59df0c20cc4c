"""LDLᵀ of a sparse symmetric matrix of 3 × 3 blocks, with solves and selected inversion.

The lower triangle is stored by columns, each with its diagonal block first. Factoring overwrites a
diagonal block with D⁻¹ and the others with L. There is no pivoting: `layout` orders the nodes.
"""

import math
from typing import NamedTuple

from .jit import kernel
from .records import Floats, Ints
from .simd import fma, load, quad, store
from .vectors import Block, apply, load3, store3, subtract_product, transposed, zero_vec


class Pattern(NamedTuple):
    """The blocks of the factor: those of column j are starts[j] to starts[j + 1], in rising `rows`."""

    nodes: int
    starts: Ints
    rows: Ints
    update_starts: Ints
    updates: Ints
    """For each column, and each pair b ≤ a of its blocks below the diagonal: the block (rows[a], rows[b])."""


@kernel
def _invert_pivot(blocks: Floats, at: int, floors: Floats, node: int) -> tuple[int, float]:
    """Invert a diagonal block. Return its first bad pivot or −1, and its determinant."""
    i = 12 * at
    d0, b, c, e, f, g = blocks[i], blocks[i + 1], blocks[i + 2], blocks[i + 5], blocks[i + 6], blocks[i + 10]
    r0 = 1 / d0
    l1, l2 = b * r0, c * r0
    d1 = e - l1 * b
    r1 = 1 / d1
    l3 = (f - l2 * b) * r1
    d2 = g - l2 * c - l3 * l3 * d1
    pivots = d0, d1, d2
    for k in range(3):
        floor = floors[4 * node + k]
        if not (pivots[k] > floor if floor > 0 else pivots[k] < floor):
            return k, 0.0
    corner, zz = l1 * l3 - l2, 1 / d2
    xz, yz = corner * zz, -l3 * zz
    xx, xy, yy = r0 + l1 * l1 * r1 + corner * xz, corner * yz - l1 * r1, r1 - l3 * yz
    store3(blocks, at, (quad(xx, xy, xz, 0.0), quad(xy, yy, yz, 0.0), quad(xz, yz, zz, 0.0)))
    return -1, d0 * d1 * d2


@kernel
def _subtract(blocks: Floats, target: int, a: Block, b: Block) -> None:
    """Subtract the product a b from a block."""
    x, y, z = load3(blocks, target)
    x, y, z = subtract_product(x, a, b[0]), subtract_product(y, a, b[1]), subtract_product(z, a, b[2])
    store3(blocks, target, (x, y, z))


@kernel
def factorize(pattern: Pattern, blocks: Floats, floors: Floats) -> tuple[int, float]:
    """Factor in place. Each pivot must have the sign of its floor, and exceed it in size.

    Return the first row where that fails or −1, and ln |det|.
    """
    log_det, product, update = 0.0, 1.0, 0
    for j in range(pattern.nodes):
        diagonal, stop = pattern.starts[j], pattern.starts[j + 1]
        bad, det = _invert_pivot(blocks, diagonal, floors, j)
        if bad >= 0:
            return 4 * j + bad, 0.0
        product *= abs(det)
        if not 1e-100 < product < 1e100:
            log_det, product = log_det + math.log(product), 1.0
        inverse = load3(blocks, diagonal)
        for b in range(diagonal + 1, stop):
            entry = load3(blocks, b)
            multiplier = apply(entry, inverse[0]), apply(entry, inverse[1]), apply(entry, inverse[2])
            turned = transposed(multiplier)
            for a in range(b, stop):
                _subtract(blocks, pattern.updates[update], load3(blocks, a), turned)
                update += 1
            store3(blocks, b, multiplier)
    return -1, log_det + math.log(product)


@kernel
def solve(pattern: Pattern, factor: Floats, x: Floats, first: int, last: int) -> None:
    """Solve in place for the nodes first to last, which no other node may be coupled to."""
    starts, rows = pattern.starts, pattern.rows
    for j in range(first, last):
        value = load(x, j)
        for a in range(starts[j] + 1, starts[j + 1]):
            store(x, rows[a], subtract_product(load(x, rows[a]), load3(factor, a), value))
        store(x, j, apply(load3(factor, starts[j]), value))
    for j in range(last - 1, first - 1, -1):
        s0, s1, s2 = zero_vec()
        for a in range(starts[j + 1] - 1, starts[j], -1):
            block, value = load3(factor, a), load(x, rows[a])
            s0, s1, s2 = fma(block[0], value, s0), fma(block[1], value, s1), fma(block[2], value, s2)
        s0, s1, s2 = transposed((s0, s1, s2))
        store(x, j, (load(x, j) - s0) - (s1 + s2))


@kernel
def invert_selected(pattern: Pattern, factor: Floats, inverse: Floats) -> None:
    """Find the inverse's blocks on the factor's pattern, by Takahashi's recurrence."""
    for j in range(pattern.nodes - 1, -1, -1):
        diagonal, stop, update = pattern.starts[j], pattern.starts[j + 1], pattern.update_starts[j]
        for a in range(diagonal + 1, stop):
            store3(inverse, a, zero_vec())
        for b in range(diagonal + 1, stop):
            l_b = load3(factor, b)
            for a in range(b, stop):
                z = load3(inverse, pattern.updates[update])
                update += 1
                _subtract(inverse, a, z, l_b)
                if a != b:
                    _subtract(inverse, b, transposed(z), load3(factor, a))
        store3(inverse, diagonal, load3(factor, diagonal))
        for a in range(diagonal + 1, stop):
            _subtract(inverse, diagonal, transposed(load3(inverse, a)), load3(factor, a))
