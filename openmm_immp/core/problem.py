"""What the direct solver is asked to solve, read from a System and a penalty."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..core.coordinate import Coordinate
from ..inspection.record import SystemRecord, active_coordinates


class Problem(NamedTuple):
    """A System stores it: see `helper_force.FORMAT_VERSION`. New fields go last, with defaults."""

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
    """What the program alone cannot do, if anything."""


def read_problem(record: SystemRecord, penalty: Iterable[Coordinate], rigid_bonds: bool) -> Problem:
    """The problem, with the default options. `rigid_bonds` puts rigid bonds in the Fixman term."""
    coordinates = active_coordinates(penalty, record.system)
    for coordinate in coordinates:
        if coordinate.kind == "custom":
            raise ValueError(
                f"{coordinate}: the direct solver cannot evaluate expressions. Use the z-particle "
                "solver, by giving the integrator an ExtendedSystem"
            )
    corrected = [rigid_bonds or not (c.rigid and c.kind == "bond") for c in coordinates]
    springs = record.springs(coordinates) if record.periodic else []
    return Problem(
        record.masses,
        coordinates + record.constraints,
        corrected + [False] * len(record.constraints),
        periodic=[index for index, spring in enumerate(springs) if spring.periodic],
    )
