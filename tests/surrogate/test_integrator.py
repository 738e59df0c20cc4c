"""`surrogate=` and switching, against the closed forms of a chain whose surrogate is wrong on purpose."""

import copy
import functools
import pickle

import numpy as np
import openmm
import pytest
from openmm import app
from scipy.integrate import quad
from support.chains import ANGLE, LENGTH, STIFF, chain, internal, mean_and_error, score
from support.driving import KT, bind, blank_topology, plain
from support.surrogates import dipeptide_surrogate

from openmm_immp import IMMPIntegrator, Surrogate, diagnose, switchPotential

WRONG = {"bond": 1.5e5, "angle": 300.0, "torsion": 2.0}


def topology(count=4):
    made = blank_topology(count)
    atoms = list(made.atoms())
    for index in range(3):
        made.addBond(*atoms[index : index + 2])
    return made


def model(stiffness=STIFF, gas=0):
    """The chain's own forces are in group 1. It may have ideal atoms beside it, in a box."""
    system, _, positions = chain([12.0] * 4, (0, 0, 0), stiffness)
    for force in system.getForces():
        force.setForceGroup(1)
    if gas:
        system.setDefaultPeriodicBoxVectors(*3 * np.eye(3))
        system.addForce(pairs := openmm.CustomNonbondedForce("0"))
        pairs.setNonbondedMethod(pairs.CutoffPeriodic)
        pairs.setCutoffDistance(0.1)
        for _ in range(gas):
            system.addParticle(20.0)
        for _ in range(4 + gas):
            pairs.addParticle()
    return system, np.concatenate([positions, 3 * np.random.default_rng(0).random((gas, 3))])


@functools.cache
def fitted(torsion=WRONG["torsion"]):
    system, positions = model(WRONG | {"torsion": torsion})
    return Surrogate.fit(system, topology(), positions, 300, 1, maxCalls=100, seed=1, progress=False)


def started(system, positions, steps=20, seed=1, surrogate=None, **options):
    options |= {"surrogate": surrogate or fitted(), "stepsPerProposal": steps}
    integrator = IMMPIntegrator(300, 5, 0.024, system, topology(len(positions)), **options)
    return bind(integrator, system, positions, seed)


def integral(kind, stiffness, function=lambda x: 1.0):
    """Over one coordinate, of a function times the Boltzmann factor and the volume element."""
    k = stiffness[kind] / KT
    density, span = {
        "bond": (lambda r: r * r * np.exp(-k * (r - LENGTH) ** 2 / 2), (0.1, 0.2)),
        "angle": (lambda t: np.sin(t) * np.exp(-k * (t - ANGLE) ** 2 / 2), (1, 2.8)),
        "torsion": (lambda t: np.exp(-k * (1 + np.cos(t))), (-np.pi, np.pi)),
    }[kind]
    return quad(lambda x: function(x) * density(x), *span)[0]


OBSERVED = {
    "bond": ([(0, 1), (1, 2), (2, 3)], lambda r: (r - LENGTH) ** 2),
    "angle": ([(0, 1, 2), (1, 2, 3)], lambda t: (t - ANGLE) ** 2),
    "torsion": ([(0, 1, 2, 3)], np.cos),
}


def ratios(frames):
    """Three observables, each over its exact mean."""
    return [
        np.mean([f(internal(atoms, frames)) for atoms in terms], axis=0)
        * integral(kind, STIFF)
        / integral(kind, STIFF, f)
        for kind, (terms, f) in OBSERVED.items()
    ]


@pytest.mark.parametrize(
    ("count", "error"), [(4000, 0.06), pytest.param(50000, 0.01, marks=pytest.mark.slow)]
)
def test_the_law_is_the_costly_one(count, error):
    run = started(*model())
    for series in ratios(run.sample(count, 20)):
        assert abs(score(series, 1.0)) < 3
        assert mean_and_error(series)[1] < error
    assert 0.3 < run.integrator.getAcceptanceRate() < 0.9


def test_the_law_is_wrong_without_the_costly_test(monkeypatch):
    monkeypatch.setattr(
        "openmm_immp.integrator.surrogate_driver.SurrogateDriver._measure_gap", lambda *_: 0.0
    )
    assert min(abs(score(series, 1.0)) for series in ratios(started(*model()).sample(2000, 20))) > 5


class Costly:
    """A PythonForce that adds nothing, and counts."""

    calls = 0

    def __call__(self, state):
        Costly.calls += 1
        return 0.0, np.zeros_like(plain(state.getPositions(asNumpy=True)))


def counted(gas=0):
    system, positions = model(gas=gas)
    for index in range(3):  # Updating these could change the costly energy unseen.
        system.getForce(index).setForceGroup(2)
    system.addForce(force := openmm.PythonForce(Costly()))
    force.setForceGroup(1)
    Costly.calls = 0
    return system, positions


@pytest.mark.parametrize(
    "options", [{}, {"metropolis": False}, {"metropolis": "outliers"}, {"groups": [(1, 1), (2, 2)]}], ids=str
)
def test_one_costly_call_a_proposal_through_a_simulation(options):
    system, positions = counted()
    integrator = IMMPIntegrator(
        300, 5, 0.004, system, topology(), surrogate=fitted(), stepsPerProposal=30, **options
    )
    simulation = app.Simulation(topology(), system, integrator, openmm.Platform.getPlatform("Reference"))
    simulation.context.setPositions(positions)
    simulation.step(300)
    assert Costly.calls == integrator.getNumForceEvaluations(1) == 11
    assert integrator.getNumProposals() == 10
    simulation.context.setPositions(positions)
    simulation.step(30)
    assert Costly.calls == 13


@pytest.mark.extended
def test_a_barostat_has_its_law_beside_a_surrogate_and_makes_no_costly_call():
    system, positions = model(gas=9)
    system.addForce(openmm.MonteCarloBarostat(11 * KT / 27 / 0.0602214, 300, 2))
    run = started(system, positions, steps=10)
    run.step(2000)
    seen = run.sample(
        1500, 10, lambda run: [*run.positions.ravel(), plain(run.context.getState().getPeriodicBoxVolume())]
    )
    assert abs(score(seen[:, -1], 27.0)) < 3.5
    assert max(abs(score(series, 1.0)) for series in ratios(seen[:, :12].reshape(-1, 4, 3))) < 3.5

    system, positions = counted(gas=9)
    system.addForce(openmm.MonteCarloBarostat(10, 300, 2))
    (run := started(system, positions, steps=10)).integrator.setStepSize(0.004)
    run.step(80)
    assert Costly.calls == 2 + 1 + 8


def test_the_step_and_the_length_of_a_proposal_may_be_left_out():
    system, positions = model()
    run = bind(IMMPIntegrator(300, 5, None, system, topology(), surrogate=fitted()), system, positions)
    run.step(2000)
    assert run.integrator.getNumProposals() == 20
    assert run.integrator.getAcceptanceRate() > 0.2


def test_a_change_of_the_costly_force_is_seen():
    run = started(*model())
    run.step(200)
    torsions = run.context.getSystem().getForce(2)
    torsions.setTorsionParameters(0, 0, 1, 2, 3, 0, 0.0, 500.0)  # A constant of 1,000 kJ/mol.
    torsions.updateParametersInContext(run.context)
    run.integrator.resetStatistics()
    run.step(160)
    assert run.integrator.getAcceptanceRate() > 0.2


def test_a_checkpoint_and_a_pickle_go_on_bit_for_bit():
    first = started(*model())
    first.step(130)
    checkpoint, stored = (
        first.context.createCheckpoint(),
        pickle.dumps((first.context.getSystem(), first.integrator)),
    )
    first.step(400)
    system, integrator = pickle.loads(stored)
    second = bind(integrator, system, model()[1], seed=2)
    second.context.loadCheckpoint(checkpoint)
    second.step(400)
    np.testing.assert_array_equal(second.positions, first.positions)


def test_a_surrogate_of_another_molecule_is_refused():
    system, positions = model()
    with pytest.raises(ValueError, match="another molecule"):
        started(system, positions, surrogate=dipeptide_surrogate())
    with pytest.raises(ValueError, match="another molecule"):
        bind(
            IMMPIntegrator(300, 5, 0.01, system, surrogate=fitted()), system, positions[[0, 2, 3, 1]] * 1.2
        ).step(1)
    with pytest.raises(TypeError, match="must be a Surrogate"):
        started(system, positions, surrogate="file.json")


def test_a_poor_surrogate_is_named():
    assert diagnose((good := started(*model())).step(200) or good.context).causes == ()
    run = started(*model(STIFF | {"torsion": 40.0}), steps=100, surrogate=fitted(torsion=-8.0))
    with pytest.warns(RuntimeWarning, match="surrogate is poor"):
        run.step(5000)
    assert [cause.kind for cause in diagnose(run.context).causes] == ["poor surrogate"]


def test_a_move_of_openmmtools_keeps_its_surrogate():
    states = pytest.importorskip("openmmtools.states")
    from openmmtools.cache import ContextCache

    from openmm_immp.mcmc import IMMPMove

    np.random.seed(1)
    system, positions = model()
    move = copy.deepcopy(IMMPMove(0.024, 5, 600, topology(), surrogate=fitted(), stepsPerProposal=20))
    cache = ContextCache(platform=openmm.Platform.getPlatform("Reference"))
    move.apply(
        states.ThermodynamicState(system, 300 * openmm.unit.kelvin), states.SamplerState(positions), cache
    )
    assert move.n_proposed == 30
    assert 0.2 < move.fraction_accepted < 0.95


def test_switches_from_a_surrogate_give_the_costly_law():
    found = switchPotential(fitted(), model()[0], topology(), 800, 300, steps=6, seed=1)
    assert found.numCalls <= 800 * 7
    for series in ratios(found.positions):
        assert abs(score(800 * found.weights * (series - 1), 0.0)) < 3


def test_switches_between_systems_give_the_free_energy():
    (cheap, positions), costly = model(WRONG), model()[0]
    run = bind(IMMPIntegrator(300, 5, 0.024, cheap), cheap, positions)
    frames = run.sample(600, 20)
    found = switchPotential(cheap, costly, topology(), frames, 300, steps=4, seed=1)
    exact = -KT * sum(len(OBSERVED[k][0]) * np.log(integral(k, STIFF) / integral(k, WRONG)) for k in OBSERVED)
    assert abs(plain(found.freeEnergy) - exact) < 3 * plain(found.error) < 0.5 * abs(exact)
    with pytest.warns(RuntimeWarning, match="worth only"):
        switchPotential(cheap, costly, topology(), frames[:10], 300, steps=0)
