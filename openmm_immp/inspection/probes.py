"""Measuring a custom force, whose expression we do not parse, in a small Context of its own."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

_THERMAL_REACH = 10.0
"""How far above its minimum, in kJ/mol, a restraint is likely to be found."""


def rows_of(force: Any, noun: str) -> Iterator[list[Any]]:
    """The parameters of each Bond, Angle, Torsion or Particle of a force, without units."""
    for index in range(getattr(force, f"getNum{noun}s")()):
        row = getattr(force, f"get{noun}Parameters")(index)
        yield [x.value_in_unit_system(unit.md_unit_system) if unit.is_quantity(x) else x for x in row]


class ForceProbe:
    """One group of `size` particles for each set of parameters, with global parameters at their defaults."""

    def __init__(
        self, force: Any, noun: str, size: int, parameter_sets: Sequence[Sequence[float]], box: Any = None
    ) -> None:
        probe = type(force)(force.getEnergyFunction())
        for i in range(getattr(force, f"getNumPer{noun}Parameters")()):
            getattr(probe, f"addPer{noun}Parameter")(getattr(force, f"getPer{noun}ParameterName")(i))
        for i in range(force.getNumGlobalParameters()):
            probe.addGlobalParameter(force.getGlobalParameterName(i), force.getGlobalParameterDefaultValue(i))
        system = openmm.System()
        for parameters in parameter_sets:
            getattr(probe, f"add{noun}")(*(system.addParticle(1.0) for _ in range(size)), parameters)
        system.addForce(probe)
        if box is not None:
            system.setDefaultPeriodicBoxVectors(*box)
        self._context = reference_context(system)

    def gradient(self, positions: NDArray[Any]) -> NDArray[Any]:
        return gradient_in(self._context, positions)


def gradient_in(context: openmm.Context, positions: NDArray[Any]) -> NDArray[Any]:
    context.setPositions(positions)
    return -context.getState(getForces=True).getForces(asNumpy=True).value_in_unit_system(unit.md_unit_system)


def reference_context(system: openmm.System) -> openmm.Context:
    # A CustomIntegrator would reseed the generator that Reference Contexts share; Verlet does not.
    return openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference"))


def wall_curvature(grid: NDArray[Any], slopes: NDArray[Any]) -> NDArray[Any]:
    """The largest curvature within thermal reach of the lowest energy, for each column of `slopes`.

    Unlike the curvature at the minimum, this finds the walls of a flat-bottomed well.
    """
    widths = np.diff(grid)[:, None]
    slopes = np.nan_to_num(slopes, nan=0.0, posinf=0.0, neginf=0.0)
    energy = np.cumsum(np.vstack([0 * slopes[0], widths * (slopes[1:] + slopes[:-1]) / 2]), axis=0)
    low = np.pad(energy < energy.min(axis=0) + _THERMAL_REACH, ((1, 1), (0, 0)))
    # A wall may begin within a cell of the grid, so the next cell counts too.
    reached = low[:-3] | low[1:-2] | low[2:-1] | low[3:]
    return np.where(reached, np.diff(slopes, axis=0) / widths, 0.0).max(axis=0)
