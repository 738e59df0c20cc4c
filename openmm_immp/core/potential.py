"""What a chain asks of a potential energy, and two ways to give it. Units are nm and kJ/mol."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np
from llvmlite import ir
from numba import types
from numpy.typing import NDArray

from .kernels.jit import primitive
from .kernels.records import Packed


class Potential(Protocol):
    """Forces and energy are asked for apart: the forces only drive the motion, and the energy sets the law.

    So a term may be left out of the forces, or stand in them in a cheaper form, and the sample stays exact.
    """

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        """Overwrite `forces[level]` for each of these levels of the `KickSchedule`, which may be none.

        Return the whole energy if it is asked for, and otherwise any number.
        """


class FunctionPotential:
    """One level, from a function that returns the energy and the forces at some positions."""

    def __init__(self, function: Callable[[NDArray], tuple[float, NDArray]]) -> None:
        self._function = function

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        energy, values = self._function(positions)
        if levels:
            forces[0][:] = values
        return energy


class CompiledPotential:
    """One level, which the step calls without returning to Python.

    `function` is a `jit.entry_point` of (data: Address, positions: Floats, forces: Floats,
    with_energy: bool). It overwrites the forces, and returns the energy.
    """

    def __init__(self, function: Any, data: Packed[Any]) -> None:
        self.function, self.data = function, data

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        out = forces[0] if levels else np.empty_like(positions)
        return float(self.function(self.data.address, positions, out, with_energy))


@primitive
def call_compiled(_: Any, function: Any, data: Any, positions: Any, forces: Any, with_energy: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.DoubleType(), [argument.type for argument in arguments[1:]])
        return builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), arguments[1:])

    return types.float64(types.int64, types.int64, positions, forces, types.int64), emit


def energy_of(potential: Potential, positions: NDArray) -> float:
    return potential.evaluate(positions, (), (), True)
