"""The models' defaults under the integrator."""

import numpy as np
import openmm
import pytest
from openmm import unit

from openmm_immp import IMMPIntegrator, createAlkanePositions, createAlkaneSystem, createAlkaneTopology


def start(topology, **options):
    system, penalty = createAlkaneSystem(topology, **options)
    integrator = IMMPIntegrator(300, 5, 0.02, system, penalty)
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(createAlkanePositions(topology))
    context.setVelocitiesToTemperature(300, 1)
    return context, integrator


@pytest.mark.parametrize(
    ("arguments", "least"),
    [((4,), 0.9), ((20,), 0.8), ((5, 1, [(2, 1), (2, 1), (4, 1)]), 0.8), ((6, 12, None, 395), 0.5)],
)
def test_trappe_defaults_are_accepted_at_20_fs(arguments, least):
    _, integrator = start(createAlkaneTopology(*arguments))
    integrator.step(300)
    assert integrator.getAcceptanceRate() > least


def test_a_rigid_branched_molecule_keeps_its_shape():
    topology = createAlkaneTopology(5, branches=[(2, 1), (2, 1), (4, 1)])
    context, integrator = start(topology, angles="rigid", torsions="rigid")
    before = context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)
    integrator.step(100)
    after = context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)
    assert np.abs(after - before).max() > 0.05
    assert np.linalg.norm(after[:, None] - after, axis=2) == pytest.approx(
        np.linalg.norm(before[:, None] - before, axis=2), abs=1e-6
    )
