"""Conjugate gradients in a while-block: every solve of the z-particle solver.

`v` holds an extended velocity: w = dq/dt on the atoms and u = dz/dt in the slots. A solve adds to it the
impulse of a multiplier λ, which is −M⁻¹Jᵀλ on w and W⁻¹λ on u, until the residual r = rate(w) − u is zero.
With rate(w) = Jw that is the projection onto (C_1). With rate(w) = (z(q + dt w) − z(q)) / dt it is the
position constraint (C_1/2).

Either way dr/dλ is close to −A = −(J M⁻¹ Jᵀ + W⁻¹), so both take conjugate-gradient steps with A, scaled
by its diagonal. The residual is evaluated anew in each pass, and directions follow Polak and Ribière,
which restarts by itself where the problem is not linear.

OpenMM's start-up time grows exponentially with the number of loops that touch forces. So one loop runs
several solves in turn, as stages, and what lies between two solves must not touch forces.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto

from ..statements import Statements
from .layout import LIGHTEST_ATOM, Layout
from .links import GAIN, PARAMETERS, Groups

IS_ATOM = f"step(m-{LIGHTEST_ATOM})"

SOFTNESS = "traits*give"
"""W⁻¹ in a slot. On an atom, `traits` is the number of the axis."""

TOLERANCE = 1e-9
"""The root-mean-square residual of a finished solve, relative to thermal velocities."""

_DIAGONAL = f"(1-traits+{SOFTNESS})"
"""Of A, in a slot."""
_GUESS = 0.03
"""The tolerance of a projection that only gives the next solve its start."""
_NEAR = 3e-4
"""A solve has found its solution once the whole residual is below this much of one thermal velocity."""
_SAME = 0.1
"""Two solutions are the same if they differ by less than this much of one thermal velocity."""
_LENGTH = 0.1
"""The distance, in nm, over which a coordinate's gradient is taken to change."""
_COLDEST = 0.1
"""Velocities are judged against a kT of at least this many kJ/mol."""
_LARGEST = 1e6
"""No working value in `x` is larger, or NaN: the CPU platform would raise an exception."""


def either(on_atoms: object, on_z: object) -> str:
    """A per-DOF expression with one value on the atoms and another on the z-particles."""
    return f"select({IS_ATOM}, {on_atoms}, {on_z})"


def bounded(expression: str) -> str:
    return f"select(step({_LARGEST}-abs({expression})), {expression}, 0)"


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
    APPROACH = auto()
    """(C_1/2), just far enough to tell which solution it leads to."""
    RESTORE = auto()
    """A Newton step, q + stride * w, to the rigid values. The stage repeats until there is none to take."""


class Iteration:
    """Writes loops of solves at the positions `q`, which each z-particle must share with its host."""

    def __init__(self, layout: Layout, groups: Groups) -> None:
        self.pushed = f"f{groups.push}/{GAIN}"
        self._rate = f"f{groups.rate}/{GAIN}"
        self._freedom = 3 * int((layout.masses > 0).sum())
        self._lightest = min(filter(None, layout.masses[layout.hosts].tolist()), default=1.0)
        self._rounding = sum(
            slot.measurement.rounding**2 / (slot.measurement.gram or slot.weight**-2) for slot in layout.slots
        )
        self._patience = min(100 + 4 * layout.largest_cluster, 2000)
        self._num_stages = 0

    def declare(self, code: Statements) -> None:
        code.parameters(*PARAMETERS)
        code.vectors("q", "p", "r", "traits")
        code.scalars("epsilon", "give", "thermal", "stride", "probe", "tight", "exact", "near", "same")
        code.scalars("stage", "starting", "passes", "failed", "goal", "secant", "restoring")
        code.scalars("residual", "previous", "best", "overlap", "beta", "norm", "curvature", "alpha")

    def set_tolerances(self, code: Statements, kinetic: str) -> None:
        """Follow the temperature and the precision `epsilon`; the kinetic energy only if it is far higher."""
        code.set("thermal", f"max(max(kT, {_COLDEST}), ({kinetic})/{8 * self._freedom})")
        code.set("stride", f"{_LENGTH}*sqrt({self._lightest!r}/thermal)")
        code.set("probe", "stride*epsilon^(1/3)")
        for name, span in ("tight", "2*probe"), ("exact", "dt"):
            noise = f"{self._rounding!r}*(2*epsilon/({span}))^2"
            code.set(name, f"max({self._freedom * TOLERANCE**2!r}*thermal, {noise})")
        code.set("near", f"max({_NEAR**2!r}*thermal, exact)")
        code.set("same", f"max({_SAME**2!r}*thermal, 1000*exact)")

    @contextmanager
    def loop(self, code: Statements, wanted: str = "1", multiplier: str | None = None) -> Iterator[None]:
        """Run the stages inside, if `wanted` is not 0. Afterwards `failed` is 1 if `stage` did not finish.

        The multiplier of the first stage is added to the variable `multiplier`.
        """
        self._num_stages = 0
        code.set("failed", 0)
        code.set("stage", f"select({wanted}, 1, 0)")
        code.set("starting", "stage")
        with code.loop("stage*(1-failed) > 0"):
            yield
            self._evaluate(code)
            self._descend(code)
            if multiplier:
                with code.when("stage = 1"):
                    code.set(multiplier, f"{multiplier}+alpha*p")
            self._advance(code)

    @contextmanager
    def stage(self, code: Statements, goal: Goal) -> Iterator[None]:
        """One solve. The statements inside run once, before it, and must set `v`."""
        self._num_stages += 1
        with code.when(f"starting = {self._num_stages}"):
            yield
            guess = f"{self._freedom * _GUESS**2!r}*thermal"
            bounds = {Goal.MEASURE: "1e30", Goal.GUESS: guess, Goal.ARRIVE: "exact", Goal.APPROACH: "near"}
            code.set("goal", bounds.get(goal, "tight"))
            code.set("secant", int(goal in (Goal.ARRIVE, Goal.APPROACH)))
            code.set("restoring", int(goal is Goal.RESTORE))
            code.set("passes", 0)

    def _evaluate(self, code: Statements) -> None:
        """The residual. A velocity that is not fit to load counts as a huge one."""
        code.set("ahead", "select(secant, dt, probe)")
        code.set("behind", "select(secant, 0, probe)")
        code.set("pull", "secant/dt+restoring/stride")
        code.set("x", either(bounded("v"), "q"))
        code.sum("overlap", either(0, f"({self._rate}-v)*r/{_DIAGONAL}"))
        code.set("r", either(f"1e16*(1-step({_LARGEST}-abs(v)))", f"{self._rate}-v"))
        code.set("previous", "residual")
        code.sum("residual", either("r*r", f"r*r/{_DIAGONAL}"))

    def _descend(self, code: Statements) -> None:
        """Choose the direction p, and add alpha p to the multiplier."""
        code.set("beta", "select(passes, max(0, (residual-overlap)/previous), 0)")
        code.set("p", either(0, f"r/{_DIAGONAL}+select(beta, beta*p, 0)"))
        code.set("norm", "select(residual, sqrt(residual), 1)")
        code.set("x", either("q", bounded("p/norm")))
        code.sum("curvature", either(f"(norm*{self.pushed})^2/m", f"{SOFTNESS}*p*p"))
        code.set("alpha", "select(curvature, residual/curvature, 0)")
        code.set("v", f"v+alpha*{either(f'norm*{self.pushed}/m', f'{SOFTNESS}*p')}")

    def _advance(self, code: Statements) -> None:
        """Go on, give up, or start the next stage.

        A solve gives up by the same rule whether it is to ARRIVE or to APPROACH, so that a step is
        possible if and only if its reverse is.
        """
        code.set("best", "select(passes, min(best, residual), residual)")
        code.set("passes", "passes+1")
        code.set("iterations", "iterations+1")
        patient = f"step({self._patience}*(1+3*step(near-best))-passes)"
        code.set("failed", f"1-step(1e20-residual)*max(step(goal-residual), {patient})")
        code.set("starting", 0)
        with code.when("step(goal-residual) > failed"):
            code.set("stage", "stage+1-restoring*min(1, passes-1)")
            code.set("stage", f"stage*step({self._num_stages}-stage)")
            code.set("starting", "stage")
