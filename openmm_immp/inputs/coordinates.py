"""The file after --coordinates: positions and a cell, in the format of AMBER, GROMACS, CHARMM or the PDB."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from openmm import Vec3, app, unit

from .matching import AtomLabel, matching_order
from .model import in_nanometers
from .options import Source, check_counts
from .structures import is_structure, read_structure
from .text import as_file, decode, from_copy, parsing, read_bytes

_AMBER_NUMBER_WIDTH = 12
_GRO_ATOM = re.compile(r"^[ \d]{4}\d(?=.{0,9}[A-Za-z]).{10}[ \d]{4}\d( *-?\d+\.\d+){3}", re.MULTILINE)
_CHARMM_ATOM = re.compile(r"^ *\d+ +\d+ +\S+ +\S+( +-?\d+\.\d+){3} +\S+ +\S+", re.MULTILINE)


class CoordinateFile(NamedTuple):
    positions: NDArray[np.float64]
    box: Any
    labels: list[AtomLabel] | None = None
    """AMBER's files name no atoms."""

    def positions_for(self, topology: app.Topology, source: Source) -> NDArray[np.float64]:
        """In the topology's order."""
        if self.labels is None:
            return self.positions
        files = source.file, source.coordinates
        return self.positions[matching_order(topology, self.labels, self.positions, self.box, files)]


def holds_only_coordinates(text: str) -> bool:
    return bool(_GRO_ATOM.search(text) or _CHARMM_ATOM.search(text))


def read_coordinates(source: Source, atoms: int) -> CoordinateFile:
    """Read --coordinates, for a topology file with this many atoms."""
    if source.coordinates is None:
        raise ValueError(f"{source.file} has no positions: give them with --coordinates")
    coordinates = _read(source.coordinates)
    check_counts(source.file, atoms, source.coordinates, len(coordinates.positions))
    if not np.isfinite(coordinates.positions).all():
        raise ValueError(f"{source.coordinates} has a position that is not finite")
    return coordinates


def _read(path: Path) -> CoordinateFile:
    data = read_bytes(path)
    if data.startswith(b"CDF"):
        return _read_amber(data, path)
    text = decode(data, path)
    if is_structure(text):
        structure = read_structure(text, path)
        atoms = structure.topology.atoms()
        labels = [
            AtomLabel((a.residue.chain.id, a.residue.id.rjust(9), a.residue.name), a.name, a.element)
            for a in atoms
        ]
        return CoordinateFile(structure.positions, structure.topology.getPeriodicBoxVectors(), labels)
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]  # OpenMM would count blank ones.
    if _CHARMM_ATOM.search(text):
        with parsing(path, "a CHARMM coordinate file"):
            body = [line for line in lines if not line.lstrip().startswith("*")]
            file = from_copy(app.CharmmCrdFile, as_file(["*", *body]))
        labels = list(map(AtomLabel, zip(file.resno, file.resname, strict=True), file.attype))
        return CoordinateFile(in_nanometers(file.positions), None, labels)
    if _GRO_ATOM.search(text):
        return _read_gro(lines, path)
    return _read_amber(as_file(_restart_lines(lines, path)), path)


def _read_gro(lines: list[str], path: Path) -> CoordinateFile:
    """The first frame. As in GROMACS, the distance between two decimal points gives the columns' width."""
    first = next(number for number, line in enumerate(lines) if _GRO_ATOM.match(line))
    with parsing(path, "a GROMACS coordinate file"):
        count = int(lines[first - 1])
        *rows, last = lines[first : first + count + 1]
        if len(rows) < count or len(last.split()) not in (3, 9):
            raise ValueError(f"it does not hold {count:,} atoms and then a box")
        point = rows[0].index(".", 20)
        width = rows[0].index(".", point + 1) - point
        positions = np.array([[float(row[20 + width * i :][:width]) for i in range(3)] for row in rows])
        ax, by, cz, ay, az, bx, bz, cx, cy = [*map(float, last.split()), *[0.0] * 6][:9]
    box = (Vec3(ax, ay, az), Vec3(bx, by, bz), Vec3(cx, cy, cz)) * unit.nanometer
    labels = [AtomLabel(row[:10], row[10:15].strip()) for row in rows]
    return CoordinateFile(positions, box if min(ax, by, cz) > 0 else None, labels)


def _read_amber(data: bytes, path: Path) -> CoordinateFile:
    with parsing(path, "a coordinate file of AMBER, GROMACS or CHARMM"):
        file = from_copy(app.AmberInpcrdFile, data)
    return CoordinateFile(in_nanometers(file.positions), file.boxVectors or None)


def _restart_lines(lines: list[str], path: Path) -> list[str]:
    """The title is replaced, since it may have been blank."""
    count = re.compile(r"\s*\d+(\s+\S*\.\S*)*")
    body = lines[1:] if len(lines) > 1 and count.fullmatch(lines[1]) else lines
    if len(body[-1]) % _AMBER_NUMBER_WIDTH and count.fullmatch(body[0]):
        raise ValueError(f"{path} is truncated: its last line is cut short")
    return ["title", *body]
