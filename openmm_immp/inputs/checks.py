"""Faults of a built System that an option caused, and that OpenMM would report late or not at all."""

import math

from openmm import unit

from .model import in_nanometers
from .options import Loaded, Source


def check_loaded(loaded: Loaded, source: Source) -> None:
    _check_cutoff(loaded, source)
    if source.hydrogen_mass is not None:
        _check_masses(loaded)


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
