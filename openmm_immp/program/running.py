"""Running the program itself, as the z-particle solver does."""

from collections.abc import Sequence
from contextlib import suppress

import openmm

from .faults import Fault, IntegrationError, describe
from .variables import Variables


def run_program(
    integrator: openmm.CustomIntegrator, variables: Variables, steps: int, coordinates: Sequence[object]
) -> None:
    """Take the steps, and raise any fault. `coordinates` are those that the solver may blame."""
    variables.write(stepsLeft=steps, inCall=0, fault=0)
    try:
        openmm.CustomIntegrator.step(integrator, steps)
    except openmm.OpenMMException as error:
        if "Error compiling" not in str(error):  # A half-built program must not run again.
            # One idle step takes the working values out of x. The first exception is the one to report.
            variables.write(fault=Fault.INTERRUPTED, inCall=1, stepsLeft=1, needsForce=1)
            with suppress(openmm.OpenMMException):
                openmm.CustomIntegrator.step(integrator, 1)
        raise
    if fault := int(variables.read("fault")):
        raise IntegrationError(describe(Fault(fault), int(variables.read("culprit")), coordinates))
