"""OpenMM's `NonbondedForce` and `GBSAOBCForce` without a cutoff, as compiled code for the long runs.

It is the same function, several times faster than the CPU platform's, and is checked against OpenMM whenever
it is made. Counts per call come from it, and times never do. The model is OBC II of Onufriev, Bashford and
Case, with the surface term of `GBSAOBCForce`.
"""

import math

import numba
import numpy as np
import openmm
from openmm import unit

COULOMB = 138.93545764438198
OFFSET, PROBE = 0.009, 0.14
ALPHA, BETA, GAMMA = 1.0, 0.8, 4.85

f4 = np.float32
compiled = numba.njit(fastmath=True, error_model="numpy", cache=True)


@compiled
def _atanh(z):
    """For z below a half. A series, unlike a call of the library, lets the loop use vector instructions."""
    total = f4(0)
    for k in range(10):
        total = total * z * z + f4(1 / (19 - 2 * k))
    return z * total


@compiled
def _exp_of_minus(x):
    y = min(x, f4(30)) * f4(-1 / 32)
    e = f4(1) + y * (f4(1) + y * (f4(1 / 2) + y * (f4(1 / 6) + y * (f4(1 / 24) + y * f4(1 / 120)))))
    for _ in range(5):
        e *= e
    return e


@compiled
def _descreening(x, y, z, radius, scaled, integrals, slopes):
    """Each atom's integral over the others, and in `slopes` each pair's derivative over its distance."""
    for i in range(len(x)):
        total, row = f4(0), slopes[i]
        xi, yi, zi, own = x[i], y[i], z[i], radius[i]
        for j in range(len(x)):
            square = (xi - x[j]) ** 2 + (yi - y[j]) ** 2 + (zi - z[j]) ** 2
            inverse, s = f4(1) / np.sqrt(max(square, f4(1e-4))), scaled[j]
            r = square * inverse
            near, far = max(own, abs(r - s)), r + s
            lower, upper = f4(1) / near, f4(1) / far
            gap, log = lower * lower - upper * upper, _atanh((far - near) / (far + near))
            counts = f4(1) if (square > 0) & (own < far) else f4(0)
            total += counts * (lower - upper - f4(0.25) * (r - s * s * inverse) * gap - log * inverse)
            row[j] = counts * inverse * (log * inverse**2 - f4(0.25) * (f4(1) + (s * inverse) ** 2) * gap)
        integrals[i] = total


@compiled
def _descreening_forces(x, y, z, by_integral, slopes, fx, fy, fz):
    for i in range(len(x)):
        row, weight = slopes[i], by_integral[i]
        for along, force in ((x, fx), (y, fy), (z, fz)):
            total, own = f4(0), along[i]
            for j in range(len(x)):
                pull = weight * row[j] * (along[j] - own)
                total += pull
                force[j] -= pull
            force[i] += total


@compiled
def _pairs(x, y, z, charge, born, half_sigma, root_epsilon, included, screening, out):
    """Fill `out` with each atom's force, its energy, and the energy's derivative by its Born radius."""
    inverse_born = f4(1) / born
    for i in range(len(x)):
        fx = fy = fz = energy = by_born = f4(0)
        row = included[i]
        for j in range(len(x)):
            dx, dy, dz = x[i] - x[j], y[i] - y[j], z[i] - z[j]
            square, product = dx * dx + dy * dy + dz * dz, charge[i] * charge[j]
            exponent = f4(0.25) * square * inverse_born[i] * inverse_born[j]
            decay = _exp_of_minus(exponent)
            reach = f4(1) / np.sqrt(square + born[i] * born[j] * decay)
            polar = screening * product * reach
            inverse = f4(row[j]) / np.sqrt(max(square, f4(1e-4)))
            sixth = ((half_sigma[i] + half_sigma[j]) * inverse) ** 6
            attraction, coulomb = root_epsilon[i] * root_epsilon[j] * sixth, product * inverse
            energy += polar + coulomb + attraction * (sixth - f4(1))
            by_born -= polar * reach**2 * decay * (f4(1) + exponent) * born[j]
            push = polar * reach**2 * (f4(1) - f4(0.25) * decay)
            push += (coulomb + attraction * (f4(12) * sixth - f4(6))) * inverse**2
            fx, fy, fz = fx + push * dx, fy + push * dy, fz + push * dz
        out[i, 0], out[i, 1], out[i, 2], out[i, 3], out[i, 4] = fx, fy, fz, energy / 2, by_born / 2


@compiled
def _exceptions(positions, pairs, parameters, forces):
    energy = 0.0
    for n in range(len(pairs)):
        i, j = pairs[n, 0], pairs[n, 1]
        square = 0.0
        for k in range(3):
            square += (positions[i, k] - positions[j, k]) ** 2
        coulomb, sixth = COULOMB * parameters[n, 0] / math.sqrt(square), (parameters[n, 1] ** 2 / square) ** 3
        energy += coulomb + 4 * parameters[n, 2] * sixth * (sixth - 1)
        push = (coulomb + 4 * parameters[n, 2] * sixth * (12 * sixth - 6)) / square
        for k in range(3):
            part = push * (positions[i, k] - positions[j, k])
            forces[i, k] += part
            forces[j, k] -= part
    return energy


def _table(getter, count):
    plain = unit.md_unit_system
    return np.array(
        [
            [v.value_in_unit_system(plain) if unit.is_quantity(v) else v for v in getter(i)]
            for i in range(count)
        ]
    )


class ImplicitSolvent:
    """The callback of a `PythonForce`."""

    def __init__(self, nonbonded, obc):
        count = nonbonded.getNumParticles()
        charge, sigma, epsilon = _table(nonbonded.getParticleParameters, count).T
        _, self._radius, self._scale = _table(obc.getParticleParameters, count).T
        self._charge = f4(charge * math.sqrt(COULOMB))
        self._lennard_jones = f4(sigma / 2), f4(2 * np.sqrt(epsilon))
        exceptions = _table(nonbonded.getExceptionParameters, nonbonded.getNumExceptions())
        pairs, acts = exceptions[:, :2].astype(int), exceptions[:, [2, 4]].any(axis=1)
        self._exceptions = pairs[acts], exceptions[acts, 2:]
        self._included = 1 - np.eye(count, dtype=np.uint8)
        self._included[tuple(pairs.T)] = self._included[tuple(pairs.T[::-1])] = 0
        self._screening = f4(1 / obc.getSolventDielectric() - 1 / obc.getSoluteDielectric())
        self._surface = 4 * math.pi * obc.getSurfaceAreaEnergy()._value * (self._radius + PROBE) ** 2
        self._slopes = np.empty((count, count), f4)

    def __call__(self, state):
        positions = state.getPositions(asNumpy=True).value_in_unit(unit.nanometer)
        axes = np.ascontiguousarray((positions - positions.mean(axis=0)).T, dtype=f4)
        inner = self._radius - OFFSET
        integrals, out = np.empty(len(inner)), np.empty((len(inner), 5))
        _descreening(*axes, f4(inner), f4(inner * self._scale), integrals, self._slopes)
        psi = integrals * inner / 2
        tanh = np.tanh(psi * (ALPHA - psi * (BETA - GAMMA * psi)))
        born = 1 / (1 / inner - tanh / self._radius)
        _pairs(*axes, self._charge, f4(born), *self._lennard_jones, self._included, self._screening, out)
        surface = self._surface * (self._radius / born) ** 6
        by_integral = (out[:, 4] - 6 * surface / born) * born**2 * (1 - tanh**2) * inner / (2 * self._radius)
        by_integral *= ALPHA - psi * (2 * BETA - 3 * GAMMA * psi)
        descreening = np.zeros_like(axes)
        _descreening_forces(*axes, f4(by_integral), self._slopes, *descreening)
        forces = out[:, :3] + descreening.T
        energy = out[:, 3].sum() + surface.sum() + _exceptions(positions, *self._exceptions, forces)
        return energy, forces


def _energy_and_forces(system, positions):
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    state = context.getState(energy=True, forces=True)
    return state.getPotentialEnergy()._value, state.getForces(asNumpy=True)._value


def compile_solvent(system, positions):
    """Replace the two forces of this System, and check that nothing has changed at these positions."""
    energy, forces = _energy_and_forces(system, positions)
    places = {type(force): index for index, force in enumerate(system.getForces())}
    indices = places[openmm.NonbondedForce], places[openmm.GBSAOBCForce]
    system.addForce(openmm.PythonForce(ImplicitSolvent(*map(system.getForce, indices))))
    for index in sorted(indices, reverse=True):
        system.removeForce(index)
    found = _energy_and_forces(system, positions)
    np.testing.assert_allclose(found[0], energy, rtol=0, atol=1e-4 * len(forces))
    np.testing.assert_allclose(found[1], forces, rtol=0, atol=0.1)
