"""The choices that shape a step."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Literal


class Redraw(IntEnum):
    """What is to become of the velocities before the next proposal."""

    NOTHING = 0
    """They are dq/dt."""
    Z = 1
    """They are physical momenta over mass, and thermal z-momenta are drawn to go with them."""
    ALL = 2
    """They are drawn anew from the penalized Maxwell law."""


RULES = ("all", "outliers", "none")
"""What a test may refuse. Only the first is exact."""


def acceptance_rule(metropolis: Any) -> str:
    """One of `RULES`, from a user's `metropolis`. True is "all", and False is "none"."""
    if not isinstance(metropolis, str):
        return "all" if metropolis else "none"
    if metropolis not in RULES:
        raise ValueError(f'metropolis must be True, False, "all", "outliers" or "none", not {metropolis!r}')
    return metropolis


@dataclass(frozen=True)
class Options:
    """A user's keywords, checked and settled. The defaults are the fast scheme."""

    metropolis: bool = True
    """Whether proposals are tested, and a failed one is refused. With `outliers` the test is not exact."""
    fixman: Literal["energy", "forces", "none"] = "forces"
    steps_per_proposal: int = 1
    check_reversibility: bool = True
    keep_velocities: bool = False
    midpoint_thermostat: bool = False
    fixman_rigid_bonds: bool = True
    kept_uniform: bool = True
    matched_mass: bool = True
    outliers: bool = False
    warming_steps: int = 0
    """Until the Context has counted so many steps, each is a proposal by itself, of half the step and
    under strong friction. Every such proposal keeps the law, and the schedule never looks at the state."""

    @property
    def exact(self) -> bool:
        return self.metropolis and not self.outliers

    @property
    def rule(self) -> str:
        return "outliers" if self.outliers else "all" if self.metropolis else "none"

    @classmethod
    def chosen(
        cls,
        scheme: str,
        metropolis: Any,
        fixman: Any,
        has_determinant: bool,
        steps_per_proposal: int,
        check_reversibility: bool,
        kept_uniform: bool | None,
        matched_mass: bool | None,
        **others: bool,
    ) -> "Options":
        """Check a user's choices, and settle those that depend on one another."""
        if scheme not in ("fast", "paper"):
            raise ValueError(f'scheme must be "fast" or "paper", not {scheme!r}')
        if fixman not in ("auto", "energy", "forces", "none"):
            raise ValueError(f'fixman must be "auto", "energy", "forces" or "none", not {fixman!r}')
        rule = acceptance_rule(metropolis)
        exact, outliers = rule == "all", rule == "outliers"
        if outliers and not has_determinant:
            raise ValueError(
                'metropolis="outliers" needs the direct solver, which takes a System: the z-particle solver '
                "does not have it"
            )
        if fixman == "energy" and not exact:
            raise ValueError('fixman="energy" acts only in the Metropolis test: use "forces" without it')
        if matched_mass and not has_determinant:
            raise ValueError("matchedMass needs a determinant: use the direct solver, which takes a System")
        fast = scheme == "fast" and rule != "none"
        if fixman == "auto":
            fixman = "energy" if exact and has_determinant and not fast else "forces"
        return cls(
            metropolis=rule != "none",
            outliers=outliers,
            fixman=fixman,
            steps_per_proposal=steps_per_proposal if exact else 1,
            check_reversibility=check_reversibility and exact,
            kept_uniform=exact and (fast if kept_uniform is None else bool(kept_uniform)),
            matched_mass=fast and has_determinant if matched_mass is None else bool(matched_mass),
            **others,
        )
