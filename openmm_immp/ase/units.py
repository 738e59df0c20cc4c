"""The core's units, in those of ASE."""

from ase import units

NM, PS, KJ_PER_MOL = units.nm, 1000 * units.fs, units.kJ / units.mol
