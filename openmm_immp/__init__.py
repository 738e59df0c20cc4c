"""Exact sampling at long time steps for OpenMM, by implicit mass-matrix penalization (IMMP).

The public interface is `__all__` here and in the subpackages that docs/interface.md lists.
Names load on first use, so that the command line starts without importing OpenMM or numba.
"""

from importlib import import_module
from typing import Any

from . import legacy

__version__ = "0.2.0"

legacy.keep_old_import_paths()

_HOMES = {
    "ExtendedSystem": "particles",
    "IMMPIntegrator": "integrator",
    "IMMPReporter": "integrator",
    "IntegrationError": "program.faults",
    "Penalty": "penalty",
    "createAlkanePositions": "models",
    "createAlkaneSystem": "models",
    "createAlkaneTopology": "models",
    "loadState": "integrator.handover",
    "diagnose": "diagnosis",
    "tune": "tuning",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
