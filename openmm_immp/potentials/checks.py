"""Faults of a potential that would give a wrong sample in silence."""

import math
from typing import Protocol

import numpy as np

from .base import Floats, MolecularPotential

_DISPLACEMENT_NM = 0.003
_DIFFERENCE_STEPS_NM = (1e-3, 1e-4, 5e-3)
"""The long ones rise above the rounding of single precision, and the short one follows a stiff bond."""
_TOLERANCE_ALONG = 0.05
_TOLERANCE_ACROSS = 0.003
"""As shares of the force's size."""
_FORCE_NOISE = 2.0
"""In kJ/mol/nm. A self-consistent field leaves less."""


class Evaluable(Protocol):
    """A `MolecularPotential`, or what calls one."""

    name: str
    failure: str | None

    def evaluate(self, positions: Floats) -> tuple[float, Floats]: ...


def check_forces(potential: Evaluable, positions: Floats) -> None:
    """Compare F·e with the central difference (V(q − h e) − V(q + h e)) / 2h, for two unit vectors e.

    One lies along the force, where bonds and angles hide all else. The other is a swelling of the molecule
    at right angles to the force. It shows a soft term that the energy lacks, such as Coulomb's.
    The atoms are displaced first, since at a minimum there is no force to compare.
    """
    point = positions + np.random.default_rng(0).normal(0, _DISPLACEMENT_NM, positions.shape)
    forces = _evaluated(potential, point)[1]
    size = float(np.linalg.norm(forces))
    if len(point) == 1:
        return
    if not size:
        raise ValueError(f"--potential {potential.name.lower()} gives no force on this molecule")
    swelling = point - point.mean(axis=0)
    across = swelling - forces * (swelling * forces).sum() / size**2
    trials = [("along them", forces, size, _TOLERANCE_ALONG), ("across them", across, 0.0, _TOLERANCE_ACROSS)]
    for where, vector, expected, tolerance in trials[: len(point) - 1]:  # Two atoms have one direction.
        for step in _DIFFERENCE_STEPS_NM:
            shift = step * vector / np.linalg.norm(vector)
            slope = (
                (_evaluated(potential, point - shift)[0] - _evaluated(potential, point + shift)[0]) / step / 2
            )
            if abs(expected - slope) <= tolerance * size + _FORCE_NOISE:
                break
        else:
            raise ValueError(
                f"the forces of --potential {potential.name.lower()} are not the gradient of its energy: "
                f"a finite difference {where} gives {slope:.4g} kJ/mol/nm, not {expected:.4g}. "
                "Use another potential"
            )


def is_indifferent(potential: MolecularPotential, other: MolecularPotential, positions: Floats) -> bool:
    """Whether the energy stays the same with another charge or spin."""
    return abs(other.energy(positions) - potential.energy(positions)) < 1e-3


def _evaluated(potential: Evaluable, positions: Floats) -> tuple[float, Floats]:
    energy, forces = potential.evaluate(positions)
    if not math.isfinite(energy + np.linalg.norm(forces)):
        cause = potential.failure or "check its elements and geometry, --charge and --spin"
        raise ValueError(
            f"--potential {potential.name.lower()} gives no finite energy and force here: {cause}"
        )
    return energy, forces
