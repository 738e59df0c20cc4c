"""Changes of conformation per force call and per second, beside Langevin at 4 fs with heavy hydrogens.

    python benchmarks/recipe.py --keep FOLDER --sample recipe all outliers [MOLECULE ...]   # hours
    python benchmarks/recipe.py --keep FOLDER --time [MOLECULE ...]   # the table, with CPU seconds a step

Chains are added until each side has `--passages`. Each is stored as it ends, and the table pools all that are
stored. The default penalties were chosen on short runs, which are not counted here.
"""

import argparse
import functools
import itertools
import math
import time
from pathlib import Path

import molecules
import numpy as np
from common import Estimate, length, print_table, step_costs

from openmm_immp.analysis.passages import count_passages

STEP = 0.024
FRAME = 0.48  # ps
SIZES = {  # seeds for other benchmarks; frames of a chain; steps that are timed at once
    "dipeptide": (4, 5000, 1000),
    "methionine": (4, 5000, 1000),
    "peptide": (4, 1250, 200),
    "villin": (4, 500, 40),
    "lysozyme": (3, 50, 10),
    "lysozymes": (3, 30, 0),
}
KINDS = "recipe", "all", "outliers"
"""The recipe, and IMMP with each `metropolis`."""


def thermal(name, folder):
    """A structure at 300 K, from which all chains start."""
    if name == "lysozymes":
        return molecules.apart(thermal("lysozyme", folder))
    path = folder / f"{name}-start.npy"
    if not path.exists():
        run = molecules.recipe(name, molecules.minimized(name), counted=True)
        run.integrator.setFriction(10)
        run.advance(length(1000))
        run.integrator.setFriction(molecules.FRICTION)
        np.save(path, run.advance(length(3000 if name == "lysozyme" else 10000)))
    return np.load(path)


def path_of(name, step, seed, folder, rule):
    return folder / (f"{name}-{rule}-{step}-{seed}.npz" if step else f"{name}-recipe-{seed}.npz")


def chain(name, step, seed, folder, rule="all"):
    """Frames, torsions and counts of one chain. A step of None is the recipe."""
    if not (path := path_of(name, step, seed, folder, rule)).exists():
        start, frames = thermal(name, folder), length(SIZES[name][1], 30)
        build = functools.partial(molecules.immp, step=step, metropolis=rule) if step else molecules.recipe
        run = build(name, start, seed=seed, counted=True)
        interval = round(FRAME / (step or molecules.RECIPE_STEP))
        run.advance(max(frames // 20, 5) * interval)
        if step:
            run.integrator.resetStatistics()
        found = {"frames": np.float32([run.advance(0), *run.frames(frames, interval)])}
        found["calls"] = run.integrator.getNumForceEvaluations() if step else frames * interval
        if step:
            found |= {"acceptance": run.acceptance(), "bias": run.integrator.getBiasEstimate()}
        np.savez(path, **found)
    with np.load(path) as stored:
        found = dict(stored)
    return found | dict(zip(("phi", "psi", "chi"), molecules.torsions(name, found["frames"]), strict=True))


def stored_chains(name, kind, step, folder):
    step, chains = None if kind == "recipe" else step, []
    while path_of(name, step, len(chains) + 1, folder, kind).exists():
        chains.append(chain(name, step, len(chains) + 1, folder, kind))
    return chains


def measure_of(name):
    return "psi" if name == "dipeptide" else "chi"


def sample(name, kind, step, folder, wanted):
    chains = stored_chains(name, kind, step, folder)
    while not chains or passages(chains, measure_of(name))[1] < wanted:
        chains.append(chain(name, None if kind == "recipe" else step, len(chains) + 1, folder, kind))
        print(f"{name}, {kind}: {passages(chains, measure_of(name))[1]} passages", flush=True)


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


def relative_cost(name, kind, step, folder, counted):
    """The CPU time of a step over the recipe's, and the recipe's in ms."""
    start = thermal(name, folder)
    ours = molecules.immp(name, start, step, counted=counted, metropolis=kind)
    runs = molecules.recipe(name, start, counted=counted), ours
    call = round(FRAME / step)
    theirs, own = step_costs(runs, SIZES[name][2], rounds=5, call=call, clock=time.process_time)
    return own / theirs, 1e3 * theirs


def row(name, kind, step, folder, timed):
    """Lysozymes that do not interact make the recipe's passages of one, each."""
    copies = molecules.COPIES if name == "lysozymes" else 1
    theirs = stored_chains("lysozyme" if copies > 1 else name, "recipe", step, folder)
    if not (theirs and (ours := stored_chains(name, kind, step, folder))):
        return None
    (peer, peer_count), (own, own_count) = (passages(chains, measure_of(name)) for chains in (theirs, ours))
    gain, accepted = own / peer / copies, np.mean([c["acceptance"] for c in ours])
    cells = [name, ours[0]["frames"].shape[1], kind, f"{sum(c['calls'] for c in ours):,}", f"{accepted:.1%}"]
    cells += [f"{peer_count}, {own_count}", gain]
    for counted in (False, True):
        if timed and SIZES[name][2]:
            cost, milliseconds = relative_cost(name, kind, step, folder, counted)
            cells += [f"{cost:.2f} × {milliseconds:.3g} ms", gain / cost]
        else:
            cells += ["–", "–"]
    return cells


def main(names, kinds, step, folder, wanted, timed):
    folder.mkdir(parents=True, exist_ok=True)
    for name, kind in itertools.product(names, kinds):
        if (name, kind) != ("lysozymes", "recipe"):
            sample(name, kind, step, folder, wanted)
    rows = [row(name, kind, step, folder, timed) for name, kind in itertools.product(names, KINDS[1:])]
    header = ["molecule", "atoms", "metropolis", "calls", "accepted", "counted", "gain per force call"]
    timings = ["cost of a step", "gain per second", "cost with compiled forces", "gain per second"]
    print_table(header + timings, filter(None, rows))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="MOLECULE", help=", ".join(SIZES))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--sample", nargs="+", choices=KINDS, default=[])
    parser.add_argument("--passages", type=int, default=400)
    parser.add_argument("--step", type=float, default=STEP, help="in ps")
    parser.add_argument("--time", action="store_true", help="set OPENMM_CPU_THREADS=1 for it")
    given = parser.parse_args()
    main(given.names or molecules.NAMES, given.sample, given.step, given.keep, given.passages, given.time)
