"""Replica exchange between potentials, and the warm-up that chooses them.

The even-odd scheme and the spacing of the rungs are those of Syed, Bouchard-Côté, Deligiannidis and Doucet,
"Non-reversible parallel tempering" (arXiv:1905.02939).
"""

import copy
import math
from collections.abc import Callable, Mapping, Sequence
from itertools import cycle, islice
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .chain import Chain, ChainState
from .jumps import Hinge, TorsionJumps, metropolis_chance
from .moves import InTurn, Move
from .potential import Potential
from .registers import Record

_REJECTED = 0.5
"""The share of rejected exchanges that gives the most round trips for the work."""
_MOST_RUNGS = 64
_UNLABELLED, _RISING, _FALLING = range(3)
_COUNTS = "sweeps", "replicas", "headings", "trips", "tried", "accepted"


class Ladder:
    """One chain on each rung, which has its own potential and move. Rung 0 is the one to be sampled.

    The chains share their problem, kT and box. So momenta and Fixman terms cancel in an exchange, which is a
    Metropolis move for the product of the rungs' laws, and each replica keeps its momenta and its uniform.
    Even and odd pairs take turns. That order does not depend on the state, so it keeps the law too.
    """

    def __init__(
        self, chains: Sequence[Chain], potentials: Sequence[Potential], moves: Sequence[Move]
    ) -> None:
        self.chains, self.potentials, self.moves = list(chains), potentials, moves
        """By rung. An exchange swaps two of the chains."""
        for chain, potential, _ in zip(chains, potentials, moves, strict=True):
            if chain.kT != chains[0].kT or not np.array_equal(chain.box, chains[0].box):
                raise ValueError("the chains of a ladder must have the same temperature and the same box")
            chain.use(potential)
            chain.evaluate()
        count = len(chains)
        self.sweeps = np.zeros((), dtype=int)
        self.replicas = np.arange(count)
        """The replica on each rung."""
        self.headings, self.trips = np.full(count, _UNLABELLED), np.zeros(count, dtype=int)
        """By replica."""
        self.tried, self.accepted = np.zeros(count - 1), np.zeros(count - 1)
        """`accepted` sums the probabilities."""
        self.records: Sequence[Sequence[Record]] = ()
        """Of each rung's move in the last sweep."""
        self._forces = [list(np.zeros_like(chains[0].here.forces[:-1])) for _ in range(2)]

    @property
    def rates(self) -> NDArray:
        """The share of accepted exchanges between each rung and the next."""
        return self.accepted / np.maximum(self.tried, 1)

    @property
    def round_trips(self) -> int:
        """From rung 0 to the last and back."""
        return int(self.trips.sum())

    def sweep(self, count: int = 1) -> None:
        """So many times, make each rung's move, and then offer exchanges to every second pair."""
        for _ in range(count):
            self.records = [move(chain) for chain, move in zip(self.chains, self.moves, strict=True)]
            for rung in range(self.sweeps % 2, len(self.chains) - 1, 2):
                self._offer(rung)
            self.sweeps += 1
            bottom, top = self.replicas[0], self.replicas[-1]
            self.trips[bottom] += self.headings[bottom] == _FALLING
            self.headings[bottom] = _RISING
            if self.headings[top] == _RISING and top != bottom:
                self.headings[top] = _FALLING

    def _offer(self, rung: int) -> None:
        """The forces come with the energies, so that an exchange costs one call for each replica."""
        lower, upper = pair = self.chains[rung : rung + 2]
        potentials, levels = (upper.potential, lower.potential), range(len(self._forces[0]))
        energies = [
            potential.evaluate(chain.positions, forces, levels, True)
            for chain, potential, forces in zip(pair, potentials, self._forces, strict=True)
        ]
        chance = self.chance(sum(energies) - lower.energy - upper.energy, lower.kT)
        self.tried[rung] += 1
        self.accepted[rung] += chance
        if lower.draw_uniform() < chance:
            for chain, potential, forces, energy in zip(
                pair, potentials, self._forces, energies, strict=True
            ):
                chain.use(potential)
                chain.registers.energy = energy
                for own, new in zip(chain.here.level_forces, forces, strict=True):
                    own[:] = new
            self.chains[rung : rung + 2] = upper, lower
            self.replicas[rung], self.replicas[rung + 1] = self.replicas[rung + 1], self.replicas[rung]

    chance = staticmethod(metropolis_chance)

    def state(self) -> dict[str, NDArray]:
        """All that the future depends on, the noise too, as arrays that `numpy.savez` stores."""
        fields = zip(*(chain.state() for chain in self.chains), strict=True)
        return {
            **dict(zip(ChainState._fields, map(np.array, fields), strict=True)),
            **{name: getattr(self, name).copy() for name in _COUNTS},
            "noise": np.array([chain.noise for chain in self.chains], dtype=np.uint64),
        }

    def restore(self, state: Mapping[str, NDArray]) -> None:
        if len(state["noise"]) != len(self.chains):
            raise ValueError(f"a state of {len(state['noise'])} rungs does not fit {len(self.chains)}")
        for chain, noise, *fields in zip(
            self.chains, state["noise"], *(state[name] for name in ChainState._fields), strict=True
        ):
            chain.restore(ChainState(*fields))
            chain.noise = int(noise)
        for name in _COUNTS:
            setattr(self, name, np.array(state[name]))


class Rungs(NamedTuple):
    """What a warm-up chooses, as plain data."""

    scales: Sequence[float]
    """Falling from 1."""
    jump_weights: Sequence[Sequence[Sequence[float]]]
    """Of each rung's `TorsionJumps`."""


class Tempering(NamedTuple):
    """How to make ladders over a family of potentials, whose barriers fall with a scale that starts at 1."""

    potential_at: Callable[[float], Potential]
    dynamics: Move
    """What each rung does in a sweep, after its jumps."""
    hinges: Sequence[Hinge] = ()
    attempts: int = 0
    """Jumps in a sweep, at most, on each rung where some pay."""

    def ladder(self, rungs: Rungs, starts: Sequence[Chain]) -> Ladder:
        """With copies of the `starts`, taken in turn. Their noise comes from the first one's generator."""
        jumps = [
            TorsionJumps(self.hinges, min(self.attempts, int(np.count_nonzero(weights))), weights)
            for weights in rungs.jump_weights
        ]
        return self._ladder(rungs.scales, jumps, starts)

    def _ladder(
        self, scales: Sequence[float], jumps: Sequence[TorsionJumps], starts: Sequence[Chain]
    ) -> Ladder:
        chains = [copy.copy(chain) for chain in islice(cycle(starts), len(scales))]
        for chain in chains:
            chain.noise = int(starts[0].draw_uniform() * 2**63)
        moves = [InTurn(each, self.dynamics) for each in jumps]
        return Ladder(chains, [self.potential_at(float(scale)) for scale in scales], moves)

    def warm_up(self, starts: Sequence[Chain], lowest: float, sweeps: int = 400) -> tuple[Rungs, Ladder]:
        """Choose the scales from 1 down to `lowest`, and the jumps that pay on each rung.

        Rounds double in length, and each evens out the rejections that the last one saw. Return the choice,
        and a ladder that goes on from the last round. It learns nothing more, so its samples are exact.
        """
        if not 0 < lowest < 1:
            raise ValueError(f"the lowest scale must lie between 0 and 1, not {lowest}")
        scales = np.geomspace(1.0, lowest, 2 + math.ceil(-2 * math.log(lowest)))
        for share in (16, 16, 8, 4, 2):
            jumps = [TorsionJumps(self.hinges, 2 * self.attempts * (share == 2)) for _ in scales]
            ladder = self._ladder(scales.tolist(), jumps, starts)
            ladder.sweep(max(sweeps // share, 2))
            old, scales = scales, even_scales(scales, ladder.rates)
            nearest = np.abs(np.log(scales[:, None] / old)).argmin(axis=1)
            starts = [ladder.chains[rung] for rung in nearest]
        rungs = Rungs(scales.tolist(), [jumps[rung].paying_weights().tolist() for rung in nearest])
        return rungs, self.ladder(rungs, starts)


def even_scales(scales: NDArray, rates: NDArray) -> NDArray:
    """Scales between the same ends, as many as it takes for each pair to reject the same, best share.

    A Gaussian gap of energies is rejected at the rate 2Φ(d) − 1, where the length d adds up along the ladder.
    """
    lengths = np.concatenate([[0.0], np.cumsum([_length(1 - rate) for rate in rates])])
    count = min(max(round(lengths[-1] / _length(_REJECTED)), 1) + 1, _MOST_RUNGS)
    even = np.exp(np.interp(np.linspace(0.0, lengths[-1], count), lengths, np.log(scales)))
    even[[0, -1]] = scales[[0, -1]]
    return even


def _length(rejected: float) -> float:
    return NormalDist().inv_cdf((1 + min(max(rejected, 0.01), 0.99)) / 2)
