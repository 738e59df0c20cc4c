"""The warnings that too few proposals are accepted, or that the bias is large."""

from collections.abc import Sequence

from ..core.bias import LARGE_BIAS
from ..program.faults import Outcome

_COLLAPSED = 0.1
_POOR = 0.5
"""Acceptance is poor if it is below this in two windows in a row. A run's start may be so for one."""


class AcceptanceMonitor:
    """Looks at the counts of outcomes once in a window of 200 steps, and of at least 50 proposals."""

    def __init__(self, steps_per_proposal: int) -> None:
        self._window = max(50, 200 // steps_per_proposal)
        self._counts: Sequence[float] = (0.0,) * len(Outcome)
        self._steps = 0
        self._was_poor = self._has_warned = self._has_warned_of_bias = False

    def is_due(self, steps: int) -> bool:
        self._steps += steps
        return self._steps >= self._window and not self._has_warned

    def complaint(self, counts: Sequence[float], is_penalized: bool) -> str | None:
        """The warning, at most once."""
        self._steps = 0
        recent = [now - then for now, then in zip(counts, self._counts, strict=True)]
        if min(recent) < 0:  # The statistics were reset.
            self._counts, recent = (0.0,) * len(counts), list(counts)
        if sum(recent) < self._window:
            return None
        rate = recent[Outcome.ACCEPTED] / sum(recent)
        self._has_warned = rate < (_POOR if self._was_poor else _COLLAPSED)
        self._counts, self._was_poor = counts, rate < _POOR
        return _advice(recent, is_penalized) if self._has_warned else None

    def bias_complaint(self, bias: float, proposals: int) -> str | None:
        """At most once, and not before a start from a minimum has been outweighed."""
        if self._has_warned_of_bias or proposals < 5 * self._window or not abs(bias) > LARGE_BIAS:
            return None
        self._has_warned_of_bias = True
        return (
            "this run is not exact, and its bias is large: the potential energy is off by about "
            f"{bias:+.2g} kT an atom. That falls with the square of the step, so take a shorter one"
        )


def _advice(counts: Sequence[float], is_penalized: bool) -> str:
    cause = max(list(Outcome)[1:], key=lambda outcome: counts[outcome])
    unpenalized = "" if is_penalized else "Nothing is penalized: pass the Topology in the penalty's place. "
    return (
        f"IMMPIntegrator accepted only {counts[Outcome.ACCEPTED]:.0f} of its last {sum(counts):.0f} "
        f"proposals (main cause: {cause.name.lower()}). {unpenalized}"
        "print(openmm_immp.diagnose(simulation)) says why, and gives a smaller step that would work."
    )
