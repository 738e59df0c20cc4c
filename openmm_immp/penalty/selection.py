"""The default penalty: the mass k τ² on each coordinate of stiffness k, so that none is faster than 1/τ."""

import operator
from collections.abc import Iterable, Mapping, Sequence

from openmm import unit

from ..core.coordinate import Coordinate
from ..inspection.record import SystemRecord
from ..inspection.term import Term
from ..units import Number, positive
from .packing import packing_masses, paddles

LIBRATION = 8.0 / 0.008**2
"""The mass on each O-H vector of water, and on others that hydrogen bonds hold, over dt²: 8 Da at 8 fs."""

TUMBLING = LIBRATION / 8
"""The same for the other hydrogens of a very small molecule, which only collisions turn."""

LIGHT_ANGLES = 1.2
"""The light penalty's τ is this much longer on angles. Their energy has the largest bias, as 1/τ²."""

SOFT_RESTRAINT = 0.4
"""A restraint is left alone if, on its atoms' own masses, its frequency ω has ω dt below this."""


def default_timescale(step: float, num_atoms: int) -> float:
    """τ for this step.

    From a minimized structure the energy error goes as N (dt/τ)⁴, so τ ∝ dt N^(1/4) lets any size start.
    """
    return 2.5 * step * max(1.0, num_atoms / 22) ** 0.25


def rotor_timescale(step: float, num_atoms: int) -> float:
    """τ for the torsions by which a molecule changes its conformation.

    Their own inertia keeps them stable, and whatever is added slows the crossing of barriers. A larger
    molecule needs more, since collisions between its parts add up in the energy error.
    """
    return 0.5 * step * max(1.0, num_atoms / 22) ** 0.5


def default_coordinates(
    record: SystemRecord,
    step: Number,
    group_steps: Mapping[int, float] | None = None,
    *,
    atoms: Iterable[int] | None = None,
    timescale: Number = None,
    light: bool = False,
) -> list[Coordinate]:
    """The default penalty for `step`, on the coordinates that lie wholly inside `atoms`.

    With multiple time steps, `step` is the outer one and `group_steps` has each force group's, in ps.
    A term is then weighed for the step of its own group, and an estimate for the outer step.
    The `light` penalty is for a run that refuses only outliers. No test adds up its errors, so it is that of
    a small molecule at any size. It adds a little on angles, and on what `packing` describes.
    """
    outer_step = positive(step, unit.picosecond, "the step size")
    if timescale is not None:
        timescale = positive(timescale, unit.picosecond, "the timescale")
    selected = _checked_selection(atoms, len(record.masses))

    def step_of(term: Term) -> float:
        return outer_step if term.group is None else (group_steps or {}).get(term.group, outer_step)

    terms = [
        term
        for term in record.terms
        if selected.issuperset(term.atoms) and not _is_soft_restraint(term, step_of(term), record.masses)
    ]
    num_atoms = 1 if light else len({atom for term in terms if term.kind != "linear" for atom in term.atoms})

    def mass_of(term: Term) -> float:
        if term.role in ("libration", "tumbling"):
            return (LIBRATION if term.role == "libration" else TUMBLING) * step_of(term) ** 2
        rule = rotor_timescale if term.role == "rotor" else default_timescale
        longer = LIGHT_ANGLES if light and term.kind == "angle" else 1.0
        return term.stiffness * (timescale or longer * rule(step_of(term), num_atoms)) ** 2

    added = packing_masses(record, terms, outer_step) if light else [0.0] * len(terms)
    chosen = [
        Coordinate(term.kind, term.atoms, mass_of(term) + extra, coefficients=term.coefficients)
        for term, extra in zip(terms, added, strict=True)
    ]
    return chosen + [
        c for c in (paddles(record, outer_step) if light else ()) if selected.issuperset(c.atoms)
    ]


def _checked_selection(atoms: Iterable[int] | None, num_atoms: int) -> set[int]:
    selected = set(range(num_atoms) if atoms is None else map(operator.index, atoms))
    for atom in selected:
        if not 0 <= atom < num_atoms:
            raise ValueError(f"selected atom {atom} is out of range, as there are {num_atoms} atoms")
    return selected


def _is_soft_restraint(term: Term, step: float, masses: Sequence[float]) -> bool:
    if term.role != "restraint":
        return False
    inverse_mass = sum(1 / masses[atom] for atom in term.atoms if masses[atom])
    return term.stiffness * inverse_mass * step**2 < SOFT_RESTRAINT**2
