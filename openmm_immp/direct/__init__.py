"""The direct solver: z is eliminated, and the penalized mass matrix is factored by compiled code."""

from .reweighting import fixman_energies
from .solver import DirectSolver

__all__ = ["DirectSolver", "fixman_energies"]
