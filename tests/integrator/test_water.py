"""Penalized rigid water at a long step, against Langevin dynamics at a short one, at constant pressure."""

import copy

import numpy as np
import openmm
import pytest
from openmm import app
from support.driving import TEMPERATURE, bind, plain
from support.molecules import force_field

from openmm_immp import IMMPIntegrator
from openmm_immp.analysis import meanWithError

WATERS, EDGE = 64, 1.26
SHELLS = (0.28, 0.33, 0.42)
"""The O-O distribution is tested by the number of neighbours within each of these distances."""
FRAME = 0.08  # ps


def water(model):
    """A tiny box, with a reaction field and a switch so that the energy does not jump at the cutoff."""
    field, box = force_field(f"{model}.xml"), app.Modeller(app.Topology(), [])
    box.addSolvent(field, model=model, numAdded=WATERS)
    box.topology.setUnitCellDimensions([EDGE] * 3)
    system = field.createSystem(
        box.topology, nonbondedMethod=app.CutoffPeriodic, nonbondedCutoff=0.56, switchDistance=0.5
    )
    start = bind(
        openmm.LangevinMiddleIntegrator(TEMPERATURE, 20, 0.002), system, box.positions, platform="CPU"
    )
    openmm.LocalEnergyMinimizer.minimize(start.context, maxIterations=50)
    start.context.setVelocitiesToTemperature(TEMPERATURE, 1)
    start.step(1000)
    return system, start.positions


def observe(run):
    """The energy of a water, the density in 1/nm³, and the neighbours in each shell."""
    state = run.context.getState(positions=True, energy=True)
    edge, oxygens = plain(state.getPeriodicBoxVectors())[0][0], run.positions[:: run.count // WATERS]
    separations = oxygens[:, None] - oxygens
    distances = np.linalg.norm(separations - edge * np.round(separations / edge), axis=-1)
    neighbours = [np.sum(distances < shell) / WATERS - 1 for shell in SHELLS]
    return [plain(state.getPotentialEnergy()) / WATERS, WATERS / edge**3, *neighbours]


def averages(model, step, picoseconds, scale=1, **options):
    """Means and errors of `observe`, under IMMP if there are options for it."""
    system, positions = copy.deepcopy(model[0]), model[1]
    barostat = openmm.MonteCarloBarostat(1, TEMPERATURE, round(FRAME / step / 2))
    barostat.setRandomNumberSeed(1)
    system.addForce(barostat)
    if options:
        integrator = IMMPIntegrator(TEMPERATURE, 5, step, system, **options)
        integrator.setPenaltyScale(scale)
        assert len(integrator.getPenalty()) >= WATERS
    else:
        integrator = openmm.LangevinMiddleIntegrator(TEMPERATURE, 5, step)
    run = bind(integrator, system, positions, platform="CPU")
    run.step(round(5 / step))
    frames = run.sample(round(picoseconds / FRAME), round(FRAME / step), observe)
    return np.transpose([meanWithError(series) for series in frames.T])


def scores(first, second):
    return np.abs(first[0] - second[0]) / np.hypot(first[1], second[1])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tip3p", "tip4pew"])
def test_energy_density_and_structure_meet_a_small_step(name):
    model = water(name)
    reference = averages(model, 0.002, 240)
    exact = averages(model, 0.008, 400, stepsPerProposal=5)
    print("exact:", scores(exact, reference), flush=True)
    assert scores(exact, reference).max() < 3
    # With the default penalty a solve fails now and then at this step, which stops a run without a test.
    control = averages(model, 0.016, 320, scale=2, metropolis=False)
    print("control:", scores(control, reference))
    assert scores(control, reference).max() > 4
