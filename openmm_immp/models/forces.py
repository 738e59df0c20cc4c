"""The energy terms of an alkane, as OpenMM forces."""

import openmm

from .parameters import BOND_LENGTH, BOND_STIFFNESS, PAPER
from .skeleton import CarbonSkeleton

_CUTOFF = 1.4
_CUTOFF_PER_BOX_WIDTH = 0.45  # Under a half, to leave a barostat some room.


def bare_system(skeleton: CarbonSkeleton) -> openmm.System:
    """The particles and the box, with no forces."""
    system = openmm.System()
    for atom in range(len(skeleton)):
        system.addParticle(skeleton.model.masses[skeleton.degree(atom)])
    if skeleton.box is not None:
        system.setDefaultPeriodicBoxVectors(*skeleton.box)
    return system


def model_forces(skeleton: CarbonSkeleton) -> list[openmm.Force]:
    bonds = bond_force(skeleton, BOND_STIFFNESS)
    if skeleton.model is PAPER:
        # No other force of this model could mark the System as periodic.
        bonds.setUsesPeriodicBoundaryConditions(skeleton.box is not None)
        return [bonds, _sine_angle_force(skeleton), torsion_force(skeleton)]
    angles = harmonic_angle_force(skeleton, skeleton.model.angle_stiffness)
    return [bonds, angles, torsion_force(skeleton), _lennard_jones_force(skeleton)]


def bond_force(skeleton: CarbonSkeleton, stiffness: float) -> openmm.HarmonicBondForce:
    force = openmm.HarmonicBondForce()
    for atoms in skeleton.bonds:
        force.addBond(*atoms, BOND_LENGTH, stiffness)
    return force


def harmonic_angle_force(skeleton: CarbonSkeleton, stiffness: float) -> openmm.HarmonicAngleForce:
    force = openmm.HarmonicAngleForce()
    for i, j, k in skeleton.angles():
        force.addAngle(i, j, k, skeleton.rest_angle(j), stiffness)
    return force


def torsion_force(skeleton: CarbonSkeleton) -> openmm.RBTorsionForce:
    force = openmm.RBTorsionForce()
    for i, j, k, l in skeleton.torsions():
        force.addTorsion(i, j, k, l, *skeleton.torsion_about(j, k).ryckaert_bellemans)
    return force


def _sine_angle_force(skeleton: CarbonSkeleton) -> openmm.CustomAngleForce:
    force = openmm.CustomAngleForce("0.5*k*sin(theta-theta0)^2")
    force.addPerAngleParameter("theta0")
    force.addPerAngleParameter("k")
    for i, j, k in skeleton.angles():
        force.addAngle(i, j, k, [skeleton.rest_angle(j), skeleton.model.angle_stiffness])
    return force


def _lennard_jones_force(skeleton: CarbonSkeleton) -> openmm.NonbondedForce:
    force = openmm.NonbondedForce()
    for atom in range(len(skeleton)):
        force.addParticle(0.0, *skeleton.model.lennard_jones[skeleton.degree(atom)])
    force.createExceptionsFromBonds(skeleton.bonds, 0.0, 0.0)
    if skeleton.box is None:
        # A molecule too short to reach the cutoff is spared the neighbour list.
        reaches = len(skeleton.bonds) * BOND_LENGTH > _CUTOFF
        force.setNonbondedMethod(force.CutoffNonPeriodic if reaches else force.NoCutoff)
        force.setCutoffDistance(_CUTOFF)
    else:
        force.setNonbondedMethod(force.CutoffPeriodic)
        force.setCutoffDistance(min(_CUTOFF, _CUTOFF_PER_BOX_WIDTH * skeleton.box.diagonal().min()))
    return force
