"""The public integrator, the adapter from a Context to the core, and the reporter."""

from .integrator import IMMPIntegrator
from .reporter import IMMPReporter

__all__ = ["IMMPIntegrator", "IMMPReporter"]
