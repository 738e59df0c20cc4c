"""Finding the sites of a system from its elements and bonds, and measuring them."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.bond_graph import molecules_of
from ..core.double_bonds import Bond
from .bonds import MAX_STRAINED_RING, Bonding
from .residues import backbone_paths, chi_torsions, residue_label
from .rings import flexible_rings, is_bridgehead
from .site import Image, Site
from .symmetry import BondGraph, with_images

MAX_ANGLES = 1500
"""At most this many torsions are followed. Copies of a molecule are left out first, and then sites."""


def find_sites(frames: Any, held: Collection[Bond] | None = None) -> tuple[list[Site], int]:
    """The sites to follow, from the first frames of an mdtraj Trajectory, and how many are left out.

    A reflection counts as a symmetry only if no molecule is chiral: beside a protein, the mirror images of
    a ligand's conformer differ. A peptide has no symmetry but the half turns of its side chains.
    """
    bonding = Bonding(frames, held)
    species = _species(bonding)
    chis = chi_torsions(frames.topology)
    finders = [
        _Finder(bonding, copies[0].tolist(), number, len(species) > 1)
        for number, copies in enumerate(species)
    ]
    found = [finder.sites(chis) for finder in finders]
    skeletons = [
        None if finder.backbones else BondGraph(bonding, copies, own)
        for finder, copies, own in zip(finders, species, found, strict=True)
    ]
    groups = [skeleton.symmetries() if skeleton else [] for skeleton in skeletons]
    achiral = all(any(symmetry.sign < 0 for symmetry in group) for group in groups)
    sites = []
    for copies, own, skeleton, group in zip(species, found, skeletons, groups, strict=True):
        allowed = [symmetry for symmetry in group if achiral or symmetry.sign > 0]
        for site in own:
            site = replace(with_images(site, allowed), renumber=skeleton.renumber) if skeleton else site
            sites.append(replace(site, atoms=copies[:, np.searchsorted(copies[0], site.atoms[0])]))
    widths = np.cumsum([site.atoms.shape[1] for site in sites], dtype=int)
    kept = sites[: np.searchsorted(widths, MAX_ANGLES, "right")]
    most_copies = max(1, MAX_ANGLES // widths.max(initial=1))
    return [replace(site, atoms=site.atoms[:most_copies]) for site in kept], len(sites) - len(kept)


def measure_sites(sites: list[Site], frames: Any) -> list[NDArray[np.float32]]:
    """For each site, its angles in radians as an array (frames, copies, torsions)."""
    import mdtraj

    if not sites:
        return []
    torsions = [site.atoms.reshape(-1, 4) for site in sites]
    positions = frames.xyz.copy()
    for renumber in {site.renumber for site in sites if site.renumber}:
        renumber(positions)
    angles = mdtraj.compute_dihedrals(
        mdtraj.Trajectory(positions, None), np.concatenate(torsions), periodic=False
    )
    columns = np.split(angles, np.cumsum([len(atoms) for atoms in torsions])[:-1], axis=1)
    return [part.reshape(-1, *site.atoms.shape[:2]) for site, part in zip(sites, columns, strict=True)]


def _species(bonding: Bonding) -> list[NDArray[np.int64]]:
    """The atoms of each different molecule that is large enough for a torsion, as (copies, atoms)."""
    copies = defaultdict(list)
    for molecule in molecules_of(bonding.neighbours):
        if len(molecule) >= 4:
            place = {atom: position for position, atom in enumerate(molecule)}
            formula = tuple(
                (
                    bonding.elements[atom],
                    bonding.atoms[atom].residue.name,
                    *(place[other] for other in bonding.neighbours[atom]),
                )
                for atom in molecule
            )
            copies[formula].append(molecule)
    return [np.array(molecules, np.int64) for molecules in copies.values()]


class _Finder:
    """Finds the sites of one molecule."""

    def __init__(self, bonding: Bonding, molecule: list[int], number: int, in_mixture: bool) -> None:
        self.bonding, self.molecule, self.number = bonding, molecule, number
        self.backbones = list(backbone_paths(bonding, molecule))
        self._names_residues = in_mixture or bool(self.backbones)
        self._names = {atom: bonding.atoms[atom].name for atom in molecule}
        heavy = [name for atom, name in self._names.items() if bonding.elements[atom] > 1]
        if len(set(heavy)) < len(heavy) and not self.backbones:
            self._names = {atom: f"{bonding.atoms[atom].element.symbol}{atom + 1}" for atom in molecule}

    def sites(self, chis: dict[frozenset[int], tuple[int, list[int]]]) -> list[Site]:
        bonding = self.bonding
        in_backbone = {frozenset(path[start : start + 2]) for path in self.backbones for start in (1, 2)}
        bonds = [
            (first, second)
            for first in self.molecule
            for second in bonding.neighbours[first]
            if first < second
            and frozenset((first, second)) not in in_backbone
            and bonding.is_rotatable(first, second)
        ]
        turning = [self._amide(*bond) or self._amide(*bond[::-1]) or self._bond(bond, chis) for bond in bonds]
        return [*map(self._backbone, self.backbones), *turning, *self._rings(), *self._amines()]

    def _backbone(self, path: tuple[int, ...]) -> Site:
        site = self._site("backbone", self._residue(path[2]), [path[:4], path[1:]])
        return replace(site, locked=self.bonding.ring_size(*path[1:3]) <= 6)  # Proline has no αL.

    def _bond(self, bond: tuple[int, int], chis: dict[frozenset[int], tuple[int, list[int]]]) -> Site:
        bonding = self.bonding
        torsion = [bonding.leading_substituent(*bond), *bond, bonding.leading_substituent(*bond[::-1])]
        label, staggered = self._label(torsion), bonding.is_staggered(*bond)
        if not self.backbones:
            return self._site("bond", label, [torsion], bond=bond, staggered=staggered)
        if frozenset(bond) in chis:
            order, torsion = chis[frozenset(bond)]
            label = f"{self._residue(bond[0])} χ{order}"
        period = math.tau / bonding.symmetry(*bond)
        return self._site("side chain", label, [torsion], bond=bond, staggered=staggered, period=period)

    def _amide(self, carbon: int, across: int) -> Site | None:
        """Measured as ω is, so that the common form of a secondary amide, an ester or an acid is trans."""
        bonding = self.bonding
        oxygen = bonding.carbonyl_oxygen(carbon, across)
        if oxygen is None:
            return None
        (before,) = set(bonding.neighbours[carbon]) - {oxygen, across}
        carried = bonding.heavy_substituents(across, carbon)
        alphas = [atom for atom in carried if self.backbones and self._names[atom] == "CA"]
        torsion = [
            before,
            carbon,
            across,
            alphas[0] if alphas else bonding.leading_substituent(across, carbon),
        ]
        is_peptide = self.backbones and (self._names[carbon], self._names[across]) == ("C", "N")
        return self._site(
            "amide",
            f"{self._residue(across)} ω" if is_peptide else self._label(torsion),
            [torsion],
            bond=(carbon, across),
            locked=bool(self.backbones) and bonding.end_symmetry(across, carbon) == 2,
            mostly_trans=bool(self.backbones)
            and len(carried) <= 1
            and bonding.ring_size(carbon, across) > MAX_STRAINED_RING,
        )

    def _rings(self) -> Iterator[Site]:
        for ring in flexible_rings(self.bonding, set(self.molecule)):
            atoms = ring.atoms
            site = self._site(
                "ring",
                f"{self._residue(atoms[0])} ring" if self.backbones else self._label(atoms, "ring "),
                [(atoms * 2)[start : start + 4] for start in range(len(atoms))],
                bond=atoms,
                staggered=ring.has_chairs,
                locked=ring.locked,
                names=tuple(self._names[atom] for atom in atoms),
            )
            if ring.substituent is not None:
                places = ("eq", "ax") if ring.equatorial_if_positive else ("ax", "eq")
                first, second = (f"chair({self._names[ring.substituent]} {place})" for place in places)
                site = replace(site, chairs=(first, second))
            yield site

    def _amines(self) -> Iterator[Site]:
        """Tertiary amines. The sign of the improper torsion tells on which side the lone pair is."""
        bonding = self.bonding
        for atom in () if self.backbones else filter(bonding.is_amine, self.molecule):
            if len(bonding.heavy_substituents(atom, atom)) == 3 and not is_bridgehead(bonding, atom):
                yield self._site("amine", self._label([atom], "amine "), [(atom, *bonding.neighbours[atom])])

    def _site(self, kind: Any, label: str, torsions: Sequence[Sequence[int]], **traits: Any) -> Site:
        itself = Image(tuple(range(len(torsions))))
        return Site(kind, label, self.number, np.array([torsions]), images=(itself,), **traits)

    def _label(self, atoms: Sequence[int], word: str = "") -> str:
        prefix = f"{self._residue(atoms[len(atoms) // 2])}: " if self._names_residues else ""
        return prefix + word + "–".join(self._names[atom] for atom in atoms)

    def _residue(self, atom: int) -> str:
        return residue_label(self.bonding.atoms[atom].residue)
