"""The rocking of small molecules against their neighbours, which no bonded term describes.

A molecule whose turn moves only hydrogens has a tiny moment of inertia, so water librates at up to
900 cm⁻¹. Bonds and angles do not see a turn. Mass on the vectors of the bonds to those hydrogens does.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from ..core.graphs import molecules
from .estimates import neighbours_of

HEAVIEST_HYDROGEN = 4.5  # Da, with repartitioning
LARGEST_SMALL_MOLECULE = 30  # atoms

_HYDROGEN = 1.008
_DONORS = (13.5, 19.5)
"""In Da, the range of N, O and F."""
_FEW_HEAVY_ATOMS = 3
"""So few may lie on a line, about which the hydrogens alone turn."""
_LONGEST_TO_HYDROGEN, _LONGEST_BOND = 0.165, 0.22
"""In nm. Longer ones are Urey-Bradley terms, or constraints that fix an angle."""

Pair = frozenset[int]
Rocking = Literal["libration", "tumbling"]


def is_hydrogen(mass: float) -> bool:
    return 0 < mass <= HEAVIEST_HYDROGEN


def small_molecules(masses: Sequence[float], bonds: Sequence[Sequence[int]]) -> list[list[int]]:
    """Those that have a neighbour to rock against: none, if the System is one molecule."""
    found = [atoms for atoms in molecules(len(masses), bonds) if any(masses[atom] for atom in atoms)]
    return [atoms for atoms in found if len(atoms) <= LARGEST_SMALL_MOLECULE] if len(found) > 1 else []


def rocking_bonds(
    masses: Sequence[float], lengths: Mapping[Pair, float]
) -> Iterator[tuple[tuple[int, int], Rocking]]:
    """The bonds to the hydrogens of small molecules that no frame of heavy atoms carries.

    On N, O or F, hydrogen bonds make such a hydrogen librate. Elsewhere it tumbles, far more slowly, and
    in a larger molecule the torsion of its group slows that enough.
    """
    bonds = [sorted(pair) for pair, length in lengths.items() if length < _LONGEST_BOND]
    neighbours = neighbours_of(bonds)
    for atoms in small_molecules(masses, bonds):
        hydrogens = defaultdict(list)
        for atom in (atom for atom in atoms if is_hydrogen(masses[atom]) and atom in neighbours):
            length, parent = min((lengths[frozenset((atom, other))], other) for other in neighbours[atom])
            is_dihydrogen = len(atoms) == 2 and parent < atom
            if length < _LONGEST_TO_HYDROGEN and (is_dihydrogen or not is_hydrogen(masses[parent])):
                hydrogens[parent].append(atom)
        heavy = {atom for atom in atoms if not is_hydrogen(masses[atom])}
        for parent, carried in hydrogens.items():
            excess = sum(masses[atom] - _HYDROGEN for atom in carried)  # Repartitioned, or an isotope's.
            is_donor = any(_DONORS[0] < masses[parent] + extra < _DONORS[1] for extra in (0, excess))
            if is_donor and len(heavy.intersection(neighbours[parent])) <= 1:
                yield from (((parent, atom), "libration") for atom in carried)
            elif len(heavy) <= _FEW_HEAVY_ATOMS:
                yield from (((parent, atom), "tumbling") for atom in carried)


def rigid_triangles(
    masses: Sequence[float], fixed: Mapping[Pair, float], flexible: set[int]
) -> Iterator[tuple[tuple[int, int], Rocking]]:
    """The two bonds from the heaviest atom of each rigid molecule of three atoms."""
    neighbours = neighbours_of(fixed)
    for centre, others in neighbours.items():
        molecule = sorted([centre, *others])
        if (
            len(molecule) == 3
            and centre == max(molecule, key=masses.__getitem__)
            and all(sorted([atom, *neighbours[atom]]) == molecule for atom in others)
            and flexible.isdisjoint(molecule)
        ):
            yield from (((centre, atom), "libration") for atom in others)
