"""The Topology of a united-atom alkane, or of a box of them."""

from collections import Counter
from collections.abc import Iterable

from openmm import Vec3, app, unit

from ..units import Number, positive
from .counts import MAX_ATOMS, checked_size
from .parameters import GROUP_MASSES

_LIQUID_DENSITY = 0.6 * unit.gram / unit.milliliter
_SMALLEST_DEFAULT_BOX = 2.0
_ATOMS_PER_RESIDUE = 999  # A PDB file has four characters for the name of an atom.


def createAlkaneTopology(
    numCarbons: int,
    numMolecules: int = 1,
    branches: Iterable[tuple[int, int]] | None = None,
    density: Number = None,
) -> app.Topology:
    """Make the Topology of an alkane with `numCarbons` united atoms in its main chain.

    Each of the `branches` is a pair (position, length), with positions counted from 1 as in the name
    of the molecule. Their atoms follow those of the main chain.

    Several molecules, or a `density`, give a cubic periodic box. The density is a Quantity such as
    `0.6 * gram / milliliter`, or a number in dalton/nm³. By default it is 0.6 g/mL, or less if the
    box would be under 2 nm.

    >>> createAlkaneTopology(4, branches=[(2, 1)]).getNumAtoms()  # 2-methylbutane
    5
    """
    bonds = _molecule_bonds(checked_size(numCarbons, "numCarbons"), branches or ())
    size = len(bonds) + 1
    checked_size(size * checked_size(numMolecules, "numMolecules"), "the number of atoms")

    topology = app.Topology()
    if numMolecules > 1 or density is not None:
        mass = GROUP_MASSES[0] + (size - 1) * GROUP_MASSES[2]
        topology.setUnitCellDimensions(Vec3(1, 1, 1) * _box_edge(numMolecules * mass, density))
    chain = topology.addChain()
    for _ in range(numMolecules):
        atoms = []
        for index in range(size):
            if index % _ATOMS_PER_RESIDUE == 0:
                residue = topology.addResidue("ALK", chain)
            atoms.append(topology.addAtom(f"C{index % _ATOMS_PER_RESIDUE + 1}", app.element.carbon, residue))
        for i, j in bonds:
            topology.addBond(atoms[i], atoms[j])
    return topology


def _molecule_bonds(main_chain: int, branches: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    bonds = [(i, i + 1) for i in range(main_chain - 1)]
    branches_at: Counter[int] = Counter()
    for branch in branches:
        try:
            position, length = branch
        except (TypeError, ValueError):
            raise TypeError(f"a branch must be a pair (position, length), not {branch!r}") from None
        if not 1 < checked_size(position, "the position of a branch") < main_chain:
            raise ValueError(f"carbon {position} is not an inner carbon of a chain of {main_chain}")
        branches_at[position] += 1
        if branches_at[position] > 2:
            raise ValueError(f"carbon {position} cannot carry more than two branches")
        first = len(bonds) + 1
        if first + checked_size(length, "the length of a branch") > MAX_ATOMS:
            raise ValueError(f"the branches take the molecule past {MAX_ATOMS:,} atoms")
        bonds += [(position - 1, first), *((i, i + 1) for i in range(first, first + length - 1))]
    return bonds


def _box_edge(mass: float, density: Number) -> float:
    if density is None:
        return max(_box_edge(mass, _LIQUID_DENSITY), _SMALLEST_DEFAULT_BOX)
    if unit.is_quantity(density) and density.unit.is_compatible(_LIQUID_DENSITY.unit):
        density = density * unit.AVOGADRO_CONSTANT_NA
    return (mass / positive(density, unit.dalton / unit.nanometer**3, "the density")) ** (1 / 3)
