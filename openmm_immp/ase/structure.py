"""From an Atoms object to the problem that a chain solves, by the rules that serve a Topology."""

import math
from typing import Any

import numpy as np
import openmm
from ase import Atoms
from numpy.typing import NDArray
from openmm import app

from ..analysis.species import Species
from ..core.graphs import molecules
from ..core.jumps import Hinge, find_hinges
from ..core.options import Options
from ..core.problem import Problem
from ..inspection.record import inspect_system
from ..penalty.problem import read_problem
from ..penalty.selection import default_coordinates
from ..penalty.steps import StepChoice, default_step, warming_steps
from ..tempering.region import Region
from .bonds import Bonds, images_of
from .constraints import Constraints
from .units import NM

_SOLID_STEP = 0.0006
"""In ps, times the root of the lightest mass in a solid: 0.6 fs for hydrogen, 2 for carbon, 5 for copper."""
_OPEN = 1e3
"""In nm, an edge of the box along which nothing is periodic."""
_MOST_ATOMS_THAT_JUMP = 60


def fingerprint(atoms: Atoms) -> tuple[Any, ...]:
    """All that a `Structure` depends on, but for the geometry."""
    return atoms.numbers.tobytes(), atoms.get_masses().tobytes(), atoms.pbc.tobytes(), Constraints.of(atoms)


class Structure:
    """The molecules and constraints of some atoms. The chain holds each molecule whole."""

    def __init__(self, atoms: Atoms) -> None:
        _check(atoms)
        self.fingerprint, self.constraints = fingerprint(atoms), Constraints.of(atoms)
        self.masses = atoms.get_masses()
        self.masses[list(self.constraints.fixed_atoms)] = 0.0
        self.bonds = Bonds(atoms)
        self.joined = [*self.bonds.pairs, *self.constraints.lengths]
        self.topology = _topology_of(atoms, self.bonds.pairs)
        self._record = inspect_system(self._system_of(atoms), self.topology)
        self._species = Species(atoms.numbers, self.bonds.covalent, atoms.positions / NM, _box_of(atoms))
        solid = self.masses[self.bonds.solid & (self.masses > 0)]
        self._solid_step = _SOLID_STEP * math.sqrt(solid.min(initial=math.inf))

    def whole(self, atoms: Atoms) -> NDArray:
        """The positions in nm, with no molecule split by the cell."""
        return (atoms.positions - images_of(atoms, self.joined) @ atoms.cell.array) / NM

    def default_step(self, rule: str) -> StepChoice:
        choice = default_step(self._record, rule=rule)
        return choice if choice.step < self._solid_step else StepChoice(float(f"{self._solid_step:.2g}"), 1)

    def warming_steps(self, steps_per_proposal: int) -> int:
        return warming_steps(self._record, steps_per_proposal)

    def problem(self, step: float, options: Options) -> Problem:
        penalty = default_coordinates(self._record, step, light=options.outliers)
        return read_problem(self._record, penalty, options)._replace(periodic=())

    def hinges(self, atoms: Atoms, problem: Problem) -> list[Hinge]:
        """The bonds to jump about. Crowded or large molecules accept too few jumps to be given any."""
        if atoms.pbc.any() or self.constraints.fixed_center or not 3 < len(atoms) <= _MOST_ATOMS_THAT_JUMP:
            return []
        if max(map(len, molecules(len(atoms), self.bonds.pairs))) <= 3:
            return []
        rotors = Region.find(self.topology, atoms.positions / NM).rotors
        return find_hinges(problem, self.bonds.pairs, rotors, self.constraints.fixed_atoms)

    def why_no_gain(self, problem: Problem) -> str | None:
        usual = "or ASE's Langevin, which needs no test"
        if self._solid_step < 0.003 or (self._solid_step < math.inf and not problem.coordinates):
            return (
                f"IMMP has nothing to gain here: {self.bonds.solid.sum():,} atoms form a metal or a solid, "
                f"whose vibrations it does not slow. Use a step of about {1000 * self._solid_step:.2g} fs, "
                f"{usual}"
            )
        if not problem.coordinates:
            return f"IMMP has nothing to gain here: it found no bonds to slow. Use an ordinary step, {usual}"
        return None

    def changes(self, atoms: Atoms) -> list[str]:
        """In words, each change of the bonds or the stereochemistry since the start."""
        changes = self._species.changes(atoms.positions / NM, _box_of(atoms))
        return [change.describe({a: f"{atoms.symbols[a]}{a}" for a in change.atoms}) for change in changes]

    def _system_of(self, atoms: Atoms) -> openmm.System:
        """It is only read. An empty force and a cube of the cell's volume tell a liquid from a gas.

        A force that cannot be read has the angles estimated also at an atom whose bonds are all fixed.
        """
        system = openmm.System()
        for mass in self.masses:
            system.addParticle(mass)
        for pair, length in self.constraints.lengths.items():
            system.addConstraint(*pair, length)
        if self.bonds.pairs:
            system.addForce(openmm.PythonForce(_never_called))
        if atoms.pbc.all():
            system.setDefaultPeriodicBoxVectors(*np.eye(3) * atoms.get_volume() ** (1 / 3) / NM)
            force = openmm.HarmonicBondForce()
            force.setUsesPeriodicBoundaryConditions(True)
            system.addForce(force)
        return system


def _never_called(state: openmm.State) -> None:
    raise RuntimeError("this System is only there to be read")


def _check(atoms: Atoms) -> None:
    if not isinstance(atoms, Atoms):
        raise TypeError(f"IMMP moves an Atoms object, not a {type(atoms).__name__}")
    if not np.isfinite(atoms.positions).all():
        raise ValueError("the positions are not all finite")
    if np.linalg.matrix_rank(atoms.cell[atoms.pbc]) < atoms.pbc.sum():
        raise ValueError("the atoms are periodic along a direction in which the cell has no extent")
    for atom in np.flatnonzero(~(atoms.get_masses() > 0)):
        raise ValueError(f"atom {atom} has no positive mass. To hold it still, use FixAtoms")


def _box_of(atoms: Atoms) -> Any:
    if not atoms.pbc.any():
        return None
    edges = atoms.cell.copy()
    edges[~atoms.pbc] = 0.0
    return edges.complete()[:] * np.where(atoms.pbc, 1 / NM, _OPEN)[:, None]


def _topology_of(atoms: Atoms, pairs: list[tuple[int, int]]) -> app.Topology:
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    made = [
        topology.addAtom(symbol, app.Element.getBySymbol(symbol) if number else None, residue)
        for symbol, number in zip(atoms.symbols, atoms.numbers, strict=True)
    ]
    for first, second in pairs:
        topology.addBond(made[first], made[second])
    return topology
