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
from support.runs import DIPEPTIDE, alkane, run, trajectory_of

from openmm_immp import analysis
from openmm_immp.analysis.exchanges import Exchanges
from openmm_immp.analysis.states import States
from openmm_immp.inputs.model import in_nanometers
from openmm_immp.report import figures, rows
from openmm_immp.report.findings import examine
from openmm_immp.report.page import render_page
from openmm_immp.report.table import render_table
from openmm_immp.runs import series
from openmm_immp.runs.summary import write_summary

population = States.population
WELLS = np.array([-60.0, 60, 180])


def states_from(visits):
    return States(("a", "b", "c"), visits[:, None, None], visits[:, None, None])


def test_errors_of_populations_are_honest():
    """Two errors miss the truth in about 5% of long runs. In short ones, the control's mostly miss it."""
    shares = [0.05, 0.25, 0.7]
    long = [population(states_from(jumping(2000, shares, 0.25, seed)), 0) for seed in range(100)]
    assert sum(found.caveat is None for found in long) > 95
    assert np.std([(found.mean - 0.05) / found.error for found in long if not found.caveat]) == pytest.approx(
        1, abs=0.22
    )
    short = [jumping(2000, shares, 0.005, seed) for seed in range(100)]
    assert all(population(states_from(visits), 0).caveat for visits in short)
    controls = [analysis.meanWithError(visits == 0) for visits in short]
    assert sum(abs(mean - 0.05) > 2 * error for mean, error in controls) > 50


def test_one_long_visit_takes_the_error_bars_of_the_other_states():
    visits = jumping(4000, [0.5, 0.5, 0], 1, seed=1)
    assert population(states_from(visits), 0).error == pytest.approx(0.5 / 4000**0.5, rel=0.15)
    visits[1900:2100] = 2
    assert "seldom entered" in population(states_from(visits), 0).caveat
    assert "of 10 needed" in population(states_from(visits), 2).caveat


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
    (conformers,) = findings.molecules
    assert conformers.visited == 4, "tt, tg, and the like and the unlike gg"
    expected = {"t t": 0.48, "t g+": 0.44, "g+ g−": 0.06, "g+ g+": 0.02}
    assert {" ".join(conformer.wells) for conformer in conformers.leading} == set(expected)
    top = expected[" ".join(conformers.leading[0].wells)]
    for conformer, positions in zip(conformers.leading, findings.examples(conformers), strict=True):
        share, energy = expected[" ".join(conformer.wells)], conformer.free_energy
        assert abs(conformer.share.mean - share) < 3.5 * conformer.share.error < 0.07
        assert abs(energy.mean - np.log(top / share)) <= 3.5 * energy.error < 1
        frame, chain, _ = conformer.example
        np.testing.assert_allclose(positions, trajectories[chain][frame], atol=1e-5)
        found = sorted(abs(chains[chain][atoms][frame]) for atoms in torsions)
        assert found == pytest.approx(sorted(180 if well == "t" else 60 for well in conformer.wells), abs=5)

    out = render_table(findings)
    assert out.isascii()
    assert re.search(r"2: C2-C3-C4-C5 +g.*: [\d.]+ \+/- [\d.]+ .*t: [\d.]+ \+/- ", out), out


def test_a_conformer_has_no_error_bar_where_one_of_its_wells_has_none(tmp_path):
    """A fast bond enters a rare conformer often, and its series hides how seldom the slow bond turned."""
    _, topology, positions, _ = alkane(5)
    chain = {
        (0, 1, 2, 3): WELLS[jumping(2000, [0.05, 0, 0.95], 1, seed=1)],
        (1, 2, 3, 4): np.repeat([180.0, 60] * 3, [300, 400, 350, 300, 350, 300]),
    }
    findings = examine(stored_run(tmp_path, topology, [twisted(topology, in_nanometers(positions), chain)]))
    (conformers,) = findings.molecules
    assert conformers.visited == 3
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
    (residue,) = findings.of_kind("backbone")
    assert findings.verdict.converged
    assert "Taken to stay trans, as is usual: ALA 2 ω, NME 3 ω." in findings.notes
    basins = np.array([0, 1, 1, 2])[visits]
    passages = np.count_nonzero(np.diff(basins))
    assert residue.states.names == ("αR", "β/PPII", "αL")
    assert [share.mean for share in residue.shares] == pytest.approx(np.bincount(basins) / 1000)
    assert all(share.error < 0.04 for share in residue.shares)
    assert rows.slowest_table(findings).rows == [
        ("ALA 2 backbone", "β/PPII", str(passages), f"{100 / passages:.3f}")
    ]


def test_mirror_wells_need_no_passage_between_them(tmp_path):
    chain = np.where(jumping(2000, [0.5, 0.5], 1, seed=1), 60.0, 180)
    findings = examine(turning_butane(tmp_path, [chain]))
    assert findings.verdict.converged
    assert findings.populations[0].states.names == ("g±", "t")


def test_a_tempered_run_counts_the_passages_of_replicas_and_shows_their_round_trips(tmp_path, monkeypatch):
    monkeypatch.setattr(series, "MAX_POINTS", 300)
    replicas = jumping(900, [0.5, 0.5], 1, seed=1)
    made = turning_butane(tmp_path, [np.array([60.0, 180])[replicas]])
    assert examine(made).verdict.converged, "the control takes each exchange for a passage"
    frames = trajectory_of(tmp_path).xyz
    exchanges = {0: Exchanges((300, 900), (0.5,), 123, np.c_[replicas, 1 - replicas], frames, replicas)}
    for module in "report.findings", "runs.summary":
        monkeypatch.setattr(f"openmm_immp.{module}.read_exchanges", lambda *_: exchanges)
    findings = examine(made)
    assert "Never left its state, even on the hottest rung: C1–C2–C3–C4." in findings.verdict.explanation
    assert re.search(r"Round trips\n0 +2 +900 +50% +123", render_table(findings))
    assert "The rungs of the replicas of chain 0" in render_page(findings)
    length = write_summary(made, {0: made.chain(0)}, {})["observables"]["end_to_end_nm"]
    assert length["caveat"] == "the conformation never changed"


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
