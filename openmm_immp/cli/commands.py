"""What each command does."""

import errno
import shlex
import sys
from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import Any

from openmm import unit

from .. import runs
from ..models import PAPER_UNITS
from ..report.wording import printable, with_error
from ..runs.folder import REPORT, Run
from ..runs.inputs import Inputs
from ..runs.limits import MAX_STEPS
from ..runs.preparation import minimize, run_tuner
from ..runs.readers.sources import Source, load
from ..runs.sampling import COMPILATION_NOTE
from ..runs.settings import Request
from ..runs.storage import replacing, write_text
from ..runs.summary import END_TO_END
from ..tuning.tuner import MIN_FORCE_CALLS
from ..units import checked_count, to_float

SCHEDULER_TIMEOUT_SECONDS = 10
FEW_SAMPLES = 50


def sample(arguments: Namespace) -> None:
    source = _source(arguments)
    step_size = Request.checked(step_size_ps=arguments.step_size).step_size_ps
    stored = Run.find(arguments.output) if arguments.resume or arguments.extend else None
    if stored is not None and source.given():
        # An alkane's penalty is made for the step, so it must be made as it was the first time.
        step_size = None if stored.tuned else stored.settings.step_size_ps
    given = source.given() or not (arguments.resume or arguments.extend)
    loaded = load(source, step_size) if given else ()
    try:
        with _executor(arguments.scheduler) as executor:
            summary = runs.sample(
                arguments.output,
                *loaded,
                steps=arguments.steps,
                time=arguments.time,
                temperature=arguments.temperature if stored else _temperature(arguments),
                stepSize=arguments.step_size,
                frictionCoeff=arguments.friction,
                interval=_span(arguments.interval),
                equilibration=_span(arguments.equilibration),
                chains=arguments.chains,
                seed=arguments.seed,
                solver=arguments.solver,
                platform=arguments.platform,
                platformProperties=arguments.platform_property,
                executor=executor,
                resume=arguments.resume,
                extend=arguments.extend,
                force=arguments.force,
                name=_name(source),
                progress=not arguments.quiet,
            )
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        advice = "make room, and go on with --resume"
        raise OSError(f"cannot write to {arguments.output}: {error.strerror}; {advice}") from error
    _print_summary(summary, arguments.output)


def _print_summary(summary: dict[str, Any], folder: Path) -> None:
    settings = summary["settings"]
    rows = {"Acceptance": f"{summary['acceptance']:.1%}"}
    if length := summary["observables"].get(END_TO_END):
        rows["End-to-end length"] = f"{with_error(length['mean'], length['error'])} nm"
        if (length["effective_samples"] or 0) < FEW_SAMPLES:
            rows["End-to-end length"] += " (few effective samples, so the error may be larger)"
    chains = f" in each of {settings['chains']} chains" if settings["chains"] > 1 else ""
    nanoseconds = settings["steps"] * settings["step_size_ps"] / 1000
    rows["Sampled"] = f"{nanoseconds:.4g} ns{chains}, {summary['frames']:,} frames"
    rows["For a report"] = f"openmm-immp analyze {_quoted(folder)}"
    _print_rows(rows)


def tune(arguments: Namespace) -> None:
    budget = {}
    if arguments.force_calls is not None:
        budget["maxForceCalls"] = checked_count(
            arguments.force_calls, "--force-calls", MIN_FORCE_CALLS, MAX_STEPS
        )
    output = arguments.output
    if output is not None:
        _check_writable(output, arguments.force)
    request = Request.checked(
        temperature_k=_temperature(arguments),
        seed=arguments.seed,
        platform=arguments.platform,
        platform_properties=arguments.platform_property,
    ).with_defaults()
    inputs, request = minimize(Inputs.of(*load(_source(arguments))), request)
    if not arguments.quiet:
        print(f"Tuning on {request.platform}, seed {request.seed}.\n{COMPILATION_NOTE}", file=sys.stderr)
    tuning = run_tuner(inputs, request, **budget)
    step = f"{to_float(tuning.stepSize, unit.femtosecond, 'the step'):.4g}"
    friction = f"{to_float(tuning.frictionCoeff, unit.picosecond**-1, 'the friction'):.3g}"
    _print_rows(
        {
            "Step size": f"{step} fs",
            "Friction": f"{friction}/ps",
            "Acceptance": f"{tuning.acceptance:.1%}",
            "Force calls": f"{tuning.forceCalls:,}",
        }
    )
    print(tuning.penalty)
    if output is None:
        print("To sample with this penalty, save it with --output FILE.")
        return
    with replacing(output) as partial:
        tuning.penalty.save(partial)
    print(f"Sample with: --step-size {step}fs --friction {friction}/ps --penalty {_quoted(output)}")


def analyze(arguments: Namespace) -> None:
    from ..report.findings import examine
    from ..report.page import is_report, render_page
    from ..report.table import render_table

    run = Run.find(arguments.folder)
    if run is None:
        raise ValueError(f"{arguments.folder} holds no run: give the --output folder of openmm-immp sample")
    output = arguments.output or run.path / REPORT
    _check_writable(output, arguments.force or is_report(output))
    findings = examine(run)
    print(render_table(findings), flush=True)
    write_text(output, render_page(findings))
    print(f"\nReport: {printable(str(output))}")


def _source(arguments: Namespace) -> Source:
    return Source(**{field.name: getattr(arguments, field.name) for field in fields(Source)})


def _temperature(arguments: Namespace) -> Any:
    if arguments.temperature is None and arguments.model == "paper":
        return PAPER_UNITS.temperature
    return arguments.temperature


def _span(span: int | float | None) -> Any:
    return span * unit.picosecond if isinstance(span, float) else span


def _name(source: Source) -> str | None:
    if source.alkane is None:
        return source.file.name if source.file else None
    copies = f", {source.molecules} molecules" if source.molecules else ""
    return f"{source.alkane}-carbon alkane ({source.model or 'trappe'} model{copies})"


@contextmanager
def _executor(scheduler: str | None) -> Iterator[Executor | None]:
    if scheduler is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise ImportError("--scheduler needs Dask: pip install distributed") from None
    try:
        client = Client(scheduler, timeout=SCHEDULER_TIMEOUT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"cannot reach a Dask scheduler at {scheduler}: {error}") from error
    with client:
        yield client.get_executor(pure=False)


def _check_writable(path: Path, overwrite: bool) -> None:
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder: give the name of a file")
    if path.exists() and not overwrite:
        raise FileExistsError(f"{path} exists: use --force to replace it")
    path.parent.mkdir(parents=True, exist_ok=True)


def _quoted(path: Path) -> str:
    """A path as it can be typed into a shell after an option or a command."""
    return shlex.quote(printable(f"./{path}" if str(path).startswith("-") else str(path)))


def _print_rows(rows: dict[str, str]) -> None:
    width = max(map(len, rows))
    for label, value in rows.items():
        print(f"{label:{width}}  {value}")
