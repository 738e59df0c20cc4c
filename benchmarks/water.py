"""Alanine dipeptide in rigid TIP3P water with PME, on the CPU platform: how far water lets the step go.

Runs this short see no change of φ/ψ basin, so mixing is measured by the diffusion of water instead.
About fifteen minutes.
"""

import math
import warnings

import numpy as np
import openmm
from common import TEMPERATURE, Estimate, Run, dipeptide, percent, print_table, step_costs
from openmm import app, unit

from openmm_immp import IMMPIntegrator, IntegrationError, Penalty
from openmm_immp.analysis import meanWithError

FIELD = app.ForceField("amber99sbildn.xml", "tip3p.xml")
STEPS = 8000
LAG = 1.0  # ps
OPTIONS = {
    "IMMP": {},
    "IMMP, 20 steps a proposal": {"stepsPerProposal": 20},
    "IMMP, no Metropolis": {"metropolis": False},
}


def solvated():
    box = app.Modeller(dipeptide().topology, dipeptide().positions)
    box.addSolvent(FIELD, boxSize=openmm.Vec3(2.0, 2.0, 2.0) * unit.nanometer)
    return box


def start(topology, positions, name, step):
    options = {"constraints": app.HBonds, "hydrogenMass": 3 * unit.amu} if name == "LangevinMiddle" else {}
    system = FIELD.createSystem(topology, nonbondedMethod=app.PME, nonbondedCutoff=0.9, **options)
    if name == "LangevinMiddle":
        return Run(system, openmm.LangevinMiddleIntegrator(TEMPERATURE, 1, step), positions, platform="CPU")
    penalty = Penalty.fromSystem(system, step)
    integrator = IMMPIntegrator(TEMPERATURE, 1, step, system, penalty, **OPTIONS[name])
    return Run(system, integrator, positions, platform="CPU")


def measure(run, step, oxygens):
    """The mean potential energy, and the mean square displacement of water over `LAG`, per step."""
    run.advance(1000)
    interval = round(LAG / step / 20)
    frames, energies = [], []
    for _ in range(max(STEPS // interval, 60)):
        frames.append(run.advance(interval)[oxygens])
        energies.append(run.context.getState(energy=True).getPotentialEnergy() / unit.kilojoule_per_mole)
    moves = np.array(frames[20:]) - frames[:-20]
    energy = Estimate(*meanWithError(np.array(energies) / len(oxygens)))
    return energy, np.square(moves).sum(-1).mean() / (20 * interval)


def main():
    warnings.simplefilter("ignore", RuntimeWarning)
    box = solvated()
    oxygens = [atom.index for atom in box.topology.atoms() if atom.name == "O" and atom.residue.name == "HOH"]
    gentle = start(box.topology, box.positions, "LangevinMiddle", 0.001)
    openmm.LocalEnergyMinimizer.minimize(gentle.context)
    gentle.context.setVelocitiesToTemperature(TEMPERATURE, 1)
    peer = start(box.topology, gentle.advance(1000), "LangevinMiddle", 0.004)
    positions = peer.advance(10000)
    print(f"{len(oxygens)} waters\n")

    cases = [("LangevinMiddle", step) for step in (0.004, 0.002)]
    cases += [("IMMP", step) for step in (0.002, 0.004, 0.006)]
    cases += [("IMMP, 20 steps a proposal", step) for step in (0.002, 0.004)]
    cases += [("IMMP, no Metropolis", step) for step in (0.004, 0.006, 0.008, 0.012)]
    rows, reference = [], math.nan
    for name, step in cases:
        run = start(box.topology, positions, name, step)
        try:
            energy, spread = measure(run, step, oxygens)
        except IntegrationError:
            rows.append([name, f"{1000 * step:g}", "stops with an error", "", "", "", ""])
            continue
        reference = reference if rows else spread
        cost = np.divide(*step_costs([run, peer], 40, rounds=15))
        accepted = (
            percent(run.acceptance()) if name in OPTIONS and OPTIONS[name].get("metropolis", True) else "–"
        )
        rows.append(
            [
                name,
                f"{1000 * step:g}",
                accepted,
                energy,
                f"{spread / reference:.2f}",
                f"{cost:.2f}",
                f"{spread / reference / cost:.2f}",
            ]
        )
    print_table(
        [
            "integrator",
            "step, fs",
            "accepted",
            "energy per water, kJ/mol",
            "diffusion per force call",
            "cost of a step",
            "diffusion per second",
        ],
        rows,
    )


if __name__ == "__main__":
    main()
