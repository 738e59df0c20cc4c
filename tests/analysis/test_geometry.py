"""Lengths and angles on molecules whose geometry is known."""

import math
from itertools import pairwise

import mdtraj
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from openmm_immp.analysis import endToEndLength, internalCoordinates


def trajectory(residues, bonds, xyz=None):
    """`residues` lists names such as "ALA N CA C". An atom's first letter is its element."""
    topology = mdtraj.Topology()
    chain = topology.add_chain()
    for name, *atoms in map(str.split, residues):
        residue = topology.add_residue(name, chain)
        for atom in atoms:
            topology.add_atom(atom, mdtraj.element.get_by_symbol(atom[0]), residue)
    for i, j in bonds:
        topology.add_bond(topology.atom(i), topology.atom(j))
    if xyz is None:
        xyz = np.random.default_rng(0).normal(size=(3, topology.n_atoms, 3))
    return mdtraj.Trajectory(np.array(xyz, dtype=float), topology)


def distance(frames, i, j):
    return np.linalg.norm(frames.xyz[:, i] - frames.xyz[:, j], axis=1)


def test_a_branched_molecule_ends_where_its_longest_heavy_chain_does():
    bonds = [(0, 3), *pairwise([4, 1, 3, 5, 2]), (2, 6), (7, 8), (7, 9), (10, 11)]
    frames = trajectory(["MOL C C C C C C H", "HOH O H H", "ETH C C"], bonds)
    assert endToEndLength(frames) == pytest.approx(
        np.transpose([distance(frames, 2, 4), distance(frames, 10, 11)]), rel=1e-5
    )


@pytest.mark.parametrize(
    ("residues", "backbone", "side_chain", "ends"),
    [
        (
            ["ACE CH3 C", "LYS N CA C CB CG CD CE NZ", "NME N C"],
            [0, 1, 2, 3, 4, 10, 11],
            [3, 5, 6, 7, 8, 9],
            (0, 11),
        ),
        (["GLY N CA C", "LYS N CA C CB CG CD CE NZ"], [0, 1, 2, 3, 4, 5], [4, 6, 7, 8, 9, 10], (1, 4)),
    ],
)
def test_a_peptide_ends_on_its_backbone(residues, backbone, side_chain, ends):
    frames = trajectory(residues, [*pairwise(backbone), *pairwise(side_chain)])
    assert endToEndLength(frames)[:, 0] == pytest.approx(distance(frames, *ends), rel=1e-5)


def test_water_alone_has_no_ends_and_no_torsions():
    frames = trajectory(["HOH O H H"], [(0, 1), (0, 2)])
    assert endToEndLength(frames).shape == (3, 0)
    torsions = internalCoordinates(frames)["torsion"]
    assert torsions.values.shape == (3, 0)
    with pytest.raises(ValueError, match="no torsion"):
        torsions.distribution()


@settings(derandomize=True, deadline=None, max_examples=20)
@given(st.integers(0, 999), st.integers(4, 30))
def test_wrapping_into_a_triclinic_box_changes_nothing(seed, count):
    random = np.random.default_rng(seed)
    xyz = np.cumsum(random.uniform(0.02, 0.15, (2, count, 3)), axis=1)
    box = np.array([[1, 0, 0], [0.3, 1, 0], [-0.2, 0.4, 1]])
    whole, split = (
        trajectory(["MOL" + " C" * count], pairwise(range(count)), positions)
        for positions in (xyz, xyz + random.integers(-2, 3, xyz.shape) @ box)
    )
    split.unitcell_vectors = np.array([box, box], dtype=np.float32)
    assert endToEndLength(split)[:, 0] == pytest.approx(distance(whole, 0, -1), abs=1e-4)
    for kind, found in internalCoordinates(split).items():
        assert np.cos(found.values) == pytest.approx(
            np.cos(internalCoordinates(whole)[kind].values), abs=1e-2
        )


def twisted(torsions):
    xyz = [
        [[0, 0.2, 0], [0, 0, 0], [0.1, 0, 0], [0.1, 0.3 * math.cos(t), 0.3 * math.sin(t)]] for t in torsions
    ]
    return trajectory(["BUT C C C C"], pairwise(range(4)), xyz)


def test_internal_coordinates_of_a_known_shape():
    found = internalCoordinates(twisted([1.0]))
    assert found["bond"].values[0] == pytest.approx([0.2, 0.1, 0.3])
    assert found["angle"].values[0] == pytest.approx([math.pi / 2] * 2)
    assert found["torsion"].values[0] == pytest.approx([1.0])
    assert found["angle"].atoms.tolist() == [[0, 1, 2], [1, 2, 3]]


def test_a_three_ring_has_only_the_torsions_of_its_substituent():
    found = internalCoordinates(trajectory(["MOL C C C C"], [(0, 1), (1, 2), (2, 0), (2, 3)]))
    assert [len(group.atoms) for group in found.values()] == [4, 5, 2]


def test_weighted_distribution_is_the_density_of_the_weights():
    torsions = (np.arange(1200) + 0.5) * 2 * math.pi / 1200 - math.pi
    found = internalCoordinates(twisted(torsions))["torsion"]
    centres, density = found.distribution(60, columns=0, weights=1 + np.sin(torsions))
    assert density == pytest.approx((1 + np.sin(centres)) / (2 * math.pi), abs=1e-3)
    with pytest.raises(ValueError, match="1200 frames"):
        found.distribution(weights=[1, 2])


def test_an_exact_trans_torsion_is_counted():
    assert internalCoordinates(twisted([math.pi, 0.1]))["torsion"].distribution(4)[1].max() == pytest.approx(
        1 / math.pi
    )


def test_an_array_is_not_a_trajectory():
    with pytest.raises(TypeError, match="mdtraj Trajectory"):
        endToEndLength(np.zeros((3, 4, 3)))
