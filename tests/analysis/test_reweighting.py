"""Fixman weights against a closed form, and on a run that needs them."""

import math

import mdtraj
import numpy as np
import openmm
import pytest

from openmm_immp import IMMPIntegrator, Penalty
from openmm_immp.analysis import fixmanWeights, meanWithError
from openmm_immp.units import BOLTZMANN


def trimer(bond_mass):
    """Three unit masses whose two bonds are penalized: det(1 + W G) = (1 + 2W)² − W² cos² θ."""
    system, penalty = openmm.System(), Penalty()
    for _ in range(3):
        system.addParticle(1)
    penalty.addBond(0, 1, bond_mass)
    penalty.addBond(1, 2, bond_mass)
    return system, penalty


def bent(angles):
    return mdtraj.Trajectory(
        [[[0.1, 0, 0], [0, 0, 0], [0.1 * math.cos(a), 0.1 * math.sin(a), 0]] for a in angles], None
    )


@pytest.mark.parametrize(("mass", "coupling"), [(0, 0), (3, 3 / 7), (math.inf, 1 / 2)])
def test_weights_match_the_determinant(mass, coupling):
    angles = np.linspace(0.3, 2.8, 7)
    exact = 1 / np.sqrt(1 - (coupling * np.cos(angles)) ** 2)
    assert fixmanWeights(bent(angles), *trimer(mass), 300) == pytest.approx(exact / exact.sum(), rel=1e-5)


def test_rigid_bonds_can_be_left_out():
    weights = fixmanWeights(bent([0.3, 1.5]), *trimer(math.inf), 300, fixmanRigidBonds=False)
    assert weights == pytest.approx([0.5, 0.5])


def test_a_trajectory_of_other_atoms_is_refused():
    with pytest.raises(ValueError, match="4 atoms, and the System 3"):
        fixmanWeights(mdtraj.Trajectory(np.ones((2, 4, 3)), None), *trimer(1), 300)


def test_weights_restore_the_law_of_an_uncorrected_run():
    """With heavy ends on a light centre, the uncorrected run shuns straight and folded shapes."""
    system, penalty = trimer(1000)
    system.setParticleMass(0, 20)
    system.setParticleMass(2, 20)
    bonds = openmm.HarmonicBondForce()
    for i in (0, 1):
        bonds.addBond(i, i + 1, 0.3, BOLTZMANN * 300 / 0.03**2)
    system.addForce(bonds)
    integrator = IMMPIntegrator(300, 3, 0.04, system, penalty, fixman="none")
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(3 * bent([1.5]).xyz[0].astype(float))
    frames = []
    for _ in range(2500):
        integrator.step(6)
        frames.append(context.getState(positions=True).getPositions(asNumpy=True)._value)
    trajectory = mdtraj.Trajectory(frames, None)
    square = np.cos(mdtraj.compute_angles(trajectory, [[0, 1, 2]])[:, 0]) ** 2
    mean, error = meanWithError(square, fixmanWeights(trajectory, system, penalty, 300))
    assert abs(mean - 1 / 3) < 3 * error
    mean, error = meanWithError(square)
    assert abs(mean - 1 / 3) > 5 * error


def test_a_split_molecule_is_joined_in_each_frames_own_box():
    system, penalty = trimer(3)
    system.addForce(bonds := openmm.HarmonicBondForce())
    bonds.setUsesPeriodicBoundaryConditions(True)
    for i in (0, 1):
        bonds.addBond(i, i + 1, 0.1, 1e5)
    whole, split = bent([0.5, 1.5, 2.5]), bent([0.5, 1.5, 2.5])
    edges = np.array([2.0, 2.1, 2.3])
    split.xyz[:, 2, 1] += edges
    expected = fixmanWeights(whole, system, penalty, 300)
    assert fixmanWeights(split, system, penalty, 300) != pytest.approx(expected, rel=0.01)
    split.unitcell_vectors = edges[:, None, None] * np.eye(3)
    assert fixmanWeights(split, system, penalty, 300) == pytest.approx(expected, rel=1e-5)
