"""250 rigid TIP3P waters with PME and a switched cutoff: diffusion and bias, beside Langevin at 4 fs.

    python benchmarks/water.py --keep FOLDER          # counts: 15 CPU minutes
    python benchmarks/water.py --keep FOLDER --time   # times: half a minute

A step is one force call. Biases are differences from Langevin dynamics at 1 fs. The volume is fixed.
"""

import functools
import math

import numpy as np
import openmm
from common import TEMPERATURE, Estimate, print_table
from openmm import app, unit
from rows import LEADING_COLUMNS, Benchmark, Row, cell, jackknife, ratio, relaxed, scaled

from openmm_immp import IMMPIntegrator
from openmm_immp.analysis import meanWithError

FIELD = app.ForceField("tip3p.xml")
WATERS = 250
EDGE = (WATERS / 32.9) ** (1 / 3)
"""In nm, for 0.984 g/mL."""
FRICTION = 1
FIRST_PEAK = 0.29
"""The O-O distribution is summed up by the number of oxygens within this many nm of one."""
LAGS = (0.5, 2.0)
"""Diffusion is the slope of the mean square displacement between these times, in ps."""


@functools.cache
def box():
    modeller = app.Modeller(app.Topology(), [])
    modeller.addSolvent(FIELD, numAdded=WATERS)
    positions = np.reshape(modeller.positions.value_in_unit(unit.nanometer), (WATERS, 3, 3))
    stretch = EDGE / (modeller.topology.getUnitCellDimensions()[0] / unit.nanometer)
    modeller.topology.setUnitCellDimensions([EDGE] * 3)
    return modeller.topology, (positions + (stretch - 1) * positions[:, :1]).reshape(-1, 3)


def water(**options):
    return FIELD.createSystem(
        box()[0], nonbondedMethod=app.PME, nonbondedCutoff=0.9, switchDistance=0.8, **options
    )


def langevin(row, timed):
    return water(), openmm.LangevinMiddleIntegrator(TEMPERATURE, FRICTION, row.step)


def small_step(row, timed):
    """A higher friction decorrelates the energy sooner."""
    return water(), openmm.LangevinMiddleIntegrator(TEMPERATURE, 10, row.step)


def exact(row, timed, tolerance=5e-5):
    """At the default tolerance, the jump of PME's direct sum at the cutoff lowers the acceptance."""
    system = water(ewaldErrorTolerance=tolerance)
    return system, IMMPIntegrator(
        TEMPERATURE, FRICTION, row.step, system, stepsPerProposal=row.steps_per_proposal
    )


def unadjusted(row, timed, scale=1):
    system = water()
    integrator = IMMPIntegrator(TEMPERATURE, FRICTION, row.step, system, metropolis=False)
    integrator.setPenaltyScale(scale)
    return system, integrator


RECIPE = Row("Langevin", 0.004, langevin, frame=0.1, platform="CPU")
REFERENCE = Row("Langevin, 10/ps", 0.001, small_step, frame=0.05, share=2, platform="CPU")
ROWS = [
    REFERENCE,
    RECIPE,
    Row("IMMP", 0.008, exact, 0.4, 1.5, 50, "CPU"),
    Row("IMMP, default tolerance", 0.008, functools.partial(exact, tolerance=5e-4), 0.4, 1.5, 50, "CPU"),
    *(Row("IMMP, no Metropolis", step, unadjusted, 0.12, 0.5, platform="CPU") for step in (0.008, 0.012)),
    Row("IMMP, no Metropolis, half", 0.012, functools.partial(unadjusted, scale=0.5), 0.12, 0.5, 1, "CPU"),
]


def observe(run, positions):
    """The energy of a water, its close neighbours, and the positions of the oxygens."""
    oxygens = positions[::3]
    separations = oxygens[:, None] - oxygens
    squares = np.square(separations - EDGE * np.round(separations / EDGE)).sum(axis=-1)
    energy = run.context.getState(energy=True).getPotentialEnergy() / unit.kilojoule_per_mole
    numbers = [energy / WATERS, np.sum(squares < FIRST_PEAK**2) / WATERS - 1]
    return np.concatenate([numbers, oxygens.ravel()], dtype=np.float32)


def diffusion(result):
    """In nm²/ps."""
    oxygens = result.frames[:, 2:].reshape(-1, WATERS, 3)
    oxygens = oxygens - oxygens.mean(axis=1, keepdims=True)
    short, long = (round(lag / result.frame_time) for lag in LAGS)
    if (origins := len(oxygens) - long) < 10:
        return Estimate(math.nan)
    near, far = (
        np.square(oxygens[n : n + origins] - oxygens[:origins]).mean(axis=(1, 2)) for n in (short, long)
    )
    blocks = np.clip(origins // (2 * long), 3, 10)
    return jackknife(float, (far - near) / (2 * (long - short) * result.frame_time), blocks)


def mean(result, column):
    return Estimate(*meanWithError(result.frames[:, column].astype(float)))


def bias(result, reference, column):
    if reference is None or result is reference:
        return "–"
    ours, theirs = mean(result, column), mean(reference, column)
    return cell(Estimate(ours.value - theirs.value, math.hypot(ours.error, theirs.error)))


def main():
    benchmark = Benchmark(__doc__, ROWS, minutes=15)

    def start():
        return benchmark.kept("start", lambda: relaxed(water(), box()[1], 2500, 0.004))

    results = benchmark.results(ROWS, start, observe, warm_up=1, timed_steps=50)
    stable = {result.row: result for result in results if result.stable}
    per_call = {row: scaled(diffusion(result), row.step) for row, result in stable.items()}
    per_second = {row: scaled(per_call[row], 1 / result.seconds_a_step) for row, result in stable.items()}
    unknown, table = Estimate(math.nan), []
    for result in results:
        table.append(result.leading_cells)
        if not result.stable:
            table[-1] += "–" * 6
            continue
        table[-1] += [
            "1" if result.row == RECIPE else ratio(rates[result.row], rates.get(RECIPE, unknown))
            for rates in (per_call, per_second)
        ]
        for column in (0, 1):
            table[-1] += [cell(mean(result, column)), bias(result, stable.get(REFERENCE), column)]
    measures = ["energy of a water, kJ/mol", "its bias", f"neighbours within {FIRST_PEAK} nm", "their bias"]
    print_table([*LEADING_COLUMNS, "diffusion per call", "diffusion per second", *measures], table)


if __name__ == "__main__":
    main()
