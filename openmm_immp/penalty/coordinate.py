"""Checking a coordinate that a user gives."""

import math
import operator
from collections.abc import Iterable
from typing import Any

import numpy as np
from openmm import unit

from ..core.coordinate import ATOM_COUNTS, Coordinate, Kind, coordinate_name
from ..units import Number, positive, to_float

MAX_LINEAR_ATOMS = 4

_ANGULAR_MASS = unit.dalton * unit.nanometer**2 / unit.radian**2
_UNITS = {  # of the mass, and of the value
    "bond": (unit.dalton, unit.nanometer),
    "angle": (_ANGULAR_MASS, unit.radian),
    "torsion": (_ANGULAR_MASS, unit.radian),
    "linear": (unit.dalton, unit.nanometer),
    "custom": (unit.dimensionless, unit.dimensionless),
}


def checked_coordinate(
    kind: Kind,
    atoms: Iterable[int],
    mass: Number,
    value: Number = None,
    coefficients: Any = None,
    expression: str | None = None,
    period: float | None = None,
) -> Coordinate:
    """Make a `Coordinate` from a user's input, or raise an error that names it."""
    if kind not in _UNITS:
        raise ValueError(f"{kind!r} is not a kind of coordinate")
    atoms = tuple(atoms)
    name = coordinate_name(kind, atoms)
    atoms = _checked_atoms(kind, atoms, name)
    mass = _checked_mass(kind, mass, name)
    if value is not None:
        if mass != math.inf:
            raise ValueError(f"{name}: only a rigid coordinate (mass=math.inf) takes a value")
        value = _checked_value(kind, value, name)
    if kind == "linear":
        return Coordinate(kind, atoms, mass, value, _checked_coefficients(coefficients, len(atoms), name))
    if kind == "custom":
        if not isinstance(expression, str) or not expression.strip():
            raise ValueError(f"{name}: the expression must be a string that is not empty")
        if period is not None:
            period = positive(period, unit.dimensionless, f"{name}: the period")
        return Coordinate(kind, atoms, mass, value, expression=expression, period=period)
    return Coordinate(kind, atoms, mass, value)


def _checked_atoms(kind: Kind, atoms: tuple[int, ...], name: str) -> tuple[int, ...]:
    try:
        indices = tuple(operator.index(atom) for atom in atoms)
    except TypeError:
        raise TypeError(f"{name}: atom indices must be integers") from None
    if not indices or len(indices) != ATOM_COUNTS.get(kind, len(indices)):
        raise ValueError(f"{name}: wrong number of atoms")
    if kind == "linear" and len(indices) > MAX_LINEAR_ATOMS:
        raise ValueError(f"{name}: it takes at most {MAX_LINEAR_ATOMS} atoms; use addCustom for more")
    if min(indices) < 0:
        raise ValueError(f"{name}: atom index {min(indices)} is out of range")
    if len(set(indices)) < len(indices):
        raise ValueError(f"{name}: atom {max(indices, key=indices.count)} is repeated")
    return indices


def _checked_mass(kind: Kind, mass: Number, name: str) -> float:
    wanted = _UNITS[kind][0]
    if unit.is_quantity(mass):
        if kind == "custom":  # The unit of the expression is unknown, so any unit is taken.
            mass = mass.value_in_unit_system(unit.md_unit_system)
        elif wanted is _ANGULAR_MASS and mass.unit.is_compatible(wanted * unit.radian**2):
            mass = mass / unit.radian**2
    number = to_float(mass, wanted, f"{name}: the mass")
    if not number >= 0:
        raise ValueError(f"{name}: the mass must be zero, positive or math.inf, but is {mass}")
    return number


def _checked_value(kind: Kind, value: Number, name: str) -> float:
    number = to_float(value, _UNITS[kind][1], f"{name}: the value")
    low, high = {"bond": (0, math.inf), "angle": (0, math.pi)}.get(kind, (-math.inf, math.inf))
    if not low < number < high:
        raise ValueError(f"{name}: the value must lie strictly between {low} and {high:g}, but is {value}")
    return number


def _checked_coefficients(coefficients: Any, count: int, name: str) -> tuple[tuple[float, ...], ...]:
    message = f"{name}: the coefficients must be one finite 3-vector for each atom, and not all zero"
    try:
        array = np.array(coefficients, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(message) from None
    if array.shape != (count, 3) or not np.isfinite(array).all() or not array.any():
        raise ValueError(message)
    return tuple(map(tuple, array.tolist()))
