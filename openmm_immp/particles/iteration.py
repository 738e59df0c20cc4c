"""The iteration behind every solve of the z-particle solver.

A solve adds to the extended velocity `start` the impulse of a multiplier λ, which is −M⁻¹Jᵀλ on w and W⁻¹λ
on u, until the residual r = rate(w) − u is zero. With rate(w) = Jw that is the projection onto the velocity
constraint. With rate(w) = (z(q + dt w) − z(q)) / dt it is the position constraint. Either way dr/dλ is
close to −A = −(J M⁻¹ Jᵀ + W⁻¹). Meanwhile `v` holds w on the atoms and λ in the slots.

The method is Chebyshev iteration in its stationary form, Polyak's heavy ball:

    y ← α P r + β y,   λ ← λ + y,   α = 4 / (√high + √low)²,   β = ((√high − √low) / (√high + √low))²

where P is the preconditioner, and `low` and `high` bound the eigenvalues of P A. It needs no sums, so it runs
in batches with one check after each. No kernel of a batch reads a global variable, so a GPU gets and sends
nothing until that check.

If the residual does not fall as the bounds promise, the solve starts again with conjugate gradients, which
need no bounds. These are scaled by A's diagonal, and the memory of the last direction fades as two residuals
lose their orthogonality, which restarts the method where the problem is not linear.

The law stays exact because all of these choices follow from q and `start`, never from an earlier solve.

OpenMM's start-up time grows exponentially with the number of blocks that touch forces, `x` or Context
parameters. So one loop runs many solves in turn, and no block in this file touches those.
"""

import math
from enum import Enum, auto

from ..program.statements import Statements
from .layout import ParticleLayout
from .links import GAIN, PARAMETERS, PUSH_GAIN, Groups
from .preconditioner import Spectrum
from .terms import LARGEST, bounded, either, kinetic_energy
from .tolerances import Tolerances

SOLUTION = either("v", "start+traits*v")
"""The extended velocity that a solve has found."""

_DIAGONAL = "(1-traits/give+traits)"
_IS_SECANT = "secant*step(passes-guessEnd)"
"""Whether the residual is that of the position constraint."""
_LARGEST_STEP = 1e3
"""No component of y is larger, so that its push fits a GPU's fixed point."""

_GUESS = 0.1
"""A position solve first projects its start, until the residual is this small."""
_NEAR = 2e-3
"""The residual at which a solve is likely to be within `same` of its solution."""
_FASTEST = 0.08
"""The curvature of the constraints lets no pass shrink the residual by more than about this factor."""
_NEVER = 1e9
_SCALES = 4
"""The preconditioner serves while the penalty is scaled by no more than this factor, up or down."""


class SolveGoal(Enum):
    """What a solve is for."""

    MEASURE = auto()
    """Nothing: it leaves the velocity constraint's residual in `r`, and its squared norm in `residual`."""
    PROJECT = auto()
    """The velocity constraint."""
    ARRIVE = auto()
    """The position constraint."""
    RETURN = auto()
    """The position constraint, where any solution but −`midway` is a failure."""
    RESTORE = auto()
    """A Newton step, q + stride * w, to the rigid values."""


class Iteration:
    """Writes solves at the positions `q`, in which each z-particle must be on its host.

    The caller's loop has `begin` for each of its solves, and one `advance`, which ends a solve by setting
    `solved` or `failed`. `fellBack` is set when a solve has needed conjugate gradients.
    """

    def __init__(self, layout: ParticleLayout, spectrum: Spectrum, groups: Groups) -> None:
        self.tolerances = Tolerances(layout, spectrum)
        self.pushed = f"f{groups.push}/{PUSH_GAIN}"
        self._rate = f"f{groups.rate}/{GAIN}"
        self._home_group = f"f{groups.home}/{GAIN}"
        self._bounds = spectrum.bounds()
        self._patience = min(150 + 15 * layout.largest_cluster, 5000)

    def declare(self, code: Statements) -> None:
        self.tolerances.declare(code)
        code.parameters(*PARAMETERS)
        code.vectors("q", "p", "r", "start")
        code.scalars("give", "alpha", "beta", "decay", "batched")
        code.scalars("solved", "failed", "fellBack", "passes", "nextCheck", "descents")
        code.scalars("goal", "secant", "restoring", "returning", "guessEnd", "conjugate", "misses")
        code.scalars("residual", "previous", "overlap", "slope", "curvature")

    def move_to(self, code: Statements, positions: str) -> None:
        """Put the atoms of `x` and `q` at `positions`, and each z-particle on its host."""
        code.set("x", either(positions, "q"))
        code.set("gain", GAIN)
        code.set("x", either("x", self._home_group))
        code.set("gain", 0)
        code.set("q", "x")

    def choose_coefficients(self, code: Statements) -> None:
        """Widen the bounds to hold for `give` times W⁻¹. `decay` is −ln of a pass's factor on `residual`."""
        low, high = self._bounds
        roots = f"; low=sqrt({low!r}*min(1, give)); high=sqrt({high!r}*max(1, give))"
        code.set("alpha", f"4/(high+low)^2{roots}")
        code.set("beta", f"((high-low)/(high+low))^2{roots}")
        code.set("decay", f"-log(max(beta, {_FASTEST**2!r}))")
        is_quick = f"step({self._patience}*decay-100)"
        code.set("batched", f"{is_quick}*step({_SCALES}-max(give, 1/give))")

    def begin(
        self, code: Statements, goal: SolveGoal, start: str, tolerance: str, only_if: str = "1"
    ) -> None:
        """Say what the next solve is. A position solve is a projection instead where `only_if` is 0."""
        code.set("start", start)
        code.set("goal", tolerance)
        code.set("secant", only_if if goal in (SolveGoal.ARRIVE, SolveGoal.RETURN) else 0)
        code.set("returning", int(goal is SolveGoal.RETURN))
        code.set("restoring", int(goal is SolveGoal.RESTORE))

    def use_conjugate_gradients(self, code: Statements) -> None:
        """Go back to `start`. The first pass takes no step, and finds the residual."""
        self._rewind(code)
        code.set("conjugate", 1)
        code.set("guessEnd", _NEVER)
        code.set("nextCheck", 1)

    def use_batches(self, code: Statements) -> None:
        """Load the residual of `start`, and plan the first batch. This touches forces."""
        self._rewind(code)
        code.set("conjugate", "1-batched")
        code.set("residual", self.tolerances.relative(1))
        code.set(
            "guessEnd", f"select(conjugate, {_NEVER}, max(1, floor({-2 * math.log(_GUESS)!r}/decay+0.5)))"
        )
        code.set("nextCheck", f"select(conjugate, 1, {self._passes_wanted()})")
        self._choose_rate(code)
        code.set("x", either(bounded("v"), "q"))
        self._load_residual(code)

    def advance(self, code: Statements, batches: bool) -> None:
        """One pass, and the check if that ends a batch. `x` holds the residual before and after."""
        code.set("passes", "passes+1")
        self._choose_rate(code)
        code.set("relaxation", "select(conjugate, 0, alpha)")
        code.set("momentum", "select(conjugate, 1, beta)")
        code.set("x", either("q", bounded(f"{self._home_group}+p", _LARGEST_STEP)))
        code.set("p", either(0, self.pushed))
        code.set("v", f"v+{either(f'{self.pushed}/m', 'x')}")
        with code.when("descents > 0"):
            self._search_line(code)
        code.set("x", either(bounded("v"), "q"))
        self._load_residual(code)
        with code.when("passes >= nextCheck"):
            self._check(code, batches)

    def _rewind(self, code: Statements) -> None:
        code.set("v", either("start", 0))
        code.set("p", 0)
        code.set("descents", 0)
        code.set("solved", 0)
        code.set("passes", 0)

    def _choose_rate(self, code: Statements) -> None:
        code.set("span", f"select({_IS_SECANT}, dt, -probe)")
        code.set("pull", f"{_IS_SECANT}/dt+restoring/stride")

    def _load_residual(self, code: Statements) -> None:
        code.set("x", either("q", bounded(f"{self._rate}-start-traits*v")))

    def _passes_wanted(self) -> str:
        """How many more should bring `residual` to where the solve can end."""
        near = f"max(goal, min({self.tolerances.relative(_NEAR)}, residual/25))"
        return f"max(1, ceil(log(residual/select(returning*(1-fellBack), {near}, goal))/decay))"

    def _check(self, code: Statements, batches: bool) -> None:
        """End the solve, or plan the next batch."""
        self._measure(code)
        with code.when("conjugate > 0"):
            self._check_conjugate(code)
        if batches:
            with code.when("conjugate = 0"):
                self._check_batch(code)
        with code.when("solved+failed > 0"):
            code.set("iterations", "iterations+passes")

    def _measure(self, code: Statements) -> None:
        """A velocity or a residual that was not fit to load counts as a huge residual."""
        is_lost = f"1-step({LARGEST / 2}-abs({either('v', 'x')}))"
        code.set("previous", "residual")
        code.sum("residual", f"1e30*({is_lost})+{either(0, f'x*x/{_DIAGONAL}')}")
        code.set("solved", f"delta(secant-{_IS_SECANT})*step(goal-residual)")
        # The way back has the transposed Jacobian of the way out. So after a quick solve out, one that has
        # come this near would converge too. After a hard one it is followed to its end.
        may_stop = (
            f"(1-fellBack)*(1-conjugate)*{_IS_SECANT}*step({self.tolerances.relative(10 * _NEAR)}-residual)"
        )
        with code.when(f"returning*(solved+{may_stop}) > 0"):
            code.sum("misses", f"1-step(same-2*{kinetic_energy(f'{SOLUTION}+midway')})")
            code.set("failed", "solved*(1-delta(misses))")
            code.set("solved", "delta(misses)")

    def _check_batch(self, code: Statements) -> None:
        with code.when("solved+failed = 0"):
            code.set("nextCheck", f"passes+{self._passes_wanted()}")
            promised = f"{self.tolerances.relative(10)}*exp(-decay*passes/3)"
            code.set("conjugate", f"1-step({promised}-residual)")
            with code.when("conjugate > 0"):
                code.set("fellBack", 1)
                code.set("iterations", "iterations+passes")
                self.use_conjugate_gradients(code)

    def _check_conjugate(self, code: Statements) -> None:
        code.set("nextCheck", "passes+1")
        with code.when("solved+failed = 0"):
            code.set("failed", f"1-step(1e20-residual)*step({self._patience}-descents)")
            self._choose_direction(code)
        code.set("r", either("v", "x"))
        with code.when(f"(secant-{_IS_SECANT})*step({self.tolerances.relative(_GUESS)}-residual) > 0"):
            code.set("guessEnd", 0)
            code.set("descents", 0)
            code.set("p", 0)

    def _choose_direction(self, code: Statements) -> None:
        """The next pass takes the step `p`, which is kept near unit length."""
        code.sum("overlap", either(0, f"x*r/{_DIAGONAL}"))
        memory = "select(descents, max(0, residual-overlap^2/residual)/sqrt(previous)*p, 0)"
        code.set("p", either(0, f"(x/{_DIAGONAL}+{memory})/sqrt(residual+1e-30)"))
        # Only in a linear problem is the slope the residual's norm. Elsewhere it can even be negative.
        code.sum("slope", "p*x")
        code.set("descents", "descents+1")

    def _search_line(self, code: Statements) -> None:
        """Give the step just taken its best length. `r` holds w before it, and `x` the step in λ."""
        code.sum("curvature", either("m*(v-r)^2", "traits*x*x"))
        step = either("r+length*(v-r)", "v+(length-1)*x")
        code.set("v", f"{step}; length=select(curvature, slope/curvature, 0)")
