"""Where each coordinate lives among the z-particles.

A z-particle has three components, so it carries up to three coordinates; the component that carries
one is its slot. It also has a host, an atom on which it sits whenever it is not at work. The first
z-particle of an atom doubles as that atom's ghost: a force can read the atom's position from the ghost
while the atom itself holds a velocity.
"""

import itertools
import math
import statistics
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ..penalty.coordinate import Coordinate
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

    @property
    def softness(self) -> float:
        """The inverse mass of z, and its share of that diagonal entry: 0 when rigid, below 1 otherwise."""
        return self.weight**2 / self.coordinate.mass


class Layout:
    """The z-particles for these coordinates, numbered after the atoms. None is shared between molecules."""

    def __init__(self, coordinates: Sequence[Coordinate], positions: np.ndarray, masses: np.ndarray) -> None:
        self.masses = masses
        self.hosts = sorted({atom for coordinate in coordinates for atom in coordinate.atoms})
        self.ghosts = {atom: len(masses) + rank for rank, atom in enumerate(self.hosts)}
        measurements = survey(coordinates, positions, masses)
        weights = _weights(coordinates, measurements, masses)
        groups = clusters(coordinates)
        self.largest_cluster = max(map(len, groups), default=0)
        self.slots = [
            Slot(coordinates[index], measurements[index], particle, axis, weights[index])
            for cluster in groups
            for index, (particle, axis) in zip(
                cluster, self._place([coordinates[i] for i in cluster]), strict=True
            )
        ]

    @property
    def num_particles(self) -> int:
        return len(self.masses) + len(self.hosts)

    def _place(self, cluster: list[Coordinate]) -> list[tuple[int, int]]:
        """Give each coordinate a particle and an axis, adding particles once the ghosts are full."""
        atoms = sorted({atom for coordinate in cluster for atom in coordinate.atoms})
        particles = [self.ghosts[atom] for atom in atoms]
        next_host = itertools.cycle(atoms)
        filled = [0, 0, 0]
        places = []
        for coordinate in cluster:
            axis = _AXIS_OF_KIND.get(coordinate.kind, filled.index(min(filled)))
            if filled[axis] == len(particles):
                particles.append(self.num_particles)
                self.hosts.append(next(next_host))
            places.append((particles[filled[axis]], axis))
            filled[axis] += 1
        return places


def clusters(coordinates: Sequence[Coordinate]) -> list[list[int]]:
    """The indices of the coordinates, in groups that share no atom."""
    atoms = DisjointSet(atom for coordinate in coordinates for atom in coordinate.atoms)
    for coordinate in coordinates:
        for atom in coordinate.atoms[1:]:
            atoms.merge(coordinate.atoms[0], atom)
    groups = defaultdict(list)
    for index, coordinate in enumerate(coordinates):
        groups[atoms[coordinate.atoms[0]]].append(index)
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
