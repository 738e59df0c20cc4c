"""The commands, as a user runs them."""

import inspect
import os
import re
import shlex
import subprocess
import sys
from argparse import _SubParsersAction
from pathlib import Path

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit
from scipy.integrate import trapezoid
from support.runs import (
    BUTANE,
    DIPEPTIDE,
    FORCEFIELD,
    SYSTEMS,
    alkane,
    amber_files,
    error_of,
    log_of,
    run,
    snapshot,
    stored,
    summary_of,
    trajectory_of,
)

from openmm_immp import Penalty, runs, tuning
from openmm_immp.cli.options import build_parser
from openmm_immp.core.kernels import jit
from openmm_immp.models import PAPER_UNITS
from openmm_immp.report.wording import describe_estimate
from openmm_immp.runs.model import describe_model
from openmm_immp.runs.runner import ChainRunner
from openmm_immp.runs.settings import DEFAULT_STEP, SETTINGS
from openmm_immp.units import BOLTZMANN


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "openmm_immp", "sample", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "--step-size" in result.stdout
    assert not re.search(r"\| +(numpy|openmm|numba|scipy|mdtraj|matplotlib)$", result.stderr, re.MULTILINE)


def test_every_option_is_in_the_manual():
    manual = "".join(
        (SYSTEMS.parent / "docs" / page).read_text("utf-8") for page in ("cli.md", "conformers.md")
    )
    (commands,) = (action for action in build_parser()._actions if isinstance(action, _SubParsersAction))
    for command in commands.choices.values():
        for option in set(re.findall(r"--[a-z-]+[a-z]", " ".join(command._option_string_actions))):
            assert re.search(f"`{option}[ `]", manual), option


def test_every_setting_is_a_keyword_an_option_and_a_stored_key():
    keywords = {entry.keyword for entry in SETTINGS.values()}
    assert keywords <= inspect.signature(runs.sample).parameters.keys()
    assert keywords <= vars(build_parser().parse_args(["sample"])).keys()
    assert run("sample", *BUTANE, "--steps", 10, "-o", "run") == 0
    assert summary_of(Path("run"))["settings"].keys() == SETTINGS.keys()


def test_sample_writes_what_it_prints(capfd):
    assert run("sample", *BUTANE[:-1], "--time", "60 ps", "--output", "runs/my butane") == 0
    folder = Path("runs/my butane")
    out, err = capfd.readouterr()
    summary, log, trajectory = summary_of(folder), log_of(folder), trajectory_of(folder)
    assert (summary["format"], summary["version"], summary["complete"]) == ("openmm-immp summary", 1, True)
    assert summary["settings"]["platform"] == "Reference"
    assert trajectory.xyz.shape == (200, 4, 3)
    assert trajectory.topology.n_bonds == 3
    np.testing.assert_array_equal(log["step"], np.arange(10, 2001, 10))
    np.testing.assert_allclose(log["time_ps"], 0.03 * log["step"])
    assert log["accepted"].sum() + sum(summary["rejections"].values()) == 2000
    assert summary["acceptance"] == log["accepted"].sum() / 2000
    length = summary["observables"]["end_to_end_nm"]
    assert length["mean"] == pytest.approx(mdtraj.compute_distances(trajectory, [[0, 3]]).mean(), abs=1e-6)
    assert f"{summary['acceptance']:.1%}" in out
    assert f"End-to-end length  {describe_estimate(length, 'nm')}\n" in out
    for label, value in describe_model(folder).items():
        assert re.search(f"^{label} +{re.escape(value)}$", out, re.MULTILINE)
        assert re.search(f"^{label} +{re.escape(value)}$", err, re.MULTILINE)
    assert out.endswith("analyze 'runs/my butane'\n")
    assert "100%" in err

    system = openmm.XmlSerializer.deserialize((folder / "system.xml").read_text())
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    context.setPositions(trajectory.xyz[-1])
    energy = context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)
    assert log["potential_kj_per_mol"][-1] == pytest.approx(energy, abs=1e-2)


def test_the_sample_has_the_boltzmann_mean_energy():
    """Propane with rigid bonds has one harmonic angle. The control is a run 20% hotter."""
    force = next(force for force in alkane(3)[0].getForces() if isinstance(force, openmm.HarmonicAngleForce))
    rest, stiffness = (
        item.value_in_unit_system(unit.md_unit_system) for item in force.getAngleParameters(0)[3:]
    )
    angle = np.linspace(0, np.pi, 2001)
    energy = stiffness / 2 * (angle - rest) ** 2

    def expected(kelvin):
        weight = np.sin(angle) * np.exp(-energy / (BOLTZMANN * kelvin))
        return trapezoid(energy * weight) / trapezoid(weight)

    options = "--alkane 3 --steps 16000 --step-size 60fs --friction 8/ps --interval 4 --temperature 250K"
    assert run("sample", *options.split(), "--seed", 3, "-o", "run", "-q") == 0
    found = summary_of(Path("run"))["observables"]["potential_kj_per_mol"]
    assert abs(found["mean"] - expected(250)) < 3.5 * found["error"] < abs(found["mean"] - expected(300))


@pytest.fixture
def tunings(monkeypatch):
    """The results of every call of `tune`."""
    results = []
    tune = tuning.tune

    def recorded(*arguments, **options):
        results.append(tune(*arguments, **options))
        return results[-1]

    monkeypatch.setattr(tuning, "tune", recorded)
    return results


def test_tuning_is_the_default_and_is_not_repeated(tunings, capfd):
    command = ["sample", "--alkane", 5, "--interval", 200, "--seed", 1, "-o", "run"]
    assert run(*command, "--steps", 6000) == 0
    shown = capfd.readouterr().err
    assert run(*command, "--steps", 6200, "--extend") == 0
    (tuned,) = tunings
    assert tuned.forceCalls <= 600
    assert "Tuning, with at most 600 force calls" in shown
    assert f"{tuned.forceCalls}/600" in shown
    settings = summary_of(Path("run"))["settings"]
    assert settings["step_size_ps"] == tuned.stepSize.value_in_unit(unit.picosecond)
    assert settings["friction_per_ps"] == tuned.frictionCoeff.value_in_unit(unit.picosecond**-1)
    assert Penalty.load("run/penalty.json") == tuned.penalty
    assert len(log_of(Path("run"))) == 31


def test_a_run_given_as_a_time_spends_a_tenth_on_tuning_and_is_no_shorter(tunings):
    options = "--alkane 6 --time 1ns --equilibration 0 --interval 10ps --seed 1 -q -o run"
    assert run("sample", *options.split()) == 0
    settings = summary_of(Path("run"))["settings"]
    assert 0 < sum(tuned.forceCalls for tuned in tunings) <= settings["steps"] / 10
    assert settings["steps"] * settings["step_size_ps"] >= 1000


def test_a_run_too_short_for_tuning_takes_the_default_step_and_resumes(tunings):
    command = ["sample", "--alkane", 5, "--seed", 1, "-o", "run", "-q"]
    assert run(*command, "--steps", 50) == 0
    assert run(*command, "--steps", 60, "--extend") == 0
    assert tunings == []
    assert summary_of(Path("run"))["settings"]["step_size_ps"] == DEFAULT_STEP


def test_the_advice_of_tune_can_be_typed_into_sample(capfd):
    tune = ["tune", "--alkane", 6, "--force-calls", 1000, "--seed", 1, "-o", "my $penalty.json", "-q"]
    assert run(*tune) == 0
    out = capfd.readouterr().out
    advice = shlex.split(out.split("Sample with:")[1])
    assert (
        run("sample", "--alkane", 6, "--steps", 2000, "--interval", 100, "--seed", 1, "-o", "run", *advice)
        == 0
    )
    assert Penalty.load("run/penalty.json") == Penalty.load("my $penalty.json")
    promised = float(re.search(r"Acceptance +(\S+)%", out)[1]) / 100
    assert summary_of(Path("run"))["acceptance"] == pytest.approx(promised, abs=0.15)
    assert "--force-calls must be from" in error_of(capfd, *tune, "--force-calls", 1)
    assert "exists: use --force" in error_of(capfd, *tune)


def test_the_particle_solver_shows_only_the_atoms_and_resumes():
    command = ["sample", *BUTANE, "--solver", "particles", "--equilibration", 10]
    assert run(*command, "--steps", 80, "-o", "whole") == 0
    assert run(*command, "--steps", 40, "-o", "halves") == 0
    assert run("sample", "--extend", "--steps", 80, "-o", "halves") == 0
    assert stored(Path("halves")) == stored(Path("whole"))
    trajectory = trajectory_of(Path("whole"))
    assert trajectory.xyz.shape == (8, 4, 3)
    np.testing.assert_allclose(mdtraj.compute_distances(trajectory, [[0, 1], [2, 3]]), 0.154, atol=1e-5)
    assert summary_of(Path("whole"))["acceptance"] > 0.7
    assert run("analyze", "whole") == 0


def test_the_papers_model_brings_its_temperature():
    assert run("sample", *BUTANE, "--model", "paper", "--steps", 20, "-o", "run") == 0
    kelvin = PAPER_UNITS.temperature.value_in_unit(unit.kelvin)
    assert summary_of(Path("run"))["settings"]["temperature_k"] == kelvin


def test_a_force_field_and_its_serialized_system_give_one_trajectory():
    system = app.ForceField(*FORCEFIELD).createSystem(app.PDBFile(str(DIPEPTIDE)).topology)
    Path("system.xml").write_text(openmm.XmlSerializer.serialize(system))
    options = ["--step-size", "12fs", "--steps", 60, "--seed", 2, "-q"]
    assert run("sample", DIPEPTIDE, "--forcefield", *FORCEFIELD, *options, "-o", "first") == 0
    assert run("sample", DIPEPTIDE, "--system", "system.xml", *options, "-o", "second") == 0
    assert stored(Path("first")) == stored(Path("second"))
    assert summary_of(Path("first"))["acceptance"] > 0.7


def test_amber_files_are_sampled_on_the_cpu_platform():
    prmtop, coordinates = amber_files()
    options = (
        "--implicit-solvent obc2 --constraints hbonds --step-size 12fs --steps 50 --platform cpu --seed 1"
    )
    assert run("sample", prmtop, "--coordinates", coordinates, *options.split(), "-o", "run") == 0
    trajectory = trajectory_of(Path("run"))
    assert summary_of(Path("run"))["settings"]["platform"] == "CPU"
    assert summary_of(Path("run"))["acceptance"] > 0.7
    assert np.ptp(mdtraj.compute_distances(trajectory, [[0, 1]])) < 1e-5
    assert np.ptp(mdtraj.compute_distances(trajectory, [[1, 4]])) > 1e-3


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--alkane 1000000000 --steps 10", "--alkane must be from 2 to 1,000,000"),
        ("--alkane 1000 --molecules 1e6 --steps 10", "--molecules must be from 1 to 1,000"),
        ("--alkane 4 --steps 1e20", "to 10,000,000,000,000"),
        ("--alkane 4 --time 1e9ms", "more than the limit"),
        ("--alkane 4 --steps 1e12 --interval 1", "the number of frames"),
        ("--alkane 4 --steps 10 --chains 1e6", "the number of chains"),
        ("--alkane 4 --steps 0", "the length of the run"),
        ("--alkane 4 --steps 10 --interval 20", "longer than the run"),
        ("--alkane 4", "needs a length"),
        ("--alkane 4 --steps 10 --time 1ns", "not allowed with"),
        ("--alkane 4 --steps 10 --platform Abacus", "unknown platform 'Abacus': this machine has Reference"),
        ("--alkane 4 --steps 10 --platform-property Speed=9", "no property 'Speed'"),
        ("--alkane 4 --steps 10 --step-size 16", "as in 16fs"),
        ("--alkane 4 --steps 10 --step-size 300K", "'300K' is not a time"),
        ("--alkane 4 --steps 10 --temperature 0", "but is 0.0 (--temperature)"),
        ("--alkane 4 --steps 10 --steps-per-proposal 0", "(--steps-per-proposal)"),
        ("--alkane 4 --steps 10 --steps-per-proposal 4 --interval 10", "whole proposals, of 4 (--interval)"),
        ("--alkane 4 --steps 10 --pressure 1bar --dry-run", "only in a periodic box"),
        ("--alkane 4 --steps 10 --box 1,2", "one or three edges"),
        ("--alkane 4 --steps 10 --seed -1", "the seed must be"),
        ("--alkane 4 --steps 10 --cutoff 1nm", "--cutoff does not go with --alkane"),
        ("--alkane 4 --steps 10 --penalty none.json", "none.json: No such file"),
        ("missing.pdb --steps 10", "missing.pdb: No such file"),
        (". --steps 10", "Is a directory"),
        ("--steps 10", "nothing to sample"),
        ("--forcefield a.xml in.pdb --steps 10", "before --forcefield"),
        ("--resume", "holds no run to resume"),
    ],
)
def test_bad_options_are_refused_before_anything_is_written(capfd, words, cause):
    for more in [[]] if cause == "needs a length" else [[], ["--dry-run"]]:
        assert cause in error_of(capfd, "sample", *words.split(), "--output", "run", *more)
    assert not Path("run").exists()


def test_inputs_that_cannot_be_sampled_do_not_cost_the_old_run(capfd):
    assert run("sample", *BUTANE, "--steps", 20, "-o", "run") == 0
    before = snapshot(Path("run"))
    for force, cause in (
        (openmm.AndersenThermostat(300, 1), "AndersenThermostat"),
        (openmm.MonteCarloBarostat(1, 350), "barostat is set to 350 K"),
    ):
        system = alkane()[0]
        system.addForce(force)
        Path("system.xml").write_text(openmm.XmlSerializer.serialize(system))
        command = ["sample", SYSTEMS / "butane.pdb", "--system", "system.xml", *BUTANE[2:], "--steps", 20]
        assert cause in error_of(capfd, *command, "-o", "run", "--force")
        assert cause in error_of(capfd, *command, "--dry-run")
        assert "holds a run" in error_of(capfd, *command, "-o", "run", "--dry-run")
        assert snapshot(Path("run")) == before


@pytest.mark.parametrize("solver", ["direct", pytest.param("particles", marks=pytest.mark.slow)])
def test_a_run_that_accepts_nothing_stops_early_with_a_diagnosis(capfd, solver):
    more = ["--solver", solver]
    options = "--alkane 4 --bonds free --angles free --step-size 200fs --steps 1e9 --seed 1 -q -o run"
    assert run("sample", *options.split(), *more) == 1
    out, err = capfd.readouterr()
    assert out == ""
    assert re.match(r"openmm-immp: error: chain 0 was stopped: only \d of 100 proposals", err)
    assert "HarmonicBondForce" in err
    assert not summary_of(Path("run"))["complete"]
    assert describe_model(Path("run"))["Step"].startswith("200 fs")
    step = re.search(r"--step-size (\S+) works", err)[1]
    assert run("sample", *options.split(), *more, "--step-size", step, "--steps", 100, "--force") == 0


def test_a_failed_step_without_the_metropolis_test_names_the_options(capfd):
    options = "--alkane 6 --step-size 600fs --no-metropolis --steps 1000 --seed 1 -q -o run"
    assert "a smaller --step-size, or leave out --no-metropolis" in error_of(
        capfd, "sample", *options.split()
    )


def test_several_steps_a_proposal_and_no_metropolis_test():
    assert run("sample", *BUTANE, "--steps", 100, "--steps-per-proposal", 5, "-o", "several") == 0
    log = log_of(Path("several"))
    assert set(log["accepted"] + log["rejected_metropolis"]) == {2}
    assert log["mean_iterations"].min() >= 1
    assert "5 steps a proposal" in describe_model(Path("several"))["Step"]
    long_steps = ["sample", *BUTANE, "--steps", 300, "--angles", "free", "--step-size", "14fs"]
    assert run(*long_steps, "-o", "tested") == 0
    assert run(*long_steps, "--no-metropolis", "-o", "untested") == 0
    assert summary_of(Path("tested"))["acceptance"] < 1 == summary_of(Path("untested"))["acceptance"]
    assert "no Metropolis test" in describe_model(Path("untested"))["Ensemble"]


def test_inner_steps_spare_the_nonbonded_forces_and_allow_a_longer_step():
    """Free angles are unstable at 60 fs, and stable at the inner step."""
    command = ["sample", *BUTANE, "--alkane", 6, "--angles", "free", "--step-size", "60fs", "--steps", 100]
    assert run(*command, "-o", "single") == 1
    assert run(*command, "--inner-steps", 12, "-o", "multiple") == 0
    assert summary_of(Path("multiple"))["acceptance"] > 0.5


def test_a_pressure_is_openmms_barostat_at_the_temperature_of_the_run():
    command = ["sample", *BUTANE, "--molecules", 5, "--temperature", "350K", "--steps", 200]
    assert run(*command, "--pressure", "10MPa", "-o", "option") == 0
    assert describe_model(Path("option"))["Ensemble"] == "NPT, 350 K, 100 bar"
    assert len(set(trajectory_of(Path("option")).unitcell_volumes)) > 1
    system, *rest = alkane(4, 5)
    system.addForce(openmm.MonteCarloBarostat(100, 350))
    settings = {"steps": 200, "stepSize": 0.03, "temperature": 350, "seed": 7, "interval": 10}
    runs.sample("force", system, *rest, **settings)
    assert describe_model(Path("force"))["Ensemble"] == "NPT, 350 K, 100 bar"
    assert stored(Path("force")) == stored(Path("option"))
    with pytest.raises(ValueError, match="a barostat of its own"):
        runs.sample("both", system, *rest, **settings, pressure=1)


def test_compiling_is_announced_only_when_it_happens(capfd, monkeypatch):
    assert run("sample", *BUTANE, "--steps", 20, "-o", "compiled") == 0
    capfd.readouterr()
    assert run("sample", *BUTANE[:-1], "--steps", 20, "-o", "cached") == 0
    assert "ompiling" not in capfd.readouterr().err
    try_proposal = ChainRunner.try_proposal

    def compiling_first(sampler):
        for callback in jit.compiling:
            callback("first")
            callback("second")
        try_proposal(sampler)

    monkeypatch.setattr(ChainRunner, "try_proposal", compiling_first)
    assert run("sample", *BUTANE[:-1], "--steps", 20, "-o", "anew") == 0
    err = capfd.readouterr().err
    assert err.count("Compiling the solver") == 1
    assert "part 2: second" in err
    assert jit.compiling == []


def test_closed_pipes_lose_neither_the_run_nor_its_report():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "openmm_immp", "sample", *map(str, BUTANE[:-1]), "--steps", "200"]
    status = subprocess.run([*command, "--report", "-o", "run"], stdout=writer, stderr=writer).returncode
    os.close(writer)
    assert status == 0
    assert summary_of(Path("run"))["complete"]
    assert Path("run/report.html").read_text(encoding="utf-8").rstrip().endswith("</html>")
