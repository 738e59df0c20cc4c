"""Settings and fixtures for all tests."""

import os

# Tests run side by side, and their systems are too small to gain from threads.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENMM_CPU_THREADS"):
    os.environ.setdefault(variable, "1")

import openmm  # noqa: E402
import pytest  # noqa: E402
from hypothesis import settings  # noqa: E402

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def opencl_works():
    system = openmm.System()
    system.addParticle(1.0)
    try:
        openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("OpenCL"))
    except openmm.OpenMMException:
        return False
    return True


def pytest_collection_modifyitems(items):
    """Skip the OpenCL tests on a machine without it. In CI they must run."""
    marked = [item for item in items if item.get_closest_marker("opencl")]
    if marked and not os.environ.get("CI") and not opencl_works():
        for item in marked:
            item.add_marker(pytest.mark.skip(reason="no working OpenCL platform"))


@pytest.fixture(params=["direct", "particles"])
def solver(request):
    """The name of a solver, for `support.driving.start`."""
    return request.param
