"""3-vectors and 3 × 3 matrices as tuples, which compiled code keeps in registers."""

from typing import Any, TypeAlias

from numba import uintp
from numpy.typing import NDArray

from .jit import fma, kernel

Array: TypeAlias = NDArray[Any]
Vec: TypeAlias = tuple[float, float, float]
Mat: TypeAlias = tuple[Vec, Vec, Vec]
"""Three rows."""

ZERO: Vec = (0.0, 0.0, 0.0)


@kernel
def add(a: Vec, b: Vec) -> Vec:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@kernel
def sub(a: Vec, b: Vec) -> Vec:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@kernel
def times(s: float, a: Vec) -> Vec:
    return s * a[0], s * a[1], s * a[2]


@kernel
def dot(a: Vec, b: Vec) -> float:
    return fma(a[2], b[2], fma(a[1], b[1], a[0] * b[0]))


@kernel
def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@kernel
def apply(a: Mat, b: Vec) -> Vec:
    """a b"""
    return dot(a[0], b), dot(a[1], b), dot(a[2], b)


@kernel
def transpose(a: Mat) -> Mat:
    return (a[0][0], a[1][0], a[2][0]), (a[0][1], a[1][1], a[2][1]), (a[0][2], a[1][2], a[2][2])


@kernel
def times_transpose(a: Mat, b: Mat) -> Mat:
    """a bᵀ"""
    return apply(b, a[0]), apply(b, a[1]), apply(b, a[2])


# Arrays of vectors and of matrices are flat: vector i starts at 3 i, and matrix i at vector 3 i.
# Unsigned offsets spare numba's handling of negative indices.


@kernel
def get(vectors: Array, i: int) -> Vec:
    return vectors[uintp(3 * i)], vectors[uintp(3 * i + 1)], vectors[uintp(3 * i + 2)]


@kernel
def put(vectors: Array, i: int, a: Vec) -> None:
    vectors[uintp(3 * i)], vectors[uintp(3 * i + 1)], vectors[uintp(3 * i + 2)] = a


@kernel
def add_to(vectors: Array, i: int, s: float, a: Vec) -> None:
    """Add s a to vector i."""
    x, y, z = get(vectors, i)
    put(vectors, i, (fma(s, a[0], x), fma(s, a[1], y), fma(s, a[2], z)))


@kernel
def get_matrix(matrices: Array, i: int) -> Mat:
    return get(matrices, 3 * i), get(matrices, 3 * i + 1), get(matrices, 3 * i + 2)


@kernel
def put_matrix(matrices: Array, i: int, a: Mat) -> None:
    put(matrices, 3 * i, a[0])
    put(matrices, 3 * i + 1, a[1])
    put(matrices, 3 * i + 2, a[2])


@kernel
def subtract_matrix(matrices: Array, i: int, a: Mat) -> None:
    add_to(matrices, 3 * i, -1.0, a[0])
    add_to(matrices, 3 * i + 1, -1.0, a[1])
    add_to(matrices, 3 * i + 2, -1.0, a[2])


@kernel
def copy(source: Array, target: Array) -> None:
    for i in range(len(source)):
        target[i] = source[i]


@kernel
def clear(array: Array) -> None:
    for i in range(len(array)):
        array[i] = 0.0
