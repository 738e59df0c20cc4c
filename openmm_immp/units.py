"""Checking a user's numbers, which may carry an OpenMM unit."""

import math
from numbers import Integral, Real
from typing import Any, TypeAlias

from openmm import unit

Number: TypeAlias = Any
"""A plain number in OpenMM's units, or a `Quantity`."""

BOLTZMANN: float = unit.MOLAR_GAS_CONSTANT_R.value_in_unit(unit.kilojoule_per_mole / unit.kelvin)


def to_float(value: Number, wanted: unit.Unit, what: str) -> float:
    """Express `value` in the unit `wanted`. Errors name it as `what`."""
    if unit.is_quantity(value):
        if not value.unit.is_compatible(wanted):
            raise TypeError(f"{what} has the unit {value.unit}, which cannot be converted to {wanted}")
        value = value.value_in_unit(wanted)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{what} must be a number or a Quantity in {wanted}, not {value!r}")
    return float(value)


def checked_count(value: object, what: str, lowest: int, highest: int | None = None) -> int:
    """Return `value` if it is an integer in the range. Errors name it as `what`."""
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(f"{what} must be an integer, not {value!r}")
    count = int(value)
    if count < lowest or (highest is not None and count > highest):
        allowed = f"at least {lowest}" if highest is None else f"from {lowest} to {highest:,}"
        raise ValueError(f"{what} must be {allowed}, but is {count:,}")
    return count


def non_negative(value: Number, wanted: unit.Unit, what: str) -> float:
    """Like `to_float`, for a finite value that is zero or more."""
    number = to_float(value, wanted, what)
    if not 0 <= number < math.inf:
        raise ValueError(f"{what} must be finite and not negative, but is {value}")
    return number


def positive(value: Number, wanted: unit.Unit, what: str) -> float:
    """Like `to_float`, for a finite value above zero."""
    number = to_float(value, wanted, what)
    if not 0 < number < math.inf:
        raise ValueError(f"{what} must be finite and positive, but is {value}")
    return number


def plain(quantity: unit.Quantity) -> Any:
    """The value in nm, ps, dalton and kJ/mol."""
    return quantity.value_in_unit_system(unit.md_unit_system)
