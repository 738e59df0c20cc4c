"""Keeping every chain supplied with segments until it is finished. Only this process writes files."""

import warnings
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait

from .chain import Checkpoint, Segment
from .chain_files import ChainFiles
from .segments import Job, advance

MAX_ATTEMPTS = 3
"""A chain fails when this many workers in a row die on it. Dask counts for itself, by default to four."""


def run_chains(
    job: Job, chains: dict[int, ChainFiles], executor: Executor, on_segment: Callable[[Segment], None]
) -> dict[int, Exception]:
    """Finish the chains, and return the error of each one that failed. A failure to write stops all."""
    running: dict[Future[Segment], tuple[int, Checkpoint | None, int]] = {}
    failures: dict[int, Exception] = {}
    warned: set[int] = set()

    def start(index: int, checkpoint: Checkpoint | None, attempt: int = 1) -> None:
        try:
            running[executor.submit(advance, job, index, checkpoint)] = index, checkpoint, attempt
        except BrokenExecutor as error:
            failures[index] = error

    try:
        for index, files in chains.items():
            if not files.finished:
                start(index, files.read_checkpoint())
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                index, checkpoint, attempt = running.pop(future)
                try:
                    segment = future.result()
                except Exception as error:
                    if isinstance(error, BrokenExecutor) and attempt < MAX_ATTEMPTS:
                        start(index, checkpoint, attempt + 1)
                    else:
                        failures[index] = error
                    continue
                for line in segment.warnings.keys() - warned:
                    warnings.warn(segment.warnings[line], RuntimeWarning, stacklevel=1)
                    warned.add(line)
                chains[index].append(segment)
                on_segment(segment)
                if not chains[index].finished:
                    start(index, segment.checkpoint)
    finally:
        for future in running:
            future.cancel()
    return failures
