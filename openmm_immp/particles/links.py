"""The forces that tie the z-particles to the atoms. The program uses them as its linear algebra.

Each is linear in a z-particle's component, so one evaluation is one product with a sparse matrix:

=====  ========================================  ==============================================
force  the program loads                         and reads
=====  ========================================  ==============================================
push   positions q on atoms, y in the slots      −Jᵀy on the atoms
rate   velocities w on atoms, q on the ghosts    a difference quotient of z along w, in the slots
home   positions q on atoms                      its host's position on each z-particle
=====  ========================================  ==============================================

Context parameters switch them all off outside a step.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import openmm

from ..penalty.inspection import HELPER_NAME
from ..program.statements import PREFIX
from .expressions import AXES, Form, parameters_of
from .layout import Layout, Slot

GAIN = 2.0**16
"""GPUs hold forces in fixed point, from 2⁻³² to 2³¹. This puts numbers near 1 in the middle."""

PARAMETERS = ("gain", "span", "pull", "recall")
"""`gain` is 0 or `GAIN`. The rate is taken from q to q + span w if `span` is positive, from q − span w to
q + span w if it is negative, and not at all if it is 0. It includes `pull` times a rigid z's error.
With `recall`, the home force gives instead the square root of each slot's softness."""

_GAIN, _SPAN, _PULL, _RECALL = (PREFIX + name for name in PARAMETERS)


class Groups(NamedTuple):
    """The force group of each force."""

    push: int
    rate: int
    home: int


def linking_forces(layout: Layout, groups: Groups) -> list[openmm.Force]:
    alike = defaultdict(list)
    for slot in layout.slots:
        moving = tuple(layout.masses[atom] > 0 for atom in slot.coordinate.atoms)
        alike[Form.of(slot.coordinate), slot.axis, slot.measurement.invariant, moving].append(slot)
    forces = {
        "push": [_push(form, axis, slots) for (form, axis, _, _), slots in alike.items()],
        "rate": [_rate(*key, slots, layout) for key, slots in alike.items()],
        "home": [_home(layout), _molecules(layout)],
    }
    for role, group in groups._asdict().items():
        for force in forces[role]:
            force.setName(f"{HELPER_NAME} {role}")
            force.setForceGroup(group)
    return [force for members in forces.values() for force in members]


def _push(form: Form, axis: int, slots: list[Slot]) -> openmm.Force:
    y = _constant(f"{AXES[axis]}{form.num_atoms + 1}")
    xi = form.define("xi", lambda axis, atom: f"{axis}{atom}")
    energy = f"select({_GAIN}, {_GAIN}*weight*{y}*xi, 0); {xi}"
    force = _force(form.num_atoms + 1, energy, [_GAIN], ["weight", *form.parameters])
    for slot in slots:
        force.addBond([*slot.coordinate.atoms, slot.particle], [slot.weight, *parameters_of(slot.coordinate)])
    return force


def _rate(
    form: Form, axis: int, invariant: bool, moving: tuple[bool, ...], slots: list[Slot], layout: Layout
) -> openmm.Force:
    size = form.num_atoms

    def displaced(name: str, time: str) -> str:
        def position(axis: str, atom: int) -> str:
            # Measured from the first atom, positions keep their digits in a large box.
            start = f"{axis}{size + atom}-{axis}{size + 1}" if invariant else f"{axis}{size + atom}"
            return f"({start})+({time})*{axis}{atom}" if moving[atom - 1] else start

        return form.define(name, position)

    definitions = [
        f"rate=weight*({form.wrapped('end-start')}/({_SPAN}-origin)+error*{_PULL})",
        f"error=rigid*{form.wrapped('start-value')}",
        displaced("end", _SPAN),
        displaced("start", "origin"),
        f"origin=max(0, -{_SPAN})",
    ]
    energy = f"select({_SPAN}, -{GAIN}*{AXES[axis]}{2 * size + 1}*{_constant('rate')}, 0)"
    parameters = ["weight", "rigid", "value", *form.parameters]
    force = _force(2 * size + 1, "; ".join([energy, *definitions]), [_SPAN, _PULL], parameters)
    for slot in slots:
        coordinate = slot.coordinate
        value = slot.measurement.value if coordinate.value is None else coordinate.value
        force.addBond(
            [*coordinate.atoms, *(layout.ghosts[atom] for atom in coordinate.atoms), slot.particle],
            [slot.weight, float(coordinate.rigid), value * coordinate.rigid, *parameters_of(coordinate)],
        )
    return force


def _home(layout: Layout) -> openmm.Force:
    """It defines all the parameters, since an empty penalty has no other force."""
    terms = "+".join(f"select({_RECALL}, root{axis}, {axis}1)*{axis}2" for axis in AXES)
    force = _force(2, f"-{_GAIN}*({terms})", [_GAIN, _SPAN, _PULL, _RECALL], [f"root{axis}" for axis in AXES])
    roots = np.zeros((layout.num_particles, 3))
    for slot in layout.slots:
        roots[slot.particle, slot.axis] = math.sqrt(slot.softness)
    for particle, host in enumerate(layout.hosts, len(layout.masses)):
        force.addBond([host, particle], roots[particle].tolist())
    return force


def _molecules(layout: Layout) -> openmm.Force:
    """Bonds of no strength, so that barostats and periodic wrapping keep a z-particle with its host."""
    force = openmm.HarmonicBondForce()
    for particle, host in enumerate(layout.hosts, len(layout.masses)):
        force.addBond(host, particle, 0, 0)
    return force


def _force(size: int, energy: str, switches: list[str], parameters: list[str]) -> openmm.Force:
    force = openmm.CustomCompoundBondForce(size, energy)
    for name in switches:
        force.addGlobalParameter(name, 0)
    for name in parameters:
        force.addPerBondParameter(name)
    return force


def _constant(expression: str) -> str:
    """The same value, to within 2⁻⁶⁰, with no derivative."""
    return f"floor({expression}*2^60)*2^-60"
