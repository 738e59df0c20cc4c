"""The inputs in systems/ are what their names say, and what their script writes."""

import runpy
from pathlib import Path

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit

from openmm_immp import createAlkaneSystem

FOLDER = Path(__file__).parents[1] / "systems"


def state_of(system, positions):
    platform = openmm.Platform.getPlatformByName("Reference")
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), platform)
    context.setPositions(positions)
    return context.getState(getEnergy=True, getForces=True)


@pytest.mark.parametrize(
    ("name", "atoms", "molecules"),
    [("butane", 4, 1), ("isooctane", 8, 1), ("hectane", 100, 1), ("hexane-liquid", 900, 150)],
)
def test_alkanes_are_ready_to_run(name, atoms, molecules):
    pdb = app.PDBFile(str(FOLDER / f"{name}.pdb"))
    system, penalty = createAlkaneSystem(pdb.topology)
    assert system.getNumParticles() == atoms
    assert sum(c.kind == "bond" for c in penalty) == atoms - molecules
    assert system.usesPeriodicBoundaryConditions() == (molecules > 1)
    assert state_of(system, pdb.positions).getPotentialEnergy() / atoms < 2.5 * unit.kilojoule_per_mole


def test_the_dipeptide_is_l_alanine_at_a_minimum():
    path = str(FOLDER / "alanine-dipeptide.pdb")
    pdb = app.PDBFile(path)
    assert [residue.name for residue in pdb.topology.residues()] == ["ACE", "ALA", "NME"]
    system = app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(pdb.topology)
    forces = state_of(system, pdb.positions).getForces(asNumpy=True).value_in_unit_system(unit.md_unit_system)
    assert np.abs(forces).max() < 100  # what rounding to 0.0001 nm leaves

    def handedness(frame):
        residue = next(r for r in frame.topology.residues if r.name == "ALA")
        return mdtraj.compute_dihedrals(frame, [[residue.atom(n).index for n in ("CA", "N", "C", "CB")]])

    protein = mdtraj.load(Path(app.__file__).parent / "data" / "test.pdb")
    assert handedness(mdtraj.load(path)) == pytest.approx(handedness(protein), abs=0.15)


@pytest.mark.slow
def test_the_script_writes_these_files(tmp_path):
    runpy.run_path(str(FOLDER / "make_systems.py"))["main"](tmp_path)
    assert {p.name for p in tmp_path.iterdir()} == {p.name for p in FOLDER.glob("*.pdb")}
    for path in tmp_path.iterdir():
        made, kept = mdtraj.load(path), mdtraj.load(FOLDER / path.name)
        assert made.topology == kept.topology
        if made.unitcell_lengths is None:  # The packing of a liquid is sensitive to rounding.
            assert mdtraj.rmsd(made, kept)[0] < 2e-3
