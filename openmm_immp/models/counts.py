"""Checking the size of a model before anything is built."""

from ..units import checked_count

MAX_ATOMS = 1_000_000


def checked_size(value: int, what: str) -> int:
    return checked_count(value, what, 1, MAX_ATOMS)
