"""The direct solver's building blocks, where the physics tests would not show a small fault."""

import math

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba.core.runtime import _nrt_python, rtsys
from scipy import stats
from support.chains import chain
from support.driving import start

from openmm_immp.core.kernels import geometry, noise, simd
from openmm_immp.core.kernels.layout import arrange


@numba.njit
def torsion_difference(new, old):
    poses = (simd.splat(new[0]), simd.splat(new[1])), (simd.splat(old[0]), simd.splat(old[1]))
    return simd.lane(geometry.difference(geometry.TORSION, poses[0], poses[1]), 2)


@numba.njit
def filled(counter, count):
    out = np.empty(count)
    noise.fill_gaussian(counter, out, count)
    return out


def gaussians(seed, count):
    return filled(np.array([noise.counter_for(seed)], dtype=np.uint64), count)


@given(st.floats(-4, 4), st.floats(-0.55, 0.55) | st.floats(-3.1, 3.1), st.floats(1e-6, 1e3))
def test_differences_of_torsions_wrap_and_are_exact(old, change, size):
    poses = [(size * math.cos(angle), size * math.sin(angle)) for angle in (old + change, old)]
    assert torsion_difference(*poses) == pytest.approx(change, abs=2e-15)


def test_noise_is_gaussian_and_independent_between_close_seeds():
    draws = np.array([gaussians(0.3 + k * 2.0**-32, 10) for k in range(20000)])
    assert (
        stats.kstest(draws.ravel(), "norm").pvalue > 1e-3 > stats.kstest(1.02 * draws.ravel(), "norm").pvalue
    )
    correlations = np.corrcoef(np.hstack([draws[1:], draws[:-1]]).T) - np.eye(20)
    assert np.abs(correlations).max() < 4.5 / math.sqrt(len(draws))


@pytest.mark.parametrize("weights", [(300.0, 0.6, 0.05), (math.inf, math.inf, 0.05)])
def test_the_factor_grows_linearly_with_the_chain(weights):
    def blocks(atoms):
        coordinates = list(chain([12.0] * atoms, weights)[1])
        return len(arrange([12.0] * atoms, range(atoms), coordinates)[0].pattern.rows)

    assert blocks(1000) < 10.5 * blocks(100)


def test_steps_allocate_nothing():
    run = start(chain([12.0] * 6, (math.inf, 0.6, 0.05)), 0.02, fixman="forces")
    run.step(300)
    _nrt_python.memsys_enable_stats()
    before = rtsys.get_allocation_stats().alloc
    run.step(300)
    assert rtsys.get_allocation_stats().alloc == before
    gaussians(0.0, 2)
    assert rtsys.get_allocation_stats().alloc > before


def test_a_solve_with_fewer_unknowns_than_history_never_stalls():
    """With two coordinates, a third difference of corrections is always dependent on the earlier ones."""
    run = start(chain([1.0] * 3, (8.0, 0, 0), {"bond": 4000.0, "angle": 3.0, "torsion": 0}), 0.01)
    run.step(20000)
    rejected = run.integrator.getRejectionCounts()
    assert rejected["solver"] == rejected["reversibility"] == 0
