"""The fast path for rigid molecules of three atoms, such as water, four molecules at a time.

Their penalty is the same in every direction, so M_nu is a constant 3 × 3 matrix between the atoms, and
their Fixman term is a constant. What is left is SHAKE for three sides, by Newton's method.
"""

import math
from typing import TypeAlias

from .jit import entry_point, kernel
from .mass_matrix import read_matrix
from .noise import fill_gaussian
from .point import Triangles, read_point
from .rattle import MAX_ITERATIONS, SLACK
from .records import Address, Floats
from .simd import ALL_LANES, absolute, greater, load, splat, store, transpose
from .vectors import Vec, add_times, cross, dot, load3, sub, times, zero_vec

Triple: TypeAlias = tuple[Vec, Vec, Vec]
"""A vector for each atom, or for each side."""

_TOLERANCE = 1e-11
"""Of the square of a side, relative."""
_RETURNED = 1e-4  # nm/ps


@kernel
def _slot(triangles: Triangles, batch: int, k: int) -> int:
    """The first slot of the molecule in lane k. The last batch repeats the last molecule."""
    return triangles.first + 3 * min(4 * batch + k, triangles.size - 1)


@kernel
def _gather_atom(t: Triangles, batch: int, atom: int, array: Floats) -> Vec:
    x, y, z, _ = transpose(
        load(array, _slot(t, batch, 0) + atom),
        load(array, _slot(t, batch, 1) + atom),
        load(array, _slot(t, batch, 2) + atom),
        load(array, _slot(t, batch, 3) + atom),
    )
    return x, y, z


@kernel
def _gather(t: Triangles, batch: int, array: Floats) -> Triple:
    return (
        _gather_atom(t, batch, 0, array),
        _gather_atom(t, batch, 1, array),
        _gather_atom(t, batch, 2, array),
    )


@kernel
def _scatter(t: Triangles, batch: int, array: Floats, values: Triple) -> None:
    for atom in range(3):
        by_molecule = transpose(values[atom][0], values[atom][1], values[atom][2], splat(0.0))
        for k in range(4):
            store(array, _slot(t, batch, k) + atom, by_molecule[k])


@kernel
def _add_mixture(start: Vec, row: Vec, a: Triple) -> Vec:
    return add_times(add_times(add_times(start, row[0], a[0]), row[1], a[1]), row[2], a[2])


@kernel
def _add_product(start: Triple, matrix: Floats, batch: int, a: Triple) -> Triple:
    return (
        _add_mixture(start[0], load3(matrix, 3 * batch), a),
        _add_mixture(start[1], load3(matrix, 3 * batch + 1), a),
        _add_mixture(start[2], load3(matrix, 3 * batch + 2), a),
    )


@kernel
def _sides(a: Triple) -> Triple:
    return sub(a[1], a[0]), sub(a[2], a[1]), sub(a[0], a[2])


@kernel
def _slopes(t: Triangles, batch: int, side: int, normal: Vec, e: Triple) -> Vec:
    coupling = load3(t.coupling, 3 * batch + side)
    return coupling[0] * dot(normal, e[0]), coupling[1] * dot(normal, e[1]), coupling[2] * dot(normal, e[2])


@kernel
def _correct(t: Triangles, batch: int, e: Triple, normals: Triple, errors: Vec, w: Triple) -> Triple:
    """Add the impulses along the sides e that take `errors` off each normal · (velocity of its side)."""
    a, b = _slopes(t, batch, 0, normals[0], e), _slopes(t, batch, 1, normals[1], e)
    c = _slopes(t, batch, 2, normals[2], e)
    sizes = _add_mixture(zero_vec(), errors, (cross(b, c), cross(c, a), cross(a, b)))
    sizes = times(1.0 / dot(a, cross(b, c)), sizes)
    f, g, h = times(sizes[0], e[0]), times(sizes[1], e[1]), times(sizes[2], e[2])
    return _add_product(w, t.mobility, batch, (sub(f, h), sub(g, f), sub(h, g)))


@entry_point
def solve_triangles(matrix: Address, point: Address, dt: float, backward: bool) -> bool:
    """Put in `scratch.v` the velocities that keep the sides over a drift of dt, which may be 0.

    Going `backward`, compare them with those in `scratch.v` instead. Return whether that succeeded.
    """
    q, at = read_matrix(matrix).geometry.q, read_point(point)
    t, time = at.triangles, splat(dt)
    for batch in range((t.size + 3) // 4):
        e, squares = _sides(_gather(t, batch, q)), load3(t.squares, batch)
        w = _add_product((zero_vec(), zero_vec(), zero_vec()), t.mobility, batch, _gather(t, batch, at.p))
        for iteration in range(MAX_ITERATIONS + 1):
            u = _sides(w)
            normals, errors = e, (dot(e[0], u[0]), dot(e[1], u[1]), dot(e[2], u[2]))
            if iteration > 0:
                if dt == 0:
                    break
                normals = (
                    add_times(e[0], time, u[0]),
                    add_times(e[1], time, u[1]),
                    add_times(e[2], time, u[2]),
                )
                lengths = (
                    dot(normals[0], normals[0]),
                    dot(normals[1], normals[1]),
                    dot(normals[2], normals[2]),
                )
                gaps = sub(lengths, squares)
                worst = absolute(gaps[0]) + absolute(gaps[1]) + absolute(gaps[2])
                if iteration > 1 and greater(_TOLERANCE * squares[0], worst) == ALL_LANES:
                    break
                if iteration == MAX_ITERATIONS:
                    return False
                errors = times(0.5 / time, gaps)
            w = _correct(t, batch, e, normals, errors, w)
        if not backward:
            _scatter(t, batch, at.scratch.v, w)
            continue
        goal = _gather(t, batch, at.scratch.v)
        for atom in range(3):
            miss = sub(w[atom], goal[atom])
            if greater((_RETURNED + SLACK / abs(dt)) ** 2, dot(miss, miss)) != ALL_LANES:
                return False
    return True


@entry_point
def add_penalty_momenta(point: Address) -> None:
    """Add B v to p, of `scratch.v`."""
    at = read_point(point)
    t = at.triangles
    for batch in range((t.size + 3) // 4):
        p, v = _gather(t, batch, at.p), _gather(t, batch, at.scratch.v)
        _scatter(t, batch, at.p, _add_product(p, t.penalty, batch, v))


@entry_point
def add_penalty_noise(point: Address, heat: float) -> None:
    """Add the Maxwell noise of z at the temperature kT = heat."""
    at = read_point(point)
    t, noise, size = at.triangles, at.scratch.noise, splat(math.sqrt(heat))
    for batch in range((t.size + 3) // 4):
        fill_gaussian(at.scratch.counter, noise, 36)
        draws = times(size, load3(noise, 0)), times(size, load3(noise, 1)), times(size, load3(noise, 2))
        _scatter(t, batch, at.p, _add_product(_gather(t, batch, at.p), t.root, batch, draws))
