"""How the kernels bring four terms into the lanes of a vector, and back."""

from ..core.kernels.jit import kernel
from ..core.kernels.records import Floats, Ints
from ..core.kernels.simd import (
    LANES,
    Quad,
    load,
    splat,
    store,
    transpose,
)
from ..core.kernels.vectors import (
    Vec,
    add_to,
)


@kernel
def gather(array: Floats, table: Ints, batch: int, which: int) -> Vec:
    at = LANES * (3 * batch + which)
    x, y, z, _ = transpose(
        load(array, table[at]),
        load(array, table[at + 1]),
        load(array, table[at + 2]),
        load(array, table[at + 3]),
    )
    return x, y, z


@kernel
def scatter(array: Floats, table: Ints, batch: int, which: int, sign: float, vectors: Vec) -> None:
    at = LANES * (3 * batch + which)
    a, b, c, d = transpose(vectors[0], vectors[1], vectors[2], splat(0.0))
    add_to(array, table[at], sign, a)
    add_to(array, table[at + 1], sign, b)
    add_to(array, table[at + 2], sign, c)
    add_to(array, table[at + 3], sign, d)


@kernel
def load_rows(array: Floats, batch: int) -> tuple[Quad, Quad, Quad, Quad]:
    at = LANES * batch
    return transpose(load(array, at), load(array, at + 1), load(array, at + 2), load(array, at + 3))


@kernel
def store_rows(array: Floats, batch: int, first: Quad, second: Quad, third: Quad, fourth: Quad) -> None:
    a, b, c, d = transpose(first, second, third, fourth)
    store(array, LANES * batch, a)
    store(array, LANES * batch + 1, b)
    store(array, LANES * batch + 2, c)
    store(array, LANES * batch + 3, d)
