"""United-atom alkanes, built from a number of carbons or found in a structure file."""

from typing import Any

import numpy as np
from openmm import app

from .. import models
from ..models.counts import MAX_ATOMS
from ..units import Number, checked_count
from .bonding import is_hydrocarbon, made_whole, united_atoms
from .environment import apply_box_option
from .options import ALKANE_OPTIONS, Loaded, Source
from .structures import PlacedAtoms

_SHORTEST_SINGLE_BOND_NM = 0.143
"""Between carbons. A single bond has 0.154 nm, an aromatic one 0.139 and a double one 0.133."""
_ORIGINS = {"trappe": "TraPPE-UA", "paper": "the alkane model of Plechac and Rousset"}


def build_alkane(source: Source, step_size: Number) -> Loaded:
    source.allow_only({"alkane", "molecules"} | ALKANE_OPTIONS, "--alkane")
    carbons = checked_count(source.alkane, "--alkane", 2, MAX_ATOMS)
    molecules = 1 if source.molecules is None else source.molecules
    topology = models.createAlkaneTopology(
        carbons, checked_count(molecules, "--molecules", 1, MAX_ATOMS // carbons)
    )
    positions = models.createAlkanePositions(topology, source.model or "trappe")
    return _with_model(source, topology, positions, step_size)


def load_alkane(source: Source, structure: PlacedAtoms, step_size: Number) -> Loaded:
    if not is_hydrocarbon(structure.topology):
        raise ValueError(
            f"{source.file} is no alkane, so it needs --forcefield (such as amber99sbildn.xml "
            "amber99_obc.xml), --potential (such as gfn2-xtb) or --system"
        )
    source.allow_only({"file", "box"} | ALKANE_OPTIONS, "an alkane model; it needs --forcefield")
    apply_box_option(source, structure.topology)
    whole = made_whole(structure)
    try:
        carbons = united_atoms(whole)
        _check_saturated(carbons)
    except ValueError as error:
        raise ValueError(f"{source.file}: {error}. With all hydrogens, it can take --potential") from None
    topology = carbons.topology
    if source.box == "none":
        topology.setPeriodicBoxVectors(None)
    lone = topology.getNumBonds() >= topology.getNumAtoms() - 1
    if lone and source.box is None and topology.getPeriodicBoxVectors() is not None:
        raise ValueError(
            f"{source.file} has one molecule and a cell, which may be a crystal's. "
            "Give --box none for vacuum, or --box file for a periodic box"
        )
    return _with_model(source, topology, carbons.positions, step_size)


def _check_saturated(carbons: PlacedAtoms) -> None:
    """Without hydrogens, only the length of a bond tells its order."""
    for first, second in carbons.topology.bonds():
        length = np.linalg.norm(carbons.positions[first.index] - carbons.positions[second.index])
        if length < _SHORTEST_SINGLE_BOND_NM:
            raise ValueError(
                f"the bond {first.name}-{second.name} is {10 * length:.2f} A long, as a double, triple or "
                "aromatic bond is, so this is no alkane"
            )


def _with_model(source: Source, topology: app.Topology, positions: Any, step_size: Number) -> Loaded:
    choices: dict[str, Any] = {name: getattr(source, name) for name in ALKANE_OPTIONS & set(source.given())}
    system, penalty = models.createAlkaneSystem(topology, stepSize=step_size, **choices)
    return Loaded(system, topology, positions, penalty, _ORIGINS[source.model or "trappe"])
