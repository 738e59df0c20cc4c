"""From inputs to the start of a run: minimize, then tune or take the step that was given."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import openmm
from openmm import unit

from ..penalty import Penalty
from ..units import to_float
from .chain import PROCESS_LOCK, derived_seed
from .inputs import Inputs, in_nanometers
from .platforms import choose_platform
from .settings import DEFAULT_FRICTION, Request

if TYPE_CHECKING:
    from ..tuning import Tuning

MINIMIZER_ITERATIONS = 500


def prepare(inputs: Inputs, request: Request) -> tuple[Inputs, Request]:
    """Return the inputs that all chains start from, and the request with every choice made."""
    with PROCESS_LOCK:
        inputs, request = minimize(inputs, request)
        if request.step_size_ps is not None:
            penalty = inputs.penalty
            if penalty is None:
                penalty = Penalty.fromSystem(inputs.system(), request.step_size_ps)
            friction = request.friction_per_ps or DEFAULT_FRICTION
            return replace(inputs, penalty=penalty), replace(request, friction_per_ps=friction)
        tuning = run_tuner(inputs, request)
    return inputs.starting_from(tuning.positions, tuning.penalty), replace(
        request,
        step_size_ps=to_float(tuning.stepSize, unit.picosecond, "the tuned step"),
        friction_per_ps=request.friction_per_ps
        or to_float(tuning.frictionCoeff, unit.picosecond**-1, "the tuned friction"),
    )


def minimize(inputs: Inputs, request: Request) -> tuple[Inputs, Request]:
    """Settle the platform, check that the System can be sampled as asked, and relax its clashes."""
    name, properties = choose_platform(request.platform, request.platform_properties, len(inputs.positions))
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
