"""The models of OpenMM-ML."""

import warnings
from typing import Any

import openmm

from ..extras import require
from .base import RELEASED_MODULE, Floats, InnerSystemPotential
from .molecule import bare_topology

BUILT_IN = "mmff94, gfnff, gfn1-xtb or gfn2-xtb"


class Learned(InnerSystemPotential):
    """Its own Context keeps the weights out of run folders."""

    __module__ = RELEASED_MODULE

    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        # The libraries warn of their optional parts and old interfaces, and PyTorch has hints to programmers.
        with warnings.catch_warnings(action="ignore"):
            return super()._compute(positions, with_forces)

    def _inner_system(self) -> openmm.System:
        purpose = f"--potential {self.name}, which is not {BUILT_IN},"
        openmmml = require("openmmml", "ml", purpose)
        topology = bare_topology(self.numbers)
        if self.name in ("ani1ccx", "ani2x"):
            # OpenMM-ML 1.8 leaves these models' forces per ångström. By way of ASE they are right.
            require("ase", "ml", purpose)
            models = require("torchani", "ml", purpose).models
            network = models.ANI1ccx() if self.name == "ani1ccx" else models.ANI2x()
            return openmmml.MLPotential("ase").createSystem(topology, calculator=network.double().ase())
        try:
            potential = openmmml.MLPotential(self.name)
        except KeyError:
            raise ValueError(
                f"unknown --potential {self.name}: give {BUILT_IN}, "
                "or a model of OpenMM-ML, such as ani1ccx, aimnet2 or mace-off23-small"
            ) from None
        # MACE's default, the interaction energy, can lack terms that its forces hold. The whole energy
        # includes the atoms' own, and is too large for single precision.
        whole = {"returnEnergyType": "energy", "precision": "double"} if self.name.startswith("mace") else {}
        return potential.createSystem(topology, charge=self.charge, multiplicity=self.spin + 1, **whole)
