"""The structural formula in the report."""

import sys

import pytest
from support.made_up import turning_butane

from openmm_immp.analysis.sites import find_sites
from openmm_immp.report.drawing import _with_bond_orders, molecule_figure
from openmm_immp.runs.summary import first_frames

Chem = pytest.importorskip("rdkit.Chem")


@pytest.mark.parametrize("smiles", ["CC(=O)Nc1ccncc1", "CCC(=O)[O-]", "[NH3+]CCc1ccccc1", "[NH3+]CC(=O)[O-]"])
def test_bond_orders_and_charges_are_found_again(smiles):
    bare = Chem.RWMol(Chem.AddHs(Chem.MolFromSmiles(smiles)))
    Chem.Kekulize(bare, clearAromaticFlags=True)
    for bond in bare.GetBonds():
        bond.SetBondType(Chem.BondType.SINGLE)
    for atom in bare.GetAtoms():
        atom.SetFormalCharge(0)
    assert Chem.MolToSmiles(Chem.RemoveHs(_with_bond_orders(bare))) == Chem.CanonSmiles(smiles)


def test_without_rdkit_there_is_no_drawing_and_no_error(tmp_path, monkeypatch):
    made = turning_butane(tmp_path, [[180.0]])
    frame = first_frames(made, {0: made.chain(0)})
    sites, _ = find_sites(frame)
    assert molecule_figure(frame, sites).startswith("data:image/png;base64,iVBOR")
    monkeypatch.setitem(sys.modules, "rdkit", None)
    assert molecule_figure(frame, sites) is None
