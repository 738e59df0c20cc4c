"""Basins, rotamers and conformers, in runs whose torsions follow known Markov chains."""

import base64
import io
import re

import mdtraj
import numpy as np
import pytest
from matplotlib.image import imread
from openmm import app
from support.made_up import Page, correlated, jumping, stored_run, turning_butane, twisted
from support.runs import DIPEPTIDE, alkane, run

from openmm_immp import analysis
from openmm_immp.analysis.states import States
from openmm_immp.inputs.model import in_nanometers
from openmm_immp.report import figures, rows
from openmm_immp.report.findings import examine
from openmm_immp.report.page import render_page
from openmm_immp.report.populations import population
from openmm_immp.report.table import render_table

WELLS = np.array([-60.0, 60, 180])
KT = 2.494


def states_from(series):
    return States(("a", "b", "c"), series[:, None, None], series[:, None, None])


def test_errors_of_populations_are_honest():
    """Two errors miss the truth in about 5% of long runs. In short ones, the control's mostly miss it."""
    shares = [0.05, 0.25, 0.7]
    long = [population(states_from(jumping(2000, shares, 0.25, seed)), 0) for seed in range(100)]
    assert sum(found.caveat is None for found in long) > 95
    assert np.std([(found.mean - 0.05) / found.error for found in long if not found.caveat]) == pytest.approx(
        1, abs=0.22
    )
    short = [jumping(2000, shares, 0.005, seed) for seed in range(100)]
    assert all(population(states_from(series), 0).caveat for series in short)
    controls = [analysis.meanWithError(series == 0) for series in short]
    assert sum(abs(mean - 0.05) > 2 * error for mean, error in controls) > 50


def test_one_long_visit_takes_the_error_bars_of_the_other_states():
    series = jumping(4000, [0.5, 0.5, 0], 1, seed=1)
    assert population(states_from(series), 0).error == pytest.approx(0.5 / 4000**0.5, rel=0.15)
    series[1900:2100] = 2
    assert "seldom entered" in population(states_from(series), 0).caveat
    assert "of 10 needed" in population(states_from(series), 2).caveat


def test_conformers_have_their_populations_free_energies_and_examples(tmp_path):
    _, topology, positions, _ = alkane(5)
    shares = np.array([[0.1, 0.3, 0.6], [0.2, 0.0, 0.8]])
    torsions = [(0, 1, 2, 3), (1, 2, 3, 4)]
    chains = [
        {
            atoms: WELLS[jumping(1500, shares[bond], 0.5, [chain, bond])] + 8 * correlated(1500, 0, bond)
            for bond, atoms in enumerate(torsions)
        }
        for chain in range(2)
    ]
    trajectories = [twisted(topology, in_nanometers(positions), chain) for chain in chains]
    findings = examine(stored_run(tmp_path, topology, trajectories))
    assert findings.verdict.converged
    ((_, conformers),) = findings.molecules
    assert conformers.visited == 6
    assert [conformer.wells for conformer in conformers.leading[:3]] == [["t", "t"], ["g+", "t"], ["t", "g−"]]
    for conformer in conformers.leading:
        wells = [["g−", "g+", "t"].index(name) for name in conformer.wells]
        expected = shares[[0, 1], wells].prod()
        assert abs(conformer.share.mean - expected) < 3.5 * conformer.share.error < 0.06
        if conformer is not conformers.leading[0]:
            energy = conformer.free_energy
            assert abs(energy.mean - KT * np.log(0.48 / expected)) < 3.5 * energy.error < 2
        chain, frame = conformer.example
        assert [chains[chain][atoms][frame] for atoms in torsions] == pytest.approx(WELLS[wells], abs=5)

    out = render_table(findings)
    assert out.isascii()
    assert re.search(r"2: C2-C3-C4-C5 +[\d.]+ \+/- [\d.]+ +not seen +[\d.]+ \+/- ", out)


def test_a_conformer_has_no_error_bar_where_one_of_its_wells_has_none(tmp_path):
    """A fast bond enters a rare conformer often, and its series hides how seldom the slow bond turned."""
    _, topology, positions, _ = alkane(5)
    chain = {
        (0, 1, 2, 3): WELLS[jumping(2000, [0.05, 0, 0.95], 1, seed=1)],
        (1, 2, 3, 4): np.repeat([180.0, 60] * 3, [300, 400, 350, 300, 350, 300]),
    }
    findings = examine(stored_run(tmp_path, topology, [twisted(topology, in_nanometers(positions), chain)]))
    ((_, conformers),) = findings.molecules
    assert conformers.visited == 4
    assert min(conformer.entries for conformer in conformers.leading) > 30
    assert all(conformer.share.caveat and conformer.free_energy.caveat for conformer in conformers.leading)


def test_a_peptide_has_basins_and_names_its_slowest_residue(tmp_path):
    pdb = app.PDBFile(str(DIPEPTIDE))
    start = mdtraj.load(DIPEPTIDE)
    phi, psi = tuple(mdtraj.compute_phi(start)[0][0]), tuple(mdtraj.compute_psi(start)[0][0])
    visits = jumping(1000, [0.3, 0.3, 0.3, 0.1], 0.5, seed=2)
    angles = np.array([(-65, -40), (-150, 160), (-70, 140), (55, 45)])[visits]
    trajectory = twisted(pdb.topology, start.xyz[0].astype(float), {phi: angles[:, 0], psi: angles[:, 1]})
    findings = examine(stored_run(tmp_path, pdb.topology, [trajectory]))
    (residue,) = findings.populations
    basins = np.array([0, 1, 1, 2])[visits]
    passages = np.count_nonzero(np.diff(basins))
    assert residue.states.names == ("αR", "β/PPII", "αL")
    assert [share.mean for share in residue.shares] == pytest.approx(np.bincount(basins) / 1000)
    assert all(share.error < 0.04 for share in residue.shares)
    assert rows.slowest_table(findings).rows == [
        ("ALA 2 backbone", "β/PPII", str(passages), f"{100 / passages:.3f}")
    ]


def test_a_slow_rotamer_spoils_the_verdict_by_name(tmp_path):
    """The two gauche wells give one length, so the averages do not show that their ratio is unknown."""
    gauche = np.where(np.arange(2000) < 1000, 60.0, -60)
    chain = np.where(jumping(2000, [0.5, 0.5], 1, seed=1), gauche, 180)
    findings = examine(turning_butane(tmp_path, [chain]))
    assert all(item.estimate.effective_samples > 200 for item in findings.observables)
    assert "Too slow to give populations with error bars: C1–C2–C3–C4." in findings.verdict.explanation


def test_names_of_atoms_stay_text(tmp_path, capfd):
    _, topology, positions, _ = alkane(4)
    next(topology.atoms()).name = "<b>$\\x\x1b"
    stored_run(tmp_path, topology, [np.repeat([in_nanometers(positions)], 120, axis=0)])
    assert run("analyze", tmp_path) == 0
    assert "1: <b>$\\x?-C2-C3-C4" in capfd.readouterr().out
    page = Page(tmp_path / "report.html")
    assert "<b>$\\x?–C2–C3–C4" in page.text
    assert "\x1b" not in page.text
    assert "b" not in {tag for tag, _ in page.tags}


def test_a_chain_keeps_its_colour_and_every_axis_has_a_unit(tmp_path, monkeypatch):
    labels = set()
    encode = figures.encode

    def recorded(figure):
        labels.update(label for axes in figure.axes for label in (axes.get_xlabel(), axes.get_ylabel()))
        return encode(figure)

    monkeypatch.setattr(figures, "encode", recorded)
    chains = [WELLS[jumping(frames, [0.2, 0.2, 0.6], 0.5, frames)] for frames in (200, 10, 190)]
    page = render_page(examine(turning_butane(tmp_path, chains)))
    assert {label for label in labels if label and not label.endswith(")")} == {"Autocorrelation"}
    assert "<h2>Conformers</h2>" in page
    assert "NVT, 300 K" in page
    assert re.findall(r'border-color: (#\w+)">chain (\d)', page)[:2] == [("#1f77b4", "0"), ("#2ca02c", "2")]
    traces = re.findall(r'base64,([^"]+)" alt="Course', page)
    assert len(traces) == 4
    for data in traces:
        pixels = imread(io.BytesIO(base64.b64decode(data)))[..., :3].reshape(-1, 3)
        strongest = pixels[np.ptp(pixels, axis=1) > 0.3].argmax(axis=1)
        assert set(strongest) == {1, 2}, "blue and green, and not the orange of the chain that is left out"
