"""Rules of acceptance, which decide on a completed proposal from its energy error."""

import math

from .kernels.collisions import hardest_kick
from .kernels.jit import entry_point, kernel
from .kernels.momenta import draw_uniform
from .kernels.records import Address
from .registers import Registers, read_registers

HARDEST_KICK = 5.0
"""In kT. The ordinary steps of a small protein stay below a tenth of this."""


def outlier_limit(num_atoms: int) -> float:
    """In kT: the energy error of a step that is far beyond the sum of so many ordinary ones.

    Their noise grows as √N, and their mean as N.
    """
    return 5 + 0.25 * math.sqrt(num_atoms) + 0.001 * num_atoms


@kernel
def accepts(chain: Registers, error: float) -> bool:
    """Without a test this is Langevin dynamics, with its error of order dt²."""
    if not chain.metropolis:
        return True
    if chain.outlier_limit:
        return not _is_outlier(chain, error)
    return _kept_uniform(chain, error) if chain.shift else _metropolis(chain, error)


@kernel
def _is_outlier(chain: Registers, error: float) -> bool:
    """Whether the whole error is far too large, or the step ends in a collision.

    This is NOT exact: the steps that pass keep their error of order dt². The noise of the whole error grows
    as √N, and would hide a collision in a large System. So a collision is judged where it happens, by the
    same limit at any size. A step that eases one passes, and so no chain is trapped in it.
    """
    if not chain.kT:
        return False
    # While a minimized structure warms up, all errors add, to a small share of the potential energy's rise.
    if error > chain.outlier_limit * chain.kT + max(chain.energy - chain.start_energy, 0.0) / 4:
        return True
    kick = hardest_kick(chain.here)
    return kick > HARDEST_KICK * chain.kT and kick > hardest_kick(chain.start)


@kernel
def _metropolis(chain: Registers, error: float) -> bool:
    """Accept with the probability min(1, exp(−ΔH/kT)): section 4.2 of the paper."""
    return error <= -chain.kT * math.log(draw_uniform(chain.here))


@kernel
def _kept_uniform(chain: Registers, error: float) -> bool:
    """The Metropolis test with a uniform u in [−1, 1] that is part of the state (Neal, arXiv:2001.11950).

    Accept if |u| ≤ exp(−ΔH/kT); then multiply u by exp(ΔH/kT). As u moves slowly, rejections come in
    bunches, whose flips of the momenta cancel, and long runs of acceptances lie between them.

    The law stays exact because the chain samples (q, p, s) uniformly under the curve |s| ≤ exp(−H/kT),
    with s = u exp(−H/kT). A shift keeps the uniform law of u, and the test is a reversible move at fixed s.
    """
    if error > -chain.kT * math.log(abs(chain.kept_uniform) + 1e-300):
        return False
    if chain.kT:
        chain.kept_uniform *= math.exp(error / chain.kT)
    return True


@entry_point
def shift_uniform(address: Address) -> None:
    """Move the kept uniform on, and wrap it."""
    chain = read_registers(address)
    if chain.shift:
        chain.kept_uniform = (chain.kept_uniform + chain.shift + 1) % 2 - 1
