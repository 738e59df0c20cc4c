"""The compiled energy, against its definition in `form.py` and against finite differences."""

import functools

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import BSpline
from scipy.spatial.transform import Rotation
from support.surrogates import arrays

from openmm_immp.surrogate import form
from openmm_immp.surrogate.base import base_model
from openmm_immp.surrogate.features import features_of
from openmm_immp.surrogate.kernel import evaluate_frames
from openmm_immp.surrogate.regression import Regression
from openmm_immp.surrogate.skeleton import Skeleton

MOLECULES = st.sampled_from(["Cl", "N", "CO", "C/C=C/[C@H](F)C#N", "CC(=O)Nc1ccc(O)cc1"])
SEEDS = st.integers(0, 2**32)


@functools.cache
def parts(smiles):
    skeleton = Skeleton(*arrays(smiles))
    base = base_model(skeleton, skeleton.positions[None])
    return skeleton.positions, base, features_of(skeleton, base)


def random_model(smiles, rng):
    positions, base, features = parts(smiles)
    return features.added_to(base, rng.normal(0, features.widths), 7.0), positions


def defined_energy(model, x, scale):
    """Term by term, with scipy's B-splines."""
    internals = model.internals
    lengths = [np.linalg.norm(x[i] - x[j]) for i, j in internals.bonds]
    arms = [(x[i] - x[j], x[k] - x[j]) for i, j, k in internals.angles]
    cosines = [a @ b / np.linalg.norm(a) / np.linalg.norm(b) for a, b in arms]
    energy = (
        model.offset + internals.heights @ ((lengths + cosines - internals.rests) / internals.widths) ** 2
    )
    signals = np.append(form.all_signals(model, x[None]).values, 1)
    energy += signals[model.products].prod(axis=1) @ (model.coefficients * scale**model.soft_products)
    energy += form.GUARD * (np.maximum(0, 1 - model.guard_factors * signals[model.guards]) ** 2).sum()
    knots, last = form.KNOT_SPACING * np.arange(-3, form.INTERVALS + 4), form.KNOTS[-2]
    for (i, j), row in zip(model.pairs, model.pair_splines, strict=True):
        spline = BSpline(knots, model.splines[row] * scale ** model.soft_splines[row], 3)
        inverse = 1 / np.linalg.norm(x[i] - x[j])
        energy += spline(min(inverse, last)) + max(0, inverse - last) * spline(last, 1)
    return energy


@given(MOLECULES, SEEDS, st.sampled_from([0.005, 0.1]), st.sampled_from([0.0, 0.4, 1.0]))
def test_the_energy_is_as_defined_and_the_forces_are_its_gradient(smiles, seed, noise, scale):
    rng = np.random.default_rng(seed)
    model, positions = random_model(smiles, rng)
    x, shift = positions + rng.normal(0, noise, positions.shape), rng.normal(0, 1e-7, positions.shape)
    mirrored = 3 - x @ Rotation.random(random_state=rng).as_matrix()
    energies, forces = evaluate_frames(model, np.array([x, x - shift, x + shift]), scale)
    assert np.isclose(energies[0], defined_energy(model, x, scale), rtol=1e-9)
    assert np.isclose((energies[1] - energies[2]) / 2, (forces[0] * shift).sum(), rtol=1e-4, atol=1e-9)
    unguarded = model._replace(guards=model.guards[:0], guard_factors=model.guard_factors[:0])
    assert np.isclose(*evaluate_frames(unguarded, np.array([x, mirrored]), scale)[0], rtol=1e-9)


@given(MOLECULES, SEEDS)
def test_the_energy_never_falls_below_its_bound(smiles, seed):
    rng = np.random.default_rng(seed)
    model, positions = random_model(smiles, rng)
    frames = rng.normal(size=(50, *positions.shape)) * np.geomspace(1e-5, 1e3, 50)[:, None, None]
    largest = max(4**4, form.NEARNESS * len(positions))
    bound = (
        -np.abs(model.coefficients).sum() * largest**2 + model.splines[model.pair_splines].min(axis=1).sum()
    )
    energies = evaluate_frames(model, frames)[0]
    assert (energies > bound).all()
    assert (model.splines[:, -1] > model.splines[:, -3]).all()
    assert energies[-1] > 1e6


def test_unusable_positions_give_nan_and_leave_no_trace():
    model, positions = random_model("CC(=O)Nc1ccc(O)cc1", np.random.default_rng(0))
    frames = np.array([positions, np.nan * positions, 0 * positions, np.inf + positions, positions])
    energies, forces = evaluate_frames(model, frames)
    assert np.isnan(energies[1:4]).all()
    assert energies[0] == energies[4]
    assert np.array_equal(forces[0], forces[4])


def test_the_regression_recovers_an_energy_of_its_own_form():
    smiles, rng = "C/C=C/[C@H](F)C#N", np.random.default_rng(0)
    (model, positions), (_, base, features) = random_model(smiles, rng), parts(smiles)
    seen, unseen = positions + rng.normal(0, 0.005, (2, 150, *positions.shape))
    regression = Regression(base, features)
    excess = [a - b for a, b in zip(evaluate_frames(model, seen), evaluate_frames(base, seen), strict=True)]
    regression.add(seen, *excess, np.full(150, 100.0))
    truth, fitted, before = (evaluate_frames(each, unseen) for each in (model, regression.solve(), base))
    for kind in range(2):
        assert np.abs(fitted[kind] - truth[kind]).max() < 0.01 * np.std(before[kind] - truth[kind])
