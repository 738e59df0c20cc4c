"""Advancing one chain by one segment: a checkpoint goes in, and frames and a new checkpoint come out.

A segment touches no file and leaves nothing behind that the next one needs. It may therefore run in any
process on any machine, and be run again if it is lost.
"""

import hashlib
import math
import platform
import threading
import time
import warnings
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .. import __version__
from ..diagnosis import diagnose
from ..inputs.model import Inputs, in_nanometers
from ..units import to_float
from .collapse import CollapseError, collapse_headline
from .dynamics import create_simulation
from .settings import Settings

PROCESS_LOCK = threading.Lock()
"""Held while a Context runs. OpenMM has one random generator in a process, so threads must take turns."""

WORK_PER_OVERHEAD = 30
"""A segment samples for at least this many times as long as its checkpoint takes to load and save."""

STEPS_PER_CALL = 100
"""Ctrl-C takes effect between calls of `step()`."""

_REDRAWN = (
    "a checkpoint comes from another release or kind of machine, so its chain goes on from the saved "
    "positions with new velocities. The sample stays exact"
)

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
    stalled: int = 0
    """The rejections since the last acceptance. It is not stored."""


class Frame(NamedTuple):
    positions: NDArray[np.float32]
    box: NDArray[np.float64]
    log: tuple[float, ...]
    """The values of `LOG_COLUMNS`."""


class Segment(NamedTuple):
    frames: list[Frame]
    checkpoint: Checkpoint
    warnings: dict[int, str]
    """By the line that raised them. They travel to the user's process, and are shown there once."""


def derived_seed(seed: int, *key: int) -> int:
    """An independent seed for each key. It is never 0, which tells OpenMM to choose one."""
    return int(np.random.SeedSequence(seed, spawn_key=key).generate_state(1)[0]) % (2**31 - 1) + 1


_kept: dict[str, "ChainRunner"] = {}


def advance(job: Job, chain: int, checkpoint: Checkpoint | None) -> Segment:
    """Sample for about `job.seconds`, and for at least one interval."""
    settings = job.settings
    step = -settings.equilibration if checkpoint is None else checkpoint.step
    seed = derived_seed(settings.seed, chain, step + settings.equilibration)
    with PROCESS_LOCK, warnings.catch_warnings(record=True) as caught:
        runner = _kept.pop(job.token, None) if checkpoint else None
        _kept.clear()
        runner = runner or ChainRunner(job.inputs, settings, seed)
        if checkpoint is not None and not runner.restore(checkpoint):
            warnings.warn(_REDRAWN, RuntimeWarning, stacklevel=1)
            del runner  # Two Contexts may not fit on the device.
            runner = ChainRunner(
                job.inputs, settings, seed, openmm.XmlSerializer.deserialize(checkpoint.state_xml)
            )
        deadline = time.monotonic() + max(job.seconds, WORK_PER_OVERHEAD * runner.overhead)
        frames = []
        while True:
            step += settings.interval
            frame = runner.next_frame(step)
            if step > 0:
                frames.append(frame)
            if step >= settings.steps or time.monotonic() >= deadline:
                break
        segment = Segment(frames, runner.save(step), {item.lineno: str(item.message) for item in caught})
        if step < settings.steps:
            _kept[job.token] = runner
    return segment


class ChainRunner:
    """A Context and its integrator. Loading a checkpoint turns it into any chain of its run."""

    def __init__(
        self, inputs: Inputs, settings: Settings, seed: int, state: openmm.State | None = None
    ) -> None:
        self._settings = settings
        self.overhead = 0.0
        self._stalled = 0
        self._simulation = create_simulation(inputs, settings, seed)
        self._context, self._integrator = self._simulation.context, self._simulation.integrator
        self._program = _identify(self._integrator, settings.platform)
        positions = inputs.positions
        if state is not None:
            positions = in_nanometers(state.getPositions(asNumpy=True))[: len(positions)]
            self._context.setPeriodicBoxVectors(*state.getPeriodicBoxVectors())
        self._context.setPositions(positions)
        self._context.computeVirtualSites()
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
        self._stalled = checkpoint.stalled
        self.overhead += time.monotonic() - started
        return True

    def save(self, step: int) -> Checkpoint:
        started = time.monotonic()
        state = openmm.XmlSerializer.serialize(self._context.getState(positions=True, velocities=True))
        checkpoint = Checkpoint(step, self._context.createCheckpoint(), self._program, state, self._stalled)
        self.overhead = time.monotonic() - started
        return checkpoint

    def try_proposal(self) -> None:
        self._integrator.step(self._settings.steps_per_proposal)

    def next_frame(self, step: int) -> Frame:
        """Take one interval of steps, which ends at `step`."""
        integrator, settings = self._integrator, self._settings
        before = after = self._totals()
        for done in range(0, settings.interval, STEPS_PER_CALL):
            integrator.step(min(STEPS_PER_CALL, settings.interval - done))
            last_call = step >= settings.steps and done + STEPS_PER_CALL >= settings.interval
            after = self._watched_totals(after, last_call)
        groups = integrator.getIntegrationForceGroups()
        state = self._context.getState(positions=True, energy=True, groups=groups)
        *outcomes, iterations = (now - then for now, then in zip(after, before, strict=True))
        fixman = integrator.getFixmanEnergy() if settings.solver == "direct" else math.nan
        log = (
            step,
            step * settings.step_size_ps,
            to_float(state.getPotentialEnergy(), unit.kilojoule_per_mole, "the energy"),
            to_float(integrator.computeSystemTemperature(), unit.kelvin, "the temperature"),
            to_float(fixman, unit.kilojoule_per_mole, "the Fixman energy"),
            *outcomes,
            iterations / settings.interval,
        )
        positions = in_nanometers(state.getPositions(asNumpy=True)).astype(np.float32)
        return Frame(positions, in_nanometers(state.getPeriodicBoxVectors(asNumpy=True)), log)

    def _watched_totals(self, before: tuple[float, ...], finished: bool) -> tuple[float, ...]:
        """The totals now, unless they show that the chain accepts almost nothing."""
        totals = self._totals()
        proposals = round(sum(totals[:-1]))
        self._stalled = 0 if totals[0] > before[0] else self._stalled + proposals - round(sum(before[:-1]))
        if headline := collapse_headline(round(totals[0]), proposals, self._stalled, finished):
            raise CollapseError(headline, str(diagnose(self._simulation)))
        return totals

    def _totals(self) -> tuple[float, ...]:
        """Accepted proposals, rejected ones by cause, and iterations."""
        proposals, rejected = self._integrator.getNumProposals(), self._integrator.getRejectionCounts()
        steps = proposals * self._settings.steps_per_proposal
        iterations = steps and steps * self._integrator.getMeanIterations()
        return proposals - sum(rejected.values()), *(rejected[cause] for cause in CAUSES), iterations


def _identify(integrator: openmm.CustomIntegrator, device: str) -> str:
    """Hash all that the layout of a binary checkpoint depends on. OpenMM checks little of it."""
    scalars = map(integrator.getGlobalVariableName, range(integrator.getNumGlobalVariables()))
    vectors = map(integrator.getPerDofVariableName, range(integrator.getNumPerDofVariables()))
    parts = [__version__, openmm.version.version, device, platform.system(), platform.machine()]
    return hashlib.sha256(" ".join([*parts, *scalars, "|", *vectors]).encode()).hexdigest()
