"""Correcting a run that left the Fixman term out."""

from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import unit

from ..penalty import Penalty
from ..units import BOLTZMANN, Number, positive


def fixmanWeights(
    trajectory: Any,
    system: openmm.System,
    penalty: Penalty,
    temperature: Number,
    *,
    fixmanRigidBonds: bool = True,
) -> NDArray[np.float64]:
    """Weights, one a frame and summing to 1, that correct a run made with `fixman="none"`.

    Such a run samples exp(−V/kT) √det M_nu, so a frame weighs exp(−V_fix/kT), with the Fixman term of
    Plecháč and Rousset, section 3.1. Pass the run's own System and penalty (`integrator.getPenalty()`).
    `fixmanRigidBonds` is as in `IMMPIntegrator`. Frames that have no box are given the System's.
    """
    from .fixman import fixman_energies  # Loads numba.

    kelvin = positive(temperature, unit.kelvin, "the temperature")
    if trajectory.n_atoms != system.getNumParticles():
        raise ValueError(
            f"the trajectory has {trajectory.n_atoms} atoms, and the System {system.getNumParticles()}"
        )
    frames, boxes = trajectory.xyz.astype(float), trajectory.unitcell_vectors
    energies = fixman_energies(system, penalty, frames, kelvin, fixmanRigidBonds, boxes)
    weights = np.exp((energies.min() - energies) / (BOLTZMANN * kelvin))
    return weights / weights.sum()
