"""What `tune` chooses, and how that mixes beside the default penalty at 24 fs.

    python benchmarks/tuner.py --keep FOLDER [MOLECULE ...]

The folder is that of recipe.py, whose chains are the comparison. The tuner gets a tenth of the force calls
that the tuned chains make. Only calls are counted, so a busy machine gives the same figures.
"""

import argparse
from pathlib import Path

import molecules
import numpy as np
import recipe
from common import TEMPERATURE, Run, length, percent, print_table
from openmm import unit

from openmm_immp import IMMPIntegrator, tune

FORCE_CALLS = {"dipeptide": 20_000, "peptide": 2500, "villin": 2000}
PIECES = 4


def tuned_chain(name, folder):
    path = folder / f"{name}-tuned.npz"
    if not path.exists():
        system, platform = molecules.model(name, counted=True)
        found = tune(
            system,
            recipe.thermal(name, folder),
            TEMPERATURE,
            maxForceCalls=length(FORCE_CALLS[name], 500),
            platform=platform,
        )
        settings = found.frictionCoeff, found.stepSize, system, found.penalty
        integrator = IMMPIntegrator(TEMPERATURE, *settings, stepsPerProposal=found.stepsPerProposal)
        run = Run(system, integrator, found.positions, platform=platform)
        _, psi, chi = molecules.torsions(name, run.frames(length(FORCE_CALLS[name] // 2), 20))
        chosen = (
            found.stepSize / unit.femtosecond,
            found.frictionCoeff * unit.picosecond,
            found.stepsPerProposal,
        )
        calls = integrator.getNumForceEvaluations()
        np.savez(
            path, psi=psi, chi=chi, calls=calls, spent=found.forceCalls, chosen=[*chosen, run.acceptance()]
        )
    with np.load(path) as stored:
        return dict(stored)


def main(names, folder):
    folder.mkdir(parents=True, exist_ok=True)
    rows = []
    for name in names:
        tuned, kind = tuned_chain(name, folder), "psi" if name == "dipeptide" else "chi"
        pieces = [
            {kind: piece, "calls": tuned["calls"] / PIECES} for piece in np.array_split(tuned[kind], PIECES)
        ]
        default = [
            recipe.chain(name, recipe.STEP, seed, folder) for seed in range(1, recipe.SIZES[name][0] + 1)
        ]
        step, friction, steps, acceptance = tuned["chosen"]
        gain = recipe.passages(pieces, kind)[0] / recipe.passages(default, kind)[0]
        rows.append(
            [
                name,
                f"{tuned['spent']} of {FORCE_CALLS[name]}",
                f"{step:.0f}",
                f"{friction:.1f}",
                f"{steps:g}",
                percent(acceptance),
                gain,
            ]
        )
    header = ["molecule", "force calls", "step, fs", "friction, 1/ps", "steps a proposal", "accepted"]
    print_table([*header, "passages a call, over the default's"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="MOLECULE", help=", ".join(FORCE_CALLS))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", required=True)
    arguments = parser.parse_args()
    main(arguments.names or FORCE_CALLS, arguments.keep)
