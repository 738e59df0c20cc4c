"""Which coordinates get extra inertia and how much, and what is read from a System to choose them."""

from .penalty import Penalty

__all__ = ["Penalty"]
