"""The forces inside a `CustomCVForce` or an `ATMForce`, and how much of each reaches the total energy."""

import copy
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
import openmm
from numpy.typing import NDArray

from .contents import inner_forces, is_opaque
from .probes import gradient_in, reference_context

_ENERGIES = (1e3, 1e5)
"""In kJ/mol: the spreads of the inner energies at which the outer expression is tried."""
_GROWTH = 10.0
"""A slope that grows more than this from one spread to the other is that of a bias, such as (r − r0)²."""
_SAMPLES = 16


class WeightedForce(NamedTuple):
    force: Any
    weight: float
    """The derivative of the System's energy by this force's."""
    group: int
    """That of the outermost force, which alone counts."""


def weighted_forces(forces: Iterable[Any]) -> Iterator[WeightedForce]:
    """These forces and those inside them, but for the ones that are switched off or are not energies."""
    for force in forces:
        group, inner = force.getForceGroup(), inner_forces(force)
        yield WeightedForce(force, 1.0, group)
        for child, weight in zip(inner, _weights(force, inner) if inner else (), strict=True):
            if weight > 0:
                for found in weighted_forces([child]):
                    yield WeightedForce(found.force, float(weight) * found.weight, group)


def _weights(force: Any, inner: list[Any]) -> NDArray[Any]:
    """With global parameters at their defaults.

    Where one of them interpolates between an opaque force and classical ones, as in OpenMM-ML, the two
    describe the same atoms. The classical ones then count in full, wherever the parameter stands.
    """
    if isinstance(force, openmm.ATMForce):  # Each force is in the energies of both states.
        return np.full(len(inner), _OuterExpression(force, ["u0", "u1"]).slopes().sum())
    outer = _OuterExpression(force, list(map(force.getCollectiveVariableName, range(len(inner)))))
    weights, opaque = outer.slopes(), np.array(list(map(is_opaque, inner)))
    if weights[opaque].any():
        for name in map(force.getGlobalParameterName, range(force.getNumGlobalParameters())):
            for end in (0.0, 1.0):
                if not (classical := outer.slopes(**{name: end}))[opaque].any():
                    weights = np.maximum(weights, classical)
    return weights


class _OuterExpression:
    """A force's expression, with the x of one particle in place of each variable."""

    def __init__(self, force: Any, variables: list[str]) -> None:
        probe, system = openmm.CustomCVForce(force.getEnergyFunction()), openmm.System()
        for name in variables:
            position = openmm.CustomExternalForce("x")
            position.addParticle(system.addParticle(1.0))
            probe.addCollectiveVariable(name, position)
        self._defaults = {
            force.getGlobalParameterName(i): force.getGlobalParameterDefaultValue(i)
            for i in range(force.getNumGlobalParameters())
        }
        for name, value in self._defaults.items():
            probe.addGlobalParameter(name, value)
        for i in range(force.getNumTabulatedFunctions() if isinstance(force, openmm.CustomCVForce) else 0):
            function = copy.deepcopy(force.getTabulatedFunction(i))
            probe.addTabulatedFunction(force.getTabulatedFunctionName(i), function)
        system.addForce(probe)
        self._context = reference_context(system)
        points = np.random.default_rng(0).normal(size=(_SAMPLES // 2, len(variables), 3))
        self._points = np.concatenate([points, -points])

    def slopes(self, **parameters: float) -> NDArray[Any]:
        """The mean upward slope by each variable, which is its factor if the expression is linear.

        A blend of energies, as in accelerated dynamics or an empirical valence bond, has bounded slopes.
        A bias on a collective variable has not, and gets zero: that variable is no energy.
        """
        for name, value in (self._defaults | parameters).items():
            self._context.setParameter(name, value)
        near, far = map(self._mean_slopes, _ENERGIES)
        return np.where(far > _GROWTH * near, 0.0, near)

    def _mean_slopes(self, spread: float) -> NDArray[Any]:
        slopes = np.array([gradient_in(self._context, spread * point)[:, 0] for point in self._points])
        return np.ma.masked_invalid(slopes).clip(min=0).mean(axis=0).filled(0.0)
