"""Faults of the energy itself: strain in the positions, forces that are not its gradient, and jumps."""

import math
from typing import NamedTuple

import numpy as np

from .mass_matrix import PenalizedMass
from .potential import SeparatedForces
from .snapshot import Array, Snapshot

_SHIFTS = (0.001, 0.003, 0.009, 0.027)
"""The largest shift of an atom, in nm, at each point of a search along the force."""
_LOCAL_STRAIN = 20.0
"""In kT. Relaxing one atom of a thermal structure releases 1.5 kT on average, and never this."""

_SEGMENTS = 8
_LONGEST_PATH = 0.02
"""The largest shift of an atom along the path, in nm, on which the trapezoidal rule is still accurate."""
_MISMATCH = 0.02
"""A force is wrong if its work misses the change of energy by this share, smoothly along the path."""
_SMALLEST_ERROR = 0.005
"""In kT over the path. Less than this is not worth a word."""


class Strain(NamedTuple):
    energy: float
    """What a short move downhill releases, in kJ/mol."""
    atom: int
    force: str


class Balance(NamedTuple):
    """How one force's work compares with its energy."""

    force: str
    mismatch: float
    """The smooth part of the difference, as a share of the larger of the two. Zero if it is insignificant."""
    noise: float
    """The irregular part, in kJ/mol over one proposal."""


def find_strain(
    snapshot: Snapshot, potential: SeparatedForces, mass: PenalizedMass, energy: float, forces: Array
) -> Strain | None:
    """Look for more energy than a thermal structure holds, on one atom and then on all.

    By equipartition, all the degrees of freedom together can release about kT/2 each.
    """
    total = forces.sum(axis=0)
    downhill = mass.solve(total)
    atom = int((total * downhill).sum(axis=1).argmax())
    on_atom = np.zeros_like(total)
    on_atom[atom] = total[atom]
    for direction, thermal in ((mass.solve(on_atom), 0), (downhill, mass.freedom)):
        limit = (_LOCAL_STRAIN + thermal) * snapshot.kT
        released = _released(snapshot.positions, potential, energy, total, direction, limit)
        if released > limit:
            return Strain(released, atom, potential.names[(forces[:, atom] @ total[atom]).argmax()])
    return None


def _released(
    positions: Array, potential: SeparatedForces, energy: float, force: Array, direction: Array, limit: float
) -> float:
    """The largest drop of energy on a short line. Zero if even the first slope could not give `limit`."""
    if not direction.any():
        return 0.0
    direction = direction / abs(direction).max()
    if np.vdot(force, direction) * _SHIFTS[-1] < limit:
        return 0.0
    lowest = energy
    for shift in _SHIFTS:
        shifted = potential.total(positions + shift * direction)[0]
        if not shifted < lowest:
            break
        lowest = shifted
    return energy - lowest


def energy_balances(
    snapshot: Snapshot,
    potential: SeparatedForces,
    mass: PenalizedMass,
    start: tuple[Array, Array],
    generator: np.random.Generator,
) -> list[Balance]:
    """Compare ΔV with −∫F·dq on each piece of a straight path, as long as one thermal step.

    A wrong force leaves a smooth difference. Jumps and rounding leave an irregular one.
    """
    path = math.sqrt(snapshot.kT) * snapshot.step * mass.draw(generator)
    if not potential.names or not path.any():
        return []
    share = min(1.0, _LONGEST_PATH / abs(path).max())
    segment = share * path / _SEGMENTS
    points = [start, *(potential.parts(snapshot.positions + k * segment) for k in range(1, _SEGMENTS + 1))]
    changes = np.diff([energies for energies, _ in points], axis=0)
    slopes = np.array([-np.tensordot(forces, segment) for _, forces in points])
    works = (slopes[1:] + slopes[:-1]) / 2
    differences = np.nan_to_num(changes - works, posinf=0, neginf=0)

    parabolas = np.linalg.qr(np.vander(np.arange(_SEGMENTS), 3))[0]
    smooth = parabolas @ (parabolas.T @ differences)
    errors = np.sqrt(np.mean(smooth**2, axis=0))
    scatters = np.sqrt(np.sum((differences - smooth) ** 2, axis=0) / (_SEGMENTS - 3))
    scales = np.sqrt(np.maximum(np.mean(changes**2, axis=0), np.mean(works**2, axis=0)))
    floor = _SMALLEST_ERROR * snapshot.kT / _SEGMENTS
    segments = _SEGMENTS * snapshot.steps_per_proposal / share
    return [
        Balance(name, float(error / scale), 0.0)
        if error > max(5 * scatter, _MISMATCH * scale, floor)
        else Balance(name, 0.0, float(scatter * math.sqrt(segments)))
        for name, error, scatter, scale in zip(potential.names, errors, scatters, scales, strict=True)
    ]
