"""Checkpoints, saved states, copies, and a System that is used again."""

import copy
import io
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import openmm
import pytest
from openmm import app
from support.chains import butane, internal, score
from support.driving import bind, plain, start, temperatures, view
from support.molecules import dipeptide_system, simulation

from openmm_immp import IMMPIntegrator, IntegrationError

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("options", [{}, {"stepsPerProposal": 4}, {"metropolis": False}], ids=str)
def test_a_checkpoint_continues_bit_for_bit(options):
    def new(seed):
        system = dipeptide_system(constraints=app.HBonds)
        return simulation(system, IMMPIntegrator(300, 5, 0.012, system, **options), seed=seed)

    first = new(1)
    first.step(57)
    checkpoint = first.context.createCheckpoint()
    first.step(100)
    second = new(2)
    second.context.loadCheckpoint(checkpoint)
    second.step(100)
    np.testing.assert_array_equal(view(second).positions, view(first).positions)
    np.testing.assert_array_equal(view(second).velocities, view(first).velocities)
    assert second.integrator.getRejectionCounts() == first.integrator.getRejectionCounts()


def deterministic():
    system = dipeptide_system()
    return simulation(system, IMMPIntegrator(300, 0, 0.008, system, metropolis=False))


def by_state(sim):
    sim.saveState(saved := io.StringIO())
    restored = deterministic()
    restored.loadState(io.StringIO(saved.getvalue()))
    return view(restored)


def by_reinitializing(sim):
    sim.context.reinitialize(preserveState=True)
    return view(sim)


def by_copy(duplicate):
    def restore(sim):
        system, integrator = duplicate(sim.system), duplicate(sim.integrator)
        run = bind(integrator, system, view(sim).positions)
        run.velocities = view(sim).velocities
        return run

    return restore


COPIES = {
    "deepcopy": copy.deepcopy,
    "pickle": lambda item: pickle.loads(pickle.dumps(item)),
    "xml": lambda item: openmm.XmlSerializer.deserialize(openmm.XmlSerializer.serialize(item)),
}


@pytest.mark.parametrize(
    "restore",
    [by_state, by_reinitializing, *map(by_copy, COPIES.values())],
    ids=["state", "reinitialize", *COPIES],
)
def test_a_restored_run_goes_the_same_way(restore):
    original = deterministic()
    original.step(40)
    interrupted = deterministic()
    interrupted.step(20)
    restored = restore(interrupted)
    restored.integrator.step(20)
    np.testing.assert_allclose(restored.positions, view(original).positions, rtol=0, atol=1e-8)


@pytest.mark.parametrize("how", ["deepcopy", "pickle"])
def test_a_copy_has_settings_of_its_own(how):
    original = IMMPIntegrator(300, 2, 0.016, dipeptide_system())
    duplicate = COPIES[how](original)
    duplicate.setTemperature(350)
    assert duplicate.getPenalty() == original.getPenalty()
    assert (plain(duplicate.getFriction()), plain(duplicate.getStepSize())) == (2, 0.016)
    assert plain(original.getTemperature()) == pytest.approx(300)


def test_a_loaded_state_does_not_bring_its_temperature_or_its_seed():
    def continued(seed, temperature):
        run = start(butane(), 0.02, friction=20.0, seed=seed)
        run.integrator.setTemperature(temperature)
        run.context.setState(state)
        return temperatures(run)

    source = start(butane(), 0.02)
    source.integrator.step(50)
    state = source.context.getState(
        positions=True, velocities=True, parameters=True, integratorParameters=True
    )
    assert abs(score(continued(2, 450), 450)) < 4
    assert abs(np.corrcoef(continued(2, 300), continued(3, 300))[0, 1]) < 0.3


def stored(name):
    return openmm.XmlSerializer.deserialize((DATA / f"direct-v1-{name}.xml").read_text())


def test_files_of_version_1_still_run():
    """They hold `start(butane(), 0.005, friction=0, metropolis=False)` after ten steps."""
    ends = []
    for run in (
        start(butane(), 0.005, friction=0.0, metropolis=False),
        bind(stored("integrator"), stored("system"), butane()[2]),
    ):
        run.context.setState(stored("state"))
        assert run.energies[1] == pytest.approx(plain(stored("state").getKineticEnergy()))
        run.integrator.step(20)
        ends.append(run.positions)
    np.testing.assert_allclose(*ends, rtol=0, atol=1e-8)


def test_the_layout_of_checkpoints_begins_as_that_of_version_1(solver):
    def layout(integrator):
        scalars = map(integrator.getGlobalVariableName, range(integrator.getNumGlobalVariables()))
        vectors = map(integrator.getPerDofVariableName, range(integrator.getNumPerDofVariables()))
        return list(scalars), list(vectors)

    old = openmm.XmlSerializer.deserialize((DATA / "release-0.1.0" / solver / "integrator.xml").read_text())
    (scalars, vectors), (old_scalars, old_vectors) = (
        layout(start(butane(), 0.01, solver).integrator),
        layout(old),
    )
    assert (scalars[:29], vectors[:2], scalars[-1]) == (old_scalars[:29], old_vectors[:2], "immp_layout")
    assert set(scalars) > set(old_scalars)
    assert set(vectors) > set(old_vectors)


def test_a_state_from_a_later_release_is_refused():
    run = start(butane(), 0.01)
    run.integrator.setGlobalVariableByName("immp_version", 3)
    with pytest.raises(IntegrationError, match="format 3"):
        run.integrator.step(1)


def test_a_system_serves_several_integrators():
    system, penalty, positions = model = butane()

    def nve(system, scale):
        integrator = IMMPIntegrator(
            300, 0, 0.005, system, penalty.scaled(scale), metropolis=False, keepVelocities=True
        )
        run = bind(integrator, system, positions)
        run.velocities = run.velocities / 10
        return run

    scales = (1, 1, 2)
    alone = [nve(copy.deepcopy(model[0]), scale).sample(20, 5) for scale in scales]
    in_turn, in_threads = ([nve(system, scale) for scale in scales] for _ in range(2))
    assert system.getNumForces() == 3 + 1
    frames = [[run.sample(1, 5)[0] for run in in_turn] for _ in range(20)]
    np.testing.assert_array_equal(np.swapaxes(frames, 0, 1), alone)
    with ThreadPoolExecutor(3) as pool:
        np.testing.assert_array_equal(list(pool.map(lambda run: run.sample(20, 5), in_threads)), alone)

    used, new = (
        bind(openmm.LangevinMiddleIntegrator(300, 1, 0.001), s, positions).sample(5, 20)
        for s in (system, butane()[0])
    )
    np.testing.assert_array_equal(used, new)


def test_a_used_system_serves_the_other_solver():
    used, new = butane(), butane()
    IMMPIntegrator(300, 1, 0.01, used[0])
    np.testing.assert_array_equal(*(start(model, 0.01, "particles").sample(2, 2) for model in (used, new)))


def test_a_system_outlasts_its_force_groups():
    system, penalty, positions = butane()
    integrators = [IMMPIntegrator(300, 5, 0.01, system, penalty.scaled(1 + k / 100)) for k in range(40)]
    for integrator in (integrators[0], integrators[-1]):
        frames = bind(integrator, system, positions).sample(20, 5)
        assert integrator.getAcceptanceRate() > 0.8
        assert internal((0, 1), frames).std() > 1e-3
