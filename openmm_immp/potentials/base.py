"""What all potentials share.

A PythonForce is stored as a pickle of its callable. A potential pickles as a recipe of a few values, and
builds its calculator on first use in each process. Run folders hold such pickles, so the classes must keep
their modules, names and arguments.
"""

import math
import warnings
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import app, unit

BOHR_NM = 0.0529177210903
HARTREE_KJ_PER_MOL = 2625.4996394799
RELEASED_MODULE = "openmm_immp.runs.potentials"
"""Where pickles look for the first two potentials. A run resumes only with the same System, to the byte."""

_FORCE_UNIT = unit.kilojoule_per_mole / unit.nanometer

Floats = NDArray[np.float64]


class EvaluationError(RuntimeError):
    """The potential has no value at these positions, as when a self-consistent field does not converge."""


class MolecularPotential(ABC):
    """The energy in kJ/mol and the forces in kJ/mol/nm, as functions of the positions in nm alone.

    Where it has no value the energy is infinite, so that a proposal is rejected, and `failure` says why.
    """

    def __init__(
        self, name: str, numbers: tuple[int, ...], charge: int, spin: int, solvent: str | None = None
    ) -> None:
        self.name, self.numbers, self.charge, self.spin, self.solvent = name, numbers, charge, spin, solvent
        self.failure: str | None = None
        self._last: tuple[Floats, tuple[float, Floats]] | None = None
        self._warned = False

    @abstractmethod
    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        """Without `with_forces`, the second value is not used."""

    def evaluate(self, positions: Floats) -> tuple[float, Floats]:
        return self._guarded(positions, with_forces=True)

    def energy(self, positions: Floats) -> float:
        """Cheaper than `evaluate` where the method allows, and within 0.02 kJ/mol of it."""
        return self._guarded(positions, with_forces=False)[0]

    def create_system(self) -> openmm.System:
        system = particles_of(self.numbers)
        system.addForce(openmm.PythonForce(self))
        return system

    @property
    def description(self) -> str:
        electrons = f"{self.spin} unpaired electron{'' if self.spin == 1 else 's'}"
        return f"{self.name}, charge {self.charge}, {electrons}" + (
            f", in implicit {self.solvent} (ALPB)" if self.solvent else ""
        )

    def _guarded(self, positions: Floats, with_forces: bool) -> tuple[float, Floats]:
        positions = np.ascontiguousarray(positions, float)
        if positions.shape != (len(self.numbers), 3):
            raise ValueError(f"the positions must have shape ({len(self.numbers)}, 3), not {positions.shape}")
        self.failure = None
        if np.isfinite(positions).all():
            try:
                energy, forces = self._compute(positions, with_forces)
                if math.isfinite(energy):
                    return energy, forces
            except EvaluationError as error:
                self.failure = str(error)
        return math.inf, np.zeros_like(positions)

    def __call__(self, state: openmm.State) -> tuple[float, Floats]:
        """The last result is kept, since storing a frame and going on both ask for it again."""
        positions = state.getPositions(asNumpy=True).value_in_unit(unit.nanometer)
        if self._last is None or not np.array_equal(self._last[0], positions):
            self._last = positions, self.evaluate(positions)
            if self.failure and not self._warned:
                self._warned = True
                message = f"{self.name} has no energy at some positions, which are rejected: {self.failure}"
                warnings.warn(message, RuntimeWarning, stacklevel=1)
        return self._last[1]

    def __reduce__(self) -> tuple[Any, ...]:
        solvent = (self.solvent,) if self.solvent else ()
        return type(self), (self.name, self.numbers, self.charge, self.spin, *solvent)


class InnerSystemPotential(MolecularPotential):
    """A System that is evaluated in a Context of its own."""

    @abstractmethod
    def _inner_system(self) -> openmm.System: ...

    @cached_property
    def _context(self) -> openmm.Context:
        platform = openmm.Platform.getPlatform("Reference")
        return openmm.Context(self._inner_system(), openmm.VerletIntegrator(0.001), platform)

    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        self._context.setPositions(positions)
        state = self._context.getState(energy=True, forces=with_forces)
        forces = state.getForces(asNumpy=True).value_in_unit(_FORCE_UNIT) if with_forces else None
        return state.getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole), forces


def particles_of(numbers: tuple[int, ...]) -> openmm.System:
    system = openmm.System()
    for number in numbers:
        system.addParticle(app.Element.getByAtomicNumber(number).mass)
    return system
