"""What users run: Langevin dynamics at 4 fs, with rigid bonds to hydrogens of 3 Da."""

import numpy as np
import openmm
from openmm import app

from ..inputs.model import Inputs, is_water
from ..inspection.record import inspect_system
from ..runs.settings import Settings

STEP, HYDROGEN_MASS = 0.004, 3.0
DESCRIPTION = "LangevinMiddleIntegrator at 4 fs, with HBonds and hydrogens of 3 Da"


def recipe_system(inputs: Inputs) -> openmm.System:
    """The System as `createSystem(constraints=HBonds, hydrogenMass=3)` would have made it.

    A bond with no term to read is held at its length in the inputs, which should be minimized.
    """
    system, topology = inputs.system(), inputs.topology()
    record = inspect_system(system)
    masses, held = list(record.masses), {frozenset(constraint.atoms) for constraint in record.constraints}
    lengths = {frozenset(term.atoms): term.rest for term in record.terms if term.kind == "bond"}
    for bond in topology.bonds():
        hydrogen, parent = sorted(bond, key=lambda atom: atom.element is not app.element.hydrogen)
        i, j = hydrogen.index, parent.index
        if hydrogen.element is not app.element.hydrogen or not (masses[i] and masses[j]):
            continue
        if (pair := frozenset((i, j))) not in held:
            given = float(np.linalg.norm(inputs.positions[i] - inputs.positions[j]))
            system.addConstraint(i, j, lengths.get(pair) or given)
        is_rigid_water = is_water(parent.residue) and pair in held
        moved = HYDROGEN_MASS - masses[i]
        if 0 < moved < masses[j] - HYDROGEN_MASS and not is_rigid_water:
            masses[i], masses[j] = HYDROGEN_MASS, masses[j] - moved
    for atom, mass in enumerate(masses):
        system.setParticleMass(atom, mass)
    return system


def recipe_simulation(inputs: Inputs, settings: Settings, seed: int) -> app.Simulation:
    """In the same ensemble, with the same friction, and on the same platform."""
    system = recipe_system(inputs)
    if settings.pressure_bar is not None:
        system.addForce(openmm.MonteCarloBarostat(settings.pressure_bar, settings.temperature_k))
    integrator = openmm.LangevinMiddleIntegrator(settings.temperature_k, settings.friction_per_ps, STEP)
    for part in integrator, *system.getForces():
        if hasattr(part, "setRandomNumberSeed"):
            part.setRandomNumberSeed(seed)
    device = openmm.Platform.getPlatformByName(settings.platform), settings.platform_properties
    return app.Simulation(inputs.topology(), system, integrator, *device)
