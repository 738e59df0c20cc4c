"""Keeping Ctrl-C out of the callbacks of forces."""

import _signal  # The wrappers in `signal` convert to enums, which costs a tenth of a small molecule's step.
import threading
from typing import Any


class DeferredInterrupt:
    """Holds Ctrl-C back until the steps end. In a force's callback, it would become an OpenMMException."""

    def __enter__(self) -> None:
        self._caught: tuple[Any, ...] = ()
        self._handler = _signal.getsignal(_signal.SIGINT)
        self._is_held = callable(self._handler) and threading.current_thread() is threading.main_thread()
        if self._is_held:
            _signal.signal(_signal.SIGINT, self._catch)

    def _catch(self, *arguments: Any) -> None:
        self._caught = arguments

    def __exit__(self, *_: object) -> None:
        if self._is_held:
            _signal.signal(_signal.SIGINT, self._handler)
            if self._caught:
                self._handler(*self._caught)
