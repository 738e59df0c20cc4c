"""Force fields, quantum and learned potentials for one molecule, on plain arrays and as OpenMM Systems."""

from .base import MolecularPotential
from .catalog import create_potential
from .learned import Learned
from .molecule import SmallMolecule
from .tight_binding import TightBinding

__all__ = ["Learned", "MolecularPotential", "SmallMolecule", "TightBinding", "create_potential"]
