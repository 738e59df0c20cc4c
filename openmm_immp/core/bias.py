"""How far a chain without the exact test is from the Boltzmann law, judged by its own energy errors."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from .registers import Record

LARGE_BIAS = 0.1
"""In kT an atom: the positions are then about 20 K too hot, at 300 K."""


class ErrorSums(NamedTuple):
    """Sums over the steps that were taken, with energies in kT.

    The leapfrog conserves a shadow energy, which a thermostat then samples. If the error ΔH of a step follows
    its change ΔV of the potential energy with the slope b, the shadow is K + (1 − b) V, and the positions are
    too hot by the share b. On a spring that is exact, with b = (ω dt / 2)². Fast motions weigh most in the
    slope, so it overstates the bias of slow ones. Split noise cancels this part. What the errors add on
    average is heat, and all degrees of freedom are hotter by the share that lets the thermostat take it out.
    """

    error: float = 0.0
    error_by_change: float = 0.0
    change_squared: float = 0.0
    cooling: float = 0.0
    """The share of an excess of kinetic energy that the thermostat takes out."""

    def plus(self, records: Iterable["Record"], kT: float, damping: float) -> "ErrorSums":
        """With more proposals, each of which lasted `damping` over the friction."""
        error, by_change, squared, cooling = self
        for record in records if kT else ():
            cooling -= math.expm1(-2 * damping)
            if not record.outcome:
                excess, change = record.energy_error / kT, record.potential_change / kT
                error, squared = error + excess, squared + change**2
                by_change += excess * change * (not record.split_noise)
        return ErrorSums(error, by_change, squared, cooling)

    def excess_energy(self, freedom: int) -> float:
        """Of the potential, in kT, if it holds kT/2 for each degree of freedom. NaN without a thermostat."""
        if not (self.change_squared and self.cooling):
            return math.nan
        return freedom / 2 * self.error_by_change / self.change_squared + self.error / self.cooling
