"""Advancing one chain by one segment: a checkpoint goes in, and frames and a new checkpoint come out.

A segment touches no file and leaves nothing behind that the next one needs. It may therefore run in any
process on any machine, and be run again if it is lost.
"""

import hashlib
import math
import platform
import threading
import time
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .. import __version__
from ..units import to_float
from .inputs import Inputs, in_nanometers
from .settings import Settings

PROCESS_LOCK = threading.Lock()
"""Held while a Context runs. OpenMM has one random generator in a process, so threads must take turns."""

WORK_PER_OVERHEAD = 30
"""A segment samples for at least this many times as long as its checkpoint takes to load and save."""

STEPS_PER_CALL = 100
"""Ctrl-C takes effect between calls of `step()`."""

CAUSES = ("metropolis", "solver", "reversibility", "nonfinite")
LOG_COLUMNS = (
    "step",
    "time_ps",
    "potential_kj_per_mol",
    "temperature_k",
    "fixman_kj_per_mol",
    "accepted",
    *(f"rejected_{cause}" for cause in CAUSES),
    "mean_iterations",
)


@dataclass(frozen=True, eq=False)
class Job:
    """What all segments of a run have in common."""

    token: str
    """Tells runs apart, so that a process knows when it can keep its Context."""
    inputs: Inputs
    settings: Settings
    seconds: float
    """How long a segment should take."""


@dataclass(frozen=True)
class Checkpoint:
    step: int
    """Steps sampled so far. It is negative during equilibration."""
    binary: bytes
    """OpenMM's checkpoint, which only the same program on the same kind of machine can read."""
    program: str
    """Identifies that program and machine."""
    state_xml: str
    """A State, which any release can read."""


class Frame(NamedTuple):
    positions: NDArray[np.float32]
    box: NDArray[np.float64]
    log: tuple[float, ...]
    """The values of `LOG_COLUMNS`."""


class Segment(NamedTuple):
    frames: list[Frame]
    checkpoint: Checkpoint
    redrawn: bool
    """Whether the chain went on from the portable State, with new velocities and random numbers."""


def derived_seed(seed: int, *key: int) -> int:
    """An independent seed for each key. It is never 0, which tells OpenMM to choose one."""
    return int(np.random.SeedSequence(seed, spawn_key=key).generate_state(1)[0]) % (2**31 - 1) + 1


_kept: dict[str, "Sampler"] = {}


def advance(job: Job, chain: int, checkpoint: Checkpoint | None) -> Segment:
    """Sample for about `job.seconds`, and for at least one interval."""
    settings = job.settings
    step = -settings.equilibration if checkpoint is None else checkpoint.step
    seed = derived_seed(settings.seed, chain, step + settings.equilibration)
    with PROCESS_LOCK:
        sampler = _kept.pop(job.token, None) if checkpoint else None
        _kept.clear()
        sampler = sampler or Sampler(job, seed)
        redrawn = checkpoint is not None and not sampler.restore(checkpoint)
        if checkpoint is not None and redrawn:
            del sampler  # Two Contexts may not fit on the device.
            sampler = Sampler(job, seed, openmm.XmlSerializer.deserialize(checkpoint.state_xml))
        deadline = time.monotonic() + max(job.seconds, WORK_PER_OVERHEAD * sampler.overhead)
        frames = []
        while True:
            step += settings.interval
            frame = sampler.next_frame(step)
            if step > 0:
                frames.append(frame)
            if step >= settings.steps or time.monotonic() >= deadline:
                break
        segment = Segment(frames, sampler.save(step), redrawn)
        if step < settings.steps:
            _kept[job.token] = sampler
    return segment


class Sampler:
    """A Context and its integrator. Loading a checkpoint turns it into any chain of its run."""

    def __init__(self, job: Job, seed: int, state: openmm.State | None = None) -> None:
        from .. import IMMPIntegrator

        self._settings = settings = job.settings
        self._atoms = len(job.inputs.positions)
        self.overhead = 0.0
        system, positions = job.inputs.system(), job.inputs.positions
        for force in system.getForces():
            if hasattr(force, "setRandomNumberSeed"):
                force.setRandomNumberSeed(seed)
        rates = settings.temperature_k, settings.friction_per_ps, settings.step_size_ps
        if settings.solver == "particles":
            from .. import ExtendedSystem

            extended = ExtendedSystem(system, job.inputs.topology(), positions, job.inputs.penalty)
            self._integrator = IMMPIntegrator(*rates, extended)
            system, positions = extended.system, in_nanometers(extended.positions)
        else:
            self._integrator = IMMPIntegrator(*rates, system, job.inputs.penalty)
        self._program = _identify(self._integrator, settings.platform)
        self._integrator.setRandomNumberSeed(seed)
        device = openmm.Platform.getPlatformByName(settings.platform)
        self._context = openmm.Context(system, self._integrator, device, settings.platform_properties)
        if state is not None:
            saved = in_nanometers(state.getPositions(asNumpy=True))
            positions = np.concatenate([saved[: self._atoms], positions[self._atoms :]])
            self._context.setPeriodicBoxVectors(*state.getPeriodicBoxVectors())
        self._context.setPositions(positions)
        self._context.setVelocitiesToTemperature(settings.temperature_k, derived_seed(seed))

    def restore(self, checkpoint: Checkpoint) -> bool:
        """Load the binary checkpoint, if this program can read it."""
        if checkpoint.program != self._program:
            return False
        started = time.monotonic()
        try:
            self._context.loadCheckpoint(checkpoint.binary)
        except openmm.OpenMMException:
            return False
        self.overhead += time.monotonic() - started
        return True

    def save(self, step: int) -> Checkpoint:
        started = time.monotonic()
        state = openmm.XmlSerializer.serialize(self._context.getState(positions=True, velocities=True))
        checkpoint = Checkpoint(step, self._context.createCheckpoint(), self._program, state)
        self.overhead = time.monotonic() - started
        return checkpoint

    def next_frame(self, step: int) -> Frame:
        """Take one interval of steps, which ends at `step`."""
        integrator, settings = self._integrator, self._settings
        integrator.resetStatistics()
        for done in range(0, settings.interval, STEPS_PER_CALL):
            integrator.step(min(STEPS_PER_CALL, settings.interval - done))
        groups = integrator.getIntegrationForceGroups()
        state = self._context.getState(positions=True, energy=True, groups=groups)
        rejected = integrator.getRejectionCounts()
        fixman = integrator.getFixmanEnergy() if settings.solver == "direct" else math.nan
        log = (
            step,
            step * settings.step_size_ps,
            to_float(state.getPotentialEnergy(), unit.kilojoule_per_mole, "the energy"),
            to_float(integrator.computeSystemTemperature(), unit.kelvin, "the temperature"),
            to_float(fixman, unit.kilojoule_per_mole, "the Fixman energy"),
            integrator.getNumProposals() - sum(rejected.values()),
            *(rejected[cause] for cause in CAUSES),
            integrator.getMeanIterations(),
        )
        positions = in_nanometers(state.getPositions(asNumpy=True))[: self._atoms].astype(np.float32)
        return Frame(positions, in_nanometers(state.getPeriodicBoxVectors(asNumpy=True)), log)


def _identify(integrator: openmm.CustomIntegrator, device: str) -> str:
    """Hash all that the layout of a binary checkpoint depends on. OpenMM checks little of it."""
    scalars = map(integrator.getGlobalVariableName, range(integrator.getNumGlobalVariables()))
    vectors = map(integrator.getPerDofVariableName, range(integrator.getNumPerDofVariables()))
    parts = [__version__, openmm.version.version, device, platform.system(), platform.machine()]
    return hashlib.sha256(" ".join([*parts, *scalars, "|", *vectors]).encode()).hexdigest()
