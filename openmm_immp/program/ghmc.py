"""The step: generalized hybrid Monte Carlo (GHMC) around RATTLE, sections 4.1 and 4.2 of the paper."""

from collections.abc import Iterable
from contextlib import nullcontext

import openmm

from ..core.coordinate import Coordinate
from ..core.options import Options
from ..core.problem import uniform_shift
from ..inspection.record import masses_of
from . import state
from .changes import OutsideChanges
from .faults import Outcome
from .solver import HalfStepSolver, LoopingSolver, Solver
from .state import COUNTERS, Task, during
from .statements import Statements, is_finite


def write_program(
    integrator: openmm.CustomIntegrator, solver: Solver, options: Options, penalty: Iterable[Coordinate]
) -> Statements:
    """Give an empty integrator its variables and statements."""
    code = Statements(integrator)
    state.declare(code, solver)
    changes = OutsideChanges(code, solver, options, penalty)
    changes.take_up()

    # A proposal of several steps is made all at once when its last step is due,
    # so that reporters and barostats only ever see accepted states.
    code.set("phase", f"select(fault, 0, phase+{during(Task.STEP)})")
    with code.when(f"phase*{during(Task.STEP)} >= {options.steps_per_proposal}"):
        code.set("phase", 0)
        _ghmc(code, solver, options)

    changes.show_state()
    share = 1 / (3 * sum(mass > 0 for mass in masses_of(solver.system)[: solver.num_atoms]))
    is_own = "delta(v-v0)+delta(version-1)"  # Until an old checkpoint is migrated, v0 is out of place.
    integrator.setKineticEnergyExpression(
        code.spell(f"({solver.atom_mask})*select({is_own}, kinetic*{share!r}, m*v*v/2)")
    )
    return code


def _ghmc(code: Statements, solver: Solver, options: Options) -> None:
    """Refresh the momenta, take RATTLE steps, test, and flip the momenta on rejection."""
    code.set("outcome", 0)
    code.set("stepsTaken", 0)
    if isinstance(solver, LoopingSolver):
        solver.propose(code, lambda: _evaluate_force(code))
        _measure_error(code)
    else:
        solver.refresh_momenta(code)
        _rattle(code, solver, options.steps_per_proposal)
    code.set("outcome", f"select(outcome, outcome, {Outcome.METROPOLIS:d}*(1-{_test(code, options)}))")
    with code.when("outcome = 0"):
        _accept(code, solver, options)
    with code.when("outcome > 0"):
        _reject(code, solver, options)


def _rattle(code: Statements, solver: HalfStepSolver, steps: int) -> None:
    with code.loop(f"stepsTaken < select(outcome, 0, {steps})") if steps > 1 else nullcontext():
        solver.drift(code)
        _evaluate_force(code)
        solver.kick(code)
        _measure_error(code)


def _evaluate_force(code: Statements) -> None:
    code.set("force", "f")
    code.set("potential", "energy")
    code.set("stepsTaken", "stepsTaken+1")
    code.set("evaluations", "evaluations+1")


def _measure_error(code: Statements) -> None:
    code.set("deltaH", "potential-potential0+innerChange")
    code.set("outcome", f"select(outcome, outcome, {Outcome.NONFINITE:d}*(1-{is_finite('deltaH')}))")


def _test(code: Statements, options: Options) -> str:
    """An expression that is 1 to accept, by the rules of `core.acceptance`."""
    if not options.kept_uniform:
        return "step(-kT*log(1-uniform)-deltaH)" if options.metropolis else "1"
    shift = uniform_shift(options.steps_per_proposal)
    code.set("keptUniform", f"u-2*floor((u+1)/2); u=keptUniform+{shift!r}")
    return "step(-kT*log(abs(keptUniform)+1e-300)-deltaH)"


def _accept(code: Statements, solver: Solver, options: Options) -> None:
    solver.accept(code)
    if options.kept_uniform:
        code.set("keptUniform", "keptUniform*select(kT, exp(deltaH/kT), 1)")
    code.set("potential0", "potential")
    code.set(COUNTERS[Outcome.ACCEPTED], f"{COUNTERS[Outcome.ACCEPTED]}+1")


def _reject(code: Statements, solver: Solver, options: Options) -> None:
    """Without a Metropolis test, a failure stops the run instead, with the momenta as they were."""
    solver.flip(code)
    for outcome, counter in COUNTERS.items():
        if outcome != Outcome.ACCEPTED:
            code.set(counter, f"{counter}+delta(outcome-{outcome:d})")
    if not options.metropolis:
        code.set("v0", "-v0")
        code.set("fault", "outcome")
