"""GROMACS and CHARMM inputs give the energy that OpenMM's own readers give."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from openmm import app, unit
from support.runs import INPUTS, as_text, energy_of, refusal_of, saved

from openmm_immp.inputs.model import in_nanometers
from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load

TOP, GRO, PSF, CRD = map(Path, ["topol.top", "conf.gro", "ethanol.psf", "ethanol.crd"])
PARAMETERS = ["ethanol.rtf", "ethanol.prm"]


@pytest.fixture(autouse=True)
def among_the_inputs(tmp_path, monkeypatch):
    shutil.copytree(INPUTS, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


def our_energy(**options):
    loaded = load(Source(**options))
    return energy_of(loaded.system, loaded.positions)


def gromacs_energy(**options):
    gro = app.GromacsGroFile(str(GRO))
    top = app.GromacsTopFile(str(TOP), periodicBoxVectors=gro.getPeriodicBoxVectors())
    return energy_of(top.createSystem(**options), gro.positions)


def charmm_energy(edges=None, **options):
    psf = app.CharmmPsfFile(str(PSF), unitCellDimensions=edges)
    system = psf.createSystem(app.CharmmParameterSet(*PARAMETERS), **options)
    return energy_of(system, app.CharmmCrdFile(str(CRD)).positions)


def add_water():
    """A lattice of 7 x 7 x 7 waters in the box of 3 nm, less those near the ethanol."""
    title, _, *atoms, box = GRO.read_text().splitlines()
    sites = [
        site for site in np.indices((7, 7, 7)).reshape(3, -1).T * 3 / 7 if np.linalg.norm(site - 1.5) > 0.5
    ]
    for number, site in enumerate(sites, 2):
        for name, offset in ("OW", [0, 0, 0]), ("HW1", [-0.096, 0, 0]), ("HW2", [0.024, 0.093, 0]):
            point = "".join(f"{value:8.3f}" for value in site + offset)
            atoms.append(f"{number:5d}SOL  {name:>5}{len(atoms) + 1:5d}{point}")
    saved("\n".join([title, str(len(atoms)), *atoms, box, ""]), GRO)
    saved(f"{TOP.read_text()}SOL {len(sites)}\n", TOP)


def wrap_into_the_box(shift):
    title, count, *atoms, box = GRO.read_text().splitlines()
    wrapped = [
        line[:20] + "".join(f"{(float(x) + shift) % 3:8.3f}" for x in line[20:].split()) for line in atoms
    ]
    return saved("\n".join([title, count, *wrapped, box, ""]), "wrapped.gro")


def test_a_dry_molecule_in_a_gromacs_box_is_ambiguous(capfd):
    assert "--nonbonded NoCutoff for vacuum" in refusal_of(capfd, TOP, "--coordinates", GRO)
    vacuum, periodic = gromacs_energy(), gromacs_energy(nonbondedMethod=app.PME)
    assert abs(vacuum - periodic) > 1e-3
    assert our_energy(file=TOP, coordinates=GRO, nonbonded="NoCutoff") == pytest.approx(vacuum, abs=1e-9)
    assert our_energy(file=TOP, coordinates=GRO, nonbonded="PME") == pytest.approx(periodic, abs=1e-9)
    assert our_energy(file=TOP, coordinates=wrap_into_the_box(1.5), box="none") == pytest.approx(vacuum)


def test_gromacs_water_gets_pme_and_is_made_whole():
    add_water()
    expected = gromacs_energy(nonbondedMethod=app.PME, constraints=app.HBonds)
    assert our_energy(file=TOP, coordinates=GRO, constraints="HBonds") == pytest.approx(expected, rel=1e-10)
    loaded = load(Source(file=TOP, coordinates=wrap_into_the_box(0)))
    waters = in_nanometers(loaded.positions)[9:].reshape(-1, 3, 3)
    assert np.linalg.norm(waters[:, 1:] - waters[:, :1], axis=2).max() < 0.1


def test_gromacs_includes_are_looked_for_and_restraints_are_not_dropped(capfd):
    expected = gromacs_energy()
    saved(Path("forcefield.itp").read_text().encode("utf-16"), "library/forcefield.itp")
    Path("forcefield.itp").unlink()
    assert "includes forcefield.itp, which is not found" in refusal_of(capfd, TOP, "--coordinates", GRO)
    found = our_energy(file=TOP, coordinates=GRO, box="none", include_dir=Path("library"))
    assert found == pytest.approx(expected, abs=1e-9)
    saved(TOP.read_text().replace("[ system ]", "[ position_restraints ]\n1 1 9 9 9\n[ system ]"), TOP)
    message = refusal_of(capfd, TOP, "--coordinates", GRO, "--include-dir", "library")
    assert "[ position_restraints ], which OpenMM would leave out" in message


def test_charmm_in_vacuum_in_implicit_solvent_and_in_a_box():
    expected = [
        charmm_energy(),
        charmm_energy(implicitSolvent=app.OBC2, sasaMethod="ACE"),
        charmm_energy([2.5, 2.5, 3] * unit.nanometer, nonbondedMethod=app.PME),
    ]
    found = [
        our_energy(file=PSF, coordinates=CRD, forcefield=PARAMETERS, **options)
        for options in ({}, {"implicit_solvent": "OBC2"}, {"box": (2.5, 2.5, 3)})
    ]
    assert found == pytest.approx(expected, abs=1e-9)
    assert len(set(np.round(expected, 3))) == 3


def test_charmm_files_are_told_apart_by_their_content():
    rtf, prm = (Path(name).read_text() for name in PARAMETERS)
    swapped = [str(saved(prm, "top.rtf")), str(saved(rtf, "par.prm"))]
    stream = [str(saved(f"* both\n*\nread rtf card\n{rtf}\nread para card\n{prm}", "toppar"))]
    pdb = saved(
        as_text(app.PDBFile, app.CharmmPsfFile(str(PSF)).topology, app.CharmmCrdFile(str(CRD)).positions)
    )
    for names in swapped, stream:
        assert our_energy(file=PSF, coordinates=pdb, forcefield=names) == pytest.approx(charmm_energy())


def test_what_is_missing_is_named(capfd):
    lacking = saved(Path("ethanol.prm").read_text().replace("OH HO 545.0 0.96\n", ""), "lacking.prm")
    for arguments, cause in (
        ([TOP], "give them with --coordinates"),
        ([GRO], "give the topology first"),
        (["forcefield.itp", "--coordinates", GRO], "lists no [ molecules ]"),
        ([PSF, "--coordinates", CRD], "parameter files after --forcefield"),
        ([PSF, "--coordinates", CRD, "--forcefield", "ethanol.rtf", lacking], "do not cover ethanol.psf"),
        ([PSF, "--coordinates", CRD, "--forcefield", GRO], "is no CHARMM topology, parameter or stream file"),
    ):
        assert cause in refusal_of(capfd, *arguments)
