"""Conformers: the combinations of the states of a molecule's sites, with equal ones as one."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .estimates import Estimate, estimate_mean
from .passages import NO_CORE
from .populations import Populations
from .site import Image
from .states import States
from .wells import Angles


class Conformer(NamedTuple):
    wells: list[str]
    """The state of each site, in one of the conformer's equal forms."""
    share: Estimate
    free_energy: Estimate
    """In kT, above that of the most populated conformer."""
    entries: int
    example: tuple[int, int, int]
    """The point, the chain and the copy of a frame in the midst of this conformer."""


@dataclass(frozen=True, eq=False)
class Conformers:
    """The conformers of one molecule that were visited, from the most populated to the least."""

    parts: list[Populations]
    states: States
    wells: NDArray[np.integer]
    """An array (conformers, sites) of states of each site's `course`."""

    @classmethod
    def of(cls, parts: list[Populations]) -> "Conformers":
        def states(index: int, image: Image) -> ArrayLike:
            seen = parts[index].course.images[image]
            return [seen.current, seen.last_core]

        best = _canonical(parts, states)
        distinct, indices = np.unique(best.view(f"V{len(parts)}").ravel(), return_inverse=True)
        wells = distinct.view(np.int8).reshape(-1, len(parts))
        current, last_core = indices.reshape(best.shape[:-1])
        own = parts[0].states
        weights = np.bincount(current.ravel(), own.weights.ravel(), len(wells))
        visited = np.unique(current)
        order = visited[np.argsort(-weights[visited], kind="stable")]
        numbers = np.full(len(wells), NO_CORE)
        numbers[order] = np.arange(len(order))
        names = tuple(" ".join(_names(parts, row)) for row in wells[order])
        cores = own.timeline.last_cores(numbers[last_core], numbers[last_core] != NO_CORE)
        return cls(parts, States(names, numbers[current], cores, own.timeline), wells[order])

    def wells_at(self, angles: list[Angles]) -> NDArray[np.integer]:
        """Rows like those of `wells` for other frames, from each site's angles (frames, torsions)."""
        parts = self.parts
        return _canonical(
            parts, lambda index, image: parts[index].course.wells.assign(image.of(angles[index]))[0]
        )

    def names_of(self, wells: NDArray[np.integer]) -> list[str]:
        return _names(self.parts, wells)

    def __len__(self) -> int:
        return len(self.wells)

    def __getitem__(self, rank: int) -> Conformer:
        rank = range(len(self))[rank]
        share = self._share(rank)
        free_energy = self._free_energy(rank, share)
        if caveat := share.caveat or self._leading_share.caveat:
            free_energy = free_energy.without_error(caveat)
        wells = _names(self.parts, self.wells[rank])
        return Conformer(wells, share, free_energy, int(self.states.entries[rank]), self._most_typical(rank))

    def leading(self, count: int) -> list[Conformer]:
        return [self[rank] for rank in range(min(count, len(self)))]

    @cached_property
    def entropy(self) -> Estimate:
        """−Σ p ln p, which is the mean of −ln p over the frames.

        Counted populations give too little, by about (conformers − 1) / 2N for N effective samples.
        That is added to the error, since it also stands for the conformers that were missed.
        """
        states = self.states
        surprise = -np.log(states.populations.clip(1e-300))
        mean = abs(float(states.populations @ surprise))
        share = self._leading_share
        if share.caveat or any(part.unsupported for part in self.parts):
            return Estimate(mean, caveat="the populations have no error bars")
        if len(self) == 1:
            return Estimate(0.0, 0.0)
        found = estimate_mean((states.weights * (surprise[states.current] - mean)).mean(axis=2).T)
        samples = share.mean * (1 - share.mean) / share.error**2
        spread = math.sqrt(states.populations @ (surprise - mean) ** 2 / samples)
        error = math.hypot(np.fmax(found.error, spread), (len(self) - 1) / (2 * samples))
        return Estimate(mean, error, samples)

    @cached_property
    def _leading_share(self) -> Estimate:
        return self._share(0)

    def _share(self, rank: int) -> Estimate:
        """A conformer is a part of each of its wells, so it has an error bar only if they all do."""
        if len(self) == 1 and all(part.settled for part in self.parts):
            return Estimate(1.0, 0.0)
        share = self.states.population(rank)
        unsure = any(
            part.stuck or (not part.settled and part.shares[_group_of(part, well)].caveat)
            for part, well in zip(self.parts, self.wells[rank], strict=True)
        )
        return share.without_error("one of its wells has none") if unsure and not share.caveat else share

    def _free_energy(self, rank: int, share: Estimate) -> Estimate:
        """−ln(p/p₀). To first order, its error is that of the mean of h₀/p₀ − h/p, for occupancies h."""
        states = self.states
        if not rank or not share.mean:
            return Estimate(math.inf, caveat=share.caveat) if rank else Estimate(0.0, 0.0)
        found = estimate_mean(
            states.influence(0) / states.populations[0] - states.influence(rank) / share.mean
        )
        error = float(np.maximum(found.error, share.error / share.mean))
        return found._replace(mean=math.log(states.populations[0] / share.mean), error=error)

    def _most_typical(self, rank: int) -> tuple[int, int, int]:
        """The frame nearest to the mean angles of the commonest of the conformer's equal forms."""
        inside = self.states.current == rank
        forms = np.stack([part.course.own.current[inside] for part in self.parts], axis=1)
        _, kinds = np.unique(forms.view(f"V{len(self.parts)}").ravel(), return_inverse=True)
        chosen = kinds == np.bincount(kinds).argmax()
        phases = np.hstack([math.tau / part.site.period * part.angles[inside][chosen] for part in self.parts])
        closeness = np.cos(phases - np.angle(np.exp(1j * phases).mean(axis=0))).sum(axis=1)
        point, chain, copy = np.argwhere(inside)[chosen][closeness.argmax()].tolist()
        return point, chain, copy


def _canonical(parts: list[Populations], states: Callable[[int, Image], ArrayLike]) -> NDArray[np.int8]:
    """Of a frame's images under all symmetries, the one whose states sort last names its conformer."""
    best = np.zeros(0, np.int8)
    for images in dict.fromkeys(zip(*(part.site.images for part in parts), strict=True)):
        rows = np.stack([states(index, image) for index, image in enumerate(images)], axis=-1).astype(np.int8)
        if best.size:
            first = (rows != best).argmax(axis=-1, keepdims=True)
            rows = np.where(np.take_along_axis(rows > best, first, axis=-1), rows, best)
        best = rows
    return best


def _group_of(part: Populations, well: int) -> int:
    return next(number for number, group in enumerate(part.groups) if well in group)


def _names(parts: list[Populations], wells: NDArray[np.integer]) -> list[str]:
    """A lone site names its equal states as one. Beside others, their signs tell like from unlike."""
    return [
        part.states.names[_group_of(part, well)] if len(parts) == 1 else part.course.wells.names[well]
        for part, well in zip(parts, wells, strict=True)
    ]
