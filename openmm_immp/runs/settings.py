"""What a user asks of a run, and the settings that the run then keeps for good."""

import math
import secrets
from dataclasses import asdict, dataclass, replace
from typing import Any

from openmm import unit

from ..limits import MAX_CHAINS, MAX_FRAMES, MAX_SEED, MAX_STEPS
from ..units import Number, checked_count, non_negative, positive

SOLVERS = ("direct", "particles")
SCHEMES = ("fast", "paper")
DEFAULT_STEP = 0.024
DEFAULT_STEP_IN_WATER = 0.004
"""In ps, for a run that is given no step and is not tuned."""
DEFAULT_TEMPERATURE = 300.0
DEFAULT_FRICTION = 1.0
DEFAULT_FRAMES = 2000
"""The default interval is the longest of 1, 2, 5, 10, 20, … steps that gives this many frames."""
MAX_DEFAULT_EQUILIBRATION = 20_000
MAX_STEP_SIZE = 1.0
MAX_SUBSTEPS = 10_000

Span = int | float
"""A number of steps if it is an int, and picoseconds if it is a float."""


@dataclass(frozen=True)
class Settings:
    """Everything that shapes the trajectories.

    `steps` and `equilibration` are whole intervals, and an interval is whole proposals.
    """

    temperature_k: float
    step_size_ps: float
    friction_per_ps: float
    steps: int
    interval: int
    equilibration: int
    chains: int
    seed: int
    solver: str
    platform: str
    platform_properties: dict[str, str]
    scheme: str
    metropolis: bool
    steps_per_proposal: int
    inner_steps: int
    pressure_bar: float | None

    @property
    def frames(self) -> int:
        """The frames of one finished chain."""
        return self.steps // self.interval


@dataclass(frozen=True)
class Request:
    """The fields of `Settings` as the user gave them. None leaves the choice to us, or to a stored run."""

    temperature_k: float | None = None
    step_size_ps: float | None = None
    friction_per_ps: float | None = None
    steps: Span | None = None
    interval: Span | None = None
    equilibration: Span | None = None
    chains: int | None = None
    seed: int | None = None
    solver: str | None = None
    platform: str | None = None
    platform_properties: dict[str, str] | None = None
    scheme: str | None = None
    metropolis: bool | None = None
    steps_per_proposal: int | None = None
    inner_steps: int | None = None
    pressure_bar: float | None = None

    @classmethod
    def checked(cls, **given: Any) -> "Request":
        """Check the values that are not None, and convert their units."""
        return cls(**{name: _CHECKS[name](value) for name, value in given.items() if value is not None})

    def with_defaults(self) -> "Request":
        """Fill in what depends on neither the System nor the step."""
        return replace(
            self,
            temperature_k=self.temperature_k or DEFAULT_TEMPERATURE,
            chains=self.chains or 1,
            seed=secrets.randbelow(2**31) if self.seed is None else self.seed,
            solver=self.solver or SOLVERS[0],
            scheme=self.scheme or SCHEMES[0],
            metropolis=self.metropolis is not False,
            inner_steps=self.inner_steps or 1,
        )

    def has_default_dynamics(self) -> bool:
        """Whether the scheme is left as the tuner has it."""
        several = (self.inner_steps or 1) > 1 or self.steps_per_proposal is not None
        return not several and self.metropolis is not False and self.scheme in (None, SCHEMES[0])

    def with_proposals_of(self, steps: int) -> "Request":
        """With proposals of that many steps, or the most below it that divide a given interval."""
        assert self.step_size_ps is not None
        if self.interval is not None:
            interval = _nearest_steps(self.interval, self.step_size_ps, "the interval")
            steps = max(count for count in range(1, steps + 1) if interval % count == 0)
        return replace(self, steps_per_proposal=steps)

    def check_sizes(self) -> None:
        """Refuse a run that is too long or too short, as far as that shows before tuning."""
        if self.steps is None:
            raise ValueError("a new run needs a length: give the number of steps, or the time")
        in_steps = not any(
            isinstance(span, float) for span in (self.steps, self.interval, self.equilibration)
        )
        if self.step_size_ps is not None or in_steps:
            self._spans(self.step_size_ps or MAX_STEP_SIZE)
        else:
            _covering_steps(self.steps, MAX_STEP_SIZE)

    def settle(self) -> Settings:
        """The settings of a new run, once every field but the spans has a value."""
        assert self.step_size_ps is not None
        values: dict[str, Any] = asdict(self) | self._spans(self.step_size_ps)
        values["steps_per_proposal"] = self.steps_per_proposal or 1
        return Settings(**values)

    def _spans(self, step_size: float) -> dict[str, int]:
        assert self.steps is not None
        steps = _covering_steps(self.steps, step_size)
        proposal = self.steps_per_proposal or 1
        interval = _round_up(_default_interval(steps), proposal)
        if self.interval is not None:
            interval = _interval_steps(self.interval, step_size, proposal)
            if interval > _round_up(steps, proposal):
                raise ValueError(f"the interval of {interval:,} steps is longer than the run of {steps:,}")
        equilibration = min(steps // 10, MAX_DEFAULT_EQUILIBRATION)
        if self.equilibration is not None:
            equilibration = _nearest_steps(self.equilibration, step_size, "the equilibration")
        checked_count(_round_up(steps, interval) // interval, "the number of frames", 1, MAX_FRAMES)
        return {
            "steps": _round_up(steps, interval),
            "interval": interval,
            "equilibration": _round_up(equilibration, interval),
        }

    def continuing(self, stored: Settings, extend: bool) -> Settings:
        """The settings with which a stored run goes on. Only its length may change, with `extend`."""
        asked = {name: value for name, value in asdict(self).items() if value is not None}
        step_size, interval = stored.step_size_ps, stored.interval
        if self.steps is not None:
            asked["steps"] = _round_up(_covering_steps(self.steps, step_size), interval)
            # Release 0.1.0 took the nearest step, and the command that began such a run must resume it.
            nearest = _round_up(_nearest_steps(self.steps, step_size, "the run"), interval)
            if nearest == stored.steps and not extend:
                del asked["steps"]
        if self.interval is not None:
            asked["interval"] = _interval_steps(self.interval, step_size, stored.steps_per_proposal)
        if self.equilibration is not None:
            steps = _nearest_steps(self.equilibration, step_size, "the equilibration")
            asked["equilibration"] = _round_up(steps, interval)
        if "platform" in asked and asked["platform"].lower() == stored.platform.lower():
            del asked["platform"]
        if extend and asked.get("steps", 0) > stored.steps:
            stored = replace(stored, steps=asked["steps"])
            checked_count(stored.frames, "the number of frames", 1, MAX_FRAMES)
        for name, value in asked.items():
            kept = getattr(stored, name)
            if not _agrees(value, kept):
                longer = name == "steps" and value > kept
                raise ValueError(
                    f"cannot resume with different settings: {_LABELS[name]} is {kept} in the run, "
                    f"not {value}" + ("; use --extend to lengthen it" if longer else "")
                )
        return stored


def _agrees(asked: Any, kept: Any) -> bool:
    if isinstance(asked, dict):
        return asked.items() <= kept.items()
    return math.isclose(asked, kept, rel_tol=1e-12) if isinstance(asked, float) and kept else asked == kept


def _default_interval(steps: int) -> int:
    longest = max(1, steps // DEFAULT_FRAMES)
    decade = 10 ** (len(str(longest)) - 1)
    return max(factor * decade for factor in (1, 2, 5) if factor * decade <= longest)


def _round_up(steps: int, interval: int) -> int:
    return -(-steps // interval) * interval


def _nearest_steps(span: Span, step_size: float, what: str) -> int:
    if isinstance(span, int):
        return span
    if span / step_size > MAX_STEPS:
        raise ValueError(f"{what} of {span:g} ps would take more than the limit of {MAX_STEPS:,} steps")
    return max(round(span / step_size), 1 if span else 0)


def _covering_steps(span: Span, step_size: float) -> int:
    """The fewest steps that last as long as `span`, to rounding."""
    nearest = _nearest_steps(span, step_size, "the run")
    return nearest + (isinstance(span, float) and nearest * step_size < span * (1 - 1e-12))


def _interval_steps(span: Span, step_size: float, steps_per_proposal: int) -> int:
    steps = _nearest_steps(span, step_size, "the interval")
    if isinstance(span, int) and steps % steps_per_proposal:
        raise ValueError(f"the interval of {steps:,} steps must be whole proposals, of {steps_per_proposal}")
    return _round_up(steps, steps_per_proposal)


def _span(value: Number, what: str, lowest: int) -> Span:
    if unit.is_quantity(value):
        return (positive if lowest else non_negative)(value, unit.picosecond, what)
    return checked_count(value, f"{what}, in steps,", lowest, MAX_STEPS)


def _step_size(value: Number) -> float:
    step = positive(value, unit.picosecond, "the step size")
    if step >= MAX_STEP_SIZE:
        raise ValueError(
            f"the step size must be below {MAX_STEP_SIZE:g} ps, but is {step:g} ps: "
            "a plain number is in picoseconds, so give a unit, as in 16fs"
        )
    return step


def _one_of(name: str, choices: tuple[str, ...], what: str) -> str:
    if name not in choices:
        raise ValueError(f"{what} must be {' or '.join(choices)}, not {name!r}")
    return name


_CHECKS: dict[str, Any] = {
    "temperature_k": lambda value: positive(value, unit.kelvin, "the temperature"),
    "step_size_ps": _step_size,
    "friction_per_ps": lambda value: positive(value, unit.picosecond**-1, "the friction"),
    "steps": lambda value: _span(value, "the length of the run", 1),
    "interval": lambda value: _span(value, "the interval", 1),
    "equilibration": lambda value: _span(value, "the equilibration", 0),
    "chains": lambda value: checked_count(value, "the number of chains", 1, MAX_CHAINS),
    "seed": lambda value: checked_count(value, "the seed", 0, MAX_SEED),
    "solver": lambda value: _one_of(value, SOLVERS, "the solver"),
    "scheme": lambda value: _one_of(value, SCHEMES, "the scheme"),
    "metropolis": bool,
    "steps_per_proposal": lambda value: checked_count(value, _LABELS["steps_per_proposal"], 1, MAX_SUBSTEPS),
    "inner_steps": lambda value: checked_count(value, _LABELS["inner_steps"], 1, MAX_SUBSTEPS),
    "pressure_bar": lambda value: positive(value, unit.bar, "the pressure"),
    "platform": lambda value: value if isinstance(value, str) else value.getName(),
    "platform_properties": lambda value: {str(key): str(item) for key, item in dict(value).items()},
}

_LABELS: dict[str, str] = {
    "temperature_k": "the temperature (K)",
    "step_size_ps": "the step size (ps)",
    "friction_per_ps": "the friction (1/ps)",
    "steps": "the length (steps)",
    "interval": "the interval (steps)",
    "equilibration": "the equilibration (steps)",
    "chains": "the number of chains",
    "seed": "the seed",
    "solver": "the solver",
    "scheme": "the scheme",
    "metropolis": "the Metropolis test",
    "steps_per_proposal": "the number of steps in a proposal",
    "inner_steps": "the number of inner steps",
    "pressure_bar": "the pressure (bar)",
    "platform": "the platform",
    "platform_properties": "the set of platform properties",
}
