"""A program written against release 0.1.0, which uses the whole interface that the release documented.

It passes under that release too. Add to it, but never change a call: that would hide a break.
"""

import copy
import csv
import importlib
import io
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit

from openmm_immp import (
    ExtendedSystem,
    IMMPIntegrator,
    IMMPReporter,
    IntegrationError,
    Penalty,
    analysis,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
    tune,
)
from openmm_immp.models import PAPER_UNITS, createHarmonicChain
from openmm_immp.runs import sample
from openmm_immp.tuning import criticalDynamicsStep, criticalSamplingStep

REFERENCE = openmm.Platform.getPlatform("Reference")
ALKANES = "createAlkanePositions createAlkaneSystem createAlkaneTopology"
NAMES = {
    "openmm_immp": f"ExtendedSystem IMMPIntegrator IMMPReporter IntegrationError Penalty tune {ALKANES}",
    "openmm_immp.analysis": "InternalCoordinates autocorrelation cumulativeSpectrum decorrelationTime "
    "effectiveSampleSize endToEndLength fixmanWeights internalCoordinates meanWithError rHat",
    "openmm_immp.models": f"PAPER_UNITS createHarmonicChain {ALKANES}",
    "openmm_immp.runs": "sample",
    "openmm_immp.tuning": "CriticalStep Tuning criticalDynamicsStep criticalSamplingStep tune",
}


def butane(model="trappe", **options):
    topology = createAlkaneTopology(4)
    return topology, *createAlkaneSystem(topology, model, **options), createAlkanePositions(topology, model)


def simulate(topology, system, integrator, positions):
    integrator.setRandomNumberSeed(1)
    simulation = app.Simulation(topology, system, integrator, REFERENCE)
    simulation.context.setPositions(positions)
    simulation.context.setVelocitiesToTemperature(300, 1)
    return simulation


def positions_of(simulation):
    return simulation.context.getState(positions=True).getPositions(asNumpy=True) / unit.nanometer


@pytest.mark.parametrize("module", NAMES)
def test_names(module):
    assert set(NAMES[module].split()) <= set(importlib.import_module(module).__all__)


def test_integrator_methods():
    topology, system, penalty, positions = butane()
    integrator = IMMPIntegrator(
        temperature=300 * unit.kelvin,
        frictionCoeff=1 / unit.picosecond,
        stepSize=20 * unit.femtosecond,
        system=system,
        penalty=penalty,
    )
    assert isinstance(integrator, openmm.CustomIntegrator)
    assert math.isnan(integrator.getAcceptanceRate())
    integrator.setIntegrationForceGroups(set(range(8)))
    simulation = simulate(topology, system, integrator, positions)
    assert integrator.getRandomNumberSeed() == 1
    integrator.step(1)
    assert integrator.getNumProposals() == 1

    integrator.setTemperature(310)
    integrator.setFriction(2 / unit.picosecond)
    integrator.setStepSize(0.01)
    integrator.setPenaltyScale(2)
    assert integrator.getTemperature() / unit.kelvin == pytest.approx(310)
    assert integrator.getFriction() == integrator.getZFriction() == 2 / unit.picosecond
    assert integrator.getStepSize() == 0.01 * unit.picosecond
    assert (integrator.getPenaltyScale(), integrator.getPenalty()) == (2, penalty.scaled(2))
    with pytest.raises(ValueError, match="zFrictionCoeff"):
        integrator.setZFriction(1)

    integrator.resetStatistics()
    simulation.step(40)
    rejected = integrator.getRejectionCounts()
    assert set(rejected) == {"solver", "reversibility", "nonfinite", "metropolis"}
    assert 0.8 < integrator.getAcceptanceRate() == pytest.approx(1 - sum(rejected.values()) / 40)
    assert integrator.getMeanIterations() >= 1
    assert abs(integrator.getEnergyError()) < 5 * unit.kilojoule_per_mole
    assert integrator.getFixmanEnergy().unit == unit.kilojoule_per_mole
    assert 0 < integrator.computeSystemTemperature() / unit.kelvin < 2000


@pytest.mark.parametrize(
    "keywords",
    [
        {"metropolis": True, "fixman": "auto"},
        {"metropolis": False},
        {"fixman": "energy"},
        {"fixman": "forces", "stepsPerProposal": 4},
        {"fixman": "none", "checkReversibility": False},
        {"keepVelocities": True},
        {"zFrictionCoeff": 0},
        {"fixmanRigidBonds": False},
    ],
    ids=str,
)
def test_integrator_keywords(keywords):
    topology, system, penalty, positions = butane()
    integrator = IMMPIntegrator(300, 1, 0.01, system, penalty, **keywords)
    if "zFrictionCoeff" in keywords:
        integrator.setZFriction(3)
        assert integrator.getZFriction() == 3 / unit.picosecond
    simulation = simulate(topology, system, integrator, positions)
    simulation.step(20)
    assert integrator.getNumProposals() == 20 // keywords.get("stepsPerProposal", 1)
    assert integrator.getAcceptanceRate() > 0.5
    assert simulation.context.getTime() / unit.picosecond == pytest.approx(0.2)


def test_default_and_empty_penalties():
    topology, system, _, positions = butane(bonds="free")
    following = IMMPIntegrator(300, 1, 0.01, system)
    assert following.getPenalty() == Penalty.fromSystem(system, 0.01)
    following.setStepSize(0.02)
    assert following.getPenaltyScale() == pytest.approx(4)

    verlet = IMMPIntegrator(300, 0, 0.0005, system, Penalty(), metropolis=False)
    simulate(topology, system, verlet, positions).step(50)
    assert abs(verlet.getEnergyError()) < 0.1 * unit.kilojoule_per_mole


def test_penalty(tmp_path):
    penalty = Penalty()
    indices = [
        penalty.addBond(i=0, j=1, mass=math.inf, value=1.54 * unit.angstrom),
        penalty.addAngle(i=0, j=1, k=2, mass=0.8, value=None),
        penalty.addTorsion(i=0, j=1, k=2, l=3, mass=0, value=None),
        penalty.addLinear(
            atoms=[2, 3], coefficients=[(-1, 0, 0), (1, 0, 0)], mass=50 * unit.dalton, value=None
        ),
        penalty.addCustom(
            expression="dihedral(p1,p2,p3,p4)", atoms=range(4), mass=1, value=None, period=6.28
        ),
    ]
    assert indices == list(range(len(penalty)))
    assert [entry.kind for entry in penalty] == ["bond", "angle", "torsion", "linear", "custom"]
    assert (penalty[0].rigid, penalty[0].value, penalty[1].atoms) == (True, pytest.approx(0.154), (0, 1, 2))
    assert np.array_equal(penalty[3].coefficients, [(-1, 0, 0), (1, 0, 0)])
    assert (penalty[4].expression, penalty[4].period) == ("dihedral(p1,p2,p3,p4)", 6.28)
    assert [entry.mass for entry in penalty.scaled(factor=2)] == [math.inf, 1.6, 0, 100, 2]
    assert "rigid" in str(penalty)
    penalty.save(path=tmp_path / "penalty.json")
    assert Penalty.load(path=tmp_path / "penalty.json") == penalty

    topology, system, _, _ = butane()
    for chosen in (
        Penalty.fromSystem(system=system, stepSize=0.02, atoms=[0, 1, 2], timescale=0.05),
        Penalty.fromTopology(topology=topology, stepSize=0.02, atoms=[0, 1, 2], timescale=0.05),
    ):
        assert {atom for entry in chosen for atom in entry.atoms} == {0, 1, 2}


def test_reporter(tmp_path):
    topology, system, penalty, positions = butane()
    simulation = simulate(topology, system, IMMPIntegrator(300, 1, 0.02, system, penalty), positions)
    stream, path = io.StringIO(), tmp_path / "health.csv"
    simulation.reporters += [IMMPReporter(stream, 5), IMMPReporter(file=path, reportInterval=10, append=True)]
    simulation.step(10)
    header, *rows = csv.reader(stream.getvalue().splitlines())
    assert ",".join(header).startswith(
        "step,proposals,acceptance,rejected_metropolis,rejected_solver,rejected_reversibility,"
        "rejected_nonfinite,iterations,fixman_energy_kj_per_mol"
    )
    assert [row[:2] for row in rows] == [["5", "5"], ["10", "5"]]
    assert path.read_text().startswith("10,10,")


def test_errors():
    topology, system, penalty, positions = butane()
    with pytest.raises(TypeError, match="unit"):
        IMMPIntegrator(300, 1, 1 * unit.kelvin, system)
    with pytest.raises(ValueError, match="fixman"):
        IMMPIntegrator(300, 1, 0.02, system, fixman="always")
    integrator = IMMPIntegrator(300, 1, 0.02, system, penalty)
    simulation = simulate(topology, system, integrator, np.outer(range(4), [0.154, 0, 0]))
    assert issubclass(IntegrationError, openmm.OpenMMException)
    with pytest.raises(IntegrationError):
        integrator.step(1)
    simulation.context.setPositions(positions)
    integrator.resetStatistics()
    integrator.step(5)
    assert integrator.getNumProposals() == 5


def test_copies_and_stored_states(tmp_path):
    topology, system, penalty, positions = butane()
    pair = system, IMMPIntegrator(300, 1, 0.02, system, penalty)
    serializer = openmm.XmlSerializer
    through_xml = [serializer.deserialize(serializer.serialize(part)) for part in pair]
    for other_system, other in (copy.deepcopy(pair), pickle.loads(pickle.dumps(pair)), through_xml):
        simulation = simulate(topology, other_system, other, positions)
        simulation.step(10)
        assert np.abs(positions_of(simulation) - positions / unit.nanometer).max() > 0.005

    simulation = simulate(topology, *pair, positions)
    simulation.minimizeEnergy()
    simulation.step(10)
    simulation.saveState(str(tmp_path / "state.xml"))
    checkpoint, saved = simulation.context.createCheckpoint(), positions_of(simulation)
    simulation.step(10)
    expected = positions_of(simulation)
    simulation.context.loadCheckpoint(checkpoint)
    simulation.step(10)
    assert np.array_equal(positions_of(simulation), expected)
    simulation.loadState(str(tmp_path / "state.xml"))
    simulation.context.reinitialize(preserveState=True)
    assert np.array_equal(positions_of(simulation), saved)
    simulation.step(1)
    assert simulation.integrator.getNumProposals() == 11


def test_extended_system():
    topology, system, penalty, positions = butane()
    penalty.addCustom("distance(p1, p3) - distance(p2, p4)", [0, 1, 2, 3], 50.0)
    extended = ExtendedSystem(system=system, topology=topology, positions=positions, penalty=penalty)
    assert (extended.numAtoms, extended.penalty) == (4, penalty)
    assert extended.system.getNumParticles() == extended.topology.getNumAtoms() == len(extended.positions) > 4
    integrator = IMMPIntegrator(300, 1, 0.02, extended)
    plain = openmm.XmlSerializer.deserialize(openmm.XmlSerializer.serialize(integrator))
    simulation = extended.createSimulation(integrator=integrator, platform=REFERENCE, platformProperties=None)
    simulation.context.setPositions(positions)
    simulation.context.setVelocitiesToTemperature(300)
    simulation.step(3)
    assert (positions_of(simulation).shape, integrator.getNumProposals()) == ((4, 3), 3)

    without_package = simulate(extended.topology, extended.system, plain, extended.positions)
    without_package.step(2)
    assert plain.getGlobalVariableByName("immp_fault") == 0


def test_models():
    branched = createAlkaneTopology(numCarbons=5, branches=[(2, 1), (2, 1), (4, 1)])
    assert len(createAlkanePositions(topology=branched, model="trappe")) == 8
    liquid = createAlkaneTopology(4, numMolecules=60, density=0.6 * unit.gram / unit.milliliter)
    system, penalty = createAlkaneSystem(
        topology=mdtraj.Topology.from_openmm(liquid),
        model="trappe",
        bonds="rigid",
        angles="penalized",
        torsions="free",
        stepSize=20 * unit.femtosecond,
        periodicBoxVectors=liquid.getPeriodicBoxVectors(),
    )
    assert system.usesPeriodicBoundaryConditions()
    assert {entry.kind for entry in penalty if entry.mass} == {"bond", "angle"}
    assert len(butane("paper", nu=1.3)[2]) >= 5
    assert len(createHarmonicChain(numParticles=8, nuBar=0.1, confinement=1)[1]) == 3 * 7
    time = PAPER_UNITS.length * (PAPER_UNITS.mass / PAPER_UNITS.energy).sqrt()
    assert time / PAPER_UNITS.time == pytest.approx(1)
    assert PAPER_UNITS.temperature == 300 * unit.kelvin


def test_analysis():
    topology, system, penalty, positions = butane()
    integrator = IMMPIntegrator(300, 5, 0.02, system, penalty, fixman="none")
    simulation, frames = simulate(topology, system, integrator, positions), []
    for _ in range(64):
        simulation.step(3)
        frames.append(positions_of(simulation))
    trajectory = mdtraj.Trajectory(frames, mdtraj.Topology.from_openmm(topology))

    (length,) = analysis.endToEndLength(trajectory=trajectory).T
    weights = analysis.fixmanWeights(trajectory, system, penalty, temperature=300)
    assert weights.sum() == pytest.approx(1)
    mean, error = analysis.meanWithError(series=length, weights=weights)
    assert 0 < error < 0.25 < mean < 0.4
    coordinates = analysis.internalCoordinates(trajectory=trajectory)
    assert [coordinates[kind].values.shape[1] for kind in ("bond", "angle", "torsion")] == [3, 2, 1]
    assert len(coordinates["torsion"].atoms) == 1
    centres, density = coordinates["torsion"].distribution(bins=36, columns=[0], weights=weights)
    assert density.sum() * (centres[1] - centres[0]) == pytest.approx(1)
    assert analysis.effectiveSampleSize(series=length) > 1
    assert analysis.rHat(chains=length.reshape(2, -1)) > 0.9
    assert analysis.autocorrelation(series=length, maxLag=5)[0] == pytest.approx(1)
    assert analysis.decorrelationTime(series=length) > 1
    frequencies, share = analysis.cumulativeSpectrum(series=length, dt=0.06)
    assert (len(frequencies), share[-1]) == (len(share), pytest.approx(1))


def test_tuning():
    _, system, penalty, positions = butane("paper", nu=1)
    common = {"system": system, "positions": positions, "temperature": 300, "penalty": penalty}
    common |= {"platform": "Reference", "platformProperties": None, "seed": 1}
    found = tune(**common, maxForceCalls=500)
    assert found.forceCalls <= 500
    assert 0 < found.acceptance <= 1
    assert len(found.positions) == len(positions)
    assert len(found.penaltyFor(stepSize=found.stepSize / 2)) == len(found.penalty)
    assert (
        IMMPIntegrator(300, found.frictionCoeff, found.stepSize, system, found.penalty).getNumProposals() == 0
    )
    for critical in (
        criticalDynamicsStep(**common, alpha=0.01, fixman="none", proposals=1000),
        criticalSamplingStep(**common, rho=0.01, fixman="energy", proposals=1000),
    ):
        assert 0 * unit.picosecond < critical.error < critical.stepSize
        assert 0 <= critical.failureRate < 0.05


def test_runs(tmp_path):
    topology, system, penalty, positions = butane()
    folder = tmp_path / "run"
    with ThreadPoolExecutor(1) as pool:
        summary = sample(
            folder,
            system,
            topology,
            positions,
            penalty,
            steps=40,
            temperature=300,
            stepSize=20 * unit.femtosecond,
            frictionCoeff=1,
            interval=2,
            equilibration=0.2 * unit.picosecond,
            chains=1,
            seed=1,
            solver="direct",
            platform="Reference",
            platformProperties={},
            executor=pool,
            name="butane",
            progress=False,
            force=True,
        )
    assert (summary["name"], summary["atoms"], summary["frames"], summary["complete"]) == (
        "butane",
        4,
        20,
        True,
    )
    assert {"settings", "acceptance", "rejections", "chains"} <= set(summary)
    assert {"mean", "error", "effective_samples", "r_hat"} <= set(summary["observables"]["end_to_end_nm"])
    assert sample(folder, resume=True)["frames"] == 20
    assert sample(folder, time=1.2 * unit.picosecond, extend=True)["frames"] == 30
    assert len(mdtraj.load(folder / "trajectory.dcd", top=folder / "topology.pdb")) == 30
