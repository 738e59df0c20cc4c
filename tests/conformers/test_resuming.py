"""Stored work is found again, and is never taken for other work or lost to it."""

import json
import shutil
from pathlib import Path

import pytest
from ase.calculators.mixing import LinearCombinationCalculator
from support.rotor import SMILES, Rotor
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


def test_a_calculator_is_known_by_its_answers_within_noise(tmp_path):
    def sample(scale, last, **options):
        calculator = LinearCombinationCalculator([Rotor(last=last, stop=InterruptedError)], [scale])
        sampleConformers(SMILES, calculator, seed=1, output=tmp_path, **options)

    with pytest.raises(InterruptedError):
        sample(1, last=8)
    before = files_of(tmp_path)
    with pytest.raises(ValueError, match="does not repeat a stored call"):
        sample(1.01, last=1, error=0.2)
    assert files_of(tmp_path) == before
    with pytest.raises(InterruptedError):
        sample(1 + 1e-5, last=1)
