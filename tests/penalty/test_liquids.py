"""Flexible liquids behind a PythonForce, with the step left to the integrator."""

import copy
import math
import pickle
import re

import numpy as np
import openmm
import pytest
from openmm import unit
from support import liquids
from support.driving import KT
from support.molecules import dipeptide, dipeptide_system

from openmm_immp import ExtendedSystem, IMMPIntegrator, Penalty
from openmm_immp.analysis import meanWithError

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

COUNTS = {"water": 100, "ethanol": 33}


def started(system, integrator, positions, platform="Reference"):
    integrator.setRandomNumberSeed(1)
    context = liquids.context_of(system, integrator, platform)
    context.setPositions(positions)
    context.setVelocitiesToTemperature(300, 1)
    return context


def left_to_us(name, count, *forces, temperature=300):
    system = liquids.hidden(name, count)
    for force in forces:
        system.addForce(force)
    return system, IMMPIntegrator(temperature, 1, None, system, liquids.topology_of(name, count))


def test_a_molecule_gets_one_step_a_proposal_and_a_penalty_for_the_chosen_step():
    integrator = IMMPIntegrator(300, 1, None, dipeptide_system())
    assert integrator.getStepsPerProposal() == 1
    assert integrator.getPenalty() == Penalty.fromSystem(dipeptide_system(), integrator.getStepSize())


def test_given_keywords_are_kept():
    def length(**keywords):
        return IMMPIntegrator(300, 1, None, liquids.classical("water", 64), **keywords).getStepsPerProposal()

    assert [length(), length(stepsPerProposal=1), length(stepsPerProposal=7)] == [50, 1, 7]
    assert length(metropolis=False) == length(metropolis=False, stepsPerProposal=7) == 1


def test_an_extended_system_needs_its_step():
    system = dipeptide_system(("amber99sbildn.xml",))
    extended = ExtendedSystem(
        system, dipeptide().topology, dipeptide().positions, Penalty.fromSystem(system, 0.016)
    )
    with pytest.raises(ValueError, match="give that step"):
        IMMPIntegrator(300, 1, None, extended)


def test_the_line_of_the_warning_runs_and_is_not_warned_of():
    with pytest.warns(RuntimeWarning, match="sums the errors of 600 atoms") as caught:
        IMMPIntegrator(300, 1, 0.024, liquids.classical("water", 200))
    assert caught[0].filename == __file__
    names = {"temperature": 300, "friction": 1, "system": liquids.classical("water", 200)}
    line = re.search(r"Write (.*)", str(caught[0].message))[1]
    integrator = eval(line, names | {"IMMPIntegrator": IMMPIntegrator, "femtoseconds": unit.femtoseconds})
    assert integrator.getStepSize() < 10 * unit.femtoseconds


def test_an_empty_penalty_is_warned_of_at_construction():
    with pytest.warns(RuntimeWarning, match="nothing slows"):
        IMMPIntegrator(300, 1, 0.024, dipeptide_system(), Penalty())


@pytest.mark.filterwarnings("ignore:IMMPIntegrator accepted")
def test_a_minimized_liquid_starts_where_the_same_proposals_without_warming_are_frozen():
    system, integrator = left_to_us("water", 100)
    context = started(system, integrator, liquids.equilibrated("water", 100, steps=200))
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=300)
    minimum = liquids.positions_in(context)
    integrator.step(500)
    integrator.resetStatistics()
    integrator.step(500)
    assert integrator.getNumProposals() == 10
    assert integrator.getAcceptanceRate() >= 0.3
    context.setPositions(minimum)
    integrator.resetStatistics()
    integrator.step(300)
    assert integrator.getAcceptanceRate() < 0.3


def test_warming_ends_at_the_same_step_in_a_copy_and_however_the_calls_are_cut():
    system, positions = liquids.classical("water", 12), liquids.equilibrated("water", 12, steps=100)
    integrator = IMMPIntegrator(300, 1, None, system)
    counts = []
    for each, calls in ((pickle.loads(pickle.dumps(integrator)), [7] * 25), (integrator, [175])):
        context = started(copy.deepcopy(system), each, positions)
        for steps in calls:
            each.step(steps)
        assert context.getTime() / each.getStepSize() == pytest.approx(175)
        counts.append(each.getNumProposals())
    assert 175 > counts[0] == counts[1] > 175 / integrator.getStepsPerProposal()


@pytest.mark.slow
@pytest.mark.parametrize("name", COUNTS)
def test_diffusion_per_call_is_three_and_a_half_times_that_of_langevin(name):
    count = COUNTS[name]
    positions = liquids.equilibrated(name, count, steps=10_000)

    def per_call(system, integrator, interval, frames):
        context = started(system, integrator, positions)
        integrator.step(500)
        before = liquids.Hidden.calls
        path = [integrator.step(interval) or liquids.positions_in(context) for _ in range(frames)]
        calls = (liquids.Hidden.calls - before) / frames
        frame_time = interval * integrator.getStepSize() / unit.picosecond
        return liquids.spreading(name, path, frame_time).mean() / calls

    ours = per_call(*left_to_us(name, count), 50, 300)
    langevin = openmm.LangevinMiddleIntegrator(300, 1, 0.001)
    assert ours > 3.5 * per_call(liquids.hidden(name, count), langevin, 250, 200)


@pytest.mark.slow
@pytest.mark.parametrize("name", COUNTS)
def test_energy_and_density_are_those_of_langevin_at_a_short_step(name):
    count = COUNTS[name]
    positions = liquids.equilibrated(name, count, steps=10_000)

    def means(system, integrator, interval, frames, platform="Reference"):
        context = started(system, integrator, positions, platform)
        series = [
            integrator.step(interval) or liquids.energy_and_density(name, context) for _ in range(frames)
        ]
        return [meanWithError(column) for column in np.array(series)[frames // 10 :].T]

    def misses(temperature):
        barostat = openmm.MonteCarloBarostat(1, temperature, 10)
        ours = means(*left_to_us(name, count, barostat, temperature=temperature), 50, 600)
        return [abs(a - b) / math.hypot(da, db) for (a, da), (b, db) in zip(ours, reference, strict=True)]

    system = liquids.classical(name, count)
    system.addForce(openmm.MonteCarloBarostat(1, 300, 25))
    reference = means(system, openmm.LangevinMiddleIntegrator(300, 5, 0.0005), 200, 1000, "CPU")
    assert max(misses(300)) < 3
    assert misses(315)[0] > 3


@pytest.mark.slow
def test_the_energy_of_water_under_outliers_is_within_its_bound_of_langevin():
    """The bound is 0.01 kT an atom. The control is 15 K too warm."""
    count = COUNTS["water"]
    positions = liquids.equilibrated("water", count, steps=10_000)

    def mean(system, integrator, interval):
        context = started(system, integrator, positions, "CPU")
        series = [
            integrator.step(interval) or liquids.energy_and_density("water", context)[0] for _ in range(3000)
        ]
        return meanWithError(np.array(series[300:]) / (3 * KT))

    def miss(temperature):
        system = liquids.classical("water", count)
        ours = mean(system, IMMPIntegrator(temperature, 5, None, system, metropolis="outliers"), 10)
        return abs(ours[0] - reference[0]) - 3 * math.hypot(ours[1], reference[1])

    reference = mean(liquids.classical("water", count), openmm.LangevinMiddleIntegrator(300, 5, 0.0005), 100)
    assert miss(300) < 0.01 < miss(315)
