"""The molecules of an Atoms object, found from its geometry."""

from collections.abc import Iterable

import numpy as np
from ase import Atoms
from ase.data import atomic_numbers, covalent_radii
from ase.geometry import find_mic
from ase.neighborlist import neighbor_list
from numpy.typing import NDArray

from ..core.graphs import clique_graph, components

_MARGIN = 0.4
"""In Å. Atoms that are closer than this beyond the sum of their covalent radii are bonded."""
_NONMETALS = [atomic_numbers[symbol] for symbol in "H B C N O F Si P S Cl Ge As Se Br Te I".split()]  # noqa: SIM905
_NOBLE = [2, 10, 18, 36, 54, 86]
_HALOGENS = [9, 17, 35, 53]
_IONIC = [3, 11, 12, 19, 20, 37, 38, 55, 56]


class Bonds:
    """Bonds join nonmetals, and a lone metal atom to its ligands. An ion of groups 1 or 2 has none.

    Attributes
    ----------
    pairs
        The bonds of the molecules.
    covalent
        All bonds between nonmetals, also those of a solid.
    solid
        For each atom, whether it is in a metal, a salt, or a network that runs through the periodic cell.
        A nonmetal with no bond sticks to a metal of these, and counts too, as H on Pt or O in an oxide.
        A halogen may be a dissolved ion, and must touch the metal to count.
    """

    def __init__(self, atoms: Atoms) -> None:
        numbers = atoms.numbers
        first, second, shifts = neighbor_list("ijS", atoms, covalent_radii[numbers] + _MARGIN / 2)
        nonmetal = np.isin(numbers, _NONMETALS)
        metal = ~nonmetal & ~np.isin(numbers, _NOBLE)
        self.solid = np.isin(np.arange(len(atoms)), first[metal[first] & metal[second]])
        covalent = nonmetal[first] & nonmetal[second]
        self.covalent = _pairs(first[covalent], second[covalent])
        self.solid |= _endless(len(atoms), first[covalent], second[covalent], shifts[covalent])
        bonding = ~self.solid & (nonmetal | (metal & ~np.isin(numbers, _IONIC)))
        kept = bonding[first] & bonding[second]
        framework = _endless(len(atoms), first[kept], second[kept], shifts[kept])
        self.solid |= framework & metal
        kept &= covalent | ~framework[first]
        self.pairs = _pairs(first[kept], second[kept])
        if (surface := metal & self.solid).any():
            sticks = nonmetal & ~np.isin(numbers, _HALOGENS)
            sticks[first[nonmetal[first] & surface[second]]] = True
            sticks[first[kept]] = False
            self.solid |= sticks


def images_of(atoms: Atoms, pairs: Iterable[tuple[int, int]]) -> NDArray:
    """How many cell vectors to take from each position, so that every pair are nearest images."""
    images = np.zeros((len(atoms), 3))
    if atoms.pbc.any() and (tree := _spanning_tree(len(atoms), pairs)):
        vectors = np.diff(atoms.positions[tree], axis=1)[:, 0]
        jumps = atoms.cell.scaled_positions(vectors - find_mic(vectors, atoms.cell, atoms.pbc)[0])
        for (parent, atom), jump in zip(tree, np.rint(jumps), strict=True):
            images[atom] = images[parent] + jump
    return images


def _pairs(first: NDArray, second: NDArray) -> list[tuple[int, int]]:
    return sorted({(i, j) for i, j in zip(first.tolist(), second.tolist(), strict=True) if i < j})


def _spanning_tree(size: int, pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """Pairs of a parent and an atom, in which each parent has come before."""
    graph, tree = clique_graph(range(size), pairs), []
    for root, *others in components(graph):
        placed = {root}
        for atom in others:
            tree.append((min(graph[atom] & placed), atom))
            placed.add(atom)
    return tree


def _endless(size: int, first: NDArray, second: NDArray, shifts: NDArray) -> NDArray:
    """For each atom, whether these bonds join it to an image of itself."""
    shift_of = dict(zip(zip(first.tolist(), second.tolist(), strict=True), shifts, strict=True))
    images, roots = np.zeros((size, 3), dtype=int), np.arange(size)
    for parent, atom in _spanning_tree(size, shift_of):
        images[atom], roots[atom] = images[parent] + shift_of[parent, atom], roots[parent]
    closes_a_loop = (images[first] + shifts != images[second]).any(axis=1)
    return np.isin(roots, roots[first[closes_a_loop]])
