"""OpenMM Systems as calculators of ASE, and seeded runs on them."""

import warnings

import numpy as np
import openmm
from ase import Atoms, units
from ase.calculators.calculator import CalculationFailed, Calculator

from openmm_immp.ase import IMMP

from . import chains
from .driving import KT, plain

KJ = units.kJ / units.mol
FS = units.fs
TEMPERATURE = KT * KJ / units.kB


def immp(atoms, step=24, seed=1, friction=0.005, temperature=TEMPERATURE, **options):
    return IMMP(atoms, step and step * FS, temperature, friction / FS, np.random.default_rng(seed), **options)


def quietly(make, *arguments, **options):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        return make(*arguments, **options)


class FromSystem(Calculator):
    """Counts its calls. Its `dipole` comes from inner state, as a quantum code's comes from its orbitals."""

    implemented_properties = ("energy", "forces", "dipole")

    def __init__(self, system, fails=lambda atoms: False):
        super().__init__()
        platform = openmm.Platform.getPlatform("Reference")
        self.context = openmm.Context(system, openmm.VerletIntegrator(1), platform)
        self.calls, self.fails = 0, fails

    def calculate(self, atoms=None, properties=("energy",), system_changes=()):
        super().calculate(atoms, properties, system_changes)
        self.calls += 1
        if "cell" in system_changes and atoms.pbc.all():
            self.context.setPeriodicBoxVectors(*atoms.cell.array / 10)
        if "positions" in system_changes:
            self.context.setPositions(atoms.positions / 10)
        if self.fails(atoms):
            raise CalculationFailed("the SCF did not converge")
        state = self.context.getState(energy=True, forces=True, positions="dipole" in properties)
        self.results["energy"] = plain(state.getPotentialEnergy()) * KJ
        self.results["forces"] = plain(state.getForces(asNumpy=True)) * KJ / 10
        if "dipole" in properties:
            self.results["dipole"] = 10 * plain(state.getPositions(asNumpy=True))[0]


def carbon_chains(copies=1, stiffness=chains.STIFF, box=None, **options):
    """Chains of four united atoms that do not feel one another, and whose law is known in closed form."""
    system, _, positions = chains.chain([14.0] * 4, (0, 0, 0), stiffness, copies=copies)
    for force in system.getForces():
        force.setUsesPeriodicBoundaryConditions(box is not None)
    atoms = Atoms(
        f"C{4 * copies}", 10 * positions, masses=[12, 4, 16, 7] * copies, cell=box, pbc=box is not None
    )
    atoms.calc = FromSystem(system, **options)
    return atoms


def frames_of(dynamics, count, interval=1, observe=lambda atoms: atoms.positions / 10):
    frames = []
    for _ in range(count):
        dynamics.run(interval)
        frames.append(observe(dynamics.atoms))
    return np.array(frames)
