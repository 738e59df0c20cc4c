"""What a run says on standard error while it works."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

_LOG_SECONDS = 30
"""Between updates where standard error is no terminal."""


def say(shown: bool, text: str) -> None:
    if shown:
        tqdm.write(text, file=sys.stderr)
        sys.stderr.flush()


def progress_bar(shown: bool, **options: Any) -> tqdm:
    interval = 0.1 if sys.stderr.isatty() else _LOG_SECONDS
    return tqdm(disable=not shown, mininterval=interval, maxinterval=600, **options)


@contextmanager
def stage(shown: bool, title: str) -> Iterator[None]:
    """Show a title and a running clock, for work that reports no count of its own."""
    if not shown:
        yield
        return
    done, started, live = threading.Event(), time.monotonic(), sys.stderr.isatty()

    def tick() -> None:
        while not done.wait(1 if live else _LOG_SECONDS):
            if live:
                clock.refresh()
            else:
                say(True, f"{title} [{tqdm.format_interval(time.monotonic() - started)}]")

    say(not live, title)
    with progress_bar(live, desc=title, bar_format="{desc} [{elapsed}]") as clock:
        ticker = threading.Thread(target=tick, daemon=True)
        ticker.start()
        try:
            yield
        finally:
            done.set()
            ticker.join()


@contextmanager
def announcing_compilation(shown: bool) -> Iterator[None]:
    """Name each kernel that this process compiles. One that comes from the cache goes unmentioned."""
    if not shown:
        yield
        return
    from ..core.kernels import jit  # Loads numba.

    compiled: list[str] = []

    def announce(kernel: str) -> None:
        if not compiled:
            say(True, "Compiling the solver. That takes about a minute, and later runs are spared it.")
        compiled.append(kernel)
        say(True, f"  compiling part {len(compiled)}: {kernel}")

    jit.compiling.append(announce)
    try:
        yield
    finally:
        jit.compiling.remove(announce)
