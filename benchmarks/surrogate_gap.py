"""How close a surrogate comes to its potential, and what a step on it costs beside a costly call.

The gap is measured anew, on frames from a longer run of tempering than the fit's own. Each result is added to
the output file as it comes, and one that stands there already is not made again. Times are CPU times.
"""

import argparse
import json
import time
from pathlib import Path

import numpy as np
from common import TEMPERATURE, print_table
from rdkit import Chem
from rdkit.Chem import AllChem

from openmm_immp.core.chain import Chain
from openmm_immp.core.exchange import Tempering
from openmm_immp.core.moves import Dynamics
from openmm_immp.potentials.catalog import create_potential
from openmm_immp.potentials.molecule import SmallMolecule
from openmm_immp.surrogate.exploring import SOFTEST
from openmm_immp.surrogate.surrogate import fit_surrogate
from openmm_immp.units import BOLTZMANN

CHOSEN_ON = {
    "ibuprofen": "CC(C)Cc1ccc(cc1)[C@H](C)C(=O)O",
    "lidocaine": "CCN(CC)CC(=O)Nc1c(C)cccc1C",
    "propranolol": "CC(C)NC[C@H](O)COc1cccc2ccccc12",
    "melatonin": "COc1ccc2[nH]cc(CCNC(C)=O)c2c1",
    "methylphenidate": "COC(=O)[C@H](c1ccccc1)[C@H]1CCCCN1",
}
HELD_OUT = {
    "naproxen": "COc1ccc2cc(ccc2c1)[C@H](C)C(=O)O",
    "procaine": "CCN(CC)CCOC(=O)c1ccc(N)cc1",
    "warfarin": "CC(=O)C[C@@H](c1ccccc1)c1c(O)c2ccccc2oc1=O",
    "trimethoprim": "COc1cc(Cc2cnc(N)nc2N)cc(OC)c1OC",
    "tramadol": "COc1cccc(c1)[C@@]1(O)CCCC[C@@H]1CN(C)C",
}
OTHERS = {
    "imatinib": "Cc1ccc(NC(=O)c2ccc(CN3CCN(C)CC3)cc2)cc1Nc1nccc(-c2cccnc2)n1",
    "acetylcholine": "CC(=O)OCC[N+](C)(C)C",
    "gaba": "[NH3+]CCCC(=O)[O-]",
}
SMILES = CHOSEN_ON | HELD_OUT | OTHERS
KT = BOLTZMANN * TEMPERATURE


def embedded(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(mol, maxIters=2000)
    return SmallMolecule(mol, mol.GetConformer().GetPositions() / 10, Chem.GetFormalCharge(mol))


def measure(name, potential_name, solvent, seed, tests):
    molecule = embedded(SMILES[name])
    potential, costly = create_potential(potential_name, molecule, solvent), []

    def evaluate(frames):
        started = time.process_time()
        answers = [potential.evaluate(frame) for frame in frames]
        costly.append(time.process_time() - started)
        return map(np.array, zip(*answers, strict=True))

    calls, started = 500 if len(molecule.numbers) <= 45 else 1500, time.process_time()
    surrogate = fit_surrogate(
        evaluate, molecule.numbers, molecule.bonds, molecule.positions, TEMPERATURE, calls, seed
    )
    own, call = time.process_time() - started - sum(costly), sum(costly) / calls

    settings = surrogate.positions, surrogate.stepSize, KT, 1.0, seed + 1000
    chain = Chain.started(surrogate.problem(), surrogate.potential(), *settings)
    _, ladder = Tempering(surrogate.potential, Dynamics(10)).warm_up([chain], SOFTEST, 200)
    frames = np.array([ladder.sweep(10) or ladder.chains[0].positions.copy() for _ in range(tests)])
    energies, _ = evaluate(frames)
    started = time.process_time()
    ladder.chains[0].propose(3000)
    step = (time.process_time() - started) / 3000
    gaps = (energies - surrogate.evaluate(frames)[0]) / KT
    return {
        "atoms": len(molecule.numbers),
        "calls": calls,
        "gap": np.std(gaps, ddof=1),
        "reported gap": surrogate.gap,
        "own seconds": own,
        "ms a call": 1e3 * call,
        "µs a step": 1e6 * step,
        "steps a call": call / step,
        "step in fs": 1e3 * surrogate.stepSize,
        "round trips": ladder.round_trips,
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("molecules", nargs="*", default=[*HELD_OUT, *CHOSEN_ON], help=", ".join(SMILES))
    parser.add_argument("--potential", default="gfn2-xtb")
    parser.add_argument("--solvent")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--tests", type=int, default=100, help="frames on which the gap is measured")
    parser.add_argument("--output", type=Path, default=Path("surrogate_gap.jsonl"))
    options = parser.parse_args()
    lines = options.output.read_text().splitlines() if options.output.exists() else []
    stored, results = {tuple(key): result for key, result in map(json.loads, lines)}, {}
    for name in options.molecules:
        key = name, options.potential, options.solvent, options.seed, options.tests
        if key not in stored:
            stored[key] = measure(*key)
            with options.output.open("a") as file:
                print(json.dumps([key, stored[key]]), file=file)
        results[name] = stored[key]
    rows = [[name, *(f"{value:.4g}" for value in result.values())] for name, result in results.items()]
    print_table([options.potential, *results[name]], rows)
    for title, names in ("all", CHOSEN_ON | HELD_OUT), ("held out", HELD_OUT):
        if gaps := [results[name]["gap"] for name in names if name in results]:
            print(f"Median gap, {title}: {np.median(gaps):.2f} kT over {len(gaps)} molecules")


if __name__ == "__main__":
    main()
