"""Small molecules whose laws are known in closed form."""

import math

import numpy as np
import openmm
from scipy.integrate import quad

from openmm_immp import Penalty

from .driving import KT

LENGTH, ANGLE = 0.15, 1.9
SOFT = {"bond": 3000.0, "angle": 15.0, "torsion": 2.0}
STIFF = {"bond": 2e5, "angle": 400.0, "torsion": 4.0}


def internal(atoms, q):
    """A bond, angle or torsion of positions (..., atoms, 3), by the textbook formulas. Takes complex q."""
    p = [q[..., atom, :] for atom in atoms]

    def dot(a, b):
        return (a * b).sum(-1)

    def unit(a):
        return a / np.sqrt(dot(a, a))[..., None]

    if len(p) == 2:
        return np.sqrt(dot(p[1] - p[0], p[1] - p[0]))
    if len(p) == 3:
        return np.arccos(dot(unit(p[0] - p[1]), unit(p[2] - p[1])))
    axis = unit(p[2] - p[1])
    a, b = p[0] - p[1], p[3] - p[2]
    x, y = dot(a, b) - dot(a, axis) * dot(b, axis), dot(np.cross(axis, a), b)
    angle = np.arctan2(y.real, x.real)
    if np.iscomplexobj(q):  # First order in the imaginary part, which is all that a complex step needs.
        return angle + 1j * (x.real * y.imag - y.real * x.imag) / (x.real**2 + y.real**2)
    return angle


def zigzag(torsions):
    """Positions of a chain at LENGTH and ANGLE, with these torsions."""
    q = [np.array([math.cos(ANGLE), math.sin(ANGLE), 0]) * LENGTH, np.zeros(3), np.array([LENGTH, 0, 0])]
    for torsion in torsions:
        axis = (q[-1] - q[-2]) / LENGTH
        normal = np.cross(q[-2] - q[-3], axis)
        normal /= np.linalg.norm(normal)
        radial = math.cos(torsion) * np.cross(normal, axis) + math.sin(torsion) * normal
        q.append(q[-1] + LENGTH * (-math.cos(ANGLE) * axis + math.sin(ANGLE) * radial))
    return np.array(q)


def chain(masses, weights, stiffness=STIFF, torsions=None, copies=1):
    """(system, penalty, positions) of unconnected chains. `weights` are of bonds, angles and torsions."""
    system, penalty = openmm.System(), Penalty()
    bonds, angles, twists = (
        openmm.HarmonicBondForce(),
        openmm.HarmonicAngleForce(),
        openmm.PeriodicTorsionForce(),
    )
    for _ in range(copies):
        atoms = [system.addParticle(mass) for mass in masses]
        for i in atoms[:-1]:
            bonds.addBond(i, i + 1, LENGTH, stiffness["bond"])
            penalty.addBond(i, i + 1, weights[0])
        for i in atoms[:-2]:
            angles.addAngle(i, i + 1, i + 2, ANGLE, stiffness["angle"])
            penalty.addAngle(i, i + 1, i + 2, weights[1])
        for i in atoms[:-3]:
            twists.addTorsion(i, i + 1, i + 2, i + 3, 1, 0.0, stiffness["torsion"])
            penalty.addTorsion(i, i + 1, i + 2, i + 3, weights[2])
    for force in (bonds, angles, twists):
        system.addForce(force)
    one = zigzag([3.0] * (len(masses) - 3) if torsions is None else torsions)[: len(masses)]
    return system, penalty, np.concatenate([one + np.array([0, 0, 0.5 * k]) for k in range(copies)])


def _average(function, density, low, high):
    return quad(lambda x: function(x) * density(x), low, high)[0] / quad(density, low, high)[0]


def _laws(stiffness):
    """The atoms, density, range and test functions of each coordinate of a flexible four-atom chain."""

    def spring(kind, rest):
        return lambda x: math.exp(-stiffness[kind] * (x - rest) ** 2 / (2 * KT))

    def moments(rest):
        return [lambda x: x, lambda x: (x - rest) ** 2]

    def twist(x):
        return math.exp(-stiffness["torsion"] * math.cos(x) / KT)

    bond, angle = spring("bond", LENGTH), spring("angle", ANGLE)
    return {
        "bond": ([(0, 1), (1, 2), (2, 3)], lambda r: r * r * bond(r), (0, 2 * LENGTH), moments(LENGTH)),
        "angle": ([(0, 1, 2), (1, 2, 3)], lambda t: math.sin(t) * angle(t), (0, math.pi), moments(ANGLE)),
        "torsion": ([(0, 1, 2, 3)], twist, (-math.pi, math.pi), [np.cos, lambda x: np.cos(2 * x), np.sin]),
    }


def deviations(frames, stiffness=SOFT, kinds=("bond", "angle", "torsion")):
    """By how many standard errors averages over independent four-atom chains miss their exact values.

    Each coordinate is tested by its moments, and by the weight below a point near its middle.
    """
    chains = frames.reshape(len(frames), -1, 4, 3)
    scores = {}
    for kind in kinds:
        members, density, span, functions = _laws(stiffness)[kind]
        values = np.stack([internal(atoms, chains) for atoms in members], axis=-1)
        cut = {"bond": LENGTH, "angle": ANGLE, "torsion": 2.0}[kind]
        for index, function in enumerate(functions):
            scores[kind, index] = score(function(values).mean(-1), _average(function, density, *span))
        below = quad(density, span[0], cut)[0] / quad(density, *span)[0]
        scores[kind, "below"] = score((values < cut).mean(-1), below)
    return scores


def mean_and_error(series, batches=32):
    """From batch means, of a series (frames,) or of independent ones side by side (frames, copies)."""
    series = np.reshape(series, (len(series), -1))
    blocks = np.array_split(series, math.ceil(batches / series.shape[1]))
    means = np.concatenate([block.mean(0) for block in blocks])
    return series.mean(), means.std(ddof=1) / math.sqrt(len(means))


def score(series, exact):
    mean, error = mean_and_error(series)
    return (mean - exact) / error


def two_sample_score(first, second):
    (a, da), (b, db) = mean_and_error(first), mean_and_error(second)
    return (a - b) / math.hypot(da, db)


def worst(scores):
    return max(map(abs, scores.values()))


def butane(weights=(300.0, 0.6, 0.05)):
    return chain([12.0, 4.0, 16.0, 7.0], weights)
