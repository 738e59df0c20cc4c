"""How fast the torsions about single bonds turn, from short runs."""

import math
from collections import defaultdict

import numpy as np
import openmm

from ..inspection.record import inspect_system
from ..inspection.rocking import HEAVIEST_HYDROGEN
from ..inspection.springs import angle_neighbours
from ..penalty import Penalty
from .chain import Array

WELL_WIDTH = 0.2
"""In rad: the thermal spread of a torsion within one rotamer."""

Rotors = list[tuple[int, int, int, int]]


def find_rotors(system: openmm.System, penalty: Penalty) -> Rotors:
    """One torsion of heavy atoms about each bond, but for amide, double and aromatic bonds.

    Those have three neighbours at both ends. For a learned potential, the angles come from the penalty.
    """
    record = inspect_system(system)
    bonded = angle_neighbours([*record.terms, *penalty])

    def heavy_beside(atom: int, partner: int) -> list[int]:
        return [a for a in bonded[atom] if a != partner and record.masses[a] > HEAVIEST_HYDROGEN]

    return [
        (before[0], j, k, after[0])
        for j in bonded
        for k in bonded[j]
        if j < k and not len(bonded[j]) == len(bonded[k]) == 3
        if (before := heavy_beside(j, k)) and (after := heavy_beside(k, j))
    ]


def torsions_of(rotors: Rotors, positions: Array) -> Array:
    first, axis, last = np.diff(positions[np.array(rotors, dtype=int).reshape(-1, 4).T], axis=0)
    near, far = np.cross(first, axis), np.cross(axis, last)
    sine = np.linalg.norm(axis, axis=1) * np.sum(first * far, axis=1)
    return np.arctan2(sine, np.sum(near * far, axis=1))


class RotorMotion:
    """Follows these torsions. The flux over a torsion's barrier is proportional to its mean speed.

    The shape of a large molecule does not show that speed: a penalty that all but stops the side chains
    leaves its widest motions as fast as they were.
    """

    def __init__(self, rotors: Rotors) -> None:
        self._rotors = rotors
        self._block: list[Array] = []
        self._speeds: dict[float, list[float]] = defaultdict(list)

    def observe(self, positions: Array) -> None:
        """Note the positions after a proposal."""
        self._block.append(torsions_of(self._rotors, positions))

    def close_block(self, step: float, scale: float) -> None:
        """File what has been observed since the last block, as made with this step and penalty scale."""
        turns = np.abs(np.diff(np.unwrap(self._block, axis=0), axis=0)).mean(axis=1)
        self._block.clear()
        self._speeds[scale].extend(turns[turns > 0] / step)

    def frequency(self, scale: float) -> float:
        """In rad/ps, of an oscillator of `WELL_WIDTH` with that speed. NaN if nothing has turned."""
        speeds = self._speeds[scale]
        return math.sqrt(math.pi / 2) * float(np.mean(speeds)) / WELL_WIDTH if speeds else math.nan
