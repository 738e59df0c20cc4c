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
    size = len(skeleton.numbers)
    tests = int(np.clip(calls // 10, 10, 100))
    counts = np.diff(np.rint(np.cumsum([0, *(each.share for each in _ROUNDS)]) * (calls - tests))).astype(int)
    model = base = base_model(skeleton, skeleton.positions[None])
    rungs = 3 + round(size**0.5 / 2)
    starts = np.array([skeleton.positions] * rungs)
    seen: list[tuple[Frames, Floats]] = []
    for index, (plan, count) in enumerate(zip(_ROUNDS, counts, strict=True)):
        explorer = Explorer(skeleton, model, constraints, starts, plan.warmth * kT, rng)
        thermal = round(plan.thermal * count)
        stops = (plan.softness * rungs * rng.random(count - thermal) ** 2).astype(int)
        positions = np.array(explorer.quenched(stops.tolist()) + explorer.thermal(thermal, 3))
        starts = explorer.positions
        frames = _answers(evaluate, positions)
        if not len(frames.positions):
            if not seen:
                raise ValueError("the potential gives no finite energy and forces near the given structure")
            continue
        seen.append((frames, _weights(frames, model)))
        if index < 2:
            # The given structure may be far from the potential's own, so the springs are centred anew.
            base = base_model(skeleton, frames.positions) if index else base
            regression = Regression(base, features_of(skeleton, base))
        for frames, weights in seen if index < 2 else seen[-1:]:
            energies, forces = evaluate_frames(base, frames.positions)
            regression.add(frames.positions, frames.energies - energies, frames.forces - forces, weights)
        model = _balanced(regression.solve(), np.concatenate([each.positions for each, _ in seen])[-60:])
    explorer = Explorer(skeleton, model, constraints, starts, kT, rng)
    explorer.thermal(1, 30)
    frames = _answers(evaluate, np.array(explorer.thermal(tests, 8)))
    gaps = (frames.energies - evaluate_frames(model, frames.positions)[0]) / kT
    return LearnedModel(
        model, explorer.step_size, float(gaps.std(ddof=1)) if len(gaps) > tests / 2 else np.inf
    )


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
