"""Learning a costly potential in rounds, each on frames of the last round's fit."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..core.kernels.records import Floats
from .base import base_model
from .exploring import Explorer
from .features import features_of
from .form import ONE, POWERS, Model, internal_signals
from .kernel import evaluate_frames
from .motion import Constraint
from .regression import Regression
from .skeleton import Skeleton

Evaluator = Callable[[Floats], tuple[Floats, Floats]]
"""From frames of shape (frames, atoms, 3) in nm to their energies and forces, in kJ/mol and kJ/mol/nm.

A frame on which the potential fails may have an energy that is not finite.
"""

FEWEST_CALLS = 40
_HOLE = 6.0
"""A frame lies in a hole if the potential is so many kT above the model."""


class _Round(NamedTuple):
    share: float
    """Of the calls for training."""
    warmth: float
    """Its temperature, over the one asked for."""
    thermal: float
    """The share of its frames that follow the Boltzmann law. The others are quenched."""
    softness: float
    """How far up the ladder a quench may stop."""


_ROUNDS = (
    _Round(0.07, 1.0, 0.0, 0.0),
    _Round(0.13, 1.5, 0.0, 0.7),
    _Round(0.18, 1.2, 0.3, 0.5),
    _Round(0.20, 1.1, 0.5, 0.3),
    _Round(0.21, 1.0, 0.6, 0.0),
    _Round(0.21, 1.0, 0.7, 0.0),
)


class Frames(NamedTuple):
    positions: Floats
    energies: Floats
    forces: Floats


class LearnedModel(NamedTuple):
    model: Model
    step_size: float
    gap: float
    """The spread of U − S in kT, on thermal frames of the model that it has not seen."""


def learn(
    evaluate: Evaluator,
    skeleton: Skeleton,
    constraints: Sequence[Constraint],
    kT: float,
    calls: int,
    rng: np.random.Generator,
) -> LearnedModel:
    """The last tenth of the calls tests the model. If its first frames show a hole, they are learned too."""
    tests = int(np.clip(calls // 10, 10, 120))
    counts = np.diff(np.rint(np.cumsum([0, *(each.share for each in _ROUNDS)]) * (calls - tests))).astype(int)
    learner, rungs = _Learner(skeleton), 3 + round(len(skeleton.numbers) ** 0.5 / 2)
    starts = np.array([skeleton.positions] * rungs)
    for plan, count in zip(_ROUNDS, counts, strict=True):
        explorer = Explorer(skeleton, learner.model, constraints, starts, plan.warmth * kT, rng)
        thermal = round(plan.thermal * count)
        stops = (plan.softness * rungs * rng.random(count - thermal) ** 2).astype(int)
        positions = np.array(explorer.quenched(stops.tolist()) + explorer.thermal(thermal, 3))
        learner.take(_answers(evaluate, positions))
        starts = explorer.positions
    for is_last in False, False, True:
        explorer = Explorer(skeleton, learner.model, constraints, starts, kT, rng)
        positions, starts = np.array(explorer.thermal(tests + 4, 8)[4:]), explorer.positions
        probed = np.arange(tests) % 4 == (tests - 1) % 4
        probes = _answers(evaluate, positions[probed])
        gaps = learner.gaps(probes) / kT
        if is_last or not (gaps > _HOLE).any():
            break
        learner.take(probes)
        tests -= int(probed.sum())
    gaps = np.append(gaps, learner.gaps(_answers(evaluate, positions[~probed])) / kT)
    if len(gaps) <= tests / 2:
        return LearnedModel(learner.model, explorer.step_size, np.inf)
    # Frames that all lie in one hole may agree with each other, but not with those that were learned.
    gap = gaps.std(ddof=1) if gaps.mean() < _HOLE else np.sqrt(np.mean(gaps**2))
    return LearnedModel(learner.model, explorer.step_size, float(gap))


class _Learner:
    def __init__(self, skeleton: Skeleton) -> None:
        self.model = self._base = base_model(skeleton, skeleton.positions[None])
        self._skeleton = skeleton
        self._seen: list[tuple[Frames, Floats]] = []

    def gaps(self, frames: Frames) -> Floats:
        return frames.energies - evaluate_frames(self.model, frames.positions)[0]

    def take(self, frames: Frames) -> None:
        if not len(frames.positions):
            if not self._seen:
                raise ValueError("the potential gives no finite energy and forces near the given structure")
            return
        self._seen.append((frames, _weights(frames, self.model)))
        if len(self._seen) == 2:
            # The given structure may be far from the potential's own, so the springs are centred anew.
            self._base = base_model(self._skeleton, frames.positions)
        anew = len(self._seen) <= 2
        if anew:
            self._regression = Regression(self._base, features_of(self._skeleton, self._base))
        for (positions, energies, forces), weights in self._seen if anew else self._seen[-1:]:
            own_energies, own_forces = evaluate_frames(self._base, positions)
            self._regression.add(positions, energies - own_energies, forces - own_forces, weights)
        latest = np.concatenate([each.positions for each, _ in self._seen[: len(_ROUNDS)]])[-60:]
        self.model = _balanced(self._regression.solve(), latest)


def _answers(evaluate: Evaluator, positions: Floats) -> Frames:
    """Without the frames on which the potential fails."""
    energies, forces = (np.asarray(each, dtype=float) for each in evaluate(positions.copy()))
    if (energies.shape, forces.shape) != (positions.shape[:1], positions.shape):
        raise ValueError(
            f"for frames of the shape {positions.shape}, the potential gave energies of the shape "
            f"{energies.shape} and forces of the shape {forces.shape}"
        )
    good = np.isfinite(energies) & np.isfinite(forces).all(axis=(1, 2))
    return Frames(positions[good], energies[good], forces[good])


def _balanced(model: Model, positions: Floats) -> Model:
    """The same energy, with the soft part's mean pull on each spring moved to the hard part.

    Softening then leaves bonds and angles at rest where they were, and the rungs of a ladder overlap more.
    """
    soft_forces = evaluate_frames(model, positions)[1] - evaluate_frames(model, positions, 0.0)[1]
    signals = internal_signals(model.internals, positions)
    chosen = (signals.signals < POWERS * len(model.internals.rests)) & (signals.signals % POWERS < 2)
    pulled, slots = np.unique(signals.signals[chosen], return_inverse=True)
    gradients = np.zeros((len(pulled), positions.shape[1], 3, len(positions)))
    gradients[slots, signals.atoms[chosen]] = signals.gradients[chosen]
    design = gradients.reshape(len(pulled), -1)
    ridge = len(positions) * np.eye(len(pulled))
    pulls = np.linalg.solve(design @ design.T + ridge, -design @ soft_forces.transpose(1, 2, 0).ravel())
    products = np.c_[pulled, np.full_like(pulled, ONE)].astype(np.int32)
    return model._replace(
        products=np.concatenate([model.products, products, products]),
        coefficients=np.concatenate([model.coefficients, pulls, -pulls]),
        soft_products=np.append(model.soft_products, np.repeat([0, 1], len(pulled))).astype(np.int32),
    )


def _weights(frames: Frames, model: Model) -> Floats:
    """A frame whose forces the model misses by far counts for less, so that it cannot swamp the rest."""
    misses = np.linalg.norm(frames.forces - evaluate_frames(model, frames.positions)[1], axis=(1, 2))
    return np.minimum(1, 1.5 * np.median(misses) / np.maximum(misses, 1e-9))
