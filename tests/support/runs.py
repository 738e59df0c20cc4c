"""Helpers for the tests of the command line and of run folders."""

import hashlib
import io
import json
import re
import time
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import mdtraj
import numpy as np
import openmm
from openmm import app, unit

from openmm_immp import createAlkanePositions, createAlkaneSystem, createAlkaneTopology
from openmm_immp.cli import main
from openmm_immp.runs.folder import Run

SYSTEMS = Path(__file__).parents[2] / "systems"
INPUTS = Path(__file__).parents[1] / "data" / "inputs"
DIPEPTIDE = SYSTEMS / "alanine-dipeptide.pdb"
FORCEFIELD = ["amber99sbildn.xml", "amber99_obc.xml"]
BUTANE = ["--alkane", 4, "--step-size", "30fs", "--seed", 7, "--interval", 10, "--quiet"]
DCD_HEADER = 276


def run(*arguments):
    """The exit status of the command, run in this process."""
    try:
        return main([str(argument) for argument in arguments])
    except SystemExit as stop:
        return stop.code


def error_of(capfd, *arguments):
    """Run a command that must fail, and return the one line that it prints."""
    capfd.readouterr()
    assert run(*arguments) in (1, 2)
    out, err = capfd.readouterr()
    assert out == ""
    assert err.count("\n") == 1, err
    assert err.startswith("openmm-immp: error: ")
    assert "--debug" not in err, "an internal error"
    return err


def alkane(carbons=4, molecules=1):
    """The system, topology, positions and penalty arguments of `sample`."""
    topology = createAlkaneTopology(carbons, molecules)
    system, penalty = createAlkaneSystem(topology, stepSize=0.03)
    return system, topology, createAlkanePositions(topology), penalty


def digest(data):
    """Stands in for bytes in a comparison, whose failure pytest would take minutes to print."""
    return len(data), hashlib.sha256(data).hexdigest()


def stored(folder):
    """Digests of one chain's trajectory and log, less the date in the DCD header."""
    trajectory = (folder / "trajectory.dcd").read_bytes()
    return digest(trajectory[:180] + trajectory[260:]), digest((folder / "log.csv").read_bytes())


def snapshot(folder):
    return {path: digest(path.read_bytes()) for path in folder.rglob("*") if path.is_file()}


def summary_of(folder):
    return json.loads((folder / "summary.json").read_text())


def log_of(folder):
    return np.genfromtxt(folder / "log.csv", delimiter=",", names=True)


def trajectory_of(folder, chain="."):
    return mdtraj.load(folder / chain / "trajectory.dcd", top=folder / "topology.pdb")


def frames_stored(folder, chain=0):
    found = Run.find(folder)
    return found.chain(chain).progress.frames if found else 0


def wait_until(condition, seconds=300):
    """The limit only keeps a broken test from hanging."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def amber_files(name="alanine-dipeptide-gbsa"):
    """A prmtop and its coordinates, from openmmtools' data, found without its slow import."""
    folder = Path(find_spec("openmmtools").origin).parent / "data" / name
    return folder / "alanine-dipeptide.prmtop", folder / "alanine-dipeptide.crd"


def model_of(capfd, *arguments):
    """The rows that a dry run prints."""
    capfd.readouterr()
    assert run("sample", *arguments, "--dry-run", "--platform", "Reference") == 0
    return dict(re.split(r"  +", line, maxsplit=1) for line in capfd.readouterr().out.splitlines())


def refusal_of(capfd, *arguments):
    return error_of(capfd, "sample", *arguments, "--dry-run")


def energy_of(system, positions):
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    return context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)


def saved(content, name="input.pdb"):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Path(name)


def as_text(writer, topology, positions):
    text = io.StringIO()
    writer.writeFile(topology, positions, text)
    return text.getvalue()


@cache
def solvated_dipeptide(edge):
    """The text of a PDB file, with a cubic box of TIP3P water."""
    pdb = app.PDBFile(str(DIPEPTIDE))
    modeller = app.Modeller(pdb.topology, pdb.positions)
    modeller.addSolvent(app.ForceField(FORCEFIELD[0], "tip3p.xml"), boxSize=(edge,) * 3)
    return as_text(app.PDBFile, modeller.topology, modeller.positions)
