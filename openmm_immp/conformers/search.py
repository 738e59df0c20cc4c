"""From a molecule and its costly potential to weighed frames: fit, sample, weigh, and know when to stop."""

import math
import warnings
from dataclasses import replace

import numpy as np

from ..analysis.verdict import Verdict
from ..potentials import SmallMolecule
from ..potentials.base import Floats
from ..surrogate.surrogate import LARGEST_USEFUL_GAP, Surrogate, fit_surrogate
from .calls import CostlyCalls
from .goal import Goal
from .minima import Minimizer, Minimum, distinct
from .pool import CHAINS, STRETCH, Pool
from .progress import Progress
from .strata import Indices, Strata, Variance
from .tasks import Workers

_FIRST_FRAMES, _MOST_FRAMES = 2 * CHAINS * STRETCH, 12_000
_FIRST_CALLS = 200
"""With fewer weights, their spread and their tail are too uncertain to stop by."""
_MARGIN = 0.8
"""Each round aims at this share of the variance that is allowed. So runs end in a few long rounds, and seldom
just when the error happens to look small."""
_RARE = 0.002
"""Conformers with a smaller share of the pool are weighed together."""
_MOST_APART, _MOST_PROBES = 60, 100
_LEADING = 8
"""No other population can have the largest error."""
_MOST_FAILED = 0.02
_REFIT = 2.5
_HOPELESS = 15.0  # kT
_HIDDEN = 2.0
"""In kT. A minimum is hidden if the surrogate puts it this much higher than any sample shows."""
_USUAL_STEPS, _FIT_STEPS = 300_000, 400
"""After the fit, and for each of its calls. They serve only to estimate the time left."""


class Search:
    """One surrogate's pool and minima. `run` makes a second search if the first surrogate will not do."""

    def __init__(
        self,
        molecule: SmallMolecule,
        surrogate: Surrogate,
        goal: Goal,
        calls: CostlyCalls,
        rng: np.random.Generator,
        workers: Workers,
        progress: Progress,
    ) -> None:
        self.goal, self.calls, self._rng, self._progress = goal, calls, rng, progress
        self.surrogate, self.minimizer = surrogate, Minimizer(surrogate)
        self.reserve = min(150, calls.budget // 8)
        """Calls that are kept for minimizing."""
        self._call_cost = goal.call_cost(len(molecule.numbers))
        self._most_frames = _MOST_FRAMES * goal.effort
        self.plan("Choosing the ladder", _FIRST_CALLS + _MOST_PROBES, _USUAL_STEPS)
        self.pool = Pool(molecule, surrogate, rng, workers, progress)
        self.minima: list[Minimum] = []
        self._mix()
        self._survey()
        self._weigh()

    @classmethod
    def run(
        cls, molecule: SmallMolecule, goal: Goal, calls: CostlyCalls, workers: Workers, progress: Progress
    ) -> "Search":
        rng = np.random.default_rng(goal.seed)

        def evaluate(frames: Floats) -> tuple[Floats, Floats]:
            progress.advance(steps=_FIT_STEPS * len(frames))
            return calls.energies_and_forces(frames)

        def fit(start: Floats, count: int) -> Surrogate:
            progress.plan(
                "Fitting the surrogate", count + 3 * _FIRST_CALLS, _USUAL_STEPS + _FIT_STEPS * count
            )
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "no useful surrogate")  # The verdict tells of it.
                parts = molecule.numbers, molecule.bonds, start, goal.temperature
                return fit_surrogate(evaluate, *parts, count, rng)

        first = goal.fit_calls(len(molecule.numbers))
        second, surrogate = round(_REFIT * first), fit(molecule.positions, first)
        start = molecule.positions
        if surrogate.useful or calls.left < second + 4 * _FIRST_CALLS:
            search = cls(molecule, surrogate, goal, calls, rng, workers, progress)
            hidden = search.hidden_minima()
            if not hidden or calls.left < second + 4 * _FIRST_CALLS:
                return search
            start = hidden[0].positions
            progress.say("The surrogate puts a minimum too high, and is fitted again with more calls.")
        else:
            progress.say(f"The surrogate's gap is {surrogate.gap:.1f} kT, so it is fitted with more calls.")
        return cls(molecule, fit(start, second), goal, calls, rng, workers, progress)

    def plan(self, stage: str, calls: float, steps: float) -> None:
        self._progress.plan(stage, min(calls + self.reserve, self.calls.left), steps)

    def _grow(self, size: float, calls: float) -> None:
        size = min(size, self._most_frames)
        self.plan("Sampling the surrogate", calls, (size - len(self.pool)) * self.pool.steps_per_frame)
        self.pool.grow(size)

    @property
    def _can_grow(self) -> bool:
        """More frames are of no use to a site that even the hottest rung has never moved."""
        parts = self.pool.census.coordinates
        frozen = any(part.stuck and not part.crossings and not part.hot_crossings for part in parts)
        return len(self.pool) < (self._most_frames / 4 if frozen else self._most_frames)

    def _mix(self) -> None:
        """No call is spent on frames until they come from all wells, and so tell what the conformers are."""
        self._grow(_FIRST_FRAMES, _FIRST_CALLS + _MOST_PROBES)
        while not self.pool.census.verdict.converged and self._can_grow:
            self._grow(1.5 * len(self.pool), _FIRST_CALLS + _MOST_PROBES)

    def _survey(self) -> None:
        """Quench frames of every conformer and of the softer rungs, and ask the costly energy of the minima.

        The softer rungs visit wells that the surrogate puts too high to be sampled.
        """
        pool, census = self.pool, self.pool.census
        self.plan("Finding minima", _FIRST_CALLS + _MOST_PROBES, _USUAL_STEPS / 4)
        effort = min(12 * len(census.coordinates) + 4, 100)
        frames = [*self._rng.choice(pool.softened, effort // 2, replace=False), *pool.outlying(effort // 2)]
        for label, share in enumerate(census.populations[:_MOST_APART]):
            frames += list(
                self._rng.permutation(pool.frames[census.labels == label])[: 1 + int(effort * share)]
            )
        minima = distinct([self.minimizer.quench(frame) for frame in frames], pool.molecule.numbers)
        self._progress.advance(steps=_USUAL_STEPS / 4)
        count = min(len(minima), _MOST_PROBES, self.calls.left // 6)
        higher = np.linspace(count // 2, len(minima) - 1, count - count // 2).round().astype(int)
        probed = [*range(count // 2), *higher]
        energies = self.calls.energies(np.array([minima[index].positions for index in probed]))
        for index, energy in zip(probed, energies, strict=True):
            minima[index] = replace(minima[index], energy=float(energy))
        self.minima = minima

    def labels_of(self, minima: list[Minimum]) -> Indices:
        frames = [minimum.positions for minimum in minima]
        return self.pool.census.classify(frames) if frames else np.zeros(0, np.intp)

    def _stratify(self) -> Strata:
        """A rare conformer is weighed apart if its minimum is low, or if the input's pose belongs to it."""
        census = self.pool.census
        labels, lowest = self.labels_of(self.minima), min(minimum.estimate for minimum in self.minima)
        promise = census.populations.copy()
        for label, minimum in zip(labels, self.minima, strict=True):
            if label >= 0 and math.isfinite(minimum.energy):
                factor = math.exp(min((minimum.cheap - minimum.energy) / self.goal.kT, 50))
                low = minimum.energy < lowest + self.goal.kT
                promise[label] = max(promise[label], factor * census.populations[label], 2 * _RARE * low)
        if (pose := census.classify(self.pool.molecule.positions[None])[0]) >= 0:
            promise[pose] = max(promise[pose], 1.0)
        most = min(_MOST_APART, self.calls.budget // 20)
        apart = (promise >= _RARE) & ((-promise).argsort(kind="stable").argsort() < most)
        return Strata(census.labels, self.pool.gaps.ravel(), apart)

    def _weigh_to(self, total: float) -> None:
        pool, strata = self.pool, self._stratify()
        most = self.calls.left - (self.reserve if strata.is_covered else 0)
        chosen = strata.next_frames(total, pool.priorities.ravel(), most)
        self.plan("Weighing frames", len(chosen), 0)
        if len(chosen):
            frames = pool.frames[chosen].astype(float)
            gaps = self.calls.energies(frames) - self.surrogate.evaluate(frames)[0]
            pool.gaps.flat[chosen] = gaps / self.goal.kT
        if not np.isfinite(pool.gaps).any():
            cause = self.calls.failure or "check its elements, --charge and --spin"
            raise ValueError(f"{self.calls.name} has no energy at any sample: {cause}")
        self.strata = self._stratify()

    def _weigh(self) -> None:
        """Rounds of frames and calls, until the errors hold or a budget ends."""
        first = _FIRST_CALLS * (2 if self.goal.is_cheap else 1)
        self._weigh_to(min(first, self.calls.left - self.reserve))
        while self.calls.left > self.reserve and not self._is_hopeless:
            size, weighed = len(self.pool), len(self.strata.weighed)
            frames, total = self._needs()
            if total > size:
                frames = max(frames, total)
            if frames > size and self._can_grow:
                self._grow(frames, total - weighed)
            self._weigh_to(total)
            if (len(self.pool), len(self.strata.weighed)) == (size, weighed):
                break

    @property
    def _is_hopeless(self) -> bool:
        """Whether even the middle half of the gaps spreads so far that no budget would do."""
        gaps = self.pool.gaps[np.isfinite(self.pool.gaps)]
        return bool(np.ptp(np.quantile(gaps, [0.25, 0.75])) > _HOPELESS)

    def _needs(self) -> tuple[float, float]:
        """The frames and the weighed frames that should reach the goal at the least cost.

        With the variance a/N + b/n, each gets a share of it that goes as the root of its cost so far.
        """
        size, weighed = len(self.pool), len(self.strata.weighed)
        frames, total = float(size), float(weighed)
        allowed = self.goal.error**2
        for variance in (each for each in self.variances() if each.error > self.goal.error):
            pool = math.sqrt(variance.pool * size * self.pool.steps_per_frame)
            calls = math.sqrt(variance.calls * weighed * self._call_cost)
            aim = _MARGIN * allowed
            share = min(max(pool / (pool + calls), 0.1), 0.9)
            # A part that is already below its share leaves the rest to the other.
            for_pool = min(variance.pool, max(share * aim, aim - variance.calls))
            if not self._can_grow:
                for_pool = min(variance.pool, 0.7 * aim)
            frames = max(frames, size * variance.pool / max(for_pool, 1e-300))
            total = max(total, weighed * variance.calls / (aim - for_pool))
        if self.strata.heavy_tail(self.goal.error) is not None:
            total = max(total, 1.5 * weighed)
        if not self.pool.census.verdict.converged:
            frames = max(frames, 1.5 * size)
        return min(frames, 2.5 * size), min(total, 3 * weighed, weighed + self.calls.left - self.reserve)

    def variance(self, conformer: int) -> Variance:
        """Of a population. The pool's part is at least what the conformer's few passages allow."""
        found, census = self.strata.variance_of_population(conformer), self.pool.census
        own, population = census.populations[conformer], self.strata.populations[conformer]
        if own == 1 or not self.strata.apart[conformer]:
            return found
        floor = census.least_error(conformer) * population * (1 - population) / (own * (1 - own))
        return found._replace(pool=max(found.pool, floor**2))

    def variances(self) -> list[Variance]:
        """Of the leading conformers, and of any other that was seldom entered."""
        populations = self.strata.populations
        order = np.argsort(-populations, kind="stable")
        return [
            self.variance(label)
            for rank, label in enumerate(order)
            if rank < _LEADING or populations[label] > self.goal.error / 2
        ]

    def hidden_minima(self) -> list[Minimum]:
        """Those that are low enough to matter, and whose weight no sample of their conformer comes near."""
        strata, kT = self.strata, self.goal.kT
        probed = [minimum for minimum in self.minima if math.isfinite(minimum.energy)]
        if not probed:
            return []
        labels, gaps = self.labels_of(probed), self.pool.gaps.ravel()[strata.weighed]
        known = np.where(labels >= 0, strata.populations[labels], 0)
        own = np.array([(minimum.energy - minimum.cheap) / kT for minimum in probed])
        energies = np.array([minimum.energy for minimum in probed]) / kT
        leading = min(np.flatnonzero(known == known.max()), key=lambda index: probed[index].cheap)
        # Thermal motion shifts all gaps alike, so minima are compared with minima, and samples with samples.
        usual = np.median(gaps[strata.labels[strata.weighed] == labels[leading]]) if known.any() else 0.0
        hidden = []
        for index in np.argsort(energies):
            seen = (gaps[strata.labels[strata.weighed] == labels[index]] - usual).min(initial=0.0)
            guess = math.log(max(known[leading], 1e-3)) + energies[leading] - energies[index]
            if own[index] - own[leading] < seen - _HIDDEN and guess > math.log(self.goal.error):
                hidden.append(probed[index])
        return hidden

    def verdict(self, other_problems: list[str]) -> Verdict:
        strata, goal, census = self.strata, self.goal, self.pool.census
        error, problems = max(variance.error for variance in self.variances()), list(other_problems)
        if not census.verdict.converged:
            problems.append(f"The surrogate's frames have not mixed. {census.verdict.explanation}")
        if error > goal.error:
            problems.append(f"The largest error of a population is {error:.3f}, above {goal.error:g}.")
        if len(strata.weighed) < _FIRST_CALLS // 2 or not strata.is_covered:
            problems.append(f"Only {len(strata.weighed)} frames were weighed, too few to trust the errors.")
        if (shape := strata.heavy_tail(goal.error)) is not None:
            problems.append(
                f"The weights are heavy-tailed, so the errors may be too small: one sample carries "
                f"{strata.weights.max():.0%}, and the Pareto shape is {shape:.2f}."
            )
        if hidden := self.hidden_minima():
            problems.append(
                f"A conformer may have been missed: the surrogate puts a low minimum too high by "
                f"{hidden[0].cheap - hidden[0].energy:.0f} kJ/mol."
            )
        if (failed := np.isinf(self.pool.gaps).sum() / len(strata.weighed)) > _MOST_FAILED:
            problems.append(f"{self.calls.name} has no energy at {failed:.0%} of the samples.")
        if not problems:
            found = (
                f"Every population has an error of at most {goal.error:g}, after {self.calls.count:,} calls."
            )
            return Verdict(True, "Converged", f"{found} No test can show a state that was never visited.")
        if self.surrogate.gap > LARGEST_USEFUL_GAP:
            problems.append(f"The surrogate is poor, with a gap of {self.surrogate.gap:.1f} kT.")
        if self._is_hopeless:
            problems.append(
                "More calls will not help. The potential may twist a double bond or break a bond, which the "
                "surrogate holds: check --charge and --spin."
            )
        elif self.calls.left <= self.reserve or hidden:
            problems.append(f"The budget of {self.calls.budget:,} calls is too small: raise --max-calls.")
        elif not self._can_grow:
            problems.append(f"Sampling ended at its limit of {len(self.pool):,} frames of the surrogate.")
        return Verdict(False, "Not converged", " ".join(problems))
