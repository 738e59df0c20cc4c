"""Where each coordinate lives among the z-particles.

A z-particle has three components, so it carries up to three coordinates; the component that carries
one is its slot. It also has a host, an atom on which it sits whenever it is not at work. The first
z-particle of an atom doubles as that atom's ghost: a force can read the atom's position from the ghost
while the atom itself holds a velocity.
"""

import itertools
import math
import operator
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..core.coordinate import Coordinate
from ..core.graphs import molecules
from .conformations import SpanningForest
from .survey import Measurement, survey

Z_MASS = 1e-6
"""The mass of a z-particle in the System, in dalton. It only marks them: their inertia is the penalty."""
LIGHTEST_ATOM = 1e-4

_AXIS_OF_KIND = {"bond": 0, "angle": 1, "torsion": 2}


@dataclass(frozen=True)
class Slot:
    """A coordinate's place, as z = weight * xi."""

    coordinate: Coordinate
    measurement: Measurement
    particle: int
    axis: int
    weight: float
    """Brings the coordinate's diagonal entry of A = G + W⁻¹ near 1, so all z are in one unit."""
    periodic: bool = False
    """Whether it is taken between the nearest images of its atoms."""

    @property
    def softness(self) -> float:
        """The inverse mass of z, and its share of that diagonal entry: 0 when rigid, below 1 otherwise."""
        return self.weight**2 / self.coordinate.mass


class ParticleLayout:
    """The z-particles for these coordinates, numbered after the atoms. None is shared between molecules."""

    def __init__(
        self,
        coordinates: Sequence[Coordinate],
        periodic: Sequence[bool],
        positions: np.ndarray,
        masses: np.ndarray,
        box: np.ndarray | None,
    ) -> None:
        self.masses = masses
        self.box = box
        self.hosts = sorted({atom for coordinate in coordinates for atom in coordinate.atoms})
        self.ghosts = {atom: len(masses) + rank for rank, atom in enumerate(self.hosts)}
        measurements = survey(coordinates, positions, masses, [box if each else None for each in periodic])
        weights = _weights(coordinates, measurements, masses)
        groups = clusters(coordinates)
        self.largest_cluster = max(map(len, groups), default=0)
        ranks = SpanningForest(coordinates).ranks
        self.slots: list[Slot] = []
        for cluster in groups:
            particles = self._particles_for([coordinates[index] for index in cluster])
            cluster.sort(key=lambda index: _along_molecule(coordinates[index], ranks))
            for first, particle in zip(range(0, len(cluster), 3), particles, strict=False):
                members = cluster[first : first + 3]
                for i, axis in zip(members, _axes([coordinates[i] for i in members]), strict=True):
                    self.slots.append(
                        Slot(coordinates[i], measurements[i], particle, axis, weights[i], periodic[i])
                    )

    @property
    def num_particles(self) -> int:
        return len(self.masses) + len(self.hosts)

    def _particles_for(self, cluster: list[Coordinate]) -> list[int]:
        """The ghosts, and as many more z-particles as it would take to give each kind an axis of its own.

        Fewer would often do, but stored States and checkpoints have this many.
        """
        filled = [0, 0, 0]
        for coordinate in cluster:
            filled[_AXIS_OF_KIND.get(coordinate.kind, filled.index(min(filled)))] += 1
        atoms = sorted({atom for coordinate in cluster for atom in coordinate.atoms})
        first = self.num_particles
        self.hosts += itertools.islice(itertools.cycle(atoms), max(0, max(filled) - len(atoms)))
        return [*(self.ghosts[atom] for atom in atoms), *range(first, self.num_particles)]


def _along_molecule(coordinate: Coordinate, ranks: dict[int, int]) -> tuple[bool, int, int]:
    """An order that brings coupled coordinates together, and keeps the linear ones in their threes."""
    return coordinate.kind != "linear", max(ranks[atom] for atom in coordinate.atoms), len(coordinate.atoms)


def _axes(coordinates: list[Coordinate]) -> list[int]:
    """The axes for those of one z-particle. A kind keeps to its own if it can, which makes fewer forces."""
    wanted = [_AXIS_OF_KIND.get(coordinate.kind) for coordinate in coordinates]
    choices = itertools.permutations(range(3), len(coordinates))
    return list(max(choices, key=lambda axes: sum(map(operator.eq, axes, wanted))))


def by_particle(slots: Sequence[Slot]) -> list[list[Slot]]:
    """The slots of each z-particle."""
    members = defaultdict(list)
    for slot in slots:
        members[slot.particle].append(slot)
    return list(members.values())


def clusters(coordinates: Sequence[Coordinate]) -> list[list[int]]:
    """The indices of the coordinates, in groups that share no atom."""
    cliques = [coordinate.atoms for coordinate in coordinates]
    found = molecules(1 + max(map(max, cliques), default=-1), cliques)
    first_atom = {atom: atoms[0] for atoms in found for atom in atoms}
    groups = defaultdict(list)
    for index, coordinate in enumerate(coordinates):
        groups[first_atom[coordinate.atoms[0]]].append(index)
    return list(groups.values())


def _weights(
    coordinates: Sequence[Coordinate], measurements: list[Measurement], masses: np.ndarray
) -> list[float]:
    """Like coordinates share a weight, so that a GPU still sees like molecules as identical."""
    types = [(c.kind, c.expression, c.coefficients, *masses[list(c.atoms)]) for c in coordinates]
    grams = defaultdict(list)
    for kind, measurement in zip(types, measurements, strict=True):
        grams[kind].append(measurement.gram)
    typical = {kind: statistics.median(values) for kind, values in grams.items()}
    return [1 / math.sqrt(typical[kind] + 1 / c.mass) for kind, c in zip(types, coordinates, strict=True)]
