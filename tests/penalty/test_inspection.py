"""The record of a System: its springs, its kinds of forces, and what is refused."""

import copy
import math

import mdtraj
import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app
from support.chains import STIFF, chain
from support.driving import plain
from support.molecules import dipeptide, dipeptide_system, force_field

from openmm_immp import Penalty
from openmm_immp.inspection import estimates
from openmm_immp.inspection.record import (
    HELPER_NAME,
    Spring,
    active_coordinates,
    holds_center,
    inspect_system,
    join_molecules,
    refuse_unsupported,
)
from openmm_immp.penalty.selection import LIBRATION, default_coordinates, default_timescale

SOLUTE = 22


def no_force(state):
    return 0.0, np.zeros((len(state.getPositions()), 3))


def context_of(system, integrator=None):
    integrator = integrator or openmm.VerletIntegrator(0.001)
    return openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))


@pytest.fixture(scope="module")
def solvated():
    modeller = app.Modeller(dipeptide().topology, dipeptide().positions)
    field = force_field("amber99sbildn.xml", "tip4pew.xml")
    modeller.addSolvent(field, model="tip4pew", boxSize=(1.5,) * 3, ionicStrength=0.6 * openmm.unit.molar)
    return field.createSystem(modeller.topology, app.PME, 0.7), modeller.topology


@pytest.fixture
def mixed(solvated):
    """A learned solute in classical water: its bonded terms are gone, and a black box stands in group 1."""
    system = copy.deepcopy(solvated[0])
    for index, force in reversed(list(enumerate(system.getForces()))):
        if not isinstance(force, openmm.NonbondedForce):
            system.removeForce(index)
    system.getForce(0).setForceGroup(2)
    system.addForce(model := openmm.PythonForce(no_force))
    model.setForceGroup(1)
    return system, solvated[1]


@pytest.fixture(scope="module")
def peptide_record():
    return inspect_system(dipeptide_system())


def all_torsions(system):
    force = next(f for f in system.getForces() if isinstance(f, openmm.PeriodicTorsionForce))
    rows = map(force.getTorsionParameters, range(force.getNumTorsions()))
    return [(min(tuple(row[:4]), tuple(row[3::-1])), row[4] ** 2 * abs(plain(row[6]))) for row in rows]


def test_the_default_masses_come_from_the_springs(peptide_record):
    coordinates = default_coordinates(peptide_record, 0.016)
    stiffness = np.array([spring.stiffness for spring in peptide_record.springs(coordinates)])
    heavy = {atom for atom, mass in enumerate(peptide_record.masses) if mass > 2}
    is_phi_or_psi = [
        c.kind == "torsion" and {*c.atoms[1:3]} in ({6, 8}, {8, 14}) and heavy.issuperset(c.atoms)
        for c in coordinates
    ]
    timescales = np.where(is_phi_or_psi, 0.008, default_timescale(0.016, SOLUTE))
    assert sum(is_phi_or_psi) == 2
    assert [c.mass for c in coordinates] == pytest.approx(stiffness * timescales**2)


def test_one_torsion_on_heavy_atoms_stands_for_a_bond_with_a_four_coordinate_end(peptide_record):
    atoms = list(dipeptide().topology.atoms())
    torsions = [c for c in default_coordinates(peptide_record, 0.016) if c.kind == "torsion"]

    def about(*names):
        found = [
            c.atoms
            for c in torsions
            if {f"{atoms[i].residue.name}:{atoms[i].name}" for i in c.atoms[1:3]} == set(names)
        ]
        return ["".join(sorted(atoms[i].element.symbol for i in members[::3])) for members in found]

    assert about("ALA:N", "ALA:CA") == ["CC", "CH"]  # The second is the improper torsion at N.
    assert about("ALA:CA", "ALA:CB") == ["HN"]
    assert len(about("ACE:C", "ALA:N")) >= 4
    total = sum(spring.stiffness for spring in peptide_record.springs(torsions))
    assert total == pytest.approx(sum(k for _, k in all_torsions(peptide_record.system)))


@given(data=st.data())
def test_no_stiffness_is_counted_twice_in_any_choice_of_torsions(peptide_record, data):
    terms = all_torsions(peptide_record.system)
    penalty = Penalty()
    for atoms in data.draw(st.permutations([atoms for atoms, _ in terms])):  # Some come several times.
        penalty.addTorsion(*(atoms[::-1] if data.draw(st.booleans()) else atoms), 1.0)
    springs = peptide_record.springs(penalty)
    assert sum(spring.stiffness for spring in springs) == pytest.approx(sum(k for _, k in terms))
    some = data.draw(st.integers(0, len(penalty)))
    assert (
        sum(s.stiffness for s in peptide_record.springs(list(penalty)[:some]))
        <= sum(k for _, k in terms) + 1e-9
    )


def test_springs_know_their_group_and_their_periodic_images():
    system, penalty, _ = chain([12.0] * 4, (1, 1, 1))
    system.getForce(0).setUsesPeriodicBoundaryConditions(True)
    system.getForce(1).setForceGroup(5)
    system.removeForce(2)
    penalty.addBond(0, 3, 1.0)
    bond, angle = Spring(STIFF["bond"], 0, True), Spring(STIFF["angle"], 5, False)
    unknown = [Spring(0.0, None, True), Spring(0.0, None, False)]
    assert inspect_system(system).springs(penalty) == 3 * [bond] + 2 * [angle] + unknown


def test_a_topology_adds_nothing_to_a_force_field(solvated):
    system, topology = solvated
    assert Penalty.fromSystem(system, 0.008, topology=topology) == Penalty.fromSystem(system, 0.008)
    assert Penalty.fromSystem(
        system, 0.008, topology=mdtraj.Topology.from_openmm(topology)
    ) == Penalty.fromSystem(system, 0.008)
    with pytest.raises(ValueError, match=r"the Topology has 22 atoms, and the System \d+"):
        inspect_system(system, dipeptide().topology)
    with pytest.raises(TypeError, match="Topology of OpenMM or mdtraj, not str"):
        inspect_system(system, "protein.pdb")


def test_a_learned_solute_is_estimated_for_the_outer_step_and_water_for_its_own(mixed):
    record = inspect_system(*mixed)
    coordinates = default_coordinates(record, 0.024, {1: 0.024, 2: 0.004})
    solute = [c for c in coordinates if max(c.atoms) < SOLUTE]
    water = [c for c in coordinates if max(c.atoms) >= SOLUTE]
    assert solute == list(Penalty.fromTopology(dipeptide().topology, 0.024))
    assert {(spring.group, spring.periodic) for spring in record.springs(solute)} == {(None, True)}
    assert len(water) == 6 * len(record.virtual_sites) > 0
    assert [c.mass for c in water] == pytest.approx(len(water) * [LIBRATION * 0.004**2])
    assert set(record.springs(water)) == {Spring(0.0, 2, False)}


def test_a_term_follows_the_step_of_its_group():
    system = chain([12.0] * 3, (0, 0, 0))[0]
    system.getForce(1).setForceGroup(1)
    masses = [c.mass for c in default_coordinates(inspect_system(system), 0.02, {0: 0.005, 1: 0.02})]
    bond, angle = (
        STIFF[kind] * default_timescale(dt, 3) ** 2 for kind, dt in [("bond", 0.005), ("angle", 0.02)]
    )
    assert masses == pytest.approx([bond, bond, angle])


def test_only_the_part_without_terms_is_estimated():
    """The N-methyl cap is learned. Its bonds are left at zero strength, and its C-H bonds constrained."""
    system = dipeptide_system(constraints=app.HBonds)
    cap = {atom.index for atom in dipeptide().topology.atoms() if atom.residue.name == "NME"}
    forces = {type(force): force for force in system.getForces()}
    bonds, angles = forces[openmm.HarmonicBondForce], forces[openmm.HarmonicAngleForce]
    for index in range(bonds.getNumBonds()):
        if cap.issuperset((row := bonds.getBondParameters(index))[:2]):
            bonds.setBondParameters(index, *row[:-1], 0.0)
    for index in range(angles.getNumAngles()):
        if cap.issuperset((row := angles.getAngleParameters(index))[:3]):
            angles.setAngleParameters(index, *row[:-1], 0.0)
    record = inspect_system(system, dipeptide().topology)
    terms = [term for term in record.terms if term.kind != "torsion"]
    assert all((term.group is None) == cap.issuperset(term.atoms) for term in terms)
    assert sorted(t.stiffness for t in terms if t.group is None) == 7 * [estimates.ANGLE] + [estimates.BOND]


def test_unbonded_atoms_are_the_learned_ones_and_not_the_ions(mixed, solvated):
    assert inspect_system(mixed[0]).unbonded_atoms == list(range(SOLUTE))
    assert inspect_system(solvated[0]).unbonded_atoms == []
    mixed[0].getForce(1).setParticles([0, 1, 2])
    mixed[0].setParticleMass(1, 0)
    assert inspect_system(mixed[0]).unbonded_atoms == [0, 2]


def test_joined_molecules_are_those_of_the_topology_and_cost_no_energy(mixed):
    system, topology = mixed
    system.addForce(openmm.MonteCarloBarostat(1, 300))
    coordinates = default_coordinates(inspect_system(system, topology), 0.01)
    with pytest.raises(ValueError, match="does not see as one molecule"):
        refuse_unsupported(system, coordinates)
    for _ in range(2):
        join_molecules(system, inspect_system(system, topology))
    (added,) = [force for force in system.getForces() if force.getName().startswith(HELPER_NAME)]
    assert added.getForceGroup() in (1, 2)
    assert not any(plain(added.getBondParameters(index)[3]) for index in range(added.getNumBonds()))
    assert context_of(system).getMolecules()[0] == tuple(range(SOLUTE))
    refuse_unsupported(system, coordinates)
    assert default_coordinates(inspect_system(system, topology), 0.01) == coordinates
    assert inspect_system(system).unbonded_atoms == list(range(SOLUTE))


def test_a_barostat_allows_a_finite_mass_on_a_position_but_not_a_rigid_one(solvated):
    system = copy.deepcopy(solvated[0])
    assert not inspect_system(system).updates_state
    system.addForce(openmm.MonteCarloBarostat(1, 300))
    assert inspect_system(system).updates_state
    penalty = Penalty()
    penalty.addLinear([0], [(1, 0, 0)], 100.0)
    refuse_unsupported(system, list(penalty))
    penalty.addLinear([0], [(0, 1, 0)], math.inf)
    with pytest.raises(ValueError, match="absolute positions"):
        refuse_unsupported(system, list(penalty))


def test_virtual_sites_are_left_out_of_the_default_and_refused_in_a_penalty(solvated):
    system = copy.deepcopy(solvated[0])
    site = inspect_system(system).virtual_sites[0]
    system.addForce(link := openmm.HarmonicBondForce())
    link.addBond(0, site, 0.1, 3e5)
    penalty = Penalty.fromSystem(system, 0.008)
    assert not any(site in c.atoms for c in penalty)
    assert holds_center(system, list(penalty), system.getNumParticles())
    penalty.addBond(0, site, 10.0)
    with pytest.raises(ValueError, match=f"particle {site} is a virtual site"):
        active_coordinates(penalty, system)


def bond_force(k):
    force = openmm.HarmonicBondForce()
    force.addBond(0, 1, 0.1, k)
    return force


@pytest.mark.parametrize("wrapped", [False, True])
def test_clears_cache_says_what_openmm_does(wrapped):
    system, force = openmm.System(), bond_force(100.0)
    system.addParticle(1.0)
    system.addParticle(1.0)
    if wrapped:
        system.addForce(outer := openmm.CustomCVForce("bond"))
        outer.addCollectiveVariable("bond", force)
    else:
        system.addForce(force)
    integrator = openmm.CustomIntegrator(0.001)
    integrator.addGlobalVariable("seen", 0)
    integrator.addComputeSum("seen", "abs(f)")
    context = context_of(system, integrator)
    context.setPositions([(0, 0, 0), (0.3, 0, 0)])
    integrator.step(1)
    before = integrator.getGlobalVariable(0)
    holder = outer.getInnerContext(context) if wrapped else context
    live = holder.getSystem().getForce(0)
    live.setBondParameters(0, 0, 1, 0.1, 200.0)
    live.updateParametersInContext(holder)
    integrator.step(1)
    assert inspect_system(system).clears_cache == (integrator.getGlobalVariable(0) != before)


@pytest.mark.parametrize(
    ("make", "clears"),
    [
        (lambda: openmm.PythonForce(no_force), False),
        (openmm.CMMotionRemover, True),
        (lambda: openmm.ATMForce("u0"), False),
        (openmm.AmoebaVdwForce, False),
        (openmm.AmoebaWcaDispersionForce, False),
    ],
)
def test_one_doubtful_force_is_enough_to_distrust_the_cache(make, clears):
    system = chain([12.0] * 3, (0, 0, 0))[0]
    system.addForce(make())
    assert inspect_system(system).clears_cache == clears
