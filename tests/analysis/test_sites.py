"""Rotatable bonds and their wells, on molecules that RDKit builds and on a protein."""

from importlib.util import find_spec
from pathlib import Path

import mdtraj
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components

from openmm_immp import createAlkanePositions, createAlkaneTopology
from openmm_immp.analysis import sites as sites_module
from openmm_immp.analysis.passages import count_passages, separation
from openmm_immp.analysis.populations import populations_of
from openmm_immp.analysis.site import Image, Site
from openmm_immp.analysis.sites import find_sites, measure_sites
from openmm_immp.analysis.states import Timeline
from openmm_immp.analysis.wells import find_wells
from openmm_immp.core.bond_graph import ring_bonds
from openmm_immp.inputs.model import in_nanometers


def from_smiles(smiles):
    """One frame with elements and bonds, but no bond orders. Atoms are named by their elements."""
    chemistry = pytest.importorskip("rdkit.Chem.AllChem")
    molecule = chemistry.AddHs(chemistry.MolFromSmiles(smiles))
    chemistry.EmbedMolecule(molecule, randomSeed=1)
    chemistry.MMFFOptimizeMolecule(molecule)
    topology = mdtraj.Topology()
    residue = topology.add_residue("MOL", topology.add_chain())
    symbols = [atom.GetSymbol() for atom in molecule.GetAtoms()]
    atoms = [topology.add_atom(symbol, mdtraj.element.get_by_symbol(symbol), residue) for symbol in symbols]
    for bond in molecule.GetBonds():
        topology.add_bond(atoms[bond.GetBeginAtomIdx()], atoms[bond.GetEndAtomIdx()])
    return mdtraj.Trajectory(molecule.GetConformer().GetPositions() / 10, topology)


def alkanes(*arguments, **options):
    topology = createAlkaneTopology(*arguments, **options)
    positions = in_nanometers(createAlkanePositions(topology))
    return mdtraj.Trajectory(positions, mdtraj.Topology.from_openmm(topology))


def followed(site, angles):
    return populations_of([site], [angles], Timeline())[0]


def states_of(site, angles):
    return followed(site, angles).states


def bond(staggered=False, period=2 * np.pi):
    return Site("bond", "a bond", 0, np.array([[[0, 1, 2, 3]]]), (1, 2), staggered, period)


@pytest.mark.parametrize(
    ("smiles", "expected"),
    [
        ("CCCC", {"C1–C2–C3–C4": "staggered"}),
        ("CCOC", {"C1–C2–O3–C4": "staggered"}),
        ("CCN(C)C", {"C1–C2–N3–C4": "staggered", "amine N3": "amine"}),
        ("CCO", {}),
        ("C/C=C/C", {}),
        ("C/C=N/C", {}),
        ("C/C=[NH+]\\C", {}),
        ("NC(N)=Nc1nccs1", {"C2–N4–C5–S9": "other"}),
        ("CNC(C)=[NH2+]", {"C1–N2–C3–N5": "other"}),
        ("CC(C)C12CC3CC(CC(C3)C1)C2", {}),
        (
            "CCC(CC)(CC)F",
            {"C1–C2–C3–C4": "staggered", "C2–C3–C4–C5": "staggered", "C2–C3–C6–C7": "staggered"},
        ),
        (
            "CC[N+](CC)(CC)CC",
            dict.fromkeys(["C1–C2–N3–C4", "C2–N3–C4–C5", "C2–N3–C6–C7", "C2–N3–C8–C9"], "staggered"),
        ),
        ("C1CN2CCC1CC2", {}),
        ("CN1C2CCC1C=CC2", {"ring C3–C9–C8–C7–C6–N2": "ring", "amine N2": "amine"}),
        ("O=C1C2CCCC1CCC2", {"ring C2–C3–C4–C5–C6–C7": "ring", "ring C2–C3–C10–C9–C8–C7": "ring"}),
        ("C=CC=C", {"C1–C2–C3–C4": "other"}),
        ("CCC#CCC", {}),
        ("CC1CCCCC1C", {"ring C7–C2–C3–C4–C5–C6": "ring"}),
        ("C1CC2CCC1C2", {}),
        ("Cc1ccccc1", {}),
        ("CC(=O)OC", {"C1–C2–O4–C5": "amide"}),
        ("CCC(F)(F)F", {}),
        ("CCC(C)(C)C", {}),
        ("CC(=O)NCC", {"C1–C2–N4–C5": "amide", "C2–N4–C5–C6": "other"}),
        ("CSSC", {"C1–S2–S3–C4": "other"}),
        ("c1ccccc1-c1ccccc1", {"C1–C6–C7–C8": "other"}),
        (
            "CCc1cccc(CC)c1[N+](=O)[O-]",
            {"C1–C2–C3–C4": "other", "C6–C7–C8–C9": "other", "C3–C10–N11–O12": "other"},
        ),
        ("CCc1ccccn1", {"C1–C2–C3–N8": "other"}),
        (
            "CC(C)Cc1ccc(cc1)C(C)C(=O)O",
            {
                "C1–C2–C4–C5": "staggered",
                "C2–C4–C5–C6": "other",
                "C7–C8–C11–C13": "other",
                "C11–C13–O15–H33": "amide",
                "C8–C11–C13–O14": "other",
            },
        ),
    ],
)
def test_rotatable_bonds(smiles, expected):
    found = {
        site.label: site.kind if site.kind != "bond" else "staggered" if site.staggered else "other"
        for site in find_sites(from_smiles(smiles))[0]
    }
    assert found == expected


def test_united_atoms_are_tetrahedral():
    (site,), _ = find_sites(alkanes(5, branches=[(2, 1), (2, 1), (4, 1)]))
    assert site.staggered
    assert site.atoms[0, 0, 1:3].tolist() == [2, 3], "isooctane's tert-butyl has a threefold axis"


def test_copies_are_pooled_and_are_left_out_before_sites(monkeypatch):
    liquid = alkanes(6, 5)  # Each outer bond also measures the other, as its image.
    sites, left_out = find_sites(liquid)
    assert ([site.atoms.shape for site in sites], left_out) == ([(5, 2, 4), (5, 1, 4), (5, 2, 4)], 0)
    expected = mdtraj.compute_dihedrals(liquid, [np.arange(1, 5) + 6 * copy for copy in range(5)])
    np.testing.assert_allclose(measure_sites(sites, liquid)[1][..., 0], expected)
    for limit, shapes in (12, [(2, 2, 4), (2, 1, 4), (2, 2, 4)]), (3, [(1, 2, 4), (1, 1, 4)]):
        monkeypatch.setattr(sites_module, "MAX_ANGLES", limit)
        sites, left_out = find_sites(liquid)
        assert ([site.atoms.shape for site in sites], left_out) == (shapes, 3 - len(shapes))


def test_a_protein_has_the_angles_that_mdtraj_finds():
    protein = mdtraj.load(Path(find_spec("openmm").origin).parent / "app" / "data" / "test.pdb")
    sites = {site.label: site for site in find_sites(protein)[0]}
    backbones = np.concatenate([site.atoms for site in sites.values() if site.kind == "backbone"])
    np.testing.assert_array_equal(backbones[:, 0], mdtraj.compute_phi(protein)[0][:-1])
    np.testing.assert_array_equal(backbones[:, 1], mdtraj.compute_psi(protein)[0][1:])
    assert [protein.topology.atom(atom).name for atom in sites["PHE 6 χ1"].atoms.ravel()] == [
        *("N", "CA", "CB", "CG")
    ]
    assert sites["PHE 6 χ1"].staggered
    assert (sites["PHE 6 χ2"].period, sites["TRP 23 χ2"].period) == (np.pi, 2 * np.pi)
    assert "PRO 21" in sites
    assert "PRO 21 χ1" not in sites


@given(st.sets(st.tuples(st.integers(0, 8), st.integers(0, 8)).filter(lambda pair: pair[0] < pair[1])))
def test_a_ring_bond_is_one_whose_removal_splits_nothing(bonds):
    def matrix(pairs):
        return np.array([[(i, j) in pairs or (j, i) in pairs for j in range(9)] for i in range(9)])

    pieces = connected_components(matrix(bonds))[0]
    expected = {pair for pair in bonds if connected_components(matrix(bonds - {pair}))[0] == pieces}
    assert ring_bonds([np.flatnonzero(row).tolist() for row in matrix(bonds)]) == expected


@given(st.integers(-180, 180), st.integers(1, 4), st.integers(0, 100))
def test_wells_are_found_wherever_they_lie(first, count, seed):
    rng = np.random.default_rng(seed)
    centres = np.radians(first + 360 / count * np.arange(count))
    angles = np.append(rng.vonmises(rng.choice(centres, 3000), 30), rng.uniform(-np.pi, np.pi, 5))
    found = find_wells(angles)
    assert len(found) == count
    assert separation(centres[:, None], found).min(axis=1).max() < np.radians(6)


def test_half_a_turn_of_a_phenyl_group_is_no_passage():
    rng = np.random.default_rng(1)
    angles = rng.vonmises(rng.choice([-np.pi / 2, np.pi / 2], (1000, 1, 1, 1)), 30)
    assert states_of(bond(), angles).names == ("−90°", "90°")
    folded = followed(bond(period=np.pi), angles)
    assert (len(folded.shares), folded.states.passages, folded.settled) == (1, 0, True)
    assert followed(bond(), rng.uniform(-np.pi, np.pi, angles.shape)).settled
    assert followed(bond(), rng.vonmises(1, 30, angles.shape)).stuck


def test_rotamers_count_passages_within_each_chain_and_copy():
    angles = np.random.default_rng(1).uniform(-np.pi, np.pi, (50, 2, 3, 1))
    expected = count_passages(angles.reshape(50, 6), np.radians([-60, 60, 180]), np.radians(30)).sum()
    assert states_of(bond(staggered=True), angles).passages == expected


def test_wavering_at_the_border_of_a_basin_is_no_passage():
    psi = [150, 45, 35, 45, 35, 150, 35, -40, 45, -40, 150]
    angles = np.radians([(-80, value) for value in psi]).reshape(-1, 1, 1, 2)
    states = states_of(
        Site("backbone", "ALA 2", 0, np.zeros((1, 2, 4), int), images=(Image((0, 1)),)), angles
    )
    assert states.entries.tolist() == [1, 1, 0]
    assert states.populations == pytest.approx([5 / 11, 6 / 11, 0])
