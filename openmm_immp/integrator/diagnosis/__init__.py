"""Why proposals fail, and whether a cutoff makes the Metropolis test sample another law."""

from .causes import diagnose
from .cutoffs import cutoff_warning

__all__ = ["cutoff_warning", "diagnose"]
