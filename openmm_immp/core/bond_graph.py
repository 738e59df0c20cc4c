"""What a molecule's bonds imply: angles and torsions, rings, and symmetry."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from .graphs import clique_graph, molecules

Neighbours = list[list[int]]


def neighbour_lists(num_atoms: int, bonds: Iterable[Sequence[int]]) -> Neighbours:
    """The atoms bonded to each atom, in ascending order."""
    return [sorted(bonded) for bonded in clique_graph(range(num_atoms), bonds).values()]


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
        parents = spanning_tree(neighbours, molecule[0])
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


def spanning_tree(neighbours: Neighbours, start: int) -> dict[int, int]:
    """Map each atom of a molecule to its parent in a breadth-first search. The last key is the farthest."""
    parents = {start: start}
    queue = [start]
    for atom in queue:
        for other in neighbours[atom]:
            if other not in parents:
                parents[other] = atom
                queue.append(other)
    return parents
