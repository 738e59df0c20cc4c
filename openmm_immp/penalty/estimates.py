"""Stiffness estimated from elements and bonds, where there is no bonded term to read.

The figures are round values of the size found in biomolecular force fields. They need only be right
within a factor of two or so: a penalty changes how fast a run samples, never what it samples.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, product
from typing import Any

from .stiffness import Term

BOND = 3.5e5  # kJ/mol/nm²
ANGLE = 500.0  # kJ/mol/rad², as are the rest
SINGLE_BOND_TORSION = 60.0
"""Shared between all torsions about the bond."""
DOUBLE_BOND_TORSION = 200.0
IMPROPER = 80.0

Neighbours = dict[int, list[int]]


def neighbours_of(bonds: Iterable[Iterable[int]]) -> Neighbours:
    neighbours = defaultdict(set)
    for i, j in bonds:
        neighbours[i].add(j)
        neighbours[j].add(i)
    return {atom: sorted(others) for atom, others in sorted(neighbours.items())}


def terms_at_centre(centre: int, others: list[int], straight: bool = False) -> Iterator[Term]:
    """The angles at an atom, and an improper torsion if it has three neighbours."""
    for i, k in combinations(others, 2):
        yield Term("angle", (i, centre, k), ANGLE, math.pi * straight)
    if len(others) == 3:
        yield Term("torsion", (others[0], others[1], centre, others[2]), IMPROPER)


def estimate_terms(topology: Any) -> Iterator[Term]:
    """A term for every bond, angle, torsion and three-coordinate centre of an OpenMM or mdtraj Topology."""
    if hasattr(topology, "to_openmm"):
        topology = topology.to_openmm()
    symbols = [atom.element.symbol if atom.element else "" for atom in topology.atoms()]
    bonds = [(a.index, b.index) for a, b in topology.bonds() if symbols[a.index] and symbols[b.index]]
    if not bonds:
        raise ValueError("the Topology has no bonds between atoms with elements, so nothing can be penalized")
    neighbours = neighbours_of(bonds)
    united_atoms = {symbols[atom] for atom in neighbours} == {"C"}

    def is_straight(atom: int) -> bool:
        others = neighbours[atom]
        if len(others) > 4 or symbols[atom] not in ("B", "C", "N", "O", "Si", "P", "S", "Se"):
            return True  # Around a metal or a hypervalent atom, some angle may be.
        if len(others) != 2 or united_atoms:
            return False
        terminal = {symbols[other] for other in others if len(neighbours[other]) == 1}
        return symbols[atom] == "C" or (symbols[atom] == "N" and bool(terminal & {"C", "N"}))

    def is_unsaturated(atom: int) -> bool:
        return not united_atoms and symbols[atom] in ("C", "N") and len(neighbours[atom]) <= 3

    for j, around in neighbours.items():
        for term in terms_at_centre(j, around, is_straight(j)):
            if term.kind == "angle" or not (united_atoms or is_straight(j)):
                yield term
        for k in (k for k in around if k > j):
            yield Term("bond", (j, k), BOND)
            ends = [(i, l) for i, l in product(around, neighbours[k]) if len({i, j, k, l}) == 4]
            total = DOUBLE_BOND_TORSION if is_unsaturated(j) and is_unsaturated(k) else SINGLE_BOND_TORSION
            for i, l in ends:
                yield Term("torsion", (i, j, k, l), total / len(ends))
