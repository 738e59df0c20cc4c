"""What each command does."""

import errno
import re
import shlex
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from openmm import unit

from .. import runs
from ..extras import require
from ..inputs.model import Inputs
from ..inputs.molecules import is_smiles_argument
from ..inputs.options import Source
from ..inputs.smiles import is_smiles
from ..inputs.sources import load
from ..limits import MAX_FRAMES, MAX_STEPS
from ..models import PAPER_UNITS
from ..report.wording import describe_estimate, printable
from ..runs.choices import Choices
from ..runs.collapse import CollapseError
from ..runs.folder import REPORT, Run, is_run_data
from ..runs.identity import check_minimum
from ..runs.model import as_rows, describe_inputs, describe_model
from ..runs.preparation import MAX_TUNING_CALLS, is_tuned, minimize, rehearse, run_tuner, try_proposal
from ..runs.progress import announcing_compilation, say
from ..runs.sampling import check_new_run, check_old_run
from ..runs.settings import SETTINGS
from ..runs.storage import check_unlocked, replacing, write_text
from ..runs.summary import END_TO_END, describe_bias
from ..runs.workers import ThisProcess
from ..units import checked_count, to_float

SCHEDULER_TIMEOUT_SECONDS = 10


def sample(arguments: Namespace) -> int:
    folder = arguments.output
    if arguments.report and folder and (folder / REPORT).exists() and not arguments.force:
        from ..report.page import is_report

        _check_writable(folder / REPORT, is_report(folder / REPORT))
    if arguments.dry_run:
        return _dry_run(arguments)
    try:
        summary = _sample(arguments)
    except CollapseError as error:
        diagnosis = re.sub(r"setStepSize to (\S+) fs", r"--step-size \1fs", error.diagnosis)
        closing = f"The run is kept in {_quoted(folder)}. To start it again, add --force."
        print(f"openmm-immp: error: {error.headline}", diagnosis, closing, sep="\n", file=sys.stderr)
        return 1
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        raise OSError(
            f"cannot write to {folder}: {error.strerror}; make room, and go on with --resume"
        ) from error
    if arguments.report:
        print(as_rows(describe_model(folder)), end="\n\n")
        _report(folder, folder / REPORT, overwrite=False)
    else:
        print(as_rows(describe_model(folder) | _results(summary, folder)))
    return 0


def _gather(arguments: Namespace) -> tuple[Run | None, dict[str, Any], tuple[Any, ...]]:
    """The run to go on with, the settings, and the arguments of `Inputs.of` if any input is given."""
    source = _source(arguments)
    continuing = arguments.resume or arguments.extend
    stored = Run.find(arguments.output) if continuing and arguments.output else None
    keywords = _keywords(arguments, stored)
    step_size = Choices.checked(keywords).step_size_ps
    if stored is not None:
        # An alkane's penalty is made for the step, so it must be made as it was the first time.
        step_size = stored.settings.step_size_ps if stored.step_given else None
    return stored, keywords, tuple(load(source, step_size)) if source.given() or not continuing else ()


def _sample(arguments: Namespace) -> dict[str, Any]:
    _, keywords, loaded = _gather(arguments)
    *parts, origin = loaded or (None,)
    with _executor(arguments.scheduler) as executor:
        return runs.sample(
            arguments.output,
            *parts,
            **keywords,
            executor=executor,
            resume=arguments.resume,
            extend=arguments.extend,
            force=arguments.force,
            name=_name(_source(arguments)),
            modelName=origin,
            progress=not arguments.quiet,
        )


def _results(summary: dict[str, Any], folder: Path) -> dict[str, str]:
    settings = summary["settings"]
    rows = {"Acceptance": "unknown" if summary["acceptance"] is None else f"{summary['acceptance']:.1%}"}
    if not summary["exact"]:
        rows["Not exact"] = describe_bias(summary["bias_kt_per_atom"])
    if length := summary["observables"].get(END_TO_END):
        rows["End-to-end length"] = describe_estimate(length, "nm")
    chains = f" in each of {settings['chains']} chains" if settings["chains"] > 1 else ""
    nanoseconds = settings["steps"] * settings["step_size_ps"] / 1000
    rows["Sampled"] = f"{nanoseconds:.4g} ns{chains}, {summary['frames']:,} frames"
    if tempering := summary.get("tempering"):
        rows["Round trips"] = f"{tempering['round_trips']:,}"
        if tempering["costly_calls"]:
            rows["Costly calls"] = f"{tempering['costly_calls']:,}, for the fit and the tests"
    if summary["species_changes"]:
        rows["Warning"] = summary["species_changes"][0]
    rows["For a report"] = f"openmm-immp analyze {_quoted(folder)}"
    return rows


def _dry_run(arguments: Namespace) -> int:
    """Refuse what the run would. Else print its model, with the energy at the positions of the input."""
    stored, keywords, loaded = _gather(arguments)
    choices, inputs = Choices.checked(keywords), Inputs.of(*loaded) if loaded else None
    if arguments.output:
        check_unlocked(arguments.output)
    if stored is not None:
        settings = check_old_run(stored, inputs, choices, arguments.extend)
        _call(arguments, try_proposal, stored.read_inputs(), settings)
        print(as_rows(describe_model(stored.path)))
        return 0
    choices.steps = choices.steps or MAX_FRAMES  # A length may be left out, and is then long.
    check_new_run(arguments.output, inputs, choices, arguments.force, local=arguments.scheduler is None)
    assert inputs is not None
    choices = choices.with_defaults()
    start, settings, energy = _call(arguments, rehearse, inputs, choices)
    model = describe_inputs(start, settings)
    if is_tuned(inputs, choices):
        model["Step"] = "to be tuned"
    print(as_rows(model | {"Atoms": f"{len(inputs.positions):,}", "Energy": f"{energy:.3f} kJ/mol"}))
    return 0


def _call(arguments: Namespace, function: Callable[..., Any], *parts: Any) -> Any:
    """Call it where the run would run."""
    with _executor(arguments.scheduler) as executor, announcing_compilation(not arguments.quiet):
        return (executor or ThisProcess()).submit(function, *parts).result()


def tune(arguments: Namespace) -> int:
    from ..tuning.tuner import MIN_FORCE_CALLS  # Loads numba.

    asked = MAX_TUNING_CALLS if arguments.force_calls is None else arguments.force_calls
    force_calls = checked_count(asked, "--force-calls", MIN_FORCE_CALLS, MAX_STEPS)
    output, progress = arguments.output, not arguments.quiet
    if output is not None:
        _check_writable(output, arguments.force)
    choices = Choices.checked(_keywords(arguments)).with_defaults()
    inputs = Inputs.of(*load(_source(arguments)))
    model = describe_inputs(inputs)
    minimized, choices = minimize(inputs, choices, progress)
    check_minimum(inputs, minimized, model)
    say(progress, f"On {choices.platform}, with seed {choices.seed}.")
    with announcing_compilation(progress):
        tuning = run_tuner(minimized, choices, progress, force_calls)
    if output is not None:
        with replacing(output) as partial:
            tuning.penalty.save(partial)
    step = f"{to_float(tuning.stepSize, unit.femtosecond, 'the step'):.4g}"
    friction = f"{to_float(tuning.frictionCoeff, unit.picosecond**-1, 'the friction'):.3g}"
    results = {
        "Step size": f"{step} fs",
        "Steps a proposal": str(tuning.stepsPerProposal),
        "Friction": f"{friction}/ps",
        "Acceptance": f"{tuning.acceptance:.1%}",
        "Force calls": f"{tuning.forceCalls:,}",
    }
    print(as_rows(model | results), tuning.penalty, sep="\n")
    if output is None:
        print("To sample with this penalty, save it with --output FILE.")
    else:
        several = f" --steps-per-proposal {tuning.stepsPerProposal}" if tuning.stepsPerProposal > 1 else ""
        print(
            f"Sample with: --step-size {step}fs{several} --friction {friction}/ps --penalty {_quoted(output)}"
        )
    return 0


def compare(arguments: Namespace) -> int:
    from .compare import budget_of, run_comparison

    budget, choices = budget_of(arguments), Choices.checked(_keywords(arguments)).with_defaults()
    inputs = Inputs.of(*load(_source(arguments), choices.step_size_ps))
    return run_comparison(inputs, choices, budget, not arguments.quiet)


def conformers(arguments: Namespace) -> int:
    from .conformers import run_conformers

    with _executor(arguments.scheduler) as cluster:
        return run_conformers(arguments, cluster)


def analyze(arguments: Namespace) -> int:
    _report(arguments.folder, arguments.output or arguments.folder / REPORT, arguments.force)
    return 0


COMMANDS = {"sample": sample, "tune": tune, "compare": compare, "conformers": conformers, "analyze": analyze}


def _report(folder: Path, output: Path, overwrite: bool) -> None:
    from ..report.findings import examine
    from ..report.page import is_report, render_page
    from ..report.table import render_table

    run = Run.find(folder)
    if run is None:
        raise ValueError(f"{folder} holds no run: give the --output folder of openmm-immp sample")
    _check_writable(output, overwrite or is_report(output))
    findings = examine(run)
    print(render_table(findings), flush=True)
    write_text(output, render_page(findings))
    print(f"\nReport: {printable(str(output))}")


def _source(arguments: Namespace) -> Source:
    options: dict[str, Any] = {field.name: getattr(arguments, field.name, None) for field in fields(Source)}
    text = options.pop("file")
    if isinstance(text, str) and is_smiles_argument(text) and (arguments.potential or is_smiles(text)):
        return replace(Source(**options), smiles=text)
    return Source(**options, file=text and Path(text))


def _keywords(arguments: Namespace, stored: Run | None = None) -> dict[str, Any]:
    """The settings among the options, as keywords of `runs.sample`."""
    keywords = {"time": getattr(arguments, "time", None)}
    for entry in SETTINGS.values():
        value = getattr(arguments, entry.keyword, None)
        is_time = entry.kind == "span" and isinstance(value, float)
        keywords[entry.keyword] = value * unit.picosecond if is_time else value
    if arguments.temperature is None and arguments.model == "paper" and not stored:
        keywords["temperature"] = PAPER_UNITS.temperature
    return keywords


def _name(source: Source) -> str | None:
    if source.alkane is None:
        return source.file.name if source.file else source.smiles
    copies = f", {source.molecules} molecules" if source.molecules else ""
    return f"{source.alkane}-carbon alkane ({source.model or 'trappe'} model{copies})"


@contextmanager
def _executor(scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is None:
        yield None
        return
    distributed = require("distributed", "dask", "--scheduler")
    try:
        client = distributed.Client(scheduler, timeout=SCHEDULER_TIMEOUT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        yield client.get_executor(pure=False)


def _check_writable(path: Path, overwrite: bool) -> None:
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder: give the name of a file")
    if is_run_data(path):
        raise FileExistsError(f"{path} belongs to a run, and is never replaced: give another --output")
    if path.exists() and not overwrite:
        raise FileExistsError(f"{path} exists: use --force to replace it")
    path.parent.mkdir(parents=True, exist_ok=True)


def _quoted(path: Path) -> str:
    """A path as it can be typed into a shell after an option or a command."""
    return shlex.quote(printable(f"./{path}" if str(path).startswith("-") else str(path)))
