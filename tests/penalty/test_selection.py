"""The default penalty, chosen from a System or a Topology."""

import math

import mdtraj
import numpy as np
import openmm
import pytest
from openmm import app, unit
from support.chains import ANGLE, LENGTH, STIFF, chain
from support.driving import plain
from support.molecules import dipeptide, dipeptide_system, simulation

from openmm_immp import IMMPIntegrator, Penalty
from openmm_immp.penalty.selection import LIBRATION


def masses(penalty):
    return {c.atoms: c.mass for c in penalty}


def bare(count, *forces):
    system = openmm.System()
    for _ in range(count):
        system.addParticle(12.0)
    for force in forces:
        system.addForce(force)
    return system


def stiffness(system, **options):
    return masses(Penalty.fromSystem(system, 0.01, timescale=1.0, **options))


def test_masses_are_stiffness_times_tau_squared():
    system = chain([12.0] * 4, (0, 0, 0))[0]
    system.getForce(2).addTorsion(3, 2, 1, 0, 3, 0.0, -2.0)
    expected = dict.fromkeys([(0, 1), (1, 2), (2, 3)], STIFF["bond"])
    expected |= dict.fromkeys([(0, 1, 2), (1, 2, 3)], STIFF["angle"])
    expected[0, 1, 2, 3] = STIFF["torsion"] + 9 * 2
    found = masses(Penalty.fromSystem(system, 16 * unit.femtosecond))
    assert found == pytest.approx({atoms: k * 0.04**2 for atoms, k in expected.items()})


def test_custom_and_ryckaert_bellemans_terms_are_read():
    morse = openmm.CustomBondForce("depth*(1-exp(-a*(r-0.15)))^2")
    morse.addPerBondParameter("depth")
    morse.addGlobalParameter("a", 20.0)
    morse.addBond(0, 1, [400.0])
    morse.addBond(1, 2, [200.0])
    pair = openmm.CustomBondForce("4*((0.2/r)^12-(0.2/r)^6)")
    pair.addBond(0, 3)
    angle = openmm.CustomAngleForce("150*(cos(theta)-cos(2))^2")
    angle.addAngle(0, 1, 2)
    improper = openmm.CustomTorsionForce("40*theta^2")
    improper.addTorsion(0, 2, 1, 3)
    proper = openmm.RBTorsionForce()
    proper.addTorsion(0, 1, 2, 3, 0, -3, 0, 4, 0, 0)  # cos 3ψ
    expected = {
        (0, 1): 3.2e5,
        (1, 2): 1.6e5,
        (0, 1, 2): 300 * math.sin(2) ** 2,
        (0, 2, 1, 3): 80,
        (0, 1, 2, 3): 9,
    }
    assert stiffness(bare(4, morse, pair, angle, improper, proper)) == pytest.approx(expected, rel=0.07)


@pytest.mark.parametrize("custom", [False, True])
def test_a_straight_angle_becomes_three_linear_coordinates_and_loses_its_torsions(custom):
    system = chain([12.0] * 5, (0, 0, 0))[0]
    system.getForce(1).setAngleParameters(2, 2, 3, 4, ANGLE if custom else math.pi, 0.0 if custom else 400.0)
    if custom:
        system.addForce(force := openmm.CustomAngleForce("300*(1+cos(theta))"))
        force.addAngle(2, 3, 4)
    at_the_end = [c for c in Penalty.fromSystem(system, 0.01, timescale=1.0) if 4 in c.atoms]
    assert [(c.kind, c.atoms) for c in at_the_end] == [("bond", (3, 4))] + 3 * [("linear", (2, 3, 4))]
    for axis, c in zip(np.eye(3), at_the_end[1:], strict=True):
        assert np.array(c.coefficients) == pytest.approx(np.outer([-0.5, 1, -0.5], axis))
        assert c.mass == pytest.approx((300 if custom else 400) * (2 / LENGTH) ** 2, rel=0.01)


def test_constrained_bonds_are_left_alone():
    hydrogens = {atom.index for atom in dipeptide().topology.atoms() if atom.element.symbol == "H"}
    penalty = Penalty.fromSystem(dipeptide_system(constraints=app.HBonds, flexibleConstraints=True), 0.016)
    assert sum(c.kind == "bond" for c in penalty) == 9
    assert not any(c.kind == "bond" and hydrogens & set(c.atoms) for c in penalty)


def test_rigid_water_gets_mass_on_its_two_bond_vectors_and_nothing_else():
    water = chain([1.0, 16.0, 1.0], (0, 0, 0))[0]
    for pair in [(0, 1), (1, 2), (0, 2)]:
        water.addConstraint(*pair, 0.1)
    penalty = Penalty.fromSystem(water, 0.016)
    assert [(c.kind, c.atoms) for c in penalty] == 3 * [("linear", (1, 0))] + 3 * [("linear", (1, 2))]
    for axis, c in zip([*np.eye(3), *np.eye(3)], penalty, strict=True):
        assert np.array(c.coefficients) == pytest.approx(np.outer([-1, 1], axis))
        assert c.mass == pytest.approx(LIBRATION * 0.016**2)


@pytest.mark.parametrize("choose", [Penalty.fromSystem, Penalty.fromTopology])
def test_a_selection(choose):
    source = dipeptide_system() if choose == Penalty.fromSystem else dipeptide().topology
    whole, part = masses(choose(source, 0.016)), masses(choose(source, 0.016, np.arange(6, 16)))
    assert part == {atoms: mass for atoms, mass in whole.items() if all(6 <= a < 16 for a in atoms)}
    assert 10 < len(part) < len(whole)
    with pytest.raises(ValueError, match="atom 22 is out of range"):
        choose(source, 0.016, [0, 22])


def molecule(symbols, bonds):
    topology = app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    atoms = [topology.addAtom(f"{s}{i}", app.Element.getBySymbol(s), residue) for i, s in enumerate(symbols)]
    for i, j in bonds:
        topology.addBond(atoms[i], atoms[j])
    return topology


METHYL = [(0, 1), (0, 2), (0, 3), (0, 4)]


@pytest.mark.parametrize(
    ("symbols", "bonds", "straight"),
    [
        ("CHHHCN", [(4, 5)], {4}),  # acetonitrile
        ("CHHHCCH", [(4, 5), (5, 6)], {4, 5}),  # propyne
        ("CHHHNNN", [(4, 5), (5, 6)], {5}),  # methyl azide
        ("CHHHOH", [(4, 5)], set()),  # methanol
    ],
)
def test_linear_groups_are_found_from_elements(symbols, bonds, straight):
    penalty = Penalty.fromTopology(molecule(symbols, METHYL + bonds), 0.01)
    centres = {atom for c in penalty if c.kind in ("angle", "torsion") for atom in c.atoms[1:-1]}
    assert {c.atoms[1] for c in penalty if c.kind == "linear"} == straight
    assert centres == {0, *range(4, len(symbols) - 1)} - straight
    assert sum(c.kind == "bond" for c in penalty) == len(symbols) - 1


def test_topologies_of_both_kinds_and_none_with_bonds():
    topology = dipeptide().topology
    assert Penalty.fromTopology(mdtraj.Topology.from_openmm(topology), 0.01) == Penalty.fromTopology(
        topology, 0.01
    )
    with pytest.raises(ValueError, match="no bonds"):
        Penalty.fromTopology(molecule("CO", []), 0.01)


def test_a_topology_is_enough_for_a_black_box_potential():
    hidden = simulation(dipeptide_system(), openmm.CustomIntegrator(1))

    def black_box(state):
        hidden.context.setPositions(state.getPositions(asNumpy=True))
        result = hidden.context.getState(energy=True, forces=True)
        return plain(result.getPotentialEnergy()), plain(result.getForces(asNumpy=True))

    system = openmm.System()
    for atom in dipeptide().topology.atoms():
        system.addParticle(atom.element.mass)
    system.addForce(openmm.PythonForce(black_box))
    sim = simulation(
        system, IMMPIntegrator(300, 5, 0.016, system, Penalty.fromTopology(dipeptide().topology, 0.016))
    )
    sim.step(1000)
    assert sim.integrator.getAcceptanceRate() > 0.85
