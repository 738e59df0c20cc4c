"""The paper's two critical steps."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import openmm
from openmm import unit

from ..analysis import meanWithError
from ..inspection.record import masses_of
from ..penalty import Penalty
from ..units import Number, checked_count, positive
from .chain import FIRST_STEP, Array, TuningChain, rejection, toward

MIN_PROPOSALS = 1000

BLOCK = 10
"""Proposals between changes of the step."""

SPREAD = 1.1
"""The error is measured at this factor above and below the step, and interpolated as a power law."""

MAX_FAILURES = 0.05
"""A step at which more solves than this fail has no meaningful mean energy error."""

Fixman = Literal["energy", "forces", "none"]


@dataclass(frozen=True, eq=False)
class CriticalStep:
    """The step at which a measure of the error has a given value."""

    stepSize: unit.Quantity
    error: unit.Quantity
    """The standard error of `stepSize`."""
    failureRate: float
    """The share of proposals near that step that had no energy error, because a solve failed."""
    positions: unit.Quantity
    """The last state of the chain: a good start for the next measurement."""


def criticalDynamicsStep(
    system: openmm.System,
    positions: Any,
    temperature: Number,
    penalty: Penalty,
    alpha: float = 0.01,
    *,
    fixman: Fixman = "none",
    proposals: int = 10_000,
    platform: openmm.Platform | str | None = None,
    platformProperties: dict[str, str] | None = None,
    seed: int = 0,
) -> CriticalStep:
    """The step at which the mean of [ΔH]⁺ is `alpha` kT for each degree of freedom (section 5.2).

    ΔH is the energy change in one step from an equilibrium state, at the fixed `penalty`; `Penalty()`
    gives Verlet. Rigid coordinates and constraints are not degrees of freedom. By default the Fixman term
    is left out, as in the paper's dynamics runs. Failed solves are left out of the mean, and reported.

    States come from a Metropolized chain of `proposals` steps from `positions`. Its first third locates
    the step and equilibrates. The error falls as 1/√proposals, and cannot reflect conformations
    that the chain does not reach. The System is left untouched.
    """
    alpha = positive(alpha, unit.dimensionless, "alpha")
    checked_count(proposals, "proposals", MIN_PROPOSALS)
    chain = TuningChain(
        system,
        positions,
        temperature,
        penalty,
        fixman=fixman,
        scheme="paper",
        platform=platform,
        properties=platformProperties,
        seed=seed,
    )
    moving = sum(mass > 0 for mass in masses_of(system))
    freedom = 3 * moving - system.getNumConstraints() - sum(coordinate.rigid for coordinate in penalty)

    def energy_error(errors: Array) -> float:
        solved = errors[np.isfinite(errors)]
        return float(np.maximum(solved, 0).mean()) / freedom if 2 * len(solved) > len(errors) else math.inf

    found = _solve(chain, energy_error, alpha, proposals)
    if found.failureRate > MAX_FAILURES:
        raise ValueError(
            f"{found.failureRate:.0%} of the solves fail before the energy error reaches alpha={alpha}. "
            "Choose a smaller alpha"
        )
    return found


def criticalSamplingStep(
    system: openmm.System,
    positions: Any,
    temperature: Number,
    penalty: Penalty,
    rho: float = 0.01,
    *,
    fixman: Fixman = "energy",
    proposals: int = 10_000,
    platform: openmm.Platform | str | None = None,
    platformProperties: dict[str, str] | None = None,
    seed: int = 0,
) -> CriticalStep:
    """The step at which a share `rho` of the proposals is rejected at equilibrium (section 5.2).

    A failed solve is a rejection. By default the Fixman term is in the Metropolis test only, as in the
    paper's sampling runs. The other arguments are those of `criticalDynamicsStep`.
    """
    rho = positive(rho, unit.dimensionless, "rho")
    if rho >= 1:
        raise ValueError(f"rho must be below 1, but is {rho}")
    checked_count(proposals, "proposals", MIN_PROPOSALS)
    chain = TuningChain(
        system,
        positions,
        temperature,
        penalty,
        fixman=fixman,
        scheme="paper",
        platform=platform,
        properties=platformProperties,
        seed=seed,
    )
    return _solve(chain, lambda errors: float(rejection(errors).mean()), rho, proposals)


def _solve(
    chain: TuningChain, measure: Callable[[Array], float], wanted: float, proposals: int
) -> CriticalStep:
    """Find the step at which `measure`, a mean over a block of energy errors, averages `wanted`."""
    step = _locate(chain, measure, wanted, proposals // (3 * BLOCK))
    rounds = proposals // (3 * BLOCK)
    errors = np.array(
        [[chain.run(BLOCK, step / SPREAD), chain.run(BLOCK, step * SPREAD)] for _ in range(rounds)]
    )
    below, above = np.array([[measure(block) for block in pair] for pair in errors]).T
    low, high = below.mean(), above.mean()
    if not 0 < low < high < math.inf or not low * (low / high) < wanted < high * (high / low):
        raise ValueError(
            f"found no step with an error of {wanted:g}: it is {low:.3g} at {step / SPREAD:.3g} ps "
            f"and {high:.3g} at {step * SPREAD:.3g} ps. Give more proposals, or choose another tolerance"
        )
    share = math.log(wanted / low) / math.log(high / low)
    step *= SPREAD ** (2 * share - 1)
    order = math.log(high / low) / math.log(SPREAD**2)
    _, relative_error = meanWithError((1 - share) * below / low + share * above / high)
    return CriticalStep(
        step * unit.picosecond,
        step * relative_error / order * unit.picosecond,
        float(np.isinf(errors).mean()),
        chain.positions() * unit.nanometer,
    )


def _locate(chain: TuningChain, measure: Callable[[Array], float], wanted: float, blocks: int) -> float:
    """Approach the step in strides, then settle on it by stochastic approximation."""
    strides = max(20, blocks // 4)
    step = FIRST_STEP
    for _ in range(strides):
        step = toward(step, measure(chain.run(BLOCK, step)), wanted)
    for count in range(blocks - strides):
        excess = min(measure(chain.run(BLOCK, step)) / wanted - 1, 8)
        step *= math.exp(-excess / (2 * (count + 6)))
    return step
