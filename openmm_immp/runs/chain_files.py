"""The files of one chain, kept in step with its checkpoint.

A mark says that a segment is being stored. Its frames reach the disk, the checkpoint that counts them is put
in place in one move, and the mark is removed. Frames are dropped only if they lie past a sound checkpoint
and the mark shows that a crash left them there, and they are then sampled again. Scraps that follow a sound
checkpoint's last frame go too. Wherever else frames and checkpoint disagree, the frames win.
"""

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import app

from .chain import Checkpoint, Segment, StartingPose
from .dcd import TrajectoryFile
from .log import LogFile
from .replica_file import write_records
from .settings import Settings
from .storage import LaterFormatError, dump_document, load_document, replacing, stamped

TRAJECTORY, LOG, CHECKPOINT, MARK = "trajectory.dcd", "log.csv", "checkpoint.zip", ".storing"
REPLICAS = "replicas.bin"


@dataclass(frozen=True)
class StoredProgress:
    """How much of a chain is safely stored."""

    step: int
    frames: int = 0


class ChainFiles:
    """Reading never fails for damage: `progress` counts the frames that are there."""

    def __init__(self, path: Path, settings: Settings, topology: app.Topology, owner: str) -> None:
        """`owner` tells this chain's checkpoints from those of other chains and runs."""
        self.path, self._settings, self._owner = path, settings, owner
        self.restart: str | None = None
        """Why the chain can only go on from its last frame, with new noise."""
        self.obstacle: str | None = None
        """Why going on would destroy something, and what to do about it."""
        self.gap: str | None = None
        """Which frames have lost their rows in the log."""

        archive = _contents(path / CHECKPOINT)
        self._log = LogFile(path / LOG, settings)
        self._trajectory = TrajectoryFile(path / TRAJECTORY, topology)
        mark = _contents(path / MARK)
        is_live = archive != _contents(path / CHECKPOINT)
        self._checkpoint, flaw = self._open_checkpoint(archive)
        step = self._checkpoint.step if self._checkpoint else -settings.equilibration
        self.progress = StoredProgress(step, max(0, step) // settings.interval)
        is_torn = is_live or (mark == str(step).encode() and bool(self._checkpoint or archive is None))
        is_torn |= bool(self._checkpoint) and self._trajectory.frames == self.progress.frames
        if not is_torn or min(self._trajectory.frames, self._log.rows) < self.progress.frames:
            self._trust_frames(flaw)

    def _trust_frames(self, flaw: str) -> None:
        trajectory, log, interval = self._trajectory, self._log, self._settings.interval
        frames, counted = trajectory.frames, self.progress.frames
        if trajectory.damaged or frames < max(counted, log.rows):
            self.obstacle = (
                f"{trajectory.path} is missing, cut short or damaged after {frames:,} frames. Restore it, "
                f"or else cut it and {LOG} back to that many, delete {CHECKPOINT}, and use --resume"
            )
        elif log.damaged:
            self.obstacle = (
                f"{log.path} is damaged after {log.rows:,} rows. Restore it, or else move it away and use "
                "--resume, which goes on without its energies"
            )
        elif log.rows < frames:
            self.gap = (
                f"{log.path} has no rows after step {log.rows * interval:,}, so their energies are lost"
            )
        if frames != counted:
            self.progress, self._checkpoint = StoredProgress(frames * interval, frames), None
            self.restart = None if self.obstacle else f"{self.path / CHECKPOINT} {flaw}"

    def _open_checkpoint(self, data: bytes | None) -> tuple[Checkpoint | None, str]:
        """Also return what to say of it if frames lie past it."""
        source = self.path / CHECKPOINT
        if data is None:
            return None, "is missing"
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                record = load_document(archive.read("progress.json"), "checkpoint", source)
                checkpoint = Checkpoint(
                    int(record["progress"]["step"]),
                    archive.read("context.chk"),
                    record["program"],
                    archive.read("state.xml").decode(),
                    record.get("stalled", 0),
                    tuple(record.get("tally", ())),
                    errors=tuple(record.get("errors", ())),
                )
        except LaterFormatError:
            raise
        except Exception:  # zipfile has no one error for a damaged archive.
            return None, "is damaged"
        if record.get("owner", self._owner) != self._owner:
            return None, "belongs to another chain"
        return checkpoint, "is older than the frames"

    @property
    def finished(self) -> bool:
        return self.progress.step >= self._settings.steps

    @property
    def remarks(self) -> list[str]:
        """What a user should know of the state of the files."""
        advice = "All frames are kept, and --resume or --extend goes on from the last one, with new noise"
        return [
            text for text in (self.obstacle, self.gap, self.restart and f"{self.restart}. {advice}") if text
        ]

    def read_checkpoint(self) -> Checkpoint | None:
        """Where the chain goes on from, or None for its start."""
        if self._checkpoint or not (frames := self.progress.frames):
            return self._checkpoint
        last = next(self._trajectory.read(None, frames - 1, frames, 1))
        box = None if last.unitcell_vectors is None else _reduced(last.unitcell_vectors[0])
        return Checkpoint(self.progress.step, pose=StartingPose(last.xyz[0].astype(float), box))

    def append(self, segment: Segment) -> None:
        """Store a segment. If that fails at any point, the chain stays as it was."""
        assert self.obstacle is None
        self.path.mkdir(exist_ok=True)
        checkpoint, kept = segment.checkpoint, self.progress.frames
        if segment.frames or (self.path / MARK).exists():
            if _contents(self.path / MARK) != (mark := str(self.progress.step).encode()):
                (self.path / MARK).write_bytes(mark)  # Written again, it would be empty for a moment.
            spacing = self._settings.interval * self._settings.step_size_ps
            self._trajectory.write(kept, segment.frames, spacing)
            self._log.write(kept, (frame.log for frame in segment.frames))
            if self._settings.tempering and segment.frames:
                write_records(self.path / REPLICAS, kept, [frame.replicas for frame in segment.frames])
        progress = StoredProgress(checkpoint.step, kept + len(segment.frames))
        record = {name: getattr(checkpoint, name) for name in ("program", "stalled", "tally", "errors")}
        record |= {"progress": vars(progress), "owner": self._owner}
        with replacing(self.path / CHECKPOINT) as partial, zipfile.ZipFile(partial, "w") as archive:
            archive.writestr("progress.json", dump_document(stamped("checkpoint", record)))
            archive.writestr("context.chk", checkpoint.binary)
            archive.writestr("state.xml", checkpoint.state_xml)
        (self.path / MARK).unlink(missing_ok=True)
        self.progress, self._checkpoint = progress, checkpoint

    def read_log(self, chunk: int) -> Iterator[dict[str, NDArray[np.float64]]]:
        """The stored rows of the log by column, `chunk` rows at a time."""
        return self._log.read(self.progress.frames, chunk)

    def read_frames(self, topology: Any, chunk: int) -> Iterator[Any]:
        """The stored frames as mdtraj Trajectories, `chunk` frames at a time."""
        return self._trajectory.read(topology, 0, self.progress.frames, chunk)


def _contents(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None


def _reduced(edges: NDArray[np.float32]) -> NDArray[np.float64]:
    """Rounding may have taken a stored box out of the reduced form that OpenMM demands."""
    box = np.tril(edges).astype(float)
    for edge, axis in (2, 1), (2, 0), (1, 0):
        box[edge] -= box[axis] * round(box[edge, axis] / box[axis, axis])
    return box
