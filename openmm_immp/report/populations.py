"""Populations of basins, rotamers and conformers, with the errors that the run supports."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..analysis.sites import Site
from ..analysis.states import States, combined, states_of
from ..runs.series import MIN_PASSAGES, Estimate, estimate_mean
from ..units import BOLTZMANN

MAJOR_SHARE = 0.05
"""The verdict asks for an error bar on every state with this population or more."""
MAX_CONFORMER_BONDS = 12
MAX_CONFORMERS = 10


@dataclass(frozen=True, eq=False)
class Populations:
    """What one site did in all chains."""

    site: Site
    angles: NDArray[np.float32]
    """An array (points, chains, copies, torsions), in radians."""
    states: States
    shares: list[Estimate]
    """One for each state."""

    @classmethod
    def of(cls, site: Site, angles: NDArray[np.float32]) -> "Populations":
        states = states_of(site, angles)
        return cls(site, angles, states, [population(states, state) for state in range(len(states.names))])

    @property
    def has_one_well(self) -> bool:
        return len(self.shares) == 1

    @property
    def unsupported(self) -> list[str]:
        """The major states that have no error bar."""
        return [
            name
            for name, share in zip(self.states.names, self.shares, strict=True)
            if share.mean >= MAJOR_SHARE and share.caveat and not self.has_one_well
        ]


class Conformer(NamedTuple):
    wells: list[str]
    """The state of each rotatable bond."""
    share: Estimate
    free_energy: Estimate
    """In kJ/mol, above that of the most populated conformer."""
    entries: int
    example: tuple[int, int]
    """The position of a chain among those used, and a point of it, in the midst of this conformer."""


class Conformers(NamedTuple):
    """The most populated conformers of one molecule."""

    leading: list[Conformer]
    visited: int


def population(states: States, state: int) -> Estimate:
    """The share of the frames that are in a state.

    The time spent in a state that was entered only a few times is uncertain by all its size, which the
    series does not show. Such a state gets no error bar, and neither does any other whose population it
    moves by more than that error.
    """
    share = float(states.populations[state])
    if not share:
        return Estimate(0.0, caveat="never visited")
    if states.entries[state] < MIN_PASSAGES:
        return Estimate(share, caveat=f"entered {states.entries[state]} times, of {MIN_PASSAGES} needed")
    found = estimate_mean(states.occupancy(state))
    if share * states.populations[states.entries < MIN_PASSAGES].sum() > found.error:
        return found.without_error("it depends on states that were seldom entered")
    return found


def conformers_of(bonds: list[Populations], kelvin: float) -> Conformers:
    """Conformers are the combinations of the rotamers of a molecule's bonds."""
    states, wells = combined([bond.states for bond in bonds])
    order = np.argsort(-states.populations, kind="stable")[: np.count_nonzero(states.populations)]
    shares = {
        state: _supported(population(states, state), bonds, wells[state]) for state in order[:MAX_CONFORMERS]
    }
    leading = []
    for state, share in shares.items():
        free_energy = _free_energy(states, state, order[0], BOLTZMANN * kelvin)
        if caveat := share.caveat or shares[order[0]].caveat:
            free_energy = free_energy.without_error(caveat)
        names = [bond.states.names[well] for bond, well in zip(bonds, wells[state], strict=True)]
        example = _most_typical(bonds, states.current == state)
        leading.append(Conformer(names, share, free_energy, int(states.entries[state]), example))
    return Conformers(leading, len(order))


def _supported(share: Estimate, bonds: list[Populations], wells: NDArray[np.integer]) -> Estimate:
    """A conformer is a part of each of its wells, so it has an error bar only if they all have one."""
    unsure = any(
        bond.shares[well].caveat and not bond.has_one_well for bond, well in zip(bonds, wells, strict=True)
    )
    return share.without_error("one of its wells has none") if unsure and not share.caveat else share


def _free_energy(states: States, state: int, reference: int, kt: float) -> Estimate:
    """−kT ln(p/p₀). To first order, its error is that of the mean of kT (h₀/p₀ − h/p), for occupancies h."""
    share, reference_share = states.populations[[state, reference]]
    influence = states.occupancy(reference) / reference_share - states.occupancy(state) / share
    return estimate_mean(kt * influence)._replace(mean=kt * math.log(reference_share / share))


def _most_typical(bonds: list[Populations], inside: NDArray[np.bool_]) -> tuple[int, int]:
    """The chain and point at which the angles are nearest to their circular means within a conformer."""
    phases = np.stack([math.tau / bond.site.period * bond.angles[inside][:, 0] for bond in bonds], axis=1)
    closeness = np.cos(phases - np.angle(np.exp(1j * phases).mean(axis=0))).sum(axis=1)
    point, chain, _ = np.argwhere(inside)[closeness.argmax()]
    return int(chain), int(point)
