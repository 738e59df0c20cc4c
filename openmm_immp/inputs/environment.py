"""The surroundings of a molecule: periodic or not, and with what nonbonded method.

A cell in a file need not be a periodic box. A crystal structure has one, and so has every GROMACS file.
It is taken for one where the atoms fill it. Where the content leaves doubt, the user is asked.
"""

from itertools import product
from typing import Any

import numpy as np
import openmm
from numpy.typing import NDArray
from openmm import app, unit
from scipy.spatial import KDTree

from ..units import positive
from .model import in_nanometers, is_water
from .options import Source
from .structures import PlacedAtoms

_METHODS = {
    "NoCutoff": app.NoCutoff,
    "CutoffNonPeriodic": app.CutoffNonPeriodic,
    "CutoffPeriodic": app.CutoffPeriodic,
    "PME": app.PME,
    "LJPME": app.LJPME,
}
_PERIODIC_METHODS = ("CutoffPeriodic", "PME", "LJPME")
_CONSTRAINTS = {"HBonds": app.HBonds, "AllBonds": app.AllBonds}
IMPLICIT_SOLVENTS = {"HCT": app.HCT, "OBC1": app.OBC1, "OBC2": app.OBC2, "GBn": app.GBn, "GBn2": app.GBn2}

_VOID_NM = 0.45
"""A point this far from every atom is in empty space. Liquids have hardly any."""
_MAX_VOID_SHARE = 0.15
_PROBES_PER_EDGE = 12
_FEWEST_BULK_WATERS = 100


def apply_box_option(source: Source, topology: app.Topology) -> None:
    """Give the topology the edges of --box, if there are any."""
    if isinstance(source.box, tuple):
        edges = [positive(edge, unit.nanometer, "each edge of --box") for edge in source.box]
        topology.setUnitCellDimensions(openmm.Vec3(*edges))
    elif source.box == "file" and topology.getPeriodicBoxVectors() is None:
        raise ValueError(f"{source.coordinates or source.file} has no cell: give its edges, as in --box 3nm")


def system_options(
    source: Source, structure: PlacedAtoms, implicit: str | None, cell_is_box: bool = False
) -> dict[str, Any]:
    """Keywords for `createSystem`.

    `implicit` names what brings an implicit solvent, if anything does. `cell_is_box` is for formats in
    which a cell has no other meaning.
    """
    method = source.nonbonded or _default_method(source, structure, implicit, cell_is_box)
    _check_method(method, source, structure.topology, implicit)
    options = {"nonbondedMethod": _METHODS[method]}
    for option, value in ("--cutoff", source.cutoff), ("--switch-distance", source.switch_distance):
        if value is not None and method == "NoCutoff":
            raise ValueError(f"{option} needs a method with a cutoff, not --nonbonded NoCutoff")
    cutoff = 1.0 if source.cutoff is None else positive(source.cutoff, unit.nanometer, "--cutoff")
    if source.cutoff is not None:
        options["nonbondedCutoff"] = cutoff * unit.nanometer
    if source.switch_distance is not None:
        switch = positive(source.switch_distance, unit.nanometer, "--switch-distance")
        if switch >= cutoff:
            raise ValueError(f"--switch-distance must be shorter than the cutoff of {cutoff:g} nm")
        options["switchDistance"] = switch * unit.nanometer
    if source.constraints is not None:
        options["constraints"] = _CONSTRAINTS[source.constraints]
    if source.hydrogen_mass is not None:
        options["hydrogenMass"] = positive(source.hydrogen_mass, unit.dalton, "--hydrogen-mass") * unit.dalton
    return options


def _default_method(source: Source, structure: PlacedAtoms, implicit: str | None, cell_is_box: bool) -> str:
    topology = structure.topology
    name = source.coordinates or source.file
    isolated = "NoCutoff" if source.cutoff is None else "CutoffNonPeriodic"
    waters = sum(map(is_water, topology.residues()))
    if implicit and waters:
        raise ValueError(
            f"{source.file} holds {waters:,} explicit waters, and {implicit} adds an implicit solvent. "
            f"Leave out one of the two, or give --nonbonded {isolated} to keep both"
        )
    if source.box is not None:
        return isolated if source.box == "none" else "CutoffPeriodic" if implicit else "PME"
    if implicit:
        return isolated
    in_bulk_water = waters >= _FEWEST_BULK_WATERS and 6 * waters >= topology.getNumAtoms()
    if topology.getPeriodicBoxVectors() is None:
        if in_bulk_water:
            raise ValueError(
                f"{name} holds {waters:,} waters and no box. Give its edges, as in --box 3nm,3nm,4nm, "
                f"or --nonbonded {isolated} for a droplet"
            )
        return isolated
    if cell_is_box or in_bulk_water:
        return "PME"
    void = void_share(structure.positions, in_nanometers(topology.getPeriodicBoxVectors()))
    if void > _MAX_VOID_SHARE:
        raise ValueError(
            f"the cell of {name} is {void:.0%} empty, as a crystal's is, so it may be no periodic box. "
            f"Give --nonbonded {isolated} for vacuum, --nonbonded PME for a periodic box, or add a solvent"
        )
    return "PME"


def _check_method(method: str, source: Source, topology: app.Topology, implicit: str | None) -> None:
    periodic = method in _PERIODIC_METHODS
    if source.box is not None and periodic == (source.box == "none"):
        raise ValueError(f"--box and --nonbonded {method} disagree on whether the system is periodic")
    if periodic and topology.getPeriodicBoxVectors() is None:
        raise ValueError(
            f"--nonbonded {method} needs a box, and {source.coordinates or source.file} has none: "
            "give its edges, as in --box 3nm"
        )
    if implicit and method in ("PME", "LJPME"):
        raise ValueError(f"--nonbonded {method} does not go with the implicit solvent of {implicit}")


def void_share(positions: NDArray[np.float64], box: NDArray[np.float64]) -> float:
    """The share of a periodic cell that is empty space."""
    tree = KDTree(positions @ np.linalg.inv(box) % 1 @ box)
    probes = np.array(list(product((np.arange(_PROBES_PER_EDGE) + 0.5) / _PROBES_PER_EDGE, repeat=3)))
    images = np.array(list(product((-1, 0, 1), repeat=3)))
    distances, _ = tree.query((probes[:, None] + images) @ box, distance_upper_bound=_VOID_NM)
    return float(np.isinf(distances).all(axis=1).mean())
