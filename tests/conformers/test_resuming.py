"""Stored work is found again, and is never taken for other work or lost to it."""

import json
import shutil
from pathlib import Path

import pytest
from support.runs import run

from openmm_immp.conformers import batch, sampleConformers

OPTIONS = "--potential", "mmff94", "--workers", 1, "--quiet"
SETTINGS = "--seed", 1, "--error", 0.1, "--max-calls", 200, "--temperature", 350, "--charge", 0


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    path = tmp_path_factory.mktemp("finished")
    assert run("conformers", "O a", *OPTIONS, *SETTINGS, "-o", path) == 0
    return path


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "out")


def resume(folder, *arguments):
    assert run("conformers", *arguments, *OPTIONS, "--resume", "-o", folder) == 0


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_settings_that_are_left_out_are_the_stored_ones(folder, monkeypatch):
    before = (folder / "conformers.json").read_text(), files_of(folder / "0001-a")
    sampleConformers("O a", "mmff94", output=folder)
    monkeypatch.setattr(batch, "sample_record", None)
    resume(folder, "O a")
    assert (folder / "conformers.json").read_text() == before[0]
    assert (folder / "0001-a" / "calls.bin").read_bytes() == before[1][Path("calls.bin")]
    assert json.loads(before[0])["max_calls"] == 200
