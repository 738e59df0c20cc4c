"""A small notation for writing `CustomIntegrator` programs."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import openmm
from numpy.typing import NDArray

from ..legacy import STORED_NAMES

PREFIX = "immp_"
"""Put before every variable, so that none can collide with a parameter of the user's forces."""

_WORD = re.compile(r"\b[A-Za-z_]\w*")


def stored_name(name: str) -> str:
    """The name under which OpenMM knows a variable."""
    return PREFIX + STORED_NAMES.get(name, name)


class Statements:
    """Appends variables and statements to an integrator. Expressions name variables without `PREFIX`."""

    def __init__(self, integrator: openmm.CustomIntegrator) -> None:
        self.integrator = integrator
        self._scalars: set[str] = set()
        self._vectors: set[str] = set()
        self.initial_values: list[float] = []
        """Of the globals, in their order."""
        self.constants: dict[str, NDArray] = {}
        """By stored name: the per-DOF variables that the program only reads."""

    def scalars(self, *names: str, value: float = 0.0) -> None:
        """Declare global variables."""
        for name in names:
            self.integrator.addGlobalVariable(stored_name(name), value)
            self.initial_values.append(float(value))
        self._scalars.update(names)

    def parameters(self, *names: str) -> None:
        """Declare that a force defines these Context parameters, with `PREFIX` before each."""
        self._scalars.update(names)

    def vectors(self, *names: str) -> None:
        """Declare per-DOF variables."""
        for name in names:
            self.integrator.addPerDofVariable(stored_name(name), 0.0)
        self._vectors.update(names)

    def constant(self, name: str, values: NDArray) -> None:
        """Declare a per-DOF variable with these values, which are put back when an old state is loaded."""
        self.vectors(name)
        self.constants[stored_name(name)] = values
        self.integrator.setPerDofVariableByName(stored_name(name), values)

    def keep_declared(self, scalars: Iterable[str], vectors: Iterable[str]) -> None:
        """Declare those of these variables that are not declared yet."""
        self.scalars(*(name for name in scalars if name not in self._scalars))
        self.vectors(*(name for name in vectors if name not in self._vectors))

    def set(self, name: str, expression: object) -> None:
        """Assign to a variable, a Context parameter, `x` or `v`."""
        add = self.integrator.addComputeGlobal if name in self._scalars else self.integrator.addComputePerDof
        add(self.spell(name), self.spell(expression))

    def sum(self, name: str, expression: str) -> None:
        """Assign the sum of a per-DOF expression to a global variable."""
        self.integrator.addComputeSum(self.spell(name), self.spell(expression))

    @contextmanager
    def when(self, condition: str) -> Iterator[None]:
        """An if-block."""
        self.integrator.beginIfBlock(self.spell(condition))
        yield
        self.integrator.endBlock()

    @contextmanager
    def loop(self, condition: str) -> Iterator[None]:
        """A while-block."""
        self.integrator.beginWhileBlock(self.spell(condition))
        yield
        self.integrator.endBlock()

    def spell(self, expression: object) -> str:
        """Return the expression as OpenMM must see it."""
        ours = self._scalars | self._vectors
        return _WORD.sub(lambda word: stored_name(word[0]) if word[0] in ours else word[0], str(expression))


def is_finite(expression: str) -> str:
    """An expression that is 1 for a finite value and 0 otherwise, as `step` of NaN is 0."""
    return f"step(1e30-abs({expression}))"
