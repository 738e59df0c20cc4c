"""The direct solver's memory. All of it is allocated here, once."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numba import types
from numba.experimental import structref

from .jit import borrowed, entry_point
from .layout import Layout, arrange
from .mass_matrix import Metric
from .rattle import HISTORY, Motion, Scratch
from .vectors import Array

if TYPE_CHECKING:
    from ...penalty.coordinate import Coordinate

REGISTERS = np.dtype(
    [(name, float) for name in ("dt", "kT", "friction", "zFriction", "penaltyScale")]
    + [("start_energy", float)]  # kinetic plus Fixman, when the proposal began
    + [("start", int), ("here", int)]  # the frames of the proposal's start, and of its latest step
    + [("steps_per_proposal", int), ("with_fixman", bool), ("check_reversibility", bool)],
    align=True,
)


class Problem(NamedTuple):
    """What a workspace is made from. It is pickled into the System, as `bridge.FORMAT_VERSION` says."""

    masses: Sequence[float]
    coordinates: Sequence["Coordinate"]
    """The penalty's, then the System's constraints as rigid bonds."""
    corrected: Sequence[bool]
    """For each coordinate, whether it is in the Fixman term. Only rigid ones can be left out."""
    metropolis: bool = True
    midpoint_thermostat: bool = False
    fixman: str = "energy"
    check_reversibility: bool = True
    steps_per_proposal: int = 1


class Frame(structref.StructRefProxy):
    """A state of the system."""

    metric: Metric
    motion: Motion
    force: Array
    fixman_force: Array
    log_det: Array
    """One number: twice the Fixman energy over kT, up to a constant."""


class Workspace(structref.StructRefProxy):
    """Only compiled code can read the fields. A call passes one pointer in place of dozens of arrays."""

    layout: Layout
    frames: tuple[Frame, Frame, Frame]
    bare_layout: Layout
    """The rigid coordinates whose own determinant is taken out of the Fixman term. Its atoms are slots."""
    bare_metric: Metric
    given: Array
    """For each term, the pose at which it is to be held, or NaN."""
    held: Array
    """The same, with the poses that were found in place of NaN."""
    source: Array
    """For each term, its index in `Problem.coordinates`."""
    origin: Array
    """The Context's positions. A platform may have rounded them from the frame's."""
    start_origin: Array
    half: Motion
    reverse: Motion
    scratch: Scratch
    noise: Array
    floors: Array
    inverse: Array
    bare_gradient: Array
    positions: Array
    answer: Array
    registers: Array


@structref.register
class _FrameType(types.StructRef):
    pass


@structref.register
class _WorkspaceType(types.StructRef):
    pass


# Counting references to every array of a field, at each use, would take a tenth of a small molecule's solve.
# So the fields are borrowed from `owned`, which is never used.
structref.define_proxy(Frame, _FrameType, ["owned", *Frame.__annotations__])
structref.define_proxy(Workspace, _WorkspaceType, ["owned", *Workspace.__annotations__])


@entry_point
def _new_frame(fields: tuple[Any, ...]) -> Frame:
    return Frame(fields, *borrowed(fields))


@entry_point
def _new_workspace(fields: tuple[Any, ...]) -> Workspace:
    return Workspace(fields, *borrowed(fields))


def allocate(problem: Problem, positions: Array, answer: Array, registers: Array) -> Workspace:
    """Analyse the problem, and make every array that its steps need beside the caller's three."""
    masses, coordinates = problem.masses, problem.coordinates
    moving = (atom for atom, mass in enumerate(masses) if mass > 0)
    layout, order = arrange(masses, moving, coordinates, problem.corrected)
    terms = [coordinates[i] for i in order]
    bare_layout, bare_terms = _arrange_bare(problem, layout, order)

    size, count = 3 * len(layout.mass), len(terms)

    def motion() -> Motion:
        return Motion(np.zeros(size), np.zeros(count))

    def frame() -> Frame:
        return _new_frame((_metric(layout, terms), motion(), np.zeros(size), np.zeros(size), np.zeros(1)))

    first, second = frame(), frame()
    widest = 3 * int(np.diff(layout.node_starts).max())
    blocks = max(len(layout.pattern.rows), len(bare_layout.pattern.rows))
    given = np.array([_given_pose(term) for term in terms], dtype=float).ravel()
    fields = {
        "layout": layout,
        "frames": (first, second, frame() if problem.steps_per_proposal > 1 else second),
        "bare_layout": bare_layout,
        "bare_metric": _metric(bare_layout, bare_terms),
        "given": given,
        "held": given.copy(),
        "source": np.array(order, dtype=np.int64),
        "origin": np.zeros(positions.size),
        "start_origin": np.zeros(positions.size),
        "half": motion(),
        "reverse": motion(),
        "scratch": Scratch(*map(np.zeros, (size, widest, size, widest, widest, *[HISTORY * widest] * 2))),
        "noise": np.zeros((size + count + 1) // 2 * 2),
        "floors": np.zeros(max(size, 3 * len(bare_layout.mass))),
        "inverse": np.zeros(9 * blocks if problem.fixman == "forces" else 0),
        "bare_gradient": np.zeros(3 * len(bare_layout.mass)),
        "positions": positions.ravel(),
        "answer": answer.ravel(),
        "registers": registers,
    }
    registers["steps_per_proposal"] = problem.steps_per_proposal
    registers["with_fixman"] = problem.fixman != "none"
    registers["check_reversibility"] = problem.check_reversibility
    return _new_workspace(tuple(fields[name] for name in Workspace.__annotations__))


def _arrange_bare(problem: Problem, layout: Layout, order: list[int]) -> tuple[Layout, list["Coordinate"]]:
    in_corrected_molecules = order[: layout.term_starts[layout.corrected]]
    bare = [problem.coordinates[i] for i in in_corrected_molecules if not problem.corrected[i]]
    atoms = sorted({atom for c in bare for atom in c.atoms if problem.masses[atom] > 0})
    bare_layout, bare_order = arrange(problem.masses, atoms, bare, [True] * len(bare))
    slot_of = {atom: slot for slot, atom in enumerate(layout.atom.tolist())} | {-1: -1}
    slots = np.array([slot_of[atom] for atom in bare_layout.atom.tolist()], dtype=np.int64)
    return bare_layout._replace(atom=slots), [bare[i] for i in bare_order]


def _metric(layout: Layout, terms: list["Coordinate"]) -> Metric:
    jacobian = np.zeros((len(terms), 4, 3))
    for row, term in zip(jacobian, terms, strict=True):
        if term.coefficients is not None:
            row[: len(term.atoms)] = term.coefficients
    return Metric(
        q=np.zeros(3 * len(layout.mass)),
        pose=np.zeros(2 * len(terms)),
        jacobian=jacobian.ravel(),
        factor=np.zeros(9 * len(layout.pattern.rows)),
    )


def _given_pose(term: "Coordinate") -> tuple[float, float]:
    if term.value is None:
        return math.nan, math.nan
    if term.kind in ("angle", "torsion"):
        return math.cos(term.value), math.sin(term.value)
    return term.value, 0.0
