"""Benchmarks whose rows are sampled one at a time, kept on disk, and timed in a pass of their own.

Sampling gives counts, which do not depend on the machine. Only `--time` needs a quiet one.
"""

import argparse
import json
import math
import re
import tempfile
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import openmm
from common import TEMPERATURE, Estimate, Run, length, percent, step_costs
from openmm import unit

from openmm_immp import IMMPIntegrator

SAVE_EVERY = 10  # CPU seconds


@dataclass(frozen=True)
class Row:
    name: str
    step: float
    """In ps. With multiple time steps, the outer one."""
    build: Callable
    """Given this row, and whether it is to be timed, returns a System and its integrator."""
    frame: float
    """About how many ps lie between frames."""
    share: float = 1.0
    """Its part of the budget, against the other rows'."""
    steps_per_proposal: int = 1
    platform: str = "Reference"

    @property
    def key(self):
        return re.sub(r"[^\w.]+", "-", f"{self.name} {1000 * self.step:g}fs".lower())

    @property
    def interval(self):
        return self.steps_per_proposal * max(1, round(self.frame / self.step / self.steps_per_proposal))

    def start(self, positions, seed, timed=False):
        return Run(*self.build(self, timed), positions, seed, self.platform)


@dataclass
class Result:
    """What has been sampled of a row, and its time if that was measured."""

    row: Row
    positions: np.ndarray
    frames: np.ndarray
    """What was observed in each frame."""
    accepted: float = 0.0
    proposals: int = 0
    cpu_seconds: float = 0.0
    stable: bool = True
    seconds_a_step: float = math.nan

    STORED = ("positions", "frames", "accepted", "proposals", "cpu_seconds", "stable")

    @property
    def frame_time(self):
        return self.row.interval * self.row.step

    @property
    def leading_cells(self):
        """The name, the step, the sampled time and the acceptance, for `LEADING_COLUMNS`."""
        accepted = percent(self.accepted / self.proposals if self.proposals else math.nan)
        sampled = f"{len(self.frames) * self.frame_time:.0f}" if self.stable else "unstable"
        return [self.row.name, f"{1000 * self.row.step:g}", sampled, accepted]

    def save(self, folder):
        with open(scratch := folder / f"{self.row.key}.part", "wb") as file:
            np.savez(file, **{name: vars(self)[name] for name in self.STORED})
        scratch.replace(folder / f"{self.row.key}.npz")

    @classmethod
    def load(cls, row, folder):
        if not (path := folder / f"{row.key}.npz").exists():
            return None
        with np.load(path) as stored:
            return cls(row, **{name: stored[name][()] for name in cls.STORED})


LEADING_COLUMNS = ["integrator", "step, fs", "ps sampled", "accepted"]


class Benchmark:
    """The command line, and the results that it asks for."""

    def __init__(self, description, rows, minutes):
        parser = argparse.ArgumentParser(
            description=description, formatter_class=argparse.RawDescriptionHelpFormatter
        )
        parser.add_argument(
            "--keep", type=Path, metavar="FOLDER", help="store results here, and read them back"
        )
        parser.add_argument(
            "--minutes",
            type=float,
            default=minutes,
            help=f"CPU minutes for all rows together, those that are kept included (default {minutes})",
        )
        parser.add_argument(
            "--rows",
            nargs="+",
            metavar="ROW",
            choices=[row.key for row in rows],
            help="sample only: %(choices)s",
        )
        parser.add_argument("--time", action="store_true", help="time the rows that are kept; sample nothing")
        self._arguments = parser.parse_args()
        if self._arguments.time and self._arguments.keep is None:
            parser.error("--time needs the --keep FOLDER of an earlier run")
        self._scratch = tempfile.TemporaryDirectory()
        self._folder = self._arguments.keep or Path(self._scratch.name)
        self._folder.mkdir(parents=True, exist_ok=True)
        self._total_share = sum(row.share for row in rows)

    def kept(self, name, make):
        """An array that is made once."""
        if not (path := self._folder / f"{name}.npy").exists():
            np.save(path, make())
        return np.load(path)

    def results(self, rows, start, observe, warm_up, timed_steps=40):
        """Sample or time these rows of one System, and return those that have a result.

        `start()` gives positions. `observe(run, positions)` gives a frame's numbers, or None if the run has
        blown up. The first `warm_up` ps of each row are left out.
        """
        arguments = self._arguments
        for row in rows:
            budget = 60 * arguments.minutes * row.share / self._total_share
            if budget and not arguments.time and row.key in (arguments.rows or [row.key]):
                result = Result.load(row, self._folder) or Result(row, start(), np.empty(0))
                if result.stable and result.cpu_seconds < budget:
                    self._sample(result, observe, warm_up, budget)
        results = [result for row in rows if (result := Result.load(row, self._folder))]

        path = self._folder / "seconds-a-step.json"
        times = json.loads(path.read_text()) if path.exists() else {}
        if arguments.time and (stable := [result for result in results if result.stable]):
            runs = [result.row.start(result.positions, 1, timed=True) for result in stable]
            steps = math.lcm(timed_steps, *(result.row.steps_per_proposal for result in stable))
            times |= zip(
                (result.row.key for result in stable), step_costs(runs, steps, rounds=5), strict=True
            )
            path.write_text(json.dumps(times, indent=1))
        for result in results:
            result.seconds_a_step = times.get(result.row.key, math.nan)
        return results

    def _sample(self, result, observe, warm_up, budget):
        row, frames = result.row, list(result.frames)
        run = row.start(result.positions, seed=1 + len(frames))
        for _ in range(1 if frames else length(math.ceil(warm_up / result.frame_time))):
            result.stable = result.stable and _frame(run, row.interval, observe) is not None
        while result.cpu_seconds < budget:
            before, started = _counts(run), time.process_time()
            while result.stable and time.process_time() - started < min(
                SAVE_EVERY, budget - result.cpu_seconds
            ):
                if (frame := _frame(run, row.interval, observe)) is None:
                    result.stable = False
                else:
                    frames.append(frame)
            if not result.stable:
                print(f"{row.key} blew up at step {run.context.getStepCount()}\n")
                result.save(self._folder)
                return
            accepted, proposals = _counts(run) - before
            result.accepted, result.proposals = result.accepted + accepted, result.proposals + proposals
            result.cpu_seconds += time.process_time() - started
            result.positions, result.frames = run.advance(0), np.array(frames)
            result.save(self._folder)


def _frame(run, steps, observe):
    try:
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            positions = run.advance(steps)
    except openmm.OpenMMException as error:
        print(f"A run stopped: {error}")
        return None
    return observe(run, positions) if np.isfinite(positions).all() else None


def _counts(run):
    if not isinstance(run.integrator, IMMPIntegrator):
        return np.zeros(2)
    proposals = run.integrator.getNumProposals()
    return np.array([proposals - sum(run.integrator.getRejectionCounts().values()), proposals])


def relaxed(system, positions, steps=2000, step=0.001, platform="CPU"):
    """Positions in nm, after minimization and some Langevin steps with a high friction."""
    run = Run(system, openmm.LangevinMiddleIntegrator(TEMPERATURE, 10, step), positions, platform=platform)
    openmm.LocalEnergyMinimizer.minimize(run.context, maxIterations=100)
    run.context.setVelocitiesToTemperature(TEMPERATURE * unit.kelvin, 1)
    return run.advance(length(steps, 200))


def jackknife(statistic, terms, blocks=10):
    """The `statistic` of the mean of a series of terms, with its error from leaving out each block."""
    means = np.array([block.mean(axis=0) for block in np.array_split(terms, blocks)])
    left_out = [statistic(np.delete(means, block, axis=0).mean(axis=0)) for block in range(blocks)]
    return Estimate(statistic(means.mean(axis=0)), np.std(left_out) * math.sqrt(blocks - 1))


def ratio(first, second):
    """A cell for the ratio of two estimates, which is empty unless both were measured."""
    known = all(
        0 < estimate.value < math.inf and math.isfinite(estimate.error) for estimate in (first, second)
    )
    return first / second if known else "–"


def scaled(estimate, factor):
    return Estimate(estimate.value * factor, estimate.error * factor)


def cell(estimate):
    return estimate if math.isfinite(estimate.value + estimate.error) and estimate.error else "–"
