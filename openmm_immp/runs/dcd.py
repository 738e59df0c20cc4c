"""Our own DCD files: appending to one that was cut back, and reading one that may still be growing."""

import struct
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO, Any

import numpy as np
from openmm import Vec3, app, unit

from .chain import Frame

_HEADER_BYTES = 276
_COUNT_OFFSETS = (8, 20)
"""The header's number of frames, and its last step."""


def append_frames(
    file: IO[bytes], topology: app.Topology, spacing: float, stored: int, frames: Iterable[Frame]
) -> None:
    """Add to a file that ends after `stored` frames, whatever its header says. `spacing` is in ps."""
    for offset in _COUNT_OFFSETS if stored else ():
        file.seek(offset)
        file.write(struct.pack("<i", stored))
    # The header takes a frame for a step, since a count of real steps would overflow its 32 bits.
    dcd = app.DCDFile(file, topology, spacing, firstStep=1, append=stored > 0)
    periodic = topology.getPeriodicBoxVectors() is not None
    for frame in frames:
        box = [Vec3(*edge) for edge in frame.box] * unit.nanometer if periodic else None
        dcd.writeModel(frame.positions, periodicBoxVectors=box)


def read_frames(path: Path, topology: Any, periodic: bool, count: int, chunk: int) -> Iterator[Any]:
    """The first `count` frames as mdtraj Trajectories of at most `chunk`.

    mdtraj's own reader writes to standard output, and complains of a file whose last frame is not whole.
    """
    import mdtraj

    axis = [("before", "<i4"), ("values", "<f4", topology.n_atoms), ("after", "<i4")]
    cell = [("cell", [("before", "<i4"), ("values", "<f8", 6), ("after", "<i4")])] if periodic else []
    record = np.dtype([*cell, ("axes", axis, 3)])
    with path.open("rb") as file:
        file.seek(_HEADER_BYTES)
        for start in range(0, count, chunk):
            wanted = min(chunk, count - start)
            frames = np.fromfile(file, record, wanted)
            if len(frames) < wanted or (frames["axes"]["after"] != 4 * topology.n_atoms).any():
                raise ValueError(f"{path} is damaged in frames {start} to {start + wanted - 1}")
            trajectory = mdtraj.Trajectory(frames["axes"]["values"].transpose(0, 2, 1) / 10, topology)
            if periodic:
                values = frames["cell"]["values"]  # a, cos γ, b, cos β, cos α, c
                trajectory.unitcell_lengths = values[:, [0, 2, 5]] / 10
                trajectory.unitcell_angles = np.degrees(np.arccos(values[:, [4, 3, 1]]))
            yield trajectory
