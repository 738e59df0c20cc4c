"""Whether a System and a penalty can be sampled correctly together."""

import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import openmm

from ..core.coordinate import Coordinate, identity
from ..core.graphs import molecules
from .contents import bonded_pairs, constraints_of, is_barostat, masses_of, physical_forces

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


def active_coordinates(penalty: Iterable[Coordinate], system: openmm.System) -> list[Coordinate]:
    """Check a penalty against a System. Leave out what has no mass, or lies wholly on frozen atoms."""
    masses = masses_of(system)
    rigid = {identity(constraint) for constraint in constraints_of(system)}
    active = []
    for coordinate in penalty:
        if max(coordinate.atoms) >= len(masses):
            raise ValueError(
                f"{coordinate}: atom index {max(coordinate.atoms)} is out of range, "
                f"as the System has {len(masses)} particles"
            )
        if coordinate.mass == 0:
            continue
        for atom in coordinate.atoms:
            if not masses[atom] and system.isVirtualSite(atom):
                raise ValueError(
                    f"{coordinate}: particle {atom} is a virtual site, which has no motion of its own. "
                    "Penalize the atoms that place it"
                )
        if not any(masses[atom] for atom in coordinate.atoms):
            continue
        if coordinate.rigid:
            if identity(coordinate) in rigid:
                raise ValueError(
                    f"{coordinate} is rigid and dependent: it repeats a rigid coordinate or a constraint"
                )
            rigid.add(identity(coordinate))
        active.append(coordinate)
    return active


def refuse_unsupported(system: openmm.System, coordinates: Sequence[Coordinate]) -> None:
    """Raise an error for anything in the System under which the sample would be wrong."""
    forces = system.getForces()
    for force in forces:
        name = type(force).__name__
        if name in _REFUSED:
            raise ValueError(f"IMMPIntegrator cannot run a System with {name}: {_REFUSED[name]}")
    if not any(masses_of(system)):
        raise ValueError("the System has no particle with mass")
    # A linear coordinate of finite mass adds a constant to the mass matrix, which no volume move can change.
    deformable = [c for c in coordinates if c.rigid or c.kind != "linear"]
    for force in forces:
        if is_barostat(force) and deformable:
            _check_barostat(force, system, deformable)


def _check_barostat(barostat: Any, system: openmm.System, coordinates: Sequence[Coordinate]) -> None:
    """A volume move must shift every penalized molecule whole, since it ignores the penalty."""
    name = type(barostat).__name__
    if not barostat.getScaleMoleculesAsRigid():
        raise ValueError(f"{name} must scale molecules as rigid bodies when coordinates are penalized")
    first_atom = {
        a: atoms[0] for atoms in molecules(system.getNumParticles(), bonded_pairs(system)) for a in atoms
    }
    for coordinate in coordinates:
        if len({first_atom[atom] for atom in coordinate.atoms}) > 1:
            raise ValueError(
                f"{name} would deform {coordinate}, whose atoms OpenMM does not see as one molecule. "
                "Give the integrator a Topology that bonds them, or join them with bonds of zero strength "
                "in a HarmonicBondForce"
            )
        if _feels_translation(coordinate):
            raise ValueError(f"{name} would change {coordinate}, which depends on absolute positions")


def holds_center(system: openmm.System, coordinates: Sequence[Coordinate], num_atoms: int) -> bool:
    """Whether a `CMMotionRemover` can be obeyed: only if no force or mass depends on where the system is."""
    forces = physical_forces(system)
    return (
        any(isinstance(force, openmm.CMMotionRemover) for force in forces)
        and all(mass or _follows_atoms(system, i) for i, mass in enumerate(masses_of(system)[:num_atoms]))
        and all(map(_is_translation_invariant, forces))
        and not any(map(_feels_translation, coordinates))
    )


def _follows_atoms(system: openmm.System, particle: int) -> bool:
    return system.isVirtualSite(particle) and not isinstance(
        system.getVirtualSite(particle), openmm.SymmetrySite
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
