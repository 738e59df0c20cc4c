"""The z-particle solver's part of the integrator's program.

z itself is never stored: on the constraint it is xi(q), so it follows wherever the atoms are put. The
z-particles carry dz/dt, in `v0`, and the multipliers.

The Fixman term needs no determinant. det(A)^(−1/2) is a Gaussian integral over a field eta, so each
proposal draws eta ~ N(0, kT A⁻¹) and adds ½ etaᵀ A(q) eta to H. The draw is free, as the multiplier
that projects the thermostat's noise has that law.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import openmm

from ..penalty.inspection import HELPER_NAME
from ..program.faults import MESSAGES, Fault, Outcome
from ..program.options import Options
from ..program.state import Redraw
from ..program.statements import Statements, is_finite
from .extended import ExtendedSystem
from .iteration import IS_ATOM, SOFTNESS, Goal, Iteration, bounded, either, kinetic_energy
from .links import GAIN
from .padding import USE_DIRECT, outline

_NEWTON_STEPS = 50
_THERMAL_SPEED = f"sqrt({either('kT/m', f'kT*{SOFTNESS}')})"


class ParticleSolver:
    """Implements `program.solver.Solver` with the forces of an `ExtendedSystem`."""

    name = "particles"
    atom_mask = IS_ATOM
    skips_statements = False

    def __init__(self, extended: ExtendedSystem, options: Options) -> None:
        self.system = extended.system
        self.num_atoms = extended.numAtoms
        self.groups = frozenset(extended._groups)
        self.coordinates = [slot.coordinate for slot in extended._layout.slots]
        if not options.fixman_rigid_bonds and any(c.rigid and c.kind == "bond" for c in extended.penalty):
            raise ValueError(f"fixmanRigidBonds=False needs a determinant. {USE_DIRECT}")
        self._layout = extended._layout
        self._options = options
        self._iteration = Iteration(extended._layout, extended._groups)
        self._host_position = f"f{extended._groups.home}/{GAIN}"
        self._field = None if options.fixman == "none" else "eta"
        self._outline = extended._outline

    def check_system(self, system: openmm.System) -> None:
        if outline(system) != self._outline:
            raise ValueError(
                "particles, constraints or nonbonded forces were added to the extended System, or removed. "
                "Complete the System first, and create the ExtendedSystem afterwards"
            )
        for force in system.getForces():
            if force.getName().startswith(HELPER_NAME) != (force.getForceGroup() in self.groups):
                raise ValueError(MESSAGES[Fault.GROUPS])

    def declare(self, code: Statements) -> None:
        self._iteration.declare(code)
        code.vectors("eta", "force0", "kick", "midway", "v1")
        code.scalars("inner0", "field", "total", "rounds", "momentum0", "momentum1", "momentum2")
        code.constant("traits", np.tile([0.0, 1.0, 2.0], (self._layout.num_particles, 1)))

    def open_call(self, code: Statements) -> None:
        code.set("needsForce", 1)
        code.set("v", either("v", "v0"))  # Whatever velocities were given to the z-particles mean nothing.

    def take_up_positions(self, code: Statements) -> None:
        """Take up the velocities here as well, which saves a loop. `take_up_velocities` reports a failure."""
        iteration = self._iteration
        code.set("midway", "x")
        code.set("q", "x")
        code.set("give", "1/penaltyScale")
        code.set("rounds", 0)
        with self._linked(code):
            self._measure_precision(code)
            self._recall_softness(code)
            iteration.set_tolerances(code)
            with iteration.loop(code):
                with iteration.stage(code, Goal.RESTORE):
                    code.set("q", f"q+select(rounds, stride*{bounded('v')}, 0)")
                    code.set("rounds", "rounds+1")
                    code.set("v", f"select(step({_NEWTON_STEPS}-rounds), 0, 1e30)")
                with iteration.stage(code, Goal.MEASURE):
                    code.set("v", "v0")
                with iteration.stage(code, Goal.PROJECT):
                    self._complete_velocities(code)
                self._move_to(code, "q")
        code.set("v0", "select(failed, v0, v)")
        code.set("x", "select(failed, midway, q)")
        with code.when("failed = 0"):
            code.sum("kinetic", kinetic_energy("v0"))

    def take_up_velocities(self, code: Statements) -> None:
        cause = f"select(stage-1, {Fault.SINGULAR:d}, {Fault.UNREACHABLE:d})"
        code.set("fault", f"select(fault, fault, failed*{cause})")
        code.set("culprit", -1)

    def refresh_momenta(self, code: Statements) -> None:
        time = f"{self._options.steps_per_proposal}*dt"
        self._iteration.set_tolerances(code)
        code.set("force0", "force")
        with self._linked(code):
            if self._options.midpoint_thermostat:
                self._thermalize_midpoint(code, time)
            else:
                self._thermalize_exactly(code, time)
            code.set("outcome", f"failed*{Outcome.SOLVER:d}")
            self._stop_center(code)
            self._prepare_kick(code)
        code.set("v1", "v0")
        code.sum("kinetic", kinetic_energy("v0"))
        code.set("inner0", "kinetic+field")

    def drift(self, code: Statements) -> None:
        with self._linked(code):
            with self._iteration.loop(code, "delta(outcome)"):
                with self._iteration.stage(code, Goal.GUESS):
                    code.set("v", "v1+kick")
                with self._iteration.stage(code, Goal.ARRIVE):
                    pass
            code.set("outcome", f"select(failed, {Outcome.SOLVER:d}, outcome)")
            code.set("midway", "v")
            self._move_to(code, f"q+select(outcome, 0, dt*{bounded('v')})")
        code.set("x", "q")

    def kick(self, code: Statements) -> None:
        """The reverse check is `drift` once more, from the flipped velocity: it must undo `midway`."""
        checked = self._options.check_reversibility
        code.set("outcome", f"select(outcome, outcome, {Outcome.NONFINITE:d}*(1-{is_finite('potential')}))")
        code.set("q", "x")  # In mixed precision, x holds fewer digits than were written to it.
        with self._linked(code):
            self._prepare_kick(code)
            with self._iteration.loop(code, "delta(outcome)"):
                with self._iteration.stage(code, Goal.PROJECT):
                    code.set("v", "midway+kick")
                if checked:
                    with self._iteration.stage(code, Goal.GUESS):
                        code.set("v1", "v")
                        code.set("v", "kick-v1")
                    with self._iteration.stage(code, Goal.ARRIVE):
                        pass
        if checked:
            code.sum("total", self._iteration.misses("-midway"))
            code.set("failed", "failed+total*delta(outcome)")
        else:
            code.set("v1", "v")
        cause = f"select(stage-1, {Outcome.REVERSIBILITY:d}, {Outcome.SOLVER:d})"
        code.set("outcome", f"select(failed, {cause}, outcome)")
        code.sum("total", kinetic_energy("v1"))
        code.set("innerChange", "total+field-inner0")

    def accept(self, code: Statements) -> None:
        code.set("x0", "q")
        code.set("v0", "v1")
        code.set("kinetic", "total")

    def flip(self, code: Statements) -> None:
        code.set("q", "x0")
        code.set("v0", "-v0")
        code.set("force", "force0")

    def close_call(self, code: Statements) -> None:
        """There is no determinant for `fixman`, and `kinetic` is always current on the host.

        A GPU gets global variables only when a per-DOF statement reads one, and needs this one for getState.
        """
        code.set("p", "kinetic")

    @contextmanager
    def _linked(self, code: Statements) -> Iterator[None]:
        """Switch the linking forces on. At all other times they add nothing, even to a bare getState."""
        code.set("gain", GAIN)
        yield
        code.set("gain", 0)
        code.set("span", 0)

    def _measure_precision(self, code: Statements) -> None:
        """Set `epsilon` by whether forces see a displacement that single precision drops."""
        code.set("x", "1+2^-26")
        code.sum("epsilon", either(0, f"step(2^-28-abs({self._host_position}-1-2^-26))"))
        code.set("epsilon", "select(epsilon, 2^-53, 2^-24)")

    def _recall_softness(self, code: Statements) -> None:
        """Read the penalty from the System, as a loaded State may have brought that of another run."""
        code.set("recall", 1)
        code.set("traits", either("traits", f"({self._host_position})^2"))
        code.set("recall", 0)

    def _move_to(self, code: Statements, positions: str) -> None:
        """Put the atoms of `q` at `positions`, and each z-particle on its host."""
        code.set("x", either(positions, "q"))
        code.set("q", either("x", self._host_position))

    def _complete_velocities(self, code: Statements) -> None:
        """Find dz/dt for the velocities `v0`, whose residual has just been measured."""
        # A dz/dt that still fits is kept: under a heavy mass, the rounding of Jw would be heat.
        code.set("v", either("v0", "select(traits, v0+step(residual-100*tight)*r, 0)"))
        with code.when("redraw > 0"):
            code.set("v", f"select({IS_ATOM}*delta(redraw-{Redraw.Z:d}), v0, {_THERMAL_SPEED}*gaussian)")

    def _draw_noise(self, code: Statements) -> None:
        """A stage that leaves a draw from the penalized Maxwell law in `v`, and its multiplier in `eta`."""
        with self._iteration.stage(code, Goal.PROJECT):
            code.set("v", f"{_THERMAL_SPEED}*gaussian")
            code.set("eta", 0)

    def _thermalize_exactly(self, code: Statements, time: str) -> None:
        """The Ornstein-Uhlenbeck flow, with one friction on atoms and z."""
        with self._iteration.loop(code, "1" if self._field else "friction", multiplier=self._field):
            self._draw_noise(code)
        with code.when("friction*(1-failed) > 0"):
            code.set("v0", f"decay*v0+sqrt(1-decay^2)*v; decay=exp(-friction*{time})")

    def _thermalize_midpoint(self, code: Statements, time: str) -> None:
        """The paper's `e:midpoint`: a projection in which each mass is multiplied by 1 + c."""
        with self._iteration.loop(code, multiplier=self._field):
            if self._field:
                self._draw_noise(code)
            with self._iteration.stage(code, Goal.PROJECT):
                rate = either("friction", "zFriction")
                code.set("v", f"((1-c)*v0+2*sqrt(c)*{_THERMAL_SPEED}*gaussian)/(1+c); c={rate}*{time}/2")
                code.set("give", f"(2+friction*{time})/(2+zFriction*{time})/penaltyScale")
        code.set("give", "1/penaltyScale")
        code.set("v0", "select(failed, v0, v)")

    def _stop_center(self, code: Statements) -> None:
        with code.when("fixCenter > 0"):
            for axis in range(3):
                code.sum(f"momentum{axis}", either(f"delta(traits-{axis})*m*v0", 0))
            momentum = "select(traits, select(traits-1, momentum2, momentum1), momentum0)"
            code.set("v0", f"v0-{either(f'{momentum}/{float(self._layout.masses.sum())!r}', 0)}")

    def _prepare_kick(self, code: Statements) -> None:
        """Set `kick`, the change of velocity in half a step, and `field`, which is ½ etaᵀ G(q) eta.

        The force of that energy is the change of −Jᵀeta along M⁻¹Jᵀeta.
        """
        pushed = f"sqrt(thermal)*{self._iteration.pushed}"
        force = "force"
        if self._field:
            field = bounded("eta/sqrt(thermal)")
            code.set("x", either("q", field))
            code.set("kick", either(f"-{pushed}/m", 0))
            code.sum("field", "m*kick*kick/2")
            if self._options.fixman == "forces":
                code.set("x", either(f"q+probe*{bounded('kick')}", field))
                force += f"+({pushed}+m*kick)/probe"
        code.set("kick", either(f"dt/2*({force})/m", 0))
