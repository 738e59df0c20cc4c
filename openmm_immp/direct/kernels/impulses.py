"""What changes velocities before the constraints act: forces, friction and noise."""

import math

from .jit import kernel
from .layout import Layout
from .rattle import Motion
from .vectors import ZERO, Array, add, add_to, get, put, times


@kernel
def add_noise(
    layout: Layout, scale: float, noise: Array, atoms: tuple[float, float], z: tuple[float, float], to: Motion
) -> None:
    """For each (keep, heat), multiply velocities by keep and add Maxwell noise of temperature kT = heat."""
    v, u = to
    for node in range(len(layout.mass)):
        if layout.mass[node] > 0:
            spread = math.sqrt(atoms[1] / layout.mass[node])
            put(v, node, add(times(atoms[0], get(v, node)), times(spread, get(noise, node))))
    for term in range(len(u)):
        weight = scale * layout.terms.weight[term]
        u[term] = z[0] * u[term] + math.sqrt(z[1] / weight) * noise[len(v) + term] if weight > 0 else 0.0


@kernel
def exact_damping(friction: float, time: float, kT: float) -> tuple[float, float]:
    """(keep, heat) of the Ornstein-Uhlenbeck process. With one friction it commutes with the projection."""
    return math.exp(-friction * time), -math.expm1(-2 * friction * time) * kT


@kernel
def midpoint_damping(friction: float, time: float, kT: float) -> tuple[float, float]:
    """(keep, heat) of `e:midpoint`. Its projection weighs each mass with 1 + friction × time / 2."""
    half = friction * time / 2
    return (1 - half) / (1 + half), 4 * half * kT / (1 + half) ** 2


@kernel
def remove_drift(mass: Array, v: Array) -> None:
    """Stop the centre of mass. No internal coordinate feels that, so a motion stays a motion."""
    momentum, total = ZERO, 0.0
    for node in range(len(mass)):
        momentum = add(momentum, times(mass[node], get(v, node)))
        total += mass[node]
    for node in range(len(mass)):
        if mass[node] > 0:
            add_to(v, node, -1 / total, momentum)


@kernel
def push(mass: Array, time: float, force: Array, fixman_force: Array, v: Array) -> None:
    """Let the forces act on the atoms, before any constraint."""
    for node in range(len(mass)):
        if mass[node] > 0:
            add_to(v, node, time / mass[node], add(get(force, node), get(fixman_force, node)))
