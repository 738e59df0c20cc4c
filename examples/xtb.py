"""Sample ethanol on the GFN2-xTB potential through a PythonForce, beside Langevin dynamics at 1 fs.

Needs the extra: pip install ".[xtb]". The System has no bonded terms, so the penalty comes from the Topology.
"""

import argparse
import time

import numpy as np
import openmm
from openmm import app, unit
from tblite.interface import Calculator

from openmm_immp import IMMPIntegrator, Penalty

BOHR = 0.052917721  # nm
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


class TightBinding:
    """The callback of the PythonForce. It counts its gradients."""

    def __init__(self, numbers, positions):
        self.calculator = Calculator("GFN2-xTB", np.array(numbers), positions / BOHR)
        self.calculator.set("verbosity", 0)
        self.result = None
        self.gradients = 0

    def __call__(self, state):
        self.calculator.update(state.getPositions(asNumpy=True).value_in_unit(unit.nanometer) / BOHR)
        self.result = self.calculator.singlepoint(self.result)  # The last wavefunction is the first guess.
        self.gradients += 1
        return float(self.result.get("energy")) * HARTREE, -self.result.get("gradient") * HARTREE / BOHR


def run(make_integrator, steps):
    """Return the picoseconds simulated in a second, the gradients in a step, and the Simulation."""
    topology, system = app.Topology(), openmm.System()
    residue = topology.addResidue("EOH", topology.addChain())
    atoms = []
    for symbol, _, parent in ETHANOL:
        atoms.append(topology.addAtom(f"{symbol}{len(atoms) + 1}", app.Element.getBySymbol(symbol), residue))
        system.addParticle(atoms[-1].element.mass)
        if parent is not None:
            topology.addBond(atoms[parent], atoms[-1])
    positions = np.array([position for _, position, _ in ETHANOL])
    potential = TightBinding([atom.element.atomic_number for atom in atoms], positions)
    system.addForce(openmm.PythonForce(potential))

    integrator = make_integrator(system, topology)
    integrator.setRandomNumberSeed(1)
    simulation = app.Simulation(topology, system, integrator, openmm.Platform.getPlatform("Reference"))
    simulation.context.setPositions(positions)
    simulation.context.setVelocitiesToTemperature(300 * unit.kelvin, 1)
    simulation.step(steps // 5)

    potential.gradients, started = 0, time.perf_counter()
    simulation.step(steps)
    picoseconds = steps * integrator.getStepSize().value_in_unit(unit.picosecond)
    return picoseconds / (time.perf_counter() - started), potential.gradients / steps, simulation


def immp(system, topology):
    step = 16 * unit.femtosecond
    penalty = Penalty.fromTopology(topology, step)
    return IMMPIntegrator(300 * unit.kelvin, 2 / unit.picosecond, step, system, penalty)


def langevin(system, topology):
    return openmm.LangevinMiddleIntegrator(300 * unit.kelvin, 2 / unit.picosecond, 1 * unit.femtosecond)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--steps", type=int, default=2000)
    steps = parser.parse_args().steps
    ours, gradients, simulation = run(immp, steps)
    accepted = simulation.integrator.getAcceptanceRate()
    print(f"IMMP at 16 fs: {ours:.2f} ps a second, {gradients:.3f} gradients a step, {accepted:.1%} accepted")
    theirs, gradients, _ = run(langevin, steps)
    print(f"Langevin at 1 fs: {theirs:.2f} ps a second, {gradients:.3f} gradients a step")
    print(f"Ratio: {ours / theirs:.1f}, or {accepted * ours / theirs:.1f} counting accepted steps alone")
