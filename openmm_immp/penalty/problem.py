"""From a System and a penalty to the problem that a chain solves."""

from collections.abc import Iterable

from ..core.coordinate import Coordinate
from ..core.options import Options
from ..core.problem import Problem
from ..core.schedule import KickSchedule
from ..inspection.record import SystemRecord, active_coordinates


def read_problem(
    record: SystemRecord,
    penalty: Iterable[Coordinate],
    options: Options = Options(),  # noqa: B008
    schedule: KickSchedule = KickSchedule(),  # noqa: B008
) -> Problem:
    coordinates = active_coordinates(penalty, record.system)
    for coordinate in coordinates:
        if coordinate.kind == "custom":
            raise ValueError(
                f"{coordinate}: the direct solver cannot evaluate expressions. Use the z-particle "
                "solver, by giving the integrator an ExtendedSystem"
            )
    corrected = [options.fixman_rigid_bonds or not (c.rigid and c.kind == "bond") for c in coordinates]
    springs = record.springs(coordinates) if record.periodic or options.matched_mass else []
    matching = [spring.stiffness * schedule.share_of(spring.group) ** 2 / 4 for spring in springs]
    return Problem(
        record.masses,
        coordinates + record.constraints,
        corrected + [False] * len(record.constraints),
        metropolis=options.metropolis,
        midpoint_thermostat=options.midpoint_thermostat,
        fixman=options.fixman,
        check_reversibility=options.check_reversibility,
        steps_per_proposal=options.steps_per_proposal,
        periodic=[index for index, spring in enumerate(springs) if record.periodic and spring.periodic],
        kept_uniform=options.kept_uniform,
        matching=matching if options.matched_mass else (),
        schedule=schedule,
        outliers=options.outliers,
    )
