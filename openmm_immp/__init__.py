"""Exact sampling at long time steps for OpenMM, by implicit mass-matrix penalization (IMMP).

The public interface is `__all__` here and in the subpackages that docs/interface.md lists.
Names load on first use, so that the command line starts without importing OpenMM or numba.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "ExtendedSystem": "particles",
    "IMMPIntegrator": "integrator",
    "IMMPReporter": "reporter",
    "IntegrationError": "faults",
    "Penalty": "penalty",
    "createAlkanePositions": "models",
    "createAlkaneSystem": "models",
    "createAlkaneTopology": "models",
    "tune": "tuning",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
