"""Many chains, on threads, local processes and Dask; and the Python function."""

import copy
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool

import mdtraj
import numpy as np
import openmm
import psutil
import pytest
from distributed import Client, LocalCluster
from hypothesis import given
from hypothesis import strategies as st
from openmm import unit
from support.runs import (
    BUTANE,
    alkane,
    error_of,
    frames_stored,
    run,
    stored,
    summary_of,
    trajectory_of,
    wait_until,
)

from openmm_immp.cli import commands
from openmm_immp.inputs.model import Inputs
from openmm_immp.runs import sample, sampling
from openmm_immp.runs.chain import derived_seed
from openmm_immp.runs.choices import Choices
from openmm_immp.runs.collapse import collapse_headline
from openmm_immp.runs.folder import Run
from openmm_immp.runs.platforms import choose_platform
from openmm_immp.runs.segments import advance
from openmm_immp.runs.workers import ThisProcess

STEPS = 1200
SETTINGS = {"steps": STEPS, "stepSize": 0.03, "seed": 7, "interval": 10}


@pytest.fixture(autouse=True)
def short_segments(monkeypatch):
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 0.02)


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    """Four chains, one after the other in this process."""
    folder = tmp_path_factory.mktemp("reference")
    sample(folder, *alkane(), **SETTINGS, chains=4, executor=ThisProcess())
    return folder


def chains_of(folder, count=4):
    return [stored(folder / f"chain-{index}") for index in range(count)]


def in_background(*arguments):
    thread = ThreadPoolExecutor(1)
    future = thread.submit(run, "sample", *BUTANE, "--steps", STEPS, *arguments)
    thread.shutdown(wait=False)
    return future


def test_chains_differ_and_are_pooled(reference):
    assert len(set(chains_of(reference))) == 4
    lengths = [mdtraj.compute_distances(trajectory_of(reference, f"chain-{k}"), [[0, 3]]) for k in range(4)]
    summary = summary_of(reference)
    assert summary["frames"] == 4 * STEPS // 10
    assert summary["observables"]["end_to_end_nm"]["mean"] == pytest.approx(np.mean(lengths), abs=1e-6)


def test_neighbouring_seeds_share_no_chain():
    seeds = [derived_seed(seed, chain, 0) for seed in range(30) for chain in range(30)]
    assert len(set(seeds)) == len(seeds)
    assert 0 < min(seeds) < max(seeds) < 2**31


def test_threads_do_not_mix_their_random_numbers(reference, tmp_path):
    with ThreadPoolExecutor(2) as threads:
        sample(tmp_path, *alkane(), **SETTINGS, chains=2, executor=threads)
    assert chains_of(tmp_path, 2) == chains_of(reference, 2)


def test_local_processes_survive_the_loss_of_one(reference, tmp_path):
    before = set(multiprocessing.active_children())
    status = in_background("--chains", 2, "-o", tmp_path)
    wait_until(lambda: frames_stored(tmp_path) > 0 or status.done())
    (set(multiprocessing.active_children()) - before).pop().kill()
    assert not status.done()
    assert status.result(timeout=300) == 0
    assert chains_of(tmp_path, 2) == chains_of(reference, 2)
    assert set(multiprocessing.active_children()) <= before


def test_workers_end_with_a_killed_parent():
    script = """
import os, time
from openmm_immp.runs.workers import LocalProcesses
pool = LocalProcesses(1)
print(pool.submit(os.getpid).result(), flush=True)
pool.submit(time.sleep, 600).result()
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        try:
            worker = psutil.Process(int(parent.stdout.readline()))
        finally:
            parent.kill()

    def ended():
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_until(ended)


def test_four_chains_on_dask_survive_the_loss_of_a_worker(reference, tmp_path):
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, scheduler_kwargs=scheduler, **loopback) as cluster,
        Client(cluster) as client,
    ):
        processes = client.run(os.getpid)
        status = in_background("--chains", 4, "--scheduler", cluster.scheduler_address, "-o", tmp_path)
        wait_until(lambda: frames_stored(tmp_path) > 0 or status.done())
        busy = []
        wait_until(lambda: busy.extend(w for w, tasks in client.processing().items() if tasks) or busy)
        os.kill(processes[busy[0]], signal.SIGKILL)
        assert not status.done()
        assert status.result(timeout=300) == 0
        assert busy[0] not in client.scheduler_info()["workers"]
    assert chains_of(tmp_path) == chains_of(reference)


def test_a_scheduler_that_does_not_answer(tmp_path, capfd, monkeypatch):
    monkeypatch.setattr(commands, "SCHEDULER_TIMEOUT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        command = ["sample", *BUTANE, "--steps", 10, "--scheduler", address, "-o", tmp_path]
        assert f"cannot reach a Dask scheduler at {address}" in error_of(capfd, *command)
        monkeypatch.setitem(sys.modules, "distributed", None)
        assert 'pip install ".[dask]"' in error_of(capfd, *command)


@pytest.mark.parametrize(
    "error", [openmm.OpenMMException("the device is gone"), BrokenProcessPool("it died")]
)
def test_a_failing_chain_does_not_lose_the_others(reference, tmp_path, error):
    class FailingChain(ThisProcess):
        def submit(self, task, *arguments):
            def fail():
                raise error

            failing = task is advance and arguments[1] == 0 and arguments[2] is not None
            return super().submit(fail) if failing else super().submit(task, *arguments)

    with pytest.raises(RuntimeError, match=f"chain 0 failed: {error}"):
        sample(tmp_path, *alkane(), **SETTINGS, chains=2, executor=FailingChain())
    summary = summary_of(tmp_path)
    assert not summary["complete"]
    assert [chain["error"] for chain in summary["chains"]] == [str(error), None]
    assert stored(tmp_path / "chain-1") == stored(reference / "chain-1")
    assert sample(tmp_path, resume=True, executor=ThisProcess())["complete"]
    assert chains_of(tmp_path, 2) == chains_of(reference, 2)


def test_a_barostat_moves_the_stored_box_and_the_callers_system_is_untouched(tmp_path):
    system, topology, positions, penalty = alkane(4, 5)
    system.addForce(openmm.MonteCarloBarostat(1, 300, 5))
    system.setDefaultPeriodicBoxVectors([3, 0, 0], [0.5, 3, 0], [-0.4, 0.7, 3])
    before = copy.deepcopy(system)
    options = {"time": 3 * unit.picosecond, "interval": 300 * unit.femtosecond, "stepSize": 0.03, "seed": 1}
    summary = sample(tmp_path, system, topology, positions, penalty, **options)
    assert summary == summary_of(tmp_path)
    assert openmm.XmlSerializer.serialize(system) == openmm.XmlSerializer.serialize(before)
    theirs = trajectory_of(tmp_path)
    assert len(set(theirs.unitcell_volumes)) > 3
    ours = mdtraj.join(list(Run.find(tmp_path).chain(0).read_frames(theirs.topology, 3)))
    np.testing.assert_allclose(ours.xyz, theirs.xyz, atol=1e-6)
    np.testing.assert_allclose(ours.unitcell_vectors, theirs.unitcell_vectors, atol=1e-5)
    assert ours.unitcell_vectors[0, 2, 1] / ours.unitcell_vectors[0, 0, 0] == pytest.approx(0.7 / 3, abs=1e-5)


def test_arguments_that_do_not_fit_are_refused(tmp_path):
    system, topology, positions, _ = alkane()
    for arguments, options, cause in (
        ((system, alkane(5)[1], positions), {}, "atom counts differ"),
        ((system, topology, positions[:3]), {}, r"shape \(4, 3\)"),
        ((system, topology, None), {}, "positions"),
        ((system, topology, positions * np.nan), {}, "not finite"),
        ((system, topology, np.zeros((4, 3))), {}, "energy at the given positions"),
        ((system, topology, positions), {"time": 1}, "not both"),
        ((system, topology, positions), {"stepSize": 1 * unit.kelvin}, "the step size has the unit"),
        ((system, topology, positions), {"interval": 0.5}, "must be an integer"),
    ):
        with pytest.raises((TypeError, ValueError), match=cause):
            sample(tmp_path, *arguments, **{"steps": 10, "stepSize": 0.01} | options)


def test_reference_is_the_default_for_tiny_systems_only():
    assert choose_platform(None, None, Inputs.of(*alkane(20)))[0] == "Reference"
    assert choose_platform(None, None, Inputs.of(*alkane(200)))[0] != "Reference"


@given(st.integers(1, 10**13))
def test_the_default_interval_gives_a_few_thousand_frames(steps):
    settings = Choices(steps=steps, step_size_ps=0.01).with_defaults().settle()
    assert min(steps, 2000) <= settings.frames <= 5000
    assert steps <= settings.frames * settings.interval == settings.steps <= 1.0005 * steps
    assert Choices(steps=steps).continuing(settings, extend=False) == settings


@given(st.floats(1e-3, 1e7), st.floats(1e-3, 0.2), st.integers(1, 20))
def test_a_time_is_never_cut_short(time, step, steps_per_proposal):
    request = Choices(steps=time, step_size_ps=step, steps_per_proposal=steps_per_proposal)
    settings = request.with_defaults().settle()
    assert time * (1 - 1e-12) <= settings.steps * step < time + settings.interval * step
    assert settings.interval % steps_per_proposal == 0
    assert request.continuing(settings, extend=False) == settings
    assert Choices(steps=2 * time).continuing(settings, extend=True).steps * step >= 2 * time * (1 - 1e-12)


@pytest.mark.parametrize(
    ("accepted", "proposals", "stalled", "finished", "stops"),
    [
        (0, 99, 99, False, False),
        (2, 100, 0, False, True),
        (10, 100, 0, True, False),
        (0, 20, 20, True, True),
        (10**6, 2 * 10**6, 900, False, False),
        (10**6, 2 * 10**6, 10_000, False, True),
    ],
)
def test_what_counts_as_a_collapse(accepted, proposals, stalled, finished, stops):
    assert bool(collapse_headline(accepted, proposals, stalled, finished)) == stops


def test_a_worker_that_has_shown_progress_ends_without_a_word():
    script = (
        "from openmm_immp.runs import progress, workers\n"
        "with workers.LocalProcesses(1) as pool: pool.submit(progress.say, True, 'hello').result()"
    )
    ended = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ended.stderr == "hello\n"
