"""The file after --coordinates: positions and a cell, in the format of AMBER, GROMACS, CHARMM or the PDB."""

import re
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from openmm import app

from .model import in_nanometers
from .options import Source, check_counts
from .structures import is_structure, read_structure
from .text import as_file, decode, from_copy, parsing, read_bytes

_AMBER_NUMBER_WIDTH = 12
_GRO_ATOM = re.compile(r"^[ \d]{4}\d(?=.{0,9}[A-Za-z]).{10}[ \d]{4}\d( *-?\d+\.\d+){3}", re.MULTILINE)
_CHARMM_ATOM = re.compile(r"^ *\d+ +\d+ +\S+ +\S+( +-?\d+\.\d+){3} +\S+ +\S+", re.MULTILINE)


class Coordinates(NamedTuple):
    positions: NDArray[np.float64]
    box: Any


def holds_only_coordinates(text: str) -> bool:
    return bool(_GRO_ATOM.search(text) or _CHARMM_ATOM.search(text))


def coordinates_for(source: Source, atoms: int) -> Coordinates:
    """Read --coordinates, for a topology file with this many atoms."""
    if source.coordinates is None:
        raise ValueError(f"{source.file} has no positions: give them with --coordinates")
    coordinates = _read(source.coordinates)
    check_counts(source.file, atoms, source.coordinates, len(coordinates.positions))
    return coordinates


def _read(path: Path) -> Coordinates:
    data = read_bytes(path)
    if data.startswith(b"CDF"):
        return _read_amber(data, path)
    text = decode(data, path)
    if is_structure(text):
        structure = read_structure(text, path)
        return Coordinates(structure.positions, structure.topology.getPeriodicBoxVectors())
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]  # OpenMM would count blank ones.
    if _CHARMM_ATOM.search(text):
        with parsing(path, "a CHARMM coordinate file"):
            body = [line for line in lines if not line.lstrip().startswith("*")]
            return Coordinates(
                in_nanometers(from_copy(app.CharmmCrdFile, as_file(["*", *body])).positions), None
            )
    if _GRO_ATOM.search(text):
        return _read_gro(lines, path)
    return _read_amber(as_file(_restart_lines(lines, path)), path)


def _read_gro(lines: list[str], path: Path) -> Coordinates:
    """The first frame. Its title is replaced, since it may have been blank."""
    first = next(number for number, line in enumerate(lines) if _GRO_ATOM.match(line))
    with parsing(path, "a GROMACS coordinate file"):
        count = int(lines[first - 1])
        frame = lines[first - 1 : first + count + 1]
        edges = frame[-1].split()
        if len(frame) < count + 2 or len(edges) not in (3, 9):
            raise ValueError(f"it does not hold {count:,} atoms and then a box")
        file = from_copy(app.GromacsGroFile, as_file(["title", *frame]))
    has_box = all(float(edge) > 0 for edge in edges[:3])
    return Coordinates(in_nanometers(file.positions), file.getPeriodicBoxVectors() if has_box else None)


def _read_amber(data: bytes, path: Path) -> Coordinates:
    with parsing(path, "a coordinate file of AMBER, GROMACS or CHARMM"):
        file = from_copy(app.AmberInpcrdFile, data)
    return Coordinates(in_nanometers(file.positions), file.boxVectors or None)


def _restart_lines(lines: list[str], path: Path) -> list[str]:
    """The title is replaced, since it may have been blank."""
    count = re.compile(r"\s*\d+(\s+\S*\.\S*)*")
    body = lines[1:] if len(lines) > 1 and count.fullmatch(lines[1]) else lines
    if len(body[-1]) % _AMBER_NUMBER_WIDTH and count.fullmatch(body[0]):
        raise ValueError(f"{path} is truncated: its last line is cut short")
    return ["title", *body]
