"""From a structural formula to a whole molecule: its hydrogens, a conformer, and what it leaves open."""

from typing import Any, NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ..potentials import SmallMolecule
from .electrons import Electrons, protons_of
from .lewis import lewis_structure
from .perception import bare, check_size, finished
from .stereo import Undecided, undecided_stereo

_OVERLAP_ANGSTROM = 1.1
_GAP_ANGSTROM = 2.8
_SLIDE_ANGSTROM = 0.2


class Built(NamedTuple):
    molecule: SmallMolecule
    has_pose: bool = True
    undecided: tuple[Undecided, ...] = ()


def from_formula(
    drawn: Any,
    asked: Electrons,
    label: str,
    notes: list[str],
    *,
    from_table: bool = False,
    singlets: int = 0,
    written: Any = None,
) -> Built:
    """Complete an RDKit Mol, which need not be sanitized.

    `from_table` is for SDF, where a free valence may be a hydrogen left out, or a charge or radical that
    only `asked` tells of. `singlets` counts the atoms whose two free electrons are paired.
    `written` is for SMILES: see `undecided_stereo`.
    """
    from rdkit import Chem

    check_size(drawn.GetNumAtoms(), label)
    if not drawn.GetNumAtoms():
        raise ValueError(f"{label} has no atoms")
    if dummies := [atom.GetIdx() + 1 for atom in drawn.GetAtoms() if not atom.GetAtomicNum()]:
        raise ValueError(f"atom {dummies[0]} of {label} is a placeholder, with no element")
    if problems := Chem.DetectChemistryProblems(drawn):
        lewis = _relabelled(drawn, asked.charge) if from_table and asked.charge is not None else None
        if lewis is None or not _has_pose(drawn):
            advice = ". If it only lacks its formal charges, give --charge" if from_table else ""
            raise ValueError(f"{label} is no valid molecule: {problems[0].Message()}{advice}")
        drawn = lewis
    Chem.SanitizeMol(drawn)
    radicals = sum(atom.GetNumRadicalElectrons() for atom in drawn.GetAtoms())
    own = Electrons(Chem.GetFormalCharge(drawn), radicals - 2 * singlets)
    charge, spin = (value or 0 for value in asked.over(own))
    missing = sum(atom.GetNumImplicitHs() for atom in drawn.GetAtoms())
    if from_table and missing and _is_whole(drawn, missing, asked, own):
        notes.append(f"is taken as whole with charge {charge} and spin {spin}, so no hydrogen is added")
        for atom in drawn.GetAtoms():
            atom.SetNoImplicit(True)
        Chem.SanitizeMol(drawn)
        drawn = (None if spin else _relabelled(drawn, charge)) or drawn
    elif charge != own.charge and asked.spin is None and missing:
        raise ValueError(
            f"the formal charges of {label} add up to {own.charge}, not {charge}, so its hydrogens are in "
            "doubt: write the charges into it. To keep all its hydrogens, give --spin too"
        )
    mol = Chem.AddHs(drawn, addCoords=bool(drawn.GetNumConformers()))
    check_size(mol.GetNumAtoms(), label)
    if from_table and (added := mol.GetNumAtoms() - drawn.GetNumAtoms()):
        notes.append(f"lacks {added} hydrogens, which RDKit has added")
    has_pose = _has_pose(drawn)
    undecided = () if has_pose else undecided_stereo(mol, written)
    if not has_pose:
        _embed(mol, label)
        if from_table:
            notes.append("is a flat drawing, so the run starts from a conformer by RDKit")
    if _set_parts_apart(mol, _OVERLAP_ANGSTROM if has_pose else _GAP_ANGSTROM) and has_pose:
        notes.append("has parts on top of each other, which were moved apart")
        has_pose = False
    molecule = finished(mol, charge, spin, label, notes, has_orders=True)
    return Built(molecule, has_pose, undecided)


def _is_whole(drawn: Any, missing: int, asked: Electrons, own: Electrons) -> bool:
    """Whether the charge and spin that were asked for explain the free valences."""
    charge, spin = (value or 0 for value in asked.over(own))
    if not asked.any or (protons_of(drawn) - charge - spin) % 2:
        return False
    hydrogens = [atom for atom in drawn.GetAtoms() if atom.GetAtomicNum() == 1]
    explained = abs(charge - (own.charge or 0)) + abs(spin - (own.spin or 0))
    if missing <= explained:
        return bool(hydrogens or missing % 2 or _has_pose(drawn))
    if not any(other.GetAtomicNum() == 6 for atom in hydrogens for other in atom.GetNeighbors()):
        return False  # Many files list no hydrogens, or only the polar ones.
    is_carbene = asked.spin == 0 and missing == 2 == max(atom.GetNumImplicitHs() for atom in drawn.GetAtoms())
    on_carbon = sum(atom.GetNumImplicitHs() for atom in drawn.GetAtoms() if atom.GetAtomicNum() == 6)
    return is_carbene or (on_carbon <= explained and (spin > 0 or _relabelled(drawn, charge) is not None))


def _relabelled(drawn: Any, charge: int) -> Any:
    """The same atoms and bonds with the formal charges and orders that fit this charge, or None."""
    if not _has_pose(drawn):
        return None
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in drawn.GetBonds()]
    symbols = [atom.GetSymbol() for atom in drawn.GetAtoms()]
    return lewis_structure(bare(symbols, drawn.GetConformer().GetPositions(), bonds), charge)


def _has_pose(mol: Any) -> bool:
    """Some drawings call themselves 3D, and some molecules are flat."""
    if not mol.GetNumConformers():
        return False
    points = mol.GetConformer().GetPositions()
    if np.ptp(points[:, 2]):
        return True
    mol.UpdatePropertyCache(strict=False)
    tetrahedral = any(atom.GetTotalDegree() > 3 for atom in mol.GetAtoms())
    return mol.GetConformer().Is3D() and points.any() and not tetrahedral


def _embed(mol: Any, label: str) -> None:
    from rdkit.Chem import rdDistGeom

    for at_random, attempts in (False, 0), (True, 50):
        if rdDistGeom.EmbedMolecule(mol, maxAttempts=attempts, randomSeed=1, useRandomCoords=at_random) >= 0:
            return
    raise ValueError(f"RDKit finds no conformer of {label}: check its stereocentres, or give it in 3D")


def _set_parts_apart(mol: Any, closest: float) -> bool:
    """RDKit centres every part on the origin. Slide each one that is this close until it is clear."""
    from rdkit import Chem

    points = mol.GetConformer().GetPositions()
    placed, *parts = sorted(map(list, Chem.GetMolFrags(mol)), key=len, reverse=True)
    rng, moved = np.random.default_rng(0), False
    for part in parts:
        tree, direction = KDTree(points[placed]), rng.normal(size=3)
        if tree.query(points[part])[0].min() < closest:
            moved = True
            while tree.query(points[part])[0].min() < _GAP_ANGSTROM:
                points[part] += _SLIDE_ANGSTROM * direction / np.linalg.norm(direction)
        placed += part
    mol.GetConformer().SetPositions(points)
    return moved
