"""Mending what structure files leave out: the bonds of hydrocarbons, and molecules split by the box."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from openmm import Vec3, app, unit
from openmm.app.element import carbon, hydrogen
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order
from scipy.spatial import KDTree

from .model import in_nanometers
from .structures import PlacedAtoms

_LONGEST_BOND_NM = {frozenset([carbon]): 0.19, frozenset([carbon, hydrogen]): 0.13}
_SEARCH_NM = max(_LONGEST_BOND_NM.values())


def is_hydrocarbon(topology: app.Topology) -> bool:
    return all(atom.element in (carbon, hydrogen) for atom in topology.atoms())


def add_missing_bonds(structure: PlacedAtoms) -> None:
    """Give a hydrocarbon the bonds that its distances imply, unless its file has a whole list of them."""
    topology, positions = structure.topology, structure.positions
    if (topology.getNumBonds() and structure.closed) or not is_hydrocarbon(topology):
        return
    atoms = list(topology.atoms())
    listed = {frozenset(bond) for bond in topology.bonds()}
    box = _box_of(topology)
    if box is None:
        pairs = KDTree(positions).query_pairs(_SEARCH_NM, output_type="ndarray")
    else:
        # In fractions of the cell, any box is a unit cube. The second modulo maps a rounded 1 to 0.
        inverse = np.linalg.inv(box)
        tree = KDTree(positions @ inverse % 1 % 1, boxsize=1)
        pairs = tree.query_pairs(_SEARCH_NM * np.linalg.norm(inverse, 2), output_type="ndarray")
    vectors = positions[pairs[:, 1]] - positions[pairs[:, 0]]
    distances = np.linalg.norm(vectors if box is None else vectors - _images(vectors, box), axis=1)
    for (i, j), distance in sorted(zip(pairs.tolist(), distances, strict=True)):
        longest = _LONGEST_BOND_NM.get(frozenset([atoms[i].element, atoms[j].element]), 0)
        if distance < longest and frozenset([atoms[i], atoms[j]]) not in listed:
            topology.addBond(atoms[i], atoms[j])


def made_whole(structure: PlacedAtoms) -> PlacedAtoms:
    """Shift atoms by box vectors until no bond crosses the box, since bonded forces ignore it."""
    box = _box_of(structure.topology)
    bonds = np.array([(a.index, b.index) for a, b in structure.topology.bonds()], int).reshape(-1, 2)
    positions = structure.positions.copy()
    if box is None:
        return structure
    split = _images(positions[bonds[:, 0]] - positions[bonds[:, 1]], box).any(axis=1)
    graph = coo_array((np.ones(len(bonds)), bonds.T), shape=(len(positions),) * 2).tocsr()
    mended = np.zeros(len(positions), bool)
    for root in bonds[split, 0]:
        if not mended[root]:
            order, parents = breadth_first_order(graph, root, directed=False)
            mended[order] = True
            for atom in order[1:]:
                positions[atom] -= _images(positions[atom] - positions[parents[atom]], box)
    return PlacedAtoms(structure.topology, positions)


def united_atoms(structure: PlacedAtoms) -> PlacedAtoms:
    """Leave out the hydrogens of an alkane, if it has any."""
    atoms = list(structure.topology.atoms())
    hydrogens = [atom for atom in atoms if atom.element is hydrogen]
    if not hydrogens:
        return structure
    ends = [atom.index for bond in structure.topology.bonds() for atom in bond]
    for atom, bonds in zip(atoms, np.bincount(np.array(ends, int), minlength=len(atoms)), strict=True):
        if bonds != (4 if atom.element is carbon else 1):
            raise ValueError(f"atom {atom.index} ({atom.name}) has {bonds} bonds, so this is no alkane")
    modeller = app.Modeller(structure.topology, [Vec3(*row) for row in structure.positions] * unit.nanometer)
    modeller.delete(hydrogens)
    return PlacedAtoms(modeller.topology, in_nanometers(modeller.positions))


def lengths_of(positions: NDArray[np.float64], pairs: NDArray[np.intp], box: Any) -> NDArray[np.float64]:
    """The distances within pairs of atoms, across the box if that is shorter."""
    vectors = positions[pairs[:, 0]] - positions[pairs[:, 1]]
    lengths = np.linalg.norm(vectors, axis=1)
    if box is None:
        return lengths
    return np.minimum(lengths, np.linalg.norm(vectors - _images(vectors, in_nanometers(box)), axis=1))


def _box_of(topology: app.Topology) -> NDArray[np.float64] | None:
    box = topology.getPeriodicBoxVectors()
    return None if box is None else in_nanometers(box)


def _images(vectors: NDArray[np.float64], box: NDArray[np.float64]) -> NDArray[np.float64]:
    """The lattice vector to subtract from each vector, to make it short if it can be."""
    return np.round(vectors @ np.linalg.inv(box)) @ box
