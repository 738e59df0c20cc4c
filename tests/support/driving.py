"""Running an integrator on either solver, and reading back plain arrays."""

import copy
from dataclasses import dataclass

import numpy as np
import openmm
from openmm import app, unit

import openmm_immp

TEMPERATURE = 300.0
KT = 0.00831446261815324 * TEMPERATURE


def plain(quantity):
    return quantity.value_in_unit_system(unit.md_unit_system)


def blank_topology(count):
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    for index in range(count):
        topology.addAtom(f"C{index}", app.element.carbon, residue)
    return topology


@dataclass
class Run:
    """An integrator in its Context, seen as the user's atoms alone."""

    integrator: openmm.Integrator
    context: openmm.Context
    count: int

    @property
    def positions(self):
        return plain(self.context.getState(getPositions=True).getPositions(asNumpy=True))[: self.count]

    @property
    def velocities(self):
        return plain(self.context.getState(getVelocities=True).getVelocities(asNumpy=True))[: self.count]

    @velocities.setter
    def velocities(self, values):
        padded = np.zeros((self.context.getSystem().getNumParticles(), 3))
        padded[: self.count] = values
        self.context.setVelocities(padded)

    @property
    def energies(self):
        state = self.context.getState(getEnergy=True)
        return plain(state.getPotentialEnergy()), plain(state.getKineticEnergy())

    def step(self, steps):
        """Unlike `start(...).integrator.step`, this keeps the Context alive."""
        self.integrator.step(steps)

    def sample(self, frames, interval, observe=lambda run: run.positions):
        values = []
        for _ in range(frames):
            self.integrator.step(interval)
            values.append(observe(self))
        return np.array(values)


def bind(integrator, system, positions, seed=1, platform="Reference", precision=None, count=None):
    """Put any integrator in a Context, with thermal velocities."""
    integrator.setRandomNumberSeed(seed)
    properties = {"Precision": precision} if precision else {}
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform(platform), properties)
    context.setPositions(positions)
    context.setVelocitiesToTemperature(TEMPERATURE, seed)
    return Run(integrator, context, count or system.getNumParticles())


def start(model, dt, solver="direct", friction=5.0, seed=1, platform="Reference", precision=None, **options):
    """Run a (system, penalty, positions) with IMMP. The model is left as it is."""
    system, penalty, positions = model
    count = system.getNumParticles()
    if solver == "direct":
        system = copy.deepcopy(system)
        integrator = openmm_immp.IMMPIntegrator(TEMPERATURE, friction, dt, system, penalty, **options)
    else:
        extended = openmm_immp.ExtendedSystem(system, blank_topology(count), positions, penalty)
        integrator = openmm_immp.IMMPIntegrator(TEMPERATURE, friction, dt, extended, **options)
        system, positions = extended.system, extended.positions
    return bind(integrator, system, positions, seed, platform, precision, count)


def start_nve(model, dt, velocities, solver="direct", **options):
    """A deterministic run from the given dq/dt."""
    run = start(model, dt, solver, friction=0.0, metropolis=False, keepVelocities=True, **options)
    run.velocities = velocities
    return run


def view(sim):
    return Run(sim.integrator, sim.context, sim.system.getNumParticles())


def temperatures(run, frames=600):
    return run.sample(frames, 3, lambda run: plain(run.integrator.computeSystemTemperature()))
