"""The batches, their preconditioner and their fallback change the cost of a step, and never the step."""

import math
import pickle

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.chains import SOFT, chain, internal
from support.driving import TEMPERATURE, bind, plain, start, start_nve
from support.particles import MASSES, WEIGHTS, extend, reference

from openmm_immp import IMMPIntegrator, createAlkanePositions, createAlkaneSystem, createAlkaneTopology
from openmm_immp.particles.links import GAIN
from openmm_immp.particles.preconditioner import Spectrum


def alkane(carbons, molecules=1):
    topology = createAlkaneTopology(carbons, molecules)
    return *createAlkaneSystem(topology), plain(createAlkanePositions(topology))


def fell_back(run):
    return run.integrator.getGlobalVariableByName("immp_fellBack")


@pytest.mark.parametrize(("carbons", "most", "most_inside"), [(4, 30, 20), (12, 80, 50)])
def test_alkanes_need_no_fallback_and_fewer_passes_inside_a_proposal(carbons, most, most_inside):
    for steps, limit in (1, most), (6, most_inside):
        run = start(alkane(carbons), 0.02, "particles", stepsPerProposal=steps)
        run.integrator.step(steps)
        run.integrator.resetStatistics()
        assert not run.sample(12 // steps, steps, fell_back).any()
        assert run.integrator.getMeanIterations() < limit


def preconditioned_eigenvalues(extended, positions):
    """Those of P A, with P read from the force and A from the textbook formulas."""
    slots, count = extended._layout.slots, len(positions)
    shifted = positions + 1e-20j * np.eye(3 * count).reshape(-1, count, 3)
    jacobian = np.array([1e20 * s.weight * internal(s.coordinate.atoms, shifted).imag for s in slots])
    matrix = jacobian / np.repeat(extended._layout.masses, 3) @ jacobian.T + np.diag(
        [s.softness for s in slots]
    )
    context = openmm.Context(extended.system, openmm.VerletIntegrator(1), reference())
    context.setParameter("immp_relaxation", 1)
    places = tuple(np.transpose([(slot.particle, slot.axis) for slot in slots]))
    columns = []
    for column in matrix:
        loaded = np.zeros((extended.system.getNumParticles(), 3))
        loaded[:count], loaded[places] = positions, column
        context.setPositions(loaded)
        state = context.getState(forces=True, groups={extended._groups.home})
        columns.append(plain(state.getForces(asNumpy=True))[places] / GAIN)
    return np.linalg.eigvals(columns).real, np.linalg.eigvalsh(matrix)


@pytest.fixture(scope="module")
def hexane():
    return extend(chain([14.0] * 6, (math.inf, 0.8, 0.1)))


@settings(max_examples=6)
@given(st.lists(st.floats(-math.pi, math.pi), min_size=3, max_size=3))
def test_the_preconditioner_follows_the_torsions(hexane, torsions):
    preconditioned, bare = preconditioned_eigenvalues(
        hexane, chain([14.0] * 6, WEIGHTS, torsions=torsions)[2]
    )
    assert 0 < preconditioned.min() < preconditioned.max() < sum(hexane._spectrum.bounds())
    assert preconditioned.max() / preconditioned.min() < 0.7 * bare.max() / bare.min()


@pytest.mark.parametrize("spectrum", [Spectrum(0.1, 0.12, 0.1), Spectrum(50, 60, 0.1)], ids=["low", "high"])
def test_wrong_bounds_fall_back_to_the_same_steps(spectrum):
    model = chain(MASSES, (math.inf, 0.6, 0.05))
    velocities = np.random.default_rng(0).normal(scale=0.1, size=(4, 3))
    right = start_nve(model, 0.005, velocities, "particles", fixman="none")
    extended = extend(model)
    extended._spectrum = spectrum
    options = {"metropolis": False, "keepVelocities": True, "fixman": "none"}
    wrong = bind(
        IMMPIntegrator(TEMPERATURE, 0, 0.005, extended, **options),
        extended.system,
        extended.positions,
        count=4,
    )
    wrong.velocities = velocities
    for run in (right, wrong):
        run.integrator.step(10)
    assert (fell_back(right), fell_back(wrong)) == (0, 1)
    np.testing.assert_allclose(wrong.positions, right.positions, rtol=0, atol=1e-9)


def test_several_steps_a_proposal_follow_single_steps():
    """Inside a proposal nothing is projected, and two half kicks are one."""
    model = chain(MASSES, (math.inf, 0.6, 0.05))
    options = {"friction": 0.0, "keepVelocities": True, "fixman": "none"}
    runs = [start(model, 0.002, "particles", stepsPerProposal=steps, **options) for steps in (1, 5)]
    for run in runs:
        run.velocities = np.random.default_rng(0).normal(scale=0.1, size=(4, 3))
        run.integrator.step(10)
        assert run.integrator.getAcceptanceRate() == 1
    np.testing.assert_allclose(runs[0].positions, runs[1].positions, rtol=0, atol=1e-9)
    np.testing.assert_allclose(runs[0].velocities, runs[1].velocities, rtol=0, atol=1e-7)


def test_several_steps_a_proposal_add_nothing_to_the_program():
    """OpenMM's start-up time is set by the program's blocks."""
    extended = extend(chain(MASSES, WEIGHTS))
    programs = [IMMPIntegrator(TEMPERATURE, 1, 0.01, extended, stepsPerProposal=steps) for steps in (1, 20)]
    kinds = [[p.getComputationStep(i)[0] for i in range(p.getNumComputations())] for p in programs]
    assert kinds[0] == kinds[1]


def test_a_loose_projection_keeps_the_kinetic_energy_of_heavy_redundant_coordinates():
    """A repeated heavy bond makes A nearly singular, so that a small residual can hold much energy."""
    model = _, penalty, _ = chain(MASSES, (1e6, 0.6, 0.05), SOFT)
    penalty.addBond(1, 0, 1e6)
    run = start(model, 0.01, "particles")
    run.integrator.step(10)
    velocities, positions = run.velocities, run.positions
    rates = [1e20 * internal(c.atoms, positions + 1e-20j * velocities).imag for c in penalty]
    expected = np.dot(MASSES, (velocities**2).sum(1)) + np.dot([c.mass for c in penalty], np.square(rates))
    assert run.energies[1] == pytest.approx(expected / 2, rel=0.01)


def test_like_molecules_share_their_numbers():
    """Otherwise a GPU could not reorder them."""
    extended = extend(alkane(4, 5))
    force = next(f for f in extended.system.getForces() if f.getName().endswith("inverse"))
    numbers = [force.getBondParameters(index)[1] for index in range(force.getNumBonds())]
    assert len(numbers) == 5 * len(set(numbers))


def test_an_extended_system_of_the_first_release_gets_a_preconditioner():
    old = extend(alkane(4))
    del old._spectrum
    for index in reversed(range(old.system.getNumForces())):
        if old.system.getForce(index).getName().endswith("inverse"):
            old.system.removeForce(index)
    extended = pickle.loads(pickle.dumps(old))
    run = bind(IMMPIntegrator(TEMPERATURE, 1, 0.02, extended), extended.system, extended.positions)
    assert not run.sample(5, 1, fell_back).any()
    assert run.integrator.getAcceptanceRate() > 0.5
