"""Quantum and learned potentials for a molecule in vacuum, as Systems that can be stored.

A PythonForce is stored as a pickle of its callable. These callables pickle as a recipe of a few values, and
build their calculator on first use in each process. Run folders hold such pickles, so the classes must keep
their module, names and arguments.
"""

import math
import warnings
from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import app, unit

from ..extras import require

_BOHR_NM = 0.0529177210903
_HARTREE_KJ_PER_MOL = 2625.4996394799
_TIGHT_BINDING_METHODS = {"gfn2-xtb": "GFN2-xTB", "gfn1-xtb": "GFN1-xTB"}

_DISPLACEMENT_NM = 0.003
_DIFFERENCE_STEPS_NM = (1e-3, 1e-4)
"""The long one rises above the rounding of single precision, and the short one follows a stiff bond."""
_FORCE_TOLERANCE = 0.05

_Array = NDArray[np.float64]


class Potential(ABC):
    """The energy in kJ/mol and the forces in kJ/mol/nm, as functions of the positions alone."""

    def __init__(self, name: str, numbers: tuple[int, ...], charge: int, spin: int) -> None:
        self.name, self.numbers, self.charge, self.spin = name, numbers, charge, spin
        self._last: tuple[_Array, tuple[float, _Array]] | None = None

    @abstractmethod
    def evaluate(self, positions: _Array) -> tuple[float, _Array]: ...

    def __call__(self, state: openmm.State) -> tuple[float, _Array]:
        """The last result is kept, since storing a frame and going on both ask for it again."""
        positions = state.getPositions(asNumpy=True).value_in_unit(unit.nanometer)
        if self._last is None or not np.array_equal(self._last[0], positions):
            self._last = positions, self.evaluate(positions)
        return self._last[1]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.name, self.numbers, self.charge, self.spin)


class TightBinding(Potential):
    """An xTB method of tblite.

    Every self-consistent solve starts from the same guess. One that started from the last wavefunction
    would make the energy depend on the chain's history, and the Metropolis test needs a function of the
    positions. Where the solve fails the energy is infinite, so that the proposal is rejected.
    """

    def evaluate(self, positions: _Array) -> tuple[float, _Array]:
        tblite = require("tblite.interface", "xtb", f"--potential {self.name.lower()}")
        from tblite.exceptions import TBLiteRuntimeError

        if not np.isfinite(positions).all():
            return math.inf, np.zeros_like(positions)
        try:
            calculator = tblite.Calculator(
                self.name, np.array(self.numbers), positions / _BOHR_NM, self.charge, self.spin
            )
            calculator.set("verbosity", 0)
            result = calculator.singlepoint()
        except TBLiteRuntimeError:
            return math.inf, np.zeros_like(positions)
        energy = float(result.get("energy")) * _HARTREE_KJ_PER_MOL
        return energy, -result.get("gradient") * _HARTREE_KJ_PER_MOL / _BOHR_NM


class Learned(Potential):
    """A model of OpenMM-ML. It lives in a Context of its own, which keeps its weights out of run folders."""

    def evaluate(self, positions: _Array) -> tuple[float, _Array]:
        self._context.setPositions(positions)
        with warnings.catch_warnings(
            action="ignore", category=UserWarning
        ):  # PyTorch's hints to programmers.
            state = self._context.getState(energy=True, forces=True)
        forces = state.getForces(asNumpy=True).value_in_unit(unit.kilojoule_per_mole / unit.nanometer)
        return state.getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole), forces

    @cached_property
    def _context(self) -> openmm.Context:
        topology = app.Topology()
        residue = topology.addResidue("MOL", topology.addChain())
        for element in map(app.Element.getByAtomicNumber, self.numbers):
            topology.addAtom(element.symbol, element, residue)
        with warnings.catch_warnings(action="ignore"):  # Of the libraries' optional parts and old interfaces.
            system = self._create_system(topology)
        return openmm.Context(
            system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference")
        )

    def _create_system(self, topology: app.Topology) -> openmm.System:
        purpose = f"--potential {self.name}, which is not {' or '.join(_TIGHT_BINDING_METHODS)},"
        openmmml = require("openmmml", "ml", purpose)
        if self.name in ("ani1ccx", "ani2x"):
            # OpenMM-ML 1.8 leaves these models' forces per ångström. By way of ASE they are right.
            require("ase", "ml", purpose)
            models = require("torchani", "ml", purpose).models
            network = models.ANI1ccx() if self.name == "ani1ccx" else models.ANI2x()
            return openmmml.MLPotential("ase").createSystem(topology, calculator=network.double().ase())
        try:
            potential = openmmml.MLPotential(self.name)
        except KeyError:
            raise ValueError(
                f"unknown --potential {self.name}: give {', '.join(_TIGHT_BINDING_METHODS)}, "
                "or a model of OpenMM-ML, such as ani1ccx, aimnet2 or mace-off23-small"
            ) from None
        return potential.createSystem(topology, charge=self.charge, multiplicity=self.spin + 1)


def create_system(
    name: str, topology: app.Topology, positions: _Array, charge: int, spin: int
) -> tuple[openmm.System, str]:
    """The System of a molecule with `spin` unpaired electrons, and its description."""
    numbers = tuple(atom.element.atomic_number for atom in topology.atoms())
    method = _TIGHT_BINDING_METHODS.get(name.lower())
    potential = (TightBinding if method else Learned)(method or name.lower(), numbers, charge, spin)
    try:
        check_forces(potential, positions)
        if isinstance(potential, Learned):
            _check_electrons_matter(potential, positions)
    except openmm.OpenMMException as error:
        elements = ", ".join(sorted({atom.element.symbol for atom in topology.atoms()}))
        raise ValueError(f"--potential {name} fails on this molecule of {elements}: {error}") from error
    system = openmm.System()
    for atom in topology.atoms():
        system.addParticle(atom.element.mass)
    system.addForce(openmm.PythonForce(potential))
    return system, f"{potential.name}, charge {charge}, {spin} unpaired electron{'' if spin == 1 else 's'}"


def check_forces(potential: Potential, positions: _Array) -> None:
    """Compare |F| with the central difference (V(q − h e) − V(q + h e)) / 2h along e = F/|F|.

    The atoms are displaced first, since at a minimum there is no force to compare.
    """
    point = positions + np.random.default_rng(0).normal(0, _DISPLACEMENT_NM, positions.shape)
    energy, forces = potential.evaluate(point)
    size = float(np.linalg.norm(forces))
    if not math.isfinite(energy + size) or not size:
        raise ValueError(
            f"--potential {potential.name.lower()} gives no finite energy and force for this molecule: "
            "check its elements and geometry, --charge and --spin"
        )
    for step in _DIFFERENCE_STEPS_NM:
        shift = step * forces / size
        slope = (potential.evaluate(point - shift)[0] - potential.evaluate(point + shift)[0]) / (2 * step)
        if abs(size - slope) <= _FORCE_TOLERANCE * size:
            return
    raise ValueError(
        f"the forces of --potential {potential.name.lower()} are not the gradient of its energy: they "
        f"are {size:.4g} kJ/mol/nm where a finite difference gives {slope:.4g}. Use another potential"
    )


def _check_electrons_matter(potential: Learned, positions: _Array) -> None:
    """OpenMM-ML's models pass over a charge or spin that they do not know, so see if the energy responds."""
    name, numbers = potential.name, potential.numbers
    for option, value, without in (
        ("--charge", potential.charge, Learned(name, numbers, 0, potential.spin)),
        ("--spin", potential.spin, Learned(name, numbers, potential.charge, 0)),
    ):
        if value and abs(without.evaluate(positions)[0] - potential.evaluate(positions)[0]) < 1e-3:
            raise ValueError(
                f"--potential {name} takes no account of {option}, which is {value} for this molecule: "
                "use one that does, such as gfn2-xtb"
            )
