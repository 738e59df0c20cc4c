"""Boxes of flexible molecules, as plain Systems or behind a PythonForce, as a learned potential has them.

Water is after SPC/Fw and the others after OPLS-AA, with rounded parameters that are shared between them.
The pair force is a reaction field, and is smooth at its short cutoff.
"""

import functools
import itertools
import math
from typing import NamedTuple

import numpy as np
import openmm
from openmm import app, unit
from scipy.spatial.transform import Rotation

CUTOFF = 0.62  # nm

ELEMENTS = {"OW": "O", "HW": "H", "CT": "C", "HC": "H", "OH": "O", "HO": "H", "C": "C", "O": "O"}
ELEMENTS |= {"CZ": "C", "NZ": "N"}
SPHERES = {"OW": (0.31655, 0.6503), "CT": (0.35, 0.276), "HC": (0.25, 0.1255), "OH": (0.312, 0.711)}
SPHERES |= {"C": (0.375, 0.439), "O": (0.296, 0.879), "CZ": (0.33, 0.276), "NZ": (0.32, 0.711)}
BONDS = {"OW HW": (0.1012, 4.43e5), "CT HC": (0.109, 2.85e5), "CT OH": (0.141, 2.68e5)}
BONDS |= {"OH HO": (0.0945, 4.63e5), "CT CT": (0.153, 2.24e5), "CT C": (0.152, 2.65e5)}
BONDS |= {"C O": (0.123, 4.77e5), "CT CZ": (0.147, 3.26e5), "CZ NZ": (0.116, 5.44e5)}
ANGLES = {"OW": (113.24, 318), "CT": (109.5, 300), "OH": (108.5, 460), "C": (120, 650), "CZ": (180, 400)}
"""By the central atom."""
METHYL = [("HC", 0.06, 0)] * 3


class Molecule(NamedTuple):
    atoms: list
    """Each has a type, a charge, and the earlier atom that it is bonded to."""
    per_nm3: float


MOLECULES = {
    "water": Molecule([("OW", -0.82, None), ("HW", 0.41, 0), ("HW", 0.41, 0)], 33.0),
    "methanol": Molecule([("CT", 0.085, None), ("OH", -0.683, 0), ("HO", 0.418, 1), *METHYL], 14.0),
    "acetonitrile": Molecule([("CT", -0.08, None), ("CZ", 0.46, 0), ("NZ", -0.56, 1), *METHYL], 10.5),
    "ethanol": Molecule(
        [("CT", -0.18, None), ("CT", 0.145, 0), ("OH", -0.683, 1), ("HO", 0.418, 2), *METHYL]
        + [("HC", 0.06, 1)] * 2,
        9.8,
    ),
    "acetone": Molecule(
        [("CT", -0.18, None), ("C", 0.47, 0), ("O", -0.47, 1), ("CT", -0.18, 1), *METHYL]
        + [("HC", 0.06, 3)] * 3,
        7.8,
    ),
}


def topology_of(name, count):
    topology, molecule = app.Topology(), MOLECULES[name]
    chain = topology.addChain()
    for _ in range(count):
        residue, atoms = topology.addResidue("MOL", chain), []
        for kind, _, parent in molecule.atoms:
            atoms.append(topology.addAtom(kind, app.Element.getBySymbol(ELEMENTS[kind]), residue))
            if parent is not None:
                topology.addBond(atoms[parent], atoms[-1])
    topology.setUnitCellDimensions([max((count / molecule.per_nm3) ** (1 / 3), 2 * CUTOFF)] * 3)
    return topology


def bare(topology, hydrogen_mass=None):
    """The particles and the box. Heavy hydrogens take their mass from the atom that carries them."""
    masses = [atom.element.mass / unit.dalton for atom in topology.atoms()]
    for parent, atom in topology.bonds() if hydrogen_mass else ():
        if atom.element == app.element.hydrogen:
            masses[parent.index] -= hydrogen_mass - masses[atom.index]
            masses[atom.index] = hydrogen_mass
    system = openmm.System()
    for mass in masses:
        system.addParticle(mass)
    system.setDefaultPeriodicBoxVectors(*topology.getPeriodicBoxVectors())
    return system


def classical(name, count):
    topology = topology_of(name, count)
    system, kinds = bare(topology), [atom.name for atom in topology.atoms()]
    bonds, angles = openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
    torsions, pairs = openmm.PeriodicTorsionForce(), openmm.NonbondedForce()
    for kind, charge, _ in MOLECULES[name].atoms * count:
        pairs.addParticle(charge, *SPHERES.get(kind, (0.1, 0)))
    joined, around = [(a.index, b.index) for a, b in topology.bonds()], [[] for _ in kinds]
    for j, k in joined:
        bonds.addBond(j, k, *BONDS.get(f"{kinds[j]} {kinds[k]}") or BONDS[f"{kinds[k]} {kinds[j]}"])
        around[j].append(k)
        around[k].append(j)
    for j, others in enumerate(around):
        for i, k in itertools.combinations(others, 2):
            angles.addAngle(i, j, k, math.radians(ANGLES[kinds[j]][0]), ANGLES[kinds[j]][1])
        if kinds[j] == "C":
            torsions.addTorsion(*others[:2], j, others[2], 2, math.pi, 44)
    for j, k in joined:
        for i, l in itertools.product(around[j], around[k]):
            if i != k and l != j and "CZ" not in (kinds[j], kinds[k]):
                torsions.addTorsion(i, j, k, l, 3, 0, 0.7)
    pairs.createExceptionsFromBonds(joined, 0.5, 0.5)
    pairs.setNonbondedMethod(pairs.CutoffPeriodic)
    pairs.setCutoffDistance(CUTOFF)
    pairs.setReactionFieldDielectric(1e10)
    pairs.setUseSwitchingFunction(True)
    pairs.setSwitchingDistance(CUTOFF - 0.1)
    for force in (bonds, angles, torsions, pairs):
        system.addForce(force)
    return system


def context_of(system, integrator, platform="Reference"):
    properties = {"Threads": "1", "DeterministicForces": "true"} if platform == "CPU" else {}
    return openmm.Context(system, integrator, openmm.Platform.getPlatform(platform), properties)


@functools.cache
def evaluator(name, count):
    return context_of(classical(name, count), openmm.VerletIntegrator(1), "CPU")


class Hidden:
    """The classical energy and forces, with no term to read."""

    calls = 0

    def __init__(self, name, count):
        self.liquid = name, count

    def __call__(self, state):
        Hidden.calls += 1
        context = evaluator(*self.liquid)
        context.setPeriodicBoxVectors(*state.getPeriodicBoxVectors())
        context.setPositions(state.getPositions(asNumpy=True))
        result = context.getState(energy=True, forces=True)
        return result.getPotentialEnergy(), result.getForces(asNumpy=True)


def hidden(name, count, hydrogen_mass=None):
    system, force = bare(topology_of(name, count), hydrogen_mass), openmm.PythonForce(Hidden(name, count))
    force.setUsesPeriodicBoundaryConditions(True)
    system.addForce(force)
    return system


def equilibrated(name, count, steps=3000):
    """Positions in nm, from a lattice of molecules turned at random."""
    generator, size = np.random.default_rng(1), len(MOLECULES[name].atoms)
    shape = np.zeros((size, 3))
    for atom, (*_, parent) in list(enumerate(MOLECULES[name].atoms))[1:]:
        shape[atom] = shape[parent] + Rotation.random(random_state=generator).apply([0.13, 0, 0])
    single = context_of(classical(name, 1), openmm.VerletIntegrator(1))
    single.setPositions(shape)
    openmm.LocalEnergyMinimizer.minimize(single)
    shape = positions_in(single) - positions_in(single).mean(axis=0)
    side, edge = math.ceil(count ** (1 / 3)), topology_of(name, count).getUnitCellDimensions().x
    sites = generator.permutation(list(np.ndindex(side, side, side)))[:count] * edge / side
    integrator = openmm.LangevinMiddleIntegrator(300, 10, 0.001)
    integrator.setRandomNumberSeed(1)
    context = context_of(classical(name, count), integrator, "CPU")
    context.setPositions(
        np.vstack([site + Rotation.random(random_state=generator).apply(shape) for site in sites])
    )
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=50)
    integrator.step(steps)
    return positions_in(context)


def positions_in(context):
    return context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)


def masses_of(name):
    return np.array([atom.element.mass / unit.dalton for atom in topology_of(name, 1).atoms()])


def energy_and_density(name, context):
    """In kJ/mol for one molecule, and in g/mL."""
    state, masses = context.getState(energy=True), masses_of(name)
    count = context.getSystem().getNumParticles() / len(masses)
    density = count * masses.sum() / 602.214 / (state.getPeriodicBoxVolume() / unit.nanometer**3)
    return state.getPotentialEnergy() / unit.kilojoule_per_mole / count, density


def spreading(name, frames, frame_time):
    """From each origin, the mean square displacement that a frame adds between 0.5 and 2 ps later, in nm²."""
    masses = masses_of(name)
    centres = masses @ np.reshape(frames, (len(frames), -1, len(masses), 3)) / masses.sum()
    centres -= centres.mean(axis=1, keepdims=True)
    short, long = (max(1, round(lag / frame_time)) for lag in (0.5, 2.0))
    origins = len(centres) - long
    near, far = (np.square(centres[n : n + origins] - centres[:origins]).sum(axis=2) for n in (short, long))
    return (far - near).mean(axis=1) / (long - short)
