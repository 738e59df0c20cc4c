"""AMBER topologies and coordinates. OpenMM reads these by name only, so it is given a clean copy."""

import math
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import app

from ..inputs import in_nanometers
from .structures import is_structure, read_structure
from .text import decode, parsing, read_bytes

_NUMBER_WIDTH = 12
_PER_ATOM_SECTIONS = (
    "AMBER_ATOM_TYPE",
    "TREE_CHAIN_CLASSIFICATION",
    "JOIN_ARRAY",
    "IROTAT",
    "RADII",
    "SCREEN",
)


def is_prmtop(text: str) -> bool:
    return bool(re.search(r"^%FLAG ", text, re.MULTILINE))


def read_prmtop(text: str, path: Path) -> app.AmberPrmtopFile:
    lines = [line for line in text.split("\n") if line.strip()]
    with parsing(path, "an AMBER prmtop file"):
        prmtop = _from_copy(app.AmberPrmtopFile, _as_file(lines))
        _check_last_section(text, prmtop.topology.getNumAtoms())
    return prmtop


def _check_last_section(text: str, atoms: int) -> None:
    """OpenMM misses a cut in a section that it does not use, and with it the loss of all that followed."""
    heading, *lines = text[text.rindex("%FLAG ") :].rstrip().split("\n")
    name = heading.split()[-1]
    layout = re.search(r"^%FORMAT\(\d*([a-z])(\d+)", "\n".join(lines), re.MULTILINE | re.IGNORECASE)
    if layout is None:
        raise ValueError(f"it ends in the heading of {name}")
    sizes = [len(line.rstrip()) / int(layout[2]) for line in lines if not line.startswith("%")]
    cut_number = layout[1].lower() != "a" and any(size % 1 for size in sizes)
    if cut_number or (name in _PER_ATOM_SECTIONS and sum(map(math.ceil, sizes)) < atoms):
        raise ValueError(f"its section {name} is cut short")


def read_coordinates(path: Path) -> tuple[NDArray[np.float64], Any]:
    """Positions and box vectors from an inpcrd or restart file, text or NetCDF, or from a structure file."""
    data = read_bytes(path)
    if not data.startswith(b"CDF"):
        text = decode(data, path)
        if is_structure(text):
            structure = read_structure(text, path)
            return structure.positions, structure.topology.getPeriodicBoxVectors()
        data = _as_file(_restart_lines(text, path))
    with parsing(path, "an AMBER coordinate file"):
        file = _from_copy(app.AmberInpcrdFile, data)
    return in_nanometers(file.positions), file.boxVectors or None


def _restart_lines(text: str, path: Path) -> list[str]:
    """Without blank lines, which OpenMM would count. The title is replaced: it may be one of them."""
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]
    count = re.compile(r"\s*\d+(\s+\S*\.\S*)*")
    if len(lines) > 1 and count.fullmatch(lines[1]):
        del lines[0]
    if len(lines[-1]) % _NUMBER_WIDTH and count.fullmatch(lines[0]):
        raise ValueError(f"{path} is truncated: its last line is cut short")
    return ["title", *lines]


def _as_file(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("ascii", "replace")


def _from_copy(reader: Callable[[str], Any], data: bytes) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "input")
        copy.write_bytes(data)
        try:
            return reader(str(copy))
        except TypeError as error:
            raise ValueError(str(error).replace(str(copy), "").strip()) from error
