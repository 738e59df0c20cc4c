"""One call of `step()`: bringing stored state up to date, and running the driver or the program."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

import openmm
from openmm import unit

from .. import legacy
from ..core.coordinate import Coordinate
from ..inspection.record import SystemRecord
from ..program.faults import Fault, IntegrationError, describe
from ..program.options import Options
from ..program.state import STATE_VERSION
from ..program.statements import Statements
from ..program.variables import Variables
from .assembly import DirectPlan
from .binding import Binding
from .interrupts import DeferredInterrupt

if TYPE_CHECKING:
    from .driver import Driver


class Stepper:
    """Takes an integrator's steps. Without `code`, it serves the program in a pickle of release 0.1.0."""

    def __init__(
        self,
        options: Options,
        coordinates: Sequence[Coordinate],
        solver_name: str,
        plan: DirectPlan | None = None,
        code: Statements | None = None,
    ) -> None:
        self._options, self._coordinates, self._solver_name, self._plan = (
            options,
            coordinates,
            solver_name,
            plan,
        )
        self.version = 1 if code is None else STATE_VERSION
        self._initial = [] if code is None else code.initial_values
        self._constants = {} if code is None else code.constants
        self.evaluations: Counter[int] = Counter()
        """The driver's, by the mask of force groups. The program counts its own."""
        self.step_was_changed = False
        self._unbind()

    def _unbind(self) -> None:
        self.binding = Binding()
        self._driver: Driver | None = None
        self._checked: tuple[SystemRecord | None, int] = (None, 0)

    def __getstate__(self) -> dict[str, Any]:
        return {k: v for k, v in vars(self).items() if k not in ("binding", "_driver", "_checked")}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._unbind()

    def migrate(self, integrator: openmm.CustomIntegrator, variables: Variables) -> bool:
        """Check the version of whatever was loaded. Return whether it was old, and has been migrated."""
        version = variables.read("version")
        if version == self.version:
            return False
        if version == 1:
            legacy.migrate_state(integrator, self._solver_name, self._initial, self._constants)
            return True
        if self.version < version < 1000 and version.is_integer():
            raise IntegrationError(
                f"the loaded state has format {version:g}; this integrator reads {self.version}"
            )
        raise IntegrationError(
            "the loaded checkpoint was written with another kind of integrator. Save a State in that run, "
            "and load it into a new Context with openmm_immp.loadState"
        )

    def step(
        self,
        steps: int,
        integrator: openmm.CustomIntegrator,
        context: openmm.Context | None,
        variables: Variables,
        record: SystemRecord | None,
    ) -> None:
        with DeferredInterrupt():
            if context is None or not (self._plan or self.step_was_changed):
                self._run_program(steps, integrator, variables)
            elif self._plan is not None and record is not None:
                variables.write(stepsLeft=0, inCall=0, fault=0)
                self._driver_for(self._plan, integrator, record).step(steps, context, variables, record)
            else:  # On Reference and CPU, OpenMM's clock keeps the step that the Context was made with.
                end = context.getTime() + steps * integrator.getStepSize()
                try:
                    self._run_program(steps, integrator, variables)
                finally:
                    context.setTime(end.value_in_unit(unit.picosecond))

    def _driver_for(
        self, plan: DirectPlan, integrator: openmm.CustomIntegrator, record: SystemRecord
    ) -> "Driver":
        if plan.problem.needs_python and self._checked != (
            key := (record, integrator.getIntegrationForceGroups())
        ):
            plan.check_groups(record.system, key[1])
            self._checked = key
        if self._driver is None:
            from .driver import Driver

            self._driver = Driver(plan.problem, self._options, plan.schedule, plan.matching, self.evaluations)
        return self._driver

    def _run_program(self, steps: int, integrator: openmm.CustomIntegrator, variables: Variables) -> None:
        variables.write(stepsLeft=steps, inCall=0, fault=0)
        try:
            openmm.CustomIntegrator.step(integrator, steps)
        except openmm.OpenMMException as error:
            if "Error compiling" not in str(error):  # A half-built program must not run again.
                # One idle step takes the working values out of x. The first exception is the one to report.
                variables.write(fault=Fault.INTERRUPTED, inCall=1, stepsLeft=1, needsForce=1)
                with suppress(openmm.OpenMMException):
                    openmm.CustomIntegrator.step(integrator, 1)
            raise
        if fault := int(variables.read("fault")):
            raise IntegrationError(describe(Fault(fault), int(variables.read("culprit")), self._coordinates))
