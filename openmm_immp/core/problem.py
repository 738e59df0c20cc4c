"""What a chain is asked to solve: the masses, the penalized coordinates, and the scheme."""

import json
import math
from collections.abc import Sequence
from dataclasses import astuple
from typing import NamedTuple

from .coordinate import Coordinate
from .schedule import KickSchedule

FORMAT_VERSION = 4
"""Of a problem's text, which Systems and pickles store. New fields go last, with defaults."""


class Problem(NamedTuple):
    """`penalty.problem.read_problem` reads one from a System."""

    masses: Sequence[float]
    coordinates: Sequence[Coordinate]
    """The penalty's, then the System's constraints as rigid bonds."""
    corrected: Sequence[bool]
    """For each coordinate, whether it is in the Fixman term. Only rigid ones can be left out."""
    metropolis: bool = True
    midpoint_thermostat: bool = False
    fixman: str = "energy"
    check_reversibility: bool = True
    steps_per_proposal: int = 1
    periodic: Sequence[int] = ()
    """The coordinates whose atoms are joined by minimum images."""
    needs_python: str = ""
    """What a copy of the integrator that has lost its class cannot do, if anything."""
    kept_uniform: bool = False
    matching: Sequence[float] = ()
    """For the matched mass: k s²/4 of each coordinate, with its stiffness k and its share s of the step."""
    schedule: KickSchedule = KickSchedule()
    outliers: bool = False
    """Whether the test refuses only outliers, and so is not exact."""

    def to_text(self) -> str:
        """In the oldest format that holds it. Programs and Systems know a problem by a hash of its text."""
        return json.dumps([FORMAT_VERSION, *self] if self.outliers else [3, *self[:13]], default=astuple)

    @classmethod
    def from_text(cls, text: str) -> "Problem":
        version, masses, coordinates, *rest = json.loads(text)
        if version not in range(1, FORMAT_VERSION + 1):
            raise ValueError(f"this System has IMMP format {version}; this release reads {FORMAT_VERSION}")
        if version > 2:
            rest[10] = KickSchedule(*map(tuple, rest[10]))
        return cls(masses, [Coordinate.from_fields(fields) for fields in coordinates], *rest)


def uniform_shift(steps_per_proposal: int) -> float:
    """How far a kept uniform moves in one proposal."""
    return min(0.03 * steps_per_proposal, (3 - math.sqrt(5)) / 2)
