"""What the analysis needs to know of a tempered chain, beyond the frames of the user's own ensemble."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

MIN_ROUND_TRIPS = 10
"""With fewer in all chains together, what the hot rungs found may not have come down yet."""


@dataclass(frozen=True, eq=False)
class Exchanges:
    """The replica exchanges of one chain. Rung 0 is the user's ensemble, and the last rung is the hottest.

    A replica is one continuous trajectory, which moves up and down the ladder.
    """

    ladder: tuple[float, ...]
    """The temperature in kelvin that the scaled terms have on each rung."""
    rates: tuple[float, ...]
    """The share of accepted exchanges between each rung and the next."""
    round_trips: int
    """Journeys from rung 0 to the hottest and back, of all replicas, counted at every exchange."""
    rungs: NDArray[np.integer]
    """An array (frames, replicas): the rung of each replica at each stored frame."""
    hottest: NDArray[np.floating]
    """Positions (samples, atoms, 3) in nm on the hottest rung, with whole molecules. 1,000 are plenty."""
    hottest_replicas: NDArray[np.integer]
    """The replica that each of those samples belongs to."""

    def __post_init__(self) -> None:
        count = len(self.ladder)
        if len(self.rates) != count - 1:
            raise ValueError(f"{count} rungs need {count - 1} exchange rates, not {len(self.rates)}")
        if self.rungs.shape[1:] != (count,) or (np.sort(self.rungs) != np.arange(count)).any():
            raise ValueError(f"each frame must have one replica on each of the {count} rungs")
        if len(self.hottest) != len(self.hottest_replicas):
            raise ValueError("each sample of the hottest rung needs the number of its replica")

    @property
    def replicas(self) -> NDArray[np.integer]:
        """The replica that each stored frame belongs to."""
        return self.rungs.argmin(axis=1)
