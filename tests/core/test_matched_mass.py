"""The leapfrog moves with the masses W + k dt²/4, and the test uses W."""

import numpy as np
import openmm
import pytest
from support.chains import SOFT, STIFF, chain, deviations, worst
from support.core import core_chain
from support.dense import Dense
from support.driving import KT, plain, start

from openmm_immp import Penalty
from openmm_immp.core.kernels import momenta

MASSES = [12.0, 4.0, 16.0, 7.0]


def test_a_spring_has_no_energy_error_at_any_step():
    system, restraint, penalty = openmm.System(), openmm.CustomExternalForce("1e5*(x^2+y^2+z^2)"), Penalty()
    restraint.addParticle(system.addParticle(12.0))
    system.addForce(restraint)
    for axis in np.eye(3):
        penalty.addLinear([0], [axis], 20.0)

    def errors(dt, **options):
        run = start((system, penalty, np.zeros((1, 3))), dt, **options)
        return np.abs(run.sample(30, 1, lambda run: plain(run.integrator.getEnergyError()))) / KT

    assert errors(0.02).max() < 1e-4
    assert errors(0.2).max() < 1e-2  # Eight times the step at which the plain leapfrog blows up.
    assert errors(0.02, matchedMass=False).mean() > 0.1


@pytest.mark.parametrize("steps", [1, 3])
def test_a_proposal_follows_the_dense_reference(steps):
    dt, weights = 0.02, np.array([100.0, 0.2, 0.02])
    stiffness = np.array([STIFF["bond"], STIFF["angle"], STIFF["torsion"]])
    model = chain(MASSES, weights, torsions=[2.8])
    thermal, dynamic = Dense(model, False), Dense(chain(MASSES, weights + stiffness * dt**2 / 4), True)

    def mass(dense, q):
        jacobian = dense.jacobian(np.ravel(q))
        return np.diag(1 / dense.inverse_mass) + jacobian.T / dense.inverse_weight @ jacobian

    def at_same_momentum(q, v, source, target):
        return np.linalg.solve(mass(target, q), mass(source, q) @ np.ravel(v))

    def hamiltonian(q, v):
        thermal.context.setPositions(q)
        potential = plain(thermal.context.getState(energy=True).getPotentialEnergy())
        return potential + thermal.kinetic(q, v) + thermal.fixman(q)

    q0 = model[2]
    v0 = thermal.thermal_velocities(q0, 2)
    q, v = dynamic.run(q0, at_same_momentum(q0, v0, thermal, dynamic), dt, steps)
    v = at_same_momentum(q, v, dynamic, thermal)

    run = start(model, dt, friction=0.0, keepVelocities=True, stepsPerProposal=steps)
    run.velocities = v0
    run.step(steps)
    assert run.integrator.getAcceptanceRate() == 1
    np.testing.assert_allclose(run.positions, q, rtol=0, atol=1e-8)
    np.testing.assert_allclose(run.velocities.ravel(), v, rtol=0, atol=1e-6)
    assert plain(run.integrator.getEnergyError()) == pytest.approx(
        hamiltonian(q, v) - hamiltonian(q0, v0), abs=1e-6
    )


def test_the_law_needs_the_thermostat_to_use_the_test_s_mass():
    """The penalty is so light that the matched part is nearly all of the leapfrog's."""

    def scores(matrix):
        sampler = core_chain(chain(MASSES, (0.1, 1e-4, 1e-5), SOFT, copies=2), 0.04, friction=0.0)
        frames = []
        for _ in range(15000):
            here = sampler.here
            momenta.add_noise(getattr(here, matrix).address, here.address, 0.9, 0.19 * KT, 0.19 * KT)
            sampler.propose()
            frames.append(sampler.positions.copy())
        return worst(deviations(np.array(frames[::10])))

    assert scores("thermal") < 4
    assert scores("dynamic") > 5
