"""Lengths and angles measured on an mdtraj Trajectory."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.bond_graph import bonded_tuples
from .graph import end_to_end_paths, neighbours_of


def endToEndLength(trajectory: Any) -> NDArray[np.float64]:
    """The end-to-end length in nm, as an array (frames, molecules).

    A peptide ends at its first and last alpha carbon, a cap's methyl carbon counting as one. Any other
    molecule ends where its longest chain of heavy atoms does. Molecules with one heavy atom, such as
    water and ions, get no column, so there may be none. The length is followed bond by bond, and so is
    right for a molecule that is split by a periodic box, or longer than half of it.
    """
    import mdtraj

    paths = end_to_end_paths(_topology_of(trajectory))
    if not paths:
        return np.empty((trajectory.n_frames, 0))
    bonds = [pair for path in paths for pair in pairwise(path)]
    starts = np.cumsum([0] + [len(path) - 1 for path in paths[:-1]])
    vectors = mdtraj.compute_displacements(trajectory, bonds).astype(float)
    return np.linalg.norm(np.add.reduceat(vectors, starts, axis=1), axis=2)


@dataclass(frozen=True, eq=False)
class InternalCoordinates:
    """All the bonds, angles or torsions of a trajectory."""

    kind: str
    atoms: NDArray[np.int64]
    """One row of atom indices for each coordinate."""
    values: NDArray[np.float64]
    """An array (frames, coordinates), in nm or radians. A torsion is ±π at trans."""

    def distribution(
        self,
        bins: int | ArrayLike = 60,
        *,
        columns: ArrayLike | None = None,
        weights: ArrayLike | None = None,
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Bin centres and the probability density, pooled over all coordinates or those in `columns`.

        `bins` is a count, or the edges. `weights` has one entry for each frame.
        """
        values = self.values if columns is None else self.values[:, np.atleast_1d(columns)]
        if values.size == 0:
            raise ValueError(f"there is no {self.kind} to take the distribution of")
        if weights is not None:
            if np.shape(weights) != (len(values),):
                raise ValueError(f"{len(values)} frames need as many weights, not {np.shape(weights)}")
            weights = np.broadcast_to(np.asarray(weights)[:, None], values.shape)
        span = (-math.pi, math.pi) if self.kind == "torsion" else None
        density, edges = np.histogram(values, bins, range=span, weights=weights, density=True)
        return (edges[:-1] + edges[1:]) / 2, density


def internalCoordinates(trajectory: Any) -> dict[str, InternalCoordinates]:
    """Every "bond", "angle" and proper "torsion" that the bonds of the topology imply, under those keys."""
    import mdtraj

    measures = {
        "bond": (2, mdtraj.compute_distances),
        "angle": (3, mdtraj.compute_angles),
        "torsion": (4, mdtraj.compute_dihedrals),
    }
    found = {}
    for kind, tuples in bonded_tuples(neighbours_of(_topology_of(trajectory))).items():
        width, measure = measures[kind]
        atoms = np.array(tuples, dtype=np.int64).reshape(-1, width)
        values = measure(trajectory, atoms).astype(float)
        if kind != "bond":  # In single precision, π rounds up.
            values = values.clip(-math.pi, math.pi)
        found[kind] = InternalCoordinates(kind, atoms, values)
    return found


def _topology_of(trajectory: Any) -> Any:
    if not hasattr(trajectory, "xyz") or getattr(trajectory, "topology", None) is None:
        raise TypeError(f"expected an mdtraj Trajectory with a topology, not {type(trajectory).__name__}")
    return trajectory.topology
