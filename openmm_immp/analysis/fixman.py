"""The Fixman energy of stored frames, without a Context."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from ..core.chain import Chain
from ..core.coordinate import Coordinate
from ..core.faults import UnusablePositions
from ..core.options import Options
from ..inspection.record import inspect_system
from ..penalty.problem import read_problem
from ..program.faults import describe
from ..units import BOLTZMANN, Number, positive


def fixman_energies(
    system: openmm.System,
    penalty: Iterable[Coordinate],
    frames: NDArray,
    temperature: Number,
    rigid_bonds: bool = True,
    boxes: NDArray | None = None,
) -> NDArray:
    """The Fixman energy in kJ/mol of each frame of positions in nm, as `getFixmanEnergy` gives it.

    `boxes` has each frame's box vectors, by default the System's. They matter only for split molecules.
    """
    options = Options(fixman="energy", fixman_rigid_bonds=rigid_bonds, matched_mass=False)
    problem = read_problem(inspect_system(system), penalty, options)
    chain = Chain(problem._replace(coordinates=[replace(c, value=None) for c in problem.coordinates]))
    chain.configure(0.0, BOLTZMANN * positive(temperature, unit.kelvin, "the temperature"), 1.0)
    if np.shape(frames)[1:] != chain.positions.shape:
        raise ValueError(f"frames of shape {np.shape(frames)} do not fit {len(problem.masses)} particles")
    default_box = [edge.value_in_unit(unit.nanometer) for edge in system.getDefaultPeriodicBoxVectors()]
    energies = np.empty(len(frames))
    for index, frame in enumerate(frames):
        chain.box[:] = default_box if boxes is None else boxes[index]
        try:
            chain.place(frame)
        except UnusablePositions as error:
            message = describe(error.fault, error.culprit, problem.coordinates)
            raise ValueError(f"frame {index}: {message}") from None
        energies[index] = chain.fixman_energy
    return energies
