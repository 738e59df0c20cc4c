"""The one molecule on which a System's costly forces act."""

from typing import Any

import numpy as np
import openmm
from openmm import app, unit

from ..core.graphs import clique_graph, components, molecules
from ..core.kernels.records import Floats, Ints
from ..units import checked_count, plain

_NUDGE = 0.002  # nm


class CostlyPart:
    """A force group as a function of its molecule, with all else at rest. Atoms are numbered within it."""

    def __init__(self, system: Any, topology: Any, positions: Any, group: int | None, platform: Any) -> None:
        if not isinstance(system, openmm.System):
            raise TypeError(f"system must be an OpenMM System, not {type(system).__name__}")
        size = system.getNumParticles()
        bonds = _bonds_of(topology)
        if topology.getNumAtoms() != size:
            raise ValueError(f"the Topology has {topology.getNumAtoms()} atoms, and the System has {size}")
        self._all = plain_positions(positions, size)
        self.group = None if group is None else checked_count(group, "the force group", 0, 31)
        groups = sorted({force.getForceGroup() for force in system.getForces()})
        if self.group is not None and self.group not in groups:
            raise ValueError(f"the System has no force in group {group}: its groups are {groups}")
        if platform is None or isinstance(platform, str):
            platform = openmm.Platform.getPlatform(platform or "Reference")
        self._context = openmm.Context(system, openmm.VerletIntegrator(0.001), platform)
        self.calls = 0
        self.atoms = self._find_molecule(molecules(size, bonds))
        places = {atom: place for place, atom in enumerate(self.atoms.tolist())}
        elements = [atom.element for atom in topology.atoms()]
        for atom in places:
            if elements[atom] is None or not plain(system.getParticleMass(atom)):
                raise ValueError(
                    f"atom {atom} has no element or no mass. A surrogate takes no virtual or fixed atoms"
                )
        self.numbers = [elements[atom].atomic_number for atom in places]
        self.bonds = np.array([(places[i], places[j]) for i, j in bonds if i in places])
        box = system.getDefaultPeriodicBoxVectors() if system.usesPeriodicBoundaryConditions() else None
        self.positions = whole_molecule(self._all[self.atoms], self.bonds, box)
        self.constraints = [
            (places[i], places[j], length.value_in_unit(unit.nanometer))
            for i, j, length in map(system.getConstraintParameters, range(system.getNumConstraints()))
            if i in places and j in places
        ]

    def _find_molecule(self, candidates: list[list[int]]) -> Ints:
        if self.group is not None and len(candidates) > 1:
            # The atoms are moved a little, since at a minimum none would feel a force.
            _, forces = self._call(self._all + np.random.default_rng(0).normal(0, _NUDGE, self._all.shape))
            candidates = [atoms for atoms in candidates if forces[atoms].any()]
        if len(candidates) != 1:
            which = "the System's forces" if self.group is None else f"the forces of group {self.group}"
            raise ValueError(
                f"a surrogate stands for one molecule, but {which} act on {len(candidates):,}. "
                "Give as `group` a force group that holds only the solute's own energy, and check that the "
                "Topology has its bonds"
            )
        return np.array(candidates[0])

    def evaluate(self, frames: Floats) -> tuple[Floats, Floats]:
        energies, forces = np.empty(len(frames)), np.empty_like(frames)
        for index, frame in enumerate(frames):
            self._all[self.atoms] = frame - frame.mean(axis=0) + self.positions.mean(axis=0)
            energies[index], on_all = self._call(self._all)
            forces[index] = on_all[self.atoms]
        return energies, forces

    def _call(self, positions: Floats) -> tuple[float, Floats]:
        self.calls += 1
        self._context.setPositions(positions)
        state = self._context.getState(
            energy=True, forces=True, groups=-1 if self.group is None else {self.group}
        )
        return plain(state.getPotentialEnergy()), plain(state.getForces(asNumpy=True))


def plain_positions(positions: Any, size: int) -> Floats:
    """A new array in nm."""
    if not unit.is_quantity(positions):
        positions = unit.Quantity(
            [p.value_in_unit(unit.nanometer) if unit.is_quantity(p) else p for p in positions], unit.nanometer
        )
    array = np.array(positions.value_in_unit(unit.nanometer), dtype=float)
    if array.shape != (size, 3):
        raise ValueError(f"the positions must have the shape ({size}, 3), not {array.shape}")
    if not np.isfinite(array).all():
        raise ValueError("the positions are not all finite")
    return array


def whole_molecule(positions: Floats, bonds: Ints, box: Any) -> Floats:
    """Bring each atom to the periodic image that is nearest to a bonded one."""
    if box is None:
        return positions
    edges, positions = plain_positions(box, 3), positions.copy()
    graph = clique_graph(range(len(positions)), bonds.tolist())
    placed = {0}
    for atom in next(components(graph))[1:]:
        anchor = positions[min(graph[atom] & placed)]
        for axis in (2, 1, 0):
            positions[atom] -= edges[axis] * np.rint((positions[atom] - anchor)[axis] / edges[axis, axis])
        placed.add(atom)
    return positions


def check_same_molecule(topology: Any, atoms: Ints, numbers: Ints, bonds: Ints) -> None:
    theirs = {frozenset(bond) for bond in _bonds_of(topology)}
    elements = [atom.element for atom in topology.atoms()]
    problem = "the surrogate was fitted to another molecule"
    if atoms.max() >= len(elements):
        raise ValueError(
            f"{problem}: it has an atom {atoms.max()}, and the Topology has {len(elements)} atoms"
        )
    for atom, number in zip(atoms.tolist(), numbers.tolist(), strict=True):
        if elements[atom] is None or elements[atom].atomic_number != number:
            raise ValueError(
                f"{problem}, in which atom {atom} is {app.Element.getByAtomicNumber(number).name}"
            )
    members, ours = set(atoms.tolist()), set(map(frozenset, atoms[bonds].tolist()))
    for i, j in sorted(map(sorted, ours ^ {bond for bond in theirs if bond & members})):
        raise ValueError(
            f"{problem}, in which atoms {i} and {j} are {'' if {i, j} in ours else 'not '}bonded"
        )


def _bonds_of(topology: Any) -> list[tuple[int, int]]:
    if not isinstance(topology, app.Topology):
        raise TypeError(f"topology must be an OpenMM Topology, not {type(topology).__name__}")
    return [(first.index, second.index) for first, second in topology.bonds()]
