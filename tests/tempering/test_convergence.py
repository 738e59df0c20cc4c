"""Real molecules reach the same populations from opposite starts."""

import math

import mdtraj
import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem
from support.runs import trajectory_of

from openmm_immp.analysis import effectiveSampleSize
from openmm_immp.report.findings import examine
from openmm_immp.runs import sample
from openmm_immp.runs.folder import Run


def conformer(smiles, quartet, is_wanted):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMultipleConfs(mol, 20, randomSeed=1, useExpTorsionAnglePrefs=False)
    energies = [energy for _, energy in AllChem.MMFFOptimizeMoleculeConfs(mol)]
    angles = [AllChem.GetDihedralDeg(each, *quartet) for each in mol.GetConformers()]
    best = min((k for k, angle in enumerate(angles) if is_wanted(abs(angle))), key=energies.__getitem__)
    return Chem.Mol(mol, confId=best)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("smiles", "quartet", "border", "steps"),
    [
        pytest.param("CC1CCCCC1", (0, 1, 2, 3), 120, 12_000, id="chairs"),
        pytest.param("CC(=O)N1CCC[C@H]1C(=O)NC", (0, 1, 3, 7), 90, 12_000, id="proline"),
    ],
)
def test_opposite_starts_converge_to_one_population(smiles, quartet, border, steps, tmp_path):
    shares, variances = [], []
    for seed, below in enumerate([True, False]):
        mol = conformer(smiles, quartet, lambda angle, below=below: (angle < border) == below)
        folder, options = tmp_path / str(below), {"steps": steps, "stepSize": 0.03, "seed": seed}
        summary = sample(folder, molecule=mol, potential="mmff94", tempering=True, **options)
        inside = abs(np.degrees(mdtraj.compute_dihedrals(trajectory_of(folder), [quartet])[:, 0])) < border
        shares.append(inside.mean())
        variances.append(inside.var() / effectiveSampleSize(inside.astype(float)))
        assert examine(Run.find(folder)).verdict.converged
        assert not summary["species_changes"]
    assert 0 < min(shares) <= max(shares) < 1
    assert abs(shares[0] - shares[1]) < 3 * math.sqrt(sum(variances))
