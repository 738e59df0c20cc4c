"""Every benchmark command of the manual runs to its table, in a version too short to mean anything."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.manual import PAGES, ROOT, fenced_commands, inline_commands

SHORTER = {  # What is added to the command, and what its output must hold.
    "alkanes": ("", r"step\(2000\) \| \d"),
    "amoeba": ("--minutes 0.1", r"IMMP \| 32 \| \d"),
    "ase_langevin": ("--seeds 1 --seconds 1", r"IMMP \| \d"),
    "bias": ("methionine", r"χ1 t \| \d"),
    "conformer_batch": ("--count 2", "2 of 2 lines have a row"),
    "conformer_drugs": ("paracetamol", "'converged': True"),
    "conformer_errors": ("--molecules charge --seeds 1 --steps 4000", r"unweighted +all +1"),
    "device": ("--systems 4 --solvers direct", r"direct \| \d"),
    "learned": ("--minutes 0.2", r"IMMP, in water, 6 inner \| 32 \| \d"),
    "liquids": ("--minutes 0.3", r"ethanol at 1 bar, IMMP \| \d"),
    "particles": ("", r"trappe \| 10 \| \d"),
    "recipe": ("dipeptide --passages 1", r"dipeptide \| 22 \| outliers \| \d"),
    "solver": ("", r"582 \| -?\d"),
    "surrogate_gap": ("gaba --tests 10", r"gaba \| 16 \| 500"),
    "surrogate_mixing": ("--seeds 1 --seconds 5", r"1-butanol \| \d"),
    "surrogate_water": ("--minutes 0.2", r"xTB, MTS.* \| 4 \| \d"),
    "tempering": ("dipeptide --stretch 0.03 --only alpha-R", r"tempering \| alpha-R 1 \| \d"),
    "tuner": ("dipeptide", r"dipeptide \| \d+ of"),
    "water": ("--minutes 0.2", r"IMMP \| 8 \| \d"),
}
BEFORE = {"bias": "benchmarks/recipe.py --keep FOLDER methionine --sample all outliers --passages 1"}
MARKS = {"learned": [pytest.mark.ml], "surrogate_water": [pytest.mark.ml], "device": [pytest.mark.opencl]}
COMMANDS = sorted(
    {
        tuple(words[1:])
        for page in PAGES
        for words in fenced_commands(page) + inline_commands(page)
        if words[0] == "python" and words[1].startswith("benchmarks/")
    }
)


def test_every_command_has_a_short_version():
    assert {Path(script).stem for script, *_ in COMMANDS} == set(SHORTER)


@pytest.mark.slow
@pytest.mark.parametrize(
    "command",
    [pytest.param(each, id=Path(each[0]).stem, marks=MARKS.get(Path(each[0]).stem, [])) for each in COMMANDS],
)
def test_the_command_runs(command, tmp_path):
    def output_of(script, *arguments):
        environment = os.environ | {"BENCHMARK_LENGTH": "0.04"}
        words = [sys.executable, ROOT / script, *arguments]
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    name = Path(command[0]).stem
    if name in BEFORE:
        output_of(*BEFORE[name].split())
    options, expected = SHORTER[name]
    assert re.search(expected, output := output_of(*command, *options.split())), output
