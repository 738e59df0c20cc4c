"""Packages that only some inputs need."""

from importlib import import_module
from typing import Any


def require(module: str, extra: str, purpose: str) -> Any:
    """Import a module, or say which extra of this package brings it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs {error.name or module}, of the extra {extra}: "
            f'in a clone of openmm-immp, run pip install ".[{extra}]"'
        ) from error
