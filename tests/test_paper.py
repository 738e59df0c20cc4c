"""The quick mode of every script in examples/paper, against the paper's claims and closed forms."""

import importlib
from pathlib import Path

import numpy as np
import pytest

FOLDER = Path(__file__).parents[1] / "examples" / "paper"


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(FOLDER)
    return importlib.import_module


@pytest.fixture
def quick(script, tmp_path, capsys):
    def run(name):
        arguments = ["--quick", "--output", str(tmp_path)]
        tables = script("presentation").main(script(name).experiment, name, arguments)
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
        assert capsys.readouterr().out.count("\n|") > sum(map(len, tables))
        return tables

    return run


def sigmas(estimate, expected):
    return abs(estimate.value - float(expected)) / estimate.error


def test_one_percent_is_rejected_at_the_papers_sampling_steps(script):
    reduced, steps = script("reduced"), script("butane_sampling").STEPS

    def rejected(nu, dt, proposals):
        run = reduced.Run(reduced.butane(nu), dt, friction=10)
        run.integrator.step(300)
        run.integrator.resetStatistics()
        run.integrator.step(proposals)
        return 1 - run.integrator.getAcceptanceRate()

    for nu, dt in steps.items():
        assert 0.005 < rejected(nu, dt, 10_000) < 0.016, nu
    assert rejected(0, steps[1.0], 2000) > 0.03  # The step is too long without its penalty.


def test_butane_critical_steps(quick):
    (rows,) = quick("butane_steps")
    assert len(rows) == 12
    for row in rows:
        here, paper = row["here"], row["paper"]
        assert here.error < 0.05 * here.value, row
        assert abs(here.value - paper.value) < max(0.15 * paper.value, 2 * paper.error) + 2 * here.error, row


def test_butane_passes_from_verlet_to_rattle(quick):
    (rows,) = quick("butane_dynamics")
    verlet, *_, heavy, rattle = rows
    assert verlet["strongest ω"] == pytest.approx(verlet["ω of the angles' small oscillation"], rel=0.04)
    assert heavy["strongest ω"] == pytest.approx(rattle["strongest ω"], rel=0.01)
    assert rattle["strongest ω"] == pytest.approx(2 * np.sqrt(4 * 20), rel=0.08)  # twice the torsion's
    fast = "share of the variance above ω = 25"
    assert verlet[fast] > 0.4
    assert heavy[fast] < 0.02


def test_orders_of_convergence(quick):
    (rows,) = quick("butane_orders")
    assert [row["fitted order"] for row in rows] == pytest.approx([2, -2, 2], abs=0.2)


def test_butane_length_is_exact_unless_angles_are_rigid(quick):
    (exact, *flexible, rattle), _ = quick("butane_sampling")
    for row in flexible:
        assert sigmas(row["mean"], exact["mean"].value) < 3.5
        assert sigmas(row["deviation"], exact["deviation"].value) < 3.5
    assert sigmas(rattle["deviation"], exact["deviation"].value) > 5


def test_alkanes_keep_slow_frequencies_and_lose_fast_ones(quick):
    ((verlet, immp),) = quick("alkane_dynamics")
    assert immp["ω below which 50% lies"] == pytest.approx(verlet["ω below which 50% lies"], rel=0.25)
    assert immp["ω below which 99% lies"] < 0.8 * verlet["ω below which 99% lies"]


def test_the_gain_in_step_grows_with_the_chain(quick):
    ((short, long),) = quick("alkane_steps")
    assert long["gain"].value > 2 * short["gain"].value > 2
    assert long["Verlet"].value < short["Verlet"].value


def test_decane_is_exact_and_decorrelates_sooner(quick):
    (exact, *runs), (decane,) = quick("alkane_sampling")
    for row in runs:
        assert sigmas(row["mean length"], exact["mean length"].value) < 3.5
    assert decane["gain"].value > 1.2


def test_stiff_limit(quick):
    (soft, stiff), (effective, naive) = quick("stiff_limit")
    for column in ("Verlet's critical step / ε", "IMMP's critical step"):
        assert stiff[column].value == pytest.approx(soft[column].value, rel=0.35)
    for row in (soft, stiff):
        assert row["acceptance"] > 0.97
        assert row["largest energy error, NVE"] < 1
    for row in (soft, stiff, effective, naive):
        assert sigmas(row["⟨L²⟩"], row["exact"]) < 3.5
    assert sigmas(stiff["⟨L²⟩"], effective["exact"]) < 3.5
    assert sigmas(stiff["⟨L²⟩"], naive["exact"]) > 5


def test_harmonic_chain(quick, script):
    bounds, errors, (*distances, limit) = quick("harmonic_chain")
    for row in bounds:
        assert float(row["largest stable step"]) == pytest.approx(float(row["paper"]), rel=0.02)
    for row in errors:
        assert sigmas(row["mean"], row["paper's mean"]) < 3.5
        assert sigmas(row["variance"], row["paper's variance"]) < 3.5
    for row in distances:
        for nu_bar in (0.1, 0.01, 0.001):
            exact = script("harmonic_chain").exact_distance(row["N"], nu_bar)
            assert row[f"ν̄ = {nu_bar}"] == pytest.approx(exact, rel=0.1)
    assert limit["ν̄ = 0.001"] < 0.1 * limit["ν̄ = 0.1"]


def test_the_page_shows_every_experiment():
    page = (FOLDER / "README.md").read_text(encoding="utf-8")
    names = [
        path.stem for path in FOLDER.glob("*.py") if "def experiment(" in path.read_text(encoding="utf-8")
    ]
    assert len(names) == 9
    for name in names:
        assert f"/figures/{name}.png)" in page
        assert (FOLDER.parents[1] / "docs" / "figures" / f"{name}.png").exists()
