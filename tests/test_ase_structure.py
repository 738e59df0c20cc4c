"""Atoms whose fast motions are easy to miss, at the step that `IMMP` chooses for them."""

import pytest
from ase.build import molecule
from ase.constraints import FixBondLengths
from support.calculators import immp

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
