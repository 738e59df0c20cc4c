"""AMBER topologies."""

import math
import re
from pathlib import Path

from openmm import app

from .bonding import made_whole
from .coordinates import read_coordinates
from .environment import IMPLICIT_SOLVENTS, apply_box_option, system_options
from .options import FORCE_FIELD_OPTIONS, Loaded, Source
from .structures import PlacedAtoms
from .text import as_file, from_copy, parsing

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


def load_amber(source: Source, text: str, path: Path) -> Loaded:
    with parsing(path, "an AMBER prmtop file"):
        prmtop = from_copy(app.AmberPrmtopFile, as_file([line for line in text.split("\n") if line.strip()]))
        _check_last_section(text, prmtop.topology.getNumAtoms())
    source.allow_only({"file", "coordinates", "implicit_solvent"} | FORCE_FIELD_OPTIONS, "a prmtop file")
    topology = prmtop.topology
    coordinates = read_coordinates(source, topology.getNumAtoms())
    positions, box = coordinates.positions_for(topology, source), coordinates.box
    if topology.getPeriodicBoxVectors() is None:
        if source.box not in (None, "none"):
            raise ValueError(f"--box does not go with {path}, which was made without a box")
    elif box is not None:
        topology.setPeriodicBoxVectors(box)
    apply_box_option(source, topology)
    structure = made_whole(PlacedAtoms(topology, positions))
    options = system_options(
        source, structure, source.implicit_solvent and "--implicit-solvent", cell_is_box=True
    )
    origin = f"AMBER, from {path.name}"
    if source.implicit_solvent is not None:
        options["implicitSolvent"] = IMPLICIT_SOLVENTS[source.implicit_solvent]
        origin += f", with {source.implicit_solvent}"
    with parsing(path, "an AMBER prmtop file with these options"):
        system = prmtop.createSystem(**options)
    return Loaded(system, topology, structure.positions, None, origin)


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
