"""Reading numbers that may carry an OpenMM unit."""

import math
from numbers import Real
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
