"""What the program asks of a solver."""

from collections.abc import Callable
from typing import Protocol, runtime_checkable

import openmm

from ..core.coordinate import Coordinate
from .statements import Statements


class BaseSolver(Protocol):
    """Supplies the statements that involve the constraints xi(q) = z/nu.

    A solver reports a failed proposal by setting `outcome`, and a state that it cannot start from by
    setting `fault` and `culprit`. Statements that follow either still run, so `x` must stay finite.
    """

    name: str
    """"direct" or "particles"."""
    system: openmm.System
    """The System for the Context, helper forces included."""
    coordinates: list[Coordinate]
    """What `culprit` indexes. It is -1 when no single coordinate is to blame."""
    groups: frozenset[int]
    """The force groups of the helper forces."""
    num_atoms: int
    """The user's atoms, which come first in the System."""
    atom_mask: str
    """A per-DOF expression that is 1 on the user's atoms and 0 elsewhere."""
    skips_statements: bool
    """Whether to put if-blocks around statements that are not always needed. Each one that holds a force
    or `x` makes OpenMM's start-up four times as long, which a solver with loops cannot afford."""

    def check_system(self, system: openmm.System) -> None:
        """Raise an error if the System has been changed in a way that the solver cannot follow."""

    def declare(self, code: Statements) -> None:
        """Declare the solver's own variables, the same ones for all options. All are scratch or constant."""

    def open_call(self, code: Statements) -> None:
        """Open a call of `step()`: set `needsForce` to 1 unless `force` and `potential0` are sure to hold."""

    def take_up_positions(self, code: Statements) -> None:
        """Move `x` onto the rigid constraints, and let z follow."""

    def take_up_velocities(self, code: Statements) -> None:
        """Take up `force` and `v0` at the positions x = x0, as the `state.Redraw` in `redraw` says."""

    def accept(self, code: Statements) -> None:
        """Make the proposal the state: write x0 and v0."""

    def flip(self, code: Statements) -> None:
        """Return to the start of the proposal, with v0 the reverse of the refreshed velocity."""

    def close_call(self, code: Statements) -> None:
        """Close a call of `step()`, with x = x0: set `kinetic` (z included) and `fixman`.

        A solver that keeps the velocity elsewhere within a call writes v0 here.
        """


class HalfStepSolver(BaseSolver, Protocol):
    """A solver that supplies RATTLE's two halves, and leaves the loop over steps to the program."""

    def refresh_momenta(self, code: Statements) -> None:
        """Start a proposal: apply the thermostat to v0 for the time steps_per_proposal * dt."""

    def drift(self, code: Statements) -> None:
        """RATTLE's first half: kick and move `x`, under the position constraint. Add to `iterations`."""

    def kick(self, code: Statements) -> None:
        """RATTLE's second half: kick with the new `force`, under the velocity constraint.

        Set `innerChange` to the change in kinetic plus Fixman energy since `refresh_momenta`.
        """


@runtime_checkable
class LoopingSolver(BaseSolver, Protocol):
    """A solver that writes a whole proposal, so that all of its solves can share one loop."""

    def propose(self, code: Statements, evaluate_force: Callable[[], None]) -> None:
        """Apply the thermostat to v0, take the RATTLE steps, and set `innerChange` as `kick` would.

        `evaluate_force` writes what sets `force` and `potential` at `x`, and counts `stepsTaken`.
        """


Solver = HalfStepSolver | LoopingSolver
