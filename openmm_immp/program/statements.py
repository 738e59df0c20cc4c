"""A small notation for writing `CustomIntegrator` programs."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import openmm

PREFIX = "immp_"
"""Put before every variable, so that none can collide with a parameter of the user's forces."""

_WORD = re.compile(r"\b[A-Za-z_]\w*")


class Statements:
    """Appends variables and statements to an integrator. Expressions name variables without `PREFIX`."""

    def __init__(self, integrator: openmm.CustomIntegrator) -> None:
        self.integrator = integrator
        self._scalars: set[str] = set()
        self._vectors: set[str] = set()

    def scalars(self, *names: str, value: float = 0.0) -> None:
        """Declare global variables."""
        for name in names:
            self.integrator.addGlobalVariable(PREFIX + name, value)
        self._scalars.update(names)

    def parameters(self, *names: str) -> None:
        """Declare that a force defines these Context parameters, with `PREFIX` before each."""
        self._scalars.update(names)

    def vectors(self, *names: str) -> None:
        """Declare per-DOF variables."""
        for name in names:
            self.integrator.addPerDofVariable(PREFIX + name, 0.0)
        self._vectors.update(names)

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
        return _WORD.sub(lambda word: PREFIX * (word[0] in ours) + word[0], str(expression))


def is_finite(expression: str) -> str:
    """An expression that is 1 for a finite value and 0 otherwise, as `step` of NaN is 0."""
    return f"step(1e30-abs({expression}))"
