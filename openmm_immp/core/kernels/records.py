"""Passing a record of arrays to a kernel as one address.

A record is a `NamedTuple` of arrays, integers and other records. `Packed` writes it as a table of machine
words, and a kernel reads that back as the same record with bare pointers in place of the arrays. That costs
a call nothing, where numba would unpack and count the references of dozens of arrays.
Numbers that change are kept in a `struct`, which both sides read and write by name.
"""

import ctypes
from collections.abc import Callable, Iterator
from typing import Annotated, Any, Generic, TypeAlias, TypeVar, get_type_hints

import numpy as np
from numba import from_dtype, types
from numpy.typing import NDArray

from .jit import compiled_type, primitive

Floats: TypeAlias = Annotated[NDArray[Any], np.float64]
Ints: TypeAlias = Annotated[NDArray[Any], np.int32]
Bits: TypeAlias = Annotated[NDArray[Any], np.uint64]
Address: TypeAlias = int

_Record = TypeVar("_Record", bound=tuple[Any, ...])
_Struct = TypeVar("_Struct", bound=ctypes.Structure)
_CACHE_LINE = 64


def zeros(*shape: int) -> Floats:
    """An array that starts on a cache line, so that no `simd.Quad` in it straddles two."""
    size = int(np.prod(shape))
    memory = np.zeros(size + _CACHE_LINE // 8)
    start = -memory.ctypes.data % _CACHE_LINE // 8
    return memory[start : start + size].reshape(shape)


class Packed(Generic[_Record]):
    """A record and its `address`, which is valid while this object lives."""

    def __init__(self, record: _Record) -> None:
        self.record = record
        self._table = np.fromiter(_words(record), dtype=np.int64)
        self.address: Address = self._table.ctypes.data

    def __reduce__(self) -> tuple[Any, ...]:
        return Packed, (self.record,)


def _words(record: Any) -> Iterator[int]:
    for (name, hint), value in zip(_hints(type(record)).items(), record, strict=True):
        if hint is int:
            yield value
        elif hasattr(hint, "__metadata__"):
            if value.dtype != hint.__metadata__[0] or not value.flags.c_contiguous:
                raise TypeError(f"{name} must be a contiguous array of {hint.__metadata__[0].__name__}")
            yield value.ctypes.data
        else:
            yield from _words(value)


def _hints(cls: type) -> dict[str, Any]:
    return get_type_hints(cls, include_extras=True)


def _compiled_type(hint: Any) -> Any:
    if hint is int or hasattr(hint, "__metadata__"):
        return compiled_type(hint)
    return types.BaseTuple.from_types([_compiled_type(each) for each in _hints(hint).values()], hint)


def reader(cls: type[_Record]) -> Callable[[Address], _Record]:
    """The function with which a kernel reads a `Packed` record of this class."""
    record = _compiled_type(cls)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(builder.inttoptr(arguments[0], context.get_value_type(record).as_pointer()))

    def read(_: Any, address: Any) -> Any:
        return record(types.int64), emit

    return primitive(read)


def struct(cls: type[_Struct]) -> type[_Struct]:
    """Give a `ctypes.Structure` the fields that its annotations name: floats, and ints or bools."""
    cls._fields_ = [
        (name, ctypes.c_double if hint is float else ctypes.c_int64) for name, hint in _hints(cls).items()
    ]
    return cls


def struct_reader(cls: type[_Struct]) -> Callable[[Address], _Struct]:
    """The function with which a kernel reaches the struct at an address."""
    record = from_dtype(np.dtype(cls))

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(record))

    return primitive(lambda _, address: (record(types.int64), emit))
