"""What is sampled, in a form that can be stored, compared and sent to another process."""

import hashlib
import json
import re
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import app, unit

from ..limits import MAX_ATOMS
from ..penalty import Penalty
from ..topologies import build_topology, describe_topology
from ..units import checked_count

IMPLICIT_SOLVENT_FORCES = {
    "GBSAOBCForce": "generalized Born, OBC",
    "CustomGBForce": "generalized Born",
    "AmoebaGeneralizedKirkwoodForce": "generalized Kirkwood",
}

# What a fingerprint covers. Stored runs hold fingerprints, so these lists must not grow.
_LAYOUT_KEYS = ("chains", "residues", "atoms", "bonds", "box")
_COORDINATE_FIELDS = attrgetter("kind", "atoms", "mass", "value", "coefficients", "expression", "period")


@dataclass(frozen=True, eq=False)
class Inputs:
    """A System with its atoms, positions and penalty, as plain data."""

    system_xml: str
    layout: dict[str, Any]
    """The Topology: see `describe_topology`."""
    positions: NDArray[np.float64]
    penalty: Penalty | None
    origin: str | None = None
    """The name of the force field or potential that the System was made from."""
    ladder: dict[str, Any] | None = None
    """What the warm-up of a tempered run has chosen: see `runs.tempered.choose_ladder`."""

    @classmethod
    def of(
        cls,
        system: openmm.System,
        topology: Any,
        positions: Any,
        penalty: Penalty | None,
        origin: str | None = None,
    ) -> "Inputs":
        """Check that the parts fit together, and copy them."""
        if not isinstance(system, openmm.System):
            raise TypeError(f"the system must be an OpenMM System, not {type(system).__name__}")
        if hasattr(topology, "to_openmm"):
            topology = topology.to_openmm()
        if not isinstance(topology, app.Topology):
            raise TypeError(f"the topology must be an OpenMM or mdtraj Topology, not {topology!r}")
        if penalty is not None and not isinstance(penalty, Penalty):
            raise TypeError(f"the penalty must be a Penalty, not {type(penalty).__name__}")
        atoms = checked_count(topology.getNumAtoms(), "the number of atoms", 1, MAX_ATOMS)
        if system.getNumParticles() != atoms:
            raise ValueError(
                f"the atom counts differ: the System has {system.getNumParticles()}, and the topology {atoms}"
            )
        if positions is None:
            raise TypeError("the positions are missing")
        points = in_nanometers(positions)
        if points.shape != (atoms, 3):
            raise ValueError(f"{atoms} atoms need positions of shape ({atoms}, 3), not {points.shape}")
        if not np.isfinite(points).all():
            raise ValueError(f"the position of atom {np.argwhere(~np.isfinite(points))[0, 0]} is not finite")
        layout = describe_topology(topology)
        if system.usesPeriodicBoundaryConditions():
            layout["box"] = [in_nanometers(edge).tolist() for edge in system.getDefaultPeriodicBoxVectors()]
        return cls(openmm.XmlSerializer.serialize(system), layout, points, penalty, origin)

    def system(self) -> openmm.System:
        """A new System, which the caller may change."""
        return openmm.XmlSerializer.deserialize(self.system_xml)

    def topology(self) -> app.Topology:
        return build_topology(self.layout)

    def fingerprints(self) -> dict[str, str]:
        """A hash of each part, to tell whether the same inputs are given again."""
        parts = {
            "System": re.sub(r' openmmVersion="[^"]*"', "", self.system_xml, count=1),
            "topology": json.dumps({key: self.layout[key] for key in _LAYOUT_KEYS}),
            "positions": json.dumps((self.positions.round(6) + 0.0).tolist()),  # Adding 0 turns -0 into 0.
            "penalty": json.dumps(list(map(_COORDINATE_FIELDS, self.penalty or ()))),
        }
        return {name: hashlib.sha256(text.encode()).hexdigest() for name, text in parts.items()}


def in_nanometers(vectors: Any) -> NDArray[np.float64]:
    return np.array(
        unit.Quantity(vectors).value_in_unit(unit.nanometer) if _has_unit(vectors) else vectors, float
    )


def _has_unit(vectors: Any) -> bool:
    return unit.is_quantity(vectors) or (len(vectors) > 0 and unit.is_quantity(vectors[0]))


def is_water(residue: app.topology.Residue) -> bool:
    """By its elements, whatever its name. Virtual sites have none."""
    if len(residue) > 6:
        return False
    return sorted(atom.element.symbol for atom in residue.atoms() if atom.element) == ["H", "H", "O"]
