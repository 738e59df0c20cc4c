"""The commands and their options."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

from .. import __version__
from ..runs.settings import SETTINGS
from . import quantities
from .quantities import count, span

_POTENTIALS = "mmff94, gfnff, gfn1-xtb, gfn2-xtb, or a model of OpenMM-ML"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"openmm-immp: error: {' '.join(message.split())} (see {self.prog} --help)\n")


def parse_arguments(argv: Sequence[str]) -> Namespace:
    parser = build_parser()
    arguments = parser.parse_args(quantities.join_units(argv))
    if arguments.command == "sample" and arguments.output is None and not arguments.dry_run:
        parser.error("sample needs a run folder: give --output DIR")
    return arguments


def build_parser() -> ArgumentParser:
    parser = _Parser(
        prog="openmm-immp",
        description="Exact sampling at long time steps, by implicit mass-matrix penalization.",
        epilog="Try: openmm-immp sample --alkane 10 --steps 50000 --output runs/decane --report",
    )
    parser.add_argument("--version", action="version", version=f"openmm-immp {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, usage: str) -> ArgumentParser:
        sub = commands.add_parser(
            name,
            help=purpose,
            description=f"{purpose[0].upper()}{purpose[1:]}.",
            usage=f"%(prog)s {usage}",
            allow_abbrev=False,
        )
        sub.prog = f"openmm-immp {name}"
        sub.add_argument("--debug", action="store_true", help="show the traceback of an error")
        return sub

    sample = command(
        "sample",
        "sample a molecule into a run folder",
        "(FILE | --alkane N) (--steps N | --time TIME) --output DIR [options]",
    )
    _add_run_options(sample)
    _add_settings(sample.add_argument_group("the settings"), *(name for name in SETTINGS if name != "steps"))
    _add_input_options(sample)

    conformers = command(
        "conformers",
        "find conformers and their populations",
        "SMILES|FILE ... --potential NAME --output DIR [options]",
    )
    _add_conformer_options(conformers)

    tune = command("tune", "choose a step, penalty and friction", "(FILE | --alkane N) [options]")
    tune.add_argument("-o", "--output", type=_path, metavar="FILE", help="save the penalty as JSON")
    tune.add_argument("--force", action="store_true", help="replace that file")
    tune.add_argument("--force-calls", type=count, metavar="N", help="the tuner's budget (default: 20000)")
    tune.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    _add_settings(tune, "temperature_k", "seed", "platform", "platform_properties")
    _add_input_options(tune)

    compare = command(
        "compare", "time the usual recipe and IMMP on your system", "(FILE | --alkane N) [options]"
    )
    budget = compare.add_mutually_exclusive_group().add_argument
    budget("--seconds", type=count, metavar="N", help="for each of the two (default: 60)")
    budget(
        "--force-calls", type=count, metavar="N", help="or so many calls each, whose counts a seed repeats"
    )
    compare.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    dynamics = "step_size_ps", "friction_per_ps", "steps_per_proposal", "inner_steps", "metropolis", "solver"
    _add_settings(
        compare, "temperature_k", "pressure_bar", *dynamics, "seed", "platform", "platform_properties"
    )
    _add_input_options(compare)

    analyze = command("analyze", "judge a run, and write a report on it", "DIR [options]")
    analyze.add_argument("folder", type=_path, metavar="DIR", help="a run folder, finished or not")
    analyze.add_argument("-o", "--output", type=_path, metavar="FILE", help="default: DIR/report.html")
    analyze.add_argument("--force", action="store_true", help="replace FILE even if it is no report")
    return parser


def _add_run_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("the run")
    add = group.add_argument
    add("-o", "--output", type=_path, metavar="DIR", help="the run folder")
    add("--report", action="store_true", help="then analyze it, and write DIR/report.html")
    add("--dry-run", action="store_true", help="only make the checks of a run, and print its model")
    add("-q", "--quiet", action="store_true", help="show no progress")
    length = group.add_mutually_exclusive_group()
    _add_settings(length, "steps")
    length.add_argument("--time", type=quantities.time, help="or their length in time, such as 2ns")
    add("--scheduler", metavar="ADDRESS", help="run the chains on this Dask cluster")
    mode = group.add_mutually_exclusive_group().add_argument
    mode("--resume", action="store_true", help="continue the run in DIR; other options may be left out")
    mode("--extend", action="store_true", help="resume, up to a larger --steps or --time")
    mode("--force", action="store_true", help="replace the run in DIR")


def _add_conformer_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "molecules",
        nargs="+",
        type=_path_or_smiles,
        metavar="SMILES|FILE",
        help="SMILES, a list or table of them, SDF, MOL2 or XYZ",
    )
    add("--potential", required=True, metavar="NAME", help=_POTENTIALS)
    _add_electron_options(parser)
    add("-o", "--output", required=True, type=_path, metavar="DIR", help="the folder for the results")
    add("--error", type=float, metavar="SHARE", help="the standard error of each population (default: 0.03)")
    add(
        "--max-calls",
        type=count,
        metavar="N",
        help="for each molecule (default: 4000, or more if it is large)",
    )
    _add_settings(parser, "temperature_k", "seed")
    add("--workers", type=count, metavar="N", help="local processes (default: one a core), or those of Dask")
    add("--scheduler", metavar="ADDRESS", help="use this Dask cluster")
    add("-q", "--quiet", action="store_true", help="show no progress")
    mode = parser.add_mutually_exclusive_group().add_argument
    mode(
        "--resume",
        action="store_true",
        help="go on from the calls and settings in DIR; --error and --max-calls may change",
    )
    mode("--force", action="store_true", help="replace the results in DIR")


def _add_electron_options(group: Any) -> None:
    add = group.add_argument
    add("--solvent", metavar="NAME", help="for gfnff and xTB: water, dmso, chcl3, ... (default: vacuum)")
    add("--charge", type=count, metavar="Q", help="default: what the file says, or 0")
    add("--spin", type=count, metavar="N", help="unpaired electrons (default: what the file says, or 0)")


def _add_settings(group: Any, *names: str) -> None:
    for name in names:
        entry = SETTINGS[name]
        kinds: dict[str, dict[str, Any]] = {
            "temperature": {"type": quantities.temperature, "metavar": "T"},
            "pressure": {"type": quantities.pressure, "metavar": "P"},
            "step": {"type": quantities.time, "metavar": "TIME"},
            "rate": {"type": quantities.rate, "metavar": "RATE"},
            "span": {"type": span, "metavar": "SPAN"},
            "count": {"type": count, "metavar": "N"},
            "word": _one_of(*map(str, entry.allowed)),
            "rule": _one_of(*map(str, entry.allowed)),
            "switch": {"action": "store_const", "const": not entry.default},
            "selection": {"metavar": "SELECTION"},
            "platform": {"metavar": "NAME"},
            "pairs": {"type": _pair, "action": "append", "metavar": "KEY=VALUE"},
        }
        typed = kinds["count" if name == "steps" else entry.kind]  # A length in time has its own option.
        group.add_argument(entry.option, dest=entry.keyword, help=entry.help, **typed)
        if name == "metropolis":
            group.add_argument(
                "--no-metropolis",
                dest=name,
                action="store_const",
                const="none",
                help="the same as --metropolis none",
            )


def _add_input_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("what to sample").add_argument
    add(
        "file",
        nargs="?",
        type=_path_or_smiles,
        metavar="FILE",
        help="PDB, mmCIF, SDF, MOL2, XYZ, a topology of AMBER, GROMACS or CHARMM; or SMILES",
    )
    add(
        "--forcefield",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="OpenMM's force fields, by name or file; for a PSF, CHARMM's parameter files",
    )
    add("--potential", metavar="NAME", help=_POTENTIALS)
    add("--system", type=_path, metavar="XML", help="a serialized System; it can hold code, so trust it")
    add(
        "--coordinates", type=_path, metavar="FILE", help="for a topology: inpcrd, rst7, gro, crd, PDB, mmCIF"
    )
    add("--include-dir", type=_path, metavar="DIR", help="where a GROMACS topology finds its #include files")
    add("--box", type=quantities.box, metavar="EDGES", help="such as 3nm or 3x3x4nm; or file, or none")
    add("--alkane", type=count, metavar="N", help="a linear alkane of N carbons, in place of FILE")
    add("--penalty", type=_path, metavar="JSON", help="a saved Penalty (default: chosen from the System)")

    add = parser.add_argument_group("for an alkane (--alkane, or a FILE alone)").add_argument
    add("--molecules", type=count, metavar="M", help="with --alkane: a periodic box of M molecules")
    add("--model", **_one_of("trappe", "paper"), help="default: trappe")
    for name in ("--bonds", "--angles", "--torsions"):
        add(name, **_one_of("free", "penalized", "rigid"))

    _add_electron_options(parser.add_argument_group("for a potential"))

    add = parser.add_argument_group("for a force field or a topology").add_argument
    add("--constraints", **_one_of("HBonds", "AllBonds"), help="default: rigid water only")
    add("--hydrogen-mass", type=quantities.mass, metavar="MASS", help="such as 1.5Da")
    methods = _one_of("NoCutoff", "CutoffNonPeriodic", "CutoffPeriodic", "PME", "LJPME")
    add("--nonbonded", **methods, help="default: PME in a filled box, else NoCutoff")
    add("--cutoff", type=quantities.length, metavar="LENGTH", help="default: 1nm")
    add(
        "--switch-distance",
        type=quantities.length,
        metavar="LENGTH",
        help="where Lennard-Jones starts to fade",
    )
    add("--implicit-solvent", **_one_of("HCT", "OBC1", "OBC2", "GBn", "GBn2"), help="for AMBER or CHARMM")


def _one_of(*choices: str) -> dict[str, Any]:
    """Keywords for an option that takes one of these words, in upper or lower case."""
    spelled = {choice.lower(): choice for choice in choices}
    return {"choices": choices, "type": lambda word: spelled.get(word.lower(), word)}


def _path(text: str) -> Path:
    if not text:
        raise ArgumentTypeError("the path is empty")
    return Path(text).expanduser() if text.startswith("~/") else Path(text)


def _path_or_smiles(text: str) -> Path | str:
    """A Path would change the slashes of SMILES."""
    return _path(text) if not text or text.startswith("~/") else text


def _pair(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    return key.strip(), value.strip()
