"""How the numerical kernels are compiled. Every private name of numba that the package uses stands here.

numba optimizes all of a function's callees anew, so every level of calls costs seconds at the first run.
Hence each entry point is a C function, compiled and cached by itself, which the others reach by its symbol.
"""

import ctypes
import hashlib
import inspect
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast, get_type_hints

import numba
import numpy as np
from llvmlite.binding import add_symbol
from numba import types
from numba.core import event
from numba.extending import intrinsic, typeof_impl

_Function = TypeVar("_Function", bound=Callable[..., Any])

compiling: list[Callable[[str], None]] = []
"""Each is called with an entry point's name just before it is compiled, but not if it is in the cache."""

# No fastmath: a kernel is optimized anew in each caller, and only strict arithmetic makes all copies round
# alike, so that a resumed run is the same run.
_OPTIONS: dict[str, Any] = {"error_model": "numpy"}
_INLINED: dict[str, Any] = {"forceinline": True}
with suppress(ImportError, AttributeError):  # Without these private options, compiling only takes longer.
    from numba.core.cpu import CPUTargetOptions

    _OPTIONS |= {name: False for name in ["_nrt"] if hasattr(CPUTargetOptions, name)}
    _INLINED |= {
        name: True for name in ["no_cpython_wrapper", "no_cfunc_wrapper"] if hasattr(CPUTargetOptions, name)
    }


def kernel(function: _Function) -> _Function:
    """Compile a function that only compiled code calls, into which it is inlined."""
    return cast(_Function, numba.njit(**_INLINED, **_OPTIONS)(function))


def entry_point(function: _Function) -> _Function:
    """Make a C function, which Python and compiled code may call. It is compiled at its first use.

    Its annotations give its signature: ints, floats and bools, and arrays, which are passed as pointers.
    """
    return cast(_Function, EntryPoint(function))


def primitive(function: Callable[..., Any]) -> Callable[..., Any]:
    """An operation written in LLVM's own terms. Kernels call it without the first argument."""
    return cast(Callable[..., Any], intrinsic(function))


def compiled_type(hint: Any) -> Any:
    """numba's type for the annotation of a number or an array."""
    if hasattr(hint, "__metadata__"):
        return types.CPointer(numba.from_dtype(np.dtype(hint.__metadata__[0])))
    return {int: types.int64, bool: types.int64, float: types.float64, type(None): types.void}[hint]


class EntryPoint:
    def __init__(self, function: Callable[..., Any]) -> None:
        self.py_func = function
        self.symbol = f"{function.__module__}.{function.__name__}"
        *self._hints, self._result = get_type_hints(function, include_extras=True).values()
        self.signature = compiled_type(self._result)(*map(compiled_type, self._hints))
        # By itself, the cache would not see a change in the file of an inlined kernel.
        function.__qualname__ += "_" + _digest(Path(__file__).parent, Path(inspect.getfile(function)).parent)

    def __call__(self, *arguments: Any) -> Any:
        return self.call(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        from pkgutil import resolve_name

        return resolve_name, (f"{self.py_func.__module__}:{self.py_func.__name__}",)

    @cached_property
    def call(self) -> Callable[..., Any]:
        """The bare function, which releases the interpreter's lock."""
        return ctypes.CFUNCTYPE(*map(_c_type, [self._result, *self._hints]))(self.address)

    @cached_property
    def address(self) -> int:
        for callee in _callees(self.py_func):
            add_symbol(callee.symbol, callee.address)
        with event.install_listener("numba:run_pass", _Announcer(self.py_func.__name__)):
            self._code = self._load()
        return int(self._code.address)

    def _load(self) -> Any:
        def build(cache: bool) -> Any:
            return numba.cfunc(self.signature, cache=cache, **_OPTIONS)(self.py_func)

        try:
            return build(cache=True)
        except numba.NumbaError:
            raise
        except RuntimeError:  # There is no place to write.
            pass
        except Exception as error:  # A damaged pickle can raise anything.
            warnings.warn(
                f"numba's cache of {self.symbol} is damaged or cannot be written ({error!r}), "
                "so that part is compiled anew",
                RuntimeWarning,
                stacklevel=2,
            )
            with suppress(Exception):
                from numba.core.caching import FunctionCache

                FunctionCache(self.py_func).flush()
                return build(cache=True)
        return build(cache=False)


@typeof_impl.register(EntryPoint)
def _type_of(entry: EntryPoint, _: Any) -> Any:
    return types.ExternalFunction(entry.symbol, entry.signature)


@cache
def _digest(*folders: Path) -> str:
    sources = sorted({path for folder in folders for path in folder.glob("*.py")})
    return hashlib.sha256(b"".join(map(Path.read_bytes, sources))).hexdigest()[:10]


def _c_type(hint: Any) -> Any:
    if hasattr(hint, "__metadata__"):
        return np.ctypeslib.ndpointer(hint.__metadata__[0], flags="C_CONTIGUOUS")
    return {int: ctypes.c_int64, bool: ctypes.c_int64, float: ctypes.c_double, type(None): None}[hint]


def _callees(function: Any) -> Iterator[EntryPoint]:
    """The entry points that a function names, by itself or through kernels."""
    names = function.__code__.co_names
    named = [function.__globals__.get(name) for name in names]
    named += [vars(each).get(name) for each in named if isinstance(each, ModuleType) for name in names]
    for each in named:
        if isinstance(each, EntryPoint) and each.py_func is not function:
            yield each
        elif numba.extending.is_jitted(each) and each.py_func is not function:
            yield from _callees(each.py_func)


class _Announcer(event.Listener):
    def __init__(self, name: str) -> None:
        self._name = name

    def on_start(self, _: Any) -> None:
        name, self._name = self._name, ""
        for callback in compiling if name else ():
            callback(name)

    def on_end(self, _: Any) -> None:
        pass
