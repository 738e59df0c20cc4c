"""OpenMM's own XML files: force fields and serialized Systems."""

import io
import re
from pathlib import Path
from xml.etree import ElementTree

import openmm
from openmm import app, unit

from .bonding import made_whole
from .environment import apply_box_option, system_options
from .model import IMPLICIT_SOLVENT_FORCES, in_nanometers
from .options import FORCE_FIELD_OPTIONS, Loaded, Source, check_counts
from .structures import PlacedAtoms
from .text import parsing, read_text


def load_serialized(source: Source, path: Path, structure: PlacedAtoms) -> Loaded:
    source.allow_only({"file", "system"}, "--system")
    text = _read_xml(path)
    with parsing(path, "a serialized System"):
        # OpenMM's own parser takes a file that ends early, and returns what it has read.
        ElementTree.fromstring(text)
        system = openmm.XmlSerializer.deserialize(text)
    if not isinstance(system, openmm.System):
        raise ValueError(f"{path} holds a serialized {type(system).__name__}, not a System")
    check_counts(path, system.getNumParticles(), source.file, len(structure.positions))
    box = structure.topology.getPeriodicBoxVectors()
    if system.usesPeriodicBoundaryConditions() and box is not None:
        system.setDefaultPeriodicBoxVectors(*box)
    return Loaded(system, structure.topology, structure.positions, None, f"the System in {path.name}")


def load_with_forcefield(source: Source, names: list[str], structure: PlacedAtoms) -> Loaded:
    allowed = {"file", "forcefield"} | FORCE_FIELD_OPTIONS
    if source.implicit_solvent is not None:
        raise ValueError(
            "--implicit-solvent does not go with OpenMM's force fields: "
            f"add a file such as implicit/{source.implicit_solvent.lower()}.xml to --forcefield"
        )
    source.allow_only(allowed, "--forcefield")
    forcefield = _read_forcefield(names)
    apply_box_option(source, structure.topology)
    structure = made_whole(structure)
    implicit = "--forcefield" if _has_implicit_solvent(forcefield, structure.topology) else None
    options = system_options(source, structure, implicit)
    try:
        structure = _with_virtual_sites(structure, forcefield)
        system = forcefield.createSystem(structure.topology, **options)
    except Exception as error:
        detail = str(error).split("For more information")[0].strip()
        raise ValueError(
            f"--forcefield does not fit {source.file}: {detail} (it must cover every residue, "
            "water and ions too, and no atom may be missing)"
        ) from error
    origin = ", ".join(Path(name).name if Path(name).is_file() else name for name in names)
    return Loaded(system, structure.topology, structure.positions, None, origin)


def _read_forcefield(names: list[str]) -> app.ForceField:
    files = [_forcefield_file(Path(name)) if Path(name).is_file() else name for name in names]
    try:
        return app.ForceField(*files)
    except Exception as error:
        detail = f"{error} is not defined" if isinstance(error, KeyError) else error
        raise ValueError(f"cannot load --forcefield {' '.join(names)}: {detail}") from error


def _has_implicit_solvent(forcefield: app.ForceField, topology: app.Topology) -> bool:
    """Told from the forces that it makes, since a script in the files may add one."""
    for trial in (app.Topology(), topology):  # No atoms are quickest, but a script may need some.
        try:
            forces = forcefield.createSystem(trial).getForces()
        except Exception:
            continue
        return any(type(force).__name__ in IMPLICIT_SOLVENT_FORCES for force in forces)
    return False  # The real System will fail too, and say why.


def _with_virtual_sites(structure: PlacedAtoms, forcefield: app.ForceField) -> PlacedAtoms:
    """Add the massless sites of models such as TIP4P, where the file has none and they make it fit."""
    if not forcefield.getUnmatchedResidues(structure.topology):
        return structure
    points = [openmm.Vec3(*row) for row in structure.positions] * unit.nanometer
    modeller = app.Modeller(structure.topology, points)
    try:
        modeller.addExtraParticles(forcefield)
    except ValueError:
        return structure
    return PlacedAtoms(modeller.topology, in_nanometers(modeller.positions))


def _forcefield_file(path: Path) -> io.StringIO:
    """A clean copy of a user's force field, whose includes still find the files beside it."""
    text = _read_xml(path)
    with parsing(path, "an OpenMM force field"):
        root = ElementTree.fromstring(text)
        for include in root.findall("Include"):
            if (beside := path.parent / include.attrib["file"]).is_file():
                include.set("file", str(beside))
    if root.tag == "System":
        raise ValueError(f"{path} is a serialized System: give it with --system, not --forcefield")
    return io.StringIO(ElementTree.tostring(root, encoding="unicode"))


def _read_xml(path: Path) -> str:
    """Without its declaration, whose encoding no longer holds."""
    return re.sub(r"\A\s*(<\?xml.*?\?>)?\s*", "", read_text(path), count=1, flags=re.DOTALL)
