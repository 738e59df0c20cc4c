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
from support.runs import DIPEPTIDE, FORCEFIELD, INPUTS, SYSTEMS, alkane, amber_files, as_text, error_of, saved

from openmm_immp import createAlkanePositions, createAlkaneTopology
from openmm_immp.inputs import text as text_module
from openmm_immp.inputs.model import Inputs, in_nanometers
from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load

BUTANE = SYSTEMS / "butane.pdb"
SAVED_AS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.replace("\n", "\r\n").encode("utf-8-sig")),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n  \n")).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(**options):
    return Inputs.of(*load(Source(**options)))


def text_of(name):
    return (INPUTS / name).read_text()


def without_conect(text):
    return re.sub(r"CONECT.*\n", "", text)


def dipeptide_mmcif():
    pdb = app.PDBFile(str(DIPEPTIDE))
    return as_text(app.PDBxFile, pdb.topology, pdb.positions)


def refusal(capfd, *arguments):
    return error_of(capfd, "sample", *arguments, "--steps", 10, "--step-size", "1fs", "-o", "run")


@pytest.mark.parametrize(
    "kind", ["pdb", "mmcif", "amber", "system", "forcefield", "gromacs", "charmm", "sdf", "mol2", "xyz"]
)
def test_however_a_file_is_saved_it_reads_the_same(kind):
    prmtop, coordinates = amber_files()
    obc = Path(app.__file__).parent / "data" / FORCEFIELD[1]
    texts = {
        "pdb": lambda: {"file": (SYSTEMS / "isooctane.pdb").read_text()},
        "mmcif": lambda: {"file": as_text(app.PDBxFile, *alkane(6)[1:3])},
        "amber": lambda: {"file": prmtop.read_text(), "coordinates": coordinates.read_text()},
        "system": lambda: {"file": BUTANE.read_text(), "system": openmm.XmlSerializer.serialize(alkane()[0])},
        "forcefield": lambda: {"file": DIPEPTIDE.read_text(), "forcefield": obc.read_text()},
        "gromacs": lambda: {"file": text_of("topol.top"), "coordinates": text_of("conf.gro")},
        "charmm": lambda: {
            "file": text_of("ethanol.psf"),
            "coordinates": text_of("ethanol.crd"),
            "forcefield": text_of("ethanol.prm"),
        },
    }.get(kind, lambda: {"file": text_of(f"ethanol.{kind}")})()
    others = {
        "gromacs": {"box": "none", "include_dir": INPUTS},
        **{name: {"potential": "gfn2-xtb"} for name in ("sdf", "mol2", "xyz")},
    }.get(kind, {})

    def fingerprints(save, name):
        options = {key: saved(save(text), name.format(key)) for key, text in texts.items()}
        if "forcefield" in options:
            first = str(INPUTS / "ethanol.rtf") if kind == "charmm" else FORCEFIELD[0]
            options["forcefield"] = [first, str(options["forcefield"])]
        return read(**options, **others).fingerprints()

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


@pytest.mark.parametrize("ending", ["", "\n", "\nTER\n"])
def test_a_pdb_file_needs_no_end_record(ending):
    text = re.sub(r"(END|TER).*\n", "", DIPEPTIDE.read_text()).rstrip() + ending
    whole = read(file=DIPEPTIDE, forcefield=FORCEFIELD)
    assert read(file=saved(text), forcefield=FORCEFIELD).fingerprints() == whole.fingerprints()


@given(st.floats(0, 1))
def test_a_peptide_cut_anywhere_is_refused_or_is_whole(share):
    text = DIPEPTIDE.read_text()
    try:
        found = read(file=saved(text[: int(share * len(text))]), forcefield=FORCEFIELD[:1])
    except ValueError as error:
        cause = str(error)
        assert re.search("truncated|holds no atoms|is empty|does not fit", cause)
    else:
        assert found.fingerprints() == read(file=DIPEPTIDE, forcefield=FORCEFIELD[:1]).fingerprints()


def test_an_alkane_cut_anywhere_in_its_bonds_is_refused_or_is_whole():
    text = (SYSTEMS / "isooctane.pdb").read_text()
    whole = read(file=SYSTEMS / "isooctane.pdb").fingerprints()
    causes = []
    for length in range(text.index("CONECT"), len(text)):
        try:
            assert read(file=saved(text[:length])).fingerprints() == whole
        except ValueError as error:
            causes.append(str(error))
    assert causes
    assert all("truncated" in cause for cause in causes)


@pytest.mark.parametrize(
    ("change", "sign"),
    [
        (lambda atoms: "MODEL        1\n" + atoms, "MODEL has no ENDMDL"),
        (lambda atoms: atoms.rstrip()[:-12], "last line is cut short"),
        (lambda atoms: atoms + "HETA", "last line is cut short"),
        (lambda atoms: atoms + "CONECT    1    2\nCONECT    2    1    3\n", "CONECT records stop"),
    ],
)
def test_signs_of_a_cut_are_named(capfd, change, sign):
    atoms = "".join(re.findall(r"HETATM.*\n", BUTANE.read_text()))
    assert sign in refusal(capfd, saved(change(atoms)))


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
        lambda: [INPUTS / "topol.top", "--coordinates", cut(text_of("conf.gro")[:-12]), "--box", "none"],
        lambda: [cut(text_of("ethanol.psf").partition("!NPHI")[0]), "--coordinates", INPUTS / "ethanol.crd"],
        lambda: [cut(text_of("ethanol.sdf")[:-8]), "--potential", "gfn2-xtb"],
        lambda: [cut(text_of("ethanol.mol2")), "--potential", "gfn2-xtb"],
        lambda: [cut(text_of("ethanol.xyz")), "--potential", "gfn2-xtb"],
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
