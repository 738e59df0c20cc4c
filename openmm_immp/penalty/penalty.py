"""The penalty: which coordinates get extra inertia, and how much."""

import json
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, astuple, replace
from pathlib import Path
from typing import Any

import openmm
from openmm import unit

from ..core.coordinate import Coordinate
from ..inspection.record import inspect_system, inspect_topology
from ..units import Number, non_negative
from . import selection
from .coordinate import checked_coordinate

FORMAT = "openmm-immp penalty"
FORMAT_VERSION = 1


class Penalty:
    """A list of coordinates xi_i(q), each with a mass W_i, the paper's nu² m_z.

    Together they turn the mass matrix M into M + JᵀWJ, with J = dxi/dq. A mass of zero leaves the
    coordinate free, and `math.inf` makes it rigid. Coordinates that are not rigid may be redundant.
    Every `add` method returns the index of the new coordinate; its `value` says where a rigid
    coordinate is held, by default where the positions put it.

    >>> penalty = Penalty()
    >>> penalty.addBond(0, 1, 400 * unit.dalton)
    0
    >>> print(penalty)
    Penalty on 1 coordinate of 2 atoms
      bonds: 1 with mass 400 Da
    """

    def __init__(self) -> None:
        self._coordinates: list[Coordinate] = []

    def addBond(self, i: int, j: int, mass: Number, value: Number = None) -> int:
        """Penalize the distance between two atoms. The mass is in dalton."""
        return self._add(checked_coordinate("bond", (i, j), mass, value))

    def addAngle(self, i: int, j: int, k: int, mass: Number, value: Number = None) -> int:
        """Penalize the angle at atom j. The mass is in dalton nm²/rad²."""
        return self._add(checked_coordinate("angle", (i, j, k), mass, value))

    def addTorsion(self, i: int, j: int, k: int, l: int, mass: Number, value: Number = None) -> int:
        """Penalize the torsion about j-k, which is π at trans. The mass is in dalton nm²/rad²."""
        return self._add(checked_coordinate("torsion", (i, j, k, l), mass, value))

    def addLinear(self, atoms: Sequence[int], coefficients: Any, mass: Number, value: Number = None) -> int:
        """Penalize Σ c_a · q_a, given one vector c_a for each of up to four atoms. The mass is in dalton.

        The x component of q_1 − q_0 is `addLinear([0, 1], [(-1, 0, 0), (1, 0, 0)], mass)`.
        """
        return self._add(checked_coordinate("linear", atoms, mass, value, coefficients=coefficients))

    def addCustom(
        self,
        expression: str,
        atoms: Sequence[int],
        mass: Number,
        value: float | None = None,
        period: float | None = None,
    ) -> int:
        """Penalize a smooth `CustomCompoundBondForce` expression of the atoms p1, p2, ….

        Give `period` if the expression wraps, as a dihedral does. Only the z-particle solver
        (`ExtendedSystem`) takes these.
        """
        return self._add(
            checked_coordinate("custom", atoms, mass, value, expression=expression, period=period)
        )

    def _add(self, coordinate: Coordinate) -> int:
        self._coordinates.append(coordinate)
        return len(self._coordinates) - 1

    @classmethod
    def _of(cls, coordinates: Iterable[Coordinate]) -> "Penalty":
        penalty = cls()
        penalty._coordinates.extend(coordinates)
        return penalty

    @classmethod
    def fromSystem(
        cls,
        system: openmm.System,
        stepSize: Number,
        atoms: Iterable[int] | None = None,
        *,
        timescale: Number = None,
        topology: Any = None,
        light: bool = False,
    ) -> "Penalty":
        """Choose a penalty for `stepSize` from the bonded terms of a System.

        A coordinate of stiffness k gets the mass k τ², so that none moves faster than 1/τ. By default
        the `timescale` τ is a few times the step. With `atoms`, only coordinates wholly inside that
        selection are taken. Constrained bonds are left alone. Stiff restraints, the bending of straight
        groups and the rocking of small molecules are covered too. With a `topology`, stiffness is estimated
        where the System has no bonded terms, as for a learned solute in classical water.
        `light` gives the default of `metropolis="outliers"`, which does not grow with the number of atoms.
        """
        record = inspect_system(system, topology)
        return cls._of(
            selection.default_coordinates(record, stepSize, atoms=atoms, timescale=timescale, light=light)
        )

    @classmethod
    def fromTopology(
        cls,
        topology: Any,
        stepSize: Number,
        atoms: Iterable[int] | None = None,
        *,
        timescale: Number = None,
    ) -> "Penalty":
        """Like `fromSystem`, with stiffness estimated from the elements and bonds of a Topology.

        This is for Systems with no bonded terms to read, such as quantum or learned potentials.
        """
        record = inspect_topology(topology)
        return cls._of(selection.default_coordinates(record, stepSize, atoms=atoms, timescale=timescale))

    def scaled(self, factor: float) -> "Penalty":
        """Return a copy with every finite mass multiplied by `factor`, which scales nu²."""
        factor = non_negative(factor, unit.dimensionless, "the factor")
        return self._of(c if c.rigid else replace(c, mass=c.mass * factor) for c in self)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the penalty as versioned JSON (docs/formats.md)."""
        lines = []
        for coordinate in self:
            record = {key: item for key, item in asdict(coordinate).items() if item is not None}
            lines.append(json.dumps(record | {"mass": "rigid"} if coordinate.rigid else record))
        head = f'"format": "{FORMAT}", "version": {FORMAT_VERSION}'
        body = ",\n".join(lines)
        Path(path).write_text(f'{{{head}, "coordinates": [\n{body}\n]}}\n', encoding="utf-8")

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Penalty":
        """Read a penalty that `save` wrote."""
        try:
            document = json.loads(Path(path).read_bytes())
            if not isinstance(document, dict) or document.get("format") != FORMAT:
                raise ValueError(f'it lacks "format": "{FORMAT}"')
            if document.get("version") != FORMAT_VERSION:
                raise ValueError(
                    f"it has version {document.get('version')}, and this release reads {FORMAT_VERSION}"
                )
            return cls._of(
                checked_coordinate(**record | {"mass": float("inf")} if record["mass"] == "rigid" else record)
                for record in document["coordinates"]
            )
        except KeyError as error:
            raise ValueError(f"cannot read the penalty in {path}: {error} is missing") from None
        except (TypeError, ValueError) as error:
            raise ValueError(f"cannot read the penalty in {path}: {error}") from None

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 2, "coordinates": list(map(astuple, self))}

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Version 1 holds the coordinates as objects."""
        if state.get("version", 1) > 2:
            raise ValueError(f"this pickled Penalty has format {state['version']}; this release reads 2")
        stored = map(Coordinate.from_fields, state.get("coordinates", []))
        self._coordinates = state.get("_coordinates") or list(stored)

    def __add__(self, other: "Penalty") -> "Penalty":
        """The coordinates of both, in order. The masses of a coordinate that is in both add up."""
        return self._of([*self, *other]) if isinstance(other, Penalty) else NotImplemented

    def __len__(self) -> int:
        return len(self._coordinates)

    def __iter__(self) -> Iterator[Coordinate]:
        return iter(self._coordinates)

    def __getitem__(self, index: int) -> Coordinate:
        return self._coordinates[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Penalty) and self._coordinates == other._coordinates

    def __repr__(self) -> str:
        return f"<Penalty on {_count(len(self), 'coordinate')}>"

    def __str__(self) -> str:
        atoms = {atom for coordinate in self for atom in coordinate.atoms}
        by_kind = defaultdict(list)
        for coordinate in self:
            by_kind[coordinate.kind].append(coordinate)
        lines = [f"Penalty on {_count(len(self), 'coordinate')} of {_count(len(atoms), 'atom')}"]
        lines += [f"  {_summary(kind, group)}" for kind, group in by_kind.items()]
        return "\n".join(lines)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _summary(kind: str, group: list[Coordinate]) -> str:
    masses = [coordinate.mass for coordinate in group if not coordinate.rigid]
    parts = []
    if masses:
        span = " to ".join(dict.fromkeys(f"{mass:.4g}" for mass in (min(masses), max(masses))))
        suffix = {"bond": " Da", "linear": " Da", "custom": ""}.get(kind, " Da nm^2/rad^2")
        parts.append(f"{len(masses)} with mass {span}{suffix}")
    if len(masses) < len(group):
        parts.append(f"{len(group) - len(masses)} rigid")
    return f"{kind if kind in ('linear', 'custom') else kind + 's'}: {', '.join(parts)}"
