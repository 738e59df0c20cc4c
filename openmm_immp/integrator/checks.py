"""Keeping up with a System that the user goes on changing after the integrator was made."""

import time
from collections.abc import Callable
from typing import Any

import openmm

from ..inspection import record as inspection
from ..penalty import Penalty
from ..program.solver import Solver

_PATIENCE = 100
"""A full inspection is repeated after this many times its own duration. That is sooner than a small
Context can be reinitialized, and takes 1% of the time."""


class SystemChecks:
    """Refuses changes that cannot be followed, and works out what depends on the others."""

    freedom: int
    """Degrees of freedom, for the temperature."""
    settings: dict[str, float]
    """Those of `program.state.SETTINGS` that follow from the System."""
    _record: inspection.SystemRecord | None = None

    def __init__(self, solver: Solver, penalty: Penalty) -> None:
        self.system: openmm.System | None = solver.system
        self._solver_check: Callable[[openmm.System], None] | None = solver.check_system
        self._num_atoms = solver.num_atoms
        self._coordinates = inspection.active_coordinates(penalty, solver.system)
        record = inspection.inspect_system(solver.system)
        self._structure = record.masses, record.constraints
        self._check(record)
        self._num_forces, self._due = -1, 0.0

    @property
    def num_atoms(self) -> int:
        """How many of the System's particles are the user's."""
        return self._num_atoms

    @property
    def record(self) -> inspection.SystemRecord | None:
        """The latest inspection, made without a Topology. None if the System was lost in pickling."""
        if self._record is None and self.system is not None:
            self._record = inspection.inspect_system(self.system)
        return self._record

    def follow(self, system: openmm.System) -> None:
        """Watch the System that the Context was made on, which may be a copy with other forces."""
        if system is not self.system:
            self.system, self._record, self._due = system, None, 0.0

    def refresh(self, force: bool = False) -> None:
        """Inspect the System, if forces were added or removed, or if that is due."""
        if self.system is None:
            return
        started = time.monotonic()
        if force or started > self._due or self.system.getNumForces() != self._num_forces:
            if self._solver_check is not None:
                self._solver_check(self.system)
            self._check(inspection.inspect_system(self.system))
            self._num_forces = self.system.getNumForces()
            self._due = started + _PATIENCE * (time.monotonic() - started)

    def _check(self, record: inspection.SystemRecord) -> None:
        if (record.masses, record.constraints) != self._structure:
            raise ValueError(
                "the System's particles, masses or constraints have changed. "
                "Finish the System first, and create the IMMPIntegrator afterwards"
            )
        system = record.system
        inspection.refuse_unsupported(system, self._coordinates)
        fix_center = inspection.holds_center(system, self._coordinates, self._num_atoms)
        moving = sum(mass > 0 for mass in record.masses[: self._num_atoms])
        rigid = sum(coordinate.rigid for coordinate in self._coordinates) + len(record.constraints)
        self.freedom = 3 * moving - rigid - 3 * fix_center
        may_move = inspection.is_volatile(system) or not record.clears_cache
        self.settings = {"fixCenter": float(fix_center), "mayMove": float(may_move)}
        self._record = record

    def copied(self, memo: dict[int, Any]) -> "SystemChecks":
        """Checks on the same System, or on its copy if the same call of `deepcopy` has made one."""
        duplicate = object.__new__(SystemChecks)
        vars(duplicate).update(
            vars(self), system=memo.get(id(self.system), self.system), _record=None, _due=0.0
        )
        return duplicate

    def __getstate__(self) -> dict[str, Any]:
        """The System goes along, so a pickle that holds it too gives back one object and not two."""
        self.refresh(force=True)
        state = vars(self) | {"_solver_check": None, "_record": None, "_due": 0.0}
        try:
            openmm.XmlSerializer.serialize(self.system)
        except (openmm.OpenMMException, ValueError):  # One of its forces cannot be stored.
            state["system"] = None
        return state
