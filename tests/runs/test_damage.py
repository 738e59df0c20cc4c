"""Whatever happens to a file of a run folder, no command then loses a stored frame or row."""

import json
import shutil

import numpy as np
import pytest
from support.runs import (
    DCD_HEADER,
    alkane,
    error_of,
    log_of,
    run,
    snapshot,
    stored,
    summary_of,
    trajectory_of,
)

from openmm_immp.report import page
from openmm_immp.runs import sample
from openmm_immp.runs.workers import ThisProcess

HEPTANE = ["sample", "--alkane", 7, "--step-size", "25fs", "--interval", 5, "--seed", 2, "-q"]
FILES = "checkpoint.zip log.csv penalty.json run.json start.json summary.json system.xml topology.pdb"
FILES += " trajectory.dcd"
FRAME_BYTES = 3 * (8 + 4 * 7)
DAMAGE = {
    "deleted": None,
    "emptied": lambda data: b"",
    "halved": lambda data: data[: len(data) // 2],
    "holed": lambda data: data[: len(data) // 2] + bytes(60) + data[len(data) // 2 + 60 :],
}


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """A run of 20 frames, and beside it the checkpoint that it had after 10."""
    folder = tmp_path_factory.mktemp("original") / "run"
    assert run(*HEPTANE, "--steps", 50, "-o", folder) == 0
    shutil.copy(folder / "checkpoint.zip", folder.parent)
    assert run("sample", "--extend", "--steps", 100, "-q", "-o", folder) == 0
    assert sorted(path.name for path in folder.glob("[!.]*")) == FILES.split()
    return folder


@pytest.fixture
def folder(original, tmp_path, monkeypatch):
    monkeypatch.setattr(page, "render_page", lambda findings: "")  # Figures take a second.
    return shutil.copytree(original, tmp_path / "run")


def extend(folder):
    return run("sample", "--extend", "--steps", 150, "-q", "-o", folder)


def contents(folder):
    """The whole frames and the whole rows."""
    paths = folder / "trajectory.dcd", folder / "log.csv"
    frames, rows = (path.read_bytes() if path.exists() else b"" for path in paths)
    frames = frames[DCD_HEADER:]
    return frames[: len(frames) - len(frames) % FRAME_BYTES], rows[: rows.rfind(b"\n") + 1]


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("name", FILES.split())
def test_each_file_is_damaged_in_turn(folder, capfd, name, damage):
    path = folder / name
    path.unlink() if damage == "deleted" else path.write_bytes(DAMAGE[damage](path.read_bytes()))
    frames, rows = contents(folder)
    goes_on = name in ("checkpoint.zip", "summary.json", "topology.pdb", "log.csv")
    goes_on &= (name, damage) != ("log.csv", "holed")
    for words in ["sample", "--resume", "-q"], [*HEPTANE, "--resume"], [*HEPTANE, "--extend", "--steps", 150]:
        before = snapshot(folder)
        if goes_on:
            assert run(*words, "-o", folder) == 0
        else:
            assert name in error_of(capfd, *words, "-o", folder) or (name, damage) == ("run.json", "deleted")
            assert snapshot(folder) == before
    is_readable = name not in ("run.json", "start.json") and bool(frames)
    assert (run("analyze", folder) == 0) == is_readable
    assert all(now.startswith(then) for now, then in zip(contents(folder), (frames, rows), strict=True))
    if goes_on:
        assert len(contents(folder)[0]) == 30 * FRAME_BYTES
        np.testing.assert_array_equal(log_of(folder)["step"], np.arange(5, 151, 5))


@pytest.mark.parametrize("flaw", ["is missing", "is damaged", "is older", "belongs to another chain"])
def test_without_its_checkpoint_a_run_goes_on_from_its_last_frame(folder, original, capfd, flaw):
    checkpoint, before = folder / "checkpoint.zip", contents(folder)
    checkpoint.unlink()
    if flaw == "is damaged":
        checkpoint.write_bytes(b"PK")
    elif flaw == "is older":
        shutil.copy(original.parent / "checkpoint.zip", folder)
    elif flaw != "is missing":
        assert run(*HEPTANE, "--seed", 3, "--steps", 100, "-o", folder.parent / "other") == 0
        shutil.copy(folder.parent / "other" / "checkpoint.zip", folder)
    assert run("analyze", folder) == 0
    out = " ".join(capfd.readouterr().out.split())
    assert all(words in out for words in ("20 frames", flaw, "--resume"))
    assert extend(folder) == 0
    assert flaw in capfd.readouterr().err
    assert all(now.startswith(then) for now, then in zip(contents(folder), before, strict=True))
    (note,) = json.loads((folder / "run.json").read_text())["restarts"]
    assert "step 100 with new noise" in note
    xyz = trajectory_of(folder).xyz
    assert np.abs(xyz[20] - xyz[19]).max() < np.abs(xyz[20] - xyz[0]).max() / 2


def test_a_box_is_taken_from_the_last_frame_too(tmp_path):
    assert run(*HEPTANE, "--molecules", 5, "--pressure", "5kbar", "--steps", 140, "-o", tmp_path) == 0
    (tmp_path / "checkpoint.zip").unlink()
    assert extend(tmp_path) == 0
    volumes = trajectory_of(tmp_path).unitcell_volumes
    assert volumes[28] == pytest.approx(volumes[27], rel=1e-5)
    assert volumes[28] != pytest.approx(volumes[0], rel=1e-3)


@pytest.mark.parametrize(
    "resave",
    [
        lambda data: data.replace(b"\n", b"\r\n"),
        lambda data: b"\xef\xbb\xbf" + data.rstrip(),
        lambda data: data + b"\n\n",
    ],
)
def test_a_log_that_was_saved_again_goes_on(folder, original, resave):
    whole = shutil.copytree(original, folder.parent / "whole")
    log = folder / "log.csv"
    log.write_bytes(saved := resave(log.read_bytes()))
    assert extend(folder) == extend(whole) == 0
    assert log.read_bytes().startswith(saved.rstrip())
    assert log.read_text(encoding="utf-8-sig") == (whole / "log.csv").read_text()
    assert (stored(folder)[0], summary_of(folder)) == (stored(whole)[0], summary_of(whole))


def test_scraps_past_a_sound_checkpoint_are_dropped(folder, original):
    """A power cut can leave zeros where a file had grown."""
    whole = shutil.copytree(original, folder.parent / "whole")
    for name in "trajectory.dcd", "log.csv":
        with (folder / name).open("ab") as file:
            file.write(bytes(3 * FRAME_BYTES) + b"\n")
    assert extend(folder) == extend(whole) == 0
    assert stored(folder) == stored(whole)


def test_one_chain_of_two_loses_its_checkpoint(tmp_path):
    keywords = {"interval": 5, "stepSize": 0.03, "chains": 2, "seed": 1, "executor": ThisProcess()}
    for name in "damaged", "whole":
        sample(tmp_path / name, *alkane(5), steps=50, **keywords)
    first, before = tmp_path / "damaged" / "chain-0", contents(tmp_path / "damaged" / "chain-0")
    shutil.copy(tmp_path / "damaged" / "chain-1" / "checkpoint.zip", first)
    with pytest.warns(RuntimeWarning, match="belongs to another chain"):
        assert sample(tmp_path / "damaged", steps=100, extend=True, **keywords)["frames"] == 40
    sample(tmp_path / "whole", steps=100, extend=True, **keywords)
    assert contents(first)[1].startswith(before[1])
    assert stored(tmp_path / "damaged" / "chain-1") == stored(tmp_path / "whole" / "chain-1")


def test_the_advice_for_a_short_trajectory_works(folder, capfd):
    trajectory, log = folder / "trajectory.dcd", folder / "log.csv"
    trajectory.write_bytes(trajectory.read_bytes()[: DCD_HEADER + 12 * FRAME_BYTES + 9])
    assert "after 12 frames" in error_of(capfd, "sample", "--resume", "-o", folder)
    log.write_text("".join(log.read_text().splitlines(keepends=True)[:13]))
    (folder / "checkpoint.zip").unlink()
    assert extend(folder) == 0
    assert len(trajectory_of(folder)) == len(log_of(folder)) == 30


def test_a_report_never_replaces_the_frames(folder, capfd):
    assert "belongs to a run" in error_of(
        capfd, "analyze", folder, "-o", folder / "trajectory.dcd", "--force"
    )
