"""What the user is told when a run stops."""

from collections.abc import Sequence

import openmm

from ..core.faults import Fault, Outcome

__all__ = ["MESSAGES", "Fault", "IntegrationError", "Outcome", "describe"]


class IntegrationError(openmm.OpenMMException):
    """A run cannot go on. The Context keeps the last good positions and velocities."""


_REMEDY = (
    "The Context keeps the last good state. Use a smaller step or a larger penalty, minimize the energy "
    "first, or set metropolis=True, which rejects such steps"
)

MESSAGES: dict[int, str] = {
    Fault.SOLVER: f"the constraint solve did not converge. {_REMEDY}",
    Fault.NONFINITE: f"the energy or a force is not finite after a step. {_REMEDY}",
    Fault.SINGULAR: (
        "{coordinate} has no gradient at these positions: an angle in it is straight, or two of its atoms "
        "coincide. Leave it out of the penalty, or change the positions"
    ),
    Fault.DEPENDENT: (
        "{coordinate} is rigid and dependent on other rigid coordinates or constraints. "
        "Remove it, or give it a finite mass"
    ),
    Fault.UNREACHABLE: (
        "{coordinate} cannot be brought to its rigid value from these positions. Minimize the energy first"
    ),
    Fault.BAD_START: "the positions, velocities, energy or forces that the run starts from are not finite",
    Fault.MASSES: (
        "the particle masses in the Context differ from those the integrator was made for. "
        "Set masses first, and create the IMMPIntegrator afterwards"
    ),
    Fault.GROUPS: (
        "the integrator's helper force was moved to another force group, or shares its group. "
        "Set force groups first, and create the IMMPIntegrator afterwards"
    ),
    Fault.SPLIT: (
        "{coordinate} is rigid, and its atoms lie in different images of the box, so a barostat would deform "
        "it. Make the molecule whole, or give the coordinate a finite mass"
    ),
    Fault.THERMOSTAT: (
        "this copy of an IMMPIntegrator has lost its class, and the System has a thermostat that it cannot "
        "obey. With openmmtools, use openmm_immp.mcmc.IMMPMove; otherwise remove the AndersenThermostat"
    ),
}


def describe(fault: Fault, culprit: int = -1, coordinates: Sequence[object] = ()) -> str:
    """The message for a fault. `culprit` is the index of the coordinate to blame, or −1."""
    name = coordinates[culprit] if 0 <= culprit < len(coordinates) else "a coordinate"
    return MESSAGES[fault].format(coordinate=name)
