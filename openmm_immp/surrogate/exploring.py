"""Frames of a surrogate from all of its wells, by way of a ladder of ever softer torsions and pair terms."""

from collections.abc import Sequence

import numpy as np

from ..core.chain import Chain
from ..core.exchange import Ladder
from ..core.faults import Outcome
from ..core.kernels.records import Floats
from ..core.moves import Dynamics, InTurn
from ..core.registers import Record
from .form import Model
from .kernel import compiled
from .limber import flips_of, limbered
from .motion import STEP, Constraint, problem_for
from .skeleton import Skeleton

SOFTEST = 0.08
"""An amide's barrier is then 2 or 3 kT."""
_FRICTION, _QUENCH_FRICTION = 1.0, 6.0  # 1/ps
_STEPS = 10
"""On a rung, between exchanges."""


class Explorer:
    """Replica exchange on one model, with a rung for each of the `starts`.

    The step adapts only while the starts are forgotten, and in quenches, which need follow no law.
    """

    def __init__(
        self,
        skeleton: Skeleton,
        model: Model,
        constraints: Sequence[Constraint],
        starts: Floats,
        kT: float,
        rng: np.random.Generator,
    ) -> None:
        size, problem = len(skeleton.numbers), problem_for(skeleton, model, constraints, 1)
        scales = np.geomspace(1, SOFTEST, len(starts))
        atoms, self._flips = np.arange(size), flips_of(skeleton, constraints)
        potentials = [compiled(limbered(skeleton, model, each), atoms, size, each) for each in scales]
        chains = [Chain.started(problem, potentials[0], start, STEP, kT, _FRICTION, rng) for start in starts]
        self._spare = Chain.started(problem, potentials[0], starts[0], STEP, kT, _QUENCH_FRICTION, rng)
        self._ladder = Ladder(chains, potentials, [_adapting] * len(starts))
        self._ladder.sweep(20)
        self.step_size = float(np.median([chain.step_size for chain in chains]))
        for chain in chains:
            _set_step(chain, self.step_size)
        self._ladder.moves = [InTurn(self._flips, Dynamics(_STEPS))] * len(starts)

    @property
    def positions(self) -> Floats:
        return np.array([chain.positions for chain in self._ladder.chains])

    def thermal(self, count: int, sweeps: int) -> list[Floats]:
        """Frames of the Boltzmann law, so many sweeps apart."""
        frames = []
        for _ in range(count):
            self._ladder.sweep(sweeps)
            frames.append(self._ladder.chains[0].positions.copy())
        return frames

    def quenched(self, rungs: Sequence[int]) -> list[Floats]:
        """Frames brought quickly from the softest rung to each of these, which favours the high wells."""
        frames, chain, softest, potentials = [], self._spare, self._ladder.chains[-1], self._ladder.potentials
        for rung in rungs:
            self._flips(softest)
            softest.propose(5 * _STEPS)
            chain.configure(self.step_size, chain.kT)
            chain.restore(softest.state())
            for potential in [*potentials[rung:-1][::-1], potentials[rung]]:
                chain.use(potential)
                chain.evaluate()
                _adapting(chain)
            frames.append(chain.positions.copy())
        return frames


def _adapting(chain: Chain) -> Sequence[Record]:
    records = chain.propose(_STEPS)
    accepted = sum(record.outcome == Outcome.ACCEPTED for record in records) / _STEPS
    factor = 0.6 if accepted < 0.3 else 0.9 if accepted < 0.6 else 1.1
    _set_step(chain, min(max(factor * chain.step_size, STEP / 50), STEP))
    return records


def _set_step(chain: Chain, step: float) -> None:
    if chain.configure(step, chain.kT):
        chain.restore(chain.state())
