"""An alkane's System, and the Penalty that goes with it."""

import math
from typing import Any, Literal, get_args

import openmm
from openmm import unit

from ..penalty import Penalty
from ..units import Number, non_negative, positive
from .forces import bare_system, model_forces
from .parameters import BOND_LENGTH, BOND_STIFFNESS, PAPER, PAPER_UNITS, find_model
from .skeleton import CarbonSkeleton

Treatment = Literal["free", "penalized", "rigid"]

_BUTANE_NU = 1.0
_NU_PER_ATOM = 0.1
_DEFAULT_STEP = 20 * unit.femtosecond
_TIMESCALE_PER_STEP = 2.0


def createAlkaneSystem(
    topology: Any,
    model: str = "trappe",
    *,
    bonds: Treatment | None = None,
    angles: Treatment | None = None,
    torsions: Treatment | None = None,
    nu: float | None = None,
    stepSize: Number = None,
    periodicBoxVectors: Any = None,
) -> tuple[openmm.System, Penalty]:
    """Make the System and the Penalty of united-atom alkanes, from a Topology of OpenMM or mdtraj.

    `model` is "trappe", or "paper" for that of Plecháč and Rousset, section 5.1. `bonds`, `angles` and
    `torsions` are each "free", "penalized" or "rigid". By default bonds are rigid and the rest is
    penalized, except that the paper's model has free torsions up to butane and rigid angles beyond it.

    With `nu`, a penalized coordinate gets the mass nu² in the paper's reduced units. Otherwise it gets
    k τ², with k its stiffness and τ twice the `stepSize`. With neither, TraPPE is made for steps of
    20 fs, and the paper's model has nu = 1 up to butane and N/10 for N atoms beyond it.

    Rigid coordinates are in the Penalty, not constraints of the System. `periodicBoxVectors` takes the
    place of the Topology's box; mdtraj's has none.
    """
    skeleton = CarbonSkeleton(topology, find_model(model), periodicBoxVectors)
    default_angles, default_torsions, default_nu = _defaults(skeleton)
    if nu is None and stepSize is None:
        nu = default_nu
    penalty = _penalty(
        skeleton,
        _checked_treatment(bonds, "rigid", "bonds"),
        _checked_treatment(angles, default_angles, "angles"),
        _checked_treatment(torsions, default_torsions, "torsions"),
        _Masses(nu, _DEFAULT_STEP if stepSize is None else stepSize),
    )
    system = bare_system(skeleton)
    for force in model_forces(skeleton):
        system.addForce(force)
    return system, penalty


def _defaults(skeleton: CarbonSkeleton) -> tuple[Treatment, Treatment, float | None]:
    """The treatment of angles and of torsions, and nu."""
    if skeleton.model is not PAPER:
        return "penalized", "penalized", None
    size = max(map(len, skeleton.molecules))
    return ("penalized", "free", _BUTANE_NU) if size <= 4 else ("rigid", "penalized", _NU_PER_ATOM * size)


def _checked_treatment(treatment: Treatment | None, default: Treatment, what: str) -> Treatment:
    if treatment is not None and treatment not in get_args(Treatment):
        raise ValueError(f'{what} must be "free", "penalized" or "rigid", not {treatment!r}')
    return treatment or default


class _Masses:
    """The mass of a penalized coordinate: nu² in reduced units if there is a nu, else k τ²."""

    def __init__(self, nu: float | None, step_size: Number) -> None:
        self._nu = None if nu is None else non_negative(nu, unit.dimensionless, "nu")
        self._timescale = _TIMESCALE_PER_STEP * positive(step_size, unit.picosecond, "the step size")

    def of(self, stiffness: float, angular: bool) -> float:
        if self._nu is None:
            return stiffness * self._timescale**2
        return self._nu**2 * PAPER_UNITS.mass.value_in_unit(unit.dalton) * (BOND_LENGTH**2 if angular else 1)


def _penalty(
    skeleton: CarbonSkeleton, bonds: Treatment, angles: Treatment, torsions: Treatment, masses: _Masses
) -> Penalty:
    penalty = Penalty()
    for i, j in skeleton.bonds:
        if bonds == "rigid":
            penalty.addBond(i, j, math.inf, BOND_LENGTH)
        elif bonds == "penalized":
            penalty.addBond(i, j, masses.of(BOND_STIFFNESS, angular=False))
    for i, j, k in skeleton.angles(independent=angles == "rigid"):
        if angles == "rigid":
            penalty.addAngle(i, j, k, math.inf, skeleton.rest_angle(j))
        elif angles == "penalized":
            penalty.addAngle(i, j, k, masses.of(skeleton.model.angle_stiffness, angular=True))
    # Branched or packed molecules have no one conformation, so theirs is the one in the positions.
    rigid_torsion = math.pi if skeleton.is_lone_chain else None
    for i, j, k, l in skeleton.torsions(independent=torsions == "rigid"):
        if torsions == "rigid":
            penalty.addTorsion(i, j, k, l, math.inf, rigid_torsion)
        elif torsions == "penalized":
            penalty.addTorsion(i, j, k, l, masses.of(skeleton.torsion_about(j, k).stiffness, angular=True))
    return penalty
