"""Long sampling runs: kept in a folder, safe to kill, in many chains (docs/runs.md)."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .sampling import sample

__all__ = ["sample"]


def __getattr__(name: str) -> Any:
    """Load OpenMM on first use, so that `--help` can read the table of settings without it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .sampling import sample

    return sample
