"""Many molecules: each gets a result or a cause, and the workers are kept busy."""

import errno
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from ..inputs.molecules import MoleculeEntry
from ..report.wording import for_terminal
from ..runs.progress import progress_bar, say
from ..runs.storage import LaterFormatError
from .folder import SETTINGS, Result, finished_result, write_molecule, write_summary
from .goal import Goal
from .interface import sample_record, single_molecule
from .places import assign_folders, claim, identity_of, owners_in
from .tasks import Workers

_NO_ROOM = errno.ENOSPC, errno.EDQUOT, errno.EFBIG


def run_batch(
    entries: Callable[[], Iterator[MoleculeEntry]], path: Path, goal: Goal, workers: Workers, shown: bool
) -> list[Result]:
    """Each worker takes whole molecules, if there are enough of them and it sees the folder.

    Otherwise molecules take turns here, and only their calls and sweeps go to the workers. The results are
    the same either way. `entries` lists the input anew each time, so that it is never held whole.
    """
    names = [entry.name for entry in entries()]
    results: dict[int, Result] = {}
    whole = len(names) > 1 and len(names) >= workers.size and _share_files(workers, path)
    outer, inner = (workers, Workers()) if whole else (Workers(), workers)
    owners = owners_in(path)
    read = outer.completed(_identity, ((entry, goal) for entry in entries())) if owners else ()
    identities = {index: future.result() for index, future in read if not _error_of(future)}
    folders, others = assign_folders(path, owners, names, identities)
    if others:
        listed = ", ".join(others[:5]) + f" and {len(others) - 5:,} more" * (len(others) > 5)
        message = f"{path} keeps molecules that are not in this input, and so not in its table: {listed}"
        warnings.warn(message, stacklevel=2)
    tasks = (
        (entry, (path / folders[index]).absolute(), goal, inner, shown and not whole)
        for index, entry in enumerate(entries())
    )
    many = shown and len(names) > 1
    try:
        with progress_bar(many, desc="Molecules", total=len(names), unit="molecule", smoothing=0) as bar:
            for index, future in outer.completed(_sample_entry, tasks):
                error = _error_of(future)
                results[index] = _failure(names[index], error) if error else future.result()
                say(many, for_terminal(f"{index + 1}. {names[index][:60]}: {_outcome(results[index])}"))
                bar.update()
    finally:
        unfinished = {"cause": "the run was stopped before it finished: go on with --resume"}
        ordered = [results.get(index, {"molecule": name, **unfinished}) for index, name in enumerate(names)]
        if results:
            write_summary(path, goal, ordered)
    return ordered


def _share_files(workers: Workers, path: Path) -> bool:
    tasks = [((path / SETTINGS).absolute(),)] * workers.size
    return all(future.result() for _, future in workers.completed(Path.exists, tasks))


def _identity(entry: MoleculeEntry, goal: Goal) -> str:
    return identity_of(single_molecule(entry, goal))


def _sample_entry(entry: MoleculeEntry, folder: Path, goal: Goal, workers: Workers, shown: bool) -> Result:
    record = single_molecule(entry, goal)
    if finished := finished_result(folder, record, goal):
        claim(folder, record)
        return finished
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=RuntimeWarning, module="arviz|numpy|scipy")
        return write_molecule(folder, sample_record(record, goal, folder, workers, shown), goal, record)


def _error_of(future: Future[Any]) -> BaseException | None:
    """One that is not the molecule's own is raised."""
    error = future.exception()
    if error and (_stops_all(error) or not isinstance(error, Exception)):
        raise error
    return error


def _stops_all(error: BaseException) -> bool:
    return isinstance(error, ImportError | LaterFormatError) or getattr(error, "errno", None) in _NO_ROOM


def _failure(name: str, error: BaseException) -> Result:
    kind = "" if isinstance(error, ValueError) else f"{type(error).__name__}: "
    return {"molecule": name, "cause": " ".join(f"{kind}{error}".split())}


def _outcome(result: Result) -> str:
    if "cause" in result:
        return f"failed: {result['cause']}"
    stereo = f"; open stereochemistry at {', '.join(result['open_stereo'])}" * bool(result["open_stereo"])
    return f"{'converged' if result['converged'] else 'not converged'}, {result['calls']:,} calls{stereo}"
