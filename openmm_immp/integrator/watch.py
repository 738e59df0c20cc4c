"""Keeping up with a System that the user goes on changing after the integrator was made."""

from collections.abc import Callable

import openmm

from ..inspection import contents
from ..inspection import record as inspection
from .plan import Plan


class SystemWatch:
    """Refuses changes that cannot be followed, and works out what depends on the others."""

    record: inspection.SystemRecord | None = None
    """The latest inspection. A pickled integrator has none until it meets a Context."""
    freedom = 1
    """Degrees of freedom, for the temperature."""

    def __init__(self, plan: Plan, solver_check: Callable[[openmm.System], None] | None = None) -> None:
        self._plan, self._solver_check = plan, solver_check
        self.settings: dict[str, float] = {}
        """Those of `program.state.SETTINGS` that follow from the System."""
        self._num_forces = self._integrated = 0

    def follow(self, system: openmm.System, may_have_changed: bool, integrated: int) -> None:
        """Before each call of `step()`. `integrated` is the mask of the force groups that are integrated."""
        if may_have_changed or system.getNumForces() != self._num_forces:
            self._num_forces = -1  # What is refused once is refused again.
            if self._solver_check is not None:
                self._solver_check(system)
            self.take(inspection.inspect_system(system))
        if integrated != self._integrated:
            self._check_schedule(system, integrated)
            self._integrated = integrated

    def take(self, record: inspection.SystemRecord) -> None:
        plan, system = self._plan, record.system
        if (record.masses, record.constraints) != (plan.masses, plan.constraints):
            raise ValueError(
                "the System's particles, masses or constraints have changed. "
                "Finish the System first, and create the IMMPIntegrator afterwards"
            )
        coordinates = inspection.active_coordinates(plan.penalty, system)
        inspection.refuse_unsupported(system, coordinates)
        fix_center = inspection.holds_center(system, coordinates, plan.num_atoms)
        moving = sum(mass > 0 for mass in record.masses[: plan.num_atoms])
        rigid = sum(coordinate.rigid for coordinate in coordinates) + len(record.constraints)
        self.freedom = max(3 * moving - rigid - 3 * fix_center, 1)
        may_move = inspection.is_volatile(system) or not record.clears_cache
        self.settings = {"fixCenter": float(fix_center), "mayMove": float(may_move)}
        self.record, self._num_forces, self._integrated = record, system.getNumForces(), 0

    def _check_schedule(self, system: openmm.System, integrated: int) -> None:
        """A force that no level evaluates would be left out in silence."""
        if self._plan.problem is None:
            return
        forces = list(filter(contents.has_energy, contents.physical_forces(system)))
        groups = [force.getForceGroup() for force in forces]
        groups += [f.getReciprocalSpaceForceGroup() for f in forces if isinstance(f, openmm.NonbondedForce)]
        if unlisted := self._plan.problem.schedule.unlisted(
            g for g in groups if g >= 0 and integrated >> g & 1
        ):
            raise ValueError(
                f"force group {unlisted[0]} holds forces, but groups does not list it. List it, or leave it "
                "out with setIntegrationForceGroups"
            )
