"""Passages between wells, against a plain loop and against a known rate."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from openmm_immp.analysis.passages import count_passages

STAGGERED = np.radians([-60, 60, 180])
CORE = np.radians(30)


def counted_in_a_loop(degrees):
    last, count = None, 0
    for angle in degrees:
        for centre in (-60, 60, 180):
            if min((angle - centre) % 360, (centre - angle) % 360) < 30:
                count += last not in (None, centre)
                last = centre
    return count


@given(st.lists(st.tuples(st.integers(-720, 720), st.integers(-180, 180)), max_size=30))
def test_passages_are_those_of_a_plain_loop(frames):
    degrees = np.reshape(frames, (-1, 2)) + 0.5
    expected = [counted_in_a_loop(column) for column in degrees.T]
    assert count_passages(np.radians(degrees), STAGGERED, CORE).tolist() == expected


def test_noise_at_the_barrier_is_not_counted():
    """The control has cores that touch, and so no hysteresis."""
    rng = np.random.default_rng(1)
    jumps = rng.random((5000, 4)) < 0.01
    jumps[0] = jumps[-10:] = False
    wells = np.cumsum(jumps, axis=0) % 3
    angles = STAGGERED[wells] + rng.uniform(-1, 1, wells.shape) ** 5 * np.radians(80)
    np.testing.assert_allclose(count_passages(angles, STAGGERED, CORE), jumps.sum(axis=0), atol=1)
    assert (count_passages(angles, STAGGERED, 2 * CORE) > 5 * jumps.sum(axis=0)).all()


def test_each_torsion_may_have_its_own_centres():
    angles = np.radians([[0, 0], [90, 90], [180, 180], [-90, -90], [0, 0]])
    assert count_passages(angles, np.radians([[0, 180], [90, -90]]), CORE).tolist() == [2, 1]


@pytest.mark.parametrize(
    ("angles", "centres", "core", "cause"),
    [
        (np.zeros(5), STAGGERED, CORE, "frames, torsions"),
        (np.zeros((5, 2)), np.zeros((3, 3)), CORE, "the centres must have"),
        (np.zeros((5, 2)), [], CORE, "the centres must have"),
        (np.full((5, 2), np.nan), STAGGERED, CORE, "finite"),
        (np.zeros((5, 2)), STAGGERED, 30, "cores overlap"),
        (np.zeros((5, 2)), STAGGERED, 0, "above 0"),
    ],
)
def test_bad_input_is_named(angles, centres, core, cause):
    with pytest.raises(ValueError, match=cause):
        count_passages(angles, centres, core)
