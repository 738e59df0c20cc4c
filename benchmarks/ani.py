"""The first network of ANI-1ccx, as OpenMM-ML runs it and as compiled code for the long runs.

Through ASE and torch a call on 22 atoms is almost all overhead. `CompiledNetwork` is the same function, with
torchani's weights, and is checked against torchani whenever it is made. Counts per call come from it, and
times never do. The formulas are (3) and (4) of Smith, Isayev and Roitberg, Chem. Sci. 8, 3192 (2017).
"""

import functools
import math
import warnings

import numba
import numpy as np
from ase import Atoms, units
from ase.calculators.calculator import Calculator, all_changes

ELEMENTS = "HCNO"
CELU = np.float32(0.1)
ZETA, SECTORS = 32, 8
TINY = 1e-10
"""Smaller terms are dropped, as they would lead to denormal numbers, which are slow."""


@functools.cache
def _model():
    warnings.filterwarnings("ignore", module="torchani")
    import torchani

    return torchani.models.ANI1ccx()[0]


def torch_network():
    """The ASE calculator that the examples use."""
    return _model().ase()


class CompiledNetwork(Calculator):
    """An ASE calculator for one whole molecule, without periodic images. Positions are in Å."""

    implemented_properties = ("energy", "forces")

    def __init__(self, symbols, positions):
        super().__init__()
        environment, networks, shifter = _model()
        self._species = np.array([ELEMENTS.index(symbol) for symbol in symbols])
        self._shape = (
            environment.Rcr,
            environment.Rca,
            *(float(c) for c in (environment.EtaR, environment.EtaA)),
            *(
                c.numpy().ravel().astype(float)
                for c in (environment.ShfR, environment.ShfA, environment.ShfZ)
            ),
        )
        self._networks = [
            (
                np.flatnonzero(self._species == index),
                tuple(_flushed(layer.weight.detach().numpy()) for layer in network[::2]),
                tuple(layer.bias.detach().numpy() for layer in network[::2]),
            )
            for index, network in enumerate(networks.values())
        ]
        self._width = environment.aev_length
        self._offset = float(shifter.self_energies[self._species].sum())
        self._check(symbols, positions)

    def evaluate(self, positions):
        """The energy in eV, and the forces in eV/Å."""
        features, forces = np.zeros((len(positions), self._width)), np.zeros_like(positions)
        _environments(positions, self._species, *self._shape, features, forces, False)
        energy = self._offset
        for atoms, weights, biases in self._networks:
            share, features[atoms] = _network(_flushed(features[atoms]), weights, biases)
            energy += share
        _environments(positions, self._species, *self._shape, features, forces, True)
        return energy * units.Hartree, forces * units.Hartree

    def check_state(self, atoms, tol=None):
        """ASE's own comparison costs as much as the network."""
        is_same = self.atoms is not None and np.array_equal(self.atoms.positions, atoms.positions)
        return [] if is_same else ["positions"]

    def calculate(self, atoms=None, properties=None, system_changes=all_changes):
        self.atoms = atoms.copy()
        self.results = dict(zip(self.implemented_properties, self.evaluate(atoms.positions), strict=True))

    def _check(self, symbols, positions):
        shaken = positions + np.random.default_rng(1).normal(0, 0.05, positions.shape)
        reference = Atoms(symbols, shaken, calculator=torch_network())
        energy, forces = self.evaluate(shaken)
        np.testing.assert_allclose(forces, reference.get_forces(), rtol=0, atol=1e-3)
        np.testing.assert_allclose(energy, reference.get_potential_energy(), rtol=0, atol=1e-4)


@numba.njit(cache=True)
def _flushed(array):
    return (array * (np.abs(array) > TINY)).astype(np.float32)


@numba.njit(cache=True, fastmath=True)
def _network(values, weights, biases):
    """The sum of one element's atomic energies, and its gradient. `values` has a row for each atom."""
    count, slopes = len(values), []
    for layer, weight in enumerate(weights):
        after, slope = np.empty((count, len(weight)), np.float32), np.ones((count, len(weight)), np.float32)
        for row in range(len(weight)):
            for atom in range(count):
                total = biases[layer][row]
                for column in range(weight.shape[1]):
                    total += weight[row, column] * values[atom, column]
                if total < 0 and layer < len(weights) - 1:
                    slope[atom, row] = math.exp(max(total / CELU, np.float32(-15)))
                    total = CELU * (slope[atom, row] - 1)
                after[atom, row] = total
        values = after
        slopes.append(slope)
    gradient = np.ones((count, 1), np.float32)
    for layer in range(len(weights) - 1, -1, -1):
        weight, slope = weights[layer], slopes[layer]
        before = np.zeros((count, weight.shape[1]), np.float32)
        for row in range(len(weight)):
            for atom in range(count):
                factor = gradient[atom, row] * slope[atom, row]
                if abs(factor) > TINY:
                    for column in range(weight.shape[1]):
                        before[atom, column] += factor * weight[row, column]
        gradient = before
    return values.astype(np.float64).sum(), gradient


@numba.njit(cache=True, fastmath=True, error_model="numpy")
def _environments(q, species, radial_cutoff, angular_cutoff, eta_r, eta_a, r_s, a_s, z_s, g, f, backward):
    """Add each atom's symmetry functions to `g`. If `backward`, `g` is dE/dG, and forces are added to `f`."""
    count, kinds = len(q), len(ELEMENTS)
    near, ways = np.empty(count, np.int64), np.empty((count, 3))
    lengths, fades, fade_slopes = np.empty(count), np.empty(count), np.empty(count)
    cosines, sines = np.cos(z_s), np.sin(z_s)
    lobes, lobe_slopes = np.empty(len(z_s)), np.empty(len(z_s))
    for i in range(count):
        found = 0
        for j in range(count):
            r = math.sqrt((q[j, 0] - q[i, 0]) ** 2 + (q[j, 1] - q[i, 1]) ** 2 + (q[j, 2] - q[i, 2]) ** 2)
            if j > i and r < radial_cutoff:
                fade, fade_slope = _cutoff(r, radial_cutoff)
                slope = 0.0
                for s in range(len(r_s)):
                    if eta_r * (r - r_s[s]) ** 2 > -math.log(TINY):
                        continue
                    shell = 0.25 * math.exp(-eta_r * (r - r_s[s]) ** 2)
                    of_j, of_i = species[j] * len(r_s) + s, species[i] * len(r_s) + s
                    if backward:
                        slope += (
                            (g[i, of_j] + g[j, of_i]) * shell * (fade_slope - 2 * eta_r * (r - r_s[s]) * fade)
                        )
                    else:
                        g[i, of_j] += shell * fade
                        g[j, of_i] += shell * fade
                for axis in range(3):
                    f[i, axis] += slope * (q[j, axis] - q[i, axis]) / r
                    f[j, axis] -= slope * (q[j, axis] - q[i, axis]) / r
            if j != i and r < angular_cutoff:
                near[found], lengths[found] = j, r
                fades[found], fade_slopes[found] = _cutoff(r, angular_cutoff)
                for axis in range(3):
                    ways[found, axis] = (q[j, axis] - q[i, axis]) / r
                found += 1
        for a in range(found):
            for b in range(a):
                low, high = min(species[near[a]], species[near[b]]), max(species[near[a]], species[near[b]])
                first = kinds * len(r_s) + (low * (2 * kinds - low - 1) // 2 + high) * len(a_s) * len(z_s)
                dot = ways[a, 0] * ways[b, 0] + ways[a, 1] * ways[b, 1] + ways[a, 2] * ways[b, 2]
                cosine = 0.95 * dot  # As in torchani, which keeps the arc cosine away from its ends.
                sine = math.sqrt(1 - cosine**2)
                for z in range(SECTORS):
                    base = (1 + cosine * cosines[z] + sine * sines[z]) / 2
                    power = base ** (ZETA - 1)
                    lobes[z] = 2 * power * base
                    lobe_slopes[z] = 0.95 * ZETA * power * (cosines[z] - cosine / sine * sines[z])
                mean, fade = (lengths[a] + lengths[b]) / 2, fades[a] * fades[b]
                by_fade = by_length = by_dot = 0.0
                for s in range(len(a_s)):
                    shell = math.exp(-eta_a * (mean - a_s[s]) ** 2)
                    column = np.uint64(first + s * len(z_s))
                    if backward:
                        plain = sloped = 0.0
                        for z in range(SECTORS):
                            plain += g[i, column + np.uint64(z)] * lobes[z]
                            sloped += g[i, column + np.uint64(z)] * lobe_slopes[z]
                        by_fade += shell * plain
                        by_length -= shell * plain * fade * eta_a * (mean - a_s[s])
                        by_dot += shell * sloped * fade
                    else:
                        for z in range(SECTORS):
                            g[i, column + np.uint64(z)] += shell * fade * lobes[z]
                if not backward:
                    continue
                for one, other in ((a, b), (b, a)):
                    along = by_length + by_fade * fade_slopes[one] * fades[other]
                    for axis in range(3):
                        across = (ways[other, axis] - dot * ways[one, axis]) / lengths[one]
                        f[near[one], axis] -= along * ways[one, axis] + by_dot * across
                        f[i, axis] += along * ways[one, axis] + by_dot * across


@numba.njit(cache=True, fastmath=True)
def _cutoff(r, cutoff):
    phase = math.pi * r / cutoff
    return (1 + math.cos(phase)) / 2, -math.pi / (2 * cutoff) * math.sin(phase)
