"""The manual's code and commands run, its links lead somewhere, and its reference is whole."""

import argparse
import doctest
import inspect
import os
import re
import runpy
import subprocess
import sys
import tomllib
from importlib import import_module

import openmm
import pytest
from support.manual import PAGES, README, ROOT, anchors, blocks, fenced_commands, inline_commands, links
from support.runs import alkane, run

import openmm_immp
from openmm_immp.cli.options import build_parser
from openmm_immp.tuning.tuner import MIN_FORCE_CALLS

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
TESTED_WITH_THE_COMMAND_LINE = {"cli.md", "runs.md"}
NEEDS_ML = re.compile("openmmml|torch")
LENGTH_OPTIONS = {"--steps", "--time", "--interval", "--equilibration", "--force-calls", "--chains"}


def cases(pages):
    """Pages that use a learned potential run only with the ml extra."""
    return [
        pytest.param(page, id=page.name, marks=[pytest.mark.ml] * uses_a_learned_potential(page))
        for page in pages
    ]


def uses_a_learned_potential(page):
    return any(map(NEEDS_ML.search, blocks(page, "python")))


def runs_of(page):
    return [words[1:] for words in fenced_commands(page) if words[0] == "openmm-immp"]


def shortened(arguments, tuned):
    """The same command with one chain of a few steps. Unless `tuned`, a given step takes tuning's place."""
    dropped = {
        index + shift for index, word in enumerate(arguments) if word in LENGTH_OPTIONS for shift in (0, 1)
    }
    kept = [word for index, word in enumerate(arguments) if index not in dropped]
    if kept[0] == "tune":
        return [*kept, "--force-calls", MIN_FORCE_CALLS]
    if kept[0] == "conformers":
        return [*kept, "--error", 0.1, "--max-calls", 150, "--workers", 1]
    if kept[0] != "sample":
        return kept
    continued = {"--resume", "--extend"} & set(kept)
    step = [] if tuned or continued or "--step-size" in kept else ["--step-size", "4fs"]
    return [*kept, *step, "--steps", 40 if "--extend" in kept else 20]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """An empty working folder with the inputs that a clone has."""
    (tmp_path / "systems").symlink_to(ROOT / "systems")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", cases(page for page in PAGES if blocks(page, "python")))
def test_samples_run(page, clone, seeded_scripts):
    namespace = {"__name__": "__main__"}
    for sample in blocks(page, "python"):
        if "tblite" in sample:
            pytest.importorskip("tblite")
        exec(compile(sample, page.name, "exec"), namespace)
    assert len(namespace) > 2


@pytest.mark.parametrize("tuned", [False, pytest.param(True, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if runs_of(page) and page.name not in TESTED_WITH_THE_COMMAND_LINE],
    ids=lambda page: page.name,
)
def test_commands_run(page, tuned, clone):
    for arguments in runs_of(page):
        build_parser().parse_args(arguments)
        if "gfn2-xtb" in arguments:
            pytest.importorskip("tblite")
        assert run(*shortened(arguments, tuned)) == 0, arguments


class ParsedError(Exception):
    """Stops a script once it has accepted its arguments."""


def check_script(words, monkeypatch):
    """A script must import, and accept its arguments. The slow tests of test_benchmarks.py run it."""
    script = ROOT / words[0]
    source = script.read_text(encoding="utf-8")
    monkeypatch.syspath_prepend(script.parent)
    if len(words) == 1:
        compile(source, script.name, "exec")
        if "__main__" in source:
            runpy.run_path(str(script))
        return
    parse_args = argparse.ArgumentParser.parse_args

    def parse_and_stop(parser, *_):
        parse_args(parser, words[1:])
        raise ParsedError

    monkeypatch.setattr(argparse.ArgumentParser, "parse_args", parse_and_stop)
    monkeypatch.setattr(openmm.Context, "__init__", lambda *_: pytest.fail("it takes no arguments"))
    monkeypatch.setattr(sys, "argv", words)
    with pytest.raises(ParsedError):
        runpy.run_path(str(script), run_name="__main__")


def check_install(words):
    assert words[0] == "install"
    for extras in re.findall(r"(?:\.|openmm-immp)\[([\w,]+)\]", " ".join(words)):
        assert set(extras.split(",")) <= set(PROJECT["project"]["optional-dependencies"])


def check_pytest(words):
    markers = {line.split(":")[0] for line in PROJECT["tool"]["pytest"]["ini_options"]["markers"]}
    if "-m" in words:
        assert set(words[words.index("-m") + 1].split()) <= markers | {"and", "or", "not"}
    assert all((ROOT / word.split("::")[0]).exists() for word in words if word.startswith("tests"))


def check_options(words, capsys):
    """A command in a sentence may have placeholders, so only its options are looked up."""
    assert run(*[word for word in words[:1] if not word.startswith("-")], "--help") == 0
    usage = capsys.readouterr().out
    assert [word for word in words if word.startswith("--") and word not in usage] == []


def commands():
    """Scripts that import a learned potential are checked only with the ml extra."""
    for words in sorted({tuple(w) for page in PAGES for w in fenced_commands(page) + inline_commands(page)}):
        scripts = [(ROOT / word).read_text(encoding="utf-8") for word in words[1:2] if word.endswith(".py")]
        yield pytest.param(
            words, id=" ".join(words), marks=[pytest.mark.ml] * any(map(NEEDS_ML.search, scripts))
        )


@pytest.mark.parametrize("command", list(commands()))
def test_every_command_is_sound(command, monkeypatch, capsys):
    """test_install.py really installs the package, and CI is the test command."""
    match list(command):
        case ["openmm-immp", *words]:
            check_options(words, capsys)
        case ["pip", *words] | ["python", "-m", "pip", *words]:
            check_install(words)
        case ["pytest", *words]:
            check_pytest(words)
        case ["python", "-m", "venv", folder] | ["source", folder]:
            assert folder in (".venv", ".venv/bin/activate")
        case ["python", *words]:
            check_script(words, monkeypatch)
        case [".ci/run"]:
            assert os.access(ROOT / ".ci" / "run", os.X_OK)
            subprocess.run(["bash", "-n", ROOT / ".ci" / "run"], check=True)
        case _:
            pytest.fail("no check is known for this command")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    broken = [
        f"{path.name}#{fragment}"
        for path, fragment in links(page)
        if not path.exists() or (fragment and fragment not in anchors(path))
    ]
    assert broken == []


def test_pages_that_the_source_names_exist():
    source = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "openmm_immp").rglob("*.py"))
    named = set(re.findall(r"(docs/\w+\.md)(?:#([\w-]+))?", source))
    assert named
    assert [(path, part) for path, part in named if part not in anchors(ROOT / path) | {""}] == []


def test_openmm_gives_the_messages_that_the_manual_quotes():
    system, _, positions, penalty = alkane()
    platform = openmm.Platform.getPlatform("Reference")
    other = openmm.Context(system, openmm.LangevinMiddleIntegrator(300, 1, 0.001), platform)
    other.setPositions(positions)
    state = other.getState(positions=True, integratorParameters=True)
    context = openmm.Context(system, openmm_immp.IMMPIntegrator(300, 1, 0.016, system, penalty), platform)
    with pytest.raises(openmm.OpenMMException) as foreign_state:
        context.setState(state)

    integrator = openmm_immp.IMMPIntegrator(300, 1, 0.016, system, penalty)
    system.removeForce(system.getNumForces() - 1)
    with pytest.raises(openmm.OpenMMException) as no_helper:
        openmm.Context(system, integrator, platform)

    page = (ROOT / "docs" / "migrating.md").read_text(encoding="utf-8")
    quoted = tuple(re.findall(r"^\| `([^`…]+)…?` \|", page.split("## Messages")[1], re.MULTILINE))
    assert str(foreign_state.value).startswith(quoted)
    assert str(no_helper.value).startswith(quoted)


@pytest.mark.parametrize("module", ["penalty.penalty", "integrator.integrator"])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(import_module(f"openmm_immp.{module}"))
    assert failed == 0 < attempted


def test_every_public_name_is_in_the_reference():
    words = set(re.findall(r"\w+", (ROOT / "docs" / "interface.md").read_text(encoding="utf-8")))
    names = list(openmm_immp.__all__)
    for module in "analysis", "models", "runs", "tuning":
        names += import_module(f"openmm_immp.{module}").__all__
    for cls in (openmm_immp.IMMPIntegrator, openmm_immp.Penalty):
        names += [name for name in vars(cls) if not name.startswith("_")]
    for function in (
        openmm_immp.IMMPIntegrator,
        openmm_immp.Penalty.fromSystem,
        openmm_immp.Penalty.fromTopology,
    ):
        names += inspect.signature(function).parameters
    assert [name for name in names if name not in words] == []


def test_ci_runs_the_test_command_of_the_readme():
    (command,) = [line for line in README.read_text(encoding="utf-8").splitlines() if "bin/pytest -n" in line]
    assert command in (ROOT / ".ci" / "run").read_text().splitlines()
