"""A term of the potential, seen as a spring on one coordinate."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ..core.coordinate import Kind

AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


class Term(NamedTuple):
    """Numbers are in OpenMM's units."""

    kind: Kind
    atoms: tuple[int, ...]
    stiffness: float
    """The second derivative of the energy by the coordinate."""
    rest: float = 0.0
    """Where a bond or an angle rests."""
    group: int | None = None
    """The force group, or None for an estimate."""
    periodic: bool = False
    """Whether the atoms are joined by minimum images."""
    role: Literal["bonded", "restraint", "libration", "tumbling", "rotor"] = "bonded"
    """A rotor is the torsion about a single bond that carries heavy atoms at both ends.
    Libration and tumbling are the rocking of a small molecule, with and without hydrogen bonds."""
    coefficients: tuple[tuple[float, ...], ...] | None = None
    """Of a linear coordinate: one vector for each atom."""
    dissociates: bool = False
    """Of a bond: whether its force dies away with distance."""


def along_axes(term: Term, weights: Sequence[float]) -> Iterator[Term]:
    """The term on each Cartesian component of the vector Σ w_a q_a."""
    for axis in AXES:
        coefficients = tuple(tuple(weight if on else 0.0 for on in axis) for weight in weights)
        yield term._replace(kind="linear", coefficients=coefficients)
