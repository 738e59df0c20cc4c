"""Small vector algebra on `simd.Quad`s.

A `Vec` is the x, y and z of four vectors. A `Block` is the three columns of one 3 × 3 matrix.
"""

from typing import TypeAlias

from .jit import kernel
from .records import Floats
from .simd import Quad, absolute, fma, fnma, lane, load, maximum, quad, splat, store, transpose

Vec: TypeAlias = tuple[Quad, Quad, Quad]
Block: TypeAlias = tuple[Quad, Quad, Quad]


@kernel
def add(a: Vec, b: Vec) -> Vec:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@kernel
def sub(a: Vec, b: Vec) -> Vec:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@kernel
def times(s: Quad, a: Vec) -> Vec:
    return s * a[0], s * a[1], s * a[2]


@kernel
def add_times(a: Vec, s: Quad, b: Vec) -> Vec:
    """a + s b"""
    return fma(s, b[0], a[0]), fma(s, b[1], a[1]), fma(s, b[2], a[2])


@kernel
def dot(a: Vec, b: Vec) -> Quad:
    return fma(a[2], b[2], fma(a[1], b[1], a[0] * b[0]))


@kernel
def cross(a: Vec, b: Vec) -> Vec:
    return fnma(a[2], b[1], a[1] * b[2]), fnma(a[0], b[2], a[2] * b[0]), fnma(a[1], b[0], a[0] * b[1])


@kernel
def zero_vec() -> Vec:
    return splat(0.0), splat(0.0), splat(0.0)


@kernel
def load3(array: Floats, index: int) -> Vec:
    """Vec or Block number `index`."""
    return load(array, 3 * index), load(array, 3 * index + 1), load(array, 3 * index + 2)


@kernel
def store3(array: Floats, index: int, a: Vec) -> None:
    store(array, 3 * index, a[0])
    store(array, 3 * index + 1, a[1])
    store(array, 3 * index + 2, a[2])


@kernel
def apply(a: Block, x: Quad) -> Quad:
    """a x"""
    return fma(a[2], lane(x, 2), fma(a[1], lane(x, 1), a[0] * lane(x, 0)))


@kernel
def subtract_product(y: Quad, a: Block, x: Quad) -> Quad:
    """y − a x"""
    return fnma(a[2], lane(x, 2), fnma(a[1], lane(x, 1), fnma(a[0], lane(x, 0), y)))


@kernel
def transposed(a: Block) -> Block:
    x, y, z, _ = transpose(a[0], a[1], a[2], splat(0.0))
    return x, y, z


@kernel
def total(a: Quad) -> float:
    return (lane(a, 0) + lane(a, 2)) + (lane(a, 1) + lane(a, 3))


@kernel
def add_to(array: Floats, index: int, s: float, a: Quad) -> None:
    """Add s a to Quad number `index`."""
    store(array, index, fma(s, a, load(array, index)))


@kernel
def of_atom(array: Floats, atom: int) -> Quad:
    """A row of one of OpenMM's arrays of shape (atoms, 3)."""
    return quad(array[3 * atom], array[3 * atom + 1], array[3 * atom + 2], 0.0)


@kernel
def set_atom(array: Floats, atom: int, a: Quad) -> None:
    array[3 * atom], array[3 * atom + 1], array[3 * atom + 2] = lane(a, 0), lane(a, 1), lane(a, 2)


@kernel
def clear(array: Floats, count: int) -> None:
    for i in range(count):
        store(array, i, splat(0.0))


@kernel
def inner(a: Floats, b: Floats, count: int) -> float:
    """The scalar product of `count` Quads. Two sums run side by side."""
    even = odd = splat(0.0)
    for i in range(count):
        even, odd = odd, fma(load(a, i), load(b, i), even)
    return total(even + odd)


@kernel
def largest_difference(a: Floats, s: float, b: Floats, count: int) -> float:
    """The largest size of an entry of a − s b, or NaN."""
    largest = check = splat(0.0)
    for i in range(count):
        size = absolute(fnma(s, load(b, i), load(a, i)))
        largest, check = maximum(size, largest), check + size
    return max(max(lane(largest, 0), lane(largest, 1)), lane(largest, 2)) + 0.0 * total(check)
