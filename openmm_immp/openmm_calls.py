"""Every private name of OpenMM that the package uses, each with a public fallback.

The public wrappers attach units and copy lists, which costs more than a whole step of a small molecule.
The first argument of each function is an object or, faster, its `handle`.
"""

import weakref
from operator import attrgetter
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import Context, CustomIntegrator, State, unit

POSITIONS, VELOCITIES, FORCES, ENERGY = State.Positions, State.Velocities, State.Forces, State.Energy

handle: Any
try:
    from openmm import _openmm

    handle = attrgetter("this")
    get_state = _openmm.Context_getState
    set_positions, set_velocities = _openmm.Context_setPositions, _openmm.Context_setVelocities
    compute_virtual_sites = _openmm.Context_computeVirtualSites
    get_time, set_time = _openmm.Context_getTime, _openmm.Context_setTime
    get_step_count, set_step_count = _openmm.Context_getStepCount, _openmm.Context_setStepCount
    copy_vectors, potential_energy = _openmm.State__getVectorAsNumpy, _openmm.State_getPotentialEnergy
    run_program, step_size = _openmm.CustomIntegrator_step, _openmm.Integrator_getStepSize
    integration_groups = _openmm.Integrator_getIntegrationForceGroups
    get_global = _openmm.CustomIntegrator_getGlobalVariable
    set_global = _openmm.CustomIntegrator_setGlobalVariable
    _box, _parameters = _openmm.State_getPeriodicBoxVectors, _openmm.State_getParameters
    _item = _openmm.mapstringdouble___getitem__
except (ImportError, AttributeError):

    def _plain(method: Any) -> Any:
        return lambda item: method(item).value_in_unit_system(unit.md_unit_system)

    def get_state(context: Any, types: int, wrap: bool, groups: int) -> State:
        kinds = {"positions": POSITIONS, "velocities": VELOCITIES, "forces": FORCES, "energy": ENERGY}
        wanted = {name: bool(types & kind) for name, kind in kinds.items()}
        return Context.getState(context, enforcePeriodicBox=wrap, groups=groups, **wanted)

    def copy_vectors(state: State, kind: int, out: NDArray) -> None:
        read = {POSITIONS: state.getPositions, VELOCITIES: state.getVelocities, FORCES: state.getForces}
        out[:] = read[kind](asNumpy=True).value_in_unit_system(unit.md_unit_system)

    handle = weakref.proxy
    set_positions, set_velocities = Context.setPositions, Context.setVelocities
    compute_virtual_sites = Context.computeVirtualSites
    get_time, set_time = _plain(Context.getTime), Context.setTime
    get_step_count, set_step_count = Context.getStepCount, Context.setStepCount
    potential_energy = _plain(State.getPotentialEnergy)
    run_program, step_size = CustomIntegrator.step, _plain(CustomIntegrator.getStepSize)
    integration_groups = CustomIntegrator.getIntegrationForceGroups
    get_global, set_global = CustomIntegrator.getGlobalVariable, CustomIntegrator.setGlobalVariable
    _box, _parameters = _plain(State.getPeriodicBoxVectors), State.getParameters

    def _item(parameters: Any, name: str) -> float:
        return float(parameters[name])


def parameter(state: State, name: str) -> float:
    return _item(_parameters(handle(state)), name)


def box_of(state: State) -> NDArray[np.float64]:
    return np.array(_box(handle(state)))


def signed(mask: int) -> int:
    """A set of force groups as the 32-bit integer that OpenMM takes."""
    return (mask + 2**31) % 2**32 - 2**31


def is_member(integrator: openmm.Integrator) -> bool:
    """Whether C++ owns this integrator, as a `CompoundIntegrator` does its members."""
    return not getattr(integrator, "thisown", True)


def owner(context: Context) -> Any:
    """What keeps the C++ object alive. Unlike the Context, it does not refer back to the integrator."""
    return getattr(context, "this", context)
