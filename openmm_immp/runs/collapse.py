"""When a chain accepts so little that it is stopped.

The rule only ends a run, with an error. It never changes a chain, so what was stored keeps its law.
"""

_LOWEST_ACCEPTANCE = 0.03
_FEWEST_PROPOSALS = 100
_FEWEST_IN_A_WHOLE_RUN = 10
_LONGEST_STALL = 10_000
"""Rejections in a row. They come in bunches, and a healthy chain may have hundreds."""


class CollapseError(RuntimeError):
    """A chain accepts almost nothing. `diagnosis` says why."""

    def __init__(self, headline: str, diagnosis: str) -> None:
        super().__init__(headline, diagnosis)
        self.headline, self.diagnosis = headline, diagnosis

    def __str__(self) -> str:
        return f"{self.headline}\n{self.diagnosis}"


def collapse_headline(accepted: int, proposals: int, stalled: int, finished: bool) -> str | None:
    """What is wrong with a chain of these totals, whose last `stalled` proposals all failed."""
    too_few = proposals >= _FEWEST_PROPOSALS and accepted < _LOWEST_ACCEPTANCE * proposals
    if too_few or (finished and proposals >= _FEWEST_IN_A_WHOLE_RUN and not accepted):
        return f"only {accepted:,} of {proposals:,} proposals were accepted"
    if stalled >= _LONGEST_STALL:
        return f"none of the last {stalled:,} proposals was accepted"
    return None
