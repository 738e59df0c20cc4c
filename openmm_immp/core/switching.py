"""Switching from one potential to another in a few steps, and the weights and free energy that follow."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import logsumexp

from .chain import Chain
from .faults import Outcome
from .potential import Potential


class Blend:
    """(1 − share) × first + share × second, on one level. It keeps both parts of its last evaluation."""

    def __init__(self, first: Potential, second: Potential) -> None:
        self._potentials, self.share, self.calls = (first, second), 0.0, 0

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        self.calls += 1
        parts = np.empty((2, *positions.shape))
        energies = [
            each.evaluate(positions, [out], [0], True)
            for each, out in zip(self._potentials, parts, strict=True)
        ]
        self.last = np.array(energies), parts
        return self.mix(self.last, forces[0])

    def mix(self, evaluation: tuple[NDArray, NDArray], forces: NDArray) -> float:
        (first, second), parts = evaluation
        forces[:] = parts[0] + self.share * (parts[1] - parts[0])
        return float(first + self.share * (second - first))


def switch(chain: Chain, blend: Blend, positions: NDArray, steps: int) -> float:
    """Carry a sample of the first potential to the second, in `steps` + 1 calls of each. Return the work.

    The share rises in equal parts, with one proposal of GHMC between each two. Each keeps the law of its own
    share, so the end, weighed by exp(−work/kT), is an exact sample of the second potential (Neal, 2001).
    """
    blend.share, work = 0.0, 0.0
    chain.use(blend)
    chain.registers.kept_uniform = 2 * chain.draw_uniform() - 1
    chain.move_to(positions)
    current = blend.last
    for step in range(steps + 1):
        if step and chain.propose()[0].outcome == Outcome.ACCEPTED:
            current = blend.last
        blend.share = (step + 1) / (steps + 1)
        work += (current[0][1] - current[0][0]) / (steps + 1)
        chain.registers.energy = blend.mix(current, chain.here.level_forces[0])
    return float(work)


class WorkEstimate(NamedTuple):
    weights: NDArray
    """They sum to 1."""
    free_energy: float
    error: float
    effective: float
    """How many samples the weights are worth (Kish)."""


def estimate(works: NDArray, kT: float) -> WorkEstimate:
    """Jarzynski's average over switches in their order. An infinite work has no weight.

    The error is a jackknife over twenty blocks, so that it allows for starts that are correlated.
    """
    logs = -np.asarray(works) / kT
    total = logsumexp(logs)
    blocks = np.array_split(np.arange(len(logs)), min(20, len(logs)))
    without = np.array(
        [logsumexp(np.delete(logs, block)) - math.log(len(logs) - len(block)) for block in blocks]
    )
    weights, error = np.exp(logs - total), kT * math.sqrt((len(blocks) - 1) * without.var())
    return WorkEstimate(
        weights, -kT * float(total - math.log(len(logs))), error, float(1 / (weights @ weights))
    )
