"""A cheap energy, fitted to a costly potential, on which a molecule can move in that potential's stead."""

from .surrogate import Surrogate

__all__ = ["Surrogate"]
