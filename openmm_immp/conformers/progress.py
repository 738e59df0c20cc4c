"""How far one molecule has come, in a unit of work that adds calls and steps."""

from ..runs.progress import progress_bar, say

_LAYOUT = "{desc}: {percentage:3.0f}% [{elapsed}, about {remaining} left{postfix}]"


class Progress:
    """The plan is revised at each stage, so the time left is that of the work which is known so far."""

    def __init__(self, shown: bool, call_cost: float) -> None:
        self._shown, self._call_cost, self._calls = shown, call_cost, 0
        self._bar = progress_bar(shown, desc="Starting", bar_format=_LAYOUT, total=1, smoothing=0)

    def plan(self, stage: str, calls: float, steps: float) -> None:
        """Name the stage, and all the work that is left."""
        self._bar.total = self._bar.n + calls * self._call_cost + steps + 1
        self._bar.set_description_str(stage, refresh=self._shown)

    def advance(self, calls: int = 0, steps: float = 0) -> None:
        if self._shown:
            work = calls * self._call_cost + steps
            self._calls += calls
            self._bar.total = max(self._bar.total, 1.02 * (self._bar.n + work))
            self._bar.set_postfix_str(f"{self._calls:,} calls", refresh=False)
            self._bar.update(work)

    def say(self, text: str) -> None:
        say(self._shown, text)

    def close(self) -> None:
        if self._shown:
            self._bar.total = self._bar.n or 1
            self._bar.set_description_str("Sampled", refresh=False)
        self._bar.close()
