"""Advancing one chain by one segment: a checkpoint goes in, and frames and a new checkpoint come out.

A segment touches no file and leaves nothing behind that the next one needs. It may therefore run in any
process on any machine, and be run again if it is lost.

A trajectory depends on how its steps are cut into calls of `step()`. The settings and the System alone decide
that. The clock only chooses after which call a segment ends.
"""

import hashlib
import math
import platform
import threading
import time
import warnings
from dataclasses import dataclass
from itertools import zip_longest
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

STEPS_PER_CALL, COSTLY_STEPS_PER_CALL = 100, 40
"""Checkpoints and Ctrl-C come between calls of `step()`. A call may cost one more evaluation of forces."""
_MOST_CHEAP_ATOMS = 1000

_REDRAWN = (
    "a checkpoint comes from another release or kind of machine, so its chain goes on from the saved "
    "positions with new velocities. The sample stays exact"
)

CAUSES = ("metropolis", "solver", "reversibility", "nonfinite")
COUNT_COLUMNS = ("accepted", *(f"rejected_{cause}" for cause in CAUSES))
LOG_COLUMNS = (
    "step",
    "time_ps",
    "potential_kj_per_mol",
    "temperature_k",
    "fixman_kj_per_mol",
    *COUNT_COLUMNS,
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


class Pose(NamedTuple):
    positions: NDArray[np.float64]
    box: NDArray[np.float64] | None


@dataclass(frozen=True)
class Checkpoint:
    step: int
    """Steps sampled so far. It is negative during equilibration."""
    binary: bytes = b""
    """OpenMM's checkpoint, which only the same program on the same kind of machine can read."""
    program: str = ""
    """Identifies that program and machine."""
    state_xml: str = ""
    """A State, which any release can read."""
    stalled: int = 0
    """The rejections since the last acceptance."""
    tally: tuple[int, ...] = ()
    """`COUNT_COLUMNS` and the iterations, since the last frame."""
    pose: Pose | None = None
    """A stored frame, which stands in for a checkpoint that was lost."""

    def read_pose(self) -> Pose:
        if self.pose is not None:
            return self.pose
        state = openmm.XmlSerializer.deserialize(self.state_xml)
        vectors = state.getPositions(asNumpy=True), state.getPeriodicBoxVectors(asNumpy=True)
        return Pose(*map(in_nanometers, vectors))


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
    """Sample for about `job.seconds`, and for at least one call of `step()`."""
    settings = job.settings
    step = -settings.equilibration if checkpoint is None else checkpoint.step
    seed = derived_seed(settings.seed, chain, step + settings.equilibration)
    with PROCESS_LOCK, warnings.catch_warnings(record=True) as caught:
        runner = _kept.pop(job.token, None) if checkpoint else None
        _kept.clear()
        runner = runner or ChainRunner(job.inputs, settings, seed)
        if checkpoint is not None and not runner.restore(checkpoint):
            if checkpoint.pose is None:
                warnings.warn(_REDRAWN, RuntimeWarning, stacklevel=1)
            del runner  # Two Contexts may not fit on the device.
            runner = ChainRunner(job.inputs, settings, seed, checkpoint)
        deadline = time.monotonic() + max(job.seconds, WORK_PER_OVERHEAD * runner.overhead)
        frames = []
        while True:
            step = runner.take_steps(step)
            if step % settings.interval == 0:
                frame = runner.close_frame(step)
                frames += [frame] if step > 0 else []
            if step >= settings.steps or time.monotonic() >= deadline:
                break
        segment = Segment(frames, runner.save(step), {item.lineno: str(item.message) for item in caught})
        if step < settings.steps:
            _kept[job.token] = runner
    return segment


class ChainRunner:
    """A Context and its integrator. Loading a checkpoint turns it into any chain of its run."""

    def __init__(
        self, inputs: Inputs, settings: Settings, seed: int, origin: Checkpoint | None = None
    ) -> None:
        """Start with new velocities, at the positions of `origin` or else of the inputs."""
        self._settings = settings
        self.overhead = 0.0
        self._stalled, self._tally = 0, origin.tally if origin else ()
        costly = len(inputs.positions) > _MOST_CHEAP_ATOMS or 'type="PythonForce"' in inputs.system_xml
        proposals = (COSTLY_STEPS_PER_CALL if costly else STEPS_PER_CALL) / settings.steps_per_proposal
        self._steps_per_call = math.ceil(proposals) * settings.steps_per_proposal
        self._simulation = create_simulation(inputs, settings, seed)
        self._context, self._integrator = self._simulation.context, self._simulation.integrator
        self._program = _identify(self._integrator, settings.platform)
        positions, box = origin.read_pose() if origin else (inputs.positions, None)
        if box is not None:
            self._context.setPeriodicBoxVectors(*box)
        self._context.setPositions(positions[: len(inputs.positions)])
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
        self._stalled, self._tally = checkpoint.stalled, checkpoint.tally
        self.overhead += time.monotonic() - started
        return True

    def save(self, step: int) -> Checkpoint:
        started = time.monotonic()
        state = openmm.XmlSerializer.serialize(self._context.getState(positions=True, velocities=True))
        binary = self._context.createCheckpoint()
        checkpoint = Checkpoint(step, binary, self._program, state, self._stalled, self._tally)
        self.overhead = time.monotonic() - started
        return checkpoint

    def try_proposal(self) -> None:
        self._integrator.step(self._settings.steps_per_proposal)

    def take_steps(self, step: int) -> int:
        """Make the one call of `step()` that follows `step`, and return the step that it reaches."""
        settings, before = self._settings, self._totals()
        steps = min(self._steps_per_call, settings.interval - step % settings.interval)
        self._integrator.step(steps)
        totals = self._watched_totals(before, step + steps >= settings.steps)
        parts = zip_longest(self._tally, totals, before, fillvalue=0)
        self._tally = tuple(earlier + now - then for earlier, now, then in parts)
        return step + steps

    def close_frame(self, step: int) -> Frame:
        """The frame of the interval that has just ended, at `step`."""
        integrator, settings = self._integrator, self._settings
        groups = integrator.getIntegrationForceGroups()
        state = self._context.getState(positions=True, energy=True, groups=groups)
        (*outcomes, iterations), self._tally = self._tally, ()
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

    def _watched_totals(self, before: tuple[int, ...], finished: bool) -> tuple[int, ...]:
        """The totals now, unless they show that the chain accepts almost nothing."""
        totals = self._totals()
        proposals = sum(totals[:-1])
        self._stalled = 0 if totals[0] > before[0] else self._stalled + proposals - sum(before[:-1])
        if headline := collapse_headline(totals[0], proposals, self._stalled, finished):
            raise CollapseError(headline, str(diagnose(self._simulation)))
        return totals

    def _totals(self) -> tuple[int, ...]:
        """Accepted proposals, rejected ones by cause, and iterations."""
        proposals, rejected = self._integrator.getNumProposals(), self._integrator.getRejectionCounts()
        steps = proposals * self._settings.steps_per_proposal
        iterations = steps and round(steps * self._integrator.getMeanIterations())
        return proposals - sum(rejected.values()), *(rejected[cause] for cause in CAUSES), iterations


def _identify(integrator: openmm.CustomIntegrator, device: str) -> str:
    """Hash all that the layout of a binary checkpoint depends on. OpenMM checks little of it."""
    scalars = map(integrator.getGlobalVariableName, range(integrator.getNumGlobalVariables()))
    vectors = map(integrator.getPerDofVariableName, range(integrator.getNumPerDofVariables()))
    parts = [__version__, openmm.version.version, device, platform.system(), platform.machine()]
    return hashlib.sha256(" ".join([*parts, *scalars, "|", *vectors]).encode()).hexdigest()
