"""Exact sampling at long time steps for OpenMM, by implicit mass-matrix penalization (IMMP).

The public interface is `__all__` here and in the subpackages that docs/interface.md lists.
Names load on first use, so that the command line starts without importing OpenMM or numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import legacy

if TYPE_CHECKING:
    from .diagnosis import diagnose
    from .integrator import IMMPIntegrator, IMMPReporter
    from .integrator.handover import loadState
    from .models import createAlkanePositions, createAlkaneSystem, createAlkaneTopology
    from .particles import ExtendedSystem
    from .penalty import Penalty
    from .program.faults import IntegrationError
    from .remembering import rememberCalls
    from .switching import switchPotential
    from .tuning import tune

__version__ = "0.3.0"

legacy.keep_old_import_paths()

_HOMES = {
    "ExtendedSystem": "particles",
    "IMMPIntegrator": "integrator",
    "IMMPReporter": "integrator",
    "IntegrationError": "program.faults",
    "Penalty": "penalty",
    "Surrogate": "surrogate",
    "createAlkanePositions": "models",
    "createAlkaneSystem": "models",
    "createAlkaneTopology": "models",
    "loadState": "integrator.handover",
    "diagnose": "diagnosis",
    "rememberCalls": "remembering",
    "switchPotential": "switching",
    "tune": "tuning",
}
__all__ = [
    "ExtendedSystem",
    "IMMPIntegrator",
    "IMMPReporter",
    "IntegrationError",
    "Penalty",
    "createAlkanePositions",
    "createAlkaneSystem",
    "createAlkaneTopology",
    "diagnose",
    "loadState",
    "rememberCalls",
    "switchPotential",
    "tune",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
