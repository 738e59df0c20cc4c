"""The largest sizes that a run takes. They lie far above real use, and catch slips before any work starts."""

from numbers import Integral

MAX_ATOMS = 10_000_000
MAX_STEPS = 10**13
MAX_FRAMES = 10**9
MAX_CHAINS = 1024
MAX_SEED = 2**63 - 1
MAX_FILE_BYTES = 2**32


def checked_count(value: object, what: str, lowest: int, highest: int) -> int:
    """Return `value` if it is a whole number in the range. Errors name it as `what`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{what} must be a whole number, not {value!r}")
    if not lowest <= int(value) <= highest:
        raise ValueError(f"{what} must be from {lowest} to {highest:,}, but is {int(value):,}")
    return int(value)
