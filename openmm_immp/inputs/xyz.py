"""XYZ and extended XYZ files, and the Atoms of ASE, which hold the same."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .drawings import Built
from .electrons import Electrons, protons_of, stated_in, whole_sum
from .perception import bare, check_size, perceived
from .text import parsing

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_ATOM = re.compile(rf"\s*([A-Za-z]{{1,2}}|\d{{1,3}})\d*\s+({_NUMBER})\s+({_NUMBER})\s+({_NUMBER})(\s.*)?")
_FIELD = re.compile(r"""([A-Za-z][\w-]*)\s*[=:]\s*(?:"([^"]*)"|'([^']*)'|([^\s,;]+))""")
_SPACED_FIELD = re.compile(r"\b(charge|multiplicity|mult|uhf)\s+([-+]?\d+)(?![\w.])", re.IGNORECASE)
_PLAIN_COLUMNS = "species:S:1:pos:R:3"


def is_xyz(text: str) -> bool:
    count, *rest = [line for line in text[:10_000].split("\n") if line.strip()][:3] or [""]
    return count.strip().isdigit() and any(
        _ATOM.fullmatch(line) or ":pos:" in line or "=pos:" in line for line in rest
    )


def split_xyz(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The name and text of each frame. One starts at a lone number, so a wrong count spoils no other."""
    record: list[str] = []
    for line in filter(str.strip, lines):
        if line.strip().isdigit() and len(record) > 1:
            yield _named(record)
            record = []
        record.append(line)
    yield _named(record)


def _named(record: list[str]) -> tuple[str, str]:
    comment = "".join(record[1:2]).strip()
    fields = _fields(comment)
    is_title = not fields and not _ATOM.fullmatch(comment) and re.search("[A-Za-z]{2}", comment)
    return comment if is_title else fields.get("name", ""), "\n".join(record)


def _fields(comment: str) -> dict[str, str]:
    if pair := re.fullmatch(r"\s*([-+]?\d)[\s,]+([1-9])\s*", comment):  # As in the input of Gaussian or Psi4.
        return {"charge": pair[1], "multiplicity": pair[2]}
    spaced = {key.lower(): value for key, value in _SPACED_FIELD.findall(comment)}
    return spaced | {key.lower(): "".join(value) for key, *value in _FIELD.findall(comment)}


def read_xyz(text: str, given: Electrons, label: str, notes: list[str]) -> Built:
    first, *lines = text.split("\n")
    check_size(int(first), label)
    with parsing(label, "an XYZ file"):
        has_comment = len(lines) > int(first) or not _ATOM.fullmatch(lines[0])
        fields = _fields(lines.pop(0)) if has_comment and not _ATOM.fullmatch(lines[0]) else {}
        columns = _columns(fields.get("properties", _PLAIN_COLUMNS))
        width = max(part.stop for part in columns.values())
        rows = [line.split() for line in lines[: int(first)]]
        if (
            len(rows) < int(first)
            or min(map(len, rows)) < width
            or any(map(_ATOM.fullmatch, lines[len(rows) :]))
        ):
            raise ValueError(f"it does not hold the {int(first)} atoms that its first line says")

        def numbers(name: str) -> list[list[float]]:
            return [[float(value.lower().replace("d", "e")) for value in row[columns[name]]] for row in rows]

        names = [row[columns["species" if "species" in columns else "z"]][0] for row in rows]
        mol = bare([re.sub(r"(?<=[A-Za-z])\d+$", "", name) for name in names], numbers("pos"))
        kinds = ("initial_charges", "charges", "charge", "initial_magmoms", "magmoms")
        per_atom = {kind: [row[-1] for row in numbers(kind)] for kind in kinds if kind in columns}
    if "lattice" in fields:
        notes.append("has a Lattice, which is left out: the molecule is in vacuum")
    return _with_electrons(mol, fields, per_atom, given, label, notes)


def _columns(properties: str) -> dict[str, slice]:
    words, columns, start = properties.lower().split(":"), {}, 0
    for name, width in zip(words[::3], map(int, words[2::3]), strict=True):
        columns[name], start = slice(start, start + width), start + width
    return columns


def read_atoms(atoms: Any, given: Electrons, label: str, notes: list[str]) -> Built:
    if atoms.pbc.any():
        raise ValueError(f"{label} is periodic: make the molecule whole, and set its pbc to False")
    mol = bare(list(map(str, atoms.numbers)), atoms.positions)
    per_atom = {
        "charges": atoms.get_initial_charges(),
        "magmoms": atoms.get_initial_magnetic_moments().ravel(),
    }
    return _with_electrons(mol, atoms.info, per_atom, given, label, notes)


def _with_electrons(
    mol: Any,
    fields: Mapping[str, Any],
    per_atom: dict[str, Any],
    given: Electrons,
    label: str,
    notes: list[str],
) -> Built:
    """Where no field states a total, the values on the atoms give it."""
    charge, spin = Electrons() if None not in given else stated_in(fields, protons_of(mol), notes)
    for kind, values in per_atom.items():
        total = whole_sum(values)
        if "charge" in kind and charge is None:
            charge = total
        elif "magmoms" in kind and spin is None and total is not None:
            spin = abs(total)
    return Built(perceived(mol, given, Electrons(charge, spin), label, notes))
