"""Check on your GPU that IMMP samples the exact distribution, and time both solvers beside Langevin dynamics.

    python examples/gpu.py [--platform NAME] [--precision mixed] [--steps N] [--molecules N ...]

The check runs many free four-atom chains with soft springs, whose averages are known integrals. As a control
it is repeated without the Fixman term, and must then fail. The timings are for liquid TraPPE hexane.
"""

import argparse
import copy
import math
import sys
import time

import numpy as np
import openmm
from openmm import app, unit

import openmm_immp as immp

GPU_PLATFORMS = ("CUDA", "HIP", "OpenCL")
SOLVERS = ("direct", "z-particle")
TEMPERATURE = 300
KT = (unit.MOLAR_GAS_CONSTANT_R * TEMPERATURE * unit.kelvin).value_in_unit(unit.kilojoule_per_mole)
LENGTH, BOND_STIFFNESS, ANGLE, ANGLE_STIFFNESS = 0.154, 3000.0, 1.9, 60.0
LIMIT = 4
"""An average fails if it misses its exact value by this many standard errors."""


def has_device(name):
    """A platform can be installed and yet have nothing to run on."""
    system = openmm.System()
    system.addParticle(1.0)
    try:
        openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatformByName(name))
    except openmm.OpenMMException:
        return False
    return True


def simulate(solver, model, step, where, **options):
    """A Simulation of (system, topology, positions, penalty) with one of the solvers, or with Langevin."""
    system, topology, positions, penalty = model
    if solver == "z-particle":
        extended = immp.ExtendedSystem(system, topology, positions, penalty)
        integrator = immp.IMMPIntegrator(TEMPERATURE, 5, step, extended, **options)
        integrator.setRandomNumberSeed(1)
        simulation = extended.createSimulation(integrator, *where)
    else:
        system = copy.deepcopy(system)
        if solver == "direct":
            integrator = immp.IMMPIntegrator(TEMPERATURE, 5, step, system, penalty, **options)
        else:
            integrator = openmm.LangevinMiddleIntegrator(TEMPERATURE, 5, step)
        integrator.setRandomNumberSeed(1)
        simulation = app.Simulation(topology, system, integrator, *where)
        simulation.context.setPositions(positions)
    simulation.context.setVelocitiesToTemperature(TEMPERATURE, 1)
    return simulation


def positions_of(simulation):
    return (
        simulation.context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)
    )


def warmed(model, where):
    """The model at the positions that Langevin dynamics reaches in 4 ps."""
    simulation = simulate("Langevin", model, 0.002, where)
    simulation.step(2000)
    return *model[:2], positions_of(simulation), model[3]


def soft_chains(count):
    topology = immp.createAlkaneTopology(4, count)
    positions = immp.createAlkanePositions(topology)
    topology.setPeriodicBoxVectors(None)
    system, penalty = openmm.System(), immp.Penalty()
    bonds, angles = openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
    for _ in range(count):
        atoms = [system.addParticle(14.0) for _ in range(4)]
        for i in atoms[:3]:
            bonds.addBond(i, i + 1, LENGTH, BOND_STIFFNESS)
            penalty.addBond(i, i + 1, 40.0)
        for i in atoms[:2]:
            angles.addAngle(i, i + 1, i + 2, ANGLE, ANGLE_STIFFNESS)
            penalty.addAngle(i, i + 1, i + 2, 1.0)
    system.addForce(bonds)
    system.addForce(angles)
    return system, topology, positions, penalty


def exact_moments(rest, stiffness, jacobian, largest):
    """The means of x and of (x − rest)², for a spring on a bond or on an angle."""
    x = np.linspace(0, largest, 20001)
    weights = jacobian(x) * np.exp(-stiffness * (x - rest) ** 2 / (2 * KT))
    return [np.average(x, weights=weights), np.average((x - rest) ** 2, weights=weights)]


def deviation(simulation, steps):
    """By how many standard errors the worst average misses. Each chain is one independent sample."""
    frames = []
    for _ in range(steps // 10):
        simulation.step(10)
        frames.append(positions_of(simulation).reshape(-1, 4, 3))
    arms = np.diff(frames, axis=2)
    lengths = np.linalg.norm(arms, axis=3)
    angles = np.arccos(-(arms[:, :, 1:] * arms[:, :, :-1]).sum(3) / (lengths[:, :, 1:] * lengths[:, :, :-1]))
    means = np.array(
        [x.mean((0, 2)) for x in (lengths, (lengths - LENGTH) ** 2, angles, (angles - ANGLE) ** 2)]
    )
    exact = exact_moments(LENGTH, BOND_STIFFNESS, np.square, 0.5)
    exact += exact_moments(ANGLE, ANGLE_STIFFNESS, np.sin, math.pi)
    return np.max(np.abs(means.mean(1) - exact) / means.std(1, ddof=1)) * math.sqrt(means.shape[1])


def check(where, steps):
    """Print the check, and return whether both solvers passed it."""
    print(f"{'solver':<12}{'Fixman term':<13}{'acceptance':<12}standard errors from the exact averages")
    model, passed = warmed(soft_chains(48), where), True
    for solver, fixman in [*((solver, "auto") for solver in SOLVERS), ("direct", "none")]:
        simulation = simulate(solver, model, 0.02, where, fixman=fixman)
        missed, is_control = deviation(simulation, steps), fixman == "none"
        acceptance = simulation.integrator.getAcceptanceRate()
        if is_control:
            verdict = "fails, as it should" if missed > LIMIT else "too few steps to tell: raise --steps"
        else:
            is_exact = missed < LIMIT and acceptance > 0.2
            verdict, passed = "passes" if is_exact else "FAILS", passed and is_exact
        term = "left out" if is_control else "included"
        print(f"{solver:<12}{term:<13}{acceptance:<12.2f}{missed:.1f}: {verdict}")
    return passed


def seconds_per_step(simulation, steps):
    simulation.step(2)  # This compiles the kernels.
    positions_of(simulation)
    started = time.perf_counter()
    simulation.step(steps)
    positions_of(simulation)
    return (time.perf_counter() - started) / steps


def timings(where, sizes, steps):
    print(f"\n{'atoms':<8}{'integrator':<12}{'step, fs':<10}{'µs a step':<12}acceptance")
    for molecules in sizes:
        topology = immp.createAlkaneTopology(6, molecules)
        system, penalty = immp.createAlkaneSystem(topology, stepSize=0.01)
        model = warmed((system, topology, immp.createAlkanePositions(topology), penalty), where)
        for name, step in [("Langevin", 0.002), *((solver, 0.01) for solver in SOLVERS)]:
            simulation = simulate(name, model, step, where)
            cost = seconds_per_step(simulation, steps)
            acceptance = f"{simulation.integrator.getAcceptanceRate():.2f}" if name in SOLVERS else ""
            print(
                f"{6 * molecules:<8}{name:<12}{1000 * step:<10.0f}{1e6 * cost:<12.0f}{acceptance}", flush=True
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--platform", choices=[*GPU_PLATFORMS, "Reference"])
    parser.add_argument("--precision", default="mixed", choices=["single", "mixed", "double"])
    parser.add_argument(
        "--steps", type=int, default=1000, help="of each check; a timing takes a tenth as many"
    )
    parser.add_argument("--molecules", type=int, nargs="+", default=[1, 100, 1000], help="the sizes to time")
    arguments = parser.parse_args()
    if arguments.steps < 10:
        parser.error("--steps must be at least 10")
    name = arguments.platform or next(filter(has_device, GPU_PLATFORMS), None)
    if name is None:
        parser.error("OpenMM finds no GPU. To try the script without one, pass --platform Reference")
    print(f"Running on {name}\n")
    properties = {"Precision": arguments.precision} if name in GPU_PLATFORMS else {}
    where = openmm.Platform.getPlatformByName(name), properties
    passed = check(where, arguments.steps)
    timings(where, arguments.molecules, arguments.steps // 10)
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
