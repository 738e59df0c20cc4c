"""Starting positions for alkanes: zigzags, pushed apart where they would overlap."""

import math
from functools import cache
from typing import Any

import numpy as np
import openmm
from openmm import unit
from scipy.spatial.transform import Rotation

from .forces import bare_system, bond_force, harmonic_angle_force, torsion_force
from .parameters import BOND_LENGTH, find_model
from .skeleton import CarbonSkeleton

_CONTACT = 0.42
"""Atoms more than three bonds apart repel each other within this distance, in nm."""
_OVERLAP = 0.2
"""They are never left closer than this."""
_PUSH_ITERATIONS = 200


def createAlkanePositions(
    topology: Any, model: str = "trappe", *, periodicBoxVectors: Any = None
) -> unit.Quantity:
    """Make positions with the model's bond lengths and angles, and with no atoms overlapping.

    A lone linear chain is all trans. Branches and the molecules of a box are bent out of each other's
    way. The result is the same every time, and is a starting point, not a sample of equilibrium.
    """
    skeleton = CarbonSkeleton(topology, find_model(model), periodicBoxVectors)
    positions = np.zeros((len(skeleton), 3))
    for molecule in skeleton.molecules:
        _lay_out(skeleton, molecule, positions)
    if not skeleton.is_lone_chain:
        random = np.random.default_rng(0)
        if skeleton.box is not None:
            _scatter(skeleton.molecules, skeleton.box, positions, random)
        # The noise breaks symmetries in which a clash gives no sideways force.
        positions = _push_apart(skeleton, positions + random.normal(0, 0.02, positions.shape))
    return unit.Quantity(positions, unit.nanometer)


def _lay_out(skeleton: CarbonSkeleton, molecule: list[int], positions: np.ndarray) -> None:
    """Grow a molecule from one end, with its longest path trans, and centre it."""
    parents = skeleton.walk(molecule[-1])  # A breadth-first walk ends at one end of a longest path.
    height = dict.fromkeys([-1, *parents], 0)
    for atom, parent in reversed(parents.items()):
        height[parent] = max(height[parent], height[atom] + 1)

    frames = {molecule[-1]: np.eye(3)}  # The first axis of an atom's frame is the bond that leads to it.
    for atom, parent in parents.items():
        children = sorted((a for a in skeleton.neighbours[atom] if a != parent), key=lambda a: -height[a])
        for rank, child in enumerate(children):
            frames[child] = (
                frames[atom] if parent < 0 else frames[atom] @ _turn(skeleton.rest_angle(atom), rank)
            )
            positions[child] = positions[atom] + BOND_LENGTH * frames[child][:, 0]
    positions[molecule] -= positions[molecule].mean(axis=0)


@cache
def _turn(angle: float, rank: int) -> np.ndarray:
    """From a bond's frame to the next bond's: trans for rank 0, and to either side for 1 and 2."""
    spread = math.acos(math.cos(angle) / (1 + math.cos(angle)))  # puts `angle` between the siblings too
    return Rotation.from_euler("XZ", [math.pi + (0, spread, -spread)[rank], math.pi - angle]).as_matrix()


def _scatter(
    molecules: list[list[int]], box: np.ndarray, positions: np.ndarray, random: np.random.Generator
) -> None:
    """Turn the molecules at random, and move them to the sites of a grid."""
    cells = math.ceil(len(molecules) ** (1 / 3) - 1e-9)
    for molecule, site in zip(molecules, random.permutation(cells**3), strict=False):
        centre = (np.array(np.unravel_index(site, (cells,) * 3)) + 0.5) / cells @ box
        positions[molecule] = Rotation.from_quat(random.normal(size=4)).apply(positions[molecule]) + centre


def _push_apart(skeleton: CarbonSkeleton, positions: np.ndarray) -> np.ndarray:
    """Minimize a soft repulsion, then let bonds and angles alone spring back to their values."""
    system = bare_system(skeleton)
    shape = [bond_force(skeleton, 1e6), harmonic_angle_force(skeleton, 1e4)]
    for group, forces in enumerate([shape, [torsion_force(skeleton)], [_repulsion(skeleton)]]):
        for force in forces:
            force.setForceGroup(group)
            system.addForce(force)
    integrator = openmm.VerletIntegrator(0.001)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(positions)
    openmm.LocalEnergyMinimizer.minimize(context, 5.0, _PUSH_ITERATIONS)
    integrator.setIntegrationForceGroups({0})
    openmm.LocalEnergyMinimizer.minimize(context, 1e-5)

    context.setParameter("contact", _OVERLAP)
    state = context.getState(getPositions=True, getEnergy=True, groups={2})
    if state.getPotentialEnergy().value_in_unit(unit.kilojoule_per_mole) > 0:
        raise ValueError("the atoms cannot be placed without overlaps: lower the density or the branching")
    return state.getPositions(asNumpy=True).value_in_unit(unit.nanometer)


def _repulsion(skeleton: CarbonSkeleton) -> openmm.CustomNonbondedForce:
    force = openmm.CustomNonbondedForce("2000*max(0, contact-r)^2")
    force.addGlobalParameter("contact", _CONTACT)
    force.setNonbondedMethod(force.CutoffNonPeriodic if skeleton.box is None else force.CutoffPeriodic)
    force.setCutoffDistance(_CONTACT)
    for _ in range(len(skeleton)):
        force.addParticle()
    force.createExclusionsFromBonds(skeleton.bonds, 3)
    return force
