"""The fastest motion that the penalty leaves: the largest ω² of Hess V u = ω² M_nu u."""

import math
from typing import NamedTuple

import numpy as np

from .mass_matrix import MassMatrix
from .potential import Potential
from .snapshot import Array, Snapshot

_DIFFERENCE = 2e-4
"""The largest shift of an atom in a difference of forces, in nm. Single precision still resolves it."""
_MAX_ITERATIONS = 24
_SETTLED = 0.01
"""The iteration ends when three more evaluations have raised ω² by less than this share."""
_MAX_ATOMS = 4


class Mode(NamedTuple):
    frequency: float
    """ω, in rad/ps."""
    atoms: tuple[int, ...]
    force: str


def fastest_mode(
    snapshot: Snapshot, potential: Potential, mass: MassMatrix, forces: Array, generator: np.random.Generator
) -> Mode | None:
    """By Lanczos iteration, with one force evaluation for each product. None if nothing oscillates.

    `forces` are those of each part of the potential, at the snapshot's positions.
    """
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
        shifted = potential.total(snapshot.positions + length * basis[-1])[1]
        products.append((forces.sum(axis=0) - shifted) / length)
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
    return Mode(math.sqrt(squares[-1]), leading_atoms(kinetic), potential.names[curvatures.argmax()])


def leading_atoms(weights: Array) -> tuple[int, ...]:
    """The few atoms with the largest weights, largest first."""
    order = np.argsort(-weights, kind="stable")[:_MAX_ATOMS]
    return tuple(int(atom) for atom in order if weights[atom] >= 0.1 * weights[order[0]])
