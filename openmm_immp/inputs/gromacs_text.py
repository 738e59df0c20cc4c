"""The sections of a GROMACS topology, after its preprocessor. Each is read as GROMACS would, or refused."""

import os
import re
import shutil
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .text import read_text

Rows = list[list[str]]

_GLOBAL_SECTIONS = (
    *("defaults", "atomtypes", "bondtypes", "constrainttypes", "angletypes", "dihedraltypes", "pairtypes"),
    *("cmaptypes", "nonbond_params", "molecules", "system"),
    *("implicit_genborn_params", "implicit_surface_params"),  # GROMACS passes over these two.
)
MOLECULE_SECTIONS = (
    *("atoms", "bonds", "constraints", "settles", "angles", "dihedrals", "cmap", "pairs", "exclusions"),
    *("virtual_sites2", "virtual_sites3"),
)
_UNBUILT_SECTIONS = re.compile(r"\w+restraintsz?|pairsnb|\w*polarization|(virtualsites|dummies)[14n]")
"""These are refused only in a molecule that is used."""
_NAMES = {name.replace("_", ""): name for name in (*_GLOBAL_SECTIONS, *MOLECULE_SECTIONS, "moleculetype")}
_NAMES |= {"dummies2": "virtual_sites2", "dummies3": "virtual_sites3"}
_DEEPEST_INCLUDE = 40


class GromacsError(ValueError):
    """A whole topology that asks for what cannot be built."""


@dataclass
class MoleculeType:
    name: str
    excluded_bonds: int
    """`nrexcl`: atoms up to this many bonds apart have no nonbonded terms."""
    sections: dict[str, Rows] = field(default_factory=lambda: defaultdict(list))


def is_gromacs_topology(text: str) -> bool:
    return bool(re.search(r"^\s*\[\s*(defaults|molecule[-_]?type|molecules)\s*\]", text, re.M | re.I))


def read_sections(path: Path, include_dir: Path | None) -> tuple[dict[str, Rows], dict[str, MoleculeType]]:
    """The rows of the sections that hold for all molecules, and the kinds of molecule."""
    shared: dict[str, Rows] = defaultdict(list)
    kinds: dict[str, MoleculeType] = {}
    section, kind = None, None
    for line in _preprocessed(path, _include_folders(include_dir), {}, 0):
        if heading := re.fullmatch(r"\[\s*(.*?)\s*\]?", line):
            plain = re.sub("[-_]", "", heading[1].lower())  # GROMACS ignores case, dashes and underscores.
            if plain not in _NAMES and not _UNBUILT_SECTIONS.fullmatch(plain):
                raise GromacsError(unbuilt(f"a section [ {heading[1]} ]"))
            section = _NAMES.get(plain, heading[1])
        elif section in _GLOBAL_SECTIONS:
            shared[section].append(line.split())
        elif section == "moleculetype":
            name, excluded, *_ = line.split()
            if name in kinds:
                raise GromacsError(f"defines the [ moleculetype ] {name} twice")
            kind = kinds[name] = MoleculeType(name, int(excluded))
        elif section is not None:
            if kind is None:
                raise GromacsError(f"has [ {section} ] before any [ moleculetype ]")
            kind.sections[section].append(line.split())
    return shared, kinds


def unbuilt(what: str) -> str:
    return (
        f"has {what}, which OpenMM would leave out or change. "
        "Delete it, or build the System in Python and give it with --system"
    )


def _include_folders(include_dir: Path | None) -> list[Path]:
    folders = [include_dir, *os.environ.get("GMXLIB", "").split(os.pathsep)]
    if data := os.environ.get("GMXDATA"):
        folders.append(Path(data, "top"))
    program = shutil.which("gmx")
    for binaries in os.environ.get("GMXBIN"), program and Path(program).parent, "/usr/local/gromacs/bin":
        folders.append(binaries and Path(binaries).parent / "share/gromacs/top")
    return [Path(folder) for folder in folders if folder]


def _preprocessed(path: Path, folders: list[Path], defines: dict[str, str], depth: int) -> Iterator[str]:
    """Nothing is defined at the start, as when the mdp file has no `define`."""
    if depth > _DEEPEST_INCLUDE:
        raise GromacsError(f"includes {path.name} within itself")
    text = read_text(path) if path.stat().st_size else ""
    taken: list[bool] = []
    for raw in re.sub(r"\\[ \t]*\n", " ", text).split("\n"):
        line = raw.partition(";")[0].strip()
        directive = re.fullmatch(r"#\s*(\w*)\s*(.*)", line)
        command, rest = directive.groups() if directive else (None, "")
        name, value = [*rest.split(None, 1), "", ""][:2]
        if command in ("ifdef", "ifndef"):
            taken.append((name in defines) == (command == "ifdef"))
        elif command in ("else", "endif"):
            if not taken:
                raise GromacsError(f"has #{command} with no #ifdef, in {path.name}")
            taken[-1:] = [not taken[-1]] if command == "else" else []
        elif not all(taken) or not line or line[0] == "*":
            continue
        elif command is None:
            yield re.sub(r"\w+", lambda word: defines.get(word[0]) or word[0], line) if defines else line
        elif command == "define":
            defines[name] = value
        elif command == "undef":
            defines.pop(name, None)
        elif command == "include":
            files = [folder / rest.strip('"<>') for folder in (path.parent, *folders)]
            if (found := next(filter(Path.is_file, files), None)) is None:
                missing = rest.strip('"<>')
                raise GromacsError(
                    f"includes {missing}, which is not found: give its folder with --include-dir"
                )
            yield from _preprocessed(found, folders, defines, depth + 1)
        else:
            raise GromacsError(f"has the line {line}, at which GROMACS would stop too")
    if taken:
        raise GromacsError(f"is truncated: {path.name} has an #ifdef with no #endif")
