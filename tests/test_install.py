"""The committed package installs outside the checkout, and the README's first command runs there."""

import os
import subprocess
import sys

import pytest
from support.manual import README, ROOT, blocks, split_commands

ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def check_result(folder, output):
    (report,) = folder.rglob("report.html")
    assert "Every population has an error of at most 0.03" in report.read_text(encoding="utf-8"), output
    assert (report.parent / "conformers.sdf").stat().st_size


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_first_command_runs_from_an_installed_package(source, tmp_path):
    programs, work = tmp_path / "venv" / "bin", tmp_path / "work"
    work.mkdir()

    def call(*words):
        done = subprocess.run(words, cwd=work, env=ENVIRONMENT, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    call(sys.executable, "-m", "venv", programs.parent)
    requirement = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        call(programs / "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, requirement)
        (requirement,) = tmp_path.glob("*.whl")
    call(programs / "pip", "install", requirement)
    call(programs / "pip", "install", "openmm-immp[xtb]")  # Only the extra is still missing.
    assert str(programs.parent) in call(
        programs / "python", "-c", "import openmm_immp as m; print(m.__file__)"
    )

    commands = [words for words in split_commands(blocks(README, "bash")[0]) if words[0] == "openmm-immp"]
    output = "".join(call(programs / "openmm-immp", *words[1:]) for words in commands)
    check_result(work, output)


@pytest.mark.slow
def test_the_first_command_runs_word_for_word_in_a_fresh_clone(tmp_path):
    subprocess.run(["git", "clone", "-q", ROOT, tmp_path], check=True)
    command = ["bash", "-ec", blocks(README, "bash")[0]]
    done = subprocess.run(command, cwd=tmp_path, env=ENVIRONMENT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    check_result(tmp_path / "runs", done.stdout)
