"""What the hot rungs scale, and what they must leave alone."""

import copy
import math
from functools import cache

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app
from support.runs import DIPEPTIDE, FORCEFIELD, energy_of

from openmm_immp.inputs.model import in_nanometers
from openmm_immp.inputs.options import Source
from openmm_immp.inputs.sources import load_molecule
from openmm_immp.tempering.region import Region, select_atoms
from openmm_immp.tempering.softening import barriers, scales_pairs, softened

PDB = app.PDBFile(str(DIPEPTIDE))
POSITIONS = in_nanometers(PDB.positions) + np.random.default_rng(1).normal(0, 0.003, (22, 3))
REGION = Region.find(PDB.topology, in_nanometers(PDB.positions))


@cache
def amber(*files):
    return app.ForceField(*files or FORCEFIELD).createSystem(PDB.topology)


def energies(system, positions=POSITIONS):
    """By the name of each force."""
    for group, force in enumerate(system.getForces()):
        force.setForceGroup(group)
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    return {
        force.getName(): context.getState(energy=True, groups={group}).getPotentialEnergy()._value
        for group, force in enumerate(system.getForces())
    }


@given(st.floats(0.04, 1))
def test_a_peptide_keeps_bonds_angles_and_impropers(scale):
    system = amber()
    full, none, soft = (energies(softened(system, REGION, each)) for each in (1, 0, scale))
    for name in "HarmonicBondForce", "HarmonicAngleForce":
        assert soft[name] == full[name]
    for name in "NonbondedForce", "GBSAOBCForce":
        assert soft[name] == pytest.approx(scale * full[name])
    impropers, torsions = none["PeriodicTorsionForce"], full["PeriodicTorsionForce"]
    assert 0 < impropers < torsions / 5
    assert soft["PeriodicTorsionForce"] == pytest.approx(impropers + scale * (torsions - impropers))


def test_maps_and_custom_solvents_are_scaled():
    system = amber("amber19/protein.ff19SB.xml", "implicit/obc2.xml")
    full, half, none = (energies(softened(system, REGION, scale)) for scale in (1, 0.5, 0))
    assert half["CMAPTorsionForce"] == pytest.approx(full["CMAPTorsionForce"] / 2)
    assert half["CustomGBForce"] == pytest.approx((full["CustomGBForce"] + none["CustomGBForce"]) / 2)
    assert full["CustomGBForce"] < 0 < none["CustomGBForce"]


@pytest.mark.parametrize("custom", [False, True])
def test_a_selection_meets_its_surroundings_with_the_root(custom):
    system, region = openmm.System(), Region([0, 1], [], [], [])
    force = openmm.CustomNonbondedForce("138.935458*u; u = 1/r") if custom else openmm.NonbondedForce()
    for _ in range(4):
        system.addParticle(1.0)
        force.addParticle(*([[]] if custom else [1.0, 0.1, 0.0]))
    system.addForce(force)
    corners = np.array([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)]) / math.sqrt(8)
    assert energy_of(softened(system, region, 0.25), corners) == pytest.approx(
        138.935458 * (0.25 + 4 / 2 + 1)
    )


def test_pairs_are_left_whole_beside_a_pair_force_that_cannot_be_scaled():
    system, unknown = copy.deepcopy(amber()), openmm.GayBerneForce()
    for _ in range(22):
        unknown.addParticle(0.1, 0.1, -1, -1, 0.1, 0.1, 0.1, 1, 1, 1)
    system.addForce(unknown)
    full, soft = (energies(softened(system, REGION, scale)) for scale in (1, 0.2))
    assert not scales_pairs(system)
    assert {name for name in full if full[name] != soft[name]} == {"PeriodicTorsionForce"}


def test_double_bonds_and_flat_rings_stay_stiff_while_amides_and_chairs_do_not():
    system, topology, positions, *_ = load_molecule(
        Source(potential="mmff94"), "C/C=C/C(=O)Nc1ccccc1C1CCCCC1"
    )
    positions = in_nanometers(positions)
    region = Region.find(topology, positions)
    soft, rotors = set(map(frozenset, region.soft)), set(map(frozenset, region.rotors))
    assert not soft & {frozenset((1, 2)), frozenset((6, 7)), frozenset((7, 8))}
    assert frozenset((12, 13)) in soft - rotors
    assert rotors == set(map(frozenset, [(2, 3), (3, 5), (5, 6), (11, 12)]))
    full, half = (energies(softened(system, region, scale), positions) for scale in (1, 0.5))
    assert sorted(*region.rings) == list(range(12, 18))
    changed = {name.removeprefix("MMFF94 ") for name in full if full[name] != pytest.approx(half[name])}
    assert changed == {"torsions", "van der Waals", "Coulomb"}


@pytest.mark.parametrize(("smiles", "turns"), [("CC(N)=[NH+]C", True), ("CC(F)=[NH+]C", False)])
def test_an_amidinium_turns_whichever_bond_is_drawn_double(smiles, turns):
    _, topology, positions, *_ = load_molecule(Source(potential="mmff94"), smiles)
    assert ((1, 3) in Region.find(topology, in_nanometers(positions)).rotors) == turns


@pytest.mark.parametrize(("smiles", "count"), [("C1=CCCCC1", 1), ("c1ccc2CCCCc2c1", 1), ("C1=CCC=CC1", 0)])
def test_half_chairs_are_flattened_too(smiles, count):
    _, topology, positions, *_ = load_molecule(Source(potential="mmff94"), smiles)
    assert len(Region.find(topology, in_nanometers(positions)).rings) == count


def test_the_highest_barrier_of_a_peptide_is_its_amide():
    assert 80 < max(barriers(amber(), REGION, POSITIONS)) < 110


def test_water_and_ions_are_not_tempered_by_default():
    modeller = app.Modeller(PDB.topology, PDB.positions)
    field = app.ForceField(FORCEFIELD[0], "tip4pew.xml")
    modeller.addSolvent(field, "tip4pew", boxSize=(1.6,) * 3, ionicStrength=0.5 * openmm.unit.molar)
    assert {"HOH", "NA"} < {residue.name for residue in modeller.topology.residues()}
    assert select_atoms(modeller.topology, None) == list(range(22))
