"""The calculator of an Atoms object as the core's `Potential`."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from ase import Atoms
from ase.calculators.calculator import CalculationFailed, PropertyNotImplementedError
from numpy.typing import NDArray

from .units import KJ_PER_MOL, NM

ROUNDING = 1e-10
"""In Å. The atoms are not moved by less, which would cost a call of the calculator."""


class AtomsPotential:
    """Moves the atoms to the chain's positions and `box`, each in the image that the user gave it."""

    def __init__(self, atoms: Atoms, box: NDArray, fixed_center: bool) -> None:
        self._atoms, self.box, self._fixed_center = atoms, box, fixed_center
        self.images = np.zeros((len(atoms), 3))
        self.failure: CalculationFailed | None = None
        """The last one. The energy there counts as infinite."""
        self._without_free_energy: Any = None
        """A calculator that has given none. If it lists one all the same, each request costs a call."""

    def show(self, positions: NDArray) -> None:
        atoms, cell = self._atoms, NM * self.box
        if np.abs(cell - atoms.cell.array).max() > ROUNDING:
            atoms.set_cell(cell, apply_constraint=False)
        wanted = NM * positions + self.images @ cell
        np.copyto(atoms.positions, wanted, where=np.abs(wanted - atoms.positions) > ROUNDING)

    def energy(self) -> float:
        """Of the atoms as they are. With smearing, the forces are the gradient of the free energy."""
        if self._atoms.calc is not self._without_free_energy:
            try:
                return float(self._atoms.get_potential_energy(force_consistent=True)) / KJ_PER_MOL
            except (PropertyNotImplementedError, TypeError):
                self._without_free_energy = self._atoms.calc
        return float(self._atoms.get_potential_energy()) / KJ_PER_MOL

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        """The forces are always asked for, and first, as most calculators find the energy with them."""
        self.show(positions)
        try:
            values, energy = self._atoms.get_forces(md=True), self.energy()
        except CalculationFailed as error:
            values, energy, self.failure = np.full_like(positions, math.nan), math.nan, error
        if self._fixed_center:
            masses = self._atoms.get_masses()
            values = values - np.outer(masses / masses.sum(), values.sum(axis=0))
        if levels:
            forces[0][:] = values * (NM / KJ_PER_MOL)
        return energy
