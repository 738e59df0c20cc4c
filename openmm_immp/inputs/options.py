"""The options that say what to sample, and what a reader makes of them."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

import openmm
from openmm import app

from ..penalty import Penalty
from ..units import Number

ALKANE_OPTIONS = {"model", "bonds", "angles", "torsions"}
FORCE_FIELD_OPTIONS = {"constraints", "hydrogen_mass", "nonbonded", "cutoff", "switch_distance", "box"}
_ELSEWHERE = {
    "solvent": "; it is for --potential",
    "implicit_solvent": "; it is for AMBER and CHARMM, and a --potential takes --solvent",
}


@dataclass(frozen=True)
class Source:
    """The input options of the command line, under their own names. None is an option left out."""

    file: Path | None = None
    smiles: str | None = None
    alkane: int | None = None
    molecules: int | None = None
    forcefield: list[str] | None = None
    system: Path | None = None
    coordinates: Path | None = None
    include_dir: Path | None = None
    potential: Any = None
    """A name, or in Python an ASE calculator."""
    solvent: str | None = None
    charge: int | None = None
    spin: int | None = None
    penalty: Path | None = None
    model: str | None = None
    bonds: str | None = None
    angles: str | None = None
    torsions: str | None = None
    constraints: str | None = None
    hydrogen_mass: Number = None
    nonbonded: str | None = None
    cutoff: Number = None
    switch_distance: Number = None
    box: str | tuple[float, float, float] | None = None
    """"file", "none", or three edges in nm."""
    implicit_solvent: str | None = None

    def given(self) -> list[str]:
        return [field.name for field in fields(self) if getattr(self, field.name) is not None]

    def allow_only(self, allowed: set[str], what: str) -> None:
        for name in self.given():
            if name not in allowed | {"penalty"}:
                option = f"the file {self.file}" if name == "file" else f"--{name.replace('_', '-')}"
                raise ValueError(f"{option} does not go with {what}{_ELSEWHERE.get(name, '')}")


class Loaded(NamedTuple):
    system: openmm.System
    topology: app.Topology
    positions: Any
    penalty: Penalty | None
    origin: str
    """The force field or potential, in words."""


def check_counts(first: Path | None, expected: int, second: Path | None, found: int) -> None:
    if expected != found:
        raise ValueError(f"the atom counts differ: {first} has {expected}, and {second} has {found}")
