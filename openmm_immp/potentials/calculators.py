"""Any calculator of ASE."""

import pickle
from typing import Any

import openmm

from ..extras import require
from .base import EvaluationError, Floats, MolecularPotential

_EV_KJ_PER_MOL = 96.48533212331002


class CalculatorPotential(MolecularPotential):
    """The Atoms carry the charge and spin in each of ASE's ways, for the calculators that look there."""

    def __init__(self, calculator: Any, numbers: tuple[int, ...], charge: int, spin: int) -> None:
        """`calculator` may be its pickle."""
        self._pickle: bytes | Exception
        if isinstance(calculator, bytes):
            self._pickle, calculator = calculator, pickle.loads(calculator)
        else:
            try:  # Now, since many calculators hold handles of a library once they have been used.
                self._pickle = pickle.dumps(calculator)
            except Exception as error:
                self._pickle = error
        super().__init__(f"{type(calculator).__name__} through ASE", numbers, charge, spin)
        self.calculator = calculator
        first = [1] + [0] * (len(numbers) - 1)
        self._atoms = require("ase", "ase", "an ASE calculator").Atoms(
            numbers,
            charges=[charge * share for share in first],
            magmoms=[spin * share for share in first],
            info={"charge": charge, "spin": spin + 1},
        )

    def create_system(self) -> openmm.System:
        self.__reduce__()  # OpenMM would hide the cause until the System is stored.
        return super().create_system()

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._pickle, Exception):
            raise ValueError(
                f"{self.name} cannot be stored or sent to another process ({self._pickle}): "
                "give a calculator that has not been used yet, of a class that can be imported"
            )
        return type(self), (self._pickle, self.numbers, self.charge, self.spin)

    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        from ase.calculators.calculator import CalculationFailed

        atoms = self._atoms
        atoms.positions, atoms.calc = 10 * positions, self.calculator
        try:
            forces = 10 * _EV_KJ_PER_MOL * atoms.get_forces() if with_forces else None
            # With smearing, the forces are the gradient of the free energy.
            consistent = "free_energy" in getattr(self.calculator, "implemented_properties", ())
            return _EV_KJ_PER_MOL * float(atoms.get_potential_energy(force_consistent=consistent)), forces
        except CalculationFailed as error:
            raise EvaluationError(f"{type(error).__name__}: {error}") from None
