"""ExtendedSystem: z-particles change no physics and stay out of sight, or else are refused."""

import io
import math

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit
from support.chains import LENGTH, chain, internal
from support.driving import blank_topology, plain, start
from support.particles import MASSES, WEIGHTS, energy_and_forces, extend, ideal_gas, reference, water

from openmm_immp import (
    ExtendedSystem,
    IMMPIntegrator,
    Penalty,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
)


def liquid():
    topology = createAlkaneTopology(5, 30)
    system, penalty = createAlkaneSystem(topology)
    return system, topology, createAlkanePositions(topology), penalty


def nonbonded_of(system):
    return next(force for force in system.getForces() if isinstance(force, openmm.NonbondedForce))


def assert_inert(system, topology, positions, penalty, platform="Reference", tolerance=1e-11):
    extended = ExtendedSystem(system, topology, positions, penalty)
    energy, forces = energy_and_forces(system, positions, platform)
    padded_energy, padded_forces = energy_and_forces(extended.system, extended.positions, platform)
    assert len(padded_forces) > len(forces)
    assert padded_energy == pytest.approx(energy, rel=tolerance)
    np.testing.assert_allclose(padded_forces[: len(forces)], forces, atol=tolerance * np.abs(forces).max())
    assert not padded_forces[len(forces) :].any()


@pytest.mark.parametrize(("platform", "tolerance"), [("Reference", 1e-11), ("CPU", 1e-4)])
def test_a_periodic_liquid_keeps_its_energy_and_forces(platform, tolerance):
    model = liquid()
    nonbonded_of(model[0]).setUseDispersionCorrection(False)
    assert_inert(*model, platform, tolerance)


def test_the_dispersion_correction_grows_by_less_than_one_part_in_the_number_of_atoms():
    system, topology, positions, penalty = liquid()
    extended = ExtendedSystem(system, topology, positions, penalty)
    corrected = energy_and_forces(system, positions)[0]
    shift = energy_and_forces(extended.system, extended.positions)[0] - corrected
    nonbonded_of(system).setUseDispersionCorrection(False)
    correction = corrected - energy_and_forces(system, positions)[0]
    assert 0 < shift / correction < 1 / extended.numAtoms


@pytest.mark.parametrize("method", [app.PME, app.Ewald, app.CutoffNonPeriodic], ids=str)
@pytest.mark.parametrize(("platform", "tolerance"), [("Reference", 1e-11), ("CPU", 1e-4)])
def test_charges_feel_nothing(method, platform, tolerance):
    system, topology, positions = water(method)
    nonbonded_of(system).setUseDispersionCorrection(False)
    penalty = Penalty.fromSystem(system, 0.004)
    for _ in range(3):  # More bonds than atoms, so that several z-particles share a host.
        penalty.addBond(1, 2, 1.0)
    assert_inert(system, topology, positions, penalty, platform, tolerance)


def custom_nonbonded(system):
    force = openmm.CustomNonbondedForce("a1*a2/r^6")
    force.addPerParticleParameter("a")
    force.setNonbondedMethod(force.CutoffPeriodic)
    force.setCutoffDistance(0.7)
    for atom in range(system.getNumParticles()):
        force.addParticle([0.01 * (1 + atom % 2)])
    original = nonbonded_of(system)
    original.setUseDispersionCorrection(False)
    for index in range(original.getNumExceptions()):
        force.addExclusion(*original.getExceptionParameters(index)[:2])
    return force


@pytest.mark.parametrize("variant", ["plain", "groups", "collective"])
def test_custom_nonbonded_forces_feel_nothing(variant):
    system, *rest = liquid()
    force = custom_nonbonded(system)
    if variant == "groups":
        force.addInteractionGroup(range(20), range(20, 150))
    if variant == "collective":
        force, inner = openmm.CustomCVForce("u^2"), force
        force.addCollectiveVariable("u", inner)
    system.addForce(force)
    assert_inert(system, *rest)


def test_a_custom_long_range_correction_shifts_by_less_than_two_parts_in_the_number_of_atoms():
    system, topology, positions, penalty = liquid()
    force = custom_nonbonded(system)
    system.addForce(force)
    bare = energy_and_forces(system, positions)[0]
    force.setUseLongRangeCorrection(True)
    corrected = energy_and_forces(system, positions)[0]
    extended = ExtendedSystem(system, topology, positions, penalty)
    shift = energy_and_forces(extended.system, extended.positions)[0] - corrected
    assert abs(shift / (corrected - bare)) < 2 / extended.numAtoms


def test_the_callers_objects_are_untouched():
    system, topology, positions, penalty = liquid()
    before = openmm.XmlSerializer.serialize(system), repr(topology), plain(positions).copy(), list(penalty)
    extended = ExtendedSystem(system, topology, positions, penalty)
    IMMPIntegrator(300, 1, 0.01, extended)
    extended.positions[0] *= 2
    extended.penalty.addBond(0, 2, 1)
    assert (openmm.XmlSerializer.serialize(system), repr(topology)) == before[:2]
    assert np.array_equal(plain(positions), before[2])
    assert list(penalty) == before[3]
    assert extended.topology.getNumAtoms() == extended.system.getNumParticles() == len(extended.positions)
    assert extended.topology.getPeriodicBoxVectors() == topology.getPeriodicBoxVectors()


@pytest.mark.parametrize(
    "force",
    [
        openmm.GBSAOBCForce,
        openmm.CustomGBForce,
        openmm.AmoebaMultipoleForce,
        lambda: openmm.CustomManyParticleForce(3, "0"),
        lambda: openmm.RMSDForce(np.zeros((4, 3))),
    ],
)
@pytest.mark.parametrize("nested", [False, True])
def test_forces_that_would_feel_z_are_refused_by_name(force, nested):
    model = system, _, _ = chain(MASSES, WEIGHTS)
    force = force()
    name = type(force).__name__
    if nested:
        force, inner = openmm.CustomCVForce("u"), force
        force.addCollectiveVariable("u", inner)
    system.addForce(force)
    with pytest.raises(ValueError, match=f"{name}.*direct solver"):
        extend(model)


def test_lennard_jones_pme_is_refused():
    with pytest.raises(ValueError, match=r"LJPME.*direct solver"):
        ExtendedSystem(*water(app.LJPME), Penalty())


@pytest.mark.parametrize(
    ("weights", "pairs"), [(WEIGHTS, [(1, 2)]), ((0, 0, 0), [(1, 2), (2, 3)])], ids=["penalized", "bending"]
)
def test_constraints_that_enter_the_determinant_are_refused(weights, pairs):
    model = system, _, _ = chain(MASSES, weights)
    for pair in pairs:
        system.addConstraint(*pair, LENGTH)
    with pytest.raises(ValueError, match=r"constraint on bond \(1, 2\).*direct solver"):
        extend(model)


def test_rigid_bonds_cannot_be_left_out_of_the_fixman_term():
    with pytest.raises(ValueError, match=r"fixmanRigidBonds=False.*direct solver"):
        start(chain(MASSES, (math.inf, 1, 0)), 0.01, "particles", fixmanRigidBonds=False)


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (lambda p: p.addBond(0, 9, 1), r"bond \(0, 9\).*out of range"),
        (lambda p: p.addCustom("distance(p1,p3)", [0, 1], 1), r"custom coordinate \(0, 1\).*p3"),
        (lambda p: p.addCustom("weight*x1", [0], 1), r"custom coordinate \(0\).*weight"),
        (lambda p: p.addCustom("x1+", [2], 1), r"custom coordinate \(2\).*cannot read"),
        (lambda p: p.addCustom("sqrt(-1-x1^2)", [2], 1), r"custom coordinate \(2\) is not finite"),
        (lambda p: p.addCustom("1", [2], math.inf), r"custom coordinate \(2\).*no gradient"),
        (lambda p: p.addBond(0, 2, math.inf), r"(bond|angle) \([0-2, ]+\) is rigid and dependent"),
    ],
)
def test_bad_coordinates_are_named(add, message):
    model = _, penalty, _ = chain(MASSES, (math.inf, math.inf, 0))
    add(penalty)
    with pytest.raises(ValueError, match=message):
        extend(model)


@pytest.mark.parametrize(("weights", "name"), [(WEIGHTS, r"angle \(0, 1, 2\)"), ((1, 0, 1), "torsion")])
def test_a_straight_angle_is_named(weights, name):
    model = _, _, positions = chain(MASSES, weights)
    positions[0] = 2 * positions[1] - positions[2]
    with pytest.raises(ValueError, match=f"{name}.*straight"):
        extend(model)


def test_a_long_rigid_chain_is_not_taken_for_dependent():
    model = chain([14.0] * 100, (math.inf, math.inf, math.inf))
    assert extend(model).system.getNumParticles() == 200


def test_a_coordinate_that_wrapping_would_change_is_refused():
    model = _, penalty, _ = ideal_gas(2)
    penalty.addCustom("x1-x2", [0, 1], 1)
    extend(model)
    penalty.addCustom("x1*x2", [0, 2], 1)
    with pytest.raises(ValueError, match=r"\(0, 2\) depends on absolute positions"):
        extend(model)


def test_mismatched_inputs_are_refused():
    system, penalty, positions = model = chain(MASSES, WEIGHTS)
    topology = blank_topology(4)
    with pytest.raises(ValueError, match="Topology has 5 atoms"):
        ExtendedSystem(system, blank_topology(5), positions, penalty)
    with pytest.raises(ValueError, match=r"shape \(3, 3\)"):
        ExtendedSystem(system, topology, positions[:3], penalty)
    with pytest.raises(ValueError, match="not finite at atom 0"):
        ExtendedSystem(system, topology, positions * np.nan, penalty)
    with pytest.raises(TypeError, match="unit picosecond"):
        ExtendedSystem(system, topology, positions * unit.picosecond, penalty)
    with pytest.raises(TypeError, match="must be a Penalty"):
        ExtendedSystem(system, topology, positions, None)
    extended = extend(model)
    with pytest.raises(ValueError, match="already holds"):
        ExtendedSystem(extended.system, extended.topology, extended.positions, penalty)


def in_a_helper_group(system):
    force = openmm.HarmonicBondForce()
    force.setForceGroup(31)
    system.addForce(force)


@pytest.mark.parametrize(
    ("change", "message"),
    [(in_a_helper_group, "force group"), (lambda system: system.addConstraint(0, 1, LENGTH), "constraints")],
)
def test_later_changes_that_the_solver_cannot_follow_are_refused(change, message):
    extended = extend(chain(MASSES, WEIGHTS))
    integrator = IMMPIntegrator(300, 1, 0.01, extended)
    change(extended.system)
    with pytest.raises(ValueError, match=message):
        extended.createSimulation(integrator, reference()).step(1)


@pytest.fixture
def simulation():
    topology = createAlkaneTopology(4)
    system, penalty = createAlkaneSystem(topology, bonds="penalized")
    extended = ExtendedSystem(system, topology, createAlkanePositions(topology), penalty)
    integrator = IMMPIntegrator(300, 5, 0.01, extended)
    integrator.setRandomNumberSeed(1)
    return extended.createSimulation(integrator, reference())


def positions_of(simulation):
    return plain(simulation.context.getState(getPositions=True).getPositions(asNumpy=True))


def test_reporters_write_the_atoms_alone(simulation, tmp_path):
    log = io.StringIO()
    simulation.reporters += [
        app.DCDReporter(str(tmp_path / "run.dcd"), 5),
        app.XTCReporter(str(tmp_path / "run.xtc"), 5),
        app.PDBReporter(str(tmp_path / "run.pdb"), 5),
        app.StateDataReporter(log, 5, temperature=True),
    ]
    simulation.step(20)
    simulation.reporters.clear()
    for name in ("run.dcd", "run.xtc", "run.pdb"):
        trajectory = mdtraj.load(tmp_path / name, top=tmp_path / "run.pdb")
        assert trajectory.xyz.shape == (4, 4, 3)
        np.testing.assert_allclose(trajectory.xyz[-1], positions_of(simulation), atol=1e-3)
    kinetic = simulation.context.getState(getEnergy=True).getKineticEnergy()
    assert float(log.getvalue().split()[-1]) == pytest.approx(
        plain(2 * kinetic / (12 * unit.MOLAR_GAS_CONSTANT_R))
    )


def test_the_context_takes_and_gives_the_atoms_alone(simulation):
    context, moved = simulation.context, positions_of(simulation) * 1.1 + 2
    context.setPositions(moved * 10 * unit.angstrom)
    context.setVelocities(np.ones((4, 3)))
    state = context.getState(getPositions=True, getVelocities=True, getForces=True)
    np.testing.assert_allclose(plain(state.getPositions(asNumpy=True)), moved)
    assert len(state.getVelocities()) == len(state.getForces()) == 4
    assert context.getMolecules() == ((0, 1, 2, 3),)
    with pytest.raises(ValueError, match="4 atoms"):
        context.setPositions(np.zeros((8, 3)))

    simulation.minimizeEnergy()
    simulation.step(5)
    assert internal((0, 1), positions_of(simulation)) == pytest.approx(0.154, abs=0.01)
    assert simulation.integrator.getAcceptanceRate() == 1


@pytest.mark.parametrize("kind", ["State", "Checkpoint"])
def test_saved_runs_go_on_as_before(simulation, kind, tmp_path):
    simulation.step(5)
    simulation.integrator.setFriction(0)
    getattr(simulation, f"save{kind}")(str(tmp_path / "saved"))
    simulation.step(5)
    end = positions_of(simulation)
    getattr(simulation, f"load{kind}")(str(tmp_path / "saved"))
    simulation.step(5)
    # A State holds no random generator, and so the Fixman field differs.
    np.testing.assert_allclose(
        positions_of(simulation), end, rtol=0, atol=0 if kind == "Checkpoint" else 2e-3
    )
