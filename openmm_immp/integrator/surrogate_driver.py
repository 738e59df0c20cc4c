"""The driver of an integrator that moves on a surrogate, and calls the costly forces only for its test."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import openmm
from numpy.typing import NDArray

from .. import openmm_calls as calls
from ..core.chain import Chain
from ..core.delayed import DelayedAcceptance
from ..core.faults import Outcome
from ..core.options import Options
from ..core.potential import Potential, energy_of
from ..core.problem import Problem
from ..core.registers import Record
from ..inspection import contents
from ..program.state import Task
from ..program.statements import PREFIX
from ..program.variables import Variables
from ..surrogate import Surrogate
from .driver import STUCK, UNMOVED, Driver
from .monitor import AcceptanceMonitor
from .potential import ContextPotential
from .tally import Tally

_POOR_SURROGATE = (
    "the costly test accepted only {} of {} proposals, so the surrogate is poor here. The sample is still "
    "exact, but slow. Fit it with more calls, to these very forces and at this temperature"
)


class SurrogateDriver(Driver):
    """The costly forces are taken to be a fixed function of the positions, the box and the parameters.

    A surrogate could not have been fitted to anything else. So their energy is kept between calls.
    """

    def __init__(
        self,
        problem: Problem,
        options: Options,
        variables: Variables,
        tally: Tally,
        surrogate: Surrogate,
    ) -> None:
        super().__init__(problem, options, variables, tally)
        self._surrogate, self._cheap = surrogate, surrogate.potential(particles=len(problem.masses))
        self._delayed = DelayedAcceptance(
            self._measure_gap, options.steps_per_proposal // problem.steps_per_proposal
        )
        self._move, self.inner_outcomes = self._propose, self._delayed.inner_outcomes
        self._inner_monitor = AcceptanceMonitor(1)
        self._tests: Counter[bool] = Counter()
        self._known: NDArray = np.empty(0)
        """The arguments at which the gap was measured."""
        self._rejected, self._has_warned = 0, False

    def complaint(self, steps: int) -> str | None:
        """The warning that the steps on the surrogate fail, or that the costly test does."""
        if self._inner_monitor.is_due(steps):
            counts = [self.inner_outcomes[outcome] for outcome in Outcome]
            if message := self._inner_monitor.complaint(counts, True):
                return message
        accepted, made = self._tests[True], self._tests.total()
        if made >= 50 and accepted < 0.1 * made and not self._has_warned:
            self._has_warned = True
            return _POOR_SURROGATE.format(accepted, made)
        return None

    def _bind(self, context: openmm.Context, groups: int) -> None:
        group = self._surrogate.group
        self._groups, mask = groups, groups if group is None else groups & 1 << group
        forces = list(filter(contents.has_energy, contents.physical_forces(self._record.system)))
        costly = [force for force in forces if mask >> force.getForceGroup() & 1]
        if not costly:
            raise ValueError(f"the surrogate stands in for force group {group}, where no force is integrated")
        self._read_context(calls.POSITIONS)
        self._surrogate._check_shape(self._positions[list(self._surrogate.atoms)])
        super()._bind(context, groups & ~mask)
        self._bound_to = self._record, groups
        levels = self._chain.problem.schedule.masks
        if len(costly) == len(forces) and len(levels) == 1:
            self._potential.masks = []
            self._chain.use(self._cheap)
        else:
            level = next(index for index, each in enumerate(levels) if each & mask)
            self._chain.use(_Beside(self._potential, self._cheap, level, self._positions))
        self._costly = ContextPotential(self._context, [mask], bool(self._record.virtual_sites))
        self._costly.evaluations = self._tally.evaluations
        self._may_be_updated = any(
            hasattr(f, "updateParametersInContext") for f in contents.with_inner_forces(costly)
        )
        self._delayed.gap, self._is_isolated = (
            None,
            self._record.has_barostat and self._test_isolation(context),
        )

    def _test_isolation(self, context: openmm.Context) -> bool:
        """Whether the costly energy ignores the box, the other atoms, and where its molecule is."""
        positions, atoms = self._positions, list(self._surrogate.atoms)
        moved = positions + np.random.default_rng(0).uniform(-0.02, 0.02, positions.shape)
        moved[atoms] = positions[atoms] + (0.11, 0.07, 0.05)
        before = energy_of(self._costly, positions)
        try:
            context.setPeriodicBoxVectors(*1.1 * self._chain.box)
            return abs(energy_of(self._costly, moved) - before) < 0.01
        finally:
            context.setPeriodicBoxVectors(*self._chain.box)
            self._costly.show(positions)

    def _run_task(self, task: Task) -> bool:
        """A volume move shifts the molecule whole, so a barostat need not call an isolated costly force."""
        if task == Task.UPDATE and self._is_isolated:
            choose, integrator = openmm.Integrator.setIntegrationForceGroups, self._variables.integrator
            choose(integrator, self._groups & ~self._costly.masks[0])
            try:
                return super()._run_task(task)
            finally:
                choose(integrator, self._groups)
        is_disturbed = super()._run_task(task)
        if task == Task.OPEN and self._may_be_updated and (is_disturbed or self._left_at_step < 0):
            self._delayed.gap = None
        return is_disturbed

    def _sum_errors(self, records: Sequence[Record]) -> None:
        """The errors that bias a run are those of the steps, which `_propose` sums, not the costly test's."""

    def _measure_gap(self, positions: NDArray) -> float:
        return energy_of(self._costly, positions) - energy_of(self._cheap, positions)

    def _arguments(self) -> NDArray:
        """All that the costly energy depends on."""
        parameters = [v for name, v in self._context.getParameters().items() if not name.startswith(PREFIX)]
        positions = self._chain.positions
        if self._is_isolated:
            own = positions[list(self._surrogate.atoms)]
            return np.concatenate([np.ravel(own - own[0]) / UNMOVED, np.multiply(parameters, 1e15)])
        lengths = np.concatenate([positions[self._chain.memory.moving_atoms], self._chain.box])
        return np.concatenate([lengths.ravel() / UNMOVED, np.multiply(parameters, 1e15)])

    def _propose(self, chain: Chain) -> Sequence[Record]:
        delayed, arguments = self._delayed, self._arguments()
        if delayed.gap is None or self._rejected == STUCK or np.abs(arguments - self._known).max() > 1:
            delayed.gap, self._rejected = None, 0
        else:  # This draws the random numbers that the costly call does in a run restored from a checkpoint.
            calls.get_state(self._context, calls.ENERGY, False, 0)
        self._known, moved = arguments, self.inner_outcomes[Outcome.ACCEPTED]
        records = delayed(chain)
        super()._sum_errors(delayed.path)
        if records[0].outcome == Outcome.ACCEPTED:
            self._known, self._rejected = self._arguments(), 0
        else:
            self._rejected += 1
        if self.inner_outcomes[Outcome.ACCEPTED] > moved:
            self._tests[not self._rejected] += 1
        return records


class _Beside:
    """The Context's classical forces, with the surrogate on the level of the forces that it stands in for."""

    def __init__(self, classical: Potential, surrogate: Potential, level: int, like: NDArray) -> None:
        self._classical, self._surrogate, self._level = classical, surrogate, level
        self._forces = np.zeros_like(like)

    def evaluate(
        self, positions: NDArray, forces: Sequence[NDArray], levels: Sequence[int], with_energy: bool
    ) -> float:
        energy = self._classical.evaluate(positions, forces, levels, with_energy)
        if with_energy or self._level in levels:
            energy += self._surrogate.evaluate(positions, [self._forces], [0], with_energy)
        if self._level in levels:
            np.add(forces[self._level], self._forces, out=forces[self._level])
        return energy
