"""IMMP as a dynamics class of ASE (docs/ase.md)."""

from ..extras import require

require("ase", "ase", "openmm_immp.ase")

from .dynamics import IMMP  # noqa: E402
from .surrogate import fit_surrogate  # noqa: E402

__all__ = ["IMMP", "fit_surrogate"]
