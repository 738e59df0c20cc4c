"""What a step asks of a device: reads, writes and kernel launches, from PoCL's trace of an OpenCL run.

    python benchmarks/device.py [--precision mixed] [--systems 4 20 100 1000x4]

It needs PoCL as the OpenCL platform. The counts do not depend on the machine or its load. The first run
compiles kernels for about a minute a row.
"""

import argparse
import ctypes
import os
import subprocess
import sys
import tempfile
from collections import Counter

import numpy as np
import openmm
from common import TEMPERATURE, print_table

import openmm_immp as immp

STEP = 0.02
FRICTION = 1
SOLVERS = {"z-particle": 1, "z-particle, 10 steps a proposal": 10, "direct": 1}
"""With the steps in a proposal."""
EVENTS = {"read_buffer": "reads", "write_buffer": "writes", "ndrange_kernel": "launches"}


def alkanes(name):
    """TraPPE, at thermal positions. "20" is one chain of 20 carbons, and "1000x4" is 1,000 butanes."""
    *molecules, carbons = map(int, name.split("x"))
    topology = immp.createAlkaneTopology(carbons, *molecules)
    system, penalty = immp.createAlkaneSystem(topology, stepSize=STEP)
    langevin = openmm.LangevinMiddleIntegrator(TEMPERATURE, 10, 0.002)
    langevin.setRandomNumberSeed(1)
    context = openmm.Context(system, langevin, openmm.Platform.getPlatform("CPU"), {"Threads": "1"})
    context.setPositions(immp.createAlkanePositions(topology))
    context.setVelocitiesToTemperature(TEMPERATURE, 1)
    langevin.step(300 if molecules else 10000)
    return system, topology, context.getState(positions=True).getPositions(), penalty


def completed_events():
    """Each line of the trace names a command in its fifth field, and a status in its sixth."""
    ctypes.CDLL(None).fflush(None)
    with open(os.environ["POCL_TRACING_OPT"]) as trace:
        rows = ([field.strip() for field in line.split("|")] for line in trace)
        counts = Counter(row[4] for row in rows if row[5:6] == ["complete"])
    return np.array([counts[command] for command in EVENTS])


def count(name, solver, precision, steps):
    """The events of an average step. What opens and closes a call of step() is measured and taken off."""
    system, topology, positions, penalty = alkanes(name)
    options = {"stepsPerProposal": SOLVERS[solver]}
    if solver == "direct":
        integrator = immp.IMMPIntegrator(TEMPERATURE, FRICTION, STEP, system, penalty, **options)
    else:
        extended = immp.ExtendedSystem(system, topology, positions, penalty)
        integrator = immp.IMMPIntegrator(TEMPERATURE, FRICTION, STEP, extended, **options)
        system, positions = extended.system, extended.positions
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(
        system, integrator, openmm.Platform.getPlatform("OpenCL"), {"Precision": precision}
    )
    context.setPositions(positions)
    context.setVelocitiesToTemperature(TEMPERATURE, 1)
    totals = []
    for length in (SOLVERS[solver], SOLVERS[solver], SOLVERS[solver] + steps):
        integrator.step(length)
        context.getState(positions=True)  # Wait for the queue.
        totals.append(completed_events())
    short, long = np.diff(totals, axis=0)
    return (long - short) / steps


def traced(name, solver, arguments):
    """PoCL reads its settings once, so each row has a process of its own."""
    with tempfile.TemporaryDirectory() as folder:
        tracing = {"POCL_TRACING": "text", "POCL_TRACING_OPT": f"{folder}/trace"}
        options = ["--precision", arguments.precision, "--steps", str(arguments.steps), "--row", name, solver]
        command = [sys.executable, __file__, *options]
        printed = subprocess.run(
            command, env=os.environ | tracing, check=True, stdout=subprocess.PIPE, text=True
        )
    return printed.stdout.splitlines()[-1].split()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--precision", default="mixed", choices=["single", "mixed", "double"])
    parser.add_argument("--systems", nargs="+", default=["4", "20", "100", "1000x4"])
    parser.add_argument("--solvers", nargs="+", default=list(SOLVERS), choices=list(SOLVERS))
    parser.add_argument("--steps", type=int, default=10)
    parser.add_argument("--row", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.row:
        counts = count(*arguments.row, arguments.precision, arguments.steps)
        if not counts.any():
            sys.exit("The trace is empty: PoCL must be the OpenCL platform")
        print(*(f"{value:.0f}" for value in counts))
        return
    rows = [
        [name, solver, *traced(name, solver, arguments)]
        for name in arguments.systems
        for solver in arguments.solvers
    ]
    print_table(["TraPPE, 20 fs", "solver", *(f"{event} a step" for event in EVENTS.values())], rows)


if __name__ == "__main__":
    main()
