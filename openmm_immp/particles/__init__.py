"""The z-particle solver: IMMP from OpenMM's own forces and statements, with no Python in a step."""

from .extended import ExtendedSystem

__all__ = ["ExtendedSystem"]
