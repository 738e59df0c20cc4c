"""Which folder of a batch belongs to which molecule."""

import hashlib
import re
import unicodedata
from collections import defaultdict
from itertools import count
from pathlib import Path

from ..inputs.molecules import MoleculeRecord
from ..runs.storage import write_text
from .journal import OtherWorkError

CALLS, _IDENTITY = "calls.bin", "identity.txt"
_MOLECULE_FOLDER = re.compile(r"\d{4,}(-[\w-]*)?")

Owners = dict[str, str | None]
"""By the name of each folder, the identity of its molecule, or None if the folder does not tell it."""


def identity_of(record: MoleculeRecord) -> str:
    """Its formula and starting positions. Folders hold this hash, so its terms must stay as they are."""
    molecule = record.molecule
    assert molecule is not None
    atoms = [
        (atom.GetAtomicNum(), atom.GetIsotope(), atom.GetFormalCharge()) for atom in molecule.mol.GetAtoms()
    ]
    orders = [bond.GetBondTypeAsDouble() for bond in molecule.mol.GetBonds()]
    facts = atoms, molecule.bonds, orders, molecule.charge, molecule.spin
    return hashlib.sha256(repr(facts).encode() + molecule.positions.tobytes()).hexdigest()


def claim(folder: Path, record: MoleculeRecord) -> None:
    """Make the folder the molecule's, before anything is stored in it."""
    folder.mkdir(exist_ok=True)
    if not (folder / _IDENTITY).exists():
        write_text(folder / _IDENTITY, identity_of(record))


def owners_in(path: Path) -> Owners:
    owners: Owners = {}
    for folder in sorted(entry for entry in path.iterdir() if _MOLECULE_FOLDER.fullmatch(entry.name)):
        if (folder / _IDENTITY).exists():
            owners[folder.name] = (folder / _IDENTITY).read_text(errors="replace").strip()
        elif (folder / CALLS).exists():
            owners[folder.name] = None
    return owners


def folder_name(index: int, name: str) -> str:
    """The number keeps equal names apart, and makes any name fit for any file system."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    slug = "-".join(re.findall(r"\w+", plain))[:40]
    return f"{index + 1:04}-{slug}".rstrip("-")


def only_folder(path: Path, record: MoleculeRecord) -> Path:
    """The folder of a molecule that is to be the whole batch."""
    owners, usual = owners_in(path), folder_name(0, record.name)
    if owners not in ({}, {usual: None}) and list(owners.values()) != [identity_of(record)]:
        raise OtherWorkError(
            f"{path} holds another molecule, or this one from other positions: give each its own output"
        )
    return path / next(iter(owners), usual)


def assign_folders(
    path: Path, owners: Owners, names: list[str], identities: dict[int, str]
) -> tuple[list[str], list[str]]:
    """A folder for each line of the input, and the folders that no line takes.

    A folder goes to one line with its molecule: first to that of the same place and name, then of the same
    name, and last to any, for which it is renamed. It holds its identity, so a kill loses nothing.
    """
    usual = [folder_name(index, name) for index, name in enumerate(names)]
    found = {
        index: name
        for index, name in enumerate(usual)
        if owners.get(name, "") in (None, identities.get(index))
    }
    left = set(owners).difference(found.values())
    for key in _slug, lambda _: "":
        free = defaultdict(list)
        for name in sorted(left, reverse=True):
            free[owners[name], key(name)].append(name)
        for index, identity in sorted(identities.items()):
            if index not in found and (fitting := free[identity, key(usual[index])]):
                found[index] = fitting.pop()
        left.difference_update(found.values())

    taken, spare = {name.lower() for name in owners}, count(len(names))  # Some file systems ignore case.
    for index, name in enumerate(usual):
        if index not in found or _slug(found[index]) != _slug(name):
            while name.lower() in taken:
                name = folder_name(next(spare), names[index])
            if index in found:
                (path / found[index]).rename(path / name)
            found[index] = name
    return [found[index] for index in range(len(names))], sorted(left)


def _slug(folder: str) -> str:
    return folder.partition("-")[2]
