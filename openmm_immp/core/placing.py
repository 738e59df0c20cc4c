"""Bringing positions from outside onto a chain's rigid coordinates."""

import math

import numpy as np
from numpy.typing import NDArray

from .faults import Fault, UnusablePositions
from .kernels import mass_matrix, momenta, rattle, triangles
from .kernels.layout import NONE
from .memory import Memory, PhasePoint
from .problem import Problem

ON_CONSTRAINTS = 1e-8
"""Positions are moved onto the rigid coordinates if any is further than this from its value. No step
leaves them so far off."""
_LONGEST_CORRECTION = 0.2  # nm or rad


class Placing:
    """Factors the dynamic matrix of the point `here`, moving it if need be. `spare` is working space."""

    def __init__(self, problem: Problem, memory: Memory, here: PhasePoint, spare: PhasePoint) -> None:
        self._problem, self._memory, self._here, self._spare = problem, memory, here, spare
        self._factor()
        self.moved = len(memory.rigid_molecules) > 0 and self._restore_triangles()
        if (main := memory.main).has_rigid:
            main.layout.terms.held[:] = np.where(np.isnan(main.given), here.geometry.pose, main.given)
            self.moved |= self._restore_rigid_coordinates()

    def _factor(self) -> None:
        matrix, row = self._here.dynamic.address, self._memory.scratch.dependent
        if (term := mass_matrix.measure(matrix)) != NONE:
            raise UnusablePositions(Fault.SINGULAR, self._memory.main.source[term])
        self.log_det = mass_matrix.factorize(matrix, row)
        if math.isnan(self.log_det):
            raise UnusablePositions(Fault.DEPENDENT, self._in_row(row[0]))

    def _in_row(self, row: int) -> int:
        main = self._memory.main
        return next(iter(main.source[main.layout.terms.row == row]), -1)

    def _move_by_scratch(self, slots: NDArray, factor: float) -> None:
        atoms = self._memory.main.layout.atom[slots]
        self._here.positions[atoms] += factor * self._memory.scratch.v[slots, :3]
        self._factor()

    def _restore_triangles(self) -> bool:
        """SHAKE with no momentum, if any of them is off its constraints."""
        memory, spare = self._memory, self._spare
        gap, atom = memory.rigid_molecules.largest_gap(self._here.positions)
        if gap <= ON_CONSTRAINTS:
            return False
        spare.p[:] = 0.0
        if not triangles.solve_triangles(self._here.dynamic.address, spare.address, 1.0, False):
            sides = (i for i, c in enumerate(self._problem.coordinates) if c.rigid and atom in c.atoms)
            raise UnusablePositions(Fault.UNREACHABLE, next(sides))
        self._move_by_scratch(memory.moving_slots[memory.moving_slots >= memory.triangles.first], 1.0)
        return True

    def _restore_rigid_coordinates(self) -> bool:
        """Gauss-Newton steps, until all rigid coordinates are at their values."""
        matrix, spare, slots = self._here.dynamic.address, self._spare, self._memory.moving_slots
        for attempt in range(100):
            rattle.measure_gaps(matrix, spare.address)
            gaps = np.abs(spare.p)
            if gaps.max() <= (ON_CONSTRAINTS / 100 if attempt else ON_CONSTRAINTS):
                return attempt > 0
            momenta.solve_velocity(matrix, spare.address)
            length = min(1.0, _LONGEST_CORRECTION / gaps.max())
            self._move_by_scratch(slots[slots < self._memory.triangles.first], length)
        raise UnusablePositions(Fault.UNREACHABLE, self._in_row(int(gaps.argmax())))
