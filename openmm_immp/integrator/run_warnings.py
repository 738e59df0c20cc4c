"""What an integrator warns of while it runs. Each warning is given once."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from .. import legacy
from ..inspection.cutoffs import cutoff_warning
from ..inspection.record import SystemRecord
from ..program.state import COUNTERS
from ..program.variables import Variables
from .monitor import AcceptanceMonitor
from .plan import Plan

if TYPE_CHECKING:
    from .driver import Driver

_PLUMED = (
    "PLUMED updates at each new step count, so it sees proposals that are then rejected: it would lay hills "
    "and print values there. Only a fixed bias is sampled exactly. Use app.Metadynamics for one that grows"
)
_KEPT_VELOCITIES = (
    "with keepVelocities=True, the velocities were kept across a change of the positions, the velocities or "
    "the penalty. The sample is exact only if they are ones that this chain had at the same positions and "
    "penalty. Leave keepVelocities out to have them drawn anew"
)


class RunWarnings:
    def __init__(self, plan: Plan, variables: Variables) -> None:
        self._plan, self._variables = plan, variables
        self._monitor = AcceptanceMonitor(plan.options.steps_per_proposal)
        self._is_first, self._watches_velocities = True, plan.options.keep_velocities

    def after(
        self, steps: int, record: SystemRecord | None, driver: "Driver | None", bias: Callable[[], float]
    ) -> list[str]:
        """The warnings that are due after a call of `step`."""
        plan, messages = self._plan, list(self._of_system(record)) if self._is_first else []
        self._is_first = False
        if self._watches_velocities and self._variables.read("keptAcrossChange"):
            messages.append(_KEPT_VELOCITIES)
            self._watches_velocities = False
        if plan.surrogate and driver:
            messages.append(driver.complaint(steps))
        elif self._monitor.is_due(steps):
            counts = tuple(map(self._variables.read, COUNTERS.values()))
            messages.append(self._monitor.complaint(counts, any(c.mass for c in plan.penalty)))
            if plan.options.outliers:
                messages.append(self._monitor.bias_complaint(bias(), int(sum(counts))))
        return list(filter(None, messages))

    def _of_system(self, record: SystemRecord | None) -> Iterator[str | None]:
        if self._plan.state_version == 1:
            yield legacy.OLD_PROGRAM
        elif self._plan.options.metropolis and record:
            if self._plan.options.exact:
                yield cutoff_warning(record.system, self._variables.read("kT"))
            if any(force.getName() == "PlumedForce" for force in record.system.getForces()):
                yield _PLUMED
