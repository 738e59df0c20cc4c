"""Constant pressure, by Monte Carlo moves of the volume."""

import math
from collections.abc import Sequence

import numpy as np

from .chain import Chain
from .faults import Outcome
from .graphs import molecules
from .problem import Problem
from .registers import Record

_WIDTHS = 0.2, 2.0
"""The range of the largest change of ln V, times √N for N molecules: from what suits a solid to a gas."""


class VolumeMove:
    """Scales the box and the centres of the molecules, and keeps exp(−(U + PV)/kT). P is in kJ/mol/nm³.

    A molecule is all that coordinates join, and must be whole. It is shifted rigidly, so the mass matrix, the
    Fixman term and the kinetic energy stay as they are. The change of ln V is symmetric, which with N centres
    leaves the Jacobian (V′/V)^(N + 1). Its width is drawn whatever the state is, and so needs no tuning.
    The potential must read the chain's `box`.
    """

    def __init__(self, problem: Problem, pressure: float) -> None:
        self.pressure, self._masses = pressure, np.array(problem.masses)
        linear = [c.coefficients for c in problem.coordinates if c.coefficients and c.rigid]
        if not self._masses.all() or problem.periodic or any(np.sum(c, axis=0).any() for c in linear):
            raise ValueError("a volume move needs whole molecules that are free to move")
        self._molecule = np.empty(len(self._masses), dtype=int)
        for index, atoms in enumerate(molecules(len(self._masses), (c.atoms for c in problem.coordinates))):
            self._molecule[atoms] = index
        self._totals = np.bincount(self._molecule, self._masses)

    def __call__(self, chain: Chain) -> Sequence[Record]:
        start, count = chain.state(), len(self._totals)
        width = _WIDTHS[0] * (_WIDTHS[1] / _WIDTHS[0]) ** chain.draw_uniform() / math.sqrt(count)
        growth = width * (2 * chain.draw_uniform() - 1)
        moments = [np.bincount(self._molecule, self._masses * axis) for axis in start.positions.T]
        shifts = math.expm1(growth / 3) * (moments / self._totals).T[self._molecule]
        positions, forces = start.positions + shifts, np.empty_like(start.forces)
        box = start.box * math.exp(growth / 3)
        try:
            chain.box[:] = box
            energy = chain.potential.evaluate(positions, list(forces), range(len(forces)), True)
        finally:
            chain.box[:] = start.box
        work = self.pressure * abs(np.linalg.det(start.box)) * math.expm1(growth)
        error = energy - start.energy + work - (count + 1) * chain.kT * growth
        if not math.isfinite(error + forces.sum()):
            return [Record(Outcome.NONFINITE, math.inf, 0)]
        if error > -chain.kT * math.log(chain.draw_uniform()):
            return [Record(Outcome.METROPOLIS, error, 0)]
        chain.restore(start._replace(positions=positions, box=box, forces=forces, energy=energy))
        return [Record(Outcome.ACCEPTED, error, 0)]
