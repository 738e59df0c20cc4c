"""The harmonic chain of Plecháč and Rousset, section 7."""

import numpy as np
import openmm
from openmm import unit

from ..penalty import Penalty
from ..units import non_negative
from .counts import checked_size
from .parameters import PAPER_UNITS


def createHarmonicChain(
    numParticles: int, nuBar: float = 0.0, confinement: float = 0.0
) -> tuple[openmm.System, Penalty]:
    """Make the System and the Penalty of a chain of N unit masses, in `PAPER_UNITS`.

    The energy is ½ N² Σ (q_{i+1} − q_i)² + ½ `confinement` Σ q_i². Each difference q_{i+1} − q_i has
    the mass (`nuBar` N)², so the mass matrix is Id − nuBar² Δ. The paper's chain is one-dimensional:
    the x, y and z components here are three independent copies of it. Its heat bath is at
    `N * PAPER_UNITS.temperature`, and it is at rest with every particle at the origin.
    """
    count = checked_size(numParticles, "numParticles")
    nu = count * non_negative(nuBar, unit.dimensionless, "nuBar")
    confinement = non_negative(confinement, unit.dimensionless, "the confinement")
    mass = PAPER_UNITS.mass.value_in_unit(unit.dalton)
    stiffness = (PAPER_UNITS.energy / PAPER_UNITS.length**2).value_in_unit_system(unit.md_unit_system)

    system, penalty = openmm.System(), Penalty()
    for _ in range(count):
        system.addParticle(mass)
    springs = openmm.HarmonicBondForce()
    system.addForce(springs)
    for i in range(count - 1):
        springs.addBond(i, i + 1, 0.0, count**2 * stiffness)
        for axis in np.eye(3) if nu else ():
            penalty.addLinear([i, i + 1], [-axis, axis], nu**2 * mass)
    if confinement:
        trap = openmm.CustomExternalForce(f"{confinement * stiffness / 2!r}*(x^2+y^2+z^2)")
        system.addForce(trap)
        for i in range(count):
            trap.addParticle(i)
    return system, penalty
