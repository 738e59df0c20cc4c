"""A System with z-particles: the paper's extended space (q, z)."""

import copy
from typing import Any

import numpy as np
import openmm
from openmm import app, unit

from ..inspection import record as inspection
from ..penalty import Penalty
from .layout import LIGHTEST_ATOM, ParticleLayout, Slot
from .links import Groups, linking_forces
from .padding import USE_DIRECT, outline, pad, pairwise_forces, rigid_bodies
from .preconditioner import fit_preconditioner
from .survey import joined
from .view import AtomContext, atom_vectors


class ExtendedSystem:
    """Copies of a System, its Topology and its positions, with z-particles after the atoms.

    Give it to `IMMPIntegrator` in place of the System. The step is then made of OpenMM's own forces and
    statements alone, so it runs on the device, and can be written to XML and run without this package.
    A rigid coordinate without a value is held where `positions` put it.

    Attributes
    ----------
    system, topology, positions
        For a Context or a Simulation.
    numAtoms
        How many particles are the user's. `createSimulation` hides the rest.
    penalty
        A copy of the penalty.
    """

    def __init__(self, system: openmm.System, topology: Any, positions: Any, penalty: Penalty) -> None:
        if not isinstance(system, openmm.System):
            raise TypeError(f"the system must be a System, not {type(system).__name__}")
        if not isinstance(penalty, Penalty):
            raise TypeError(f"the penalty must be a Penalty, not {type(penalty).__name__}")
        self.numAtoms: int = system.getNumParticles()
        self.penalty = penalty.scaled(1)
        self._atoms = _copied_topology(topology, self.numAtoms)
        positions = atom_vectors(positions, unit.nanometer, self.numAtoms, "positions")
        system = _without_helper_forces(system)
        self._layout = _checked_layout(inspection.inspect_system(system), penalty, positions)
        free = inspection.free_groups(system)
        if len(free) < len(Groups._fields):
            raise ValueError(f"z-particles need three unused force groups. {USE_DIRECT}")
        self._groups = Groups(*free[: len(Groups._fields)])

        hosts = self._layout.hosts
        self.system: openmm.System = system
        pad(self.system, hosts)
        self._link(positions)
        self._outline = outline(self.system)
        self.positions = unit.Quantity(np.concatenate([positions, positions[hosts]]), unit.nanometer)
        self.topology = _copied_topology(self._atoms, self.numAtoms)
        if hosts:
            residue = self.topology.addResidue("ZZZ", self.topology.addChain())
            for _ in hosts:
                self.topology.addAtom("Z", None, residue)

    def _link(self, positions: np.ndarray) -> None:
        blocks, self._spectrum = fit_preconditioner(self._layout, positions)
        for force in linking_forces(self._layout, blocks, self._groups):
            self.system.addForce(force)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of release 0.1.0 has no preconditioner, and gets today's linking forces."""
        vars(self).update(state)
        if "_spectrum" not in state:
            self.system = copy.deepcopy(self.system)  # An integrator pickled with it needs the old ones.
            for index, force in reversed(list(enumerate(self.system.getForces()))):
                if force.getName().startswith(inspection.HELPER_NAME):
                    self.system.removeForce(index)
            self._link(self.positions.value_in_unit(unit.nanometer))

    def createSimulation(
        self,
        integrator: openmm.Integrator,
        platform: openmm.Platform | None = None,
        platformProperties: dict[str, str] | None = None,
    ) -> app.Simulation:
        """Make a Simulation, with the positions set, that shows the user's atoms alone.

        Its `topology` is the original one. Its `context` takes positions and velocities for `numAtoms`
        particles and returns States of as many, so reporters write no z-particles.
        """
        simulation = app.Simulation(self._atoms, self.system, integrator, platform, platformProperties)
        simulation.context.setPositions(self.positions)
        simulation.context = AtomContext(simulation.context, self._layout.hosts)
        return simulation


def _copied_topology(topology: Any, num_atoms: int) -> app.Topology:
    if hasattr(topology, "to_openmm"):
        topology = topology.to_openmm()
    if not isinstance(topology, app.Topology):
        raise TypeError(f"the topology must be a Topology of OpenMM or mdtraj, not {type(topology).__name__}")
    if topology.getNumAtoms() != num_atoms:
        raise ValueError(f"the Topology has {topology.getNumAtoms()} atoms, and the System {num_atoms}")
    modeller = app.Modeller(topology, [openmm.Vec3(0, 0, 0)] * num_atoms)
    modeller.delete([])  # Every edit builds a new Topology.
    return modeller.topology


def _is_helper_force(force: openmm.Force) -> bool:
    return isinstance(force, openmm.PythonForce) and force.getName().startswith(inspection.HELPER_NAME)


def _without_helper_forces(system: openmm.System) -> openmm.System:
    """A copy, less the helper forces that the direct solver has left in the System."""
    pairwise_forces(
        [force for force in system.getForces() if not _is_helper_force(force)]
    )  # Refuse before copying.
    system = copy.deepcopy(system)
    for index, force in reversed(list(enumerate(system.getForces()))):
        if _is_helper_force(force):
            system.removeForce(index)
        elif force.getName() == f"{inspection.HELPER_NAME} molecules":  # A barostat still needs these bonds.
            force.setName("molecules")
    return system


def _checked_layout(
    record: inspection.SystemRecord, penalty: Penalty, positions: np.ndarray
) -> ParticleLayout:
    system, masses = record.system, np.array(record.masses)
    if any(force.getName().startswith(inspection.HELPER_NAME) for force in system.getForces()):
        raise ValueError("the System already holds z-particles: pass the original System")
    if record.virtual_sites:
        raise ValueError(
            f"the z-particle solver cannot run a System with virtual sites (particle "
            f"{record.virtual_sites[0]} is one): OpenMM does not move them within a step. {USE_DIRECT}"
        )
    penalized = inspection.active_coordinates(penalty, system)
    inspection.refuse_unsupported(system, penalized)
    pairwise_forces(system.getForces())
    if (light := np.flatnonzero((masses > 0) & (masses < 2 * LIGHTEST_ATOM))).size:
        raise ValueError(f"atom {light[0]} is too light to be told from a z-particle. {USE_DIRECT}")
    bodies = rigid_bodies(record.constraints, penalized)
    periodic, box = [False] * (len(penalized) + len(bodies)), None
    if record.periodic:
        periodic[: len(penalized)] = [spring.periodic for spring in record.springs(penalized)]
        box = np.array([v.value_in_unit(unit.nanometer) for v in system.getDefaultPeriodicBoxVectors()])
    layout = ParticleLayout([*penalized, *bodies], periodic, positions, masses, box)
    if record.periodic:
        for slot in layout.slots:
            _check_in_box(slot, positions, box, record)
    return layout


def _check_in_box(
    slot: Slot, positions: np.ndarray, box: np.ndarray | None, record: inspection.SystemRecord
) -> None:
    coordinate = slot.coordinate
    if not slot.measurement.invariant and (coordinate.rigid or coordinate.kind == "custom"):
        raise ValueError(
            f"{coordinate} depends on absolute positions, so it would jump when its molecule "
            "is wrapped into the periodic box. Write it in differences of positions"
        )
    points = positions[list(coordinate.atoms)]
    if not slot.periodic or np.array_equal(joined(points, box), points):
        return
    remedy = "Make the molecules whole first"
    if coordinate.kind == "custom" or (coordinate.kind == "linear" and coordinate.rigid):
        raise ValueError(f"the box has split {coordinate}, which has no nearest images. {remedy}")
    if record.updates_state and coordinate.kind != "linear":
        raise ValueError(f"the box has split {coordinate}, so a barostat would stretch it. {remedy}")
