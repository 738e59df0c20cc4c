"""Statistics of series against the closed forms of autoregressive processes."""

import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import unit
from scipy.signal import lfilter

from openmm_immp.analysis import (
    autocorrelation,
    cumulativeSpectrum,
    decorrelationTime,
    effectiveSampleSize,
    meanWithError,
    rHat,
)


def autoregressive(factor, shape, seed=0):
    """A stationary process of unit variance with C_n = Re factorⁿ. A complex factor makes it oscillate."""
    noise = np.random.default_rng(seed).normal(size=(*np.atleast_1d(shape), 2)) @ [1, 1j]
    noise[..., 1:] *= math.sqrt(1 - abs(factor) ** 2)
    return lfilter([1], [1, -factor], noise).real


def test_autocorrelation_is_centred_and_matches_the_closed_form():
    found = autocorrelation(100 + autoregressive(0.8, 200_000), maxLag=20)
    assert found == pytest.approx(0.8 ** np.arange(21), abs=0.015)


def test_autocorrelation_matches_the_direct_sum():
    series = autoregressive(0.5, 37)
    centred = series - series.mean()
    assert autocorrelation(series) == pytest.approx(
        np.correlate(centred, centred, "full")[36:] / (centred @ centred)
    )


@pytest.mark.parametrize("factor", [0, 0.6, -0.6, 0.97, 0.98 * np.exp(0.3j), 0.9j])
def test_decorrelation_time_matches_the_closed_form(factor):
    exact = 2 * np.sum(np.real(complex(factor) ** np.arange(2000)) ** 2)
    found = [decorrelationTime(series) for series in autoregressive(factor, (40, 20_000))]
    assert np.mean(found) == pytest.approx(exact, rel=0.04)


def test_the_sum_over_all_lags_would_not():
    series = autoregressive(0.6, 20_000)
    assert 2 * np.sum(autocorrelation(series) ** 2) > 1.25 * 2 / (1 - 0.6**2)


@pytest.mark.parametrize("shape", [100_000, (4, 25_000)])
@pytest.mark.parametrize("scale", [1, 1e-20])
def test_effective_sample_size_matches_the_closed_form(shape, scale):
    assert effectiveSampleSize(scale * autoregressive(0.8, shape)) == pytest.approx(100_000 / 9, rel=0.1)


def test_chains_that_disagree_show_in_r_hat_and_sample_size():
    chains = autoregressive(0.5, (4, 2000))
    assert rHat(chains) < 1.01
    chains[0] += 2
    assert rHat(chains) > 1.2
    assert effectiveSampleSize(chains) < 30


def test_r_hat_of_one_series_sees_drift():
    series = autoregressive(0.5, 4001)
    assert rHat(series) < 1.01 < 1.2 < rHat(series + np.linspace(0, 4, 4001))


def test_error_of_the_mean_is_its_true_scatter():
    means, errors = np.transpose([meanWithError(row) for row in autoregressive(0.9, (200, 4000))])
    assert np.std(means / errors) == pytest.approx(1, abs=0.15)
    assert np.mean(errors) == pytest.approx(math.sqrt(19 / 4000), rel=0.05)


def test_weights_shift_a_gaussian_and_the_error_follows():
    rows = autoregressive(0.7, (200, 4000))
    means, errors = np.transpose([meanWithError(row, 7 * np.exp(row / 2)) for row in rows])
    assert np.mean(means) == pytest.approx(0.5, abs=0.012)
    assert np.std((means - 0.5) / errors) == pytest.approx(1, abs=0.15)


def test_spectrum_jumps_by_the_variance_of_each_frequency():
    time = 0.002 * np.arange(5000)
    series = 9 + np.sin(4 * math.pi * time) + 2 * np.cos(60 * math.pi * time)
    omega, share = cumulativeSpectrum(series, 2 * unit.femtosecond)
    probes = math.pi * np.array([3.5, 4.5, 59.5, 60.5])
    assert np.interp(probes, omega, share) == pytest.approx([0, 0.2, 0.2, 1], abs=1e-9)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.integers(0, 999), st.integers(4, 200), st.floats(0.01, 100), st.floats(-100, 100))
def test_units_and_origin_do_not_matter(seed, frames, scale, shift):
    series = autoregressive(0.7, frames, seed)
    moved = scale * series + shift
    assert np.abs(autocorrelation(series)).max() == pytest.approx(1)
    assert 2 <= decorrelationTime(series) == pytest.approx(decorrelationTime(moved))
    assert effectiveSampleSize(series) == pytest.approx(effectiveSampleSize(moved))
    assert meanWithError(moved)[1] == pytest.approx(scale * meanWithError(series)[1])
    assert cumulativeSpectrum(moved, 1)[1] == pytest.approx(cumulativeSpectrum(series, 1)[1], abs=1e-9)


def test_a_constant_series_claims_no_samples():
    series = np.full(50, 0.1)
    assert meanWithError(series) == pytest.approx((0.1, 0))
    assert np.isnan([effectiveSampleSize(series), rHat(series), decorrelationTime(series)]).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: effectiveSampleSize(np.ones((100, 1))), r"\(chains, frames\)"),
        (lambda: rHat([[1, 2, 3, 4], [1, 2, 3]]), "equal length"),
        (lambda: decorrelationTime([1, 2, math.nan, 4]), "frame 2"),
        (lambda: autocorrelation([1, 2, 3, 4], 4), "maxLag"),
        (lambda: meanWithError([1, 2, 3, 4], [1, 1, 1, -1]), "negative"),
        (lambda: meanWithError([1, 2, 3, 4], np.ones(5)), "shape"),
        (lambda: meanWithError(np.ones(5) * unit.nanometer), "unit"),
        (lambda: cumulativeSpectrum([1, 2, 3, 4], 1 * unit.kelvin), "time between frames"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_importing_leaves_the_heavy_libraries_alone():
    script = "import sys, openmm_immp.analysis; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert not {"arviz_stats", "mdtraj", "numba", "xarray"} & set(loaded.split())
