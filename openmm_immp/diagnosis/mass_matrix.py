"""The penalized mass matrix M_nu = M + JᵀWJ (Plecháč and Rousset, section 3.1), apart from either solver."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import openmm
from scipy import sparse
from scipy.sparse.linalg import splu

from ..core.coordinate import Coordinate
from ..inspection.probes import reference_context
from ..units import plain
from .snapshot import Array, Snapshot

_EXPRESSIONS = {"bond": "distance(p1,p2)", "angle": "angle(p1,p2,p3)", "torsion": "dihedral(p1,p2,p3,p4)"}
_COMPLIANCE = 1e-10
"""The inverse mass of a rigid coordinate. It is not zero, so that constraints may be redundant."""


class PenalizedMass:
    """The mass of the dynamics at the snapshot's positions. Vectors have one row for each particle."""

    def __init__(self, snapshot: Snapshot) -> None:
        record = snapshot.record
        coordinates = [*snapshot.coordinates, *record.constraints]
        periodic = [record.periodic and c.kind != "custom" for c in snapshot.coordinates]
        periodic += [False] * len(record.constraints)
        weights = np.array([coordinate.mass for coordinate in coordinates])
        weights[: len(snapshot.matching)] += np.array(snapshot.matching) * snapshot.step**2
        rigid = np.isinf(weights)

        masses = np.repeat(record.masses, 3)
        masses[3 * snapshot.num_atoms :] = 0
        self._moving = masses > 0
        self._masses = masses[self._moving]
        jacobian = _jacobian(coordinates, periodic, snapshot)[:, self._moving]
        self._penalized = sparse.diags_array(np.sqrt(weights[~rigid])) @ jacobian[~rigid]
        self._matrix = sparse.diags_array(self._masses) + self._penalized.T @ self._penalized
        self.freedom: int = len(self._masses) - int(rigid.sum())
        bordered = self._matrix
        if rigid.any():
            compliance = -_COMPLIANCE * sparse.eye_array(rigid.sum())
            bordered = sparse.block_array([[self._matrix, jacobian[rigid].T], [jacobian[rigid], compliance]])
        self._factors = splu(sparse.csc_array(bordered))

    def solve(self, momenta: Array) -> Array:
        """The velocities M_nu⁻¹ p, less what the constraints and rigid coordinates forbid."""
        return self._solve(momenta.ravel()[self._moving])

    def dot(self, first: Array, second: Array) -> float:
        return float(first.ravel()[self._moving] @ (self._matrix @ second.ravel()[self._moving]))

    def draw(self, generator: np.random.Generator) -> Array:
        """Velocities from the penalized Maxwell law at kT = 1."""
        momenta = np.sqrt(self._masses) * generator.standard_normal(len(self._masses))
        return self._solve(momenta + self._penalized.T @ generator.standard_normal(self._penalized.shape[0]))

    def _solve(self, momenta: Array) -> Array:
        padded = np.zeros(self._factors.shape[0])
        padded[: len(momenta)] = momenta
        velocities = np.zeros(len(self._moving))
        velocities[self._moving] = self._factors.solve(padded)[: len(momenta)]
        return velocities.reshape(-1, 3)


def _jacobian(
    coordinates: Sequence[Coordinate], periodic: Sequence[bool], snapshot: Snapshot
) -> sparse.csr_array:
    """OpenMM differentiates each curved coordinate, as the energy of a copy of its atoms."""
    shape = (len(coordinates), snapshot.positions.size)
    if not coordinates:
        return sparse.csr_array(shape)
    atoms = np.concatenate([coordinate.atoms for coordinate in coordinates])
    sizes = [len(coordinate.atoms) for coordinate in coordinates]
    gradients = np.zeros((len(atoms), 3))
    system = openmm.System()
    system.setDefaultPeriodicBoxVectors(*snapshot.box)
    bonds = defaultdict(list)
    for coordinate, wraps in zip(coordinates, periodic, strict=True):
        copies = [system.addParticle(1.0) for _ in coordinate.atoms]
        if coordinate.coefficients is None:
            bonds[coordinate.expression or _EXPRESSIONS[coordinate.kind], len(copies), wraps].append(copies)
        else:
            gradients[copies] = coordinate.coefficients
    for (expression, size, wraps), members in bonds.items():
        force = openmm.CustomCompoundBondForce(size, expression)
        force.setUsesPeriodicBoundaryConditions(wraps)
        for copies in members:
            force.addBond(copies)
        system.addForce(force)
    context = reference_context(system)
    context.setPositions(snapshot.positions[atoms])
    gradients -= np.nan_to_num(
        plain(context.getState(forces=True).getForces(asNumpy=True)), posinf=0, neginf=0
    )
    rows = np.repeat(np.arange(len(coordinates)), 3 * np.array(sizes))
    columns = (3 * atoms[:, None] + np.arange(3)).ravel()
    return sparse.csr_array((gradients.ravel(), (rows, columns)), shape=shape)
