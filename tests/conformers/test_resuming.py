"""Stored work is found again, and is never taken for other work or lost to it."""

import csv
import shutil
import warnings
from pathlib import Path

import pytest
from ase.calculators.mixing import LinearCombinationCalculator
from rdkit import Chem
from support.rotor import SMILES, Rotor
from support.runs import run

from openmm_immp.conformers import batch, sampleConformers
from openmm_immp.conformers.places import assign_folders, owners_in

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


def folders_in_table(folder):
    with (folder / "populations.csv").open(encoding="utf-8", newline="") as file:
        return [row["folder"] for row in csv.DictReader(file)]


def files_of(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}


def test_settings_that_are_left_out_are_the_stored_ones(folder, monkeypatch):
    before = files_of(folder)
    with pytest.warns(UserWarning, match="A budget below 250 calls"):
        sampleConformers("O a", "mmff94", output=folder)
    monkeypatch.setattr(batch, "sample_record", None)
    resume(folder, "O a")
    for name in "conformers.json", "populations.csv", "0001-a/result.json", "0001-a/calls.bin":
        assert (folder / name).read_bytes() == before[Path(name)]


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


def test_a_molecule_is_found_wherever_its_line_has_moved(folder, monkeypatch):
    monkeypatch.setattr(batch, "sample_record", None)
    resume(folder, "C1CC broken", "O a")
    assert folders_in_table(folder) == ["", "0001-a"]


def test_a_line_that_changes_its_molecule_leaves_the_old_one_whole(folder, capfd):
    before = files_of(folder / "0001-a")
    with warnings.catch_warnings(action="default", category=UserWarning):
        resume(folder, "S a")
    assert "not in its table: 0001-a" in capfd.readouterr().err
    assert folders_in_table(folder) == ["0002-a"]
    assert files_of(folder / "0001-a") == before


@pytest.mark.parametrize(
    ("owners", "lines", "folders", "others"),
    [
        ({"0001-a": "x", "0002-b": "y"}, "zc xa yb", "0001-c 0001-a 0002-b", ""),
        ({"0002-a": "x"}, "xa xa", "0001-a 0002-a", ""),
        ({"0002-a": "x", "0003-a": "x"}, "xa xa xa", "0001-a 0002-a 0003-a", ""),
        ({"0003-a": "x", "0004-a": "x", "0005-a": "x"}, "xa xa", "0003-a 0004-a", "0005-a"),
        ({"0001-a": "x"}, "xb xa", "0001-b 0001-a", ""),
        ({"0001-a": "x", "0002-b": "y"}, "ya xb", "0003-a 0004-b", ""),
        ({"0001-A": "x", "0002-a": "y"}, "za", "0003-a", "0001-A 0002-a"),
        ({"0001-a": None, "0003-b": None}, "xa yb", "0001-a 0002-b", "0003-b"),
    ],
)
def test_each_line_gets_a_folder_of_its_own(tmp_path, owners, lines, folders, others):
    """A line is a letter for its identity and one for its name."""
    for name, owner in owners.items():
        (tmp_path / name).mkdir()
        (tmp_path / name / ("identity.txt" if owner else "calls.bin")).write_text(owner or "")
    identities, names = zip(*lines.split(), strict=True)
    for _ in range(2):  # The second time is after a kill.
        found = assign_folders(tmp_path, owners_in(tmp_path), list(names), dict(enumerate(identities)))
        assert found == (folders.split(), others.split())
    assert sorted(map(str, owners_in(tmp_path).values())) == sorted(map(str, owners.values()))


@pytest.mark.parametrize("name", ["a", ""])
def test_a_second_molecule_is_refused_the_output_of_the_first(folder, name):
    mol, before = Chem.MolFromSmiles("S"), files_of(folder)
    mol.SetProp("_Name", name)
    with pytest.raises(ValueError, match="holds another molecule"):
        sampleConformers(mol, "mmff94", error=0.2, output=folder)
    assert files_of(folder) == before


def test_a_budget_that_changes_the_fit_is_told_before_and_after(folder):
    assert "a larger one can use few of these calls" in (folder / "populations.csv").read_text()
    with pytest.warns(UserWarning, match=r"Only \d\d? of the 1\d\d stored calls could be used"):
        resumed = sampleConformers("O a", "mmff94", maxCalls=400, output=folder)
    assert "stored calls could be used" in (folder / "populations.csv").read_text()
    fresh = sampleConformers("O a", "mmff94", 350, 0.1, maxCalls=400, seed=1)
    assert (fresh.weights.tolist(), fresh.notes) == (resumed.weights.tolist(), ())
    assert sampleConformers("O a", "mmff94", maxCalls=4000, output=folder).notes == ()
