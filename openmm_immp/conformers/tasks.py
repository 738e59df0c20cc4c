"""Handing tasks to an executor, a few at a time, and trying again when a worker dies."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from itertools import islice
from typing import Any, NamedTuple

from ..runs.dispatch import MAX_ATTEMPTS
from ..runs.workers import ThisProcess

REMOTE_WORKERS = 32
"""Assumed of an executor whose size is not known. Twice as many tasks are handed out at a time."""


class Workers(NamedTuple):
    executor: Executor = ThisProcess()
    size: int = 1

    @property
    def is_local(self) -> bool:
        return isinstance(self.executor, ThisProcess)

    def completed(
        self, function: Callable[..., Any], tasks: Iterable[tuple[Any, ...]]
    ) -> Iterator[tuple[int, Future[Any]]]:
        """The number and the future of each task as it ends. `tasks` is read only as workers come free."""
        waiting, width = enumerate(tasks), 1 if self.is_local else 2 * self.size
        running: dict[Future[Any], tuple[int, tuple[Any, ...], int]] = {}
        try:
            while True:
                for index, task in islice(waiting, width - len(running)):
                    running[self.executor.submit(function, *task)] = index, task, 1
                if not running:
                    return
                for future in wait(running, return_when=FIRST_COMPLETED).done:
                    index, task, attempt = running.pop(future)
                    if isinstance(future.exception(), BrokenExecutor) and attempt < MAX_ATTEMPTS:
                        running[self.executor.submit(function, *task)] = index, task, attempt + 1
                    else:
                        yield index, future
        finally:
            for future in running:
                future.cancel()
