"""metropolis="outliers": what it refuses, what it says of its bias, and where it is refused."""

import copy
import io
import math
import pickle

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app
from support.chains import chain
from support.core import core_chain
from support.dense import Dense
from support.driving import KT, bind, plain, start
from support.molecules import DATA, dipeptide_system, force_field, simulation

from openmm_immp import IMMPIntegrator, IMMPReporter, IntegrationError, Penalty, diagnose
from openmm_immp.core.acceptance import HARDEST_KICK, outlier_limit
from openmm_immp.core.kernels.collisions import hardest_kick
from openmm_immp.core.problem import Problem

MASS, STEP = 12.0, 0.01
MASSES, WEIGHTS = [12.0, 4.0, 16.0, 7.0], np.array([100.0, 0.2, 0.02])


def particles(count, energy):
    system, force = openmm.System(), openmm.CustomExternalForce(energy)
    for _ in range(count):
        force.addParticle(system.addParticle(MASS))
    system.addForce(force)
    return system, Penalty(), np.zeros((count, 3))


def springs(count, phase):
    """Each turns by about this phase in a step."""
    return particles(count, f"{MASS * (phase / STEP) ** 2 / 2}*(x^2+y^2+z^2)")


@pytest.mark.parametrize("count", [1, 10_000])
def test_a_collision_is_refused_at_any_size(count):
    """One atom lands in a wall. Among 10,000 that error is too small for the bound on the whole."""
    speed, stiffness = math.sqrt(KT / MASS), MASS * (10 / STEP) ** 2
    wall = speed * STEP - math.sqrt(2.4 * KT / stiffness)
    model = particles(count, f"{stiffness / 2}*max(x-{wall}, 0)^2")
    velocities = np.zeros((count, 3))
    velocities[0, 0] = speed
    runs = [
        start(model, STEP, friction=0, metropolis=rule, keepVelocities=True) for rule in ("outliers", "none")
    ]
    for run in runs:
        run.velocities = velocities
        run.step(1)
    guarded, control = runs
    assert 15 < plain(guarded.integrator.getEnergyError()) / KT < outlier_limit(10_000)
    assert guarded.integrator.getRejectionCounts()["metropolis"] == 1
    assert not guarded.positions.any()
    np.testing.assert_allclose(guarded.velocities, -velocities)
    assert control.energies[1] > HARDEST_KICK * KT


def test_ordinary_steps_are_all_taken_where_the_exact_test_takes_none():
    """From a minimum, where the errors of all atoms have one sign."""
    model = springs(3000, 0.7)
    for rule, expected in ("outliers", 1.0), ("all", 0.0):
        run = start(model, STEP, metropolis=rule, keptUniform=False)
        run.step(20)
        assert run.integrator.getAcceptanceRate() == pytest.approx(expected, abs=0.11)


def test_a_strained_start_relaxes():
    """Its first step ends with a kick far above the limit, but gentler than the one it began with."""
    model = springs(1, 0.7)
    model[2][0, 0] = 0.2
    run = start(model, STEP, metropolis="outliers")
    run.step(1)
    assert run.integrator.getAcceptanceRate() == 1
    assert 0.35**2 * run.energies[0] > 5 * HARDEST_KICK * KT
    run.step(500)
    assert run.energies[0] < 10 * KT


@given(st.integers(0, 10**6))
def test_the_hardest_kick_is_that_of_dense_algebra(seed):
    model = chain(MASSES, WEIGHTS, torsions=[2.8])
    core = core_chain(model, STEP, seed=seed)
    core.propose(5)
    jacobian, before = Dense(model, False).jacobian(core.positions.ravel()), core.state()
    weights = np.array([coordinate.mass for coordinate in model[1]])
    mass = np.diag(np.repeat(MASSES, 3)) + jacobian.T * weights @ jacobian
    change = np.linalg.solve(mass, STEP / 2 * core.here.forces.sum(axis=0).ravel())
    energies = [*(MASSES * (change.reshape(-1, 3) ** 2).sum(axis=1)), *(weights * (jacobian @ change) ** 2)]
    assert hardest_kick(core.registers.here) == pytest.approx(max(energies) / 2)
    np.testing.assert_array_equal(core.state().momenta, before.momenta)


def test_the_light_penalty_slows_hydroxyls_and_charged_ends():
    pdb = app.PDBFile(str(DATA / "test.pdb"))
    protein = app.Modeller(pdb.topology, pdb.positions)
    protein.delete(list(pdb.topology.residues())[35:])
    system = force_field("amber99sbildn.xml").createSystem(protein.topology)
    atoms = list(protein.topology.atoms())

    def turning(residue, *bond, **options):
        """The mass on the torsions about this bond, in each such residue."""
        masses = {each: 0.0 for each in protein.topology.residues() if each.name == residue}
        for c in Penalty.fromSystem(system, 0.024, **options):
            middle = [atoms[index] for index in c.atoms[1:3]]
            if (
                c.kind == "torsion"
                and {atom.name for atom in middle} == set(bond)
                and middle[0].residue in masses
            ):
                masses[middle[0].residue] += c.mass
        return np.array(list(masses.values()))

    for place, added in (("SER", "CB", "OG"), 0.25), (("GLU", "CG", "CD"), 1.0), (("ALA", "CA", "CB"), 0.0):
        assert turning(*place, light=True) - turning(*place, timescale=0.06) == pytest.approx(added)
    held = {atoms[c.atoms[0]] for c in Penalty.fromSystem(system, 0.024, light=True) if c.kind == "linear"}
    assert {atom.name for atom in held} == {"OD1", "OD2", "OE1", "OE2", "NH1", "NH2", "O", "OXT"}
    assert {atom.residue.name for atom in held} == {"ASP", "GLU", "ARG", "PHE"}  # The last is the C terminus.


def test_a_bad_step_stops_only_a_run_without_a_test():
    model = particles(5, "1000*(x^2+y^2+z^2)+sqrt(0.08-x)")
    run = start(model, STEP, metropolis="outliers")
    run.step(1000)
    assert run.integrator.getRejectionCounts()["nonfinite"] > 0
    assert run.integrator.getAcceptanceRate() > 0.9
    with pytest.raises(IntegrationError):
        start(model, STEP, metropolis=False).step(1000)


def test_the_estimate_is_the_bias_of_springs():
    """The leapfrog's springs hold kT/2 / (1 − (ω dt / 2)²)."""
    run = start(springs(300, 0.4), STEP, friction=20, metropolis=False)
    assert math.isnan(run.integrator.getBiasEstimate())
    run.step(100)
    run.integrator.resetStatistics()
    found = run.sample(300, 5, lambda run: run.energies[0]).mean() / (300 * KT) - 1.5
    assert found == pytest.approx(1.5 * 0.04 / 0.96, abs=0.02)
    assert run.integrator.getBiasEstimate() == pytest.approx(1.5 * 0.04, rel=0.03)


@pytest.mark.parametrize("friction", [10, 300])
def test_split_noise_leaves_springs_no_bias_and_free_atoms_their_temperature(friction):
    """Without it, as above, these springs would hold 0.29 kT an atom too much."""
    run = start(springs(300, 0.8), STEP, friction=friction, metropolis="outliers")
    free = start(particles(300, "0"), STEP, friction=friction, metropolis="outliers")
    for each in run, free:
        each.step(100)
    run.integrator.resetStatistics()
    assert run.sample(300, 5, lambda run: run.energies[0]).mean() / (300 * KT) == pytest.approx(1.5, abs=0.02)
    assert abs(run.integrator.getBiasEstimate()) < 0.02
    speeds = free.sample(300, 5, lambda run: np.mean(run.velocities**2))
    assert MASS * speeds.mean() / KT == pytest.approx(1, abs=0.015)


def test_split_noise_keeps_the_temperature_of_a_chain_whose_steps_are_all_refused():
    system, penalty, positions = particles(300, "sqrt(1e-20-x^2)")
    run = start((system, penalty, positions), STEP, friction=30, metropolis="outliers")
    with pytest.warns(RuntimeWarning, match="accepted"):
        speeds = run.sample(150, 3, lambda run: np.mean(run.velocities**2))
    assert not run.positions.any()
    assert MASS * speeds.mean() / KT == pytest.approx(1, abs=0.02)


@pytest.mark.filterwarnings("ignore:At a step")
def test_the_estimate_counts_heat_and_a_large_one_is_warned_of():
    """A force that is not the gradient of its energy does work, which the thermostat has to take out."""
    system, penalty, positions = springs(100, 0.3)
    generator = np.random.default_rng(1)
    system.addForce(openmm.PythonForce(lambda _: (0.0, generator.normal(0, 110, positions.shape))))
    run = bind(IMMPIntegrator(300, 6, STEP, system, penalty, metropolis="outliers"), system, positions)
    run.step(200)
    run.integrator.resetStatistics()
    with pytest.warns(RuntimeWarning, match="not exact, and its bias is large"):
        found = run.sample(100, 10, lambda run: run.energies[0]).mean() / (100 * KT) - 1.5
    assert found > 0.25
    assert run.integrator.getBiasEstimate() == pytest.approx(found, rel=0.2)


def test_its_penalty_does_not_grow_with_size_and_its_mass_is_matched():
    def first_mass(copies, rule):
        system = chain(MASSES, WEIGHTS, copies=copies)[0]
        integrator = IMMPIntegrator(300, 1, STEP, system, metropolis=rule)
        assert any(integrator._plan.problem.matching) == (rule != "none")
        assert integrator.getMetropolis() == rule
        return next(iter(integrator.getPenalty())).mass

    assert first_mass(1, "outliers") == first_mass(100, "outliers") < first_mass(100, "all")
    assert first_mass(100, "none") == first_mass(100, "all")


def test_the_reporter_and_the_diagnosis_say_that_it_is_not_exact():
    for rule in ("all", "outliers"):
        system, log = dipeptide_system(), io.StringIO()
        run = simulation(system, IMMPIntegrator(300, 5, 0.024, system, metropolis=rule))
        run.reporters.append(IMMPReporter(log, 100))
        run.step(200)
        header, _, last = (line.split(",") for line in log.getvalue().splitlines())
        report, bias = diagnose(run), run.integrator.getBiasEstimate()
        assert len(header) == len(last)
        assert not report.causes
        assert ("not exact" in str(report)) == ("not_exact" in header[-1]) == (rule == "outliers")
        assert float(last[-1]) == pytest.approx(bias, rel=0.01) if rule == "outliers" else bias == 0


def test_copies_keep_the_rule_and_checkpoints_keep_their_layout():
    model = chain(MASSES, WEIGHTS)
    run, exact = start(model, STEP, metropolis="outliers"), start(model, STEP)
    run.step(20)
    for duplicate in copy.deepcopy(run.integrator), pickle.loads(pickle.dumps(run.integrator)):
        assert duplicate.getMetropolis() == "outliers"
        assert duplicate.getBiasEstimate() == run.integrator.getBiasEstimate()
    assert Problem.from_text(run.integrator._plan.problem.to_text()).outliers
    exact.context.loadCheckpoint(run.context.createCheckpoint())
    exact.step(20)
    assert exact.integrator.getNumProposals() == 40


def test_what_cannot_run_it_refuses_it_by_name():
    model = chain(MASSES, WEIGHTS)
    with pytest.raises(ValueError, match='"outliers" needs the direct solver'):
        start(model, STEP, "particles", metropolis="outliers")
    with pytest.raises(ValueError, match="not 'outlier'"):
        start(model, STEP, metropolis="outlier")
    with pytest.raises(ValueError, match="only in the Metropolis test"):
        start(model, STEP, metropolis="outliers", fixman="energy")
    run = start(model, STEP, metropolis="outliers")
    plain_copy = openmm.XmlSerializer.clone(run.integrator)
    with pytest.raises(openmm.OpenMMException, match='metropolis="outliers" need'):
        bind(plain_copy, run.context.getSystem(), model[2]).step(1)
