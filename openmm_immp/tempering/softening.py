"""Copies of a System in which a region's torsions and pair terms are scaled down.

Between the region and its surroundings the scale is the square root, as in REST2 (Wang, Friesner and Berne,
J. Phys. Chem. B 115, 9431, 2011). Whatever is done here, only the hot rungs feel it: rung 0 has the System.
"""

import copy
import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray

from ..inspection.contents import inner_forces, is_opaque
from ..units import plain
from .region import Region

_SCALE = "immp_scale"
_CHARGES = ("charge", "q")
_TORSIONS = openmm.PeriodicTorsionForce, openmm.RBTorsionForce, openmm.CustomTorsionForce
_ON_CHAIRS, _ON_BOATS = 48.0, 90.0  # kJ/mol/rad²
_UNKNOWN_BARRIER = 100.0
"""In kJ/mol: what a custom torsion is taken to have, which is a high amide's."""


def softened(system: openmm.System, region: Region, scale: float) -> openmm.System:
    """Pair terms are scaled all or none, since a charge must never be stronger than its repulsive core."""
    result = copy.deepcopy(system)
    roots = [math.sqrt(scale) if atom in region.atoms else 1.0 for atom in range(system.getNumParticles())]
    with_pairs = scales_pairs(system)
    for force in result.getForces() if scale != 1 else ():
        if isinstance(force, _TORSIONS):
            _scale_torsions(force, region, scale)
        elif isinstance(force, openmm.CMAPTorsionForce):
            _scale_maps(force, region, scale)
        elif with_pairs and type(force) in _PAIR_RULES:
            _PAIR_RULES[type(force)](force, region, roots)
    if scale != 1 and region.rings:
        result.addForce(_flattening(system, region, 1 - scale))
    return result


def _flattening(system: openmm.System, region: Region, strength: float) -> openmm.CustomCompoundBondForce:
    """Press chairs and boats towards a plane. Their barriers lie in angles, which no scaling relieves.

    The mean x of a ring's torsions with alternating signs is ±1 rad in the chairs, and 0 in all boats.
    Boats are pressed harder, or they would crowd the chairs out of the hot rungs.
    """
    quartets = (", ".join(f"p{(first + k) % 6 + 1}" for k in range(4)) for first in range(6))
    parts = [
        f"{strength / 2!r}*({_ON_CHAIRS}*6*x^2 + {_ON_BOATS}*(squares - 6*x^2))",
        "squares = t0^2 + t1^2 + t2^2 + t3^2 + t4^2 + t5^2",
        "x = (t0 - t1 + t2 - t3 + t4 - t5)/6",
        *(f"t{k} = dihedral({atoms})" for k, atoms in enumerate(quartets)),
    ]
    force = openmm.CustomCompoundBondForce(6, "; ".join(parts))
    force.setUsesPeriodicBoundaryConditions(system.usesPeriodicBoundaryConditions())
    for ring in region.rings:
        force.addBond(ring)
    return force


def scales_pairs(system: openmm.System) -> bool:
    """Whether all forces between pairs are of kinds that can be scaled."""
    return not any(
        is_opaque(force)
        or isinstance(force, openmm.DrudeForce)
        or (hasattr(force, "getNonbondedMethod") and type(force) not in _PAIR_RULES)
        or any(hasattr(inner, "getNonbondedMethod") for inner in inner_forces(force))
        for force in system.getForces()
    )


def barriers(system: openmm.System, region: Region, positions: NDArray) -> list[float]:
    """In kJ/mol, for each bond with scaled torsions: how far their sum rises in a rigid turn."""
    turn = np.linspace(0, 2 * math.pi, 72, endpoint=False)
    profiles: dict[frozenset[int], Any] = defaultdict(float)
    for force in system.getForces():
        for _, atoms, values in _torsions(force, region) if isinstance(force, _TORSIONS) else ():
            angle = _dihedral(positions[atoms]) + turn
            if isinstance(force, openmm.PeriodicTorsionForce):
                energy = plain(values[2]) * np.cos(values[0] * angle - plain(values[1]))
            elif isinstance(force, openmm.RBTorsionForce):
                energy = np.polyval([plain(value) for value in values[::-1]], -np.cos(angle))
            else:
                profiles[frozenset()] = np.array([0.0, _UNKNOWN_BARRIER])
                continue
            profiles[frozenset(atoms[1:3])] += energy
    return [float(np.ptp(profile)) for profile in profiles.values()]


def _dihedral(points: NDArray) -> float:
    before, axis, after = np.diff(points, axis=0)
    near, far = np.cross(before, axis), np.cross(axis, after)
    return math.atan2(np.linalg.norm(axis) * (before @ far), near @ far)


def _torsions(force: Any, region: Region) -> Iterator[tuple[int, list[int], list[Any]]]:
    for index in range(force.getNumTorsions()):
        fields = force.getTorsionParameters(index)
        if region.turns(*fields[:4]):
            yield index, fields[:4], fields[4:]


def _multiply(force: Any, factor: str) -> None:
    energy, *definitions = force.getEnergyFunction().split(";")
    force.setEnergyFunction(";".join([f"{factor}*({energy})", *definitions]))


def _scale_torsions(force: Any, region: Region, scale: float) -> None:
    if isinstance(force, openmm.CustomTorsionForce):
        _multiply(force, _SCALE)
        force.addPerTorsionParameter(_SCALE)
        for index in range(force.getNumTorsions()):
            *atoms, values = force.getTorsionParameters(index)
            force.setTorsionParameters(index, *atoms, [*values, scale if region.turns(*atoms) else 1.0])
        return
    kept = 2 if isinstance(force, openmm.PeriodicTorsionForce) else 0
    for index, atoms, values in _torsions(force, region):
        force.setTorsionParameters(index, *atoms, *values[:kept], *(scale * v for v in values[kept:]))


def _scale_maps(force: Any, region: Region, scale: float) -> None:
    count = force.getNumMaps()
    for size, energies in map(force.getMapParameters, range(count)):
        force.addMap(size, scale * np.array(plain(energies)))
    for index in range(force.getNumTorsions()):
        number, *atoms = force.getTorsionParameters(index)
        if region.turns(*atoms[:4]) and region.turns(*atoms[4:]):
            force.setTorsionParameters(index, count + number, *atoms)


def _scale_nonbonded(force: Any, region: Region, roots: list[float]) -> None:
    for atom in region.atoms:
        charge, sigma, epsilon = force.getParticleParameters(atom)
        force.setParticleParameters(atom, roots[atom] * charge, sigma, roots[atom] ** 2 * epsilon)
    for index in range(force.getNumParticleParameterOffsets()):
        name, atom, charge, sigma, epsilon = force.getParticleParameterOffset(index)
        root = roots[atom]
        force.setParticleParameterOffset(index, name, atom, root * charge, sigma, root**2 * epsilon)
    factors = []
    for index in range(force.getNumExceptions()):
        i, j, product, sigma, epsilon = force.getExceptionParameters(index)
        factors.append(factor := roots[i] * roots[j])
        if factor != 1:
            force.setExceptionParameters(index, i, j, factor * product, sigma, factor * epsilon)
    for index in range(force.getNumExceptionParameterOffsets()):
        name, pair, product, sigma, epsilon = force.getExceptionParameterOffset(index)
        factor = factors[pair]
        force.setExceptionParameterOffset(index, name, pair, factor * product, sigma, factor * epsilon)


def _scale_custom_nonbonded(force: Any, _: Region, roots: list[float]) -> None:
    _multiply(force, f"{_SCALE}1*{_SCALE}2")
    force.addPerParticleParameter(_SCALE)
    for atom, root in enumerate(roots):
        force.setParticleParameters(atom, [*force.getParticleParameters(atom), root])


def _scale_listed_pairs(force: Any, region: Region, roots: list[float]) -> None:
    _multiply(force, _SCALE)
    force.addPerBondParameter(_SCALE)
    for index in range(force.getNumBonds()):
        i, j, values = force.getBondParameters(index)
        force.setBondParameters(
            index, i, j, [*values, roots[i] * roots[j] if region.are_apart(i, j) else 1.0]
        )


def _scale_obc(force: Any, region: Region, roots: list[float]) -> None:
    for atom in region.atoms:
        charge, *rest = force.getParticleParameters(atom)
        force.setParticleParameters(atom, roots[atom] * charge, *rest)
    force.setSurfaceAreaEnergy(max(roots) ** 2 * force.getSurfaceAreaEnergy())


def _scale_custom_born(force: Any, region: Region, roots: list[float]) -> None:
    names = list(map(force.getPerParticleParameterName, range(force.getNumPerParticleParameters())))
    for atom in region.atoms:
        values = zip(names, force.getParticleParameters(atom), strict=True)
        force.setParticleParameters(atom, [v * roots[atom] if name in _CHARGES else v for name, v in values])


_PAIR_RULES = {
    openmm.NonbondedForce: _scale_nonbonded,
    openmm.CustomNonbondedForce: _scale_custom_nonbonded,
    openmm.CustomBondForce: _scale_listed_pairs,
    openmm.GBSAOBCForce: _scale_obc,
    openmm.CustomGBForce: _scale_custom_born,
}
