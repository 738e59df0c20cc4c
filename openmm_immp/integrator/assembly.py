"""From the integrator's arguments to a penalty and a solver."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import openmm
from openmm import app

from ..inspection import contents
from ..inspection import record as inspection
from ..penalty import Penalty
from ..penalty.selection import default_coordinates
from ..program.options import Options
from ..program.solver import Solver

# Each solver is imported when it is needed, so that the z-particle solver runs without numba's start-up.
if TYPE_CHECKING:
    from ..core.problem import Problem
    from ..core.schedule import KickSchedule


class DirectPlan(NamedTuple):
    """All that a `direct.driver.Driver` is made from, beside the options. It can be pickled."""

    problem: "Problem"
    schedule: "KickSchedule"
    matching: Sequence[float]

    def check_groups(self, system: openmm.System, integrated: int) -> None:
        """A force that no level evaluates would be left out in silence."""
        forces = list(filter(contents.has_energy, contents.physical_forces(system)))
        groups = [force.getForceGroup() for force in forces]
        groups += [f.getReciprocalSpaceForceGroup() for f in forces if isinstance(f, openmm.NonbondedForce)]
        if unlisted := self.schedule.unlisted(g for g in groups if g >= 0 and integrated >> g & 1):
            raise ValueError(
                f"force group {unlisted[0]} holds forces, but groups does not list it. List it, or leave it "
                "out with setIntegrationForceGroups"
            )


class Assembly(NamedTuple):
    penalty: Penalty
    is_default: bool
    solver: Solver
    plan: DirectPlan | None


def assemble(system: Any, penalty: Any, step: float, options: Options, groups: Any) -> Assembly:
    """Everything is checked before the System is changed."""
    is_topology = isinstance(penalty, app.Topology) or hasattr(penalty, "to_openmm")
    if not (penalty is None or is_topology or isinstance(penalty, Penalty)):
        raise TypeError(f"the penalty must be a Penalty or a Topology, not {type(penalty).__name__}")
    if isinstance(system, openmm.System):
        record = inspection.inspect_system(system, penalty if is_topology else None)
        return _assemble_direct(record, None if is_topology else penalty, step, options, groups)
    from ..particles import ExtendedSystem
    from ..particles.solver import ParticleSolver

    if not isinstance(system, ExtendedSystem):
        raise TypeError(f"the system must be a System or an ExtendedSystem, not {type(system).__name__}")
    if penalty is not None:
        raise ValueError("an ExtendedSystem has its own penalty: do not pass another")
    if groups is not None:
        raise ValueError("groups needs the direct solver, which takes the System itself")
    return Assembly(system.penalty.scaled(1), False, ParticleSolver(system, options), None)


def _assemble_direct(
    record: inspection.SystemRecord, given: Penalty | None, step: float, options: Options, groups: Any
) -> Assembly:
    from ..core.problem import read_problem
    from ..core.schedule import KickSchedule
    from ..legacy.statements import DirectSolver

    system, schedule = record.system, KickSchedule.of(groups)
    if given is None:
        steps = {group: step * schedule.share_of(group) for group in range(32)}
        penalty = Penalty._of(default_coordinates(record, step, steps))
    else:
        penalty = given.scaled(1)
    needs_python = (
        "virtual sites" if record.virtual_sites else "" if groups is None else "multiple time steps"
    )
    problem = read_problem(record, penalty, options.fixman_rigid_bonds)._replace(
        metropolis=options.metropolis,
        midpoint_thermostat=options.midpoint_thermostat,
        fixman=options.fixman,
        check_reversibility=options.check_reversibility,
        steps_per_proposal=options.steps_per_proposal,
        needs_python=needs_python,
    )
    active = problem.coordinates[: len(problem.coordinates) - len(record.constraints)]
    springs = record.springs(active) if options.matched_mass else []
    matching = [spring.stiffness * schedule.share_of(spring.group) ** 2 / 4 for spring in springs]
    inspection.join_molecules(system, record)
    inspection.refuse_unsupported(system, active)
    if given is None and record.topology is None and record.unbonded_atoms:
        warnings.warn(
            f"{len(record.unbonded_atoms)} atoms, from atom {record.unbonded_atoms[0]} on, have no bonded "
            "terms to read, as under a learned or quantum potential, so nothing slows their bonds. Pass the "
            "Topology after the System: IMMPIntegrator(temperature, friction, stepSize, system, topology)",
            RuntimeWarning,
            stacklevel=4,
        )
    return Assembly(
        penalty, given is None, DirectSolver(system, problem), DirectPlan(problem, schedule, matching)
    )
