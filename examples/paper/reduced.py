"""Running OpenMM in the paper's reduced units. Every number that goes in or comes out is in them."""

import copy
import warnings
from typing import NamedTuple

import numpy as np
import openmm
from openmm import unit
from scipy.spatial.transform import Rotation

from openmm_immp import (
    IMMPIntegrator,
    Penalty,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
)
from openmm_immp.analysis import decorrelationTime
from openmm_immp.models import PAPER_UNITS as UNITS

NVE = {"friction": 0, "metropolis": False, "fixman": "none"}
"""The options of the paper's deterministic runs."""

_LENGTH = UNITS.length.value_in_unit(unit.nanometer)
_ENERGY = UNITS.energy.value_in_unit(unit.kilojoule_per_mole)
_TIME = UNITS.time.value_in_unit(unit.picosecond)


class Model(NamedTuple):
    system: openmm.System
    penalty: Penalty
    positions: np.ndarray


class Estimate(NamedTuple):
    value: float
    error: float

    def __truediv__(self, other):
        ratio = self.value / other.value
        return Estimate(ratio, ratio * np.hypot(self.error / self.value, other.error / other.value))


class Run:
    """A model on the Reference platform. Other options are those of `IMMPIntegrator`."""

    def __init__(self, model, dt, friction, temperature=1, velocities=None, seed=1, **options):
        system = copy.deepcopy(model.system)
        kelvin = temperature * UNITS.temperature
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "At a step of")  # The experiments look for the unstable steps.
            self.integrator = IMMPIntegrator(
                kelvin, friction / _TIME, dt * _TIME, system, model.penalty, scheme="paper", **options
            )
        self.integrator.setRandomNumberSeed(seed)
        self.context = openmm.Context(system, self.integrator, openmm.Platform.getPlatformByName("Reference"))
        self.restart(model.positions, seed)
        if velocities is not None:
            self.context.setVelocities(velocities * _LENGTH / _TIME)

    def restart(self, positions, seed):
        """Go to new positions, with thermal velocities."""
        self.context.setPositions(positions * _LENGTH)
        self.context.setVelocitiesToTemperature(self.integrator.getTemperature(), seed)

    def frames(self, count, stride=1):
        """The positions after every `stride` steps."""
        frames = []
        for _ in range(count):
            self.integrator.step(stride)
            positions = self.context.getState(positions=True).getPositions(asNumpy=True)
            frames.append(positions.value_in_unit(unit.nanometer))
        return np.array(frames) / _LENGTH

    def lengths(self, count, stride=1):
        return end_to_end(self.frames(count, stride))

    def energy_errors(self, count):
        """The change of H in each step."""
        errors = []
        for _ in range(count):
            self.integrator.step(1)
            errors.append(self.integrator.getEnergyError().value_in_unit(unit.kilojoule_per_mole))
        return np.array(errors) / _ENERGY

    def energy(self):
        """Potential and kinetic energy, that of z included."""
        state = self.context.getState(energy=True)
        return (state.getPotentialEnergy() + state.getKineticEnergy()) / UNITS.energy


def critical_step(find, model, proposals, seed=0):
    """The result of `criticalDynamicsStep` or `criticalSamplingStep`, at a tolerance of 0.01."""
    arguments = model.system, model.positions * _LENGTH, UNITS.temperature, model.penalty, 0.01
    found = find(*arguments, proposals=proposals, platform="Reference", seed=seed)
    return Estimate(found.stepSize / UNITS.time, found.error / UNITS.time)


def end_to_end(positions):
    return np.linalg.norm(positions[..., -1, :] - positions[..., 0, :], axis=-1)


def decorrelation_steps(chains, stride=1):
    """The paper's n_corr from chains recorded every `stride` steps, with a jackknife error."""
    partial = [decorrelationTime(np.delete(chains, i, axis=0)) for i in range(len(chains))]
    steps = stride * (decorrelationTime(chains) - 1) + 1  # The trapezoid rule fills in the lags between.
    return Estimate(steps, stride * np.sqrt(len(chains) - 1) * np.std(partial))


def alkane(size, **options):
    """The paper's alkane, all trans. The options are those of `createAlkaneSystem`."""
    topology = createAlkaneTopology(size)
    positions = createAlkanePositions(topology, "paper").value_in_unit(unit.nanometer) / _LENGTH
    return Model(*createAlkaneSystem(topology, "paper", **options), positions)


def butane(nu):
    """nu = 0 is the paper's Verlet, and nu = inf its RATTLE. Bonds are rigid in all."""
    return alkane(4, angles="rigid") if nu == np.inf else alkane(4, nu=nu)


def label(nu):
    return {0: "Verlet", np.inf: "RATTLE"}.get(nu, f"ν = {nu:g}")


def exact_chains(size, count, seed=0, flexible_angles=False):
    """Independent draws from exp(−V), with no integrator: the internal coordinates are independent."""
    random = np.random.default_rng(seed)
    grid = np.linspace(-0.3, 0.3, 6001)  # of the angle's deviation from 90°
    weights = np.cos(grid) * np.exp(-250 * np.sin(grid) ** 2)
    positions = np.zeros((count, size, 3))
    frame = np.tile(np.eye(3), (count, 1, 1))
    for atom in range(1, size):
        positions[:, atom] = positions[:, atom - 1] + frame[:, :, 0]
        bend = np.pi / 2 + flexible_angles * random.choice(grid, count, p=weights / weights.sum())
        turns = np.column_stack([random.vonmises(np.pi, 20, count), bend])
        frame = frame @ Rotation.from_euler("XZ", turns).as_matrix()
    return positions


def kicked_butane(nu, dt, energy=3):
    """Butane at its minimum, twisted and stretched by one kick, with z at rest and a given total energy."""
    model = butane(nu)
    x = model.positions
    twist = np.outer([1, -1, -1, 1], np.cross(x[1] - x[0], x[2] - x[1]))
    stretch = np.outer([-1, 0, 0, 1], x[3] - x[0]) / end_to_end(x)
    kick = twist + stretch
    # At zero temperature the integrator reads velocities as the momenta of the atoms, and gives z none.
    probe = Run(model, 1e-6, temperature=0, velocities=kick, **NVE)
    probe.integrator.step(1)
    scale = np.sqrt(energy / (probe.energy() + 20))  # The minimum of V is −20.
    return Run(model, dt, temperature=0, velocities=scale * kick, **NVE)
