"""Stiffness estimated from elements and bonds, where there is no bonded term to read.

The figures are round values of the size found in biomolecular force fields. They need only be right
within a factor of two or so: a penalty changes how fast a run samples, never what it samples.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import Any

from .term import Term, along_axes

BOND = 3.5e5  # kJ/mol/nm²
LIGAND = 3e4  # kJ/mol/nm², across the bond from an atom of unknown shape
ANGLE = 500.0  # kJ/mol/rad², as are the rest
SINGLE_BOND_TORSION = 60.0
"""Shared between all torsions about the bond."""
DOUBLE_BOND_TORSION = 200.0
IMPROPER = 80.0
HYDROGEN_LENGTH, MULTIPLE_LENGTH, SINGLE_LENGTH = 0.107, 0.119, 0.146  # nm, of the bonds at a straight angle

_KNOWN_SHAPES = frozenset(["B", "C", "N", "O", "Si", "P", "S", "Se"])
_NONMETALS = _KNOWN_SHAPES | {"H", "D", "F", "Cl", "Br", "I"}
_VALENCES = {"C": 4, "N": 3, "O": 2, "S": 2}

Neighbours = dict[int, list[int]]


def neighbours_of(bonds: Iterable[Iterable[int]]) -> Neighbours:
    neighbours = defaultdict(set)
    for i, j in bonds:
        neighbours[i].add(j)
        neighbours[j].add(i)
    return {atom: sorted(others) for atom, others in sorted(neighbours.items())}


def _in_small_ring(atom: int, neighbours: Neighbours) -> bool:
    """Whether an atom with two neighbours lies in a ring of up to six, which bends it."""
    first, last = neighbours[atom]
    reached = {first}
    for _ in range(4):
        reached |= {other for each in reached for other in neighbours[each] if other != atom}
    return last in reached


def terms_at_centre(centre: int, others: list[int]) -> Iterator[Term]:
    """The angles at an atom, and an improper torsion if it has three neighbours."""
    for i, k in combinations(others, 2):
        yield Term("angle", (i, centre, k), ANGLE)
    if len(others) == 3:
        yield Term("torsion", (others[0], others[1], centre, others[2]), IMPROPER)


def covalent_bonds(topology: Any) -> list[tuple[int, int]]:
    """The bonds of an OpenMM Topology between atoms that have an element."""
    return [(a.index, b.index) for a, b in topology.bonds() if a.element and b.element]


def estimate_terms(topology: Any) -> Iterator[Term]:
    """A term for every bond, angle, torsion and three-coordinate centre of an OpenMM Topology."""
    symbols = [atom.element.symbol if atom.element else "" for atom in topology.atoms()]
    neighbours = neighbours_of(covalent_bonds(topology))
    united_atoms = {symbols[atom] for atom in neighbours} == {"C"}

    def terminal_neighbours(atom: int) -> list[str]:
        return [symbols[other] for other in neighbours[atom] if len(neighbours[other]) == 1]

    def has_unknown_shape(atom: int) -> bool:
        """Any of its angles may be straight, as at a metal, in PF5, or in SF4 but not in a sulfone."""
        count, symbol = len(neighbours[atom]), symbols[atom]
        seesaw = count == 4 and symbol in ("S", "Se") and not {"O", "N"} & set(terminal_neighbours(atom))
        return count > 4 or seesaw or (count > 1 and symbol not in _KNOWN_SHAPES)

    def is_straight(atom: int) -> bool:
        """In doubt it is: that treatment costs a bent angle little, and the other stops a straight one."""
        others, symbol = neighbours[atom], symbols[atom]
        if len(others) != 2 or united_atoms or _in_small_ring(atom, neighbours):
            return False
        around = [symbols[other] for other in others]
        metals = sum(other not in _NONMETALS for other in around)
        if symbol == "N":
            cumulated = any(symbols[o] in ("B", "C") and len(neighbours[o]) <= 2 for o in others)
            ends = terminal_neighbours(atom)
            return bool(metals or cumulated or {"Si", "P"} & set(around)) or "N" in ends or ends == ["O", "O"]
        if symbol == "O":
            return bool(metals) or around == ["Si", "Si"]
        return symbol in ("B", "C", "Si") or metals == 2

    def is_unsaturated(atom: int) -> bool:
        return not united_atoms and symbols[atom] in ("C", "N") and len(neighbours[atom]) <= 3

    def may_be_doubly_bonded(atom: int) -> bool:
        return len(neighbours[atom]) < _VALENCES.get(symbols[atom], 0)

    def twists(j: int, first: int) -> Iterator[Term]:
        """The twist across the straight carbons from `first` on, if they are those of a cumulene.

        An alkyne turns freely. It has an even number of them, and its ends have any double bond elsewhere.
        """
        path = [j, first]
        while symbols[path[-1]] == "C" and is_straight(path[-1]):
            path += [atom for atom in neighbours[path[-1]] if atom != path[-2]]
        k = path[-1]
        if len(path) == 2 or not all(map(may_be_doubly_bonded, (j, k))):
            return
        sides = [[atom for atom in neighbours[end] if atom not in path] for end in (j, k)]
        elsewhere = [any(map(may_be_doubly_bonded, side)) for side in sides]
        if is_straight(k):  # As a ketenimine's N may be. Bond vectors then stand for the singular torsions.
            for i in () if elsewhere[0] else sides[0]:
                yield from along_axes(Term("linear", (j, i), LIGAND), (-1.0, 1.0))
        elif j < k and (len(path) % 2 or not all(elsewhere)):
            ends = [(i, l) for i, l in product(*sides) if i != l]
            yield from (Term("torsion", (i, j, k, l), DOUBLE_BOND_TORSION / len(ends)) for i, l in ends)

    def length(*pair: int) -> float:
        if any(symbols[atom] in ("H", "D") for atom in pair):
            return HYDROGEN_LENGTH
        return MULTIPLE_LENGTH if all(len(neighbours[atom]) <= 2 for atom in pair) else SINGLE_LENGTH

    for j, around in neighbours.items():
        if has_unknown_shape(j):  # Its angles, and torsions through them, give way to its bond vectors.
            yield from (Term("angle", (i, j, k), 0.0, math.pi) for i, k in combinations(around, 2))
            for k in around:
                yield from along_axes(Term("linear", (j, k), LIGAND), (-1.0, 1.0))
        elif is_straight(j):
            yield Term("angle", (around[0], j, around[1]), ANGLE, math.pi)
        else:
            yield from (t for t in terms_at_centre(j, around) if t.kind == "angle" or not united_atoms)
            for first in around:
                yield from twists(j, first)
        for k in (k for k in around if k > j):
            yield Term("bond", (j, k), BOND, length(j, k))
            ends = [(i, l) for i, l in product(around, neighbours[k]) if len({i, j, k, l}) == 4]
            total = DOUBLE_BOND_TORSION if is_unsaturated(j) and is_unsaturated(k) else SINGLE_BOND_TORSION
            for i, l in ends:
                yield Term("torsion", (i, j, k, l), total / len(ends))
