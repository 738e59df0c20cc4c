"""Taking up whatever the user, a barostat or the platform has done between two steps.

Given the positions, the velocities must follow N(0, kT M_nu(q)⁻¹). So in a thermostatted run:

=====================================================  ==================================
after                                                  the velocities are
=====================================================  ==================================
whole molecules were shifted                           kept, as M_nu is the same
the temperature was changed, or they were all scaled   scaled to the present temperature
any other change of positions, velocities or penalty   drawn anew, with the kept uniform
=====================================================  ==================================

The law stays exact because no choice looks at the values of the velocities. Each depends on what was done,
or on the positions alone, and a new draw is right after any valid move of the positions.

At the start and at zero friction, changed velocities are read as physical momenta instead of being drawn.
"""

import math
from collections.abc import Iterable
from contextlib import nullcontext

import numpy as np
from numpy.typing import NDArray

from ..core.coordinate import Coordinate
from ..core.graphs import molecules
from ..core.options import Options, Redraw
from ..inspection.record import constraints_of, masses_of
from .faults import Fault
from .solver import Solver
from .state import Task, during
from .statements import Statements, is_finite

SAME_SHAPE = 1e-6
"""A molecule was shifted whole if its atoms moved alike to this fraction of their coordinates."""

MARK = 2.0**-44
"""A call that ends on a rejection moves the atoms by this fraction of their coordinates. Otherwise a script
that puts earlier positions back would be noticed only if a proposal had been accepted since, and whether
the velocities are drawn anew would depend on their values."""

THERMOSTATTED = "(1-delta(friction+max(0, zFriction)))"


def shape_weights(masses: list[float], num_atoms: int, coordinates: Iterable[Coordinate]) -> NDArray:
    """Fixed, irregular weights c such that Σ c·(x − x0) vanishes only if molecules were shifted whole."""
    groups = molecules(num_atoms, (coordinate.atoms for coordinate in coordinates))
    weights = np.zeros((len(masses), 3))
    weights[:num_atoms] = np.random.default_rng(0).normal(size=(num_atoms, 3))
    if len(groups) < num_atoms:  # With no molecules at all, any move counts.
        for atoms in groups:
            if all(masses[atom] for atom in atoms):
                weights[atoms] -= weights[atoms].mean(axis=0)
    return weights * (np.array(masses) > 0)[:, None]


def is_deformed(weights: NDArray, before: NDArray, after: NDArray) -> bool:
    """What the program decides in `_notice_positions`, for a move that Python has seen."""
    return bool(np.sum(weights * (after - before)) ** 2 > SAME_SHAPE**2 * np.sum((weights * after) ** 2))


def penalty_signature(penalty: Iterable[Coordinate]) -> float:
    """A number that is proportional to the finite masses, and tells penalties apart."""
    return sum(c.mass * (2 + math.sin(sum(c.atoms) + c.atoms[0])) for c in penalty if not c.rigid)


NO_PENALTY = 1e-9
"""Added to the scaled signature, which is divided by."""


class OutsideChanges:
    """Writes the statements that come before and after a proposal."""

    def __init__(
        self, code: Statements, solver: Solver, options: Options, penalty: Iterable[Coordinate]
    ) -> None:
        self._code, self._solver, self._options = code, solver, options
        self._masses = masses_of(solver.system)
        self._signature = f"({NO_PENALTY!r}+{penalty_signature(penalty)!r}*penaltyScale)"
        coordinates = [*penalty, *constraints_of(solver.system)]
        code.constant("shapeWeight", shape_weights(self._masses, solver.num_atoms, coordinates))

    def take_up(self) -> None:
        code = self._code
        with code.when(f"inCall+{during(Task.UPDATE)} = 0"):
            self._solver.open_call(code)
            with code.when(f"task != {Task.CLOSE:d}"):
                self._notice_velocities()
                self._notice_penalty()
                with code.when(f"started*{during(Task.OPEN)} = 0"):  # Python watches the System after that.
                    self._check_masses()
            code.set("v0", "v")
        with code.when(f"task = {Task.OPEN:d}"):
            self._notice_positions()
            code.set("seed", "gaussian+uniform")  # `uniform` alone has only 32 bits.
        needed = f"(mayMove+1-inCall)*{during(Task.STEP, Task.UPDATE)}*(fault-{Fault.INTERRUPTED:d})"
        with code.when(f"{needed} != 0"):
            self._update_context_state()
            with code.when(f"task = {Task.STEP:d}"):
                self._notice_positions()
            with code.when(f"(moved+1-inCall)*{during(Task.STEP)} > 0"):
                self._take_up_state()

    def show_state(self) -> None:
        """End an OpenMM step. At the end of a call, put the chain's state in `x` and `v`.

        Python announces how many steps a call takes. A plain `CustomIntegrator`, restored from XML,
        does not, and so treats every step as a call of its own.
        """
        code, solver, stepping = self._code, self._solver, during(Task.STEP)
        code.set("stepsLeft", "max(0, stepsLeft-1)")
        code.set("inCall", "min(1, stepsLeft)")
        with code.when(f"(1-inCall)*{stepping}*outcome*delta(fault)*{THERMOSTATTED} > 0"):
            code.set("x0", f"x0*(1+{MARK!r})")
        with code.when(f"(mayMove+1-inCall)*{stepping} > 0") if solver.skips_statements else nullcontext():
            # A program cannot raise an error. NaN positions are what other packages do notice.
            code.set("x", f"x0+sqrt(-delta(fault-{Fault.THERMOSTAT:d}))")
            with code.when("inCall = 0"):
                solver.close_call(code)
                code.set("v", "v0")
        with code.when(f"(1-inCall)*{during(Task.STEP, Task.CLOSE)} > 0"):
            # In mixed precision, x holds fewer digits than were written to it. And a GPU is sent the
            # globals when a per-DOF statement reads one: getState needs `kinetic` there.
            code.set("x0", "select(step(kinetic+1), x, x0)")
        code.set("task", int(Task.STEP))

    def _changed(self, change: str) -> None:
        """Decide on the velocities, if `change` is not 0."""
        code, options = self._code, self._options
        code.set("keptUniform", f"select({change}, 2*uniform-1, keptUniform)")
        if options.keep_velocities:
            is_sampling = "1" if options.metropolis else THERMOSTATTED
            code.set("keptAcrossChange", f"max(keptAcrossChange, select({change}, started*{is_sampling}, 0))")
            code.set("redraw", int(Redraw.NOTHING))
        else:
            wanted = f"select(started*{THERMOSTATTED}, {Redraw.ALL:d}, {Redraw.Z:d})"
            code.set("redraw", f"max(redraw, select({change}, {wanted}, 0))")

    def _notice_velocities(self) -> None:
        """Velocities are still the chain's own if they are a multiple of v0, as in simulated tempering."""
        code, mask = self._code, f"({self._solver.atom_mask})"
        code.sum("velocitySet", f"{mask}*(1-delta(v-v0))")
        code.set("velocityFactor", 1)
        with code.when("velocitySet > 0"):
            code.sum("velocityNorm", f"{mask}*m*v0*v0")
            code.sum("velocityFactor", f"{mask}*m*v*v0")
            code.set("velocityFactor", "select(velocityNorm, velocityFactor/velocityNorm, 0)")
            code.sum("velocityRest", f"{mask}*m*(v-velocityFactor*v0)^2")
            is_multiple = "step(1e-11*velocityFactor^2*velocityNorm-velocityRest)"
            code.set("velocitySet", f"select(velocityFactor, 1-{is_multiple}, 1)")
        if not self._options.keep_velocities:
            with code.when(f"started*{THERMOSTATTED} > 0"):
                code.set("velocitySet", "select(drawnKT+delta(kT), velocitySet, 1)")
                wanted = "(2*step(velocityFactor)-1)*select(drawnKT, sqrt(kT/drawnKT), 1)"
                with code.when(f"(1-velocitySet)*(velocityFactor-{wanted}) != 0"):
                    code.set("velocityFactor", wanted)
                    code.set("v", "velocityFactor*v0")
        with code.when("(1-velocitySet)*(velocityFactor-1) != 0"):
            code.set("v", f"select({mask}, v, velocityFactor*v0)")
            code.set("kinetic", "kinetic*velocityFactor^2")
        code.set("drawnKT", "kT")
        self._changed("velocitySet")

    def _notice_penalty(self) -> None:
        change = f"step(abs(drawnPenalty/{self._signature}-1)-1e-6)"
        self._changed(change)
        self._code.set("drawnPenalty", f"select({change}, {self._signature}, drawnPenalty)")

    def _notice_positions(self) -> None:
        code, mask = self._code, f"({self._solver.atom_mask})"
        code.sum("moved", f"{mask}*abs(x-x0)/(abs(x)+abs(x0)+1e-30)")
        with code.when("moved != 0"):
            code.sum("deformed", "shapeWeight*(x-x0)")
            code.sum("rounding", "(1-delta(x-x0))*shapeWeight^2*(x^2+x0^2)")
            only_marked = f"(1-inCall)*{THERMOSTATTED}*step({3000 * self._solver.num_atoms * MARK!r}-moved)"
            code.set("deformed", f"1-step({SAME_SHAPE**2!r}*rounding-deformed^2)+{only_marked}")
            code.set("moved", 1)
            self._changed("deformed")

    def _check_masses(self) -> None:
        self._code.sum("massSquares", "m*m")
        expected = 3 * sum(mass * mass for mass in self._masses)
        self._code.set(
            "fault", f"select(step(1e-5-abs(massSquares/{expected!r}-1)), fault, {Fault.MASSES:d})"
        )

    def _update_context_state(self) -> None:
        """Let barostats act. Without the Python class to inspect the System, watch for a thermostat too.

        openmmtools adds one when it finds no temperature on an integrator, as on a copy made through XML.
        """
        code, unattended = self._code, f"stepsLeft+task = {Task.STEP:d}"
        with code.when(unattended):
            code.set("v", 0)
        code.integrator.addUpdateContextState()
        with code.when(unattended):
            code.sum("velocityNorm", "v*v")
            code.set("fault", f"select(velocityNorm, {Fault.THERMOSTAT:d}, fault)")

    def _take_up_state(self) -> None:
        code, solver = self._code, self._solver
        solver.take_up_positions(code)
        code.sum("moved", "1-delta(x-x0)")
        code.set("x0", "x")
        with code.when("needsForce+moved > 0") if solver.skips_statements else nullcontext():
            code.set("force", "f")
            code.set("potential0", "energy")
            code.set("evaluations", "evaluations+1")
        # On Reference and CPU every statement draws random numbers. A run restored from a checkpoint needs
        # a force where the original did not, and these three keep their generators in step.
        with code.when("needsForce+moved = 0"):
            for name in ("force", "potential0", "evaluations"):
                code.set(name, name)
        code.set("needsForce", 0)
        code.sum("notFinite", f"1-{is_finite('force+v0')}")
        bad_start = f"select(notFinite+1-{is_finite('potential0')}, {Fault.BAD_START:d}, 0)"
        code.set("fault", f"select(fault, fault, {bad_start})")
        solver.take_up_velocities(code)
        code.set("redraw", "select(fault, redraw, 0)")
        code.set("started", "select(fault, started, 1)")
