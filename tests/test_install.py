"""The committed package installs outside the checkout, and the README's first command runs there."""

import os
import subprocess
import sys

import pytest
from support.manual import README, ROOT, blocks, split_commands


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_first_command_runs_from_an_installed_package(source, tmp_path):
    programs, work = tmp_path / "venv" / "bin", tmp_path / "work"
    work.mkdir()
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def call(*words):
        done = subprocess.run(words, cwd=work, env=environment, capture_output=True, text=True)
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
    (report,) = work.rglob("report.html")
    assert "Every population has an error of at most 0.03" in report.read_text(encoding="utf-8"), output
    assert (report.parent / "conformers.sdf").stat().st_size
