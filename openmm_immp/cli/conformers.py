"""The `conformers` command."""

import textwrap
from argparse import Namespace
from concurrent.futures import Executor
from contextlib import nullcontext

from ..conformers.batch import run_batch
from ..conformers.folder import INDEX, POPULATIONS, REPORT, STRUCTURES, Result, goal_for, opened_batch
from ..conformers.pages import conformer_table, facts, tally
from ..conformers.tasks import REMOTE_WORKERS, Workers
from ..inputs.molecules import list_entries
from ..report.table import aligned
from ..report.wording import for_terminal, printable
from ..runs.model import as_rows
from ..runs.progress import announcing_compilation
from ..runs.workers import LocalProcesses, ThisProcess, available_cores
from ..units import checked_count


def run_conformers(arguments: Namespace, cluster: Executor | None) -> int:
    output, shown = arguments.output, not arguments.quiet
    names = "solvent", "temperature", "error", "max_calls", "seed", "charge", "spin"
    options = {name: getattr(arguments, name) for name in names}
    goal = goal_for(arguments.potential, options, output if arguments.resume else None)
    usual = REMOTE_WORKERS if cluster else available_cores()
    size = usual if arguments.workers is None else checked_count(arguments.workers, "--workers", 1, 10_000)
    if not sum(1 for _ in list_entries(arguments.molecules)):
        raise ValueError("the input holds no molecule")
    with (
        opened_batch(output, goal, resume=arguments.resume, force=arguments.force),
        nullcontext(cluster) if cluster else LocalProcesses(size) if size > 1 else ThisProcess() as executor,
        announcing_compilation(shown),
    ):
        workers = Workers(executor, size)
        results = run_batch(lambda: list_entries(arguments.molecules), output, goal, workers, shown)
    if all("cause" in result for result in results):
        raise ValueError(
            results[0]["cause"] if len(results) == 1 else f"every molecule failed: see {output / INDEX}"
        )
    files = {"Populations": output / POPULATIONS, "Report": output / INDEX}
    if len(results) == 1:
        folder = output / results[0]["folder"]
        files |= {"Report": folder / REPORT, "Conformers": folder / STRUCTURES}
        print(_findings(results[0]), end="\n\n")
    else:
        verdict = tally(results)
        print(f"{verdict.headline}. {verdict.explanation}".strip())
    print(as_rows({label: printable(str(path)) for label, path in files.items()}))
    return 0


def _findings(result: Result) -> str:
    sites = {f"Site {number}": label for number, label in enumerate(result["sites"], 1)}
    rows = {label: for_terminal(text) for label, text in (facts(result) | sites).items()}
    headline = "Converged" if result["converged"] else "Not converged"
    remarks = [f"{headline}. {result['verdict']}", *(f"{note}." for note in result["notes"])]
    closing = "\n".join(textwrap.fill(for_terminal(text), 100, break_on_hyphens=False) for text in remarks)
    return "\n\n".join([as_rows(rows), aligned(conformer_table(result)), closing])
