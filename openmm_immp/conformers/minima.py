"""Minima: found on the surrogate, checked with one costly call, and refined with the surrogate's Hessian."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import minimize
from scipy.spatial.distance import pdist

from ..potentials.base import Floats
from ..surrogate import Surrogate
from .calls import CostlyCalls

_LARGEST_FORCE = 25.0  # kJ/mol/nm, or 0.0005 hartree/bohr
_LEAST_GAIN = 0.01  # kJ/mol
_LONGEST_MOVE = 0.03  # nm
_SOFTEST = 30.0  # kJ/mol/nm²
_MOST_STEPS = 40
_DIFFERENCE = 1e-5  # nm
_LENGTH = 0.003  # nm. In this unit a bond's curvature is near 1, which is L-BFGS's first guess.


@dataclass(frozen=True, eq=False)
class Minimum:
    positions: Floats
    cheap: float
    """The surrogate's energy at its own minimum."""
    energy: float = math.nan
    """The costly energy at `positions`, if it is known."""
    refined: bool = False
    """Whether it is a minimum of the costly potential."""

    @property
    def estimate(self) -> float:
        return self.cheap if math.isnan(self.energy) else self.energy


class Minimizer:
    def __init__(self, surrogate: Surrogate) -> None:
        self._potential = surrogate.potential()

    def _cheap(self, positions: Floats) -> tuple[float, Floats]:
        forces = np.empty((positions.size // 3, 3))
        energy = self._potential.evaluate(positions.reshape(-1, 3), [forces], [0], True)
        return energy, forces.ravel()

    def quench(self, frame: Floats) -> Minimum:
        """The surrogate's nearest minimum."""
        start = np.array(frame, float).ravel()
        level = self._cheap(start)[0]

        def scaled(shift: Floats) -> tuple[float, Floats]:
            energy, forces = self._cheap(start + _LENGTH * shift)
            return energy - level, -_LENGTH * forces

        options = {"gtol": 0.5 * _LENGTH, "ftol": 0, "maxiter": 1500}
        found = minimize(scaled, 0 * start, jac=True, method="L-BFGS-B", options=options)
        return Minimum((start + _LENGTH * found.x).reshape(-1, 3), level + found.fun)

    def inverse_hessian(self, positions: Floats) -> Floats:
        """The surrogate's, made positive. It moves and turns the molecule nowhere."""
        x, size = positions.ravel(), positions.size
        here = self._cheap(x)[1]
        hessian = np.array([here - self._cheap(x + step)[1] for step in _DIFFERENCE * np.eye(size)])
        centred = positions - positions.mean(axis=0)
        rigid = [np.tile(axis, size // 3) for axis in np.eye(3)]
        rigid += [np.cross(axis, centred).ravel() for axis in np.eye(3)]
        vectors, lengths, _ = np.linalg.svd(np.transpose(rigid))
        inner = vectors[:, np.count_nonzero(lengths > 1e-3) :]
        curvatures, modes = np.linalg.eigh(inner.T @ (hessian + hessian.T) @ inner / (2 * _DIFFERENCE))
        modes = inner @ modes
        return modes / np.maximum(np.abs(curvatures), _SOFTEST) @ modes.T

    def refine(self, minima: list[Minimum], calls: CostlyCalls) -> list[Minimum]:
        """On the costly potential, all at once. When calls run short, the last in the list stop first."""
        descents = [_Descent(self, minimum) for minimum in minima]
        for _ in range(_MOST_STEPS):
            active = [descent for descent in descents if not descent.ended][: max(calls.left, 0)]
            if not active:
                break
            answers = calls.energies_and_forces(np.array([descent.trial for descent in active]))
            for descent, energy, forces in zip(active, *answers, strict=True):
                descent.step(float(energy), forces.ravel())
        return [descent.best for descent in descents]


class _Descent:
    """BFGS, whose updates are applied anew at each point to the surrogate's Hessian there."""

    def __init__(self, minimizer: Minimizer, start: Minimum) -> None:
        self._minimizer, self.best, self.trial, self.ended = minimizer, start, start.positions, False
        self._forces = np.zeros(0)
        self._secants: list[tuple[Floats, Floats]] = []
        self._reach = _LONGEST_MOVE

    def step(self, energy: float, forces: Floats) -> None:
        first, moved = not len(self._forces), (self.trial - self.best.positions).ravel()
        if first and not math.isfinite(energy):
            self.ended = True
            return
        if not first and math.isfinite(energy) and moved @ (self._forces - forces) > 0:
            self._secants.append((moved, self._forces - forces))
        # A straight step along a torsion stretches bonds a little, which the next step mends.
        if first or energy < self.best.energy + 10 * _LEAST_GAIN:
            self.best, self._forces = replace(self.best, positions=self.trial, energy=energy), forces
            self._reach = min(1.5 * self._reach, _LONGEST_MOVE)
        else:
            self._reach = np.abs(moved).max() / 2
        move = self._newton_move()
        if move @ self._forces / 2 < _LEAST_GAIN and np.abs(self._forces).max() < _LARGEST_FORCE:
            self.best, self.ended = replace(self.best, refined=True), True
            return
        self.trial = self.best.positions + move.reshape(-1, 3) * min(1, self._reach / np.abs(move).max())

    def _newton_move(self) -> Floats:
        """Nocedal's two loops."""
        move, shares = self._forces.copy(), []
        for step, change in reversed(self._secants):
            shares.append(step @ move / (step @ change))
            move -= shares[-1] * change
        move = self._minimizer.inverse_hessian(self.best.positions) @ move
        for (step, change), share in zip(self._secants, reversed(shares), strict=True):
            move += (share - change @ move / (step @ change)) * step
        return move


def distinct(minima: list[Minimum], numbers: Sequence[int]) -> list[Minimum]:
    """From the lowest up, with one of each set that agrees in energy and in its distances, by elements."""
    kept: list[tuple[Minimum, Floats]] = []
    kinds = 100 * np.outer(numbers, numbers)[np.triu_indices(len(numbers), 1)]
    for minimum in sorted(minima, key=lambda each: each.cheap):
        distances = np.sort(kinds + pdist(minimum.positions))
        if not any(
            minimum.cheap - other.cheap < 0.02 and np.abs(distances - own).max() < 0.01 for other, own in kept
        ):
            kept.append((minimum, distances))
    return [minimum for minimum, _ in kept]
