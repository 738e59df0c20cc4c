"""Helpers for the tests of the command line and of run folders."""

import hashlib
import json
import time
from importlib.util import find_spec
from pathlib import Path

import mdtraj
import numpy as np

from openmm_immp import createAlkanePositions, createAlkaneSystem, createAlkaneTopology
from openmm_immp.cli import main
from openmm_immp.runs.folder import Run

SYSTEMS = Path(__file__).parents[2] / "systems"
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
