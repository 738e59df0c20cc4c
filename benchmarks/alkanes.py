"""The direct solver on the paper's alkanes, beside openmmtools GHMC on Reference: about fifteen minutes.

python benchmarks/alkanes.py [cost] [sampling]
"""

import argparse
import itertools
import sys
import warnings

import numpy as np
from common import TEMPERATURE, Run, ghmc, percent, print_table, samples_per_step, step_costs

from openmm_immp import IMMPIntegrator, createAlkanePositions, createAlkaneSystem, createAlkaneTopology


def alkane(carbons, **options):
    topology = createAlkaneTopology(carbons)
    return *createAlkaneSystem(topology, "paper", **options), createAlkanePositions(topology, "paper")


def ours(carbons, step, friction, seed=1, **options):
    system, penalty, positions = alkane(carbons, **options)
    return Run(system, IMMPIntegrator(TEMPERATURE, friction, step, system, penalty), positions, seed)


def peer(carbons, step, friction, seed=1, angles="free"):
    """Rigid bonds become constraints. Rigid angles become constraints between second neighbours."""
    system, penalty, positions = alkane(carbons, angles=angles)
    for coordinate in penalty:
        if coordinate.rigid:
            i, j = coordinate.atoms[0], coordinate.atoms[-1]
            system.addConstraint(i, j, np.linalg.norm((positions[i] - positions[j]) / positions.unit))
    return Run(system, ghmc(friction, step), positions, seed)


def cost():
    """Butane with rigid bonds, each integrator at the paper's critical sampling step."""
    runs = [ours(4, 0.008, 1, nu=1.0), peer(4, 0.0047, 1)]
    long_calls, short_calls = step_costs(runs, 2000), step_costs(runs, 10, rounds=2000)
    rows = [
        [calls, f"{1e6 * mine:.1f}", f"{1e6 * theirs:.1f}", f"{mine / theirs:.2f}"]
        for calls, (mine, theirs) in (
            ("step(2000)", long_calls),
            ("step(10), as Simulation calls it", short_calls),
        )
    ]
    print_table(["butane", "IMMP, µs a step", "GHMC, µs a step", "ratio"], rows)


def lengths(make, settings, seed, frames, interval):
    run = make(20, *settings[:2], seed, **settings[2])
    step = run.integrator.getStepSize()
    run.integrator.setStepSize(step / 4)  # The straight chain at rest is not where a long step works.
    run.advance(20 * interval)
    run.integrator.setStepSize(step)
    run.advance(20 * interval)
    xyz = run.frames(frames, interval)
    return [np.linalg.norm(xyz[:, -1] - xyz[:, 0], axis=1)], run


def best(make, grid, interval):
    """Scan the grid, then measure its best point again with new seeds, which removes the luck of the scan."""

    def measure(settings, seeds, frames):
        chains, runs = zip(*(lengths(make, settings, seed, frames, interval) for seed in seeds), strict=True)
        return samples_per_step(chains, interval), runs[-1]

    def speed(settings):
        per_step, run = measure(settings, (1, 2), 1200)
        per_second = per_step.value / step_costs([run], 100, rounds=3)[0]
        print(make.__name__, settings, percent(run.acceptance()), f"{per_second:.3g}/s", file=sys.stderr)
        return per_second

    settings = max(grid, key=speed)
    return settings, *measure(settings, range(3, 7), 2000)


def sampling():
    """End-to-end length of the 20-alkane. The peer may have rigid angles, as we do, or free ones."""
    warnings.simplefilter("ignore", RuntimeWarning)  # Some points of the grid accept little.

    def grid(steps, frictions, *options):
        return list(itertools.product(steps, frictions, options))

    found = {
        "IMMP": best(ours, grid((0.12, 0.24, 0.36), (0.5, 1.5), {"nu": 2}, {"nu": 8}), 5),
        "GHMC, rigid angles": best(peer, grid((0.008, 0.012, 0.018), (0.5, 2, 6), {"angles": "rigid"}), 20),
        "GHMC, free angles": best(
            peer, grid((0.001, 0.002, 0.003, 0.004), (0.5, 2, 6), {"angles": "free"}), 50
        ),
    }
    costs = step_costs([run for *_, run in found.values()], 500)
    speeds = [per_step / seconds for (_, per_step, _), seconds in zip(found.values(), costs, strict=True)]
    rows = [
        [
            name + (f", nu = {options['nu']}" if "nu" in options else ""),
            f"{1000 * step:g}",
            friction,
            percent(run.acceptance()),
            per_step / 1e-3,
            f"{1e6 * seconds:.0f}",
            speed,
            "–" if speed is speeds[0] else speeds[0] / speed,
        ]
        for (name, ((step, friction, options), per_step, run)), seconds, speed in zip(
            found.items(), costs, speeds, strict=True
        )
    ]
    print_table(
        [
            "20-alkane",
            "step, fs",
            "friction, 1/ps",
            "accepted",
            "samples per 1,000 calls",
            "µs a step",
            "samples a second",
            "IMMP's gain",
        ],
        rows,
    )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (cost, sampling)}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="PART", help=", ".join(parts))
    for name in parser.parse_args().names or parts:
        parts[name]()
