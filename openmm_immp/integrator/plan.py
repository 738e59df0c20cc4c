"""From the integrator's arguments to its program, and to the plan that it keeps beside that."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, astuple, dataclass, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import openmm
from openmm import app

from ..core.coordinate import Coordinate
from ..core.options import Options
from ..core.problem import Problem
from ..core.schedule import KickSchedule
from ..inspection import record as inspection
from ..penalty import Penalty
from ..penalty.problem import read_problem
from ..penalty.selection import default_coordinates
from ..penalty.steps import default_step, step_warning, warming_steps
from ..program.ghmc import write_program
from ..program.solver import Solver
from ..program.state import STATE_VERSION
from ..units import checked_count

if TYPE_CHECKING:
    from ..surrogate import Surrogate


@dataclass(frozen=True)
class Plan:
    """What an integrator was made for. It never changes."""

    options: Options
    penalty: Penalty
    follows_step: bool
    """Whether the penalty is the default one, which `setStepSize` scales."""
    solver: str
    problem: Problem | None
    """For the core. Without it, the program takes the steps."""
    coordinates: Sequence[Coordinate]
    """Those that the solver may blame."""
    helper_groups: Sequence[int]
    num_atoms: int
    """How many of the System's particles are the user's."""
    masses: Sequence[float]
    constraints: Sequence[Coordinate]
    state_version: int
    initial_values: Sequence[float]
    constants: dict[str, Any]
    """With `initial_values`, what the program's variables are rebuilt from after an old state is loaded."""
    surrogate: "Surrogate | None" = None

    def check_friction(self, friction: float) -> None:
        if self.solver == "direct" or self.options.metropolis or self.options.fixman == "none" or friction:
            return
        if any(coordinate.mass for coordinate in self.penalty):
            raise ValueError(
                "the z-particle solver's Fixman force is random, and would heat a run with neither "
                'friction nor a Metropolis test. Use fixman="none", or the direct solver'
            )

    def to_data(self) -> dict[str, Any]:
        """Numbers and text, in lists and dicts."""
        lists = {name: list(map(astuple, vars(self)[name])) for name in _COORDINATE_LISTS}
        problem = self.problem and self.problem.to_text()
        surrogate = self.surrogate and self.surrogate.to_text()
        return (
            vars(self) | lists | {"options": asdict(self.options), "problem": problem, "surrogate": surrogate}
        )

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Plan":
        fields: dict[str, Any] = data | {
            name: list(map(Coordinate.from_fields, data[name])) for name in _COORDINATE_LISTS
        }
        fields["options"], fields["penalty"] = Options(**data["options"]), Penalty._of(fields["penalty"])
        fields["problem"] = data["problem"] and Problem.from_text(data["problem"])
        if text := data.get("surrogate"):
            from ..surrogate import Surrogate

            fields["surrogate"] = Surrogate.from_text(text)
        return cls(**fields)


_COORDINATE_LISTS = ("penalty", "coordinates", "constraints")


def assemble(
    integrator: openmm.CustomIntegrator,
    system: Any,
    given: Any,
    step: float | None,
    length: int | None,
    options: Options,
    groups: Any,
    surrogate: Any,
) -> tuple[Plan, Solver, inspection.SystemRecord]:
    """Write the integrator's program. Everything is checked before the System is changed.

    A `step` of None is chosen here, and with it a proposal's `length` if that is None too.
    """
    is_topology = isinstance(given, app.Topology) or hasattr(given, "to_openmm")
    if not (given is None or is_topology or isinstance(given, Penalty)):
        raise TypeError(f"the penalty must be a Penalty or a Topology, not {type(given).__name__}")
    solver: Solver
    if isinstance(system, openmm.System):
        from ..legacy.statements import DirectSolver

        record = inspection.inspect_system(system, given if is_topology else None)
        is_default = not isinstance(given, Penalty)
        given = None if is_default else given
        schedule = KickSchedule() if groups is None else _schedule_of(groups)
        if step is None:
            step, options = _choose(record, given, length, options, schedule)
            if surrogate is not None:
                options = replace(options, warming_steps=0)
            openmm.CustomIntegrator.setStepSize(integrator, step)
        inner = options if surrogate is None else _options_on(surrogate, record, options)
        penalty, problem = _pose(record, given, step, inner, schedule, groups is not None)
        if surrogate is not None:
            problem = problem._replace(needs_python="surrogates")
        solver = DirectSolver(system, problem)
    elif surrogate is not None:
        raise ValueError("a surrogate needs the direct solver, which takes the System itself")
    else:
        solver = _particle_solver(system, given, options, groups)
        if step is None:
            raise ValueError("the penalty of an ExtendedSystem was made for a step: give that step, not None")
        record = inspection.inspect_system(solver.system)
        penalty, problem, is_default = system.penalty.scaled(1), None, False
    code = write_program(integrator, solver, options, penalty)
    constants = {name: values.tolist() for name, values in code.constants.items()}
    what = options, penalty, is_default, solver.name, problem, solver.coordinates, sorted(solver.groups)
    structure = solver.num_atoms, record.masses, record.constraints
    return Plan(*what, *structure, STATE_VERSION, code.initial_values, constants, surrogate), solver, record


def _options_on(surrogate: Any, record: inspection.SystemRecord, options: Options) -> Options:
    """Check a surrogate, and return the options of the steps on it.

    Each has a test of its own. In a solvent, up to 50 share one, since every rejection reverses all motion.
    """
    from ..surrogate import Surrogate

    if not isinstance(surrogate, Surrogate):
        raise TypeError(f"surrogate must be a Surrogate, not {type(surrogate).__name__}")
    if record.topology is not None:
        surrogate.checkMolecule(record.topology)
    others = len(record.masses) - len(surrogate.atoms)
    if max(surrogate.atoms) >= len(record.masses) or (others and surrogate.group is None):
        raise ValueError(
            f"the surrogate was fitted to another molecule, or another System: this has {len(record.masses)} "
            "atoms. For a solute, fit with the force group that holds its own energy"
        )
    longest = 50 if others > 100 and options.exact else 1
    length = max(n for n in range(1, longest + 1) if options.steps_per_proposal % n == 0)
    return replace(options, steps_per_proposal=length)


def _particle_solver(system: Any, penalty: Any, options: Options, groups: Any) -> Solver:
    from ..particles import ExtendedSystem
    from ..particles.solver import ParticleSolver

    if not isinstance(system, ExtendedSystem):
        raise TypeError(f"the system must be a System or an ExtendedSystem, not {type(system).__name__}")
    if penalty is not None:
        raise ValueError("an ExtendedSystem has its own penalty: do not pass another")
    if groups is not None:
        raise ValueError("groups needs the direct solver, which takes the System itself")
    return ParticleSolver(system, options)


def _choose(
    record: inspection.SystemRecord,
    given: Penalty | None,
    length: int | None,
    options: Options,
    schedule: KickSchedule,
) -> tuple[float, Options]:
    step, steps = default_step(record, given, rule=options.rule, shares=schedule.share_of)
    steps = steps if length is None else options.steps_per_proposal
    warming = warming_steps(record, steps) if options.exact else 0
    return step, replace(options, steps_per_proposal=steps, warming_steps=warming)


def _pose(
    record: inspection.SystemRecord,
    given: Penalty | None,
    step: float,
    options: Options,
    schedule: KickSchedule,
    has_groups: bool,
) -> tuple[Penalty, Problem]:
    warning = step_warning(record, step, given, rule=options.rule, shares=schedule.share_of)
    if given is None:
        steps = {group: step * schedule.share_of(group) for group in range(32)}
        penalty = Penalty._of(default_coordinates(record, step, steps, light=options.outliers))
    else:
        penalty = given.scaled(1)
    needs_python = "virtual sites" if record.virtual_sites else "multiple time steps" * has_groups
    if options.outliers:
        needs_python = 'runs with metropolis="outliers"'
    problem = read_problem(record, penalty, options, schedule)._replace(needs_python=needs_python)
    inspection.join_molecules(record.system, record)
    inspection.refuse_unsupported(record.system, inspection.active_coordinates(penalty, record.system))
    if warning:
        warnings.warn(warning, RuntimeWarning, stacklevel=4)
    return penalty, problem


def _schedule_of(groups: Any) -> KickSchedule:
    """From pairs (force group, evaluations a step), as `MTSLangevinIntegrator` takes them."""
    try:
        pairs = [(group, count) for group, count in groups]
    except (TypeError, ValueError):
        raise TypeError(f"groups must be pairs (force group, evaluations a step), not {groups!r}") from None
    masks: dict[int, int] = defaultdict(int)
    for group, count in pairs:
        bit = 1 << checked_count(group, "a force group in groups", 0, 31)
        if bit & sum(masks.values()):
            raise ValueError(f"groups lists force group {group} twice")
        masks[checked_count(count, f"the number of evaluations of force group {group}", 1)] |= bit
    if not masks:
        raise ValueError("groups lists no force group")
    counts = sorted(masks)
    for outer, inner in pairwise(counts):
        if inner % outer:
            raise ValueError(f"in groups, {inner} evaluations a step is not a multiple of {outer}")
    return KickSchedule(tuple(masks[count] for count in counts), tuple(counts))
