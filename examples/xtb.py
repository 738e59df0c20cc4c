"""Ethanol on the GFN2-xTB potential, through a PythonForce, at 16 fs a gradient.

Needs the extra: pip install ".[xtb]". The System has no bonded terms, so the integrator gets the Topology.
"""

import argparse

import numpy as np
import openmm
from openmm import app
from openmm.unit import bohr, femtoseconds, kelvin, nanometer, picosecond
from tblite.interface import Calculator

from openmm_immp import IMMPIntegrator, rememberCalls

HARTREE = 2625.49964  # kJ/mol

# A rough geometry in nm, and the atom that each is bonded to.
ETHANOL = [
    ("C", (0.000, 0.000, 0.000), None),
    ("C", (0.152, 0.000, 0.000), 0),
    ("O", (0.200, 0.134, 0.000), 1),
    ("H", (0.296, 0.133, 0.000), 2),
    ("H", (0.190, -0.052, 0.089), 1),
    ("H", (0.190, -0.052, -0.089), 1),
    ("H", (-0.039, -0.102, 0.000), 0),
    ("H", (-0.038, 0.052, 0.088), 0),
    ("H", (-0.038, 0.052, -0.088), 0),
]

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--steps", type=int, default=2000)
steps = parser.parse_args().steps

topology, system, atoms = app.Topology(), openmm.System(), []
residue = topology.addResidue("EOH", topology.addChain())
for symbol, _, parent in ETHANOL:
    atoms.append(topology.addAtom(f"{symbol}{len(atoms) + 1}", app.Element.getBySymbol(symbol), residue))
    system.addParticle(atoms[-1].element.mass)
    if parent is not None:
        topology.addBond(atoms[parent], atoms[-1])
positions = np.array([position for _, position, _ in ETHANOL]) * nanometer

numbers = np.array([atom.element.atomic_number for atom in atoms])
calculator = Calculator("GFN2-xTB", numbers, positions.value_in_unit(bohr))
calculator.set("verbosity", 0)
calls = 0


def tight_binding(state):
    global calls
    calls += 1
    calculator.update(state.getPositions(asNumpy=True).value_in_unit(bohr))
    result = calculator.singlepoint()
    return float(result.get("energy")) * HARTREE, -result.get(
        "gradient"
    ) * HARTREE * nanometer.conversion_factor_to(bohr)


system.addForce(openmm.PythonForce(rememberCalls(tight_binding)))  # It depends on the positions alone.
integrator = IMMPIntegrator(300 * kelvin, 2 / picosecond, 16 * femtoseconds, system, topology)

simulation = app.Simulation(topology, system, integrator, openmm.Platform.getPlatform("Reference"))
simulation.context.setPositions(positions)
simulation.step(steps)
gradients = calls / steps
print(f"{gradients:.3f} gradients a step, {integrator.getAcceptanceRate():.1%} accepted")
