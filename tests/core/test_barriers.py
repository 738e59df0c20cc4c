"""Jumps and exchanges against quadrature, on four atoms whose torsion has barriers of 30 kT."""

import io
import math

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.chains import ANGLE, LENGTH, internal, zigzag
from support.driving import KT

from openmm_immp.core import jumps
from openmm_immp.core.chain import Chain
from openmm_immp.core.coordinate import Coordinate
from openmm_immp.core.exchange import Ladder, Tempering, even_scales
from openmm_immp.core.jumps import TorsionJumps, find_hinges, turned
from openmm_immp.core.moves import Dynamics, InTurn
from openmm_immp.core.problem import Problem
from openmm_immp.integrator.potential import ContextPotential

BONDS, ANGLES = [(0, 1), (1, 2), (2, 3)], [(0, 1, 2), (1, 2, 3)]
COORDINATES = [Coordinate("bond", atoms, 40.0) for atoms in BONDS]
COORDINATES += [Coordinate("angle", atoms, 0.2) for atoms in ANGLES]
PROBLEM = Problem([12.0, 4.0, 16.0, 7.0], COORDINATES, [True] * 5, kept_uniform=True, steps_per_proposal=2)
HINGES = find_hinges(PROBLEM, BONDS, BONDS)
GRID = np.linspace(-math.pi, math.pi, 4000, endpoint=False)
DENSITY = np.exp(-15 * (1 - np.cos(2 * GRID)) - 0.5 * np.cos(GRID))
CIS = DENSITY[np.cos(GRID) > 0].sum() / DENSITY.sum()


def potential_at(scale):
    system, bonds, angles = openmm.System(), openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
    torsion = openmm.CustomTorsionForce(f"{scale * KT} * (15*(1 - cos(2*theta)) + 0.5*cos(theta))")
    torsion.addTorsion(0, 1, 2, 3)
    for mass in PROBLEM.masses:
        system.addParticle(mass)
    for atoms in BONDS:
        bonds.addBond(*atoms, LENGTH, 2e5)
    for atoms in ANGLES:
        angles.addAngle(*atoms, ANGLE, 500.0)
    for force in bonds, angles, torsion:
        system.addForce(force)
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    potential = ContextPotential(context, [1])
    potential.context = context
    return potential


def started(torsion, seed=1, problem=PROBLEM):
    return Chain.started(problem, potential_at(1.0), zigzag([torsion]), 0.01, KT, 5.0, seed)


def cis_share(advance, count):
    """How many of its errors the share lies from the true one, and that error."""
    frames = np.array([advance().positions.copy() for _ in range(count)])
    blocks = (np.cos(internal((0, 1, 2, 3), frames)) > 0).reshape(25, -1).mean(axis=1)
    error = max(blocks.std(ddof=1) / 5, 1e-4)
    return abs(blocks.mean() - CIS) / error, error


def tempered(torsion, count):
    _, ladder = Tempering(potential_at, Dynamics(4)).warm_up([started(torsion)], 0.05)
    return (*cis_share(lambda: ladder.sweep() or ladder.chains[0], count), ladder)


@pytest.mark.parametrize("torsion", [0.05, pytest.param(3.1, marks=pytest.mark.extended)])
def test_exchanges_cross_the_barrier_from_either_well(torsion):
    deviation, error, ladder = tempered(torsion, 25000)
    assert deviation < 3
    assert error < 0.02
    assert ladder.round_trips > 100
    assert np.ptp(ladder.rates) < 0.25


def test_a_wrong_rule_of_exchange_fails(monkeypatch):
    monkeypatch.setattr(Ladder, "chance", staticmethod(lambda change, kT: 0.5))
    assert tempered(0.05, 4000)[0] > 4


@pytest.mark.parametrize("torsion", [0.05, 3.1])
def test_jumps_cross_the_barrier_from_either_well(torsion):
    chain, move = started(torsion), InTurn(TorsionJumps(HINGES, 2), Dynamics())
    deviation, error = cis_share(lambda: move(chain) and chain, 2500)
    assert deviation < 3
    assert error < 0.02


def test_dynamics_alone_and_untested_jumps_fail(monkeypatch):
    chain, move = started(0.05), TorsionJumps(HINGES, 1, [1, 0, 0])
    assert cis_share(lambda: chain.propose(5) and chain, 500)[0] > 10
    monkeypatch.setattr(jumps, "metropolis_chance", lambda change, kT: 0.5)
    assert cis_share(lambda: move(chain) and chain, 1000)[0] > 5


def test_only_the_turns_that_pay_are_kept():
    chain, move = started(3.1), TorsionJumps(HINGES, 60)
    move(chain)
    half, third, _ = move.paying_weights()[0]
    assert half > 0.5
    assert third == 0


def test_jumps_refuse_a_chain_without_the_fixman_term():
    with pytest.raises(ValueError, match="Fixman"):
        TorsionJumps(HINGES, 1)(started(3.1, problem=PROBLEM._replace(fixman="none")))


def test_rings_rigid_coordinates_and_fixed_atoms_limit_the_hinges():
    assert [hinge.bond for hinge in HINGES] == [(1, 2)]
    assert not find_hinges(PROBLEM, [*BONDS, (3, 0)], BONDS)
    assert not find_hinges(
        PROBLEM._replace(coordinates=[Coordinate("bond", (1, 3), math.inf)]), BONDS, [(1, 2)]
    )
    assert [find_hinges(PROBLEM, BONDS, BONDS, {end})[0].atoms.tolist() for end in (0, 3)] == [[3], [0]]
    assert not find_hinges(PROBLEM, BONDS, BONDS, {0, 3})


@given(st.floats(-3, 3), st.floats(-3, 3))
def test_a_turn_changes_its_torsion_alone(torsion, angle):
    before = zigzag([torsion])
    after = turned(before, HINGES[0], angle)
    change = internal((0, 1, 2, 3), after) - internal((0, 1, 2, 3), before)
    assert np.cos(change) == pytest.approx(math.cos(angle))
    assert all(internal(atoms, after) == pytest.approx(internal(atoms, before)) for atoms in BONDS + ANGLES)
    assert np.allclose(turned(after, HINGES[0], -angle), before)


@given(st.lists(st.floats(0, 1), min_size=1, max_size=9))
def test_the_scales_fall_between_the_same_ends(rates):
    scales = even_scales(np.geomspace(1, 0.1, len(rates) + 1), np.array(rates))
    assert (scales[0], scales[-1]) == (1, 0.1)
    assert (np.diff(scales) < 0).all()


def test_a_restored_ladder_goes_on_as_the_original_does():
    tempering = Tempering(potential_at, Dynamics(2), HINGES, 2)
    rungs, ladder = tempering.warm_up([started(0.05), started(3.1)], 0.05, 64)
    ladder.sweep(7)
    np.savez(stored := io.BytesIO(), **ladder.state())
    other = tempering.ladder(rungs, [started(1.0, seed=2)])
    other.restore(np.load(io.BytesIO(stored.getvalue())))
    for each in ladder, other:
        each.sweep(40)
    assert all(np.array_equal(value, other.state()[name]) for name, value in ladder.state().items())
