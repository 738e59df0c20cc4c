"""The user's potential in a Context of its own, force by force."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import openmm

from ..inspection.contents import HELPER_NAME, has_energy
from ..inspection.cutoffs import force_name
from ..units import plain
from .snapshot import Array, Snapshot

_IGNORED = 31
"""The group of the forces that the integrator does not use."""


class SeparatedForces:
    """Energies and forces at any positions, in total or for each of the parts in `names`."""

    def __init__(
        self, snapshot: Snapshot, forces: list[Any], names: list[str], step_shares: list[float]
    ) -> None:
        self.forces = forces
        self.names = names
        self.step_shares = np.array(step_shares[: len(names)])
        """The step at which each part acts, as a fraction of the whole step."""
        self._context = snapshot.new_context(snapshot.system, openmm.VerletIntegrator(0.001))
        self._moving = np.array(snapshot.record.masses)[:, None] > 0

    def total(self, positions: Array) -> tuple[float, Array]:
        self._move(positions)
        return self._evaluate(set(range(len(self.names))))

    def parts(self, positions: Array) -> tuple[Array, Array]:
        """At the cost of one evaluation of each force."""
        self._move(positions)
        results = [self._evaluate({group}) for group in range(len(self.names))]
        forces = np.reshape([force for _, force in results], (len(results), *positions.shape))
        return np.array([energy for energy, _ in results]), forces

    def _move(self, positions: Array) -> None:
        self._context.setPositions(positions)
        self._context.computeVirtualSites()

    def _evaluate(self, groups: set[int]) -> tuple[float, Array]:
        state = self._context.getState(energy=True, forces=True, groups=groups)
        forces = np.where(self._moving, plain(state.getForces(asNumpy=True)), 0.0)
        return plain(state.getPotentialEnergy()), forces


@contextmanager
def separated_forces(snapshot: Snapshot) -> Iterator[SeparatedForces]:
    """Lend each force a group of its own. The System is not copied, since not every force can be."""
    forces = snapshot.system.getForces()
    groups = [force.getForceGroup() for force in forces]
    reciprocal = [
        (f, f.getReciprocalSpaceForceGroup()) for f in forces if isinstance(f, openmm.NonbondedForce)
    ]
    used: list[Any] = []
    step_shares = []
    try:
        for force, group in zip(forces, groups, strict=True):
            own = min(len(used), _IGNORED - 1)
            acts = (
                group in snapshot.groups and has_energy(force) and not force.getName().startswith(HELPER_NAME)
            )
            force.setForceGroup(own if acts else _IGNORED)
            if isinstance(force, openmm.NonbondedForce) and force.getReciprocalSpaceForceGroup() >= 0:
                reciprocal_acts = force.getReciprocalSpaceForceGroup() in snapshot.groups
                force.setReciprocalSpaceForceGroup(own if reciprocal_acts else _IGNORED)
                acts |= reciprocal_acts
            if acts:
                used.append(force)
                step_shares.append(snapshot.step_shares[group])
        names = list(map(force_name, used))
        if len(names) > _IGNORED:
            names[_IGNORED - 1 :] = [f"{names[_IGNORED - 1]} or a later force"]
        yield SeparatedForces(snapshot, used, names, step_shares)
    finally:
        for force, group in zip(forces, groups, strict=True):
            force.setForceGroup(group)
        for force, group in reciprocal:
            force.setReciprocalSpaceForceGroup(group)
