"""A coordinate xi as text for a `CustomCompoundBondForce`."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from math import pi, tau

from ..core.coordinate import Coordinate

AXES = "xyz"

_BUILT_IN = {"bond": "distance(p1,p2)", "angle": "angle(p1,p2,p3)", "torsion": "dihedral(p1,p2,p3,p4)"}
_GEOMETRY = re.compile(r"\b(distance|angle|dihedral)\s*\(([^()]*)\)")
_VARIABLE = re.compile(r"(?<![\w.])[A-Za-z_]\w*\b(?!\s*\()")


@dataclass(frozen=True)
class Form:
    """What the coordinates in one force share: everything but their atoms and their numbers."""

    expression: str
    num_atoms: int
    period: float | None = None
    parameters: tuple[str, ...] = ()

    @classmethod
    def of(cls, coordinate: Coordinate) -> "Form":
        size = len(coordinate.atoms)
        if coordinate.kind == "linear":
            positions = [f"{axis}{atom + 1}" for atom in range(size) for axis in AXES]
            terms = "+".join(f"c{position}*{position}" for position in positions)
            return cls(terms, size, parameters=tuple(f"c{position}" for position in positions))
        period = tau if coordinate.kind == "torsion" else coordinate.period
        return cls(coordinate.expression or _BUILT_IN[coordinate.kind], size, period)

    @property
    def is_linear(self) -> bool:
        return bool(self.parameters)

    def define(self, name: str, position: Callable[[str, int], str], tag: str = "") -> str:
        """Define `name` as xi, with the atoms 1, 2, … at `position(axis, atom)`.

        Every variable of the expression gets `name` as a suffix, so one force can hold xi at several
        sets of positions, and no variable of the user's can collide with one of ours. Parameters get `tag`.
        """

        def renamed(variable: re.Match[str]) -> str:
            return variable[0] + tag if variable[0] in self.parameters else f"{variable[0]}_{name}"

        text = _VARIABLE.sub(renamed, _GEOMETRY.sub(_on_points, self.expression)).rstrip("; \t\n")
        positions = [
            f"{axis}{atom}_{name}={position(axis, atom)}"
            for atom in range(1, self.num_atoms + 1)
            for axis in AXES
        ]
        return "; ".join([f"{name}={text}", *positions])

    def wrapped(self, difference: str) -> str:
        """A difference of two values of xi, brought within half a period of zero."""
        if self.period is None:
            return f"({difference})"
        # Naming the difference only once halves the time that OpenMM takes to read the expression.
        return f"({self.period / pi!r}*atan(tan({pi / self.period!r}*({difference}))))"


def parameters_of(coordinate: Coordinate) -> list[float]:
    """The values of `Form.parameters`."""
    return [component for vector in coordinate.coefficients or () for component in vector]


def _on_points(call: re.Match[str]) -> str:
    """Turn distance(p1, p2) into pointdistance(x1, y1, z1, x2, y2, z2), and the like."""
    atoms = [particle.strip().removeprefix("p") for particle in call[2].split(",")]
    return f"point{call[1]}({','.join(axis + atom for atom in atoms for axis in AXES)})"
