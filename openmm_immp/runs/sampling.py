"""A whole run, from inputs to its summary."""

import os
import uuid
import warnings
from collections.abc import Iterable
from concurrent.futures import Executor
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

import openmm

from ..inputs.model import Inputs
from ..inputs.options import Source
from ..inputs.sources import load_molecule
from ..penalty import Penalty
from ..units import Number
from .chain import Segment
from .chain_files import ChainFiles
from .choices import Choices
from .collapse import CollapseError
from .dispatch import run_chains
from .folder import SUMMARY, TOPOLOGY, Run, check_free, check_output
from .identity import SpeciesWatch, check_minimum
from .model import SAMPLING_LABELS, as_rows, describe_inputs, describe_model
from .platforms import choose_platform
from .preparation import is_tuned, prepare, try_proposal
from .progress import announcing_compilation, progress_bar, say, stage
from .segments import Job
from .settings import Settings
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
    molecule: Any = None,
    potential: Any = None,
    solvent: str | None = None,
    charge: int | None = None,
    spin: int | None = None,
    steps: int | None = None,
    time: Number = None,
    temperature: Number = None,
    stepSize: Number = None,
    frictionCoeff: Number = None,
    pressure: Number = None,
    scheme: str | None = None,
    metropolis: bool | str | None = None,
    stepsPerProposal: int | None = None,
    innerSteps: int | None = None,
    interval: Number = None,
    equilibration: Number = None,
    chains: int | None = None,
    seed: int | None = None,
    tempering: bool | None = None,
    temperedAtoms: str | Iterable[int] | None = None,
    solver: str | None = None,
    platform: str | openmm.Platform | None = None,
    platformProperties: dict[str, str] | None = None,
    executor: Executor | None = None,
    resume: bool = False,
    extend: bool = False,
    force: bool = False,
    name: str | None = None,
    modelName: str | None = None,
    progress: bool = False,
) -> dict[str, Any]:
    """Minimize, tune, equilibrate and sample into the folder `output`. Return what summary.json holds.

    The arguments are the options of `openmm-immp sample` (docs/cli.md), and None is an option left out.
    `steps` or `time` is the length of each chain. `interval` and `equilibration` are a number of steps, or
    a Quantity of time. With `resume`, what is left out comes from the folder, the System included.
    In place of a System, `molecule` takes SMILES, a path, an RDKit Mol or ase.Atoms, and `potential` a name
    or an ASE calculator.

    Chains run on `executor`, by default in this process if there is one chain and in local processes if
    there are more. If a chain fails, the others are finished and summarized before a RuntimeError is raised.
    A chain that accepts almost nothing fails early, and the error holds its diagnosis.
    """
    choices = Choices.checked(locals())
    if force and (resume or extend):
        raise ValueError("a run can be resumed or replaced, not both")
    source = Source(potential=potential, solvent=solvent, charge=charge, spin=spin)
    if molecule is not None or source.given():
        if molecule is None or any(part is not None for part in (system, topology, positions)):
            raise ValueError("give a molecule with its potential, or else a System, a topology and positions")
        system, topology, positions, _, origin = load_molecule(source, molecule)
        modelName = modelName or origin
    given = (system, topology, positions, penalty)
    inputs = Inputs.of(*given, modelName) if any(part is not None for part in given) else None
    path = Path(output)
    continuing = resume or extend
    if not (continuing and Run.find(path)):
        check_new_run(path, inputs, choices, force, local=executor is None)
    path.mkdir(parents=True, exist_ok=True)
    with locked(path):
        run = Run.find(path) if continuing else None
        if run is None:
            check_free(path, force)
            choices = choices.with_defaults()
        else:
            _take_up(run, check_old_run(run, inputs, choices, extend))
        count = run.settings.chains if run else choices.chains or 1
        workers = min(count, available_cores()) if executor is None else 1
        compiles_here = executor is None and (run.settings.solver if run else choices.solver) == "direct"
        with announcing_compilation(progress and compiles_here):
            if run is None:
                assert inputs is not None
                title = path.resolve().name if name is None else name
                run = _start(path, title, inputs, choices, executor, progress)
            else:
                say(progress, as_rows(describe_model(path)))
                if compiles_here and count > 1:
                    try_proposal(run.read_inputs(), run.settings)
            with _pool(executor, count, workers) as pool:
                files, failures = _run(run, pool, workers, progress)
        summary = write_summary(run, files, failures)
    if failures:
        index, error = min(failures.items())
        others = f" ({len(failures)} of {count} chains failed; the rest is stored)" if count > 1 else ""
        if isinstance(error, CollapseError):
            raise CollapseError(f"chain {index} was stopped: {error.headline}{others}", error.diagnosis)
        raise RuntimeError(f"chain {index} failed: {describe(error)}{others}") from error
    return summary


def _start(
    path: Path, name: str, inputs: Inputs, choices: Choices, executor: Executor | None, progress: bool
) -> Run:
    """Prepare a new run, and set up its folder."""
    say(progress, as_rows(describe_inputs(inputs)))
    if executor is None:
        start, settings, minimized = prepare(inputs, choices, progress)
    else:
        with stage(progress, "Preparing the run on a worker"):
            start, settings, minimized = executor.submit(prepare, inputs, choices).result()
    model = describe_inputs(start, settings)
    say(progress, as_rows({label: model[label] for label in model if label in SAMPLING_LABELS}))
    step_given = choices.step_size_ps is not None
    run = Run(path, settings, name, is_tuned(inputs, choices), inputs.fingerprints(), step_given, model)
    run.species_changes = check_minimum(inputs, minimized, model)
    run.create(start, minimized.positions)
    return run


def check_new_run(
    path: Path | None, inputs: Inputs | None, choices: Choices, force: bool, local: bool
) -> None:
    """Find what errors there are to find before the folder is touched."""
    if path is not None:
        check_output(path)
        check_free(path, force)
    if inputs is None:
        raise ValueError(
            f"{path or 'the folder'} holds no run to resume, and no inputs were given to start one"
        )
    if local:
        choose_platform(choices.platform, choices.platform_properties, inputs)
    choices.check_sizes()


def check_old_run(run: Run, inputs: Inputs | None, choices: Choices, extend: bool) -> Settings:
    """Return the settings to go on with, if that would harm nothing. No file is touched."""
    check_output(run.path)
    settings = choices.continuing(run.settings, extend)
    stored = run.read_inputs()
    for part, fingerprint in inputs.fingerprints().items() if inputs else ():
        if fingerprint != run.fingerprints[part] and not (part == "System" and _same_system(inputs, stored)):
            raise ValueError(
                f"cannot resume with different inputs: the run in {run.path} has other {part} data. "
                "Leave the inputs out to go on with the stored ones"
            )
    for index in range(settings.chains):
        if obstacle := run.chain(index).obstacle:
            raise ValueError(obstacle)
    return settings


def _same_system(given: Inputs | None, stored: Inputs) -> bool:
    """Another release may write the same System in other words, above all a pickled potential."""
    serialize = openmm.XmlSerializer.serialize
    return given is not None and serialize(given.system()) == serialize(stored.system())


def _take_up(run: Run, settings: Settings) -> None:
    if not (run.path / TOPOLOGY).exists():
        run.write_topology(run.read_inputs())
    if settings != run.settings:
        (run.path / SUMMARY).unlink(missing_ok=True)
        run.settings = settings
        run.save_manifest()


def _open_chain(run: Run, index: int) -> ChainFiles:
    """Warn of damage. If the chain must go on from a frame, put that on record."""
    files = run.chain(index)
    for remark in files.remarks:
        warnings.warn(remark, RuntimeWarning, stacklevel=1)
    note = f"Chain {index} went on from its frame at step {files.progress.step:,} with new noise."
    if files.restart and not files.finished and note not in run.restarts:
        run.restarts.append(note)
        run.save_manifest()
    return files


def _pool(executor: Executor | None, chains: int, workers: int) -> AbstractContextManager[Executor]:
    if executor is not None:
        return nullcontext(executor)
    return ThisProcess() if chains == 1 else LocalProcesses(workers)


def _run(
    run: Run, pool: Executor, workers: int, progress: bool
) -> tuple[dict[int, ChainFiles], dict[int, Exception]]:
    settings = run.settings
    files = {index: _open_chain(run, index) for index in range(settings.chains)}
    watch, changed = SpeciesWatch.of(run), False

    def steps_done() -> int:
        return sum(chain.progress.step + settings.equilibration for chain in files.values())

    def show(segment: Segment) -> None:
        nonlocal changed
        positions, boxes = (
            [frame.positions for frame in segment.frames],
            [frame.box for frame in segment.frames],
        )
        if not changed and (changes := watch.changes(positions, boxes)):
            changed = True
            warnings.warn(watch.message("in sampling", changes), RuntimeWarning, stacklevel=1)
        bar.set_description("Sampling" if segment.checkpoint.step > 0 else "Equilibrating", refresh=False)
        bar.update(steps_done() - bar.n)

    say(progress, f"The {settings.solver} solver on {settings.platform}, with seed {settings.seed}.")
    job = Job(uuid.uuid4().hex, run.read_inputs(), _sharing_cores(settings, workers), SEGMENT_SECONDS)
    with progress_bar(
        progress,
        desc="Starting",
        total=settings.chains * (settings.equilibration + settings.steps),
        initial=steps_done(),
        unit="step",
        unit_scale=True,
    ) as bar:
        return files, run_chains(job, files, pool, show)


def _sharing_cores(settings: Settings, workers: int) -> Settings:
    """Give each local worker its share of the cores, where the CPU platform would take them all."""
    if settings.platform != "CPU" or workers == 1 or "OPENMM_CPU_THREADS" in os.environ:
        return settings
    share = {"Threads": str(available_cores() // workers)}
    return replace(settings, platform_properties=share | settings.platform_properties)
