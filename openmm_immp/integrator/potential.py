"""A Context as the core's `Potential`."""

from collections import Counter
from collections.abc import Callable, Sequence

import openmm
from numpy.typing import NDArray

from .. import openmm_calls as calls


class ContextPotential:
    """Evaluates the force groups of each level, whose `masks` are given."""

    def __init__(self, context: openmm.Context, masks: Sequence[int], virtual_sites: bool = False) -> None:
        self._context, self._virtual_sites = context, virtual_sites
        self.masks = [calls.signed(mask) for mask in masks]
        self.evaluations: Counter[int] = Counter()
        """By mask."""
        self.before_evaluation: Callable[[], None] | None = None

    def show(self, positions: NDArray) -> None:
        calls.set_positions(self._context, positions)
        if self._virtual_sites:
            calls.compute_virtual_sites(self._context)

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        if self.before_evaluation:
            self.before_evaluation()
        self.show(positions)
        energy = 0.0
        for level, mask in enumerate(self.masks):
            if kinds := calls.FORCES * (level in levels) | calls.ENERGY * with_energy:
                state = calls.get_state(self._context, kinds, False, mask)
                self.evaluations[mask] += 1
                if level in levels:
                    calls.copy_vectors(state, calls.FORCES, forces[level])
                if with_energy:
                    energy += calls.potential_energy(state)
        return energy
