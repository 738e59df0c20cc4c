"""Coordinates in any order give the same molecule, or a refusal that names the atoms."""

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import app
from support.runs import FORCEFIELD, INPUTS, amber_files, energy_of, saved

from openmm_immp.inputs.model import in_nanometers
from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load

pytestmark = pytest.mark.filterwarnings("ignore:.*matched by name")
PRMTOP, INPCRD = amber_files()
TOPOLOGY = app.AmberPrmtopFile(str(PRMTOP)).topology
ATOMS = list(TOPOLOGY.atoms())
POSITIONS = in_nanometers(app.AmberInpcrdFile(str(INPCRD)).positions).round(3)
LINES = {
    "pdb": "ATOM  {n:5} {name:<4} {res:>3} A{id:4}    {X:8.3f}{Y:8.3f}{Z:8.3f}  1.00  0.00{symbol:>12}",
    "gro": "{id:5}{res:<5}{name:>5}{n:5}{x:8.3f}{y:8.3f}{z:8.3f}",
    "crd": "{n:5}{id:5} {res:<4} {name:<4}{X:10.5f}{Y:10.5f}{Z:10.5f} A    {id:<4}   0.00000",
}
FRAMES = {"pdb": "{}\nEND\n", "gro": "title\n22\n{}\n0 0 0\n", "crd": "* title\n*\n   22\n{}\n"}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def written(kind, order, rename=lambda atom: atom.name):
    lines = []
    for n, atom in enumerate((ATOMS[index] for index in order), 1):
        point = POSITIONS[atom.index]
        fields = dict(zip("xyzXYZ", [*point, *10 * point], strict=True))
        residue = {"res": atom.residue.name, "id": atom.residue.index + 1}
        lines.append(
            LINES[kind].format(n=n, name=rename(atom), symbol=atom.element.symbol, **residue, **fields)
        )
    return saved(FRAMES[kind].format("\n".join(lines)), f"moved.{kind}")


def positions_from(path):
    return load(Source(file=PRMTOP, coordinates=path)).positions


@settings(max_examples=15)
@given(st.permutations(range(22)), st.sampled_from(list(LINES)))
def test_atoms_in_any_order_are_matched_by_name(order, kind):
    np.testing.assert_allclose(positions_from(written(kind, order)), POSITIONS, atol=1e-9)


@settings(max_examples=10)
@given(st.permutations(range(22)), st.sampled_from(list(LINES)))
def test_hydrogens_of_other_names_go_to_the_atoms_that_they_are_near(order, kind):
    path = written(kind, order, lambda atom: f"HX{atom.index}" if atom.name[0] == "H" else atom.name)
    system = app.AmberPrmtopFile(str(PRMTOP)).createSystem()
    assert energy_of(system, positions_from(path)) == pytest.approx(energy_of(system, POSITIONS), abs=1e-6)


def test_the_same_order_stays_when_the_names_are_another_programs():
    swapped = {"CA": "CB", "CB": "CA", "HB1": "HB2", "HB2": "HB1"}
    for rename in (lambda atom: swapped.get(atom.name, atom.name)), (lambda atom: atom.element.symbol):
        np.testing.assert_allclose(positions_from(written("gro", range(22), rename)), POSITIONS, atol=1e-9)


def test_another_order_is_told_and_another_molecule_is_refused():
    with pytest.warns(UserWarning, match="lists 22 atoms in another order"):
        positions_from(written("gro", range(21, -1, -1)))
    with pytest.raises(ValueError, match="its atom 11 is SG, where the topology has CB of ALA"):
        positions_from(written("gro", range(22), lambda atom: "SG" if atom.name == "CB" else atom.name))


def test_files_with_no_names_are_refused_by_their_bonds_or_masses():
    order = [*range(8), 10, 9, 8, *range(11, 22)]
    rows = ["".join(f"{x:12.7f}" for x in row) for row in 10 * POSITIONS[order].reshape(-1, 6)]
    with pytest.raises(ValueError, match=r"same order.*bonds are torn.*\(C[AB] of ALA"):
        positions_from(saved("\n".join(["title", "22", *rows, ""]), "moved.inpcrd"))
    system = saved(
        openmm.XmlSerializer.serialize(app.AmberPrmtopFile(str(PRMTOP)).createSystem()), "system.xml"
    )
    for moved, cause in (order, "bonds are torn"), ([1, 0, *range(2, 22)], "would have a mass of 1.01"):
        with pytest.raises(ValueError, match=cause):
            load(Source(file=written("pdb", moved), system=system))


def test_an_extra_point_outside_water_is_refused():
    head, flag, rest = PRMTOP.read_text().partition("%FLAG MASS")
    prmtop = saved(head + flag + rest.replace("1.00800000E+00", "0.00000000E+00", 1), "extra.prmtop")
    with pytest.raises(ValueError, match=r"atom 1 .* has no mass"):
        load(Source(file=prmtop, coordinates=INPCRD))


def test_implicit_solvent_has_its_surface_term_in_every_format():
    charmm = {"file": INPUTS / "ethanol.psf", "coordinates": INPUTS / "ethanol.crd"}
    charmm["forcefield"] = [str(INPUTS / "ethanol.rtf"), str(INPUTS / "ethanol.prm")]
    for source in (
        Source(file=PRMTOP, coordinates=INPCRD, implicit_solvent="GBn2"),
        Source(**charmm, implicit_solvent="GBn2"),
        Source(file=written("pdb", range(22)), forcefield=[FORCEFIELD[0], "implicit/gbn2.xml"]),
    ):
        found = load(source)
        (force,) = (each for each in found.system.getForces() if isinstance(each, openmm.CustomGBForce))
        terms = [force.getEnergyTermParameters(index)[0] for index in range(force.getNumEnergyTerms())]
        assert sum(term.startswith("28.3919551*") for term in terms) == 1
