"""`diagnose` names planted faults, finds none in healthy runs, and leaves the run alone."""

import math

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import app, unit
from support import liquids
from support.chains import chain
from support.driving import bind, blank_topology, plain, start
from support.molecules import dipeptide, dipeptide_system, simulation

import openmm_immp
from openmm_immp import ExtendedSystem, IMMPIntegrator, Penalty, diagnose

pytestmark = pytest.mark.filterwarnings("ignore:IMMPIntegrator accepted", "ignore:.*jumps at its cutoff")


def kinds(report):
    return [cause.kind for cause in report.causes]


def pentane(*forces, dt=0.016, **options):
    system, _, positions = chain([14.0] * 5, (0, 0, 0))
    for force in forces:
        system.addForce(force)
    return bind(IMMPIntegrator(300, 1, dt, system, **options), system, positions)


def python_spring(energy=lambda value: value, factor=1.0, calls=None):
    """Between the ends of the chain, as a closure, so that the System cannot be copied."""

    def compute(state):
        if calls is not None:
            calls.append(None)
        q = plain(state.getPositions(asNumpy=True))
        r = np.linalg.norm(q[4] - q[0])
        forces = np.zeros_like(q)
        forces[0] = factor * 400 * (r - 0.4) * (q[4] - q[0]) / r
        forces[4] = -forces[0]
        return energy(200 * (r - 0.4) ** 2), forces

    force = openmm.PythonForce(compute)
    force.setName("model")
    return force


def hidden_spring(k):
    """On atom 2 along x, in a kind of force that the default penalty does not read."""
    force = openmm.CustomCompoundBondForce(1, "0.5*k*(x1-0.15)^2")
    force.addGlobalParameter("k", k)
    force.addBond([2])
    return force


@pytest.mark.parametrize("constraints", [None, pytest.param(app.HBonds, marks=pytest.mark.slow)])
def test_the_dipeptide_is_healthy_from_its_minimum_and_later(constraints):
    sim = simulation(dipeptide_system(constraints=constraints))
    for _ in range(2):
        report = diagnose(sim)
        assert kinds(report) == []
        assert report.workingStepSize == report.stepSize
        assert "No fault was found" in str(report)
        sim.step(200)


@pytest.mark.parametrize("solver", ["direct", pytest.param("particles", marks=pytest.mark.slow)])
def test_an_alkane_is_healthy_with_either_solver(solver):
    topology = openmm_immp.createAlkaneTopology(8)
    system, _ = openmm_immp.createAlkaneSystem(topology)
    model = system, Penalty.fromSystem(system, 0.016), openmm_immp.createAlkanePositions(topology)
    run = start(model, 0.016, solver)
    run.step(30)
    assert kinds(diagnose(run.context)) == []


@settings(max_examples=3)
@given(st.floats(1, 20), st.floats(1, 20), st.floats(0, 50))
def test_the_period_of_a_diatomic_is_the_closed_form(first, second, added):
    run = start(chain([first, second], (added, 0, 0)), 0.0005, scheme="paper")
    motion = diagnose(run.context).fastestMotion
    assert plain(motion.period) == pytest.approx(
        2 * math.pi * math.sqrt((1 / (1 / first + 1 / second) + added) / 2e5), rel=0.01
    )
    assert motion.force == "HarmonicBondForce"


def test_constraints_take_their_motion_away():
    """The stiff bond is held, so that the atoms swing as one mass on the weak spring along it."""
    system, _, _ = chain([3.0, 5.0], (0, 0, 0))
    system.addConstraint(0, 1, 0.15)
    system.addForce(spring := openmm.CustomExternalForce("50*x^2"))
    spring.addParticle(0)
    run = bind(IMMPIntegrator(300, 1, 0.002, system, Penalty()), system, [(0, 0, 0), (0.15, 0, 0)])
    assert plain(diagnose(run.context).fastestMotion.period) == pytest.approx(
        2 * math.pi * math.sqrt(0.08), rel=0.01
    )


def test_a_bond_left_out_of_the_penalty_is_named_and_the_step_given_works():
    system = dipeptide_system()
    names = [(atom.residue.name, atom.name) for atom in dipeptide().topology.atoms()]
    hydrogen = names.index(("ALA", "H"))
    penalty = Penalty.fromSystem(system, 0.016, set(range(22)) - {hydrogen})
    with pytest.warns(RuntimeWarning, match="leaves out a vibration"):
        sim = simulation(system, IMMPIntegrator(300, 5, 0.016, system, penalty))
    report = diagnose(sim)
    assert kinds(report) == ["fast motion"]
    assert report.causes[0].force == "HarmonicBondForce"
    assert report.causes[0].atoms[0] == hydrogen
    assert "H of ALA 2" in report.causes[0].message
    assert 0.010 < plain(report.fastestMotion.period) < 0.011  # The N-H stretch, near 3,200 per cm.
    sim.step(100)
    assert sim.integrator.getAcceptanceRate() < 0.1
    sim.integrator.setStepSize(report.workingStepSize)
    sim.integrator.resetStatistics()
    sim.step(400)
    assert sim.integrator.getAcceptanceRate() > 0.7
    assert report.workingStepSize > 1 * unit.femtosecond


def test_context_parameters_and_integration_groups_are_those_of_the_run():
    run = pentane(hidden_spring(0.0))
    assert kinds(diagnose(run.context)) == []
    run.context.setParameter("k", 2e6)
    report = diagnose(run.context)
    assert kinds(report) == ["fast motion"]
    assert (report.causes[0].force, report.causes[0].atoms[0]) == ("CustomCompoundBondForce", 2)

    system, _, positions = chain([14.0] * 5, (0, 0, 0))
    system.addForce(unused := hidden_spring(2e6))
    unused.setForceGroup(3)
    integrator = IMMPIntegrator(300, 1, 0.016, system)
    integrator.setIntegrationForceGroups({0})
    assert kinds(diagnose(bind(integrator, system, positions).context)) == []


@pytest.mark.parametrize(("group", "causes"), [(0, []), (1, ["fast motion"])])
def test_a_motion_is_judged_by_the_step_of_its_own_group(group, causes):
    spring = hidden_spring(8e5)
    spring.setForceGroup(group)
    report = diagnose(pentane(spring, groups=[(1, 1), (0, 16)], dt=0.016).context)
    assert kinds(report) == causes
    assert report.fastestMotion.force == "CustomCompoundBondForce" or not causes


def test_forces_on_a_virtual_site_reach_its_atoms():
    system, _, _ = chain([12.0, 12.0], (0, 0, 0))
    system.setVirtualSite(system.addParticle(0.0), openmm.TwoParticleAverageSite(0, 1, 0.5, 0.5))
    system.addForce(hidden_spring(2e6))
    positions = [(0.075, 0, 0), (0.225, 0, 0), (0.15, 0, 0)]
    report = diagnose(bind(IMMPIntegrator(300, 1, 0.016, system), system, positions).context)
    assert kinds(report) == ["fast motion"]
    assert sorted(report.fastestMotion.atoms) == [0, 1]
    assert plain(report.fastestMotion.period) == pytest.approx(2 * math.pi * math.sqrt(24 / 2e6), rel=0.01)


def test_the_matched_mass_slows_the_dynamics():
    run = start(chain([2.0, 2.0], (20.0, 0, 0)), 0.016, matchedMass=True)
    expected = 2 * math.pi * math.sqrt((1 + 20 + 2e5 * 0.016**2 / 4) / 2e5)
    assert plain(diagnose(run.context).fastestMotion.period) == pytest.approx(expected, rel=0.01)


def test_a_fast_motion_is_found_without_a_metropolis_test():
    run = pentane(hidden_spring(2e6), metropolis=False)
    report = diagnose(run.context)
    assert (kinds(report), report.acceptance) == (["fast motion"], None)
    run.integrator.setStepSize(report.workingStepSize)
    run.step(300)
    assert run.energies[0] < 60


@pytest.mark.slow
def test_the_z_particle_solver_through_its_simulation():
    system, _, positions = chain([14.0] * 5, (0, 0, 0))
    system.addForce(hidden_spring(2e6))
    extended = ExtendedSystem(system, blank_topology(5), positions, Penalty.fromSystem(system, 0.016))
    report = diagnose(
        extended.createSimulation(
            IMMPIntegrator(300, 1, 0.016, extended), openmm.Platform.getPlatform("Reference")
        )
    )
    assert kinds(report) == ["fast motion"]
    assert report.fastestMotion.names[0] == "C2 of MOL 1 (atom 2)"


@pytest.mark.parametrize("factor", [0.1, -1.0, 0.0])
def test_forces_that_disagree_with_their_energy(factor):
    report = diagnose(pentane(python_spring(factor=factor)).context)
    assert (report.causes[0].kind, report.causes[0].force) == ("inconsistent force", "PythonForce 'model'")


def test_an_energy_that_is_rounded_coarsely():
    report = diagnose(pentane(python_spring(lambda energy: energy + 3 * math.sin(1e6 * energy))).context)
    assert [(cause.kind, cause.force) for cause in report.causes] == [("jump", "PythonForce 'model'")]


def test_a_jump_at_a_cutoff():
    force = openmm.CustomNonbondedForce("-1/r")
    force.setNonbondedMethod(force.CutoffNonPeriodic)
    force.setCutoffDistance(0.45)
    for _ in range(5):
        force.addParticle([])
    report = diagnose(pentane(force).context)
    assert [(cause.kind, cause.force) for cause in report.causes] == [("jump", "CustomNonbondedForce")]


@pytest.mark.parametrize("gap", [0.09, 0.0])
def test_an_unminimized_start(gap):
    sim = simulation(dipeptide_system())
    positions = plain(sim.context.getState(positions=True).getPositions(asNumpy=True))
    positions[17] = positions[5] + gap * np.array([0.6, 0.8, 0])
    sim.context.setPositions(positions)
    report = diagnose(sim)
    assert kinds(report) == ["unminimized"]
    assert report.causes[0].atoms[0] in (5, 17)
    assert report.workingStepSize is None


def test_a_penalized_angle_that_is_straight():
    system, penalty, _ = chain([12.0] * 4, (300, 0.8, 0.05))
    system.getForce(1).setAngleParameters(1, 1, 2, 3, math.pi, 3000.0)
    positions = [(-0.05, 0.14, 0), (0, 0, 0), (0.15, 0, 0), (0.3, 0, 0.001)]
    report = diagnose(start((system, penalty, np.array(positions)), 0.016).context)
    assert (kinds(report), report.causes[0].atoms) == (["solver"], (1, 2, 3))


def test_sheer_size():
    def dimers(copies):
        system, penalty, positions = chain([12.0, 12.0], (100, 0, 0), copies=copies)
        return start((system, penalty, positions), 0.016, scheme="paper")

    assert kinds(diagnose(dimers(5).context)) == []
    report = diagnose(dimers(600).context)
    assert kinds(report) == ["size"]
    assert 'metropolis="outliers"' in str(report)


@pytest.mark.parametrize(("count", "first_cause"), [(8, "fast motion"), (200, "size")])
def test_size_is_named_in_a_large_box_of_water_and_not_in_a_small_one(count, first_cause):
    system = liquids.classical("water", count)
    positions = liquids.equilibrated("water", count, steps=200)
    with pytest.warns(RuntimeWarning, match="few proposals"):
        context = liquids.context_of(system, IMMPIntegrator(300, 1, 0.04, system), "CPU")
    context.setPositions(positions)
    report = diagnose(context)
    assert kinds(report)[0] == first_cause
    assert ("stepsPerProposal=50" in report.causes[0].message) == (first_cause == "size")


def test_a_force_changed_in_the_system_alone():
    run = pentane()
    run.step(20)
    bonds = run.context.getSystem().getForce(0)
    bonds.setBondParameters(0, 0, 1, 0.16, 2e5)
    assert kinds(diagnose(run.context)) == ["outdated context"]
    bonds.updateParametersInContext(run.context)
    assert kinds(diagnose(run.context)) == []


@pytest.mark.parametrize("extra", [python_spring, lambda: hidden_spring(2e4)])
def test_the_run_goes_on_as_if_a_reporter_had_read_its_energy(extra):
    def outcome(between):
        run = pentane(extra())
        run.step(20)
        between(run.context)
        run.step(20)
        groups = [force.getForceGroup() for force in run.context.getSystem().getForces()]
        return run.positions, (groups, run.integrator.getNumProposals(), run.context.getTime())

    (first, facts), (second, same_facts) = (
        outcome(diagnose),
        outcome(lambda c: c.getState(energy=True, groups={0})),
    )
    assert first == pytest.approx(second, abs=1e-9)
    assert facts == same_facts


def test_a_healthy_run_costs_few_force_calls():
    calls = []
    run = pentane(python_spring(calls=calls))
    calls.clear()
    assert kinds(diagnose(run.context)) == []
    assert len(calls) < 80


def test_bad_input():
    with pytest.raises(TypeError, match="a Simulation or a Context, not str"):
        diagnose("run")
    with pytest.raises(TypeError, match="not of a CustomIntegrator"):
        diagnose(simulation(dipeptide_system(), openmm.CustomIntegrator(1), minimize=False).context)
