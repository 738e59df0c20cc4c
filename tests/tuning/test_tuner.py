"""The tuner: its budget, its choices where the best ones are known, and awkward systems."""

import copy
import math
from pathlib import Path

import numpy as np
import openmm
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from openmm import app, unit
from support.chains import internal
from support.driving import bind

from openmm_immp import IMMPIntegrator, Penalty, tune
from openmm_immp.analysis.passages import count_passages
from openmm_immp.models import createAlkanePositions, createAlkaneSystem, createAlkaneTopology
from openmm_immp.tuning import Tuning, tuner
from openmm_immp.tuning.contest import passage_rate
from openmm_immp.tuning.proposal_length import coasting

SYSTEMS = Path(__file__).parents[2] / "systems"

evaluations = []


def count_evaluation(state):
    evaluations.append(1)
    return 0.0, np.zeros((len(state.getPositions()), 3))


def alkane(carbons=4, molecules=1, **options):
    topology = createAlkaneTopology(carbons, molecules, density=0.02 if molecules > 1 else None)
    system, penalty = createAlkaneSystem(topology, **options)
    return system, createAlkanePositions(topology), 300, penalty


def minimized(system, positions):
    context = openmm.Context(
        system, openmm.VerletIntegrator(1), openmm.Platform.getPlatformByName("Reference")
    )
    context.setPositions(positions)
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=200)
    return context.getState(positions=True).getPositions()


def acceptance_with(found, system, steps=300, **options):
    system = copy.deepcopy(system)
    integrator = IMMPIntegrator(300, found.frictionCoeff, found.stepSize, system, found.penalty, **options)
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName("Reference"))
    context.setPositions(found.positions)
    integrator.step(steps)
    return integrator.getAcceptanceRate()


@settings(derandomize=True, deadline=None, max_examples=4, phases=[Phase.generate])
@given(st.integers(500, 1300))
@pytest.mark.parametrize("molecules", [1, 2])
def test_force_calls_are_counted_and_within_the_budget(molecules, budget):
    system, *others = alkane(molecules=molecules)
    system.addForce(openmm.PythonForce(count_evaluation))
    if molecules > 1:
        system.addForce(openmm.MonteCarloBarostat(1, 300, 5))
    evaluations.clear()
    blocks = []
    found = tune(system, *others, maxForceCalls=budget, platform="Reference", progress=blocks.append)
    assert 0.7 * budget < len(evaluations) <= found.forceCalls <= budget
    assert sum(blocks) == found.forceCalls
    assert max(blocks) < budget / 10


def test_a_seed_fixes_the_result_and_the_system_is_untouched():
    system, *others = alkane()
    before = openmm.XmlSerializer.serialize(system)
    first, again, other = (
        tune(system, *others, maxForceCalls=700, platform="Reference", seed=seed) for seed in (0, 0, 1)
    )
    assert (first.stepSize, first.frictionCoeff, first.penalty) == (
        again.stepSize,
        again.frictionCoeff,
        again.penalty,
    )
    assert np.array_equal(first.positions._value, again.positions._value)
    assert first.frictionCoeff != other.frictionCoeff
    assert openmm.XmlSerializer.serialize(system) == before


def dimer(stiffness=1000.0):
    system, bond = openmm.System(), openmm.HarmonicBondForce()
    system.addParticle(20)
    system.addParticle(20)
    bond.addBond(0, 1, 5.0, stiffness)
    system.addForce(bond)
    return system, np.array([[0, 0, 0], [5.0, 0, 0]]), 300


@pytest.mark.parametrize("stiffness", [1e3, 1e7])
def test_friction_is_half_the_frequency_of_an_oscillator(stiffness):
    found = tune(*dimer(stiffness), Penalty(), maxForceCalls=1500, platform="Reference")
    frequency = math.sqrt(stiffness / 10)
    assert found.frictionCoeff * unit.picosecond == pytest.approx(frequency / 2, rel=0.25)
    assert 0.6 < frequency * found.stepSize / unit.picosecond < 2
    assert len(found.penalty) == 0


@pytest.mark.parametrize(("first_step", "options"), [(0.004, {"bonds": "penalized"}), (0.25, {})])
def test_a_penalty_far_too_light_or_too_heavy_is_mended(first_step, options):
    """The light one leaves the bonds fast; the heavy one gives torsions hundreds of times their inertia."""
    system, positions, kelvin, penalty = alkane(stepSize=first_step, **options)
    found = tune(system, positions, kelvin, penalty, maxForceCalls=4000, platform="Reference")
    timescale = 2 * first_step * math.sqrt(found.penalty[-1].mass / penalty[-1].mass)
    matched = found.stepSize.value_in_unit(unit.picosecond) / 2  # The leapfrog's mass has k dt²/4 more.
    assert 0.02 < math.hypot(timescale, matched) < 0.3
    assert found.stepSize > 20 * unit.femtosecond
    assert acceptance_with(found, system, 1000, matchedMass=False) == pytest.approx(found.acceptance, abs=0.1)
    assert acceptance_with(found, system, 1000) > found.acceptance - 0.05


def test_the_tuned_step_still_crosses_barriers():
    system, positions, kelvin, penalty = alkane()
    found = tune(system, positions, kelvin, penalty, maxForceCalls=4000, platform="Reference")
    integrator = IMMPIntegrator(kelvin, found.frictionCoeff, found.stepSize, system, found.penalty)
    torsion = internal((0, 1, 2, 3), bind(integrator, system, found.positions).sample(3000, 20))
    assert count_passages(torsion[:, None], np.radians([60, 180, 300]), 0.5)[0] >= 15


def test_the_consistent_penalty_follows_the_square_of_the_step():
    found = tune(*alkane(), maxForceCalls=500, platform="Reference")
    halved = found.penaltyFor(found.stepSize / 2)
    assert [c.mass for c in halved] == pytest.approx([c.mass / 4 for c in found.penalty])


@pytest.mark.parametrize("torsions", ["free", "rigid"])
def test_a_rigid_penalty_is_kept(torsions):
    system, positions, kelvin, penalty = alkane(angles="rigid", torsions=torsions)
    found = tune(system, positions, kelvin, penalty, maxForceCalls=600, platform="Reference")
    assert found.penalty == penalty
    assert acceptance_with(found, system) > 0.5


@pytest.mark.parametrize(
    ("pattern", "expected"), [([1], 1.0), ([0], 0.0), ([1, 1, 0, 0], 0.5), ([1, 1, 1, 0], 0.0)]
)
def test_rejections_in_pairs_let_the_motion_coast(pattern, expected):
    assert coasting(np.tile(np.array(pattern, dtype=bool), 40), 8) == pytest.approx(expected)


def test_a_lone_atom_gets_usable_settings():
    system = openmm.System()
    system.addParticle(16)
    found = tune(system, np.zeros((1, 3)), 300, maxForceCalls=500, platform="Reference")
    assert acceptance_with(found, system) == 1


def test_where_it_cannot_tell_it_keeps_the_default_and_spends_little():
    pdb = app.PDBFile(str(SYSTEMS / "alanine-dipeptide.pdb"))
    system = app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(pdb.topology)
    found = tune(system, minimized(system, pdb.positions), 300, maxForceCalls=5000, platform="Reference")
    default = IMMPIntegrator(300, 1, None, copy.deepcopy(system))
    assert (found.stepSize, found.penalty) == (default.getStepSize(), default.getPenalty())
    assert found.forceCalls <= 500
    assert acceptance_with(found, system) > 0.7


def test_a_default_that_fails_is_shortened():
    """A stiff spring on one atom, in a force that cannot be read."""
    system, positions, *_ = alkane()
    spring = openmm.CustomCompoundBondForce(1, "5e5*x1^2")
    spring.addBond([0])
    system.addForce(spring)
    found = tune(system, minimized(system, positions), 300, maxForceCalls=1000, platform="Reference")
    assert found.stepSize < 32 * unit.femtosecond
    assert acceptance_with(found, system) > 0.5


@pytest.mark.extended
@pytest.mark.parametrize(("factor", "is_taken"), [(1 / 8, False), (4, True)])
def test_the_choice_of_the_search_must_turn_more_torsions_than_the_default(monkeypatch, factor, is_taken):
    """The default is made far too short, and the search returns a multiple of it."""
    system, positions, *_ = alkane(12)
    step = 0.006 * factor

    def search(new_chain, positions, penalty, rotors, budget):
        return Tuning(step * unit.picosecond, penalty.scaled(factor**2), 1 / unit.picosecond, positions, 1, 0)

    monkeypatch.setattr(tuner, "default_step", lambda record: (0.006, 1))
    monkeypatch.setattr(tuner, "_search", search)
    found = tune(system, positions, 700, maxForceCalls=16_000, platform="Reference")
    assert 8000 < found.forceCalls <= 16_000
    assert found.stepSize / unit.picosecond == pytest.approx(step if is_taken else 0.006)


def test_passages_are_whole_turns_between_wells_and_not_swings_within_one():
    wells = np.radians(np.repeat([60, 180, 300, 60, 300], 16))
    swings = np.radians(40) * np.sin(np.arange(80))
    assert passage_rate(swings[:, None], 100).value == 0
    assert passage_rate(np.stack([wells, swings], axis=1), 100) == pytest.approx((0.04, 0.02))


@pytest.mark.slow
def test_explicit_water_limits_the_step():
    pdb = app.PDBFile(str(SYSTEMS / "alanine-dipeptide.pdb"))
    field = app.ForceField("amber99sbildn.xml", "tip3p.xml")
    box = app.Modeller(pdb.topology, pdb.positions)
    box.addSolvent(field, boxSize=openmm.Vec3(1.7, 1.7, 1.7))
    system = field.createSystem(box.topology, app.CutoffPeriodic, 0.8, constraints=app.HBonds)
    found = tune(system, minimized(system, box.positions), 300, maxForceCalls=2000, platform="Reference")
    assert 0.7 < found.stepSize / unit.femtosecond < 10
    assert acceptance_with(found, system) > 0.45


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"maxForceCalls": 499}, "maxForceCalls must be at least 500"),
        ({"maxForceCalls": 1e4}, "maxForceCalls must be an integer"),
        ({"seed": -1}, "seed"),
        ({"temperature": 0}, "temperature"),
        ({"system": "butane.pdb"}, "openmm.System"),
        ({"penalty": 3}, "must be a Penalty"),
    ],
)
def test_bad_input_is_named(changes, message):
    arguments = dict(zip(["system", "positions", "temperature"], dimer(), strict=True))
    with pytest.raises((TypeError, ValueError), match=message):
        tune(**arguments | changes)
