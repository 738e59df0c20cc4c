"""Every output of a run that refuses only outliers says that it is not exact."""

import json

import pytest
from support.runs import BUTANE, error_of, log_of, run, stored, summary_of

from openmm_immp.runs import sampling

OUTLIERS = [*BUTANE, "--metropolis", "outliers", "--equilibration", 50]


def test_every_output_says_so(tmp_path, capfd):
    assert run("sample", *OUTLIERS, "--steps", 500, "-o", tmp_path) == 0
    assert "Not exact" in capfd.readouterr().out
    manifest, summary = json.loads((tmp_path / "run.json").read_text()), summary_of(tmp_path)
    assert manifest["exact"] is summary["exact"] is False
    assert manifest["settings"]["metropolis"] == "outliers"
    assert summary["bias_kt_per_atom"] == pytest.approx(log_of(tmp_path)["not_exact_bias_kt_per_atom"][-1])
    assert run("analyze", tmp_path) == 0
    for text in capfd.readouterr().out, (tmp_path / "report.html").read_text():
        assert f"off by about {summary['bias_kt_per_atom']:+.2g} kT" in " ".join(text.split())
    assert "--metropolis" in error_of(capfd, "sample", "--resume", "--metropolis", "all", "-o", tmp_path)
    assert "z-particle" in error_of(capfd, "sample", *OUTLIERS, "--solver", "particles", "--dry-run")


def test_the_estimate_survives_a_resume(tmp_path, monkeypatch):
    assert run("sample", *OUTLIERS, "--steps", 200, "-o", tmp_path / "whole") == 0
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 0)
    assert run("sample", *OUTLIERS, "--steps", 100, "-o", tmp_path / "parts") == 0
    assert run("sample", "--extend", "--steps", 200, "-q", "-o", tmp_path / "parts") == 0
    assert stored(tmp_path / "parts") == stored(tmp_path / "whole")


@pytest.mark.parametrize(("old", "rule"), [([], "all"), (["--no-metropolis"], "none")])
def test_the_words_mean_what_the_old_flags_do(tmp_path, old, rule):
    for name, options in ("old", old), ("new", ["--metropolis", rule]):
        assert run("sample", *BUTANE, *options, "--steps", 50, "-o", tmp_path / name) == 0
    assert stored(tmp_path / "old") == stored(tmp_path / "new")
    summary = summary_of(tmp_path / "new")
    assert summary["exact"] is summary["settings"]["metropolis"] is (rule == "all")
