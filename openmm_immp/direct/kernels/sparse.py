"""LDLᵀ of a sparse symmetric matrix of 3 × 3 blocks, with solves and selected inversion.

The lower triangle is stored by columns, each with its diagonal block first. Factoring overwrites a
diagonal block with D⁻¹ and the others with L. There is no pivoting: `layout` orders the nodes.
"""

import math
from typing import NamedTuple

from .jit import kernel
from .vectors import (
    ZERO,
    Array,
    add_to,
    apply,
    get,
    get_matrix,
    put,
    put_matrix,
    sub,
    subtract_matrix,
    times_transpose,
    transpose,
)


class Pattern(NamedTuple):
    """The blocks of the factor: those of column j are starts[j] to starts[j + 1], in rising `rows`."""

    starts: Array
    rows: Array


@kernel
def _invert_pivot(blocks: Array, at: int, floors: Array, node: int) -> tuple[int, float]:
    """Invert a diagonal block. Return its first bad pivot or −1, and its determinant."""
    (d0, _, _), (b, e, _), (c, f, g) = get_matrix(blocks, at)
    l1, l2 = b / d0, c / d0
    d1 = e - l1 * b
    l3 = (f - l2 * b) / d1
    d2 = g - l2 * c - l3 * l3 * d1
    pivots = d0, d1, d2
    for k in range(3):
        if not pivots[k] / floors[3 * node + k] > 1:
            return k, 0.0
    corner = l1 * l3 - l2
    r1, zz = 1 / d1, 1 / d2
    xz, yz = corner * zz, -l3 * zz
    xx, xy, yy = 1 / d0 + l1 * l1 * r1 + corner * xz, corner * yz - l1 * r1, r1 - l3 * yz
    put_matrix(blocks, at, ((xx, xy, xz), (xy, yy, yz), (xz, yz, zz)))
    return -1, d0 * d1 * d2


@kernel
def factorize(pattern: Pattern, blocks: Array, floors: Array, counted: int) -> tuple[int, float]:
    """Factor in place. Each pivot must have the sign of its floor, and exceed it in size.

    Return the first row where that fails or −1, and ln |det| of the first `counted` nodes.
    """
    starts, rows = pattern
    log_det = 0.0
    for j in range(len(starts) - 1):
        diagonal, stop = starts[j], starts[j + 1]
        bad, det = _invert_pivot(blocks, diagonal, floors, j)
        if bad >= 0:
            return 3 * j + bad, 0.0
        if j < counted:
            log_det += math.log(abs(det))
        inverse = get_matrix(blocks, diagonal)
        for b in range(diagonal + 1, stop):
            multiplier = times_transpose(get_matrix(blocks, b), inverse)
            target = starts[rows[b]]
            for a in range(b, stop):
                while rows[target] != rows[a]:
                    target += 1
                subtract_matrix(blocks, target, times_transpose(get_matrix(blocks, a), multiplier))
            put_matrix(blocks, b, multiplier)
    return -1, log_det


@kernel
def solve(pattern: Pattern, factor: Array, x: Array, first: int, last: int) -> None:
    """Solve in place for the nodes first to last, which no other node may be coupled to."""
    starts, rows = pattern
    for j in range(first, last):
        value = get(x, j)
        for a in range(starts[j] + 1, starts[j + 1]):
            add_to(x, rows[a], -1.0, apply(get_matrix(factor, a), value))
        put(x, j, apply(get_matrix(factor, starts[j]), value))
    for j in range(last - 1, first - 1, -1):
        value = get(x, j)
        for a in range(starts[j + 1] - 1, starts[j], -1):
            value = sub(value, apply(transpose(get_matrix(factor, a)), get(x, rows[a])))
        put(x, j, value)


@kernel
def invert_selected(pattern: Pattern, factor: Array, inverse: Array, last: int) -> None:
    """Find the inverse's blocks on the factor's pattern, by Takahashi's recurrence, up to node `last`."""
    starts, rows = pattern
    for j in range(last - 1, -1, -1):
        diagonal, stop = starts[j], starts[j + 1]
        for a in range(diagonal + 1, stop):
            put_matrix(inverse, a, (ZERO, ZERO, ZERO))
        for b in range(diagonal + 1, stop):
            l_b = transpose(get_matrix(factor, b))
            source = starts[rows[b]]
            for a in range(b, stop):
                while rows[source] != rows[a]:
                    source += 1
                z = get_matrix(inverse, source)
                subtract_matrix(inverse, a, times_transpose(z, l_b))
                if a != b:
                    l_a = transpose(get_matrix(factor, a))
                    subtract_matrix(inverse, b, times_transpose(transpose(z), l_a))
        put_matrix(inverse, diagonal, get_matrix(factor, diagonal))
        for a in range(diagonal + 1, stop):
            z, l_a = get_matrix(inverse, a), get_matrix(factor, a)
            subtract_matrix(inverse, diagonal, times_transpose(transpose(z), transpose(l_a)))
