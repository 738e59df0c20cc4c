"""Vectors on their way between the Context and a workspace.

The program sends a vector w as the positions x + REACH w / (|w| + typical), component by component,
and reads an answer as a force.
"""

from .jit import kernel
from .layout import Layout
from .vectors import Array, clear, copy, get, put, times

REACH = 0.02
"""In nm: so little that neighbour lists stay valid. A longer displacement says that w is not finite."""
TYPICAL_FORCE = 2000.0
TYPICAL_VELOCITY = 2.0

MOVE_SCALE = 2.0**20
VELOCITY_SCALE = 2.0**16
"""Answers are scaled up, since forces on a GPU are fixed point with a step of 2⁻³²."""


@kernel
def gather(atom: Array, by_atom: Array, by_slot: Array) -> None:
    for slot in range(len(atom)):
        if atom[slot] >= 0:
            put(by_slot, slot, get(by_atom, atom[slot]))


@kernel
def receive(layout: Layout, positions: Array, origin: Array, typical: float, by_slot: Array) -> bool:
    """Decode a vector, and return whether it is finite."""
    finite = True
    for i in range(len(by_slot)):
        slot = i // 3
        by_slot[i] = 0.0
        if layout.mass[slot] > 0:
            at = 3 * layout.atom[slot] + i % 3
            shift = positions[at] - origin[at]
            finite &= abs(shift) < REACH
            by_slot[i] = typical * shift / (REACH - abs(shift))
    return finite


@kernel
def send(atom: Array, by_slot: Array, scale: float, answer: Array) -> None:
    for slot in range(len(atom)):
        if atom[slot] >= 0:
            put(answer, atom[slot], times(scale, get(by_slot, slot)))


@kernel
def send_move(atom: Array, q: Array, least: float, origin: Array, answer: Array) -> None:
    """Answer with the move from `origin` to q, unless all of it is shorter than `least`, and follow it."""
    copy(origin, answer)
    send(atom, q, 1.0, answer)
    largest = 0.0
    for i in range(len(origin)):
        answer[i] -= origin[i]
        largest = max(largest, abs(answer[i]))
    if largest < least:
        clear(answer)
    for i in range(len(origin)):
        origin[i] += answer[i]
        answer[i] *= MOVE_SCALE
