"""A run folder survives whatever stops its run, and is never overwritten by accident."""

import errno
import json
import os
import random
import resource
import signal
import subprocess
import sys
import time
import zipfile
from itertools import count

import numpy as np
import pytest
from support.runs import (
    BUTANE,
    error_of,
    frames_stored,
    log_of,
    run,
    snapshot,
    stored,
    summary_of,
    trajectory_of,
    wait_until,
)

from openmm_immp.runs import sampling
from openmm_immp.runs.chain_files import ChainFiles
from openmm_immp.runs.storage import locked

LONG = ["sample", *BUTANE, "--steps", 9000]
SHORT = ["sample", *BUTANE, "--steps", 100]
WITH_SHORT_SEGMENTS = """
import sys
from openmm_immp.cli import main
from openmm_immp.runs import sampling
sampling.SEGMENT_SECONDS = 0.005
sys.exit(main())
"""


@pytest.fixture(scope="module")
def left_alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("left alone")
    assert run(*LONG, "-o", folder) == 0
    return folder


@pytest.fixture
def finished(tmp_path):
    assert run(*SHORT, "-o", tmp_path / "run") == 0
    return tmp_path / "run"


@pytest.fixture
def a_checkpoint_every_call(monkeypatch):
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 0)
    monkeypatch.setattr("openmm_immp.runs.segments.WORK_PER_OVERHEAD", 0)


def test_a_run_killed_at_random_moments_equals_one_left_alone(left_alone, tmp_path, capfd):
    command = [sys.executable, "-c", WITH_SHORT_SEGMENTS, *map(str, LONG), "--resume", "-o", tmp_path]
    moments = random.Random(1)
    for number in signal.SIGKILL, signal.SIGINT, signal.SIGTERM:
        before = frames_stored(tmp_path)
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
            try:
                wait_until(
                    lambda before=before: frames_stored(tmp_path) > before or process.poll() is not None
                )
                time.sleep(moments.uniform(0, 0.05))
                process.send_signal(number)
                err = process.communicate(timeout=300)[1]
            finally:
                process.kill()
        if number != signal.SIGKILL:
            assert err == f"openmm-immp: stopped by {number.name}; go on with --resume\n"
        assert process.returncode == (-number if number == signal.SIGKILL else 128 + number)
        assert before < frames_stored(tmp_path) < 900
    assert run("sample", "--resume", "-o", tmp_path) == 0
    assert stored(tmp_path) == stored(left_alone)
    assert summary_of(tmp_path) == summary_of(left_alone)


@pytest.mark.slow
def test_the_run_that_compiles_the_solver_equals_later_ones(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    for name in "compiled", "cached":
        command = [sys.executable, "-m", "openmm_immp", *map(str, LONG), "-o", tmp_path / name]
        subprocess.run(command, env=environment, check=True, capture_output=True)
        assert any((tmp_path / "cache").rglob("*.nbc"))
    assert stored(tmp_path / "compiled") == stored(tmp_path / "cached")


def test_a_write_that_stops_in_mid_frame(left_alone, tmp_path, capsys, monkeypatch):
    """A limit on file size fails a write half way, as a full disk does."""
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 0.02)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (30_001, limits[1]))
    try:
        error = error_of(capsys, *LONG, "-o", tmp_path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert "make room, and go on with --resume" in error
    assert (tmp_path / "trajectory.dcd").stat().st_size == 30_001
    assert run("analyze", tmp_path) == 0
    assert "not finished" in capsys.readouterr().out
    assert run(*LONG, "--resume", "-o", tmp_path) == 0
    assert stored(tmp_path) == stored(left_alone)


@pytest.mark.usefixtures("a_checkpoint_every_call")
def test_the_disk_may_fill_at_any_write(tmp_path, capfd, monkeypatch):
    command = ["sample", *BUTANE, "--steps", 20, "--equilibration", 10]
    assert run(*command, "-o", tmp_path / "reference") == 0
    for failing in count():
        calls = count()

        def fsync(descriptor, calls=calls, failing=failing):
            if next(calls) == failing:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        monkeypatch.setattr(os, "fsync", fsync)
        folder = tmp_path / str(failing)
        if run(*command, "-o", folder) == 0:
            break
        assert "No space left on device" in capfd.readouterr().err
        assert run(*command, "-o", folder, "--resume") == 0
        assert stored(folder) == stored(tmp_path / "reference")
        assert len(trajectory_of(folder)) == 2
    assert failing > 10


@pytest.mark.usefixtures("a_checkpoint_every_call")
@pytest.mark.parametrize(
    "more", ["--steps-per-proposal 3", pytest.param("--solver particles", marks=pytest.mark.extended)]
)
def test_a_run_stopped_between_frames_and_in_equilibration_equals_one_left_alone(tmp_path, monkeypatch, more):
    monkeypatch.setattr("openmm_immp.runs.runner.STEPS_PER_CALL", 10)
    command = ["sample", *BUTANE, *more.split(), "--alkane", 5, "--steps", 60, "--interval", 30, "--resume"]
    append, stops = ChainFiles.append, []

    def append_and_stop(files, segment):
        append(files, segment)
        stops.append(files.progress.step)
        raise OSError("stopped")

    with monkeypatch.context() as patch:
        patch.setattr(ChainFiles, "append", append_and_stop)
        while run(*command, "-o", tmp_path / "stopped"):
            assert len(stops) < 10
    assert len(stops) == 9
    assert stops[0] < 0
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 1000)
    assert run(*command, "-o", tmp_path / "whole") == 0
    assert stored(tmp_path / "stopped") == stored(tmp_path / "whole")


@pytest.mark.usefixtures("a_checkpoint_every_call")
def test_the_clock_has_no_part_in_a_chain_under_a_barostat(tmp_path, monkeypatch):
    command = ["sample", *BUTANE, "--molecules", 6, "--pressure", "3kbar", "--steps", 100]
    assert run(*command, "-o", tmp_path / "often") == 0
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 1000)
    assert run(*command, "-o", tmp_path / "once") == 0
    assert stored(tmp_path / "often") == stored(tmp_path / "once")


@pytest.mark.parametrize("dry", [[], ["--dry-run"]])
def test_a_dry_run_refuses_the_folders_that_a_run_does(finished, capfd, dry):
    assert "log.csv is a file" in error_of(capfd, *SHORT, "-o", finished / "log.csv" / "run", *dry)
    resume = ["sample", "--extend", "--steps", 200, "-q", "-o", finished, *dry]
    with locked(finished):
        assert "another process" in error_of(capfd, *resume)
    (finished / "report.html").write_text("my notes")
    assert "report.html exists" in error_of(capfd, *resume, "--report")
    manifest = finished / "run.json"
    manifest.write_text(manifest.read_text().replace('"Reference"', '"Abacus"'))
    assert "Abacus" in error_of(capfd, *resume)


def test_a_dry_run_of_an_extension_changes_nothing(finished):
    before = snapshot(finished)
    assert run("sample", "--extend", "--steps", 200, "-q", "-o", finished, "--dry-run") == 0
    assert snapshot(finished) == before


def test_another_seed_gives_another_trajectory(finished, tmp_path):
    assert run(*SHORT, "--seed", 8, "-o", tmp_path / "other") == 0
    assert stored(tmp_path / "other")[0] != stored(finished)[0]


@pytest.mark.parametrize("change", ["program", "binary"])
def test_an_unreadable_binary_checkpoint_gives_way_to_the_state(tmp_path, capfd, change):
    assert run("sample", *BUTANE, "--steps", 300, "--interval", 1, "-o", tmp_path) == 0
    before = trajectory_of(tmp_path).xyz
    with zipfile.ZipFile(tmp_path / "checkpoint.zip") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    if change == "program":
        members["progress.json"] = json.dumps(json.loads(members["progress.json"]) | {"program": "older"})
    else:
        members["context.chk"] = b"from elsewhere" * 10
    with zipfile.ZipFile(tmp_path / "checkpoint.zip", "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    assert run("sample", "--extend", "--steps", 310, "-o", tmp_path) == 0
    assert "goes on from the saved positions" in capfd.readouterr().err
    after = trajectory_of(tmp_path).xyz
    np.testing.assert_array_equal(after[:300], before)
    np.testing.assert_array_equal(log_of(tmp_path)["step"], np.arange(1, 311))
    assert np.abs(after[300] - after[299]).max() < 0.05 < np.abs(after[300] - after[0]).max()


def test_other_settings_and_inputs_are_refused(finished, capfd):
    before = snapshot(finished)
    for words, cause in {
        "": "holds a run: use --resume",
        "--resume --temperature 310K": "the temperature (K) is 300.0 in the run, not 310.0",
        "--resume --step-size 20fs": "the step size",
        "--resume --friction 2/ps": "the friction",
        "--resume --seed 8": "the seed",
        "--resume --interval 5": "the interval",
        "--resume --equilibration 50": "the equilibration",
        "--resume --chains 2": "the number of chains",
        "--resume --solver particles": "the solver",
        "--resume --scheme paper": "the scheme is fast in the run, not paper (--scheme)",
        "--resume --no-metropolis": "the Metropolis test",
        "--resume --steps-per-proposal 2": "the number of steps in a proposal",
        "--resume --pressure 1bar": "the pressure",
        "--resume --platform CPU": "the platform",
        "--resume --steps 200": "use --extend",
        "--extend --steps 50": "the length",
        "--extend --steps 200 --alkane 5": "other System data",
        "--resume --angles rigid": "other penalty data",
    }.items():
        assert cause in error_of(capfd, *SHORT, *words.split(), "-o", finished)
    same = ["--time", "3ps", "--temperature", "300", "--platform", "reference"]
    assert run("sample", "--resume", *same, "-o", finished) == 0
    assert snapshot(finished) == before


def test_force_removes_only_our_own_files(finished):
    for name in "notes.txt", "chain-0/plot.png", "chain-0/log.csv", "chain-1/log.csv", "chain-x/log.csv":
        (finished / name).parent.mkdir(exist_ok=True)
        (finished / name).write_text(name)
    assert run(*SHORT, "--alkane", 5, "--steps", 30, "--force", "-o", finished) == 0
    assert trajectory_of(finished).xyz.shape == (3, 5, 3)
    for name in "notes.txt", "chain-0/plot.png", "chain-x/log.csv":
        assert (finished / name).read_text() == name
    assert not (finished / "chain-0/log.csv").exists()
    assert not (finished / "chain-1").exists()


@pytest.mark.parametrize("name", ["system.xml", "trajectory.dcd", "run.json"])
def test_files_of_our_names_outside_a_run_are_left_alone(tmp_path, capfd, name):
    (tmp_path / name).write_text("{}")
    before = snapshot(tmp_path)
    assert name in error_of(capfd, *SHORT, "--force", "-o", tmp_path)
    assert snapshot(tmp_path) == before


def test_a_run_has_one_writer(finished, capfd):
    before = snapshot(finished)
    with locked(finished):
        for mode in "--resume", "--force":
            assert "another process is writing" in error_of(capfd, *SHORT, mode, "-o", finished)
    assert snapshot(finished) == before


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("system.xml", 'mass="1', 'mass="2'),
        ("penalty.json", '"value": 0.154', '"value": 0.164'),
        ("start.json", '"C1"', '"X1"'),
        ("run.json", '"temperature_k": 300', '"temperature_k": 310'),
    ],
)
def test_an_edited_model_is_refused(finished, capfd, name, old, new):
    text = (finished / name).read_text()
    (finished / name).write_bytes(text.replace("\n", "\r\n").encode())
    assert run("sample", "--resume", "-q", "-o", finished) == 0
    (finished / name).write_text(text.replace(old, new))
    before = snapshot(finished)
    for more in [], ["--dry-run"]:
        error = error_of(capfd, "sample", "--extend", "--steps", 200, "-q", "-o", finished, *more)
        assert f"{name} is damaged, or was changed" in error
    assert snapshot(finished) == before


def test_a_later_format_is_refused(finished, capfd):
    manifest = finished / "run.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"version": 99}))
    assert "format version 99" in error_of(capfd, "sample", "--resume", "-o", finished)
    assert "holds a run" in error_of(capfd, *SHORT, "-o", finished)
