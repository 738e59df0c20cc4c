"""What the z-particle solver does beyond the physics that it shares with the direct solver."""

import math
import subprocess
import sys

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import unit
from support.chains import ANGLE, LENGTH, chain, internal, score
from support.driving import KT, TEMPERATURE, bind, plain, start, start_nve
from support.particles import MASSES, WEIGHTS, extend, water

from openmm_immp import IMMPIntegrator, IntegrationError, Penalty

LIMIT = 4.0


def velocities_for(model, seed=0):
    return np.random.default_rng(seed).normal(scale=0.1, size=model[2].shape)


def nve(model, solver, steps=10, dt=0.005, **options):
    run = start_nve(model, dt, velocities_for(model), solver, fixman="none", **options)
    run.integrator.step(steps)
    return run


def assert_agree(first, second):
    np.testing.assert_allclose(first.positions, second.positions, rtol=0, atol=1e-7)
    np.testing.assert_allclose(first.velocities, second.velocities, rtol=0, atol=1e-7)
    assert first.energies == pytest.approx(second.energies, rel=1e-7)


@pytest.mark.parametrize("weights", [WEIGHTS, (math.inf, 0.6, 0), (math.inf, math.inf, 0.05), (1e9, 0.6, 0)])
def test_steps_agree_with_the_direct_solver(weights):
    model = chain([12.0, 1.0, 16.0, 7.0, 14.0, 3.0], weights, torsions=[3.14, -1.0, 1.0], copies=2)
    assert_agree(nve(model, "particles", 20), nve(model, "direct", 20))


def test_frozen_atoms_and_linear_coordinates_agree_with_the_direct_solver():
    model = system, penalty, _ = chain(MASSES, WEIGHTS)
    system.setParticleMass(0, 0)
    penalty.addLinear([3], [(0, 1, 0)], 50.0)
    penalty.addLinear([1, 2], [(0, 0, 1), (0, 0, -1)], math.inf)
    assert_agree(nve(model, "particles"), nve(model, "direct"))


def test_the_cpu_platform_agrees_with_reference():
    model = chain(MASSES, WEIGHTS)
    assert_agree(nve(model, "particles", platform="CPU"), nve(model, "direct"))


@settings(max_examples=5)
@given(st.lists(st.tuples(st.permutations(range(6)), st.integers(2, 4), st.floats(-2, 2)), max_size=12))
def test_any_topology_agrees_with_the_direct_solver(choices):
    system, _, positions = chain([*MASSES, 1.0, 14.0], (0, 0, 0), torsions=[1.0, 1.2, -1.4])
    penalty = Penalty()
    for atoms, size, exponent in choices:
        add = {2: penalty.addBond, 3: penalty.addAngle, 4: penalty.addTorsion}[size]
        add(*atoms[:size], 10**exponent * (1 if size == 2 else 0.003))
    model = system, penalty, positions
    assert_agree(nve(model, "particles", 3, 0.001), nve(model, "direct", 3, 0.001))


def test_custom_expressions_match_the_coordinates_they_spell():
    model = system, built_in, positions = chain(MASSES, WEIGHTS, torsions=[3.14])
    spelled = {
        "bond": "sqrt(weight^2+(y2-y1)^2+1.e0*(z2-z1)^2); weight=x2-x1;",
        "angle": "angle( p1, p2, p3 )",
        "torsion": "dihedral(p1,p2,p3,p4)",
    }
    custom = Penalty()
    for c in built_in:
        custom.addCustom(spelled[c.kind], c.atoms, c.mass, period=math.tau if c.kind == "torsion" else None)
    assert_agree(nve((system, custom, positions), "particles"), nve(model, "direct"))


def test_a_rigid_custom_coordinate_is_reached_and_held():
    system, _, positions = chain(MASSES, (0, 0, 0))
    penalty = Penalty()
    penalty.addCustom("1e4*distance(p1,p2)*distance(p2,p3)", [0, 1, 2], math.inf, value=240.0)
    frames = start((system, penalty, positions), 0.001, "particles").sample(20, 10)
    np.testing.assert_allclose(internal((0, 1), frames) * internal((1, 2), frames), 0.024, rtol=1e-6)
    assert np.ptp(internal((0, 1), frames)) > 1e-3


def wells(count=4, stiffness=100.0):
    """Atoms in harmonic wells, with a penalty whose Fixman term is far from constant."""
    system, penalty = openmm.System(), Penalty()
    well = openmm.CustomExternalForce(f"{stiffness / 2}*(x^2+y^2+z^2)")
    for _ in range(count):
        well.addParticle(atom := system.addParticle(10.0))
        penalty.addCustom("x1^2+y1*z1", [atom], 2000.0)
    system.addForce(well)
    return system, penalty, np.random.default_rng(0).normal(size=(count, 3)) * math.sqrt(KT / stiffness)


PLAIN_OPENMM = """
import sys
from pathlib import Path
import numpy as np
import openmm

system, integrator = (openmm.XmlSerializer.deserialize(Path(f"{n}.xml").read_text()) for n in (0, 1))
context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
context.setPositions(np.load("start.npy"))
frames = []
for _ in range(500):
    integrator.step(10)
    frames.append(context.getState(getPositions=True).getPositions(asNumpy=True) / openmm.unit.nanometer)
np.save("frames.npy", frames)
assert not any(name.startswith("openmm_immp") for name in sys.modules)
"""


@pytest.mark.parametrize("fixman", ["auto", pytest.param("none", marks=pytest.mark.slow)])
def test_xml_samples_the_law_of_a_custom_penalty_without_this_package(fixman, tmp_path):
    extended = extend(wells())
    integrator = IMMPIntegrator(TEMPERATURE, 1, 0.05, extended, fixman=fixman)
    integrator.setRandomNumberSeed(1)
    for name, item in enumerate([extended.system, integrator]):
        (tmp_path / f"{name}.xml").write_text(openmm.XmlSerializer.serialize(item))
    np.save(tmp_path / "start.npy", plain(extended.positions))
    subprocess.run([sys.executable, "-c", PLAIN_OPENMM], cwd=tmp_path, check=True)
    squares = (np.load(tmp_path / "frames.npy")[10:, : extended.numAtoms] ** 2).sum(-1)
    deviation = abs(score(squares, 3 * KT / 100))
    assert deviation < LIMIT if fixman == "auto" else deviation > LIMIT


@pytest.mark.parametrize("minimize", [False, True])
def test_z_follows_the_atoms(minimize):
    """Whatever the z-particles are given, the run goes on as one that started at the new positions."""
    model = system, penalty, _ = chain(MASSES, WEIGHTS)
    run = nve(model, "particles")
    junk = np.random.default_rng(1).normal(size=(4, 3))
    run.context.setPositions(np.concatenate([1.05 * chain(MASSES, WEIGHTS, torsions=[1.0])[2] + 3, junk]))
    if minimize:
        openmm.LocalEnergyMinimizer.minimize(run.context)
    run.context.setVelocities(np.concatenate([velocities_for(model), junk]))
    fresh = nve((system, penalty, run.positions), "direct")
    run.integrator.step(10)
    assert_agree(run, fresh)


def test_single_steps_and_a_new_penalty_scale_agree_with_the_direct_solver():
    runs = [nve(chain(MASSES, WEIGHTS), solver, 3) for solver in ("particles", "direct")]
    for run in runs:
        run.integrator.setPenaltyScale(7.0)
        run.sample(5, 1)
    assert_agree(*runs)


def test_a_state_from_a_run_with_another_penalty_does_not_bring_that_penalty():
    other = nve(chain(MASSES, (math.inf, 3.0, 0)), "particles")
    model = system, penalty, _ = chain(MASSES, WEIGHTS)
    run = nve(model, "particles", 0)
    run.context.setState(other.context.getState(positions=True, velocities=True, integratorParameters=True))
    direct = start_nve((system, penalty, other.positions), 0.005, other.velocities, fixman="none")
    for each in (run, direct):
        each.integrator.step(10)
    assert_agree(run, direct)


def test_velocities_are_redrawn_only_when_they_are_no_longer_the_chains():
    def change_of_kinetic_energy(move):
        run = start(chain(MASSES, WEIGHTS), 1e-6, "particles", friction=0.0)
        run.integrator.step(1)
        before = run.energies[1]
        run.context.setPositions(np.tile(move(run.positions), (2, 1)))
        run.integrator.step(1)
        return abs(run.energies[1] / before - 1)

    assert change_of_kinetic_energy(lambda q: q + 1) < 1e-4
    assert 0.01 < change_of_kinetic_energy(lambda q: q[:, ::-1]) < 3


def test_positions_are_moved_onto_rigid_values():
    system, _, positions = chain(MASSES, (0, 0, 0), torsions=[1.0])
    penalty = Penalty()
    penalty.addBond(0, 1, math.inf, 0.2)
    penalty.addAngle(0, 1, 2, math.inf)
    penalty.addTorsion(0, 1, 2, 3, math.inf, 3.0)
    q = nve((system, penalty, positions), "particles", 1, 1e-4).positions
    values = [internal(coordinate.atoms, q) for coordinate in penalty]
    assert values == pytest.approx([0.2, ANGLE, 3.0], abs=1e-8)


def test_an_unreachable_rigid_value_is_an_error_that_loses_nothing():
    system, penalty, positions = chain(MASSES, (math.inf, 0, 0))
    penalty.addBond(0, 2, math.inf, 3 * LENGTH)
    run = start((system, penalty, positions), 0.001, "particles")
    with pytest.raises(IntegrationError, match="rigid value"):
        run.integrator.step(3)
    np.testing.assert_array_equal(run.positions, positions)


@pytest.mark.parametrize("platform", ["Reference", "CPU"])
@pytest.mark.parametrize("dt", [5.0, 1e8])
def test_an_absurd_step_is_rejected(platform, dt):
    model = chain(MASSES, (math.inf, 0.6, 0.05))
    run = start(model, dt, "particles", platform=platform)
    run.integrator.step(3)
    assert run.integrator.getAcceptanceRate() == 0
    np.testing.assert_allclose(run.positions, model[2], rtol=0, atol=1e-12)
    assert np.isfinite(run.velocities).all()


def test_every_accepted_step_can_be_undone_only_with_the_reverse_check():
    """An atom held on a wavy surface, at a step that spans waves: a solve can land on several crests."""
    system, penalty = openmm.System(), Penalty()
    system.addParticle(10.0)
    penalty.addCustom("z1-0.05*sin(40*x1)", [0], math.inf, 0.0)

    def irreversible(check):
        options = {"friction": 0.0, "fixman": "none", "keepVelocities": True, "checkReversibility": check}
        run = start((system, penalty, np.zeros((1, 3))), 0.1, "particles", **options)
        count = 0
        for x, speed in np.random.default_rng(0).normal(scale=(0.1, 0.7), size=(150, 2)):
            here = np.array([[x, 0, 0.05 * math.sin(40 * x)]])
            run.context.setPositions(np.tile(here, (2, 1)))
            run.velocities = [[speed, 0, 2 * math.cos(40 * x) * speed]]
            run.integrator.step(1)
            if np.abs(run.positions - here).max() > 1e-6:
                run.velocities = -run.velocities
                judged = run.integrator.getRejectionCounts()["metropolis"]
                run.integrator.step(1)
                if run.integrator.getRejectionCounts()["metropolis"] == judged:
                    count += np.abs(run.positions - here).max() > 1e-6
        return count, run.integrator.getRejectionCounts()["reversibility"]

    unchecked, checked = irreversible(False), irreversible(True)
    assert unchecked[0] > 5
    assert checked[0] == 0
    assert checked[1] > 5


def test_the_helper_forces_are_off_between_steps():
    model = chain(MASSES, WEIGHTS)
    run = start(model, 0.01, "particles")
    run.integrator.step(3)
    state = run.context.getState(getEnergy=True, getForces=True, groups={29, 30, 31})
    assert plain(state.getPotentialEnergy()) == 0
    assert not plain(state.getForces(asNumpy=True)).any()


@pytest.mark.parametrize("remover", [True, False])
def test_a_motion_remover_holds_the_centre_of_mass(remover):
    model = system, _, positions = chain(MASSES, WEIGHTS)
    if remover:
        system.addForce(openmm.CMMotionRemover())
    frames = start(model, 0.01, "particles").sample(5, 10)
    drift = np.abs(np.average(frames - positions, axis=1, weights=MASSES)).max()
    assert drift < 1e-9 if remover else drift > 1e-2


def test_a_barostat_counts_molecules_and_not_z_particles():
    """The mean volume of an ideal gas of N molecules is (N + 1) kT / P."""
    system, penalty, _ = chain(MASSES[:2], WEIGHTS, copies=20)
    model = system, penalty, np.tile([[0, 0, 0], [LENGTH, 0, 0]], (20, 1))
    system.getForce(0).setUsesPeriodicBoundaryConditions(True)
    system.setDefaultPeriodicBoxVectors(*10 * np.eye(3))
    pressure = 1 * unit.bar
    system.addForce(barostat := openmm.MonteCarloBarostat(pressure, TEMPERATURE, 1))
    barostat.setRandomNumberSeed(1)
    run = start(model, 0.005, "particles")
    run.integrator.step(200)
    volumes = run.sample(320, 4, lambda run: plain(run.context.getState().getPeriodicBoxVolume()))
    volumes *= plain(pressure * unit.AVOGADRO_CONSTANT_NA) / KT
    assert abs(score(volumes, 21)) < LIMIT
    assert abs(score(volumes, 61)) > LIMIT
    assert run.integrator.getAcceptanceRate() > 0.9


def test_rigid_water_moves_as_it_does_under_openmms_constraints():
    system, _, positions = water(openmm.app.NoCutoff, rigid=True, width=0.7)
    system.removeForce(next(i for i, f in enumerate(system.getForces()) if f.getName() == "CMMotionRemover"))
    rattle = openmm.CustomIntegrator(0.001)
    rattle.setConstraintTolerance(1e-12)
    rattle.addPerDofVariable("free", 0)
    for variable, expression in [("v", "v+dt*f/m/2"), ("x", "x+dt*v"), ("free", "x")]:
        rattle.addComputePerDof(variable, expression)
    rattle.addConstrainPositions()
    rattle.addComputePerDof("v", "v+(x-free)/dt+dt*f/m/2")
    rattle.addConstrainVelocities()
    peer = bind(rattle, system, positions)
    peer.context.applyConstraints(1e-12)
    rattle.step(1)
    run = start_nve((system, Penalty(), peer.positions), 0.001, peer.velocities, "particles", fixman="none")
    for each in (run, peer):
        each.integrator.step(10)
    np.testing.assert_allclose(run.positions, peer.positions, rtol=0, atol=1e-7)


def test_iterations_do_not_grow_with_the_number_of_molecules():
    def iterations(copies):
        system, penalty, positions = chain(MASSES, WEIGHTS, copies=copies)
        warm = start((system, penalty, positions), 0.005, friction=20.0)
        warm.integrator.step(200)
        run = start((system, penalty, warm.positions), 0.005, "particles")
        run.integrator.step(3)
        return run.integrator.getMeanIterations()

    assert iterations(120) < 1.1 * iterations(30)
