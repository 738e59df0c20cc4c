"""The program's variables.

The chain's state is (x0, v0, keptUniform), with the energy `potential0`. OpenMM's `x` and `v` show that
state between calls of `step()`, and are working space inside one.

How the state may grow. A checkpoint stores variables by position, and a State by name. So the globals of
`_declare_common` and the per-DOF variables x0 and v0 keep their places for ever, no name is ever dropped,
and everything else can be rebuilt from them: see `legacy.migrate_state`.
"""

from enum import IntEnum

from .. import legacy
from ..core.options import Redraw
from .faults import Outcome
from .solver import Solver
from .statements import Statements

STATE_VERSION = 2

SETTINGS = ("kT", "friction", "zFriction", "penaltyScale", "fixCenter", "mayMove")
"""Written from Python. `zFriction` is -1 when z shares `friction`. With `fixCenter`, the thermostat
removes the motion of the centre of mass; a `CMMotionRemover` itself never reaches the chain.
With `mayMove`, atoms may be moved between any two steps, as by a barostat or by periodic wrapping."""

COUNTERS = {outcome: f"count{outcome:d}" for outcome in Outcome}


class Task(IntEnum):
    """What one OpenMM step of the program does. All but the first serve a solver that Python drives."""

    STEP = 0
    OPEN = 1
    """Note what was changed from outside."""
    UPDATE = 2
    """Let barostats act."""
    CLOSE = 3
    """Make the Context's positions and velocities the chain's state."""


def during(*tasks: Task) -> str:
    """An expression that is 1 during these tasks, and otherwise 0."""
    return f"({'+'.join(f'delta(task-{task:d})' for task in tasks)})"


def declare(code: Statements, solver: Solver) -> None:
    _declare_common(code)
    solver.declare(code)
    code.scalars("task", "started", "keptUniform", "drawnKT", "drawnPenalty", "keptAcrossChange")
    code.scalars("evaluations", "seed")
    code.scalars("velocitySet", "velocityFactor", "velocityNorm", "velocityRest")
    code.scalars("deformed", "rounding", "notFinite", "massSquares")
    retired_scalars, retired_vectors = legacy.variables_of_version_1(solver.name)
    code.keep_declared(retired_scalars, retired_vectors)
    code.scalars("layout", value=STATE_VERSION)  # An older, shorter checkpoint overwrites it.


def _declare_common(code: Statements) -> None:
    code.scalars("version", value=STATE_VERSION)
    code.scalars(*SETTINGS)
    code.scalars("stepsLeft", "inCall", "phase", "stepsTaken", "moved", "needsForce", "fault", "culprit")
    code.scalars("redraw", value=Redraw.Z)
    code.scalars("potential0", "potential", "innerChange", "deltaH", "outcome", "kinetic", "fixman")
    code.scalars(*COUNTERS.values(), "iterations")
    code.vectors("x0", "v0", "force")
