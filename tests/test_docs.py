"""The manual's code samples run, and its links lead somewhere."""

import doctest
import re
from pathlib import Path

import pytest

import openmm_immp.penalty.penalty

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def samples(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if samples(page)], ids=lambda page: page.name)
def test_samples_run(page, tmp_path, monkeypatch):
    (tmp_path / "systems").symlink_to(ROOT / "systems")
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "__main__"}
    for sample in samples(page):
        exec(compile(sample, page.name, "exec"), namespace)
    assert len(namespace) > 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_docstring_examples():
    failed, attempted = doctest.testmod(openmm_immp.penalty.penalty)
    assert failed == 0 < attempted


def test_every_public_name_is_in_the_reference():
    reference = (ROOT / "docs" / "interface.md").read_text(encoding="utf-8")
    names = list(openmm_immp.__all__)
    for cls in (openmm_immp.IMMPIntegrator, openmm_immp.Penalty):
        names += [name for name in vars(cls) if not name.startswith("_")]
    assert [name for name in names if name not in reference] == []


def test_ci_runs_the_test_command_of_the_readme():
    (command,) = [
        line for line in PAGES[0].read_text(encoding="utf-8").splitlines() if "bin/pytest -n" in line
    ]
    assert command in (ROOT / ".ci" / "run").read_text().splitlines()
