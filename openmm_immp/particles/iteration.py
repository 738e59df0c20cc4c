"""Conjugate gradients in a while-block: every solve of the z-particle solver.

`v` holds an extended velocity: w = dq/dt on the atoms and u = dz/dt in the slots. A solve adds to it the
impulse of a multiplier λ, which is −M⁻¹Jᵀλ on w and W⁻¹λ on u, until the residual r = rate(w) − u is zero.
With rate(w) = Jw that is the projection onto (C_1). With rate(w) = (z(q + dt w) − z(q)) / dt it is the
position constraint (C_1/2).

Either way dr/dλ is close to −A = −(J M⁻¹ Jᵀ + W⁻¹), so both take conjugate-gradient steps with A, scaled
by its diagonal. The residual is evaluated anew in each pass, and the memory of the last direction fades as
two residuals lose their orthogonality, which restarts the method where the problem is not linear.

OpenMM's start-up time grows exponentially with the number of loops that touch forces. So one loop runs
several solves in turn, as stages, and what lies between two solves must not touch forces.
No per-DOF expression may divide 1 by something: in mixed precision OpenMM does that in single precision.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto

from ..program.statements import Statements
from .layout import LIGHTEST_ATOM, Layout
from .links import GAIN, PARAMETERS, Groups

IS_ATOM = f"step(m-{LIGHTEST_ATOM})"
SOFTNESS = "traits*give"
"""W⁻¹ in a slot. (On an atom, `traits` is the number of the axis.)"""
_DIAGONAL = f"(1-traits+{SOFTNESS})"

# Relative to thermal velocities; residuals are root-mean-square. Rounding errors can set a higher floor.
_WITH_FRICTION = 1e-6
_DETERMINISTIC = 1e-9
_GUESS = 0.1
_SAME = 0.01
"""Two solutions are the same if no component differs by more than this."""

_LENGTH = 0.1
"""The distance, in nm, over which a coordinate's gradient is taken to change."""
_COLDEST = 0.1
"""Velocities are judged against a kT of at least this many kJ/mol."""
_LARGEST = 1e6
"""No working value in `x` is larger. Nor is one NaN, for which the CPU platform raises an exception."""


def either(on_atoms: object, on_z: object) -> str:
    """A per-DOF expression with one value on the atoms and another on the z-particles."""
    return f"select({IS_ATOM}, {on_atoms}, {on_z})"


def bounded(expression: str) -> str:
    return f"select(step({_LARGEST}-abs({expression})), {expression}, 0)"


def kinetic_energy(velocity: str) -> str:
    """The terms of the kinetic energy of an extended velocity."""
    half_square = f"({velocity})^2/2"
    return either(f"m*{half_square}", f"select(traits, {half_square}/({SOFTNESS}), 0)")


class Goal(Enum):
    """What a stage solves for."""

    MEASURE = auto()
    """Nothing: it leaves the residual of (C_1) in `r`, and its squared norm in `residual`."""
    GUESS = auto()
    """(C_1), roughly."""
    PROJECT = auto()
    """(C_1)."""
    ARRIVE = auto()
    """(C_1/2)."""
    RESTORE = auto()
    """A Newton step, q + stride * w, to the rigid values. The stage repeats until there is none to take."""


class Iteration:
    """Writes loops of solves at the positions `q`, in which each z-particle must be on its host."""

    def __init__(self, layout: Layout, groups: Groups) -> None:
        self.pushed = f"f{groups.push}/{GAIN}"
        self._rate = f"f{groups.rate}/{GAIN}"
        self._freedom = 3 * int((layout.masses > 0).sum())
        self._lightest = min(filter(None, layout.masses[layout.hosts].tolist()), default=1.0)
        self._rounding = sum(
            slot.measurement.rounding**2 / (slot.measurement.gram or slot.weight**-2) for slot in layout.slots
        )
        self._patience = min(150 + 15 * layout.largest_cluster, 5000)
        self._num_stages = 0

    def declare(self, code: Statements) -> None:
        code.parameters(*PARAMETERS)
        code.vectors("q", "p", "r")
        code.scalars("epsilon", "give", "thermal", "stride", "probe", "tight", "exact", "same")
        code.scalars("stage", "passes", "failed", "goal", "secant", "restoring")
        code.scalars("residual", "previous", "overlap", "slope", "curvature")

    def set_tolerances(self, code: Statements) -> None:
        """Follow the precision `epsilon` and the temperature, or the atoms' speed if that is far higher."""
        code.sum("thermal", either("m*v0*v0", 0))
        code.set("thermal", f"max(max(kT, {_COLDEST}), thermal/{16 * self._freedom})")
        code.set("stride", f"{_LENGTH}*sqrt({self._lightest!r}/thermal)")
        code.set("probe", "stride*epsilon^(1/3)")
        wanted = f"{self._freedom}*thermal*select(friction, {_WITH_FRICTION}, {_DETERMINISTIC})^2"
        for name, span in ("tight", "2*probe"), ("exact", "dt"):
            code.set(name, f"max({wanted}, {self._rounding!r}*(2*epsilon/({span}))^2)")
        code.set("same", f"max(thermal*{_SAME}^2, 1e4*exact/{self._freedom})")

    @contextmanager
    def loop(self, code: Statements, wanted: str = "1", multiplier: str | None = None) -> Iterator[None]:
        """Run the stages inside, if `wanted` is not 0. Afterwards `failed` is 1 if `stage` did not finish.

        The first stage adds its multiplier to the variable `multiplier`.
        """
        self._num_stages = 0
        code.set("failed", 0)
        code.set("passes", 0)
        code.set("stage", f"select({wanted}, 1, 0)")
        with code.loop("stage*(1-failed) > 0"):
            yield
            self._evaluate(code)
            length = self._descend(code)
            if multiplier:
                with code.when("stage = 1"):
                    code.set(multiplier, f"{multiplier}+{length}*p")
            self._advance(code)

    @contextmanager
    def stage(self, code: Statements, goal: Goal) -> Iterator[None]:
        """One solve, of the velocity in `v`. The statements inside run once, before it."""
        self._num_stages += 1
        with code.when(f"select(passes, 0, stage) = {self._num_stages}"):
            yield
            guess = f"{self._freedom}*thermal*{_GUESS}^2"
            code.set("goal", {Goal.MEASURE: 1e30, Goal.GUESS: guess, Goal.ARRIVE: "exact"}.get(goal, "tight"))
            code.set("secant", int(goal is Goal.ARRIVE))
            code.set("restoring", int(goal is Goal.RESTORE))

    def misses(self, expected: str) -> str:
        """A per-DOF expression that is 1 where `v` is not the solution `expected`."""
        return f"1-step(same-2*{kinetic_energy(f'v-({expected})')})"

    def _evaluate(self, code: Statements) -> None:
        """The residual. A velocity that is not fit to load counts as a huge one."""
        code.set("span", "select(secant, dt, -probe)")
        code.set("pull", "secant/dt+restoring/stride")
        code.set("previous", "residual")
        code.set("x", either(bounded("v"), "q"))
        code.sum("overlap", either(0, f"({self._rate}-v)*r/{_DIAGONAL}"))
        code.set("r", either(f"1e16*(1-step({_LARGEST}-abs(v)))", f"{self._rate}-v"))
        code.sum("residual", either("r*r", f"r*r/{_DIAGONAL}"))

    def _descend(self, code: Statements) -> str:
        """Choose the direction p and take a step along it. Return the length of that step."""
        memory = "select(passes, max(0, residual-overlap^2/(residual+1e-30))/previous*p, 0)"
        code.set("p", either(0, f"r/{_DIAGONAL}+{memory}"))
        # Only in a linear problem is the slope the residual. Elsewhere it can even be negative.
        code.sum("slope", "p*r")
        code.set("x", either("q", bounded("p/sqrt(residual+1e-30)")))
        pushed = f"sqrt(residual+1e-30)*{self.pushed}"
        code.sum("curvature", either(f"({pushed})^2/m", f"{SOFTNESS}*p*p"))
        length = "select(curvature, slope/curvature, 0)"
        code.set("v", f"v+{length}*{either(f'{pushed}/m', f'{SOFTNESS}*p')}")
        return length

    def _advance(self, code: Statements) -> None:
        """Go on, give up, or move to the next stage."""
        code.set("passes", "passes+1")
        with code.when(f"step(1e20-residual)*step({self._patience}-passes) <= step(goal-residual)"):
            code.set("failed", "1-step(goal-residual)")
            code.set("stage", "select(failed, stage, stage+1-restoring*min(1, passes-1))")
            code.set("stage", f"stage*step({self._num_stages}-stage)")
            code.set("iterations", "iterations+passes")
            code.set("passes", 0)
