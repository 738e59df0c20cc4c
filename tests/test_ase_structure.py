"""Atoms whose fast motions are easy to miss, at the step that `IMMP` chooses for them."""

import pytest
from ase import Atoms
from ase.build import add_adsorbate, bulk, fcc111, molecule
from ase.calculators.emt import EMT
from ase.constraints import FixAtoms, FixBondLengths
from support.calculators import FS, immp, quietly

from openmm_immp.ase.bonds import Bonds


def acceptance_on_xtb(atoms):
    atoms.calc = pytest.importorskip("tblite.ase").TBLite(verbosity=0)
    dynamics = immp(atoms, None, jump_interval=0)
    dynamics.run(30)
    return dynamics.acceptance_rate


@pytest.mark.parametrize("name", ["H2O", "NH3", "CH3OH"])
def test_the_angles_between_fixed_bonds_are_slowed(name):
    atoms = molecule(name)
    atoms.set_constraint(FixBondLengths(Bonds(atoms).pairs))
    assert acceptance_on_xtb(atoms) > 0.6


def test_the_twists_of_allene_and_ketenimine_are_slowed():
    assert acceptance_on_xtb(molecule("C3H4_D2d")) > 0.8
    positions = [(0, 0, -1.31), (0, 0, 0), (0, 0, 1.22), (0, 0.94, -1.84), (0, -0.94, -1.84), (0.89, 0, 1.71)]
    assert acceptance_on_xtb(Atoms("C2NH3", positions)) > 0.8


@pytest.mark.parametrize("fixed", [4, 8])
def test_a_hydrogen_atom_on_a_metal_sets_the_step(fixed):
    slab = fcc111("Pt", (2, 2, 2), vacuum=8)
    add_adsorbate(slab, "H", 1.83, "fcc")
    slab.calc, slab.constraints = EMT(), [FixAtoms(range(fixed))]
    with pytest.warns(RuntimeWarning, match="about 0.6 fs"):
        dynamics = immp(slab, None)
    dynamics.run(20)
    assert dynamics.acceptance_rate > 0.8


def test_the_oxygen_of_an_oxide_sets_the_step_and_a_dissolved_ion_does_not():
    with pytest.warns(RuntimeWarning, match="about 2.4 fs"):
        immp(bulk("CeO2", "fluorite", 5.41, cubic=True), None)
    atoms = molecule("C2H6") + Atoms("Pt2NaCl", [(-5, 0, 0), (-7.5, 0, 0), (5, 0, 0), (7.4, 0, 0)])
    atoms.set_constraint(FixAtoms([8, 9]))
    assert quietly(immp, atoms, None).dt > 20 * FS
    atoms.positions[-1] = -5, 2.3, 0
    assert immp(atoms, None).dt < 4 * FS
