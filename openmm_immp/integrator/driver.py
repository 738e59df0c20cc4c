"""The adapter from a Context to the core.

The Context only evaluates forces. The program holds the state between calls and notices outside changes: a
call of `step()` opens and closes with one idle OpenMM step each (`program.state.Task`).
"""

import math
import weakref
from collections.abc import Sequence

import numpy as np
import openmm

from .. import openmm_calls as calls
from ..core.chain import Chain
from ..core.faults import Fault, Outcome, UnusablePositions
from ..core.kernels.noise import counter_for
from ..core.moves import Dynamics, Move
from ..core.options import Options, Redraw
from ..core.problem import Problem
from ..core.registers import Record
from ..inspection.record import SystemRecord
from ..legacy.helper_force import SolverCallback
from ..penalty.steps import warming_friction
from ..program.changes import MARK, is_deformed, shape_weights
from ..program.faults import IntegrationError, describe
from ..program.state import COUNTERS, Task
from ..program.variables import Variables
from .potential import ContextPotential
from .tally import Tally

_REDRAWS = tuple(Redraw)
UNMOVED = 1e-5
"""In nm: a smaller change of positions in the same box is the platform's rounding."""
STUCK = 10
"""After so many rejections in a row, a force that may change unseen is asked for its energy again. If that
has changed, as under a force that follows the clock, every proposal evaluates its start from then on.
Neither alters the chain of a force that stays the same, so its law is still exact."""


class Driver:
    """Takes steps for one integrator. All that it remembers between calls can be found again."""

    def __init__(self, problem: Problem, options: Options, variables: Variables, tally: Tally) -> None:
        self._options, self._variables, self._tally = options, variables, tally
        self._chain = Chain(problem)
        self._move: Move = Dynamics()
        self._weights = shape_weights(list(problem.masses), len(problem.masses), problem.coordinates)
        self._positions = np.zeros((len(problem.masses), 3))
        self._links = _periodic_links(problem)
        self._bound_to: tuple[SystemRecord, int] | None = None
        self._left_at_step = -1
        """The Context's step count at the end of the last call, if that left forces that may still hold."""

    def complaint(self, steps: int) -> str | None:
        """A warning of what the integrator's own counts do not show."""
        return None

    def step(self, steps: int, context: openmm.Context, record: SystemRecord, groups: int) -> None:
        """Take the steps. The clock advances by all of them, even if one fails."""
        self._context, self._record = weakref.proxy(context), record
        self._owner = calls.owner(context)  # OpenMM reads the integrator's variables through its Context.
        warming = self._options.warming_steps - max(calls.get_step_count(self._context), 0)
        if 0 < warming < steps:
            self.step(warming, context, record, groups)
            steps, warming = steps - warming, 0
        self._is_warming = warming > 0
        self._length = 1 if self._is_warming else self._options.steps_per_proposal
        if self._bound_to != (record, groups):
            self._bind(context, groups)
        self._start = calls.get_time(self._context), calls.get_step_count(self._context)
        self._step_size, self._done = calls.step_size(self._variables.integrator), 0
        undisturbed = not self._run_task(Task.OPEN) and self._start[1] == self._left_at_step
        self._left_at_step = -1
        try:
            self._take_up_state(undisturbed and record.clears_cache)
            self._advance(steps)
        except UnusablePositions as error:
            self._left_at_step, coordinates = -1, self._chain.problem.coordinates
            raise IntegrationError(describe(error.fault, error.culprit, coordinates)) from None
        finally:
            self._set_clock(steps)
            self._potential.before_evaluation = None

    def _bind(self, context: openmm.Context, groups: int) -> None:
        masks = [mask & groups for mask in self._chain.problem.schedule.masks]
        self._potential = ContextPotential(self._context, masks, bool(self._record.virtual_sites))
        self._potential.evaluations = self._tally.evaluations
        self._chain.use(self._potential)
        self._bound_to, self._left_at_step, self._is_drifting = (self._record, groups), -1, False

    def _advance(self, steps: int) -> None:
        """A proposal of several steps is made when its last step is due."""
        length, phase = self._length, self._variables.read("phase")
        records: list[Record] = []
        rejected = 0
        try:
            for done in range(steps):
                if self._record.updates_state:
                    self._done = done
                    self._update_context_state()
                phase = (phase + 1) % length
                if not phase:
                    if self._is_drifting:
                        self._evaluate_at(done + 1)
                    self._done = done + 1 - length
                    records += self._move(self._chain)
                    rejected = rejected + 1 if records[-1].outcome else 0
                    if (
                        rejected
                        and not self._options.metropolis
                        and records[-1].outcome != Outcome.METROPOLIS
                    ):
                        raise IntegrationError(describe(Fault(records[-1].outcome)))
                    if rejected == STUCK and not self._record.clears_cache:
                        rejected, known = 0, self._chain.energy
                        self._is_drifting |= abs(self._evaluate_at(done + 1) - known) > 0.01 * self._chain.kT
        finally:
            if self._show_state(phase, records):
                self._left_at_step = self._start[1] + steps

    def _evaluate_at(self, done: int) -> float:
        self._done = done
        self._chain.evaluate()
        return self._chain.energy

    def _set_clock(self, steps: float) -> None:
        calls.set_time(self._context, self._start[0] + steps * self._step_size)
        calls.set_step_count(self._context, self._start[1] + math.floor(steps))

    def _follow_chain(self) -> None:
        """Give the forces the time and the step count of the positions that they see."""
        registers = self._chain.registers
        self._set_clock(self._done + registers.steps_taken / registers.inner_steps)

    def _run_task(self, task: Task) -> bool:
        """Return whether the helper force was evaluated. If it came from the cache, nothing was changed."""
        before = SolverCallback.calls
        self._variables.write(task=task)
        try:
            calls.run_program(self._variables.integrator, 1)
        except BaseException:
            self._variables.write(task=Task.STEP)
            raise
        return SolverCallback.calls != before

    def _read_context(self, kinds: int) -> bool:
        """Read the positions and the box, and the velocities if asked. Return whether the box is new."""
        state, box = calls.get_state(self._context, kinds, False, 0), self._chain.box
        calls.copy_vectors(state, calls.POSITIONS, self._positions)
        if kinds & calls.VELOCITIES:
            calls.copy_vectors(state, calls.VELOCITIES, self._chain.velocities)
        if not self._record.periodic or (box == (new := calls.box_of(state))).all():
            return False
        box[:] = new
        return True

    def _take_up_state(self, forces_hold: bool) -> None:
        """The momenta are always found from the velocities, so that a checkpoint continues bit for bit."""
        chain, registers, read = self._chain, self._chain.registers, self._variables.read
        if fault := int(read("fault")):
            raise UnusablePositions(Fault(fault))
        self._potential.before_evaluation = self._follow_chain
        forces_hold &= not self._read_context(calls.POSITIONS | calls.VELOCITIES)
        self._is_split = self._record.has_barostat and self._find_split()
        step_size, friction = self._step_size / (1 + self._is_warming), read("friction")
        if self._is_warming:
            friction = warming_friction(friction, step_size)
        is_new = chain.configure(step_size, read("kT"), read("penaltyScale"))
        if self._options.warming_steps:
            chain.set_proposal_length(self._length)
        if is_new or not forces_hold or chain.memory.main.holds_what_it_finds:
            forces_hold &= not chain.place(self._positions)
        if forces_hold:
            # On Reference and CPU, asking for an energy draws random numbers. A run restored from a
            # checkpoint has to evaluate its forces here, and this keeps the original's generator in step.
            for _ in self._potential.masks:
                calls.get_state(self._context, calls.ENERGY, False, 0)
        else:
            chain.evaluate()
            if not np.isfinite(chain.velocities).all():
                raise UnusablePositions(Fault.BAD_START)
        chain.set_friction(friction, read("zFriction"))
        registers.fix_center, registers.kept_uniform = bool(read("fixCenter")), read("keptUniform")
        self._is_thermostatted = registers.friction > 0 or registers.z_friction > 0
        chain.noise = counter_for(read("seed"))
        chain.read_velocities(_REDRAWS[int(read("redraw"))])

    def _find_split(self) -> bool:
        """Whether the box splits a penalized coordinate, which a change of the volume then deforms."""
        if not len(self._links):
            return False
        index, first, second = self._links.T
        spans = (self._positions[first] - self._positions[second]) @ np.linalg.inv(self._chain.box)
        split = index[np.abs(spans).max(axis=1) > 0.5]
        for culprit in split:
            if self._chain.problem.coordinates[culprit].rigid:
                raise UnusablePositions(Fault.SPLIT, culprit)
        return len(split) > 0

    def _update_context_state(self) -> None:
        """Let barostats act, and follow them by the rule of `program.changes`."""
        chain, before = self._chain, self._chain.positions
        self._set_clock(self._done)
        self._potential.show(before)
        self._run_task(Task.UPDATE)
        has_new_box, moving = self._read_context(calls.POSITIONS), chain.memory.moving_atoms
        if has_new_box or np.abs(self._positions - before)[moving].max() > UNMOVED:
            redraw, deformed = Redraw.NOTHING, is_deformed(self._weights, before, self._positions)
            if (deformed or self._is_split) and not self._options.keep_velocities:
                redraw = Redraw.ALL if self._is_thermostatted else Redraw.Z
            chain.write_velocities()
            chain.place(self._positions)
            chain.read_velocities(redraw)
            chain.evaluate()

    def _sum_errors(self, records: Sequence[Record]) -> None:
        if not self._options.exact:
            chain, tally = self._chain, self._tally
            tally.errors = tally.errors.plus(records, chain.kT, chain.registers.friction * self._step_size)

    def _show_state(self, phase: float, records: list[Record]) -> bool:
        """Hand the state back to the Context and the program. Return whether the forces belong to it."""
        chain, variables, outcomes = self._chain, self._variables, [record.outcome for record in records]
        is_marked = bool(outcomes and outcomes[-1] and self._is_thermostatted and self._options.metropolis)
        if is_marked:
            chain.positions[chain.memory.moving_atoms] *= 1 + MARK
        self._potential.show(chain.positions)
        kinetic = chain.write_velocities()
        calls.set_velocities(self._context, chain.velocities)
        variables.write(kinetic=kinetic, fixman=chain.fixman_energy, phase=phase, redraw=0, started=1)
        self._sum_errors(records)
        if records:
            variables.write(outcome=outcomes[-1], keptUniform=chain.registers.kept_uniform)
            if outcomes[-1] in (Outcome.ACCEPTED, Outcome.METROPOLIS):
                variables.write(deltaH=records[-1].energy_error)
            share = self._length / self._options.steps_per_proposal  # Of a whole proposal's steps.
            variables.add("iterations", sum(record.iterations for record in records) / share)
            for outcome in set(outcomes):
                variables.add(COUNTERS[Outcome(outcome)], outcomes.count(outcome))
        return self._run_task(Task.CLOSE) and not is_marked


def _periodic_links(problem: Problem) -> np.ndarray:
    """Rows of a coordinate's index and two atoms that it joins by their nearest images."""
    atoms = {index: problem.coordinates[index].atoms for index in problem.periodic}
    return np.array([(i, *a[k : k + 2]) for i, a in atoms.items() for k in range(len(a) - 1)], dtype=int)
