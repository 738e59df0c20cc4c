"""Bad input, absurd steps and failures in mid-run."""

import copy
import functools
import math
import os
import pickle
import signal
import warnings

import numpy as np
import openmm
import pytest
from openmm import unit
from support.chains import LENGTH, SOFT, butane, chain, internal
from support.driving import bind, plain, start

from openmm_immp import IMMPIntegrator, IntegrationError, Penalty

MASSES = [12.0, 4.0, 16.0, 7.0]
WEIGHTS = (300.0, 0.6, 0.05)
PLATFORMS = ["Reference", "CPU", pytest.param("OpenCL", marks=pytest.mark.opencl)]


def with_python_force(model, function):
    model[0].addForce(openmm.PythonForce(function))
    return model


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"temperature": -1}, ValueError, "temperature"),
        ({"temperature": 300 * unit.nanometer}, TypeError, "temperature has the unit nanometer"),
        ({"frictionCoeff": 1 * unit.picosecond}, TypeError, "friction has the unit picosecond"),
        ({"stepSize": 0}, ValueError, "step size"),
        ({"stepSize": math.nan}, ValueError, "step size"),
        ({"system": "system.xml"}, TypeError, "System or an ExtendedSystem"),
        ({"penalty": 3.0}, TypeError, "must be a Penalty"),
        ({"fixman": "yes"}, ValueError, "fixman must be"),
        ({"fixman": "energy", "metropolis": False}, ValueError, "only in the Metropolis test"),
        ({"stepsPerProposal": 0}, ValueError, "stepsPerProposal"),
        ({"zFrictionCoeff": -1}, ValueError, "friction on z"),
    ],
)
def test_bad_arguments_leave_the_system_alone(change, error, message):
    system = butane()[0]
    with pytest.raises(error, match=message):
        IMMPIntegrator(
            **{"temperature": 300, "frictionCoeff": 1, "stepSize": 0.01, "system": system} | change
        )
    assert system.getNumForces() == 3


def test_an_index_beyond_the_system(solver):
    model = butane()
    model[1].addAngle(1, 2, 4, 1.0)
    with pytest.raises(ValueError, match=r"angle \(1, 2, 4\): atom index 4 is out of range"):
        start(model, 0.01, solver)


def test_a_repeated_rigid_coordinate(solver):
    model = butane((math.inf, 0, 0))
    model[1].addBond(2, 1, math.inf)
    with pytest.raises(ValueError, match=r"bond \(2, 1\) is rigid and dependent"):
        start(model, 0.01, solver)


def test_rigid_coordinates_that_depend_through_geometry(solver):
    model = butane((math.inf, math.inf, 0))
    model[1].addBond(0, 2, math.inf)
    with pytest.raises(
        (ValueError, IntegrationError), match=r"(bond|angle) \([012, ]+\) is rigid and dependent"
    ):
        start(model, 0.01, solver).step(1)


@pytest.mark.parametrize(
    ("weights", "name"), [((0, 1, 0), r"angle \(1, 2, 3\)"), ((0, 0, 1), r"torsion \(0, 1, 2, 3\)")]
)
def test_a_straight_angle(weights, name, solver):
    model = _, _, positions = butane(weights)
    model[0].removeForce(2)
    positions[3] = 2 * positions[2] - positions[1]
    with pytest.raises((ValueError, IntegrationError), match=f"{name}.*straight"):
        start(model, 0.01, solver).step(1)


def test_a_run_goes_on_once_bad_positions_are_mended():
    model = butane()
    run = start(model, 0.01)
    velocities, straight = run.velocities, np.outer(range(4), [LENGTH, 0, 0])
    run.context.setPositions(straight)
    with pytest.raises(IntegrationError):
        run.integrator.step(5)
    np.testing.assert_array_equal(run.positions, straight)
    np.testing.assert_array_equal(run.velocities, velocities)
    run.context.setPositions(model[2])
    run.integrator.step(50)
    assert run.integrator.getNumProposals() == 50
    assert run.integrator.getAcceptanceRate() > 0.8


def test_rigid_values_that_no_positions_have():
    system, _, positions = butane()
    penalty = Penalty()
    for i, j, length in [(0, 1, 0.1), (1, 2, 0.1), (0, 2, 0.5)]:
        penalty.addBond(i, j, math.inf, length)
    with pytest.raises(IntegrationError, match=r"bond \(\d, \d\)"):
        start((system, penalty, positions), 0.01).step(1)


def test_the_direct_solver_refuses_expressions():
    model = butane()
    model[1].addCustom("distance(p1,p2)^2", [0, 3], 1.0)
    with pytest.raises(ValueError, match=r"custom coordinate \(0, 3\).*ExtendedSystem"):
        start(model, 0.01)


@pytest.mark.parametrize("platform", PLATFORMS)
def test_an_absurd_step_is_rejected_and_no_nan_escapes(platform):
    model = butane((math.inf, 0.6, 0.05))
    run = start(model, 0.01, platform=platform)
    run.integrator.step(20)
    before = run.positions
    run.integrator.resetStatistics()
    for dt in (3.0, 1e6, 1e30):
        run.integrator.setStepSize(dt)
        run.integrator.step(10)
    assert sum(run.integrator.getRejectionCounts().values()) == 30
    assert plain(run.integrator.getEnergyError()) == math.inf
    np.testing.assert_allclose(run.positions, before, rtol=0, atol=1e-6)
    assert np.isfinite([*run.velocities.ravel(), *run.energies]).all()
    run.integrator.setStepSize(0.01)
    run.integrator.resetStatistics()
    run.integrator.step(100)
    assert run.integrator.getAcceptanceRate() > 0.8


def _wall(energy, force, state):
    beyond = internal((0, 1), plain(state.getPositions(asNumpy=True))) > LENGTH + 1e-5
    return (energy if beyond else 0.0), np.full((4, 3), force if beyond else 0.0)


def wall(energy, force):
    """Gives these values whenever the first bond is longer than at rest."""
    return functools.partial(_wall, energy, force)


@pytest.mark.parametrize("platform", ["Reference", "CPU"])
@pytest.mark.parametrize(("energy", "force"), [(math.nan, 0), (-math.inf, 0), (0, math.nan), (0, math.inf)])
def test_values_that_are_not_finite_are_rejections(energy, force, platform):
    run = start(with_python_force(butane(), wall(energy, force)), 0.01, platform=platform)
    frames = run.sample(100, 2)
    assert run.integrator.getRejectionCounts()["nonfinite"] > 5
    assert run.integrator.getAcceptanceRate() > 0.5
    assert internal((0, 1), frames).max() <= LENGTH + 1e-5


@pytest.mark.parametrize("check", [True, False])
def test_proposals_that_do_not_come_back_are_counted(check, solver):
    run = start(chain(MASSES, (40.0, 0.2, 0.03), SOFT), 0.09, solver, checkReversibility=check)
    run.integrator.step(1000)
    counts = run.integrator.getRejectionCounts()
    assert counts["solver"] > 0
    assert (counts["reversibility"] > 0) == check
    assert sum(counts.values()) == round(1000 * (1 - run.integrator.getAcceptanceRate()))


def test_without_metropolis_a_failed_solve_is_an_error(solver):
    run = start(butane(), 0.01, solver, friction=0.0, metropolis=False, fixman="none")
    run.integrator.step(10)
    positions, velocities = run.positions, run.velocities
    run.integrator.setStepSize(5.0)
    with pytest.raises(IntegrationError, match="did not converge"):
        run.integrator.step(10)
    np.testing.assert_array_equal(run.positions, positions)
    np.testing.assert_allclose(run.velocities, velocities, rtol=0, atol=1e-7)


def test_a_random_fixman_force_needs_friction_or_metropolis():
    with pytest.raises(ValueError, match="would heat"):
        start(butane(), 0.01, "particles", friction=0.0, metropolis=False).step(1)


def test_without_metropolis_a_nan_is_an_error():
    run = start(with_python_force(butane(), wall(math.nan, 0)), 0.01, metropolis=False)
    with pytest.raises(IntegrationError, match="not finite after a step"):
        run.integrator.step(1000)
    assert internal((0, 1), run.positions) <= LENGTH + 1e-5
    assert np.isfinite(run.energies).all()


def test_a_start_that_is_not_finite_is_an_error():
    model = with_python_force(butane(), lambda state: (math.nan, np.zeros((4, 3))))
    run = bind(IMMPIntegrator(300, 1, 0.01, model[0]), model[0], model[2])
    with pytest.raises(IntegrationError, match="starts from"):
        run.integrator.step(1)


class Saboteur:
    """A force of zero that calls `action` at its tenth evaluation."""

    def __init__(self, action):
        self.action, self.calls = action, 0

    def __call__(self, state):
        self.calls += 1
        if self.calls == 10:
            self.action()
        return 0.0, np.zeros((4, 3))


def sabotaged(action):
    system, penalty, positions = with_python_force(butane(), Saboteur(action))
    return bind(IMMPIntegrator(300, 0, 0.005, system, penalty, metropolis=False), system, positions)


def test_an_exception_in_a_force_keeps_the_last_state():
    peer = sabotaged(lambda: None)
    peer.integrator.step(8)
    run = sabotaged(lambda: 1 / 0)
    with pytest.raises(openmm.OpenMMException, match="division by zero"):
        run.integrator.step(20)
    np.testing.assert_allclose(run.positions, peer.positions, rtol=0, atol=1e-12)
    np.testing.assert_allclose(run.velocities, peer.velocities, rtol=0, atol=1e-12)
    assert run.energies == pytest.approx(peer.energies)


def test_ctrl_c_is_a_keyboard_interrupt():
    run = sabotaged(lambda: os.kill(os.getpid(), signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            run.integrator.step(20)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert run.integrator.getNumProposals() == 20


@pytest.mark.parametrize(
    ("weights", "dt", "advice"),
    [(WEIGHTS, 5.0, "solver.*smaller step"), (None, 0.05, "Nothing is penalized")],
)
def test_one_warning_when_acceptance_collapses(weights, dt, advice):
    run = start(butane(weights or (0, 0, 0)), dt)
    with pytest.warns(RuntimeWarning, match=advice) as caught:
        run.sample(100, 10)
    assert len(caught) == 1


def test_no_warning_in_a_healthy_run():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        start(butane(), 0.01).sample(100, 10)
    assert not [w for w in caught if "accepted only" in str(w.message)]


def spoil_masses(system):
    system.setParticleMass(0, 0.0)


def spoil_groups(system):
    for group, force in enumerate(system.getForces()):
        force.setForceGroup(group)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (spoil_masses, "masses"),
        (spoil_groups, "force group"),
        (lambda system: system.getForce(0).setForceGroup(31), "force group"),
        (lambda system: system.addConstraint(0, 1, LENGTH), "constraints have changed"),
        (lambda system: system.addForce(openmm.AndersenThermostat(300, 1)), "AndersenThermostat"),
    ],
)
def test_changes_that_the_integrator_cannot_follow(spoil, message):
    system, penalty, positions = butane()
    integrator = IMMPIntegrator(300, 1, 0.01, system, penalty)
    spoil(system)
    run = bind(integrator, system, positions)
    with pytest.raises((ValueError, IntegrationError), match=message):
        integrator.step(3)
    np.testing.assert_array_equal(run.positions, positions)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda pair: pickle.loads(pickle.dumps(pair))])
def test_an_integrator_copied_with_its_system_watches_the_copy(duplicate):
    system, penalty, positions = butane()
    system, integrator = duplicate((system, IMMPIntegrator(300, 1, 0.01, system, penalty)))
    system.addForce(openmm.AndersenThermostat(300, 1))
    with pytest.raises(ValueError, match="AndersenThermostat"):
        bind(integrator, system, positions).step(1)


def test_a_constraint_changed_in_mid_run_is_refused():
    model = butane()
    model[0].addConstraint(0, 1, LENGTH)
    run = start(model, 0.01)
    run.step(5)
    run.context.getSystem().setConstraintParameters(0, 0, 1, 0.16)
    run.context.reinitialize(preserveState=True)
    with pytest.raises(ValueError, match="constraints have changed"):
        run.step(1)


def test_a_context_on_another_system_is_refused():
    system, penalty, positions = butane()
    earlier = copy.deepcopy(system)
    with pytest.raises(openmm.OpenMMException, match="immp_"):
        bind(IMMPIntegrator(300, 1, 0.01, system, penalty), earlier, positions)


def test_a_warning_when_acceptance_stays_poor():
    run = start(chain(MASSES, (0, 0, 0), copies=8), 0.0045, friction=50.0)
    with pytest.warns(RuntimeWarning, match="diagnose") as caught:
        run.sample(80, 10)
    assert len(caught) == 1
    assert 0.1 < run.integrator.getAcceptanceRate() < 0.5


def test_atoms_without_bonded_terms_get_the_cure_at_construction():
    system = openmm.System()
    for mass in MASSES:
        system.addParticle(mass)
    system.addForce(openmm.PythonForce(wall(0, 0)))
    with pytest.warns(RuntimeWarning, match="4 atoms.*Pass the Topology"):
        IMMPIntegrator(300, 1, 0.016, system)
