"""The conformers of a molecule and their populations, on a costly potential (docs/conformers.md)."""

from .ensemble import Ensemble, RankedConformer
from .interface import sampleConformers

__all__ = ["Ensemble", "RankedConformer", "sampleConformers"]
