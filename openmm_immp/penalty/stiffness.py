"""The stiffness of bonds, angles and torsions, read from a System's bonded forces."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .coordinate import Kind


class Term(NamedTuple):
    """A bonded term: its second derivative in kJ/mol per nm² or rad², and where an angle rests."""

    kind: Kind
    atoms: tuple[int, ...]
    stiffness: float
    rest: float = 0.0


# A custom bond counts as a chemical bond if it has a minimum this stiff in this range; 1-4 pairs do not.
_BOND_LENGTHS = np.linspace(0.06, 0.26, 101)
_SOFTEST_BOND = 1e4
_ANGLES = np.radians(np.arange(31, 180, 2))
_TORSIONS = np.radians(np.arange(-179, 180, 2))


def read_terms(system: openmm.System) -> Iterator[Term]:
    """All terms of the bond, angle and torsion forces, built in or custom."""
    for force in system.getForces():
        if isinstance(force, openmm.HarmonicBondForce):
            for i, j, _, k in _rows(force, "Bond"):
                yield Term("bond", (i, j), k)
        elif isinstance(force, openmm.HarmonicAngleForce):
            for *atoms, rest, k in _rows(force, "Angle"):
                yield Term("angle", tuple(atoms), k, rest)
        elif isinstance(force, openmm.PeriodicTorsionForce):
            for *atoms, n, _, k in _rows(force, "Torsion"):
                yield Term("torsion", tuple(atoms), n * n * abs(k))
        elif isinstance(force, openmm.RBTorsionForce):
            for row in _rows(force, "Torsion"):
                fourier = np.polynomial.chebyshev.poly2cheb(row[4:])
                yield Term("torsion", tuple(row[:4]), sum(n * n * abs(k) for n, k in enumerate(fourier)))
        elif isinstance(force, openmm.CustomBondForce):
            yield from (t for t in _scan(force, "bond", _BOND_LENGTHS) if t.stiffness > _SOFTEST_BOND)
        elif isinstance(force, openmm.CustomAngleForce):
            yield from _scan(force, "angle", _ANGLES)
        elif isinstance(force, openmm.CustomTorsionForce):
            yield from _scan(force, "torsion", _TORSIONS)


def _rows(force: Any, noun: str) -> Iterator[list[Any]]:
    for index in range(getattr(force, f"getNum{noun}s")()):
        row = getattr(force, f"get{noun}Parameters")(index)
        yield [x.value_in_unit_system(unit.md_unit_system) if unit.is_quantity(x) else x for x in row]


def _scan(force: Any, kind: Kind, grid: NDArray[Any]) -> Iterator[Term]:
    """Find the curvature of each term of a custom force at its minima, by sweeping the coordinate."""
    noun = kind.title()
    rows = list(_rows(force, noun))
    if not rows:
        return
    size = len(rows[0]) - 1
    distinct = list(dict.fromkeys(tuple(row[-1]) for row in rows))

    # One small molecule for each distinct set of parameters, all lying in the same place.
    probe = type(force)(force.getEnergyFunction())
    for i in range(getattr(force, f"getNumPer{noun}Parameters")()):
        getattr(probe, f"addPer{noun}Parameter")(getattr(force, f"getPer{noun}ParameterName")(i))
    for i in range(force.getNumGlobalParameters()):
        probe.addGlobalParameter(force.getGlobalParameterName(i), force.getGlobalParameterDefaultValue(i))
    system = openmm.System()
    for parameters in distinct:
        getattr(probe, f"add{noun}")(*(system.addParticle(1.0) for _ in range(size)), parameters)
    system.addForce(probe)
    # A plain CustomIntegrator would reseed the generator that Reference Contexts share; Verlet does not.
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference"))

    slopes = np.empty((len(grid), len(distinct)))
    for slope, value in zip(slopes, grid, strict=True):
        positions, direction = _shape(kind, value)
        context.setPositions(np.tile(positions, (len(distinct), 1)))
        forces = context.getState(getForces=True).getForces(asNumpy=True)
        slope[:] = -forces.value_in_unit_system(unit.md_unit_system)[size - 1 :: size] @ direction
    found = {p: _stiffest_minimum(kind, grid, slope) for p, slope in zip(distinct, slopes.T, strict=True)}
    for *atoms, parameters in rows:
        yield Term(kind, tuple(atoms), *found[tuple(parameters)])


def _shape(kind: Kind, value: float) -> tuple[list[tuple[float, float, float]], tuple[float, float, float]]:
    """Positions at which the coordinate has this value, and the last atom's derivative by it."""
    c, s = math.cos(value), math.sin(value)
    if kind == "bond":
        return [(0, 0, 0), (value, 0, 0)], (1, 0, 0)
    if kind == "angle":
        return [(1, 0, 0), (0, 0, 0), (c, s, 0)], (-s, c, 0)
    return [(1, 0, 0), (0, 0, 0), (0, 0, 1), (c, s, 1)], (-s, c, 0)


def _stiffest_minimum(kind: Kind, grid: NDArray[Any], slope: NDArray[Any]) -> tuple[float, float]:
    """Its curvature and place. An angle with no minimum short of 180° rests there."""
    following = np.roll(slope, -1)
    rising = (slope < 0) & (following >= 0)
    rising[-1] &= kind == "torsion"
    if not rising.any():
        return 0.0, math.pi if slope[-1] < 0 else 0.0
    curvature = np.where(rising, following - slope, 0) / (grid[1] - grid[0])
    return float(curvature.max()), float(grid[curvature.argmax()])
