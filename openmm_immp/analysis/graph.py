"""What the bonds of an mdtraj Topology imply: molecules, their ends, rings, symmetry, angles and torsions."""

from itertools import combinations
from typing import Any

from ..core.graphs import molecules

Neighbours = list[list[int]]

_CAP_METHYLS = {"ACE": ("CH3",), "NME": ("CH3", "C"), "NMA": ("CH3", "CA")}


def neighbours_of(topology: Any) -> Neighbours:
    """The atoms bonded to each atom, in ascending order."""
    bonded: list[set[int]] = [set() for _ in range(topology.n_atoms)]
    for first, second in topology.bonds:
        bonded[first.index].add(second.index)
        bonded[second.index].add(first.index)
    return [sorted(atoms) for atoms in bonded]


def bonded_tuples(neighbours: Neighbours) -> dict[str, list[tuple[int, ...]]]:
    """Every bond, angle and proper torsion, each once."""
    bonds = [(j, k) for j, bonded in enumerate(neighbours) for k in bonded if j < k]
    return {
        "bond": list(bonds),
        "angle": [(i, j, k) for j, bonded in enumerate(neighbours) for i, k in combinations(bonded, 2)],
        "torsion": [
            (i, j, k, l)
            for j, k in bonds
            for i in neighbours[j]
            for l in neighbours[k]
            if len({i, j, k, l}) == 4
        ],
    }


def molecules_of(neighbours: Neighbours) -> list[list[int]]:
    """The atoms of each molecule, in ascending order."""
    return molecules(len(neighbours), ((atom, other) for atom, row in enumerate(neighbours) for other in row))


def ring_bonds(neighbours: Neighbours) -> set[tuple[int, int]]:
    """The bonds that lie in a ring, each with its lower atom first.

    Every bond outside a spanning tree closes a ring, made of the tree's paths from its two atoms.
    """
    found = set()
    for molecule in molecules_of(neighbours):
        parents = _search(neighbours, molecule[0])
        order = {atom: position for position, atom in enumerate(parents)}
        closures = [
            (first, second)
            for first in molecule
            for second in neighbours[first]
            if first < second and first != parents[second] and second != parents[first]
        ]
        found.update(closures)
        for ends in closures:
            earlier, later = sorted(ends, key=order.__getitem__)
            while earlier != later:
                found.add((min(later, parents[later]), max(later, parents[later])))
                earlier, later = sorted((earlier, parents[later]), key=order.__getitem__)
    return found


def smallest_rings(neighbours: Neighbours, bond: tuple[int, int], limit: int) -> list[tuple[int, ...]]:
    """The smallest rings through a bond, each as its atoms in order, if they have at most `limit` atoms."""
    paths: list[tuple[int, ...]] = [bond]
    seen = set(bond)
    for _ in range(limit - 2):
        paths = [(*path, other) for path in paths for other in neighbours[path[-1]] if other not in seen]
        seen.update(path[-1] for path in paths)
        if rings := [path for path in paths if bond[0] in neighbours[path[-1]]]:
            return rings
    return []


def symmetry_classes(neighbours: Neighbours, elements: list[int]) -> list[int]:
    """A number for each atom, equal for atoms that the bonds cannot tell apart, by Morgan's refinement."""
    classes = elements
    while True:
        numbers: dict[tuple[int, ...], int] = {}
        refined = [
            numbers.setdefault((own, *sorted(classes[other] for other in bonded)), len(numbers))
            for own, bonded in zip(classes, neighbours, strict=True)
        ]
        if len(numbers) == len(set(classes)):
            return refined
        classes = refined


def end_to_end_paths(topology: Any) -> list[list[int]]:
    """For each molecule with two or more heavy atoms, the bonded atoms that lead from end to end."""
    atoms = list(topology.atoms)
    heavy = [atom.element is None or atom.element.atomic_number != 1 for atom in atoms]
    neighbours = [[other for other in bonded if heavy[other]] for bonded in neighbours_of(topology)]
    paths = []
    seen: set[int] = set()
    for start in range(len(atoms)):
        if start in seen or not heavy[start] or not neighbours[start]:
            continue
        molecule = _search(neighbours, start)
        seen.update(molecule)
        backbone = [index for index in sorted(molecule) if _marks_backbone(atoms[index])]
        is_peptide = len(backbone) > 1
        parents = _search(neighbours, backbone[0] if is_peptide else next(reversed(molecule)))
        path = [backbone[-1] if is_peptide else next(reversed(parents))]
        while parents[path[-1]] != path[-1]:
            path.append(parents[path[-1]])
        paths.append(path)
    return paths


def _marks_backbone(atom: Any) -> bool:
    """Whether this is an alpha carbon, or the methyl carbon that stands for one in a cap."""
    if atom.residue.name in _CAP_METHYLS:
        return atom.name in _CAP_METHYLS[atom.residue.name]
    return atom.name == "CA" and {"N", "C"} <= {other.name for other in atom.residue.atoms}


def _search(neighbours: Neighbours, start: int) -> dict[int, int]:
    """Map each atom of a molecule to its parent in a breadth-first search. The last key is the farthest."""
    parents = {start: start}
    queue = [start]
    for atom in queue:
        for other in neighbours[atom]:
            if other not in parents:
                parents[other] = atom
                queue.append(other)
    return parents
