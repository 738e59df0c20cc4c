"""Measuring the jump of a force at its cutoff, on a copy that has only a few particles."""

import math
from collections import Counter
from itertools import product
from typing import Any
from xml.etree import ElementTree

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from .probes import reference_context, rows_of

_GEOMETRIES = 16
_COMMON_TYPES = 4
_BOND = 0.1  # nm


class CutoffProbe:
    """A copy of a force on `size` particles, of which the first two lie a cutoff apart along x."""

    def __init__(self, force: Any, size: int = 2) -> None:
        root = ElementTree.fromstring(openmm.XmlSerializer.serialize(force))
        kept = {"Particles": size, "Donors": 1, "Acceptors": 1}
        for node in root:
            if node.tag in (*kept, "Exclusions", "Exceptions", "InteractionGroups"):
                del node[kept.get(node.tag, 0) :]
        self.force = openmm.XmlSerializer.deserialize(ElementTree.tostring(root, encoding="unicode"))
        self.force.setNonbondedMethod(force.CutoffNonPeriodic)
        self.cutoff = force.getCutoffDistance().value_in_unit(unit.nanometer)
        self._system = openmm.System()
        for _ in range(size):
            self._system.addParticle(1.0)
        self._system.addForce(self.force)

    def pair_jump(self, *types: tuple[float, ...]) -> float:
        """For two particles with these parameters."""
        for index, parameters in enumerate(types):
            if isinstance(self.force, openmm.GBSAOBCForce | openmm.GayBerneForce):
                self.force.setParticleParameters(index, *parameters)
            else:
                self.force.setParticleParameters(index, parameters)
        return self.jumps(np.empty((1, 0, 3)))[0]

    def jumps(self, geometries: NDArray[Any]) -> list[float]:
        """With the copy's present parameters, for each set of positions of the other particles."""
        context = reference_context(self._system)

        def energy(distance: float, others: NDArray[Any]) -> float:
            context.setPositions(np.vstack([[0, 0, 0], [distance, 0, 0], others]))
            return context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)

        return [energy(self.cutoff - 1e-8, each) - energy(self.cutoff + 1e-8, each) for each in geometries]


def hydrogen_bond_jump(force: openmm.CustomHbondForce) -> float:
    """The root mean square over orientations, for the worst pair of the commonest donors and acceptors."""
    donors, acceptors = (
        _commonest([row[3] for row in rows_of(force, noun)]) for noun in ("Donor", "Acceptor")
    )
    if not (donors and acceptors):
        return 0.0
    probe, sizes = CutoffProbe(force, 6), []
    geometries = _BOND * _directions(4)
    geometries[:, 2:, 0] += probe.cutoff
    for donor, acceptor in product(donors, acceptors):
        probe.force.setDonorParameters(0, 0, 2, 3, donor)
        probe.force.setAcceptorParameters(0, 1, 4, 5, acceptor)
        sizes.append(_root_mean_square(probe.jumps(geometries)))
    return max(sizes)


def many_particle_jump(force: openmm.CustomManyParticleForce) -> float:
    """The root mean square over shapes, for a set of the commonest particles that its filters admit."""
    size, rows = force.getNumParticlesPerSet(), list(map(tuple, rows_of(force, "Particle")))
    filters = map(force.getTypeFilter, range(size))
    members = [_commonest([row for row in rows if not types or row[1] in types]) for types in filters]
    if len(rows) < size or not all(members):
        return 0.0
    probe = CutoffProbe(force, size)
    for index, (row, *_) in enumerate(members):
        probe.force.setParticleParameters(index, *row)
    return _root_mean_square(probe.jumps(probe.cutoff * (0.4 * _directions(size - 2) + [0.5, 0, 0])))


def _commonest(rows: list[Any]) -> list[Any]:
    return [row for row, _ in Counter(rows).most_common(_COMMON_TYPES)]


def _directions(count: int) -> NDArray[np.float64]:
    vectors = np.random.default_rng(0).normal(size=(_GEOMETRIES, count, 3))
    return vectors / np.linalg.norm(vectors, axis=2, keepdims=True)


def _root_mean_square(jumps: list[float]) -> float:
    return math.sqrt(np.mean(np.nan_to_num(jumps) ** 2))
