"""Systems for the tests of the z-particle solver."""

import numpy as np
import openmm
from openmm import app

from openmm_immp import ExtendedSystem, Penalty

from .chains import STIFF, chain
from .driving import blank_topology, plain

MASSES = [12.0, 4.0, 16.0, 7.0]
WEIGHTS = (300.0, 0.6, 0.05)


def extend(model):
    system, penalty, positions = model
    return ExtendedSystem(system, blank_topology(system.getNumParticles()), positions, penalty)


def reference():
    return openmm.Platform.getPlatform("Reference")


def energy_and_forces(system, positions, platform="Reference", **properties):
    """Of all force groups, as a bare getState gives them."""
    integrator = openmm.VerletIntegrator(0.001)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform(platform), properties)
    context.setPositions(positions)
    state = context.getState(getEnergy=True, getForces=True)
    return plain(state.getPotentialEnergy()), plain(state.getForces(asNumpy=True))


def ideal_gas(copies, stiffness=STIFF, weights=WEIGHTS, box=3.0):
    """Like chains, every other one with a third of the penalty, scattered in and around a periodic box.

    They do not interact, but their NonbondedForce has the cutoff that makes a GPU reorder and wrap them.
    """
    system, uniform, positions = chain(MASSES, weights, stiffness, copies=copies)
    system.setDefaultPeriodicBoxVectors(*box * np.eye(3))
    nonbonded = openmm.NonbondedForce()
    nonbonded.setNonbondedMethod(nonbonded.CutoffPeriodic)
    for _ in positions:
        nonbonded.addParticle(0, 0.1, 0)
    system.addForce(nonbonded)
    penalty = Penalty()
    for coordinate in uniform:
        add = getattr(penalty, f"add{coordinate.kind.title()}")
        add(*coordinate.atoms, coordinate.mass / (3 if coordinate.atoms[0] // 4 % 2 else 1))
    places = np.random.default_rng(0).uniform(-0.3 * box, 1.3 * box, (copies, 1, 3))
    return system, penalty, (positions[:4] + places).reshape(-1, 3)


def water(method=app.PME, rigid=False, width=1.0):
    """(system, topology, positions) of a small box of three-site water."""
    field = app.ForceField("tip3p.xml")
    modeller = app.Modeller(app.Topology(), [])
    modeller.addSolvent(field, boxSize=openmm.Vec3(width, width, width))
    system = field.createSystem(modeller.topology, method, 0.49 * width, rigidWater=rigid)
    return system, modeller.topology, np.array(plain(modeller.positions))
