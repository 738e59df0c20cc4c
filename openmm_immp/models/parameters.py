"""The constants of the two alkane models, in OpenMM's units.

TraPPE-UA is Martin and Siepmann's, as foyer's trappe-ua.xml has it. Angles and torsions agree with RASPA2,
and the exclusions and the cutoff with github.com/wesbarnett/trappeua.

A united atom is typed by its degree, the number of carbons bonded to it: 1 is CH3, 2 is CH2, and so on.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from openmm import unit

from ..units import BOLTZMANN

GROUP_NAMES = ("CH4", "CH3", "CH2", "CH", "C")
GROUP_MASSES = (16.043, 15.035, 14.027, 13.019, 12.011)
BOND_LENGTH = 0.154
BOND_STIFFNESS = 502416.0
"""Both models fix their bonds. This is the spring of foyer's TraPPE file, for bonds that are let move."""

_PAPER_MASS = GROUP_MASSES[2]
_PAPER_TEMPERATURE = 300.0
_PAPER_ENERGY = BOLTZMANN * _PAPER_TEMPERATURE


@dataclass(frozen=True)
class ReducedUnits:
    """What 1 means in a system of reduced units."""

    length: unit.Quantity
    mass: unit.Quantity
    energy: unit.Quantity
    time: unit.Quantity
    temperature: unit.Quantity


PAPER_UNITS = ReducedUnits(
    length=BOND_LENGTH * unit.nanometer,
    mass=_PAPER_MASS * unit.dalton,
    energy=_PAPER_ENERGY * unit.kilojoule_per_mole,
    time=BOND_LENGTH * math.sqrt(_PAPER_MASS / _PAPER_ENERGY) * unit.picosecond,
    temperature=_PAPER_TEMPERATURE * unit.kelvin,
)


@dataclass(frozen=True)
class Torsion:
    """The energy c0 + c1 (1 + cos φ) + c2 (1 − cos 2φ) + c3 (1 + cos 3φ), with φ = π at trans."""

    c0: float
    c1: float
    c2: float = 0.0
    c3: float = 0.0

    @classmethod
    def from_kelvin(cls, *coefficients: float) -> "Torsion":
        return cls(*(BOLTZMANN * c for c in coefficients))

    @property
    def stiffness(self) -> float:
        """A bound on the second derivative."""
        return abs(self.c1) + 4 * abs(self.c2) + 9 * abs(self.c3)

    @property
    def ryckaert_bellemans(self) -> tuple[float, ...]:
        """The same energy in powers of cos(φ − π), as `RBTorsionForce` takes it."""
        constant = self.c0 + self.c1 + 2 * self.c2 + self.c3
        return constant, 3 * self.c3 - self.c1, -2 * self.c2, -4 * self.c3, 0.0, 0.0


@dataclass(frozen=True)
class AlkaneModel:
    name: str
    masses: tuple[float, ...]
    """By degree."""
    angles: Mapping[int, float]
    """The angle at rest, by the degree of the middle atom."""
    angle_stiffness: float
    torsions: Mapping[tuple[int, int], Torsion]
    """By the degrees of the two middle atoms, the lower first."""
    lennard_jones: tuple[tuple[float, float], ...]
    """Sigma and epsilon, by degree."""


# Four bonds cannot all be at right angles, so this model has no quaternary carbon.
PAPER = AlkaneModel(
    name="paper",
    masses=(_PAPER_MASS,) * 4,
    angles={2: math.pi / 2, 3: math.pi / 2},
    angle_stiffness=500 * _PAPER_ENERGY,
    torsions=dict.fromkeys([(2, 2), (2, 3), (3, 3)], Torsion(-20 * _PAPER_ENERGY, 20 * _PAPER_ENERGY)),
    lennard_jones=(),
)

TRAPPE = AlkaneModel(
    name="trappe",
    masses=GROUP_MASSES,
    angles={2: math.radians(114), 3: math.radians(112), 4: math.acos(-1 / 3)},
    angle_stiffness=62500 * BOLTZMANN,
    torsions={
        (2, 2): Torsion.from_kelvin(0, 355.03, -68.19, 791.32),
        (2, 3): Torsion.from_kelvin(-251.06, 428.73, -111.85, 441.27),
        (2, 4): Torsion.from_kelvin(0, 0, 0, 461.29),
        (3, 3): Torsion.from_kelvin(-251.06, 428.73, -111.85, 441.27),
    },
    lennard_jones=tuple(
        (sigma, BOLTZMANN * epsilon)
        for sigma, epsilon in [(0.373, 148), (0.375, 98), (0.395, 46), (0.468, 10), (0.64, 0.5)]
    ),
)


def find_model(name: str) -> AlkaneModel:
    for model in (PAPER, TRAPPE):
        if name == model.name:
            return model
    raise ValueError(f'the model must be "paper" or "trappe", not {name!r}')
