"""What release 0.2.0 stored opens and goes on, and its seeded runs are still the same runs."""

import json
import pickle
import runpy
from pathlib import Path

import numpy as np
import openmm
import pytest
from support.driving import Run

from openmm_immp import IMMPIntegrator

FOLDER = Path(__file__).parent / "data" / "release-0.2.0"
RELEASE = runpy.run_path(str(FOLDER / "store.py"))
pytestmark = [
    pytest.mark.filterwarnings("ignore::RuntimeWarning"),
    pytest.mark.parametrize("name", RELEASE["CASES"]),
]


def xml(name, part):
    return openmm.XmlSerializer.deserialize((FOLDER / name / f"{part}.xml").read_text())


def assert_is_at(name, when, context, integrator):
    """Another processor may round otherwise."""
    expected = json.loads((FOLDER / name / "expected.json").read_text())[when]
    found = RELEASE["observed"](context, integrator)
    np.testing.assert_allclose(found["positions"], expected["positions"], rtol=0, atol=1e-7)
    assert (found["proposals"], found["rejections"]) == (expected["proposals"], expected["rejections"])


def context_of(system, integrator):
    return openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))


def test_a_seeded_run_is_the_same(name):
    _, integrator, context = RELEASE["seeded"](name)
    assert_is_at(name, "stored", context, integrator)


@pytest.mark.parametrize("source", ["script", "pickle"])
def test_a_checkpoint_goes_on_as_it_did(name, source):
    if source == "script":
        system, integrator, _ = RELEASE["build"](name)
    else:
        old = pickle.loads((FOLDER / name / "system-and-integrator.pickle").read_bytes())
        system, integrator = pickle.loads(pickle.dumps(old))
    assert isinstance(integrator, IMMPIntegrator)
    context = context_of(system, integrator)
    context.loadCheckpoint((FOLDER / name / "checkpoint.bin").read_bytes())
    integrator.step(24)
    assert_is_at(name, "later", context, integrator)


def test_the_xml_goes_on(name):
    system, integrator = xml(name, "system"), xml(name, "integrator")
    if name.endswith("groups"):  # That release's XML copy refuses them too.
        integrator = IMMPIntegrator(300, 5, 0.016, system, **RELEASE["CASES"][name])
    integrator.setRandomNumberSeed(1)
    run = Run(integrator, context_of(system, integrator), system.getNumParticles())
    run.context.setState(xml(name, "state"))
    before = [integrator.getGlobalVariableByName(f"immp_count{outcome}") for outcome in range(5)]
    run.step(24)
    made = (
        np.array([integrator.getGlobalVariableByName(f"immp_count{outcome}") for outcome in range(5)])
        - before
    )
    assert made[0] > 0.4 * made.sum() > 0
    assert integrator.getGlobalVariableByName("immp_fault") == 0
