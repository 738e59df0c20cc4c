"""What the light penalty adds for motions that their own terms leave soft, and that neighbours make stiff.

In a packed protein, hydrogen bonds hold hydroxyls, salt bridges hold charged ends, and the core holds side
chains. Each then swings about a bond too fast for the step, and no bonded term shows it.
"""

from collections.abc import Iterator
from itertools import product

from ..core.coordinate import Coordinate
from ..inspection.record import SystemRecord
from ..inspection.rocking import HEAVIEST_HYDROGEN, is_hydrogen
from ..inspection.springs import angle_neighbours
from ..inspection.term import Term

_ROTOR, _HYDROXYL, _PADDLE = (mass / 0.024**2 for mass in (0.15, 0.25, 1.0))
"""Masses over dt², from Da nm² at 24 fs. A carboxylate's own moment of inertia is 0.4 Da nm²."""
_CHARGED_END = 24.0 / 0.024**2
"""From Da at 24 fs."""
_ARMS = [((x, y, z), (-x, -y, -z)) for x, y, z in ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))]


def packing_masses(record: SystemRecord, terms: list[Term], step: float) -> list[float]:
    """For each of the terms: the mass to add, if it is a rotor or the torsion of a hydroxyl or a thiol."""
    neighbours = angle_neighbours(record.terms)

    def turns_lone_hydrogen(term: Term) -> bool:
        ends = (term.atoms[:2], term.atoms[:1:-1]) if term.kind == "torsion" else ()
        return any(is_hydrogen(record.masses[h]) and len(neighbours.get(on, ())) == 2 for h, on in ends)

    return [
        step**2 * (_ROTOR if term.role == "rotor" else _HYDROXYL * turns_lone_hydrogen(term))
        for term in terms
    ]


def paddles(record: SystemRecord, step: float) -> Iterator[Coordinate]:
    """The turn of each flat end group, for which force fields often have no term at all.

    One with two equal ends, as a carboxylate or a guanidinium has, makes salt bridges. Those throw an end
    back from every side, so each end also gets inertia against the chain that holds the group.
    """
    neighbours = angle_neighbours(record.terms)
    heavy = {
        atom: [other for other in around if record.masses[other] > HEAVIEST_HYDROGEN]
        for atom, around in neighbours.items()
    }
    for k, around in heavy.items():
        if len(around) == len(neighbours[k]) == 3 and record.masses[k] > HEAVIEST_HYDROGEN:
            *ends, j = sorted(around, key=lambda atom: len(heavy.get(atom, ())))
            if not len(heavy.get(ends[1], ())) <= 1 < len(heavy.get(j, ())):
                continue
            i = next(atom for atom in heavy[j] if atom != k)
            if len(neighbours[j]) == 4:
                yield Coordinate("torsion", (i, j, k, ends[0]), _PADDLE * step**2)
            if len({len(neighbours.get(end, ())) for end in ends}) == 1:
                for end, arm in product(ends, _ARMS):
                    yield Coordinate("linear", (end, i), _CHARGED_END * step**2, coefficients=arm)
