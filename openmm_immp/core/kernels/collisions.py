"""A local measure of a collision that the step is too long to resolve."""

from .jit import entry_point, kernel
from .mass_matrix import jacobian_times, read_matrix
from .momenta import kick, solve_velocity
from .point import read_point
from .records import Address
from .simd import from_index, lane, load, maximum, splat, store
from .vectors import inner, total


@entry_point
def hardest_kick(point: Address) -> float:
    """The most kinetic energy that a half kick from rest gives to one atom, one z or one rigid triangle.

    Summed over all of them this is dt² FᵀM_nu⁻¹F / 8, whose change is the leapfrog's leading energy error.
    A spring gives (ω dt / 2)² of its energy, and an atom that has landed inside another gives many times its.
    """
    at = read_point(point)
    slots, kept = read_matrix(at.thermal).layout.slots, at.scratch.v_back
    for slot in range(slots):
        store(kept, slot, load(at.p, slot))
        store(at.p, slot, splat(0.0))
    kick(point, 0)
    solve_velocity(at.thermal, point)
    energy = _hottest(point)
    for slot in range(slots):
        store(at.p, slot, load(kept, slot))
    return energy


@kernel
def _hottest(point: Address) -> float:
    at = read_point(point)
    layout, geometry, weight, _, _ = read_matrix(at.thermal)
    v, most, twice = at.scratch.v, splat(0.0), 0.0
    for slot in range(layout.pattern.nodes):
        twice = max(twice, total(load(layout.mass, slot) * load(v, slot) * load(v, slot)))
    for batch in range(layout.terms.batches):
        rates = jacobian_times(layout.terms, geometry.jacobian, batch, v)
        most = maximum(load(weight, batch) * rates * rates, most)
    for slot in range(at.triangles.first, at.triangles.first + 3 * at.triangles.size, 3):
        twice = max(twice, inner(from_index(at.p, slot), from_index(v, slot), 3))
    return max(twice, lane(most, 0), lane(most, 1), lane(most, 2), lane(most, 3)) / 2
