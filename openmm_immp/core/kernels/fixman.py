"""The force of the Fixman term, (kT/2) ln det M_nu: section 3.1 of the paper."""

from . import sparse
from .geometry import BOND, LINEAR, TORSION, hessian_times
from .jit import entry_point, kernel
from .layout import NONE
from .mass_matrix import MassMatrix, read_matrix
from .point import read_point
from .records import Address, Floats
from .simd import fma, load, quad, splat, store, transpose
from .vectors import Vec, add_to, apply, clear, load3, of_atom, set_atom, sub, transposed, zero_vec


@kernel
def _find_directions(matrix: MassMatrix, inverse: Floats, y: Floats) -> None:
    """For each term, the part on its own atoms of K⁻¹ Jᵀ W, or for a multiplier, of its row of K⁻¹."""
    layout, jacobian = matrix.layout, matrix.geometry.jacobian
    clear(y, 16 * layout.terms.batches)
    entries = layout.products
    for i in range(entries.size):
        left, right, block = entries.left[i], entries.right[i], load3(inverse, entries.block[i])
        weight = matrix.weight[left >> 2]
        add_to(y, left, weight, apply(block, load(jacobian, right)))
        if left != right:
            add_to(y, right, weight, apply(transposed(block), load(jacobian, left)))
    entries = layout.gradients
    for i in range(entries.size):
        at = 12 * entries.block[i] + entries.left[i]
        store(y, entries.right[i], quad(inverse[at], inverse[at + 4], inverse[at + 8], 0.0))


@kernel
def _of_atom_in_batch(y: Floats, batch: int, k: int) -> Vec:
    i = 16 * batch + k
    a, b, c, _ = transpose(load(y, i), load(y, i + 4), load(y, i + 8), load(y, i + 12))
    return a, b, c


@entry_point
def add_log_det_gradient(address: Address, point: Address, keep: bool, factor: float) -> None:
    """Put `factor` × the gradient of ½ ln |det K| in the last force, or add it to that with `keep`.

    That gradient is a sum over terms of Hess(xi) times the term's direction in K⁻¹.
    """
    matrix, at = read_matrix(address), read_point(point)
    layout, terms, links = matrix.layout, matrix.layout.terms, matrix.geometry.links
    y, out = at.scratch.directions, at.scratch.residual
    sparse.invert_selected(layout.pattern, matrix.factor, at.scratch.inverse)
    _find_directions(matrix, at.scratch.inverse, y)
    clear(out, layout.slots)
    for batch in range(terms.batches):
        kind = terms.kind[batch]
        if kind == LINEAR:
            continue
        second, third = _of_atom_in_batch(y, batch, 1), _of_atom_in_batch(y, batch, 2)
        da = sub(second, _of_atom_in_batch(y, batch, 0))
        db = sub(third, second) if kind != BOND else zero_vec()
        dc = sub(_of_atom_in_batch(y, batch, 3), third) if kind == TORSION else zero_vec()
        a, b, c = load3(links, 3 * batch), load3(links, 3 * batch + 1), load3(links, 3 * batch + 2)
        curvature = hessian_times(kind, a, b, c, da, db, dc)
        for k in range(4):
            if k < terms.size[batch]:
                by_term = transpose(curvature[k][0], curvature[k][1], curvature[k][2], splat(0.0))
                for term in range(4):
                    add_to(out, terms.slots[16 * batch + 4 * term + k], 1.0, by_term[term])
    for node in range(layout.pattern.nodes):
        if layout.atom[node] != NONE:
            index = (at.levels - 1) * at.atoms + layout.atom[node]
            earlier = of_atom(at.forces, index) if keep else splat(0.0)
            set_atom(at.forces, index, fma(factor, load(out, node), earlier))
