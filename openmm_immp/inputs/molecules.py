"""Small molecules from SMILES, SDF, MOL2, XYZ, PDB, RDKit or ASE, one at a time."""

import errno
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from ..extras import require
from ..potentials import SmallMolecule
from .bonding import made_whole
from .drawings import Built, from_formula
from .electrons import Electrons, protons_of, stated_in
from .mol2 import is_mol2, read_mol2, split_mol2
from .perception import bare, perceived
from .salts import largest_part
from .sdf import is_sdf, read_sdf, split_sdf
from .smiles import read_smiles, split_line, split_smiles
from .stereo import as_taken
from .structures import PlacedAtoms, is_structure, read_structure
from .text import read_lines
from .xyz import is_xyz, read_atoms, read_xyz, split_xyz

_OPEN_SHELL_METALS = {*range(21, 30), *range(39, 48), *range(57, 80)}
_HEAD_LINES = 2000
_FILE_NAME = re.compile(r".*\.([a-z]{3,}\d?|gz)$|[/~]|\.\.?/", re.IGNORECASE)
_SMILES_LETTERS = re.compile(r"(?![./])(\[[^]]*\]|Cl|Br|[BCNOPSFIbcnops\d()=#$:%./\\*<>-])+")
"""The last part of a salt can look like the ending of a file name."""
_STEREO_NOTES = {
    True: "states a form that RDKit cannot keep, at {}: to have it, give the molecule in 3D",
    False: "leaves its stereochemistry open at {}",
}
_Reader = Callable[[Any, Electrons, str, list[str]], Built]
_FORMATS = {
    "MOL2": (is_mol2, split_mol2, read_mol2),
    "SDF": (is_sdf, split_sdf, read_sdf),
    "XYZ": (is_xyz, split_xyz, read_xyz),
}


@dataclass(frozen=True, eq=False)
class MoleculeRecord:
    """One entry of the input: its molecule, or the cause why it has none."""

    name: str
    """The input's own text, else the SMILES or the file's name. It may repeat, or be unfit for a path."""
    molecule: SmallMolecule | None = None
    cause: str | None = None
    has_pose: bool = False
    """Whether the positions are the input's, and not a conformer that was made for it."""
    open_stereo: tuple[str, ...] = ()
    """Each centre, double bond and axis that the input leaves open or RDKit drops, with the form taken."""
    notes: tuple[str, ...] = ()
    """Sentences for the user on all that was added or assumed, the open stereochemistry too."""


class MoleculeEntry(NamedTuple):
    """An entry that is not yet read. It is cheap to list, and can be sent to another process."""

    name: str
    label: str
    """How messages name it."""
    reader: _Reader
    content: Any

    def read(
        self, charge: int | None = None, spin: int | None = None, *, one_part: bool = False
    ) -> MoleculeRecord:
        """With `one_part`, the record and its notes are those of the largest part of a salt."""
        notes: list[str] = []
        try:
            with require("rdkit", "rdkit", "reading a small molecule").rdBase.BlockLogs():
                built = self.reader(self.content, Electrons(charge, spin), self.label, notes)
                built = largest_part(built, self.label, notes) if one_part else built
                taken = as_taken(built.molecule, built.undecided)
        except (ValueError, RuntimeError) as error:  # RDKit raises both.
            cause = " ".join(str(error).split())
            return MoleculeRecord(self.name, cause=cause if self.label in cause else f"{self.label}: {cause}")
        if spin is None and _OPEN_SHELL_METALS.intersection(built.molecule.numbers):
            notes.append(
                f"has a metal whose spin is taken as {built.molecule.spin}: check it, or give --spin"
            )
        for is_stated, words in _STEREO_NOTES.items():
            places = [
                text for text, each in zip(taken, built.undecided, strict=True) if each.is_stated == is_stated
            ]
            notes += [words.format(", ".join(places))] * bool(places)
        sentences = tuple(f"{self.label} {note}" for note in notes)
        return MoleculeRecord(self.name, built.molecule, None, built.has_pose, taken, sentences)


def read_molecules(
    source: Any, charge: int | None = None, spin: int | None = None
) -> Iterator[MoleculeRecord]:
    """Read SMILES, a file, an RDKit Mol, ase.Atoms, or any number of these, as far as the caller goes.

    `charge` and `spin`, the number of unpaired electrons, take the place of what the input says.
    A bad entry gives a record with a cause. Only a file that cannot be read at all raises an error.
    """
    return (entry.read(charge, spin) for entry in list_entries(source))


def read_molecule(source: Any, charge: int | None = None, spin: int | None = None) -> SmallMolecule:
    """The first molecule. Its notes become warnings, and its cause an error."""
    entries = list(islice(list_entries(source), 2))
    if not entries:
        raise ValueError(f"{source} holds no molecule")
    record = entries[0].read(charge, spin)
    if record.molecule is None:
        raise ValueError(record.cause)
    whole = source if isinstance(source, str | os.PathLike) else "the input"
    several = [f"{whole} holds several molecules, and the first is taken"] if entries[1:] else []
    for note in (*several, *record.notes):
        warnings.warn(note, stacklevel=2)
    return record.molecule


def molecule_format(text: str) -> str | None:
    """ "MOL2", "SDF" or "XYZ", if the text is one of these."""
    return next((kind for kind, (fits, *_) in _FORMATS.items() if fits(text)), None)


def is_smiles_argument(text: str) -> bool:
    """Whether text that may be a path or SMILES is the latter."""
    return not os.path.exists(text) and bool(_SMILES_LETTERS.fullmatch(text) or not _FILE_NAME.match(text))


def list_entries(source: Any) -> Iterator[MoleculeEntry]:
    if isinstance(source, MoleculeEntry):
        yield source
    elif isinstance(source, str) and is_smiles_argument(source):
        name, smiles = split_line(source)
        yield smiles_entry(smiles, name)
    elif isinstance(source, str | os.PathLike):
        yield from _entries_of_file(Path(source))
    elif hasattr(source, "GetAtoms"):
        name = source.GetProp("_Name") if source.HasProp("_Name") else ""
        yield MoleculeEntry(name or "molecule", name or "the molecule", _read_mol, source)
    elif hasattr(source, "get_atomic_numbers"):
        name = str(source.info.get("name") or source.get_chemical_formula() or "molecule")
        yield MoleculeEntry(name, name, read_atoms, source.copy())
    elif isinstance(source, Iterable) and not isinstance(source, bytes):
        for item in source:  # RDKit's suppliers give None for a bad record.
            yield from (
                [MoleculeEntry("molecule", "the molecule", _read_mol, None)]
                if item is None
                else list_entries(item)
            )
    else:
        raise TypeError(
            f"a molecule is SMILES, a path, an RDKit Mol or ase.Atoms, not {type(source).__name__}"
        )


def smiles_entry(smiles: str, name: str = "") -> MoleculeEntry:
    shown = smiles if len(smiles) <= 80 else f"{smiles[:77]}..."
    return MoleculeEntry(name or smiles, shown or name or "a row", read_smiles, smiles)


def _entries_of_file(path: Path) -> Iterator[MoleculeEntry]:
    if not path.exists():
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), str(path))
    require("rdkit", "rdkit", "reading a small molecule")
    rest = read_lines(path)
    head = list(islice(rest, _HEAD_LINES))
    lines, text, stem = chain(head, rest), "\n".join(head), path.name.partition(".")[0] or path.name
    if kind := molecule_format(text):
        _, split, reader = _FORMATS[kind]
        for number, (name, record) in enumerate(split(lines), 1):
            label = str(path) if number == 1 else f"molecule {number} of {path}"
            yield MoleculeEntry(name or (stem if number == 1 else f"{stem}-{number}"), label, reader, record)
    elif is_structure(text) or text.lstrip().startswith(("HEADER", "REMARK", "data_")):
        yield MoleculeEntry(stem, str(path), _read_structure, "\n".join(lines) + "\n")
    else:
        yield from (smiles_entry(smiles, name) for name, smiles in split_smiles(lines))


def _read_mol(mol: Any, given: Electrons, label: str, notes: list[str]) -> Built:
    from rdkit import Chem

    if mol is None:
        raise ValueError(f"{label} is None, as when RDKit could not read it")
    copy = Chem.Mol(mol, False, mol.GetConformer().GetId() if mol.GetNumConformers() else -1)
    copy.UpdatePropertyCache(strict=False)
    protons = protons_of(copy) + sum(atom.GetTotalNumHs() for atom in copy.GetAtoms())
    stated = Electrons() if None not in given else stated_in(mol.GetPropsAsDict(), protons, notes)
    return from_formula(copy, given.over(stated), label, notes)


def _read_structure(text: str, given: Electrons, label: str, notes: list[str]) -> Built:
    return Built(molecule_of(made_whole(read_structure(text, Path(label))), given, label, notes))


def molecule_of(placed: PlacedAtoms, given: Electrons, label: str, notes: list[str]) -> SmallMolecule:
    """A molecule from a PDB or mmCIF file, with the sum of its formal charges."""
    atoms = list(placed.topology.atoms())
    for atom in atoms:
        if atom.element is None:
            raise ValueError(f"atom {atom.name} of {label} has no element, which --potential needs")
    with require("rdkit", "rdkit", "--potential").rdBase.BlockLogs():
        mol = bare([atom.element.symbol for atom in atoms], 10 * placed.positions)
        charge = sum(atom.formalCharge or 0 for atom in atoms)
        return perceived(mol, given, Electrons(charge or None), label, notes)
