"""What is measured on the frames of a run, one chunk at a time."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..analysis.site import Site
from ..analysis.sites import measure_sites
from ..runs.summary import END_TO_END, POTENTIAL, end_to_end

LABELS = {
    END_TO_END: "End-to-end length (nm)",
    POTENTIAL: "Potential energy (kJ/mol)",
    "trans": "Trans torsions (%)",
    "volume": "Volume (nm³)",
}

EDGES = np.linspace(-math.pi, math.pi, 73)
"""Of the bins of the Ramachandran plot."""


class Observer:
    """Returns time series for each chunk, and adds the chunk to the Ramachandran plot."""

    def __init__(self, sites: list[Site]) -> None:
        self._backbones = [site for site in sites if site.kind == "backbone"]
        self._saturated_chain = sites if all(site.kind == "bond" and site.staggered for site in sites) else []
        self.ramachandran = np.zeros((len(EDGES) - 1,) * 2) if self._backbones else None

    def __call__(self, frames: Any) -> dict[str, NDArray[np.float64]]:
        series = end_to_end(frames)
        if self._saturated_chain:
            torsions = np.hstack([angles[..., 0] for angles in measure_sites(self._saturated_chain, frames)])
            series["trans"] = 100 * (np.abs(torsions) > 2 * math.pi / 3).mean(axis=1)
        if self.ramachandran is not None:
            pairs = np.concatenate(measure_sites(self._backbones, frames), axis=1).reshape(-1, 2)
            # In single precision, π rounds to just outside the last bin.
            self.ramachandran += np.histogramdd(pairs.astype(float).clip(-math.pi, math.pi), [EDGES] * 2)[0]
        if frames.unitcell_lengths is not None:
            series["volume"] = np.linalg.det(frames.unitcell_vectors.astype(float))
        return series
