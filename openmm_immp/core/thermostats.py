"""Thermostats: each refreshes a chain's momenta for a time, and keeps the penalized Maxwell law exactly."""

import math
from typing import Protocol

from .chain import Chain
from .kernels import mass_matrix
from .kernels.records import Packed, zeros
from .memory import PhasePoint


class Thermostat(Protocol):
    def refresh(self, time: float, friction: float, z_friction: float) -> None: ...


class OrnsteinUhlenbeck:
    """One friction γ on atoms and z: p ← a p + √(1 − a²) η, with a = exp(−γ t) and η ~ N(0, kT M_nu)."""

    def __init__(self, chain: Chain) -> None:
        self._chain = chain

    def refresh(self, time: float, friction: float, z_friction: float) -> None:
        if friction > 0:
            chain = self._chain
            heat = -math.expm1(-2 * friction * time) * chain.kT
            chain.add_noise(chain.here.thermal.address, math.exp(-friction * time), heat, heat)


class Midpoint:
    """Two frictions, by the mid-point rule of the paper's appendix C.

    Its projection weighs each mass with 1 + γ t / 2, and so needs a factor of its own.
    """

    def __init__(self, chain: Chain) -> None:
        self._chain = chain
        self._weight = zeros(len(chain.memory.thermal_weight))
        self._matrices: dict[PhasePoint, Packed[mass_matrix.MassMatrix]] = {}

    def refresh(self, time: float, friction: float, z_friction: float) -> None:
        chain, here = self._chain, self._chain.here
        if here not in self._matrices:
            self._matrices[here] = chain.memory.main.new_matrix(here.geometry, self._weight)
        weighted, thermal = self._matrices[here].address, here.thermal.address
        atoms, z = friction * time / 2, z_friction * time / 2
        ratio = (1 + z) / (1 + atoms)
        self._weight[:] = ratio * chain.memory.thermal_weight
        mass_matrix.factorize(weighted)

        chain.kinetic_energy(thermal)
        chain.set_momenta(weighted, (1 - atoms) / (1 + atoms), (1 - z) / (1 + z))
        atom_heat, z_heat = (4 * half * chain.kT / (1 + half) ** 2 for half in (atoms, z))
        chain.add_noise(weighted, 1.0, atom_heat, ratio * z_heat)
        chain.kinetic_energy(weighted)
        chain.set_momenta(thermal, 1.0, 1.0)


def thermostat_for(chain: Chain) -> Thermostat:
    return Midpoint(chain) if chain.problem.midpoint_thermostat else OrnsteinUhlenbeck(chain)
