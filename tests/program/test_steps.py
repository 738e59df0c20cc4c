"""Deterministic steps of both solvers, against a dense reference and the scheme's known properties."""

import math

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.chains import LENGTH, chain, internal
from support.dense import Dense
from support.driving import KT, bind, plain, start, start_nve

from openmm_immp import Penalty

MASSES = [12.0, 1.5, 16.0, 7.0, 14.0, 3.0]
TORSIONS = [3.13, -3.13, 1.0]
WEIGHTS = {
    "penalized": (300.0, 0.6, 0.05),
    "rigid bonds": (math.inf, 0.6, 0.0),
    "rigid bonds and angles": (math.inf, math.inf, 0.05),
    "very heavy bonds": (1e7, 0.6, 0.05),
}
DT = 0.008
TOLERANCE = {"direct": 1e-8, "particles": 1e-7}


def molecule(name="penalized"):
    return chain(MASSES, WEIGHTS[name], torsions=TORSIONS)


def assert_follows_reference(model, solver, fixman, steps=8, seed=0, rigid_bonds=True, dt=DT):
    dense = Dense(model, fixman == "forces", rigid_bonds)
    velocities = dense.thermal_velocities(model[2], seed)
    run = start_nve(model, dt, velocities, solver, fixman=fixman, fixmanRigidBonds=rigid_bonds)
    run.integrator.step(steps)
    q, v = dense.run(model[2], velocities, dt, steps)
    np.testing.assert_allclose(run.positions, q, rtol=0, atol=TOLERANCE[solver])
    np.testing.assert_allclose(run.velocities, v, rtol=0, atol=TOLERANCE[solver] * np.abs(v).max())
    assert run.energies[1] == pytest.approx(dense.kinetic(q, v), rel=1e-6)
    if solver == "direct":
        assert plain(run.integrator.getFixmanEnergy()) == pytest.approx(dense.fixman(q), abs=1e-7)
    return q


@pytest.mark.parametrize("name", WEIGHTS)
def test_steps_follow_the_dense_reference(name, solver):
    assert_follows_reference(molecule(name), solver, "none")


@pytest.mark.parametrize("name", WEIGHTS)
def test_fixman_forces_follow_the_dense_reference(name):
    assert_follows_reference(molecule(name), "direct", "forces", steps=3)


@pytest.mark.parametrize("sign", [1, -1])
def test_torsions_cross_pi(sign, solver):
    model = chain(MASSES[:4], WEIGHTS["penalized"], torsions=[sign * 3.135])
    ends = [assert_follows_reference(model, solver, "none", seed=seed) for seed in range(5)]
    assert any(sign * internal((0, 1, 2, 3), q) < -2 for q in ends)


def test_rings_redundant_and_linear_coordinates(solver):
    model = _, penalty, _ = molecule()
    penalty.addBond(0, 5, 40.0)
    penalty.addBond(1, 0, 25.0)
    penalty.addAngle(0, 2, 5, 0.2)
    penalty.addTorsion(0, 2, 3, 5, 0.02)
    penalty.addLinear([4, 1], [(1, 0, 0.5), (-1, 0, 0)], 30.0)
    assert_follows_reference(model, solver, "none")


@pytest.mark.parametrize("fixman", ["none", "forces"])
def test_constraints_and_frozen_atoms(fixman):
    model = system, _, _ = chain(MASSES, WEIGHTS["penalized"], torsions=TORSIONS, copies=2)
    system.setParticleMass(0, 0.0)
    for pair in [(2, 3), (3, 4), (6, 7)]:
        system.addConstraint(*pair, LENGTH)
    assert_follows_reference(model, "direct", fixman, steps=2)


def test_rigid_bonds_can_be_left_out_of_the_fixman_term():
    ends = [
        assert_follows_reference(molecule("rigid bonds"), "direct", "forces", steps=3, rigid_bonds=choice)
        for choice in (True, False)
    ]
    assert np.abs(ends[0] - ends[1]).max() > 1e-5


@st.composite
def random_penalties(draw):
    penalty = Penalty()
    for _ in range(draw(st.integers(1, 12))):
        atoms = draw(st.permutations(range(6)))[: draw(st.integers(2, 4))]
        add = {2: penalty.addBond, 3: penalty.addAngle, 4: penalty.addTorsion}[len(atoms)]
        add(*atoms, 10 ** draw(st.floats(-3, 2)) * (1 if len(atoms) == 2 else 0.003))
    return penalty


@given(random_penalties(), st.integers(0, 1000))
def test_any_topology_follows_the_dense_reference(penalty, seed):
    system, _, positions = chain(MASSES, (0, 0, 0), torsions=[1.0, 1.2, -1.4])
    assert_follows_reference((system, penalty, positions), "direct", "none", steps=2, seed=seed, dt=0.001)


@pytest.mark.parametrize("name", ["penalized", "rigid bonds and angles"])
def test_steps_are_reversible(name, solver):
    model = molecule(name)
    velocities = Dense(model, False).thermal_velocities(model[2], 3)
    run = start_nve(model, DT, velocities, solver, fixman="forces" if solver == "direct" else "none")
    run.integrator.step(30)
    assert np.abs(run.positions - model[2]).max() > 0.02
    run.velocities = -run.velocities
    run.integrator.step(30)
    np.testing.assert_allclose(run.positions, model[2], rtol=0, atol=10 * TOLERANCE[solver])
    np.testing.assert_allclose(run.velocities, -velocities, rtol=0, atol=100 * TOLERANCE[solver])


def test_steps_are_of_second_order(solver):
    model = molecule()
    velocities = Dense(model, False).thermal_velocities(model[2], 4)
    ends = []
    for steps in (10, 20, 40, 80):
        run = start_nve(model, 0.08 / steps, velocities, solver, fixman="none")
        run.integrator.step(steps)
        ends.append(run.positions)
    errors = np.linalg.norm(np.diff(ends, axis=0), axis=(1, 2))
    np.testing.assert_allclose(np.log2(errors[:-1] / errors[1:]), 2, atol=0.1)


def test_nve_with_fixman_forces_does_not_drift():
    model = molecule()
    velocities = Dense(model, False).thermal_velocities(model[2], 5)

    def total_energy(fixman):
        run = start_nve(model, 0.004, velocities, fixman=fixman)
        return run.sample(400, 50, lambda r: sum(r.energies) + plain(r.integrator.getFixmanEnergy())) / KT

    energy = total_energy("forces")
    assert energy.std() < 0.02
    assert abs(energy[:100].mean() - energy[-100:].mean()) < 0.005
    assert total_energy("none").std() > 5 * energy.std()


def test_nve_without_the_fixman_term_does_not_drift(solver):
    model = chain(MASSES[:4], WEIGHTS["penalized"])
    run = start_nve(model, 0.004, Dense(model, False).thermal_velocities(model[2], 5), solver, fixman="none")
    energy = run.sample(200, 15, lambda r: sum(r.energies)) / KT
    assert energy.std() < 0.02
    assert abs(energy[:50].mean() - energy[-50:].mean()) < 0.005


def test_an_empty_penalty_is_velocity_verlet(solver):
    system, _, positions = molecule()
    verlet = openmm.CustomIntegrator(0.0005)
    for variable, expression in [("v", "v+dt*f/m/2"), ("x", "x+dt*v"), ("v", "v+dt*f/m/2")]:
        verlet.addComputePerDof(variable, expression)
    peer = bind(verlet, system, positions)
    run = start_nve((system, Penalty(), positions), 0.0005, peer.velocities, solver)
    for each in (run, peer):
        each.integrator.step(100)
    np.testing.assert_allclose(run.positions, peer.positions, rtol=0, atol=1e-10)
    np.testing.assert_allclose(run.velocities, peer.velocities, rtol=0, atol=1e-8)


@pytest.mark.parametrize("leaps", [1, 3])
def test_the_metropolis_test_sees_the_whole_energy_error(leaps):
    model = molecule()
    dense = Dense(model, False)
    velocities = dense.thermal_velocities(model[2], 6)
    run = start(model, 0.02, friction=0.0, keepVelocities=True, stepsPerProposal=leaps, scheme="paper")
    run.velocities = velocities

    def hamiltonian(q, v):
        dense.context.setPositions(q)
        potential = plain(dense.context.getState(getEnergy=True).getPotentialEnergy())
        return potential + dense.kinetic(q, v) + dense.fixman(q)

    run.integrator.step(leaps)
    error = hamiltonian(*dense.run(model[2], velocities, 0.02, leaps)) - hamiltonian(model[2], velocities)
    assert plain(run.integrator.getEnergyError()) == pytest.approx(error, abs=1e-6)


@pytest.mark.parametrize("leaps", [1, 3])
def test_a_rejection_keeps_positions_and_flips_momenta(leaps, solver):
    model = molecule()
    velocities = Dense(model, False).thermal_velocities(model[2], 7)
    run = start(model, 5.0, solver, friction=0.0, keepVelocities=True, stepsPerProposal=leaps)
    run.velocities = velocities
    run.integrator.step(leaps)
    assert run.integrator.getNumProposals() == 1
    assert run.integrator.getAcceptanceRate() == 0
    np.testing.assert_allclose(run.positions, model[2], rtol=0, atol=1e-12)
    np.testing.assert_allclose(run.velocities, -velocities, rtol=0, atol=TOLERANCE[solver])
