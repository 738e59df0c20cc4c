"""An ordinary OpenMM script for alanine dipeptide, in which only the integrator's line has changed."""

import sys
from pathlib import Path

from openmm import Platform, app
from openmm.unit import femtoseconds, kelvin, picosecond

from openmm_immp import IMMPIntegrator

pdb = app.PDBFile(str(Path(__file__).parents[1] / "systems" / "alanine-dipeptide.pdb"))
system = app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(pdb.topology)

integrator = IMMPIntegrator(300 * kelvin, 1 / picosecond, 16 * femtoseconds, system)

simulation = app.Simulation(pdb.topology, system, integrator, Platform.getPlatform("Reference"))
simulation.context.setPositions(pdb.positions)
simulation.minimizeEnergy()
simulation.context.setVelocitiesToTemperature(300 * kelvin)
simulation.reporters.append(
    app.StateDataReporter(sys.stdout, 1000, time=True, potentialEnergy=True, temperature=True)
)
simulation.step(10000)
print(f"{integrator.getAcceptanceRate():.1%} accepted")
