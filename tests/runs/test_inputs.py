"""Users' files, as they are really saved, and as they get broken."""

import gzip
import io
import re
from pathlib import Path

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app, unit
from scipy.io import netcdf_file
from support.runs import DIPEPTIDE, FORCEFIELD, SYSTEMS, alkane, amber_files, error_of

from openmm_immp import createAlkanePositions, createAlkaneTopology
from openmm_immp.runs.inputs import Inputs, in_nanometers
from openmm_immp.runs.readers import text as text_module
from openmm_immp.runs.readers.sources import Source, load
from openmm_immp.runs.readers.structures import read_structure

BUTANE = SYSTEMS / "butane.pdb"
SAVED_AS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-8-sig")),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n  \n")).encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(**options):
    return Inputs.of(*load(Source(**options)))


def saved(text, name="input.pdb"):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return Path(name)


def as_text(writer, topology, positions):
    text = io.StringIO()
    writer.writeFile(topology, positions, text)
    return text.getvalue()


def without_conect(text):
    return re.sub(r"CONECT.*\n", "", text)


def dipeptide_mmcif():
    pdb = app.PDBFile(str(DIPEPTIDE))
    return as_text(app.PDBxFile, pdb.topology, pdb.positions)


def refusal(capfd, *arguments):
    return error_of(capfd, "sample", *arguments, "--steps", 10, "--step-size", "1fs", "-o", "run")


@pytest.mark.parametrize("kind", ["pdb", "mmcif", "amber", "system", "forcefield"])
def test_however_a_file_is_saved_it_reads_the_same(kind):
    prmtop, coordinates = amber_files()
    obc = Path(app.__file__).parent / "data" / FORCEFIELD[1]
    texts = {
        "pdb": lambda: {"file": (SYSTEMS / "isooctane.pdb").read_text()},
        "mmcif": lambda: {"file": as_text(app.PDBxFile, *alkane(6)[1:3])},
        "amber": lambda: {"file": prmtop.read_text(), "coordinates": coordinates.read_text()},
        "system": lambda: {"file": BUTANE.read_text(), "system": openmm.XmlSerializer.serialize(alkane()[0])},
        "forcefield": lambda: {"file": DIPEPTIDE.read_text(), "forcefield": obc.read_text()},
    }[kind]()

    def fingerprints(save, name):
        options = {key: saved(save(text), name.format(key)) for key, text in texts.items()}
        if kind == "forcefield":
            options["forcefield"] = [FORCEFIELD[0], str(options["forcefield"])]
        return read(**options).fingerprints()

    clean = fingerprints(str.encode, "{}")
    Path("mes données").mkdir()
    for way in ["gzip", "blank lines"] if kind == "forcefield" else SAVED_AS:
        assert fingerprints(SAVED_AS[way], "mes données/é {}.DAT") == clean, way


def test_a_remark_in_a_legacy_code_page_does_no_harm():
    data = "REMARK   résolution 1.5 Å\n".encode("cp1252") + BUTANE.read_bytes()
    assert read(file=saved(data)).fingerprints() == read(file=BUTANE).fingerprints()


def test_mmcif_and_pdb_give_one_system():
    from_pdb = read(file=DIPEPTIDE, forcefield=FORCEFIELD)
    from_mmcif = read(file=saved(dipeptide_mmcif(), "A.CIF"), forcefield=FORCEFIELD)
    np.testing.assert_allclose(from_mmcif.positions, from_pdb.positions, atol=1e-9)
    assert from_mmcif.layout["bonds"] == from_pdb.layout["bonds"]
    assert from_mmcif.system().getNumForces() == from_pdb.system().getNumForces()


@pytest.mark.parametrize("writer", [app.PDBFile, app.PDBxFile])
def test_the_first_of_several_models_is_taken(writer):
    _, topology, positions, _ = alkane(5)
    text = io.StringIO()
    writer.writeHeader(topology, text)
    writer.writeModel(topology, positions, text, modelIndex=1)
    writer.writeModel(topology, positions * 2, text, modelIndex=2)
    if writer is app.PDBFile:
        writer.writeFooter(topology, text)
    single = saved(as_text(writer, topology, positions), "single")
    assert read(file=saved(text.getvalue())).fingerprints() == read(file=single).fingerprints()


@pytest.mark.parametrize("name", ["butane", "isooctane", "hectane", "hexane-liquid"])
def test_an_alkane_without_conect_gets_its_bonds_from_distances(name):
    path = SYSTEMS / f"{name}.pdb"
    assert "CONECT" in path.read_text()
    assert read(file=saved(without_conect(path.read_text()))).fingerprints() == read(file=path).fingerprints()


def test_molecules_split_by_a_triclinic_box_are_found_and_made_whole():
    topology = createAlkaneTopology(8, 10)
    box = np.array([[3.0, 0, 0], [0.9, 3.0, 0], [-0.6, 0.8, 3.0]])
    topology.setPeriodicBoxVectors(box * unit.nanometer)
    whole = in_nanometers(createAlkanePositions(topology)) + 0.5
    wrapped = whole @ np.linalg.inv(box) % 1 @ box
    bonds = np.array([[a.index, b.index] for a, b in topology.bonds()])
    assert np.linalg.norm(np.subtract(*wrapped[bonds.T]), axis=1).max() > 1
    found = read(file=saved(without_conect(as_text(app.PDBFile, topology, wrapped * unit.nanometer))))
    assert found.layout["bonds"] == bonds.tolist()
    np.testing.assert_allclose(
        np.subtract(*found.positions[bonds.T]), np.subtract(*whole[bonds.T]), atol=5e-4
    )


def test_atoms_of_one_name_and_a_placeholder_cell():
    text = re.sub(r"(HETATM.{6}).{4}", r"\1 C  ", without_conect((SYSTEMS / "hectane.pdb").read_text()))
    found = read(
        file=saved("CRYST1    1.000    1.000    1.000  90.00  90.00  90.00 P 1           1\n" + text)
    )
    assert found.system_xml == read(file=SYSTEMS / "hectane.pdb").system_xml


def test_hydrogens_are_left_out_of_an_alkane_and_an_alkene_is_refused(capfd):
    def ethane(hydrogens):
        topology = app.Topology()
        residue = topology.addResidue("UNL", topology.addChain())
        turns = np.arange(hydrogens) * 2 * np.pi / hydrogens
        positions = [[0, 0, 0.077], [0, 0, -0.077]]
        positions += [
            [0.103 * np.cos(turn), 0.103 * np.sin(turn), z] for z in (0.113, -0.113) for turn in turns
        ]
        for symbol in "CC" + "H" * 2 * hydrogens:
            topology.addAtom(symbol, app.Element.getBySymbol(symbol), residue)
        return saved(as_text(app.PDBFile, topology, np.array(positions) * unit.nanometer))

    np.testing.assert_allclose(read(file=ethane(3)).positions, [[0, 0, 0.077], [0, 0, -0.077]])
    assert "has 3 bonds, so this is no alkane" in refusal(capfd, ethane(2))


def test_options_reach_the_system():
    prmtop, coordinates = amber_files("alanine-dipeptide-explicit")
    options = {"cutoff": 0.9, "constraints": "HBonds", "hydrogen_mass": 1.5}
    system = load(Source(file=prmtop, coordinates=coordinates, **options)).system
    nonbonded = next(force for force in system.getForces() if isinstance(force, openmm.NonbondedForce))
    assert nonbonded.getNonbondedMethod() == openmm.NonbondedForce.PME
    assert nonbonded.getCutoffDistance() == 0.9 * unit.nanometer
    assert system.getParticleMass(0) == 1.5 * unit.dalton
    assert system.getNumConstraints() == 12 + system.getNumParticles() - 22
    box = app.AmberInpcrdFile(str(coordinates)).boxVectors
    np.testing.assert_allclose(in_nanometers(system.getDefaultPeriodicBoxVectors()), in_nanometers(box))


def test_a_crystal_cell_is_ignored_in_implicit_solvent():
    cell = "CRYST1   30.000   30.000   30.000  90.00  90.00  90.00 P 1           1\n"
    with_cell = read(file=saved(cell + DIPEPTIDE.read_text()), forcefield=FORCEFIELD)
    assert with_cell.layout["box"] is None
    assert not with_cell.system().usesPeriodicBoundaryConditions()


def test_a_force_field_file_finds_its_includes_and_may_precede_what_it_needs():
    Path("fields").mkdir()
    saved(f'<ForceField><Include file="{FORCEFIELD[0]}"/></ForceField>', "fields/inner.xml")
    saved('<ForceField><Include file="inner.xml"/></ForceField>', "fields/outer.xml")
    found = read(file=DIPEPTIDE, forcefield=[FORCEFIELD[1], "fields/outer.xml"]).system()
    assert any(isinstance(force, openmm.GBSAOBCForce) for force in found.getForces())
    assert any(isinstance(force, openmm.PeriodicTorsionForce) for force in found.getForces())


def test_amber_coordinates_in_netcdf():
    prmtop, coordinates = amber_files()
    expected = read(file=prmtop, coordinates=coordinates).positions
    with netcdf_file("restart.ncrst", "w", version=2) as file:
        file.createDimension("atom", 22)
        file.createDimension("spatial", 3)
        file.createVariable("coordinates", "d", ("atom", "spatial"))[:] = 10 * expected
    np.testing.assert_allclose(read(file=prmtop, coordinates=Path("restart.ncrst")).positions, expected)


@given(st.floats(0, 1))
def test_a_pdb_file_cut_anywhere_is_refused(share):
    text = (SYSTEMS / "isooctane.pdb").read_text().rstrip()
    with pytest.raises(ValueError, match=r"truncated|holds no atoms"):
        read_structure(text[: int(share * (len(text) - 1))], Path("cut.pdb"))


@pytest.mark.parametrize("share", [0.3, 0.62, 0.97])
def test_truncated_files_are_named(capfd, share):
    def cut(data):
        return saved(data[: int(share * len(data))], "cut")

    prmtop, coordinates = amber_files()
    system = openmm.XmlSerializer.serialize(alkane()[0])
    for arguments in (
        lambda: [cut(gzip.compress(BUTANE.read_bytes()))],
        lambda: [cut(as_text(app.PDBxFile, *alkane(40)[1:3]))],
        lambda: [prmtop, "--coordinates", cut(coordinates.read_text())],
        lambda: [cut(prmtop.read_text()), "--coordinates", coordinates, "--implicit-solvent", "OBC2"],
        lambda: [BUTANE, "--system", cut(system)],
    ):
        assert re.search("cut .*truncated", refusal(capfd, *arguments()))


def test_what_does_not_fit_is_named(capfd):
    prmtop, _ = amber_files()
    system = saved(openmm.XmlSerializer.serialize(alkane(5)[0]), "system.xml")
    integrator = saved(openmm.XmlSerializer.serialize(openmm.VerletIntegrator(1)), "verlet.xml")
    for arguments, cause in (
        ([BUTANE, "--forcefield", *FORCEFIELD], r"No template found for residue .*ALK"),
        ([DIPEPTIDE, "--forcefield", "amber00.xml"], "amber00.xml"),
        ([DIPEPTIDE], "is no alkane, so it needs"),
        ([BUTANE, "--system", system], "atom counts differ: system.xml has 5, and .*butane.pdb has 4"),
        ([prmtop, "--coordinates", BUTANE], "atom counts differ: .*prmtop has 22, and .*butane.pdb has 4"),
        ([prmtop], "--coordinates"),
        ([BUTANE, "--system", integrator], "VerletIntegrator, not a System"),
        ([system], "with --system"),
        ([saved("", "empty")], "empty is empty"),
        ([saved(bytes(range(256)), "binary")], "not a text file"),
        ([saved("a shopping list", "list")], "holds no atoms"),
    ):
        assert re.search(cause, refusal(capfd, *arguments))


def test_a_file_that_unpacks_past_the_limit_is_refused(capfd, monkeypatch):
    monkeypatch.setattr(text_module, "MAX_FILE_BYTES", 10**6)
    assert "more than the limit" in refusal(capfd, saved(gzip.compress(b" " * 3_000_000)))
