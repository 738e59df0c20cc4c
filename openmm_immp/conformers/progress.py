"""How far one molecule has come, in a unit of work that adds calls and steps."""

from tqdm import tqdm

from ..runs.progress import progress_bar, say

_LAYOUT = "{desc}: {percentage:3.0f}% [{elapsed}, about {remaining} left{postfix}]"


class Progress:
    """The plan is revised at each stage, so the time left is that of the work which is known so far.

    The bar opens with the first steps on a surrogate, so that compiling them does not count as their pace.
    """

    def __init__(self, shown: bool, call_cost: float) -> None:
        self._shown, self._call_cost, self._calls = shown, call_cost, 0
        self._stage, self._planned = "", 0.0
        self._bar: tqdm | None = None

    def plan(self, stage: str, calls: float, steps: float) -> None:
        """Name the stage, and all the work that is left."""
        is_new, self._stage, self._planned = stage != self._stage, stage, calls * self._call_cost + steps + 1
        if self._bar is not None:
            self._bar.total = self._bar.n + self._planned
            self._bar.set_description_str(stage, refresh=is_new)

    def advance(self, calls: int = 0, steps: float = 0) -> None:
        self._calls += calls
        work = calls * self._call_cost + steps
        if self._bar is not None:
            self._bar.total = max(self._bar.total, 1.02 * (self._bar.n + work))
            self._bar.set_postfix_str(f"{self._calls:,} calls", refresh=False)
            self._bar.update(work)
        elif self._shown and steps:
            self._bar = progress_bar(
                True, desc=self._stage, bar_format=_LAYOUT, total=self._planned, smoothing=0, miniters=0
            )

    def say(self, text: str) -> None:
        say(self._shown, text)

    def close(self, finished: bool = False) -> None:
        if self._bar is not None:
            if finished:
                self._bar.total = self._bar.n
                self._bar.set_description_str("Sampled", refresh=False)
            self._bar.close()
