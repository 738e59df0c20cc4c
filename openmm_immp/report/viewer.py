"""Conformers in three dimensions: the scenes, and the script that draws them in the page."""

import base64
import hashlib
import json
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.transform import Rotation

from ..analysis.graph import neighbours_of
from ..core.bond_graph import molecules_of

MAX_ATOMS = 500


class Script(NamedTuple):
    source: str
    digest: str
    """The page's security policy lets this script run, and no other."""


def script() -> Script:
    source = files(__package__).joinpath("viewer.js").read_text(encoding="utf-8")
    return Script(source, f"sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}")


def scenes(topology: Any, frames: list[NDArray[np.floating]], anchors: list[int]) -> list[str]:
    """As JSON, the molecule that holds each frame's anchor atom. All are copies of one, and are superposed.

    The first faces the viewer with its widest side. Nothing is mirrored. A large molecule has no scenes.
    """
    neighbours = neighbours_of(topology)
    molecules = molecules_of(neighbours)
    numbers = [atom.element.atomic_number if atom.element else 0 for atom in topology.atoms]
    copies = [
        [atom for atom in next(own for own in molecules if anchor in own) if numbers[atom]]
        for anchor in anchors
    ]
    if not copies or len(copies[0]) > MAX_ATOMS:
        return []
    places = {atom: place for place, atom in enumerate(copies[0])}
    bonds = [
        (place, places[other])
        for atom, place in places.items()
        for other in neighbours[atom]
        if places.get(other, -1) > place
    ]
    shapes = [
        10.0 * (frame[atoms] - frame[atoms].mean(axis=0)) for frame, atoms in zip(frames, copies, strict=True)
    ]
    axes = np.linalg.eigh(shapes[0].T @ shapes[0])[1][:, ::-1]
    first = shapes[0] @ axes * np.linalg.det(axes).round()
    shapes = [first, *(Rotation.align_vectors(first, shape)[0].apply(shape) for shape in shapes[1:])]
    shared = {"numbers": [numbers[atom] for atom in places], "bonds": bonds}
    return [
        json.dumps(shared | {"angstroms": shape.astype(float).round(2).tolist()}, separators=(",", ":"))
        for shape in shapes
    ]
