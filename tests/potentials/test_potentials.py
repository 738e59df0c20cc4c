"""Each potential against its own library, and what is refused."""

import pickle
import re
import sys
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openmm
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem
from support.runs import energy_of
from tblite.interface import Calculator

from openmm_immp.potentials import Learned, MolecularPotential, SmallMolecule, TightBinding, create_potential
from openmm_immp.potentials.catalog import SOLVENTS
from openmm_immp.potentials.checks import check_forces

BOHR, HARTREE = 0.0529177210903, 2625.4996394799


def molecule_of(smiles):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    positions = mol.GetConformer().GetPositions() / 10
    for number, part in enumerate(Chem.GetMolFrags(mol)):
        positions[list(part)] += 0.45 * number
    return SmallMolecule(mol, positions, Chem.GetFormalCharge(mol))


def shaken(molecule, seed=0):
    return molecule.positions + np.random.default_rng(seed).normal(0, 0.005, molecule.positions.shape)


@pytest.mark.parametrize(
    "smiles",
    [
        "CCN(CC)CC(=O)Nc1c(C)cccc1C",
        "N#CC1CC1C=C=CC#CC",
        "CN=[N+]=[N-]",
        "C[N+]#[C-]",
        "CN=C=O",
        "CS(=O)(=O)Nc1ccc(cc1Br)[N+](=O)[O-]",
        "[NH3+]C(Cc1c[nH]c[nH+]1)C(=O)[O-]",
        "COP(=O)([O-])OC1CSC1.[Na+]",
        "Cn1cnc2c1c(=O)n(C)c(=O)n2C",
        "C[Si](C)(F)C(=S)N",
        "O",
    ],
)
def test_mmff94_has_the_energy_and_forces_of_rdkit(smiles):
    molecule = molecule_of(smiles)
    mol, positions = Chem.Mol(molecule.mol), shaken(molecule)
    table = AllChem.MMFFGetMoleculeProperties(mol)
    peer = AllChem.MMFFGetMoleculeForceField(mol, table, ignoreInterfragInteractions=False)
    flat = list(10 * positions.ravel())
    potential = pickle.loads(pickle.dumps(create_potential("MMFF94", molecule)))
    energy, forces = potential.evaluate(positions)
    assert energy == pytest.approx(4.184 * peer.CalcEnergy(flat), abs=1e-3)
    np.testing.assert_allclose(forces.ravel(), -41.84 * np.array(peer.CalcGrad(flat)), atol=0.1, rtol=1e-4)
    assert energy_of(potential.create_system(), positions) == potential.energy(positions) == energy
    assert not any(isinstance(force, openmm.PythonForce) for force in potential.create_system().getForces())


@pytest.mark.parametrize("name", ["gfn1-xtb", "gfn2-xtb"])
def test_xtb_in_a_solvent_is_tblites(name):
    molecule = molecule_of("CC(=O)[O-]")
    potential, positions = create_potential(name, molecule, "H2O"), shaken(molecule)
    peer = Calculator(potential.name, np.array(molecule.numbers), positions / BOHR, -1)
    peer.set("verbosity", 0)
    peer.set("accuracy", 0.01)
    peer.add("alpb-solvation", "water")
    expected = HARTREE * peer.singlepoint().get("energy")
    stored = openmm.XmlSerializer.deserialize(openmm.XmlSerializer.serialize(potential.create_system()))
    assert energy_of(stored, positions) == pytest.approx(expected, abs=1e-3)
    assert potential.energy(positions) == pytest.approx(expected, abs=0.02)
    assert create_potential(name, molecule).energy(positions) > expected + 200
    assert potential.description.endswith("charge -1, 0 unpaired electrons, in implicit water (ALPB)")


@pytest.mark.parametrize("name", ["gfnff", "gfn2-xtb"])
def test_every_listed_solvent_has_its_own_energy(name):
    water = molecule_of("O")
    energies = {create_potential(name, water, each, check=False).energy(water.positions) for each in SOLVENTS}
    assert len(energies - {np.inf}) == len(SOLVENTS)


def test_gfnff_is_the_librarys_and_forgets_earlier_calls():
    from gfnff import GFNFFCalculator

    molecule = molecule_of("CC(C)NCC(O)COc1ccccc1CCO")
    potential = create_potential("GFN-FF", molecule, "water")
    peer = GFNFFCalculator(molecule.numbers, molecule.positions / BOHR, solvent="water")
    expected = HARTREE * peer.singlepoint(molecule.numbers, molecule.positions / BOHR)[0]
    assert potential.energy(molecule.positions) == pytest.approx(expected, abs=1e-6)
    frames = [shaken(molecule, seed) for seed in range(12)]
    fresh = [pickle.loads(pickle.dumps(potential)).energy(frame) for frame in frames]
    assert list(map(potential.energy, frames)) == fresh
    unrenewed = [HARTREE * peer.singlepoint(molecule.numbers, frame / BOHR)[0] for frame in frames]
    assert np.abs(np.subtract(unrenewed, fresh)).max() > 1e-5


def test_the_ions_of_a_salt_keep_their_charges_in_gfnff():
    salt = molecule_of("C[NH3+].CC(=O)[O-]")
    potential, cation = create_potential("gfnff", salt), list(Chem.GetMolFrags(salt.mol)[0])
    far = salt.positions.copy()
    far[cation, 0] += 4
    assert potential.evaluate(far)[1][cation, 0].sum() == pytest.approx(-138.9 / 3.55**2, rel=0.15)


def test_an_ase_calculator_gets_the_charge_and_can_be_pickled_after_use():
    from tblite.ase import TBLite

    molecule = molecule_of("C[O-]")
    potential, positions = create_potential(TBLite(verbosity=0), molecule), shaken(molecule)
    energy, forces = create_potential("gfn2-xtb", molecule).evaluate(positions)
    for each in potential, pickle.loads(pickle.dumps(potential)):
        assert each.evaluate(positions)[0] == pytest.approx(energy, abs=0.02)
        np.testing.assert_allclose(each.evaluate(positions)[1], forces, atol=2)
    with pytest.raises(ValueError, match="the calculator has charge=1, and the molecule -1"):
        create_potential(TBLite(charge=1, verbosity=0), molecule)


def test_a_calculator_that_passes_over_the_charge_is_named():
    from ase.calculators.emt import EMT

    with pytest.warns(UserWarning, match="EMT through ASE does not read the charge -1"):
        create_potential(EMT(), molecule_of("C[O-]"))


def test_a_field_that_does_not_converge_is_named_with_its_cure():
    apart = molecule_of("[NH4+].[OH-]")
    apart.positions[[1, 6]] += 1.5
    with pytest.raises(ValueError, match=r"self-consistent field does not converge.*--solvent"):
        create_potential("gfn1-xtb", apart)
    assert np.isfinite(create_potential("gfn1-xtb", apart, "water").energy(apart.positions))


def test_a_failure_within_a_run_is_infinite_and_is_named_once():
    system = TightBinding("GFN2-xTB", (1, 1), 0, 0).create_system()
    with pytest.warns(RuntimeWarning, match="tblite says: Too close") as caught:
        assert [energy_of(system, np.full((2, 3), place)) for place in (0.0, 1.0)] == [np.inf] * 2
    assert len(caught) == 1


def test_an_energy_that_lacks_its_coulomb_term_is_refused():
    molecule = molecule_of("[NH3+]CCCC(=O)[O-]")
    whole = create_potential("mmff94", molecule)

    class Lacking(MolecularPotential):
        def _compute(self, positions, with_forces):
            energy, forces = whole.evaluate(positions)
            return energy + 138.9 / np.linalg.norm(positions[0] - positions[4]), forces

    check_forces(whole, molecule.positions)
    with pytest.raises(ValueError, match="across them"):
        check_forces(Lacking("lacking", molecule.numbers, 0, 0), molecule.positions)


def test_mace_is_asked_for_its_whole_energy(monkeypatch):
    asked = {}

    def create_system(topology, **options):
        asked.update(options)
        return TightBinding("GFN2-xTB", (1, 1), 0, 0).create_system()

    model = SimpleNamespace(createSystem=create_system)
    monkeypatch.setitem(sys.modules, "openmmml", SimpleNamespace(MLPotential=lambda name: model))
    Learned("mace-polar-1-small", (1, 1), 0, 2).energy(np.eye(2, 3) / 10)
    assert asked == {"charge": 0, "multiplicity": 3, "returnEnergyType": "energy", "precision": "double"}


@pytest.mark.parametrize(
    ("name", "smiles", "changes", "solvent", "cause"),
    [
        ("mmff94", "CO", {}, "water", "--solvent goes with gfnff"),
        ("gfnff", "CO", {}, "beer", "unknown --solvent beer: give one of acetone"),
        ("gfnff", "C[O]", {"spin": 1}, None, "no account of --spin"),
        ("mmff94", "CB(O)O", {}, None, "no type for an atom of this molecule of B, C, H, O"),
        ("mmff94", "F[C]F", {}, None, "closed shell"),
        ("mmff94", "CO", {"charge": 2}, None, "add up to the charge"),
        ("gfn2-xtb", "O=[U+2]=O", {}, None, "ends at radon"),
    ],
)
def test_what_a_potential_would_pass_over_is_refused(name, smiles, changes, solvent, cause):
    with pytest.raises(ValueError, match=cause):
        create_potential(name, replace(molecule_of(smiles), **changes), solvent)


def test_a_released_potential_opens_and_is_stored_as_it_was():
    text = (Path(__file__).parents[1] / "data/runs/version-2-xtb/system.xml").read_text()
    stored = bytes.fromhex(re.search(r'function="(\w+)"', text)[1])
    potential = pickle.loads(stored)
    assert (type(potential), potential.description) == (
        TightBinding,
        "GFN2-xTB, charge 0, 0 unpaired electrons",
    )
    assert stored.hex() in openmm.XmlSerializer.serialize(potential.create_system())
