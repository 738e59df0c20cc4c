"""Both solvers on the code that OpenCL, CUDA and HIP share.

The tests share one System and nearly all options, as each new kernel takes long to compile.
"""

import numpy as np
import openmm
import pytest
from support.chains import SOFT, deviations, worst
from support.driving import start, start_nve
from support.particles import energy_and_forces, ideal_gas, water

from openmm_immp import ExtendedSystem, IntegrationError, Penalty

pytestmark = pytest.mark.opencl

COPIES = 48
STEPS = 260
"""OpenMM reorders and wraps molecules when positions are set, and then every 250 steps."""
BOUNDS = {"double": 1e-7, "mixed": 3e-5, "single": 3e-5}
"""On the error of positions, in nm. Velocities in nm/ps may be off by a hundred times as much."""


def nve(solver, **where):
    model = ideal_gas(COPIES, weights=(15.0, 0.03, 0.003))
    velocities = np.random.default_rng(0).normal(scale=0.03, size=(COPIES, 4, 3))
    velocities += np.random.default_rng(1).normal(size=(COPIES, 1, 3))
    return start_nve(model, 0.001, velocities.reshape(-1, 3), solver, fixman="none", **where)


@pytest.fixture(scope="module")
def expected():
    run = nve("direct")
    run.integrator.step(STEPS)
    return run.positions, run.velocities, run.energies


def is_reordered(run):
    """A checkpoint holds the order of the particles on the device."""
    return np.arange(run.count, dtype=np.int32).tobytes() not in run.context.createCheckpoint()


@pytest.mark.slow  # But `.ci/run` runs it.
@pytest.mark.parametrize(
    ("solver", "precision"),
    [(solver, precision) for solver in ("direct", "particles") for precision in ("double", "mixed")]
    + [("particles", "single")],
)
def test_like_molecules_keep_their_own_penalties_when_reordered(solver, precision, expected):
    run = nve(solver, platform="OpenCL", precision=precision)
    run.integrator.step(STEPS)
    assert is_reordered(run)
    np.testing.assert_allclose(run.positions, expected[0], rtol=0, atol=BOUNDS[precision])
    np.testing.assert_allclose(run.velocities, expected[1], rtol=0, atol=100 * BOUNDS[precision])
    assert sum(run.energies) == pytest.approx(sum(expected[2]), rel=BOUNDS[precision])

    before = run.positions
    run.integrator.setStepSize(1e4)
    with pytest.raises(IntegrationError):
        run.integrator.step(3)
    np.testing.assert_allclose(run.positions, before, rtol=0, atol=1e-5)
    assert np.isfinite(run.velocities).all()


@pytest.mark.slow
@pytest.mark.parametrize("precision", ["double", "mixed"])
def test_pme_feels_no_z_particle(precision):
    system, topology, positions = water()
    for force in system.getForces():
        if isinstance(force, openmm.NonbondedForce):
            force.setUseDispersionCorrection(False)
    extended = ExtendedSystem(system, topology, positions, Penalty.fromSystem(system, 0.004))
    energy, forces = energy_and_forces(system, positions, "OpenCL", Precision=precision)
    padded = energy_and_forces(extended.system, extended.positions, "OpenCL", Precision=precision)
    assert padded[0] == pytest.approx(energy, abs=0.01)
    np.testing.assert_allclose(padded[1][: len(forces)], forces, rtol=0, atol=0.01)


def soft_chains(solver, **options):
    system, penalty, positions = ideal_gas(COPIES, SOFT, (120.0, 0.6, 0.09))
    warm = start((system, penalty, positions), 0.015, friction=4.0)
    warm.integrator.step(600)
    return start((system, penalty, warm.positions), 0.025, solver, friction=4.0, **options)


@pytest.mark.slow
@pytest.mark.parametrize("precision", ["double", "mixed"])
def test_a_device_samples_the_closed_form_law(precision):
    run = soft_chains("particles", platform="OpenCL", precision=precision)
    frames = run.sample(60, 10)
    control = worst(deviations(soft_chains("direct", fixman="none").sample(60, 10)))
    assert worst(deviations(frames)) < 4
    assert control > 4
    rejections = run.integrator.getRejectionCounts()
    assert rejections["solver"] + rejections["reversibility"] < 0.1 * run.integrator.getNumProposals()

    before = run.positions
    run.integrator.setStepSize(5.0)
    run.integrator.resetStatistics()
    run.integrator.step(2)
    assert run.integrator.getAcceptanceRate() == 0
    np.testing.assert_allclose(run.positions, before, rtol=0, atol=1e-5)
    assert np.isfinite(run.velocities).all()
