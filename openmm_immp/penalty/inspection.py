"""Reading a System: what it holds, and whether it can be sampled correctly."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
import openmm
from openmm import unit
from scipy.cluster.hierarchy import DisjointSet

from .coordinate import Coordinate

HELPER_NAME = "IMMP"
"""How the name of every force that a solver adds begins."""

_REFUSED = {
    "DrudeForce": "Drude particles need a cold thermostat of their own",
    "AndersenThermostat": "its collisions do not keep the penalized Maxwell law, and the integrator has "
    "its own thermostat",
    "RPMDMonteCarloBarostat": "it works only with RPMDIntegrator",
}

_TRANSLATION_INVARIANT = re.compile(
    r"(Harmonic(Bond|Angle)|(Periodic|RB|CMAP)Torsion|(Hippo)?Nonbonded|GBSAOBC|GayBerne|LCPO|RMSD|RG|Amoeba\w+"
    r"|Custom(Bond|Angle|Torsion|Nonbonded|Hbond|Volume))Force|CMMotionRemover|MonteCarlo\w*Barostat"
)


def masses_of(system: openmm.System) -> list[float]:
    return [system.getParticleMass(i).value_in_unit(unit.dalton) for i in range(system.getNumParticles())]


def constraints_of(system: openmm.System) -> list[Coordinate]:
    """The System's constraints as rigid bonds, without those between frozen atoms, which OpenMM ignores."""
    masses = masses_of(system)
    constraints = map(system.getConstraintParameters, range(system.getNumConstraints()))
    return [
        Coordinate("bond", (i, j), math.inf, length.value_in_unit(unit.nanometer))
        for i, j, length in constraints
        if masses[i] > 0 or masses[j] > 0
    ]


def free_groups(system: openmm.System) -> list[int]:
    """The force groups that nothing uses, highest first."""
    used = {force.getForceGroup() for force in system.getForces()}
    used |= {
        force.getReciprocalSpaceForceGroup()
        for force in system.getForces()
        if isinstance(force, openmm.NonbondedForce)
    }
    return [group for group in range(31, -1, -1) if group not in used]


def active_coordinates(penalty: Iterable[Coordinate], system: openmm.System) -> list[Coordinate]:
    """Check a penalty against a System. Leave out what has no mass, or lies wholly on frozen atoms."""
    masses = masses_of(system)
    rigid = {_identity(constraint) for constraint in constraints_of(system)}
    active = []
    for coordinate in penalty:
        if max(coordinate.atoms) >= len(masses):
            raise ValueError(
                f"{coordinate}: atom index {max(coordinate.atoms)} is out of range, "
                f"as the System has {len(masses)} particles"
            )
        if coordinate.mass == 0 or not any(masses[atom] for atom in coordinate.atoms):
            continue
        if coordinate.rigid:
            if _identity(coordinate) in rigid:
                raise ValueError(
                    f"{coordinate} is rigid and dependent: it repeats a rigid coordinate or a constraint"
                )
            rigid.add(_identity(coordinate))
        active.append(coordinate)
    return active


def _identity(c: Coordinate) -> tuple[Any, ...]:
    reversible = c.kind in ("bond", "angle", "torsion")
    return c.kind, min(c.atoms, c.atoms[::-1]) if reversible else c.atoms, c.coefficients, c.expression


def refuse_unsupported(system: openmm.System, coordinates: Sequence[Coordinate]) -> None:
    """Raise an error for anything in the System under which the sample would be wrong."""
    forces = system.getForces()
    for force in forces:
        name = type(force).__name__
        if name in _REFUSED:
            raise ValueError(f"IMMPIntegrator cannot run a System with {name}: {_REFUSED[name]}")
    for particle in range(system.getNumParticles()):
        if system.isVirtualSite(particle):
            raise ValueError(
                f"IMMPIntegrator cannot run a System with virtual sites (particle {particle} is one): OpenMM "
                "does not move them within a step, so the energy would be wrong. Use a model without them, "
                "such as three-site water"
            )
    if not any(masses_of(system)):
        raise ValueError("the System has no particle with mass")
    for force in forces:
        if type(force).__name__.endswith("Barostat") and coordinates:
            _check_barostat(force, system, coordinates)


def _check_barostat(barostat: Any, system: openmm.System, coordinates: Sequence[Coordinate]) -> None:
    """A volume move must shift every penalized molecule whole, since it ignores the penalty."""
    name = type(barostat).__name__
    if not barostat.getScaleMoleculesAsRigid():
        raise ValueError(f"{name} must scale molecules as rigid bodies when coordinates are penalized")
    molecules = DisjointSet(range(system.getNumParticles()))
    for i, j in _bonded_pairs(system):
        molecules.merge(i, j)
    for coordinate in coordinates:
        if len({molecules[atom] for atom in coordinate.atoms}) > 1:
            raise ValueError(
                f"{name} would deform {coordinate}, whose atoms OpenMM does not see as one molecule. "
                "Join them with bonds of zero strength in a HarmonicBondForce"
            )
        if _feels_translation(coordinate):
            raise ValueError(f"{name} would change {coordinate}, which depends on absolute positions")


def _bonded_pairs(system: openmm.System) -> Iterator[tuple[int, int]]:
    for index in range(system.getNumConstraints()):
        yield system.getConstraintParameters(index)[:2]
    for force in system.getForces():
        if isinstance(force, openmm.HarmonicBondForce | openmm.CustomBondForce):
            for index in range(force.getNumBonds()):
                yield force.getBondParameters(index)[:2]


def is_volatile(system: openmm.System) -> bool:
    """Whether something may move particles between steps: a periodic box, or a plugin's force."""
    built_in = [type(f) is not openmm.Force and hasattr(openmm, type(f).__name__) for f in system.getForces()]
    return not all(built_in) or system.usesPeriodicBoundaryConditions()


def holds_center(system: openmm.System, coordinates: Sequence[Coordinate], num_atoms: int) -> bool:
    """Whether a `CMMotionRemover` can be obeyed: only if no force or mass depends on where the system is."""
    forces = [force for force in system.getForces() if not force.getName().startswith(HELPER_NAME)]
    return (
        any(isinstance(force, openmm.CMMotionRemover) for force in forces)
        and all(masses_of(system)[:num_atoms])
        and all(map(_is_translation_invariant, forces))
        and not any(map(_feels_translation, coordinates))
    )


def _is_translation_invariant(force: Any) -> bool:
    if isinstance(force, openmm.CustomCompoundBondForce | openmm.CustomCentroidBondForce):
        return force.getName().startswith("Amoeba") or not _names_a_position(force.getEnergyFunction())
    if isinstance(force, openmm.CustomGBForce):
        values = map(force.getComputedValueParameters, range(force.getNumComputedValues()))
        terms = map(force.getEnergyTermParameters, range(force.getNumEnergyTerms()))
        return not any(map(_names_a_position, [value[1] for value in values] + [term[0] for term in terms]))
    return _TRANSLATION_INVARIANT.fullmatch(type(force).__name__) is not None


def _names_a_position(expression: str) -> bool:
    return re.search(r"\b[xyz]\d*\b", expression) is not None


def _feels_translation(coordinate: Coordinate) -> bool:
    if coordinate.coefficients is not None:
        return not np.allclose(np.sum(coordinate.coefficients, axis=0), 0, atol=1e-14)
    return _names_a_position(coordinate.expression or "")
