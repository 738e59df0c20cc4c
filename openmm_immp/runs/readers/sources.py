"""The four ways to say what to sample: an alkane, a force field, AMBER files, or a serialized System."""

import io
import re
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import openmm
from openmm import app, unit

from ... import models
from ...models.counts import MAX_ATOMS
from ...penalty import Penalty
from ...units import Number, checked_count, positive
from .amber import is_prmtop, read_coordinates, read_prmtop
from .bonding import add_missing_bonds, is_hydrocarbon, made_whole, united_atoms
from .structures import Structure, read_structure
from .text import parsing, read_text

_ALKANE_OPTIONS = {"model", "bonds", "angles", "torsions"}
_SYSTEM_OPTIONS = {"constraints", "hydrogen_mass", "nonbonded", "cutoff"}


@dataclass(frozen=True)
class Source:
    """The input options of the command line, under their own names. None is an option left out."""

    file: Path | None = None
    alkane: int | None = None
    molecules: int | None = None
    forcefield: list[str] | None = None
    system: Path | None = None
    coordinates: Path | None = None
    penalty: Path | None = None
    model: str | None = None
    bonds: str | None = None
    angles: str | None = None
    torsions: str | None = None
    constraints: str | None = None
    hydrogen_mass: Number = None
    nonbonded: str | None = None
    cutoff: Number = None
    implicit_solvent: str | None = None

    def given(self) -> list[str]:
        return [field.name for field in fields(self) if getattr(self, field.name) is not None]

    def allow_only(self, allowed: set[str], what: str) -> None:
        for name in self.given():
            if name not in allowed | {"penalty"}:
                option = f"the file {self.file}" if name == "file" else f"--{name.replace('_', '-')}"
                raise ValueError(f"{option} does not go with {what}")


class Loaded(NamedTuple):
    system: openmm.System
    topology: app.Topology
    positions: Any
    penalty: Penalty | None = None


def load(source: Source, step_size: Number = None) -> Loaded:
    """Build the System. An alkane comes with a penalty, made for `step_size` if there is one."""
    if source.alkane is not None:
        loaded = _new_alkane(source, step_size)
    elif source.file is None:
        wanted = "a PDB, mmCIF or prmtop file, or --alkane N"
        if source.forcefield is not None:
            wanted = "the PDB or mmCIF file before --forcefield, which takes every name after it"
        raise ValueError(f"nothing to sample: give {wanted}")
    elif is_prmtop(text := read_text(source.file)):
        loaded = _from_amber(source, read_prmtop(text, source.file))
    elif text.lstrip().startswith("<"):
        raise ValueError(f"{source.file} is XML: give a PDB or mmCIF file first, and this one with --system")
    else:
        structure = read_structure(text, source.file)
        add_missing_bonds(structure)
        if source.system is not None:
            loaded = _from_serialized(source, source.system, structure)
        elif source.forcefield is not None:
            loaded = _from_forcefield(source, source.forcefield, made_whole(structure))
        else:
            loaded = _from_alkane_file(source, made_whole(structure), step_size)
    if source.penalty is None:
        return loaded
    if loaded.penalty is not None:
        for name in {"bonds", "angles", "torsions"}.intersection(source.given()):
            raise ValueError(f"--{name} does not go with --penalty, which replaces the alkane's own")
    penalty = Penalty.load(source.penalty)
    _check_penalty(penalty, loaded, source.penalty)
    return loaded._replace(penalty=penalty)


def _check_penalty(penalty: Penalty, loaded: Loaded, path: Path) -> None:
    atoms = loaded.system.getNumParticles()
    for coordinate in penalty:
        if max(coordinate.atoms) >= atoms:
            raise ValueError(f"{path} names atom {max(coordinate.atoms)}, and there are only {atoms} atoms")


def _new_alkane(source: Source, step_size: Number) -> Loaded:
    source.allow_only({"alkane", "molecules"} | _ALKANE_OPTIONS, "--alkane")
    carbons = checked_count(source.alkane, "--alkane", 2, MAX_ATOMS)
    molecules = 1 if source.molecules is None else source.molecules
    topology = models.createAlkaneTopology(
        carbons, checked_count(molecules, "--molecules", 1, MAX_ATOMS // carbons)
    )
    return _alkane(
        source, topology, models.createAlkanePositions(topology, source.model or "trappe"), step_size
    )


def _from_alkane_file(source: Source, structure: Structure, step_size: Number) -> Loaded:
    if not is_hydrocarbon(structure.topology):
        raise ValueError(
            f"{source.file} is no alkane, so it needs --system, or --forcefield "
            "(such as amber99sbildn.xml amber99_obc.xml)"
        )
    source.allow_only({"file"} | _ALKANE_OPTIONS, "an alkane model; it needs --forcefield or a prmtop file")
    structure = united_atoms(structure)
    return _alkane(source, structure.topology, structure.positions, step_size)


def _alkane(source: Source, topology: app.Topology, positions: Any, step_size: Number) -> Loaded:
    choices: dict[str, Any] = {name: getattr(source, name) for name in _ALKANE_OPTIONS & set(source.given())}
    system, penalty = models.createAlkaneSystem(topology, stepSize=step_size, **choices)
    return Loaded(system, topology, positions, penalty)


def _from_serialized(source: Source, path: Path, structure: Structure) -> Loaded:
    source.allow_only({"file", "system"}, "--system")
    text = _read_xml(path)
    with parsing(path, "a serialized System"):
        # OpenMM's own parser takes a file that ends early, and returns what it has read.
        ElementTree.fromstring(text)
        system = openmm.XmlSerializer.deserialize(text)
    if not isinstance(system, openmm.System):
        raise ValueError(f"{path} holds a serialized {type(system).__name__}, not a System")
    _check_counts(path, system.getNumParticles(), source.file, len(structure.positions))
    box = structure.topology.getPeriodicBoxVectors()
    if system.usesPeriodicBoundaryConditions() and box is not None:
        system.setDefaultPeriodicBoxVectors(*box)
    return Loaded(system, structure.topology, structure.positions)


def _from_forcefield(source: Source, names: list[str], structure: Structure) -> Loaded:
    source.allow_only({"file", "forcefield"} | _SYSTEM_OPTIONS, "--forcefield")
    files = [_forcefield_file(Path(name)) if Path(name).is_file() else name for name in names]
    try:
        forcefield = app.ForceField(*files)
    except Exception as error:
        detail = f"{error} is not defined" if isinstance(error, KeyError) else error
        raise ValueError(f"cannot load the force field {' '.join(names)}: {detail}") from error
    implicit = any("implicit" in name or "obc" in name for name in names)
    try:
        system = forcefield.createSystem(
            structure.topology, **_system_options(source, structure.topology, implicit)
        )
    except ValueError as error:
        raise ValueError(
            f"the force field does not fit {source.file}: {error}".split("For more information")[0]
        ) from None
    return Loaded(system, structure.topology, structure.positions)


def _forcefield_file(path: Path) -> io.StringIO:
    """A clean copy of a user's force field, whose includes still find the files beside it."""
    text = _read_xml(path)
    with parsing(path, "a force field"):
        root = ElementTree.fromstring(text)
        for include in root.findall("Include"):
            if (beside := path.parent / include.attrib["file"]).is_file():
                include.set("file", str(beside))
    return io.StringIO(ElementTree.tostring(root, encoding="unicode"))


def _from_amber(source: Source, prmtop: app.AmberPrmtopFile) -> Loaded:
    source.allow_only({"file", "coordinates", "implicit_solvent"} | _SYSTEM_OPTIONS, "a prmtop file")
    if source.coordinates is None:
        raise ValueError(f"{source.file} has no positions: give them with --coordinates")
    positions, box = read_coordinates(source.coordinates)
    topology = prmtop.topology
    _check_counts(source.file, topology.getNumAtoms(), source.coordinates, len(positions))
    if box is not None and topology.getPeriodicBoxVectors() is not None:
        topology.setPeriodicBoxVectors(box)
    options = _system_options(source, topology, implicit=source.implicit_solvent is not None)
    if source.implicit_solvent is not None:
        options["implicitSolvent"] = getattr(app, source.implicit_solvent)
    with parsing(str(source.file), "an AMBER prmtop file with these options"):
        system = prmtop.createSystem(**options)
    return Loaded(system, topology, made_whole(Structure(topology, positions)).positions)


def _system_options(source: Source, topology: app.Topology, implicit: bool) -> dict[str, Any]:
    """Keywords for `createSystem`. A box means PME, unless the solvent is implicit."""
    periodic = topology.getPeriodicBoxVectors() is not None and not implicit
    method = source.nonbonded or (
        "PME" if periodic else "NoCutoff" if source.cutoff is None else "CutoffNonPeriodic"
    )
    options = {"nonbondedMethod": getattr(app, method)}
    if source.cutoff is not None:
        if method == "NoCutoff":
            raise ValueError("--cutoff does not go with --nonbonded NoCutoff")
        options["nonbondedCutoff"] = positive(source.cutoff, unit.nanometer, "the cutoff") * unit.nanometer
    if source.constraints is not None:
        options["constraints"] = getattr(app, source.constraints)
    if source.hydrogen_mass is not None:
        options["hydrogenMass"] = (
            positive(source.hydrogen_mass, unit.dalton, "the hydrogen mass") * unit.dalton
        )
    return options


def _read_xml(path: Path) -> str:
    """Without its declaration, whose encoding no longer holds."""
    return re.sub(r"\A\s*(<\?xml.*?\?>)?\s*", "", read_text(path), count=1, flags=re.DOTALL)


def _check_counts(first: Path | None, expected: int, second: Path | None, found: int) -> None:
    if expected != found:
        raise ValueError(f"the atom counts differ: {first} has {expected}, and {second} has {found}")
