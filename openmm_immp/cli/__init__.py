"""The `openmm-immp` command (docs/cli.md). Nothing heavy is imported until the arguments are read."""

import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import FrameType

from .options import parse_arguments

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status. Every error is one line on standard error."""
    arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
    with _stopping_on_signals() as received, warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: _complain(f"warning: {message}")
        try:
            from . import commands

            getattr(commands, arguments.command)(arguments)
        except (Exception, KeyboardInterrupt) as error:
            if arguments.debug:
                raise
            # Libraries may turn the interruption into an exception of their own.
            if received:
                resume = "; go on with --resume" if arguments.command == "sample" else ""
                _complain(f"stopped by {received[0].name}{resume}")
                return 128 + received[0]
            _complain(f"error: {_cause(error)}")
            return 1
    return 0


@contextmanager
def _stopping_on_signals() -> Iterator[list[signal.Signals]]:
    """Treat SIGTERM like Ctrl-C. The run folder is whole at every moment, so there is nothing to finish."""
    received: list[signal.Signals] = []

    def stop(number: int, frame: FrameType | None) -> None:
        received.append(signal.Signals(number))
        if number == signal.SIGINT:
            raise KeyboardInterrupt
        signal.raise_signal(signal.SIGINT)  # The integrator holds this one back until it is safe.

    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    previous = {number: signal.signal(number, stop) for number in numbers}
    try:
        yield received
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)


def _cause(error: BaseException) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if isinstance(error, MemoryError):
        return "out of memory"
    if isinstance(error, LookupError | AttributeError | AssertionError) or not str(error):
        return f"{type(error).__name__}: {error} (--debug shows where)"
    return str(error)


def _complain(text: str) -> None:
    line = "".join(letter if letter.isprintable() else "?" for letter in " ".join(text.split()))
    print(f"openmm-immp: {line}", file=sys.stderr)
