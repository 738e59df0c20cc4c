"""The public integrator, its checks on the System, its diagnosis and its reporter."""

from .integrator import IMMPIntegrator
from .reporter import IMMPReporter

__all__ = ["IMMPIntegrator", "IMMPReporter"]
