"""The `openmm-immp` command (docs/cli.md). Nothing heavy is imported until the arguments are read."""

import signal
import sys
import threading
import warnings
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from types import FrameType

from .errors import describe_error, reworded
from .options import parse_arguments
from .streams import tolerating_closed_pipes

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status. An error is one line on standard error."""
    with tolerating_closed_pipes():
        return _run(parse_arguments(sys.argv[1:] if argv is None else argv))


def _run(arguments: Namespace) -> int:
    with _stopping_on_signals() as received, warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: _complain(f"warning: {reworded(str(message))}")
        try:
            from .commands import COMMANDS

            return COMMANDS[arguments.command](arguments)
        except (Exception, KeyboardInterrupt) as error:
            if arguments.debug:
                raise
            # Libraries may turn the interruption into an exception of their own.
            if received:
                resume = "; go on with --resume" if arguments.command in ("sample", "conformers") else ""
                _complain(f"stopped by {received[0].name}{resume}")
                return 128 + received[0]
            _complain(f"error: {describe_error(error)}")
            return 1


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


def _complain(text: str) -> None:
    line = "".join(letter if letter.isprintable() else "?" for letter in " ".join(text.split()))
    print(f"openmm-immp: {line}", file=sys.stderr)
