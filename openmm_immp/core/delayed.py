"""Delayed acceptance: many steps on a cheap energy S, and then one test of the costly energy U."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

from numpy.typing import NDArray

from .chain import Chain
from .faults import Outcome
from .registers import Record


class DelayedAcceptance:
    """A move for a chain on S that keeps exp(−U/kT), whatever S is (Liu and Chen, 1998).

    The chain makes `proposals` of GHMC, and their end is accepted with min(1, exp(−Δ(U − S)/kT)). That is
    exact if the path is reversible for S. Let R refresh the momenta and M be a tested proposal. The first R
    keeps the law of U too, so it stands outside the test, which leaves the palindrome M R M … R M. That is
    reversible up to a flip of the momenta, so a rejection flips them. The kept uniform is drawn anew for each
    path, and moves by the same shift between any two of its tests, whichever way the path is read.

    A path on which the chain never moved has no change to test, and needs no costly call.
    """

    def __init__(self, measure_gap: Callable[[NDArray], float], proposals: int) -> None:
        self._measure_gap, self._proposals = measure_gap, proposals
        self.gap: float | None = None
        """U − S at the chain's positions. Whoever moves the chain otherwise must set it, or put None."""
        self.inner_outcomes: Counter[int] = Counter()
        self.path: list[Record] = []
        """The last call's proposals on S."""

    def __call__(self, chain: Chain) -> Sequence[Record]:
        if self.gap is None:
            self.gap = self._measure_gap(chain.positions)
        chain.registers.kept_uniform = 2 * chain.draw_uniform() - 1
        start = chain.state()
        self.path = path = list(_propose_after_whole_refresh(chain))
        start.momenta[:] = chain.memory.scratch.start_momenta
        try:
            if path[0].outcome == Outcome.ACCEPTED or chain.problem.metropolis:
                path += chain.propose(self._proposals - 1)
            outcomes = [record.outcome for record in path]
            self.inner_outcomes.update(outcomes)
            iterations = sum(record.iterations for record in path)
            if has_stopped := outcomes[-1] and not chain.problem.metropolis:
                chain.restore(start)
            if has_stopped or Outcome.ACCEPTED not in outcomes:
                return [Record(outcomes[-1], path[-1].energy_error, iterations)]
            gap = self._measure_gap(chain.positions)
        except BaseException:
            chain.restore(start)
            raise
        error = gap - self.gap
        if math.isfinite(error) and error <= -chain.kT * math.log(chain.draw_uniform()):
            self.gap = gap
            return [Record(Outcome.ACCEPTED, error, iterations)]
        chain.restore(start._replace(momenta=-start.momenta))
        if math.isfinite(error):
            return [Record(Outcome.METROPOLIS, error, iterations)]
        return [Record(Outcome.NONFINITE, math.inf, iterations)]


def _propose_after_whole_refresh(chain: Chain) -> Sequence[Record]:
    """A rejection goes back to the momenta that this proposal starts from, so they need all their noise."""
    registers = chain.registers
    may_split, registers.may_split_noise = registers.may_split_noise, False
    try:
        return chain.propose()
    finally:
        registers.may_split_noise = may_split
