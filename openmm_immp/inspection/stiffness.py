"""The stiffness of bonds, angles, torsions and restraints, read from a System's forces."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray

from ..core.coordinate import Kind
from .nested import WeightedForce
from .probes import ForceProbe, rows_of, wall_curvature
from .restraints import position_restraints
from .term import Term, along_axes

_SOFTEST_BOND = 1e4
"""A custom bond with a minimum this stiff is a chemical bond. The well of a nonbonded pair is softer."""

_LENGTHS = np.concatenate([np.linspace(0.002, 0.26, 130), np.geomspace(0.26, 50, 266)[1:]])
_SHORTEST_BOND = 0.06
_CONFINING_SLOPE = 1.0
"""A restraint still pulls this hard, in kJ/mol/nm, at the last of `_LENGTHS`. Two charges do not."""
_ANGLES = np.radians(np.arange(31, 180, 2))
_LOW_MINIMUM = 25.0  # kJ/mol
_TORSIONS = np.radians(np.arange(-179, 180, 2))


def read_terms(forces: Iterable[WeightedForce], system: openmm.System) -> Iterator[Term]:
    """All terms of the bond, angle, torsion and external forces, built in or custom."""
    for force, weight, group in forces:
        terms = list(_terms_of(force, system))
        periodic = bool(terms) and force.usesPeriodicBoundaryConditions()
        for term in terms:
            yield term._replace(
                stiffness=weight * term.stiffness, group=group, periodic=periodic and len(term.atoms) > 1
            )


def _terms_of(force: Any, system: openmm.System) -> Iterator[Term]:
    if isinstance(force, openmm.HarmonicBondForce):
        for i, j, rest, k in rows_of(force, "Bond"):
            yield Term("bond", (i, j), k, rest)
    elif isinstance(force, openmm.HarmonicAngleForce):
        for *atoms, rest, k in rows_of(force, "Angle"):
            yield Term("angle", tuple(atoms), k, rest)
    elif isinstance(force, openmm.PeriodicTorsionForce):
        for *atoms, n, _, k in rows_of(force, "Torsion"):
            yield Term("torsion", tuple(atoms), n * n * abs(k))
    elif isinstance(force, openmm.RBTorsionForce):
        for row in rows_of(force, "Torsion"):
            fourier = np.polynomial.chebyshev.poly2cheb(row[4:])
            yield Term("torsion", tuple(row[:4]), float(sum(n * n * abs(k) for n, k in enumerate(fourier))))
    elif isinstance(force, openmm.CustomBondForce):
        yield from _scan(force, "bond", _LENGTHS)
    elif isinstance(force, openmm.CustomAngleForce):
        yield from _scan(force, "angle", _ANGLES)
    elif isinstance(force, openmm.CustomTorsionForce):
        yield from _scan(force, "torsion", _TORSIONS)
    elif isinstance(force, openmm.CustomExternalForce):
        yield from position_restraints(force, system.getDefaultPeriodicBoxVectors())


def _scan(force: Any, kind: Kind, grid: NDArray[Any]) -> Iterator[Term]:
    """Find the curvature of each term of a custom force at its minima, by sweeping the coordinate."""
    rows = list(rows_of(force, kind.title()))
    if not rows:
        return
    size = len(rows[0]) - 1
    distinct = list(dict.fromkeys(tuple(row[-1]) for row in rows))
    probe = ForceProbe(force, kind.title(), size, distinct)
    slopes = np.empty((len(grid), len(distinct)))
    for slope, value in zip(slopes, grid, strict=True):
        positions, direction = _shape(kind, value)
        slope[:] = probe.gradient(np.tile(positions, (len(distinct), 1)))[size - 1 :: size] @ direction
    describe = {"bond": _distance_terms, "angle": _angle_terms, "torsion": _torsion_terms}[kind]
    found = {p: list(describe(slope)) for p, slope in zip(distinct, slopes.T, strict=True)}
    # Among a list of nonbonded pairs, opposite charges have wells as stiff as a bond's, and never visit them.
    acting = {p for p, slope in zip(distinct, slopes.T, strict=True) if slope.any()}
    wells = [bool(found[tuple(row[-1])]) for row in rows if tuple(row[-1]) in acting]
    lists_pairs = sum(wells) < len(wells) / 2
    for *atoms, parameters in rows:
        for term in found[tuple(parameters)]:
            if not (term.dissociates and lists_pairs):
                yield term._replace(atoms=tuple(atoms))


def _shape(kind: Kind, value: float) -> tuple[list[tuple[float, float, float]], tuple[float, float, float]]:
    """Positions at which the coordinate has this value, and the last atom's derivative by it."""
    c, s = math.cos(value), math.sin(value)
    if kind == "bond":
        return [(0, 0, 0), (value, 0, 0)], (1, 0, 0)
    if kind == "angle":
        return [(1, 0, 0), (0, 0, 0), (c, s, 0)], (-s, c, 0)
    return [(1, 0, 0), (0, 0, 0), (0, 0, 1), (c, s, 1)], (-s, c, 0)


def _distance_terms(slope: NDArray[Any]) -> Iterator[Term]:
    """A chemical bond, a restraint, or nothing for a pair that can drift apart."""
    beyond = _LENGTHS >= _SHORTEST_BOND
    stiffness, rest = _stiffest_minimum(_LENGTHS[beyond], slope[beyond])
    confines = bool(slope[-1] > _CONFINING_SLOPE)
    flat_bottomed = confines and np.count_nonzero(slope == 0) > 1
    if stiffness > _SOFTEST_BOND and (slope > 0).any() and not flat_bottomed:
        yield Term("bond", (), stiffness, rest, dissociates=not confines)
    elif confines:
        term = Term("bond", (), float(wall_curvature(_LENGTHS, slope[:, None])[0]), rest, role="restraint")
        # A distance that rests at zero is singular there, and its components are not.
        yield from along_axes(term, (-1.0, 1.0)) if (slope > 0).all() else [term]


def _angle_terms(slope: NDArray[Any]) -> Iterator[Term]:
    """An angle may rest at 180° if that is a low minimum, even beside one at 90° as around a metal."""
    stiffness, rest = _stiffest_minimum(_ANGLES, slope)
    energy = np.cumsum(slope) * (_ANGLES[1] - _ANGLES[0])
    if slope[-1] < 0 and (not stiffness or energy[-1] - energy[rest < _ANGLES][0] < _LOW_MINIMUM):
        stiffness, rest = float((slope[-1] - slope[-2]) / (_ANGLES[-1] - _ANGLES[-2])), math.pi
    yield Term("angle", (), stiffness, rest)


def _torsion_terms(slope: NDArray[Any]) -> Iterator[Term]:
    wrapped = np.append(_TORSIONS, _TORSIONS[0] + 2 * math.pi)
    yield Term("torsion", (), *_stiffest_minimum(wrapped, np.append(slope, slope[0])))


def _stiffest_minimum(grid: NDArray[Any], slope: NDArray[Any]) -> tuple[float, float]:
    """Its curvature and place, or zeros if there is none."""
    rising = np.flatnonzero((slope[:-1] < 0) & (slope[1:] >= 0))
    if not rising.size:
        return 0.0, 0.0
    curvatures = (slope[rising + 1] - slope[rising]) / (grid[rising + 1] - grid[rising])
    cell, curvature = rising[curvatures.argmax()], curvatures.max()
    return float(curvature), float(grid[cell] - slope[cell] / curvature)
