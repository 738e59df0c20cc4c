"""Torsion jumps: rigid turns about a bond, which pass over its barrier for the price of one energy."""

import math
from abc import ABC, abstractmethod
from bisect import bisect
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .chain import Chain
from .faults import Outcome
from .graphs import beyond, clique_graph
from .potential import energy_of
from .problem import Problem
from .registers import Record

TURNS = np.radians([(180.0, 180.0), (120.0, 120.0), (60.0, 180.0)])
"""The kinds of turn, each a range of angles that is taken with either sign: for a bond with two wells, for
one with three, and for any other."""
_LEAST_ACCEPTED = 0.01
"""A turn that is accepted less often is left to the dynamics."""


class Hinge(NamedTuple):
    """A bond, and the atoms that turn about it."""

    bond: tuple[int, int]
    atoms: NDArray[np.intp]


def find_hinges(
    problem: Problem,
    bonds: Iterable[Sequence[int]],
    wanted: Iterable[Sequence[int]],
    fixed: Collection[int] = (),
) -> list[Hinge]:
    """Those of the `wanted` bonds that are in no ring. The smaller side turns, unless it has a `fixed` atom.

    Rigid coordinates close rings as `bonds` do. So a turn changes neither them nor their Gram matrix.
    """
    rigid = [coordinate.atoms for coordinate in problem.coordinates if coordinate.rigid]
    graph, hinges = clique_graph(range(len(problem.masses)), [*bonds, *rigid]), []
    for first, second in wanted:
        sides = [list(beyond(graph, first, second)), list(beyond(graph, second, first))]
        free = [side for side in sides if not any(atom in fixed for atom in side)]
        if all(sides) and free and set(sides[0]).isdisjoint(sides[1]):
            smaller = min(free, key=len)
            hinges.append(Hinge((first, second), np.sort(smaller)))
    return hinges


def turned(positions: NDArray, hinge: Hinge, angle: float) -> NDArray:
    """New positions, by Rodrigues' formula."""
    origin = positions[hinge.bond[1]]
    x, y, z = (origin - positions[hinge.bond[0]]).tolist()
    length, cos, sin = math.hypot(x, y, z), math.cos(angle), math.sin(angle)
    x, y, z, rest = x / length, y / length, z / length, 1 - cos
    transposed = (
        (cos + x * x * rest, x * y * rest + z * sin, x * z * rest - y * sin),
        (x * y * rest - z * sin, cos + y * y * rest, y * z * rest + x * sin),
        (x * z * rest + y * sin, y * z * rest - x * sin, cos + z * z * rest),
    )
    result = positions.copy()
    result[hinge.atoms] = (positions[hinge.atoms] - origin) @ transposed + origin
    return result


def _gap(positions: NDArray, hinge: Hinge) -> float:
    """The least of the distances that a turn changes."""
    rest = np.delete(positions, [*hinge.atoms, *hinge.bond], axis=0)
    return float(np.linalg.norm(positions[hinge.atoms, None] - rest, axis=2).min())


class Jumps(ABC):
    """A `Move` of so many `attempts`, each a map of the positions that keeps volume, and whose inverse is as
    likely.

    With the Fixman term, the positions by themselves have the law exp(−V/kT). So the test needs V alone,
    provided that an accepted jump gets new momenta from their law at the new positions. The kept uniform is
    independent of both, and is left alone. The attempts are alike and independent, so the move as a whole is
    reversible.
    """

    attempts: int

    @abstractmethod
    def _proposed(self, chain: Chain, positions: NDArray) -> NDArray | None:
        """New positions, or None to reject with no call of the potential."""

    def _count(self, chance: float) -> None:  # noqa: B027
        """Take note of the last proposal's chance."""

    def __call__(self, chain: Chain) -> Sequence[Record]:
        if self.attempts and chain.problem.fixman == "none":
            raise ValueError("jumps need the Fixman term, without which the chain has another law")
        positions, energy, records = chain.positions, chain.energy, []
        for _ in range(self.attempts):
            proposed = self._proposed(chain, positions)
            proposed_energy = math.inf if proposed is None else energy_of(chain.potential, proposed)
            chance = metropolis_chance(proposed_energy - energy, chain.kT)
            self._count(chance)
            accepted = chain.draw_uniform() < chance
            records.append(
                Record(Outcome.ACCEPTED if accepted else Outcome.METROPOLIS, proposed_energy - energy, 0)
            )
            if accepted and proposed is not None:
                positions, energy = proposed, proposed_energy
        if positions is not chain.positions:
            chain.move_to(positions)
        return records


class TorsionJumps(Jumps):
    """Each attempt picks a hinge and one of the `TURNS`, in proportion to `weights`.

    A turn to or from a structure with atoms nearer than `closest`, in nm, is rejected with no call of the
    potential, which may have holes there. That rule is the same in both directions.
    """

    def __init__(
        self, hinges: Sequence[Hinge], attempts: int, weights: ArrayLike | None = None, closest: float = 0.0
    ) -> None:
        self._closest = closest
        shape = len(hinges), len(TURNS)
        self.hinges, self.weights = hinges, np.ones(shape) if weights is None else np.reshape(weights, shape)
        self.attempts = attempts if self.weights.any() else 0
        self.tried, self.accepted = np.zeros(shape), np.zeros(shape)
        """`accepted` sums the probabilities, which says more of a rare event than its count does."""
        self._bounds = np.cumsum(self.weights).tolist()

    def _proposed(self, chain: Chain, positions: NDArray) -> NDArray | None:
        self._choice = divmod(bisect(self._bounds, chain.draw_uniform() * self._bounds[-1]), len(TURNS))
        (least, most), signed = TURNS[self._choice[1]], 2 * chain.draw_uniform() - 1
        angle = math.copysign(least + abs(signed) * (most - least), signed)
        proposed = turned(positions, hinge := self.hinges[self._choice[0]], angle)
        clashes = self._closest and min(_gap(x, hinge) for x in (positions, proposed)) < self._closest
        return None if clashes else proposed

    def _count(self, chance: float) -> None:
        self.tried[self._choice] += 1
        self.accepted[self._choice] += chance

    def paying_weights(self) -> NDArray:
        """Weights for a later move, from this one's counts. Choose them before samples count.

        The root of the acceptance favours the turns that work, but lets no easy rotor starve a hindered one.
        """
        rates = self.accepted / np.maximum(self.tried, 1)
        return np.where(rates >= _LEAST_ACCEPTED, np.sqrt(rates), 0.0)


def metropolis_chance(change: float, kT: float) -> float:
    """min(1, exp(−ΔV/kT)), and 0 for an energy that is not finite."""
    return math.exp(min(0.0, -change / kT)) if math.isfinite(change) else 0.0
