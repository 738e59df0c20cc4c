"""One step a proposal or several: which lets the molecule coast further."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from .chain import TuningChain

SEVERAL = 10
CLEARLY_BETTER = 1.15
"""One step a proposal is kept unless several do this much better, since positions then move at every step."""


def coasting(accepted: NDArray[np.bool_], window: int) -> float:
    """The root-mean-square progress along the trajectory in `window` proposals, over that with no rejection.

    A rejection reverses the motion. Two in a row cancel, which is what the kept uniform relies on.
    """
    direction = np.cumprod(np.where(accepted, 1, -1))
    progress = np.concatenate([[0], np.cumsum(direction * accepted)])
    window = max(1, min(window, len(accepted) // 4))
    return float(np.sqrt(np.mean(np.square(progress[window:] - progress[:-window])))) / window


def choose_steps_per_proposal(
    new_chain: Callable[[int], TuningChain], step: float, friction: float, budget: int
) -> tuple[int, int]:
    """Try both over the time in which friction stops the motion. Return the choice and the force calls."""
    scores, calls = {}, 0
    for steps in (1, SEVERAL):
        chain = new_chain(steps)
        accepted = chain.accepted((budget // 2 - 1) // (steps + 1), step, friction)
        scores[steps] = coasting(accepted, round(1 / (friction * step * steps)))
        calls += chain.force_calls
    return SEVERAL if scores[SEVERAL] > CLEARLY_BETTER * scores[1] else 1, calls
