"""Views of a Context and of its States that leave the z-particles out.

Each shares the C++ object of the one it wraps, so OpenMM's own functions take it and see every particle.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import openmm
from openmm import unit


class AtomState(openmm.State):
    """A State whose positions, velocities and forces are those of the atoms."""

    def __init__(self, state: openmm.State, num_atoms: int) -> None:
        self.this = state.this
        self._num_atoms = num_atoms

    def getPositions(self, asNumpy: bool = False) -> unit.Quantity:
        return super().getPositions(asNumpy)[: self._num_atoms]

    def getVelocities(self, asNumpy: bool = False) -> unit.Quantity:
        return super().getVelocities(asNumpy)[: self._num_atoms]

    def getForces(self, asNumpy: bool = False) -> unit.Quantity:
        return super().getForces(asNumpy)[: self._num_atoms]


class AtomContext(openmm.Context):
    """A Context that takes and returns values for the atoms alone."""

    def __init__(self, context: openmm.Context, hosts: Sequence[int]) -> None:
        self.__dict__.update(context.__dict__)
        self._hosts = list(hosts)
        self._num_atoms: int = context.getSystem().getNumParticles() - len(hosts)

    def getState(self, *arguments: Any, **keywords: Any) -> AtomState:
        return AtomState(super().getState(*arguments, **keywords), self._num_atoms)

    def getMolecules(self) -> tuple[tuple[int, ...], ...]:
        return tuple(tuple(i for i in atoms if i < self._num_atoms) for atoms in super().getMolecules())

    def setPositions(self, positions: Any) -> None:
        super().setPositions(self._padded(positions, unit.nanometer, "positions"))

    def setVelocities(self, velocities: Any) -> None:
        super().setVelocities(self._padded(velocities, unit.nanometer / unit.picosecond, "velocities"))

    def _padded(self, vectors: Any, wanted: unit.Unit, what: str) -> np.ndarray:
        array = atom_vectors(vectors, wanted, self._num_atoms, what)
        return np.concatenate([array, array[self._hosts]])


def atom_vectors(vectors: Any, wanted: unit.Unit, num_atoms: int, what: str) -> np.ndarray:
    """One finite vector for each atom, in the unit `wanted`. Errors name them as `what`."""
    if not unit.is_quantity(vectors) and len(vectors) and unit.is_quantity(vectors[0]):
        vectors = unit.Quantity(list(vectors))
    if unit.is_quantity(vectors):
        if not vectors.unit.is_compatible(wanted):
            raise TypeError(f"the {what} have the unit {vectors.unit}, which cannot be converted to {wanted}")
        vectors = vectors.value_in_unit(wanted)
    array = np.array(vectors, dtype=float)
    if array.shape != (num_atoms, 3):
        raise ValueError(f"the {what} have the shape {array.shape}, but there are {num_atoms} atoms")
    if not np.isfinite(array).all():
        raise ValueError(f"the {what} are not finite at atom {np.argwhere(~np.isfinite(array))[0, 0]}")
    return array
