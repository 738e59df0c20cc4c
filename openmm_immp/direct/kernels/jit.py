"""How the numerical kernels are compiled.

numba optimizes all of a function's callees anew, so every level of calls costs seconds at the first run.
Hence there are several shallow entry points, each compiled only if it is used, and not one deep one.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import ir
from numba.core import cgutils
from numba.extending import intrinsic

_Function = TypeVar("_Function", bound=Callable[..., Any])

_SOURCES = b"".join(
    text
    for text in map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py")))
    if b".jit import" in text  # This file too.
)
_DIGEST = hashlib.sha256(_SOURCES).hexdigest()[:10]

# No fastmath: a kernel is optimized anew in each caller, and which copy runs depends on what was loaded from
# the cache. Only strict arithmetic makes all copies round alike, so that a resumed run is the same run.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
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


def _primitive(function: Callable[..., Any]) -> Callable[..., Any]:
    """An operation written in LLVM's own terms. Kernels call it without the first argument."""
    return cast(Callable[..., Any], intrinsic(function))


@_primitive
def fma(_: Any, a: Any, b: Any, c: Any) -> Any:
    """a b + c, in one instruction where the processor has it."""

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        double = ir.DoubleType()
        kind = ir.FunctionType(double, [double] * 3)
        return builder.call(builder.module.declare_intrinsic("llvm.fmuladd", [double], kind), arguments)

    return numba.float64(*[numba.float64] * 3), emit


@_primitive
def borrowed(_: Any, nested: Any) -> Any:
    """Nested tuples whose arrays are views without a reference count. The original must outlive them."""

    def borrow(context: Any, builder: Any, kind: Any, value: Any) -> Any:
        if isinstance(kind, numba.types.BaseTuple):
            members = zip(cast(Any, kind).types, cgutils.unpack_tuple(builder, value), strict=True)
            return context.make_tuple(builder, kind, [borrow(context, builder, *each) for each in members])
        if isinstance(kind, numba.types.Array):
            view = context.make_array(kind)(context, builder, value)
            view.meminfo = view.meminfo.type(None)
            return view._getvalue()
        context.nrt.incref(builder, kind, value)
        return value

    return nested(nested), lambda context, builder, _, arguments: borrow(context, builder, nested, *arguments)
