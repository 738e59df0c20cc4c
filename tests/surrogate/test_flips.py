"""Flips keep a molecule what it is and keep its law, and a soft rung keeps its rings in shape."""

from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdkit import Chem
from support.chains import internal
from support.surrogates import arrays, embedded, mmff

from openmm_immp.analysis import meanWithError
from openmm_immp.conformers import sampleConformers
from openmm_immp.core import jumps
from openmm_immp.core.chain import Chain
from openmm_immp.core.exchange import Tempering
from openmm_immp.core.flips import amine_inversions
from openmm_immp.core.moves import Dynamics, InTurn
from openmm_immp.surrogate.limber import flips_of
from openmm_immp.surrogate.skeleton import Skeleton
from openmm_immp.surrogate.surrogate import fit_surrogate

KT = 2.494
COUNTS = {
    "CC(C)[C@@H]1CC[C@@H](C)C[C@H]1O": 1,  # menthol
    "CN1CCC[C@H]1c1cccnc1": 3,  # nicotine: the ring, the amine, and both
    "C[C@H]1CCc2ccccc2C1": 1,  # fused to a flat ring
    "C[C@H]1CCC2(C1)CCOCC2": 2,  # spiro
    "CCN(C)[C@H](C)C(=O)N": 1,  # an amine, and an amide
    "C[C@H]1CCCC/C=C/CCC(=O)O1": 1,  # a macrocycle with a double bond
    "O[C@H]1CC[C@H]2CCCC[C@H]2C1": 0,  # A mirror would invert the shared carbons.
    "C1CN2CCC1CC2": 0,
    "Cc1ccccc1C1CC1": 0,
}


def flips(smiles, constraints=()):
    return flips_of(Skeleton(*arrays(smiles)), constraints).flips


def isomer(smiles, positions):
    molecule = Chem.Mol(embedded(smiles))
    molecule.GetConformer().SetPositions(10 * positions)
    Chem.AssignStereochemistryFrom3D(molecule)
    return Chem.MolToSmiles(molecule)


def test_which_molecules_have_flips():
    assert {smiles: len(flips(smiles)) for smiles in COUNTS} == COUNTS
    assert len(flips("C1CCCCC1", [(0, 6, 0.11)])) == 1
    assert not flips("C1CCCCC1", [(6, 7, 0.18)])


@given(st.sampled_from([smiles for smiles in COUNTS if COUNTS[smiles]]), st.integers(0, 2**32))
def test_a_flip_is_its_own_inverse_and_keeps_volume_bonds_angles_and_the_isomer(smiles, seed):
    rng, skeleton = np.random.default_rng(seed), Skeleton(*arrays(smiles))
    before = skeleton.positions + rng.normal(0, 0.003, skeleton.positions.shape)
    flip = flips(smiles)[rng.integers(COUNTS[smiles])]
    after, near = flip.of(before), np.nonzero(skeleton.separation <= 2)
    assert np.allclose(flip.of(after), before)
    assert np.allclose(*(np.linalg.norm(x[near[0]] - x[near[1]], axis=1) for x in (before, after)))
    assert isomer(smiles, after) == isomer(smiles, before)
    shifts = 1e-7 * np.eye(before.size).reshape(-1, *before.shape)
    jacobian = [(flip.of(before + shift) - flip.of(before - shift)).ravel() / 2e-7 for shift in shifts]
    assert abs(np.linalg.det(jacobian)) == pytest.approx(1, abs=1e-5)


def test_a_flip_of_n_methylpiperidine_keeps_the_methyl_equatorial_or_makes_it_axial():
    smiles = "CN1CCCCC1"
    positions = arrays(smiles)[2]
    inversion, ring, both = (flip.of(positions) for flip in flips(smiles))
    chairs = [internal((1, 2, 3, 4), x) > 0 for x in (positions, inversion, ring, both)]
    axial = [np.cos(internal((0, 1, 2, 3), x)) > 0 for x in (positions, inversion, ring, both)]
    assert [chair == chairs[0] for chair in chairs] == [True, True, False, False]
    assert [each == axial[0] for each in axial] == [True, False, False, True]


def surrogate_of(smiles):
    return fit_surrogate(mmff(smiles), *arrays(smiles), 300, 100, 1)


def started(surrogate, scale=1.0):
    settings = surrogate.positions, surrogate.stepSize, KT, 2.0, 1
    return Chain.started(surrogate.problem(), surrogate.potential(scale), *settings)


def frames_of(chain, move, count):
    return np.array([move(chain) and chain.positions.copy() for _ in range(count)])


@pytest.mark.extended
def test_flips_give_the_law_that_tempering_alone_gives(monkeypatch):
    def pucker(frames):
        return meanWithError(internal((1, 2, 3, 4), np.array(frames)) > 0)

    own = surrogate_of("CC1CCC1")
    _, ladder = Tempering(own.potential, Dynamics(10)).warm_up([started(own)], 0.05)
    truth, error = pucker([ladder.sweep() or ladder.chains[0].positions.copy() for _ in range(8000)])
    move = InTurn(own.flips(), Dynamics(10))
    found, own_error = pucker(frames_of(started(own), move, 3000))
    assert abs(found - truth) < 3 * np.hypot(error, own_error) < 0.06
    monkeypatch.setattr(jumps, "metropolis_chance", lambda change, kT: 0.5)
    assert abs(pucker(frames_of(started(own), move, 1000))[0] - truth) > 0.15


def test_the_softest_rung_has_chairs_and_boats_and_does_not_fold_its_ring():
    chain = started(surrogate_of("C[C@H]1CCC[C@@H](O)O1"), 0.06)
    frames, ring = frames_of(chain, Dynamics(10), 1000), [1, 2, 3, 4, 5, 7] * 2
    torsions = np.array([internal(ring[first : first + 4], frames) for first in range(6)])
    size = np.sqrt(np.mean(torsions**2, axis=0))
    chairness = np.resize([1, -1], 6) @ torsions / 6 / size
    assert size.mean() < 1.0
    assert min(np.mean(chairness > 0.85), np.mean(chairness < -0.85), np.mean(abs(chairness) < 0.35)) > 0.02


@pytest.mark.extended
def test_a_piperidine_converges_to_its_equatorial_chair():
    ensemble = sampleConformers("CN1CCC(C)CC1", "mmff94", seed=1)
    assert ensemble.converged
    axial = np.cos(internal((0, 1, 2, 3), ensemble.conformers[0].positions)) > 0
    assert not axial
    assert ensemble.conformers[0].population > 0.8


@pytest.mark.parametrize(
    ("rigid", "fixed", "count"), [([], [], 1), ([(0, 4)], [], 1), ([(4, 2)], [], 0), ([], [5], 0)]
)
def test_an_inversion_in_a_system_spares_rigid_coordinates_and_fixed_atoms(rigid, fixed, count):
    numbers, bonds, _ = arrays("CN(C)C")
    coordinates = [SimpleNamespace(atoms=atoms, rigid=True) for atoms in rigid]
    problem = SimpleNamespace(masses=numbers, coordinates=coordinates)
    assert amine_inversions(problem, bonds, [1], fixed).attempts == count
