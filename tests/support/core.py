"""Running the core without the integrator."""

from typing import NamedTuple

import numpy as np
import openmm

from openmm_immp.core.chain import Chain
from openmm_immp.core.kernels.jit import entry_point
from openmm_immp.core.kernels.records import Address, Floats, reader
from openmm_immp.core.options import Options
from openmm_immp.inspection.record import inspect_system
from openmm_immp.integrator.potential import ContextPotential
from openmm_immp.penalty.problem import read_problem

from .driving import KT


def core_chain(model, dt, friction=5.0, seed=1, **options):
    """A chain on a (system, penalty, positions), with a Context for its forces."""
    system, penalty, positions = model
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    potential = ContextPotential(context, [-1])
    problem = read_problem(inspect_system(system), penalty, Options(**options))
    return Chain.started(problem, potential, np.array(positions, dtype=float), dt, KT, friction, seed)


class Well(NamedTuple):
    size: int
    stiffness: Floats


read_well = reader(Well)


@entry_point
def well(data: Address, positions: Floats, forces: Floats, with_energy: bool) -> float:
    energy, own = 0.0, read_well(data)
    for i in range(own.size):
        forces[i] = -own.stiffness[i] * positions[i]
        energy -= forces[i] * positions[i] / 2
    return energy
