"""How the numerical kernels are compiled.

numba optimizes all of a function's callees anew, so every level of calls costs seconds at the first run.
Hence there are several shallow entry points, each compiled only if it is used, and not one deep one.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])

_SOURCES = b"".join(
    text
    for text in map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py")))
    if b".jit import" in text
)
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:10]

_OPTIONS: dict[str, Any] = {
    "error_model": "numpy",
    # Sums may be reordered, but NaN and infinity keep their meaning: failures are detected by them.
    "fastmath": {"contract", "reassoc", "arcp", "nsz"},
    "no_cfunc_wrapper": True,
}
_INNER: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True}


def helper(function: _Function) -> _Function:
    """Like `kernel`, for a piece of a hot loop that LLVM would think too large to inline."""
    return cast(_Function, numba.njit(forceinline=True, **_OPTIONS, **_INNER)(function))


def kernel(function: _Function) -> _Function:
    """Compile a function that only compiled code calls. Without numba's runtime, it cannot allocate."""
    return cast(_Function, numba.njit(**_OPTIONS, **_INNER)(function))


def entry_point(function: _Function) -> _Function:
    """Compile a function that Python may call, and cache it on disk if there is a place to write."""
    function.__qualname__ += f"_{_DIGEST}"  # By itself, the cache would not see a change in a callee's file.
    try:
        return cast(_Function, numba.njit(cache=True, **_OPTIONS)(function))
    except RuntimeError:
        return cast(_Function, numba.njit(**_OPTIONS)(function))
