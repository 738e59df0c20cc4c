"""Which small rings can pucker, and which of those can flip."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from .bonds import Bonding


class Ring(NamedTuple):
    atoms: tuple[int, ...]
    locked: bool
    """Whether its fusion to other rings keeps it from flipping."""
    has_chairs: bool
    substituent: int | None = None
    """A heavy atom on the ring's second atom, which is axial in one chair and equatorial in the other."""
    equatorial_if_positive: bool = False
    """Whether that atom is equatorial in the chair whose first torsion is positive."""


def flexible_rings(bonding: Bonding, molecule: set[int]) -> Iterator[Ring]:
    """The rings of a molecule but for three-rings, unsaturated rings of up to six atoms, and cages.

    A bridged ring needs three atoms of its own to fold, as tropane's six-ring has.
    """
    rings = [ring for ring in bonding.small_rings if ring[0] in molecule]
    for ring in rings:
        if len(ring) == 3 or (len(ring) <= 6 and not any(map(bonding.is_saturated, ring))):
            continue
        shared = [(other, set(ring) & set(other)) for other in rings if other != ring]
        bridged = [atoms for other, atoms in shared if len(atoms) > 2 and max(len(ring), len(other)) <= 6]
        if bridged and len(set(ring).difference(*bridged)) < 3:
            continue
        fused = [
            other for other, atoms in shared if len(atoms) == 2 and all(map(bonding.is_saturated, atoms))
        ]
        locked = (
            any(len(atoms) > 2 for _, atoms in shared)
            or len(fused) > 1
            or any(
                min(len(ring), len(other)) <= 4 or _is_trans_fused(bonding, ring, other) for other in fused
            )
        )
        flat = [atom for atom in ring if _is_trigonal(bonding, atom)]
        has_chairs = len(ring) == 6 and not any(set(bonding.neighbours[atom]) & set(flat) for atom in flat)
        yield _with_substituent(bonding, Ring(ring, locked, has_chairs))


def is_bridgehead(bonding: Bonding, atom: int) -> bool:
    rings = [set(ring) for ring in bonding.small_rings if atom in ring]
    is_bridged = any(len(first & second) > 2 for first in rings for second in rings if first != second)
    return is_bridged and len(set(bonding.neighbours[atom]).intersection(set().union(*rings))) > 2


def _is_trigonal(bonding: Bonding, atom: int) -> bool:
    return bonding.elements[atom] < 8 and not (bonding.is_saturated(atom) or bonding.is_amine(atom))


def _is_trans_fused(bonding: Bonding, ring: tuple[int, ...], other: tuple[int, ...]) -> bool:
    """Whether the other ring leaves this one on opposite faces, so that both bonds must stay equatorial."""
    first, second = set(ring) & set(other)

    def face(atom: int, across: int) -> bool:
        (own,), (foreign,) = (set(bonding.neighbours[atom]) & set(part) - {across} for part in (ring, other))
        return bonding.torsion(own, atom, across, foreign) > 0

    return max(len(ring), len(other)) <= 6 and face(first, second) == face(second, first)


def _with_substituent(bonding: Bonding, ring: Ring) -> Ring:
    """Turn a ring with chairs so that its second atom is the first to carry just one heavy substituent."""
    for place, atom in enumerate(ring.atoms if ring.has_chairs else ()):
        outside = [other for other in bonding.heavy_substituents(atom, atom) if other not in ring.atoms]
        if len(outside) == 1 and bonding.is_saturated(atom):
            atoms = ring.atoms[place - 1 :] + ring.atoms[: place - 1]
            offset = bonding.torsion(outside[0], *atoms[1:4]) - bonding.torsion(*atoms[:4])
            return Ring(atoms, ring.locked, True, outside[0], math.sin(offset) > 0)
    return ring
