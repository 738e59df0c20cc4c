"""What a step of the z-particle solver costs on Reference, beside openmmtools' GHMC and another checkout.

    python benchmarks/particles.py [--release PATH]

It takes under a minute. `benchmarks/device.py` counts what the same steps ask of a GPU.
"""

import argparse
import os
import pickle
import subprocess
import sys
from pathlib import Path

import openmm
from common import TEMPERATURE, Run, ghmc, print_table, step_costs
from device import FRICTION, STEP, alkanes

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


class Exported:
    """The program of another checkout, from its XML. It is told how long a call is, as its class would."""

    def __init__(self, text):
        self.plain = openmm.XmlSerializer.deserialize(text)

    def step(self, steps):
        self.plain.setGlobalVariableByName("immp_stepsLeft", steps)
        self.plain.step(steps)


def export():
    """Write this checkout's 20-alkane to the standard output."""
    extended = immp.ExtendedSystem(*alkanes("20"))
    integrator = immp.IMMPIntegrator(TEMPERATURE, FRICTION, STEP, extended)
    texts = map(openmm.XmlSerializer.serialize, (extended.system, integrator))
    sys.stdout.buffer.write(pickle.dumps((*texts, extended.positions)))


def imported_run(checkout):
    environment = os.environ | {"PYTHONPATH": str(checkout.resolve())}
    printed = subprocess.check_output([sys.executable, __file__, "--export"], env=environment)
    system, program, positions = pickle.loads(printed)
    exported = Exported(program)
    run = Run(openmm.XmlSerializer.deserialize(system), exported.plain, positions)
    run.integrator = exported
    return run


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--release", type=Path, help="another checkout to time on the 20-alkane")
    parser.add_argument("--export", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.export:
        export()
        return
    print_table(
        ["butane", "steps a proposal", "iterations", "µs a step", "GHMC, µs a step", "ratio"],
        [*butane_costs("paper", 0.008), *butane_costs("trappe", STEP)],
    )
    runs = [extended_run(*alkanes("20")), *([imported_run(arguments.release)] if arguments.release else [])]
    mine, *theirs = step_costs(runs, 15, rounds=9)
    beside = [f"{1e6 * theirs[0]:.0f}", f"{mine / theirs[0]:.2f}"] if theirs else ["–", "–"]
    print_table(
        ["TraPPE", "iterations", "µs a step", "the release, µs a step", "ratio"],
        [["20-alkane", *figures(runs[0], mine), *beside]],
    )


if __name__ == "__main__":
    main()
