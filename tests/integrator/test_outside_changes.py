"""Whatever a script does between steps leaves the law exact. Scores are in standard errors of batch means."""

import copy
import math
import warnings

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation
from support.chains import ANGLE, LENGTH, chain, internal, mean_and_error, score
from support.driving import KT, TEMPERATURE, bind, plain, start

from openmm_immp import IMMPIntegrator, Penalty

LIMIT = 4.0
SPRINGS = {"bond": 1e5, "angle": 300.0, "torsion": 0.0}
WEIGHTS = (8.0, 0.03, 0.0)
STEP = 0.005


def trimers(copies=4):
    return chain([14.0, 3.0, 19.0], WEIGHTS, SPRINGS, copies=copies)


def exact_energy():
    """Of one trimer in kT, with the Jacobians r² and sin θ of its bonds and its angle."""
    bond, angle = KT / SPRINGS["bond"], KT / SPRINGS["angle"]
    return (LENGTH**2 + 3 * bond) / (LENGTH**2 + bond) + (1 - angle) / 2


def all_positions(run):
    return plain(run.context.getState(positions=True).getPositions(asNumpy=True))


def rotate(run, random):
    x = all_positions(run)
    run.context.setPositions(Rotation.random(random_state=random).apply(x - x.mean(0)))


def shift(run, random):
    run.context.setPositions(all_positions(run) + random.normal(size=3) / 10)


def swap_molecules(run, random):
    x = all_positions(run)
    x[:6] = x[[3, 4, 5, 0, 1, 2]]
    run.context.setPositions(x)


def monte_carlo(run, random):
    x, before = all_positions(run), run.energies[0]
    trial = x.copy()
    trial[random.integers(run.count)] += random.normal(size=3) * 0.004
    run.context.setPositions(trial)
    if random.random() > math.exp(min(0, (before - run.energies[0]) / KT)):
        run.context.setPositions(x)


def restore_state(run, random):
    saved = run.context.getState(positions=True, velocities=True)
    run.step(2)
    run.context.setState(saved)


def restore_positions(run, random):
    saved = all_positions(run)
    run.step(1)
    run.context.setPositions(saved)


def thermal_velocities(run, random):
    run.context.setVelocitiesToTemperature(TEMPERATURE, int(random.integers(1, 2**30)))


def reverse_velocities(run, random):
    run.velocities = -run.velocities


def new_step(run, random):
    run.integrator.setStepSize(STEP * random.uniform(0.7, 1.3))


def new_penalty(run, random):
    run.integrator.setPenaltyScale(random.uniform(0.5, 2))


def visit_another_temperature(run, random):
    """The positions are put back, as in a rejected exchange."""
    saved = all_positions(run)
    run.integrator.setTemperature(2 * TEMPERATURE)
    run.step(2)
    run.integrator.setTemperature(TEMPERATURE)
    run.context.setPositions(saved)


def nothing(run, random):
    pass


CHANGES = [
    rotate, shift, swap_molecules, monte_carlo, restore_state, restore_positions, thermal_velocities,
    reverse_velocities, new_step, new_penalty, visit_another_temperature, nothing,
]  # fmt: skip


def energies(changes, rounds, solver="direct", seed=1, copies=4, after=nothing, **options):
    """The potential over its exact mean, with one of the changes, drawn at random, after every call."""
    run, random = start(trimers(copies), STEP, solver, 2.0, seed, **options), np.random.default_rng(seed)
    run.integrator.setFriction(20)
    run.step(60)
    run.integrator.setFriction(2)
    series = np.empty(rounds)
    for index in range(rounds):
        run.step(int(random.integers(1, 4)))
        series[index] = run.energies[0]
        changes[random.integers(len(changes))](run, random)
        after(run, random)
    return series / (copies * KT * exact_energy())


def rule_of_release_0_1(run, random):
    """It read the velocities as physical momenta after any change, as a run that has not started does."""
    run.integrator.setGlobalVariableByName("immp_started", 0)


@settings(max_examples=5)
@given(st.lists(st.sampled_from(CHANGES), min_size=2, max_size=5), st.integers(1, 1000))
def test_any_sequence_of_changes_keeps_the_mean_energy(changes, seed):
    assert abs(score(energies(changes, 700, seed=seed, copies=8), 1)) < LIMIT


@pytest.mark.parametrize("change", [rotate, restore_state, new_penalty], ids=lambda f: f.__name__)
def test_the_changes_that_cooled_the_release(change):
    assert abs(score(energies([change], 1200), 1)) < LIMIT
    assert score(energies([change], 1200, after=rule_of_release_0_1), 1) < -LIMIT


def test_the_z_particle_solver_under_all_changes():
    assert abs(score(energies(CHANGES, 400, "particles"), 1)) < LIMIT


@pytest.mark.slow
def test_a_long_sequence_of_changes_meets_the_closed_form(solver):
    mean, error = mean_and_error(energies(CHANGES, 16000, solver))
    control = score(energies(CHANGES, 2000, solver, after=rule_of_release_0_1), 1)
    print(f"{solver}: {mean:.4f} ± {error:.4f}; the release's rule: {control:.1f} standard errors")
    assert error < 0.01
    assert abs(mean - 1) < 3 * error
    assert control < -3


def test_a_default_penalty_that_follows_a_random_step():
    system, _, positions = trimers()
    run, random = (
        bind(IMMPIntegrator(TEMPERATURE, 2, STEP, system), system, positions),
        np.random.default_rng(1),
    )
    series = run.sample(2000, 2, lambda run: (new_step(run, random), run.energies[0])[1])
    assert abs(score(series[100:] / (4 * KT * exact_energy()), 1)) < LIMIT


def test_positions_put_back_after_a_rejection_are_noticed(solver):
    """Otherwise the velocities would be drawn anew only when they had led to an acceptance."""
    run = start(trimers(1), STEP, solver, friction=1e-6)
    run.step(5)
    run.integrator.setStepSize(5.0)

    def velocities_are_kept(put_back):
        saved = all_positions(run)
        run.step(1)
        before = run.velocities
        if put_back:
            run.context.setPositions(saved)
        run.step(1)
        return np.allclose(run.velocities, -before, atol=0.02)

    assert velocities_are_kept(put_back=False)
    assert not velocities_are_kept(put_back=True)


def test_shifted_molecules_and_a_new_temperature_keep_the_motion(solver):
    run = start(trimers(2), 1e-4, solver, friction=1e-6)
    run.step(1)
    velocities, x = run.velocities, all_positions(run)
    x[:3] += 1.0
    run.context.setPositions(x)
    run.integrator.setTemperature(4 * TEMPERATURE)
    run.step(1)
    np.testing.assert_allclose(run.velocities, 2 * velocities, rtol=0, atol=0.02)


def test_one_warning_if_velocities_are_kept_across_a_change(solver):
    run, random = start(trimers(1), STEP, solver, keepVelocities=True), np.random.default_rng(1)
    run.velocities = run.velocities / 10
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        run.sample(3, 1, lambda run: shift(run, random))
    with pytest.warns(RuntimeWarning, match="keepVelocities") as caught:
        run.sample(3, 1, lambda run: rotate(run, random))
    assert len(caught) == 1


@pytest.mark.parametrize("platform", ["Reference", "CPU"])
def test_the_clock_follows_the_step(solver, platform):
    run = start(trimers(1), 0.01, solver, platform=platform)
    run.step(3)
    run.integrator.setStepSize(0.002)
    run.step(5)
    assert plain(run.context.getTime()) == pytest.approx(0.04)
    assert run.context.getStepCount() == 8


def as_plain_copy(integrator):
    return openmm.XmlSerializer.deserialize(openmm.XmlSerializer.serialize(integrator))


@pytest.mark.parametrize("duplicate", [lambda integrator: integrator, as_plain_copy], ids=["class", "xml"])
def test_no_energy_is_stale_under_a_force_that_keeps_openmm_s_cache(duplicate):
    system, _, positions = chain([12.0, 14.0, 12.0, 16.0, 12.0], (0, 0, 0), torsions=[1.0, 3.0])
    system.addForce(vdw := openmm.AmoebaVdwForce())
    for i in range(5):
        vdw.addParticle(i, 0.3, 0.2, 0.0)
        vdw.setParticleExclusions(i, [j for j in range(5) if abs(i - j) < 3])
    run = bind(duplicate(IMMPIntegrator(TEMPERATURE, 1, 0.004, system)), system, positions)
    errors = []
    for trial in range(20):
        for i in range(5):
            vdw.setParticleParameters(i, i, 0.15 + 0.1 * (trial % 2), 0.2, 0.0, False, -1)
        vdw.updateParametersInContext(run.context)
        run.step(1)
        errors.append(abs(run.integrator.getGlobalVariableByName("immp_deltaH")))
    assert np.median(errors) < 0.1


def test_a_copy_without_its_class_keeps_the_law_under_changes():
    system, penalty, positions = trimers()
    run = bind(as_plain_copy(IMMPIntegrator(TEMPERATURE, 2, STEP, system, penalty)), system, positions)
    random = np.random.default_rng(1)
    series = run.sample(500, 2, lambda run: (rotate(run, random), run.energies[0])[1])
    assert abs(score(series[50:] / (4 * KT * exact_energy()), 1)) < LIMIT


def test_a_copy_without_its_class_does_not_run_beside_a_thermostat(solver):
    """openmmtools adds one, at the temperature that it wants, to an integrator that shows none."""
    original = start(trimers(), STEP, solver)
    system = copy.deepcopy(original.context.getSystem())
    system.addForce(openmm.AndersenThermostat(600, 20))
    run = bind(as_plain_copy(original.integrator), system, all_positions(original))
    if solver == "direct":
        with pytest.raises(openmm.OpenMMException, match="IMMPMove"):
            run.step(20)
    else:
        run.step(20)
        assert np.isnan(run.positions).all()


def test_the_error_for_a_removed_helper_force_names_the_cure():
    system, _, positions = trimers(1)
    integrator = IMMPIntegrator(TEMPERATURE, 1, STEP, system)
    system.removeForce(system.getNumForces() - 1)
    with pytest.raises(openmm.OpenMMException, match=r"helper_force_is_missing.*create_the_IMMPIntegrator"):
        bind(integrator, system, positions)


@pytest.mark.parametrize("duplicate", [lambda integrator: integrator, as_plain_copy], ids=["class", "xml"])
def test_molecules_that_the_box_has_split_move_as_whole_ones(duplicate):
    system, _, positions = chain([12.0, 1.0, 16.0, 14.0, 3.0], (0, 0, 0), torsions=[1.0, 3.0])
    box = np.array([[2.0, 0, 0], [0.5, 2.1, 0], [-0.6, 0.7, 2.2]])
    system.setDefaultPeriodicBoxVectors(*box)
    for force in system.getForces():
        force.setUsesPeriodicBoundaryConditions(True)
    images = np.array([[0, 0, 0], [1, 0, 0], [0, -1, 1], [0, 0, 0], [2, 1, 0]]) @ box

    def frames(offsets):
        integrator = IMMPIntegrator(TEMPERATURE, 1, 0.016, system, Penalty.fromSystem(system, 0.016))
        return bind(duplicate(integrator), system, positions + offsets).sample(10, 5) - offsets

    split = frames(images)
    np.testing.assert_allclose(split, frames(0), rtol=0, atol=1e-5)
    assert 1e-3 < np.abs(internal((0, 1, 2), split) - ANGLE).max() < 0.5
