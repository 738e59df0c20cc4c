"""The result for one molecule."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..analysis.census import Census
from ..analysis.estimates import Estimate
from ..analysis.verdict import Verdict
from ..potentials import SmallMolecule
from ..potentials.base import Floats


class RankedConformer(NamedTuple):
    """Energies are in kJ/mol, and errors are one standard error. What is unknown is NaN."""

    wells: tuple[str, ...]
    """The state of each of the ensemble's `sites`."""
    population: float
    error: float
    freeEnergy: float
    """Above that of the most populated conformer."""
    freeEnergyError: float
    positions: Floats
    """Its lowest minimum that was found, in nm."""
    energy: float
    """The costly potential's, at `positions`."""
    minimized: str
    """"potential", "surrogate", or "no" for a sample of a conformer that has no minimum of its own."""


class Pose(NamedTuple):
    """What became of the input's own coordinates."""

    conformer: int | None
    """Its index, or None if its well has too few samples to be a conformer."""
    strain: float
    """−kT ln p of that conformer. Without one, a rough value from the energy of its minimum."""
    error: float
    energy: float
    """Of its nearest minimum, above the lowest."""


@dataclass(frozen=True, eq=False)
class Ensemble:
    """Weighted samples of the costly potential's Boltzmann law, and its conformers."""

    name: str
    molecule: SmallMolecule = field(repr=False)
    positions: Floats = field(repr=False)
    weights: Floats = field(repr=False)
    labels: NDArray[np.integer] = field(repr=False)
    """The conformer of each sample. A population is the sum of its samples' weights."""
    conformers: list[RankedConformer] = field(repr=False)
    entropy: Estimate
    """Of the populations, in J/mol/K."""
    pose: Pose | None
    verdict: Verdict
    numCalls: int
    gap: float
    """The standard deviation of U − S, in kT."""
    seed: int
    potential: str
    openStereo: tuple[str, ...]
    notes: tuple[str, ...]
    _census: Census = field(repr=False)
    """Of the pool, with weights."""
    _ranks: NDArray[np.intp] = field(repr=False)
    """For each of its conformers and then for an unknown one, the index in `conformers`, or −1."""

    @property
    def converged(self) -> bool:
        return self.verdict.converged

    @property
    def sites(self) -> list[str]:
        """The torsions, rings and amines whose states name a conformer."""
        return [part.site.label for part in self._census.coordinates]

    @property
    def lowestEnergy(self) -> float:
        return min((each.energy for each in self.conformers if math.isfinite(each.energy)), default=math.nan)

    def classify(self, frames: ArrayLike) -> NDArray[np.intp]:
        """For frames (frames, atoms, 3) in nm, the index of each conformer, or −1 if it is not listed."""
        return self._ranks[self._census.classify(frames)]
