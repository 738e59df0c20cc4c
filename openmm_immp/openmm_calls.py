"""OpenMM's own functions, without the wrappers that attach units and copy lists.

Those wrappers cost more than a whole step of a small molecule.
"""

from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import _openmm

POSITIONS, VELOCITIES = openmm.State.Positions, openmm.State.Velocities
FORCES, ENERGY = openmm.State.Forces, openmm.State.Energy

# The first argument of each may be an object or, faster, its bare pointer `this`.
get_state = _openmm.Context_getState  # (context, types, enforce periodic box, signed mask of groups)
set_positions, set_velocities = _openmm.Context_setPositions, _openmm.Context_setVelocities
compute_virtual_sites = _openmm.Context_computeVirtualSites
get_time, set_time = _openmm.Context_getTime, _openmm.Context_setTime
get_step_count, set_step_count = _openmm.Context_getStepCount, _openmm.Context_setStepCount
copy_vectors = _openmm.State__getVectorAsNumpy  # (state, type, array)
potential_energy = _openmm.State_getPotentialEnergy
run_program = _openmm.CustomIntegrator_step
step_size = _openmm.Integrator_getStepSize
integration_groups = _openmm.Integrator_getIntegrationForceGroups


def parameter(state: Any, name: str) -> float:
    return _openmm.mapstringdouble___getitem__(_openmm.State_getParameters(state.this).this, name)


def box_of(state: Any) -> NDArray[np.float64]:
    return np.array(_openmm.State_getPeriodicBoxVectors(state.this))


def signed(mask: int) -> int:
    """A set of force groups as the 32-bit integer that OpenMM takes."""
    return (mask + 2**31) % 2**32 - 2**31
