"""Samples per second of two chains in local processes, against one chain. Needs two idle cores.

Each figure is the wall time of a whole `openmm-immp sample` command, start-up and summary included.
"""

import json
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from openmm_immp.runs.workers import available_cores

OPTIONS = "--alkane 10 --step-size 40fs --interval 50 --equilibration 0 --platform Reference --seed 1 --quiet"
SAMPLING_SECONDS = 25
TRIAL_STEPS = 10_000
TARGET = 1.7


def timed_run(steps: int, chains: int) -> tuple[int, float]:
    """The frames that a command stores, and the seconds that it takes."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "openmm_immp", "sample", *OPTIONS.split(), "--output", folder]
        started = time.perf_counter()
        subprocess.run(
            [*command, f"--steps={steps}", f"--chains={chains}"], check=True, stdout=subprocess.DEVNULL
        )
        seconds = time.perf_counter() - started
        return json.loads(Path(folder, "summary.json").read_text())["frames"], seconds


def main() -> None:
    timed_run(50, 1)  # Compiles the solver, if that is still to do.
    overhead = timed_run(500, 1)[1]
    per_step = max(timed_run(500 + TRIAL_STEPS, 1)[1] - overhead, 0.5) / TRIAL_STEPS
    steps = int(round(SAMPLING_SECONDS / per_step, -3))

    print(
        f"`openmm-immp sample {OPTIONS} --steps {steps}` on {available_cores()} {platform.machine()} cores\n"
    )
    print("| Chains | Frames | Seconds | Frames per second |\n|---|---|---|---|")
    rates = []
    for chains in 1, 2:
        frames, seconds = timed_run(steps, chains)
        rates.append(frames / seconds)
        print(f"| {chains} | {frames} | {seconds:.1f} | {rates[-1]:.1f} |", flush=True)
    print(
        f"\nTwo chains give {rates[1] / rates[0]:.2f} times the samples per second of one (target: {TARGET})."
    )


if __name__ == "__main__":
    main()
