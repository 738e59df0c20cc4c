"""What the integrator must notice, and what forces must see."""

import copy
import gc
import math
import os
import pickle
import pickletools
import subprocess
import sys
import warnings

import numpy as np
import openmm
import pytest
from support.chains import butane, chain, internal, score
from support.driving import KT, bind, plain, start

from openmm_immp import IMMPIntegrator, IntegrationError, Penalty


class Tether:
    """A PythonForce on the first atom, whose anchor is moved from Python or by the clock."""

    def __init__(self, speed=0.0):
        self.anchor, self.speed, self.seen = np.zeros(3), speed, []

    def __call__(self, state):
        self.seen.append((state.getStepCount(), plain(state.getTime())))
        positions = plain(state.getPositions(asNumpy=True))
        gap, forces = positions[0] - self.anchor - self.speed * self.seen[-1][1], np.zeros_like(positions)
        forces[0] = -800 * gap
        return 400 * gap @ gap, forces


def tethered(tether, **options):
    system, penalty, positions = butane()
    system.addForce(openmm.PythonForce(tether))
    return bind(IMMPIntegrator(300, 5, 0.01, system, penalty, **options), system, positions)


def test_no_energy_of_a_user_s_python_force_is_kept_between_calls():
    run = tethered(tether := Tether())
    for shift in (0.3, 0.6, 0.9):
        run.step(100)
        tether.anchor[0] = shift
        run.integrator.resetStatistics()
        run.step(10)
        assert run.integrator.getAcceptanceRate() > 0.6


def test_a_force_that_follows_the_clock_does_not_freeze_a_long_call():
    run = tethered(Tether(speed=0.3))
    run.step(3000)
    assert run.positions[0] == pytest.approx([9, 9, 9], abs=1)


@pytest.mark.parametrize("length", [1, 3])
def test_forces_see_the_time_and_the_count_of_their_positions(length):
    run = tethered(tether := Tether(), stepsPerProposal=length)
    run.step(6)
    tether.seen.clear()
    run.step(6)
    assert [count for count, _ in tether.seen] == list(range(6, 13))
    assert [time for _, time in tether.seen] == pytest.approx(0.01 * np.arange(6, 13))


def boxed_pair(weight, positions):
    system, penalty, _ = chain([12.0, 16.0], (weight, 0, 0))
    system.getForce(0).setUsesPeriodicBoundaryConditions(True)
    system.setDefaultPeriodicBoxVectors(*2 * np.eye(3))
    return system, penalty, np.array(positions)


def test_a_force_swapped_for_a_barostat_acts_at_the_next_step():
    run = start(boxed_pair(50.0, [[1, 1, 1], [1.15, 1, 1]]), 0.01)
    run.step(5)
    system = run.context.getSystem()
    system.removeForce(2)
    system.addForce(openmm.MonteCarloBarostat(10, 300, 1))
    run.context.reinitialize(preserveState=True)
    run.step(8)
    assert plain(run.context.getState().getPeriodicBoxVolume()) != pytest.approx(8, abs=1e-6)


def test_a_rigid_bond_that_the_box_splits_is_refused_under_a_barostat():
    model = boxed_pair(math.inf, [[1, 0.1, 1], [1, 1.95, 1]])
    start(model, 0.01).step(5)
    model[0].addForce(openmm.MonteCarloBarostat(10, 300, 1))
    with pytest.raises(IntegrationError, match=r"bond \(0, 1\) is rigid.*Make the molecule whole"):
        start(model, 0.01).step(1)


def test_frozen_objects_do_not_change_the_route():
    frozen = start(butane(), 0.02)
    gc.freeze()
    try:
        frozen.step(20)
    finally:
        gc.unfreeze()
    (plain_run := start(butane(), 0.02)).step(20)
    np.testing.assert_array_equal(frozen.positions, plain_run.positions)


def through_xml(item):
    return openmm.XmlSerializer.deserialize(openmm.XmlSerializer.serialize(item))


def test_a_copy_of_a_later_integrator_has_its_own_penalty_and_the_matched_mass_and_warns_once():
    system, restraint, penalty = openmm.System(), openmm.CustomExternalForce("1e5*(x^2+y^2+z^2)"), Penalty()
    restraint.addParticle(system.addParticle(12.0))
    system.addForce(restraint)
    for axis in np.eye(3):
        penalty.addLinear([0], [axis], 20.0)
    IMMPIntegrator(300, 5, 0.02, system, Penalty())
    later = through_xml(IMMPIntegrator(300, 20, 0.02, system, penalty))
    assert system.getNumForces() == 2
    run = bind(later, through_xml(system), np.zeros((1, 3)))
    with pytest.warns(RuntimeWarning, match="through its helper force") as caught:
        seen = run.sample(600, 1, lambda r: (r.energies[0], later.getGlobalVariableByName("immp_deltaH")))
    assert len(caught) == 1
    assert np.abs(seen[:, 1]).max() < 1e-3 * KT
    assert abs(score(seen[:, 0] / KT, 1.5)) < 4


def test_a_member_of_a_compound_integrator_warns():
    system, penalty, positions = butane()
    compound = openmm.CompoundIntegrator()
    compound.addIntegrator(IMMPIntegrator(300, 5, 0.01, system, penalty))
    context = openmm.Context(system, compound, openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    with pytest.warns(RuntimeWarning, match="CompoundIntegrator"):
        compound.step(20)
    assert internal((0, 1), plain(context.getState(positions=True).getPositions(asNumpy=True))) != 0.15


@pytest.mark.parametrize("part", ["integrator", "penalty"])
def test_a_pickle_names_only_the_public_class(part, solver):
    run = start(butane(), 0.01, solver)
    integrator = run.integrator
    integrator.note = ["mine"]
    item = integrator if part == "integrator" else integrator.getPenalty()
    stored = pickle.dumps(item)
    assert [op.name for op, _, _ in pickletools.genops(stored)].count("STACK_GLOBAL") == 1
    assert pickle.loads(stored).__getstate__() == item.__getstate__()
    assert copy.deepcopy(integrator).note == ["mine"]


def test_a_pickle_of_a_later_release_is_refused():
    program, data = IMMPIntegrator(300, 5, 0.01, butane()[0]).__getstate__()
    with pytest.raises(ValueError, match="format 4"):
        IMMPIntegrator.__new__(IMMPIntegrator).__setstate__((program, data | {"version": 4}))


def test_a_plumed_force_is_warned_of():
    model = butane()
    model[0].getForce(2).setName("PlumedForce")
    with pytest.warns(RuntimeWarning, match="PLUMED.*rejected"):
        start(model, 0.01).step(1)


def diamond(cells):
    """A periodic lattice, whose penalized bonds form one network."""
    face = np.array([[0, 0, 0], [0, 2, 2], [2, 0, 2], [2, 2, 0]])
    sites = [tuple(4 * np.array(c) + f + s) for c in np.ndindex(*[cells] * 3) for f in face for s in (0, 1)]
    system, penalty, index = openmm.System(), Penalty(), {site: i for i, site in enumerate(sites)}
    for i, site in enumerate(sites):
        system.addParticle(12.0)
        for link in [(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)] * (i % 2 == 0):
            penalty.addBond(i, index[tuple((np.array(site) + link) % (4 * cells))], 50.0)
    return system, penalty, 0.089 * np.array(sites)


def test_a_network_whose_factor_fills_in_is_named():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        start(diamond(2), 0.001).step(1)
        with pytest.raises(RuntimeWarning, match=r"1,728 atoms.*network.*fills in"):
            start(diamond(6), 0.001).step(1)


@pytest.mark.extended
def test_a_damaged_cache_of_compiled_code_is_named_and_mended(tmp_path):
    code = (
        "from openmm_immp.core import acceptance, registers; import ctypes\n"
        "r = registers.Registers(shift=0.25)\n"
        "acceptance.shift_uniform(ctypes.addressof(r)); print(r.kept_uniform)"
    )

    def run():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True, text=True)
        assert done.stdout == "0.25\n"
        return done.stderr

    assert run() == ""
    for pattern in ("*.nbc", "*.nbi"):
        for path in tmp_path.rglob(pattern):
            path.write_bytes(path.read_bytes()[:50])
        assert "numba's cache" in run()
        assert run() == ""
