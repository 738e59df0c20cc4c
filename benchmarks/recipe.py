"""Changes of conformation per force call and per second, beside Langevin at 4 fs with heavy hydrogens.

    python benchmarks/recipe.py --keep FOLDER [MOLECULE ...]          # the chains: half an hour
    python benchmarks/recipe.py --keep FOLDER --time [MOLECULE ...]   # and the cost of a step: idle machine

Each chain is stored as it ends, and is read back by a later run. The default penalty was chosen on short
runs of these molecules, by the speed of their torsions. The chains that are counted here had no part in it.
"""

import argparse
import functools
import math
from pathlib import Path

import molecules
import numpy as np
from common import Estimate, percent, print_table, samples_per_step, step_costs

from openmm_immp.analysis.passages import count_passages

STEP = 0.024
FRAME = 0.48  # ps
SIZES = {  # seeds; frames of a chain of the recipe, and of IMMP at STEP; steps that are timed at once
    "dipeptide": (4, 3000, 5000, 1000),
    "peptide": (4, 600, 1250, 200),
    "villin": (4, 200, 500, 40),
    "lysozyme": (3, 36, 160, 20),
}


def thermal(name, folder):
    """A structure at 300 K, from which all chains start."""
    path = folder / f"{name}-start.npy"
    if not path.exists():
        run = molecules.recipe(name, molecules.minimized(name), counted=True)
        run.integrator.setFriction(10)
        np.save(path, run.advance(2000 if name == "lysozyme" else 5000))
    return np.load(path)


def chain(name, step, seed, folder):
    """Torsions, force calls and acceptance of one chain. A step of None is the recipe."""
    path = folder / f"{name}-{step or 'recipe'}-{seed}.npz"
    if not path.exists():
        start = thermal(name, folder)
        frames = round(SIZES[name][2] * step / STEP) if step else SIZES[name][1]
        build = functools.partial(molecules.immp, step=step) if step else molecules.recipe
        run = build(name, start, seed=seed, counted=True)
        interval = round(FRAME / (step or molecules.RECIPE_STEP))
        run.advance(frames // 20 * interval)
        if step:
            run.integrator.resetStatistics()
        first = run.advance(0)
        phi, psi, chi = molecules.torsions(name, np.array([first, *run.frames(frames, interval)]))
        calls = run.integrator.getNumForceEvaluations() if step else frames * interval
        np.savez(path, phi=phi, psi=psi, chi=chi, calls=calls, acceptance=run.acceptance())
    with np.load(path) as stored:
        return dict(stored)


def passages(chains, kind):
    """Per 1,000 force calls. The error is the spread of the seeds, or a count's own if that is larger."""
    centres, core = {"chi": ([60, 180, 300], 30), "psi": ([-30, 150], 45)}[kind]
    counts = np.array(
        [count_passages(c[kind], np.radians(centres), math.radians(core)).sum() for c in chains]
    )
    calls = np.mean([c["calls"] for c in chains]) / 1000
    error = max(counts.std(ddof=1) if len(counts) > 1 else 0, math.sqrt(counts.mean())) / math.sqrt(
        len(counts)
    )
    return Estimate(counts.mean() / calls, error / calls), counts.sum()


def effective_samples(chains):
    """Of the dipeptide's ψ, per 1,000 force calls. Larger molecules give too few in these runs."""
    series = [[np.cos(c["psi"][:, 0]), np.sin(c["psi"][:, 0])] for c in chains]
    return samples_per_step(series, chains[0]["calls"] / len(chains[0]["psi"]) / 1000), "–"


def main(names, step, folder, timed):
    folder.mkdir(parents=True, exist_ok=True)
    rows, costs = [], []
    for name in names:
        seeds = range(1, SIZES[name][0] + 1)
        theirs, ours = zip(
            *[[chain(name, each, seed, folder) for each in (None, step)] for seed in seeds], strict=True
        )
        start, cost = thermal(name, folder), None
        if timed:
            runs = molecules.recipe(name, start), molecules.immp(name, start, step)
            steps = SIZES[name][3]
            seconds = step_costs(
                runs, steps, rounds=5 if name == "lysozyme" else 15, call=round(FRAME / step)
            )
            cost = seconds[1] / seconds[0]
            costs.append([name, *(f"{1e3 * each:.3g}" for each in seconds), f"{cost:.2f}"])
        measures = {"ψ passages": lambda chains: passages(chains, "psi")}
        if name == "dipeptide":
            measures["effective samples of ψ"] = effective_samples
        else:
            measures["χ passages"] = lambda chains: passages(chains, "chi")
        for what, measure in measures.items():
            (peer, peer_count), (own, own_count) = measure(theirs), measure(ours)
            gain = own / peer if own.value and peer.value else None
            accepted = percent(np.mean([c["acceptance"] for c in ours]))
            per_second = gain / cost if gain and cost else "–"
            counted = f"{peer_count}, {own_count}"
            rows.append(
                [
                    name,
                    len(start),
                    accepted,
                    what,
                    counted,
                    peer if gain else "–",
                    own if gain else "–",
                    gain or "–",
                    per_second,
                ]
            )
    header = ["molecule", "atoms", "accepted", "per 1,000 force calls", "counted", "recipe", "IMMP"]
    print_table([*header, "gain per force call", "gain per second"], rows)
    if timed:
        print_table(["molecule", "recipe, ms a step", "IMMP, ms a step", "ratio"], costs)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="MOLECULE", help=", ".join(molecules.NAMES))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--step", type=float, default=STEP, help="in ps")
    parser.add_argument("--time", action="store_true")
    arguments = parser.parse_args()
    main(arguments.names or molecules.NAMES, arguments.step, arguments.keep, arguments.time)
