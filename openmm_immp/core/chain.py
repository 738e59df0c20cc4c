"""The Markov chain's state, and the parts of a step as operations on it. It knows no Context."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ..program.faults import Fault, Outcome
from ..program.state import Redraw
from .kernels import fixman, mass_matrix, momenta, rattle, triangles
from .kernels.layout import NONE
from .kernels.noise import counter_for
from .memory import Memory, PhasePoint
from .problem import Problem
from .schedule import KickSchedule

ON_CONSTRAINTS = 1e-8
"""Positions are moved onto the rigid coordinates if any is further than this from its value. No step
leaves them so far off."""
_LONGEST_CORRECTION = 0.2  # nm or rad

_LONGEST_MATCHED = 0.5
"""In ps. The masses that match a longer step could swamp M, and no molecule takes such a step."""

_ACCEPTED, _SOLVER, _REVERSIBILITY = Outcome.ACCEPTED, Outcome.SOLVER, Outcome.REVERSIBILITY


def tolerance_for(friction: float, step_size: float) -> float:
    """Of the position solve, relative to the velocities.

    An error of the solve can add that share of the kinetic energy in a step, in which the thermostat takes
    out the share friction × dt. So this keeps the temperature right to a thousandth at the very worst.
    """
    return min(max(1e-3 * friction * step_size, 1e-9), 5e-5)


class UnusablePositions(Exception):
    """A `Fault`, and the index in the problem of the coordinate to blame, or −1."""

    def __init__(self, fault: Fault, culprit: int = -1) -> None:
        super().__init__(fault, culprit)
        self.fault, self.culprit = fault, int(culprit)


class Chain:
    """Holds the state in `here`, and the point that a proposal started from.

    With `matching`, the leapfrog moves with the masses W + k dt²/4, while the thermostat and the test use W.
    On a spring of stiffness k, the leapfrog then conserves the test's energy exactly. Any such pair of masses
    is exact, as the leapfrog is reversible and keeps volume in (q, p) whatever its own mass is.
    """

    def __init__(
        self, problem: Problem, schedule: KickSchedule | None = None, matching: Sequence[float] = ()
    ) -> None:
        self.problem = problem
        self._schedule = schedule or KickSchedule()
        self.memory = memory = Memory(problem, self._schedule, matching)
        several = problem.steps_per_proposal * self._schedule.inner_steps > 1
        self._points = [PhasePoint(memory) for _ in range(2 + several)]
        self.here = self._start = self._points[0]
        self._start_momenta = np.zeros_like(self.here.p)
        self._has_triangles = len(memory.rigid_molecules) > 0
        self._fixman_forces = problem.fixman == "forces"
        self._start_energy = self._log_det_offset = 0.0
        self.step_size = self.kT = self._scale = self._inner_step = math.nan
        self.tolerance = tolerance_for(0.0, 0.0)
        self.iterations = 0

    def configure(self, step_size: float, kT: float, scale: float) -> bool:
        """Return whether anything has changed, in which case the positions must be placed again."""
        if (step_size, kT, scale) == (self.step_size, self.kT, self._scale):
            return False
        memory = self.memory
        if scale != self._scale:
            memory.thermal_weight[:] = scale * memory.main.masses
            self._log_det_offset = memory.main.log_det_offset(scale) - memory.bare.log_det_offset(1.0)
            if self._has_triangles:
                self._log_det_offset += memory.rigid_molecules.weigh(memory.triangles, scale)
        memory.dynamic_weight[:] = (
            memory.thermal_weight + min(step_size, _LONGEST_MATCHED) ** 2 * memory.matching
        )
        memory.kick_times[:] = step_size * self._schedule.kick_times()
        memory.kick_times[:, -1] *= self._fixman_forces
        self.step_size, self.kT, self._scale = step_size, kT, scale
        self._inner_step = step_size / self._schedule.inner_steps
        return True

    def seed(self, seed: float) -> None:
        self.memory.scratch.counter[0] = counter_for(seed)

    def draw_uniform(self) -> float:
        return momenta.draw_uniform(self.here.address)

    def spare(self) -> PhasePoint:
        """A point that is not in use."""
        for point in self._points:
            if point is not self.here and point is not self._start:
                return point
        raise AssertionError("a proposal has more steps than its chain was made for")

    # Taking up a state, and showing it.

    def place(self, positions: NDArray) -> bool:
        """Go to these positions, then onto the rigid coordinates. Return whether the latter moved them."""
        if not np.isfinite(positions).all():
            raise UnusablePositions(Fault.BAD_START)
        self._start, main = self.here, self.memory.main
        for point in self._points:
            point.positions[:] = positions
        self._factor_or_raise()
        moved = self._has_triangles and self._restore_triangles()
        if main.has_rigid:
            main.layout.terms.held[:] = np.where(np.isnan(main.given), self.here.geometry.pose, main.given)
            moved |= self._restore_rigid_coordinates()
        self._complete(self.here, True)
        return moved

    def set_velocities(self, velocities: NDArray, redraw: Redraw = Redraw.NOTHING) -> None:
        z_share = 0.0 if redraw else 1.0
        momenta.read_velocities(self.here.thermal.address, self.here.address, velocities)
        self.set_momenta(self.here.thermal.address, 1.0, z_share)
        if redraw:
            atom_heat = self.kT * (redraw == Redraw.ALL)
            self.add_noise(self.here.thermal.address, float(redraw == Redraw.Z), atom_heat, self.kT)

    def get_velocities(self, out: NDArray) -> float:
        """Write dq/dt of the moving atoms, and return the kinetic energy, z included."""
        kinetic = self.kinetic_energy(self.here.thermal.address)
        momenta.write_velocities(self.here.thermal.address, self.here.address, out)
        return kinetic

    def fixman_energy(self) -> float:
        """(kT/2) ln det(M⁻¹ M_nu)"""
        return self.kT * (self.here.log_det + self._log_det_offset) / 2

    # What thermostats are made of. `matrix` is the address of a factored mass matrix.

    def kinetic_energy(self, matrix: int) -> float:
        """½ pᵀ M_nu⁻¹ p. This leaves the velocity in the scratch memory."""
        if self._has_triangles:
            triangles.solve_triangles(matrix, self.here.address, 0.0, False)
        return momenta.solve_velocity(matrix, self.here.address)

    def set_momenta(self, matrix: int, atom_share: float, z_share: float) -> None:
        """From the velocity in the scratch memory."""
        momenta.set_momenta(matrix, self.here.address, atom_share, z_share)
        if self._has_triangles and z_share:
            triangles.add_penalty_momenta(self.here.address)

    def add_noise(self, matrix: int, keep: float, atom_heat: float, z_heat: float) -> None:
        momenta.add_noise(matrix, self.here.address, keep, atom_heat, z_heat)
        if self._has_triangles:
            triangles.add_penalty_noise(self.here.address, z_heat)

    # A proposal.

    def begin_proposal(self, fix_center: bool) -> None:
        here = self._start = self.here
        if fix_center:
            momenta.stop_center(here.thermal.address, here.address)
        self._start_momenta[:] = here.p
        self._start_energy = self._kinetic_and_fixman()

    def kick(self, inner_step: int) -> bool:
        """Half a kick by the forces that are due. Return whether they are finite."""
        return momenta.kick(self.here.thermal.address, self.here.address, inner_step)

    def drift(self, is_last: bool) -> Outcome:
        """Move under the position constraint, and check that the reverse solve comes back.

        The reverse step's first kick undoes this step's last, so the check needs no force.
        """
        old, new, dt = self.here, self.spare(), self._inner_step
        before, after = old.dynamic.address, new.dynamic.address
        iterations = self._solve(old, dt, False)
        if iterations == rattle.FAILED:
            return _SOLVER
        rattle.advance_positions(before, after, old.address, dt)
        if mass_matrix.measure(after) != NONE:
            return _SOLVER
        dependent, new.log_det = mass_matrix.factorize(after)
        if dependent != NONE:
            return _SOLVER
        rattle.carry_momenta(before, after, old.address, new.address, dt)
        if self._has_triangles:
            triangles.add_penalty_momenta(new.address)
        if self.problem.check_reversibility and self._solve(new, -dt, True) == rattle.FAILED:
            return _REVERSIBILITY
        self._complete(new, is_last)
        self.here = new
        self.iterations += iterations
        return _ACCEPTED

    def energy_change(self) -> float:
        """Of the kinetic and Fixman energies, since `begin_proposal`."""
        return self._kinetic_and_fixman() - self._start_energy

    def go_back(self, sign: float) -> None:
        """Return to the start of the proposal, with its momenta multiplied by `sign`."""
        self.here = self._start
        np.multiply(self._start_momenta, sign, out=self.here.p)

    def _solve(self, point: PhasePoint, dt: float, backward: bool) -> int:
        matrix = point.dynamic.address
        if self._has_triangles and not triangles.solve_triangles(matrix, point.address, dt, backward):
            return rattle.FAILED
        return rattle.solve_position_constraint(matrix, point.address, dt, self.tolerance, backward)

    def _kinetic_and_fixman(self) -> float:
        kinetic = self.kinetic_energy(self.here.thermal.address)
        return kinetic if self.problem.fixman == "none" else kinetic + self.kT * self.here.log_det / 2

    def _complete(self, point: PhasePoint, for_test: bool) -> None:
        """Given the dynamic matrix's factor and determinant, find the Fixman force and what a test needs.

        That force is the dynamic matrix's, which differs little from the thermal one's and spares a factor.
        """
        if self._fixman_forces:
            fixman.add_log_det_gradient(point.dynamic.address, point.address, False, -self.kT)
        if for_test and point.thermal is not point.dynamic:
            point.log_det = _log_det(point.thermal.address)
        if point.bare is not None and (for_test or self._fixman_forces):
            mass_matrix.measure(point.bare.address)
            point.log_det -= _log_det(point.bare.address)
            if self._fixman_forces:
                fixman.add_log_det_gradient(point.bare.address, point.address, True, self.kT)

    def _factor_or_raise(self) -> None:
        here, main = self.here, self.memory.main
        if (term := mass_matrix.measure(here.dynamic.address)) != NONE:
            raise UnusablePositions(Fault.SINGULAR, main.source[term])
        row, here.log_det = mass_matrix.factorize(here.dynamic.address)
        if row != NONE:
            raise UnusablePositions(Fault.DEPENDENT, self._in_row(row))

    def _in_row(self, row: int) -> int:
        main = self.memory.main
        return next(iter(main.source[main.layout.terms.row == row]), -1)

    def _move_by_scratch(self, slots: NDArray, factor: float) -> None:
        atoms = self.memory.main.layout.atom[slots]
        self.here.positions[atoms] += factor * self.memory.scratch.v[slots, :3]
        self._factor_or_raise()

    def _restore_triangles(self) -> bool:
        """SHAKE with no momentum, if any of them is off its constraints."""
        gap, atom = self.memory.rigid_molecules.largest_gap(self.here.positions)
        if gap <= ON_CONSTRAINTS:
            return False
        spare, slots = self.spare(), self.memory.moving_slots
        spare.p[:] = 0.0
        if not triangles.solve_triangles(self.here.dynamic.address, spare.address, 1.0, False):
            sides = (i for i, c in enumerate(self.problem.coordinates) if c.rigid and atom in c.atoms)
            raise UnusablePositions(Fault.UNREACHABLE, next(sides))
        self._move_by_scratch(slots[slots >= self.memory.triangles.first], 1.0)
        return True

    def _restore_rigid_coordinates(self) -> bool:
        """Gauss-Newton steps, until all rigid coordinates are at their values."""
        matrix, spare, slots = self.here.dynamic.address, self.spare(), self.memory.moving_slots
        for attempt in range(100):
            rattle.measure_gaps(matrix, spare.address)
            gaps = np.abs(spare.p)
            if gaps.max() <= (ON_CONSTRAINTS / 100 if attempt else ON_CONSTRAINTS):
                return attempt > 0
            momenta.solve_velocity(matrix, spare.address)
            length = min(1.0, _LONGEST_CORRECTION / gaps.max())
            self._move_by_scratch(slots[slots < self.memory.triangles.first], length)
        raise UnusablePositions(Fault.UNREACHABLE, self._in_row(int(gaps.argmax())))


def _log_det(matrix: int) -> float:
    """Factor a matrix. NaN, if that fails, makes a proposal's energy NaN too."""
    dependent, log_det = mass_matrix.factorize(matrix)
    return log_det if dependent == NONE else math.nan
