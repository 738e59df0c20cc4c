"""One penalized coordinate: a component of the paper's xi(q), with its mass nu² m_z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

Kind = Literal["bond", "angle", "torsion", "linear", "custom"]

ATOM_COUNTS = {"bond": 2, "angle": 3, "torsion": 4}


@dataclass(frozen=True)
class Coordinate:
    """An entry of a `Penalty`. Numbers are in OpenMM's units."""

    kind: Kind
    atoms: tuple[int, ...]
    mass: float
    value: float | None = None
    """Where a rigid coordinate is held. None holds it where the positions put it."""
    coefficients: tuple[tuple[float, ...], ...] | None = None
    """Of a linear coordinate: one vector for each atom."""
    expression: str | None = None
    """Of a custom coordinate: a `CustomCompoundBondForce` expression."""
    period: float | None = None
    """Of a custom coordinate that wraps, as a torsion does."""

    @classmethod
    def from_fields(cls, fields: Sequence[Any]) -> "Coordinate":
        """The inverse of `dataclasses.astuple`, also where JSON has made lists of the tuples."""
        kind, atoms, mass, value, coefficients, *rest = fields
        return cls(kind, tuple(atoms), mass, value, coefficients and tuple(map(tuple, coefficients)), *rest)

    @property
    def rigid(self) -> bool:
        return self.mass == math.inf

    def __str__(self) -> str:
        return coordinate_name(self.kind, self.atoms)


def identity(coordinate: Any) -> tuple[Any, ...]:
    """A key that two coordinates, or terms, share if they measure the same thing."""
    atoms = coordinate.atoms
    if coordinate.kind == "linear":
        return "linear", *sorted(zip(atoms, map(tuple, coordinate.coefficients), strict=True))
    if coordinate.kind == "custom":
        return "custom", atoms, coordinate.expression
    return coordinate.kind, min(atoms, atoms[::-1])


def coordinate_name(kind: str, atoms: tuple[int, ...]) -> str:
    noun = kind if kind in ATOM_COUNTS else f"{kind} coordinate"
    return f"{noun} ({', '.join(map(str, atoms))})"
