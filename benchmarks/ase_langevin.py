"""Torsions of a molecule on tblite's GFN2-xTB calculator: `openmm_immp.ase.IMMP` against ASE's Langevin.

Counts passages between the wells of each rotatable bond, per CPU second on one thread. Each run is added to
--results as it ends, and the table pools all that are there.
"""

import argparse
import json
import math
import os
import time
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"

import numpy as np
from ase import Atoms, units
from ase.md.langevin import Langevin
from common import TEMPERATURE, Estimate, percent, print_table
from rdkit import Chem
from rdkit.Chem import AllChem
from tblite.ase import TBLite

from openmm_immp.analysis import effectiveSampleSize
from openmm_immp.analysis.passages import count_passages
from openmm_immp.ase import IMMP

FRAME_FS = 32
STAGGERED, CORE = np.radians([-60, 60, 180]), math.radians(30)
SATURATED_TORSION = Chem.MolFromSmarts("[!#1]-[CX4]-!@[CX4,OX2]-[!#1]")
PEER = "Langevin, 1 fs"


def molecule(smiles, seed):
    """The atoms, and one torsion about each bond from a saturated carbon to another or to an oxygen."""
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=seed)
    AllChem.MMFFOptimizeMolecule(mol)
    atoms = Atoms([atom.GetAtomicNum() for atom in mol.GetAtoms()], mol.GetConformer().GetPositions())
    atoms.calc = TBLite(method="GFN2-xTB", verbosity=0)
    return atoms, list({frozenset(t[1:3]): t for t in mol.GetSubstructMatches(SATURATED_TORSION)}.values())


def measure(method, smiles, seed, seconds):
    """All methods start from a state that IMMP has brought to the temperature, outside the timing."""
    atoms, torsions = molecule(smiles, seed)
    settings = {"temperature_K": TEMPERATURE, "rng": np.random.default_rng(seed)}
    IMMP(atoms, 16 * units.fs, friction=0.01 / units.fs, **settings).run(150)
    settings["friction"] = 0.001 / units.fs
    if method == "IMMP":
        dynamics = IMMP(atoms, **settings)
    else:
        dynamics = Langevin(atoms, units.fs, fixcm=False, **settings)
    interval, angles = max(1, round(FRAME_FS * units.fs / dynamics.dt)), []
    started = time.process_time()
    while time.process_time() - started < seconds:
        dynamics.run(interval)
        angles.append(np.radians(atoms.get_dihedrals(torsions)))
    return {
        "smiles": smiles,
        "method": method,
        "seconds": time.process_time() - started,
        "steps": dynamics.nsteps,
        "fs": dynamics.dt / units.fs,
        "accepted": getattr(dynamics, "acceptance_rate", math.nan),
        "passages": int(count_passages(angles, STAGGERED, CORE).sum()),
        "samples": min(effectiveSampleSize(np.cos(series)) for series in np.transpose(angles)),
    }


def rate(runs, name):
    """Per CPU minute. The error is the larger of a count's and that of the scatter between runs."""
    counts, minutes = np.array([[run[name], run["seconds"] / 60] for run in runs]).T
    total = max(counts.sum(), 1)
    scatter = np.sum((counts - minutes * total / minutes.sum()) ** 2) * len(runs) / max(len(runs) - 1, 1)
    return Estimate(total / minutes.sum(), math.sqrt(max(total, scatter)) / minutes.sum())


def report(results):
    rows = []
    for smiles in dict.fromkeys(run["smiles"] for run in results):
        runs = {m: [r for r in results if (r["smiles"], r["method"]) == (smiles, m)] for m in (PEER, "IMMP")}
        for method, own in runs.items() if all(runs.values()) else ():
            cost = 1000 * sum(run["seconds"] for run in own) / sum(run["steps"] for run in own)
            gains = [
                rate(own, n) / rate(runs[PEER], n) if method != PEER else 1 for n in ("passages", "samples")
            ]
            accepted = percent(np.mean([run["accepted"] for run in own]))
            passages = sum(run["passages"] for run in own)
            rows.append([smiles, method, f"{own[0]['fs']:.0f}", accepted, f"{cost:.1f}", passages, *gains])
    header = ["molecule", "method", "step, fs", "accepted", "ms a step", "passages"]
    print_table([*header, "gain in passages", "gain in samples"], rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smiles", nargs="+", default=["COCCOC"])
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    parser.add_argument(
        "--seconds", type=float, default=30, help="of IMMP in a run; the peer gets five times that"
    )
    parser.add_argument("--results", type=Path, default=Path("ase_langevin.jsonl"))
    options = parser.parse_args()
    for smiles in options.smiles:
        for seed in options.seeds:
            for method, share in (("IMMP", 1), (PEER, 5)):
                result = measure(method, smiles, seed, share * options.seconds)
                with options.results.open("a") as file:
                    print(json.dumps(result), file=file)
    report(list(map(json.loads, options.results.read_text().splitlines())))


if __name__ == "__main__":
    main()
