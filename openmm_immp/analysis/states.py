"""The states of frames in time: passages between them, and their populations with honest errors.

Arrays have the shape (frames, chains, copies).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .estimates import MIN_PASSAGES, Estimate, estimate_mean
from .passages import NO_CORE, last_core, passage_frames


@dataclass(frozen=True, eq=False)
class Timeline:
    """How the frames follow from each other, and what they weigh. Both arrays are (frames, chains)."""

    replicas: NDArray[np.integer] | None = None
    """The continuous trajectory that each frame belongs to. An exchange of two of them is no passage."""
    weights: NDArray[np.float64] | None = None
    """With a mean of 1."""

    def last_cores(self, states: NDArray[np.integer], inside: NDArray[np.bool_]) -> NDArray[np.integer]:
        """The state whose core each frame's own replica visited last, or `NO_CORE`."""
        cores = np.where(inside, states, NO_CORE)
        for strand in self._strands:
            cores[strand] = last_core(cores[strand])
        return cores

    def arrivals(self, last_cores: NDArray[np.integer]) -> NDArray[np.integer]:
        """The state in which each passage ended."""
        courses = [last_cores[strand] for strand in self._strands]
        return np.concatenate([course[1:][passage_frames(course)] for course in courses])

    @cached_property
    def _strands(self) -> list[tuple[NDArray[np.int64], int] | slice]:
        if self.replicas is None:
            return [slice(None)]
        return [
            (np.flatnonzero(replicas == replica), chain)
            for chain, replicas in enumerate(self.replicas.T)
            for replica in np.unique(replicas)
        ]


PLAIN = Timeline()


@dataclass(frozen=True, eq=False)
class States:
    """Which state each frame is in."""

    names: tuple[str, ...]
    current: NDArray[np.integer]
    """Indices into `names`."""
    last_core: NDArray[np.integer]
    """The state whose core was visited last, or `NO_CORE`."""
    timeline: Timeline = PLAIN

    @cached_property
    def entries(self) -> NDArray[np.int64]:
        """The number of passages into each state, over all chains and copies."""
        return np.bincount(self.timeline.arrivals(self.last_core), minlength=len(self.names))

    @property
    def passages(self) -> int:
        return int(self.entries.sum())

    @cached_property
    def populations(self) -> NDArray[np.float64]:
        weights = None if self.timeline.weights is None else self.weights.ravel()
        return np.bincount(self.current.ravel(), weights, len(self.names)) / self.current.size

    @property
    def weights(self) -> NDArray[np.float64]:
        weights = self.timeline.weights
        return np.broadcast_to(1.0 if weights is None else weights[..., None], self.current.shape)

    def influence(self, state: int) -> NDArray[np.float64]:
        """A series (chains, frames) about zero, whose mean has the same error as a state's population."""
        return (self.weights * ((self.current == state) - self.populations[state])).mean(axis=2).T

    def merged(self, groups: list[list[int]], names: tuple[str, ...]) -> "States":
        """With the states of each group as one."""
        numbers = np.full(len(self.names) + 1, NO_CORE, self.current.dtype)
        for number, group in enumerate(groups):
            numbers[group] = number
        return States(names, numbers[self.current], numbers[self.last_core], self.timeline)

    def population(self, state: int) -> Estimate:
        """The share of the frames that are in a state.

        The time spent in a state that was entered only a few times is uncertain by all its size, which the
        series does not show. Such a state gets no error bar, and neither does any other whose population it
        moves by more than that error.
        """
        share, entries = float(self.populations[state]), self.entries[state]
        if not share:
            return Estimate(0.0, caveat="never visited")
        if entries < MIN_PASSAGES:
            return Estimate(share, caveat=f"entered {entries} times, of {MIN_PASSAGES} needed")
        weights = self.weights[self.current == state]
        if weights.sum() ** 2 < MIN_PASSAGES * (weights**2).sum():
            return Estimate(share, caveat="a few frames carry its weight")
        found = estimate_mean(self.influence(state))._replace(mean=share)
        if found.caveat:
            return found
        error = max(found.error, self.error_of_passages(state))
        if share * self.populations[self.entries < MIN_PASSAGES].sum() > error:
            return found.without_error("it depends on states that were seldom entered")
        return found._replace(
            error=error, effective_samples=found.effective_samples * (found.error / error) ** 2
        )

    def error_of_passages(self, state: int) -> float:
        """The error of a population in a two-state Markov chain with as many passages.

        A reversible chain with more states has at least this error. It holds where the series looks better
        than it is, as when replicas that seldom change their state often change places.
        """
        share, entries = self.populations[state], max(self.entries[state], 1)
        frames = np.count_nonzero(self.current == state)
        rate = min(1.0, entries / (frames * (1 - frames / self.current.size)))
        return float(share * (1 - share) * math.sqrt((2 - rate) / entries))
