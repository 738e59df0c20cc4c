"""Running the direct solver from Python, with a Context that only evaluates forces.

That is several times cheaper than passing vectors through the program, and it makes two reads of a device a
step. The program still holds the state between calls and notices outside changes: a call of `step()` opens
and closes with one idle OpenMM step each (`program.state.Task`), after which the clock is put right.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import openmm

from .. import openmm_calls as calls
from ..core.chain import Chain, UnusablePositions, tolerance_for
from ..core.problem import Problem
from ..core.sampler import Sampler
from ..core.schedule import KickSchedule
from ..core.thermostats import thermostat_for
from ..inspection.record import SystemRecord
from ..legacy.helper_force import SolverCallback
from ..program.acceptance import acceptance_rule
from ..program.changes import MARK, is_deformed, shape_weights
from ..program.faults import Fault, IntegrationError, Outcome, describe
from ..program.options import Options
from ..program.state import COUNTERS, Redraw, Task
from ..program.variables import Variables

_REDRAWS = tuple(Redraw)
_UNMOVED = 1e-5
"""In nm: a smaller change of positions in the same box is the platform's rounding."""


class Driver:
    """Takes steps for one integrator. All that it remembers between calls can be found again."""

    def __init__(
        self,
        problem: Problem,
        options: Options,
        schedule: KickSchedule,
        matching: Sequence[float],
        evaluations: Counter[int],
    ) -> None:
        """Force calls are counted in `evaluations`, by their mask of force groups."""
        self._options, self._schedule = options, schedule
        self._chain = chain = Chain(problem, schedule, matching)
        self._sampler = Sampler(
            chain, thermostat_for(chain), schedule, acceptance_rule(options), self._evaluate
        )
        self._weights = shape_weights(list(problem.masses), len(problem.masses), problem.coordinates)
        self._positions, self._velocities = np.zeros((2, len(problem.masses), 3))
        self._masks: list[int] = []
        self._left_at_step = -1
        """The Context's step count at the end of the last call, if that left forces that may still hold."""
        self._evaluations = evaluations

    def step(self, steps: int, context: openmm.Context, variables: Variables, record: SystemRecord) -> None:
        """Take the steps. The clock advances by all of them, even if one fails."""
        self._context, self._variables, self._record = context.this, variables, record
        time, count = calls.get_time(self._context), calls.get_step_count(self._context)
        step_size = calls.step_size(variables.integrator)
        undisturbed = not self._run_task(Task.OPEN) and count == self._left_at_step
        self._left_at_step, outcomes = -1, []
        try:
            self._set_clock(time, count)
            self._take_up_state(step_size, undisturbed and record.clears_cache)
            phase = variables.read("phase")
            try:
                for done in range(steps):
                    if record.updates_state:
                        self._update_context_state()
                    calls.set_time(self._context, time + done * step_size)
                    phase = (phase + 1) % self._options.steps_per_proposal
                    if not phase:
                        outcomes.append(outcome := self._sampler.propose())
                        if outcome and not self._options.metropolis:
                            raise IntegrationError(describe(Fault(outcome)))
            finally:
                if self._show_state(phase, outcomes):
                    self._left_at_step = count + steps
        except UnusablePositions as error:
            self._left_at_step = -1
            raise IntegrationError(
                describe(error.fault, error.culprit, self._chain.problem.coordinates)
            ) from None
        finally:
            self._set_clock(time + steps * step_size, count + steps)

    def _set_clock(self, time: float, count: int) -> None:
        calls.set_time(self._context, time)
        calls.set_step_count(self._context, count)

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

    def _evaluate(self, levels: list[int], with_energy: bool) -> None:
        here, context, potential = self._chain.here, self._context, 0.0
        self._show_positions(here.positions)
        for level in levels:
            mask = self._masks[level]
            state = calls.get_state(context, calls.FORCES | calls.ENERGY * with_energy, False, mask)
            calls.copy_vectors(state, calls.FORCES, here.level_forces[level])
            self._evaluations[mask] += 1
            if with_energy:
                potential += calls.potential_energy(state)
        here.potential = potential

    def _show_positions(self, positions: np.ndarray) -> None:
        calls.set_positions(self._context, positions)
        if self._record.virtual_sites:
            calls.compute_virtual_sites(self._context)

    def _read_context(self, types: int) -> bool:
        """Read the positions and the box, and the velocities if asked. Return whether the box is new."""
        state, box = calls.get_state(self._context, types, False, 0), self._chain.memory.box
        calls.copy_vectors(state, calls.POSITIONS, self._positions)
        if types & calls.VELOCITIES:
            calls.copy_vectors(state, calls.VELOCITIES, self._velocities)
        if not self._record.periodic or (box == (new := calls.box_of(state))).all():
            return False
        box[:] = new
        return True

    def _take_up_state(self, step_size: float, forces_hold: bool) -> None:
        """The momenta are always found from the velocities, so that a checkpoint continues bit for bit."""
        chain, sampler, read = self._chain, self._sampler, self._variables.read
        if fault := int(read("fault")):
            raise UnusablePositions(Fault(fault))
        groups = calls.integration_groups(self._variables.integrator)
        masks = [calls.signed(mask & groups) for mask in self._schedule.masks]
        forces_hold &= not self._read_context(calls.POSITIONS | calls.VELOCITIES) and masks == self._masks
        self._masks = masks
        is_new = chain.configure(step_size, read("kT"), read("penaltyScale"))
        if is_new or not forces_hold or chain.memory.main.holds_what_it_finds:
            forces_hold &= not chain.place(self._positions)
        if forces_hold:
            # On Reference and CPU, asking for an energy draws random numbers. A run restored from a
            # checkpoint has to evaluate its forces here, and this keeps the original's generator in step.
            for _ in masks:
                calls.get_state(self._context, calls.ENERGY, False, 0)
        else:
            self._evaluate_start()
        sampler.friction, sampler.z_friction = read("friction"), read("zFriction")
        sampler.fix_center, sampler.kept_uniform = bool(read("fixCenter")), read("keptUniform")
        self._is_thermostatted = sampler.friction > 0 or sampler.z_friction > 0
        chain.tolerance, chain.iterations = tolerance_for(sampler.friction, step_size), 0
        chain.seed(read("seed"))
        chain.set_velocities(self._velocities, _REDRAWS[int(read("redraw"))])

    def _evaluate_start(self) -> None:
        here = self._chain.here
        self._evaluate(self._schedule.levels_due(0), True)
        if not np.isfinite(
            here.potential + here.forces[:, self._chain.memory.moving_atoms].sum() + self._velocities.sum()
        ):
            raise UnusablePositions(Fault.BAD_START)

    def _update_context_state(self) -> None:
        """Let barostats act, and follow them by the rule of `program.changes`."""
        chain, before = self._chain, self._chain.here.positions
        self._show_positions(before)
        self._run_task(Task.UPDATE)
        has_new_box, moving = self._read_context(calls.POSITIONS), chain.memory.moving_atoms
        if has_new_box or np.abs(self._positions - before)[moving].max() > _UNMOVED:
            redraw = Redraw.NOTHING
            if is_deformed(self._weights, before, self._positions) and not self._options.keep_velocities:
                redraw = Redraw.ALL if self._is_thermostatted else Redraw.Z
            chain.get_velocities(self._velocities)
            chain.place(self._positions)
            chain.set_velocities(self._velocities, redraw)
            self._evaluate_start()

    def _show_state(self, phase: float, outcomes: list[Outcome]) -> bool:
        """Hand the state back to the Context and the program. Return whether the forces belong to it."""
        chain, variables, positions = self._chain, self._variables, self._chain.here.positions
        is_marked = bool(outcomes and outcomes[-1]) and self._is_thermostatted and self._options.metropolis
        if is_marked:
            positions[chain.memory.moving_atoms] *= 1 + MARK
        self._show_positions(positions)
        kinetic = chain.get_velocities(self._velocities)
        calls.set_velocities(self._context, self._velocities)
        variables.write(kinetic=kinetic, fixman=chain.fixman_energy(), phase=phase, redraw=0, started=1)
        if outcomes:
            sampler = self._sampler
            variables.write(
                outcome=outcomes[-1], deltaH=sampler.energy_error, keptUniform=sampler.kept_uniform
            )
            variables.add("iterations", chain.iterations)
            for outcome in set(outcomes):
                variables.add(COUNTERS[outcome], outcomes.count(outcome))
        return self._run_task(Task.CLOSE) and not is_marked
