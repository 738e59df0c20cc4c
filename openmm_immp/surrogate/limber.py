"""Rings and amines: how tempering lowers their barriers, and the flips that pass over them."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

import numpy as np

from ..core.flips import Flips, inversions, ring_flips
from ..core.graphs import clique_graph
from ..core.kernels.records import Ints
from .form import ANGLE, COSINE, ONE, POWERS, SINE, VOLUME, Internals, Model
from .motion import Constraint
from .skeleton import Skeleton

_ATTEMPTS = 2
"""Flips between two exchanges."""
_RING_SIZES = range(6, 10)
"""Smaller rings pucker with little strain, and so do larger ones."""
_ANGLES_KEPT = 0.15
"""Of their stiffness, at a scale of 0. With less, a ring folds up."""
_FLATTENING, _SPARING = 65.0, 20.0  # kJ/mol
_FLAT = 0.4
"""The largest volume of three unit bonds at a flat atom. A tetrahedral one has 0.77."""


def _amines(skeleton: Skeleton) -> list[int]:
    near = skeleton.neighbours
    return [
        atom
        for atom, number in enumerate(skeleton.numbers)
        if (number, len(near[atom])) == (7, 3)
        and all(len(near[other]) != 3 or skeleton.numbers[other] != 6 for other in near[atom])
    ]


def limbered(skeleton: Skeleton, model: Model, scale: float) -> Model:
    """The model with softer angles in its rings and amines, and with its six-rings pressed flat.

    A chair must open its angles to become a boat, and so must an amine to invert. Their linear terms are
    kept: the angles at an atom are not independent, so those can be large and yet cancel.
    """
    if scale == 1:
        return model
    internals, (first, second) = model.internals, model.products.T
    rings = dict.fromkeys(
        frozenset(ring)
        for bond, ring in skeleton.rings.items()
        if len(ring) in _RING_SIZES and not skeleton.is_flat_bond(*bond)
    )
    rows, share = _limber_rows(skeleton, internals, rings), _ANGLES_KEPT + (1 - _ANGLES_KEPT) * scale
    springs = np.isin(np.arange(len(internals.heights)), rows)
    linear = (first % POWERS == 0) & (second == ONE)
    softer = np.isin(model.products // POWERS, rows).any(axis=1) & (model.soft_products == 0) & ~linear
    terms = [term for ring in rings if len(ring) == 6 for term in _flattening(skeleton, internals, ring)]
    added = np.reshape(terms, (-1, 3))
    return model._replace(
        internals=internals._replace(heights=internals.heights * np.where(springs, share, 1.0)),
        products=np.concatenate([model.products, added[:, :2].astype(np.int32)]),
        coefficients=np.append(model.coefficients * np.where(softer, share, 1.0), (1 - scale) * added[:, 2]),
        soft_products=np.append(model.soft_products, np.zeros(len(added), np.int32)),
    )


def _limber_rows(skeleton: Skeleton, internals: Internals, rings: Collection[frozenset[int]]) -> Ints:
    amines = _amines(skeleton)
    angles = np.isin(internals.angles[:, 1], amines)
    for ring in rings:
        angles |= np.isin(internals.angles, list(ring)).all(axis=1)
    firsts, volumes = internals.first_rows(), np.isin(internals.volumes[:, 0], amines)
    return np.concatenate([firsts[ANGLE] + np.flatnonzero(angles), firsts[VOLUME] + np.flatnonzero(volumes)])


def _flattening(
    skeleton: Skeleton, internals: Internals, ring: frozenset[int]
) -> Iterator[tuple[int, int, float]]:
    """Two signals and a coefficient for each term of −a Σ cos φ + b Σ sin φ sin φ', with φ' next to φ.

    Successive torsions alternate most in a chair. So the second sum spares chairs, which the more numerous
    boats would otherwise crowd out of the hot rungs.
    """
    firsts = internals.first_rows()
    own = {
        row: set(torsion[1:3])
        for row, torsion in enumerate(skeleton.torsions)
        if ring.issuperset(torsion) and not skeleton.is_flat_bond(*torsion[1:3])
    }
    for row in own:
        yield POWERS * (firsts[COSINE] + row), ONE, -_FLATTENING
    for row, other in combinations(own, 2):
        if len(own[row] & own[other]) == 1:
            yield POWERS * (firsts[SINE] + row), POWERS * (firsts[SINE] + other), _SPARING


def flips_of(skeleton: Skeleton, constraints: Sequence[Constraint]) -> Flips:
    """There are none if a constraint is no bond, since a flip could change its length or its weight."""
    if any(skeleton.separation[i, j] > 1 for i, j, _ in constraints):
        return Flips([], 0)
    graph, amines = clique_graph(range(len(skeleton.numbers)), skeleton.bonds), _amines(skeleton)
    flips = [flip for amine in amines for flip in inversions(graph, amine)]
    for system in _ring_systems(skeleton):
        bonds = [bond for bond in skeleton.rings if system.issuperset(bond)]
        shared = [atom for atom in system if len(graph[atom] & system) > 2]
        can_pucker = len(system) > 3 and not skeleton.flat_bonds.issuperset(bonds)
        if can_pucker and all(_is_flat(skeleton, atom) for atom in shared):
            flips += ring_flips(graph, system, amines)
    return Flips(flips, _ATTEMPTS)


def _ring_systems(skeleton: Skeleton) -> list[set[int]]:
    """Rings that share a bond are one system. Those that share only an atom, as in a spirane, are not."""
    systems: list[set[int]] = []
    for ring in map(set, skeleton.rings.values()):
        while fused := [system for system in systems if len(system & ring) > 1]:
            systems = [system for system in systems if system not in fused]
            ring = ring.union(*fused)
        systems.append(ring)
    return systems


def _is_flat(skeleton: Skeleton, atom: int) -> bool:
    bonds = [skeleton.direction(atom, other) for other in skeleton.neighbours[atom]]
    return len(bonds) == 3 and bool(abs(np.linalg.det(bonds)) < _FLAT)
