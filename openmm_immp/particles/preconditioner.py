"""A sparse approximate inverse of A = J M⁻¹ Jᵀ + W⁻¹ that follows the torsions: P(q) = Lᵀ L.

Row c of L combines coordinate c with a few earlier ones, so that L A Lᵀ is close to the identity: it is a
factorized sparse approximate inverse. Bonds and angles hardly change, so A depends mostly on torsions. Each
entry of a row is therefore a + b cos φ + c sin φ, in the torsion φ that places its z-particle's last atom.

The numbers are fitted once, to made-up conformations. They set the speed of a solve and not its answer.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh

from .conformations import SpanningForest, Torsion
from .layout import ParticleLayout, Slot, by_particle, clusters
from .survey import jacobians

_CONFORMATIONS = 36
_PARTNERS = 4
"""How many other z-particles the rows of one may reach."""
_TURNING = 1
"""How many of those get entries that follow the torsion."""
_NEGLIGIBLE = 0.04
"""Smaller numbers are left out. The diagonal of L is about 1 or more."""
_LARGEST_EIGENPROBLEM = 10_000
_MANY_MOLECULES = 8
_RIDGE = 1e-10


@dataclass(frozen=True)
class Block:
    """The rows of L that belong to one z-particle."""

    particles: tuple[int, ...]
    """Itself, and then its partners."""
    coefficients: np.ndarray
    """By the row's axis, the particle and its axis: the constant, and the factors of cos φ and sin φ."""
    torsion: Torsion | None
    periodic: bool


@dataclass(frozen=True)
class Spectrum:
    """Extreme eigenvalues over the made-up conformations."""

    low: float = 1.0
    high: float = 1.0
    """Those of P A."""
    softest: float = 1.0
    """The least of A itself."""
    molecules: int = 1

    def bounds(self) -> tuple[float, float]:
        """The interval for which the iteration is tuned.

        The extremes are rare, and an eigenvalue somewhat outside only converges more slowly. So a narrow
        interval is drawn in further, unless there are so many molecules that one is always at an extreme.
        The iteration diverges beyond the sum of the interval's ends, which gets a margin.
        """
        if self.molecules >= _MANY_MOLECULES:
            return self.low, max(1.05 * self.high, 1.3 * self.high - self.low)
        power = self.high / (self.high + 1.2 * self.low)
        return self.low**power, max(self.high**power, 1.3 * self.high - self.low**power)


def fit_preconditioner(layout: ParticleLayout, positions: np.ndarray) -> tuple[list[Block], Spectrum]:
    """Like molecules share their numbers, so that a GPU still sees them as identical."""
    families = _like_molecules(layout)
    slots = [slot for family in families for slot in family[0]]
    if not slots:
        return [], Spectrum()
    forest = SpanningForest([slot.coordinate for slot in slots])
    box = layout.box if any(slot.periodic for slot in slots) else None
    samples = forest.conformations(positions, layout.masses, box, _CONFORMATIONS)
    matrix = _matrices(slots, forest, samples, layout.masses)

    members = by_particle(slots)
    numbers = {own[0].particle: number for number, own in enumerate(members)}
    owners = np.array([numbers[slot.particle] for slot in slots])
    axes = np.array([slot.axis for slot in slots])
    reach = _partners(matrix, owners)
    table = np.full((len(members) + 1, 3), -1)
    table[owners, axes] = np.arange(len(slots))
    pattern = table[reach[owners]].reshape(len(slots), -1)
    pattern[pattern > np.arange(len(slots))[:, None]] = -1

    torsions = [forest.torsion_to(own[-1].coordinate) for own in members]
    basis = np.stack([_basis(torsion, forest, samples) for torsion in torsions], axis=1)[:, owners]
    rows = _fit(matrix, pattern, axes, basis)
    coefficients = np.zeros((len(members), 3, 1 + _PARTNERS, 3, 3))
    coefficients[owners, axes] = rows.reshape(len(slots), -1, 3, 3)

    blocks = []
    for family in families:
        for molecule in family:
            atoms = dict(zip(_atoms(family[0]), _atoms(molecule), strict=True))
            particles = {numbers[a.particle]: b.particle for a, b in zip(family[0], molecule, strict=True)}
            periodic = any(slot.periodic for slot in molecule)
            for number, particle in particles.items():
                reached = tuple(particles.get(other, particle) for other in reach[number])
                blocks.append(
                    Block(reached, coefficients[number], _renumbered(torsions[number], atoms), periodic)
                )
    spectrum = _spectrum(matrix, pattern, np.einsum("snb,nkb->snk", basis, rows))
    return blocks, replace(spectrum, molecules=sum(map(len, families)))


def _atoms(molecule: Sequence[Slot]) -> list[int]:
    return sorted({atom for slot in molecule for atom in slot.coordinate.atoms})


def _renumbered(torsion: Torsion | None, atoms: dict[int, int]) -> Torsion | None:
    return torsion and (atoms[torsion[0]], atoms[torsion[1]], atoms[torsion[2]], atoms[torsion[3]])


def _like_molecules(layout: ParticleLayout) -> list[list[list[Slot]]]:
    """The slots of each molecule, in families that differ only in the numbering of their atoms."""
    families = defaultdict(list)
    for cluster in clusters([slot.coordinate for slot in layout.slots]):
        molecule = [layout.slots[index] for index in cluster]
        atoms = _atoms(molecule)
        ranks = {atom: rank for rank, atom in enumerate(atoms)}
        coordinates = (
            replace(slot.coordinate, atoms=tuple(ranks[atom] for atom in slot.coordinate.atoms))
            for slot in molecule
        )
        families[(*coordinates, *layout.masses[atoms])].append(molecule)
    return list(families.values())


def _matrices(
    slots: list[Slot], forest: SpanningForest, samples: np.ndarray, masses: np.ndarray
) -> sparse.csr_array:
    """A at every conformation, as the blocks of one matrix."""
    coordinates = [
        replace(slot.coordinate, atoms=tuple(forest.ranks[atom] for atom in slot.coordinate.atoms))
        for slot in slots
    ]
    weights = sparse.diags_array(np.tile([slot.weight for slot in slots], len(samples)))
    scaled = weights @ jacobians(coordinates, samples, masses[list(forest.ranks)])
    softness = np.tile([slot.softness + _RIDGE for slot in slots], len(samples))
    return sparse.csr_array(scaled @ scaled.T + sparse.diags_array(softness))


def _partners(matrix: sparse.csr_array, owners: np.ndarray) -> np.ndarray:
    """For each z-particle: itself, the earlier ones that it is most coupled to, and −1 to fill up."""
    entries = matrix.tocoo()
    pairs = owners[entries.row % len(owners)], owners[entries.col % len(owners)]
    coupling = sparse.csr_array(sparse.tril(sparse.csr_array((entries.data**2, pairs)), -1))
    reach = np.full((owners.max() + 1, 1 + _PARTNERS), -1)
    for number, own in enumerate(reach):
        span = slice(*coupling.indptr[number : number + 2])
        chosen = [number, *coupling.indices[span][np.argsort(-coupling.data[span])[:_PARTNERS]]]
        own[: len(chosen)] = chosen
    return reach


def _basis(torsion: Torsion | None, forest: SpanningForest, samples: np.ndarray) -> np.ndarray:
    """1, cos φ and sin φ at every conformation. Without a torsion, the last two are 0."""
    if torsion is None:
        return np.tile([1.0, 0.0, 0.0], (len(samples), 1))
    first, axis, last = np.diff(samples[:, [forest.ranks[atom] for atom in torsion]], axis=1).swapaxes(0, 1)
    before, after = np.cross(first, axis), np.cross(axis, last)
    angle = np.arctan2(np.linalg.norm(axis, axis=1) * (first * after).sum(1), (before * after).sum(1))
    return np.stack([np.ones_like(angle), np.cos(angle), np.sin(angle)], axis=1)


def _fit(matrix: sparse.csr_array, pattern: np.ndarray, own: np.ndarray, basis: np.ndarray) -> np.ndarray:
    """The coefficients (rows, places, 3) that minimize the mean of lᵀ A l − 2 g l_c for each row l.

    `pattern` has the column of each place, or −1, and l_c is at the place `own`. With g = 1 the best row
    has l_c = 1/σ², where σ² is the pivot. So g = σ gives it lᵀ A l = 1.
    """
    count, size, terms = basis.shape
    width, offsets = pattern.shape[1], size * np.arange(count)[:, None]
    normal: np.ndarray = np.zeros((size, width, terms, width, terms))
    for i, j in zip(*np.triu_indices(width), strict=True):
        if (rows := np.flatnonzero(np.minimum(pattern[:, i], pattern[:, j]) >= 0)).size:
            entries = matrix[(offsets + pattern[rows, i]).ravel(), (offsets + pattern[rows, j]).ravel()]
            factors = basis[:, rows]
            block = np.einsum("sn,sna,snb->nab", entries.reshape(count, -1), factors, factors) / count
            normal[rows, i, :, j] = normal[rows, j, :, i] = block
    normal = normal.reshape(size, width * terms, -1)

    def solved(g: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        right = np.zeros((size, width, terms))
        right[np.arange(size), own] = np.einsum("sn,snb->nb", g, basis) / count
        mask = wanted.reshape(size, -1, 1)
        left = normal * mask * mask.swapaxes(1, 2) + _RIDGE * np.eye(width * terms)
        return np.linalg.solve(left, right.reshape(size, -1, 1) * mask).reshape(right.shape)

    wanted = np.ones((size, width, terms), dtype=bool)
    wanted[:, 3 * (1 + _TURNING) :, 1:] = False
    inverse_pivots = np.einsum(
        "snb,nb->sn", basis, solved(np.ones((count, size)), wanted)[np.arange(size), own]
    )
    g = np.maximum(inverse_pivots, 0.1 * np.abs(inverse_pivots).mean(0)) ** -0.5
    wanted &= np.abs(solved(g, wanted)) > _NEGLIGIBLE
    wanted[np.arange(size), own, 0] = True
    return solved(g, wanted)


def _spectrum(matrix: sparse.csr_array, pattern: np.ndarray, entries: np.ndarray) -> Spectrum:
    """`entries` are those of L, by conformation, row and place in the pattern."""
    size = len(pattern)
    count = min(len(entries), max(2, _LARGEST_EIGENPROBLEM // size))
    sample, row, place = np.nonzero(np.broadcast_to(pattern >= 0, (count, *pattern.shape)))
    factor = sparse.csr_array(
        (entries[sample, row, place], (sample * size + row, sample * size + pattern[row, place]))
    )
    matrix = matrix[: count * size, : count * size]
    preconditioned = factor @ matrix @ factor.T

    def extreme(symmetric: sparse.csr_array, shift: float | None) -> float:
        start = np.random.default_rng(0).normal(size=count * size)
        value = eigsh(symmetric.tocsc(), 1, sigma=shift, v0=start, tol=1e-2, return_eigenvectors=False)[0]
        return float(f"{max(value, _RIDGE):.3g}")

    return Spectrum(extreme(preconditioned, -1e-8), extreme(preconditioned, None), extreme(matrix, -1e-8))
