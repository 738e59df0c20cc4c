"""One molecule, from its input to its ensemble."""

import os
import warnings
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

from threadpoolctl import ThreadpoolController

from ..inputs.molecules import MoleculeEntry, MoleculeRecord, list_entries
from ..potentials import create_potential
from ..potentials.checks import check_forces
from ..surrogate.skeleton import MOST_ATOMS
from ..units import Number
from .calls import CostlyCalls
from .ensemble import Ensemble
from .folder import goal_for, opened_batch, write_molecule, write_summary
from .goal import Goal
from .journal import Journal
from .places import CALLS, claim, only_folder
from .progress import Progress
from .ranking import ensemble_of
from .search import Search
from .tasks import REMOTE_WORKERS, Workers


def sampleConformers(
    molecule: Any,
    potential: Any,
    temperature: Number | None = None,
    error: float | None = None,
    solvent: str | None = None,
    maxCalls: int | None = None,
    seed: int | None = None,
    *,
    charge: int | None = None,
    spin: int | None = None,
    output: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> Ensemble:
    """Sample until every conformer's population has this standard error, or `maxCalls` calls are spent.

    `molecule` is SMILES, a path, an RDKit Mol or ase.Atoms, and `potential` a name or an ASE calculator.
    `output` is a folder for this molecule alone, as the command writes it. Given again, it resumes, and
    settings that are left out are the stored ones. Otherwise the temperature is 300 K and the error 0.03.
    """
    path = None if output is None else Path(output)
    model = {"solvent": solvent, "temperature": temperature, "charge": charge, "spin": spin}
    goal = goal_for(potential, model | {"error": error, "max_calls": maxCalls, "seed": seed}, path)
    entries = list(islice(list_entries(molecule), 2))
    if len(entries) != 1:
        raise ValueError(
            f"sampleConformers takes one molecule, and this input holds {'several' if entries else 'none'}"
        )
    record = single_molecule(entries[0], goal)
    for note in record.notes:
        warnings.warn(note, stacklevel=2)
    workers = Workers(executor, REMOTE_WORKERS) if executor else Workers()
    if path is None:
        ensemble = sample_record(record, goal, None, workers, progress)
    else:
        with opened_batch(path, goal, resume=True):
            folder = only_folder(path, record)
            ensemble = sample_record(record, goal, folder, workers, progress)
            write_summary(path, goal, [write_molecule(folder, ensemble, goal, record)])
    for note in ensemble.notes[len(record.notes) :]:
        warnings.warn(note, stacklevel=2)
    return ensemble


def single_molecule(entry: MoleculeEntry, goal: Goal) -> MoleculeRecord:
    """Its record, without the counter-ions of a salt. Raise its cause, if it has no molecule to sample."""
    record = entry.read(goal.charge, goal.spin, one_part=True)
    if record.molecule is None:
        raise ValueError(record.cause)
    if not 2 <= (atoms := len(record.molecule.numbers)) <= MOST_ATOMS:
        raise ValueError(f"conformers are found for 2 to {MOST_ATOMS} atoms, and {record.name} has {atoms:,}")
    return record


def sample_record(
    record: MoleculeRecord, goal: Goal, folder: Path | None, workers: Workers, shown: bool
) -> Ensemble:
    """Our own linear algebra gets one thread, since its rounding depends on their number."""
    molecule = record.molecule
    assert molecule is not None
    atoms = len(molecule.numbers)
    potential = create_potential(goal.potential, molecule, goal.solvent, check=False)
    if folder:
        claim(folder, record)
    libraries = ThreadpoolController().select(user_api="blas")
    threads = {each["prefix"]: each["num_threads"] for each in libraries.info()}
    with (
        closing(Journal(folder and folder / CALLS)) as journal,
        closing(Progress(shown, goal.call_cost(atoms))) as progress,
        libraries.limit(limits=1),
    ):
        callers = Workers() if goal.is_cheap else workers
        calls = CostlyCalls(
            potential, goal.budget(atoms), journal, callers, progress, lambda: libraries.limit(limits=threads)
        )
        check_forces(calls, molecule.positions)
        ensemble = ensemble_of(Search.run(molecule, goal, calls, workers, progress), record)
        progress.close(finished=True)
    notes = calls.waste(), goal.short_fit(atoms) if folder and not ensemble.converged else None
    return replace(ensemble, notes=(*ensemble.notes, *filter(None, notes)))
