"""What a diagnosis reads from the user's run, which it never steps or changes."""

import copy
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray

from ..inspection.estimates import covalent_bonds
from ..inspection.probes import reference_context
from ..inspection.record import active_coordinates, inspect_system
from ..program.statements import PREFIX
from ..units import BOLTZMANN, plain

Array = NDArray[np.float64]


class Snapshot:
    """The state and the settings of a run. Arrays cover all particles, z-particles included."""

    def __init__(self, context: openmm.Context, topology: Any) -> None:
        self.system: openmm.System = context.getSystem()
        fits = topology is not None and topology.getNumAtoms() == self.system.getNumParticles()
        self.record = inspect_system(self.system, topology if fits and covalent_bonds(topology) else None)
        self.integrator = integrator = context.getIntegrator()
        self.kT: float = BOLTZMANN * plain(integrator.getTemperature())
        self.step: float = plain(integrator.getStepSize())
        self.groups = {g for g in range(32) if integrator.getIntegrationForceGroups() >> g & 1}
        self.coordinates = active_coordinates(integrator.getPenalty(), self.system)
        self.metropolis: bool = integrator._plan.options.exact
        """Whether the test is the exact one."""
        self.outliers: bool = integrator._plan.options.outliers
        is_warming = context.getStepCount() < integrator._plan.options.warming_steps
        self.steps_per_proposal: int = 1 if is_warming else integrator.getStepsPerProposal()
        self.first_step: int = 0 if is_warming else integrator._plan.options.warming_steps
        """The step count from which a trial makes the proposals that the run is making."""
        self.num_atoms: int = integrator._plan.num_atoms
        problem = integrator._plan.problem
        self.matching: Sequence[float] = () if problem is None else problem.matching
        """What the matched mass adds to each coordinate in the dynamics, over dt². Empty without it."""
        self.schedule = None if problem is None else problem.schedule
        self.step_shares = [
            1.0 if problem is None else problem.schedule.share_of(group) for group in range(32)
        ]
        """The step of each force group, as a fraction of the whole step."""

        # The base class's method, since the Context of an ExtendedSystem's Simulation hides particles.
        state = openmm.Context.getState(
            context, positions=True, energy=True, parameters=True, groups=self.groups
        )
        self.positions: Array = plain(state.getPositions(asNumpy=True))
        self.box: Array = plain(state.getPeriodicBoxVectors(asNumpy=True))
        self.energy: float = plain(state.getPotentialEnergy())
        self._parameters = {k: v for k, v in dict(state.getParameters()).items() if not k.startswith(PREFIX)}
        self._platform = platform = context.getPlatform()
        self._properties = {
            name: platform.getPropertyValue(context, name) for name in platform.getPropertyNames()
        }
        self._atoms = [] if topology is None else list(topology.atoms())

    def new_context(self, system: openmm.System, integrator: openmm.Integrator) -> openmm.Context:
        """A Context on the same platform, at the same positions, box and parameters."""
        properties = {name: value for name, value in self._properties.items() if value}
        context = openmm.Context(system, integrator, self._platform, properties)
        context.setPeriodicBoxVectors(*self.box)
        context.setPositions(self.positions)
        for name in self._parameters.keys() & context.getParameters().keys():
            context.setParameter(name, self._parameters[name])
        return context

    def with_step_of(self, integrator: Any) -> "Snapshot":
        """The same state, with the step and the penalty of a copy of the integrator."""
        changed = copy.copy(self)
        changed.step = plain(integrator.getStepSize())
        changed.coordinates = active_coordinates(integrator.getPenalty(), self.system)
        return changed

    def atom_name(self, index: int) -> str:
        if index >= len(self._atoms):
            return f"atom {index}"
        atom = self._atoms[index]
        return f"{atom.name} of {atom.residue.name} {atom.residue.id} (atom {index})"


@contextmanager
def random_state_kept() -> Iterator[None]:
    """Put back the generator that all Contexts of a process share, and that a new Context reseeds.

    A checkpoint of any Reference Context holds it.
    """
    system = openmm.System()
    system.addParticle(1.0)
    context = reference_context(system)
    context.setPositions([openmm.Vec3(0, 0, 0)])
    checkpoint = context.createCheckpoint()
    try:
        yield
    finally:
        context.loadCheckpoint(checkpoint)
