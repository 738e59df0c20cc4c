"""IMMP in openmmtools' samplers, and in OpenMM's own replica exchange.

Energies are compared with a closed form: n harmonic degrees of freedom have V/kT ~ Gamma(n/2).
"""

import copy
import json
import logging
import pickle
import random
import runpy
import shutil
import sys
from pathlib import Path
from types import SimpleNamespace

import numba
import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app, unit
from scipy import stats
from support import chains, liquids
from support.driving import blank_topology, plain
from support.molecules import dipeptide, dipeptide_system

import openmm_immp
from openmm_immp import IMMPIntegrator, Penalty
from openmm_immp.units import BOLTZMANN

logging.getLogger("pymbar").setLevel(logging.ERROR)
pytest.importorskip("openmmtools")
from openmmtools import alchemy, cache, mcmc, multistate, states, utils  # noqa: E402

from openmm_immp.mcmc import IMMPMove  # noqa: E402

REFERENCE = openmm.Platform.getPlatform("Reference")
TEMPERATURES = (300.0, 380.0, 480.0)
COPIES = 4
FREEDOM = 6 * COPIES


@numba.njit
def seed_swaps(seed):
    """openmmtools swaps replicas in compiled code, which has a generator of its own."""
    np.random.seed(seed)


@pytest.fixture(autouse=True)
def _seeded(monkeypatch):
    np.random.seed(1)
    seed_swaps(1)
    random.seed(1)
    monkeypatch.setattr(multistate.MultiStateSampler, "_global_citation_silence", True)


def contexts(**options):
    return cache.ContextCache(platform=REFERENCE, **options)


def oscillators():
    """Pairs of atoms on harmonic springs. The penalty is on their distance, so M_nu depends on q."""
    system, penalty = openmm.System(), Penalty()
    springs = openmm.CustomExternalForce("strength*2000*((x-x0)^2+y^2+z^2)")
    springs.addGlobalParameter("strength", 1.0)
    springs.addPerParticleParameter("x0")
    sites = [pair + 0.25 * end for pair in range(COPIES) for end in (0, 1)]
    for site in sites:
        springs.addParticle(system.addParticle(12), [site])
    for pair in range(COPIES):
        penalty.addBond(2 * pair, 2 * pair + 1, 60.0)
    system.addForce(springs)
    return system, penalty, np.array([[site, 0.02, 0] for site in sites]) * unit.nanometer


def miss(energies, temperature):
    """By how many standard errors the energies miss the mean and the quartiles of their law."""
    reduced, law = np.asarray(energies)[10:] / (BOLTZMANN * temperature), stats.gamma(FREEDOM / 2)
    quartiles = [(reduced < law.ppf(share)) * 1.0 - share for share in (0.25, 0.75)]
    errors = [law.std(), *[np.sqrt(3) / 4] * 2] / np.sqrt(len(reduced))
    series = [reduced - law.mean(), *quartiles]
    # The larger of the error of independent samples and that of batch means.
    return max(
        abs(s.mean()) / max(e, chains.mean_and_error(s, 16)[1]) for s, e in zip(series, errors, strict=True)
    )


class Strength(states.GlobalParameterState):
    strength = states.GlobalParameterState.GlobalParameter("strength", standard_value=1.0)


def tempering(move, path, iterations):
    system, _, positions = oscillators()
    sampler = multistate.ParallelTemperingSampler(
        mcmc_moves=move, number_of_iterations=iterations, online_analysis_interval=None
    )
    sampler.energy_context_cache = sampler.sampler_context_cache = contexts()
    sampler.create(
        states.ThermodynamicState(system, 300 * unit.kelvin),
        states.SamplerState(positions),
        multistate.MultiStateReporter(str(path), checkpoint_interval=1 if iterations < 10 else 1000),
        temperatures=[temperature * unit.kelvin for temperature in TEMPERATURES],
        n_temperatures=len(TEMPERATURES),
    )
    return sampler


def energies_by_state(sampler, iterations):
    """An array (states, iterations) of the energy of the replica in each state, and the swaps made."""
    energies, orders = [], []
    for _ in range(iterations):
        sampler.run(1)
        order = np.argsort(sampler._replica_thermodynamic_states)
        energies.append([plain(sampler._sampler_states[replica].potential_energy) for replica in order])
        orders.append(order)
    return np.transpose(energies), np.diff(orders, axis=0).any(axis=1).sum()


def short_and_long(short, long):
    return pytest.mark.parametrize("iterations", [short, pytest.param(long, marks=pytest.mark.slow)])


@short_and_long(60, 400)
def test_parallel_tempering_gives_each_state_its_law(tmp_path, iterations):
    sampler = tempering(IMMPMove(0.03, 5, 15, oscillators()[1]), tmp_path / "run.nc", iterations)
    energies, swaps = energies_by_state(sampler, iterations)
    assert swaps > iterations / 3
    assert len(sampler.sampler_context_cache) <= 2  # One was made for the first energies.
    for row, temperature in zip(energies, TEMPERATURES, strict=True):
        assert miss(row, temperature) < 3.5
    assert miss(energies[-1], TEMPERATURES[0]) > 6  # The control: a move that kept its first temperature.


@pytest.mark.slow
def test_hamiltonian_exchange_gives_each_state_its_law(tmp_path):
    iterations = 300
    system, penalty, positions = oscillators()
    base = states.ThermodynamicState(system, 300 * unit.kelvin)
    ladder = [states.CompoundThermodynamicState(base, [Strength(strength=s)]) for s in (1.0, 0.6)]
    move = IMMPMove(0.03, 5, 15, penalty)
    sampler = multistate.ReplicaExchangeSampler(
        mcmc_moves=move, number_of_iterations=iterations, online_analysis_interval=None
    )
    sampler.energy_context_cache = sampler.sampler_context_cache = contexts()
    reporter = multistate.MultiStateReporter(str(tmp_path / "run.nc"), checkpoint_interval=1000)
    sampler.create(ladder, states.SamplerState(positions), reporter)
    sampler.run()
    occupied = np.argsort(reporter.read_replica_thermodynamic_states(), axis=1)
    reduced = np.take_along_axis(reporter.read_energies()[0], occupied[:, :, None], axis=1)
    energies = np.array(reduced) * BOLTZMANN * 300  # [iteration, sampled in, evaluated in]
    assert np.diff(occupied, axis=0).any(axis=1).sum() > iterations / 10
    assert max(miss(energies[:, state, state], 300) for state in (0, 1)) < 3.5
    assert miss(energies[:, 0, 1], 300) > 6  # The control: a move that ignored the parameter.


@short_and_long(60, 1000)
def test_openmm_replica_exchange_gives_each_state_its_law(iterations):
    system, penalty, positions = oscillators()
    integrator = IMMPIntegrator(300, 5, 0.03, system, penalty)
    integrator.setRandomNumberSeed(1)
    simulation = app.Simulation(blank_topology(2 * COPIES), system, integrator, REFERENCE)
    simulation.context.setPositions(positions)
    sampler = app.ReplicaExchangeSampler(
        [{"temperature": t * unit.kelvin} for t in TEMPERATURES], simulation, 8
    )
    energies, orders = [], []

    def record(sampler):
        orders.append(np.argsort(sampler.replicaStateIndex))
        energies.append([plain(sampler.replicaStateEnergy[r][s]) for s, r in enumerate(orders[-1])])

    sampler.reporters.append(record)
    sampler.simulate(iterations)
    assert np.diff(orders, axis=0).any(axis=1).sum() > iterations / 3
    for row, temperature in zip(np.transpose(energies), TEMPERATURES, strict=True):
        assert miss(row, temperature) < 3.5
    assert miss(np.transpose(energies)[-1], TEMPERATURES[0]) > 6


@pytest.mark.parametrize("collision_rate", [0, 5])
def test_states_that_share_a_context_keep_their_temperatures_and_thermal_velocities(collision_rate):
    system, penalty, positions = oscillators()
    move, shared = IMMPMove(0.03, collision_rate, 4, penalty), contexts()
    samplers = [
        mcmc.MCMCSampler(
            states.ThermodynamicState(system, t * unit.kelvin), states.SamplerState(positions), move
        )
        for t in (300, 600)
    ]
    potential, kinetic = [], []
    for _ in range(100):
        for sampler in samplers:
            sampler.run(1, shared)
        potential.append([plain(sampler.sampler_state.potential_energy) for sampler in samplers])
        kinetic.append([6 * np.sum(plain(sampler.sampler_state.velocities) ** 2) for sampler in samplers])
    assert len(shared) == 1
    assert plain(samplers[1].sampler_state.kinetic_energy) == pytest.approx(kinetic[-1][1])
    for energies in (np.transpose(potential), np.transpose(kinetic)):
        assert max(miss(energies[0], 300), miss(energies[1], 600)) < 3.5
        assert miss(energies[1], 300) > 6


def test_a_run_is_stored_and_resumed(tmp_path):
    path = tmp_path / "run.nc"
    first = tempering(IMMPMove(0.03, 5, 6, oscillators()[1], fixman="energy"), path, 5)
    first.run(2)
    stored = [move.__getstate__() for move in first.mcmc_moves]
    positions = [plain(state.positions) for state in first.sampler_states]
    del first

    resumed = multistate.ParallelTemperingSampler.from_storage(str(path))
    resumed.energy_context_cache = resumed.sampler_context_cache = contexts()
    assert [move.__getstate__() for move in resumed.mcmc_moves] == stored
    assert np.allclose([plain(state.positions) for state in resumed.sampler_states], positions, atol=1e-6)
    resumed.run()
    assert [move.n_proposed for move in resumed.mcmc_moves] == [30] * 3
    assert min(move.fraction_accepted for move in resumed.mcmc_moves) > 0.5


def test_alchemical_states_set_the_energy_of_the_move():
    region = alchemy.AlchemicalRegion(alchemical_atoms=range(6), alchemical_torsions=True)
    system = alchemy.AbsoluteAlchemicalFactory().create_alchemical_system(
        dipeptide_system(("amber99sbildn.xml",)), region
    )
    state = states.CompoundThermodynamicState(
        states.ThermodynamicState(system, 300 * unit.kelvin), [alchemy.AlchemicalState.from_system(system)]
    )
    before = openmm.XmlSerializer.serialize(state.system)
    sample, move, shared = states.SamplerState(dipeptide().positions), IMMPMove(0.016, 5, 20), contexts()
    visited = []
    for value in (1.0, 0.5, 0.0):  # Atoms that appear at once can overlap, and then no step is accepted.
        state.lambda_sterics = state.lambda_electrostatics = state.lambda_torsions = value
        move.apply(state, sample, shared)
        visited.append(copy.deepcopy((state, sample)))
    # Only now, since the thermostat of a new Context would seed the platform's generator afresh.
    for alchemical, moved in visited:
        independent = alchemical.create_context(openmm.VerletIntegrator(0.001), REFERENCE)
        moved.apply_to_context(independent)
        assert alchemical.reduced_potential(moved) == pytest.approx(alchemical.reduced_potential(independent))
    assert (len(shared), move.n_proposed) == (1, 60)
    assert move.fraction_accepted > 0.7
    state.lambda_sterics = state.lambda_electrostatics = state.lambda_torsions = 1.0
    assert openmm.XmlSerializer.serialize(state.system) == before


def test_the_barostat_follows_the_state():
    """An ideal gas of N molecules has the mean volume (N + 1) kT / P."""
    system, penalty, positions = chains.chain([12.0, 12.0], (300.0, 0, 0), copies=30)
    system.getForce(0).setUsesPeriodicBoundaryConditions(True)
    system.setDefaultPeriodicBoxVectors(*np.eye(3) * 3)
    system.addForce(openmm.MonteCarloBarostat(1, 300, 1))
    move, shared = IMMPMove(0.02, 5, 10, penalty), contexts()
    for temperature, bars in ((300, 50), (500, 100)):
        state = states.ThermodynamicState(system, temperature * unit.kelvin, bars * unit.bar)
        sample = states.SamplerState(positions * unit.nanometer, box_vectors=np.eye(3) * 3 * unit.nanometer)
        volumes = []
        for _ in range(78):
            move.apply(state, sample, shared)
            volumes.append(plain(sample.volume))
        exact = 31 * BOLTZMANN * temperature / (bars * 0.0602214)
        assert abs(chains.score(volumes[14:], exact)) < 3.5 < abs(chains.score(volumes[14:], 1.2 * exact))
    assert len(shared) == 1


def test_groups_reach_the_integrator():
    system = dipeptide_system()
    for force in system.getForces():
        force.setForceGroup(int(isinstance(force, openmm.GBSAOBCForce)))
    state, shared = states.ThermodynamicState(system, 300 * unit.kelvin), contexts()
    move = IMMPMove(0.016, 5, 10, groups=[(1, 1), (0, 2)], stepsPerProposal=2)
    copy.deepcopy(move).apply(state, states.SamplerState(dipeptide().positions), shared)
    integrator = shared.get_context(state)[1]
    assert [integrator.getNumForceEvaluations(group) for group in (1, 0)] == [11, 21]


def test_a_stored_topology_gives_the_penalty_of_the_original():
    system, topology = openmm.System(), dipeptide().topology
    for atom in topology.atoms():
        system.addParticle(atom.element.mass)
    expected = Penalty.fromSystem(system, 0.016, topology=topology)
    state, shared = states.ThermodynamicState(system, 300 * unit.kelvin), contexts()
    move = pickle.loads(pickle.dumps(IMMPMove(0.016, 5, 1, topology)))
    move.apply(state, states.SamplerState(dipeptide().positions), shared)
    assert shared.get_context(state)[1].getPenalty() == expected != Penalty()


def test_the_cache_keeps_one_real_integrator_and_evicts_it():
    system, penalty, positions = oscillators()
    state, sample = states.ThermodynamicState(system, 300 * unit.kelvin), states.SamplerState(positions)
    move, shared = IMMPMove(0.03, 5, 3, penalty), contexts(capacity=1)
    assert np.isnan(move.fraction_accepted)
    move.apply(state, sample, shared)
    context, integrator = shared.get_context(state)
    assert (type(context), type(integrator)) == (openmm.Context, IMMPIntegrator)
    move.timestep, move.collision_rate = 20 * unit.femtosecond, 2 / unit.picosecond
    copy.deepcopy(move).apply(state, sample, shared)
    assert (integrator.getNumProposals(), move.n_proposed) == (6, 3)
    assert (plain(integrator.getStepSize()), plain(integrator.getFriction())) == pytest.approx((0.02, 2))

    other = IMMPMove(0.03, 5, 3, penalty.scaled(2))
    mcmc.SequenceMove([other, mcmc.LangevinDynamicsMove(n_steps=2), other]).apply(state, sample, shared)
    assert (len(shared), shared.get_context(state)[1].getPenalty()) == (1, penalty.scaled(2))
    assert system.getNumForces() == 1
    other.reset_statistics()
    assert other.statistics == {"n_accepted": 0, "n_proposed": 0}


def test_without_the_private_names_of_the_cache_a_move_is_the_same(monkeypatch):
    def positions_and_contexts():
        np.random.seed(1)
        system, penalty, positions = oscillators()
        heavier = copy.deepcopy(system)
        heavier.setParticleMass(0, 13)
        move, sample, shared = IMMPMove(0.03, 5, 3, penalty), states.SamplerState(positions), contexts()
        used = []
        for each, kelvin in [(system, 300), (heavier, 300), (system, 400)]:
            move.apply(state := states.ThermodynamicState(each, kelvin * unit.kelvin), sample, shared)
            used.append(move._context(state, shared))
        return plain(sample.positions).tolist(), [used.index(context) for context in used]

    expected = positions_and_contexts()
    monkeypatch.delattr(cache.ContextCache, "_generate_state_id")
    assert positions_and_contexts() == expected
    assert expected[1] == [0, 1, 0]


@pytest.mark.parametrize("told_by", ["launcher", "communicator"])
def test_mpi_ranks_get_different_noise_from_one_seed(monkeypatch, told_by):
    system, penalty, positions = oscillators()
    state = states.ThermodynamicState(system, 300 * unit.kelvin)

    def displacement(rank):
        if told_by == "launcher":
            monkeypatch.setenv("OMPI_COMM_WORLD_RANK", str(rank))
        else:
            monkeypatch.setattr("mpiplus.get_mpicomm", lambda: SimpleNamespace(rank=rank))
        np.random.seed(1)
        IMMPMove(0.03, 50, 5, penalty).apply(state, sample := states.SamplerState(positions), contexts())
        return np.ravel(plain(sample.positions) - plain(positions)), np.ravel(plain(sample.velocities))

    first, again, second, third = map(displacement, (0, 0, 1, 2))
    assert np.array_equal(first, again)
    for one, other in [(first, second), (first, third), (second, third)]:
        assert max(abs(np.corrcoef(a, b)[0, 1]) for a, b in zip(one, other, strict=True)) < 0.7


STORED = Path(__file__).parent / "data" / "release-0.2.0" / "move"


def test_a_move_pickled_by_the_second_release_goes_on_as_a_new_one_does():
    stored = pickle.loads((STORED / "move.pickle").read_bytes())
    state = states.ThermodynamicState(dipeptide_system(), 300 * unit.kelvin)
    ends = []
    for move in (stored, IMMPMove(0.016, 1, 10, dipeptide().topology, stepsPerProposal=2)):
        np.random.seed(1)
        move.apply(state, sample := states.SamplerState(dipeptide().positions), contexts())
        ends.append(plain(sample.positions))
    assert (stored.n_proposed, stored.n_accepted > 0) == (5, True)
    assert np.array_equal(*ends)


def test_a_sampler_stored_by_the_second_release_goes_on(tmp_path):
    shutil.copytree(STORED, tmp_path / "move")
    sampler = multistate.ParallelTemperingSampler.from_storage(str(tmp_path / "move" / "run.nc"))
    sampler.energy_context_cache = sampler.sampler_context_cache = contexts()
    before = [move.statistics for move in sampler.mcmc_moves]
    assert (sampler.iteration, [counts["n_proposed"] for counts in before]) == (2, [10, 10])
    sampler.extend(2)
    for move, counts in zip(sampler.mcmc_moves, before, strict=True):
        assert move.n_proposed == 20
        assert move.n_accepted > counts["n_accepted"]


def test_a_failed_move_names_the_cause_and_leaves_the_sample(tmp_path):
    system, penalty, _ = chains.butane()
    straight = np.outer(range(4), [0.15, 0, 0]) * unit.nanometer
    state, sample = states.ThermodynamicState(system, 300 * unit.kelvin), states.SamplerState(straight)
    with pytest.raises(mcmc.IntegratorMoveError, match="straight") as caught:
        IMMPMove(0.01, 1, 2, penalty).apply(state, sample, contexts())
    assert np.array_equal(plain(sample.positions), plain(straight))
    caught.value.serialize_error(str(tmp_path / "failure"))
    assert json.loads((tmp_path / "failure-move.json").read_text())["n_steps"] == 2


@given(
    st.floats(1e-4, 1),
    st.floats(0, 100),
    st.integers(1, 50),
    st.sampled_from([None, oscillators()[1], dipeptide().topology]),
    st.booleans(),
)
def test_every_way_of_copying_keeps_the_move(step, friction, steps, penalty, metropolis):
    move = IMMPMove(step, friction, steps, penalty, metropolis=np.bool_(metropolis))
    move.statistics = {"n_accepted": 3, "n_proposed": 4}
    text = json.dumps(utils.serialize(move))
    for copied in (
        copy.deepcopy(move),
        pickle.loads(pickle.dumps(move)),
        utils.deserialize(json.loads(text)),
    ):
        assert vars(copied) == vars(move)


VERSION_1 = {
    "_serialized__module_name": "openmm_immp.mcmc",
    "_serialized__class_name": "IMMPMove",
    "version": 1,
    "timestep_ps": 0.03,
    "collision_rate_per_ps": 5.0,
    "n_steps": 4,
    "penalty": "eJyVi80KgzAMx18l5JxJ3aaDvcrwkM0OiksjbRkM8d0XPXoQPP0/fxO+NQkXvAPq6KPIKYiMYJY/5YcE+PUpB432qC"
    "29VFMfIhefrXlMOITYL/RTTe3ARWWdHEHdWSGcl9y6ys0EO8CZ4HIIuBI0h4CW4LYFuvkP+CFLJw==",
    "keywords": {"fixman": "energy"},
    "n_accepted": 7,
    "n_proposed": 8,
}


def test_the_stored_form_has_a_version():
    system, penalty, positions = oscillators()
    state, shared = states.ThermodynamicState(system, 300 * unit.kelvin), contexts()
    move = utils.deserialize(dict(VERSION_1))
    move.apply(state, states.SamplerState(positions), shared)
    assert (move.n_proposed, shared.get_context(state)[1].getPenalty()) == (12, penalty)
    with pytest.raises(ValueError, match="format 3; this release reads up to 2"):
        utils.deserialize(VERSION_1 | {"version": 3})


@pytest.mark.parametrize(
    ("arguments", "keywords", "error", "message"),
    [
        ((0, 1, 1), {}, ValueError, "timestep must be finite and positive"),
        ((1 * unit.kelvin, 1, 1), {}, TypeError, "timestep has the unit"),
        ((0.01, -1, 1), {}, ValueError, "collision_rate"),
        ((0.01, 1, 0), {}, ValueError, "n_steps"),
        ((0.01, 1, 1, "all"), {}, TypeError, "a Penalty or a Topology"),
        ((0.01, 1, 1), {"metropolys": False}, TypeError, "no keyword 'metropolys'"),
        ((0.01, 1, 1), {"keepVelocities": True}, ValueError, "keepVelocities"),
        ((0.01, 1, 10), {"stepsPerProposal": 4}, ValueError, "multiple of stepsPerProposal"),
    ],
)
def test_bad_arguments_are_refused_at_once(arguments, keywords, error, message):
    with pytest.raises(error, match=message):
        IMMPMove(*arguments, **keywords)


def test_a_missing_openmmtools_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "openmmtools.cache", None)
    monkeypatch.delitem(sys.modules, "openmm_immp.mcmc")
    with pytest.raises(ModuleNotFoundError, match=r"needs openmmtools.*\[peers\]"):
        runpy.run_module(f"{openmm_immp.__name__}.mcmc")


def test_a_timestep_of_none_is_chosen_from_the_system_and_stored():
    state = states.ThermodynamicState(dipeptide_system(), 300 * unit.kelvin)
    move, store = pickle.loads(pickle.dumps(IMMPMove(None, 1, 20))), contexts()
    move.apply(state, states.SamplerState(dipeptide().positions), store)
    assert move.timestep is None
    assert move.n_proposed == 20
    assert move._context(state, store).getIntegrator().getStepSize() == 0.032 * unit.picosecond


def test_every_replica_of_a_minimized_liquid_warms_up_with_a_timestep_of_none():
    system = liquids.classical("water", 64)
    context = liquids.context_of(copy.deepcopy(system), openmm.VerletIntegrator(1), "CPU")
    context.setPositions(liquids.equilibrated("water", 64, steps=100))
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=200)
    state, move = states.ThermodynamicState(system, 300 * unit.kelvin), IMMPMove(None, 1, 130)
    store = cache.ContextCache(platform=context.getPlatform())
    for _ in range(2):
        replica = states.SamplerState.from_context(context)
        cold = replica.potential_energy
        for _ in range(3):
            move.apply(state, replica, store)
        assert plain(replica.potential_energy - cold) > 0.3 * 9 * 64 * BOLTZMANN * 300 / 2
    assert move.n_proposed == 6 * (26 + 4)


def test_a_move_can_refuse_only_outliers():
    system, penalty, positions = oscillators()
    move = pickle.loads(pickle.dumps(IMMPMove(0.03, 5, 50, penalty, metropolis="outliers")))
    exact = IMMPMove(0.03, 5, 50, penalty)
    for each in move, exact:
        each.apply(
            states.ThermodynamicState(system, 300 * unit.kelvin), states.SamplerState(positions), contexts()
        )
    assert move.fraction_accepted == 1 > exact.fraction_accepted
