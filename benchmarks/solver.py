"""The cost of a step beside Langevin, and of the direct solver alone as the system grows. Five minutes.

python benchmarks/solver.py
"""

import time
import tracemalloc

import molecules
import numpy as np
import openmm
from common import TEMPERATURE, Run, implicit_solvent, length, print_table, step_costs
from openmm import app

from openmm_immp import IMMPIntegrator

COPIES = (1, 4, 17)[: length(3)]


def beside_langevin(name):
    start = molecules.minimized(name)
    runs = molecules.immp(name, start, 0.024), molecules.recipe(name, start)
    for run in runs:
        run.advance(length(100))
    return runs


def whole_steps():
    rows = []
    for name, runs, steps in [
        ("dipeptide", beside_langevin("dipeptide"), 1000),
        ("villin", beside_langevin("villin"), 50),
    ]:
        (ours, theirs), in_tens = step_costs(runs, steps, 11), step_costs(runs, steps, 11, call=10)
        ratios = f"{ours / theirs:.2f}", f"{in_tens[0] / in_tens[1]:.2f}"
        rows.append([name, f"{1e6 * theirs:.0f}", f"{1e6 * ours:.0f}", *ratios])
    print_table(["molecule", "the recipe, µs a step", "IMMP's", "ratio", "ten steps at a time"], rows)


def solver_alone(copies):
    """Seconds of a step beyond its force, and bytes added, for copies of villin with bonded forces alone."""
    one = molecules.structure("villin")
    model = app.Modeller(one.topology, one.positions)
    for _ in range(copies - 1):
        model.add(one.topology, one.positions)
    system = implicit_solvent(model.topology)
    for index, force in reversed(list(enumerate(system.getForces()))):
        if isinstance(force, openmm.NonbondedForce | openmm.GBSAOBCForce):
            system.removeForce(index)
    peer = Run(system, openmm.BrownianIntegrator(0, 1, 0.001), model.positions)
    openmm.LocalEnergyMinimizer.minimize(peer.context, maxIterations=20)
    run = Run(system, IMMPIntegrator(TEMPERATURE, 20, 0.016, system), peer.advance(0))
    run.advance(30)
    run.integrator.setFriction(1)
    step, forces = step_costs([run], 20, rounds=5)[0], []
    for _ in range(9):
        started = time.perf_counter()
        peer.context.getState(energy=True, forces=True, groups={0})
        forces.append(time.perf_counter() - started)

    again = Run(system, IMMPIntegrator(TEMPERATURE, 1, 0.016, system), run.advance(0))
    tracemalloc.start()
    again.advance(1)
    size = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    return system.getNumParticles(), step - np.median(forces), size


def growth():
    rows = [
        [atoms, f"{1e3 * seconds:.2f}", f"{1e6 * seconds / atoms:.2f}", f"{size / atoms / 1e3:.1f}"]
        for atoms, seconds, size in map(solver_alone, COPIES)
    ]
    print_table(["atoms", "solver, ms a step", "µs an atom", "kB an atom"], rows)


if __name__ == "__main__":
    whole_steps()
    growth()
