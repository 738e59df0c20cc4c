"""Reading the direct solver's problem from a System and a penalty."""

from collections.abc import Iterable

import openmm

from ..penalty.coordinate import Coordinate
from ..penalty.inspection import active_coordinates, constraints_of, masses_of
from .kernels.workspace import Problem


def read_problem(system: openmm.System, penalty: Iterable[Coordinate], rigid_bonds: bool) -> Problem:
    """The problem, with the default options. `rigid_bonds` puts rigid bonds in the Fixman term."""
    coordinates = active_coordinates(penalty, system)
    for coordinate in coordinates:
        if coordinate.kind == "custom":
            raise ValueError(
                f"{coordinate}: the direct solver cannot evaluate expressions. Use the z-particle "
                "solver, by giving the integrator an ExtendedSystem"
            )
    constraints = constraints_of(system)
    corrected = [rigid_bonds or not (c.rigid and c.kind == "bond") for c in coordinates]
    return Problem(masses_of(system), coordinates + constraints, corrected + [False] * len(constraints))
