"""The table of a run's settings, which `sample`, the command's options and run.json all read.

To add a setting, add its field here, and show its keyword in the signature of `sample`. A stored run that
lacks the field takes its default. `--help` reads this module, so it imports nothing heavy.
"""

from dataclasses import MISSING, dataclass, field, fields
from typing import Any, NamedTuple

from ..core.options import RULES
from ..limits import MAX_CHAINS, MAX_SEED, MAX_STEPS

DEFAULT_STEP = 0.024
DEFAULT_STEP_IN_WATER = 0.004
"""In ps, for a run that is given no step and is not tuned."""
DEFAULT_FRICTION = 1.0
MAX_SUBSTEPS = 10_000


class Setting(NamedTuple):
    keyword: str
    option: str
    label: str
    """How messages name it."""
    kind: str
    """Selects how it is checked (`choices.py`) and typed (`cli/options.py`)."""
    help: str
    allowed: tuple[Any, ...] = ()
    """The lowest and highest number, or the words to choose from."""
    default: Any = MISSING


def _setting(*entry: Any, default: Any = MISSING) -> Any:
    return field(default=default, metadata={"entry": Setting(*entry)._replace(default=default)})


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Everything that shapes the trajectories, under its key in run.json.

    `steps` and `equilibration` are whole intervals, and an interval is whole proposals.
    """

    # fmt: off
    steps: int = _setting(
        "steps", "--steps", "the length of the run", "span", "steps to sample in each chain", (1, MAX_STEPS))
    temperature_k: float = _setting(
        "temperature", "--temperature", "the temperature", "temperature",
        "default: 300K, or the paper model's own", default=300.0)
    pressure_bar: float | None = _setting(
        "pressure", "--pressure", "the pressure", "pressure",
        "such as 1bar (default: constant volume)", default=None)
    step_size_ps: float = _setting(
        "stepSize", "--step-size", "the step size", "step",
        "such as 16fs (default: chosen for the System; sample tunes it in a long run)")
    friction_per_ps: float = _setting(
        "frictionCoeff", "--friction", "the friction", "rate", "default: 1/ps, unless sample tunes the step")
    interval: int = _setting(
        "interval", "--interval", "the interval", "span",
        "steps or time between frames (default: 2000 to 5000 frames)", (1, MAX_STEPS))
    equilibration: int = _setting(
        "equilibration", "--equilibration", "the equilibration", "span",
        "steps or time to discard (default: a tenth, to 20000 steps)", (0, MAX_STEPS))
    chains: int = _setting(
        "chains", "--chains", "the number of chains", "count",
        "independent chains, in local processes (default: 1)", (1, MAX_CHAINS), default=1)
    seed: int = _setting(
        "seed", "--seed", "the seed", "count", "default: drawn at random, and printed", (0, MAX_SEED))
    tempering: bool = _setting(
        "tempering", "--tempering", "tempering", "switch",
        "cross barriers, by exchanges with replicas whose torsions and pair terms are softer", default=False)
    tempered_atoms: str | None = _setting(
        "temperedAtoms", "--tempered-atoms", "the selection of tempered atoms", "selection",
        "temper these alone, such as 'resname LIG' (default: all but water and ions)", default=None)
    steps_per_proposal: int = _setting(
        "stepsPerProposal", "--steps-per-proposal", "the number of steps in a proposal", "count",
        "under one Metropolis test (default: chosen with the step, or 1)", (1, MAX_SUBSTEPS))
    inner_steps: int = _setting(
        "innerSteps", "--inner-steps", "the number of inner steps", "count",
        "evaluate the cheap forces N times in each step", (1, MAX_SUBSTEPS), default=1)
    metropolis: bool | str = _setting(
        "metropolis", "--metropolis", "the Metropolis test", "rule",
        "all (default) is exact; outliers is not, and suits large systems; none accepts every step",
        RULES, default=True)
    scheme: str = _setting(
        "scheme", "--scheme", "the scheme", "word", "default: fast", ("fast", "paper"), default="fast")
    solver: str = _setting(
        "solver", "--solver", "the solver", "word",
        "default: direct", ("direct", "particles"), default="direct")
    platform: str = _setting(
        "platform", "--platform", "the platform", "platform",
        "default: Reference for tiny systems, else CUDA, HIP or CPU")
    platform_properties: dict[str, str] = _setting(  # noqa: RUF009
        "platformProperties", "--platform-property", "the set of platform properties", "pairs",
        "such as DeviceIndex=1")
    # fmt: on

    @property
    def exact(self) -> bool:
        """`metropolis` is True, False or "outliers"."""
        return self.metropolis is True

    @property
    def outliers(self) -> bool:
        return self.metropolis == "outliers"

    @property
    def frames(self) -> int:
        """The frames of one finished chain."""
        return self.steps // self.interval


SETTINGS: dict[str, Setting] = {item.name: item.metadata["entry"] for item in fields(Settings)}
