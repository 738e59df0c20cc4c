"""Isomers, poses and hidden conformers of real molecules on MMFF94, with RDKit as the peer."""

import collections

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem, rdMolTransforms

from openmm_immp.conformers import sampleConformers
from openmm_immp.core import double_bonds

IMINIUM = r"C/C=[NH+]\C"


def at(ensemble, positions):
    mol = Chem.Mol(ensemble.molecule.mol)
    mol.GetConformer().SetPositions(10 * np.asarray(positions, float))
    return mol


def isomers(ensemble):
    mols = [at(ensemble, positions) for positions in ensemble.positions]
    for mol in mols:
        Chem.RemoveStereochemistry(mol)
        Chem.AssignStereochemistryFrom3D(mol)
    return {Chem.MolToSmiles(Chem.RemoveHs(mol)) for mol in mols}


def minimized(mol):
    """The energy in kJ/mol."""
    field = AllChem.MMFFGetMoleculeForceField(mol, AllChem.MMFFGetMoleculeProperties(mol))
    field.Minimize(5000, 1e-5, 1e-8)
    return 4.184 * field.CalcEnergy()


@pytest.mark.parametrize("smiles", [IMINIUM, pytest.param("C/C=[N+](C)/[O-]", marks=pytest.mark.extended)])
def test_a_charged_double_bond_keeps_its_side(smiles):
    ensemble = sampleConformers(smiles, "mmff94", seed=1)
    assert ensemble.converged
    assert isomers(ensemble) == {Chem.CanonSmiles(smiles)}


def test_a_double_bond_that_the_surrogate_turns_is_a_site_with_a_note(monkeypatch):
    monkeypatch.setattr(double_bonds, "is_onium_bond", lambda *_: False)
    with pytest.warns(UserWarning, match="is drawn double"):
        ensemble = sampleConformers(IMINIUM, "mmff94", seed=1)
    assert isomers(ensemble) != {Chem.CanonSmiles(IMINIUM)}
    assert ensemble.sites == ["C1–C2–N1–C3"]
    assert "C2=N1 is drawn double, but is sampled as a bond that turns" in ensemble.notes


@pytest.mark.extended
@pytest.mark.parametrize(("smiles", "torsion"), [("C=C[CH]C", (0, 1, 2, 3)), ("C/C([O-])=N/C", (0, 1, 3, 4))])
def test_a_delocalized_bond_is_a_site_if_and_only_if_it_turns(smiles, torsion):
    pytest.importorskip("tblite")
    ensemble = sampleConformers(smiles, "gfn2-xtb", error=0.1, seed=1)
    conformers = (at(ensemble, positions) for positions in ensemble.positions)
    is_cis = [abs(rdMolTransforms.GetDihedralDeg(mol.GetConformer(), *torsion)) < 90 for mol in conformers]
    assert ensemble.converged
    assert len(set(zip(ensemble.labels, is_cis, strict=True))) == len(set(is_cis)) == len(ensemble.sites) + 1


@pytest.mark.slow
def test_a_twisted_triplet_does_not_spend_its_budget():
    pytest.importorskip("tblite")
    ensemble = sampleConformers("CC=CC", "gfn2-xtb", spin=2, seed=1)
    assert not ensemble.converged
    assert "More calls will not help" in ensemble.verdict.explanation
    assert ensemble.numCalls < 1500


@pytest.mark.extended
def test_a_pose_in_a_well_that_no_frame_visits_is_strained():
    mol, energies = Chem.AddHs(Chem.MolFromSmiles("O=Cc1ccccc1F")), []
    AllChem.EmbedMolecule(mol, randomSeed=1)
    poses = []
    for angle in 180, 0:
        rdMolTransforms.SetDihedralDeg(mol.GetConformer(), 0, 1, 2, 7, angle)
        energies.append(minimized(mol))
        poses.append(sampleConformers(Chem.Mol(mol), "mmff94", seed=1).pose)
    relaxed, strained = poses
    assert (relaxed.conformer, relaxed.strain) == (0, pytest.approx(0))
    assert strained.conformer is None
    assert strained.strain == pytest.approx(energies[1] - energies[0], abs=0.1)
    assert strained.strain > 20


@pytest.mark.parametrize(
    "smiles", ["CNC(C)=[NH2+]", pytest.param("CN1C2CCC1C=CC2", marks=pytest.mark.extended)]
)
def test_conformers_are_the_basins_of_the_samples(smiles):
    ensemble, basins = sampleConformers(smiles, "mmff94", seed=1), collections.Counter()
    for positions, weight in zip(ensemble.positions, ensemble.weights, strict=True):
        basins[round(minimized(at(ensemble, positions)))] += weight
    assert len(basins) == 2
    found = {
        round(conformer.energy): conformer.population
        for conformer in ensemble.conformers
        if conformer.minimized != "no"
    }
    assert found == pytest.approx(dict(basins), abs=0.01)
