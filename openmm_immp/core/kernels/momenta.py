"""Momenta and velocities: passing between them, kicks, and the thermostat's noise."""

import math

from . import sparse, triangles
from .jit import entry_point
from .layout import HEAVY, NONE, SOFT
from .mass_matrix import add_gradients, jacobian_times, read_matrix
from .noise import fill_gaussian, next_uniform
from .point import read_point
from .records import Address
from .simd import fma, fnma, lane, load, quad, splat, sqrt, store
from .vectors import inner, of_atom, total


@entry_point
def solve_velocity(matrix: Address, point: Address) -> float:
    """Put M_nu⁻¹ p in `scratch.v`, and return the kinetic energy ½ pᵀ M_nu⁻¹ p.

    This is RATTLE's velocity constraint. The slots of rows get the multipliers.
    """
    layout, _, weight, factor, _ = read_matrix(matrix)
    p, v = read_point(point).p, read_point(point).scratch.v
    triangles.solve_triangles(matrix, point, 0.0, False)
    for node in range(layout.pattern.nodes):
        store(v, node, load(p, node))
    sparse.solve(layout.pattern, factor, v, 0, layout.pattern.nodes)
    twice = inner(p, v, layout.slots)
    for batch in range(layout.terms.batches):
        if layout.terms.role[batch] == HEAVY:
            for term in range(4 * batch, 4 * batch + 4):
                if layout.terms.row[term] != NONE:
                    twice += weight[term] * p[layout.terms.row[term]] ** 2
    return twice / 2


@entry_point
def read_velocities(point: Address) -> None:
    """Copy `scratch.velocities` to `scratch.v`."""
    at = read_point(point)
    layout, v, velocities = read_matrix(at.thermal).layout, at.scratch.v, at.scratch.velocities
    for slot in range(layout.slots):
        for k in range(3):
            v[4 * slot + k] = velocities[3 * layout.atom[slot] + k] if layout.mass[4 * slot] > 0 else 0.0


@entry_point
def write_velocities(point: Address) -> None:
    at = read_point(point)
    layout, v, velocities = read_matrix(at.thermal).layout, at.scratch.v, at.scratch.velocities
    for slot in range(layout.slots):
        if layout.mass[4 * slot] > 0:
            for k in range(3):
                velocities[3 * layout.atom[slot] + k] = v[4 * slot + k]


@entry_point
def set_momenta(matrix: Address, point: Address, atom_share: float, z_share: float) -> None:
    """p = (atom_share M + z_share JᵀWJ) v, of `scratch.v`. Triangles take all of z or none."""
    layout, geometry, weight, _, _ = read_matrix(matrix)
    p, v, terms = read_point(point).p, read_point(point).scratch.v, layout.terms
    for slot in range(layout.slots):
        store(p, slot, atom_share * load(layout.mass, slot) * load(v, slot))
    for batch in range(terms.batches):
        rates = z_share * jacobian_times(terms, geometry.jacobian, batch, v)
        if terms.role[batch] == SOFT:
            add_gradients(terms, geometry.jacobian, batch, rates * load(weight, batch), p)
        elif terms.role[batch] == HEAVY:
            for k in range(4):
                if terms.row[4 * batch + k] != NONE:
                    p[terms.row[4 * batch + k]] = lane(rates, k)
    if z_share:
        triangles.add_penalty_momenta(point)


@entry_point
def add_noise(matrix: Address, point: Address, keep: float, atom_heat: float, z_heat: float) -> None:
    """Multiply p by `keep`, and add Maxwell noise of the temperatures kT = heat, for atoms and for z."""
    layout, geometry, weight, _, _ = read_matrix(matrix)
    p, scratch, terms = read_point(point).p, read_point(point).scratch, layout.terms
    noise = scratch.noise
    fill_gaussian(scratch.counter, noise, 4 * terms.batches + 3 * layout.slots)
    for slot in range(layout.slots):
        i = 4 * terms.batches + 3 * slot
        draw = quad(noise[i], noise[i + 1], noise[i + 2], 0.0)
        store(p, slot, fma(sqrt(atom_heat * load(layout.mass, slot)), draw, keep * load(p, slot)))
    for batch in range(terms.batches):
        if terms.role[batch] == SOFT:
            amounts = sqrt(z_heat * load(weight, batch)) * load(noise, batch)
            add_gradients(terms, geometry.jacobian, batch, amounts, p)
        elif terms.role[batch] == HEAVY:
            for term in range(4 * batch, 4 * batch + 4):
                if terms.row[term] != NONE:
                    p[terms.row[term]] += math.sqrt(z_heat / weight[term]) * noise[term]
    triangles.add_penalty_noise(point, z_heat)


@entry_point
def reverse(point: Address) -> None:
    at = read_point(point)
    for slot in range(read_matrix(at.thermal).layout.slots):
        store(at.p, slot, -1.0 * load(at.p, slot))


@entry_point
def stop_center(point: Address) -> None:
    """Stop the centre of mass. No internal coordinate feels that."""
    layout, p = read_matrix(read_point(point).thermal).layout, read_point(point).p
    momentum, mass = splat(0.0), 0.0
    for slot in range(layout.slots):
        if layout.mass[4 * slot] > 0:
            momentum, mass = momentum + load(p, slot), mass + layout.mass[4 * slot]
    for slot in range(layout.slots):
        store(p, slot, fnma(load(layout.mass, slot), momentum / splat(mass), load(p, slot)))


@entry_point
def kick(point: Address, inner_step: int) -> bool:
    """A half kick by the forces that are due. Return whether the momenta are still finite."""
    at = read_point(point)
    layout, check = read_matrix(at.thermal).layout, splat(0.0)
    for level in range(at.levels):
        time = at.kick_times[inner_step * at.levels + level]
        if time != 0:
            for slot in range(layout.slots):
                if layout.mass[4 * slot] > 0:
                    force = of_atom(at.forces, level * at.atoms + layout.atom[slot])
                    store(at.p, slot, fma(time, force, load(at.p, slot)))
                    check = check + force
    return abs(total(check)) < 1e30


@entry_point
def draw_uniform(point: Address) -> float:
    return next_uniform(read_point(point).scratch.counter)
