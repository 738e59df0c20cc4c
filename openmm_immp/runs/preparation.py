"""From inputs to the start of a run: minimize, then tune or take the step that was given."""

import math
import warnings
from dataclasses import replace
from typing import TYPE_CHECKING

import openmm
from openmm import unit

from ..core.options import acceptance_rule
from ..inputs.model import Inputs, in_nanometers, is_water
from ..inspection.record import inspect_system
from ..particles import ExtendedSystem
from ..penalty import Penalty
from ..penalty.steps import default_step as step_for
from ..program.faults import IntegrationError
from ..units import to_float
from .chain import derived_seed
from .choices import Choices
from .dynamics import check_conditions
from .platforms import choose_platform
from .progress import progress_bar, stage
from .segments import PROCESS_LOCK, start_runner
from .settings import DEFAULT_FRICTION, DEFAULT_STEP, DEFAULT_STEP_IN_WATER, Settings

if TYPE_CHECKING:
    from ..surrogate import Surrogate
    from ..tuning import Tuning

MINIMIZER_ITERATIONS = 500
FIT_CALLS, _FIT_ATOMS = 500, 45
"""A surrogate gets so many costly calls for up to so many atoms, and 1,500 for 70."""
TUNING_SHARE = 0.1
"""Tuning gets at most this share of the force calls of the run."""
MAX_TUNING_CALLS = 20_000
_PILOT_MARGIN = 2
"""A full tuning may find a step this many times as long as a short one does."""


def prepare(inputs: Inputs, choices: Choices, progress: bool = False) -> tuple[Inputs, Settings, Inputs]:
    """The inputs that all chains start from, which have passed a trial; their settings; the minimum."""
    with PROCESS_LOCK:
        inputs, choices = minimize(inputs, choices, progress)
        minimized = inputs
        if is_tuned(inputs, choices):
            inputs, choices = _tuned(inputs, choices, progress)
        surrogate = None
        if _needs_surrogate(inputs, choices):
            inputs, choices, surrogate = _fitted(inputs, choices, progress)
        inputs, settings = untuned(inputs, choices)
        if settings.tempering:
            from .tempered import choose_ladder

            with stage(progress, "Choosing the ladder"):
                inputs = replace(
                    inputs, ladder=choose_ladder(inputs, settings, minimized.positions, surrogate)
                )
    try_proposal(inputs, settings)
    return inputs, settings, minimized


def rehearse(inputs: Inputs, choices: Choices) -> tuple[Inputs, Settings, float]:
    """Refuse what `prepare` would, at little cost. Return the untuned run, and its energy as given."""
    with PROCESS_LOCK:
        context, choices = start_context(inputs, choices)
        energy = context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)
        del context
    if is_tuned(inputs, choices):
        _check_tunable(inputs)
    start, settings = untuned(inputs, choices)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about positions and a step that the run may not use.
        try:
            try_proposal(start, settings)
        except IntegrationError:
            try_proposal(minimize(start, choices)[0], settings)
    return start, settings, energy


def try_proposal(inputs: Inputs, settings: Settings) -> None:
    """Show that the inputs work, and compile the solver once for all chains."""
    with PROCESS_LOCK:
        start_runner(inputs, settings, derived_seed(settings.seed)).try_proposal()


def untuned(inputs: Inputs, choices: Choices) -> tuple[Inputs, Settings]:
    """Fill in the default step, penalty and friction where there is none yet."""
    if choices.metropolis == "outliers":
        choices = with_chosen_step(inputs, choices)
    step = choices.step_size_ps or default_step(inputs)
    friction = choices.friction_per_ps or DEFAULT_FRICTION
    settings = choices.but(step_size_ps=step, friction_per_ps=friction).settle()
    return replace(inputs, penalty=_penalty_for(inputs, step, settings.outliers)), settings


def with_chosen_step(inputs: Inputs, choices: Choices) -> Choices:
    """With what a step of None gives the integrator, unless the user has given a step."""
    if choices.step_size_ps is not None:
        return choices
    record = inspect_system(inputs.system(), inputs.topology())
    step, length = step_for(record, inputs.penalty, rule=acceptance_rule(choices.metropolis))
    return choices.but(step_size_ps=step, steps_per_proposal=choices.steps_per_proposal or length)


def default_step(inputs: Inputs) -> float:
    return DEFAULT_STEP_IN_WATER if any(map(is_water, inputs.topology().residues())) else DEFAULT_STEP


def is_tuned(inputs: Inputs, choices: Choices) -> bool:
    """Tuning needs a step left open, a run that can pay for it, and the dynamics that the tuner tries."""
    if (
        choices.step_size_ps is not None
        or not choices.has_default_dynamics()
        or _needs_surrogate(inputs, choices)
    ):
        return False
    from ..tuning.tuner import MIN_FORCE_CALLS  # Loads numba.

    return _tuning_budget(choices, default_step(inputs)) >= MIN_FORCE_CALLS


def _needs_surrogate(inputs: Inputs, choices: Choices) -> bool:
    if not choices.tempering:
        return False
    from ..tempering.family import needs_surrogate

    return needs_surrogate(inputs.system(), inputs.topology(), choices.tempered_atoms)


def _fitted(inputs: Inputs, choices: Choices, progress: bool) -> tuple[Inputs, Choices, "Surrogate"]:
    """Fit a surrogate, whose step and penalty then stand for the tuner's."""
    from ..surrogate import Surrogate

    calls = max(FIT_CALLS, round(FIT_CALLS * (len(inputs.positions) / _FIT_ATOMS) ** 2.5))
    molecule = inputs.system(), inputs.topology(), inputs.positions
    surrogate = Surrogate.fit(
        *molecule,
        choices.temperature_k,
        None,
        calls,
        derived_seed(choices.seed),
        platform=choices.platform,
        progress=progress,
    )
    if not math.isfinite(surrogate.gap):
        raise ValueError("tempering found no surrogate, as the potential fails on most of its frames")
    penalty = Penalty._of([each for each in surrogate.problem().coordinates if not each.rigid])
    choices = choices.but(step_size_ps=choices.step_size_ps or surrogate.stepSize)
    return replace(inputs, penalty=penalty), choices, surrogate


def _penalty_for(inputs: Inputs, step: float, light: bool = False) -> Penalty:
    if inputs.penalty is not None:
        return inputs.penalty
    return Penalty.fromSystem(inputs.system(), step, topology=inputs.topology(), light=light)


def _tuning_budget(choices: Choices, step: float) -> int:
    steps = choices.steps if isinstance(choices.steps, int) else choices.steps / step
    return math.floor(TUNING_SHARE * steps * (choices.chains or 1))


def _tuned(inputs: Inputs, choices: Choices, progress: bool) -> tuple[Inputs, Choices]:
    if choices.solver == "particles":
        # If this solver refuses the System, it should not take the whole tuning to find that out.
        penalty = _penalty_for(inputs, DEFAULT_STEP)
        ExtendedSystem(inputs.system(), inputs.topology(), inputs.positions, penalty)
    tuning = _tune_within_share(inputs, choices, progress)
    step = _step_of(tuning)
    friction = to_float(tuning.frictionCoeff, unit.picosecond**-1, "the tuned friction")
    choices = choices.but(step_size_ps=step, friction_per_ps=choices.friction_per_ps or friction)
    return (
        replace(inputs, positions=in_nanometers(tuning.positions), penalty=tuning.penalty),
        choices.with_proposals_of(tuning.stepsPerProposal),
    )


def _tune_within_share(inputs: Inputs, choices: Choices, progress: bool) -> "Tuning":
    """A run given as a time has as many steps as tuning decides, so the shortest tuning first counts them."""
    from ..tuning.tuner import MIN_FORCE_CALLS

    if isinstance(choices.steps, int):
        return run_tuner(inputs, choices, progress, min(_tuning_budget(choices, math.nan), MAX_TUNING_CALLS))
    pilot = run_tuner(inputs, choices, progress, MIN_FORCE_CALLS)
    left = _tuning_budget(choices, _PILOT_MARGIN * _step_of(pilot)) - pilot.forceCalls
    if left < 2 * MIN_FORCE_CALLS:
        return pilot
    warm = replace(inputs, positions=in_nanometers(pilot.positions))
    return run_tuner(warm, choices, progress, min(left, MAX_TUNING_CALLS))


def _step_of(tuning: "Tuning") -> float:
    return to_float(tuning.stepSize, unit.picosecond, "the tuned step")


def minimize(inputs: Inputs, choices: Choices, progress: bool = False) -> tuple[Inputs, Choices]:
    """Settle the platform, check that the System can be sampled as asked, and relax its clashes."""
    context, choices = start_context(inputs, choices)
    with stage(progress, "Minimizing"), warnings.catch_warnings():
        # The minimizer's first trial can tear the molecule apart, which says nothing of the run.
        warnings.filterwarnings("ignore", ".* has no energy at some positions")
        openmm.LocalEnergyMinimizer.minimize(context, maxIterations=MINIMIZER_ITERATIONS)
    positions = in_nanometers(context.getState(positions=True).getPositions(asNumpy=True))
    return replace(inputs, positions=positions), choices


def start_context(inputs: Inputs, choices: Choices) -> tuple[openmm.Context, Choices]:
    """A plain Context at the given positions, and the choices with their platform."""
    name, properties = choose_platform(choices.platform, choices.platform_properties, inputs)
    system = inputs.system()
    check_conditions(system, choices)
    if choices.tempering:
        from .tempered import check_tempering

        check_tempering(inputs, choices)
    platform = openmm.Platform.getPlatformByName(name)
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), platform, properties)
    context.setPositions(inputs.positions)
    context.computeVirtualSites()
    energy = context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)
    if not math.isfinite(energy):
        raise ValueError("the energy at the given positions is not finite: two atoms may coincide")
    return context, choices.but(platform=name, platform_properties=properties)


def _check_tunable(inputs: Inputs) -> None:
    if any(coordinate.kind == "custom" for coordinate in inputs.penalty or ()):
        raise ValueError("tuning uses the direct solver, which takes no custom coordinates: give a step size")


def run_tuner(inputs: Inputs, choices: Choices, progress: bool, force_calls: int) -> "Tuning":
    """Tune minimized inputs."""
    from ..tuning import tune  # Loads numba.

    _check_tunable(inputs)
    title = f"Tuning, with at most {force_calls:,} force calls"
    with progress_bar(progress, desc=title, total=force_calls, unit="call") as bar:
        return tune(
            inputs.system(),
            inputs.positions * unit.nanometer,
            choices.temperature_k,
            inputs.topology() if inputs.penalty is None else inputs.penalty,
            maxForceCalls=force_calls,
            platform=openmm.Platform.getPlatformByName(choices.platform),
            platformProperties=choices.platform_properties,
            seed=derived_seed(choices.seed),
            progress=bar.update,
        )
