"""The example scripts run, and report what they should."""

import re
import runpy
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.fixture
def run(monkeypatch, capsys, seeded_scripts):
    def output(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        runpy.run_path(str(EXAMPLES / name), run_name="__main__")
        return capsys.readouterr().out

    return output


def test_dipeptide(run):
    assert float(re.search(r"([\d.]+)% accepted", run("dipeptide.py"))[1]) > 90


def test_xtb_takes_one_gradient_a_step(run):
    pytest.importorskip("tblite")
    found = re.search(r"([\d.]+) gradients a step, ([\d.]+)% accepted", run("xtb.py", "--steps", "300"))
    assert 1 <= float(found[1]) < 1.05
    assert float(found[2]) > 80


@pytest.mark.ml
@pytest.mark.filterwarnings("ignore::UserWarning:torchani")
@pytest.mark.parametrize(
    ("name", "steps", "step", "accepted"),
    [("learned.py", 100, 32, 70), pytest.param("learned_in_water.py", 100, 32, 40, marks=pytest.mark.slow)],
)
def test_the_real_network_takes_long_steps(run, name, steps, step, accepted):
    found = re.search(r"([\d.]+)% accepted, ([\d.]+) fs a call", run(name, "--steps", str(steps)))
    assert float(found[1]) > accepted
    assert 0.85 * step < float(found[2]) <= step
