"""The Fixman energy of stored frames, without a Context."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import openmm
from openmm import unit

from ..penalty.coordinate import Coordinate
from ..program.faults import MESSAGES
from ..units import BOLTZMANN, Number, positive
from .kernels.vectors import Array
from .problem import read_problem
from .requests import STATUSES, RequestHandler
from .solver import FIRST_FAULT


def fixman_energies(
    system: openmm.System,
    penalty: Iterable[Coordinate],
    frames: Array,
    temperature: Number,
    rigid_bonds: bool = True,
) -> Array:
    """The Fixman energy in kJ/mol of each frame of positions in nm, as `getFixmanEnergy` gives it."""
    problem = read_problem(system, penalty, rigid_bonds)
    desk = RequestHandler(problem._replace(coordinates=[replace(c, value=None) for c in problem.coordinates]))
    kT = BOLTZMANN * positive(temperature, unit.kelvin, "the temperature")
    if np.shape(frames)[1:] != desk.positions.shape:
        raise ValueError(f"frames of shape {np.shape(frames)} do not fit {len(desk.positions)} particles")
    energies = np.empty(len(frames))
    for index, frame in enumerate(frames):
        desk.positions[:] = frame
        desk.origin(1.0)
        culprit, status = divmod(int(desk.place(kT)[0]), STATUSES)
        if status:
            name = problem.coordinates[culprit - 1] if culprit else "a coordinate"
            raise ValueError(f"frame {index}: {MESSAGES[FIRST_FAULT + status - 1].format(coordinate=name)}")
        desk.show()
        energies[index] = desk.seal()[0]
    return energies
