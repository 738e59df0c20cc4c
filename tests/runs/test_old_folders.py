"""Run folders that earlier releases wrote go on with the model that they were started with."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from support.runs import (
    DIPEPTIDE,
    FORCEFIELD,
    INPUTS,
    error_of,
    log_of,
    run,
    snapshot,
    summary_of,
    trajectory_of,
)

from openmm_immp.report.findings import examine
from openmm_immp.runs import sample
from openmm_immp.runs.choices import Choices
from openmm_immp.runs.folder import Run
from openmm_immp.runs.model import describe_model
from openmm_immp.runs.workers import ThisProcess

STORED = Path(__file__).parents[1] / "data" / "runs"
COMMANDS = {
    "version-1-particles": ["--alkane", 4, "--step-size", "30fs", "--steps", 40, "--solver", "particles"],
    "version-1-chains": ["--alkane", 5, "--steps", 100, "--chains", 2],
    "version-1-peptide": [DIPEPTIDE, "--forcefield", *FORCEFIELD, "--constraints", "HBonds", "--steps", 100],
    "version-2": ["--alkane", 5, "--steps", 100, "--chains", 2],
    "version-2-particles": ["--alkane", 4, "--step-size", "30fs", "--steps", 40, "--solver", "particles"],
    "version-2-peptide": [DIPEPTIDE, "--forcefield", *FORCEFIELD, "--constraints", "HBonds", "--steps", 100],
    "version-2-xtb": [INPUTS / "ethanol.sdf", "--potential", "gfn2-xtb", "--steps", 100],
}


@pytest.fixture(params=["version-1", *COMMANDS])
def folder(request, tmp_path):
    return shutil.copytree(STORED / request.param, tmp_path / request.param)


@pytest.mark.filterwarnings("ignore:a checkpoint comes from another release")
def test_it_extends_and_analyzes(folder):
    chain = "chain-1" if (folder / "chain-1").exists() else "."
    old, model, frames = summary_of(folder), describe_model(folder), trajectory_of(folder, chain).xyz
    inputs = {path: data for path, data in snapshot(folder).items() if path.stem in ("system", "penalty")}
    assert examine(Run.find(folder)).frames == old["frames"]
    scheme = "paper" if "version-1" in folder.name else "fast"
    new = sample(folder, steps=150, extend=True, executor=ThisProcess())
    np.testing.assert_array_equal(trajectory_of(folder, chain).xyz[: len(frames)], frames)
    np.testing.assert_array_equal(log_of(folder / chain)["step"], np.arange(10, 151, 10))
    assert (old["settings"] | {"steps": 150, "scheme": scheme}).items() <= new["settings"].items()
    assert new["acceptance"] == pytest.approx(old["acceptance"], abs=0.15)
    assert inputs.items() <= snapshot(folder).items()
    assert json.loads((folder / "run.json").read_text())["version"] == 3
    assert describe_model(folder) == model
    assert run("analyze", folder) == 0


@pytest.mark.parametrize("folder", COMMANDS, indirect=True)
def test_the_command_that_began_it_resumes_it(folder):
    manifest = (folder / "run.json").read_bytes()
    assert run("sample", *COMMANDS[folder.name], "--seed", 7, "--resume", "-q", "-o", folder) == 0
    assert (folder / "run.json").read_bytes() == manifest


@pytest.mark.parametrize("folder", ["version-2-xtb"], indirect=True)
def test_another_potential_does_not_resume_it(folder, capfd):
    command = ["sample", INPUTS / "ethanol.sdf", "--potential", "gfn1-xtb", "--resume", "-q", "-o", folder]
    assert "other System data" in error_of(capfd, *command)


@pytest.mark.parametrize("folder", ["version-1"], indirect=True)
def test_a_command_that_builds_another_model_today_is_refused(folder, capfd):
    """This butane is from a time when its System had a cutoff."""
    command = ["sample", "--alkane", 4, "--step-size", "30fs", "--resume", "-q", "-o", folder]
    assert "Leave the inputs out" in error_of(capfd, *command)
    assert describe_model(folder)["Cutoff"] == "1.4 nm, plain cutoff"


def test_a_time_that_was_rounded_down_still_resumes():
    stored = Choices(steps=100, step_size_ps=0.03).with_defaults().settle()
    assert Choices(steps=3.01).continuing(stored, extend=False) == stored
    assert Choices(steps=3.01).continuing(stored, extend=True).steps == 101


def test_its_model_is_read_from_its_files():
    assert describe_model(STORED / "version-1-peptide") == {
        "Force field": "a System of HarmonicBondForce, PeriodicTorsionForce, NonbondedForce, GBSAOBCForce, "
        "HarmonicAngleForce",
        "Solvent": "implicit (generalized Born, OBC)",
        "Box": "none",
        "Cutoff": "none",
        "Constraints": "12 bonds to hydrogen",
        "Step": "12 fs, friction 1/ps, the paper's scheme",
        "Penalty": "9 bonds, 29 torsions, 36 angles",
        "Ensemble": "NVT, 300 K",
    }
