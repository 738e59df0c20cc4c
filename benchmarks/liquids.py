"""Flexible liquids behind a PythonForce, with the step left to IMMP: diffusion per call, energy and density.

    python benchmarks/liquids.py --keep FOLDER          # 12 CPU minutes

Only calls are counted, so a busy machine gives the same figures. Diffusion is taken at fixed volume, and
the energy and the density at 1 bar, against Langevin dynamics at 0.5 fs. The models are those of the tests.
"""

import functools
import math
import sys
from pathlib import Path

import numpy as np
import openmm
from common import TEMPERATURE, Estimate, length, print_table
from openmm import unit
from rows import LEADING_COLUMNS, Benchmark, Row, cell, jackknife, ratio, scaled

from openmm_immp import IMMPIntegrator
from openmm_immp.analysis import meanWithError

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from support import liquids

COUNTS = {"water": 100, "ethanol": 33}
HYDROGEN_MASSES = {"water": 4, "ethanol": 3}
HEAVY_STEPS = (0.003, 0.0035, 0.004, 0.0045, 0.005)
FRICTION = 1


def langevin(name, row, timed, hydrogen_mass=None):
    system = liquids.hidden(name, COUNTS[name], hydrogen_mass)
    return system, openmm.LangevinMiddleIntegrator(TEMPERATURE, FRICTION, row.step)


def reference(name, row, timed):
    """A higher friction decorrelates the energy sooner."""
    system = liquids.classical(name, COUNTS[name])
    system.addForce(openmm.MonteCarloBarostat(1, TEMPERATURE, 25))
    return system, openmm.LangevinMiddleIntegrator(TEMPERATURE, 5, row.step)


def immp(name, row=None, timed=False, barostat=False):
    system = liquids.hidden(name, COUNTS[name])
    if barostat:
        system.addForce(openmm.MonteCarloBarostat(1, TEMPERATURE, 10))
    return system, IMMPIntegrator(
        TEMPERATURE, FRICTION, None, system, liquids.topology_of(name, COUNTS[name])
    )


def rows_of(name):
    """Those at fixed volume and those at 1 bar. The first of each is the one to compare with."""
    chosen, build = immp(name)[1], functools.partial
    step, steps = chosen.getStepSize() / unit.picosecond, chosen.getStepsPerProposal()
    mass = HYDROGEN_MASSES[name]
    heavy = f"{name}, hydrogens of {mass} Da", build(langevin, name, hydrogen_mass=mass)
    return [
        Row(f"{name}, Langevin", 0.001, build(langevin, name), 0.25),
        *(Row(heavy[0], each, heavy[1], 0.25, 0.4) for each in HEAVY_STEPS),
        Row(f"{name}, IMMP", step, build(immp, name), 0.25, 1, steps),
    ], [
        Row(f"{name} at 1 bar, Langevin", 0.0005, build(reference, name), 0.1, 3, platform="CPU"),
        Row(f"{name} at 1 bar, IMMP", step, build(immp, name, barostat=True), 0.25, 2, steps),
    ]


def calls_and_positions(run, positions):
    """A molecule that has flown apart ends the run."""
    calls, liquids.Hidden.calls = liquids.Hidden.calls, 0
    return np.append(calls, positions) if np.abs(positions).max() < 50 else None


def per_call(name, result):
    """The growth of the mean square displacement, in pm² a call."""
    if not result.stable or len(result.frames) * result.frame_time < 8:
        return Estimate(math.nan)
    calls, positions = result.frames[:, 0], result.frames[:, 1:]
    growth = liquids.spreading(name, positions, result.frame_time)
    blocks = int(np.clip(len(growth) * result.frame_time / 4, 3, 20))
    return scaled(jackknife(float, growth, blocks), 1e6 / calls[1:].mean())


def main():
    rows = {name: rows_of(name) for name in COUNTS}
    benchmark = Benchmark(__doc__, [row for parts in rows.values() for part in parts for row in part], 12)
    diffusion, averages = [], []
    for name, (fixed, free) in rows.items():
        start = functools.partial(
            benchmark.kept, name, lambda n=name: liquids.equilibrated(n, COUNTS[n], length(10_000, 1000))
        )
        results = benchmark.results(fixed, start, calls_and_positions, warm_up=4)
        rates = {result.row: per_call(name, result) for result in results}
        for result in results:
            gain = ratio(rates[result.row], rates.get(fixed[0], Estimate(math.nan)))
            diffusion.append(
                [*result.leading_cells, cell(rates[result.row]), 1 if result.row == fixed[0] else gain]
            )

        def observe(run, positions, name=name):
            return np.array(liquids.energy_and_density(name, run.context))

        for result in benchmark.results(free, start, observe, warm_up=8):
            means = [cell(Estimate(*meanWithError(column))) for column in result.frames.T]
            averages.append([*result.leading_cells, *means])
    print_table([*LEADING_COLUMNS, "pm² a call", "over Langevin at 1 fs"], diffusion)
    print_table([*LEADING_COLUMNS, "energy of a molecule, kJ/mol", "density, g/mL"], averages)


if __name__ == "__main__":
    main()
