"""The peptides and proteins of the benchmarks, in amber99sbildn with OBC implicit solvent."""

import functools
import random
from importlib.util import find_spec
from pathlib import Path

import mdtraj
import numpy as np
import openmm
from common import TEMPERATURE, Run, dipeptide, implicit_solvent
from obc import compile_copies, compile_solvent
from openmm import app, unit

from openmm_immp import IMMPIntegrator, Penalty

RECIPE_STEP = 0.004
FRICTION = 1.0
NAMES = ("dipeptide", "peptide", "villin", "lysozyme")
COPIES = 4
"""Of lysozyme in "lysozymes", which stand in for 10,000 atoms of protein. They share a test, but no force."""

UMBRELLA = {  # periodicity; the angle of one barrier, in degrees; by how many kJ/mol it is lowered
    mdtraj.compute_psi: (2, 68, 5.0),
    mdtraj.compute_chi1: (3, 0, 13.0),
    mdtraj.compute_chi2: (3, 0, 8.0),
}
"""Methionine runs under this fixed bias, or its χ1 would change only a few times in a million steps."""

_SINGLE_BONDS = {  # The side-chain torsions between two tetrahedral atoms, as the number of each residue.
    "ARG": 3, "ASN": 1, "ASP": 1, "CYS": 1, "GLN": 2, "GLU": 2, "HIS": 1, "ILE": 2, "LEU": 2,
    "LYS": 4, "MET": 3, "PHE": 1, "SER": 1, "THR": 1, "TRP": 1, "TYR": 1, "VAL": 1,
}  # fmt: skip


@functools.cache
def structure(name):
    """The peptide is the last nine residues of villin. T4 lysozyme comes with openmmtools."""
    if name == "dipeptide":
        return dipeptide()
    if name == "lysozymes":
        one, copies = structure("lysozyme"), app.Modeller(app.Topology(), [])
        for _ in range(COPIES):
            copies.add(one.topology, one.positions)
        return copies
    if name == "lysozyme":
        folder = Path(find_spec("openmmtools").origin).parent / "data" / "T4-lysozyme-L99A-implicit"
        topology = app.AmberPrmtopFile(str(folder / "receptor.prmtop")).topology
        return app.Modeller(topology, app.AmberInpcrdFile(str(folder / "receptor-minimized.crd")).positions)
    pdb = app.PDBFile(str(Path(app.__file__).parent / "data" / "test.pdb"))
    protein = app.Modeller(pdb.topology, pdb.positions)
    residues = list(pdb.topology.residues())
    if name == "methionine":
        return _capped(protein, next(residue for residue in residues if residue.name == "MET"))
    protein.delete(residues[35:] + residues[: 26 if name == "peptide" else 0])
    protein.topology.setPeriodicBoxVectors(None)
    if name == "peptide":
        random.seed(1)
        protein.addHydrogens(platform=openmm.Platform.getPlatform("Reference"))
    return protein


def _capped(protein, residue):
    """One residue between an acetyl and an N-methyl group, which are cut from its neighbours."""
    residues, kept = list(protein.topology.residues()), set(residue.atoms())
    for offset, cap, names in (-1, "ACE", ("CA", "C", "O")), (1, "NME", ("N", "CA")):
        neighbour = residues[residue.index + offset]
        neighbour.name = cap
        for atom in (atom for atom in neighbour.atoms() if atom.name in names):
            atom.name = {"CA": "CH3" if cap == "ACE" else "C"}.get(atom.name, atom.name)
            kept.add(atom)
    protein.delete([atom for atom in protein.topology.atoms() if atom not in kept])
    protein.topology.setPeriodicBoxVectors(None)
    random.seed(1)
    protein.addHydrogens(platform=openmm.Platform.getPlatform("Reference"))
    return protein


def _trajectory(name, frames):
    return mdtraj.Trajectory(frames, mdtraj.Topology.from_openmm(structure(name).topology))


def _umbrella_force():
    force = openmm.PeriodicTorsionForce()
    start = _trajectory("methionine", np.array(structure("methionine").positions / unit.nanometer))
    for compute, (n, top, height) in UMBRELLA.items():
        force.addTorsion(*compute(start)[0][0].tolist(), n, np.radians(n * top + 180), height / 2)
    return force


def umbrella_energy(frames):
    """Of methionine's frames, in kJ/mol."""
    trajectory = _trajectory("methionine", frames)
    return sum(
        height / 2 * (1 - np.cos(n * (compute(trajectory)[1][:, 0] - np.radians(top))))
        for compute, (n, top, height) in UMBRELLA.items()
    )


def apart(positions):
    return np.vstack([positions + 10 * copy for copy in range(COPIES)])


def platform_of(name):
    """The faster one for Langevin."""
    return "Reference" if name in ("dipeptide", "methionine") else "CPU"


def model(name, counted, **options):
    """The System and its platform. A run that is only `counted`, and not timed, takes the faster `obc`."""
    system = implicit_solvent(structure(name).topology, **options)
    if name == "methionine":
        system.addForce(_umbrella_force())
    if name == "lysozymes":
        compile_copies(system, implicit_solvent(structure("lysozyme").topology, **options), COPIES)
        return system, "Reference"
    if not counted or platform_of(name) == "Reference":
        return system, platform_of(name)
    compile_solvent(system, structure(name).positions)
    return system, "Reference"


def recipe(name, positions, seed=1, counted=False):
    """What users run: `LangevinMiddleIntegrator` at 4 fs, with `HBonds` and hydrogens of 3 Da."""
    system, platform = model(name, counted, constraints=app.HBonds, hydrogenMass=3 * unit.amu)
    integrator = openmm.LangevinMiddleIntegrator(TEMPERATURE, FRICTION, RECIPE_STEP)
    return Run(system, integrator, positions, seed, platform)


def immp(name, positions, step, seed=1, timescale=None, counted=False, **keywords):
    """The one-line swap, on a System with no constraints."""
    system, platform = model(name, counted)
    penalty = timescale and Penalty.fromSystem(system, step, timescale=timescale)
    integrator = IMMPIntegrator(TEMPERATURE, FRICTION, step, system, penalty, **keywords)
    return Run(system, integrator, positions, seed, platform)


def minimized(name):
    system = implicit_solvent(structure(name).topology)
    run = Run(
        system, openmm.BrownianIntegrator(0, 1, 0.001), structure(name).positions, platform=platform_of(name)
    )
    openmm.LocalEnergyMinimizer.minimize(run.context, maxIterations=30 if name == "lysozyme" else 200)
    return run.advance(0)


def torsions(name, frames):
    """φ, ψ, and the side-chain torsions that have three rotamers: arrays (frames, torsions)."""
    trajectory, chis = _trajectory(name, frames), []
    topology = trajectory.topology
    for number, compute in enumerate(
        (mdtraj.compute_chi1, mdtraj.compute_chi2, mdtraj.compute_chi3, mdtraj.compute_chi4)
    ):
        atoms, angles = compute(trajectory)
        chis.append(
            angles[:, [_SINGLE_BONDS.get(topology.atom(a[1]).residue.name, 0) > number for a in atoms]]
        )
    return mdtraj.compute_phi(trajectory)[1], mdtraj.compute_psi(trajectory)[1], np.hstack(chis)
