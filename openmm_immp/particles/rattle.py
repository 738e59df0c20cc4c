"""A proposal as one loop of solves: the thermostat, then RATTLE (section 4.1 of the paper).

The Fixman term needs no determinant. det(A)^(−1/2) is a Gaussian integral over a field eta, so each
proposal draws eta ~ N(0, kT A⁻¹) and adds ½ etaᵀ A(q) eta to H. The draw is free, as the multiplier
that projects the thermostat's noise has that law.

At each position the path has a velocity in, `midway`, and a velocity out, `v1`. One solve finds the second
from `midway + kick`. The reverse check is the solve that the reversed path would make there, from
`kick − v1`, and it must give −`midway`. Between two steps the half kicks are one, and nothing is projected.
"""

from collections.abc import Callable
from enum import IntEnum

from ..core.options import Options
from ..program.faults import Outcome
from ..program.statements import Statements, is_finite
from .iteration import SOLUTION, Iteration, SolveGoal
from .terms import THERMAL_VELOCITY, bounded, either, kinetic_energy


class Stage(IntEnum):
    """The solve that the loop is at."""

    DONE = 0
    NOISE = 1
    """Project a draw from the Maxwell law."""
    MIDPOINT = 2
    """The paper's mid-point thermostat: a projection in which each mass is multiplied by 1 + c."""
    REVERSE = 3
    FIRST = 4
    """The velocity out of the first position."""
    NEXT = 5
    """Move, evaluate the force, and find the velocity out of that position."""


class Rattle:
    """Writes a proposal. It leaves its end in `q` and `v1`, with the kinetic energy `total`."""

    def __init__(self, iteration: Iteration, options: Options, total_mass: float) -> None:
        self._iteration, self._options, self._total_mass = iteration, options, total_mass
        self._has_field = options.fixman != "none"
        self._time = f"{options.steps_per_proposal}*dt"
        self._goes_on = f"(1-delta(stepsTaken-{options.steps_per_proposal}))"

    def declare(self, code: Statements) -> None:
        code.vectors("eta", "kick", "midway", "v1")
        code.scalars("stage", "inner0", "field", "total", "momentum0", "momentum1", "momentum2")

    def write(self, code: Statements, evaluate_force: Callable[[], None]) -> None:
        self._iteration.tolerances.write(code)
        self._iteration.choose_coefficients(code)
        code.set("potential", "potential0")
        code.set("span", "-probe")
        code.set("failed", 0)
        code.set("fellBack", 0)
        code.set("solved", 1)
        code.set("stage", self._first_stage())
        with code.loop("stage*(1-failed) > 0"):
            with code.when("solved > 0"):
                self._begin_stage(code, evaluate_force)
                self._iteration.use_batches(code)
            self._iteration.advance(code, batches=True)
            with code.when("solved > 0"):
                self._end_stage(code)
        if self._options.midpoint_thermostat:
            self._set_give(code, "1/penaltyScale")
        cause = f"select(stage-{Stage.REVERSE:d}, {Outcome.SOLVER:d}, {Outcome.REVERSIBILITY:d})"
        code.set("outcome", f"select({is_finite('potential')}, failed*{cause}, {Outcome.NONFINITE:d})")
        code.sum("total", kinetic_energy("v1"))
        code.set("innerChange", "total+field-inner0")

    def _first_stage(self) -> str:
        if self._has_field:
            return f"{Stage.NOISE:d}"
        if self._options.midpoint_thermostat:
            return f"{Stage.MIDPOINT:d}"
        return f"select(friction, {Stage.NOISE:d}, {Stage.FIRST:d})"

    def _begin_stage(self, code: Statements, evaluate_force: Callable[[], None]) -> None:
        iteration = self._iteration
        with code.when(f"stage = {Stage.NOISE:d}"):
            iteration.begin(
                code, SolveGoal.PROJECT, THERMAL_VELOCITY, "tight" if self._has_field else "loose"
            )
        if self._options.midpoint_thermostat:
            with code.when(f"stage = {Stage.MIDPOINT:d}"):
                c = f"{either('friction', 'zFriction')}*{self._time}/2"
                start = f"((1-c)*v0+2*sqrt(c)*{THERMAL_VELOCITY})/(1+c); c={c}"
                iteration.begin(code, SolveGoal.PROJECT, start, "tight")
                self._set_give(code, f"(2+friction*{self._time})/(2+zFriction*{self._time})/penaltyScale")
        with code.when(f"stage >= {Stage.FIRST:d}"):
            with code.when(f"stage = {Stage.NEXT:d}"):
                iteration.move_to(code, f"q+dt*{bounded('v1')}")
                evaluate_force()
            self._prepare_kick(code)
            with code.when(f"stage = {Stage.FIRST:d}"):
                self._leave_state(code)
            code.set("midway", "v1")
            tolerance = f"select({self._goes_on}, exact, select(fellBack, tight, loose))"
            iteration.begin(code, SolveGoal.ARRIVE, "midway+kick", tolerance, only_if=self._goes_on)
        with code.when(f"stage = {Stage.REVERSE:d}"):
            iteration.begin(code, SolveGoal.RETURN, "kick-v1", "exact")

    def _end_stage(self, code: Statements) -> None:
        options = self._options
        onward = f"{self._goes_on}*{Stage.NEXT:d}"
        with code.when(f"stage >= {Stage.FIRST:d}"):
            code.set("v1", SOLUTION)
        with code.when(f"stage = {Stage.NOISE:d}"):
            if self._has_field:
                code.set("eta", either(0, "v"))
            if not options.midpoint_thermostat:  # The Ornstein-Uhlenbeck flow, with one friction on q and z.
                code.set("v0", f"c*v0+sqrt(1-c^2)*{SOLUTION}; c=exp(-friction*{self._time})")
        if options.midpoint_thermostat:
            with code.when(f"stage = {Stage.MIDPOINT:d}"):
                code.set("v0", SOLUTION)
                self._set_give(code, "1/penaltyScale")
        successors = {
            Stage.NOISE: f"{Stage.MIDPOINT if options.midpoint_thermostat else Stage.FIRST:d}",
            Stage.MIDPOINT: f"{Stage.FIRST:d}",
            Stage.FIRST: onward,
            Stage.NEXT: f"{Stage.REVERSE:d}" if options.check_reversibility else onward,
            Stage.REVERSE: onward,
        }
        code.set("stage", "+".join(f"delta(stage-{now:d})*{then}" for now, then in successors.items()))

    def _set_give(self, code: Statements, give: str) -> None:
        """Make W⁻¹ this multiple of the original penalty's."""
        code.set("traits", either("traits", f"traits*({give})/give"))
        code.set("give", give)
        self._iteration.choose_coefficients(code)

    def _leave_state(self, code: Statements) -> None:
        """Stop the centre of mass, if that is wanted, and note the energy that the proposal starts with."""
        with code.when("fixCenter > 0"):
            for axis in range(3):
                code.sum(f"momentum{axis}", either(f"delta(traits-{axis})*m*v0", 0))
            momentum = "select(traits, select(traits-1, momentum2, momentum1), momentum0)"
            code.set("v0", f"v0-{either(f'{momentum}/{self._total_mass!r}', 0)}")
        code.sum("kinetic", kinetic_energy("v0"))
        code.set("inner0", "kinetic+field")
        code.set("v1", "v0")

    def _prepare_kick(self, code: Statements) -> None:
        """Set `kick`, the change of velocity at this position, and `field`, which is ½ etaᵀ G(q) eta.

        The force of that energy is the change of −Jᵀeta along M⁻¹Jᵀeta.
        """
        is_inner = f"(1-delta(stepsTaken))*{self._goes_on}"
        pushed = f"sqrt(thermal)*{self._iteration.pushed}"
        force = "force"
        if self._has_field:
            field = bounded("eta/sqrt(thermal)")
            code.set("x", either("q", field))
            code.set("kick", either(f"-{pushed}/m", 0))
            with code.when(f"{is_inner} = 0"):
                code.sum("field", "m*kick*kick/2")
            if self._options.fixman == "forces":
                code.set("x", either(f"q+probe*{bounded('kick')}", field))
                force += f"+({pushed}+m*kick)/probe"
        code.set("kick", either(f"(1+{is_inner})*dt/2*({force})/m", 0))
