"""Multiple time steps."""

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.chains import SOFT, butane, chain, deviations, worst
from support.driving import bind, start, start_nve

from openmm_immp import IMMPIntegrator, Penalty
from openmm_immp.integrator.plan import _schedule_of

GROUPS = [(2, 1), (1, 2), (0, 6)]


def grouped(model):
    """Bonds in group 0, angles in 1, and torsions in 2."""
    for group, force in enumerate(model[0].getForces()):
        force.setForceGroup(group)
    return model


@given(st.lists(st.integers(1, 4), min_size=1, max_size=4))
def test_each_force_acts_for_one_step_and_the_schedule_is_symmetric(factors):
    times = _schedule_of(list(enumerate(np.cumprod(factors).tolist()))).kick_times()
    np.testing.assert_array_equal(times, times[::-1])
    np.testing.assert_allclose(times[:-1].sum(0) + times[1:].sum(0), 1)


def test_an_empty_penalty_is_openmm_s_own_multiple_time_steps():
    system, _, positions = grouped(butane())
    peer = bind(openmm.MTSIntegrator(0.003, GROUPS), system, positions)
    run = start_nve((system, Penalty(), positions), 0.003, peer.velocities, groups=GROUPS)
    for each in (run, peer):
        each.step(30)
    np.testing.assert_allclose(run.positions, peer.positions, rtol=0, atol=1e-9)


@pytest.mark.parametrize("steps", [1, 4])
def test_the_outer_force_is_evaluated_once_a_step(steps):
    run = start(grouped(butane()), 0.01, groups=GROUPS, stepsPerProposal=steps)
    run.step(40)
    assert [run.integrator.getNumForceEvaluations(group) for group in (2, 1, 0, 3)] == [41, 81, 241, 0]
    assert run.integrator.getNumForceEvaluations() == 41 + 81 + 241
    run.integrator.resetStatistics()
    assert run.integrator.getNumForceEvaluations() == 0


def test_both_solvers_count_their_force_evaluations(solver):
    run = start(butane(), 0.01, solver)
    run.step(20)
    assert run.integrator.getNumForceEvaluations() == run.integrator.getNumForceEvaluations(0) == 21


def test_the_law_is_exact_only_with_the_metropolis_test():
    model = grouped(chain([12.0, 4.0, 16.0, 7.0], (5.0, 0.2, 0.03), SOFT | {"angle": 60.0}, copies=2))

    def scores(**options):
        run = start(model, 0.05, friction=2.0, groups=[(0, 1), (1, 3), (2, 3)], matchedMass=False, **options)
        return worst(deviations(run.sample(1500, 8), SOFT | {"angle": 60.0}))

    assert scores() < 4 < scores(metropolis=False)


@pytest.mark.parametrize(
    ("groups", "error", "message"),
    [
        ([(0, 2), (1, 3)], ValueError, "3 evaluations a step is not a multiple of 2"),
        ([(0, 1), (0, 2)], ValueError, "force group 0 twice"),
        ([(32, 1)], ValueError, "force group in groups"),
        ([(0, 0)], ValueError, "evaluations of force group 0"),
        ([], ValueError, "no force group"),
        ([0, 1], TypeError, "pairs"),
    ],
)
def test_bad_groups_leave_the_system_alone(groups, error, message):
    system = butane()[0]
    with pytest.raises(error, match=message):
        IMMPIntegrator(300, 1, 0.01, system, groups=groups)
    assert system.getNumForces() == 3


def test_a_force_is_never_left_out_in_silence():
    run = start(grouped(butane()), 0.01, groups=[(1, 1), (0, 2)])
    with pytest.raises(ValueError, match="force group 2 holds forces"):
        run.step(1)
    run.integrator.setIntegrationForceGroups({0, 1})
    run.step(1)
    assert run.integrator.getNumProposals() == 1


def test_groups_need_the_direct_solver_and_the_class():
    with pytest.raises(ValueError, match="direct solver"):
        start(butane(), 0.01, "particles", groups=[(0, 1)])
    system, penalty, positions = grouped(butane())
    text = openmm.XmlSerializer.serialize(IMMPIntegrator(300, 1, 0.01, system, penalty, groups=GROUPS))
    with pytest.raises(openmm.OpenMMException, match="multiple time steps need"):
        bind(openmm.XmlSerializer.deserialize(text), system, positions).step(1)
