"""Villin in implicit solvent on the CPU platform: acceptance, and the cost of a step. About two minutes."""

from pathlib import Path

import openmm
from common import TEMPERATURE, Run, implicit_solvent, percent, print_table, step_costs
from openmm import app

from openmm_immp import IMMPIntegrator


def villin():
    pdb = app.PDBFile(str(Path(app.__file__).parent / "data" / "test.pdb"))
    protein = app.Modeller(pdb.topology, pdb.positions)
    protein.delete(list(pdb.topology.chains())[1:])
    protein.delete(
        [residue for residue in protein.topology.residues() if residue.name in ("HOH", "Cl", "CL")]
    )
    return protein


def main():
    protein = villin()
    langevin = openmm.LangevinMiddleIntegrator(TEMPERATURE, 1, 0.001)
    peer = Run(implicit_solvent(protein.topology), langevin, protein.positions, platform="CPU")
    openmm.LocalEnergyMinimizer.minimize(peer.context, maxIterations=200)
    minimized = peer.advance(0)

    rows = []
    for step in (0.012, 0.016):
        system = implicit_solvent(protein.topology)
        run = Run(system, IMMPIntegrator(TEMPERATURE, 1, step, system), minimized, platform="CPU")
        run.advance(500)
        at_first = run.acceptance()
        run.integrator.resetStatistics()
        ours, theirs = step_costs([run, peer], 100, rounds=20)
        rows.append(
            [
                f"{1000 * step:g}",
                percent(at_first),
                percent(run.acceptance()),
                f"{run.integrator.getMeanIterations():.1f}",
                f"{1e3 * ours:.2f}",
                f"{1e3 * theirs:.2f}",
                f"{ours / theirs:.2f}",
            ]
        )
    print_table(
        [
            "step, fs",
            "accepted in the first 500",
            "in the next 2,100",
            "iterations",
            "ms a step",
            "LangevinMiddle, ms",
            "ratio",
        ],
        rows,
    )


if __name__ == "__main__":
    main()
