"""`openmm-immp analyze`, mostly on runs whose frames are made up, so that the answers are known."""

import re
import tracemalloc

import mdtraj
import numpy as np
import pytest
from support.made_up import Page, correlated, made_up_run
from support.runs import DIPEPTIDE, FORCEFIELD, error_of, run, summary_of, trajectory_of

from openmm_immp.report.findings import examine
from openmm_immp.report.observables import EDGES
from openmm_immp.report.wording import with_error
from openmm_immp.runs import series, summary
from openmm_immp.runs.folder import Run


def energy_of(findings):
    return next(item.estimate for item in findings.observables if item.label.startswith("Potential"))


@pytest.mark.parametrize(
    ("chains", "headline", "reason"),
    [
        ([correlated(1500, 0.5, 1), correlated(1500, 0.5, 2)], "Looks converged", "the chains agree"),
        ([correlated(1500, 0.5, 1), correlated(1500, 0.5, 2) + 1], "Not converged", "the chains disagree"),
        (
            [correlated(1500, 0.5, 1) + np.linspace(0, 2, 1500)],
            "Not converged",
            "parts of the chain disagree",
        ),
        ([correlated(1500, 0.9, 1)], "Not converged", "of 200 needed"),
        ([correlated(50, 0, 1)], "Too short to judge", "there are 50"),
        ([np.ones(150)], "Not converged", "Nothing that is measured changes"),
    ],
)
def test_verdicts(tmp_path, chains, headline, reason):
    verdict = examine(made_up_run(tmp_path, chains)).verdict
    assert verdict.headline == headline
    assert verdict.converged == (headline == "Looks converged")
    assert reason in verdict.explanation


@pytest.mark.parametrize(("carbons", "converged"), [(4, False), (3, True)])
def test_torsions_that_never_change_well_are_noted(tmp_path, carbons, converged):
    findings = examine(made_up_run(tmp_path, [correlated(400, 0, 1)], carbons))
    assert findings.verdict.converged == converged
    assert ("Never left its state: C1–C2–C3–C4." in findings.verdict.explanation) != converged
    assert ("Never visited: g± of C1–C2–C3–C4." in findings.notes) != converged


def test_unfinished_chains_are_cut_to_one_length_or_left_out(tmp_path):
    chains = [correlated(frames, 0, seed) for seed, frames in enumerate([400, 300, 20, 0])]
    findings = examine(made_up_run(tmp_path, chains))
    assert energy_of(findings).mean == pytest.approx(np.mean([chains[0][:300], chains[1]]))
    assert dict(findings.outcomes) == {
        "accepted": 4 * 720,
        "metropolis": 3 * 720,
        "solver": 2 * 720,
        "reversibility": 720,
    }
    notes = " ".join(findings.notes)
    assert "first 300 frames" in notes
    assert "too few frames: 2, 3" in notes
    assert not findings.verdict.converged, "chains that were left out might disagree"


def test_ten_times_the_frames_need_about_the_same_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(series, "MAX_POINTS", 500)
    monkeypatch.setattr(summary, "CHUNK_FRAMES", 200)
    short, long = (
        made_up_run(tmp_path / str(n), [correlated(n, 0.5, 1)], carbons=12) for n in (1000, 10_000)
    )

    def peak(made):
        tracemalloc.start()
        frames, most = examine(made).frames, tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert frames == made.settings.frames
        return most

    # Imports and the interpreter's own tables take memory too, but not twice.
    peaks = [min(peak(made), peak(made)) for made in (short, long)]
    assert peaks[1] < 1.25 * peaks[0]
    assert peaks[1] < (long.path / "trajectory.dcd").stat().st_size / 2


def test_names_stay_text_and_the_page_stands_alone(tmp_path, capfd):
    name, residue = '</title><script>alert("{{7*7}}")</script>\x1b[2J$\\frac$', "<img src=x>&amp;"
    made_up_run(tmp_path, [correlated(120, 0, 1), correlated(120, 0, 2)], name=name, residue=residue)
    assert run("analyze", tmp_path) == 0
    out = capfd.readouterr().out
    assert "\x1b" not in out
    assert "Acceptance 40.0%; rejections: metropolis 720, solver 480, reversibility 240, nonfinite 0" in out
    page = Page(tmp_path / "report.html")
    assert page.text.count(name.replace("\x1b", "?")) == 2
    assert residue in page.text
    assert not {tag for tag, _ in page.tags} & {"link", "a", "iframe"}
    assert [attributes for tag, attributes in page.tags if tag == "script"] == [{}], "the viewer alone"
    images = [attributes["src"] for tag, attributes in page.tags if tag == "img"]
    assert len(images) == 2
    assert all(source.startswith("data:image/png;base64,") for source in images)
    assert "Ramachandran" not in page.text


def test_a_peptide_gets_a_ramachandran_plot(tmp_path, capfd):
    options = ["--step-size", "16fs", "--steps", 300, "--seed", 1, "-o", tmp_path]
    assert run("sample", DIPEPTIDE, "--forcefield", *FORCEFIELD, *options) == 0
    assert run("analyze", tmp_path) == 0
    assert "Ramachandran" in Page(tmp_path / "report.html").text
    length = summary_of(tmp_path)["observables"]["end_to_end_nm"]
    assert length["error"] is None, "5 ps support no error bar"
    shown = re.escape(f"({with_error(length['mean'], None)})")
    assert re.search(rf"End-to-end length \(nm\) +{shown} ", capfd.readouterr().out)

    trajectory = trajectory_of(tmp_path)
    phi, psi = mdtraj.compute_phi(trajectory)[1], mdtraj.compute_psi(trajectory)[1]
    expected = np.histogram2d(phi.ravel(), psi.ravel(), [EDGES] * 2)[0]
    observer = examine(Run.find(tmp_path)).observer
    assert np.abs(observer.ramachandran - expected).sum() <= 2  # One frame may round across an edge.


def test_only_a_report_is_replaced_without_force(tmp_path, capfd):
    made_up_run(tmp_path / "run", [np.ones(1)], carbons=2)
    page = tmp_path / "page.html"
    page.write_text("my own page")
    assert "use --force" in error_of(capfd, "analyze", tmp_path / "run", "-o", page)
    assert page.read_text() == "my own page"
    assert run("analyze", tmp_path / "run", "-o", page, "--force") == 0
    assert run("analyze", tmp_path / "run", "-o", page) == 0
    assert "Too short to judge" in Page(page).text
    assert "holds no run" in error_of(capfd, "analyze", tmp_path)
