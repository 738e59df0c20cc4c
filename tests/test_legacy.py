"""What release 0.1.0 stored opens and goes on, and its import paths still lead somewhere."""

import importlib
import json
import pickle
import runpy
from pathlib import Path

import numpy as np
import openmm
import pytest
from support.driving import Run, plain

from openmm_immp import IMMPIntegrator, legacy

FOLDER = Path(__file__).parent / "data" / "release-0.1.0"
RELEASE = runpy.run_path(str(FOLDER / "store.py"))
# OpenMM takes seconds to analyse the loops of the release's z-particle program with several steps a proposal.
CASES = [
    pytest.param(name, marks=[pytest.mark.slow] * (name == "particles-several")) for name in RELEASE["CASES"]
]


def xml(name, part):
    return openmm.XmlSerializer.deserialize((FOLDER / name / f"{part}.xml").read_text())


def expected(name, when):
    return json.loads((FOLDER / name / "expected.json").read_text())[when]


def run_of(system, integrator):
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
    return Run(integrator, context, 22 if system.getNumParticles() == 22 else 5)


def load(run, name, form):
    if form == "checkpoint":
        run.context.loadCheckpoint((FOLDER / name / "checkpoint.bin").read_bytes())
    else:
        run.context.setState(xml(name, "state"))


def assert_goes_on(run, name):
    """A deterministic run arrives where the release did, and any other stays healthy."""
    stored, variable = expected(name, "stored"), run.integrator.getGlobalVariableByName
    np.testing.assert_array_equal(run.positions, stored["positions"][: run.count])
    np.testing.assert_array_equal(run.velocities, stored["velocities"][: run.count])
    assert run.energies[1] == pytest.approx(plain(xml(name, "state").getKineticEnergy()))
    accepted = variable("immp_count0")
    assert accepted == stored["proposals"] - sum(stored["rejections"].values())
    run.step(24)
    later = expected(name, "later")
    assert sum(variable(f"immp_count{outcome}") for outcome in range(5)) == later["proposals"]
    assert variable("immp_count0") - accepted > 0.6 * (later["proposals"] - stored["proposals"])
    assert variable("immp_fault") == 0
    assert plain(run.context.getTime()) == pytest.approx(74 * plain(run.integrator.getStepSize()))
    if name.endswith("nve"):
        np.testing.assert_allclose(run.positions, later["positions"][: run.count], rtol=0, atol=1e-6)


@pytest.mark.parametrize("form", ["checkpoint", "state"])
@pytest.mark.parametrize("name", RELEASE["CASES"])
def test_the_old_script_loads_what_it_stored(name, form):
    run = run_of(*RELEASE["build"](name)[:2])
    load(run, name, form)
    assert run.integrator.getRejectionCounts() == expected(name, "stored")["rejections"]
    assert plain(run.integrator.computeSystemTemperature()) == pytest.approx(
        expected(name, "stored")["kelvin"]
    )
    assert_goes_on(run, name)


@pytest.mark.parametrize("form", ["checkpoint", "state"])
def test_the_stored_velocities_are_kept_under_the_same_penalty(solver, form):
    run = run_of(*RELEASE["build"](solver)[:2])
    load(run, solver, form)
    velocities = run.velocities
    run.integrator.setStepSize(1e-4)
    run.integrator.setFriction(0.01)
    run.step(1)
    np.testing.assert_allclose(run.velocities, velocities, rtol=0, atol=0.02)


@pytest.mark.parametrize("name", CASES)
def test_system_and_integrator_xml(name):
    run = run_of(xml(name, "system"), xml(name, "integrator"))
    load(run, name, "state")
    assert_goes_on(run, name)


def test_a_stored_system_takes_a_new_integrator():
    system = xml("direct-peptide", "system")
    run = run_of(system, IMMPIntegrator(300, 5, 0.016, system))
    load(run, "direct-peptide", "checkpoint")
    assert_goes_on(run, "direct-peptide")


@pytest.mark.parametrize("name", CASES)
def test_pickles(name):
    system, integrator = pickle.loads((FOLDER / name / "system-and-integrator.pickle").read_bytes())
    assert isinstance(integrator, IMMPIntegrator)
    assert plain(integrator.getTemperature()) == pytest.approx(300)
    run = run_of(*pickle.loads(pickle.dumps((system, integrator))))
    load(run, name, "checkpoint")
    with pytest.warns(RuntimeWarning, match="pickled by release 0.1.0"):
        assert_goes_on(run, name)


@pytest.mark.parametrize(
    "path",
    [
        "integrator.IMMPIntegrator",
        "watch.SystemWatch",
        "program.Options",
        "penalty.Penalty",
        "coordinate.Coordinate",
        "direct.bridge.Bridge",
        "faults.IntegrationError",
        "reporter.IMMPReporter",
    ],
)
def test_old_import_paths(path):
    module, _, name = path.rpartition(".")
    found = vars(importlib.import_module(f"openmm_immp.{module}"))[name]
    assert found.__name__ == legacy.RENAMED_CLASSES.get(name, name)
