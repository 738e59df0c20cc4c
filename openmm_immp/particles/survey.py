"""The coordinates at the starting positions: their values and gradients, and whether they can be used."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import openmm
from scipy import sparse
from scipy.sparse.linalg import splu

from ..core.coordinate import Coordinate
from ..program.faults import MESSAGES, Fault
from .conformations import nearest_image
from .expressions import Form, parameters_of

_STRAIGHT = 1e-6
"""An angle is straight if its sine is below this."""
_DEPENDENT = 1e-10
"""A rigid coordinate is dependent if its squared sine to the span of the others is below this."""
_SHIFT = np.array([0.31, -0.47, 0.59])
"""An arbitrary translation in nm, which no expression is likely to ignore by accident."""
_TRAVEL = 10.0
"""How far from the origin, in nm, atoms are expected when a coordinate depends on where they are."""
_REACH = 0.3
"""How far, in nm, an atom moves in a step at the most."""


@dataclass(frozen=True)
class Measurement:
    """One coordinate at the starting positions."""

    value: float
    gram: float
    """Its diagonal entry of G = J M⁻¹ Jᵀ."""
    invariant: bool
    """Whether it is unchanged when all its atoms are shifted together."""
    rounding: float
    """The rounding error of its value, in units of the machine epsilon."""


def survey(
    coordinates: Sequence[Coordinate],
    positions: np.ndarray,
    masses: np.ndarray,
    boxes: Sequence[np.ndarray | None],
) -> list[Measurement]:
    """Measure every coordinate. Raise an error naming one that is malformed, singular or dependent.

    A coordinate that has a box is measured between the nearest images of its atoms.
    """
    if not coordinates:
        return []
    for coordinate in {Form.of(c): c for c in coordinates if c.kind == "custom"}.values():
        _check_expression(coordinate)
    points = [joined(positions[list(c.atoms)], box) for c, box in zip(coordinates, boxes, strict=True)]
    probe = _Probe(coordinates)
    values, gradients = probe.evaluate(points)
    shifted, _ = probe.evaluate([own + _SHIFT for own in points])
    mobility = _root_mobility(masses)

    measurements, rigid = [], []
    for coordinate, own, value, gradient, moved in zip(
        coordinates, points, values, gradients, shifted, strict=True
    ):
        row = gradient * mobility[list(coordinate.atoms), None]
        if not np.isfinite(value + row.sum()) or _is_singular(coordinate, own, row):
            raise ValueError(_singularity(coordinate))
        invariant = coordinate.kind not in ("linear", "custom") or bool(
            abs(moved - value) <= 1e-12 * (abs(value) + np.abs(gradient * own).sum())
        )
        given = positions[list(coordinate.atoms)]
        extent = np.abs(given - given[0]).max() if invariant else np.abs(given).max() + _TRAVEL
        rounding = max(abs(value), Form.of(coordinate).period or 0) + np.linalg.norm(gradient) * extent
        if coordinate.kind == "linear" and not coordinate.rigid:  # Only its rate is ever evaluated.
            rounding = np.linalg.norm(gradient) * _REACH
        measurements.append(Measurement(float(value), float((row**2).sum()), invariant, float(rounding)))
        if coordinate.rigid:
            rigid.append((coordinate, row / np.linalg.norm(row)))
    _check_independence(rigid, len(masses))
    return measurements


def joined(points: np.ndarray, box: np.ndarray | None) -> np.ndarray:
    """A chain of points, each shifted by box vectors to where it is nearest to the one before."""
    if box is None:
        return points
    links = np.diff(points, axis=0, prepend=points[:1])
    return points + np.cumsum(nearest_image(links, box) - links, axis=0)


def jacobians(
    coordinates: Sequence[Coordinate], conformations: np.ndarray, masses: np.ndarray
) -> sparse.csr_array:
    """J M^(−1/2) at each conformation, as the blocks of one matrix. What is not finite counts as 0."""
    probe = _Probe(coordinates)
    atoms = np.concatenate([coordinate.atoms for coordinate in coordinates])
    gradients = np.array([probe.gradients(positions[atoms]) for positions in conformations])
    entries = np.where(np.abs(gradients) < 1e30, gradients, 0) * _root_mobility(masses)[atoms, None]
    blocks = np.arange(len(conformations))[:, None, None]
    owners = np.repeat(np.arange(len(coordinates)), [len(coordinate.atoms) for coordinate in coordinates])
    rows, columns = np.broadcast_arrays(
        blocks * len(coordinates) + owners[:, None],
        3 * (blocks * len(masses) + atoms[:, None]) + np.arange(3),
    )
    return sparse.csr_array((entries.ravel(), (rows.ravel(), columns.ravel())))


def _root_mobility(masses: np.ndarray) -> np.ndarray:
    return np.sqrt(np.divide(1, masses, out=np.zeros_like(masses), where=masses > 0))


class _Probe:
    """Has OpenMM evaluate each coordinate on particles of its own, so that the gradients do not mix."""

    def __init__(self, coordinates: Sequence[Coordinate]) -> None:
        # Each coordinate's particles are followed by one at x = 1, on which the force is the value.
        self._ends = np.cumsum([len(coordinate.atoms) + 1 for coordinate in coordinates])
        members = defaultdict(list)
        for coordinate, end in zip(coordinates, self._ends.tolist(), strict=True):
            members[Form.of(coordinate)].append((coordinate, end))
        forces = []
        for form, group in members.items():
            size = form.num_atoms + 1
            xi = form.define("xi", lambda axis, atom: f"{axis}{atom}")
            force = openmm.CustomCompoundBondForce(size, f"-x{size}*xi; {xi}")
            for name in form.parameters:
                force.addPerBondParameter(name)
            for coordinate, end in group:
                force.addBond(range(end - size, end), parameters_of(coordinate))
            forces.append(force)
        self._context = _context(int(self._ends[-1]), forces)

    def evaluate(self, points: list[np.ndarray]) -> tuple[np.ndarray, list[np.ndarray]]:
        """The values and the gradients, with each coordinate's atoms at the given points."""
        forces = self._forces(np.concatenate(points))
        return forces[self._ends - 1, 0], [block[:-1] for block in np.split(forces, self._ends[:-1])]

    def gradients(self, points: np.ndarray) -> np.ndarray:
        """The gradients alone, with the points of all coordinates in one array."""
        return np.delete(self._forces(points), self._ends - 1, axis=0)

    def _forces(self, points: np.ndarray) -> np.ndarray:
        self._context.setPositions(
            np.insert(points, self._ends - 1 - np.arange(len(self._ends)), 1.0, axis=0)
        )
        forces = self._context.getState(getForces=True).getForces(asNumpy=True)
        return forces.value_in_unit_system(openmm.unit.md_unit_system)


def _context(num_particles: int, forces: list[openmm.Force]) -> openmm.Context:
    system = openmm.System()
    for _ in range(num_particles):
        system.addParticle(1)
    for force in forces:
        system.addForce(force)
    return openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatformByName("Reference"))


def _check_expression(coordinate: Coordinate) -> None:
    size = len(coordinate.atoms)
    force = openmm.CustomCompoundBondForce(size, coordinate.expression)
    force.addBond(range(size), [])
    try:
        _context(size, [force])
    except openmm.OpenMMException as error:
        raise ValueError(f"{coordinate}: OpenMM cannot read {coordinate.expression!r}: {error}") from None


def _is_singular(coordinate: Coordinate, points: np.ndarray, row: np.ndarray) -> bool:
    if coordinate.kind in ("linear", "custom"):
        return coordinate.rigid and not row.any()
    arms = np.diff(points, axis=0)
    lengths = np.linalg.norm(arms, axis=1)
    areas = np.linalg.norm(np.cross(arms[:-1], arms[1:]), axis=1)
    return not lengths.all() or bool((areas < _STRAIGHT * lengths[:-1] * lengths[1:]).any())


def _singularity(coordinate: Coordinate) -> str:
    if coordinate.kind == "custom":
        return f"{coordinate} is not finite at these positions, or has no gradient there"
    return MESSAGES[Fault.SINGULAR].format(coordinate=coordinate)


def _check_independence(rigid: list[tuple[Coordinate, np.ndarray]], num_atoms: int) -> None:
    """Factorize the Gram matrix of the rigid coordinates' unit gradients: a tiny pivot is a dependent one."""
    if not rigid:
        return
    columns = [3 * atom + axis for coordinate, _ in rigid for atom in coordinate.atoms for axis in range(3)]
    starts = np.cumsum([0] + [row.size for _, row in rigid])
    entries = np.concatenate([row.ravel() for _, row in rigid])
    jacobian = sparse.csr_array((entries, columns, starts), shape=(len(rigid), 3 * num_atoms))
    gram = jacobian @ jacobian.T + 1e-14 * sparse.eye_array(len(rigid))
    factor = splu(gram.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    pivots = factor.U.diagonal()[factor.perm_c]
    if pivots.min() < _DEPENDENT:
        raise ValueError(MESSAGES[Fault.DEPENDENT].format(coordinate=rigid[pivots.argmin()][0]))
