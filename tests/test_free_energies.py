"""The examples of docs/free-energies.md, as they stand there, against quadrature over butane's torsion."""

import functools
import random

import numpy as np
import pytest
from support.chains import internal
from support.driving import plain
from support.manual import ROOT, blocks

import openmm_immp

pytestmark = pytest.mark.extended

SETUP, UMBRELLA, METADYNAMICS, SAMPLERS, CORRECTION = blocks(ROOT / "docs" / "free-energies.md", "python")
KT = 0.00831446262 * 300
ANGLES = np.linspace(-np.pi, np.pi, 3600, endpoint=False)


def torsion(angles):
    """TraPPE's, from Martin and Siepmann's coefficients in kelvin. No other term depends on the torsion."""
    terms = (
        355.03 * (1 + np.cos(angles)) - 68.19 * (1 - np.cos(2 * angles)) + 791.32 * (1 + np.cos(3 * angles))
    )
    return terms * KT / 300


def average(values, scale=1.0):
    return np.average(values, weights=np.exp(-scale * torsion(ANGLES) / KT))


def repeated(example, result, monkeypatch, runs=8):
    """The mean and the standard error of what seeded runs of an example give."""
    create, found = openmm_immp.IMMPIntegrator, []

    def seeded(*arguments):
        integrator = create(*arguments)
        integrator.setRandomNumberSeed(random.randrange(1, 2**31))
        return integrator

    monkeypatch.setattr(openmm_immp, "IMMPIntegrator", seeded)
    monkeypatch.setattr(
        openmm_immp, "switchPotential", functools.partial(openmm_immp.switchPotential, seed=1)
    )
    for seed in range(runs):
        random.seed(seed)
        exec(SETUP + example, names := {})
        found.append(result(names))
    return np.mean(found, axis=0), np.std(found, axis=0, ddof=1) / np.sqrt(runs)


def check(mean, error, reference):
    """The control is a torsion of half the height."""
    assert abs(mean - reference(1.0)) < 3 * error
    assert abs(mean - reference(0.5)) > 4 * error


def trans_share(scale):
    return average(np.cos(ANGLES) < -0.5, scale)


def test_umbrella_sampling(monkeypatch):
    check(*repeated(UMBRELLA, lambda names: names["trans"], monkeypatch), trans_share)


def test_metadynamics(monkeypatch):
    def share(names):
        weights = np.exp(-plain(names["profile"]) / KT)
        return np.average(
            np.cos(ANGLES) < -0.5, weights=np.interp(ANGLES, np.linspace(-np.pi, np.pi, 121), weights)
        )

    check(*repeated(METADYNAMICS, share, monkeypatch), trans_share)


def test_the_two_samplers(monkeypatch):
    def results(names):
        frames = np.array([plain(state.getPositions(asNumpy=True)) for state in names["coldest"][5:]])
        return np.mean(np.cos(internal((0, 1, 2, 3), frames)) < -0.5), names["expanded"].weights[2]

    means, errors = repeated(SAMPLERS, results, monkeypatch)
    check(means[0], errors[0], trans_share)
    check(means[1], errors[1], lambda scale: -np.log(average(np.exp(-6 * np.cos(3 * ANGLES) / KT), scale)))


def test_the_correction_to_another_potential(monkeypatch):
    mean, error = repeated(CORRECTION, lambda names: plain(names["correction"].freeEnergy), monkeypatch)
    check(mean, error, lambda scale: -KT * np.log(average(np.exp(-4 * np.cos(3 * ANGLES) / KT), scale)))
