"""The warning about energies that jump at their cutoff."""

import math

import numpy as np
import openmm
import pytest
from openmm import app
from scipy.integrate import quad
from support.chains import score
from support.driving import KT, bind
from support.molecules import dipeptide_system, force_field

from openmm_immp import IMMPIntegrator
from openmm_immp.inspection.cutoffs import cutoff_warning, significant_jumps


def fluid(force, parameters, side=None):
    system = openmm.System()
    for row in parameters:
        system.addParticle(40.0)
        force.addParticle(*row)
    force.setNonbondedMethod(force.CutoffPeriodic if side else force.CutoffNonPeriodic)
    if side:
        system.setDefaultPeriodicBoxVectors(*side * np.eye(3))
    system.addForce(force)
    return system


def custom(expression, cutoff=0.5):
    force = openmm.CustomNonbondedForce(expression)
    force.addPerParticleParameter("a")
    force.setCutoffDistance(cutoff)
    return force


@pytest.fixture(scope="module")
def water():
    modeller = app.Modeller(app.Topology(), [])
    modeller.addSolvent(
        force_field("amber14/tip3p.xml"), boxSize=(2.1, 2.1, 2.1), ionicStrength=0.5 * openmm.unit.molar
    )
    return lambda **options: force_field("amber14/tip3p.xml").createSystem(modeller.topology, **options)


def test_a_custom_force_is_named_with_its_cure_until_it_is_switched_or_shifted():
    force = custom("-a1*a2/r")
    force.setName("glue")
    system = fluid(force, [([0.5],), ([1.5],)])
    assert significant_jumps(system, [force], KT)[0].size == pytest.approx(1.5)
    assert "CustomNonbondedForce 'glue'" in cutoff_warning(system, KT)
    assert "setUseSwitchingFunction" in cutoff_warning(system, KT)
    assert cutoff_warning(system, 100 * KT) is None
    force.setUseSwitchingFunction(True)
    assert cutoff_warning(system, KT) is None
    assert cutoff_warning(fluid(custom("-a1*a2*(1/r-2)"), [([0.5],), ([1.5],)]), KT) is None


@pytest.mark.parametrize(("fade", "size"), [("1", 2.0), ("(0.4-distance(d1,a1))", None)])
def test_a_hydrogen_bond_is_probed_in_all_orientations(fade, size):
    """The mean square of a cosine is a third."""
    force = openmm.CustomHbondForce(f"{fade}*a*cos(angle(a1,d1,d2))*sqrt(3)")
    force.addPerDonorParameter("a")
    force.setNonbondedMethod(force.CutoffNonPeriodic)
    force.setCutoffDistance(0.4)
    assert significant_jumps(openmm.System(), [force], KT) == []
    force.addDonor(7, 8, -1, [0.01])
    force.addDonor(9, 10, -1, [2.0])
    force.addAcceptor(11, -1, -1, [])
    sizes = [jump.size for jump in significant_jumps(openmm.System(), [force], KT)]
    assert sizes == ([pytest.approx(size, rel=0.3)] if size else [])


@pytest.mark.parametrize("fade", ["1", "(0.4-distance(p1,p2))*(0.4-distance(p1,p3))*(0.4-distance(p2,p3))"])
def test_a_three_body_force_is_probed_on_the_types_that_it_acts_on(fade):
    force = openmm.CustomManyParticleForce(3, f"{fade}*a1")
    force.addPerParticleParameter("a")
    force.setCutoffDistance(0.4)
    force.setTypeFilter(0, [1])
    force.setTypeFilter(1, [0])
    force.setTypeFilter(2, [0])
    system = fluid(force, 5 * [([0.0], 0)] + [([3.0], 1)])
    assert [jump.size for jump in significant_jumps(system, [force], KT)] == [3.0] * (fade == "1")


def test_ellipsoids_are_taken_as_their_largest_spheres():
    force = openmm.GayBerneForce()
    force.setCutoffDistance(0.45)
    system = fluid(force, [(0.3, 2.0, 1 - i, -1, 0.3, 0.2, 0.2, 1, 1, 1) for i in range(2)])
    (jump,) = significant_jumps(system, [force], KT)
    assert jump.size > 0.1
    force.setUseSwitchingFunction(True)
    assert cutoff_warning(system, KT) is None


def test_only_pairs_in_an_interaction_group_count():
    force = custom("a1*a2")
    system = fluid(force, [([1.0],), ([1.0],), ([0.0],)])
    force.addInteractionGroup([0, 1], [2])
    assert cutoff_warning(system, KT) is None
    force.addInteractionGroup([1], [0])
    assert cutoff_warning(system, KT) is not None


def test_one_odd_pair_among_many_types_is_found():
    parameters = [([1e-4 * k],) for k in range(100)] + 2 * [([1.0],)]
    assert cutoff_warning(fluid(custom("a1*a2"), parameters, side=20), KT) is not None


@pytest.mark.parametrize(("sigmas", "warns"), [(2.5, True), (4.0, False)])
def test_liquid_argon_needs_a_long_cutoff_or_a_switch(sigmas, warns):
    force = openmm.NonbondedForce()
    force.setCutoffDistance(0.34 * sigmas)
    warning = cutoff_warning(fluid(force, 570 * [(0.0, 0.34, 0.996)], side=3.0), KT * 90 / 300)
    assert (warning is not None and "switchDistance" in warning) == warns


@pytest.mark.parametrize("method", [app.PME, app.LJPME, app.CutoffPeriodic])
def test_ordinary_salt_water_gets_no_warning(water, method):
    assert cutoff_warning(water(nonbondedMethod=method, nonbondedCutoff=0.9), KT) is None


def test_water_with_a_short_cutoff_or_a_loose_ewald_sum_gets_one(water):
    assert "switchDistance" in cutoff_warning(water(nonbondedMethod=app.PME, nonbondedCutoff=0.55), KT)
    assert "Ewald" in cutoff_warning(water(nonbondedMethod=app.PME, ewaldErrorTolerance=0.02), KT)


@pytest.mark.parametrize(
    ("names", "force"),
    [
        (("amber99sbildn.xml", "amber99_obc.xml"), "GBSAOBCForce"),
        pytest.param(("amber99sbildn.xml", "implicit/obc2.xml"), "CustomGBForce", marks=pytest.mark.slow),
    ],
)
def test_implicit_solvent_with_a_short_cutoff(names, force):
    def warning(length):
        cutoff = length * openmm.unit.nanometer
        return cutoff_warning(
            dipeptide_system(names, nonbondedMethod=app.CutoffNonPeriodic, nonbondedCutoff=cutoff), KT
        )

    assert force in warning(0.6)
    assert warning(2.0) is None
    assert cutoff_warning(dipeptide_system(names), KT) is None


def test_a_run_warns_once():
    system = fluid(custom("-a1*a2/r"), [([0.5],), ([1.5],)])
    run = bind(IMMPIntegrator(300, 1, 0.004, system), system, [(0, 0, 0), (0.6, 0, 0)])
    with pytest.warns(RuntimeWarning, match="CustomNonbondedForce jumps at its cutoff") as caught:
        run.sample(3, 1)
    assert len(caught) == 1


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*jumps at its cutoff")
def test_metropolis_samples_the_jump_and_langevin_does_not():
    """Tethered pairs with a step in their energy, which is what the warning is about."""
    pairs, height, cutoff, spring = 30, 2.0, 0.3, 80.0
    force, tether = custom(f"{height}*delta(a1-a2)", cutoff), openmm.CustomBondForce(f"{spring / 2}*r^2")
    system = fluid(force, [([k // 2],) for k in range(2 * pairs)])
    for k in range(pairs):
        tether.addBond(2 * k, 2 * k + 1)
    system.addForce(tether)
    assert cutoff_warning(system, KT) is not None

    def exact_share(jump):
        inside, outside = (
            quad(lambda r: r * r * math.exp(-spring * r * r / (2 * KT)), *span)[0]
            for span in [(0, cutoff), (cutoff, 3)]
        )
        return 1 / (1 + outside / inside * math.exp(jump / KT))

    def inside(integrator):
        positions = np.random.default_rng(1).normal(0, 0.12, (2 * pairs, 3))
        frames = bind(integrator, system, positions).sample(330, 20)[30:]
        return np.linalg.norm(frames[:, ::2] - frames[:, 1::2], axis=2) < cutoff

    langevin = inside(openmm.LangevinMiddleIntegrator(300, 2, 0.03))
    ours = inside(IMMPIntegrator(300, 2, 0.03, system))
    assert abs(score(ours, exact_share(height))) < 3.5 < abs(score(ours, exact_share(0)))
    assert abs(score(langevin, exact_share(0))) < 3.5 < abs(score(langevin, exact_share(height)))
