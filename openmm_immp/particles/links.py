"""The forces that tie the z-particles to the atoms. The program uses them as its linear algebra.

Each is linear in a z-particle's component, so one evaluation is one product with a sparse matrix:

=======  ======================================  ================================================
force    the program loads                       and reads
=======  ======================================  ================================================
push     positions q on atoms, y in the slots    −Jᵀy on the atoms, `momentum` times y in the slots
rate     velocities w on atoms, q on the ghosts  a difference quotient of z along w, in the slots
inverse  positions q on atoms, r in the slots    `relaxation` times P(q) r, in the slots
home     positions q on atoms                    its host's position on each z-particle
=======  ======================================  ================================================

The last two share a force group. Context parameters switch them all off outside a step.
"""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import openmm

from ..inspection.record import HELPER_NAME
from ..program.statements import PREFIX
from .expressions import AXES, Form, parameters_of
from .layout import ParticleLayout, Slot, by_particle
from .preconditioner import Block

GAIN = 2.0**16
"""GPUs hold forces in fixed point, from 2⁻³² to 2³¹. This puts numbers near 1 in the middle."""
PUSH_GAIN = 2.0**8
"""Smaller, since a push that overflowed would not be an impulse of the constraints."""

PARAMETERS = ("gain", "span", "pull", "recall", "relaxation", "momentum")
"""`gain` is 0, or `GAIN` to switch the home force on and the inverse off. With `recall`, the home force gives
instead the square root of each slot's softness.

The rate is taken from q to q + span w if `span` is positive, and from q − span w to q + span w if it is
negative. It includes `pull` times a rigid z's error. If `span` is 0, there is no rate and no push."""

_GAIN, _SPAN, _PULL, _RECALL, _RELAXATION, _MOMENTUM = (PREFIX + name for name in PARAMETERS)

_MOST_SHARED_SHAPES = 4
_RAREST_SHARED_SHAPE = 0.05


class Groups(NamedTuple):
    """The force group of each force."""

    push: int
    rate: int
    home: int


@dataclass(frozen=True)
class _Part:
    """One coordinate of a bond, less its numbers."""

    form: Form
    axis: str
    atoms: tuple[int, ...]
    """Which of the bond's atoms are its own, counted from 1."""
    invariant: bool
    rigid: bool


@dataclass(frozen=True)
class _Shape:
    """What the bonds of one force share. A bond holds one coordinate, or all those of one z-particle."""

    parts: tuple[_Part, ...]
    moving: tuple[bool, ...]
    """Whether each atom has mass."""
    periodic: bool

    @classmethod
    def of(cls, slots: list[Slot], layout: ParticleLayout) -> "_Shape":
        atoms = _atoms_of(slots)
        parts = (
            _Part(
                Form.of(slot.coordinate),
                AXES[slot.axis],
                tuple(atoms.index(atom) + 1 for atom in slot.coordinate.atoms),
                slot.measurement.invariant,
                slot.coordinate.rigid,
            )
            for slot in slots
        )
        return cls(tuple(parts), tuple(layout.masses[atom] > 0 for atom in atoms), slots[0].periodic)


def linking_forces(layout: ParticleLayout, blocks: list[Block], groups: Groups) -> list[openmm.Force]:
    alike = _bonds_by_shape(layout)
    like_blocks = defaultdict(list)
    for block in blocks:
        like_blocks[block.torsion is not None and block.periodic].append(block)
    forces = {
        ("push", groups.push): [_push(*item) for item in alike.items()],
        ("rate", groups.rate): [_rate(*item, layout) for item in alike.items()],
        ("inverse", groups.home): [_inverse(*item) for item in like_blocks.items()],
        ("home", groups.home): [_home(layout), _molecules(layout)],
    }
    for (role, group), members in forces.items():
        for force in members:
            force.setName(f"{HELPER_NAME} {role}")
            force.setForceGroup(group)
    return [force for members in forces.values() for force in members]


def _atoms_of(slots: list[Slot]) -> list[int]:
    return list(dict.fromkeys(atom for slot in slots for atom in slot.coordinate.atoms))


def _bonds_by_shape(layout: ParticleLayout) -> dict[_Shape, list[list[Slot]]]:
    """A bond costs by its particles, so coordinates share one where that makes a common shape."""
    members = by_particle(layout.slots)
    shapes = [
        _Shape.of(own, layout) if len(_atoms_of(own)) <= 4 and len({s.periodic for s in own}) == 1 else None
        for own in members
    ]
    counts = Counter(filter(None, shapes)).most_common(_MOST_SHARED_SHAPES)
    common = {shape for shape, count in counts if count >= _RAREST_SHARED_SHAPE * len(members)}
    bonds = defaultdict(list)
    for own, shape in zip(members, shapes, strict=True):
        for bond in [own] if shape in common else [[slot] for slot in own]:
            bonds[_Shape.of(bond, layout)].append(bond)
    return bonds


def _push(shape: _Shape, bonds: list[list[Slot]]) -> openmm.Force:
    size = len(shape.moving) + 1

    def xi(part: _Part) -> str:
        return part.form.define(
            f"xi{part.axis}", lambda axis, atom: f"{axis}{part.atoms[atom - 1]}", part.axis
        )

    terms = (
        f"weight{axis}*{_constant(f'{axis}{size}')}*xi{axis}-{_MOMENTUM}*{axis}{size}^2/2"
        for axis in (part.axis for part in shape.parts)
    )
    energy = "; ".join([f"select({_SPAN}, {PUSH_GAIN}*({'+'.join(terms)}), 0)", *map(xi, shape.parts)])
    parameters = [name + part.axis for part in shape.parts for name in ("weight", *part.form.parameters)]
    force = _force(size, energy, [_SPAN, _MOMENTUM], parameters, shape.periodic)
    for slots in bonds:
        numbers = [number for slot in slots for number in (slot.weight, *parameters_of(slot.coordinate))]
        force.addBond([*_atoms_of(slots), slots[0].particle], numbers)
    return force


def _rate(shape: _Shape, bonds: list[list[Slot]], layout: ParticleLayout) -> openmm.Force:
    size = 2 * len(shape.moving) + 1
    terms = "+".join(f"{part.axis}{size}*{_constant(f'rate{part.axis}')}" for part in shape.parts)
    definitions = [_define_rate(part, shape.moving) for part in shape.parts]
    energy = "; ".join([f"select({_SPAN}, -{GAIN}*({terms}), 0)", *definitions, f"origin=max(0, -{_SPAN})"])
    parameters = [
        name + part.axis for part in shape.parts for name in ("weight", "value", *part.form.parameters)
    ]
    force = _force(size, energy, [_SPAN, _PULL], parameters, shape.periodic)
    for slots in bonds:
        atoms, numbers = _atoms_of(slots), []
        for slot in slots:
            coordinate = slot.coordinate
            value = slot.measurement.value if coordinate.value is None else coordinate.value
            numbers += [slot.weight, value if coordinate.rigid else 0.0, *parameters_of(coordinate)]
        force.addBond([*atoms, *(layout.ghosts[atom] for atom in atoms), slots[0].particle], numbers)
    return force


def _define_rate(part: _Part, moving: tuple[bool, ...]) -> str:
    """The bond's atoms are followed by their ghosts."""
    form, tag = part.form, part.axis

    def velocity(axis: str, atom: int) -> str:
        return f"{axis}{part.atoms[atom - 1]}" if moving[part.atoms[atom - 1] - 1] else "0"

    def displaced(name: str, time: str) -> str:
        def position(axis: str, atom: int) -> str:
            # Measured from the first atom, positions keep their digits in a large box.
            origin = f"{axis}{len(moving) + part.atoms[0]}" if part.invariant else "0"
            return f"({axis}{len(moving) + part.atoms[atom - 1]}-{origin})+({time})*{velocity(axis, atom)}"

        return form.define(name + tag, position, tag)

    if form.is_linear:  # Its rate is its value at the velocities, which no distant position can blur.
        slope = form.define(f"slope{tag}", velocity, tag)
    else:
        slope = (
            f"slope{tag}={form.wrapped(f'end{tag}-start{tag}')}/({_SPAN}-origin); {displaced('end', _SPAN)}"
        )
    error = form.wrapped(f"start{tag}-value{tag}") if part.rigid else "0"
    return f"rate{tag}=weight{tag}*(slope{tag}+{error}*{_PULL}); {slope}; {displaced('start', 'origin')}"


def _inverse(periodic: bool, blocks: list[Block]) -> openmm.Force:
    """Each row l of L has the energy −(l·r)²/2. A bond holds a block's particles, and then its torsion."""
    coefficients = np.array([block.coefficients for block in blocks])
    used = np.asarray(coefficients.any(axis=0))
    size = int(np.nonzero(used)[1].max()) + 1
    turns = bool(used[..., 1:].any())
    parameters = []
    rows: dict[int, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for row, particle, axis, term in np.argwhere(used):
        parameters.append(f"l{row}{particle}{axis}{term}")
        rows[row][("1", _constant("cosine"), _constant("sine"))[term]].append(
            f"{parameters[-1]}*{AXES[axis]}{particle + 1}"
        )
    products = (
        "+".join(f"{factor}*({'+'.join(own)})" for factor, own in row.items()) for row in rows.values()
    )
    squares = "+".join(f"({product})^2" for product in products)
    energy = f"select({_RELAXATION}*delta({_GAIN}), -{GAIN / 2}*{_RELAXATION}*({squares}), 0)"
    if turns:
        energy += f"; {_define_torsion(size + 1, periodic)}"
    force = _force(size + 4 * turns, energy, [_GAIN, _RELAXATION], parameters, periodic)
    for block, numbers in zip(blocks, coefficients, strict=True):
        torsion = block.torsion or block.particles[:1] * 4
        force.addBond([*block.particles[:size], *(torsion if turns else ())], numbers[used].tolist())
    return force


def _define_torsion(first: int, periodic: bool) -> str:
    """`cosine` and `sine`. Without a box they are several times cheaper, and finite for any four points."""
    if periodic:
        return f"cosine=cos(phi); sine=sin(phi); phi=dihedral({','.join(f'p{first + i}' for i in range(4))})"
    return "; ".join(
        [
            "cosine=along/radius; sine=across/radius; radius=sqrt(along^2+across^2+1e-30)",
            "along=(ax*bx+ay*by+az*bz)*(bx*cx+by*cy+bz*cz)-(ax*cx+ay*cy+az*cz)*square",
            "across=sqrt(square)*(ax*(by*cz-bz*cy)+ay*(bz*cx-bx*cz)+az*(bx*cy-by*cx))",
            "square=bx^2+by^2+bz^2",
            *(f"{arm}{axis}={axis}{i + 1}-{axis}{i}" for i, arm in enumerate("abc", first) for axis in AXES),
        ]
    )


def _home(layout: ParticleLayout) -> openmm.Force:
    """With an empty penalty there is no other force to define the parameters."""
    switches = [_GAIN, _RECALL] if layout.slots else [PREFIX + name for name in PARAMETERS]
    terms = "+".join(f"select({_RECALL}, root{axis}, {axis}1)*{axis}2" for axis in AXES)
    force = _force(2, f"-{_GAIN}*({terms})", switches, [f"root{axis}" for axis in AXES])
    roots = np.zeros((layout.num_particles, 3))
    for slot in layout.slots:
        roots[slot.particle, slot.axis] = math.sqrt(slot.softness)
    for particle, host in enumerate(layout.hosts, len(layout.masses)):
        force.addBond([host, particle], roots[particle].tolist())
    return force


def _molecules(layout: ParticleLayout) -> openmm.Force:
    """Bonds of no strength, so that barostats and periodic wrapping keep a z-particle with its host."""
    force = openmm.HarmonicBondForce()
    for particle, host in enumerate(layout.hosts, len(layout.masses)):
        force.addBond(host, particle, 0, 0)
    return force


def _force(
    size: int, energy: str, switches: list[str], parameters: list[str], periodic: bool = False
) -> openmm.Force:
    force = openmm.CustomCompoundBondForce(size, energy)
    force.setUsesPeriodicBoundaryConditions(periodic)
    for name in switches:
        force.addGlobalParameter(name, 0)
    for name in parameters:
        force.addPerBondParameter(name)
    return force


def _constant(expression: str) -> str:
    """The same value, to within 2⁻⁶⁰, with no derivative."""
    return f"floor({expression}*2^60)*2^-60"
