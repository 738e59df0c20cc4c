"""The Simulation that a run's settings call for: its barostat, force groups, solver and integrator."""

from typing import Any

import openmm
from openmm import app, unit

from ..inputs.model import Inputs
from ..integrator import IMMPIntegrator
from ..particles import ExtendedSystem
from ..units import to_float
from .choices import Choices
from .settings import Settings

_INNER_GROUP, _OUTER_GROUP = 0, 1


def create_simulation(inputs: Inputs, settings: Settings, seed: int) -> app.Simulation:
    """A Simulation that shows the user's atoms alone, with either solver."""
    system = inputs.system()
    if settings.pressure_bar is not None:
        system.addForce(openmm.MonteCarloBarostat(settings.pressure_bar, settings.temperature_k))
    for force in system.getForces():
        if hasattr(force, "setRandomNumberSeed"):
            force.setRandomNumberSeed(seed)
    keywords: dict[str, Any] = {
        "scheme": settings.scheme,
        "metropolis": settings.metropolis,
        "stepsPerProposal": settings.steps_per_proposal,
    }
    if settings.inner_steps > 1:
        _split_forces(system)
        keywords["groups"] = [(_OUTER_GROUP, 1), (_INNER_GROUP, settings.inner_steps)]
    rates = settings.temperature_k, settings.friction_per_ps, settings.step_size_ps
    device = openmm.Platform.getPlatformByName(settings.platform), settings.platform_properties
    if settings.solver == "direct":
        integrator = IMMPIntegrator(*rates, system, inputs.penalty, **keywords)
        integrator.setRandomNumberSeed(seed)
        return app.Simulation(inputs.topology(), system, integrator, *device)
    assert inputs.penalty is not None
    extended = ExtendedSystem(system, inputs.topology(), inputs.positions, inputs.penalty)
    integrator = IMMPIntegrator(*rates, extended, **keywords)
    integrator.setRandomNumberSeed(seed)
    return extended.createSimulation(integrator, *device)


def check_conditions(system: openmm.System, choices: Choices) -> None:
    """Refuse settings that do not fit the System."""
    barostats = [force for force in system.getForces() if _is_barostat(force)]
    if choices.pressure_bar is not None:
        if barostats:
            raise ValueError("the pressure cannot be given for a System that has a barostat of its own")
        if not system.usesPeriodicBoundaryConditions():
            raise ValueError("the pressure can be held only in a periodic box, and this system has none")
    for barostat in barostats:
        if hasattr(barostat, "getDefaultTemperature") and choices.temperature_k is not None:
            own = to_float(barostat.getDefaultTemperature(), unit.kelvin, "the barostat's temperature")
            if abs(own - choices.temperature_k) > 1e-9 * own:
                raise ValueError(
                    f"the System's barostat is set to {own:g} K, and the run to {choices.temperature_k:g} K: "
                    "give the same temperature"
                )
    if (choices.inner_steps or 1) > 1 and len(set(_costly(system))) < 2:
        raise ValueError(
            "the number of inner steps must be 1, as the System has no cheap and costly forces to split"
        )


def _split_forces(system: openmm.System) -> None:
    for force, costly in zip(_physical_forces(system), _costly(system), strict=True):
        force.setForceGroup(_OUTER_GROUP if costly else _INNER_GROUP)
        if isinstance(force, openmm.NonbondedForce):
            force.setReciprocalSpaceForceGroup(-1)


def _costly(system: openmm.System) -> list[bool]:
    """Which forces take the outer step: any PythonForce, or else those between all pairs of atoms."""
    forces = _physical_forces(system)
    if any(isinstance(force, openmm.PythonForce) for force in forces):
        return [isinstance(force, openmm.PythonForce) for force in forces]
    return [hasattr(force, "getNonbondedMethod") for force in forces]


def _physical_forces(system: openmm.System) -> list[openmm.Force]:
    return [f for f in system.getForces() if not (_is_barostat(f) or isinstance(f, openmm.CMMotionRemover))]


def _is_barostat(force: openmm.Force) -> bool:
    return type(force).__name__.endswith("Barostat")
