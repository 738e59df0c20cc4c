"""The results that a calculator holds: when to put them back, and when to doubt them."""

import copy
import math
from collections.abc import Callable
from typing import Any

from ase import Atoms
from ase.calculators.calculator import BaseCalculator, all_changes
from ase.calculators.mixing import Mixer

from ..core.faults import Outcome
from ..core.registers import Record
from ..integrator.driver import STUCK

_FALL = 20
"""In kT. Energy errors are positive on average, so successive ones hardly ever add up to such a fall."""
_NOISE = 0.25
"""In kT. A loose self-consistent field can differ by so much, and a smaller change holds no chain back."""


def calculators_in(calculator: Any) -> list[BaseCalculator]:
    """This one and all that it wraps or mixes, if they are of ASE's kind."""
    found = [calculator] if isinstance(calculator, BaseCalculator) else []
    for each in found:
        for value in vars(each).values():
            parts = value.calcs if isinstance(value, Mixer) else value
            for part in parts if isinstance(parts, list | tuple) else [parts]:
                if isinstance(part, BaseCalculator) and part not in found:
                    found.append(part)
    return found


class CalculatorWatch:
    """Notices a calculator that is changed in place, as by `set_weights`, and keeps its old results.

    A rise of the energy shows as `STUCK` rejections in a row, and a steady fall as errors that add up to
    `_FALL`. The energy is then found again. If it has changed, that is done before every proposal.

    When to ask depends on the chain's past. But a calculator that stays the same gives the same answer, and
    no random number is drawn. So the chain is then the one that never asks, and its law is still exact.
    """

    def __init__(self) -> None:
        self._rejected, self._fall, self._has_changed = 0, 0.0, False

    def note(self, record: Record, kT: float) -> None:
        self._rejected = 0 if record.outcome == Outcome.ACCEPTED else self._rejected + 1
        self._fall = max(0.0, self._fall - record.energy_error / kT)

    def refresh(self, atoms: Atoms, energy: Callable[[], float], kT: float) -> None:
        """Before a proposal. `energy` is of the atoms as they are, and NaN if the calculator fails."""
        if self._has_changed:
            _forget(atoms.calc)
        elif self._rejected >= STUCK or self._fall > _FALL:
            self._rejected, self._fall = 0, 0.0
            before, known = energy(), KnownResults(atoms)
            _forget(atoms.calc)
            change = energy() - before
            self._has_changed = abs(change) > _NOISE * kT
            if math.isnan(change):
                _forget(atoms.calc)
                known.put_back()


def _forget(calculator: Any) -> None:
    """Not every calculator has `reset`."""
    for each in calculators_in(calculator):
        each.atoms, each.results = None, {}


class KnownResults:
    """What a calculator holds of the atoms now, to be put back after a rejection at no cost."""

    def __init__(self, atoms: Atoms) -> None:
        self._atoms, self._calculator = atoms, atoms.calc
        known = atoms.calc.results if isinstance(atoms.calc, BaseCalculator) else {}
        self._results = {name: copy.copy(value) for name, value in known.items()}

    def put_back(self) -> None:
        calculator = self._calculator
        if self._results and (changes := calculator.check_state(self._atoms)):
            calculator.atoms, calculator.results = self._atoms.copy(), self._results
            calculator.calculate = _Rewound(calculator, [c for c in changes if c in ("positions", "cell")])


class _Rewound:
    """Stands in for one call of `calculate`, to say that the calculator's inner state is of another geometry.

    Without it, a property that is not among the results could be found from the rejected wave function.
    """

    def __init__(self, calculator: Any, changes: list[str]) -> None:
        self._calculator, self._changes, self._own = calculator, changes, vars(calculator).get("calculate")

    def __call__(
        self, atoms: Any = None, properties: Any = ("energy",), system_changes: Any = all_changes
    ) -> Any:
        calculator = self._calculator
        vars(calculator).pop("calculate", None)
        if self._own is not None:
            calculator.calculate = self._own
        return calculator.calculate(atoms, properties, list(dict.fromkeys([*system_changes, *self._changes])))
