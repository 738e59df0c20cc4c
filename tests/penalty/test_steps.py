"""The step that is chosen from a System, and the warning of one that cannot work."""

import re

import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openmm import app
from support import liquids
from support.molecules import dipeptide, dipeptide_system

from openmm_immp import Penalty, createAlkaneSystem, createAlkaneTopology
from openmm_immp.inspection.record import inspect_system
from openmm_immp.penalty.steps import default_step, step_warning


def liquid(name, count, hidden=False):
    system = liquids.hidden(name, count) if hidden else liquids.classical(name, count)
    return inspect_system(system, liquids.topology_of(name, count) if hidden else None)


def rocking(record):
    return {(term.atoms, term.role) for term in record.terms if term.role in ("libration", "tumbling")}


@pytest.mark.parametrize(
    ("name", "librating", "tumbling"),
    [("water", 2, 0), ("methanol", 1, 3), ("acetonitrile", 0, 3), ("ethanol", 1, 5), ("acetone", 0, 0)],
)
def test_the_system_and_the_topology_agree_on_rocking_and_on_the_step(name, librating, tumbling):
    read, estimated = liquid(name, 40), liquid(name, 40, hidden=True)
    roles = [role for _, role in rocking(read)]
    assert (roles.count("libration"), roles.count("tumbling")) == (40 * librating, 40 * tumbling)
    assert rocking(read) == rocking(estimated)
    assert default_step(read) == default_step(estimated)
    assert not rocking(liquid(name, 1))


def test_heavy_hydrogens_still_rock():
    topology = liquids.topology_of("methanol", 5)
    light, heavy = (inspect_system(liquids.hidden("methanol", 5, mass), topology) for mass in (None, 3))
    assert rocking(light) == rocking(heavy)


@settings(max_examples=8)
@given(
    st.sampled_from(sorted(liquids.MOLECULES)),
    st.integers(1, 60),
    st.sampled_from(["all", "outliers", "none"]),
)
def test_the_chosen_step_is_never_warned_of_and_never_grows_with_size(name, count, rule):
    small, large = liquid(name, count), liquid(name, 2 * count)
    step = default_step(small, rule=rule).step
    assert default_step(large, rule=rule).step <= step
    assert step_warning(small, step, rule=rule) is None


def test_sixteen_times_the_water_halves_the_step_under_the_test_alone():
    small, large = liquid("water", 64), liquid("water", 1024)
    assert default_step(large).step == pytest.approx(default_step(small).step / 2, rel=0.03)
    assert default_step(large, rule="none") == default_step(small, rule="none")
    assert "3,072 atoms" in step_warning(large, default_step(small).step)
    assert step_warning(large, default_step(small).step, rule="none") is None


def test_inner_steps_of_the_pair_force_lengthen_the_outer_step():
    record = liquid("water", 100)
    outer = default_step(record, shares=lambda group: 0.5).step
    assert outer == pytest.approx(2 * default_step(record).step, rel=0.05)


@pytest.mark.parametrize("step", [0.004, 0.016, 0.024])
def test_a_given_penalty_gets_the_step_it_was_made_for(step):
    system = dipeptide_system()
    assert default_step(inspect_system(system), list(Penalty.fromSystem(system, step))) == (step, 1)


@pytest.mark.parametrize("size", [(10,), (100,), (6, 150)])
def test_an_alkanes_penalty_gets_one_step_at_any_size(size):
    system, penalty = createAlkaneSystem(createAlkaneTopology(*size))
    assert default_step(inspect_system(system), list(penalty)) == (0.016, 1)


@pytest.mark.parametrize(("constraints", "usual"), [(None, 0.002), (app.HBonds, 0.004)])
def test_an_empty_penalty_is_warned_of_beyond_the_steps_of_plain_dynamics(constraints, usual):
    record = inspect_system(dipeptide_system(constraints=constraints))
    assert step_warning(record, usual, []) is None
    assert re.search(r"nothing slows.*32\*femtoseconds, system\)", step_warning(record, 0.024, []))
    assert usual / 2 <= default_step(record, []).step <= usual


def test_an_atom_that_the_penalty_misses_is_named():
    system = dipeptide_system()
    penalty = list(Penalty.fromSystem(system, 0.016, atoms=range(21)))
    assert "leaves out a vibration of atom 21" in step_warning(inspect_system(system), 0.016, penalty)


def test_bonds_that_cannot_be_read_are_warned_of_until_the_topology_is_given():
    topology = dipeptide().topology
    system, bonds = openmm.System(), openmm.CustomCompoundBondForce(2, "1e5*(distance(p1,p2)-0.1)^2")
    for atom in topology.atoms():
        system.addParticle(atom.element.mass)
    for first, second in topology.bonds():
        bonds.addBond([first.index, second.index])
    system.addForce(bonds)
    assert "the penalty is empty" in step_warning(inspect_system(system), 0.024)
    assert step_warning(inspect_system(system), 0.002) is None
    assert step_warning(inspect_system(system, topology), 0.024) is None


def test_a_learned_potential_with_no_topology_gets_the_step_of_plain_dynamics():
    record = inspect_system(liquids.hidden("water", 64))
    assert 0.0005 <= default_step(record).step <= 0.001
    assert "Pass the Topology" in step_warning(record, 0.008, [])
