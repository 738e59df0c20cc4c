"""The default penalty: the mass k τ² on each coordinate of stiffness k, so that none is faster than 1/τ."""

import math
import operator
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import Any

import openmm
from openmm import unit

from ..units import Number, positive
from .coordinate import Coordinate, Kind
from .estimates import estimate_terms, neighbours_of, terms_at_centre
from .inspection import constraints_of
from .stiffness import Term, read_terms

STRAIGHT = math.radians(155)
"""An angle that rests above this comes too close to 180°, where it and its torsions are singular."""


def default_timescale(step: float, num_atoms: int) -> float:
    """τ for this step.

    From a minimized structure the energy error goes as N (dt/τ)⁴, so τ ∝ dt N^(1/4) lets any size start.
    """
    return 2.5 * step * max(1.0, num_atoms / 22) ** 0.25


def from_system(
    system: openmm.System, step: Number, atoms: Iterable[int] | None, timescale: Number
) -> list[Coordinate]:
    if not isinstance(system, openmm.System):
        raise TypeError(f"the system must be a System, not {type(system).__name__}")
    constrained = {frozenset(c.atoms) for c in constraints_of(system)}
    terms = list(read_terms(system))
    if any(isinstance(force, openmm.CustomCompoundBondForce) for force in system.getForces()):
        terms += _unread_centres(terms, constrained)
    moving = [t for t in terms if not constrained.issuperset(map(frozenset, combinations(t.atoms, 2)))]
    return _weigh(moving, system.getNumParticles(), step, atoms, timescale)


def from_topology(
    topology: Any, step: Number, atoms: Iterable[int] | None, timescale: Number
) -> list[Coordinate]:
    count = topology.n_atoms if hasattr(topology, "n_atoms") else topology.getNumAtoms()
    return _weigh(list(estimate_terms(topology)), count, step, atoms, timescale)


def _unread_centres(terms: list[Term], constrained: set[frozenset[int]]) -> Iterator[Term]:
    """Estimates for planar centres with no angle term, since AMOEBA puts those in compound forces."""
    centres = {term.atoms[1] for term in terms if term.kind == "angle"}
    bonds = [*constrained, *(term.atoms for term in terms if term.kind == "bond")]
    for centre, others in neighbours_of(bonds).items():
        if len(others) == 3 and centre not in centres:
            yield from terms_at_centre(centre, others)


def _weigh(
    terms: list[Term], num_atoms: int, step: Number, atoms: Iterable[int] | None, timescale: Number
) -> list[Coordinate]:
    step = positive(step, unit.picosecond, "the step size")
    selected = set(range(num_atoms) if atoms is None else map(operator.index, atoms))
    for atom in selected:
        if not 0 <= atom < num_atoms:
            raise ValueError(f"selected atom {atom} is out of range, as there are {num_atoms} atoms")
    straight = {frozenset(term.atoms) for term in terms if term.kind == "angle" and term.rest > STRAIGHT}

    stiffness: dict[tuple[Kind, tuple[int, ...]], float] = defaultdict(float)
    for kind, members, k, _ in terms:
        singular = frozenset(members[:3]) in straight or frozenset(members[-3:]) in straight
        if k > 0 and selected.issuperset(members) and len(set(members)) == len(members) and not singular:
            stiffness[kind, min(members, members[::-1])] += float(k)

    if timescale is None:
        tau = default_timescale(step, len({atom for _, members in stiffness for atom in members}))
    else:
        tau = positive(timescale, unit.picosecond, "the timescale")
    return [Coordinate(kind, members, k * tau**2) for (kind, members), k in stiffness.items()]
