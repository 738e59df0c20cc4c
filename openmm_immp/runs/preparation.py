"""From inputs to the start of a run: minimize, then tune or take the step that was given."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import openmm
from openmm import unit

from ..particles import ExtendedSystem
from ..penalty import Penalty
from ..units import to_float
from .chain import PROCESS_LOCK, Sampler, derived_seed
from .inputs import Inputs, in_nanometers
from .platforms import choose_platform
from .settings import DEFAULT_FRICTION, Request, Settings

if TYPE_CHECKING:
    from ..tuning import Tuning

MINIMIZER_ITERATIONS = 500
TUNING_SHARE = 0.2
TUNING_CALLS = (2_000, 20_000)
"""Tuning gets that share of the force calls of the run, within these bounds."""
_TYPICAL_STEP = 0.016


def prepare(inputs: Inputs, request: Request) -> tuple[Inputs, Settings]:
    """Return the inputs that all chains start from, and their settings.

    A trial step shows that they work before a folder is given up to them, and compiles the solver once
    for all chains.
    """
    with PROCESS_LOCK:
        inputs, request = minimize(inputs, request)
        inputs, request = (_tuned if request.step_size_ps is None else _as_given)(inputs, request)
        settings = request.settle()
        Sampler(inputs, replace(settings, interval=1), derived_seed(settings.seed)).next_frame(1)
    return inputs, settings


def _as_given(inputs: Inputs, request: Request) -> tuple[Inputs, Request]:
    if inputs.penalty is None:
        inputs = replace(inputs, penalty=Penalty.fromSystem(inputs.system(), request.step_size_ps))
    return inputs, replace(request, friction_per_ps=request.friction_per_ps or DEFAULT_FRICTION)


def _tuned(inputs: Inputs, request: Request) -> tuple[Inputs, Request]:
    if request.solver == "particles":
        # If this solver refuses the System, it should not take the whole tuning to find that out.
        penalty = _as_given(inputs, replace(request, step_size_ps=_TYPICAL_STEP))[0].penalty
        assert penalty is not None
        ExtendedSystem(inputs.system(), inputs.topology(), inputs.positions, penalty)
    tuning = run_tuner(inputs, request, maxForceCalls=_tuning_budget(request))
    step = to_float(tuning.stepSize, unit.picosecond, "the tuned step")
    friction = to_float(tuning.frictionCoeff, unit.picosecond**-1, "the tuned friction")
    return (
        replace(inputs, positions=in_nanometers(tuning.positions), penalty=tuning.penalty),
        replace(request, step_size_ps=step, friction_per_ps=request.friction_per_ps or friction),
    )


def _tuning_budget(request: Request) -> int:
    assert request.steps is not None
    steps = request.steps if isinstance(request.steps, int) else request.steps / _TYPICAL_STEP
    fewest, most = TUNING_CALLS
    return min(max(round(TUNING_SHARE * steps * (request.chains or 1)), fewest), most)


def minimize(inputs: Inputs, request: Request) -> tuple[Inputs, Request]:
    """Settle the platform, check that the System can be sampled as asked, and relax its clashes."""
    name, properties = choose_platform(request.platform, request.platform_properties, inputs)
    system = inputs.system()
    _check_barostats(system, request.temperature_k)
    platform = openmm.Platform.getPlatformByName(name)
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), platform, properties)
    context.setPositions(inputs.positions)
    energy = context.getState(energy=True).getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole)
    if not math.isfinite(energy):
        raise ValueError("the energy at the given positions is not finite: two atoms may coincide")
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=MINIMIZER_ITERATIONS)
    positions = in_nanometers(context.getState(positions=True).getPositions(asNumpy=True))
    return replace(inputs, positions=positions), replace(
        request, platform=name, platform_properties=properties
    )


def run_tuner(inputs: Inputs, request: Request, **options: int) -> "Tuning":
    """Tune minimized inputs."""
    from ..tuning import tune  # Loads numba.

    if any(coordinate.kind == "custom" for coordinate in inputs.penalty or ()):
        raise ValueError("tuning uses the direct solver, which takes no custom coordinates: give a step size")
    assert request.seed is not None
    return tune(
        inputs.system(),
        inputs.positions * unit.nanometer,
        request.temperature_k,
        inputs.penalty,
        platform=openmm.Platform.getPlatformByName(request.platform),
        platformProperties=request.platform_properties,
        seed=derived_seed(request.seed),
        **options,
    )


def _check_barostats(system: openmm.System, temperature: float | None) -> None:
    for force in system.getForces():
        if hasattr(force, "getDefaultTemperature") and "Barostat" in type(force).__name__:
            own = to_float(force.getDefaultTemperature(), unit.kelvin, "the barostat's temperature")
            if temperature is not None and not math.isclose(own, temperature):
                raise ValueError(
                    f"the System's barostat is set to {own:g} K, and the run to {temperature:g} K: "
                    "give the same temperature"
                )
