"""What a System holds: its particles, its constraints, and the kinds of its forces."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

import openmm
from openmm import unit

from ..core.coordinate import Coordinate

HELPER_NAME = "IMMP"
"""How the name of every force that a solver adds begins."""

_FIXED_MODELS = (
    rb".{,16}(functools.{,4}partial.{,8})?(openmm_immp\.(runs\.)?potentials|openmmml\.models\.(?!ase))"
)
_CLEARS_CACHE = (
    openmm.CMAPTorsionForce,
    openmm.ConstantPotentialForce,
    openmm.CustomAngleForce,
    openmm.CustomBondForce,
    openmm.CustomCentroidBondForce,
    openmm.CustomCompoundBondForce,
    openmm.CustomExternalForce,
    openmm.CustomGBForce,
    openmm.CustomHbondForce,
    openmm.CustomManyParticleForce,
    openmm.CustomNonbondedForce,
    openmm.CustomTorsionForce,
    openmm.GayBerneForce,
    openmm.GBSAOBCForce,
    openmm.HarmonicAngleForce,
    openmm.HarmonicBondForce,
    openmm.LCPOForce,
    openmm.NonbondedForce,
    openmm.OrientationRestraintForce,
    openmm.PeriodicTorsionForce,
    openmm.RBTorsionForce,
    openmm.RMSDForce,
)
"""The forces whose `updateParametersInContext` calls `ContextImpl::systemChanged`, in OpenMM 8.6."""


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


def virtual_sites_of(system: openmm.System) -> list[int]:
    return list(filter(system.isVirtualSite, range(system.getNumParticles())))


def bonded_pairs(system: openmm.System) -> Iterator[tuple[int, int]]:
    """The pairs of atoms that a constraint or a bond force joins, however weakly."""
    for index in range(system.getNumConstraints()):
        i, j, _ = system.getConstraintParameters(index)
        yield i, j
    for force in with_inner_forces(system.getForces()):
        if isinstance(force, openmm.HarmonicBondForce | openmm.CustomBondForce):
            for index in range(force.getNumBonds()):
                i, j, *_ = force.getBondParameters(index)
                yield i, j


def physical_forces(system: openmm.System) -> list[Any]:
    """The user's forces, without those that a solver has added."""
    return [force for force in system.getForces() if not force.getName().startswith(HELPER_NAME)]


def has_energy(force: Any) -> bool:
    """False for the forces that only act between steps."""
    return not (is_barostat(force) or isinstance(force, openmm.CMMotionRemover | openmm.AndersenThermostat))


def is_barostat(force: Any) -> bool:
    return type(force).__name__.endswith("Barostat")


def is_plugin(force: Any) -> bool:
    return type(force) is openmm.Force or not hasattr(openmm, type(force).__name__)


def is_opaque(force: Any) -> bool:
    """Whether its terms cannot be read, as those of a learned potential."""
    return isinstance(force, openmm.PythonForce) or is_plugin(force)


def inner_forces(force: Any) -> list[Any]:
    """The collective variables of a `CustomCVForce`, or copies of the forces of an `ATMForce`."""
    if isinstance(force, openmm.ATMForce):
        return [_with_its_class(force.getForce(i)) for i in range(force.getNumForces())]
    if isinstance(force, openmm.CustomCVForce):
        return [force.getCollectiveVariable(i) for i in range(force.getNumCollectiveVariables())]
    return []


def _with_its_class(force: openmm.Force) -> Any:
    """`ATMForce.getForce` returns a bare `Force`. One that cannot be copied stays so, and is opaque."""
    try:
        return openmm.XmlSerializer.clone(force)
    except (openmm.OpenMMException, ValueError):
        return force


def with_inner_forces(forces: Iterable[Any]) -> Iterator[Any]:
    for force in forces:
        yield force
        yield from with_inner_forces(inner_forces(force))


def clears_cache(force: Any) -> bool:
    """Whether the integrator is sure to be told when this force's parameters are updated.

    A force inside a `CustomCVForce` is updated in the inner Context, which does not tell the outer one.
    """
    if isinstance(force, openmm.CustomCVForce):
        return all(map(_has_fixed_parameters, inner_forces(force)))
    return isinstance(force, _CLEARS_CACHE) or _has_fixed_parameters(force)


def _has_fixed_parameters(force: Any) -> bool:
    if isinstance(force, openmm.PythonForce):
        return force.getName().startswith(HELPER_NAME) or _is_fixed_model(force)
    return not is_plugin(force) and not hasattr(force, "updateParametersInContext")


def _is_fixed_model(force: openmm.PythonForce) -> bool:
    """Whether the function is ours or OpenMM-ML's, by the module that its pickle names first.

    Any other may read Python's variables, which can change unseen. So may an ASE calculator.
    """
    try:
        found = re.search(r'function="((?:[0-9a-fA-F]{2}){1,128})', openmm.XmlSerializer.serialize(force))
    except (openmm.OpenMMException, ValueError):  # The function cannot be pickled.
        return False
    start = bytes.fromhex(found[1]) if found else b""
    return re.match(_FIXED_MODELS, start, re.DOTALL) is not None


def is_volatile(system: openmm.System) -> bool:
    """Whether something may move particles between steps: a periodic box, or a plugin's force."""
    return any(map(is_plugin, system.getForces())) or system.usesPeriodicBoundaryConditions()


def opaque_atoms(system: openmm.System) -> set[int]:
    """The atoms that feel a force whose terms cannot be read, such as a learned potential."""
    atoms: set[int] = set()
    for force in with_inner_forces(physical_forces(system)):
        if isinstance(force, openmm.PythonForce):
            atoms.update(force.getParticles() or range(system.getNumParticles()))
        elif is_plugin(force):
            atoms.update(range(system.getNumParticles()))
    return atoms


def lone_particles(system: openmm.System) -> set[int]:
    """The particles that a classical pair force keeps apart from all others, such as ions."""
    repelled: set[int] = set()
    excluded: set[int] = set()
    for force in with_inner_forces(physical_forces(system)):
        if isinstance(force, openmm.NonbondedForce):
            depths = (force.getParticleParameters(i)[2] for i in range(force.getNumParticles()))
            repelled.update(i for i, depth in enumerate(depths) if depth.value_in_unit(depth.unit))
            for index in range(force.getNumExceptions()):
                excluded.update(force.getExceptionParameters(index)[:2])
        elif isinstance(force, openmm.CustomNonbondedForce) and not force.getNumInteractionGroups():
            repelled.update(range(force.getNumParticles()))
            for index in range(force.getNumExclusions()):
                excluded.update(force.getExclusionParticles(index))
    return repelled - excluded
