"""A costly potential U as the lowest rung of its surrogate's ladder."""

import numpy as np
from numpy.typing import NDArray

from ..core.chain import Chain
from ..core.jumps import metropolis_chance
from ..core.potential import Potential, energy_of

_UNTESTED = 1e30
"""The gap of a start that is no thermal frame, so that the first offer replaces it."""


class CostlyRung:
    """One structure, which moves only by exchanges with a chain on the surrogate S, at one call of U each.

    An exchange is a Metropolis move for exp(−U(x)/kT) exp(−S(y)/kT), so the structure has the law of U
    whatever S is, and needs no weight. The chain goes on from the structure that it gets, with new momenta.
    Unlike delayed acceptance, this asks only that the ladder keep its law, not that it be reversible.
    """

    def __init__(self, potential: Potential, positions: NDArray) -> None:
        self._potential, self.positions = potential, positions
        self.energy, self._gap = np.nan, _UNTESTED

    def offer(self, chain: Chain) -> tuple[bool, float]:
        """Return whether the two have traded places, and the chance of that."""
        energy = energy_of(self._potential, chain.positions)
        chance = metropolis_chance(energy - chain.energy - self._gap, chain.kT)
        if accepted := chain.draw_uniform() < chance:
            left, was_tested = self.positions, self._gap != _UNTESTED
            self.positions, self.energy, self._gap = chain.positions.copy(), energy, energy - chain.energy
            if was_tested:
                chain.move_to(left)
        return accepted, chance

    def state(self) -> dict[str, NDArray]:
        return {"costly_positions": self.positions, "costly_energies": np.array([self.energy, self._gap])}

    def restore(self, state: dict[str, NDArray]) -> None:
        self.positions = state["costly_positions"]
        self.energy, self._gap = state["costly_energies"].tolist()
