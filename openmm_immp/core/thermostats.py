"""Thermostats: each refreshes a point's momenta for a time. Unless split, it keeps their law exactly."""

import math

from .kernels.jit import entry_point, kernel
from .kernels.mass_matrix import factorize, read_matrix
from .kernels.momenta import add_noise, set_momenta, solve_velocity
from .kernels.point import read_point
from .kernels.records import Address
from .registers import Registers, read_registers


@entry_point
def refresh_momenta(address: Address) -> None:
    """For the time of one proposal."""
    chain = read_registers(address)
    if read_point(chain.here).midpoint:
        _midpoint(chain, chain.proposal_time)
    elif splits_noise(chain):
        chain.start_noise = read_point(chain.here).scratch.counter[0]
        decay = math.exp(-chain.friction * chain.proposal_time)
        _add_half_of_noise(chain, (1 + decay) / 2, 1.0)
    elif chain.friction > 0:
        _ornstein_uhlenbeck(chain, chain.proposal_time)


@kernel
def splits_noise(chain: Registers) -> bool:
    """Whether a step that has no exact test gets half of one draw of noise before it, and half after.

    That is the thermostat of Grønbech-Jensen and Farago (Mol. Phys. 111, 983, 2013). It heats a vibration
    less by the very share (ω dt / 2)² by which the leapfrog would make its positions too hot. So it also
    serves the contacts between atoms, whose stiffness no matched mass knows.
    """
    return chain.may_split_noise and chain.steps == 1 and chain.friction > 0


@kernel
def finish_refresh(chain: Registers) -> None:
    """The second half of a split draw."""
    counter = read_point(chain.here).scratch.counter
    counter[0] = chain.start_noise
    decay = math.exp(-chain.friction * chain.proposal_time)
    _add_half_of_noise(chain, 2 * decay / (1 + decay), 2 / (1 + decay))


@kernel
def _add_half_of_noise(chain: Registers, keep: float, size: float) -> None:
    """The noise is that of the leapfrog's own masses, or the matched springs would be cooled twice."""
    heat = -math.expm1(-2 * chain.friction * chain.proposal_time) * chain.kT * size**2 / 4
    add_noise(read_point(chain.here).dynamic, chain.here, keep, heat, heat)


@kernel
def _ornstein_uhlenbeck(chain: Registers, time: float) -> None:
    """One friction γ on atoms and z: p ← a p + √(1 − a²) η, with a = exp(−γ t) and η ~ N(0, kT M_nu)."""
    heat = -math.expm1(-2 * chain.friction * time) * chain.kT
    add_noise(read_point(chain.here).thermal, chain.here, math.exp(-chain.friction * time), heat, heat)


@kernel
def _midpoint(chain: Registers, time: float) -> None:
    """Two frictions, by the mid-point rule of the paper's appendix C.

    Its projection weighs each mass with 1 + γ t / 2, and so needs a factor of its own.
    """
    here, point = chain.here, read_point(chain.here)
    atoms, z = chain.friction * time / 2, chain.z_friction * time / 2
    ratio, thermal = (1 + z) / (1 + atoms), read_matrix(point.thermal)
    for term in range(4 * thermal.layout.terms.batches):
        read_matrix(point.midpoint).weight[term] = ratio * thermal.weight[term]
    factorize(point.midpoint, point.scratch.dependent)

    solve_velocity(point.thermal, here)
    set_momenta(point.midpoint, here, (1 - atoms) / (1 + atoms), (1 - z) / (1 + z))
    atom_heat, z_heat = 4 * atoms * chain.kT / (1 + atoms) ** 2, 4 * z * chain.kT / (1 + z) ** 2
    add_noise(point.midpoint, here, 1.0, atom_heat, ratio * z_heat)
    solve_velocity(point.midpoint, here)
    set_momenta(point.thermal, here, 1.0, 1.0)
