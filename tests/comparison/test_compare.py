"""`openmm-immp compare`."""

import math
import re

import mdtraj
import numpy as np
import pytest
from openmm import app, unit
from support.molecules import dipeptide, force_field
from support.runs import alkane, error_of, run

from openmm_immp.comparison.mixing import Track, mixing_rates
from openmm_immp.comparison.recipe import recipe_system
from openmm_immp.inputs.model import Inputs
from openmm_immp.inspection.record import inspect_system

HOT_DECANE = ["--alkane", "10", "--temperature", "400K", "--step-size", "30fs", "--seed", "1", "-q"]


def test_the_recipe_is_what_openmm_builds():
    fields = force_field("amber99sbildn.xml", "tip3p.xml")
    solvated = app.Modeller(dipeptide().topology, dipeptide().positions)
    solvated.addSolvent(fields, numAdded=5)
    ours = recipe_system(
        Inputs.of(fields.createSystem(solvated.topology), solvated.topology, solvated.positions, None)
    )
    theirs = fields.createSystem(solvated.topology, constraints=app.HBonds, hydrogenMass=3 * unit.amu)
    ours, theirs = map(inspect_system, (ours, theirs))
    assert ours.masses == pytest.approx(theirs.masses)
    found, expected = ({frozenset(c.atoms): c.value for c in each.constraints} for each in (ours, theirs))
    assert found == pytest.approx(expected)


def test_passages_and_diffusion_are_those_that_were_put_in():
    """Butanes walk at random through the walls of their box. In one run, they turn by 120° now and then."""
    _, topology, positions, _ = alkane(4, 30)
    like = mdtraj.Trajectory(
        np.array(positions / unit.nanometer)[None], mdtraj.Topology.from_openmm(topology)
    )
    box = np.array(topology.getPeriodicBoxVectors() / unit.nanometer)
    like.unitcell_vectors, generator = box[None], np.random.default_rng(1)
    tracks = [Track(like), Track(like)]
    for track, size, turn in zip(tracks, (0.05, 0.1), (0, math.tau / 3), strict=True):
        centres = np.zeros((30, 1, 3))
        for frame in range(200):
            angle = math.pi + turn * (frame // 20)
            shape = 0.1 * np.array(
                [[1, 0, -1], [0, 0, 0], [0, 0, 1.5], [math.cos(angle), math.sin(angle), 2.5]]
            )
            centres = (centres + generator.normal(0, size, centres.shape)) % box.diagonal()
            track.add((centres + shape - shape.mean(axis=0)).reshape(-1, 3), box)
    rates = mixing_rates(tracks)
    assert [rate.passages for rate in rates["bond passages"]] == [0, 9 * 30]
    for rate, size in zip(rates["diffusion"], (0.05, 0.1), strict=True):
        assert abs(rate.mean - 3 * size**2) < 3 * rate.error < 0.2 * rate.mean


def test_it_prints_the_gain_of_its_counts(capfd):
    assert run("compare", *HOT_DECANE, "--force-calls", 12000) == 0
    printed = capfd.readouterr().out

    def row(name):
        return [
            float(x.replace(",", ""))
            for x in re.findall(r"\d[\d,.]*", re.search(f"^{name}.*", printed, re.M)[0])
        ]

    (old, new, per_call, error, per_second, _), calls = row("bond passages"), row("force calls")
    cost = row("ms a force call")
    assert per_call == pytest.approx(new / old * calls[0] / calls[1], rel=0.04)
    assert per_second == pytest.approx(per_call * cost[0] / cost[1], rel=0.04)
    assert per_call > 1 + 2 * error > 1 + 1.9 * per_call * math.sqrt(1 / old + 1 / new)
    assert "rough" in printed
    assert "IMMP is exact" in printed


def test_it_says_when_it_cannot_tell_and_what_is_not_exact(capfd):
    assert run("compare", "--alkane", 10, "--seed", 1, "--force-calls", 100, "--metropolis", "outliers") == 0
    printed = capfd.readouterr().out
    assert "--seconds" in printed
    assert "faster" not in printed
    assert "IMMP is not exact" in printed


@pytest.mark.parametrize(("accepted", "is_blamed"), [(0.99, False), (0.7, True)])
def test_size_is_blamed_only_if_proposals_are_rejected(capfd, monkeypatch, accepted, is_blamed):
    monkeypatch.setattr("openmm_immp.cli.compare.is_held_by_size", lambda record: True)
    monkeypatch.setattr("openmm_immp.IMMPIntegrator.getAcceptanceRate", lambda integrator: accepted)
    assert run("compare", *HOT_DECANE, "--force-calls", 100) == 0
    assert ("Size holds" in capfd.readouterr().out) == is_blamed


def test_the_help_says_that_it_is_sample_that_tunes(capfd):
    assert run("compare", "--help") == 0
    assert set(re.findall(r"(\S+)\s+tun\w+", capfd.readouterr().out)) == {"sample"}


def test_bad_input_is_named(capfd):
    assert "--seconds" in error_of(capfd, "compare", *HOT_DECANE, "--seconds", 0)
    assert "not allowed" in error_of(capfd, "compare", *HOT_DECANE, "--seconds", 1, "--force-calls", 9)
    assert "box" in error_of(capfd, "compare", *HOT_DECANE, "--pressure", "1bar")
