"""The estimator on made-up weights, whose populations are known in closed form."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from openmm_immp.conformers.strata import Strata

SHARES, OFFSETS = np.array([0.55, 0.3, 0.1, 0.03, 0.02]), np.array([0.0, -0.8, 0.5, -1.0, 0.0])
TRUTH = SHARES * np.exp(-OFFSETS) / (SHARES @ np.exp(-OFFSETS))


def weighed(rng, spread, frames=1500, totals=(150, 300), apart=SHARES > 0.05, noise=None):
    """Each label lasts for three frames. The two rarest conformers are weighed together."""
    labels = np.repeat(rng.choice(len(SHARES), frames // 3, p=SHARES), 3)
    hidden = OFFSETS[labels] + spread * (noise or rng.standard_normal)(len(labels))
    gaps, priorities = np.full(len(labels), np.nan), rng.random(len(labels))
    for total in totals:
        chosen = Strata(labels, gaps, apart).next_frames(total, priorities, total)
        gaps[chosen] = hidden[chosen]
    return Strata(labels, gaps, apart)


@pytest.mark.parametrize("spread", [0.1, 0.9])
def test_errors_cover_the_truth_as_often_as_they_should(spread):
    rng, scores, control = np.random.default_rng(1), [], []
    for _ in range(120):
        strata = weighed(rng, spread)
        errors = [strata.variance_of_population(label).error for label in range(4)]
        scores.append((strata.populations - TRUTH)[:4] / errors)
        control.append((np.mean(strata.labels == 1) - TRUTH[1]) / errors[1])
    assert np.std(scores, axis=0)[:3] == pytest.approx(1, abs=0.2)
    assert np.abs(np.mean(scores, axis=0))[:3].max() < 0.3
    assert np.mean(np.abs(scores) < 2, axis=0).min() > 0.87  # The rare one's scores are skewed.
    assert np.mean(control) < -4


def test_a_good_surrogate_needs_fewer_calls_than_independent_weighted_samples():
    rng = np.random.default_rng(2)
    found = [weighed(rng, 0.2, 30_000, (100,)).populations[1] for _ in range(30)]
    assert np.std(found) < 0.5 * np.sqrt(TRUTH[1] * (1 - TRUTH[1]) / 100)


def test_heavy_tails_are_told_from_light_ones():
    rng = np.random.default_rng(3)
    light = [weighed(rng, 0.7).heavy_tail(0.03) for _ in range(20)]
    heavy = [weighed(rng, -1.2, noise=rng.standard_exponential).heavy_tail(0.03) for _ in range(20)]
    assert light.count(None) >= 19
    assert heavy.count(None) <= 1


@given(st.integers(0, 2**32), st.integers(20, 700), st.lists(st.booleans(), min_size=5, max_size=5))
def test_populations_are_sums_of_weights_however_the_calls_are_spread(seed, total, apart):
    strata = weighed(np.random.default_rng(seed), 1.0, 600, (total // 2, total), np.array(apart))
    assert len(strata.weighed) == min(total, 600)
    assert strata.is_covered
    assert strata.weights.sum() == pytest.approx(1)
    own = np.bincount(strata.labels, strata.imputed_weights(), 5)
    assert own[apart] == pytest.approx(strata.populations[apart])
