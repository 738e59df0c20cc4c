"""The Markov chain: its state, its settings, and its proposals. It knows no Context."""

import ctypes
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import step
from .acceptance import outlier_limit
from .faults import Fault, UnusablePositions
from .kernels import momenta
from .memory import Memory, PhasePoint
from .options import Redraw
from .placing import Placing
from .potential import CompiledPotential, Potential
from .problem import Problem, uniform_shift
from .registers import Record, Registers

_RECORD_SIZE = ctypes.sizeof(Record)
_LONGEST_MATCHED = 0.5
"""In ps. The masses that match a longer step could swamp M, and no molecule takes such a step."""


def tolerance_for(friction: float, step_size: float) -> float:
    """Of the position solve, relative to the velocities.

    An error of the solve can add that share of the kinetic energy in a step, in which the thermostat takes
    out the share friction × dt. So this keeps the temperature right to a thousandth at the very worst.
    """
    return min(max(1e-3 * friction * step_size, 1e-9), 5e-5)


class ChainState(NamedTuple):
    """All that a chain's future depends on, but for its noise. Any chain of that problem takes it."""

    positions: NDArray
    box: NDArray
    momenta: NDArray
    """In the solver's own order."""
    forces: NDArray
    energy: float
    kept_uniform: float


class Chain:
    """Samples exp(−V/kT) of its potential, in nm, ps, dalton and kJ/mol.

    With the matched mass, the leapfrog moves with the masses W + k dt²/4, while the thermostat and the test
    use W. On a spring of stiffness k, the leapfrog then conserves the test's energy exactly. Any such pair of
    masses is exact, as the leapfrog is reversible and keeps volume in (q, p) whatever its own mass is.
    """

    potential: Potential

    def __init__(self, problem: Problem, potential: Potential | None = None) -> None:
        self.problem = problem
        self.memory = memory = Memory(problem)
        self.box, self.velocities = memory.box, memory.scratch.velocities
        """`velocities` is dq/dt, as `read_velocities` takes it and `write_velocities` leaves it."""
        inner_steps = problem.schedule.inner_steps
        steps = problem.steps_per_proposal * inner_steps
        points = [PhasePoint(memory) for _ in range(2 + (steps > 1))]
        self._points = {point.address: point for point in points}
        self._levels_due = [problem.schedule.levels_due(taken) for taken in range(steps + 1)]
        self.registers = Registers(
            metropolis=problem.metropolis,
            outlier_limit=problem.outliers and outlier_limit(len(problem.masses)),
            may_split_noise=problem.outliers and not problem.midpoint_thermostat,
            shift=uniform_shift(problem.steps_per_proposal) * problem.kept_uniform,
            check_reversibility=problem.check_reversibility,
            fixman_energy=problem.fixman != "none",
            fixman_forces=problem.fixman == "forces",
            inner_steps=inner_steps,
            steps=steps,
            kT=math.nan,
            here=points[0].address,
            first_point=points[0].address,
            second_point=points[1].address,
            third_point=points[-1].address,
        )
        self.address = ctypes.addressof(self.registers)
        self.step_size = self.penalty_scale = self._log_det_offset = math.nan
        self._is_placed = False
        if potential is not None:
            self.use(potential)

    @classmethod
    def started(
        cls,
        problem: Problem,
        potential: Potential,
        positions: NDArray,
        step_size: float,
        kT: float,
        friction: float,
        seed: Any,
        box: NDArray | None = None,
    ) -> "Chain":
        """A chain with thermal momenta. The seed is any that `numpy.random.default_rng` takes."""
        chain = cls(problem, potential)
        chain.configure(step_size, kT)
        chain.set_friction(friction)
        chain.noise = int(np.random.default_rng(seed).integers(2**63))
        chain.registers.kept_uniform = 2 * chain.draw_uniform() - 1
        chain.box[:] = 0.0 if box is None else box
        chain.move_to(positions)
        return chain

    # Settings.

    def use(self, potential: Potential) -> None:
        """Change the potential. The forces and the energy stay as they are until `evaluate`."""
        self.potential, registers = potential, self.registers
        registers.potential_function = 0
        if isinstance(potential, CompiledPotential):
            if len(self.problem.schedule.masks) > 1:
                raise ValueError("a compiled potential has only one level of forces")
            registers.potential_function = potential.function.address
            registers.potential_data = potential.data.address

    def configure(self, step_size: float, kT: float, penalty_scale: float = 1.0) -> bool:
        """Return whether anything has changed, in which case the positions must be placed again."""
        if (step_size, kT, penalty_scale) == (self.step_size, self.kT, self.penalty_scale):
            return False
        memory, registers = self.memory, self.registers
        if penalty_scale != self.penalty_scale:
            memory.thermal_weight[:] = penalty_scale * memory.main.masses
            self._log_det_offset = memory.main.log_det_offset(penalty_scale) - memory.bare.log_det_offset(1.0)
            if len(memory.rigid_molecules):
                self._log_det_offset += memory.rigid_molecules.weigh(memory.triangles, penalty_scale)
        matched = min(step_size, _LONGEST_MATCHED) ** 2 * memory.matching
        memory.dynamic_weight[:] = memory.thermal_weight + matched
        memory.kick_times[:] = step_size * self.problem.schedule.kick_times()
        memory.kick_times[:, -1] *= registers.fixman_forces
        self.step_size, registers.kT, self.penalty_scale = step_size, kT, penalty_scale
        registers.inner_step_size = step_size / registers.inner_steps
        registers.proposal_time = registers.steps // registers.inner_steps * step_size
        registers.tolerance = tolerance_for(registers.friction, step_size)
        return True

    def set_proposal_length(self, steps: int) -> None:
        """At most the problem's `steps_per_proposal`."""
        registers = self.registers
        registers.steps, registers.proposal_time = steps * registers.inner_steps, steps * self.step_size
        registers.shift = uniform_shift(steps) * self.problem.kept_uniform

    def set_friction(self, friction: float, z_friction: float = 0.0) -> None:
        """Only the mid-point thermostat has a friction of its own on z."""
        registers = self.registers
        registers.friction, registers.z_friction = friction, z_friction
        registers.tolerance = tolerance_for(friction, self.step_size)

    @property
    def kT(self) -> float:
        return self.registers.kT

    @property
    def noise(self) -> int:
        """The state of the random generator."""
        return int(self.memory.scratch.counter[0])

    @noise.setter
    def noise(self, counter: int) -> None:
        self.memory.scratch.counter[0] = counter

    def draw_uniform(self) -> float:
        return momenta.draw_uniform(self.registers.here)

    # The state.

    @property
    def here(self) -> PhasePoint:
        return self._points[self.registers.here]

    @property
    def positions(self) -> NDArray:
        """The chain's own array, which the next proposal may overwrite."""
        return self.here.positions

    @property
    def energy(self) -> float:
        """The potential energy."""
        return self.registers.energy

    @property
    def fixman_energy(self) -> float:
        """(kT/2) ln det(M⁻¹ M_nu)"""
        return self.kT * (self.registers.log_det + self._log_det_offset) / 2

    def state(self) -> ChainState:
        here = self.here
        arrays = here.positions.copy(), self.box.copy(), here.p.copy(), here.forces[:-1].copy()
        return ChainState(*arrays, self.energy, self.registers.kept_uniform)

    def restore(self, state: ChainState) -> None:
        """Take up a state without calling the potential, whose forces and energy it must hold."""
        self.box[:] = state.box
        self.place(state.positions)
        self.here.p[:], self.here.forces[:-1] = state.momenta, state.forces
        self.registers.energy, self.registers.kept_uniform = state.energy, state.kept_uniform

    def place(self, positions: NDArray) -> bool:
        """Go to these positions, then onto the rigid coordinates. Return whether the latter moved them."""
        if not np.isfinite(positions).all():
            raise UnusablePositions(Fault.BAD_START)
        registers, self._is_placed = self.registers, False
        registers.start = registers.here
        for point in self._points.values():
            point.positions[:] = positions
        placing = Placing(self.problem, self.memory, self.here, self._points[step.spare_point(self.address)])
        registers.log_det = placing.log_det
        step.complete_fixman(self.address, True)
        self._is_placed = True
        return placing.moved

    def evaluate(self) -> None:
        """Ask the potential for all forces and the energy."""
        here = self.here
        energy = self.potential.evaluate(here.positions, here.level_forces, self._levels_due[0], True)
        self.registers.energy = energy
        if not np.isfinite(energy + here.forces[:, self.memory.moving_atoms].sum()):
            raise UnusablePositions(Fault.BAD_START)

    def move_to(self, positions: NDArray) -> None:
        """Go on from these positions, with new momenta. That is right after any valid move to them."""
        self.place(positions)
        self.evaluate()
        self.velocities[:] = 0.0
        self.read_velocities(Redraw.ALL)

    def read_velocities(self, redraw: Redraw = Redraw.NOTHING) -> None:
        """Find the momenta from `velocities`."""
        point, matrix = self.registers.here, self.here.thermal.address
        momenta.read_velocities(point)
        momenta.set_momenta(matrix, point, 1.0, 0.0 if redraw else 1.0)
        if redraw:
            momenta.add_noise(matrix, point, redraw == Redraw.Z, self.kT * (redraw == Redraw.ALL), self.kT)

    def write_velocities(self) -> float:
        """Put dq/dt of the moving atoms in `velocities`, and return the kinetic energy, z included."""
        kinetic = momenta.solve_velocity(self.here.thermal.address, self.registers.here)
        momenta.write_velocities(self.registers.here)
        return kinetic

    # Proposals.

    def propose(self, count: int = 1) -> Sequence[Record]:
        """Make so many proposals of GHMC. Without a Metropolis test, one that fails is the last.

        An exception in the potential leaves the chain at the start of that proposal.
        """
        registers, address, advance, records = self.registers, self.address, step.advance, (Record * count)()
        registers.record, registers.proposals_left = ctypes.addressof(records), count
        try:
            while advance(address):
                here, taken = self._points[registers.here], registers.steps_taken
                registers.energy = self.potential.evaluate(
                    here.positions, here.level_forces, self._levels_due[taken], taken == registers.steps
                )
        except BaseException:
            if registers.steps_taken:
                step.go_back(address)
            raise
        made = (registers.record - ctypes.addressof(records)) // _RECORD_SIZE
        return records if made == count else records[:made]  # type: ignore[return-value]

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has memory of its own, and goes on as the original does.

        A potential that reads `box` must be given the copy's.
        """
        r, state = self.registers, self.state() if self._is_placed else None
        settings = (self.step_size, r.kT, self.penalty_scale), (r.friction, r.z_friction), r.fix_center
        return Chain, (self.problem, self.potential), (*settings, self.noise, state)

    def __setstate__(self, stored: tuple[Any, ...]) -> None:
        configuration, frictions, self.registers.fix_center, self.noise, state = stored
        if not math.isnan(configuration[0]):
            self.configure(*configuration)
        self.set_friction(*frictions)
        if state is not None:
            self.restore(state)
