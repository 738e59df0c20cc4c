"""Conformers and the verdict, on frames that jump between the MMFF94 minima of real molecules."""

import functools
import math

import mdtraj
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.made_up import jumping

from openmm_immp.analysis.census import slow_coordinates, take_census
from openmm_immp.analysis.exchanges import Exchanges
from openmm_immp.analysis.profiles import free_energy_profile
from openmm_immp.analysis.verdict import judge
from openmm_immp.report.page import render_census

Chem = pytest.importorskip("rdkit.Chem.AllChem")


@functools.cache
def minima(smiles, tries=20):
    """Atomic numbers, bonds, and one structure in nm for each different energy, from the lowest up."""
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    Chem.EmbedMultipleConfs(molecule, tries, randomSeed=1, useExpTorsionAnglePrefs=False)
    energies = np.array(Chem.MMFFOptimizeMoleculeConfs(molecule, maxIters=2000))[:, 1]
    firsts = np.unique(energies.round(2), return_index=True)[1]
    return (
        [atom.GetAtomicNum() for atom in molecule.GetAtoms()],
        [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in molecule.GetBonds()],
        np.array([molecule.GetConformer(int(index)).GetPositions() / 10 for index in firsts]),
    )


def frames_of(smiles, visits):
    frames = minima(smiles)[2][visits]
    return frames + np.random.default_rng(0).normal(0, 0.003, frames.shape)


def census_of(smiles, visits, **options):
    return take_census(*minima(smiles)[:2], frames_of(smiles, visits), **options)


STILL = np.zeros(400, int)
CHLOROCYCLOHEXANE, FORMAMIDE, BUTANE = "ClC1CCCCC1", "O=CNC", "CCCC"


@pytest.mark.parametrize(
    ("smiles", "complaint"),
    [
        (CHLOROCYCLOHEXANE, "Never flipped: ring"),
        ("CC1CCCCO1", "Never flipped: ring"),
        ("CC1CCCC1", "Never flipped: ring"),
        ("CC1CC=CCC1", "Never flipped: ring"),
        (FORMAMIDE, "Never left its state: H"),
        ("CC(=O)OC", "Never left its state: C1–C2–O2–C3"),
        ("O=Cc1ccccn1", "Never left its state: O1–C1–C2–N1"),
        ("C1CCCCCCCCC1", "Never left its state"),
    ],
)
def test_what_could_have_another_state_and_never_left_its_own_is_named(smiles, complaint):
    census = census_of(smiles, STILL)
    assert not census.verdict.converged
    assert complaint in census.verdict.explanation
    assert "cannot tell how much longer" in judge({}, census.coordinates, len(STILL)).explanation
    assert census.conformers()[0].share.caveat
    assert census.entropy.caveat


@pytest.mark.parametrize(
    "smiles",
    [
        "C1CCCCC1",
        "CC1(C)CCCCC1",
        "C1COCCO1",
        "CC(=O)N(C)C",
        "O=Cc1ccccc1",
        "c1ccccc1-c1ccccc1",
        "C1CC[C@H]2CCCC[C@@H]2C1",
        "C1C2CC3CC1CC(C2)C3",
        "CO",
    ],
)
def test_what_has_no_other_state_but_an_equal_one_need_not_move(smiles):
    census = census_of(smiles, STILL)
    assert census.verdict.converged, census.verdict.explanation
    assert [conformer.share[:2] for conformer in census.conformers()] == [(1, 0)]
    assert census.entropy[:2] == (0, 0)


@pytest.mark.parametrize(
    ("smiles", "names"),
    [
        ("CC1CCCCC1", ["chair(C1 eq)", "chair(C1 ax)"]),
        ("O=CNC", ["trans", "cis"]),
        (BUTANE, ["t", "g±"]),
    ],
)
def test_two_states_have_their_names_and_populations(smiles, names):
    visits = jumping(2000, [0.8, 0.2], 0.3, seed=1)
    census = census_of(smiles, visits)
    assert census.verdict.converged
    np.testing.assert_array_equal(census.labels, visits)
    first, second = census.conformers()
    assert first.wells + second.wells == names
    assert abs(second.free_energy.mean - math.log(4)) < 3 * second.free_energy.error < 0.6
    assert [visits[conformer.example[0]] for conformer in (first, second)] == [0, 1]


@pytest.mark.parametrize("smiles", ["CCCCC", "CCc1ccc(CC)cc1", "CC(C)CC", "C[C@H](Cl)CC"])
@settings(max_examples=4)
@given(seed=st.integers(0, 1000))
def test_renumbered_and_mirrored_frames_are_the_same_conformer(smiles, seed):
    """RDKit finds the renumberings. Of those that keep the handedness, none changes the conformer."""
    numbers, bonds, structures = minima(smiles)
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    orders = molecule.GetSubstructMatches(molecule, uniquify=False, maxMatches=20_000)
    centres = [
        [atom.GetIdx(), *(other.GetIdx() for other in atom.GetNeighbors())][:4]
        for atom in molecule.GetAtoms()
        if atom.GetDegree() == 4
    ]

    def handedness(positions):
        return np.sign(np.linalg.det(np.diff(positions[..., centres, :], axis=-2)))

    visits = np.arange(200) % len(structures)
    frames = frames_of(smiles, visits)
    images = np.concatenate([sign * frames[0][np.array(orders)] for sign in (1, -1)])
    allowed = np.flatnonzero((handedness(images) == handedness(frames[0])).all(axis=1))
    chosen = np.random.default_rng(seed).choice(allowed, len(frames))
    moved = [
        (1 if pick < len(orders) else -1) * frame[list(orders[pick % len(orders)])]
        for frame, pick in zip(frames, chosen, strict=True)
    ]
    labels = take_census(numbers, bonds, np.concatenate([frames, moved])).labels
    np.testing.assert_array_equal(labels[:200], labels[200:])
    assert len(set(labels)) > 1


@pytest.mark.parametrize("smiles", [CHLOROCYCLOHEXANE, "C1CCC(C)CC1", "C[C@H]1CCCCO1", "C[C@@H]1CCCCO1"])
def test_a_substituent_is_axial_where_it_is_gauche_to_the_ring(smiles):
    (ring,) = census_of(smiles, np.arange(100) % 2).coordinates
    _, bonds, structures = minima(smiles)
    _, atom, *onward = ring.site.bond[:4]
    substituent = min({other for bond in bonds if atom in bond for other in bond} - set(ring.site.bond))
    torsions = mdtraj.compute_dihedrals(
        mdtraj.Trajectory(structures[:2], None), [[substituent, atom, *onward]]
    )
    named = [ring.states.names[state][-3:-1] for state in ring.states.current[:2].ravel()]
    assert named == ["ax" if abs(torsion) < 2 else "eq" for torsion in torsions.ravel()]


def test_structures_that_were_built_apart_may_number_equal_branches_either_way():
    numbers, bonds, _ = minima("CC1CCCCC1")
    frames = frames_of("CC1CCCCC1", STILL)
    frames[
        1::2
    ] *= -1  # Still equatorial, with the two sides of the ring exchanged and its torsions reversed.
    census = take_census(numbers, bonds, frames)
    assert [conformer.wells for conformer in census.conformers()] == [["chair(C1 eq)"]]
    assert "Never flipped" in census.verdict.explanation


def test_a_drug_with_many_sites_gets_a_page():
    lidocaine = "CCN(CC)CC(=O)Nc1c(C)cccc1C"
    assert sum(site.stuck for site in census_of(lidocaine, STILL).coordinates if site.site.staggered) == 3
    census = census_of(lidocaine, jumping(500, [1 / 6] * 6, 1, seed=1))
    page = render_census(census, "<b>", 300, census.verdict, {"Calls": "<i>"})
    assert page.count("<canvas") == len(census.conformers(10)) > 3
    assert "&lt;b&gt;" in page
    assert "<i>" not in page


def test_the_gauche_wells_of_a_chiral_molecule_stay_apart():
    assert census_of("C[C@H](Cl)CC", np.arange(300) % 3).populations == pytest.approx([1 / 3] * 3)


def test_advice_on_length_needs_passages_to_rest_on():
    def advice(frames, rate):
        census = census_of(BUTANE, jumping(frames, [0.5, 0.5], rate, seed=3))
        return judge({}, census.coordinates, frames).explanation

    assert "cannot tell how much longer" in advice(1000, 0.008)
    assert "Sample at least 2 times as long" in advice(1000, 0.08)
    assert census_of(BUTANE, jumping(4000, [0.5, 0.5], 0.08, seed=3)).verdict.converged


def tempered(replicas, hottest, round_trips=50):
    rungs = np.c_[replicas, 1 - replicas]
    return [Exchanges((300, 900), (0.5,), round_trips, rungs, frames_of(FORMAMIDE, hottest), 1 - replicas)]


def test_an_exchange_of_two_stuck_replicas_is_no_passage():
    replicas = jumping(1000, [0.5, 0.5], 1, seed=1)
    assert census_of(FORMAMIDE, replicas).verdict.converged, "the control knows of no exchanges"
    census = census_of(FORMAMIDE, replicas, exchanges=tempered(replicas, 1 - replicas))
    assert census.coordinates[0].states.passages == 0
    assert "even on the hottest rung" in census.verdict.explanation


@pytest.mark.parametrize(
    ("rate", "round_trips", "converged"), [(0.5, 50, True), (0.5, 3, False), (0.01, 50, False)]
)
def test_the_hottest_rung_can_show_that_a_state_is_rare(rate, round_trips, converged):
    exchanges = tempered(
        jumping(400, [0.5, 0.5], 1, seed=1), jumping(400, [0.8, 0.2], rate, seed=2), round_trips
    )
    assert census_of(FORMAMIDE, STILL, exchanges=exchanges).verdict.converged == converged


def sampled(kind, seed):
    """Frames of which 30% should be in the second state, and the options that say how they were drawn."""
    rng = np.random.default_rng([seed, 1])
    if kind == "chain":
        return jumping(1500, [0.7, 0.3], 0.2, seed), {}
    if kind == "weighted":
        visits = jumping(600, [0.4, 0.6], 1, seed)
        return visits, {"weights": np.array([0.7 / 0.4, 0.3 / 0.6])[visits] * rng.lognormal(0, 1, 600)}
    courses = np.array([jumping(1500, [0.7, 0.3], 0.05, [seed, replica]) for replica in (2, 3)])
    replicas = rng.integers(2, size=1500)
    visits, hottest = (courses[own, np.arange(1500)] for own in (replicas, 1 - replicas))
    return visits, {"exchanges": tempered(replicas, hottest)}


@pytest.mark.parametrize("seeds", [60, pytest.param(1000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("kind", ["chain", "weighted", "tempered"])
def test_error_bars_cover_the_truth_as_often_as_they_should(kind, seeds):
    """One error should cover it 68% of the time, and two 95%. The control is the binomial error."""
    truths = 0.3, math.log(0.7 / 0.3), -0.3 * math.log(0.3) - 0.7 * math.log(0.7)
    scores, controls = [], []
    for seed in range(seeds):
        visits, options = sampled(kind, seed)
        census = census_of(FORMAMIDE, visits, **options)
        _, second = census.conformers()
        if not second.share.caveat:
            found = second.share, second.free_energy, census.entropy
            scores.append(
                [abs(item.mean - truth) / item.error for item, truth in zip(found, truths, strict=True)]
            )
        controls.append(abs(second.share.mean - 0.3) / math.sqrt(0.21 / len(visits)))
    assert len(scores) > 0.7 * seeds
    for errors, expected in (1, 0.683), (2, 0.954):
        margin = 3 * math.sqrt(expected * (1 - expected) / len(scores)) + 0.02
        assert (np.array(scores) < errors).mean(axis=0) == pytest.approx([expected] * 3, abs=margin)
        assert (np.array(controls) < errors).mean() < expected - margin


def test_a_profile_matches_its_potential_within_its_errors():
    angles = np.random.default_rng(1).uniform(-np.pi, np.pi, (40_000, 1, 1))
    profile = free_energy_profile(angles, np.exp(np.cos(angles)))
    misses = profile.free_energy + np.cos(profile.angles)
    assert np.std((misses - misses.mean()) / profile.error) == pytest.approx(1.1, abs=0.4)
    assert np.isnan(free_energy_profile(np.abs(angles), np.ones_like(angles)).free_energy[:17]).all()


def test_every_bond_of_a_macrocycle_is_followed():
    kinds = [site.kind for site in slow_coordinates(*minima("O=C1CCCCCCCCCN1", 1))]
    assert (kinds.count("bond"), kinds.count("amide"), len(kinds)) == (10, 1, 11)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"frames": np.zeros((5, 3, 3))}, "must have the shape"),
        ({"frames": np.full((5, 14, 3), np.nan)}, "must be finite"),
        ({"bonds": [(0, 14)]}, "two different atoms"),
        ({"bonds": [(0, 1)]}, "one molecule"),
        ({"weights": [1, 1]}, "as many weights"),
        ({"weights": -np.ones(5)}, "not negative"),
    ],
)
def test_bad_arrays_are_refused(change, message):
    numbers, bonds, _ = minima(BUTANE)
    with pytest.raises(ValueError, match=message):
        take_census(**{"numbers": numbers, "bonds": bonds, "frames": frames_of(BUTANE, [0] * 5)} | change)
