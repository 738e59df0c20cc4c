"""The estimates in summary.json, and when they may have an error bar."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.made_up import correlated, jumping, made_up_run, turning_butane
from support.runs import run

from openmm_immp import analysis
from openmm_immp.analysis.estimates import estimate_mean
from openmm_immp.report.wording import describe_estimate
from openmm_immp.runs import series, summary

WELLS = np.array([-60.0, 60, 180])


def length_of(made):
    chains = {index: made.chain(index) for index in range(made.settings.chains)}
    return summary.write_summary(made, chains, {})["observables"][summary.END_TO_END]


@given(st.integers(1, 7), st.lists(st.integers(0, 40), max_size=5))
def test_a_series_does_not_depend_on_its_chunks(stride, cuts):
    values = np.random.default_rng(0).normal(size=40)
    held = series.Series(37, stride)
    for chunk in np.split(values, sorted(cuts)):
        held.extend(chunk)
    blocks = values[: 37 // stride * stride].reshape(-1, stride)
    np.testing.assert_array_equal(held.thinned, blocks[:, 0])
    np.testing.assert_allclose(held.block_means, blocks.mean(axis=1), atol=1e-14)


@pytest.mark.parametrize("memory", [0, 0.9, 0.98])
def test_blocks_keep_the_error_of_a_long_series(memory):
    frames = 30 * series.MAX_POINTS
    held = series.Series(frames, series.stride_for(frames))
    held.extend(correlated(frames, memory, seed=1))
    expected = frames * (1 - memory) / (1 + memory)
    assert len(held.thinned) == series.MAX_POINTS
    assert series.estimate([held]).effective_samples == pytest.approx(expected, rel=0.2)
    assert series.estimate([held]).error == pytest.approx(expected**-0.5, rel=0.1)


def test_error_bars_that_are_given_are_seldom_wrong():
    """In runs of about one effective sample, the control, which always gives one, often is."""
    wrong = wrong_controls = 0
    for seed in range(100):
        values = correlated(3000, 0.997, seed)[-600:]
        found, (mean, error) = estimate_mean(values[None]), analysis.meanWithError(values)
        wrong += abs(found.mean) > 2 * found.error
        wrong_controls += abs(mean) > 2 * error
    assert wrong <= 5 < 15 <= wrong_controls


@pytest.mark.parametrize(
    ("chains", "caveat"),
    [
        ([correlated(1000, 0.98, 1)], "effective samples, of 50 needed"),
        ([correlated(500, 0, 1), correlated(500, 0, 2) + 1], "the chains disagree"),
        ([correlated(500, 0, 1), 3 * correlated(500, 0, 2)], "the chains disagree"),
        ([correlated(5, 0, 1)], "too few frames"),
        ([np.ones(100)], "it never changed"),
    ],
)
def test_a_poor_series_gets_a_reason_and_no_error(tmp_path, chains, caveat):
    length = length_of(made_up_run(tmp_path, chains))
    assert length["error"] is None
    assert caveat in length["caveat"]
    assert f"nm (no error bar: {length['caveat']})" in describe_estimate(length, "nm")
    assert "+/-" not in describe_estimate(length, "nm")


def test_a_molecule_that_stays_in_one_well_gets_no_error(tmp_path):
    stuck = length_of(turning_butane(tmp_path / "stuck", [np.full(1000, 180.0)]))
    assert stuck["effective_samples"] > 500, "the series alone looks well sampled"
    assert (stuck["error"], stuck["caveat"]) == (None, "the conformation never changed")

    glimpse = np.full(1000, 180.0)
    glimpse[400] = 60
    assert "2 of 10 needed" in length_of(turning_butane(tmp_path / "glimpse", [glimpse]))["caveat"]

    moving = length_of(turning_butane(tmp_path / "moving", [WELLS[jumping(1000, [0.2, 0.2, 0.6], 0.3, 1)]]))
    assert moving["caveat"] is None
    assert "+/-" in describe_estimate(moving, "nm")
    assert abs(moving["mean"] - stuck["mean"]) > 5 * moving["error"]


@pytest.mark.parametrize("chunk", [7, 2000])
def test_angles_are_kept_in_the_frames_of_the_series(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(series, "MAX_POINTS", 20)
    monkeypatch.setattr(summary, "CHUNK_FRAMES", chunk)
    made = turning_butane(tmp_path, [np.zeros(100), np.zeros(71)])
    chains = {index: made.chain(index) for index in (0, 1)}
    sites, _ = summary.find_sites(summary.first_frames(made, chains))

    def torsion(frames):
        return {"torsion": analysis.internalCoordinates(frames)["torsion"].values[:, 0]}

    for reading in summary.read_chains(made, chains, torsion, sites):
        assert reading.angles[0].shape == (17, 1, 1)
        np.testing.assert_allclose(reading.angles[0].ravel(), reading.series["torsion"].thinned, atol=1e-6)


def test_a_folder_of_the_first_release_is_analyzed(tmp_path, capfd):
    folder = shutil.copytree(Path(__file__).parents[1] / "data" / "runs" / "version-1", tmp_path / "run")
    stored = json.loads((folder / "summary.json").read_text())["observables"][summary.END_TO_END]
    assert describe_estimate(stored, "nm") == "0.3941 +/- 0.0013 nm"
    assert run("analyze", folder) == 0
    assert "(0.394)" in capfd.readouterr().out, "ten frames support no error bar"
