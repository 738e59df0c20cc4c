"""Checking the size of a model before anything is built."""

from numbers import Integral

MAX_ATOMS = 1_000_000


def checked_count(value: int, what: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{what} must be an integer, not {value!r}")
    if not 1 <= value <= MAX_ATOMS:
        raise ValueError(f"{what} must be from 1 to {MAX_ATOMS:,}, but is {value:,}")
    return int(value)
