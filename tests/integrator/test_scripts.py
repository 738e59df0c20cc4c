"""What ordinary scripts do between steps: changes in mid-run, and reporters."""

import csv
import io
import random

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit
from support.chains import LENGTH, SOFT, STIFF, butane, chain, score
from support.driving import KT, bind, blank_topology, plain, start, temperatures, view
from support.molecules import dipeptide, dipeptide_system, simulation

from openmm_immp import IMMPIntegrator, IMMPReporter


class Counter:
    calls = 0

    def __call__(self, state):
        self.calls += 1
        return 0.0, np.zeros((4, 3))


@pytest.mark.parametrize("options", [{}, {"stepsPerProposal": 5}, {"metropolis": False}], ids=str)
@pytest.mark.parametrize("chunk", [1, 10, 100])
def test_one_force_evaluation_a_step(options, chunk):
    system, penalty, positions = butane()
    system.addForce(openmm.PythonForce(counter := Counter()))
    run = bind(IMMPIntegrator(300, 1, 0.005, system, penalty, **options), system, positions)
    for _ in range(100 // chunk):
        run.integrator.step(chunk)
    # Each call evaluates its start, since a user's PythonForce may have changed.
    assert counter.calls == 100 + 100 // chunk
    assert plain(run.context.getTime()) == pytest.approx(0.5)
    assert run.integrator.getNumProposals() == 100 // options.get("stepsPerProposal", 1)


def test_the_helper_force_is_zero_between_steps():
    model = butane()
    run = start(model, 0.01)
    run.integrator.step(7)
    peer = bind(openmm.CustomIntegrator(0.001), model[0], run.positions)
    ours, theirs = (r.context.getState(getEnergy=True, getForces=True) for r in (run, peer))
    assert ours.getPotentialEnergy() == theirs.getPotentialEnergy()
    np.testing.assert_array_equal(plain(ours.getForces(asNumpy=True)), plain(theirs.getForces(asNumpy=True)))


def move_atoms(run):
    run.context.setPositions(run.context.getState(getPositions=True).getPositions(asNumpy=True) * 1.01)


def set_parameter(run):
    run.context.setParameter("pull", 300.0)


def update_parameters(run):
    bonds = run.context.getSystem().getForce(0)
    bonds.setBondParameters(0, 0, 1, LENGTH * 1.1, STIFF["bond"])
    bonds.updateParametersInContext(run.context)


def set_step(run):
    run.integrator.setStepSize(2 * unit.femtosecond)


def set_scale(run):
    run.integrator.setPenaltyScale(3.0)


def pulled(model):
    pull = openmm.CustomBondForce("pull*r")
    pull.addGlobalParameter("pull", 0.0)
    pull.addBond(0, 3)
    model[0].addForce(pull)
    return model


@pytest.mark.parametrize("change", [move_atoms, set_parameter, update_parameters, set_step, set_scale])
def test_the_step_after_a_change_is_that_of_a_new_context(change, solver):
    run, fresh = (
        start(
            pulled(butane()),
            0.005,
            solver,
            friction=0.0,
            keepVelocities=True,
            fixman="none",
            metropolis=False,
        )
        for _ in range(2)
    )
    run.velocities = run.velocities / 10
    run.integrator.step(5)
    fresh.context.setPositions(run.context.getState(getPositions=True).getPositions())
    fresh.velocities = run.velocities
    for each in (run, fresh):
        change(each)
        each.integrator.step(1)
    assert plain(run.integrator.getEnergyError()) == pytest.approx(
        plain(fresh.integrator.getEnergyError()), abs=1e-6
    )
    np.testing.assert_allclose(run.velocities, fresh.velocities, rtol=0, atol=1e-6)


def test_a_new_box_is_noticed():
    model = system, _, _ = butane()
    system.addForce(openmm.CustomVolumeForce("100*v"))
    run = start(model, 0.005)
    run.integrator.step(3)
    run.context.setPeriodicBoxVectors(*(3 * np.eye(3)))
    run.integrator.step(1)
    assert abs(plain(run.integrator.getEnergyError())) < KT


def test_new_positions_do_not_heat_the_run():
    sim = simulation(dipeptide_system())
    sim.step(500)
    sim.context.setPositions(np.roll(plain(dipeptide().getPositions(asNumpy=True)), 1, axis=1))
    sim.step(1)
    assert 120 < plain(sim.integrator.computeSystemTemperature()) < 500


def test_shifted_molecules_keep_their_velocities():
    run = start(butane(), 1e-6, friction=0.0)
    run.integrator.step(1)
    velocities = run.velocities
    run.context.setPositions(run.positions + 3.0)
    run.integrator.step(1)
    np.testing.assert_allclose(run.velocities, velocities, rtol=0, atol=1e-4)


def test_rescaled_velocities_stay_the_chain_s_own(solver):
    run = start(butane(), 1e-6, solver, friction=0.0)
    run.step(1)
    velocities, kinetic = run.velocities, run.energies[1]
    run.velocities = 1.1 * velocities
    run.step(1)
    np.testing.assert_allclose(run.velocities, 1.1 * velocities, rtol=0, atol=1e-4)
    assert run.energies[1] == pytest.approx(1.21 * kinetic, rel=1e-4)


def test_simulated_tempering_does_not_cool_the_run():
    """It rescales the velocities at every change of temperature."""
    system, penalty, positions = chain([12.0, 12.0], (6.0, 0, 0), SOFT, copies=50)
    source = app.Modeller(blank_topology(100), positions * unit.nanometer)
    sim = simulation(system, IMMPIntegrator(300, 1, 0.016, system, penalty), source, minimize=False)
    random.seed(1)
    ladder = [300, 300.01] * unit.kelvin
    tempering = app.SimulatedTempering(
        sim, list(ladder), weights=[0, 0], tempChangeInterval=10, reportFile=io.StringIO()
    )
    tempering.step(500)
    kelvin = []
    for _ in range(600):
        tempering.step(10)
        kelvin.append(plain(sim.integrator.computeSystemTemperature()))
    assert abs(score(kelvin, 300)) < 4 < abs(score(kelvin, 270))


def test_set_temperature_and_friction():
    run = start(butane(), 0.02, friction=20.0)
    run.integrator.step(100)
    run.integrator.setTemperature(450 * unit.kelvin)
    run.integrator.setFriction(30 / unit.picosecond)
    run.integrator.step(100)
    series = temperatures(run)
    assert abs(score(series, 450)) < 4 < abs(score(series, 300))
    assert plain(run.integrator.getTemperature()) == pytest.approx(450)
    assert plain(run.integrator.getFriction()) == plain(run.integrator.getZFriction()) == 30


def test_friction_is_the_rate_at_which_momentum_is_lost():
    run = start(butane(), 0.005, friction=3.0, keepVelocities=True)
    run.integrator.setTemperature(1e-9)
    run.context.setPositions(chain([1] * 4, (0, 0, 0), torsions=[np.pi])[2])
    run.velocities = np.tile([1.0, 0, 0], (4, 1))
    run.integrator.step(100)
    np.testing.assert_allclose(run.velocities[:, 0], np.exp(-1.5), rtol=1e-4)


def test_the_default_penalty_follows_the_step():
    system = dipeptide_system()
    sim = simulation(system, IMMPIntegrator(300, 5, 0.002, system))
    before = sim.integrator.getPenalty()
    sim.step(300)
    sim.integrator.setStepSize(0.016)
    sim.integrator.resetStatistics()
    sim.step(500)
    assert [c.mass for c in sim.integrator.getPenalty()] == pytest.approx([64 * c.mass for c in before])
    assert sim.integrator.getAcceptanceRate() > 0.85


def test_minimizing_finds_the_same_minimum_as_with_any_integrator():
    sim = simulation(dipeptide_system(), minimize=False)
    sim.step(100)
    peer = simulation(dipeptide_system(), openmm.LangevinMiddleIntegrator(300, 1, 0.001), minimize=False)
    peer.context.setPositions(view(sim).positions)
    for each in (sim, peer):
        each.minimizeEnergy()
    np.testing.assert_allclose(view(sim).positions, view(peer).positions, rtol=0, atol=1e-9)
    sim.integrator.resetStatistics()
    sim.step(200)
    assert sim.integrator.getAcceptanceRate() > 0.8


def test_standard_reporters(tmp_path):
    sim = simulation(dipeptide_system(constraints=app.HBonds))
    sim.integrator.setFriction(20)
    sim.step(200)
    table = io.StringIO()
    columns = dict.fromkeys(["step", "time", "potentialEnergy", "kineticEnergy", "temperature"], True)
    writers = {
        "dcd": app.DCDReporter,
        "xtc": app.XTCReporter,
        "pdb": app.PDBReporter,
        "cif": app.PDBxReporter,
    }
    sim.reporters = [writer(str(tmp_path / f"run.{ending}"), 1000) for ending, writer in writers.items()]
    sim.reporters += [
        app.StateDataReporter(table, 5, **columns),
        app.CheckpointReporter(str(tmp_path / "chk"), 1000),
    ]
    sim.step(2800)
    sim.reporters.clear()

    step, time, potential, kinetic, temperature = np.loadtxt(io.StringIO(table.getvalue()), delimiter=",").T
    np.testing.assert_allclose(time, step * 0.016)
    assert potential[-1] == pytest.approx(view(sim).energies[0])
    freedom = 3 * 22 - 12 - 3
    np.testing.assert_allclose(kinetic, temperature / 300 * KT * freedom / 2)
    assert abs(score(temperature, 300)) < 4 < abs(score(temperature, 300 * (freedom + 3) / freedom))
    final, topology = view(sim).positions, mdtraj.Topology.from_openmm(sim.topology)
    for ending in ("dcd", "xtc"):
        np.testing.assert_allclose(
            mdtraj.load(tmp_path / f"run.{ending}", top=topology).xyz[-1], final, atol=1e-3
        )
    for reader, ending in ((app.PDBFile, "pdb"), (app.PDBxFile, "cif")):
        last = reader(str(tmp_path / f"run.{ending}")).getPositions(asNumpy=True, frame=2)
        np.testing.assert_allclose(plain(last), final, atol=1e-3)
    sim.step(10)
    sim.loadCheckpoint(str(tmp_path / "chk"))
    np.testing.assert_array_equal(view(sim).positions, final)


def test_the_immp_reporter(tmp_path):
    sim = simulation(dipeptide_system())
    sim.step(100)
    sim.integrator.resetStatistics()
    for append in (False, True):
        sim.reporters = [IMMPReporter(tmp_path / "immp.csv", 100, append)]
        sim.step(200)
    rows = list(csv.DictReader((tmp_path / "immp.csv").read_text().splitlines()))

    def column(name):
        return np.array([float(row[name]) for row in rows])

    assert column("step").tolist() == [200, 300, 400, 500]
    assert column("acceptance").mean() == pytest.approx(sim.integrator.getAcceptanceRate())
    assert column("iterations").mean() == pytest.approx(sim.integrator.getMeanIterations(), rel=1e-3)
    assert {
        c: column(f"rejected_{c}").sum() for c in sim.integrator.getRejectionCounts()
    } == sim.integrator.getRejectionCounts()
    assert column("fixman_energy_kj_per_mol")[-1] == plain(sim.integrator.getFixmanEnergy())
