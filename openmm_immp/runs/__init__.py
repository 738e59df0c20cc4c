"""Long sampling runs: kept in a folder, safe to kill, in many chains (docs/runs.md)."""

from .sampling import sample

__all__ = ["sample"]
