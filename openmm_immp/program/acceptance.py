"""Rules of acceptance. Each is written twice, side by side: as statements, and for Python to call."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from .options import Options
from .statements import Statements

SHIFT_PER_STEP = 0.03
"""How far a kept uniform moves in one time step."""


class AcceptanceRule(Protocol):
    """Decides on a proposal that was completed, from its energy error. It may keep one number, u."""

    def accepts(self, error: float, kT: float, u: float, draw: Callable[[], float]) -> tuple[bool, float]:
        """Return the decision and the new u. `draw` gives a uniform number in (0, 1)."""

    def write(self, code: Statements) -> str:
        """Return an expression of `deltaH` that is 1 to accept. `keptUniform` is u."""

    def write_accepted(self, code: Statements) -> None:
        """Write what follows an acceptance."""


class AlwaysAccept:
    """No test: Langevin dynamics, with its error of order dt²."""

    def accepts(self, error: float, kT: float, u: float, draw: Callable[[], float]) -> tuple[bool, float]:
        return True, u

    def write(self, code: Statements) -> str:
        return "1"

    def write_accepted(self, code: Statements) -> None:
        pass


class Metropolis:
    """Accept with the probability min(1, exp(−ΔH/kT)): section 4.2 of the paper."""

    def accepts(self, error: float, kT: float, u: float, draw: Callable[[], float]) -> tuple[bool, float]:
        return error <= -kT * math.log(draw()), u

    def write(self, code: Statements) -> str:
        return "step(-kT*log(1-uniform)-deltaH)"

    def write_accepted(self, code: Statements) -> None:
        pass


@dataclass(frozen=True)
class KeptUniform:
    """The Metropolis test with a uniform u in [−1, 1] that is part of the state (Neal, arXiv:2001.11950).

    Shift u and wrap it; accept if |u| ≤ exp(−ΔH/kT); then multiply u by exp(ΔH/kT). Rejections come in
    bunches, whose flips of the momenta cancel, and long runs of acceptances lie between them.

    The law stays exact because the chain samples (q, p, s) uniformly under the curve |s| ≤ exp(−H/kT),
    with s = u exp(−H/kT). The shift keeps the uniform law of u, and the test is a reversible move at fixed s.
    """

    shift: float

    def accepts(self, error: float, kT: float, u: float, draw: Callable[[], float]) -> tuple[bool, float]:
        u = (u + self.shift + 1) % 2 - 1
        if error > -kT * math.log(abs(u) + 1e-300):
            return False, u
        return True, u * math.exp(error / kT) if kT else u

    def write(self, code: Statements) -> str:
        code.set("keptUniform", f"u-2*floor((u+1)/2); u=keptUniform+{self.shift!r}")
        return "step(-kT*log(abs(keptUniform)+1e-300)-deltaH)"

    def write_accepted(self, code: Statements) -> None:
        code.set("keptUniform", "keptUniform*select(kT, exp(deltaH/kT), 1)")


def acceptance_rule(options: Options) -> AcceptanceRule:
    if not options.metropolis:
        return AlwaysAccept()
    if not options.kept_uniform:
        return Metropolis()
    return KeptUniform(min(SHIFT_PER_STEP * options.steps_per_proposal, (3 - math.sqrt(5)) / 2))
