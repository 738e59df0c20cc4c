"""CHARMM structure files (PSF), with CHARMM's parameter files or an OpenMM force field."""

import re
import tempfile
from dataclasses import replace
from pathlib import Path

from openmm import app
from openmm.app.internal.charmm.exceptions import MissingParameter

from .bonding import made_whole
from .coordinates import read_coordinates
from .environment import IMPLICIT_SOLVENTS, apply_box_option, system_options
from .openmm_xml import load_with_forcefield
from .options import FORCE_FIELD_OPTIONS, Loaded, Source
from .structures import PlacedAtoms
from .text import as_file, from_copy, parsing, read_text

_HEADING = re.compile(r"\s*\d+(?:\s+\d+)*\s*!\s*([A-Za-z]+)")


def is_psf(text: str) -> bool:
    return bool(re.match(r"\s*PSF\b", text)) and "!NATOM" in text.upper()


def load_charmm(source: Source, text: str, path: Path) -> Loaded:
    with parsing(path, "a CHARMM PSF file"):
        psf = from_copy(app.CharmmPsfFile, as_file(_psf_lines(text)))
    if source.forcefield is None:
        raise ValueError(f"{path} has no parameters: give CHARMM's parameter files after --forcefield")
    coordinates = read_coordinates(source, len(psf.atom_list))
    box = coordinates.box
    if all(map(_is_openmm_forcefield, source.forcefield)):
        psf.topology.setPeriodicBoxVectors(box)
        structure = PlacedAtoms(psf.topology, coordinates.positions_for(psf.topology, source))
        return load_with_forcefield(replace(source, coordinates=None), source.forcefield, structure)
    allowed = {"file", "coordinates", "forcefield", "implicit_solvent"} | FORCE_FIELD_OPTIONS
    source.allow_only(allowed, "a PSF file")
    files = [Path(name) for name in source.forcefield]
    parameters = _read_parameters(files)
    try:
        psf.loadParameters(parameters)
    except MissingParameter as error:
        raise ValueError(f"the files after --forcefield do not cover {path}: {error}") from None
    topology = psf.topology
    topology.setPeriodicBoxVectors(box)
    apply_box_option(source, topology)
    psf.box_vectors = topology.getPeriodicBoxVectors()
    structure = made_whole(PlacedAtoms(topology, coordinates.positions_for(topology, source)))
    options = system_options(source, structure, source.implicit_solvent and "--implicit-solvent")
    origin = f"CHARMM, from {', '.join(file.name for file in files)}"
    if source.implicit_solvent is not None:
        options["implicitSolvent"] = IMPLICIT_SOLVENTS[source.implicit_solvent]
        options["sasaMethod"] = "ACE"  # The surface term, which AMBER's reader and the force fields have.
        origin += f", with {source.implicit_solvent}"
    with parsing(path, "a CHARMM PSF file with these options"):
        system = psf.createSystem(parameters, **options)
    return Loaded(system, topology, structure.positions, None, origin)


def _psf_lines(text: str) -> list[str]:
    """With blank lines just where OpenMM's reader needs them, between the sections."""
    lines = []
    sections = set()
    for line in filter(str.strip, text.lstrip().split("\n")):
        if heading := _HEADING.match(line):
            sections.add(heading[1].upper())
            lines += ["", ""]
        lines.append(line)
    # OpenMM takes a missing section for an empty one.
    for name in ("NBOND", "NTHETA", "NPHI", "NIMPHI", *(["NCRTERM"] if "CMAP" in lines[0].split() else [])):
        if name not in sections and (name != "NCRTERM" or "NGRP" not in sections):
            raise ValueError(f"it has no section {name}")
    return lines


def _is_openmm_forcefield(name: str) -> bool:
    """A name that is no file can only be one of those that come with OpenMM."""
    path = Path(name)
    return read_text(path).lstrip().startswith("<") if path.is_file() else path.suffix == ".xml"


def _read_parameters(files: list[Path]) -> app.CharmmParameterSet:
    """OpenMM tells the kinds of file by their endings, so it gets copies with the ones their content has."""
    with tempfile.TemporaryDirectory() as folder:
        copies = []
        for number, file in enumerate(files):
            text = read_text(file)
            copies.append(Path(folder, f"{number}.{_kind_of(text, file)}"))
            copies[-1].write_bytes(as_file([line for line in text.split("\n") if line.strip()]))
        with parsing(", ".join(map(str, files)), "CHARMM parameters"):
            return app.CharmmParameterSet(*map(str, copies))


def _kind_of(text: str, path: Path) -> str:
    def has(keywords: str) -> bool:
        return bool(re.search(rf"^[ \t]*({keywords})", text, re.MULTILINE | re.IGNORECASE))

    if has(r"read[ \t]+(rtf|para)"):
        return "str"
    if has(r"RESI|PRES"):
        return "rtf"
    if has(r"BOND|ANGL|THET|DIHE|IMPR|NONB|NBON|NBFI"):
        return "prm"
    if has(r"MASS\s"):
        return "rtf"
    raise ValueError(f"{path}, after --forcefield, is no CHARMM topology, parameter or stream file")
