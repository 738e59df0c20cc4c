"""GFN1-xTB and GFN2-xTB, by tblite."""

from typing import Any

import numpy as np

from ..extras import require
from .base import BOHR_NM, HARTREE_KJ_PER_MOL, RELEASED_MODULE, EvaluationError, Floats, MolecularPotential

METHODS = {"gfn2-xtb": "GFN2-xTB", "gfn1-xtb": "GFN1-xTB"}
_ENERGY_ONLY_ACCURACY = 30
"""A factor on tblite's thresholds. The energy's error is of second order, and the forces' of first."""


class TightBinding(MolecularPotential):
    """An xTB method.

    Every self-consistent solve starts from the same guess. One that started from the last wavefunction
    would make the energy depend on the chain's history, and the Metropolis test needs a function of the
    positions. It would save about as much as the looser solve of `energy` does.
    """

    __module__ = RELEASED_MODULE

    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        tblite = require("tblite.interface", "xtb", f"--potential {self.name.lower()}")
        from tblite.exceptions import TBLiteRuntimeError

        try:
            calculator = tblite.Calculator(
                self.name, np.array(self.numbers), positions / BOHR_NM, self.charge, self.spin
            )
            calculator.set("verbosity", 0)
            if not with_forces:
                calculator.set("accuracy", _ENERGY_ONLY_ACCURACY)
            if self.solvent:
                calculator.add("alpb-solvation", self.solvent)
            result = calculator.singlepoint()
        except TBLiteRuntimeError as error:
            raise EvaluationError(self._cause(str(error))) from None
        energy = float(result.get("energy")) * HARTREE_KJ_PER_MOL
        return energy, -result.get("gradient") * HARTREE_KJ_PER_MOL / BOHR_NM

    def _cause(self, message: str) -> str:
        if "not converged" not in message:
            return f"tblite says: {message}"
        cure = "Check" if self.solvent else "Charges far apart need a --solvent, such as water. Else check"
        return f"the self-consistent field does not converge ({message}). {cure} --charge and --spin"
