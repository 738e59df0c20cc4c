"""Delayed acceptance and switching, from a cheap energy that is wrong on purpose, against closed forms."""

import math

import numpy as np
import pytest
from support.chains import mean_and_error, score
from support.core import Well, well
from support.driving import KT

from openmm_immp.core.chain import Chain
from openmm_immp.core.coordinate import Coordinate
from openmm_immp.core.delayed import DelayedAcceptance
from openmm_immp.core.faults import Outcome
from openmm_immp.core.kernels.records import Packed
from openmm_immp.core.moves import Dynamics
from openmm_immp.core.potential import CompiledPotential, FunctionPotential
from openmm_immp.core.problem import Problem
from openmm_immp.core.switching import Blend, estimate, switch

CHEAP, COSTLY = np.full(6, 1000.0), np.array([1500.0, 700.0, 1300.0, 1800.0, 1200.0, 1400.0])


def energy(stiffness, positions):
    return stiffness @ positions.ravel() ** 2 / 2


def gap(positions):
    return energy(COSTLY - CHEAP, positions)


def cheap_chain(dt=0.05, friction=1.0):
    problem = Problem(
        [10.0, 5.0], [Coordinate("bond", (0, 1), 5.0)], [True], fixman="forces", kept_uniform=True
    )
    potential = CompiledPotential(well, Packed(Well(6, CHEAP)))
    return Chain.started(problem, potential, np.eye(2, 3) / 20, dt, KT, friction, seed=1)


def costly_energies(move, count, **settings):
    chain = cheap_chain(**settings)
    return np.array([move(chain) and energy(COSTLY, chain.positions) / KT for _ in range(count)])


@pytest.mark.parametrize(("proposals", "friction", "count"), [(20, 5.0, 15000), (2, 2.0, 40000)])
def test_the_costly_law_holds_on_a_wrong_surrogate(proposals, friction, count):
    """With short paths the momenta persist, and their flips matter."""
    energies = costly_energies(DelayedAcceptance(gap, proposals), count, friction=friction)
    assert abs(score(energies, 3.0)) < 3
    assert mean_and_error(energies)[1] < (0.03 if proposals > 2 else 0.06)


def test_the_law_is_wrong_without_the_costly_test():
    assert score(costly_energies(Dynamics(20), 5000), 3.0) > 10


def test_one_costly_call_a_proposal_and_none_if_nothing_moved():
    calls = []
    move, chain = DelayedAcceptance(lambda q: calls.append(1) or gap(q), 10), cheap_chain()
    for _ in range(30):
        move(chain)
    assert len(calls) == 31
    assert move(cheap_chain(dt=50.0))[0].outcome != Outcome.ACCEPTED
    assert len(calls) == 31


@pytest.mark.parametrize("failure", [math.nan, -math.inf, KeyError])
def test_a_failed_costly_call_leaves_the_chain_where_it_was(failure):
    def failing(positions):
        if failure is KeyError:
            raise KeyError
        return failure

    move, chain = DelayedAcceptance(failing, 10), cheap_chain()
    move.gap, before = 0.0, chain.positions.copy()
    if failure is KeyError:
        with pytest.raises(KeyError):
            move(chain)
    else:
        assert move(chain)[0].outcome == Outcome.NONFINITE
    np.testing.assert_array_equal(chain.positions, before)


def test_switches_give_the_free_energy_and_the_costly_law_and_narrow_the_weights():
    chain, rng = cheap_chain(), np.random.default_rng(1)
    costly = FunctionPotential(lambda q: (energy(COSTLY, q), -COSTLY.reshape(2, 3) * q))
    blend, effective = Blend(chain.potential, costly), []
    for steps in (0, 6):
        blend.calls, works, energies = 0, [], []
        for start in rng.normal(size=(1500, 2, 3)) * math.sqrt(KT / CHEAP[0]):
            works.append(switch(chain, blend, start, steps))
            energies.append(energy(COSTLY, chain.positions) / KT)
        found = estimate(np.array(works), KT)
        assert blend.calls <= 1500 * (steps + 1)
        assert abs(found.free_energy - KT / 2 * np.log(COSTLY / CHEAP).sum()) < 3 * found.error
        assert np.mean(works) - found.free_energy > 3 * found.error
        assert abs(score(1500 * found.weights * (np.array(energies) - 3.0), 0.0)) < 3
        effective.append(found.effective)
    assert effective[1] > effective[0]
