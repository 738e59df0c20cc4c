"""Do the errors of `sampleConformers` cover the truth? Four small molecules on MMFF94, over many seeds.

The truth is a long run of `sample --tempering`, which has no surrogate. A fitted surrogate of so small a
molecule is nearly exact, so every seed also runs on a spoiled one, which has learned softened torsions and
pair terms, and a force that pushes two atoms apart. Its unweighted frames are the control, which must fail.
Run again, the script goes on.
"""

import argparse
import json
import warnings
from pathlib import Path

import mdtraj
import numpy as np

from openmm_immp import runs
from openmm_immp.analysis import meanWithError
from openmm_immp.conformers import sampleConformers
from openmm_immp.conformers.calls import CostlyCalls
from openmm_immp.conformers.goal import Goal
from openmm_immp.conformers.journal import Journal
from openmm_immp.conformers.progress import Progress
from openmm_immp.conformers.ranking import ensemble_of
from openmm_immp.conformers.search import Search
from openmm_immp.conformers.tasks import Workers
from openmm_immp.inputs.molecules import read_molecules
from openmm_immp.potentials import create_potential
from openmm_immp.surrogate.surrogate import fit_surrogate

MOLECULES = {  # SMILES; two atoms whose distance tells conformers apart; how long a reference, in --steps
    "amide": ("CCN(C)C=O", (1, 5), 1),
    "ring": ("F[C@H]1CC=CCC1", (0, 4), 6),
    "hydrogen bond": ("COCCO", (1, 4), 1),
    "charge": ("CCC[NH3+]", (0, 3), 1),
}
SPOILED_SCALE, PUSH = 0.7, 40.0  # kJ/mol/nm
COUNTED = 0.05
"""Conformers with a smaller true population are left out."""


def reference(folder, smiles, steps):
    options = {"steps": steps, "interval": 20, "seed": 1, "tempering": True, "stepSize": 0.024}
    if not (folder / "summary.json").exists():
        runs.sample(folder, molecule=smiles, potential="mmff94", force=True, **options)
    return mdtraj.load(next(folder.rglob("trajectory.dcd")), top=folder / "topology.pdb").xyz


def spoiled_search(record, pair):
    """A function from a seed to a search, all on one spoiled surrogate."""
    molecule = record.molecule
    potential, quiet = create_potential("mmff94", molecule), Progress(False, 1)

    def calls():
        return CostlyCalls(potential, 4000, Journal(None), Workers(), quiet)

    def pushed(frames):
        energies, forces = good.evaluate(frames, SPOILED_SCALE)
        link = frames[:, pair[1]] - frames[:, pair[0]]
        distances = np.linalg.norm(link, axis=1)
        forces[:, pair] += PUSH * np.stack([-link, link], axis=1) / distances[:, None, None]
        return energies - PUSH * distances, forces

    shape = molecule.numbers, molecule.bonds, molecule.positions, 300, 100, 1
    good = fit_surrogate(calls().energies_and_forces, *shape)
    spoiled = fit_surrogate(pushed, *shape)
    return lambda seed: Search(
        molecule,
        spoiled,
        Goal.checked("mmff94", seed=seed),
        calls(),
        np.random.default_rng(seed),
        Workers(),
        quiet,
    )


def compared(ensemble, truth, unweighted=None):
    """The estimate, its error, the truth and its error, for each conformer as this ensemble defines them."""
    labels, rows = ensemble.classify(truth), []
    for rank, conformer in enumerate(ensemble.conformers):
        true, found = meanWithError(labels == rank), (conformer.population, conformer.error)
        if true[0] >= COUNTED:
            own = found if unweighted is None else meanWithError(ensemble.classify(unweighted) == rank)
            rows.append([*own, *true])
    return {"rows": rows, "converged": ensemble.converged, "calls": ensemble.numCalls, "gap": ensemble.gap}


def summarize(results):
    print(
        "surrogate   molecule        runs  converged  gap  within 1σ    2σ    3σ  rms z  worst z of the mean"
        "  scatter / error"
    )
    for kind in ("fitted", "spoiled", "unweighted"):
        for name in (*MOLECULES, "all"):
            own = [each for each in results if each["kind"] == kind and name in (each["molecule"], "all")]
            if not own:
                continue
            found, error, true, true_error = np.concatenate([each["rows"] for each in own]).T
            z = (found - true) / np.hypot(error, true_error)
            shares = "".join(f"{np.mean(abs(z) <= sigmas):6.0%}" for sigmas in (1, 2, 3))
            print(
                f"{kind:12}{name:14}{len(own):6}{sum(each['converged'] for each in own):11}"
                f"{np.mean([each['gap'] for each in own]):5.2f}     {shares}{np.sqrt(np.mean(z**2)):7.2f}"
                + ("{:21.1f}{:17.2f}".format(*over_seeds(own)) if name != "all" else "")
            )


def over_seeds(results):
    """The worst z of the mean, and the scatter in errors, which no error of the truth blurs.

    Conformers are matched in the order of their true populations.
    """
    count = min(len(each["rows"]) for each in results)
    rows = np.array([sorted(each["rows"], key=lambda row: -row[2])[:count] for each in results])
    found, error, true, true_error = rows.mean(axis=0).T
    scatter = np.sum(((rows[..., 0] - found) / error) ** 2) / (count * max(len(rows) - 1, 1))
    return np.abs((found - true) / np.hypot(error / len(rows) ** 0.5, true_error)).max(), np.sqrt(scatter)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=Path("runs/conformer-errors"))
    parser.add_argument("--molecules", nargs="+", choices=MOLECULES, default=list(MOLECULES))
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--steps", type=int, default=40_000, help="of the reference")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", UserWarning)
    arguments.output.mkdir(parents=True, exist_ok=True)
    path = arguments.output / "results.jsonl"
    results = list(map(json.loads, path.read_text().splitlines())) if path.exists() else []
    for name in arguments.molecules:
        smiles, pair, stretch = MOLECULES[name]
        done = {each["seed"] for each in results if each["molecule"] == name}
        if not (seeds := sorted(set(range(arguments.seeds)) - done)):
            continue
        truth, record = (
            reference(arguments.output / name, smiles, stretch * arguments.steps),
            next(read_molecules(smiles)),
        )
        spoiled = spoiled_search(record, pair)
        for seed in seeds:
            search = spoiled(seed)
            weighed = ensemble_of(search, record)
            found = {
                "fitted": compared(sampleConformers(smiles, "mmff94", seed=seed), truth),
                "spoiled": compared(weighed, truth),
                "unweighted": compared(weighed, truth, search.pool.frames),
            }
            results += [{"molecule": name, "seed": seed, "kind": kind, **own} for kind, own in found.items()]
            path.write_text("".join(json.dumps(each) + "\n" for each in results))
    summarize(results)


if __name__ == "__main__":
    main()
