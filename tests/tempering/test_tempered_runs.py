"""Tempered runs, from the command line and `sample`: their law, their files, and what they refuse."""

import json
import math
import multiprocessing
import random
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit
from support.driving import KT
from support.runs import (
    BUTANE,
    DIPEPTIDE,
    FORCEFIELD,
    alkane,
    digest,
    energy_of,
    frames_stored,
    log_of,
    refusal_of,
    run,
    stored,
    summary_of,
    trajectory_of,
    wait_until,
)

from openmm_immp.analysis import meanWithError
from openmm_immp.conformers import sampleConformers
from openmm_immp.core.exchange import Ladder
from openmm_immp.runs import preparation, sample, sampling
from openmm_immp.runs.folder import Run
from openmm_immp.runs.summary import read_exchanges
from openmm_immp.surrogate import Surrogate
from openmm_immp.tempering import costly, family

TEMPERED = ["sample", *BUTANE, "--tempering"]
PEPTIDE = [DIPEPTIDE, "--forcefield", *FORCEFIELD]
GRID = np.linspace(-math.pi, math.pi, 4000, endpoint=False)


def everything(folder):
    return *stored(folder), digest((folder / "replicas.bin").read_bytes())


@pytest.fixture(scope="module")
def left_alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("left alone")
    assert run(*TEMPERED, "--steps", 600, "--equilibration", 50, "-o", folder) == 0
    return folder


def two_wells(start, barrier=30.0):
    """Butane's atoms, whose torsion has a barrier of so many kT. Return the inputs, and the share of cis."""
    system, topology, _, _ = alkane()
    rb = next(i for i, force in enumerate(system.getForces()) if isinstance(force, openmm.RBTorsionForce))
    system.removeForce(rb)
    system.addForce(force := openmm.PeriodicTorsionForce())
    force.addTorsion(0, 1, 2, 3, 2, math.pi, barrier / 2 * KT)
    force.addTorsion(0, 1, 2, 3, 1, 0.0, KT / 2)
    density = np.exp(barrier / 2 * np.cos(2 * GRID) - np.cos(GRID) / 2)
    positions = [(-0.06, 0.14, 0), (0, 0, 0), (0.154, 0, 0), (0.214, 0.14 * math.cos(start), 0.01)]
    return (system, topology, np.array(positions)), density[np.cos(GRID) > 0].sum() / density.sum()


def cis_share(folder, blocks=25):
    frames = trajectory_of(folder)
    means = (np.cos(mdtraj.compute_dihedrals(frames, [[0, 1, 2, 3]])) > 0).reshape(blocks, -1).mean(axis=1)
    return means.mean(), max(means.std(ddof=1) / math.sqrt(blocks), 1e-3)


@pytest.mark.parametrize("start", [0.0, pytest.param(math.pi, marks=pytest.mark.extended)])
def test_populations_match_quadrature_across_30_kT(start, tmp_path):
    inputs, expected = two_wells(start)
    summary = sample(tmp_path, *inputs, steps=10_000, interval=4, stepSize=0.024, seed=1, tempering=True)
    share, error = cis_share(tmp_path)
    assert abs(share - expected) < 3 * error < 0.06
    assert summary["tempering"]["round_trips"] > 50
    assert log_of(tmp_path)["temperature_k"].mean() == pytest.approx(300, rel=0.08)


@pytest.mark.extended
def test_a_wrong_rule_of_exchange_shows(tmp_path, monkeypatch):
    monkeypatch.setattr(Ladder, "chance", staticmethod(lambda change, kT: 0.9))
    monkeypatch.setattr(family, "find_hinges", lambda *_: [])
    inputs, expected = two_wells(0.0)
    sample(tmp_path, *inputs, steps=30_000, interval=4, stepSize=0.024, seed=1, tempering=True)
    share, error = cis_share(tmp_path)
    assert abs(share - expected) > 4 * error


def test_segments_and_extending_change_nothing(left_alone, tmp_path, monkeypatch):
    monkeypatch.setattr(sampling, "SEGMENT_SECONDS", 0)
    monkeypatch.setattr("openmm_immp.runs.segments.WORK_PER_OVERHEAD", 0)
    assert run(*TEMPERED, "--steps", 200, "--equilibration", 50, "-o", tmp_path) == 0
    assert run("sample", "--extend", "--steps", 600, "-o", tmp_path, "-q") == 0
    assert everything(tmp_path) == everything(left_alone)
    assert summary_of(tmp_path) == summary_of(left_alone)


@pytest.mark.extended
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_twenty_kills_lose_nothing(tmp_path, monkeypatch):
    """Each process is a fork, which spares its imports. Its segments are of one sweep."""
    options, folder = (
        [*TEMPERED, "--steps", 10_000, "--equilibration", 50, "--resume", "-o"],
        tmp_path / "killed",
    )
    assert run(*options, tmp_path / "whole") == 0
    moments = random.Random(1)
    with monkeypatch.context() as patch:
        patch.setattr(sampling, "SEGMENT_SECONDS", 0)
        patch.setattr("openmm_immp.runs.segments.WORK_PER_OVERHEAD", 0)
        for _ in range(20):
            before = frames_stored(folder)
            process = multiprocessing.get_context("fork").Process(target=run, args=(*options, folder))
            process.start()
            try:
                wait_until(lambda b=before, p=process: frames_stored(folder) > b or not p.is_alive())
                time.sleep(moments.uniform(0, 0.01))
            finally:
                process.kill()
                process.join()
            assert before < frames_stored(folder) < 1000
    assert run(*options, folder) == 0
    assert everything(folder) == everything(tmp_path / "whole")


def test_chains_differ_and_do_not_depend_on_where_they_run(tmp_path):
    options = {"steps": 100, "interval": 10, "stepSize": 0.03, "seed": 3, "chains": 3, "tempering": True}
    for name, workers in ("one", 1), ("three", 3):
        with ThreadPoolExecutor(workers) as pool:
            sample(tmp_path / name, *alkane(8), executor=pool, equilibration=0, **options)
    one, three = ([everything(tmp_path / name / f"chain-{k}") for k in range(3)] for name in ("one", "three"))
    assert one == three
    quartets = np.arange(5)[:, None] + np.arange(4)
    firsts = [trajectory_of(tmp_path / "one", f"chain-{k}")[0] for k in range(3)]
    wells = {
        tuple((mdtraj.compute_dihedrals(frame, quartets)[0] % math.tau // 2.1).tolist()) for frame in firsts
    }
    assert len(wells) > 1


@pytest.mark.slow
def test_chains_run_in_processes_and_on_dask(tmp_path):
    from distributed import Client, LocalCluster

    options = [*TEMPERED, "--steps", 200, "--chains", 2, "-o"]
    assert run(*options, tmp_path / "local") == 0
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": scheduler}
    with LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster, Client(cluster):
        assert run(*options, tmp_path / "dask", "--scheduler", cluster.scheduler_address) == 0
    for chain in "chain-0", "chain-1":
        assert everything(tmp_path / "local" / chain) == everything(tmp_path / "dask" / chain)


@pytest.fixture
def finished(tmp_path):
    assert run(*TEMPERED, "--steps", 200, "-o", tmp_path) == 0
    return tmp_path


def test_a_lost_checkpoint_or_another_release_keeps_the_frames(finished):
    before = trajectory_of(finished).xyz
    (finished / "checkpoint.zip").unlink()
    with pytest.warns(RuntimeWarning, match="checkpoint.zip is missing"):
        sample(finished, steps=300, extend=True)
    with zipfile.ZipFile(finished / "checkpoint.zip") as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(finished / "checkpoint.zip", "w") as archive:
        for name, data in parts.items():
            archive.writestr(name, data.replace(b'"ladder ', b'"earlier ladder '))
    with pytest.warns(RuntimeWarning, match="another release"):
        assert sample(finished, steps=400, extend=True)["frames"] == 40
    assert np.array_equal(trajectory_of(finished).xyz[:20], before)


def test_lost_records_of_the_replicas_claim_no_round_trips(finished):
    (finished / "replicas.bin").unlink()
    with pytest.warns(RuntimeWarning, match="lost 20 of 20 records"):
        assert sample(finished, resume=True)["tempering"]["round_trips"] == 0
    with pytest.warns(RuntimeWarning, match="lost 20 of 40 records"):
        assert sample(finished, steps=400, extend=True)["tempering"]["round_trips"] > 0


def test_an_edited_ladder_and_a_changed_choice_are_refused(finished):
    with pytest.raises(ValueError, match="tempering is True in the run"):
        sample(finished, resume=True, tempering=False)
    ladder = json.loads((finished / "ladder.json").read_text())
    (finished / "ladder.json").write_text(json.dumps(ladder | {"scales": [0.5, 0.2]}))
    with pytest.raises(ValueError, match=r"ladder\.json is damaged"):
        sample(finished, steps=400, extend=True)
    assert run("sample", *BUTANE, "--steps", 20, "--force", "-o", finished) == 0
    assert not {"ladder.json", "replicas.bin"} & {path.name for path in finished.iterdir()}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--alkane", 4, "--molecules", 100, "--pressure", "1bar"], "constant volume"),
        (["--alkane", 4, "--metropolis", "none"], "the Metropolis test"),
        (["--alkane", 4, "--solver", "particles"], "the solver"),
        (["--alkane", 3], "four or more atoms"),
        ([*PEPTIDE, "--tempered-atoms", "resname LIG"], "match no atom"),
        ([*PEPTIDE, "--tempered-atoms", "resname ("], "mdtraj's language"),
    ],
)
def test_what_a_ladder_cannot_sample_is_refused(options, words, capfd):
    assert words in refusal_of(capfd, *options, "--tempering")


@pytest.mark.extended
def test_a_solute_in_water_with_constraints_and_virtual_sites(tmp_path, monkeypatch):
    monkeypatch.setattr(preparation, "MINIMIZER_ITERATIONS", 40)
    monkeypatch.setattr("openmm_immp.runs.tempered._WARM_UP_SWEEPS", (4, 4))
    pdb, field = app.PDBFile(str(DIPEPTIDE)), app.ForceField(FORCEFIELD[0], "tip4pew.xml")
    modeller = app.Modeller(pdb.topology, pdb.positions)
    modeller.addSolvent(field, "tip4pew", boxSize=(1.25,) * 3)
    options = {"nonbondedMethod": app.PME, "nonbondedCutoff": 0.6, "switchDistance": 0.5}
    system = field.createSystem(modeller.topology, constraints=app.HBonds, **options)
    inputs = system, modeller.topology, modeller.positions
    summary = sample(tmp_path, *inputs, steps=12, interval=2, seed=1, temperedAtoms=range(6, 16))
    assert summary["acceptance"] > 0.3
    found, frames = Run.find(tmp_path), trajectory_of(tmp_path)
    assert found.ladder["atoms"] == list(range(6, 16))
    assert read_exchanges(found, {0: found.chain(0)})[0].hottest.shape == (6, frames.n_atoms, 3)
    assert energy_of(system, frames.xyz[-1]) == pytest.approx(
        log_of(tmp_path)["potential_kj_per_mol"][-1], abs=1
    )


class Opaque:
    """A System behind a PythonForce, which counts its calls."""

    calls = 0

    def __init__(self, system):
        self.xml, self.context = openmm.XmlSerializer.serialize(system), None

    def __getstate__(self):
        return {"xml": self.xml, "context": None}

    def __call__(self, state):
        Opaque.calls += 1
        if self.context is None:
            system = openmm.XmlSerializer.deserialize(self.xml)
            platform = openmm.Platform.getPlatform("Reference")
            self.context = openmm.Context(system, openmm.VerletIntegrator(1), platform)
        self.context.setPositions(state.getPositions())
        found = self.context.getState(energy=True, forces=True)
        return found.getPotentialEnergy(), found.getForces(asNumpy=True)


@pytest.mark.extended
@pytest.mark.parametrize("is_tested", [True, False])
def test_a_costly_potential_is_exact_through_a_wrong_surrogate(is_tested, tmp_path, monkeypatch):
    """The surrogate is fitted to a torsion whose two wells are equally deep."""
    (inner, topology, positions), expected = two_wells(0.0, barrier=16.0)
    level, fit = openmm.XmlSerializer.clone(inner), Surrogate.fit
    level.getForce(level.getNumForces() - 1).setTorsionParameters(1, 0, 1, 2, 3, 1, 0.0, 0.0)
    systems = [openmm.System(), openmm.System()]
    for system, hidden in zip(systems, (inner, level), strict=True):
        for atom in range(4):
            system.addParticle(inner.getParticleMass(atom))
        system.addForce(openmm.PythonForce(Opaque(hidden)))
    monkeypatch.setattr(preparation, "FIT_CALLS", 120)
    monkeypatch.setattr(
        "openmm_immp.surrogate.Surrogate.fit", lambda _, *rest, **named: fit(systems[1], *rest, **named)
    )
    if not is_tested:
        monkeypatch.setattr(costly, "metropolis_chance", lambda change, kT: 1.0)
    options = {"interval": 10, "equilibration": 100, "seed": 1, "tempering": True}
    sample(tmp_path, systems[0], topology, positions * unit.nanometer, steps=10_000, **options)
    monkeypatch.setattr("openmm_immp.surrogate.Surrogate.fit", None)
    before = Opaque.calls
    summary = sample(tmp_path, steps=40_000, extend=True)
    assert Opaque.calls - before == 3000
    assert summary["tempering"]["costly_calls"] == 120 + 10 + 4000
    share, error = cis_share(tmp_path)
    assert error < 0.02
    assert (abs(share - expected) < 3 * error) == is_tested


@pytest.mark.slow
def test_a_bridged_amine_inverts_on_a_force_field_with_the_law_of_its_surrogate(tmp_path):
    smiles = "CN1[C@H]2CC[C@@H]1CCC2"
    options = "--potential", "mmff94", "--tempering", "--steps", 20_000, "--step-size", "24fs", "--seed", 1
    assert run("sample", smiles, *options, "-o", tmp_path) == 0
    peer, frames = sampleConformers(smiles, "mmff94", error=0.015, seed=1), trajectory_of(tmp_path)
    share, error = meanWithError(1.0 * (peer.classify(frames.xyz) == 0))
    assert abs(share - peer.conformers[0].population) < 3 * math.hypot(error, peer.conformers[0].error)
    assert 1 - share > 4 * error  # The control: a nitrogen that never inverts.
