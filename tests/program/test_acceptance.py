"""The kept uniform: its arithmetic, its bunching of rejections, and the law that it keeps."""

import math

import numpy as np
import openmm
import pytest
from support.chains import SOFT, chain, deviations, score, worst
from support.core import core_chain
from support.driving import KT, plain, start

from openmm_immp import Penalty

MODEL = ([12.0, 4.0, 16.0, 7.0], (40.0, 0.2, 0.03), SOFT)


def oscillator():
    """One atom in a well of 10 rad/ps."""
    system, well = openmm.System(), openmm.CustomExternalForce("500*(x^2+y^2+z^2)")
    well.addParticle(system.addParticle(10.0))
    system.addForce(well)
    return system, Penalty(), np.zeros((1, 3))


def decide(error, u):
    """Neal's rule, as his paper states it."""
    u = (u + 0.03 + 1) % 2 - 1
    accepted = abs(u) <= math.exp(-error / KT)
    return accepted, u * math.exp(error / KT) if accepted else u


def test_both_solvers_follow_the_rule(solver):
    run = start(oscillator(), 0.1, solver)
    run.step(1)
    decisions = []
    for _ in range(100):
        u = run.integrator.getGlobalVariableByName("immp_keptUniform")
        run.integrator.resetStatistics()
        run.step(1)
        if math.isfinite(error := plain(run.integrator.getEnergyError())):
            accepted, u = decide(error, u)
            assert run.integrator.getAcceptanceRate() == accepted
            assert run.integrator.getGlobalVariableByName("immp_keptUniform") == pytest.approx(u)
            decisions.append(accepted)
    assert 0 < np.mean(decisions) < 1


def test_rejections_come_in_bunches():
    def reversals(**options):
        """The share of rejections that follow an acceptance, and the acceptance."""
        run = start(oscillator(), 0.09, friction=2.0, **options)
        rejected = np.diff(run.sample(1500, 1, lambda r: r.integrator.getRejectionCounts()["metropolis"]))
        return np.sum(np.diff(rejected) == 1) / rejected.sum(), 1 - rejected.mean()

    (kept, rate), (drawn, same_rate) = reversals(), reversals(keptUniform=False)
    assert kept < 0.8 * drawn
    assert rate == pytest.approx(same_rate, abs=0.06)


def test_the_law_is_wrong_if_the_uniform_ignores_the_energy_error():
    def miss(ignores):
        sampler, energies = core_chain(oscillator(), 0.14, friction=1.0), []
        for _ in range(40000):
            u = sampler.registers.kept_uniform
            sampler.propose()
            if ignores:
                sampler.registers.kept_uniform = decide(0.0, u)[1]
            energies.append(sampler.energy / KT)
        return abs(score(np.array(energies), 1.5))

    assert miss(False) < 4
    assert miss(True) > 5


@pytest.mark.slow
def test_ten_million_steps_show_no_bias():
    """With all the defaults. Of the ten scores, each may miss by three standard errors."""
    run = start(chain(*MODEL), 0.04, friction=1.0)
    scores = deviations(run.sample(200_000, 50))
    print(f"accepted {run.integrator.getAcceptanceRate():.3f}; worst of {len(scores)}: {worst(scores):.2f}")
    assert worst(scores) < 3
