"""What a chain needs to move on a surrogate: masses and a penalty."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ..core.coordinate import Coordinate
from ..core.problem import Problem
from .form import ONE, POWERS, Model
from .skeleton import Skeleton

Constraint = tuple[int, int, float]
STEP = 0.04
"""In ps. The penalty is made for this step."""
_HYDROGEN_MASS, _OTHER_MASS = 4.0, 12.0
_STRAIGHT_BEND, _FLAT_BOND, _ROTOR, _IMPROPER = 300.0, 200.0, 60.0, 80.0  # kJ/mol/rad²


def problem_for(
    skeleton: Skeleton, model: Model, constraints: Sequence[Constraint], steps_per_proposal: int
) -> Problem:
    """The masses are the sampler's own, since the law of the positions does not depend on them."""
    rigid = {frozenset((i, j)) for i, j, _ in constraints}
    terms = [term for term in _terms(skeleton, model) if frozenset(term[0].atoms) not in rigid]
    coordinates = [coordinate for coordinate, _ in terms]
    return Problem(
        [_HYDROGEN_MASS if number == 1 else _OTHER_MASS for number in skeleton.numbers],
        coordinates + [Coordinate("bond", (i, j), math.inf, length) for i, j, length in constraints],
        [True] * len(terms) + [False] * len(constraints),
        fixman="forces",
        steps_per_proposal=steps_per_proposal,
        kept_uniform=True,
        matching=[stiffness / 4 for _, stiffness in terms],
    )


def _terms(skeleton: Skeleton, model: Model) -> Iterator[tuple[Coordinate, float]]:
    """Each penalized coordinate, and the stiffness that its matched mass takes."""
    internals = model.internals
    growth = max(1.0, len(skeleton.numbers) / 22) ** 0.25
    stiff, slow = (2.2 * STEP * growth) ** 2, (0.4 * STEP * growth**2) ** 2
    alone = (model.products[:, 1] == ONE) & (model.soft_products == 0)
    fitted = np.bincount(model.products[alone, 0], model.coefficients[alone], POWERS * len(internals.rests))
    heights = internals.heights + fitted[1::POWERS][: len(internals.rests)]
    curvatures = 2 * np.clip(heights, internals.heights / 2, 4 * internals.heights) / internals.widths**2
    for atoms, rest, k in zip(internals.row_atoms(), internals.rests, curvatures.tolist(), strict=False):
        if len(atoms) == 2:
            yield Coordinate("bond", atoms, k * stiff), k
        elif skeleton.is_straight(*atoms):
            a, b = (1 / skeleton.length(atoms[1], end) for end in atoms[::2])
            for axis in np.eye(3):
                coefficients = tuple(map(tuple, np.outer([a, -a - b, b], axis).tolist()))
                yield (
                    Coordinate("linear", atoms, _STRAIGHT_BEND * stiff, coefficients=coefficients),
                    _STRAIGHT_BEND,
                )
        elif not skeleton.is_irregular(atoms[1]):
            k *= 1 - float(rest) ** 2
            yield Coordinate("angle", atoms, k * stiff), k
    for centre, near in enumerate(skeleton.neighbours):
        if len(near) == 3 and not skeleton.is_irregular(centre):
            yield Coordinate("torsion", (near[0], near[1], centre, near[2]), _IMPROPER * stiff), _IMPROPER
    sharing = Counter(torsion[1:3] for torsion in skeleton.torsions)
    for torsion in skeleton.torsions:
        j, k = torsion[1:3]
        if skeleton.is_irregular(j) or skeleton.is_irregular(k):
            continue
        if skeleton.is_flat_bond(j, k):
            yield (
                Coordinate("torsion", torsion, _FLAT_BOND / sharing[j, k] * stiff),
                _FLAT_BOND / sharing[j, k],
            )
        else:
            planar = max(len(skeleton.neighbours[j]), len(skeleton.neighbours[k])) < 4
            share = (_FLAT_BOND if planar else _ROTOR) / sharing[j, k]
            yield Coordinate("torsion", torsion, share * slow), 0.0
