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
        row, weight, xi, yi, zi = slopes[i], by_integral[i], x[i], y[i], z[i]
        on_x = on_y = on_z = f4(0)
        for j in range(len(x)):
            pull = weight * row[j]
            px, py, pz = pull * (x[j] - xi), pull * (y[j] - yi), pull * (z[j] - zi)
            on_x, on_y, on_z = on_x + px, on_y + py, on_z + pz
            fx[j], fy[j], fz[j] = fx[j] - px, fy[j] - py, fz[j] - pz
        fx[i], fy[i], fz[i] = fx[i] + on_x, fy[i] + on_y, fz[i] + on_z


@compiled
def _pairs(x, y, z, charge, born, half_sigma, root_epsilon, included, screening, out):
    """Return the energy. Add to the rows of `out` the force, and the derivative by the Born radius."""
    inverse_born, total = f4(1) / born, 0.0
    px, py, pz, slope = np.empty_like(x), np.empty_like(x), np.empty_like(x), np.empty_like(x)
    for i in range(len(x)):
        energy, row = f4(0), included[i]
        xi, yi, zi, own_charge, own_born = x[i], y[i], z[i], charge[i], born[i]
        quarter, own_sigma, own_epsilon = f4(0.25) * inverse_born[i], half_sigma[i], root_epsilon[i]
        for j in range(min(len(x), (i // 32 + 1) * 32)):  # Whole vectors. What lies past i counts as zero.
            counts = f4(1) if j < i else f4(0)
            dx, dy, dz = xi - x[j], yi - y[j], zi - z[j]
            square, product = dx * dx + dy * dy + dz * dz, counts * own_charge * charge[j]
            exponent = square * quarter * inverse_born[j]
            decay = _exp_of_minus(exponent)
            reach = f4(1) / np.sqrt(square + own_born * born[j] * decay)
            polar = screening * product * reach
            inverse = counts * f4(row[j]) / np.sqrt(max(square, f4(1e-4)))
            sixth = ((own_sigma + half_sigma[j]) * inverse) ** 6
            attraction, coulomb = own_epsilon * root_epsilon[j] * sixth, product * inverse
            energy += polar + coulomb + attraction * (sixth - f4(1))
            slope[j] = f4(-0.5) * polar * reach**2 * decay * (f4(1) + exponent)
            push = polar * reach**2 * (f4(1) - f4(0.25) * decay)
            push += (coulomb + attraction * (f4(12) * sixth - f4(6))) * inverse**2
            px[j], py[j], pz[j] = push * dx, push * dy, push * dz
        _share(px, out[0], i)
        _share(py, out[1], i)
        _share(pz, out[2], i)
        by_born, own = out[3], f4(0)
        for j in range(i):
            own += slope[j] * born[j]
            by_born[j] += slope[j] * own_born
        self_energy = f4(0.5) * screening * own_charge**2 * inverse_born[i]
        by_born[i] += own - self_energy * inverse_born[i]
        total += energy + self_energy
    return total


@compiled
def _share(pushes, force, i):
    own = f4(0)
    for j in range(i):
        own += pushes[j]
        force[j] -= pushes[j]
    force[i] += own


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

    def __init__(self, nonbonded, obc, copies=1):
        """With `copies`, the System holds that many of these atoms, which do not feel each other."""
        self._copies = copies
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
        energies, forces = zip(*map(self.evaluate, np.split(positions, self._copies)), strict=True)
        return sum(energies), np.vstack(forces)

    def evaluate(self, positions):
        axes = np.ascontiguousarray((positions - positions.mean(axis=0)).T, dtype=f4)
        inner = self._radius - OFFSET
        integrals, out = np.empty(len(inner)), np.zeros((4, len(inner)), f4)
        _descreening(*axes, f4(inner), f4(inner * self._scale), integrals, self._slopes)
        psi = integrals * inner / 2
        tanh = np.tanh(psi * (ALPHA - psi * (BETA - GAMMA * psi)))
        born = 1 / (1 / inner - tanh / self._radius)
        atoms = *axes, self._charge, f4(born), *self._lennard_jones
        pairs = _pairs(*atoms, self._included, self._screening, out)
        surface = self._surface * (self._radius / born) ** 6
        by_integral = (out[3] - 6 * surface / born) * born**2 * (1 - tanh**2) * inner / (2 * self._radius)
        by_integral *= ALPHA - psi * (2 * BETA - 3 * GAMMA * psi)
        descreening = np.zeros_like(axes)
        _descreening_forces(*axes, f4(by_integral), self._slopes, *descreening)
        forces = np.ascontiguousarray((out[:3] + descreening).T, dtype=float)
        energy = pairs + surface.sum() + _exceptions(positions, *self._exceptions, forces)
        return energy, forces


def _energy_and_forces(system, positions):
    context = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    state = context.getState(energy=True, forces=True)
    return state.getPotentialEnergy()._value, state.getForces(asNumpy=True)._value


def compile_copies(system, one, copies):
    """Replace the two forces of this System, which holds so many copies of the System `one`."""
    places = {type(force): index for index, force in enumerate(one.getForces())}
    indices = places[openmm.NonbondedForce], places[openmm.GBSAOBCForce]
    system.addForce(openmm.PythonForce(ImplicitSolvent(*map(one.getForce, indices), copies)))
    for index in sorted(indices, reverse=True):
        system.removeForce(index)


def compile_solvent(system, positions):
    """Replace the two forces of this System, and check that nothing has changed at these positions."""
    energy, forces = _energy_and_forces(system, positions)
    compile_copies(system, system, 1)
    found = _energy_and_forces(system, positions)
    np.testing.assert_allclose(found[0], energy, rtol=0, atol=1e-4 * len(forces))
    np.testing.assert_allclose(found[1], forces, rtol=0, atol=0.1)
