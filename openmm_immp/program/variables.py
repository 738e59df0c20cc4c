"""Reading and writing the program's global variables from Python."""

import openmm

from ..legacy import STORED_NAMES
from ..openmm_calls import get_global, handle, set_global
from .statements import PREFIX


class Variables:
    """The globals of one integrator, under the names that the program's text gives them."""

    def __init__(self, integrator: openmm.CustomIntegrator) -> None:
        self.integrator = handle(integrator)
        count = integrator.getNumGlobalVariables()
        self._index = {integrator.getGlobalVariableName(i).removeprefix(PREFIX): i for i in range(count)}
        self._index |= {name: self._index[stored] for name, stored in STORED_NAMES.items()}

    def __contains__(self, name: str) -> bool:
        return name in self._index

    def read(self, name: str) -> float:
        return get_global(self.integrator, self._index[name])

    def write(self, **values: float) -> None:
        for name, value in values.items():
            set_global(self.integrator, self._index[name], value)

    def add(self, name: str, amount: float) -> None:
        index = self._index[name]
        set_global(self.integrator, index, get_global(self.integrator, index) + amount)
