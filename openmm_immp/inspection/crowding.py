"""How many atoms share one Metropolis test, and how many of them collide with other molecules."""

from collections import Counter
from typing import NamedTuple

from openmm import unit

from ..core.graphs import molecules
from .record import SystemRecord
from .rocking import is_hydrogen

_CONDENSED = 180.0
"""The least density of a liquid, in Da/nm³: 0.3 g/mL."""
_DROPLET = 5
"""With no box, so many molecules are a liquid."""
_WATER_HYDROGEN, _HYDROXYL_HYDROGEN = 16, 4
"""What they add to the variance of the energy error, in units of any other atom of a liquid."""


class Crowding(NamedTuple):
    atoms: int
    """Those that move. In a liquid, those of its largest molecule."""
    collisions: int
    """The atoms of a liquid, weighed by the energy error of their collisions. Zero for no liquid."""
    has_water: bool
    has_hydrogen: bool


def crowding_of(record: SystemRecord) -> Crowding:
    masses = record.masses
    sizes = [sum(masses[atom] > 0 for atom in atoms) for atoms in molecules(len(masses), record.bonds)]
    sizes = [size for size in sizes if size]
    librating = {t.atoms for t in record.terms if t.role == "libration" and is_hydrogen(masses[t.atoms[1]])}
    carried = Counter(parent for parent, _ in librating).values()
    in_water = sum(count for count in carried if count > 1)
    has_hydrogen = any(map(is_hydrogen, masses))
    if record.periodic:
        a, b, c = (v.value_in_unit(unit.nanometer) for v in record.system.getDefaultPeriodicBoxVectors())
        is_liquid = len(sizes) > 1 and sum(masses) > _CONDENSED * a.x * b.y * c.z
    else:
        is_liquid = sum(size > 1 for size in sizes) >= _DROPLET
    if not is_liquid and not in_water:
        return Crowding(sum(sizes), 0, False, has_hydrogen)
    collisions = _WATER_HYDROGEN * in_water + _HYDROXYL_HYDROGEN * (len(librating) - in_water)
    if not is_liquid:  # A few waters, as in a binding site.
        return Crowding(sum(sizes), collisions, True, has_hydrogen)
    return Crowding(max(sizes), sum(sizes) + collisions, bool(in_water), has_hydrogen)
