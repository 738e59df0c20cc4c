"""Advancing one chain by one segment: a checkpoint goes in, and frames and a new checkpoint come out.

A segment touches no file and leaves nothing behind that the next one needs. It may therefore run in any
process on any machine, and be run again if it is lost.

A trajectory depends on how its steps are cut into calls of `step()`. The settings and the System alone decide
that. The clock only chooses after which call a segment ends.
"""

import threading
import time
import warnings
from dataclasses import dataclass

from ..inputs.model import Inputs
from .chain import Checkpoint, Runner, Segment, derived_seed
from .runner import ChainRunner
from .settings import Settings

PROCESS_LOCK = threading.Lock()
"""Held while a Context runs. OpenMM has one random generator in a process, so threads must take turns."""

WORK_PER_OVERHEAD = 30
"""A segment samples for at least this many times as long as its checkpoint takes to load and save."""

_REDRAWN = (
    "a checkpoint comes from another release or kind of machine, so its chain goes on from the saved "
    "positions with new velocities. The sample stays exact"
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


def start_runner(inputs: Inputs, settings: Settings, seed: int, origin: Checkpoint | None = None) -> Runner:
    """A Runner with new velocities, at the positions of `origin` or else of the inputs."""
    if inputs.ladder is not None:
        from .tempered import LadderRunner  # Loads numba.

        return LadderRunner(inputs, settings, seed, origin)
    return ChainRunner(inputs, settings, seed, origin)


_kept: dict[str, Runner] = {}


def advance(job: Job, chain: int, checkpoint: Checkpoint | None) -> Segment:
    """Sample for about `job.seconds`, and for at least one call of `step()`."""
    settings = job.settings
    step = -settings.equilibration if checkpoint is None else checkpoint.step
    seed = derived_seed(settings.seed, chain, step + settings.equilibration)
    with PROCESS_LOCK, warnings.catch_warnings(record=True) as caught:
        runner = _kept.pop(job.token, None) if checkpoint else None
        _kept.clear()
        runner = runner or start_runner(job.inputs, settings, seed)
        if checkpoint is not None and not runner.restore(checkpoint):
            if checkpoint.pose is None:
                warnings.warn(_REDRAWN, RuntimeWarning, stacklevel=1)
            del runner  # Two Contexts may not fit on the device.
            runner = start_runner(job.inputs, settings, seed, checkpoint)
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
