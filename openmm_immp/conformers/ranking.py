"""From a finished search to its conformers in order, each with a minimum, and the strain of a pose."""

import math

import numpy as np

from ..analysis.species import Species, SpeciesChange
from ..inputs.molecules import MoleculeRecord
from ..potentials.molecule import atom_names
from ..units import BOLTZMANN
from .ensemble import Ensemble, Pose, RankedConformer
from .minima import Minimum
from .search import Search
from .strata import Indices

_MOST_REFINED = 16
"""Conformers that are minimized on a costly potential. On a force field, all are."""
_LOWEST = 5
"""So many of the lowest minima are refined too, whatever their populations."""


def ensemble_of(search: Search, record: MoleculeRecord) -> Ensemble:
    pool, strata, molecule = search.pool, search.strata, search.pool.molecule
    order = np.argsort(-strata.populations, kind="stable")[: np.count_nonzero(strata.populations)]
    pose = [search.minimizer.quench(molecule.positions)] if record.has_pose else []
    minima, pose, problems = _refined(search, order, pose)
    labels = search.labels_of(minima)
    best: dict[int, Minimum] = {}
    for label, minimum in sorted(zip(labels.tolist(), minima, strict=True), key=lambda pair: _merit(pair[1])):
        best.setdefault(label, minimum)
    conformers = [_conformer(search, label, order[0], best.get(label)) for label in order]
    if best and (label := next(iter(best))) not in order:
        conformers.append(_unsampled(search, best[label]))
    ranks = np.full(len(strata.apart) + 1, -1)
    ranks[order] = np.arange(len(order))

    census, kept = pool.weighted_census(strata.imputed_weights()), strata.weights > 0
    translated = np.full(len(census.populations) + 1, -1)
    translated[census.labels] = ranks[pool.census.labels]
    entropy, verdict = census.entropy, search.verdict(problems)
    samples, gaps = strata.weighed[kept], pool.gaps[np.isfinite(pool.gaps)]
    return Ensemble(
        record.name,
        molecule,
        pool.frames[samples].astype(float),
        strata.weights[kept],
        ranks[strata.labels[samples]],
        conformers,
        entropy._replace(mean=1000 * BOLTZMANN * entropy.mean, error=1000 * BOLTZMANN * entropy.error),
        _pose(search, pose[0], conformers, ranks) if pose else None,
        verdict,
        search.calls.count,
        float(gaps.std()),
        search.goal.seed,
        search.calls.potential.description,
        record.open_stereo,
        (*record.notes, *_turned_double_bonds(search)),
        census,
        translated,
    )


def _merit(minimum: Minimum) -> tuple[bool, float]:
    return not minimum.refined, minimum.estimate


def _refined(
    search: Search, order: Indices, pose: list[Minimum]
) -> tuple[list[Minimum], list[Minimum], list[str]]:
    """All minima, the pose's, and a complaint if the potential turns any into another molecule."""
    pool, strata = search.pool, search.strata
    lacking = order[~np.isin(order, search.labels_of(search.minima))]
    examples = [strata.weighed[strata.labels[strata.weighed] == label][0] for label in lacking]
    more = [search.minimizer.quench(pool.frames[frame]) for frame in examples]
    labels = search.labels_of(more)
    minima = search.minima + [each for each, label in zip(more, labels, strict=True) if label in lacking]
    minima.sort(key=lambda minimum: minimum.estimate)
    labels = search.labels_of(minima).tolist()
    leading = [labels.index(label) for label in order if label in labels]
    low = [
        index
        for index, minimum in enumerate(minima[:_LOWEST])
        if minimum.estimate < minima[0].estimate + 2 * search.goal.kT
    ]
    most = len(leading) if search.goal.is_cheap else _MOST_REFINED
    chosen = list(dict.fromkeys([*leading[:1], *low, *leading[:most]]))
    chosen = chosen[: max(1, search.calls.left // 6 - len(pose))]
    search.plan("Minimizing", 0, 0)
    refined = search.minimizer.refine([*pose, *(minima[index] for index in chosen)], search.calls)

    molecule = pool.molecule
    species, problems = Species(molecule.numbers, molecule.bonds, minima[0].positions), []

    def changes_in(minimum: Minimum) -> list[SpeciesChange]:
        found, held = species.changes(minimum.positions), search.surrogate.flat_bonds()
        return [change for change in found if change.kind != "isomerized" or change.atoms in held]

    for index, minimum in zip(chosen, refined[len(pose) :], strict=True):
        if changes := changes_in(minimum):
            what = "; ".join(change.describe(atom_names(molecule.numbers)) for change in changes[:3])
            cure = "" if search.goal.solvent else " A zwitterion needs a --solvent."
            problems = [
                f"The molecule is not stable on {search.calls.name}: when it was minimized, {what}. "
                f"The populations are those of the bonds as given.{cure}"
            ]
        else:
            minima[index] = minimum
    own = [minimum for minimum in refined[: len(pose)] if not changes_in(minimum)]
    return minima + own, own or pose, problems


def _turned_double_bonds(search: Search) -> list[str]:
    """The surrogate tells double bonds by their lengths, and so may differ from the Lewis structure."""
    molecule, names = search.pool.molecule, atom_names(search.pool.molecule.numbers)
    bonds = [part.site.bond for part in search.pool.census.coordinates if len(part.site.bond) == 2]
    return [
        f"{names[first]}={names[second]} is drawn double, but is sampled as a bond that turns"
        for first, second in bonds
        if molecule.mol.GetBondBetweenAtoms(first, second).GetBondTypeAsDouble() == 2
        and max(molecule.numbers[first], molecule.numbers[second]) < 10  # An ylide's always turns.
    ]


def _conformer(search: Search, label: int, first: int, minimum: Minimum | None) -> RankedConformer:
    strata, kT = search.strata, search.goal.kT
    populations = strata.populations
    population, error = float(populations[label]), search.variance(label).error
    free_energy = free_error = 0.0
    if label != first:
        ratio = np.zeros(len(populations))
        ratio[[first, label]] = 1 / populations[first], -1 / population
        free_energy = kT * math.log(populations[first] / population)
        free_error = kT * max(strata.variance(ratio).error, error / population)
    if minimum is None:
        frames = strata.weighed[strata.labels[strata.weighed] == label]
        cheap = search.surrogate.evaluate(search.pool.frames[frames])[0]
        energies = cheap + kT * search.pool.gaps.flat[frames]
        shown = search.pool.frames[frames[energies.argmin()]].astype(float), float(energies.min()), "no"
    else:
        shown = minimum.positions, minimum.energy, "potential" if minimum.refined else "surrogate"
    wells = search.pool.census.wells_of(shown[0])
    return RankedConformer(wells, population, error, free_energy, free_error, *shown)


def _unsampled(search: Search, lowest: Minimum) -> RankedConformer:
    """The lowest minimum is listed even if it has too little entropy to be sampled."""
    wells, how = search.pool.census.wells_of(lowest.positions), "potential" if lowest.refined else "surrogate"
    return RankedConformer(wells, 0.0, math.nan, math.nan, math.nan, lowest.positions, lowest.energy, how)


def _pose(search: Search, minimum: Minimum, conformers: list[RankedConformer], ranks: Indices) -> Pose:
    kT, rank = (
        search.goal.kT,
        int(ranks[search.pool.census.classify(search.pool.molecule.positions[None])[0]]),
    )
    above = minimum.energy - float(np.fmin.reduce([each.energy for each in conformers]))
    near = search.pool.census.unresolved_share(minimum.positions)
    if rank >= 0 and near is None:
        own = conformers[rank]
        return Pose(rank, 0.0 - kT * math.log(min(own.population, 1)), kT * own.error / own.population, above)
    rough = minimum.energy - conformers[0].energy - kT * math.log(conformers[0].population)
    rarest = min(each.population for each in conformers if each.population)
    most = near or min(rarest, 1 / len(search.pool))
    return Pose(None, float(np.fmax(rough, -kT * math.log(most))), math.nan, above)
