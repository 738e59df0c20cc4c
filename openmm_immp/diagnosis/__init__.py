"""Why proposals fail, and what would work."""

from .causes import diagnose

__all__ = ["diagnose"]
