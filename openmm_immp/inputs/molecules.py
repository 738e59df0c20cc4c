"""A small molecule from SDF, MOL2, XYZ or PDB: its elements, bonds, charge and spin, by way of RDKit."""

import re
import warnings
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from openmm import app

from ..extras import require
from .options import Source
from .structures import Structure
from .text import parsing

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_XYZ_ATOM = re.compile(rf"\s*([A-Za-z]{{1,2}}|\d{{1,3}})\d*\s+({_NUMBER})\s+({_NUMBER})\s+({_NUMBER})(\s.*)?")
_SDF_COUNTS = re.compile(r"^[ \d]{6}.*V[23]000\s*$", re.MULTILINE)
_LEWIS_TRIALS = 100_000
_BENT = 0.6
"""The length of the sum of two unit vectors at 145°."""
_PYRAMIDAL = 0.6
"""The triple product of three unit vectors is 0 in a plane and 0.77 in a tetrahedron."""


@dataclass(frozen=True, eq=False)
class Molecule:
    structure: Structure
    charge: int
    spin: int
    """The number of unpaired electrons."""


def molecule_format(text: str) -> str | None:
    """ "MOL2", "SDF" or "XYZ", if the text is one of these."""
    if re.search(r"^\s*@<TRIPOS>", text, re.MULTILINE):
        return "MOL2"
    if _SDF_COUNTS.search(text):
        return "SDF"
    count, *rest = [line for line in text[:10_000].split("\n") if line.strip()][:3] or [""]
    return "XYZ" if count.strip().isdigit() and any(map(_XYZ_ATOM.fullmatch, rest)) else None


def read_molecule(source: Source, text: str, path: Path) -> Molecule:
    """The first molecule of the file. --charge and --spin take the place of what it says."""
    kind = molecule_format(text)
    rdkit = require("rdkit", "rdkit", f"reading {kind} files")
    with rdkit.rdBase.BlockLogs():
        if kind == "SDF":
            mol = _read_sdf(text, path)
            charge = sum(atom.GetFormalCharge() for atom in mol.GetAtoms())
            spin = sum(atom.GetNumRadicalElectrons() for atom in mol.GetAtoms())
            if source.charge is not None and source.charge != charge:
                charge, spin = source.charge, 0
            return _checked(mol, charge, spin if source.spin is None else source.spin, path)
        with parsing(path, f"an {kind} file"):
            mol, stated_charge = _read_mol2(text) if kind == "MOL2" else _read_xyz(text)
        return _perceived(mol, source, stated_charge, path)


def molecule_of(source: Source, structure: Structure, path: Path) -> Molecule:
    """A molecule from a PDB or mmCIF file. It keeps its names and residues, and gets the bonds it lacks."""
    rdkit = require("rdkit", "rdkit", "--potential")
    topology = structure.topology
    atoms = list(topology.atoms())
    for atom in atoms:
        if atom.element is None:
            raise ValueError(f"atom {atom.name} of {path} has no element, which --potential needs")
    with rdkit.rdBase.BlockLogs():
        mol = _connected(_bare([atom.element.symbol for atom in atoms], 10 * structure.positions))
        found = _perceived(mol, source, None, path)
    listed = {frozenset((first.index, second.index)) for first, second in topology.bonds()}
    for bond in found.structure.topology.bonds():
        if frozenset((bond[0].index, bond[1].index)) not in listed:
            topology.addBond(atoms[bond[0].index], atoms[bond[1].index], order=bond.order)
    return Molecule(structure, found.charge, found.spin)


def _read_sdf(text: str, path: Path) -> Any:
    """With all hydrogens and in three dimensions, since the file's bond orders settle both."""
    from rdkit import Chem
    from rdkit.Chem import rdDistGeom

    counts = _SDF_COUNTS.search(text)
    assert counts is not None
    table, end, rest = text[counts.start() :].partition("M  END")
    if not end:
        raise ValueError(f"{path} is truncated: its first molecule has no line M  END")
    if _SDF_COUNTS.search(rest):
        warnings.warn(f"{path} holds several molecules, and the first is taken", stacklevel=1)
    # The three lines of the header may be blank, so it is written anew.
    dimension = "3D" if re.search(r"^.{20}3D", text[: counts.start()], re.MULTILINE) else "2D"
    lines = ["", f"{dimension:>22}", "", *filter(str.strip, table.split("\n")), end, ""]
    with parsing(path, "an SDF file"):
        unchecked = Chem.MolFromMolBlock("\n".join(lines), sanitize=False, removeHs=False)
        if unchecked is None or not unchecked.GetNumAtoms():
            raise ValueError("its table of atoms and bonds is not whole")
    if problems := Chem.DetectChemistryProblems(unchecked):
        raise ValueError(f"{path} is no valid molecule: {problems[0].Message()}")
    drawn = Chem.MolFromMolBlock("\n".join(lines), removeHs=False)
    mol = Chem.AddHs(drawn, addCoords=True)
    if added := mol.GetNumAtoms() - drawn.GetNumAtoms():
        warnings.warn(f"{path} lacks {added} hydrogens, which RDKit has added", stacklevel=1)
    points = drawn.GetConformer().GetPositions()
    if not points[:, 2].any() and (dimension == "2D" or _has_tetrahedral_atom(drawn) or not points.any()):
        if rdDistGeom.EmbedMolecule(mol, randomSeed=1) < 0:
            raise ValueError(f"{path} is a flat drawing, and RDKit finds no conformer: give one in 3D")
        warnings.warn(f"{path} is a flat drawing, so the run starts from a conformer by RDKit", stacklevel=1)
    return mol


def _has_tetrahedral_atom(mol: Any) -> bool:
    return any(atom.GetSymbol() == "C" and atom.GetDegree() == 4 for atom in mol.GetAtoms())


def _read_mol2(text: str) -> tuple[Any, int | None]:
    """The atoms and bonds, and the sum of the partial charges. RDKit's own reader refuses GAFF's types."""
    from rdkit import Chem

    sections: dict[str, list[list[str]]] = {}
    for block in re.split(r"^\s*@<TRIPOS>", text, flags=re.MULTILINE)[1:]:
        name, *rows = [line.split() for line in block.split("\n") if line.strip() and line[0] != "#"]
        if name[0] in sections:
            warnings.warn("the MOL2 file holds several molecules, and the first is taken", stacklevel=1)
            break
        sections[name[0]] = rows
    atoms, bonds = sections["ATOM"], sections.get("BOND", [])
    counts = [row[:2] for row in sections["MOLECULE"][:2] if all(map(str.isdigit, row))]
    if not counts or list(map(int, counts[-1])) != [len(atoms), len(bonds)][: len(counts[-1])]:
        raise ValueError(f"its {len(atoms)} atoms and {len(bonds)} bonds are not what its header says")
    if any(len(row) < 6 for row in atoms) or any(len(row) < 4 for row in bonds):
        raise ValueError("a line is cut short")
    mol = _bare([_element_of_type(row[5]) for row in atoms], [list(map(float, row[2:5])) for row in atoms])
    index = {row[0]: number for number, row in enumerate(atoms)}
    for _, first, second, kind, *_ in bonds:
        if kind != "nc":
            mol.AddBond(index[first], index[second], Chem.BondType.SINGLE)
    total = sum(float(row[8]) for row in atoms if len(row) > 8)
    return mol if bonds else _connected(mol), round(total) if abs(total - round(total)) < 0.1 else None


def _element_of_type(atom_type: str) -> str:
    """SYBYL's types are an element and a suffix, as in C.ar. GAFF's are in lower case, as in ca."""
    if atom_type.islower():
        return atom_type if atom_type in ("cl", "br") else atom_type[0]
    if atom_type.isupper() and "." not in atom_type and len(atom_type) > 1 and atom_type not in ("CL", "BR"):
        raise ValueError(f"the element of the atom type {atom_type} is in doubt: use SYBYL or GAFF types")
    return atom_type.partition(".")[0]


def _read_xyz(text: str) -> tuple[Any, int | None]:
    """The first frame, and the charge if its comment has one, as in charge=-1."""
    first, *lines = [line for line in text.split("\n") if line.strip()]
    comment = "" if _XYZ_ATOM.fullmatch(lines[0]) else lines.pop(0)
    if re.search(r"\bLattice\s*=", comment, re.IGNORECASE):
        warnings.warn("the Lattice of the XYZ file is left out: the molecule is in vacuum", stacklevel=1)
    count = int(first)
    rows = [match for match in map(_XYZ_ATOM.fullmatch, lines[:count]) if match]
    if len(rows) < count or not count or any(map(_XYZ_ATOM.fullmatch, lines[count : count + 1])):
        raise ValueError(f"it does not hold the {count} atoms that its first line says")
    points = [[float(value.lower().replace("d", "e")) for value in row.groups()[1:4]] for row in rows]
    charge = re.search(r"\bcharge\s*[=:]\s*\"?([-+]?\d+)(?!\.\d*[1-9])", comment, re.IGNORECASE)
    return _connected(_bare([row[1] for row in rows], points)), int(charge[1]) if charge else None


def _bare(elements: list[str], angstroms: Any) -> Any:
    """Atoms with no bonds. An element is a symbol or an atomic number."""
    from rdkit import Chem

    mol = Chem.RWMol()
    for name in elements:
        try:
            number = int(name) if name.isdigit() else app.Element.getBySymbol(name).atomic_number
            app.Element.getByAtomicNumber(number)
        except KeyError:
            raise ValueError(f"{name} is no element") from None
        atom = Chem.Atom(number)
        atom.SetNoImplicit(True)
        mol.AddAtom(atom)
    conformer = Chem.Conformer(len(elements))
    conformer.SetPositions(np.array(angstroms, float))
    mol.AddConformer(conformer)
    return mol


def _connected(mol: Any) -> Any:
    from rdkit.Chem import rdDetermineBonds

    rdDetermineBonds.DetermineConnectivity(mol)
    return mol


def _perceived(mol: Any, source: Source, stated_charge: int | None, path: Path) -> Molecule:
    """Find the bond orders. Unless the user vouches for the electrons, an odd molecule is refused."""
    from rdkit import Chem
    from rdkit.Chem import rdDetermineBonds

    charge = (stated_charge or 0) if source.charge is None else source.charge
    vouched = source.charge is not None or source.spin is not None
    advice = "If it is whole, give its --charge, and --spin for a radical"
    for atom in () if vouched else mol.GetAtoms():
        if _lacks_a_neighbour(atom):
            raise ValueError(f"{path} seems to lack hydrogens, as on atom {atom.GetIdx() + 1}. {advice}")
    lewis = Chem.Mol(mol)
    try:
        rdDetermineBonds.DetermineBondOrders(lewis, charge=charge, maxIterations=_LEWIS_TRIALS)
        found = not any(atom.GetNumRadicalElectrons() for atom in lewis.GetAtoms())
    except (ValueError, RuntimeError, IndexError):
        found = False
    if not found and not vouched and not stated_charge:
        raise ValueError(f"{path} is no neutral molecule with a closed shell, or lacks hydrogens. {advice}")
    return _checked(lewis if found else mol, charge, source.spin or 0, path, has_orders=found)


def _lacks_a_neighbour(atom: Any) -> bool:
    """A whole carbon is flat if it has three neighbours, and straight if it has two."""
    if atom.GetSymbol() != "C" or atom.GetDegree() > 3:
        return False
    conformer = atom.GetOwningMol().GetConformer()
    centre = conformer.GetAtomPosition(atom.GetIdx())
    bonds = np.array(
        [list(conformer.GetAtomPosition(other.GetIdx()) - centre) for other in atom.GetNeighbors()]
    )
    if len(bonds) < 2:
        return True
    directions = bonds / np.linalg.norm(bonds, axis=1, keepdims=True)
    if len(bonds) == 2:
        return bool(np.linalg.norm(directions.sum(axis=0)) > _BENT)
    return bool(abs(np.linalg.det(directions)) > _PYRAMIDAL)


def _checked(mol: Any, charge: int, spin: int, path: Path, has_orders: bool = True) -> Molecule:
    from rdkit import Chem

    if dummies := [atom.GetIdx() + 1 for atom in mol.GetAtoms() if not atom.GetAtomicNum()]:
        raise ValueError(f"atom {dummies[0]} of {path} is a placeholder, with no element")
    electrons = sum(atom.GetAtomicNum() for atom in mol.GetAtoms()) - charge
    if not 0 <= spin <= electrons or (electrons - spin) % 2:
        raise ValueError(
            f"with charge {charge}, {path} has {electrons} electrons, of which {spin} cannot be unpaired: "
            "give --charge, or --spin (the number of unpaired electrons, one less than the multiplicity)"
        )
    if (fragments := len(Chem.GetMolFrags(mol))) > 1:
        warnings.warn(f"{path} holds {fragments} unbonded parts, which may drift apart", stacklevel=1)
    if has_orders:
        Chem.Kekulize(mol)
    positions = mol.GetConformer().GetPositions() / 10
    return Molecule(Structure(_topology(mol, has_orders), positions), charge, spin)


def _topology(mol: Any, has_orders: bool) -> app.Topology:
    """One residue, whose atoms are named by element and number, as in C1, C2 and O1."""
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    seen: Counter[str] = Counter()
    atoms = []
    for atom in mol.GetAtoms():
        element = app.Element.getByAtomicNumber(atom.GetAtomicNum())
        seen[element.symbol] += 1
        atoms.append(topology.addAtom(f"{element.symbol}{seen[element.symbol]}", element, residue))
    for bond in mol.GetBonds():
        order = int(bond.GetBondTypeAsDouble()) if has_orders else None
        topology.addBond(atoms[bond.GetBeginAtomIdx()], atoms[bond.GetEndAtomIdx()], order=order or None)
    return topology
