"""A molecule with one torsion whose law is known, as an ASE calculator.

Its bonds, angles and torsion are independent, so the torsion has the law exp(−V(φ)/kT) exactly.
"""

import numpy as np
import openmm
from ase.calculators.calculator import Calculator

SMILES = "FOOF"
KT = 0.0083144626 * 300
EV = 96.48533212331002
TORSION = "{barrier} * (1 + cos(3*theta)) + {tilt} * cos(theta)"


class Rotor(Calculator):
    """Counts its calls. It raises `stop` at call number `last`."""

    implemented_properties = ("energy", "forces")

    def __init__(self, barrier=6.0, tilt=2.0, last=None, stop=KeyboardInterrupt):
        super().__init__(barrier=barrier, tilt=tilt)
        self.calls, self.last, self.stop, self._context = 0, last, stop, None

    def _build(self):
        system, bonds, angles = openmm.System(), openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
        torsion = openmm.CustomTorsionForce(TORSION.format(**self.parameters))
        torsion.addTorsion(0, 1, 2, 3)
        for _ in range(4):
            system.addParticle(16)
        for atom in range(3):
            bonds.addBond(atom, atom + 1, 0.142, 3e5)
        for atom in range(2):
            angles.addAngle(atom, atom + 1, atom + 2, 1.9, 600)
        for force in bonds, angles, torsion:
            system.addForce(force)
        return openmm.Context(
            system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference")
        )

    def calculate(self, atoms, properties, changes):
        super().calculate(atoms, properties, changes)
        if self.calls == self.last:
            raise self.stop
        self.calls += 1
        self._context = self._context or self._build()
        self._context.setPositions(atoms.positions / 10)
        state = self._context.getState(energy=True, forces=True)
        self.results = {
            "energy": state.getPotentialEnergy()._value / EV,
            "forces": state.getForces(asNumpy=True)._value / EV / 10,
        }

    def trans_share(self):
        angles = np.linspace(0, np.pi, 3000, endpoint=False) + np.pi / 6000
        barrier, tilt = self.parameters["barrier"], self.parameters["tilt"]
        density = np.exp(-(barrier * (1 + np.cos(3 * angles)) + tilt * np.cos(angles)) / KT)
        return density[angles > 2 * np.pi / 3].sum() / density.sum()


def cosines(frames):
    a, b, c = np.moveaxis(np.diff(frames, axis=1), 1, 0)
    normals = [
        each / np.linalg.norm(each, axis=1, keepdims=True) for each in (np.cross(a, b), np.cross(b, c))
    ]
    return (normals[0] * normals[1]).sum(axis=1)
