"""One record of a System, which the penalty, the checks and the solvers all read."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import openmm
from openmm import app

from ..core.coordinate import Coordinate
from . import contents
from .compatibility import active_coordinates, holds_center, refuse_unsupported
from .contents import HELPER_NAME, constraints_of, free_groups, is_volatile, masses_of
from .estimates import covalent_bonds
from .springs import Spring, SpringModel
from .term import Term

__all__ = [
    "HELPER_NAME",
    "Spring",
    "SystemRecord",
    "active_coordinates",
    "constraints_of",
    "free_groups",
    "holds_center",
    "inspect_system",
    "inspect_topology",
    "is_volatile",
    "join_molecules",
    "masses_of",
    "refuse_unsupported",
]

_NO_BONDS = "the Topology has no bonds between atoms with elements, so nothing can be penalized"


class SystemRecord:
    """What is known of a System and its Topology. Each costly part is read when it is first asked for."""

    def __init__(self, system: openmm.System, topology: app.Topology | None) -> None:
        self.system = system
        self.topology = topology
        self.masses: list[float] = masses_of(system)

    @cached_property
    def constraints(self) -> list[Coordinate]:
        """As rigid bonds, without those between frozen atoms."""
        return constraints_of(self.system)

    @cached_property
    def virtual_sites(self) -> list[int]:
        return contents.virtual_sites_of(self.system)

    @cached_property
    def periodic(self) -> bool:
        return self.system.usesPeriodicBoundaryConditions()

    @cached_property
    def bonds(self) -> list[tuple[int, int]]:
        """The pairs i < j that a constraint, a bond force or the Topology joins."""
        bonds = [] if self.topology is None else [(a.index, b.index) for a, b in self.topology.bonds()]
        return sorted(_ordered([*contents.bonded_pairs(self.system), *bonds]))

    @cached_property
    def has_barostat(self) -> bool:
        return any(map(contents.is_barostat, self.system.getForces()))

    @cached_property
    def updates_state(self) -> bool:
        """Whether a barostat or a plugin's force may move atoms in `updateContextState`."""
        return self.has_barostat or any(map(contents.is_plugin, self.system.getForces()))

    @cached_property
    def clears_cache(self) -> bool:
        """Whether `updateParametersInContext`, on any force, is known to drop the integrator's forces."""
        return all(map(contents.clears_cache, self.system.getForces()))

    @cached_property
    def unbonded_atoms(self) -> list[int]:
        """The moving atoms that feel an opaque force, and to which the System gives no bonded term.

        Their stiffness can only be estimated, from a Topology. Classical ions are not among them.
        """
        atoms = {atom for atom in contents.opaque_atoms(self.system) if self.masses[atom]}
        if atoms:
            atoms -= self._model.bonded_atoms
        if atoms:
            atoms -= contents.lone_particles(self.system)
        return sorted(atoms)

    @property
    def terms(self) -> list[Term]:
        """One term for each coordinate that the default penalty may take."""
        if self.topology is not None and not covalent_bonds(self.topology) and self.unbonded_atoms:
            raise ValueError(_NO_BONDS)
        return self._model.terms

    def springs(self, coordinates: Iterable[Coordinate]) -> list[Spring]:
        """What the System, or the estimate from the Topology, does to each of these coordinates."""
        return self._model.springs(coordinates)

    @cached_property
    def _model(self) -> SpringModel:
        return SpringModel(self.system, self.topology, self.masses, self.constraints, self.virtual_sites)


def inspect_system(system: openmm.System, topology: Any = None) -> SystemRecord:
    """Read a System, and the OpenMM or mdtraj Topology that goes with it."""
    if not isinstance(system, openmm.System):
        raise TypeError(f"the system must be a System, not {type(system).__name__}")
    if topology is not None:
        topology = _openmm_topology(topology)
        if topology.getNumAtoms() != system.getNumParticles():
            raise ValueError(
                f"the Topology has {topology.getNumAtoms()} atoms, and the System {system.getNumParticles()}"
            )
    return SystemRecord(system, topology)


def inspect_topology(topology: Any) -> SystemRecord:
    """The record of a System that has the Topology's atoms and no forces, so that all is estimated."""
    topology = _openmm_topology(topology)
    if not covalent_bonds(topology):
        raise ValueError(_NO_BONDS)
    system = openmm.System()
    for atom in topology.atoms():
        system.addParticle(atom.element.mass if atom.element else 0.0)
    return SystemRecord(system, topology)


def join_molecules(system: openmm.System, record: SystemRecord) -> None:
    """Make barostats and periodic wrapping see the Topology's molecules, by adding bonds of zero strength.

    Nothing is added to a System that is not periodic, or that has all of the bonds already.
    """
    if record.topology is None or not record.periodic:
        return
    missing = set(record.bonds) - _ordered(contents.bonded_pairs(system))
    if missing:
        force = openmm.HarmonicBondForce()
        for i, j in sorted(missing):
            force.addBond(i, j, 0.1, 0.0)
        force.setName(f"{HELPER_NAME} molecules")
        groups = [f.getForceGroup() for f in contents.physical_forces(system) if contents.has_energy(f)]
        force.setForceGroup(min(groups, default=0))
        system.addForce(force)


def _ordered(pairs: Iterable[tuple[int, int]]) -> set[tuple[int, int]]:
    return {(min(pair), max(pair)) for pair in pairs}


def _openmm_topology(topology: Any) -> app.Topology:
    if hasattr(topology, "to_openmm"):
        topology = topology.to_openmm()
    if not isinstance(topology, app.Topology):
        raise TypeError(f"the topology must be a Topology of OpenMM or mdtraj, not {type(topology).__name__}")
    return topology
