"""The default settings, and the evidence that others need to replace them.

The search goes by a model of mixing, which misleads where a long step stops crossing barriers. So its
choice is only taken if it turns more torsions in the same number of force calls.
"""

import math
from typing import NamedTuple

import numpy as np

from .chain import Array, TuningChain, rejection, toward
from .rotors import Rotors, torsions_of

PASSAGE = math.radians(100)
"""A torsion has made a passage when it is this far from where it ended its last one."""
FEWEST_PASSAGES = 40
"""With fewer on each side, a gain of 50% is within two standard errors."""
FRAME = 10
"""Steps between looks at the torsions."""

_BLOCKS = 8
_WARMING, _SHORTENED, _POOR = 0.2, 0.25, 0.5  # rejection rates


class PassageRate(NamedTuple):
    """Passages per force call."""

    value: float
    error: float

    def exceeds(self, other: "PassageRate") -> bool:
        return self.value - other.value > 2 * math.hypot(self.error, other.error)


class Pilot(NamedTuple):
    step: float
    acceptance: float
    rate: PassageRate


def passage_rate(angles: Array, calls: int) -> PassageRate:
    """From an array (frames, torsions). The error is that of blocks, or Poisson's if that is larger."""
    anchors, counts = angles[0], []
    for frame in angles:
        passed = np.cos(frame - anchors) < math.cos(PASSAGE)
        anchors = np.where(passed, frame, anchors)
        counts.append(passed.sum())
    blocks = [block.sum() for block in np.array_split(np.array(counts), _BLOCKS)]
    variance = max(_BLOCKS * np.var(blocks, ddof=1), sum(blocks), 1)
    return PassageRate(float(sum(blocks) / calls), math.sqrt(variance) / calls)


def measure(
    chain: TuningChain, rotors: Rotors, step: float, friction: float, calls: int, scale: float = 1.0
) -> Pilot:
    """Run for at most `calls` force calls, as a user would with these settings."""
    before, errors = chain.force_calls, []
    proposals = max(1, FRAME // chain.steps_per_proposal)
    angles = [torsions_of(rotors, chain.positions())]
    while chain.affords(proposals, before + calls):
        errors.append(chain.run(proposals, step, scale, friction * step))
        angles.append(torsions_of(rotors, chain.positions()))
    acceptance = 1 - float(rejection(np.concatenate(errors)).mean())
    return Pilot(step, acceptance, passage_rate(np.array(angles), chain.force_calls - before))


def try_default(
    chain: TuningChain, rotors: Rotors, default: float, friction: float, calls: int, limit: int
) -> Pilot:
    """Warm up and measure the default step in `calls` force calls. The chain's penalty is for that step.

    While most proposals fail, and `limit` allows, try a shorter step with the penalty that goes with it.
    """
    step = default / 4
    while chain.affords(FRAME, calls * 2 // 5):
        rejected = rejection(chain.run(FRAME, step, (step / default) ** 2)).mean()
        step = min(default, toward(step, rejected, _WARMING))
    warm, step, share = step, default, calls * 3 // 10
    while True:
        pilot = measure(chain, rotors, step, friction, share, (step / default) ** 2)
        if pilot.acceptance > 1 - _POOR or chain.force_calls + share > limit:
            return pilot
        step = toward(step, 1 - pilot.acceptance, _SHORTENED)
        if pilot.acceptance < 0.1 or chain.force_calls + 2 * share > limit:
            step = min(step, warm)
