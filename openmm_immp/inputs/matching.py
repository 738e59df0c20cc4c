"""Which atom of a coordinate file is which atom of the topology.

Programs order a residue's atoms in their own ways, and name some of them differently. Names decide where
they agree. Elsewhere the elements do, and among atoms of one element the distances to bonded atoms.
"""

import warnings
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from openmm import app
from scipy.optimize import linear_sum_assignment

from .bonding import lengths_of

_LONGEST_BOND_NM = 0.22
_LONGEST_BOND_TO_HYDROGEN_NM = 0.165
_LARGEST_ASSIGNMENT = 2000
_CHARMM_IONS = {"SOD": "NA", "POT": "K", "CES": "CS", "LIT": "LI", "RUB": "RB"}
_UNFIT = 1e9


class AtomLabel(NamedTuple):
    residue: Any
    """Tells the residues of the file apart, and sorts them by number."""
    name: str
    element: app.Element | None = None


def matching_order(
    topology: app.Topology, labels: Sequence[AtomLabel], positions: NDArray, box: Any, files: tuple[Any, Any]
) -> NDArray[np.intp]:
    """For each atom of the topology, its row in the coordinate file. `files` names those two."""
    atoms = list(topology.atoms())
    if all(atom.name == label.name for atom, label in zip(atoms, labels, strict=True)):
        return np.arange(len(atoms))
    residues = [[atom.index for atom in residue.atoms()] for residue in topology.residues()]
    order = np.empty(len(atoms), np.intp)
    groups = _rows_by_residue(residues, atoms, labels)
    order[np.concatenate(residues)] = np.concatenate(groups)
    bonds = np.array([(first.index, second.index) for first, second in topology.bonds()], int).reshape(-1, 2)
    light = np.array([atom.element is app.element.hydrogen for atom in atoms])
    limits = np.where(light[bonds].any(axis=1), _LONGEST_BOND_TO_HYDROGEN_NM, _LONGEST_BOND_NM)
    strained = set(bonds[lengths_of(positions[order], bonds, box) > limits].ravel().tolist())
    inner = defaultdict(list)
    for number, (first, second) in enumerate(bonds.tolist()):
        if atoms[first].residue is atoms[second].residue:
            inner[atoms[first].residue.index].append(number)
    for number, (members, rows) in enumerate(zip(residues, groups, strict=True)):
        own, given = [atoms[index] for index in members], [labels[row] for row in rows]
        fits = all(map(_may_be, own, given))
        if fits and strained.isdisjoint(members) and not _names_a_heavy_atom_elsewhere(own, given):
            continue
        pairs, points = np.searchsorted(members, bonds[inner[number]]), positions[rows]
        candidates = [_by_name(own, given, pairs, points, box), np.arange(len(own)) if fits else None]
        faults = [
            np.inf if each is None else (lengths_of(points[each], pairs, box) > limits[inner[number]]).sum()
            for each in candidates
        ]
        best = candidates[int(np.argmin(faults))]
        if best is None:
            raise ValueError(_mismatch(own, given, rows, files))
        order[members] = np.array(rows)[best]
    if moved := int((order != np.arange(len(atoms))).sum()):
        message = f"{files[1]} lists {moved:,} atoms in another order than {files[0]}, matched by name"
        warnings.warn(message, stacklevel=1)
    return order


def _rows_by_residue(
    residues: list[list[int]], atoms: list[Any], labels: Sequence[AtomLabel]
) -> list[list[int]]:
    """The file's residues may come in another order, or in pieces, as when all hydrogens come last."""
    runs = [list(run) for _, run in groupby(range(len(labels)), lambda row: labels[row].residue)]
    joined: dict[Any, list[int]] = defaultdict(list)
    for run in runs:
        joined[labels[run[0]].residue] += run
    wanted = [_formula(atoms[index].name for index in members) for members in residues]
    for groups in runs, [joined[key] for key in sorted(joined)]:
        found = [_formula(labels[row].name for row in rows) for rows in groups]
        if Counter(found) == Counter(wanted):
            queues = defaultdict(list)
            for formula, rows in zip(found[::-1], groups[::-1], strict=True):
                queues[formula].append(rows)
            return [queues[formula].pop() for formula in wanted]
        if list(map(len, groups)) == list(map(len, residues)):
            return groups
    return residues


def _formula(names: Any) -> str:
    return "".join(sorted(_letters(name)[:1] for name in names))


@cache
def _letters(name: str) -> str:
    letters = name.upper().lstrip("0123456789")
    return _CHARMM_IONS.get(letters, letters)


def _may_be(atom: Any, label: AtomLabel) -> bool:
    """Elements are often guessed from names, on either side, so an equal name outweighs them."""
    if atom.name == label.name or (atom.element is label.element and label.element is not None):
        return True
    if atom.element is None:
        return label.element is None or _letters(label.name)[:1] in "MELD"  # The names of massless sites.
    symbol, letters = atom.element.symbol.upper(), _letters(label.name)
    return letters.startswith(symbol) and (
        label.element is None or label.element.symbol[0] == symbol[0] != symbol
    )


def _names_a_heavy_atom_elsewhere(own: list[Any], given: list[AtomLabel]) -> bool:
    """Hydrogens with sound bonds differ at most in how they are numbered on one atom."""
    names = {label.name for label in given}
    heavy = (
        (atom, label)
        for atom, label in zip(own, given, strict=True)
        if atom.element is not app.element.hydrogen
    )
    return any(atom.name != label.name and atom.name in names for atom, label in heavy)


def _by_name(
    own: list[Any], given: list[AtomLabel], pairs: NDArray, points: NDArray, box: Any
) -> NDArray | None:
    """Match the names that stand once on both sides, then the other heavy atoms, then the other hydrogens."""
    counts = Counter(atom.name for atom in own), Counter(label.name for label in given)
    rows = {label.name: row for row, label in enumerate(given)}
    order = np.array([rows[a.name] if counts[0][a.name] == counts[1][a.name] == 1 else -1 for a in own])
    for light in False, True:
        waiting = [
            i for i, a in enumerate(own) if order[i] < 0 and (a.element is app.element.hydrogen) == light
        ]
        free = np.setdiff1d(np.arange(len(own)), order)
        if len(free) > _LARGEST_ASSIGNMENT:
            return None
        costs = np.array(
            [[0 if _may_be(own[i], given[row]) else _UNFIT for row in free] for i in waiting], float
        )
        for cost, atom in zip(costs, waiting, strict=True):
            cost += 1e-6 * (free - atom) ** 2 / len(own) ** 2  # Between equals, the order stays.
            for other in order[pairs[(pairs == atom).any(axis=1)].sum(axis=1) - atom]:
                if other >= 0:
                    lengths = lengths_of(points, np.column_stack([free, np.full_like(free, other)]), box)
                    cost += np.maximum(lengths - _LONGEST_BOND_TO_HYDROGEN_NM, 0)
        if waiting:
            chosen = linear_sum_assignment(costs)
            if costs[chosen].max() >= _UNFIT:
                return None
            order[waiting] = free[chosen[1]]
    return order


def _mismatch(own: list[Any], given: list[AtomLabel], rows: list[int], files: tuple[Any, Any]) -> str:
    atom, label, row = next(each for each in zip(own, given, rows, strict=True) if not _may_be(*each[:2]))
    return (
        f"{files[1]} does not hold the atoms of {files[0]}: its atom {row + 1} is {label.name}, where the "
        f"topology has {atom.name} of {atom.residue.name} {atom.residue.id}, and no other order of that "
        "residue fits. Give coordinates that were written for this topology"
    )
