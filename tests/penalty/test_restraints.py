"""The default penalty on restraints and on straight groups."""

import math

import numpy as np
import openmm
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from support.chains import internal, score
from support.driving import KT, plain, start
from support.molecules import dipeptide, dipeptide_system, simulation

from openmm_immp import IMMPIntegrator, Penalty

DISTANCE = "sqrt((x-x0)^2+(y-y0)^2+(z-z0)^2)"


def atoms_with(force, masses=(12.0, 12.0)):
    system = openmm.System()
    for mass in masses:
        system.addParticle(mass)
    system.addForce(force)
    return system


def position_restraint(expression, k, places):
    force = openmm.CustomExternalForce(expression)
    force.addGlobalParameter("k", k)
    for name in ("x0", "y0", "z0"):
        force.addPerParticleParameter(name)
    for atom, place in places.items():
        force.addParticle(atom, place)
    return force


def stiffness(system):
    return Penalty.fromSystem(system, 0.016, timescale=1.0)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("k*((x-x0)^2+(y-y0)^2+(z-z0)^2)", (2, 2, 2)),
        ("k*periodicdistance(x,y,z,x0,y0,z0)^2", (2, 2, 2)),
        ("k*(z-z0)^2", (0, 0, 2)),
        ("k*((x-x0)^2+3*(y-y0)^2+1e-3*(z-z0)^2)", (2, 6, 0)),
        (f"k*max(0, {DISTANCE}-0.05)^2", (2, 2, 2)),
        (f"k*max(0, {DISTANCE}-2)^2", (0, 0, 0)),
        ("k*max(0, z-z0)^2", (0, 0, 0)),
        ("k*x", (0, 0, 0)),
    ],
)
@settings(max_examples=4)
@given(place=st.tuples(*3 * [st.floats(-8, 8)]))
def test_position_restraints_are_measured_wherever_they_are(expression, expected, place):
    system = atoms_with(position_restraint(expression, 1e5, {1: place}))
    system.setDefaultPeriodicBoxVectors((5, 0, 0), (1, 6, 0), (0, -2, 4))
    found = sum((c.mass * np.array(c.coefficients[0]) for c in stiffness(system)), np.zeros(3))
    assert found == pytest.approx(1e5 * np.array(expected), rel=0.6 if "max" in expression else 1e-6)


@pytest.mark.parametrize(
    ("expression", "kinds", "expected"),
    [
        ("5e4*(r-1.7)^2", ["bond"], 1e5),
        ("5e4*max(0, r-0.5)^2", ["bond"], 1e5),
        ("5e4*max(0, abs(r-0.6)-0.2)^2", ["bond"], 1e5),
        ("2000*(r-0.4)^2", ["bond"], 4000),
        ("400*(1-exp(-10*(r-0.3)))^2", ["bond"], 8e4),
        ("5e4*r^2", 3 * ["linear"], 1e5),
        ("100*(r-0.4)^2", [], 0),
        ("5e4*min(0, r-0.2)^2", [], 0),
        ("4*0.5*((0.3/r)^12-(0.3/r)^6)-10/r", [], 0),
    ],
)
def test_distance_restraints_of_any_length_and_no_nonbonded_pairs(expression, kinds, expected):
    force = openmm.CustomBondForce(expression)
    force.addBond(0, 1)
    penalty = stiffness(atoms_with(force))
    assert [c.kind for c in penalty] == kinds
    assert [c.mass for c in penalty] == pytest.approx(len(kinds) * [expected], rel=0.1)


def test_a_strongly_charged_1_4_pair_is_no_bond():
    pair = openmm.CustomBondForce("4*0.3*((0.3/r)^12-(0.3/r)^6)-70/r")
    pair.addBond(0, 3)
    system = atoms_with(pair, [12.0] * 4)
    assert len(stiffness(system)) == 1
    system.addForce(angles := openmm.HarmonicAngleForce())
    angles.addAngle(0, 1, 2, 2.0, 400.0)
    angles.addAngle(1, 2, 3, 2.0, 400.0)
    assert [c.kind for c in stiffness(system)] == ["angle", "angle"]


def test_a_restrained_dipeptide_is_accepted():
    system = dipeptide_system()
    positions = plain(dipeptide().getPositions(asNumpy=True))
    system.addForce(
        position_restraint(f"k*{DISTANCE}^2", 2e5, {atom: positions[atom] for atom in (4, 8, 14)})
    )
    system.addForce(pull := openmm.CustomBondForce("1e5*max(0, r-0.55)^2"))
    pull.addBond(1, 18)
    without = Penalty.fromSystem(dipeptide_system(), 0.016)
    rates = []
    for penalty in (None, without):
        sim = simulation(system, IMMPIntegrator(300, 5, 0.016, system, penalty))
        sim.step(150)
        rates.append(sim.integrator.getAcceptanceRate())
    assert rates[0] > 0.85
    assert rates[1] < 0.6


def straight_molecules(masses, lengths, angle_stiffness, copies):
    system, bonds, angles = openmm.System(), openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
    for _ in range(copies):
        i, j, k = map(system.addParticle, masses)
        bonds.addBond(i, j, lengths[0], 3e5)
        bonds.addBond(j, k, lengths[1], 7e5)
        angles.addAngle(i, j, k, math.pi, angle_stiffness)
    system.addForce(bonds)
    system.addForce(angles)
    return system, np.tile([(-lengths[0], 0, 0), (0, 0, 0), (lengths[1], 0, 0)], (copies, 1))


MOLECULES = {
    "carbon dioxide": ((16.0, 12.0, 16.0), (0.116, 0.116), 1236.0),
    "hydrogen cyanide": ((1.0, 12.0, 14.0), (0.107, 0.116), 200.0),
}


@pytest.mark.filterwarnings("ignore:IMMPIntegrator accepted")
@pytest.mark.parametrize("name", MOLECULES)
def test_straight_molecules_are_accepted_only_with_mass_on_their_bending(name):
    system, positions = straight_molecules(*MOLECULES[name], copies=4)
    default, bonds_only = Penalty.fromSystem(system, 0.016), Penalty()
    for c in default:
        if c.kind == "bond":
            bonds_only.addBond(*c.atoms, c.mass)
    rates = []
    for penalty in (default, bonds_only):
        run = start((system, penalty, positions), 0.016)
        run.step(300)
        rates.append(run.integrator.getAcceptanceRate())
    assert rates[0] > 0.9
    assert rates[1] < 0.5


@pytest.mark.slow
@pytest.mark.parametrize("name", MOLECULES)
def test_straight_molecules_bend_by_the_exact_law(name):
    """The control has a light penalty and no Metropolis test."""
    system, positions = straight_molecules(*MOLECULES[name], copies=8)
    penalty, k = Penalty.fromSystem(system, 0.016), MOLECULES[name][2]

    def moment(power):
        return quad(lambda b: b**power * math.sin(b) * math.exp(-k * b * b / (2 * KT)), 0, 1.5)[0]

    def bending_score(penalty, **options):
        frames = start((system, penalty, positions), 0.016, friction=15.0, **options).sample(450, 4)[50:]
        bends = math.pi - internal((0, 1, 2), frames.reshape(len(frames), -1, 3, 3))
        return score(bends**2, moment(2) / moment(0))

    assert abs(bending_score(penalty)) < 3.5
    assert bending_score(penalty.scaled(0.1), metropolis=False) > 4
