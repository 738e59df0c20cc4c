"""What a step of the z-particle solver costs on Reference, beside openmmtools' GHMC.

    python benchmarks/particles.py

It takes under a minute. `benchmarks/device.py` counts what the same steps ask of a GPU.
"""

from common import TEMPERATURE, Run, ghmc, print_table, step_costs
from device import FRICTION, STEP

import openmm_immp as immp


def extended_run(system, topology, positions, penalty, step=STEP, **options):
    extended = immp.ExtendedSystem(system, topology, positions, penalty)
    integrator = immp.IMMPIntegrator(TEMPERATURE, FRICTION, step, extended, **options)
    return Run(extended.system, integrator, extended.positions)


def butane_costs(model, step):
    """Rigid bonds are constraints for the peer, whose cost does not depend on its step."""
    topology = immp.createAlkaneTopology(4)
    positions = immp.createAlkanePositions(topology, model)
    system, penalty = immp.createAlkaneSystem(topology, model)
    ours = [extended_run(system, topology, positions, penalty, step, stepsPerProposal=n) for n in (1, 10)]
    for coordinate in penalty:
        if coordinate.rigid:
            system.addConstraint(*coordinate.atoms, coordinate.value)
    *mine, theirs = step_costs([*ours, Run(system, ghmc(FRICTION, 0.004), positions)], 200)
    return [
        [model, steps, *figures(run, cost), f"{1e6 * theirs:.1f}", f"{cost / theirs:.0f}"]
        for steps, run, cost in zip((1, 10), ours, mine, strict=True)
    ]


def figures(run, cost):
    return f"{run.integrator.getMeanIterations():.0f}", f"{1e6 * cost:.0f}"


def main():
    print_table(
        ["butane", "steps a proposal", "iterations", "µs a step", "GHMC, µs a step", "ratio"],
        [*butane_costs("paper", 0.008), *butane_costs("trappe", STEP)],
    )


if __name__ == "__main__":
    main()
