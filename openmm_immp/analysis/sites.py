"""The places at which a molecule changes its conformation: rotatable bonds, and residues' backbones."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .bonds import Bonding
from .graph import molecules_of

MAX_ANGLES = 1000
"""At most this many torsions are followed. Copies of a molecule are left out first, and then sites."""


@dataclass(frozen=True, eq=False)
class Site:
    """One rotatable bond, or the φ and ψ of one residue, in all the copies of a molecule."""

    kind: Literal["backbone", "side chain", "bond"]
    label: str
    """Holds names from the user's files."""
    molecule: int
    """Numbers the different molecules. Identical ones share their number."""
    atoms: NDArray[np.int64]
    """An array (copies, torsions, 4). A backbone has two torsions, and a bond has one."""
    bond: tuple[int, ...] = ()
    """The two atoms of the bond that turns, in the first copy."""
    staggered: bool = False
    """Whether both ends are tetrahedral, so that the wells are gauche and trans."""
    period: float = math.tau
    """π if half a turn changes nothing, as for a phenyl group."""


def find_sites(frame: Any) -> tuple[list[Site], int]:
    """The sites to follow, from the first frame of an mdtraj Trajectory, and how many are left out.

    A peptide has its backbone and its side chains' χ angles. Any other molecule has its rotatable bonds.
    """
    bonding = Bonding(frame)
    species = _species(bonding)
    chis = _chi_torsions(frame.topology)
    sites = []
    for number, copies in enumerate(species):
        found = list(_backbones(bonding, copies[0], number))
        if found:
            found += _side_chains(bonding, copies[0], number, chis)
        else:
            found += _bonds(bonding, copies[0], number, len(species) > 1)
        sites += [replace(site, atoms=copies[:, np.searchsorted(copies[0], site.atoms[0])]) for site in found]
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
    angles = mdtraj.compute_dihedrals(frames, np.concatenate(torsions), periodic=False)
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


def _backbones(bonding: Bonding, molecule: NDArray[np.int64], number: int) -> Iterator[Site]:
    atoms = bonding.atoms

    def bonded(index: int, name: str, same_residue: bool) -> list[int]:
        return [
            other
            for other in bonding.neighbours[index]
            if atoms[other].name == name and (atoms[other].residue is atoms[index].residue) == same_residue
        ]

    paths = [
        (before, nitrogen, alpha, carbon, after)
        for alpha in molecule
        if atoms[alpha].name == "CA"
        for nitrogen in bonded(alpha, "N", True)
        for carbon in bonded(alpha, "C", True)
        for before in bonded(nitrogen, "C", False)
        for after in bonded(carbon, "N", False)
    ]
    for path in paths:
        label = _residue_label(atoms[path[2]].residue)
        yield Site("backbone", label, number, np.array([[path[:4], path[1:]]]))


def _chi_torsions(topology: Any) -> dict[int, list[tuple[int, list[int]]]]:
    """The number and the atoms of each χ angle, under the index of its first atom."""
    from mdtraj.geometry import dihedral

    finders = dihedral.indices_chi1, dihedral.indices_chi2, dihedral.indices_chi3, dihedral.indices_chi4
    found = defaultdict(list)
    if any(atom.name == "CB" for atom in topology.atoms):
        for order, finder in enumerate(finders, 1):
            for torsion in finder(topology).tolist():
                found[torsion[0]].append((order, torsion))
    return found


def _side_chains(
    bonding: Bonding, molecule: NDArray[np.int64], number: int, chis: dict[int, list[tuple[int, list[int]]]]
) -> Iterator[Site]:
    for atom in molecule:
        for order, torsion in chis.get(atom, ()):
            bond = torsion[1], torsion[2]
            if bond[1] in bonding.neighbours[bond[0]] and bonding.is_rotatable(*bond):
                label = f"{_residue_label(bonding.atoms[atom].residue)} χ{order}"
                staggered, period = bonding.is_staggered(*bond), math.tau / bonding.symmetry(*bond)
                yield Site("side chain", label, number, np.array([[torsion]]), bond, staggered, period)


def _bonds(bonding: Bonding, molecule: NDArray[np.int64], number: int, in_mixture: bool) -> Iterator[Site]:
    names = {atom: bonding.atoms[atom].name for atom in molecule if bonding.elements[atom] > 1}
    if len(set(names.values())) < len(names):
        names = {atom: f"{bonding.atoms[atom].element.symbol}{atom + 1}" for atom in names}
    bonds = [
        (second, third)
        for second in molecule
        for third in bonding.neighbours[second]
        if second < third and bonding.is_rotatable(second, third)
    ]
    for bond, (torsion, period) in zip(bonds, _distinct_torsions(bonding, bonds), strict=True):
        prefix = f"{_residue_label(bonding.atoms[bond[0]].residue)}: " if in_mixture else ""
        first, second, third, fourth = (names[atom] for atom in torsion)
        label = f"{prefix}{first}–{second}{'–' if tuple(torsion[1:3]) == bond else '…'}{third}–{fourth}"
        yield Site("bond", label, number, np.array([[torsion]]), bond, bonding.is_staggered(*bond), period)


def _distinct_torsions(bonding: Bonding, bonds: list[tuple[int, int]]) -> Iterator[tuple[list[int], float]]:
    """A torsion and its period for each bond, such that flipping a symmetric group changes none.

    A para-substituted ring flips about both of its bonds at once, and half a turn of just one gives another
    conformer. So its second bond is measured across the ring, against the substituent on the first.
    """
    groups = defaultdict(list)
    for bond in bonds:
        for end in bond, bond[::-1]:
            groups[bonding.ring_system(end[0])].append(end)
    flips = [
        ends
        for ends in groups.values()
        if len(ends) <= 2 and all(bonding.end_symmetry(*end) == 2 for end in ends)
    ]
    twofold = {end for ends in flips for end in ends}
    across = {ends[1]: ends[0][::-1] for ends in flips if len(ends) == 2}
    for bond in bonds:
        near, far = (across.get(end, end) for end in (bond, bond[::-1]))
        torsion = [bonding.leading_substituent(*near), near[0], far[0], bonding.leading_substituent(*far)]
        yield torsion, math.pi if {near, far} & twofold else math.tau


def _residue_label(residue: Any) -> str:
    """Such as ALA 2. Past the first chain, the chain is named too, as in ALA B:2."""
    chain = residue.chain
    prefix = f"{chain.chain_id or chain.index + 1}:" if chain.index else ""
    return f"{residue.name} {prefix}{residue.resSeq}"
