"""Rigid water under the default penalty, restraints, and molecules that the box has split."""

import math

import numpy as np
import openmm
import pytest
from openmm import app
from support.chains import chain, score
from support.driving import KT, TEMPERATURE, start, start_nve
from support.particles import MASSES, extend, water

from openmm_immp import Penalty

BOX = np.array([[2.0, 0, 0], [0.3, 2.0, 0], [-0.4, 0.5, 2.0]])


def split_chain(weights=(math.inf, 0.6, 0.05)):
    """A chain under periodic bonded forces, and the box vectors by which its atoms are to be shifted."""
    model = system, _, _ = chain(MASSES, weights, torsions=[1.0])
    system.setDefaultPeriodicBoxVectors(*BOX)
    for force in system.getForces():
        force.setUsesPeriodicBoundaryConditions(True)
    return model, np.array([[0, 0, 0], [1, 0, 0], [1, -1, 0], [0, 0, 1]]) @ BOX


@pytest.mark.parametrize("when", ["at the start", "later"])
def test_a_split_molecule_moves_as_a_whole_one(when):
    (system, penalty, positions), shifts = split_chain()
    velocities = np.random.default_rng(0).normal(scale=0.1, size=(4, 3))
    whole = start_nve(chain(MASSES, (math.inf, 0.6, 0.05), torsions=[1.0]), 0.005, velocities, fixman="none")
    model = system, penalty, positions + shifts * (when == "at the start")
    split = start_nve(model, 0.005, velocities, "particles", fixman="none")
    split.context.setPositions(np.tile(positions + shifts, (2, 1)))
    for run in (whole, split):
        run.integrator.step(20)
    np.testing.assert_allclose(split.positions - shifts, whole.positions, rtol=0, atol=1e-7)
    assert split.integrator.getGlobalVariableByName("immp_fellBack") == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s, p: s.addForce(openmm.MonteCarloBarostat(1, TEMPERATURE)), r"bond \(0, 1\).*barostat"),
        (lambda s, p: p.addCustom("x1-x2", [0, 1], 1.0), r"custom coordinate \(0, 1\).*whole"),
    ],
)
def test_a_split_molecule_that_cannot_be_followed_is_refused(change, message):
    (system, penalty, positions), shifts = split_chain()
    change(system, penalty)
    extend((system, penalty, positions))
    with pytest.raises(ValueError, match=f"split {message}"):
        extend((system, penalty, positions + shifts))


def add_vector(penalty, atoms, signs, masses=(8.0, 8.0, 8.0)):
    for axis, mass in zip(np.eye(3), masses, strict=True):
        penalty.addLinear(atoms, np.outer(signs, axis), mass)


def test_rigid_water_under_the_default_penalty_agrees_with_the_direct_solver():
    system, _, positions = water(app.NoCutoff, rigid=True, width=0.7)
    penalty = Penalty.fromSystem(system, 0.008)
    assert {coordinate.kind for coordinate in penalty} == {"linear"}
    settled = start((system, penalty, positions), 0.001)
    settled.integrator.step(1)
    model = system, penalty, settled.positions
    runs = [
        start_nve(model, 0.004, settled.velocities, each, fixman="none") for each in ("direct", "particles")
    ]
    for run in runs:
        run.integrator.step(5)
    np.testing.assert_allclose(runs[0].positions, runs[1].positions, rtol=0, atol=1e-7)


def dipoles(count, field, masses=(8.0, 8.0, 8.0)):
    """Rigid pairs of length 0.1 nm, whose energy is −field kT cos θ."""
    system, penalty = openmm.System(), Penalty()
    pull = openmm.CustomCompoundBondForce(2, f"{-10 * field * KT}*(z2-z1)")
    for _ in range(count):
        atoms = [system.addParticle(16.0), system.addParticle(1.0)]
        system.addConstraint(*atoms, 0.1)
        pull.addBond(atoms)
        add_vector(penalty, atoms, [-1, 1], masses)
    system.addForce(pull)
    return system, penalty, np.tile([[0, 0, 0], [0, 0, 0.1]], (count, 1))


def test_a_penalized_rigid_rotor_has_the_langevin_function():
    frames = start(dipoles(4, 2.0), 0.05, "particles").sample(100, 5)[5:]
    cosines = 10 * (frames[:, 1::2, 2] - frames[:, ::2, 2])
    assert abs(score(cosines, 1 / math.tanh(2) - 1 / 2)) < 4
    assert abs(score(cosines, 1 / math.tanh(1) - 1)) > 4


def test_a_rigid_body_with_masses_that_differ_by_direction_is_refused():
    with pytest.raises(ValueError, match=r"constraint on bond \(0, 1\).*all three axes.*direct solver"):
        extend(dipoles(1, 1.0, (8.0, 8.0, 4.0)))


def test_restrained_atoms_far_from_the_origin_agree_with_the_direct_solver():
    system, _, positions = chain(MASSES, (0, 0, 0))
    positions = positions + 40
    restraint = openmm.CustomExternalForce("1e5*((x-x0)^2+(y-y0)^2+(z-z0)^2)")
    for axis in "xyz":
        restraint.addPerParticleParameter(f"{axis}0")
    restraint.addParticle(0, positions[0])
    system.addForce(restraint)
    model = system, Penalty.fromSystem(system, 0.01), positions
    assert sum(coordinate.kind == "linear" for coordinate in model[1]) == 3
    velocities = np.random.default_rng(0).normal(scale=0.05, size=(4, 3))
    runs = [start_nve(model, 0.01, velocities, each, fixman="none") for each in ("direct", "particles")]
    for run in runs:
        run.integrator.step(10)
    np.testing.assert_allclose(runs[0].positions, runs[1].positions, rtol=0, atol=1e-7)


def test_virtual_sites_are_refused():
    system, penalty, positions = chain(MASSES, (0, 0, 0))
    system.setVirtualSite(system.addParticle(0), openmm.TwoParticleAverageSite(0, 1, 0.5, 0.5))
    with pytest.raises(ValueError, match=r"virtual sites \(particle 4.*direct solver"):
        extend((system, penalty, np.vstack([positions, positions[:1]])))
