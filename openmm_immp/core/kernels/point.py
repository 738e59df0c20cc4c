"""A point of phase space, as the kernels see it, and the memory that they work in."""

from typing import NamedTuple

from .records import Address, Bits, Floats, Ints, reader


class Scratch(NamedTuple):
    """Shared by all points of a chain. Vectors are in slots, unless their docstring says otherwise."""

    v: Floats
    """The last velocity that was solved for."""
    v_back: Floats
    multipliers: Floats
    residual: Floats
    history: Floats
    """For `anderson`."""
    inverse: Floats
    """Blocks of K⁻¹."""
    directions: Floats
    """Four Quads for each term."""
    noise: Floats
    counter: Bits
    """The state of the random generator."""
    dependent: Ints
    """The row at which the last factorization failed."""
    start_momenta: Floats
    velocities: Floats
    """In OpenMM's order and shape."""


class Triangles(NamedTuple):
    """Rigid molecules of three atoms, whose slots follow each other from `first` on.

    Each batch of four has nine Quads in each matrix, which acts on the three atoms or the three sides.
    """

    size: int
    first: int
    penalty: Floats
    """B, where M_nu = (diag(m) + B) ⊗ I."""
    root: Floats
    """R, with R Rᵀ = B."""
    mobility: Floats
    """The inverse of diag(m) + B."""
    coupling: Floats
    """The mobility between sides."""
    squares: Floats
    """Three Quads for each batch: the squares of the sides. Side c leads from atom c to atom c + 1."""


class Point(NamedTuple):
    """The positions are in the geometry of the point's mass matrices."""

    thermal: Address
    """M_nu, which rules the thermostat and the Metropolis test."""
    dynamic: Address
    """The mass matrix of the leapfrog. It is the same one, unless the masses are matched."""
    bare: Address
    """That of the rigid coordinates whose own determinant is taken out of the Fixman term, or 0."""
    midpoint: Address
    """That of the mid-point thermostat, or 0."""
    p: Floats
    """The right-hand side of K: M v + J_sᵀ W_s u_s on the atoms, and u = (dz/dt)/nu in the rows.

    It need not obey the hidden constraint J v = u, since a solve with K imposes that.
    """
    atoms: int
    levels: int
    forces: Floats
    """In OpenMM's order: (levels, atoms, 3). The last level is the Fixman force."""
    kick_times: Floats
    """(inner steps + 1, levels): how long each force acts in a half kick."""
    triangles: Triangles
    scratch: Scratch


read_point = reader(Point)
