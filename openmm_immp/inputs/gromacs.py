"""GROMACS topologies. OpenMM builds the System, from a copy in which every term is written out."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import openmm
from openmm import app, unit

from ..limits import MAX_ATOMS
from .bonding import made_whole
from .coordinates import read_coordinates
from .environment import apply_box_option, system_options
from .gromacs_terms import Pair, ParameterTables, chemical_bonds
from .gromacs_text import GromacsError, MoleculeType, Rows, read_sections
from .options import FORCE_FIELD_OPTIONS, Loaded, Source
from .structures import PlacedAtoms
from .text import as_file, from_copy, parsing


class _Copies(NamedTuple):
    """A line of [ molecules ]."""

    kind: MoleculeType
    copies: int
    sections: dict[str, Rows]
    excluded: set[Pair]


def load_gromacs(source: Source, path: Path) -> Loaded:
    source.allow_only({"file", "coordinates", "include_dir"} | FORCE_FIELD_OPTIONS, "a GROMACS topology")
    with _reading(path):
        shared, kinds = read_sections(path, source.include_dir)
        used = _used_kinds(shared["molecules"], kinds)
        atoms = sum(copies * len(kind.sections["atoms"]) for kind, copies in used)
        if not atoms:
            raise GromacsError("lists no [ molecules ]: it is truncated, or is only a part of a topology")
        if atoms > MAX_ATOMS:
            raise GromacsError(f"lists [ molecules ] of {atoms:,} atoms, and the limit is {MAX_ATOMS:,}")
        tables = ParameterTables(shared)
        written = {
            name: tables.written_out(kinds[name]) for name in dict.fromkeys(kind.name for kind, _ in used)
        }
        blocks = [_Copies(kind, copies, *written[kind.name]) for kind, copies in used]
    coordinates = read_coordinates(source, atoms)
    with _reading(path):
        top = from_copy(app.GromacsTopFile, as_file(list(_flat_lines(tables, blocks))))
        topology = top.topology
        _complete(topology, tables, blocks)
    positions = coordinates.positions_for(topology, source)
    topology.setPeriodicBoxVectors(coordinates.box)
    apply_box_option(source, topology)
    options = system_options(source, PlacedAtoms(topology, positions), implicit=None)
    with _reading(path):
        system = top.createSystem(**options)
        _check_exclusions(system, blocks)
    whole = made_whole(PlacedAtoms(topology, positions))
    return Loaded(system, topology, whole.positions, None, f"GROMACS, from {path.name}")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    with parsing(path, "a GROMACS topology"):
        try:
            yield
            return
        except GromacsError as error:
            cause = error
    raise ValueError(f"{path} {cause}")


def _used_kinds(rows: Rows, kinds: dict[str, MoleculeType]) -> list[tuple[MoleculeType, int]]:
    used = []
    for name, copies, *_ in rows:
        fitting = [name] if name in kinds else [known for known in kinds if known.lower() == name.lower()]
        if len(fitting) != 1 or not copies.isdigit():
            raise GromacsError(f"lists {name} {copies} under [ molecules ], which is no known kind and count")
        used.append((kinds[fitting[0]], int(copies)))
    return [(kind, copies) for kind, copies in used if copies]


def _flat_lines(tables: ParameterTables, blocks: list[_Copies]) -> Iterator[str]:
    parts = [("defaults", [tables.defaults]), ("atomtypes", list(map(tables.plain_type, tables.atom_types)))]
    parts.append(("nonbond_params", list(tables.overrides.values())))
    for block in {block.kind.name: block for block in blocks}.values():
        parts += [("moleculetype", [[block.kind.name, "0"]]), *block.sections.items()]
    parts.append(("molecules", [[block.kind.name, str(block.copies)] for block in blocks]))
    for name, rows in parts:
        yield f"[ {name} ]"
        yield from map(" ".join, rows)


def _molecules(blocks: list[_Copies]) -> Iterator[tuple[int, _Copies]]:
    """Each molecule, with the index of its first atom."""
    start = 0
    for block in blocks:
        for _ in range(block.copies):
            yield start, block
            start += len(block.sections["atoms"])


def _complete(topology: app.Topology, tables: ParameterTables, blocks: list[_Copies]) -> None:
    """Add the elements that the types leave out, and the bonds that stand as constraints."""
    atoms = list(topology.atoms())
    elements, bonds = {}, {}
    for kind, _, sections, _ in blocks:
        unstated = (row for row in sections["atoms"] if not tables.atomic_number(row[1]))
        elements[kind.name] = [(int(row[0]) - 1, row[4], tables.mass(row)) for row in unstated]
        settled = [(int(row[0]) - 1, int(row[0]) + h) for row in sections.get("settles", []) for h in (0, 1)]
        bonds[kind.name] = chemical_bonds(sections)[len(sections["bonds"]) :] + settled
    for start, block in _molecules(blocks):
        for index, name, mass in elements[block.kind.name]:
            atoms[start + index].element = _element(name, mass, atoms[start + index].element)
        for pair in ([atoms[start + index] for index in pair] for pair in bonds[block.kind.name]):
            if any(atom.element is not app.element.hydrogen for atom in pair):
                topology.addBond(*pair)


def _element(name: str, mass: float, guess: app.Element | None) -> app.Element | None:
    """The one of this mass, if the name agrees. Hydrogens may be heavier, and sites have no mass."""
    letter = name.lstrip("0123456789")[:1].upper()
    if mass <= 0 or (letter == "H" and mass < 5):
        return app.element.hydrogen if mass > 0 else None
    nearest = app.Element.getByMass(mass)
    fits = nearest.symbol[0] == letter and abs(nearest.mass.value_in_unit(unit.dalton) - mass) < 0.1
    return nearest if fits else guess


def _check_exclusions(system: openmm.System, blocks: list[_Copies]) -> None:
    """OpenMM always takes atoms up to three bonds apart out of the ordinary nonbonded terms."""
    force = next(force for force in system.getForces() if isinstance(force, openmm.NonbondedForce))
    if force.getNumExceptions() == sum(block.copies * len(block.excluded) for block in blocks):
        return
    owners = [(start, block) for start, block in _molecules(blocks) for _ in block.sections["atoms"]]
    for index in range(force.getNumExceptions()):
        first, second = sorted(force.getExceptionParameters(index)[:2])
        start, (kind, _, _, excluded) = owners[first]
        if (first - start, second - start) not in excluded:
            atoms = f"{first - start + 1} and {second - start + 1}"
            raise GromacsError(
                f"has nrexcl {kind.excluded_bonds} in the [ moleculetype ] {kind.name}, so that atoms "
                f"{atoms} interact in full, which OpenMM would not do: build the System, and give --system"
            )
