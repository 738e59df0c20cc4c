"""A surrogate as JSON. The kernel trusts its indices, so every one is checked here."""

import json
import math
import os
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ..core.kernels.records import Floats, Ints
from .form import CROWD, KNOTS, ONE, POWERS, Internals, Model
from .motion import Constraint
from .skeleton import Skeleton

FORMAT = "openmm-immp surrogate"
FORMAT_VERSION = 1


class Fitted(NamedTuple):
    """All that a surrogate holds. Except in `atoms`, atoms are numbered within the molecule."""

    numbers: Ints
    atoms: Ints
    group: int | None
    positions: Floats
    constraints: list[Constraint]
    temperature: float
    calls: int
    gap: float
    step_size: float
    model: Model


def to_text(fitted: Fitted) -> str:
    fields = {"format": FORMAT, "version": FORMAT_VERSION} | fitted._asdict()
    fields["gap"] = fitted.gap if math.isfinite(fitted.gap) else None
    fields |= fitted.model.internals._asdict() | fitted.model._asdict()
    del fields["model"], fields["internals"]
    lines = (
        f'"{key}": {json.dumps(value, default=lambda array: array.tolist())}' for key, value in fields.items()
    )
    return "{" + ",\n".join(lines) + "}\n"


def write(fitted: Fitted, path: str | os.PathLike[str]) -> None:
    """A failure leaves an earlier file as it was."""
    path = Path(path)
    partial = path.with_name(f".{path.name}.partial")
    try:
        partial.write_bytes(to_text(fitted).encode())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def read(path: str | os.PathLike[str]) -> Fitted:
    return from_text(Path(path).read_bytes(), f"the surrogate in {path}")


def from_text(text: str | bytes, name: str = "the surrogate") -> Fitted:
    try:
        document = json.loads(text)
        if not isinstance(document, dict) or document.get("format") != FORMAT:
            raise ValueError(f'it lacks "format": "{FORMAT}"')
        if document.get("version") != FORMAT_VERSION:
            raise ValueError(
                f"it has version {document.get('version')}, and this release reads {FORMAT_VERSION}"
            )
        return _checked(_Fields(document))
    except KeyError as error:
        raise ValueError(f"cannot read {name}: {error} is missing") from None
    except (TypeError, ValueError, RecursionError) as error:
        raise ValueError(f"cannot read {name}: {error}") from None


class _Fields(dict[str, Any]):
    """In a shape, −1 stands for any length."""

    def floats(self, key: str, *shape: int, above: float = -math.inf) -> Floats:
        array = self._array(key, shape, "if").astype(float)
        if not (np.isfinite(array) & (array > above)).all():
            raise ValueError(f'"{key}" must be finite' + f" and above {above:g}" * math.isfinite(above))
        return array

    def ints(self, key: str, *shape: int, least: int = 0, below: int = 2**31) -> Ints:
        array = self._array(key, shape, "i")
        if ((array < least) | (array >= below)).any():
            raise ValueError(f'"{key}" must be from {least} to {below - 1}')
        return array.astype(np.int32)

    def _array(self, key: str, shape: tuple[int, ...], kinds: str) -> Floats:
        try:
            array = np.array(self[key]) if self[key] != [] else np.zeros((0, *shape[1:]), dtype=int)
        except ValueError:
            array = np.array(None)
        fits = array.ndim == len(shape) and all(n in (-1, m) for n, m in zip(shape, array.shape, strict=True))
        if array.dtype.kind not in kinds or not fits:
            raise ValueError(
                f'"{key}" must hold {"integers" if kinds == "i" else "numbers"} of the shape {shape}'
            )
        return array


def _checked(fields: _Fields) -> Fitted:
    numbers = fields.ints("numbers", -1, least=1, below=117)
    size = len(numbers)
    atoms, positions = fields.ints("atoms", size), fields.floats("positions", size, 3)
    if len(set(atoms.tolist())) < size:
        raise ValueError('"atoms" names an atom twice')
    model = _checked_model(fields, size)
    Skeleton(numbers, model.internals.bonds, positions)
    lengths = fields.floats("constraints", -1, 3)[:, 2]
    ends = _Fields(constraints=[row[:2] for row in fields["constraints"]]).ints(
        "constraints", -1, 2, below=size
    )
    if (lengths <= 0).any() or (ends[:, 0] == ends[:, 1]).any():
        raise ValueError('"constraints" must hold two atoms and a length')
    return Fitted(
        numbers,
        atoms,
        None if fields["group"] is None else int(fields.ints("group", below=32)),
        positions,
        [(i, j, length) for (i, j), length in zip(ends.tolist(), lengths.tolist(), strict=True)],
        float(fields.floats("temperature", above=0)),
        int(fields.ints("calls")),
        math.inf if fields["gap"] is None else abs(float(fields.floats("gap"))),
        float(fields.floats("step_size", above=0)),
        model,
    )


def _checked_model(fields: _Fields, size: int) -> Model:
    widths = {"bonds": 2, "angles": 3, "volumes": 4, "torsions": 4, "pairs": 2}
    terms = {key: fields.ints(key, -1, width, below=size) for key, width in widths.items()}
    bonded = set(map(frozenset, terms["bonds"].tolist()))
    for key, rows in terms.items():
        for row in rows.tolist():
            links = zip(row[:1] * 3 if key == "volumes" else row, row[1:], strict=False)
            if len(set(row)) < len(row) or (key != "pairs" and not bonded.issuperset(map(frozenset, links))):
                raise ValueError(f'{row} in "{key}" does not follow the bonds')
    bonds, angles, volumes, torsions, pairs = terms.values()
    if len(bonded) < len(bonds):
        raise ValueError('"bonds" names a bond twice')
    springs = len(bonds) + len(angles)
    internals = Internals(
        bonds,
        angles,
        volumes,
        torsions,
        rests=fields.floats("rests", springs),
        widths=fields.floats("widths", springs, above=0),
        heights=fields.floats("heights", springs, above=0),
        gains=fields.floats("gains", len(torsions)),
        kinds=fields.ints("kinds", size, below=POWERS),
    )
    signals = POWERS * internals.first_rows()[-1]
    products, guards = (
        fields.ints("products", -1, 2, least=ONE, below=signals),
        fields.ints("guards", -1, below=POWERS * internals.first_rows()[CROWD]),
    )
    splines = fields.floats("splines", -1, len(KNOTS))
    if (products[:, 0] == ONE).any():
        raise ValueError('each of the "products" must start with a signal')
    if (splines[:, -1] < splines[:, -3]).any():
        raise ValueError('one of the "splines" falls without bound')
    return Model(
        internals,
        products,
        fields.floats("coefficients", len(products)),
        fields.ints("soft_products", len(products), below=2),
        guards,
        fields.floats("guard_factors", len(guards)),
        pairs,
        fields.ints("pair_splines", len(pairs), below=len(splines)),
        fields.ints("surrounding", len(pairs), below=2),
        splines,
        fields.ints("soft_splines", len(splines), below=2),
        float(fields.floats("offset")),
    )
