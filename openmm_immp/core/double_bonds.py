"""Which bonds are double, from elements, bonds and their lengths.

A *donor* gives its lone pair. With one, an iminium, a nitrone, an azoxy group and an oxocarbenium have E and
Z isomers. An amidinium, an enaminone and an aminopyridine have rotamers, though the bond is nearly as short.
"""

from collections.abc import Callable, Mapping, Sequence

from .bond_graph import Neighbours, smallest_rings

Bond = tuple[int, int]
Lengths = Callable[[int, int], float]

_VALENCE = {6: 4, 7: 3, 8: 2, 16: 2}
_USUAL = {(6, 6): 0.134, (6, 7): 0.128, (7, 7): 0.125, (6, 8): 0.121, (7, 8): 0.122, (6, 16): 0.164}  # nm
_DONORS = {(7, 3), (8, 2), (16, 2)}
"""As (element, neighbours)."""
_LONGEST = {((6, 3), (7, 3)): 0.135, ((7, 2), (7, 3)): 0.131, ((6, 3), (8, 2)): 0.130}  # nm
_RIVALS = {(6, 3): 0.140, (6, 2): 0.140, (7, 2): 0.136, (8, 1): 1.0, (16, 1): 1.0}
"""Such a neighbour has the atom's double bond, if it is nearer than this."""
_LARGEST_AROMATIC = 7


def double_bonds(
    numbers: Sequence[int], neighbours: Neighbours, length: Lengths, longest: Mapping[Bond, float]
) -> set[Bond]:
    """Pair off the atoms that are short of neighbours, from the relatively shortest bond on.

    `longest` has the limit for each pair of atomic numbers that is wanted. The lower atom comes first.
    """

    def elements(bond: Bond) -> Bond:
        first, second = sorted(numbers[atom] for atom in bond)
        return first, second

    bonds = [(atom, other) for atom, near in enumerate(neighbours) for other in near if atom < other]
    found = {bond for bond in bonds if is_onium_bond(numbers, neighbours, length, bond)}
    lacking = [_VALENCE.get(number, 0) - len(near) for number, near in zip(numbers, neighbours, strict=True)]
    candidates = [
        bond for bond in bonds if min(lacking[atom] for atom in bond) > 0 and elements(bond) in _USUAL
    ]
    for bond in sorted(candidates, key=lambda bond: length(*bond) / _USUAL[elements(bond)]):
        if (order := min(lacking[atom] for atom in bond)) > 0:
            for atom in bond:
                lacking[atom] -= order
            if length(*bond) < longest.get(elements(bond), 0):
                found.add(bond)
    return found


def is_donor(numbers: Sequence[int], neighbours: Neighbours, atom: int) -> bool:
    return (numbers[atom], len(neighbours[atom])) in _DONORS


def is_onium_bond(
    numbers: Sequence[int], neighbours: Neighbours, length: Lengths, bond: Sequence[int]
) -> bool:
    """Whether an unsaturated atom can have its double bond only here, with a donor."""

    def kind(atom: int) -> tuple[int, int]:
        return numbers[atom], len(neighbours[atom])

    atom, donor = sorted(bond, key=lambda end: kind(end) in _DONORS)
    if (kind(atom), kind(donor)) not in _LONGEST or length(atom, donor) > _LONGEST[kind(atom), kind(donor)]:
        return False
    others = [other for other in neighbours[atom] if other != donor]
    if any(kind(other) in _DONORS or length(atom, other) < _RIVALS.get(kind(other), 0) for other in others):
        return False
    return not all(
        kind(other) in _RIVALS and smallest_rings(neighbours, (atom, other), _LARGEST_AROMATIC)
        for other in others
    )


def is_only_drawn_double(numbers: Sequence[int], neighbours: Neighbours, bond: Sequence[int]) -> bool:
    """Whether a Lewis structure's double bond turns: one of the like bonds of an amidinium, or an ylide's."""
    atom, donor = sorted(bond, key=lambda end: is_donor(numbers, neighbours, end))
    donors = [other for other in neighbours[atom] if is_donor(numbers, neighbours, other)]
    is_ylide = any(numbers[end] > 10 and len(neighbours[end]) > 2 for end in bond)
    return is_ylide or (donor in donors and len(donors) > 1)
