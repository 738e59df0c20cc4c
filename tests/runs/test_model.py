"""The model follows from what the files hold, and where that leaves doubt the user is asked."""

import re
from pathlib import Path

import numpy as np
import pytest
from openmm import app, unit
from support.runs import (
    DIPEPTIDE,
    FORCEFIELD,
    SYSTEMS,
    amber_files,
    as_text,
    model_of,
    refusal_of,
    run,
    saved,
    solvated_dipeptide,
    summary_of,
)

from openmm_immp.inputs.environment import void_share

DATA = Path(app.__file__).parent / "data"
AMBER = ["--forcefield", FORCEFIELD[0]]
IN_WATER = [*AMBER, "tip3p.xml"]
CELL = "CRYST1   31.000   24.000   27.000  90.00  90.00  90.00 P 21 21 21    4\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def crystal():
    return saved(CELL + DIPEPTIDE.read_text(), "crystal.pdb")


@pytest.fixture
def solvated():
    return saved(solvated_dipeptide(2.1), "solvated.pdb")


def test_letters_in_a_path_make_no_solvent_implicit(capfd, solvated):
    water = saved((DATA / "tip3p.xml").read_bytes(), "jobconfig/implicit/tip3p.xml")
    options = ["--constraints", "HBonds", "--hydrogen-mass", "3Da", "--switch-distance", "9A"]
    model = model_of(capfd, solvated, *AMBER, water, *options, "--steps", 100, "--pressure", "1atm")
    waters = solvated.read_text().count(" O   HOH")
    assert {label: model[label] for label in model if label not in ("Penalty", "Energy")} == {
        "Force field": "amber99sbildn.xml, tip3p.xml",
        "Solvent": f"{waters} explicit waters",
        "Box": "periodic, 2.100 x 2.100 x 2.100 nm",
        "Cutoff": "1 nm, PME, switched from 0.9 nm",
        "Constraints": "rigid water, 12 bonds to hydrogen; hydrogens of 3 Da",
        "Step": "4 fs, friction 1/ps",
        "Ensemble": "NPT, 300 K, 1.01325 bar",
        "Atoms": str(22 + 3 * waters),
    }


@pytest.mark.parametrize("name", ["amber99_obc.xml", "implicit/gbn2.xml"], ids=["a force", "a script"])
def test_an_implicit_solvent_is_found_under_any_name(capfd, crystal, name):
    model = model_of(capfd, crystal, *AMBER, saved((DATA / name).read_bytes(), "born.xml"))
    assert model["Solvent"].startswith("implicit (generalized Born")
    assert model["Box"] == model["Cutoff"] == "none"


def test_a_dry_molecule_with_a_crystals_cell_is_ambiguous(capfd, crystal):
    message = refusal_of(capfd, crystal, *AMBER)
    assert re.search("empty, as a crystal's.*--nonbonded NoCutoff.*--nonbonded PME", message)
    assert model_of(capfd, crystal, *AMBER, "--nonbonded", "NoCutoff") == model_of(capfd, DIPEPTIDE, *AMBER)
    assert (
        model_of(capfd, crystal, *AMBER, "--nonbonded", "PME")["Box"] == "periodic, 3.100 x 2.400 x 2.700 nm"
    )


def test_a_few_crystal_waters_fill_no_cell(capfd):
    lines = solvated_dipeptide(2.1).splitlines(keepends=True)
    first = next(number for number, line in enumerate(lines) if "HOH" in line)
    assert "empty" in refusal_of(capfd, saved("".join(lines[: first + 30])), *IN_WATER)


def test_a_liquid_fills_its_box():
    pdb = app.PDBFile(str(SYSTEMS / "hexane-liquid.pdb"))
    positions = pdb.getPositions(asNumpy=True).value_in_unit(unit.nanometer)
    box = np.array(pdb.topology.getPeriodicBoxVectors().value_in_unit(unit.nanometer))
    assert void_share(positions, box) < 0.05
    ball = 4 / 3 * np.pi * 0.45**3
    assert void_share(np.zeros((1, 3)), np.eye(3)) == pytest.approx(1 - ball, abs=0.03)


def test_a_lone_alkane_with_a_cell_is_ambiguous(capfd):
    path = saved(CELL + (SYSTEMS / "butane.pdb").read_text())
    assert "--box none for vacuum, or --box file" in refusal_of(capfd, path)
    assert model_of(capfd, path, "--box", "none") == model_of(capfd, SYSTEMS / "butane.pdb")
    assert model_of(capfd, path, "--box", "file")["Box"].startswith("periodic, 3.100")


def test_bulk_water_needs_a_box(capfd, solvated):
    path = saved(re.sub("CRYST1.*\n", "", solvated.read_text()))
    assert re.search("waters and no box.*--box.*--nonbonded NoCutoff", refusal_of(capfd, path, *IN_WATER))
    assert "--nonbonded PME needs a box" in refusal_of(capfd, path, *IN_WATER, "--nonbonded", "PME")
    assert model_of(capfd, path, *IN_WATER, "--box", "21x21x21A") == model_of(capfd, solvated, *IN_WATER)


def test_explicit_and_implicit_solvent_together_are_ambiguous(capfd, solvated):
    prmtop, coordinates = amber_files("alanine-dipeptide-explicit")
    for arguments in (
        [solvated, *IN_WATER, "implicit/obc2.xml"],
        [solvated, *IN_WATER, "amber99_obc.xml"],
        [prmtop, "--coordinates", coordinates, "--implicit-solvent", "OBC2"],
    ):
        assert re.search(
            "explicit waters, and .* implicit solvent.*--nonbonded", refusal_of(capfd, *arguments)
        )


@pytest.mark.parametrize("angstroms", [1.20, 1.33, 1.39])
def test_a_multiple_bond_without_hydrogens_is_no_alkane(capfd, angstroms):
    topology = app.Topology()
    residue = topology.addResidue("BUE", topology.addChain())
    for number in range(1, 5):
        topology.addAtom(f"C{number}", app.element.carbon, residue)
    points = np.array([[-0.75, 1.3, 0], [0, 0, 0], [angstroms, 0, 0], [angstroms + 0.75, -1.3, 0]])
    path = saved(as_text(app.PDBFile, topology, points * unit.angstrom))
    assert f"C2-C3 is {angstroms:.2f} A long" in refusal_of(capfd, path)


def test_a_box_too_small_for_the_cutoff_names_one_that_fits(capfd):
    path = saved(solvated_dipeptide(1.6))
    cutoff = re.search(r"--cutoff (\S+) or less", refusal_of(capfd, path, *IN_WATER))[1]
    assert model_of(capfd, path, *IN_WATER, "--cutoff", cutoff)["Cutoff"] == "0.8 nm, PME"


def test_an_atom_left_without_mass_is_named(capfd):
    prmtop, coordinates = amber_files()
    for arguments in [DIPEPTIDE, *AMBER], [prmtop, "--coordinates", coordinates]:
        message = refusal_of(capfd, *arguments, "--hydrogen-mass", "6Da")
        assert "--hydrogen-mass leaves atom CH3 of ACE 1 without mass" in message


def test_a_four_site_water_model_gets_its_sites(capfd, solvated):
    three = model_of(capfd, solvated, *IN_WATER)
    four = model_of(capfd, solvated, *AMBER, "tip4pew.xml")
    assert four["Solvent"] == three["Solvent"]
    assert int(four["Atoms"].replace(",", "")) == int(three["Atoms"]) + int(three["Solvent"].split()[0])


@pytest.mark.slow
def test_too_long_a_step_in_water_stops_the_run(capfd, solvated):
    options = "--steps 300 --step-size 60fs --equilibration 0 --seed 1 -q -o run"
    assert run("sample", solvated, *IN_WATER, *options.split()) == 1
    assert re.search(r"of 100 proposals.*Diagnosis.*--step-size \S+ works", capfd.readouterr().err, re.DOTALL)
    assert not summary_of(Path("run"))["complete"]
