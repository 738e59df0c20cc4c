"""Adding z-particles to a System without changing its physics, or refusing to."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import openmm

from ..core.coordinate import Coordinate
from .layout import Z_MASS, clusters

USE_DIRECT = "Use the direct solver, which takes the System itself"

_BLIND = re.compile(
    r"(Harmonic(Bond|Angle)|(Periodic|RB|CMAP)Torsion"
    r"|Custom(Bond|Angle|Torsion|CompoundBond|CentroidBond|External|Hbond|Volume))Force"
    r"|CMMotionRemover|MonteCarlo(Anisotropic|Membrane|Flexible)?Barostat"
)
"""Forces that act only on the particles they list, or on whole molecules."""


def pad(system: openmm.System, hosts: Sequence[int]) -> None:
    """Append one inert particle for each host atom, on which it may sit."""
    num_atoms = system.getNumParticles()
    together = defaultdict(list)
    for host in hosts:
        together[host].append(system.addParticle(Z_MASS))
    # Coincident particles give NaN whatever their parameters, unless the pair is excluded.
    pairs = [pair for host, guests in together.items() for pair in itertools.combinations([host, *guests], 2)]
    for force in pairwise_forces(system.getForces()):
        if force.getNumParticles() != num_atoms:
            raise ValueError(
                f"{type(force).__name__} has {force.getNumParticles()} particles, and the System {num_atoms}"
            )
        if isinstance(force, openmm.NonbondedForce):
            for _ in hosts:
                force.addParticle(0, 0, 0)
            for pair in pairs:
                force.addException(*pair, 0, 1, 0)
        elif hosts:
            if force.getNumInteractionGroups() == 0:
                force.addInteractionGroup(range(num_atoms), range(num_atoms))
            for host in hosts:
                force.addParticle(force.getParticleParameters(host))
            for pair in pairs:
                force.addExclusion(*pair)


def pairwise_forces(forces: Sequence[Any]) -> list[Any]:
    """The forces that need an entry for each z-particle. Raise an error for one that would feel them."""
    found = []
    for force in forces:
        name = type(force).__name__
        if isinstance(force, openmm.NonbondedForce) and force.getNonbondedMethod() == force.LJPME:
            raise ValueError(f"z-particles cannot be added to a {name} with LJPME. {USE_DIRECT}")
        if isinstance(force, openmm.NonbondedForce | openmm.CustomNonbondedForce):
            found.append(force)
        elif isinstance(force, openmm.CustomCVForce):
            found += pairwise_forces(
                [force.getCollectiveVariable(i) for i in range(force.getNumCollectiveVariables())]
            )
        elif not _BLIND.fullmatch(name):
            raise ValueError(f"z-particles cannot be added to a System with {name}. {USE_DIRECT}")
    return found


def outline(system: openmm.System) -> tuple[int, int, int]:
    """Counts of the things that cannot be added to a System once it is padded."""
    return system.getNumParticles(), system.getNumConstraints(), len(pairwise_forces(system.getForces()))


def rigid_bodies(constraints: Sequence[Coordinate], penalized: Sequence[Coordinate]) -> list[Coordinate]:
    """The System's constraints as rigid bonds, if they only make rigid pairs and triangles, as in water.

    A rigid bond is in the Fixman determinant and a constraint is not. The two agree only where the
    determinant is a constant: for a body that cannot bend, and whose masses do not change as it turns.
    """
    together = [*constraints, *penalized]
    for cluster in clusters(together):
        bonds = [together[index] for index in cluster if index < len(constraints)]
        atoms = sorted({atom for index in cluster for atom in together[index].atoms})
        if bonds and not (
            len(bonds) == math.comb(len(atoms), 2) <= 3
            and _is_isotropic([together[index] for index in cluster[len(bonds) :]], atoms)
        ):
            raise ValueError(
                f"the z-particle solver cannot keep the System's constraint on {bonds[0]}: it takes only "
                "rigid molecules of two or three atoms, with no penalty but linear coordinates that are "
                "alike on all three axes. Penalize the bond in place of constraining it. "
                f"Or: {USE_DIRECT[0].lower()}{USE_DIRECT[1:]}"
            )
    return list(constraints)


def _is_isotropic(coordinates: Sequence[Coordinate], atoms: list[int]) -> bool:
    """Whether the coordinates add a constant mass matrix that is the same in every direction."""
    if any(c.coefficients is None or c.rigid for c in coordinates):
        return False
    gradients = np.zeros((len(coordinates), len(atoms), 3))
    for gradient, c in zip(gradients, coordinates, strict=True):
        gradient[[atoms.index(atom) for atom in c.atoms]] = math.sqrt(c.mass) * np.array(c.coefficients)
    mass = np.einsum("cia,cjb->ijab", gradients, gradients)
    return bool(np.abs(mass - mass[:, :, :1, :1] * np.eye(3)).max() <= 1e-12 * np.abs(mass).max())
