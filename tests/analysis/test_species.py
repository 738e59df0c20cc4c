"""Changes of species are found, with RDKit's perception as the peer, and changes of conformation are not."""

from pathlib import Path

import numpy as np
import pytest
from openmm import app
from rdkit import Chem
from rdkit.Chem import AllChem, rdMolTransforms

from openmm_immp.analysis.species import Species

BOX = np.array([[2.0, 0, 0], [0.6, 2.1, 0], [-0.5, 0.7, 1.9]])


def embedded(smiles, conformers=1):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMultipleConfs(mol, conformers, randomSeed=3)
    AllChem.MMFFOptimizeMoleculeConfs(mol)
    return mol


def frames_of(mol):
    return np.array([conformer.GetPositions() for conformer in mol.GetConformers()]) / 10


def species_of(mol, positions=None, **options):
    numbers = [atom.GetAtomicNum() for atom in mol.GetAtoms()]
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in mol.GetBonds()]
    return Species(numbers, bonds, frames_of(mol)[0] if positions is None else positions, **options)


def found(species, *frames):
    return [change[:2] for change in species.changes(*frames)]


@pytest.mark.parametrize(
    "smiles",
    [
        "CC(C)C[C@H](N)C(=O)O",
        "CCN(C)CC(=O)N(C)CC",
        "C/C=C/C=C\\C(=O)NC",
        "CC(C)=CC[S@](=O)C",
        "C[C@H]1CC[C@@H](O)CC1",
        "CC1CCCCC1",
        "Cc1ccccc1-c1ccccc1O",
        "C/C(CC)=N/OCC#CC",
        "CCOP(=O)([O-])OC",
        "CNC(N)=[NH+]C",
        "C/C=[NH+]\\C",
        "C/C=C/C=[NH+]\\C",
        "CC(C)(C)/[N+]([O-])=C/c1ccccc1",
        "C/N=[N+](\\C)[O-]",
        "CNc1cc[nH+]c(C)c1",
        "CN/C=C/C(C)=O",
    ],
)
def test_it_follows_what_rdkit_does_and_conformers_raise_no_alarm(smiles):
    mol = embedded(smiles, 6)
    species = species_of(mol)
    assert species.stereocentres == [atom.GetIdx() for atom in mol.GetAtoms() if atom.GetChiralTag()]
    marked = [bond for bond in mol.GetBonds() if bond.GetStereo()]
    followed = [mol.GetBondBetweenAtoms(*pair) for pair in species.double_bonds]
    assert {bond.GetIdx() for bond in followed if not bond.IsInRing()} == {bond.GetIdx() for bond in marked}
    frames = frames_of(mol)
    assert species.intact(frames + np.random.default_rng(1).normal(0, 0.005, frames.shape)).all()
    assert found(species, -frames) == [("inverted", (atom,)) for atom in species.stereocentres]


def test_a_double_bond_may_not_turn_and_an_amide_may():
    mol = embedded("C/C=C/C(=O)NC")
    species = species_of(mol)
    rdMolTransforms.SetDihedralDeg(mol.GetConformer(), 2, 3, 5, 6, 0)
    assert found(species, frames_of(mol)) == []
    mol = embedded("C/C=C\\C(=O)NC")
    assert found(species, frames_of(mol)) == [("isomerized", (1, 2))]


@pytest.mark.parametrize("box", [None, BOX])
def test_a_proton_that_moves_is_found_in_its_frame_however_atoms_are_wrapped(box):
    mol = embedded("[NH3+]CCC(=O)[O-]")
    frames = frames_of(mol).repeat(3, axis=0)
    frames[1, 6] = frames[1, 5] + 0.78 * (frames[1, 5] - frames[1, 3])
    if box is not None:
        frames += np.random.default_rng(2).integers(-2, 3, frames.shape) @ box
    species = species_of(mol, frames[0], box=box)
    assert species.changes(frames, box) == [("broken", (0, 6), 1), ("formed", (5, 6), 1)]
    assert species.intact(frames, box).tolist() == [True, False, True]
    assert species_of(mol, frames[0], box=box, reactive=False).changes(frames, box) == []


def test_united_atoms():
    assert species_of(Chem.RemoveHs(embedded("CCC(C)CCC"))).stereocentres == []
    species = species_of(Chem.RemoveHs(embedded("CC(N)C(=O)NC/C=C/C")))
    assert (species.stereocentres, species.double_bonds) == ([1], [(7, 8)])


def test_a_protein_in_water_has_the_centres_of_its_residues():
    pdb = app.PDBFile(str(Path(app.__file__).parent / "data" / "test.pdb"))
    atoms, positions = list(pdb.topology.atoms()), np.array(pdb.getPositions(asNumpy=True))
    bonds = [(first.index, second.index) for first, second in pdb.topology.bonds()]
    species = Species([atom.element.atomic_number for atom in atoms], bonds, positions)
    assert species.stereocentres == [
        atom.index
        for atom in atoms
        if (atom.name == "CA" and atom.residue.name != "GLY")
        or (atom.name == "CB" and atom.residue.name in ("THR", "ILE"))
    ]
    assert species.changes(positions + np.random.default_rng(1).normal(0, 0.004, positions.shape)) == []


def test_a_lone_ion_has_nothing_to_follow():
    assert Species([11], [], np.zeros((1, 3))).intact(np.ones((2, 1, 3))).all()
