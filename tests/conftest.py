"""Settings and fixtures for all tests."""

import itertools
import os
import random
import re

# Tests run side by side, and their systems are too small to gain from threads.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENMM_CPU_THREADS"):
    os.environ.setdefault(variable, "1")

import numpy as np  # noqa: E402
import openmm  # noqa: E402
import pytest  # noqa: E402
from hypothesis import settings  # noqa: E402
from hypothesis.internal.conjecture import providers  # noqa: E402

if os.environ.get("HIDE_PRIVATE_NAMES"):  # OpenMM's own wrappers keep their reference to the real module.
    openmm._openmm = object()

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")
# Hypothesis also draws the constants of all loaded modules, and which those are depends on the tests before.
if hasattr(providers, "_local_constants"):
    providers._get_local_constants = lambda: providers._local_constants


def opencl_works():
    system = openmm.System()
    system.addParticle(1.0)
    try:
        openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("OpenCL"))
    except openmm.OpenMMException:
        return False
    return True


# The longest of the tests that CI runs. The README's command leaves them out, to stay under six minutes.
EXTENDED = re.compile(
    r"test_paper\.py|test_manual\.py::test_the_commands_run|(test_laws|test_force_fields)\.py.*\[particles"
    r"|(cross_pi|second_order|does_not_drift)\[particles|amoeba2018|ideal_gas_under_a_barostat"
    r"|killed_|survive_the_loss|disk_may_fill|closed_pipes|particle_solver_shows_only"
    r"|law_of_a_custom_penalty|barostat_counts_molecules|preconditioner_follows|stops_the_side_chains"
    r"|test_platforms\.py.*\[OpenCL|take_the_same_steps\[OpenCL|tuned_step_still_crosses|weights_restore_the_law"
    r"|test_each_line_has_rows|test_commands_run\[(tempering|conformers)|either_well\[0.05|prints_the_gain_of"
    r"|test_release_0_2_0.*particles|test_fit\.py.*(own_samples|knows_its)|particles/test_iteration"
    r"|test_samples_run\[free-energies|extends_and_analyzes.*particles"
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark the extended tests, and skip the OpenCL tests on a machine without it. In CI they must run."""
    for item in items:
        if EXTENDED.search(item.nodeid) and not item.get_closest_marker("slow"):
            item.add_marker(pytest.mark.extended)
    marked = [item for item in items if item.get_closest_marker("opencl")]
    if marked and not os.environ.get("CI") and not opencl_works():
        for item in marked:
            item.add_marker(pytest.mark.skip(reason="no working OpenCL platform"))


@pytest.fixture
def seeded_scripts(monkeypatch):
    """Give a seed to all that a user's script leaves to chance."""
    seeds = itertools.count(1)
    create, draw = openmm.Context.__init__, openmm.Context.setVelocitiesToTemperature

    def seeded(context, system, *others):
        for part in [*system.getForces(), others[0]] if isinstance(system, openmm.System) else ():
            if hasattr(part, "getRandomNumberSeed") and not part.getRandomNumberSeed():
                part.setRandomNumberSeed(next(seeds))
        create(context, system, *others)

    def drawn(context, temperature, seed=None):
        draw(context, temperature, seed or next(seeds))

    monkeypatch.setattr(openmm.Context, "__init__", seeded)
    monkeypatch.setattr(openmm.Context, "setVelocitiesToTemperature", drawn)
    np.random.seed(1)
    random.seed(1)


@pytest.fixture(params=["direct", "particles"])
def solver(request):
    """The name of a solver, for `support.driving.start`."""
    return request.param
