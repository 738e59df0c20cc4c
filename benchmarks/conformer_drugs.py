"""The calls and CPU seconds that `openmm-immp conformers` takes on drugs with GFN2-xTB, and CREST beside it.

Each runs in one process with one thread. CREST, at its defaults, is stopped once it has taken `--patience`
times as long. The lowest structure that it has written is minimized on our potential, and compared with ours.
Run again, the script goes on.
"""

import argparse
import json
import os
import resource
import subprocess
import sys
from pathlib import Path

import ase.io
import numpy as np
from scipy.optimize import minimize

from openmm_immp.inputs.molecules import read_molecule
from openmm_immp.potentials import create_potential

DRUGS = {
    "ibuprofen": "CC(C)Cc1ccc(cc1)[C@H](C)C(=O)O",
    "paracetamol": "CC(=O)Nc1ccc(O)cc1",
    "nicotine": "CN1CCC[C@H]1c1cccnc1",
    "naproxen": "COc1ccc2cc(ccc2c1)[C@H](C)C(=O)O",
    "diclofenac": "OC(=O)Cc1ccccc1Nc1c(Cl)cccc1Cl",
    "salbutamol": "CC(C)(C)NC[C@H](O)c1ccc(O)c(CO)c1",
    "lidocaine": "CCN(CC)CC(=O)Nc1c(C)cccc1C",
    "warfarin": "CC(=O)C[C@@H](c1ccccc1)c1c(O)c2ccccc2oc1=O",
    "propranolol": "CC(C)NC[C@H](O)COc1cccc2ccccc12",
    "fluoxetine": "CNCC[C@H](Oc1ccc(cc1)C(F)(F)F)c1ccccc1",
    "venlafaxine": "COc1ccc(cc1)[C@@H](CN(C)C)C1(O)CCCCC1",
    "zearalenone": "C[C@H]1CCCC(=O)CCC/C=C/c2cc(O)cc(O)c2C(=O)O1",
    "imatinib": "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(n1)-c1cccnc1",
}
"""Ibuprofen is in vacuum, and the others are in water. Zearalenone is a macrocycle."""
ONE_THREAD = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def solvent_of(name):
    return None if name == "ibuprofen" else "water"


def cpu_seconds(command, folder, limit=None):
    """Run a command, and return its CPU seconds and whether it ended by itself."""

    def restrict():
        if limit:
            resource.setrlimit(resource.RLIMIT_CPU, (round(limit), round(limit)))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    folder.mkdir(parents=True, exist_ok=True)
    with (folder / "log.txt").open("w") as log:
        child = subprocess.Popen(
            command, cwd=folder, env=ONE_THREAD, stdout=log, stderr=log, preexec_fn=restrict
        )
        _, status, usage = os.wait4(child.pid, 0)
    return round(usage.ru_utime + usage.ru_stime, 1), status == 0


def ours(name, folder, seed):
    command = [sys.executable, "-m", "openmm_immp", "conformers", f"{DRUGS[name]} {name}", "--force"]
    command += ["--potential", "gfn2-xtb", "--solvent", solvent_of(name) or "none", "--seed", str(seed)]
    seconds, _ = cpu_seconds([*command, "--workers", "1", "--output", "ours"], folder)
    result = json.loads(next(folder.glob("ours/*/result.json")).read_text())
    kept = "converged", "calls", "gap_kt", "lowest_energy_kj_mol", "verdict"
    return {
        "atoms": len(read_molecule(DRUGS[name]).numbers),
        "seconds": seconds,
        "error": max(row["error"] or 0 for row in result["conformers"]),
        **{key: result[key] for key in kept},
    }


def crest(name, folder, program, limit):
    molecule, solvent = read_molecule(DRUGS[name]), solvent_of(name)
    folder.mkdir(parents=True, exist_ok=True)
    ase.io.write(folder / "start.xyz", ase.Atoms(molecule.numbers, 10 * molecule.positions), format="xyz")
    options = ["-T", "1", *["--alpb", solvent] * bool(solvent)]
    seconds, finished = cpu_seconds([program, "start.xyz", *options], folder, limit)
    names = "crest_best.xyz", "crest_conformers.xyz", "crest_ensemble.xyz", "crestopt.log"
    source = next(folder / each for each in names if (folder / each).exists())
    start = ase.io.read(source, -1 if source.suffix == ".log" else 0, "xyz").positions / 10
    potential = create_potential("gfn2-xtb", molecule, solvent, check=False)

    def energy(shift):
        value, forces = potential.evaluate(start + 0.003 * shift.reshape(-1, 3))
        return value, -0.003 * forces.ravel()

    found = minimize(energy, np.zeros(start.size), jac=True, method="L-BFGS-B", options={"ftol": 1e-10})
    return {"seconds": seconds, "finished": finished, "source": source.name, "lowest": round(found.fun, 3)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(DRUGS), metavar="DRUG")
    parser.add_argument("--output", type=Path, default=Path("runs/conformer-drugs"))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--crest", metavar="PROGRAM", help="also run CREST")
    parser.add_argument("--patience", type=float, default=150.0)
    arguments = parser.parse_args()
    for name in arguments.names:
        folder = arguments.output / f"{name}-{arguments.seed}"
        path = folder / "figures.json"
        found = json.loads(path.read_text()) if path.exists() else ours(name, folder, arguments.seed)
        path.write_text(json.dumps(found))
        if arguments.crest and "crest" not in found:
            found["crest"] = crest(
                name, folder / "crest", arguments.crest, arguments.patience * found["seconds"]
            )
            path.write_text(json.dumps(found))
        print(name, found, flush=True)


if __name__ == "__main__":
    main()
