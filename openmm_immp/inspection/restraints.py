"""The stiffness of position restraints, measured on a `CustomExternalForce`."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray

from .probes import ForceProbe, rows_of, wall_curvature
from .term import AXES, Term

_START = (0.0123, 0.0234, 0.0345)
"""Near the origin, but off the planes where an expression is likely to have a kink."""
_DIFFERENCE = 1e-5  # nm, as are the next two
_CONVERGED = 1e-4
_OFFSETS = np.geomspace(0.001, 0.4, 28)
_MAX_ITERATIONS = 30


def position_restraints(force: openmm.CustomExternalForce, box: Any) -> Iterator[Term]:
    """A term for each atom, and each axis along which the force holds it from both sides.

    A wall, or a container much wider than a bond, gives none: its atoms are free nearly all the time.
    """
    rows = [(atom, tuple(parameters)) for atom, parameters in rows_of(force, "Particle")]
    if not rows:
        return
    distinct = list(dict.fromkeys(parameters for _, parameters in rows))
    probe = ForceProbe(force, "Particle", 1, distinct, box)
    minima, found = _minima(probe, len(distinct))
    curvatures = [
        np.minimum(_curvature(probe, minima, axis), _curvature(probe, minima, -axis)) * found
        for axis in np.array(AXES)
    ]
    stiffness = dict(zip(distinct, np.transpose(curvatures).tolist(), strict=True))
    for atom, parameters in rows:
        for axis, k in zip(AXES, stiffness[parameters], strict=True):
            if k > 0:
                yield Term("linear", (atom,), k, role="restraint", coefficients=(axis,))


def _minima(probe: ForceProbe, count: int) -> tuple[NDArray[Any], NDArray[Any]]:
    """Newton's method, made to go downhill. Also says for which particles it converged."""
    positions = np.tile(_START, (count, 1))
    for _ in range(_MAX_ITERATIONS):
        gradient = probe.gradient(positions)
        shifted = np.stack([probe.gradient(positions + shift) for shift in _DIFFERENCE * np.eye(3)], axis=1)
        hessian = (shifted - gradient[:, None]) / _DIFFERENCE
        finite = np.isfinite(hessian).all(axis=(1, 2))
        hessian[~finite], gradient[~finite] = 0.0, 0.0
        values, vectors = np.linalg.eigh(hessian)
        curved = abs(values) > 1e-4 * abs(values).max(axis=1, keepdims=True) + 1e-3
        inverse = np.divide(1, abs(values), out=np.zeros_like(values), where=curved)
        moves = np.einsum("nij,nj,nkj,nk->ni", vectors, inverse, vectors, gradient)
        positions -= moves
        converged = abs(moves).max(axis=1) < _CONVERGED
        if converged.all():
            break
    return positions, converged & finite


def _curvature(probe: ForceProbe, minima: NDArray[Any], direction: NDArray[Any]) -> NDArray[Any]:
    slopes = [probe.gradient(minima + offset * direction) @ direction for offset in _OFFSETS]
    return wall_curvature(_OFFSETS, np.array(slopes))
