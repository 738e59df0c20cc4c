"""How the numerical kernels are compiled.

numba optimizes all of a function's callees anew, so every level of calls costs seconds at the first run.
Hence there are many shallow entry points, each compiled only if it is used, and not one deep one.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import intrinsic

_Function = TypeVar("_Function", bound=Callable[..., Any])

compiling: list[Callable[[str], None]] = []
"""Each is called with an entry point's name just before it is compiled, but not if it is in the cache."""

_SOURCES = b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py"))))
_SUFFIX = "_" + hashlib.sha256(_SOURCES).hexdigest()[:10]

# No fastmath: a kernel is optimized anew in each caller, and which copy runs depends on what was loaded from
# the cache. Only strict arithmetic makes all copies round alike, so that a resumed run is the same run.
# Without numba's runtime, nothing can allocate.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
_INLINED: dict[str, Any] = {"forceinline": True, "no_cpython_wrapper": True}


def kernel(function: _Function) -> _Function:
    """Compile a function that only compiled code calls, into which it is inlined."""
    return cast(_Function, numba.njit(**_INLINED, **_OPTIONS)(function))


def entry_point(function: _Function) -> _Function:
    """Compile a function that Python may call, and cache it on disk if there is a place to write."""
    function.__qualname__ += _SUFFIX  # By itself, the cache would not see a change in a callee's file.
    try:
        return cast(_Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(_Function, numba.njit(**_OPTIONS)(function))


def primitive(function: Callable[..., Any]) -> Callable[..., Any]:
    """An operation written in LLVM's own terms. Kernels call it without the first argument."""
    return cast(Callable[..., Any], intrinsic(function))


class _Announcer(event.Listener):
    def on_start(self, started: Any) -> None:
        function = started.data["dispatcher"].py_func
        if function.__qualname__.endswith(_SUFFIX):
            for callback in compiling:
                callback(function.__name__)

    def on_end(self, ended: Any) -> None:
        pass


event.register("numba:compile", _Announcer())
