"""SMILES: one, a list with a name after each, or a table with a column of them."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from ..limits import MAX_MOLECULE_ATOMS
from .drawings import Built, from_formula
from .electrons import Electrons

_LINE = re.compile(r"""["']?([^\s,;"']*(?: \|[^|]*\|)?)["']?[\s,;]*(.*)""")
"""The part between bars is an extension of ChemAxon's, for radicals and mixtures of stereoisomers."""
_SMILES_HEADING = re.compile(r"((canonical|isomeric|cx|mol|molecule|compound)[ _.-]?)?smiles?([ _-]?string)?")
_NAME_HEADINGS = (r"(.*[ _.-])?(name|title)", r"(.*[ _.-])?(id|cid)|molecule|compound")
_MOST_BREAKS = 5
_LONGEST = 20 * MAX_MOLECULE_ATOMS


class _Heading(NamedTuple):
    delimiter: str
    smiles: int
    name: int | None


def split_smiles(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The name and SMILES of each line. Empty rows, comments and headings are passed over."""
    heading = None
    for line in _rows(iter(lines)):
        if not line.strip(' \t,;"') or re.match(r"\s*(#|```|sep=.$)", line):
            heading = _heading(line.lstrip(" #")) or heading
        elif found := _heading(line):
            heading = found
        elif heading is None or (heading[1:] == (0, 1) and heading.delimiter == " "):
            yield split_line(line)
        else:
            cells = dict(enumerate(_cells(line, heading.delimiter)))
            yield "" if heading.name is None else cells.get(heading.name, ""), cells.get(heading.smiles, "")


def _rows(lines: Iterator[str]) -> Iterator[str]:
    """A quoted cell may hold line breaks. A quote that is not closed soon is only a letter of a name."""
    while (line := next(lines, None)) is not None:
        if line.count('"') % 2 and re.search(r'(^|[,;\t])"[^"]*$', line):
            ahead = list(islice(lines, _MOST_BREAKS))
            end = next((number for number, other in enumerate(ahead, 1) if '"' in other), 0)
            end = end if end and re.match(r'[^"]*"($|[,;\t])', ahead[end - 1]) else 0
            line, lines = " ".join([line, *ahead[:end]]), chain(ahead[end:], lines)
        yield line


def split_line(line: str) -> tuple[str, str]:
    match = _LINE.match(line.strip(" \t\n,;"))
    assert match is not None
    return match[2].partition("\t")[0].strip(' "'), match[1]


def _cells(line: str, delimiter: str) -> list[str]:
    try:
        row = next(csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        row = []
    return [cell.strip() for cell in row]


def _heading(line: str) -> _Heading | None:
    if "smile" not in line.lower():
        return None
    for delimiter in [mark for mark in "\t,;|" if mark in line] or " ":
        cells = _cells(line.lower(), delimiter)
        for column in (number for number, cell in enumerate(cells) if _SMILES_HEADING.fullmatch(cell)):
            if column and is_smiles(_cells(line, delimiter)[0]):
                return None  # A molecule that is named so.
            others = [number for number, cell in enumerate(cells) if cell and number != column]
            named = [
                number for kind in _NAME_HEADINGS for number in others if re.fullmatch(kind, cells[number])
            ]
            return _Heading(delimiter, column, next(iter(named + others), None))
    return None


def is_smiles(text: str) -> bool:
    try:
        from rdkit import Chem, rdBase
    except ImportError:
        return False
    with rdBase.BlockLogs():
        return bool(text) and Chem.MolFromSmiles(text, sanitize=False) is not None


def read_smiles(text: str, given: Electrons, label: str, notes: list[str]) -> Built:
    from rdkit import Chem

    if not text:
        raise ValueError(f"{label} has no SMILES")
    if len(text) > _LONGEST:
        raise ValueError(f"{label} has more than the limit of {MAX_MOLECULE_ATOMS:,} atoms")
    # RDKit would stop at a strange letter or a space, and return what it had read.
    if strange := re.search(r"[^!-~]", text.partition(" |")[0]):
        raise ValueError(f"{label} is no valid SMILES: it holds {strange[0]!r}")
    written = Chem.MolFromSmiles(text, sanitize=False)
    if written is None:
        raise ValueError(f"{label} is no valid SMILES: {_fault(text)}")
    return from_formula(Chem.MolFromSmiles(text) or Chem.Mol(written), given, label, notes, written=written)


def _fault(text: str) -> str:
    for kind, opening, closing in ("parenthesis", "(", ")"), ("bracket", "[", "]"):
        if text.count(opening) != text.count(closing):
            return f"a {kind} has no partner"
    rings = re.findall(r"%\d\d|\d", re.sub(r"\[.*?\]", "", text))
    if any(rings.count(ring) % 2 for ring in rings) and not re.search("[^BCNOPSFIbcnopslr\\W\\d]", text):
        return "a ring is not closed"
    return "RDKit cannot read it"
