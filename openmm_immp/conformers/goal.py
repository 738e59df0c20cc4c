"""What the user asks for, and the budgets that follow from it."""

import math
import secrets
from dataclasses import dataclass
from typing import Any

from openmm import unit

from ..potentials.catalog import checked_choice
from ..units import BOLTZMANN, Number, checked_count, positive

FEWEST_CALLS = 150
USUAL_ERROR = 0.03
_ERRORS = 0.002, 0.25
_FIT_SHARE = 0.4
_FORCE_FIELDS = "mmff94", "gfnff"


@dataclass(frozen=True)
class Goal:
    potential: Any
    """Its usual name, or an ASE calculator."""
    solvent: str | None
    temperature: float
    error: float
    max_calls: int | None
    seed: int
    charge: int | None = None
    spin: int | None = None

    @classmethod
    def checked(
        cls,
        potential: Any,
        solvent: str | None = None,
        temperature: Number = 300,
        error: float = USUAL_ERROR,
        max_calls: int | None = None,
        seed: int | None = None,
        charge: int | None = None,
        spin: int | None = None,
    ) -> "Goal":
        name, solvent = checked_choice(potential, solvent)
        error = positive(error, unit.dimensionless, "the error")
        if not _ERRORS[0] <= error <= _ERRORS[1]:
            raise ValueError(
                f"the error is a share of the population, from {_ERRORS[0]} to {_ERRORS[1]}, not {error:g}"
            )
        return cls(
            potential if name is None else name,
            solvent,
            positive(temperature, unit.kelvin, "the temperature"),
            error,
            None if max_calls is None else checked_count(max_calls, "the budget of calls", FEWEST_CALLS),
            secrets.randbits(31) if seed is None else checked_count(seed, "the seed", 0),
            None if charge is None else checked_count(charge, "the charge", -100, 100),
            None if spin is None else checked_count(spin, "the spin", 0),
        )

    @property
    def kT(self) -> float:
        return BOLTZMANN * self.temperature

    @property
    def effort(self) -> float:
        """How many times as many samples as the usual error this one takes, or 1."""
        return max(1.0, (USUAL_ERROR / self.error) ** 2)

    @property
    def is_cheap(self) -> bool:
        """Whether a call takes less time than sending it to another process."""
        return self.potential in _FORCE_FIELDS

    def call_cost(self, atoms: int) -> float:
        """Roughly, in steps on the surrogate. No clock is read, so that a seed repeats its result."""
        if self.is_cheap:
            return 5.0
        return (10.0 if isinstance(self.potential, str) else 100.0) * atoms

    def budget(self, atoms: int) -> int:
        return self.max_calls or round(max(4000, 1.6 * atoms**2) * self.effort)

    def fit_calls(self, atoms: int) -> int:
        return round(min(_whole_fit(atoms), _FIT_SHARE * self.budget(atoms)))

    def short_fit(self, atoms: int) -> str | None:
        """A note, if the budget sets the size of the fit, and with it every frame that is asked for."""
        if self.fit_calls(atoms) == round(_whole_fit(atoms)):
            return None
        return (
            f"A budget below {math.ceil(_whole_fit(atoms) / _FIT_SHARE):,} calls cuts the surrogate's fit "
            "short, so a run with a larger one can use few of these calls"
        )


def _whole_fit(atoms: int) -> float:
    return max(100, 0.3 * atoms**2)
