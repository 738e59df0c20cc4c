"""Our own DCD files: finding the sound frames of one, appending to it, and reading it while it grows."""

import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from openmm import Vec3, app, unit

from .chain import Frame
from .storage import opened_at

_HEADER_BYTES = 276
_COUNT_OFFSETS = (8, 20)
"""The header's number of frames, and its last step."""


class TrajectoryFile:
    """`frames` counts the sound frames at its start. It is `damaged` if more than a torn one follows."""

    def __init__(self, path: Path, topology: app.Topology) -> None:
        self.path, self._topology = path, topology
        self._periodic = topology.getPeriodicBoxVectors() is not None
        atoms = topology.getNumAtoms()
        axis = [("before", "<i4"), ("values", "<f4", (atoms,)), ("after", "<i4")]
        cell = [("cell", [("before", "<i4"), ("values", "<f8", 6), ("after", "<i4")])] * self._periodic
        self._record = np.dtype([*cell, ("axes", axis, 3)])
        whole = max(0, path.stat().st_size - _HEADER_BYTES) // self._record.itemsize if path.exists() else 0
        self.frames = 0
        if whole and self._has_header(atoms):
            axes = np.memmap(path, self._record, "r", _HEADER_BYTES, whole)["axes"]
            sound = ((axes["before"] == 4 * atoms) & (axes["after"] == 4 * atoms)).all(axis=1)
            self.frames = whole if sound.all() else int(sound.argmin())
        self.damaged = self.frames < whole

    def _has_header(self, atoms: int) -> bool:
        with self.path.open("rb") as file:
            header = file.read(_HEADER_BYTES)
        return header[4:8] == b"CORD" and header[-12:] == struct.pack("<3i", 4, atoms, 4)

    def write(self, kept: int, frames: Iterable[Frame], spacing: float) -> None:
        """Put frames after the first `kept`, whatever the header says. `spacing` is in ps."""
        with opened_at(self.path, kept and _HEADER_BYTES + kept * self._record.itemsize) as file:
            for offset in _COUNT_OFFSETS if kept else ():
                file.seek(offset)
                file.write(struct.pack("<i", kept))
            # The header takes a frame for a step, since a count of real steps would overflow its 32 bits.
            dcd = app.DCDFile(file, self._topology, spacing, firstStep=1, append=kept > 0)
            for frame in frames:
                box = [Vec3(*edge) for edge in frame.box] * unit.nanometer if self._periodic else None
                dcd.writeModel(frame.positions, periodicBoxVectors=box)

    def read(self, topology: Any, first: int, end: int, chunk: int) -> Iterator[Any]:
        """Frames as mdtraj Trajectories of at most `chunk`.

        mdtraj's own reader writes to standard output, and complains of a file whose last frame is not whole.
        """
        import mdtraj

        for start in range(first, end, chunk):
            offset = _HEADER_BYTES + start * self._record.itemsize
            frames = np.fromfile(self.path, self._record, min(chunk, end - start), offset=offset)
            trajectory = mdtraj.Trajectory(frames["axes"]["values"].transpose(0, 2, 1) / 10, topology)
            if self._periodic:
                values = frames["cell"]["values"]  # a, cos γ, b, cos β, cos α, c
                trajectory.unitcell_lengths = values[:, [0, 2, 5]] / 10
                trajectory.unitcell_angles = np.degrees(np.arccos(values[:, [4, 3, 1]]))
            yield trajectory
