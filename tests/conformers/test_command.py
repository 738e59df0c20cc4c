"""The command, and the folder that it writes."""

import csv
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import mdtraj
import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import rdDistGeom, rdForceFieldHelpers, rdMolTransforms
from support.runs import error_of, run

from openmm_immp.conformers import batch
from openmm_immp.conformers.journal import Journal

OPTIONS = "--potential", "mmff94", "--seed", 1, "--error", 0.06, "--quiet"
LINES = "F[C@H](Cl)CF =1+1 <b>\nC1CC broken\nC[NH3+].[Cl-] ../salt\n"
STORED = Path(__file__).parents[1] / "data" / "conformers" / "version-1"


def rows_of(folder):
    with (folder / "populations.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    root = tmp_path_factory.mktemp("batch")
    (root / "list.smi").write_text(LINES.replace("[C@H]", "C"))
    assert run("conformers", root / "list.smi", *OPTIONS, "--workers", 1, "--output", root / "out") == 0
    return root / "list.smi", root / "out"


def test_each_line_has_rows_or_a_cause_and_names_stay_text(finished):
    *halide, broken, salt = rows_of(finished[1])
    assert [(row["molecule"], row["conformer"]) for row in halide] == [("'=1+1 <b>", n) for n in "123"]
    assert sum(float(row["population"]) for row in halide) == pytest.approx(1, abs=1e-5)
    assert "stereochemistry open at C1" in halide[0]["note"]
    assert (broken["population"], "ring is not closed" in broken["note"]) == ("", True)
    assert (salt["smiles"], salt["folder"], "without [Cl-]" in salt["note"]) == ("C[NH3+]", "0003-salt", True)
    for page in finished[1] / "index.html", finished[1] / halide[0]["folder"] / "report.html":
        assert "=1+1 &lt;b&gt;" in page.read_text(encoding="utf-8")


def test_the_structures_are_minima_for_rdkit_and_mdtraj_reads_the_samples(finished):
    rows = rows_of(finished[1])[:3]
    folder, energies = finished[1] / rows[0]["folder"], []
    for row, mol in zip(rows, Chem.SDMolSupplier(folder / "conformers.sdf", removeHs=False), strict=True):
        assert mol.GetProp("population") == row["population"]
        field = rdForceFieldHelpers.MMFFGetMoleculeForceField(
            mol, rdForceFieldHelpers.MMFFGetMoleculeProperties(mol)
        )
        energies.append(4.184 * field.CalcEnergy())
        field.Minimize()
        assert 4.184 * field.CalcEnergy() == pytest.approx(energies[-1], abs=0.03)
    assert np.subtract(energies, min(energies)) == pytest.approx(
        [float(row["energy_kj_mol"]) for row in rows], abs=0.02
    )
    frames = mdtraj.load(folder / "samples.dcd", top=folder / "topology.pdb")
    _, labels, weights = np.loadtxt(folder / "samples.csv", delimiter=",", skiprows=1).T
    trans = np.abs(mdtraj.compute_dihedrals(frames, [[2, 1, 3, 4]])[:, 0]) > 2 * np.pi / 3
    (label,) = set(labels[trans])
    assert weights @ trans == pytest.approx(float(rows[int(label) - 1]["population"]), abs=1e-5)


def test_a_folder_is_resumed_or_replaced_only_when_asked(finished, capfd, monkeypatch):
    source, folder = finished
    command, before = ("conformers", source, *OPTIONS, "--workers", 1, "--output"), rows_of(folder)
    assert "--resume" in error_of(capfd, *command, folder)
    assert "its temperature is 300" in error_of(capfd, *command, folder, "--resume", "--temperature", 350)
    assert "other files" in error_of(capfd, *command, folder.parent, "--force")
    monkeypatch.setattr(batch, "sample_record", None)
    assert run(*command, folder, "--resume") == 0
    assert rows_of(folder) == before


def test_a_lone_molecule_that_fails_is_an_error(tmp_path, capfd):
    command = "conformers", *OPTIONS, "--workers", 1, "--output", tmp_path / "out"
    assert "No such file" in error_of(capfd, *command, "absent.sdf")
    assert not (tmp_path / "out").exists()
    assert "ring is not closed" in error_of(capfd, *command, "C1CC")


def test_no_name_ends_a_record_of_the_structures(tmp_path):
    assert run("conformers", "O " + 7 * "$", *OPTIONS, "--workers", 1, "-o", tmp_path) == 0
    assert (tmp_path / "0001" / "conformers.sdf").read_text().count("$$$$") == 1


@pytest.mark.extended
def test_a_radical_with_no_lewis_structure_gets_no_smiles_of_another_molecule(tmp_path):
    pytest.importorskip("tblite")
    (tmp_path / "in.xyz").write_text("3\n0 2\nO 0 0 0\nO 1.33 0 0\nH -0.25 0.94 0\n")
    options = "--potential", "gfn2-xtb", "--seed", 1, "--workers", 1, "-o", tmp_path / "out"
    assert run("conformers", tmp_path / "in.xyz", *options) == 0
    assert rows_of(tmp_path / "out")[0]["smiles"] in ("", "[O]O")


def test_the_energy_of_a_pose_stands_beside_its_strain(tmp_path, capfd):
    mol, folder = Chem.AddHs(Chem.MolFromSmiles("FCCF")), tmp_path / "out"
    rdDistGeom.EmbedMolecule(mol, randomSeed=1)
    rdMolTransforms.SetDihedralDeg(mol.GetConformer(), 0, 1, 2, 3, 180)
    Chem.MolToMolFile(mol, tmp_path / "trans.mol")
    assert run("conformers", tmp_path / "trans.mol", *OPTIONS, "--workers", 1, "-o", folder) == 0
    _, trans = rows_of(folder)
    energy = float(trans["pose_energy_kj_mol"])
    assert 1 < energy == pytest.approx(float(trans["energy_kj_mol"]), abs=0.01)
    for text in capfd.readouterr().out, (folder / "0001-trans" / "report.html").read_text(encoding="utf-8"):
        assert f"{energy:.1f} kJ/mol above the lowest minimum" in text


def test_a_folder_of_the_first_version_opens(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "old")
    journal = Journal(folder / "0001-water" / "calls.bin")
    journal.close()
    assert len(journal.answers) > 100
    assert (
        run("conformers", "O water", "--potential", "mmff94", "--workers", 1, "-qo", folder, "--resume") == 0
    )
    assert json.loads((folder / "conformers.json").read_text())["seed"] == 7
    assert [row["population"] for row in rows_of(folder)] == ["1.0"]
    assert (
        run(
            "conformers",
            "O water",
            *OPTIONS[:2],
            "--max-calls",
            4000,
            "--workers",
            1,
            "-qo",
            folder,
            "--resume",
        )
        == 0
    )
    assert [(row["folder"], row["converged"]) for row in rows_of(folder)] == [("0001-water", "True")]


@pytest.mark.extended
def test_a_batch_on_two_processes_survives_a_kill(finished, tmp_path):
    arguments = ["conformers", finished[0], *OPTIONS, "--workers", 2, "--output", tmp_path / "out"]
    command = [sys.executable, "-m", "openmm_immp", *map(str, arguments)]
    with subprocess.Popen(command, start_new_session=True) as child:
        while not any(path.stat().st_size > 5000 for path in tmp_path.glob("out/*/calls.bin")):
            assert child.poll() is None
            time.sleep(0.02)
        os.killpg(child.pid, signal.SIGKILL)
    before = {path: path.read_bytes()[:4000] for path in tmp_path.glob("out/*/calls.bin")}
    assert run(*arguments, "--resume") == 0
    assert rows_of(tmp_path / "out") == rows_of(finished[1])
    for path, start in before.items():
        assert path.read_bytes() == (finished[1] / path.parent.name / path.name).read_bytes()
        assert path.read_bytes().startswith(start)


@pytest.mark.extended
def test_dask_takes_molecules_or_calls(finished, tmp_path):
    distributed = pytest.importorskip("distributed")
    pytest.importorskip("tblite")
    local = {"processes": False, "protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        remote = "--scheduler", cluster.scheduler_address, "--workers", 2
        assert run("conformers", finished[0], *OPTIONS, *remote, "-o", tmp_path / "batch") == 0
        water = "conformers", "O", "--potential", "gfn2-xtb", "--seed", 1, "--max-calls", 150, "-q"
        assert run(*water, *remote, "-o", tmp_path / "remote") == 0
    assert rows_of(tmp_path / "batch") == rows_of(finished[1])
    assert run(*water, "--workers", 1, "-o", tmp_path / "local") == 0
    assert rows_of(tmp_path / "remote") == rows_of(tmp_path / "local")
