"""The conformers in three dimensions."""

import base64
import hashlib
import json
import re

import mdtraj
import numpy as np
from support.made_up import jumping, turning_butane
from support.runs import DIPEPTIDE

from openmm_immp.report.findings import examine
from openmm_immp.report.page import render_page
from openmm_immp.report.viewer import scenes


def test_scenes_are_superposed_and_never_mirrored():
    peptide = mdtraj.load(DIPEPTIDE)
    turned = [peptide.xyz[0][:, np.roll([0, 1, 2], shift)] + shift for shift in range(3)]
    for frames in turned, turned[::-1]:
        shown = [json.loads(scene) for scene in scenes(peptide.topology, frames, [0] * 3)]
        shapes = np.array([scene["angstroms"] for scene in shown])
        np.testing.assert_allclose(shapes[1:], shapes[:-1], atol=0.02)
        np.testing.assert_allclose(
            mdtraj.compute_phi(mdtraj.Trajectory(shapes / 10, peptide.topology))[1],
            np.repeat(mdtraj.compute_phi(peptide)[1], 3, axis=0),
            atol=0.03,
        )
        centre = [
            atom.index for atom in peptide.topology.residue(1).atoms if atom.name in ("N", "CA", "CB", "C")
        ]
        volumes = np.linalg.det(np.diff([shapes[0, centre], 10 * peptide.xyz[0, centre]], axis=1))
        np.testing.assert_allclose(*volumes, rtol=0.05)
        assert len(shown[0]["bonds"]) == peptide.topology.n_bonds


def test_the_page_lets_its_own_script_run_and_fetches_nothing(tmp_path):
    page = render_page(
        examine(turning_butane(tmp_path, [np.array([60, 180])[jumping(100, [0.5, 0.5], 1, 1)]]))
    )
    (source,) = re.findall(r"<script>(.*?)</script>", page, re.DOTALL)
    assert (
        f"script-src 'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'" in page
    )
    assert "default-src 'none'" in page
    assert page.count("<canvas") == 2
    assert page.count('alt="Free energy') == 1
    assert "://" not in page
