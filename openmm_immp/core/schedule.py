"""The schedule of kicks: which forces act at each inner step, and for how long."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

ALL_GROUPS = 2**32 - 1


@dataclass(frozen=True)
class KickSchedule:
    """Multiple time steps (r-RESPA: Tuckerman, Berne and Martyna, 1992). One level is the plain leapfrog.

    The schedule is symmetric in time, so the step stays reversible and keeps volume. The Metropolis test,
    with the whole energy, then makes it exact.
    """

    masks: tuple[int, ...] = (ALL_GROUPS,)
    """The force groups of each level, the outermost first."""
    evaluations: tuple[int, ...] = (1,)
    """How often each level is evaluated in one step."""

    @property
    def inner_steps(self) -> int:
        return self.evaluations[-1]

    def levels_due(self, inner_step: int) -> list[int]:
        """The levels whose forces act after this many inner steps."""
        return [i for i, count in enumerate(self.evaluations) if inner_step * count % self.inner_steps == 0]

    def kick_times(self) -> NDArray[np.float64]:
        """Half kicks, as fractions of the step, by inner step and level. The Fixman force comes last."""
        times = np.zeros((self.inner_steps + 1, len(self.masks) + 1))
        for inner_step, row in enumerate(times):
            for level in self.levels_due(inner_step):
                row[level] = 0.5 / self.evaluations[level]
        times[:, -1] = 0.5 / self.inner_steps
        return times

    def share_of(self, group: int | None) -> float:
        """The step of a force group, as a fraction of the whole step. An unknown one is the outermost."""
        counts = (
            count
            for mask, count in zip(self.masks, self.evaluations, strict=True)
            if mask >> (group or 0) & 1
        )
        return 1 / (self.evaluations[0] if group is None else next(counts, self.evaluations[0]))

    def unlisted(self, groups: Iterable[int]) -> list[int]:
        return sorted({group for group in groups if not sum(self.masks) >> group & 1})
