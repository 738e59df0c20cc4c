"""Ready-made systems: united-atom alkanes, and the harmonic chain of Plecháč and Rousset."""

from .alkane import createAlkaneSystem
from .harmonic import createHarmonicChain
from .parameters import PAPER_UNITS
from .positions import createAlkanePositions
from .topology import createAlkaneTopology

__all__ = [
    "PAPER_UNITS",
    "createAlkanePositions",
    "createAlkaneSystem",
    "createAlkaneTopology",
    "createHarmonicChain",
]
