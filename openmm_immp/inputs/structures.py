"""Atoms and positions from PDB and mmCIF files. Of several models, the first is taken."""

import io
import re
from collections import Counter
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from openmm import app

from .model import in_nanometers
from .text import parsing

_ATOM_RECORDS = ("ATOM  ", "HETATM")
_CIF_CELL = re.compile(r"""'.*?'(?=\s|$)|".*?"(?=\s|$)|\S+""")
_COORDINATES_END = 54
_PLACEHOLDER_CELL_NM = 0.1
"""Files with no cell often give one of 1 Å."""


@dataclass(frozen=True, eq=False)
class PlacedAtoms:
    topology: app.Topology
    positions: NDArray[np.float64]
    closed: bool = True
    """False for a PDB file with no end record, whose list of bonds may have been cut unseen."""


def is_structure(text: str) -> bool:
    return bool(re.search(r"^(ATOM  |HETATM|\s*_atom_site\.)", text, re.MULTILINE))


def read_structure(text: str, path: Path) -> PlacedAtoms:
    """Read either format, told apart by content."""
    if not is_structure(text):
        raise ValueError(
            f"{path} holds no atoms in a known format: PDB, mmCIF, SDF, MOL2, XYZ, or a topology of AMBER, "
            "GROMACS or CHARMM"
        )
    if re.search(r"^\s*_atom_site\.", text, re.MULTILINE):
        file, closed = _read_mmcif(text, path), True
    else:
        records, closed = _first_model(text, path)
        lines = _with_unique_names(records)
        with parsing(path, "a PDB file"):
            file = app.PDBFile(io.StringIO("".join(f"{line:80}\n" for line in lines)))
    box = file.topology.getPeriodicBoxVectors()
    if box is not None and in_nanometers(box).diagonal().max() <= 1.001 * _PLACEHOLDER_CELL_NM:
        file.topology.setPeriodicBoxVectors(None)
    positions = in_nanometers(file.positions)
    if not np.isfinite(positions).all():
        raise ValueError(f"{path} has a position that is not finite")
    return PlacedAtoms(file.topology, positions, closed)


def _read_mmcif(text: str, path: Path) -> app.PDBxFile:
    lines = [line for line in text.split("\n") if line.strip()]
    with parsing(path, "an mmCIF file"):
        rows = [line.split() for line in lines if line.split()[0] in ("ATOM", "HETATM")]
        if len(rows) > 1 and rows[-1] == lines[-1].split() and len(rows[-1]) < len(rows[-2]):
            raise ValueError("its last atom is cut short")
        file = app.PDBxFile(io.StringIO("\n".join(lines) + "\n"))
        if not file.topology.getNumAtoms():
            raise ValueError("it has no atoms")
        _add_formal_charges(file.topology, lines)
    return file


def _add_formal_charges(topology: app.Topology, lines: list[str]) -> None:
    """OpenMM reads those of a PDB file, and not those of an mmCIF file."""
    headings = [number for number, line in enumerate(lines) if line.lstrip().startswith("_atom_site.")]
    columns = [lines[number].split()[0].partition(".")[2] for number in headings]
    if "pdbx_formal_charge" not in columns:
        return
    table = takewhile(lambda line: not re.match(r"\s*(_|loop_|data_)", line), lines[headings[-1] + 1 :])
    cells = [cell for line in table if line[0] != "#" for cell in _CIF_CELL.findall(line)]
    ids, charges = (cells[columns.index(name) :: len(columns)] for name in ("id", "pdbx_formal_charge"))
    stated = {id: int(charge) for id, charge in zip(ids, charges, strict=False) if charge not in ".?"}
    for atom in topology.atoms():
        atom.formalCharge = stated.get(atom.id)


def _first_model(text: str, path: Path) -> tuple[list[str], bool]:
    """The cell, the atoms of the first model and the bonds; and whether an end record follows them."""
    kept: list[str] = []
    has_atoms = model_ended = closed = False
    for number, line in enumerate(text.split("\n"), 1):
        record = f"{line[:6]:6}"
        if record in _ATOM_RECORDS and not model_ended:
            if len(line.rstrip()) < _COORDINATES_END:
                raise ValueError(f"{path} is truncated or damaged: the atom on line {number} is cut short")
            kept.append(line)
            has_atoms, closed = True, False
        elif record == "CONECT" and has_atoms:
            kept.append(line)
            closed = False
        elif record in ("CRYST1", "TER   ") and not model_ended:
            kept.append(line)
        elif record in ("END   ", "ENDMDL", "MODEL ") and has_atoms:
            model_ended = closed = True
    if not closed and (sign := _sign_of_a_cut(text, kept)):
        raise ValueError(f"{path} is truncated: {sign}. If the file is whole, add a last line END")
    return kept, closed


def _sign_of_a_cut(text: str, kept: list[str]) -> str | None:
    """What shows that a file with no END record was cut. Many programs simply write none."""
    if re.search(r"^MODEL ", text, re.MULTILINE) and not re.search(r"^ENDMDL", text, re.MULTILINE):
        return "its MODEL has no ENDMDL"
    last = text.rpartition("\n")[2].rstrip()
    atoms = [line.rstrip() for line in kept if line.startswith(_ATOM_RECORDS)]
    if last.startswith(_ATOM_RECORDS):
        cut = len(last) < min(map(len, atoms[:-1]), default=0)
    elif last.startswith("CONECT"):
        cut = len(last) % 5 != 1 or len(last) < 16
    else:
        cut = any(name.startswith(last) and name != last for name in ("ATOM  ", "HETATM", "CONECT", "TER"))
    if last and cut:
        return "its last line is cut short"
    records = [re.findall(".{5}", line[6:31].rstrip()) for line in kept if line.startswith("CONECT")]
    pairs = {(record[0], other) for record in records for other in record[1:] if other.strip()}
    mirrored = {(second, first) for first, second in pairs}
    if pairs & mirrored and pairs != mirrored:
        return "its CONECT records stop before every bond is listed from both ends"
    return None


def _with_unique_names(lines: list[str]) -> list[str]:
    """Rename atoms that share a name within a residue, as when all are called C. OpenMM would drop them."""
    renamed = []
    residue = None
    seen: set[str] = set()
    repeats: Counter[str] = Counter()
    for line in lines:
        if line.startswith(_ATOM_RECORDS):
            if line[17:27] != residue:
                residue, seen, repeats = line[17:27], set(), Counter()
            name, location = line[12:16], line[16]
            letter = name.strip(" 0123456789")[:1]
            while name.strip() + location in seen:
                repeats[letter] += 1
                name = f" {letter}{np.base_repr(repeats[letter], 36):2}"[-4:]
            seen.add(name.strip() + location)
            line = line[:12] + name + line[16:]
        elif line.startswith("TER"):
            residue = None
        renamed.append(line)
    return renamed
