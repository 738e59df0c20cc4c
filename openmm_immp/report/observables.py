"""What is measured on the frames of a run, one chunk at a time."""

import math
from typing import Any

import mdtraj
import numpy as np
from numpy.typing import NDArray

from ..analysis.graph import bonded_tuples, neighbours_of
from ..analysis.sites import Site, measure_sites
from ..runs.summary import END_TO_END, POTENTIAL, end_to_end

LABELS = {
    END_TO_END: "End-to-end length (nm)",
    POTENTIAL: "Potential energy (kJ/mol)",
    "trans": "Trans torsions (%)",
    "volume": "Volume (nm³)",
}

MAX_COORDINATES = 1000
"""Of each kind, at most this many are measured, spread evenly over the system."""

EDGES = {
    "bond": np.linspace(0, 0.5, 1001) + 0.00025,  # A rigid bond of round length falls inside one bin.
    "angle": np.linspace(0, math.pi, 181),
    "torsion": np.linspace(-math.pi, math.pi, 73),
}
_MEASURES = {
    "bond": mdtraj.compute_distances,
    "angle": mdtraj.compute_angles,
    "torsion": mdtraj.compute_dihedrals,
}


class Observer:
    """Returns time series for each chunk, and adds the chunk to its histograms."""

    def __init__(self, topology: Any, sites: list[Site]) -> None:
        atoms = list(topology.atoms)
        heavy = np.array([atom.element.atomic_number != 1 for atom in atoms])
        tuples = bonded_tuples(neighbours_of(topology))
        self._atoms = {}
        for kind, found in tuples.items():
            kept = [indices for indices in found if not atoms[indices[0]].residue.is_water]
            if kind == "torsion":
                kept = [indices for indices in kept if heavy[list(indices)].all()]
            if kept:
                self._atoms[kind] = _spread(kept)
        self._backbones = [site for site in sites if site.kind == "backbone"]
        self._saturated_chain = sites if all(site.staggered for site in sites) else []
        self.histograms = {kind: np.zeros(len(EDGES[kind]) - 1) for kind in self._atoms}
        bins = len(EDGES["torsion"]) - 1
        self.ramachandran = np.zeros((bins, bins)) if self._backbones else None

    def __call__(self, frames: Any) -> dict[str, NDArray[np.float64]]:
        series = end_to_end(frames)
        for kind, atoms in self._atoms.items():
            values = _MEASURES[kind](frames, atoms, periodic=False)
            self.histograms[kind] += np.histogram(_inside(values, kind), EDGES[kind])[0]
        if self._saturated_chain:
            torsions = np.concatenate(measure_sites(self._saturated_chain, frames), axis=1)
            series["trans"] = 100 * (np.abs(torsions) > 2 * math.pi / 3).mean(axis=(1, 2))
        if self.ramachandran is not None:
            pairs = np.concatenate(measure_sites(self._backbones, frames), axis=1).reshape(-1, 2)
            self.ramachandran += np.histogramdd(_inside(pairs, "torsion"), [EDGES["torsion"]] * 2)[0]
        if frames.unitcell_lengths is not None:
            series["volume"] = np.linalg.det(frames.unitcell_vectors.astype(float))
        return series


def _inside(values: NDArray[np.float32], kind: str) -> NDArray[np.float64]:
    """In single precision, π rounds to just outside the last bin."""
    return values.astype(float).clip(EDGES[kind][0], EDGES[kind][-1])


def _spread(tuples: list[tuple[int, ...]]) -> NDArray[np.int64]:
    """A fixed random choice, since a stride would pick the same coordinate of every molecule."""
    chosen = np.random.default_rng(0).permutation(len(tuples))[:MAX_COORDINATES]
    return np.array(tuples, np.int64)[np.sort(chosen)]
