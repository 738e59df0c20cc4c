"""The GHMC step as a `CustomIntegrator` program, written once against the interface of a solver."""

from ..core.options import Options

__all__ = ["Options"]
