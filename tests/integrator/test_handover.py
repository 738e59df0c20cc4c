"""States pass between any two integrators through `loadState`."""

import copy
import io
from pathlib import Path

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import app
from support import chains
from support.driving import KT, Run, bind, blank_topology, plain, start

from openmm_immp import ExtendedSystem, IMMPIntegrator, loadState

DATA = Path(__file__).parents[1] / "data"
PEERS = {
    "langevin": lambda: openmm.LangevinMiddleIntegrator(300, 1, 0.001),
    "verlet": lambda: openmm.VerletIntegrator(0.001),
    "nose-hoover": lambda: openmm.NoseHooverIntegrator(300, 10, 0.001),
    "custom": lambda: openmm.MTSLangevinIntegrator(300, 1, 0.001, [(0, 1)]),
}
SOLVERS = ("direct", "particles")
KINDS = (*PEERS, *SOLVERS)
BOX = np.diag([3.0, 4.0, 5.0])


def model(copies=1, parameters=("shared",)):
    system, penalty, positions = chains.chain([12.0, 4.0, 16.0, 7.0], (300.0, 0.6, 0.05), copies=copies)
    idle = openmm.CustomBondForce("0")
    for name in parameters:
        idle.addGlobalParameter(name, 1.0)
    system.addForce(idle)
    return system, penalty, positions


def running(kind, molecules=None, **options):
    system, penalty, positions = molecules or model()
    if kind in PEERS:
        context = openmm.Context(system, PEERS[kind](), openmm.Platform.getPlatform("Reference"))
        context.setPositions(positions)
        context.setVelocitiesToTemperature(300, 1)
        return Run(context.getIntegrator(), context, len(positions))
    return start((system, penalty, positions), 0.01, kind, **options)


def saved(run):
    return run.context.getState(positions=True, velocities=True, parameters=True, integratorParameters=True)


def temperature_ratio(run):
    """The mean of m v² over the atoms, in kT."""
    masses = np.array([plain(run.context.getSystem().getParticleMass(i)) for i in range(run.count)])
    return np.mean(masses[:, None] * run.velocities**2) / KT


@pytest.fixture(scope="module")
def sources():
    """A run of each kind, some steps on, in a System with a parameter that targets lack."""
    runs = {kind: running(kind, model(parameters=("shared", "private"))) for kind in KINDS}
    for run in runs.values():
        run.context.setParameter("shared", 0.25)
        run.context.setPeriodicBoxVectors(*BOX)
        run.step(7)
    return runs


@pytest.mark.parametrize("target_kind", KINDS)
def test_every_integrator_takes_up_the_state_of_every_other(sources, target_kind):
    target = running(target_kind)
    for source_kind, source in sources.items():
        loadState(target.context, saved(source))
        state = saved(target)
        assert np.array_equal(target.positions, source.positions)
        assert (state.getTime(), state.getStepCount()) == (saved(source).getTime(), 7)
        assert np.array_equal(plain(state.getPeriodicBoxVectors(asNumpy=True)), BOX)
        assert target.context.getParameter("shared") == 0.25
        kept = source_kind in PEERS or source_kind == target_kind
        assert np.array_equal(target.velocities, source.velocities) == kept
        target.step(3)
        assert 0 < np.abs(target.positions - source.positions).max() < 0.1


@pytest.mark.parametrize("kind", ["nose-hoover", "custom", *SOLVERS])
def test_like_integrators_get_the_variables_too(sources, kind):
    def variables(run):
        return openmm.XmlSerializer.serialize(run.context.getState(integratorParameters=True))

    target = running(kind)
    loadState(target.context, saved(sources[kind]))
    assert variables(target) == variables(sources[kind])


@pytest.mark.parametrize("target_kind", ["langevin", "verlet"])
def test_another_integrator_gets_thermal_velocities(target_kind):
    source = running("direct", model(copies=100))
    source.step(20)
    target = running(target_kind, model(copies=100))
    target.velocities = 0
    loadState(target.context, saved(source))
    error = np.sqrt(2 / 1200)
    assert abs(temperature_ratio(target) - 1) < 3 * error
    assert abs(temperature_ratio(source) - 1) > 6 * error


def test_velocities_of_langevin_on_a_system_with_the_helper_force_are_kept():
    system, penalty, positions = model()
    IMMPIntegrator(300, 1, 0.01, system, penalty)
    source, target = bind(PEERS["langevin"](), system, positions, seed=2), running("verlet")
    loadState(target.context, saved(source))
    assert np.array_equal(target.velocities, source.velocities)


def test_keep_velocities_carries_the_motion_to_the_other_solver(sources):
    target = running("direct", friction=0.0, metropolis=False, keepVelocities=True)
    loadState(target.context, saved(sources["particles"]))
    assert np.array_equal(target.velocities, sources["particles"].velocities)


@settings(max_examples=20)
@given(st.sampled_from(KINDS), st.booleans(), st.booleans(), st.booleans())
def test_a_partial_state_changes_only_what_it_holds(sources, kind, positions, velocities, variables):
    source, target = sources[kind], running("langevin")
    target.velocities = 1.0
    before = target.positions
    state = source.context.getState(
        positions=positions,
        velocities=velocities,
        forces=True,
        parameters=True,
        integratorParameters=variables,
    )
    loadState(target.context, state)
    assert np.array_equal(target.positions, source.positions if positions else before)
    assert (target.velocities == 1).all() != velocities
    assert np.array_equal(target.velocities, source.velocities) == (velocities and kind in PEERS)


def test_simulations_paths_and_files(tmp_path):
    system, penalty, positions = model()
    reference = openmm.Platform.getPlatform("Reference")
    extended = ExtendedSystem(system, blank_topology(4), positions, penalty)
    ours = extended.createSimulation(IMMPIntegrator(300, 1, 0.01, extended), reference)
    theirs = app.Simulation(blank_topology(4), system, PEERS["langevin"](), reference)
    path = tmp_path / "state.xml"
    for form in (Path, str, lambda path: io.StringIO(path.read_text()), lambda p: io.BytesIO(p.read_bytes())):
        for source, target in ((ours, theirs), (theirs, ours)):
            source.step(2)
            source.saveState(str(path))
            loadState(target, form(path))
            assert target.currentStep == source.currentStep
    ours.step(1)
    loadState(theirs, ours.context.getState(positions=True))
    assert np.array_equal(*(Run(None, each.context, 4).positions for each in (ours, theirs)))


@pytest.mark.parametrize("folder", ["direct", "particles"])
def test_states_of_the_first_release_are_handed_over(folder):
    path = DATA / "release-0.1.0" / folder / "state.xml"
    expected = plain(openmm.XmlSerializer.deserialize(path.read_text()).getPositions(asNumpy=True))
    count = openmm.XmlSerializer.deserialize((DATA / "release-0.1.0/direct/system.xml").read_text())
    target = running("langevin", chains.chain([12.0] * count.getNumParticles(), (0, 0, 0)))
    loadState(target.context, path)
    assert np.array_equal(target.positions, expected[: target.count])


def test_bad_input_is_refused_and_changes_nothing(sources, tmp_path):
    small, large = running("verlet"), running("verlet", model(copies=2))
    before = [openmm.XmlSerializer.serialize(saved(run)) for run in (small, large)]
    checkpoint = tmp_path / "run.chk"
    checkpoint.write_bytes(small.context.createCheckpoint())
    system = io.StringIO(openmm.XmlSerializer.serialize(copy.deepcopy(model()[0])))
    without_temperature = sources["direct"].context.getState(velocities=True, parameters=True)
    for target, state, error, message in [
        (small.context, saved(large), ValueError, "has 8 particles, and the Context 4"),
        (large.context, saved(sources["direct"]), ValueError, "has 4 particles, and the Context 8"),
        (large.context, saved(sources["particles"]), ValueError, "atoms"),
        (small.context, checkpoint, ValueError, "loadCheckpoint"),
        (small.context, system, ValueError, "'System', not a State"),
        (small.context, without_temperature, ValueError, "integratorParameters=True"),
        (small.context, tmp_path / "absent.xml", FileNotFoundError, "absent"),
        (small.context, 3, TypeError, "a path or an open file"),
        (small.integrator, saved(small), TypeError, "a Simulation or a Context"),
    ]:
        with pytest.raises(error, match=message):
            loadState(target, state)
    assert [openmm.XmlSerializer.serialize(saved(run)) for run in (small, large)] == before
