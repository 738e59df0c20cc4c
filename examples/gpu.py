"""Sample an alkane with the z-particle solver, on a GPU platform if there is one.

    python examples/gpu.py [--steps N] [--platform NAME]

It writes alkane.pdb and alkane.dcd, which hold the atoms and no z-particles.
"""

import argparse

import openmm
from openmm import app, unit

from openmm_immp import (
    ExtendedSystem,
    IMMPIntegrator,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
)

GPU_PLATFORMS = ("CUDA", "HIP", "OpenCL")
STEP = 20 * unit.femtoseconds


def has_device(name):
    """A platform can be installed and yet have nothing to run on."""
    system = openmm.System()
    system.addParticle(1.0)
    try:
        platform = openmm.Platform.getPlatformByName(name)
        openmm.Context(system, openmm.VerletIntegrator(STEP), platform, {"Precision": "mixed"})
    except openmm.OpenMMException:
        return False
    return True


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--steps", type=int, default=500)
    parser.add_argument("--platform", choices=[*GPU_PLATFORMS, "Reference"])
    arguments = parser.parse_args()
    name = arguments.platform or next(filter(has_device, GPU_PLATFORMS), "Reference")
    print(f"Running on {name}")

    topology = createAlkaneTopology(10)
    positions = createAlkanePositions(topology)
    system, penalty = createAlkaneSystem(topology, stepSize=STEP)
    extended = ExtendedSystem(system, topology, positions, penalty)
    integrator = IMMPIntegrator(300 * unit.kelvin, 1 / unit.picosecond, STEP, extended)
    properties = {"Precision": "mixed"} if name in GPU_PLATFORMS else {}
    simulation = extended.createSimulation(integrator, openmm.Platform.getPlatformByName(name), properties)

    app.PDBFile.writeFile(topology, positions, "alkane.pdb")
    simulation.context.setVelocitiesToTemperature(300 * unit.kelvin)
    simulation.reporters.append(app.DCDReporter("alkane.dcd", 10))
    simulation.step(arguments.steps)
    print(f"acceptance: {integrator.getAcceptanceRate():.2f}")
    print(f"iterations a step: {integrator.getMeanIterations():.0f}")


if __name__ == "__main__":
    main()
