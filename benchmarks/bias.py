"""The bias of metropolis="outliers" against exact runs: in each term of the energy, and in populations.

    python benchmarks/bias.py --keep FOLDER [MOLECULE ...]

It reads the chains that recipe.py has stored with `--sample all outliers`, and takes seconds.
"""

import argparse
import math
from pathlib import Path

import molecules
import numpy as np
import openmm
import recipe
from common import TEMPERATURE, Estimate, print_table

from openmm_immp.analysis import meanWithError
from openmm_immp.analysis.wells import HELICAL_PSI, LEFT_HANDED_PHI, STAGGERED
from openmm_immp.units import BOLTZMANN

TERMS = {"HarmonicBondForce": "bonds", "HarmonicAngleForce": "angles", "PeriodicTorsionForce": "torsions"}
LABELS = [*TERMS.values(), "pairs and solvent"]
MOST_FRAMES = 1000


def term_energies(name, frames):
    """An array (terms, frames), in kT an atom."""
    system, platform = molecules.model(name, counted=True)
    for force in system.getForces():
        force.setForceGroup(LABELS.index(TERMS.get(type(force).__name__, LABELS[-1])))
    context, rows = (
        openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform(platform)),
        [],
    )
    for frame in frames[:: math.ceil(len(frames) / MOST_FRAMES)]:
        context.setPositions(np.float64(frame))
        rows.append([context.getState(energy=True, groups={g}).getPotentialEnergy()._value for g in range(4)])
    return np.transpose(rows) / (BOLTZMANN * TEMPERATURE * frames.shape[1])


def energies(name, chain):
    terms = term_energies(name, chain["frames"])
    named = zip([*LABELS, "all"], [*terms, terms.sum(axis=0)], strict=True)
    return {label: (series, np.ones_like(series)) for label, series in named}


def populations(_, chain):
    """Of methionine, in percent, with weights that take its umbrella off.

    Its αL is entered too seldom to measure, and is left out.
    """
    phi, psi = chain["phi"][:, 0], chain["psi"][:, 0]
    left, helical = (
        (low < x) & (x < high) for x, (low, high) in ((phi, LEFT_HANDED_PHI), (psi, HELICAL_PSI))
    )
    found = {"αR": helical, "β/PPII": ~helical}
    for number, chi in enumerate(chain["chi"].T, 1):
        found |= {f"χ{number} {well}": np.cos(chi - centre) > 0.5 for well, centre in STAGGERED.items()}
    weights = ~left * np.exp(molecules.umbrella_energy(chain["frames"]) / (BOLTZMANN * TEMPERATURE))
    return {label: (100.0 * inside, weights) for label, inside in found.items()}


def pooled(chains):
    """From each chain's values and weights. The error is the series' own, or the chains' spread if larger."""
    values, weights = np.swapaxes(chains, 0, 1)
    mean = np.average(values, weights=weights)
    series = (values - mean) * weights / weights.mean()
    error = meanWithError(series)[1]
    spread = np.mean(series, axis=1).std(ddof=1) / math.sqrt(len(series)) if len(series) > 1 else 0
    return Estimate(mean, max(error, spread))


def main(names, steps, folder):
    for name in names:
        exact, ours = (recipe.stored_chains(name, kind, step, folder) for kind, step in steps.items())
        if not (exact and ours):
            raise SystemExit(f"{folder} lacks chains of {name}: run recipe.py with --sample all outliers")
        estimate = np.mean([chain["bias"] for chain in ours])
        print(f"{name}: {len(exact)} and {len(ours)} chains; its own estimate is {estimate:.3f} kT an atom\n")
        for observe in [energies, populations][: 1 + (name == "methionine")]:
            sides, rows = [[observe(name, chain) for chain in chains] for chains in (exact, ours)], []
            for label in sides[0][0]:
                old, new = (pooled([chain[label] for chain in side]) for side in sides)
                if error := math.hypot(old.error, new.error):
                    bias = Estimate(new.value - old.value, error)
                    rows.append([label, old, new, bias, f"{bias.value / error:.1f}"])
            print_table([observe.__name__, "exact", "outliers", "bias", "in errors"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="MOLECULE", default=["methionine", "villin"])
    parser.add_argument("--keep", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--step", type=float, default=recipe.STEP, help="in ps")
    parser.add_argument("--exact-step", type=float, default=recipe.STEP, help="0.012 suits lysozyme")
    arguments = parser.parse_args()
    main(arguments.names, {"all": arguments.exact_step, "outliers": arguments.step}, arguments.keep)
