"""What both solvers sample, against closed forms. Scores are in standard errors of batch means."""

import math

import numpy as np
import pytest
from scipy.integrate import quad
from support.chains import ANGLE, LENGTH, SOFT, chain, deviations, internal, score, worst
from support.driving import KT, TEMPERATURE, plain, start

MASSES = [12.0, 4.0, 16.0, 7.0]
LIMIT = 4.0
# (weights of bonds, angles and torsions; step)
PENALTIES = [((5.0, 0.03, 0.003), 0.02), ((40.0, 0.2, 0.03), 0.04), ((300.0, 1.0, 0.1), 0.06)]
# Without Metropolis a run stops at a straight angle, where the torsion is singular. This one stays bent.
BENT = SOFT | {"angle": 60.0}
STEPS = {"direct": 30000, "particles": 6000}


# The z-particle solver takes half a minute for a law, so by default it runs one case and its control.
SLOW_PARTICLES = ["direct", pytest.param("particles", marks=pytest.mark.slow)]
CASES = [
    pytest.param(solver, *case, marks=[pytest.mark.slow] * (solver == "particles" and case != PENALTIES[1]))
    for solver in STEPS
    for case in PENALTIES
]


def sample(weights, dt, solver, stiffness=SOFT, **options):
    run = start(chain(MASSES, weights, stiffness, copies=2), dt, solver, friction=2.0, **options)
    run.integrator.step(200)
    steps = STEPS[solver] if dt > 0.02 else max(STEPS[solver], 30000)
    return run.sample(steps // 10, 10), run.integrator


@pytest.mark.parametrize(("solver", "weights", "dt"), CASES)
def test_a_soft_chain_has_its_closed_form_law(weights, dt, solver):
    # With its matched mass, the direct solver needs a longer step before the test rejects anything.
    frames, integrator = sample(weights, dt * (1.5 if solver == "direct" and dt < 0.05 else 1), solver)
    assert 0.5 < integrator.getAcceptanceRate() < 0.99
    assert worst(deviations(frames)) < LIMIT


@pytest.mark.parametrize(("solver", "weights", "dt"), CASES)
def test_the_law_is_wrong_without_the_fixman_term(weights, dt, solver):
    frames, _ = sample(weights, dt, solver, fixman="none")
    assert worst(deviations(frames)) > 1.5 * LIMIT


@pytest.mark.parametrize("solver", SLOW_PARTICLES)
def test_langevin_dynamics_has_the_law_at_a_small_step(solver):
    frames, _ = sample(PENALTIES[1][0], 0.008, solver, BENT, metropolis=False)
    assert worst(deviations(frames, BENT)) < LIMIT


@pytest.mark.parametrize("solver", SLOW_PARTICLES)
def test_langevin_dynamics_is_wrong_without_fixman_forces(solver):
    frames, _ = sample(PENALTIES[1][0], 0.008, solver, BENT, metropolis=False, fixman="none")
    assert worst(deviations(frames, BENT)) > 1.5 * LIMIT


@pytest.mark.parametrize(
    "options",
    [{"stepsPerProposal": 3}, {"zFrictionCoeff": 0.0}, {"zFrictionCoeff": 40.0}, {"scheme": "paper"}],
    ids=str,
)
@pytest.mark.parametrize("solver", SLOW_PARTICLES)
def test_options_keep_the_law(options, solver):
    if "scheme" in options:
        options = options | {"fixman": "energy"}
    frames, _ = sample(*PENALTIES[1], solver, **options)
    assert worst(deviations(frames)) < LIMIT


@pytest.mark.parametrize("solver", SLOW_PARTICLES)
def test_rigid_coordinates_are_the_limit_of_stiff_springs(solver):
    frames, _ = sample((math.inf, math.inf, 0.03), 0.05, solver)
    np.testing.assert_allclose(internal((1, 2), frames), LENGTH, rtol=0, atol=1e-6)
    np.testing.assert_allclose(internal((0, 1, 2), frames), ANGLE, rtol=0, atol=1e-5)
    assert worst(deviations(frames, kinds=["torsion"])) < LIMIT


@pytest.mark.parametrize("as_constraints", [True, False])
def test_constraints_keep_the_law_that_openmm_gives_them(as_constraints):
    """A trimer with fixed bonds has the weight sqrt(det G) = sqrt(1 − (μ cos θ)²) that stiff bonds lack."""
    masses, copies = [20.0, 1.0, 20.0], 4
    free = dict.fromkeys(SOFT, 0.0)
    model = system, _, _ = chain(masses, (0.0 if as_constraints else math.inf, 0.05, 0), free, copies=copies)
    if as_constraints:
        for first in range(0, 3 * copies, 3):
            system.addConstraint(first, first + 1, LENGTH)
            system.addConstraint(first + 1, first + 2, LENGTH)
    run = start(model, 0.01, friction=2.0, fixmanRigidBonds=as_constraints)
    squares = np.cos(internal((0, 1, 2), run.sample(3000, 10).reshape(-1, copies, 3, 3))) ** 2

    def weight(c):
        return math.sqrt(1 - (c * 20 / 21) ** 2)

    assert abs(score(squares, quad(lambda c: c * c * weight(c), -1, 1)[0] / quad(weight, -1, 1)[0])) < LIMIT
    assert abs(score(squares, 1 / 3)) > 2 * LIMIT


@pytest.mark.parametrize("options", [{}, {"zFrictionCoeff": 300.0}], ids=str)
def test_the_thermostat_keeps_the_penalized_maxwell_law(options, solver):
    """Friction × step is far from small here, where only an exact rule gives the right temperature."""
    run = start(chain(MASSES, (math.inf, 0.2, 0.03), SOFT), 0.02, solver, friction=40.0, **options)
    kinetic = run.sample(3000, 1, lambda run: run.energies[1]) / KT
    assert abs(score(kinetic, 9 / 2)) < LIMIT
    assert abs(score((kinetic - 9 / 2) ** 2, 9 / 2)) < LIMIT
    assert abs(score(kinetic, 12 / 2)) > 2 * LIMIT
    assert plain(run.integrator.computeSystemTemperature()) == pytest.approx(kinetic[-1] / 4.5 * TEMPERATURE)


def test_velocities_from_outside_start_at_their_temperature(solver):
    model = chain(MASSES, (3000.0, 6.0, 0.5), copies=100)

    def first_temperature(**options):
        run = start(model, 1e-4, solver, friction=0.0, **options)
        run.integrator.step(1)
        return plain(run.integrator.computeSystemTemperature())

    assert first_temperature() == pytest.approx(TEMPERATURE, rel=4 * math.sqrt(2 / 1200))
    assert first_temperature(keepVelocities=True) > 20 * TEMPERATURE
