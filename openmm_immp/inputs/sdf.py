"""MOL and SDF files, of versions 2000 and 3000."""

import re
from collections.abc import Iterable, Iterator

from .drawings import Built, from_formula
from .electrons import Electrons, protons_of, stated_in
from .perception import check_size
from .text import parsing

_VERSIONED = re.compile(r"[ \d]{6}.*V[23]000\s*")
_COUNTS = re.compile(
    r"^[ \d]{6}.*V[23]000[ \t]*$|^[ \d]{6,}(?=\n\s*(?: *-?\d+\.\d{4}){3} [A-Z*])", re.MULTILINE
)
"""Older programs write no version."""
_FIELD = re.compile(r"^>[^<\n]*<([^>\n]+)>.*\n\s*^([^>\n].*)", re.MULTILINE)
_PROGRAM_LINE = re.compile(r".{20}[23]D")
_HEADER_LINES = 3


def is_sdf(text: str) -> bool:
    return bool(_COUNTS.search(text))


def split_sdf(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    """The name and text of each molecule. MOL files that were joined have no $$$$ between them."""
    record: list[str] = []
    has_table = False
    for line in lines:
        if line.strip() == "$$$$":
            yield from _named(record)
            record, has_table = [], False
            continue
        if _VERSIONED.fullmatch(line):
            if has_table:
                ends = [number + 1 for number, old in enumerate(record) if old.startswith("M  END")]
                cut = max([len(record) - _HEADER_LINES, *ends])
                yield from _named(record[:cut])
                record = record[cut:]
            has_table = True
        record.append(line)
    yield from _named(record)


def _named(record: list[str]) -> Iterator[tuple[str, str]]:
    text = "\n".join(record)
    if text.strip():
        counts = _COUNTS.search(text)
        title = text[: counts.start() if counts else None].strip("\n").partition("\n")[0]
        yield "" if _PROGRAM_LINE.match(title) else title.strip(), text


def read_sdf(text: str, given: Electrons, label: str, notes: list[str]) -> Built:
    from rdkit import Chem

    counts = _COUNTS.search(text)
    table, end, rest = text[counts.start() :].partition("M  END") if counts else ("", "", "")
    if not counts or not end:
        raise ValueError(
            f"{label} is truncated or damaged: it has no line {'M  END' if counts else 'of counts'}"
        )
    if size := re.search(r"^M  V30 COUNTS +(\d+)", table, re.MULTILINE):
        check_size(int(size[1]), label)
    # The three lines of the header may be blank, so it is written anew.
    dimension = "3D" if re.search(r"^.{20}3D", text[: counts.start()], re.MULTILINE) else "2D"
    with parsing(label, "an SDF file"):
        rows = _with_radicals([row for row in table.split("\n") if row.strip()])
        block = "\n".join(["", f"{dimension:>22}", "", *rows, end, ""])
        drawn = Chem.MolFromMolBlock(block, removeHs=False) or Chem.MolFromMolBlock(block, False, False)
        if drawn is None or not drawn.GetNumAtoms():
            raise ValueError("its table of atoms and bonds is not whole")
    if drawn.HasQuery():
        raise ValueError(f"{label} is a search pattern, with a placeholder for an atom or a bond")
    if any(group.GetProp("TYPE") == "SRU" for group in Chem.GetMolSubstanceGroups(drawn)):
        raise ValueError(f"{label} is a polymer, with a repeating unit: draw one chain in full")
    # RDKit counts two unpaired electrons for a singlet, whose code is 1.
    codes = [code for row in rows if row.startswith("M  RAD") for code in row[9:].split()[1::2]]
    singlets = codes.count("1") + len(re.findall(r"\bRAD=1\b", table))
    drawn.UpdatePropertyCache(strict=False)
    protons = protons_of(drawn) + sum(atom.GetTotalNumHs() for atom in drawn.GetAtoms())
    asked = given if None not in given else given.over(stated_in(dict(_FIELD.findall(rest)), protons, notes))
    return from_formula(drawn, asked, label, notes, from_table=True, singlets=singlets)


def _with_radicals(rows: list[str]) -> list[str]:
    """In the charge column, 4 is a doublet. RDKit passes over it, and would add a hydrogen."""
    if "V3000" in rows[0] or any(row.startswith(("M  CHG", "M  RAD")) for row in rows):
        return rows
    codes = {atom: int(row[36:39].strip() or 0) for atom, row in enumerate(rows[1 : 1 + int(rows[0][:3])], 1)}
    if 4 not in codes.values():
        return rows
    return rows + [
        f"M  RAD  1{atom:4}   2" if code == 4 else f"M  CHG  1{atom:4}{4 - code:4}"
        for atom, code in codes.items()
        if code
    ]
