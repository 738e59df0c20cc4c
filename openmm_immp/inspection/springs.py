"""The potential as a set of springs, each on a coordinate that is safe to penalize."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

import openmm

from ..core.coordinate import Coordinate, identity
from .contents import opaque_atoms, physical_forces, with_inner_forces
from .estimates import SINGLE_LENGTH, Neighbours, estimate_terms, neighbours_of, terms_at_centre
from .nested import WeightedForce, weighted_forces
from .rocking import HEAVIEST_HYDROGEN, Pair, rigid_triangles, rocking_bonds
from .stiffness import read_terms
from .term import Term, along_axes

STRAIGHT = math.radians(155)
"""An angle that rests above this comes too close to 180°, where it and its torsions are singular."""

_LONGEST_RING_BOND = 0.2
"""Atoms three bonds apart are also bonded in a ring of four, but not if they rest further apart, in nm."""


class Spring(NamedTuple):
    """What the potential does to one coordinate."""

    stiffness: float
    """Zero if it is unknown, and for the rocking of a small molecule."""
    group: int | None
    """The force group that gives most of the stiffness, or None if that is estimated."""
    periodic: bool
    """Whether the coordinate's atoms must be joined by minimum images."""


class SpringModel:
    """The terms of a System, completed by estimates from a Topology, with one term for each coordinate.

    Attributes
    ----------
    terms
        Those that the default penalty chooses from. The torsions about a bond with a four-coordinate end
        turn together, since angles hold that end's shape, and so one of them stands for all.
    bonded_atoms
        The atoms that the System itself gives a bond, an angle, a torsion or a constraint.
    """

    def __init__(
        self,
        system: openmm.System,
        topology: Any,
        masses: Sequence[float],
        constraints: Sequence[Coordinate],
        virtual_sites: Iterable[int],
    ) -> None:
        fixed = {frozenset(c.atoms): c.value or SINGLE_LENGTH for c in constraints}
        forces = list(weighted_forces(physical_forces(system)))
        terms = _without_1_4_pairs(list(read_terms(forces, system)))
        self.bonded_atoms = {atom for t in terms if _is_bonded(t) for atom in t.atoms}.union(*fixed)
        terms += _estimates(system, topology, terms, fixed)
        self._periodic_bonds = {frozenset(t.atoms) for t in terms if t.kind == "bond" and t.periodic}
        neighbours = angle_neighbours(terms)

        sites = set(virtual_sites)
        terms = [t for t in terms if sites.isdisjoint(t.atoms) and len(set(t.atoms)) == len(t.atoms)]
        lengths = {frozenset(t.atoms): t.rest for t in terms if t.kind == "bond" and _is_bonded(t)} | fixed
        moving = [t for t in terms if not _is_fixed(t.atoms, fixed)]
        regular = [t for t in _without_singularities(moving, lengths) if t.stiffness > 0]
        by_coordinate = defaultdict(list)
        for term in [*regular, *_rocking(forces, masses, fixed, moving)]:
            by_coordinate[identity(term)].append(term)
        self._terms = {key: _summed(same) for key, same in by_coordinate.items()}

        self._rotors = _rotors(self._terms.values(), neighbours, masses)
        merged = self._merged({identity(rotor[0]) for rotor in self._rotors})
        redundant = {identity(term) for rotor in self._rotors for term in rotor[1:]}
        for first, *_ in self._rotors:
            if min(masses[first.atoms[0]], masses[first.atoms[3]]) > HEAVIEST_HYDROGEN:
                merged[identity(first)] = merged[identity(first)]._replace(role="rotor")
        self.terms = [term for key, term in merged.items() if key not in redundant]

    def springs(self, coordinates: Iterable[Coordinate]) -> list[Spring]:
        """One spring for each coordinate. No stiffness is counted twice: copies of a coordinate share it."""
        coordinates = list(coordinates)
        copies = Counter(map(identity, coordinates))
        terms = self._merged(set(copies))
        springs = []
        for coordinate in coordinates:
            key = identity(coordinate)
            if term := terms.get(key):
                springs.append(Spring(term.stiffness / copies[key], term.group, term.periodic))
            else:
                bonds = self._periodic_bonds.intersection(map(frozenset, combinations(coordinate.atoms, 2)))
                springs.append(Spring(0.0, None, len(bonds) >= max(1, len(coordinate.atoms) - 1)))
        return springs

    def _merged(self, chosen: set[tuple[Any, ...]]) -> dict[tuple[Any, ...], Term]:
        """The terms, where the first chosen torsion about each bond also stands for those not chosen."""
        terms = dict(self._terms)
        for rotor in self._rotors:
            if first := next((term for term in rotor if identity(term) in chosen), None):
                terms[identity(first)] = _summed([first, *(t for t in rotor if identity(t) not in chosen)])
        return terms


def _is_bonded(term: Term) -> bool:
    return term.role == "bonded" and term.stiffness > 0


def _is_fixed(atoms: Sequence[int], fixed: dict[Pair, float]) -> bool:
    return len(atoms) > 1 and all(frozenset(pair) in fixed for pair in combinations(atoms, 2))


def _summed(terms: Sequence[Term]) -> Term:
    """The first term's coordinate, with the stiffness of all."""
    first, stiffest = terms[0], max(terms, key=lambda term: term.stiffness)
    return first._replace(
        atoms=first.atoms if first.kind == "linear" else min(first.atoms, first.atoms[::-1]),
        stiffness=float(sum(term.stiffness for term in terms)),
        group=stiffest.group,
        periodic=any(term.periodic for term in terms),
        role="bonded" if any(map(_is_bonded, terms)) else stiffest.role,
    )


def _without_1_4_pairs(terms: list[Term]) -> list[Term]:
    """Strong opposite charges can give a 1-4 pair a well as stiff as a bond's, which it never visits."""
    neighbours = angle_neighbours(terms)

    def is_1_4_pair(term: Term) -> bool:
        if not term.dissociates or term.rest < _LONGEST_RING_BOND:
            return False
        first, last = (neighbours.get(atom, []) for atom in term.atoms)
        return any(k in neighbours[j] for j in first for k in last)

    return [term for term in terms if not is_1_4_pair(term)]


def angle_neighbours(terms: Iterable[Term | Coordinate]) -> Neighbours:
    """Chemical neighbours. Bond forces would not do, as they hold restraints and Urey-Bradley terms too."""
    return neighbours_of(bond for term in terms if term.kind == "angle" for bond in pairwise(term.atoms))


def _estimates(
    system: openmm.System, topology: Any, read: list[Term], fixed: dict[Pair, float]
) -> list[Term]:
    estimates = (
        [] if topology is None else _unread(list(estimate_terms(topology)), read, fixed, opaque_atoms(system))
    )
    forces = with_inner_forces(physical_forces(system))
    if any(isinstance(force, openmm.CustomCompoundBondForce) for force in forces):
        estimates += _unread_planar_centres(read + estimates, fixed)
    periodic = bool(estimates) and system.usesPeriodicBoundaryConditions()
    return [term._replace(periodic=periodic) for term in estimates]


def _unread(
    estimates: list[Term], read: list[Term], fixed: dict[Pair, float], opaque: set[int]
) -> list[Term]:
    """The estimates in the region that the System does not describe.

    An atom is in that region if one of its bonds has no term, or if it feels an opaque force and none
    of its angles has one. Elsewhere a term that is missing was left out by the force field.
    """
    known = {identity(term) for term in read if _is_bonded(term)}
    missing = [t for t in estimates if identity(t) not in known and not _is_fixed(t.atoms, fixed)]
    centres = {term.atoms[1] for term in read if term.kind == "angle" and _is_bonded(term)}
    region = {atom for term in missing if term.kind == "bond" for atom in term.atoms}
    region |= {term.atoms[1] for term in missing if term.kind == "angle"} & (opaque - centres)
    bonds = {frozenset(term.atoms) for term in estimates if term.kind == "bond"}

    def central_atoms(term: Term) -> tuple[int, ...]:
        if term.kind == "linear":
            return term.atoms[:1]
        improper = term.kind == "torsion" and frozenset(term.atoms[:2]) not in bonds
        return term.atoms[2:3] if improper else term.atoms[1:-1]

    return [term for term in missing if region.issuperset(central_atoms(term))]


def _unread_planar_centres(terms: list[Term], fixed: dict[Pair, float]) -> Iterator[Term]:
    """Estimates for planar centres with no angle term, since AMOEBA puts those in compound forces."""
    centres = {term.atoms[1] for term in terms if term.kind == "angle"}
    bonds = [*fixed, *(term.atoms for term in terms if term.kind == "bond" and _is_bonded(term))]
    for centre, others in neighbours_of(bonds).items():
        if len(others) == 3 and centre not in centres:
            yield from terms_at_centre(centre, others)


def _without_singularities(terms: list[Term], lengths: dict[Pair, float]) -> Iterator[Term]:
    """Replace each straight angle by linear coordinates, and leave out the torsions through it.

    With bonds of lengths a and b, the middle atom rests at (b q_i + a q_k)/(a + b). A small sideways
    shift d from there bends the angle by d (1/a + 1/b).
    """
    straight = {frozenset(term.atoms) for term in terms if term.kind == "angle" and term.rest > STRAIGHT}
    for term in terms:
        if term.kind == "angle" and frozenset(term.atoms) in straight:
            a, b = (lengths.get(frozenset(bond)) or SINGLE_LENGTH for bond in pairwise(term.atoms))
            bend = term._replace(stiffness=term.stiffness * (1 / a + 1 / b) ** 2)
            yield from along_axes(bend, (-b / (a + b), 1.0, -a / (a + b)))
        elif term.kind != "torsion" or straight.isdisjoint(map(frozenset, (term.atoms[:3], term.atoms[1:]))):
            yield term


def _rocking(
    forces: list[WeightedForce], masses: Sequence[float], fixed: dict[Pair, float], terms: list[Term]
) -> Iterator[Term]:
    """The vectors that slow the rocking of small molecules. It is the pair force that drives them."""
    group = next((found.group for found in forces if isinstance(found.force, openmm.NonbondedForce)), None)
    bonds = {frozenset(t.atoms): t for t in terms if t.kind == "bond" and _is_bonded(t)}
    flexible = {atom for term in terms if term.kind in ("angle", "torsion") for atom in term.atoms}
    roles = dict(rocking_bonds(masses, {pair: term.rest for pair, term in bonds.items()} | fixed))
    for atoms, role in (roles | dict(rigid_triangles(masses, fixed, flexible))).items():
        bond = bonds.get(frozenset(atoms))
        term = Term("linear", atoms, 0.0, group=group, role=role)
        if bond is not None:
            term = term._replace(periodic=bond.periodic, group=None if bond.group is None else group)
        yield from along_axes(term, (-1.0, 1.0))


def _rotors(terms: Iterable[Term], neighbours: Neighbours, masses: Sequence[float]) -> list[list[Term]]:
    """The proper torsions about each bond with a four-coordinate end, those on the heaviest atoms first."""

    def turns_four_coordinate_end(i: int, j: int, k: int, l: int) -> bool:
        around = neighbours.get(j, [])
        return len(around) == 4 and i in around and k in around and l not in around

    by_bond = defaultdict(list)
    for term in terms:
        if term.kind == "torsion" and (
            turns_four_coordinate_end(*term.atoms) or turns_four_coordinate_end(*term.atoms[::-1])
        ):
            by_bond[frozenset(term.atoms[1:3])].append(term)
    return [
        sorted(rotor, key=lambda term: (-masses[term.atoms[0]] - masses[term.atoms[3]], term.atoms))
        for rotor in by_bond.values()
    ]
