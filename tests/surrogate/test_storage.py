"""A stored surrogate comes back whole, and a damaged one is refused."""

import copy
import json
import pickle
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.surrogates import dipeptide_surrogate, mmff

from openmm_immp import Surrogate


def test_files_pickles_and_copies_give_the_same_bits(tmp_path):
    surrogate = dipeptide_surrogate()
    surrogate.save(tmp_path / "a.json")
    frames = surrogate.positions + np.random.default_rng(0).normal(0, 0.01, (3, 22, 3))
    for other in (
        Surrogate.load(tmp_path / "a.json"),
        pickle.loads(pickle.dumps(surrogate)),
        copy.copy(surrogate),
    ):
        assert repr(other) == repr(surrogate)
        assert other.problem() == surrogate.problem()
        assert all(map(np.array_equal, other.evaluate(frames, 0.3), surrogate.evaluate(frames, 0.3)))
    assert [path.name for path in tmp_path.iterdir()] == ["a.json"]


def test_a_file_of_version_1_keeps_its_meaning():
    """It was fitted to MMFF94's methanol."""
    surrogate = Surrogate.load(Path(__file__).parents[1] / "data" / "surrogate-version-1.json")
    frames = surrogate.positions + np.random.default_rng(0).normal(0, 0.003, (20, 6, 3))
    energies = surrogate.evaluate(frames)[0]
    assert np.abs(energies - mmff("CO")(frames)[0]).max() < 1.0
    assert energies[:2] == pytest.approx([13.27844839, 12.27105813])


@pytest.mark.parametrize(
    "text", [b"", b"[]", b"\xff\x00", b'{"format": "openmm-immp penalty"}', b"[" * 10**5]
)
def test_other_files_are_refused_by_name(text, tmp_path):
    (tmp_path / "other").write_bytes(text)
    with pytest.raises(ValueError, match=r"cannot read the surrogate in .*other"):
        Surrogate.load(tmp_path / "other")


@pytest.mark.parametrize(
    ("key", "change", "message"),
    [
        ("version", lambda _: 2, "has version 2"),
        ("pairs", lambda rows: [[0, 22], *rows[1:]], "from 0 to 21"),
        ("angles", lambda rows: [[0, 10, 20], *rows[1:]], "does not follow the bonds"),
        ("heights", lambda row: [-1, *row[1:]], "above 0"),
        ("coefficients", lambda row: row[1:], "shape"),
        ("splines", lambda rows: [rows[0][::-1], *rows[1:]], "without bound"),
    ],
)
def test_the_damage_is_named(key, change, message):
    document = json.loads(dipeptide_surrogate().to_text())
    with pytest.raises(ValueError, match=message):
        Surrogate.from_text(json.dumps(document | {key: change(document[key])}))


@given(
    st.data(), st.sampled_from([None, "1", -2, 0, 1, 10**6, 10**30, 0.5, float("nan"), [], {}, [[1]], True])
)
def test_any_changed_entry_is_refused_or_harmless(data, value):
    holder = document = json.loads(dipeptide_surrogate().to_text())
    key = data.draw(st.sampled_from(sorted(document)))
    while isinstance(holder[key], list) and holder[key] and data.draw(st.integers(0, 3)):
        holder, key = holder[key], data.draw(st.integers(0, len(holder[key]) - 1))
    holder[key] = value
    try:
        surrogate = Surrogate.from_text(json.dumps(document))
    except ValueError:
        return
    assert np.isfinite(surrogate.evaluate(surrogate.positions[None])[1]).all()
