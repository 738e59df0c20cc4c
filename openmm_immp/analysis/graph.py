"""The bonds of an mdtraj Topology, and the paths that lead along its molecules."""

from typing import Any

from ..core.bond_graph import Neighbours, neighbour_lists, spanning_tree

_CAP_METHYLS = {"ACE": ("CH3",), "NME": ("CH3", "C"), "NMA": ("CH3", "CA")}


def neighbours_of(topology: Any) -> Neighbours:
    return neighbour_lists(
        topology.n_atoms, ((first.index, second.index) for first, second in topology.bonds)
    )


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
        molecule = spanning_tree(neighbours, start)
        seen.update(molecule)
        backbone = [index for index in sorted(molecule) if _marks_backbone(atoms[index])]
        is_peptide = len(backbone) > 1
        parents = spanning_tree(neighbours, backbone[0] if is_peptide else next(reversed(molecule)))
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
