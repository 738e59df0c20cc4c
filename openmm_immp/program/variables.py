"""Reading and writing the program's global variables from Python."""

import openmm
from openmm import _openmm

from ..legacy import STORED_NAMES
from .statements import PREFIX

# Without their wrappers, and given the bare pointer `this`, OpenMM's methods are several times faster.
_get, _set = _openmm.CustomIntegrator_getGlobalVariable, _openmm.CustomIntegrator_setGlobalVariable


class Variables:
    """The globals of one integrator, under the names that the program's text gives them."""

    def __init__(self, integrator: openmm.CustomIntegrator) -> None:
        self.integrator = integrator.this
        count = integrator.getNumGlobalVariables()
        self._index = {integrator.getGlobalVariableName(i).removeprefix(PREFIX): i for i in range(count)}
        self._index |= {name: self._index[stored] for name, stored in STORED_NAMES.items()}

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def read(self, name: str) -> float:
        return _get(self.integrator, self._index[name])

    def write(self, **values: float) -> None:
        for name, value in values.items():
            _set(self.integrator, self._index[name], value)

    def add(self, name: str, amount: float) -> None:
        index = self._index[name]
        _set(self.integrator, index, _get(self.integrator, index) + amount)
