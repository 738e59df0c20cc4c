"""The search for the step, penalty and friction that give the most samples for a force call."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import openmm
from openmm import app, unit

from ..inspection.record import SystemRecord, inspect_system
from ..penalty import Penalty
from ..penalty.selection import default_coordinates
from ..penalty.steps import default_step, warming_steps
from ..units import Number, checked_count, positive
from .chain import FIRST_STEP, STEP_RANGE, Array, TuningChain, checked_system, rejection, toward
from .contest import FEWEST_PASSAGES, measure, try_default
from .motion import SlowMotion
from .proposal_length import choose_steps_per_proposal
from .rotors import RotorMotion, Rotors, find_rotors

MIN_FORCE_CALLS = 500
MAX_PILOT_CALLS = 10_000
"""The default settings are tried with a tenth of the budget, between these two bounds."""

DEFAULT_FRICTION = 1.0  # 1/ps

LEAST_FOR_LENGTH = 1200
"""A fifth of the budget goes to the choice of `stepsPerProposal`, if that is at least this many calls."""

BLOCK = 20
"""Proposals between changes of the step."""

STEP_RATIO = 2 ** (1 / 4)
"""Between neighbouring steps that are tried."""

SCALE_RATIO = 4.0
"""Between the masses of neighbouring penalties on the way up or down: a factor of 2 in nu."""

CLEARLY_WORSE = 1.3
"""Costs closer than this may differ by noise alone."""

WARM_UP_REJECTION = 0.1

MAX_REJECTION = 0.2
"""Beyond this, rejections gather in a few conformations, where a chain may stick."""

FALLBACK_FREQUENCY = 1.0
"""In rad/ps, for a system that has no shape to change."""

FRICTION_SHARE = 0.5
"""Of the slow frequency. The optimum is flat, and crossing barriers favours its low side."""

PHASE_RANGE = (0.01, 1.0)
"""Bounds on the phase, slow frequency times step, at which rejections are weighed. A motion slower than
this is diffusive, and a reversal of momentum costs it less than it would cost an oscillator."""

_NewChain = Callable[..., TuningChain]


@dataclass(frozen=True, eq=False)
class Tuning:
    """Settings for `IMMPIntegrator(temperature, frictionCoeff, stepSize, system, penalty)`."""

    stepSize: unit.Quantity
    penalty: Penalty
    frictionCoeff: unit.Quantity
    positions: unit.Quantity
    """Where the tuning run ended. Fast motions are equilibrated; a slow conformation need not be."""
    acceptance: float
    """Measured at this step and penalty. A search leaves out the matched mass, which only raises it."""
    forceCalls: int
    """The tuning evaluated the physical forces at most this many times."""
    stepsPerProposal: int = 1
    """For the keyword of that name. The other settings work at one step a proposal too."""

    def penaltyFor(self, stepSize: Number) -> Penalty:
        """The penalty for another step, by the paper's rule nu ∝ dt, which converges with second order."""
        ratio = positive(stepSize, unit.picosecond, "the step size") / self.stepSize.value_in_unit(
            unit.picosecond
        )
        return self.penalty.scaled(ratio**2)


def tune(
    system: openmm.System,
    positions: Any,
    temperature: Number,
    penalty: Any = None,
    *,
    maxForceCalls: int = 20_000,
    platform: openmm.Platform | str | None = None,
    platformProperties: dict[str, str] | None = None,
    seed: int = 0,
    progress: Callable[[int], object] | None = None,
) -> Tuning:
    """Choose the step, the size of the penalty, the friction and the steps a proposal, for exact sampling.

    Following the paper, the penalty is raised while that lowers the error and so allows a longer step.
    It stops where the slow motions lose as much speed as the step gains. All finite masses of a given
    `Penalty` are scaled together. With none, or a Topology in its place, the default settings are kept
    unless they fail or others are measured to do better. Start from minimized or equilibrated
    positions. Tuning runs at fixed volume, on a copy of the System. After each block of steps, `progress`
    is given the number of force calls in it; a tqdm bar's `update` fits.
    """
    budget = checked_count(maxForceCalls, "maxForceCalls", MIN_FORCE_CALLS)
    new_chain = partial(
        TuningChain,
        checked_system(system),
        temperature=temperature,
        platform=platform,
        properties=platformProperties,
        seed=seed,
        progress=progress,
    )
    if isinstance(penalty, Penalty):
        return _search(new_chain, positions, penalty, find_rotors(system, penalty), budget)
    if not (penalty is None or isinstance(penalty, app.Topology) or hasattr(penalty, "to_openmm")):
        raise TypeError(f"the penalty must be a Penalty or a Topology, not {type(penalty).__name__}")
    return _challenge_default(new_chain, positions, inspect_system(system, penalty), budget)


def _challenge_default(new_chain: _NewChain, positions: Any, record: SystemRecord, budget: int) -> Tuning:
    step, steps = default_step(record)
    penalty = Penalty._of(default_coordinates(record, step))
    rotors, chain = find_rotors(record.system, penalty), new_chain(positions, penalty=penalty)
    pilot_calls = min(max(budget // 10, MIN_FORCE_CALLS), MAX_PILOT_CALLS)
    if (for_warming := 3 * warming_steps(record, steps)) > budget:
        steps = 1  # Long proposals would freeze a liquid that is still cold.
    pilot_calls = max(pilot_calls, min(for_warming, budget))
    pilot = try_default(chain, rotors, step, DEFAULT_FRICTION, pilot_calls, budget)
    default = Tuning(
        pilot.step * unit.picosecond,
        penalty.scaled((pilot.step / step) ** 2),
        DEFAULT_FRICTION / unit.picosecond,
        chain.positions() * unit.nanometer,
        pilot.acceptance,
        chain.force_calls,
        steps,
    )
    side = (budget - default.forceCalls) // 4
    # In a liquid the slow motion is diffusion, which torsions do not show.
    if for_warming or steps > 1 or side < MIN_FORCE_CALLS or pilot.rate.value * side < FEWEST_PASSAGES:
        return default
    found = _search(new_chain, default.positions, default.penalty, rotors, 2 * side)
    rates, calls = [], default.forceCalls + found.forceCalls
    for each in (default, found):
        chain = new_chain(found.positions, penalty=each.penalty, stepsPerProposal=each.stepsPerProposal)
        settings = each.stepSize / unit.picosecond, each.frictionCoeff * unit.picosecond
        rates.append(measure(chain, rotors, *settings, side).rate)
        calls += chain.force_calls
    return replace(found if rates[1].exceeds(rates[0]) else default, forceCalls=calls)


def _search(new_chain: _NewChain, positions: Any, penalty: Penalty, rotors: Rotors, budget: int) -> Tuning:
    for_length = budget // 5 if budget // 5 >= LEAST_FOR_LENGTH else 0
    budget -= for_length
    # A matched mass hides the error of a step within a well, but not on a barrier, which a short run seldom
    # sees. With it, the search would find steps at which no barrier is ever crossed.
    chain = new_chain(positions, penalty=penalty, matchedMass=False)
    step = _warm_up(chain, max(budget // 10, MIN_FORCE_CALLS // 2))
    shape = SlowMotion(chain.context, penalty)
    search = _Search(chain, [RotorMotion(rotors), shape] if rotors else [shape])
    rung = max(budget // 14, MIN_FORCE_CALLS // 2)
    search.explore(1.0, step, chain.force_calls + rung)
    if any(0 < coordinate.mass < math.inf for coordinate in penalty):
        _climb(search, rung, budget - 2 * rung)
    best = search.best()
    search.explore(best.scale, best.step, budget)
    best = search.best_at(best.scale)
    scaled, friction, end = (
        penalty.scaled(best.scale),
        FRICTION_SHARE * _usable(shape.frequency(best.scale)),
        chain.positions(),
    )
    steps, calls = 1, 0
    if for_length:
        steps, calls = choose_steps_per_proposal(
            lambda steps: new_chain(end, penalty=scaled, stepsPerProposal=steps),
            best.step,
            friction,
            for_length,
        )
    return Tuning(
        best.step * unit.picosecond,
        scaled,
        friction / unit.picosecond,
        end * unit.nanometer,
        1 - best.rejection,
        chain.force_calls + calls,
        steps,
    )


@dataclass(frozen=True)
class _Point:
    scale: float
    step: float
    rejection: float
    phase: float
    """The slow frequency times the step."""

    @property
    def cost(self) -> float:
        """Steps per sample of an oscillator with that frequency, at the friction that suits it best.

        With the friction g per step, its energy relaxes in 1/g steps. A rejection reverses the velocity,
        which adds 2r to the friction and exchanges no energy, so the position relaxes in
        (g + 2r) / ((1 − r) phase²) steps. The sum is least near g = phase.
        """
        r = self.rejection
        if r > MAX_REJECTION:
            return math.inf
        return (1 + (1 + 2 * r / float(np.clip(self.phase, *PHASE_RANGE))) / (1 - r)) / self.phase


class _Search:
    """Rejection rates on a lattice of steps, for each penalty scale tried.

    All `motions` are followed, and the first one gives the cost.
    """

    def __init__(self, chain: TuningChain, motions: list[RotorMotion | SlowMotion]) -> None:
        self.chain = chain
        self._motions = motions
        self._rejections: dict[float, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))

    def explore(self, scale: float, step: float, limit: int) -> None:
        """From `step` on, try the best step so far and its neighbours, up to `limit` force calls in all."""
        centre = _level(step)
        frequency = math.nan
        for count in itertools.count():
            if not self.chain.affords(3 * BLOCK, limit):
                return
            for level in (centre + 1, centre, centre - 1):
                errors = self.chain.run(BLOCK, _step(level), scale, observe=self._observe)
                for motion in self._motions:
                    motion.close_block(_step(level), scale)
                self._rejections[scale][level].append(rejection(errors).mean())
            if count & (count + 1) == 0:  # It is costly and changes little: after 1, 2, 4, … rounds.
                frequency = self._motions[0].frequency(scale)
            centre = _level(self._best_of(scale, frequency).step)

    def best_at(self, scale: float) -> _Point:
        return self._best_of(scale, self._motions[0].frequency(scale))

    def best(self) -> _Point:
        return min(map(self.best_at, self._rejections), key=lambda point: point.cost)

    def _observe(self, positions: Array) -> None:
        for motion in self._motions:
            motion.observe(positions)

    def _best_of(self, scale: float, frequency: float) -> _Point:
        points = []
        for level in sorted(self._rejections[scale]):
            phase = _usable(frequency) * _step(level)
            points.append(
                _Point(scale, _step(level), _pooled_rejection(self._rejections[scale], level), phase)
            )
        return min(points, key=lambda point: point.cost)


def _warm_up(chain: TuningChain, calls: int) -> float:
    """Heat the system while finding a step that works, and return that step."""
    step = FIRST_STEP
    while chain.affords(BLOCK // 2, calls):
        step = toward(step, rejection(chain.run(BLOCK // 2, step)).mean(), WARM_UP_REJECTION)
    return step


def _climb(search: _Search, rung: int, limit: int) -> None:
    """Raise the penalty until that is clearly worse, then lower it likewise, then halve the best interval."""

    def visit(origin: float, ratio: float) -> bool:
        end = search.chain.force_calls + rung
        if end > limit:
            return False
        search.explore(origin * ratio, search.best_at(origin).step * min(1, ratio**0.5), end)
        return True

    for ratio in (SCALE_RATIO, 1 / SCALE_RATIO):
        scale = 1.0
        while visit(scale, ratio):
            scale *= ratio
            if search.best_at(scale).cost > CLEARLY_WORSE * search.best().cost:
                break
    scale = search.best().scale
    for ratio in (SCALE_RATIO**0.5, SCALE_RATIO**-0.5):
        visit(scale, ratio)


def _pooled_rejection(rates: dict[int, list[float]], level: int) -> float:
    """The rate at a step, or what its neighbours imply for an error of third order if that is more.

    The best of many steps, each judged by its own few blocks, would mostly be the luckiest one.
    """
    near = [other for other in (level - 1, level, level + 1) if other in rates]
    blocks = sum(len(rates[other]) * STEP_RATIO ** (3 * (other - level)) for other in near)
    return max(float(np.mean(rates[level])), sum(sum(rates[other]) for other in near) / blocks)


def _usable(frequency: float) -> float:
    return frequency if frequency > 0 else FALLBACK_FREQUENCY


def _level(step: float) -> int:
    return round(math.log(float(np.clip(step, *STEP_RANGE)) / FIRST_STEP, STEP_RATIO))


def _step(level: int) -> float:
    return FIRST_STEP * STEP_RATIO**level
