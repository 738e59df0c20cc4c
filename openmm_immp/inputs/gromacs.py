"""GROMACS topologies."""

import os
import re
from pathlib import Path

import openmm
from openmm import app

from .bonding import made_whole
from .coordinates import coordinates_for
from .environment import apply_box_option, system_options
from .options import FORCE_FIELD_OPTIONS, Loaded, Source
from .structures import Structure
from .text import parsing, read_text

_UNREAD_SECTIONS = re.compile(r"\w+_restraints(_z)?|intermolecular_interactions|pairs_nb|\w*polarization")
"""OpenMM passes over these in silence, although they change the energy."""


class _TopologyFile(app.GromacsTopFile):
    """OpenMM's reader, which decodes the file and each one that it includes as any other input."""

    def _processFile(self, file: str) -> None:
        text = read_text(Path(file)) if Path(file).stat().st_size else ""
        for line in re.sub(r"\\[ \t]*\n", " ", text).split("\n"):
            self._processLine(line, file)
            if self._currentCategory and _UNREAD_SECTIONS.fullmatch(self._currentCategory):
                raise NotImplementedError(
                    f"{file} has a section [ {self._currentCategory} ], which OpenMM would leave out. "
                    "Delete it, or build the System in Python and give it with --system"
                )


def is_gromacs_topology(text: str) -> bool:
    return bool(re.search(r"^\s*\[\s*(defaults|moleculetype|molecules)\s*\]", text, re.MULTILINE))


def load_gromacs(source: Source, path: Path) -> Loaded:
    source.allow_only({"file", "coordinates", "include_dir"} | FORCE_FIELD_OPTIONS, "a GROMACS topology")
    top = _read(path, source.include_dir or os.environ.get("GMXLIB"))
    topology = top.topology
    positions, box = coordinates_for(source, topology.getNumAtoms())
    topology.setPeriodicBoxVectors(box)
    apply_box_option(source, topology)
    options = system_options(source, Structure(topology, positions), implicit=None)
    with parsing(path, "a GROMACS topology"):
        system = top.createSystem(**options)
    _bond_constrained_atoms(topology, system)
    whole = made_whole(Structure(topology, positions))
    return Loaded(system, topology, whole.positions, None, f"GROMACS, from {path.name}")


def _read(path: Path, include_dir: Path | str | None) -> app.GromacsTopFile:
    try:
        with parsing(path, "a GROMACS topology"):
            top = _TopologyFile(str(path), includeDir=include_dir and str(include_dir))
    except ValueError as error:
        if missing := re.search(r"Could not locate #include file: (.*)", str(error)):
            raise ValueError(
                f"{path} includes {missing[1]}, which is not found: give its folder with --include-dir"
            ) from None
        raise
    if not top.topology.getNumAtoms():
        raise ValueError(f"{path} lists no [ molecules ]: it is truncated, or is only a part of a topology")
    return top


def _bond_constrained_atoms(topology: app.Topology, system: openmm.System) -> None:
    """OpenMM's Topology lacks the bonds that the file gives as [ constraints ] or [ settles ]."""
    atoms = list(topology.atoms())
    bonded = {frozenset(bond) for bond in topology.bonds()}
    for index in range(system.getNumConstraints()):
        pair = [atoms[atom] for atom in system.getConstraintParameters(index)[:2]]
        if frozenset(pair) not in bonded and any(atom.element is not app.element.hydrogen for atom in pair):
            topology.addBond(*pair)
