"""Alanine dipeptide on ANI-1ccx in classical water, at 32 fs a call of the network.

Needs the extra: pip install ".[ml]". The force field takes several inner steps between calls of the network.
"""

import argparse
import sys
from pathlib import Path

import torchani
from openmm import LangevinMiddleIntegrator, Platform, app
from openmm.unit import femtoseconds, kelvin, nanometer, picosecond
from openmmml import MLPotential

from openmm_immp import IMMPIntegrator, IMMPReporter, loadState

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--steps", type=int, default=500)
steps = parser.parse_args().steps

pdb = app.PDBFile(str(Path(__file__).parents[1] / "systems" / "alanine-dipeptide.pdb"))
field = app.ForceField("amber99sbildn.xml", "tip3p.xml")
box = app.Modeller(pdb.topology, pdb.positions)
box.addSolvent(field, numAdded=235)
classical = field.createSystem(
    box.topology, nonbondedMethod=app.PME, nonbondedCutoff=0.9 * nanometer, switchDistance=0.8 * nanometer
)
platform = Platform.getPlatform("CPU")

# Let the water settle on the force field alone.
langevin = LangevinMiddleIntegrator(300 * kelvin, 20 / picosecond, 1 * femtoseconds)
settling = app.Simulation(box.topology, classical, langevin, platform)
settling.context.setPositions(box.positions)
settling.minimizeEnergy(maxIterations=100)
settling.step(1000)

network = torchani.models.ANI1ccx()[0].ase()
solute = list(range(pdb.topology.getNumAtoms()))
system = MLPotential("ase").createMixedSystem(
    box.topology, classical, solute, forceGroup=1, calculator=network, mlLongRange=False
)
integrator = IMMPIntegrator(
    300 * kelvin, 1 / picosecond, 32 * femtoseconds, system, box.topology, groups=[(1, 1), (0, 6)]
)

simulation = app.Simulation(box.topology, system, integrator, platform)
loadState(simulation, settling.context.getState(positions=True))
simulation.reporters.append(IMMPReporter(sys.stdout, 100))
simulation.step(steps)
calls = integrator.getNumForceEvaluations(1)
print(f"{integrator.getAcceptanceRate():.1%} accepted, {32 * steps / calls:.1f} fs a call of the network")
