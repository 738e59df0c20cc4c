"""Faults of a built System that the input caused, and that OpenMM would report late or not at all."""

import math
import warnings

import numpy as np
import openmm
from openmm import app, unit

from ..inspection.probes import rows_of
from .bonding import lengths_of
from .model import in_nanometers
from .options import Loaded, Source

_STIFF_BOND = 5e4
"""In kJ/mol/nm². Restraints and coarse-grained bonds are softer, and may start far from rest."""
_TORN_NM = 0.07
"""A bond this much too long reaches to a second neighbour."""
_TORN_SHARE = 0.01
_HEAVIEST_HYDROGEN = 5.5


def check_loaded(loaded: Loaded, source: Source) -> None:
    _check_cutoff(loaded, source)
    if source.hydrogen_mass is not None:
        _check_masses(loaded)
    if source.coordinates is not None and source.forcefield is None:
        _check_sites(loaded, source)
    if source.coordinates is not None or source.system is not None:
        _check_order(loaded, source)


def _check_sites(loaded: Loaded, source: Source) -> None:
    """OpenMM places AMBER's extra points only in water. Any other would stay fixed in space."""
    system = loaded.system
    for atom in loaded.topology.atoms():
        if not system.getParticleMass(atom.index) / unit.dalton and not system.isVirtualSite(atom.index):
            raise ValueError(
                f"{_named(atom)} in {source.file} has no mass, and OpenMM has no rule to place it: "
                "make it a virtual site in Python, and give the System with --system"
            )


def _check_order(loaded: Loaded, source: Source) -> None:
    """A System and AMBER's coordinates name no atoms, so only the masses and bonds can show another order."""
    system, atoms = loaded.system, list(loaded.topology.atoms())
    model, placed = source.system or source.file, source.coordinates or source.file
    advice = f"{placed} does not hold the atoms of {model} in the same order"
    if source.system is not None:
        masses = [system.getParticleMass(atom.index) / unit.dalton for atom in atoms]
        odd = [
            atom
            for atom, mass in zip(atoms, masses, strict=True)
            if atom.element and mass and (atom.element is app.element.hydrogen) != (mass < _HEAVIEST_HYDROGEN)
        ]
        if len({atom.element is app.element.hydrogen for atom in odd}) == 2:
            raise ValueError(f"{advice}: {_named(odd[0])} would have a mass of {masses[odd[0].index]:.3g} Da")
    forces = [force for force in system.getForces() if isinstance(force, openmm.HarmonicBondForce)]
    rows = [row[:3] for force in forces for row in rows_of(force, "Bond") if row[3] > _STIFF_BOND]
    rows += [
        [i, j, rest / unit.nanometer]
        for i, j, rest in map(system.getConstraintParameters, range(system.getNumConstraints()))
    ]
    bonds = np.array(rows, float).reshape(-1, 3)
    pairs = bonds[:, :2].astype(int)
    box = system.getDefaultPeriodicBoxVectors() if system.usesPeriodicBoundaryConditions() else None
    excess = lengths_of(in_nanometers(loaded.positions), pairs, box) - bonds[:, 2]
    if torn := int((excess > _TORN_NM).sum()):
        worst = excess.argmax()
        bond = (
            f"the bond from {' to '.join(_named(atoms[atom]) for atom in pairs[worst])} is "
            f"{excess[worst] + bonds[worst, 2]:.2f} nm long, and rests at {bonds[worst, 2]:.2f} nm"
        )
        if torn > max(1, _TORN_SHARE * len(bonds)):
            raise ValueError(f"{advice}, or its molecules are split: {torn:,} bonds are torn, and {bond}")
        warnings.warn(f"in {placed}, {bond}: check the order of its atoms", stacklevel=1)


def _named(atom: app.topology.Atom) -> str:
    return f"atom {atom.index + 1} ({atom.name} of {atom.residue.name} {atom.residue.id})"


def _check_cutoff(loaded: Loaded, source: Source) -> None:
    width = min(in_nanometers(edge)[i] for i, edge in enumerate(loaded.system.getDefaultPeriodicBoxVectors()))
    for force in loaded.system.getForces():
        if hasattr(force, "getCutoffDistance") and force.usesPeriodicBoundaryConditions():
            cutoff = force.getCutoffDistance().value_in_unit(unit.nanometer)
            if cutoff > width / 2:
                longest = math.floor(100 * width / 2) / 100
                cure = "shorten it in the System" if source.system else f"give --cutoff {longest:g}nm or less"
                raise ValueError(
                    f"the cutoff of {cutoff:g} nm is more than half the box, which is {width:.3g} nm wide: "
                    f"{cure}, or use a larger box"
                )


def _check_masses(loaded: Loaded) -> None:
    """Hydrogens take their extra mass from the atom that they are bonded to."""
    for atom in loaded.topology.atoms():
        mass = loaded.system.getParticleMass(atom.index).value_in_unit(unit.dalton)
        if mass <= 0 and atom.element is not None and not loaded.system.isVirtualSite(atom.index):
            raise ValueError(
                f"--hydrogen-mass leaves atom {atom.name} of {atom.residue.name} {atom.residue.id} "
                f"without mass ({mass:.3g} Da): give a smaller one, such as 3Da"
            )
