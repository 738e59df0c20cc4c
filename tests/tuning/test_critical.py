"""Critical steps against the closed forms for harmonic oscillators."""

import math

import numpy as np
import openmm
import pytest
from openmm import unit
from scipy.optimize import brentq

from openmm_immp import Penalty
from openmm_immp.tuning import criticalDynamicsStep, criticalSamplingStep

MASS, STIFFNESS = 10.0, 4000.0
ORIGIN = np.zeros((1, 3))


def oscillator(extra_mass=0.0, stiffness=STIFFNESS):
    """One particle in a trap, held in y and z: a single degree of freedom."""
    system, penalty = openmm.System(), Penalty()
    system.addParticle(MASS)
    trap = openmm.CustomExternalForce(f"{stiffness / 2}*x^2")
    trap.addParticle(0)
    system.addForce(trap)
    for axis, mass in zip(np.eye(3), [extra_mass, math.inf, math.inf], strict=True):
        penalty.addLinear([0], [axis], mass)
    return system, ORIGIN, 300, penalty


def exact_step(measure, wanted, extra_mass):
    """ΔH/kT of one leapfrog step is r² g(θ) in polar phase-space coordinates, and r²/2 is exponential."""
    angle = np.linspace(0, math.pi, 4000, endpoint=False)

    def excess(h):
        moved = np.cos(angle) * (1 - h * h / 2) + h * np.sin(angle)
        return measure(np.maximum(h * h / 4 * (moved**2 - np.cos(angle) ** 2), 0)).mean() - wanted

    return brentq(excess, 0.01, 1.9) * math.sqrt((MASS + extra_mass) / STIFFNESS)


CASES = [(criticalDynamicsStep, lambda g: g), (criticalSamplingStep, lambda g: g / (1 + g))]


@pytest.mark.parametrize(("function", "measure"), CASES)
@pytest.mark.parametrize(("extra_mass", "wanted"), [(0, 0.01), (80, 0.15)])
def test_critical_step_of_an_oscillator(function, measure, extra_mass, wanted):
    found = function(*oscillator(extra_mass), wanted, proposals=3000, platform="Reference")
    step, error = found.stepSize / unit.picosecond, found.error / unit.picosecond
    assert abs(step - exact_step(measure, wanted, extra_mass)) < 3 * error
    assert abs(step - exact_step(measure, 2 * wanted, extra_mass)) > 3 * error
    assert found.failureRate == 0


@pytest.mark.slow
@pytest.mark.parametrize(("function", "measure"), CASES)
def test_error_bars_are_the_true_scatter(function, measure):
    runs = [function(*oscillator(), proposals=3000, platform="Reference", seed=seed) for seed in range(30)]
    exact = exact_step(measure, 0.01, 0) * unit.picosecond
    deviations = np.array([(run.stepSize - exact) / run.error for run in runs])
    assert 0.7 < math.sqrt(np.mean(deviations**2)) < 1.4


def test_a_free_particle_has_no_critical_step():
    with pytest.raises(ValueError, match="found no step"):
        criticalSamplingStep(*oscillator(stiffness=0), proposals=1000, platform="Reference")


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (criticalDynamicsStep, {"alpha": 0}, "alpha"),
        (criticalSamplingStep, {"rho": 1}, "rho"),
        (criticalSamplingStep, {"proposals": 10}, "proposals must be at least"),
        (criticalSamplingStep, {"seed": 0.5}, "seed"),
        (criticalSamplingStep, {"platformProperties": {"Threads": "1"}}, "without a platform"),
    ],
)
def test_bad_input_is_named(function, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        function(*oscillator(), **options)
