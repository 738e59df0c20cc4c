"""Alanine dipeptide in vacuum on ANI-1ccx, at 32 fs a call of the network.

Needs the extra: pip install ".[ml]". The System has no bonded terms, so the integrator gets the Topology.
"""

import argparse
import sys
from pathlib import Path

import torchani
from openmm import Platform, app
from openmm.unit import femtoseconds, kelvin, picosecond
from openmmml import MLPotential

from openmm_immp import IMMPIntegrator, IMMPReporter

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--steps", type=int, default=1000)
steps = parser.parse_args().steps

pdb = app.PDBFile(str(Path(__file__).parents[1] / "systems" / "alanine-dipeptide.pdb"))
# The first of ANI-1ccx's eight networks. With torchani 2.0, MLPotential("ani1ccx") gives wrong forces.
network = torchani.models.ANI1ccx()[0].ase()
system = MLPotential("ase").createSystem(pdb.topology, calculator=network)

integrator = IMMPIntegrator(300 * kelvin, 1 / picosecond, 32 * femtoseconds, system, pdb.topology)

simulation = app.Simulation(pdb.topology, system, integrator, Platform.getPlatform("Reference"))
simulation.context.setPositions(pdb.positions)
simulation.minimizeEnergy(maxIterations=20)
simulation.reporters.append(IMMPReporter(sys.stdout, 100))
simulation.step(steps)
calls = integrator.getNumForceEvaluations()
print(f"{integrator.getAcceptanceRate():.1%} accepted, {32 * steps / calls:.1f} fs a call of the network")
