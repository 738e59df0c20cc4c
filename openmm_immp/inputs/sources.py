"""From the input options to a System. Which reader serves follows from what the file holds."""

import warnings
from pathlib import Path
from typing import Any

from ..penalty import Penalty
from ..potentials import SmallMolecule, create_potential
from ..potentials.catalog import checked_choice
from ..units import Number
from .alkanes import build_alkane, load_alkane
from .amber import is_prmtop, load_amber
from .bonding import add_missing_bonds, made_whole
from .charmm import is_psf, load_charmm
from .checks import check_loaded
from .coordinates import holds_only_coordinates
from .electrons import Electrons
from .gromacs import load_gromacs
from .gromacs_text import is_gromacs_topology
from .molecules import molecule_format, molecule_of, read_molecule, smiles_entry
from .openmm_xml import load_serialized, load_with_forcefield
from .options import Loaded, Source
from .structures import PlacedAtoms, is_structure, read_structure
from .text import read_text

_POTENTIAL_OPTIONS = {"file", "potential", "solvent", "charge", "spin"}


def load(source: Source, step_size: Number = None) -> Loaded:
    """Build the System. An alkane comes with a penalty, made for `step_size` if there is one."""
    if source.potential is not None:
        checked_choice(source.potential, source.solvent)
    if source.alkane is not None:
        loaded = build_alkane(source, step_size)
    elif source.smiles is not None:
        source.allow_only(_POTENTIAL_OPTIONS - {"file"} | {"smiles"}, "SMILES")
        loaded = load_molecule(source, smiles_entry(source.smiles))
    elif source.file is not None:
        loaded = _load_file(source, source.file, step_size)
    elif source.forcefield is not None:
        raise ValueError(
            "nothing to sample: give the file before --forcefield, which takes every name after it"
        )
    else:
        raise ValueError("nothing to sample: give a structure or topology file, SMILES, or --alkane N")
    check_loaded(loaded, source)
    return loaded if source.penalty is None else _with_penalty(loaded, source, source.penalty)


def _load_file(source: Source, path: Path, step_size: Number) -> Loaded:
    text = read_text(path)
    if is_prmtop(text):
        return load_amber(source, text, path)
    if is_psf(text):
        return load_charmm(source, text, path)
    if is_gromacs_topology(text):
        return load_gromacs(source, path)
    kind = molecule_format(text)
    if kind and source.potential is None:
        raise ValueError(f"{path} is an {kind} file, so it needs --potential, such as gfn2-xtb")
    if not kind and text.lstrip().startswith("<"):
        raise ValueError(f"{path} is XML: give a PDB or mmCIF file first, and this one with --system")
    if not kind and not is_structure(text) and holds_only_coordinates(text):
        raise ValueError(f"{path} has no bonds: give the topology first, and this file with --coordinates")
    if kind or (source.potential is not None and not is_structure(text)):
        source.allow_only(_POTENTIAL_OPTIONS, "--potential")
        return load_molecule(source, path)
    return _load_structure(source, read_structure(text, path), path, step_size)


def _load_structure(source: Source, structure: PlacedAtoms, path: Path, step_size: Number) -> Loaded:
    add_missing_bonds(structure)
    if source.system is not None:
        return load_serialized(source, source.system, structure)
    if source.forcefield is not None:
        return load_with_forcefield(source, source.forcefield, structure)
    if source.potential is None:
        return load_alkane(source, structure, step_size)
    source.allow_only(_POTENTIAL_OPTIONS | {"box"}, "--potential")
    has_cell = structure.topology.getPeriodicBoxVectors() is not None
    if source.box != "none" and (has_cell or source.box is not None):
        raise ValueError(f"--potential takes no periodic box: give --box none to sample {path} in vacuum")
    whole = made_whole(structure)
    whole.topology.setPeriodicBoxVectors(None)
    notes: list[str] = []
    molecule = molecule_of(whole, Electrons(source.charge, source.spin), str(path), notes)
    for note in notes:
        warnings.warn(f"{path} {note}", stacklevel=1)
    # The topology keeps its names and residues, and gets the bonds that it lacks.
    topology, atoms = whole.topology, list(whole.topology.atoms())
    listed = {frozenset((first.index, second.index)) for first, second in topology.bonds()}
    for bond in molecule.topology().bonds():
        if frozenset((bond[0].index, bond[1].index)) not in listed:
            topology.addBond(atoms[bond[0].index], atoms[bond[1].index], order=bond.order)
    return _with_potential(source, molecule)._replace(topology=topology, positions=whole.positions)


def load_molecule(source: Source, molecule: Any) -> Loaded:
    """Whatever `read_molecule` takes, on the potential of these options."""
    if source.potential is None:
        raise ValueError("a molecule needs --potential, such as mmff94 or gfn2-xtb")
    return _with_potential(source, read_molecule(molecule, source.charge, source.spin))


def _with_potential(source: Source, molecule: SmallMolecule) -> Loaded:
    potential = create_potential(source.potential, molecule, source.solvent)
    return Loaded(
        potential.create_system(), molecule.topology(), molecule.positions, None, potential.description
    )


def _with_penalty(loaded: Loaded, source: Source, path: Path) -> Loaded:
    for name in {"bonds", "angles", "torsions"}.intersection(source.given()):
        raise ValueError(f"--{name} does not go with --penalty, which replaces the alkane's own")
    penalty = Penalty.load(path)
    atoms = loaded.system.getNumParticles()
    for coordinate in penalty:
        if max(coordinate.atoms) >= atoms:
            raise ValueError(f"{path} names atom {max(coordinate.atoms)}, and there are only {atoms} atoms")
    return loaded._replace(penalty=penalty)
