"""Every command on the pages about the command line runs."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
from support.runs import INPUTS, SYSTEMS, run

from openmm_immp.runs import preparation

SHORTER = {"--steps": "10", "--force-calls": "500", "--seconds": "1"}


def commands_of(page):
    text = (SYSTEMS.parent / "docs" / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```bash\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    return [shlex.split(line) for line in "".join(blocks).replace("\\\n", "").splitlines()]


def shortened(words):
    """The same command, for a moment of sampling."""
    short = []
    for option, word in zip([None, *words], words, strict=False):
        if option == "--time":
            number, suffix = re.fullmatch(r"(\d+)(\w+)", word).groups()
            short.append(f"{int(number) / (2000 if suffix == 'ns' else 100)}{suffix}")
        else:
            short.append(SHORTER.get(option, word))
    return short


@pytest.mark.parametrize("page", ["cli.md", "runs.md"])
def test_the_commands_run(page, tmp_path, monkeypatch):
    shutil.copytree(INPUTS, tmp_path, dirs_exist_ok=True)
    (tmp_path / "systems").symlink_to(SYSTEMS)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(preparation, "MINIMIZER_ITERATIONS", 5)
    commands = commands_of(page)
    assert commands
    for program, *words in commands:
        assert program == "openmm-immp"
        seeded = ["--seed", 1] if words[0] != "analyze" else []
        assert run(*shortened(words), *seeded) == 0, words
        if "--report" in words:
            assert Path(words[words.index("--output") + 1], "report.html").exists()
