"""Frames of a surrogate from all of its wells, by way of a ladder of ever softer torsions and pair terms."""

from collections.abc import Sequence

import numpy as np

from ..core.chain import Chain
from ..core.faults import Outcome
from ..core.kernels.records import Floats
from .form import Model
from .kernel import compiled
from .motion import TUNE, Constraint, problem_for
from .skeleton import Skeleton

_SOFTEST = 0.08
"""An amide's barrier is then 2 or 3 kT."""
_FRICTION = 2.0  # 1/ps
_STEPS = 12
"""At a rung, between swaps."""


class Explorer:
    """Replica exchange on one model. The step shrinks by itself where proposals fail, until `settle` ends."""

    def __init__(
        self,
        skeleton: Skeleton,
        model: Model,
        constraints: Sequence[Constraint],
        starts: Floats,
        kT: float,
        rng: np.random.Generator,
    ) -> None:
        size = len(skeleton.numbers)
        self.scales = np.geomspace(1, _SOFTEST, len(starts))
        self.potentials = [compiled(model, np.arange(size), size, scale) for scale in self.scales]
        problem = problem_for(skeleton, model, constraints, 1)
        self.chains = [
            Chain.started(problem, potential, start, TUNE["step"], kT, _FRICTION, rng)
            for potential, start in zip(self.potentials, starts, strict=True)
        ]
        self.spare = Chain.started(
            problem, self.potentials[0], starts[0], TUNE["step"], kT, 5 * _FRICTION, rng
        )
        self.rng, self.kT, self.sweeps = rng, kT, 0
        self.swaps = np.zeros(len(starts) - 1)

    @property
    def positions(self) -> Floats:
        return np.array([chain.positions for chain in self.chains])

    def settle(self, sweeps: int) -> None:
        """Forget the start, and find a step that is mostly accepted."""
        for _ in range(sweeps):
            for chain in self.chains:
                _adapt(chain, _STEPS)
            self._swap()
        self.step_size = float(np.median([chain.step_size for chain in self.chains]))
        for chain in self.chains:
            _set_step(chain, self.step_size)

    def thermal(self, count: int, sweeps: int) -> Floats:
        """Frames of the Boltzmann law, so many sweeps apart."""
        frames = []
        for _ in range(count):
            for _ in range(sweeps):
                for chain in self.chains:
                    chain.propose(_STEPS)
                self._swap()
            frames.append(self.chains[0].positions.copy())
        return np.array(frames).reshape(count, -1, 3) if count else self.positions[:0]

    def quenched(self, rungs: Sequence[int]) -> Floats:
        """Frames brought quickly from the softest rung to each of these, which favours the high wells."""
        frames, chain, softest = [], self.spare, self.chains[-1]
        for rung in rungs:
            softest.propose(5 * _STEPS)
            chain.configure(self.step_size, self.kT)
            chain.restore(softest.state())
            for potential in [*self.potentials[rung:-1][::-1], self.potentials[rung]]:
                chain.use(potential)
                chain.evaluate()
                _adapt(chain, _STEPS)
            frames.append(chain.positions.copy())
        return np.array(frames) if frames else self.positions[:0]

    def _swap(self) -> None:
        """Neighbours trade potentials, even and odd pairs in turn, under the Metropolis test."""
        self.sweeps += 1
        chains = self.chains
        for low in range(self.sweeps % 2, len(chains) - 1, 2):
            a, b = chains[low : low + 2]
            crossed = b.potential.evaluate(a.positions, (), (), True) + a.potential.evaluate(
                b.positions, (), (), True
            )
            if crossed - a.energy - b.energy < self.kT * self.rng.exponential():
                chains[low : low + 2] = b, a
                self.swaps[low] += 2
                for rung in (low, low + 1):
                    chains[rung].use(self.potentials[rung])
                    chains[rung].evaluate()


def _adapt(chain: Chain, steps: int) -> None:
    accepted = sum(record.outcome == Outcome.ACCEPTED for record in chain.propose(steps)) / steps
    step = min(TUNE["step"], chain.step_size * (0.6 if accepted < 0.3 else 0.9 if accepted < 0.6 else 1.1))
    _set_step(chain, max(step, TUNE["step"] / 50))


def _set_step(chain: Chain, step: float) -> None:
    if chain.configure(step, chain.kT):
        chain.restore(chain.state())
