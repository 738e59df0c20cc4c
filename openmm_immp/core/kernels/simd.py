"""Four doubles in one vector register, for compiled code. LLVM maps them to whatever the processor has.

A `Quad` holds either one 3-vector, padded with a zero, or the same quantity of four coordinates.
It takes + − × ÷ with another Quad or with a float. Arrays are indexed in Quads here.
"""

import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model, type_callable

from .jit import primitive

Quad: TypeAlias = Any
LANES = 4
ALL_LANES = 0b1111


class _QuadType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Quad")


_QUAD = _QuadType()
_MEMORY = types.CPointer(types.float64)
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_INDEX = ir.IntType(32)


@register_model(_QuadType)
class _QuadModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


def _code(signature: Any, emit: Callable[..., Any]) -> tuple[Any, Any]:
    return signature, lambda _context, builder, _signature, arguments: emit(builder, *arguments)


def _shuffle(builder: Any, a: Any, b: Any, *lanes: int) -> Any:
    return builder.shuffle_vector(a, b, ir.Constant(ir.VectorType(_INDEX, LANES), list(lanes)))


def _widened(builder: Any, value: Any) -> Any:
    if isinstance(value.type, ir.VectorType):
        return value
    first = builder.insert_element(ir.Constant(_VECTOR, ir.Undefined), value, _INDEX(0))
    return _shuffle(builder, first, first, 0, 0, 0, 0)


def _lanewise(emit: Callable[..., Any], *operands: Any, result: Any = _QUAD) -> tuple[Any, Any]:
    """An operation on Quads, in which a float stands for four copies of itself."""
    signature = result(*(kind if kind == _QUAD else types.float64 for kind in operands))
    return _code(signature, lambda builder, *values: emit(builder, *(_widened(builder, v) for v in values)))


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
        return builder.call(builder.module.declare_intrinsic(f"llvm.{name}.v4f64", fnty=kind), values)

    return emit


def _define_operator(symbol: Any, emit: Callable[..., Any]) -> None:
    cases = [(_QUAD, _QUAD), (_QUAD, types.float64), (types.float64, _QUAD)]
    type_callable(symbol)(lambda _: lambda a, b: _QUAD if (a, b) in cases else None)
    for case in cases:
        lower_builtin(symbol, *case)(_lanewise(emit, *case)[1])


_define_operator(operator.add, ir.IRBuilder.fadd)
_define_operator(operator.sub, ir.IRBuilder.fsub)
_define_operator(operator.mul, ir.IRBuilder.fmul)
_define_operator(operator.truediv, ir.IRBuilder.fdiv)


def _address(builder: Any, array: Any, index: Any) -> Any:
    return builder.gep(array, [builder.mul(index, index.type(LANES))])


@primitive
def load(_: Any, array: Any, index: Any) -> Any:
    def emit(builder: Any, array: Any, index: Any) -> Any:
        return builder.load(builder.bitcast(_address(builder, array, index), _VECTOR.as_pointer()), align=8)

    return _code(_QUAD(_MEMORY, types.intp), emit)


@primitive
def store(_: Any, array: Any, index: Any, value: Any) -> Any:
    def emit(builder: Any, array: Any, index: Any, value: Any) -> None:
        builder.store(value, builder.bitcast(_address(builder, array, index), _VECTOR.as_pointer()), align=8)

    return _code(types.void(_MEMORY, types.intp, _QUAD), emit)


@primitive
def from_index(_: Any, array: Any, index: Any) -> Any:
    """The part of an array that starts at this Quad."""
    return _code(_MEMORY(_MEMORY, types.intp), _address)


@primitive
def quad(_: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    def emit(builder: Any, *values: Any) -> Any:
        result = ir.Constant(_VECTOR, ir.Undefined)
        for index, value in enumerate(values):
            result = builder.insert_element(result, value, _INDEX(index))
        return result

    return _code(_QUAD(*[types.float64] * LANES), emit)


@primitive
def splat(_: Any, value: Any) -> Any:
    """Four copies of a float."""
    return _code(_QUAD(types.float64), _widened)


@primitive
def lane(_: Any, value: Any, index: Any) -> Any:
    return _code(types.float64(_QUAD, types.intp), ir.IRBuilder.extract_element)


@primitive
def fma(_: Any, a: Any, b: Any, c: Any) -> Any:
    """a b + c, in one instruction where the processor has it."""
    return _lanewise(_llvm("fmuladd"), a, b, c)


@primitive
def fnma(_: Any, a: Any, b: Any, c: Any) -> Any:
    """c − a b, likewise."""
    return _lanewise(lambda builder, a, b, c: _llvm("fmuladd")(builder, builder.fneg(a), b, c), a, b, c)


@primitive
def sqrt(_: Any, a: Any) -> Any:
    return _lanewise(_llvm("sqrt"), a)


@primitive
def absolute(_: Any, a: Any) -> Any:
    return _lanewise(_llvm("fabs"), a)


@primitive
def rounded(_: Any, a: Any) -> Any:
    return _lanewise(_llvm("rint"), a)


@primitive
def maximum(_: Any, a: Any, b: Any) -> Any:
    """The larger in each lane, and b where either is NaN."""
    return _lanewise(lambda builder, a, b: builder.select(builder.fcmp_ordered(">", a, b), a, b), a, b)


@primitive
def greater(_: Any, a: Any, b: Any) -> Any:
    """One bit for each lane, set if a > b. It is clear for NaN."""

    def emit(builder: Any, a: Any, b: Any) -> Any:
        bits = builder.bitcast(builder.fcmp_ordered(">", a, b), ir.IntType(LANES))
        return builder.zext(bits, ir.IntType(64))

    return _lanewise(emit, a, b, result=types.int64)


def _transposed(builder: Any, a: Any, b: Any, c: Any, d: Any) -> list[Any]:
    even = _shuffle(builder, a, b, 0, 4, 2, 6), _shuffle(builder, c, d, 0, 4, 2, 6)
    odd = _shuffle(builder, a, b, 1, 5, 3, 7), _shuffle(builder, c, d, 1, 5, 3, 7)
    return [_shuffle(builder, *pair, *half) for half in ((0, 1, 4, 5), (2, 3, 6, 7)) for pair in (even, odd)]


@primitive
def transpose(_: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """The columns of the matrix with these four rows."""
    signature = types.UniTuple(_QUAD, LANES)(*[_QUAD] * LANES)

    def emit(context: Any, builder: Any, signature: Any, rows: Any) -> Any:
        return context.make_tuple(builder, signature.return_type, _transposed(builder, *rows))

    return signature, emit
