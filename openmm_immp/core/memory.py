"""A chain's memory. All of it is allocated here, once."""

import math
from collections.abc import Sequence

import numpy as np

from .coordinate import Coordinate
from .kernels import anderson
from .kernels.layout import HEAVY, NONE, RIGID, SOFT, Layout, arrange
from .kernels.mass_matrix import Geometry, MassMatrix
from .kernels.point import Point, Scratch
from .kernels.records import Floats, Packed, zeros
from .kernels.simd import LANES
from .problem import Problem
from .rigid_molecules import RigidMolecules


class LaidOutTerms:
    """A layout, with what Python needs to know of each of its terms."""

    def __init__(
        self,
        problem: Problem,
        atoms: Sequence[int],
        indices: Sequence[int],
        triangle_atoms: Sequence[int] = (),
    ) -> None:
        chosen = [problem.coordinates[index] for index in indices]
        self.layout: Layout
        self.layout, places = arrange(problem.masses, atoms, chosen, triangle_atoms)
        first_lanes = np.repeat(places[::LANES], LANES)
        self.has_weight = places != NONE
        self.source = np.array(indices, dtype=int)[np.where(self.has_weight, places, first_lanes)]
        """For each term, its index in the problem."""
        self.coordinates = [problem.coordinates[index] for index in self.source]
        self.role = np.repeat(self.layout.terms.role, LANES)
        self.masses = np.array([0.0 if c.rigid else c.mass for c in self.coordinates]) * self.has_weight
        self.layout.terms.periodic[:] = np.isin(self.source, problem.periodic)
        given = np.reshape([_given_pose(c) for c in self.coordinates], (-1, LANES, 2))
        self.given = given.transpose(0, 2, 1)
        """The poses at which terms are to be held, or NaN."""
        self.has_rigid = bool((self.role == RIGID).any())
        self.holds_what_it_finds = any(c.rigid and c.value is None for c in self.coordinates)

    def new_geometry(self, positions: Floats, box: Floats) -> Geometry:
        batches = self.layout.terms.batches
        jacobian = zeros(batches * LANES, 4, LANES)
        for row, coordinate in zip(jacobian, self.coordinates, strict=True):
            if coordinate.coefficients is not None:
                row[: len(coordinate.atoms), :3] = coordinate.coefficients
        q, links, pose = zeros(self.layout.slots, LANES), zeros(batches, 9, LANES), zeros(batches, 2, LANES)
        return Geometry(positions, box, q, links, pose, jacobian)

    def new_matrix(self, geometry: Geometry, weight: Floats) -> Packed[MassMatrix]:
        factor, floors = zeros(len(self.layout.pattern.rows), 3, LANES), zeros(self.layout.slots, LANES)
        return Packed(MassMatrix(self.layout, geometry, weight, factor, floors))

    def log_det_offset(self, scale: float) -> float:
        """The constant that turns ln |det K| into ln det(M⁻¹ M_nu), which vanishes with the penalty."""
        masses = self.layout.mass[: self.layout.pattern.nodes, 0]
        heavy = self.masses[(self.role == HEAVY) & self.has_weight]
        return float(np.log(scale * heavy).sum() - 3 * np.log(masses[masses > 0]).sum())


class PhasePoint:
    """Positions, momenta and forces, with the mass matrices that `point.Point` describes."""

    def __init__(self, memory: "Memory") -> None:
        main, atoms, levels = memory.main, memory.num_atoms, memory.kick_times.shape[1]
        self.positions, self.forces = zeros(atoms, 3), zeros(levels, atoms, 3)
        self.p = zeros(main.layout.slots, LANES)
        self.level_forces = list(self.forces[:-1])
        self.geometry = main.new_geometry(self.positions, memory.box)
        self.thermal = self.dynamic = main.new_matrix(self.geometry, memory.thermal_weight)
        if memory.matching.any():
            self.dynamic = main.new_matrix(self.geometry, memory.dynamic_weight)
        bare = midpoint = None
        if memory.bare.coordinates:
            geometry = memory.bare.new_geometry(self.positions, memory.box)
            bare = memory.bare.new_matrix(geometry, memory.bare.masses)
        if memory.has_midpoint:
            midpoint = main.new_matrix(self.geometry, zeros(len(main.coordinates)))
        self._matrices = self.thermal, self.dynamic, bare, midpoint
        addresses = [0 if matrix is None else matrix.address for matrix in self._matrices]
        rest = self.p, atoms, levels, self.forces, memory.kick_times, memory.triangles, memory.scratch
        self._packed = Packed(Point._make([*addresses, *rest]))
        self.address = self._packed.address


class Memory:
    """All that the points of a chain share."""

    def __init__(self, problem: Problem) -> None:
        self.num_atoms, self.has_midpoint = len(problem.masses), problem.midpoint_thermostat
        self.rigid_molecules = rigid = RigidMolecules(problem)
        moving = sorted(set(np.flatnonzero(problem.masses).tolist()) - set(rigid.atoms.ravel().tolist()))
        general = [index for index in range(len(problem.coordinates)) if index not in rigid.coordinates]
        self.main = main = LaidOutTerms(problem, moving, general, rigid.atoms.ravel().tolist())
        bare = [index for index in general if not problem.corrected[index]]
        bare_atoms = {atom for index in bare for atom in problem.coordinates[index].atoms}
        self.bare = LaidOutTerms(problem, sorted(bare_atoms.intersection(moving)), bare)

        layout, terms = main.layout, len(main.coordinates)
        self.moving_slots = np.flatnonzero(layout.mass[:, 0])
        self.moving_atoms = layout.atom[self.moving_slots].astype(int)
        self.box = zeros(3, 3)
        self.thermal_weight, self.dynamic_weight = zeros(terms), zeros(terms)
        padded = np.concatenate(
            [problem.matching, np.zeros(len(problem.coordinates) - len(problem.matching))]
        )
        self.matching = padded[main.source] * main.has_weight * (main.role == SOFT)
        self.kick_times = problem.schedule.kick_times()
        self.triangles = rigid.allocate(layout.pattern.nodes)
        widest = int(np.diff(layout.node_starts).max(initial=0))
        slots, blocks = max(layout.slots, self.bare.layout.slots), len(layout.pattern.rows)
        with_forces = problem.fixman == "forces"
        self.scratch = Scratch(
            v=zeros(slots, LANES),
            v_back=zeros(slots, LANES),
            multipliers=zeros(slots, LANES),
            residual=zeros(slots, LANES),
            history=zeros(anderson.VECTORS * widest, LANES),
            inverse=zeros(max(blocks, len(self.bare.layout.pattern.rows)) * with_forces, 3, LANES),
            directions=zeros(max(terms, len(self.bare.coordinates)) * with_forces, 4, LANES),
            noise=zeros(terms + 3 * slots + 40),
            counter=np.zeros(1, dtype=np.uint64),
            dependent=np.zeros(1, dtype=np.int32),
            start_momenta=zeros(layout.slots, LANES),
            velocities=zeros(self.num_atoms, 3),
        )


def _given_pose(coordinate: Coordinate) -> tuple[float, float]:
    if coordinate.value is None:
        return math.nan, math.nan
    if coordinate.kind in ("angle", "torsion"):
        return math.cos(coordinate.value), math.sin(coordinate.value)
    return coordinate.value, 0.0
