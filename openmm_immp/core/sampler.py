"""The GHMC step of the direct solver, as Python runs it: sections 4.1 and 4.2 of the paper."""

from collections.abc import Callable

from ..program.acceptance import AcceptanceRule
from ..program.faults import Outcome
from .chain import Chain
from .schedule import KickSchedule
from .thermostats import Thermostat

_ACCEPTED = Outcome.ACCEPTED


class Sampler:
    """Joins a chain to its thermostat, its schedule of kicks and its rule of acceptance.

    `evaluate(levels, with_energy)` gives `chain.here` the forces of those levels, and its potential if asked.
    """

    def __init__(
        self,
        chain: Chain,
        thermostat: Thermostat,
        schedule: KickSchedule,
        rule: AcceptanceRule,
        evaluate: Callable[[list[int], bool], None],
    ) -> None:
        self._chain, self._thermostat, self._rule, self._evaluate = chain, thermostat, rule, evaluate
        self._steps = chain.problem.steps_per_proposal
        inner = [(i, schedule.levels_due(i + 1), False) for i in range(schedule.inner_steps)] * self._steps
        self._inner_steps = [*inner[:-1], (*inner[-1][:2], True)]
        self.friction = self.z_friction = self.kept_uniform = self.energy_error = 0.0
        self.fix_center = False

    def propose(self) -> Outcome:
        """Refresh the momenta, take RATTLE steps, test, and flip the momenta on rejection.

        Without a Metropolis test, a failed step leaves them as they were. So does an exception.
        """
        chain = self._chain
        self._thermostat.refresh(self._steps * chain.step_size, self.friction, self.z_friction)
        chain.begin_proposal(self.fix_center)
        start = chain.here.potential
        try:
            outcome = self._rattle() or self._test(chain.here.potential - start + chain.energy_change())
        except BaseException:
            chain.go_back(1.0)
            raise
        if outcome:
            chain.go_back(-1.0 if chain.problem.metropolis else 1.0)
        return outcome

    def _rattle(self) -> Outcome:
        """Only the last step needs an energy."""
        chain = self._chain
        for inner_step, levels, is_last in self._inner_steps:
            chain.kick(inner_step)
            if failure := chain.drift(is_last):
                return failure
            self._evaluate(levels, is_last)
            if not chain.kick(inner_step + 1):
                return Outcome.NONFINITE
        return _ACCEPTED

    def _test(self, error: float) -> Outcome:
        if not abs(error) < 1e30:
            return Outcome.NONFINITE
        chain, self.energy_error = self._chain, error
        accepted, self.kept_uniform = self._rule.accepts(
            error, chain.kT, self.kept_uniform, chain.draw_uniform
        )
        return _ACCEPTED if accepted else Outcome.METROPOLIS
