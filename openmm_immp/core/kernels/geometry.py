"""Bonds, angles and torsions, four at a time, from the links a, b and c between their successive atoms."""

import math
from typing import TypeAlias

from .jit import kernel
from .simd import ALL_LANES, Quad, absolute, fma, greater, lane, quad, splat, sqrt
from .vectors import Vec, add, add_times, cross, dot, sub, times, zero_vec

BOND, ANGLE, TORSION, LINEAR = range(4)
KINDS = {"bond": BOND, "angle": ANGLE, "torsion": TORSION, "linear": LINEAR}

SMALLEST_SINE = 1e-6
"""An angle with a smaller sine counts as straight."""

Pose: TypeAlias = tuple[Quad, Quad]
"""An angle or torsion as any positive multiple of (cos, sin), or a length as (length, 0)."""
Gradient: TypeAlias = tuple[Vec, Vec, Vec, Vec]


def _arctan_fraction(depth: int) -> tuple[tuple[float, ...], ...]:
    """Gauss's continued fraction for arctan(t)/t, as two polynomials in t², the highest power first."""
    above, below = [1], [2 * depth + 1]
    for n in range(depth, 0, -1):
        pairs = zip([*below, 0], [0, *above, 0], strict=False)
        above, below = below, [(2 * n - 1) * b + n * n * a for b, a in pairs]
    return tuple(tuple(c / below[0] for c in reversed(each) if c) for each in (above, below))


_NUMERATOR, _DENOMINATOR = _arctan_fraction(14)
_LARGEST_TANGENT = 0.6
"""Up to here the fraction is exact to rounding."""


@kernel
def pose(kind: int, a: Vec, b: Vec, c: Vec) -> Pose:
    """The value of a coordinate."""
    if kind == BOND:
        return sqrt(dot(a, a)), splat(0.0)
    normal = cross(a, b)
    if kind == ANGLE:
        return 0.0 - dot(a, b), sqrt(dot(normal, normal))
    return dot(normal, cross(b, c)), sqrt(dot(b, b)) * dot(normal, c)


@kernel
def difference(kind: int, new: Pose, old: Pose) -> Quad:
    """xi(new) − xi(old), wrapped into (−π, π] for a torsion."""
    if kind == BOND or kind == LINEAR:  # noqa: SIM109
        return new[0] - old[0]
    x = new[0] * old[0] + new[1] * old[1]
    y = new[1] * old[0] - new[0] * old[1]
    if greater(_LARGEST_TANGENT * x, absolute(y)) != ALL_LANES:
        return quad(
            math.atan2(lane(y, 0), lane(x, 0)),
            math.atan2(lane(y, 1), lane(x, 1)),
            math.atan2(lane(y, 2), lane(x, 2)),
            math.atan2(lane(y, 3), lane(x, 3)),
        )
    t = y / x
    square, above, below = t * t, splat(0.0), splat(0.0)
    for coefficient in _NUMERATOR:
        above = fma(above, square, coefficient)
    for coefficient in _DENOMINATOR:
        below = fma(below, square, coefficient)
    return t * above / below


@kernel
def regular_lanes(kind: int, a: Vec, b: Vec, c: Vec) -> int:
    """One bit for each of the four coordinates, set if it has a gradient here."""
    if kind == BOND:
        return greater(dot(a, a), 0.0)
    floor, first = SMALLEST_SINE**2 * dot(b, b), cross(a, b)
    lanes = greater(dot(first, first), floor * dot(a, a))
    if kind == TORSION:
        second = cross(b, c)
        lanes &= greater(dot(second, second), floor * dot(c, c))
    return lanes


@kernel
def gradient(kind: int, a: Vec, b: Vec, c: Vec) -> Gradient:
    """dxi/dq for each atom of the coordinate: a row of J."""
    zero = zero_vec()
    if kind == BOND:
        along = times(1.0 / sqrt(dot(a, a)), a)
        return sub(zero, along), along, zero, zero
    normal = cross(a, b)
    if kind == ANGLE:
        shared = 1.0 / (sqrt(dot(normal, normal)) * dot(a, a) * dot(b, b))
        first = times(shared * dot(b, b), cross(a, normal))
        last = times(shared * dot(a, a), cross(b, normal))
        return first, sub(zero, add(first, last)), last, zero
    other = cross(b, c)
    axis, per_axis_squared = sqrt(dot(b, b)), 1.0 / dot(b, b)
    first = times((0.0 - axis) / dot(normal, normal), normal)
    last = times(axis / dot(other, other), other)
    lever = sub(times(dot(c, b) * per_axis_squared, last), times(dot(a, b) * per_axis_squared, first))
    return first, sub(lever, first), sub(zero, add(lever, last)), last


@kernel
def hessian_times(kind: int, a: Vec, b: Vec, c: Vec, da: Vec, db: Vec, dc: Vec) -> Gradient:
    """Hess(xi) y, given the links of y, as a central difference of the gradient. It is good to 1e-10."""
    h = 4e-6 * sqrt(dot(a, a) / (dot(da, da) + dot(db, db) + dot(dc, dc) + 1e-200))
    g0 = g1 = g2 = g3 = zero_vec()
    for _ in range(2):
        g, s = gradient(kind, add_times(a, h, da), add_times(b, h, db), add_times(c, h, dc)), 0.5 / h
        g0, g1 = add_times(g0, s, g[0]), add_times(g1, s, g[1])
        g2, g3 = add_times(g2, s, g[2]), add_times(g3, s, g[3])
        h = 0.0 - h
    return g0, g1, g2, g3
