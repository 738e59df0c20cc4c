"""Bonds, angles and torsions: their values and gradients, from the vectors between successive atoms."""

import math
from typing import TypeAlias

from .jit import fma, helper, kernel
from .vectors import ZERO, Vec, add, cross, dot, sub, times

BOND, ANGLE, TORSION, LINEAR = range(4)
KINDS = {"bond": BOND, "angle": ANGLE, "torsion": TORSION, "linear": LINEAR}

SMALLEST_SINE = 1e-6
"""An angle with a smaller sine counts as straight."""

Pose: TypeAlias = tuple[float, float]
"""An angle or torsion as any positive multiple of (cos, sin), or a length as (length, 0)."""
Gradient: TypeAlias = tuple[Vec, Vec, Vec, Vec]


@kernel
def pose(kind: int, a: Vec, b: Vec, c: Vec) -> Pose:
    """The value of a coordinate whose atoms are joined by a, b and c."""
    if kind == BOND:
        return math.sqrt(dot(a, a)), 0.0
    normal = cross(a, b)
    if kind == ANGLE:
        return -dot(a, b), math.sqrt(dot(normal, normal))
    return dot(normal, cross(b, c)), math.sqrt(dot(b, b)) * dot(normal, c)


@kernel
def difference(kind: int, new: Pose, old: Pose) -> float:
    """xi(new) − xi(old), wrapped into (−π, π] for a torsion."""
    if kind in (BOND, LINEAR):
        return new[0] - old[0]
    cosine = new[0] * old[0] + new[1] * old[1]
    sine = new[1] * old[0] - new[0] * old[1]
    if not abs(sine) < 0.125 * cosine:
        return math.atan2(sine, cosine)
    # The usual case, where the series of arctan is exact to rounding and several times faster.
    t = sine / cosine
    s = t * t
    low = fma(s * s, fma(s, -1 / 7, 1 / 5), fma(s, -1 / 3, 1.0))
    high = fma(s * s, fma(s, -1 / 15, 1 / 13), fma(s, -1 / 11, 1 / 9))
    return t * fma((s * s) * (s * s), high, low)


@kernel
def is_singular(kind: int, a: Vec, b: Vec, c: Vec) -> bool:
    """Whether the coordinate has no gradient here."""
    if kind == BOND:
        return not dot(a, a) > 0
    first, second = cross(a, b), cross(b, c)
    floor = SMALLEST_SINE**2 * dot(b, b)
    if not dot(first, first) > floor * dot(a, a):
        return True
    return kind == TORSION and not dot(second, second) > floor * dot(c, c)


@helper
def gradient(kind: int, a: Vec, b: Vec, c: Vec) -> Gradient:
    """dxi/dq for each atom of the coordinate: a row of J."""
    if kind == BOND:
        along = times(1 / math.sqrt(dot(a, a)), a)
        return times(-1.0, along), along, ZERO, ZERO
    normal = cross(a, b)
    if kind == ANGLE:
        area = math.sqrt(dot(normal, normal))
        first = times(1 / (area * dot(a, a)), cross(a, normal))
        last = times(1 / (area * dot(b, b)), cross(b, normal))
        return first, times(-1.0, add(first, last)), last, ZERO
    other = cross(b, c)
    axis = math.sqrt(dot(b, b))
    first = times(-axis / dot(normal, normal), normal)
    last = times(axis / dot(other, other), other)
    lever = sub(times(dot(c, b) / dot(b, b), last), times(dot(a, b) / dot(b, b), first))
    return first, sub(lever, first), times(-1.0, add(lever, last)), last


@kernel
def hessian_times(kind: int, a: Vec, b: Vec, c: Vec, y: Gradient) -> Gradient:
    """Hess(xi) y, as a central difference of the gradient, good to about 1e-10."""
    da = sub(y[1], y[0])
    db = sub(y[2], y[1]) if kind != BOND else ZERO
    dc = sub(y[3], y[2]) if kind == TORSION else ZERO
    size = dot(da, da) + dot(db, db) + dot(dc, dc)
    if size == 0:
        return ZERO, ZERO, ZERO, ZERO
    h = 4e-6 * math.sqrt(dot(a, a) / size)
    da, db, dc = times(h, da), times(h, db), times(h, dc)
    up = gradient(kind, add(a, da), add(b, db), add(c, dc))
    down = gradient(kind, sub(a, da), sub(b, db), sub(c, dc))
    s = 0.5 / h
    return (
        times(s, sub(up[0], down[0])),
        times(s, sub(up[1], down[1])),
        times(s, sub(up[2], down[2])),
        times(s, sub(up[3], down[3])),
    )
