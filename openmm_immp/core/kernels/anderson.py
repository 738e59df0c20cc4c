"""Anderson's acceleration of a fixed-point iteration w ← w + correction."""

from .jit import kernel
from .records import Floats
from .simd import fnma, from_index, load, store
from .vectors import clear, inner

HISTORY = 6
"""The number of earlier iterates that are mixed."""
VECTORS = 2 * HISTORY + 2
"""The memory needed, in vectors."""

_INDEPENDENT = 1e-4
"""A new difference must keep this much of its square when it is made orthogonal to the older ones."""


@kernel
def _subtract(s: float, x: Floats, y: Floats, count: int) -> None:
    """y = y − s x"""
    for i in range(count):
        store(y, i, fnma(s, load(x, i), load(y, i)))


@kernel
def accelerate(w: Floats, correction: Floats, n: int, iteration: int, memory: Floats) -> None:
    """Of all mixtures of the recent corrected iterates, take that with the least correction.

    Vectors have n Quads. `memory` holds the last correction and corrected iterate, then pairs: a difference
    of corrections, orthonormal to the others, and the same combination of corrected iterates.
    """
    last_correction, last_image = memory, from_index(memory, n)
    place = (iteration - 1) % HISTORY
    change, image = from_index(memory, (2 * place + 2) * n), from_index(memory, (2 * place + 3) * n)
    for i in range(n):
        step = load(correction, i)
        corrected = load(w, i) + step
        if iteration > 0:
            store(change, i, step - load(last_correction, i))
            store(image, i, corrected - load(last_image, i))
        store(w, i, corrected)
        store(last_correction, i, step)
        store(last_image, i, corrected)
    if iteration == 0:
        return
    kept = min(iteration, HISTORY)
    whole = left = inner(change, change, n)
    for k in range(kept):
        if k != place:
            earlier = from_index(memory, (2 * k + 2) * n)
            overlap = inner(change, earlier, n)
            if left - overlap**2 > _INDEPENDENT * whole:
                left -= overlap**2
                _subtract(overlap, earlier, change, 2 * n)
            else:  # The new difference says the same as this older one, and more accurately.
                clear(earlier, 2 * n)
    norm = left**-0.5 if left > 0 else 0.0
    for i in range(2 * n):
        store(change, i, norm * load(change, i))
    for k in range(kept):
        overlap = inner(correction, from_index(memory, (2 * k + 2) * n), n)
        _subtract(overlap, from_index(memory, (2 * k + 3) * n), w, n)
