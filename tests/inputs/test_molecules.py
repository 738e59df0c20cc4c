"""Small molecules from SDF, MOL2 and XYZ, on quantum and learned potentials."""

import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from openmm import app, unit
from rdkit import Chem
from rdkit.Chem import AllChem
from support.runs import (
    DIPEPTIDE,
    INPUTS,
    SYSTEMS,
    energy_of,
    frames_stored,
    model_of,
    refusal_of,
    run,
    saved,
    stored,
    summary_of,
    wait_until,
)
from tblite.interface import Calculator

from openmm_immp import potentials
from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load
from openmm_immp.runs import sample
from openmm_immp.runs.folder import Run
from openmm_immp.runs.model import describe_model
from openmm_immp.runs.workers import ThisProcess

XTB = ["--potential", "gfn2-xtb"]
WATER = "3\n\nO 0 0 0\nH 0.96 0 0\nH -0.24 0.93 0\n"
HYDROXYL = "2\n{}\nO 0 0 0\nH 0 0 0.97\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def embedded(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    return mol


def loaded(path, **options):
    return load(Source(file=path, potential="gfn2-xtb", **options))


def tblite_energy(mol, charge=0, spin=0):
    numbers = np.array([atom.GetAtomicNum() for atom in mol.GetAtoms()])
    calculator = Calculator("GFN2-xTB", numbers, mol.GetConformer().GetPositions() * 1.8897261, charge, spin)
    calculator.set("verbosity", 0)
    return float(calculator.singlepoint().get("energy")) * 2625.49964


def bonds_of(topology):
    return sorted((*sorted((bond[0].index, bond[1].index)), bond.order) for bond in topology.bonds())


@pytest.mark.parametrize("ending", ["sdf", "mol2", "xyz"])
def test_each_format_gives_the_energy_of_tblite_and_the_bonds(ending):
    mol = Chem.MolFromMolFile(str(INPUTS / "ethanol.sdf"), removeHs=False)
    found = loaded(saved((INPUTS / f"ethanol.{ending}").read_text(), "no ending"))
    assert energy_of(found.system, found.positions) == pytest.approx(tblite_energy(mol), abs=1e-3)
    pairs = sorted((*sorted((bond.GetBeginAtomIdx(), bond.GetEndAtomIdx())), 1) for bond in mol.GetBonds())
    assert bonds_of(found.topology) == pairs


@pytest.mark.parametrize(
    ("smiles", "charge", "spin"), [("CC(=O)[O-]", -1, 0), ("C[CH2]", 0, 1), ("[CH2]", 0, 2)]
)
def test_an_sdf_file_brings_its_charge_and_spin(smiles, charge, spin):
    mol = embedded(smiles)
    found = loaded(saved(Chem.MolToMolBlock(mol, forceV3000=True)))
    assert found.origin.startswith(f"GFN2-xTB, charge {charge}, {spin} unpaired")
    assert energy_of(found.system, found.positions) == pytest.approx(
        tblite_energy(mol, charge, spin), abs=1e-2
    )


def test_an_xyz_file_with_an_odd_electron_asks_for_charge_or_spin(capfd):
    path = saved(HYDROXYL.format(""))
    assert re.search("--charge.*--spin", refusal_of(capfd, path, *XTB))
    assert "one less than the multiplicity" in refusal_of(capfd, path, *XTB, "--spin", 2)
    radical, anion = model_of(capfd, path, *XTB, "--spin", 1), model_of(capfd, path, *XTB, "--charge", -1)
    assert radical["Potential"] == "GFN2-xTB, charge 0, 1 unpaired electron"
    assert anion["Energy"] != radical["Energy"]
    assert model_of(capfd, saved(HYDROXYL.format("charge=-1")), *XTB) == anion


def test_a_mol2_file_may_have_gaff_types_and_brings_its_charge():
    text = (INPUTS / "ethanol.mol2").read_text()
    gaff = text.replace("C.3", "c3").replace("O.3", "oh").replace(" H    ", " hc   ")
    assert [atom.element.symbol for atom in loaded(saved(gaff)).topology.atoms()] == list("CCOHHHHHH")
    ethoxide = (
        re.sub(r" +9 HO .*\n| +8 +3 +9 1\n", "", text).replace(" 9 8 1", " 8 7 1").replace("-0.68", "-1.26")
    )
    assert "charge -1" in loaded(saved(ethoxide)).origin


@pytest.mark.parametrize("smiles", ["c1ccccc1", "CCCC", "CC=CC", "OCCO"])
def test_heavy_atoms_alone_are_refused_where_no_bond_orders_complete_them(capfd, smiles):
    path = saved(Chem.MolToXYZBlock(Chem.RemoveHs(embedded(smiles))))
    assert "lack hydrogens" in refusal_of(capfd, path, *XTB)


def test_a_drawing_gets_hydrogens_and_a_conformer_of_its_enantiomer():
    drawing = Chem.MolFromSmiles("C[C@H](O)F")
    with pytest.warns(UserWarning, match="lacks 5 hydrogens|flat drawing") as caught:
        found = loaded(saved(Chem.MolToMolBlock(drawing)))
    assert len(caught) == 2
    built = Chem.AddHs(Chem.MolFromSmiles("CC(O)F"))
    conformer = Chem.Conformer(9)
    conformer.SetPositions(10 * found.positions)
    built.AddConformer(conformer)
    Chem.AssignStereochemistryFrom3D(built)
    assert Chem.MolToSmiles(Chem.RemoveHs(built)) == Chem.MolToSmiles(drawing)


def test_a_peptide_keeps_its_residues_on_a_potential():
    topology = loaded(DIPEPTIDE).topology
    assert [residue.name for residue in topology.residues()] == ["ACE", "ALA", "NME"]
    assert topology.getNumBonds() == 21


def test_the_ibuprofen_is_the_s_enantiomer():
    mol = Chem.MolFromMolFile(str(SYSTEMS / "ibuprofen.sdf"))
    assert Chem.MolToInchiKey(mol) == "HEFNNWSXXWATRW-JTQLQIEISA-N"


@pytest.mark.parametrize(
    ("module", "potential", "extra"),
    [("rdkit", "gfn2-xtb", "rdkit"), ("tblite.interface", "gfn2-xtb", "xtb"), ("openmmml", "ani1ccx", "ml")],
)
def test_a_missing_extra_is_named(capfd, monkeypatch, module, potential, extra):
    monkeypatch.setitem(sys.modules, module, None)
    assert f'pip install ".[{extra}]"' in refusal_of(capfd, INPUTS / "ethanol.sdf", "--potential", potential)


def test_what_does_not_fit_is_named(capfd):
    for arguments, cause in (
        ([INPUTS / "ethanol.sdf"], "needs --potential"),
        ([INPUTS / "ethanol.sdf", *XTB, "--constraints", "HBonds"], "--constraints does not go with"),
        ([INPUTS / "ethanol.sdf", *XTB, "--inner-steps", 2], "(--inner-steps)"),
        ([saved(WATER.replace("O", "Qq"), "element"), *XTB], "Qq is no element"),
        ([saved(WATER.replace("3", "2", 1), "count"), *XTB], "the 2 atoms that its first line says"),
        ([SYSTEMS / "hexane-liquid.pdb", *XTB], "--box none"),
    ):
        assert cause in refusal_of(capfd, *arguments)


def test_forces_that_are_not_the_gradient_are_refused(capfd, monkeypatch):
    evaluate = potentials.TightBinding.evaluate

    def per_angstrom(potential, positions):
        energy, forces = evaluate(potential, positions)
        return energy, forces / 10

    monkeypatch.setattr(potentials.TightBinding, "evaluate", per_angstrom)
    assert "not the gradient of its energy" in refusal_of(capfd, saved(WATER), *XTB)


@pytest.mark.filterwarnings("error:.* has no energy")  # The minimizer's first trial has none.
def test_a_frame_at_every_step_costs_no_further_evaluation(monkeypatch):
    model, evaluate, calls = loaded(saved(WATER)), potentials.TightBinding.evaluate, []

    def counted(potential, positions):
        calls.append(positions)
        return evaluate(potential, positions)

    monkeypatch.setattr(potentials.TightBinding, "evaluate", counted)
    totals = []
    for steps in (20, 120):
        calls.clear()
        settings = {"steps": steps, "stepSize": 0.008, "interval": 1, "equilibration": 0, "seed": 1}
        sample(f"run{steps}", *model[:3], **settings, executor=ThisProcess())
        totals.append(len(calls))
    assert 100 <= totals[1] - totals[0] <= 115


def test_the_folder_keeps_elements_bonds_and_orders():
    options = ["--steps", 10, "--seed", 1, "-q", "-o", "run"]
    assert run("sample", saved(Chem.MolToXYZBlock(embedded("C=O"))), *XTB, *options) == 0
    assert bonds_of(Run.find(Path("run")).topology) == [(0, 1, 2), (0, 2, 1), (0, 3, 1)]
    pdb = app.PDBFile("run/topology.pdb").topology
    assert ([atom.element.symbol for atom in pdb.atoms()], pdb.getNumBonds()) == (list("COHH"), 3)
    assert describe_model(Path("run"))["Potential"].startswith("GFN2-xTB")
    assert summary_of(Path("run"))["acceptance"] >= 0.5


def test_two_chains_killed_in_mid_run_lose_nothing():
    path = saved(WATER)
    settings = {"steps": 200, "stepSize": 0.008, "interval": 2, "seed": 1, "chains": 2}
    sample("whole", *loaded(path)[:3], **settings, executor=ThisProcess())
    script = "from openmm_immp import cli; from openmm_immp.runs import sampling\n"
    script += "sampling.SEGMENT_SECONDS = 0.005; cli.main()"
    options = "--steps 200 --step-size 8fs --interval 2 --seed 1 --chains 2 -q -o killed"
    with subprocess.Popen([sys.executable, "-c", script, "sample", path, *XTB, *options.split()]) as process:
        try:
            wait_until(lambda: frames_stored(Path("killed")) > 0 or process.poll() is not None)
        finally:
            process.kill()
    assert 0 < frames_stored(Path("killed")) < 100
    path.unlink()
    assert sample("killed", resume=True, executor=ThisProcess())["complete"]
    for chain in "chain-0", "chain-1":
        assert stored(Path("killed", chain)) == stored(Path("whole", chain))


@pytest.mark.ml
def test_ani_gives_torchanis_energy_resumes_and_takes_no_charge(capfd):
    import torch
    import torchani

    path = INPUTS / "ethanol.sdf"
    found = load(Source(file=path, potential="ani1ccx"))
    species = torch.tensor([[atom.element.atomic_number for atom in found.topology.atoms()]])
    network = torchani.models.ANI1ccx(periodic_table_index=True).double()
    hartrees = network((species, torch.tensor(10 * found.positions[None]))).energies.item()
    assert energy_of(found.system, found.positions) == pytest.approx(2625.49964 * hartrees, abs=0.02)
    sample("run", *found[:3], steps=20, stepSize=12 * unit.femtosecond, seed=1)
    assert Path("run/system.xml").stat().st_size < 2000
    assert sample("run", steps=30, extend=True)["acceptance"] > 0.6
    assert "no account of --charge" in refusal_of(capfd, path, "--potential", "ani1ccx", "--charge", 2)
    assert "unknown --potential" in refusal_of(capfd, path, "--potential", "b3lyp")
