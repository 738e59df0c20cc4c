"""The direct solver on CPU and OpenCL, against Reference and against closed forms."""

import math
from contextlib import suppress

import numpy as np
import openmm
import pytest
from support.chains import SOFT, chain, deviations, worst
from support.dense import Dense
from support.driving import start, start_nve

MASSES = [12.0, 4.0, 16.0, 7.0]


def opencl(*values):
    return pytest.param("OpenCL", *values, marks=pytest.mark.opencl)


def gpus():
    """Those that have a device here."""
    for name in ("CUDA", "HIP"):
        with suppress(openmm.OpenMMException):
            start(chain(MASSES, (1, 1, 1)), 0.01, platform=name)
            yield name, "mixed"


@pytest.mark.parametrize(
    ("platform", "precision", "tolerance"),
    [("CPU", None, 1e-8), opencl("double", 1e-8), opencl("mixed", 1e-5), opencl("single", 1e-4)],
)
def test_steps_agree_with_reference(platform, precision, tolerance):
    model = chain(MASSES, (math.inf, 0.6, 0.05))
    velocities = Dense(model, False).thermal_velocities(model[2], 1)
    runs = [
        start_nve(model, 0.01, velocities, **where)
        for where in ({}, {"platform": platform, "precision": precision})
    ]
    np.testing.assert_allclose(*(run.sample(4, 5) for run in runs), rtol=0, atol=tolerance)
    np.testing.assert_allclose(*(run.energies for run in runs), rtol=0, atol=1000 * tolerance)


@pytest.mark.parametrize(("platform", "precision"), [("CPU", None), opencl("single"), *gpus()])
def test_the_law_is_right(platform, precision):
    model = chain(MASSES, (40.0, 0.2, 0.03), SOFT, copies=4)
    run = start(model, 0.03, friction=2.0, platform=platform, precision=precision)
    assert worst(deviations(run.sample(600, 10)[20:])) < 4
    assert run.integrator.getAcceptanceRate() > 0.6
