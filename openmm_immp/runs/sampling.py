"""A whole run, from inputs to its summary."""

import os
import sys
import uuid
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

import openmm
from openmm import unit
from tqdm import tqdm

from ..penalty import Penalty
from ..units import Number, positive
from .chain import Job, Segment
from .chain_files import ChainFiles
from .dispatch import run_chains
from .folder import SUMMARY, Run, check_free
from .inputs import Inputs
from .model import describe_inputs
from .platforms import choose_platform
from .preparation import prepare
from .settings import Request, Settings
from .storage import locked
from .summary import describe, write_summary
from .workers import LocalProcesses, ThisProcess, available_cores

SEGMENT_SECONDS = 1.0
"""The time between checkpoints, unless the System is so large that they would slow the run."""


def sample(
    output: str | os.PathLike[str],
    system: openmm.System | None = None,
    topology: Any = None,
    positions: Any = None,
    penalty: Penalty | None = None,
    *,
    steps: int | None = None,
    time: Number = None,
    temperature: Number = None,
    stepSize: Number = None,
    frictionCoeff: Number = None,
    interval: Number = None,
    equilibration: Number = None,
    chains: int | None = None,
    seed: int | None = None,
    solver: str | None = None,
    platform: str | openmm.Platform | None = None,
    platformProperties: dict[str, str] | None = None,
    executor: Executor | None = None,
    resume: bool = False,
    extend: bool = False,
    force: bool = False,
    name: str | None = None,
    progress: bool = False,
) -> dict[str, Any]:
    """Minimize, tune, equilibrate and sample into the folder `output`. Return what summary.json holds.

    The arguments are the options of `openmm-immp sample` (docs/cli.md), and None is an option left out.
    `steps` or `time` is the length of each chain. `interval` and `equilibration` are a number of steps, or
    a Quantity of time. With `resume`, what is left out comes from the folder, the System included.

    Chains run on `executor`, by default in this process if there is one chain and in local processes if
    there are more. If a chain fails, the others are finished and summarized before a RuntimeError is raised.
    """
    if steps is not None and time is not None:
        raise ValueError("give the number of steps or the time, not both")
    if force and (resume or extend):
        raise ValueError("a run can be resumed or replaced, not both")
    request = Request.checked(
        temperature_k=temperature,
        step_size_ps=stepSize,
        friction_per_ps=frictionCoeff,
        steps=steps if time is None else positive(time, unit.picosecond, "the time") * unit.picosecond,
        interval=interval,
        equilibration=equilibration,
        chains=chains,
        seed=seed,
        solver=solver,
        platform=platform,
        platform_properties=platformProperties,
    )
    given = (system, topology, positions, penalty)
    inputs = Inputs.of(*given) if any(part is not None for part in given) else None
    path = Path(output)
    continuing = resume or extend
    if not (continuing and Run.find(path)):
        _check_new_run(path, inputs, request, force, local=executor is None)
    path.mkdir(parents=True, exist_ok=True)
    with locked(path):
        run = Run.find(path) if continuing else None
        if run is None:
            check_free(path, force)
            request = request.with_defaults()
        else:
            _take_up(run, inputs, request, extend)
        count = run.settings.chains if run else request.chains or 1
        workers = min(count, available_cores()) if executor is None else 1
        with _pool(executor, count, workers) as pool:
            if run is None:
                assert inputs is not None
                _say(progress, _announcement(request))
                start, settings = pool.submit(prepare, inputs, request).result()
                title = path.resolve().name if name is None else name
                tuned = request.step_size_ps is None
                run = Run(
                    path, settings, title, tuned, inputs.fingerprints(), describe_inputs(start, settings)
                )
                run.create(start)
            files, failures = _run(run, pool, workers, progress)
        summary = write_summary(run, files, failures)
    if failures:
        index, error = min(failures.items())
        others = f" ({len(failures)} of {count} chains failed; the rest is stored)" if count > 1 else ""
        raise RuntimeError(f"chain {index} failed: {describe(error)}{others}") from error
    return summary


def _check_new_run(path: Path, inputs: Inputs | None, request: Request, force: bool, local: bool) -> None:
    """Find what errors there are to find before the folder is touched."""
    if path.exists() and not path.is_dir():
        raise NotADirectoryError(f"the output {path} is a file, and must be a folder")
    check_free(path, force)
    if inputs is None:
        raise ValueError(f"{path} holds no run to resume, and no inputs were given to start one")
    if local:
        choose_platform(request.platform, request.platform_properties, inputs)
    request.check_sizes()


def _take_up(run: Run, inputs: Inputs | None, request: Request, extend: bool) -> None:
    settings = request.continuing(run.settings, extend)
    for part, fingerprint in inputs.fingerprints().items() if inputs else ():
        if fingerprint != run.fingerprints[part]:
            raise ValueError(
                f"cannot resume with different inputs: the run in {run.path} has other {part} data. "
                "Leave the inputs out to go on with the stored ones"
            )
    if settings != run.settings:
        (run.path / SUMMARY).unlink(missing_ok=True)
        run.settings = settings
        run.save_manifest()


def _pool(executor: Executor | None, chains: int, workers: int) -> AbstractContextManager[Executor]:
    if executor is not None:
        return nullcontext(executor)
    return ThisProcess() if chains == 1 else LocalProcesses(workers)


def _run(
    run: Run, pool: Executor, workers: int, progress: bool
) -> tuple[dict[int, ChainFiles], dict[int, Exception]]:
    settings = run.settings
    files: dict[int, ChainFiles] = {}
    failures: dict[int, Exception] = {}
    for index in range(settings.chains):
        try:
            files[index] = run.chain(index)
        except ValueError as error:
            failures[index] = error

    def steps_done() -> int:
        return sum(chain.progress.step + settings.equilibration for chain in files.values())

    def show(segment: Segment) -> None:
        bar.set_description("Sampling" if segment.frames else "Equilibrating", refresh=False)
        bar.update(steps_done() - bar.n)

    _say(
        progress,
        f"Step {1000 * settings.step_size_ps:.4g} fs, friction {settings.friction_per_ps:.3g}/ps, "
        f"{settings.temperature_k:.5g} K, {settings.solver} solver on {settings.platform}, "
        f"seed {settings.seed}.",
    )
    job = Job(uuid.uuid4().hex, run.read_inputs(), _sharing_cores(settings, workers), SEGMENT_SECONDS)
    with tqdm(
        desc="Starting",
        total=settings.chains * (settings.equilibration + settings.steps),
        initial=steps_done(),
        unit="step",
        unit_scale=True,
        disable=not progress,
        mininterval=0.1 if sys.stderr.isatty() else 60,
        maxinterval=600,
    ) as bar:
        return files, failures | run_chains(job, files, pool, show)


def _sharing_cores(settings: Settings, workers: int) -> Settings:
    """Give each local worker its share of the cores, where the CPU platform would take them all."""
    if settings.platform != "CPU" or workers == 1 or "OPENMM_CPU_THREADS" in os.environ:
        return settings
    share = {"Threads": str(available_cores() // workers)}
    return replace(settings, platform_properties=share | settings.platform_properties)


COMPILATION_NOTE = "On first use the solver is also compiled, which takes about half a minute."


def _announcement(request: Request) -> str:
    if request.step_size_ps is None:
        return f"Minimizing, then tuning the step, penalty and friction.\n{COMPILATION_NOTE}"
    return "Minimizing." + (f"\n{COMPILATION_NOTE}" if request.solver == "direct" else "")


def _say(progress: bool, text: str) -> None:
    if progress:
        print(text, file=sys.stderr, flush=True)
