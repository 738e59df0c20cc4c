"""The fastest motion that the penalty leaves: the largest ω² of Hess V u = ω² M_nu u."""

import math
from typing import NamedTuple

import numpy as np

from .mass_matrix import PenalizedMass
from .potential import SeparatedForces
from .snapshot import Array, Snapshot

_DIFFERENCE = 2e-4
"""The largest shift of an atom in a difference of forces, in nm. Single precision still resolves it."""
_MAX_ITERATIONS = 24
_SETTLED = 0.01
"""The iteration ends when three more evaluations have raised ω² by less than this share."""
_MAX_ATOMS = 4
_RESOLVED = 1.2
"""ω dt up to which one oscillation alone rejects few proposals."""


class Mode(NamedTuple):
    frequency: float
    """ω, in rad/ps."""
    phase: float
    """ω dt, with each force's own step. Leapfrog is unstable from 2."""
    atoms: tuple[int, ...]
    force: str


def fastest_mode(
    snapshot: Snapshot,
    potential: SeparatedForces,
    mass: PenalizedMass,
    forces: Array,
    generator: np.random.Generator,
) -> Mode | None:
    """By Lanczos iteration, with one force evaluation for each product. None if nothing oscillates.

    `forces` are those of each part of the potential, at the snapshot's positions. With multiple time steps,
    each part's Hessian is weighed by the square of its own step, so that the least resolved motion is found.
    """
    weights = potential.step_shares**2
    basis: list[Array] = []
    products: list[Array] = []
    squares: list[float] = []
    vector = mass.draw(generator)
    for _ in range(min(_MAX_ITERATIONS, mass.freedom)):
        before = mass.dot(vector, vector)
        for earlier in 2 * basis:
            vector = vector - mass.dot(earlier, vector) * earlier
        remaining = mass.dot(vector, vector)
        if not remaining > 1e-10 * before:
            break
        basis.append(vector / math.sqrt(remaining))
        length = _DIFFERENCE / abs(basis[-1]).max()
        shifted = potential.parts(snapshot.positions + length * basis[-1])[1]
        products.append(np.tensordot(weights, forces - shifted, axes=1) / length)
        projected = np.tensordot(basis, products, axes=((1, 2), (1, 2)))
        values, vectors = np.linalg.eigh(np.nan_to_num(projected + projected.T) / 2)
        squares.append(values[-1])
        if len(squares) > 5 and squares[-1] - squares[-4] < _SETTLED * squares[-1]:
            break
        vector = mass.solve(products[-1])
    if not squares or squares[-1] <= 0:
        return None
    shape = np.tensordot(vectors[:, -1], basis, axes=1)
    shift = _DIFFERENCE * shape / abs(shape).max()
    curvatures = np.tensordot(forces - potential.parts(snapshot.positions + shift)[1], shift)
    kinetic = np.array(snapshot.record.masses) * (shape**2).sum(axis=1)
    square = curvatures.sum() / mass.dot(shift, shift)
    frequency = math.sqrt(square if square > 0 else squares[-1])
    force = potential.names[(weights * curvatures).argmax()]
    return Mode(frequency, math.sqrt(squares[-1]) * snapshot.step, leading_atoms(kinetic), force)


def longest_step(mode: Mode | None, step: float) -> float:
    """That resolves a mode which was found at `step`, if the masses stay as they are."""
    return math.inf if mode is None else step * _RESOLVED / mode.phase


def leading_atoms(weights: Array) -> tuple[int, ...]:
    """The few atoms with the largest weights, largest first."""
    order = np.argsort(-weights, kind="stable")[:_MAX_ATOMS]
    return tuple(int(atom) for atom in order if weights[atom] >= 0.1 * weights[order[0]])
