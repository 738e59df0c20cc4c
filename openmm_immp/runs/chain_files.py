"""The files of one chain, kept in step with its checkpoint.

Frames reach the disk first, and the checkpoint that counts them is put in place afterwards, in one move.
Whatever lies past the checkpoint's byte counts was cut off by a crash, and is dropped on the next write.
"""

import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray
from openmm import app

from . import dcd
from .chain import LOG_COLUMNS, Checkpoint, Segment
from .settings import Settings
from .storage import dump_document, load_document, replacing, stamped, sync

TRAJECTORY, LOG, CHECKPOINT = "trajectory.dcd", "log.csv", "checkpoint.zip"


@dataclass(frozen=True)
class Progress:
    """How much of a chain is safely stored."""

    step: int
    frames: int = 0
    trajectory_bytes: int = 0
    log_bytes: int = 0


class ChainFiles:
    def __init__(self, path: Path, settings: Settings, topology: app.Topology) -> None:
        self.path = path
        self._settings = settings
        self._topology = topology
        self.progress = Progress(-settings.equilibration)
        if (path / CHECKPOINT).exists():
            document = load_document(self._unzip("progress.json"), "checkpoint", path / CHECKPOINT)
            self.progress = Progress(**document["progress"])
        for name, size in (TRAJECTORY, self.progress.trajectory_bytes), (LOG, self.progress.log_bytes):
            if size and (not (path / name).exists() or (path / name).stat().st_size < size):
                raise ValueError(f"{path / name} is missing, or shorter than the checkpoint says")

    @property
    def finished(self) -> bool:
        return self.progress.step >= self._settings.steps

    def read_checkpoint(self) -> Checkpoint | None:
        if not (self.path / CHECKPOINT).exists():
            return None
        document = load_document(self._unzip("progress.json"), "checkpoint", self.path / CHECKPOINT)
        binary, state = self._unzip("context.chk"), self._unzip("state.xml").decode()
        return Checkpoint(self.progress.step, binary, document["program"], state)

    def _unzip(self, name: str) -> bytes:
        try:
            with zipfile.ZipFile(self.path / CHECKPOINT) as archive:
                return archive.read(name)
        except (zipfile.BadZipFile, KeyError, zlib.error) as error:
            raise ValueError(f"{self.path / CHECKPOINT} is damaged: {error}") from None

    def append(self, segment: Segment) -> None:
        """Store a segment. If that fails at any point, the chain stays as it was."""
        self.path.mkdir(exist_ok=True)
        checkpoint = segment.checkpoint
        progress = Progress(checkpoint.step)
        if segment.frames:
            frames = self.progress.frames + len(segment.frames)
            progress = Progress(checkpoint.step, frames, self._add_frames(segment), self._add_rows(segment))
        document = stamped("checkpoint", {"progress": asdict(progress), "program": checkpoint.program})
        with replacing(self.path / CHECKPOINT) as partial, zipfile.ZipFile(partial, "w") as archive:
            archive.writestr("progress.json", dump_document(document))
            archive.writestr("context.chk", checkpoint.binary)
            archive.writestr("state.xml", checkpoint.state_xml)
        self.progress = progress

    def _open_at(self, name: str, size: int) -> IO[bytes]:
        file = (self.path / name).open("rb+" if size else "wb+")
        file.truncate(size)
        file.seek(size)
        return file

    def _add_frames(self, segment: Segment) -> int:
        spacing = self._settings.interval * self._settings.step_size_ps
        with self._open_at(TRAJECTORY, self.progress.trajectory_bytes) as file:
            dcd.append_frames(file, self._topology, spacing, self.progress.frames, segment.frames)
            sync(file)
            return file.seek(0, os.SEEK_END)

    def _add_rows(self, segment: Segment) -> int:
        lines = [] if self.progress.log_bytes else [",".join(LOG_COLUMNS)]
        for frame in segment.frames:
            lines.append(",".join(str(x) if isinstance(x, int) else f"{x:.10g}" for x in frame.log))
        with self._open_at(LOG, self.progress.log_bytes) as file:
            file.write("".join(f"{line}\n" for line in lines).encode())
            sync(file)
            return file.tell()

    def read_log(self, chunk: int) -> Iterator[dict[str, NDArray[np.float64]]]:
        """The stored rows of the log by column, `chunk` rows at a time."""
        with (self.path / LOG).open(encoding="utf-8") as file:
            columns = file.readline().strip().split(",")
            rows = islice(file, self.progress.frames)
            while text := "".join(islice(rows, chunk)):
                try:
                    table = np.loadtxt(io.StringIO(text), delimiter=",", ndmin=2)
                    yield {name: table[:, columns.index(name)] for name in LOG_COLUMNS}
                except (ValueError, IndexError) as error:
                    raise ValueError(f"{self.path / LOG} is damaged: {error}") from None

    def read_frames(self, topology: Any, chunk: int) -> Iterator[Any]:
        """The stored frames as mdtraj Trajectories, `chunk` frames at a time."""
        periodic = self._topology.getPeriodicBoxVectors() is not None
        return dcd.read_frames(self.path / TRAJECTORY, topology, periodic, self.progress.frames, chunk)
