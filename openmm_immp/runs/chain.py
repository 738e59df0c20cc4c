"""What passes between a chain and its files, and the `Runner` that anything must be to advance one."""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np
import openmm
from numpy.typing import NDArray

from ..inputs.model import in_nanometers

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
BIAS_COLUMN = "not_exact_bias_kt_per_atom"
"""The estimate from all steps sampled so far."""


class StartingPose(NamedTuple):
    positions: NDArray[np.float64]
    box: NDArray[np.float64] | None


@dataclass(frozen=True)
class Checkpoint:
    step: int
    """Steps sampled so far. It is negative during equilibration."""
    binary: bytes = b""
    """A Runner's whole state, which only the same program on the same kind of machine can read."""
    program: str = ""
    """Identifies that program and machine."""
    state_xml: str = ""
    """A State of the user's atoms, which any release can read."""
    stalled: int = 0
    """The rejections since the last acceptance."""
    tally: tuple[int, ...] = ()
    """`COUNT_COLUMNS` and the iterations, since the last frame."""
    pose: StartingPose | None = None
    """A stored frame, which stands in for a checkpoint that was lost."""
    errors: tuple[float, ...] = ()
    """The `ErrorSums` of a run that is not exact."""

    def read_pose(self) -> StartingPose:
        if self.pose is not None:
            return self.pose
        state = openmm.XmlSerializer.deserialize(self.state_xml)
        vectors = state.getPositions(asNumpy=True), state.getPeriodicBoxVectors(asNumpy=True)
        return StartingPose(*map(in_nanometers, vectors))


class Frame(NamedTuple):
    positions: NDArray[np.float32]
    box: NDArray[np.float64]
    log: tuple[float, ...]
    """The values of `LOG_COLUMNS`, and in a run that refuses only outliers that of `BIAS_COLUMN`."""
    replicas: bytes = b""
    """Of a tempered chain: its record in `replica_file`."""


class Segment(NamedTuple):
    frames: list[Frame]
    checkpoint: Checkpoint
    warnings: dict[int, str]
    """By the line that raised them. They travel to the user's process, and are shown there once."""


class Runner(Protocol):
    """Advances any chain of one run, and touches no file. `segments.start_runner` chooses the class.

    All that its future depends on must be in its Checkpoint, since the next segment may run elsewhere.
    """

    overhead: float
    """The seconds that the last `save` and `restore` took."""

    def take_steps(self, step: int) -> int:
        """Go on from `step` for well under a second, and at most to the next frame. Return the step reached.

        The clock may end a segment after any call, so it must have no part in how far a call goes.
        """

    def close_frame(self, step: int) -> Frame:
        """The frame of the interval that has just ended, at `step`."""

    def save(self, step: int) -> Checkpoint:
        """Saving, and restoring what was saved, must leave the trajectory as it would have been."""

    def restore(self, checkpoint: Checkpoint) -> bool:
        """Load the binary checkpoint, or return False if this program cannot read it."""

    def try_proposal(self) -> None:
        """Move once, to raise whatever error the model has in store."""


def derived_seed(seed: int, *key: int) -> int:
    """An independent seed for each key. It is never 0, which tells OpenMM to choose one."""
    return int(np.random.SeedSequence(seed, spawn_key=key).generate_state(1)[0]) % (2**31 - 1) + 1
