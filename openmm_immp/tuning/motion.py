"""How fast the slow motions of a system are, from short runs."""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
import openmm

from ..core.graphs import molecules
from ..inspection.record import masses_of
from ..penalty import Penalty
from .chain import Array

MAX_BEADS = 24


class SlowMotion:
    """Follows the shape of the largest molecule, as the distances between a few beads.

    The covariance C of the shape is the same at every penalty, so all runs add to one estimate. The
    covariance V of its velocity depends on the penalty, and is known after a short run. The frequency
    √(tr CV / tr C²) is that of the widest motions, which are the slow ones.
    """

    def __init__(self, context: openmm.Context, penalty: Penalty) -> None:
        masses = np.array(masses_of(context.getSystem()))
        self._atoms = _followed_atoms(context, penalty, masses)
        beads = min(MAX_BEADS, len(self._atoms))
        self._starts = np.arange(beads) * len(self._atoms) // beads
        self._masses = masses[self._atoms, None]
        self._bead_masses = np.add.reduceat(self._masses, self._starts)
        self._pairs = np.triu_indices(beads, 1)
        self._weights = np.sqrt(self._bead_masses * self._bead_masses.T)[self._pairs]
        self._block: list[Array] = []
        self._shapes: list[Array] = []
        self._velocities: dict[float, list[Array]] = defaultdict(list)

    def observe(self, positions: Array) -> None:
        """Note the positions after a proposal."""
        self._block.append(np.add.reduceat(self._masses * positions[self._atoms], self._starts))

    def close_block(self, step: float, scale: float) -> None:
        """File what has been observed since the last block, as made with this step and penalty scale."""
        beads = np.array(self._block) / self._bead_masses
        self._block.clear()
        first, second = self._pairs
        shapes = self._weights * np.linalg.norm(beads[:, first] - beads[:, second], axis=2)
        moves = np.diff(shapes, axis=0)
        self._shapes.append(shapes[::5])
        self._velocities[scale].append(moves[moves.any(axis=1)] / step)

    def frequency(self, scale: float) -> float:
        """In rad/ps, at a scale that has been run. NaN if the shape never changed."""
        shapes = np.concatenate(self._shapes)
        shapes -= shapes.mean(axis=0)
        spread = shapes.T @ shapes / len(shapes)
        velocities = np.concatenate(self._velocities[scale])
        if not len(velocities) or not spread.any():
            return math.nan
        return math.sqrt(np.sum(velocities @ spread * velocities) / len(velocities) / np.sum(spread**2))


def _followed_atoms(context: openmm.Context, penalty: Penalty, masses: Array) -> np.ndarray:
    """The moving atoms of the largest molecule; all moving atoms if none is larger than water."""
    # The penalty supplies the bonds of a quantum or learned potential.
    groups = [*context.getMolecules(), *(coordinate.atoms for coordinate in penalty)]
    found = molecules(len(masses), (pair for group in groups for pair in pairwise(group)))
    largest = max(([atom for atom in atoms if masses[atom]] for atoms in found), key=len)
    return np.array(largest) if len(largest) > 3 else np.flatnonzero(masses)
