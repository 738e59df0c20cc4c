"""A fit comes close to its potential, says how close, and keeps the molecule what it is."""

import numpy as np
import openmm
import pytest
from openmm import app, unit
from rdkit import Chem
from support.molecules import dipeptide, dipeptide_system, force_field, simulation
from support.surrogates import arrays, dipeptide_surrogate, embedded, mmff

from openmm_immp import Surrogate
from openmm_immp.core.chain import Chain
from openmm_immp.potentials.catalog import create_potential
from openmm_immp.potentials.molecule import SmallMolecule
from openmm_immp.potentials.tight_binding import TightBinding
from openmm_immp.surrogate.surrogate import fit_surrogate

KT = 2.494


def fit(smiles, calls=60, evaluate=None, seed=1):
    return fit_surrogate(evaluate or mmff(smiles), *arrays(smiles), 300, calls, seed)


def recording(evaluate, frames):
    def recorded(positions):
        frames.append(positions)
        return evaluate(positions)

    return recorded


def torsion(frames, *atoms):
    a, b, c = np.diff(frames[:, atoms], axis=1).transpose(1, 0, 2)
    first, second = np.cross(a, b), np.cross(b, c)
    return np.arctan2((first * c).sum(axis=1) * np.linalg.norm(b, axis=1), (first * second).sum(axis=1))


def test_the_reported_gap_is_that_on_the_potentials_own_samples():
    surrogate = dipeptide_surrogate()
    run = simulation(dipeptide_system(), openmm.LangevinMiddleIntegrator(300, 5, 0.001))
    run.step(1000)
    states = [run.step(60) or run.context.getState(positions=True, energy=True) for _ in range(100)]
    frames = np.array([state.getPositions(asNumpy=True)._value for state in states])
    energies = np.array([state.getPotentialEnergy()._value for state in states])
    gap = np.std(energies - surrogate.evaluate(frames)[0]) / KT
    assert surrogate.useful
    assert gap < 0.5
    assert 0.4 < gap / surrogate.gap < 2.5
    assert np.std(energies - surrogate.evaluate(frames, scale=0.5)[0]) / KT > 2 * gap


@pytest.mark.extended
def test_it_trains_on_both_amides_and_both_chairs_but_one_stereoisomer():
    smiles, rounds = "C/C=C/[C@H](F)N(C)C(=O)C1CCCCC1", []
    surrogate = fit(smiles, 120, recording(mmff(smiles), rounds))
    frames = np.concatenate(rounds)
    assert len(frames) == surrogate.numCalls == 120
    assert 0.1 < np.mean(np.cos(torsion(frames, 3, 5, 7, 8)) > 0) < 0.9
    assert 0.1 < np.mean(torsion(frames, 9, 10, 11, 12) > 0) < 0.9

    # Even with no barriers at all, and hot.
    chain = Chain.started(
        surrogate.problem(), surrogate.potential(0), surrogate.positions, 0.01, 3 * KT, 2, 1
    )
    hot = [chain.propose(20) and chain.positions.copy() for _ in range(60)]
    molecule = Chem.Mol(embedded(smiles))
    for frame in [*frames, *hot]:
        molecule.GetConformer().SetPositions(10 * frame)
        Chem.AssignStereochemistryFrom3D(molecule)
        assert Chem.MolToSmiles(Chem.RemoveHs(molecule)) == Chem.CanonSmiles(smiles)


def test_a_seed_repeats_the_fit_so_that_stored_answers_resume_it():
    evaluate, rounds = mmff("CCO"), []
    first = fit("CCO", evaluate=recording(evaluate, rounds))
    stored = {frames.tobytes(): evaluate(frames) for frames in rounds}
    assert fit("CCO", evaluate=lambda frames: stored[frames.tobytes()]).to_text() == first.to_text()
    assert fit("CCO", seed=2).to_text() != first.to_text()


@pytest.mark.extended
@pytest.mark.parametrize("smiles", ["O", "N#CC#CC", "C1CC1[NH3+]", "CS(=O)(=O)CBr"])
def test_small_straight_strained_and_charged_molecules(smiles):
    surrogate = fit(smiles)
    assert surrogate.gap < 0.6
    assert surrogate.stepSize > 0.008


@pytest.mark.extended
def test_an_ion_of_selenium_and_boron_in_implicit_water():
    pytest.importorskip("tblite")
    smiles = "C[Se]C[B-](F)(F)F"
    potential = create_potential("gfn2-xtb", SmallMolecule(embedded(smiles), arrays(smiles)[2], -1), "water")
    surrogate = fit(smiles, 150, lambda frames: zip(*map(potential.evaluate, frames), strict=True))
    assert surrogate.gap < 0.7


@pytest.mark.extended
def test_a_square_metal_complex_stays_cis():
    pytest.importorskip("tblite")
    numbers, bonds = (78, 17, 17, 6, 6, 8, 8), [(0, 1), (0, 2), (0, 3), (0, 4), (3, 5), (4, 6)]
    x, y, _ = np.eye(3)
    positions = np.array([0 * x, -0.23 * x, -0.23 * y, 0.19 * x, 0.19 * y, 0.303 * x, 0.303 * y])
    potential, rounds = TightBinding("GFN2-xTB", numbers, 0, 0), []
    evaluate = recording(lambda frames: zip(*map(potential.evaluate, frames), strict=True), rounds)
    surrogate = fit_surrogate(evaluate, numbers, bonds, positions, 300, 100, 1)
    frames = np.concatenate(rounds)
    assert surrogate.gap < 1.3  # Three seeds give 0.87 to 1.07, each from ten frames.
    assert surrogate.stepSize > 0.004
    assert np.linalg.norm(frames[:, 1] - frames[:, 2], axis=1).max() < 0.42


def test_frames_on_which_the_potential_fails_are_left_out():
    def failing(frames):
        energies, forces = mmff("CCO")(frames)
        digits = (1e6 * frames[:, 0, 0]).astype(int) % 10
        energies[digits == 0], forces[digits == 1] = np.inf, np.nan
        return energies, forces

    assert fit("CCO", 100, failing).gap < 0.5
    with pytest.raises(ValueError, match="no finite energy"):
        fit("CCO", evaluate=lambda frames: (np.full(len(frames), np.nan), frames))
    with pytest.raises(ValueError, match="forces of the shape"):
        fit("CCO", evaluate=lambda frames: (np.zeros(len(frames)), frames[:, 0]))


def test_a_hole_in_the_last_fit_is_learned_within_the_budget_and_never_passes_for_a_small_gap():
    rounds = []

    def higher_after_training(frames):
        energies, forces = mmff("CO")(frames)
        return energies + 500 * (len(rounds) > 6), forces

    with pytest.warns(RuntimeWarning, match="no useful surrogate"):
        fit("CO", 200, recording(higher_after_training, rounds))
    assert [len(frames) for frames in rounds[6:]] == [5, 4, 3, 8]
    assert sum(map(len, rounds)) == 200


def test_it_says_so_where_no_useful_fit_exists():
    def noisy(frames):
        energies, forces = mmff("CCO")(frames)
        return energies + 20 * np.sin(1e4 * frames[:, 0, 0]), forces

    with pytest.warns(RuntimeWarning, match="no useful surrogate"):
        assert not fit("CCO", evaluate=noisy).useful


def ethanol_in_a_box():
    """Two waters and then ethanol, which the box's edge cuts in two. Its own energy is group 3."""
    numbers, bonds, positions = arrays("CCO")
    topology, system = app.Topology(), openmm.System()
    residue = topology.addResidue("ALL", topology.addChain())
    atoms = [
        topology.addAtom("X", app.Element.getByAtomicNumber(z), residue) for z in [8, 1, 1] * 2 + numbers
    ]
    for i, j in [(0, 1), (0, 2), (3, 4), (3, 5), *(6 + np.array(bonds))]:
        topology.addBond(atoms[i], atoms[j])
    pairs = openmm.NonbondedForce()
    pairs.setNonbondedMethod(pairs.CutoffPeriodic)
    for atom in atoms:
        system.addParticle(atom.element.mass)
        pairs.addParticle(0.1, 0.1, 0.1)
    solute = openmm.PythonForce(SoluteForce())
    solute.setForceGroup(3)
    system.addForce(pairs)
    system.addForce(solute)
    system.addConstraint(8, 14, 0.097)
    water = arrays("O")[2]
    return system, topology, np.concatenate([water + 0.7, water + 1.2, positions % 2])


class SoluteForce:
    calls = 0

    def __call__(self, state):
        SoluteForce.calls += 1
        energy, forces = mmff("CCO")(state.getPositions(asNumpy=True)._value[None, 6:])
        return energy[0], np.concatenate([np.zeros((6, 3)), forces[0]])


def test_a_solute_in_a_periodic_box(capsys):
    system, topology, positions = ethanol_in_a_box()
    SoluteForce.calls = 0
    surrogate = Surrogate.fit(system, topology, positions * unit.nanometer, 300 * unit.kelvin, 3, 60, 1)
    assert "60/60" in capsys.readouterr().err
    assert (SoluteForce.calls, surrogate.atoms, surrogate.group) == (60, tuple(range(6, 15)), 3)
    assert surrogate.gap < 0.5
    assert Surrogate.from_text(surrogate.to_text()).problem().coordinates[-1].value == 0.097

    positions[6:], forces = surrogate.positions, np.ones((15, 3))
    energy = surrogate.potential(particles=15).evaluate(positions, [forces], [0], True)
    alone = surrogate.evaluate(positions[None, 6:])
    assert energy == alone[0][0]
    assert np.array_equal(forces, np.concatenate([np.zeros((6, 3)), alone[1][0]]))


@pytest.mark.parametrize(
    ("changes", "error", "message"),
    [
        ({"group": None}, ValueError, "forces act on 3"),
        ({"group": 0}, ValueError, "group 0 act on 3"),
        ({"group": 5}, ValueError, "no force in group 5"),
        ({"group": "3"}, TypeError, "force group"),
        ({"maxCalls": 5}, ValueError, "maxCalls must be at least"),
        ({"temperature": -1}, ValueError, "temperature"),
        ({"topology": dipeptide().topology}, ValueError, "has 22 atoms"),
        ({"topology": None}, TypeError, "Topology"),
        ({"system": None}, TypeError, "System"),
        ({"positions": np.zeros((3, 3))}, ValueError, "shape"),
        ({"positions": np.full((15, 3), np.nan)}, ValueError, "finite"),
        ({"positions": ethanol_in_a_box()[2] * 10}, ValueError, "in nm"),
    ],
)
def test_bad_arguments(changes, error, message):
    arguments = dict(zip(("system", "topology", "positions"), ethanol_in_a_box(), strict=True))
    with pytest.raises(error, match=message):
        Surrogate.fit(**arguments | {"temperature": 300, "group": 3} | changes)


def test_it_knows_its_molecule():
    surrogate, pdb = dipeptide_surrogate(), dipeptide()
    box = app.Modeller(pdb.topology, pdb.positions)
    box.addSolvent(force_field("amber99sbildn.xml", "tip3p.xml"), numAdded=20)
    surrogate.checkMolecule(box.topology, box.positions)
    with pytest.raises(ValueError, match="another stereoisomer"):
        surrogate.checkMolecule(pdb.topology, -pdb.getPositions(asNumpy=True))
    with pytest.raises(ValueError, match="has 15 atoms"):
        surrogate.checkMolecule(ethanol_in_a_box()[1])
    atoms = list(box.topology.atoms())
    box.topology.addBond(atoms[3], atoms[30])
    with pytest.raises(ValueError, match="atoms 3 and 30 are not bonded"):
        surrogate.checkMolecule(box.topology)
    atoms[5].element = app.element.sulfur
    with pytest.raises(ValueError, match="atom 5 is oxygen"):
        surrogate.checkMolecule(box.topology)
