"""The fast path for rigid water, against the dense reference and closed forms."""

import math

import numpy as np
import openmm
import pytest
from scipy.spatial.transform import Rotation
from support.chains import internal, score
from support.dense import Dense
from support.driving import KT, plain, start, start_nve

from openmm_immp import Penalty
from openmm_immp.core.rigid_molecules import RigidMolecules
from openmm_immp.inspection.record import inspect_system
from openmm_immp.penalty.problem import read_problem

SHAPE = np.array([[0, 0, 0], [0.1, 0, 0], [-0.03, 0.09, 0]])
FIELD = 60.0
"""The energy is this times the z component of the first bond, so its angle to z has Langevin's law."""


def dipoles(count, axes=3):
    system, penalty, field = openmm.System(), Penalty(), openmm.CustomCompoundBondForce(2, f"{FIELD}*(z1-z2)")
    for _ in range(count):
        atoms = [system.addParticle(mass) for mass in (16.0, 1.0, 2.0)]
        field.addBond(atoms[:2])
        for i, j in [(0, 1), (0, 2), (1, 2)]:
            system.addConstraint(atoms[i], atoms[j], internal((i, j), SHAPE))
        for axis in np.eye(3)[:axes]:
            penalty.addLinear(atoms[:2], [-axis, axis], 8.0)
            penalty.addLinear(atoms[::2], [-axis, axis], 3.0)
    system.addForce(field)
    positions = [turn.apply(SHAPE) + k for k, turn in enumerate(Rotation.random(count, random_state=1))]
    return system, penalty, np.concatenate(positions)


@pytest.mark.parametrize(("axes", "on_fast_path"), [(0, 5), (2, 0), (3, 5)])
def test_steps_follow_the_dense_reference(axes, on_fast_path):
    """A penalty on two axes only gives a Fixman force, and has to take the general path."""
    model = system, penalty, positions = dipoles(5, axes)
    assert len(RigidMolecules(read_problem(inspect_system(system), penalty))) == on_fast_path
    dense = Dense(model, axes == 2)
    velocities = dense.thermal_velocities(positions, 1)
    run = start_nve(model, 0.006, velocities)
    run.step(2)
    q, v = dense.run(positions, velocities, 0.006, 2)
    np.testing.assert_allclose(run.positions, q, rtol=0, atol=1e-9)
    np.testing.assert_allclose(run.velocities, v, rtol=0, atol=1e-6)
    assert run.energies[1] == pytest.approx(dense.kinetic(q, v))
    assert plain(run.integrator.getFixmanEnergy()) == pytest.approx(dense.fixman(q), abs=1e-6)


def test_positions_are_moved_onto_the_constraints():
    system, penalty, positions = dipoles(2)
    run = start((system, penalty, positions + np.random.default_rng(1).normal(size=(6, 3)) / 200), 0.008)
    run.step(1)
    assert internal((4, 5), run.positions) == pytest.approx(internal((1, 2), SHAPE), abs=1e-9)
    assert run.integrator.getAcceptanceRate() == 1


def test_dipoles_in_a_field_have_their_law(monkeypatch):
    def scores():
        run, x = start(dipoles(6), 0.02, friction=5.0), FIELD * 0.1 / KT
        run.step(100)
        potential, kinetic = run.sample(800, 5, lambda run: run.energies).T / (6 * KT)
        return abs(score(-potential / x, 1 / math.tanh(x) - 1 / x)), abs(score(kinetic, 3))

    assert max(scores()) < 4
    weigh = RigidMolecules.weigh

    def without_noise_on_z(self, triangles, scale):
        offset = weigh(self, triangles, scale)
        triangles.root[:] = 0.0
        return offset

    monkeypatch.setattr(RigidMolecules, "weigh", without_noise_on_z)
    assert min(scores()) > 6
