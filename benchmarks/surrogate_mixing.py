"""Effective samples of the slowest torsion on GFN2-xTB: a surrogate, its fit counted, and the recipe.

    python benchmarks/surrogate_mixing.py --keep FOLDER    # 12 CPU minutes, on one thread

A torsion that hardly turns has too many effective samples, which favours the recipe. So passages are shown.
"""

import argparse
import json
import time
from pathlib import Path

import mdtraj
import numpy as np
import openmm
from common import TEMPERATURE, Run, length, print_table
from openmm import unit
from rdkit import Chem
from rdkit.Chem import AllChem

from openmm_immp import IMMPIntegrator, Surrogate
from openmm_immp.analysis import effectiveSampleSize
from openmm_immp.analysis.passages import count_passages
from openmm_immp.potentials.catalog import create_potential
from openmm_immp.potentials.molecule import SmallMolecule

MOLECULES = {"1-butanol": "CCCCO", "2-phenylethylamine": "NCCc1ccccc1"}
ROTOR = Chem.MolFromSmarts("[!#1]~[CX4]-!@[CX4]~[!#1]")
FIT_CALLS, PROPOSALS, LENGTH = 300, length(1500), 1000


def prepared(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(mol)
    positions = mol.GetConformer().GetPositions() / 10
    return SmallMolecule(mol, positions), mol.GetSubstructMatches(ROTOR), positions


def recipe(molecule, positions, seed, seconds):
    """Hydrogens of 3 Da, on bonds that are held at their lengths."""
    system = create_potential("gfn2-xtb", molecule).create_system()
    for bond in molecule.bonds:
        heavy, light = sorted(bond, key=lambda atom: -molecule.numbers[atom])
        if molecule.numbers[light] == 1:
            moved = 3 * unit.dalton - system.getParticleMass(light)
            system.setParticleMass(light, 3)
            system.setParticleMass(heavy, system.getParticleMass(heavy) - moved)
            system.addConstraint(heavy, light, np.linalg.norm(positions[heavy] - positions[light]))
    run = Run(system, openmm.LangevinMiddleIntegrator(TEMPERATURE, 1, 0.004), positions, seed)
    frames, end = [], time.process_time() + seconds
    while time.process_time() < end:
        frames.append(run.advance(50))
    return frames, 50 * len(frames)


def on_surrogate(molecule, positions, seed, _):
    system, topology = create_potential("gfn2-xtb", molecule).create_system(), molecule.topology()
    surrogate = Surrogate.fit(system, topology, positions, TEMPERATURE, None, FIT_CALLS, seed, progress=False)
    integrator = IMMPIntegrator(
        TEMPERATURE, 1, 0.032, system, topology, surrogate=surrogate, stepsPerProposal=LENGTH
    )
    frames = Run(system, integrator, positions, seed).frames(PROPOSALS, LENGTH)
    return frames, surrogate.numCalls + integrator.getNumForceEvaluations()


def measure(method, smiles, seed, seconds):
    molecule, torsions, positions = prepared(smiles)
    started = time.process_time()
    frames, calls = method(molecule, positions, seed, seconds)
    seconds = time.process_time() - started
    angles = mdtraj.compute_dihedrals(mdtraj.Trajectory(np.array(frames), None), torsions)
    return {"calls": calls, "seconds": seconds, "angles": angles.round(3).tolist()}


def summary(runs):
    """Effective samples and passages of the slowest torsion, calls, and seconds, of all runs together."""
    frames = min(len(run["angles"]) for run in runs)
    angles = np.array([run["angles"][:frames] for run in runs])
    used = frames / np.mean([len(run["angles"]) for run in runs])
    effective = min(effectiveSampleSize(f(a)) for a in np.moveaxis(angles, 2, 0) for f in (np.cos, np.sin))
    passages = sum(count_passages(each, np.radians([-60, 60, 180]), np.radians(30)) for each in angles).min()
    return effective, passages, *(used * sum(run[key] for run in runs) for key in ("calls", "seconds"))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--keep", type=Path, required=True, metavar="FOLDER")
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=120, help="for each run of the recipe")
    arguments = parser.parse_args()
    arguments.keep.mkdir(parents=True, exist_ok=True)
    rows = []
    for name, smiles in MOLECULES.items():
        found = []
        for method in (recipe, on_surrogate):
            paths = [
                arguments.keep / f"{name}-{method.__name__}-{k + 1}.json" for k in range(arguments.seeds)
            ]
            for seed, path in enumerate(paths, 1):
                if not path.exists():
                    path.write_text(json.dumps(measure(method, smiles, seed, arguments.seconds)))
            found.append(summary([json.loads(path.read_text()) for path in paths]))
        (theirs, *_, their_calls, their_time), (ours, *_, calls, seconds) = found
        cells = [", ".join(f"{each[k]:,.0f}" for each in found) for k in range(4)]
        rows.append(
            [
                name,
                *cells,
                f"{ours / calls * their_calls / theirs:.0f}",
                f"{ours / seconds * their_time / theirs:.0f}",
            ]
        )
    header = ["molecule", "effective samples: recipe, surrogate", "passages", "calls", "CPU seconds"]
    print_table([*header, "gain per call", "per second"], rows)
