"""From plain arrays to a molecule's slow coordinates, its conformers and their populations."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.double_bonds import Bond
from ..core.graphs import molecules
from .conformers import Conformer, Conformers
from .estimates import Estimate
from .exchanges import Exchanges
from .populations import Hottest, Populations, populations_of
from .site import Site
from .sites import find_sites, measure_sites
from .states import Timeline
from .verdict import Verdict, judge

_NEAR, _FEW = np.radians(30), 0.05
"""A free rotor has a sixth of its frames within this angle of any point, and a well's bottom has more."""


@dataclass(frozen=True, eq=False)
class Census:
    """The conformers of one molecule. One without slow coordinates has a single conformer."""

    frames: Any
    """As an mdtraj Trajectory, in the order given."""
    coordinates: list[Populations]
    """The rotors, amides, rings and amines. Each has its `site`, `angles`, `states` and `shares`."""
    labels: NDArray[np.integer]
    """The conformer of each frame. Conformer 0 is the most populated."""
    verdict: Verdict
    """On the populations of the slow coordinates. It gives no advice on options."""
    exchanges: Sequence[Exchanges]
    _conformers: Conformers | None
    _order: NDArray[np.int64]

    @property
    def populations(self) -> NDArray[np.float64]:
        """Of all conformers, without their errors."""
        return self._conformers.states.populations if self._conformers else np.ones(1)

    @property
    def entropy(self) -> Estimate:
        """The conformational entropy in units of k: that of the populations, with equal conformers as one."""
        return self._conformers.entropy if self._conformers else Estimate(0.0, 0.0)

    def conformers(self, count: int | None = None) -> list[Conformer]:
        """The most populated, or all. The first number of an `example` indexes `frames`."""
        if self._conformers is None:
            return [Conformer([], Estimate(1.0, 0.0), Estimate(0.0, 0.0), 0, (0, 0, 0))]
        found = self._conformers.leading(len(self._conformers) if count is None else count)
        return [item._replace(example=(int(self._order[item.example[0]]), 0, 0)) for item in found]

    def least_error(self, conformer: int) -> float:
        """What its passages alone say of a population's error, however few they are."""
        return self._conformers.states.error_of_passages(conformer) if self._conformers else 0.0

    def classify(self, frames: ArrayLike) -> NDArray[np.intp]:
        """The conformer of each of some other frames of the molecule, or −1 if it was never visited."""
        wells = self._wells_at(frames)
        if self._conformers is None:
            return np.zeros(len(wells), np.intp)
        known = {tuple(row): label for label, row in enumerate(self._conformers.wells.tolist())}
        return np.array([known.get(tuple(row), -1) for row in wells.tolist()], np.intp)

    def unresolved_share(self, minimum: ArrayLike) -> float | None:
        """The share of the frames that lie near a minimum, if they are too few to have made it a state.

        Wells that are found from the frames cover the whole turn, so `classify` gives it to a neighbour.
        """
        shares = []
        for part, angles in zip(self.coordinates, self._angles_at(np.asarray(minimum)[None]), strict=True):
            if part.site.kind == "bond" and not part.site.staggered:
                own, assign = angles[:, :1], part.course.wells.assign
                seen = np.concatenate(
                    [image.of(part.course.angles).reshape(-1, 1) for image in part.site.images]
                )
                near = np.mean(np.cos(seen - own) > np.cos(_NEAR))
                if near < _FEW * np.mean(assign(seen)[0] == assign(own)[0]):
                    shares.append(float(near))
        return min(shares, default=None)

    def wells_of(self, positions: ArrayLike) -> tuple[str, ...]:
        """The names of one structure's states, as its conformer has them."""
        wells = self._wells_at(np.asarray(positions)[None])[0]
        return tuple(self._conformers.names_of(wells)) if self._conformers else ()

    def _wells_at(self, frames: ArrayLike) -> NDArray[np.integer]:
        angles = self._angles_at(frames)
        return (
            self._conformers.wells_at(angles) if self._conformers else np.zeros((np.shape(frames)[0], 0), int)
        )

    def _angles_at(self, frames: ArrayLike) -> list[NDArray[np.float32]]:
        import mdtraj

        positions = np.asarray(frames, np.float32)
        if positions.shape[1:] != self.frames.xyz.shape[1:]:
            raise ValueError(
                f"the frames must have the shape (frames, {self.frames.n_atoms}, 3), not {positions.shape}"
            )
        angles = measure_sites([part.site for part in self.coordinates], mdtraj.Trajectory(positions, None))
        return [own[:, 0] for own in angles]


def slow_coordinates(
    numbers: ArrayLike, bonds: ArrayLike, positions: ArrayLike, held: Collection[Bond] | None = None
) -> list[Site]:
    """One molecule's sites, from a few structures. `site.atoms[0, : site.width]` are a site's torsions."""
    return _sites(_trajectory(numbers, bonds, np.array(positions, ndmin=3)), held)


def take_census(
    numbers: ArrayLike,
    bonds: ArrayLike,
    frames: ArrayLike,
    weights: ArrayLike | None = None,
    chains: ArrayLike | None = None,
    exchanges: Sequence[Exchanges] = (),
    held: Collection[Bond] | None = None,
) -> Census:
    """Sort the frames of one molecule into conformers.

    `numbers` are atomic numbers, `bonds` pairs of indices, and `frames` an array (frames, atoms, 3) in nm.
    `weights` have any normalization. `chains` labels the chain of each frame; within one, frames are in the
    order of time. Independent draws are one chain. A tempered run gives `exchanges` for each chain, in the
    order of their labels, with a row of `rungs` for each of the chain's frames. `held` is as for `Bonding`.
    """
    trajectory = _trajectory(numbers, bonds, frames)
    count = trajectory.n_frames
    scale = np.ones(count) if weights is None else np.asarray(weights, float)
    labels = np.zeros(count, int) if chains is None else np.asarray(chains)
    if scale.shape != (count,) or labels.shape != (count,):
        raise ValueError(f"{count} frames need as many weights and chain labels")
    if not np.isfinite(scale).all() or scale.min() < 0 or not scale.any():
        raise ValueError("the weights must be finite and not negative, nor all zero")
    _, strands, lengths = np.unique(labels, return_inverse=True, return_counts=True)
    order = np.argsort(strands, kind="stable")
    strands = strands[order]
    if exchanges:
        if [len(chain.rungs) for chain in exchanges] != lengths.tolist():
            raise ValueError("the exchanges must have one row of rungs for each frame of each chain")
        strands = _numbered_apart([chain.replicas for chain in exchanges])
    sites = _sites(trajectory, held)
    scale = scale[order, None] / scale.max()
    timeline = Timeline(strands[:, None], None if weights is None else scale / scale.mean())
    angles = [own[order, None] for own in measure_sites(sites, trajectory)]
    parts = populations_of(sites, angles, timeline, hottest_of(sites, trajectory.topology, exchanges))
    conformers = Conformers.of(parts) if parts else None
    found = np.zeros(count, np.int64)
    if conformers:
        found[order] = conformers.states.current.ravel()
    verdict = judge({}, parts, int(lengths.min()), len(lengths), exchanges, advise=False)
    return Census(trajectory, parts, found, verdict, exchanges, conformers, order)


def hottest_of(sites: list[Site], topology: Any, exchanges: Sequence[Exchanges]) -> Hottest | None:
    """Measure the hottest rungs of all chains, given an mdtraj Topology."""
    import mdtraj

    if not any(len(chain.hottest) for chain in exchanges):
        return None
    frames = mdtraj.Trajectory(np.concatenate([chain.hottest for chain in exchanges]), topology)
    replicas = _numbered_apart([chain.hottest_replicas for chain in exchanges])
    angles = [own[:, None] for own in measure_sites(sites, frames)]
    return Hottest(angles, Timeline(replicas[:, None]), sum(chain.round_trips for chain in exchanges))


def _numbered_apart(replicas: list[NDArray[np.integer]]) -> NDArray[np.int64]:
    """The replicas of all chains in one series, in which no two chains share a number."""
    return np.concatenate(
        [len(replicas) * own.astype(np.int64) + chain for chain, own in enumerate(replicas)]
    )


def _sites(trajectory: Any, held: Collection[Bond] | None) -> list[Site]:
    sites, left_out = find_sites(trajectory, held)
    if left_out:
        raise ValueError(f"the molecule has too many slow coordinates to follow: {len(sites) + left_out:,}")
    return sites


def _trajectory(numbers: ArrayLike, bonds: ArrayLike, frames: ArrayLike) -> Any:
    import mdtraj

    elements, pairs = np.asarray(numbers, int), np.asarray(bonds, int).reshape(-1, 2)
    positions = np.asarray(frames, np.float32)
    if positions.shape[1:] != (len(elements), 3) or not positions.size:
        raise ValueError(
            f"the frames must have the shape (frames, {len(elements)}, 3), not {positions.shape}"
        )
    if not np.isfinite(positions).all():
        raise ValueError("the frames must be finite")
    if ((pairs < 0) | (pairs >= len(elements))).any() or (pairs[:, 0] == pairs[:, 1]).any():
        raise ValueError(f"each bond must join two different atoms, numbered from 0 to {len(elements) - 1}")
    if (pieces := len(molecules(len(elements), pairs.tolist()))) > 1:
        raise ValueError(f"the bonds must make one molecule, and they make {pieces}")
    topology = mdtraj.Topology()
    residue = topology.add_residue("MOL", topology.add_chain())
    for index, number in enumerate(elements.tolist()):
        try:
            element = mdtraj.element.Element.getByAtomicNumber(number)
        except KeyError:
            raise ValueError(f"no element has the atomic number {number}") from None
        topology.add_atom(
            f"{element.symbol}{np.count_nonzero(elements[: index + 1] == number)}", element, residue
        )
    for first, second in pairs.tolist():
        topology.add_bond(topology.atom(first), topology.atom(second))
    return mdtraj.Trajectory(positions, topology)
