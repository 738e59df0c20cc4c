"""What the benchmarks share: Contexts, interleaved timing, effective samples over seeds, and tables."""

import logging
import math
import os
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import openmm
from openmm import app, unit

from openmm_immp.analysis import effectiveSampleSize

TEMPERATURE = 300
SYSTEMS = Path(__file__).parents[1] / "systems"


def length(count, least=1):
    """So many steps or frames, or their share BENCHMARK_LENGTH. The tests set that, to run every script."""
    return max(round(count * float(os.environ.get("BENCHMARK_LENGTH", 1))), least)


def ghmc(friction, step):
    """The peer: openmmtools' GHMC, with its default constraint tolerance."""
    logging.getLogger("pymbar").setLevel(logging.ERROR)
    from openmmtools.integrators import GHMCIntegrator

    return GHMCIntegrator(TEMPERATURE * unit.kelvin, friction / unit.picosecond, step * unit.picosecond)


def dipeptide():
    return app.PDBFile(str(SYSTEMS / "alanine-dipeptide.pdb"))


def implicit_solvent(topology, **options):
    return app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(topology, **options)


class Run:
    """An integrator in a Context, with thermal velocities."""

    def __init__(self, system, integrator, positions, seed=1, platform="Reference"):
        integrator.setRandomNumberSeed(seed)
        self.integrator = integrator
        self.context = openmm.Context(system, integrator, openmm.Platform.getPlatform(platform))
        self.context.setPositions(positions)
        self.context.applyConstraints(1e-8)
        self.context.setVelocitiesToTemperature(TEMPERATURE, seed)

    def advance(self, steps):
        """Take the steps, and return the positions in nm."""
        self.integrator.step(steps)
        return self.context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)

    def frames(self, count, interval):
        return np.array([self.advance(interval) for _ in range(count)])

    def acceptance(self):
        for name in ("getAcceptanceRate", "acceptance_rate"):
            if hasattr(type(self.integrator), name):
                value = getattr(self.integrator, name)
                return value() if callable(value) else value
        return math.nan


def step_costs(runs, steps, rounds=15, call=None, clock=time.perf_counter):
    """The median seconds that a step of each run takes. Runs take turns, so they meet the same machine.

    With `call`, the steps are taken that many at a time.
    """
    call = min(call or steps, steps)
    seconds = np.empty((length(rounds) + 1, len(runs)))
    for row in seconds:
        for column, run in enumerate(runs):
            started = clock()
            for _ in range(steps // call):
                run.integrator.step(call)
            row[column] = (clock() - started) / (steps // call * call)
    return np.median(seconds[1:], axis=0)


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float = 0.0

    def __truediv__(self, other):
        other = other if isinstance(other, Estimate) else Estimate(other)
        ratio = self.value / other.value
        return Estimate(ratio, ratio * math.hypot(self.error / self.value, other.error / other.value))

    def __str__(self):
        digits = max(0, 1 - math.floor(math.log10(self.error or self.value)))
        return f"{self.value:.{digits}f} ± {self.error:.{digits}f}"


def samples_per_step(chains, interval):
    """Effective samples of the slowest observable, from an array (seeds, observables, frames).

    The estimate pools the seeds, so that chains which disagree count for less. Its error is a jackknife's.
    """

    def pooled(some):
        return min(map(effectiveSampleSize, np.swapaxes(some, 0, 1))) / (some[:, 0].size * interval)

    chains = np.asarray(chains)
    left_out = [pooled(np.delete(chains, seed, axis=0)) for seed in range(len(chains))]
    return Estimate(pooled(chains), np.std(left_out) * math.sqrt(len(chains) - 1))


def print_table(header, rows):
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def percent(fraction):
    return "–" if math.isnan(fraction) else f"{fraction:.0%}"
