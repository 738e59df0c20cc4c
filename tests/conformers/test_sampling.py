"""`sampleConformers` against a law that is known, and what withholds its verdict."""

import math
from concurrent.futures import ThreadPoolExecutor

import ase
import numpy as np
import pytest
from support.rotor import KT, SMILES, Rotor, cosines

from openmm_immp.conformers import sampleConformers, search
from openmm_immp.conformers.calls import CostlyCalls
from openmm_immp.conformers.goal import Goal
from openmm_immp.conformers.interface import single_molecule
from openmm_immp.conformers.journal import Journal
from openmm_immp.conformers.progress import Progress
from openmm_immp.conformers.tasks import Workers
from openmm_immp.inputs.molecules import list_entries, read_molecule
from openmm_immp.potentials import create_potential


def trans_of(ensemble):
    return next(each for each in ensemble.conformers if cosines(each.positions[None])[0] < -0.5)


@pytest.fixture(scope="module")
def rotor():
    calculator = Rotor()
    return calculator, sampleConformers(SMILES, calculator, seed=1)


def fit_to(monkeypatch, other):
    """Let the surrogate learn another potential than the one that weighs its frames."""
    potential, fit = create_potential(other, read_molecule(SMILES), check=False), search.fit_surrogate
    calls = CostlyCalls(potential, 10**6, Journal(None), Workers(), Progress(False, 1))
    monkeypatch.setattr(search, "fit_surrogate", lambda _, *rest: fit(calls.energies_and_forces, *rest))


def test_populations_minima_and_entropy_are_those_of_quadrature(rotor):
    calculator, ensemble = rotor
    trans, true = trans_of(ensemble), calculator.trans_share()
    assert ensemble.converged
    assert len(ensemble.conformers) == 2
    assert abs(trans.population - true) < 3 * trans.error <= 3 * 0.03
    first, second = ensemble.conformers
    assert second.freeEnergy == pytest.approx(KT * math.log(first.population / second.population))
    assert second.freeEnergyError == pytest.approx(
        KT * first.error / first.population / second.population, 0.2
    )
    entropy = -8.3145 * (true * math.log(true) + (1 - true) * math.log(1 - true))
    assert abs(ensemble.entropy.mean - entropy) < 3 * ensemble.entropy.error
    angles = np.linspace(0, 2, 20_000)
    lowest = [-2.0, (6 * (1 + np.cos(3 * angles)) + 2 * np.cos(angles)).min()]
    assert sorted(each.energy for each in ensemble.conformers) == pytest.approx(lowest, abs=0.02)
    assert {each.minimized for each in ensemble.conformers} == {"potential"}


def test_the_samples_are_plain_arrays_and_every_call_is_counted(rotor):
    calculator, ensemble = rotor
    assert ensemble.positions.shape == (len(ensemble.weights), 4, 3)
    assert np.bincount(ensemble.labels, ensemble.weights) == pytest.approx(
        [each.population for each in ensemble.conformers]
    )
    assert (ensemble.classify(ensemble.positions) == ensemble.labels).all()
    lengths = np.linalg.norm(ensemble.positions[:, 1] - ensemble.positions[:, 0], axis=1)
    assert ensemble.weights @ (lengths - 0.142) ** 2 == pytest.approx(KT / 3e5, rel=0.3)
    assert calculator.calls <= ensemble.numCalls <= calculator.calls + 5 < 500


def test_weights_mend_a_wrong_surrogate_whose_own_frames_fail(monkeypatch):
    fit_to(monkeypatch, Rotor(barrier=4.0, tilt=-0.5))
    ensemble, true = sampleConformers(SMILES, Rotor(), seed=2), Rotor().trans_share()
    trans = trans_of(ensemble)
    assert ensemble.converged
    assert abs(trans.population - true) < 3 * trans.error
    assert abs(np.mean(cosines(ensemble._census.frames.xyz) < -0.5) - true) > 6 * trans.error


def test_a_conformer_that_the_surrogate_hides_withholds_the_verdict(monkeypatch):
    fit_to(monkeypatch, Rotor(barrier=12.0, tilt=-22.0))
    monkeypatch.setattr(search, "_MOST_FRAMES", 1000)
    ensemble = sampleConformers(SMILES, Rotor(barrier=12.0), maxCalls=600, seed=3)
    assert not ensemble.converged
    assert "may have been missed" in ensemble.verdict.explanation
    assert trans_of(ensemble).energy == pytest.approx(-2, abs=0.02)


@pytest.mark.extended
def test_the_budget_holds_and_its_end_is_told():
    calculator = Rotor()
    ensemble = sampleConformers(SMILES, calculator, error=0.1, maxCalls=150, seed=1)
    assert calculator.calls <= ensemble.numCalls <= 150
    assert not ensemble.converged
    assert "budget of 150 calls" in ensemble.verdict.explanation


@pytest.mark.extended
@pytest.mark.parametrize("last", [40, pytest.param(250, marks=pytest.mark.slow)])
def test_a_stopped_run_repeats_one_call_and_ends_as_a_whole_one(rotor, tmp_path, last):
    with pytest.raises(KeyboardInterrupt):
        sampleConformers(SMILES, Rotor(last=last), seed=1, output=tmp_path)
    calculator = Rotor()
    ensemble = sampleConformers(SMILES, calculator, output=tmp_path)
    assert calculator.calls == rotor[0].calls - last + 1  # One shows that it is the same calculator.
    assert np.array_equal(ensemble.weights, rotor[1].weights)
    with pytest.raises(ValueError, match="its potential is"):
        sampleConformers(SMILES, Rotor(tilt=3.0), output=tmp_path)


@pytest.mark.extended
def test_workers_do_not_change_the_result(rotor):
    with ThreadPoolExecutor(3) as executor:
        ensemble = sampleConformers(SMILES, Rotor(), seed=1, executor=executor)
    assert np.array_equal(ensemble.positions, rotor[1].positions)
    assert np.array_equal(ensemble.weights, rotor[1].weights)


@pytest.mark.extended
def test_the_strain_of_a_pose(rotor):
    gauche = next(each for each in rotor[1].conformers if each is not trans_of(rotor[1]))
    pose = sampleConformers(ase.Atoms(SMILES, 10 * gauche.positions), Rotor(), error=0.05, seed=4).pose
    assert abs(pose.strain + KT * math.log(1 - Rotor().trans_share())) < 3 * pose.error < 1
    assert pose.energy == pytest.approx(gauche.energy + 2, abs=0.03)
    assert rotor[1].pose is None


@pytest.mark.parametrize(
    ("molecule", "options", "message"),
    [
        ("C1CC", {}, "ring is not closed"),
        (["CC", "CCC"], {}, "takes one molecule"),
        ("[Xe]", {}, "2 to 150 atoms"),
        ("CC", {"error": 3}, "share of the population"),
        ("CC", {"maxCalls": 10}, "at least 150"),
        ("CC", {"solvent": "water"}, "--solvent goes with"),
    ],
)
def test_bad_input_is_refused(molecule, options, message):
    with pytest.raises(ValueError, match=message):
        sampleConformers(molecule, "mmff94", **options)


def test_the_notes_on_a_salt_are_those_of_the_part_that_is_sampled():
    (entry,) = list_entries("CC(O)C(=O)[O-].CCC(C)[NH3+].[Ti+4]")
    record = single_molecule(entry, Goal.checked("mmff94"))
    centre = record.molecule.mol.GetAtomWithIdx(2).GetProp("_CIPCode")
    assert record.open_stereo == (f"C3 (taken as {centre})",)
    left_out, stereo = record.notes
    assert "without CC(O)C(=O)[O-], [Ti+4]" in left_out.replace("[C@H]", "C").replace("[C@@H]", "C")
    assert stereo.endswith(f"open at {record.open_stereo[0]}")


@pytest.mark.slow
def test_a_chair_flips_and_an_amine_inverts():
    """The two move together from one equatorial form to the other, over barriers of angle strain."""
    ensemble = sampleConformers("CN1CCCCC1", "mmff94", seed=1)
    assert ensemble.converged
    assert ensemble.conformers[0].population > 0.9
    assert ensemble._census.coordinates[0].course.own.passages > 10


@pytest.mark.slow
def test_errors_cover_the_truth_over_many_seeds(monkeypatch):
    fit_to(monkeypatch, Rotor(barrier=3.0, tilt=0.0))
    found = [trans_of(sampleConformers(SMILES, Rotor(), seed=seed)) for seed in range(40)]
    scores = np.array([(each.population - Rotor().trans_share()) / each.error for each in found])
    assert 0.65 < scores.std() < 1.3
    assert abs(scores.mean()) < 3 / len(scores) ** 0.5


@pytest.mark.slow
def test_a_zwitterion_that_vacuum_undoes_is_not_called_converged():
    pytest.importorskip("tblite")
    ensemble = sampleConformers("[NH3+]CC(=O)[O-]", "gfn2-xtb", maxCalls=600, seed=1)
    assert not ensemble.converged
    assert "not stable on GFN2-xTB" in ensemble.verdict.explanation
