"""Many cheap frames of a surrogate, by replica exchange. The costly potential later weighs a few of them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.census import Census, slow_coordinates, take_census
from ..analysis.exchanges import Exchanges
from ..analysis.sites import measure_sites
from ..core.chain import Chain
from ..core.exchange import Rungs, Tempering
from ..core.jumps import Hinge, find_hinges
from ..core.moves import Dynamics, InTurn
from ..potentials import SmallMolecule
from ..potentials.base import Floats
from ..surrogate import Surrogate
from ..units import BOLTZMANN
from .progress import Progress
from .tasks import Workers

CHAINS = 2
"""Fixed, so that the result does not depend on the number of workers."""
STRETCH = 125
"""The sweeps of one chain in one task."""
STEPS = 10
"""On each rung in a sweep."""
_JUMPS = 4
_WARM_UP = 160
_SOFTEST = 0.06
"""An amide's barrier is then about 2 kT."""
_FRICTION = 1.0  # 1/ps


class _Stretch(NamedTuple):
    """What one chain saw, with a row for each sweep."""

    frames: NDArray[np.float32]
    softened: NDArray[np.float32]
    """From each of the other rungs in turn."""
    hottest: NDArray[np.float32]
    replicas: NDArray[np.int8]


class _Recipe(NamedTuple):
    """All that another process needs to go on with a ladder."""

    surrogate: Surrogate
    hinges: list[Hinge]

    def tempering(self) -> Tempering:
        moves = InTurn(self.surrogate.flips(), Dynamics(STEPS))
        return Tempering(self.surrogate.potential, moves, self.hinges, _JUMPS)

    def chain(self, seed: np.random.Generator | int) -> Chain:
        own = self.surrogate
        kT = BOLTZMANN * own.temperature
        return Chain.started(own.problem(), own.potential(), own.positions, own.stepSize, kT, _FRICTION, seed)

    def sweep(self, rungs: Rungs, state: dict[str, NDArray]) -> tuple[_Stretch, dict[str, NDArray]]:
        ladder = self.tempering().ladder(rungs, [self.chain(0)])
        ladder.restore(state)
        rows = []
        for sweep in range(STRETCH):
            ladder.sweep()
            seen = 0, 1 + sweep % (len(ladder.chains) - 1), -1
            frames = [ladder.chains[rung].positions.astype(np.float32) for rung in seen]
            rows.append((*frames, ladder.replicas.astype(np.int8)))
        return _Stretch(*map(np.array, zip(*rows, strict=True))), ladder.state()


class Pool:
    """The ladder is chosen in a warm-up, and then frozen. Frames go by chain, and within one by time.

    Each frame has a random `priority`, in whose order the frames of a conformer are weighed. It does not
    depend on the frame, so any first few are a fair sample. It stays as the pool grows.
    """

    def __init__(
        self,
        molecule: SmallMolecule,
        surrogate: Surrogate,
        rng: np.random.Generator,
        workers: Workers,
        progress: Progress,
    ) -> None:
        self.molecule, self.surrogate = molecule, surrogate
        self._rng, self._workers, self._progress = rng, workers, progress
        sites = slow_coordinates(
            molecule.numbers, molecule.bonds, surrogate.positions, surrogate.flat_bonds()
        )
        bonds = [site.bond for site in sites if len(site.bond) == 2]
        self._recipe = _Recipe(surrogate, find_hinges(surrogate.problem(), molecule.bonds, bonds))
        tempering = self._recipe.tempering()
        self._rungs, ladder = tempering.warm_up([self._recipe.chain(rng)], _SOFTEST, _WARM_UP)
        self.steps_per_frame = len(self._rungs.scales) * (STEPS + _JUMPS + 3)
        """With jumps and exchanges, which take about as long as steps."""
        self._progress.advance(steps=_WARM_UP * self.steps_per_frame)
        # The second chain starts upside down, so that chains which are trapped disagree.
        self._states = [tempering.ladder(self._rungs, ladder.chains[::way]).state() for way in (1, -1)]
        self._advance()
        for state in self._states:
            for name in ("trips", "tried", "accepted"):
                state[name][:] = 0
        self._stretches: list[list[_Stretch]] = []
        self.priorities = np.zeros((CHAINS, 0))
        self.gaps = np.zeros((CHAINS, 0))
        """U − S in kT, or NaN for a frame that is not weighed."""

    def __len__(self) -> int:
        return self.gaps.size

    def _advance(self) -> list[_Stretch]:
        tasks = [(self._recipe, self._rungs, state) for state in self._states]
        results = {index: future.result() for index, future in self._workers.completed(_Recipe.sweep, tasks)}
        self._states = [results[chain][1] for chain in range(CHAINS)]
        self._progress.advance(steps=CHAINS * STRETCH * self.steps_per_frame)
        return [results[chain][0] for chain in range(CHAINS)]

    def grow(self, size: float) -> None:
        """To at least so many frames. Their conformers are then found anew, and may get other numbers."""
        while len(self) < size:
            self._stretches.append(self._advance())
            self.priorities = np.hstack([self.priorities, self._rng.random((CHAINS, STRETCH))])
            self.gaps = np.hstack([self.gaps, np.full((CHAINS, STRETCH), np.nan)])
        chains = [
            _Stretch(*map(np.concatenate, zip(*own, strict=True)))
            for own in zip(*self._stretches, strict=True)
        ]
        self.frames = np.concatenate([chain.frames for chain in chains])
        self.softened = np.concatenate([chain.softened for chain in chains])
        self._exchanges = [
            Exchanges(
                tuple(self.surrogate.temperature / scale for scale in self._rungs.scales),
                tuple(state["accepted"] / state["tried"]),
                int(state["trips"].sum()),
                chain.replicas.argsort(axis=1),
                chain.hottest,
                chain.replicas[:, -1],
            )
            for chain, state in zip(chains, self._states, strict=True)
        ]
        self.census = self.weighted_census(None)

    def outlying(self, count: int) -> NDArray[np.float32]:
        """Softened frames, each the farthest in its torsions from the pool and from those before it."""
        import mdtraj

        sites = [part.site for part in self.census.coordinates]
        if not sites:
            return self.softened[:0]
        known, others = (each[:: 1 + len(each) // 1000] for each in (self.frames, self.softened))
        measured = measure_sites(sites, mdtraj.Trajectory(np.concatenate([known, others]), None))
        angles = np.hstack([own[:, 0, : site.width] for site, own in zip(sites, measured, strict=True)])
        points = np.hstack([np.cos(angles), np.sin(angles)])
        nearness = points[len(known) :] @ points.T
        nearest, chosen = nearness[:, : len(known)].max(axis=1), []
        for _ in range(count):
            chosen.append(nearest.argmin())
            nearest = np.maximum(nearest, nearness[:, len(known) + chosen[-1]])
        return others[chosen]

    def weighted_census(self, weights: Floats | None) -> Census:
        chains = np.repeat(range(CHAINS), len(self) // CHAINS)
        return take_census(
            self.molecule.numbers,
            self.molecule.bonds,
            self.frames,
            weights,
            chains,
            self._exchanges,
            self.surrogate.flat_bonds(),
        )
