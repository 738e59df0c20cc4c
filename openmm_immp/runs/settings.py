"""What a user asks of a run, and the settings that the run then keeps for good."""

import math
import secrets
from dataclasses import asdict, dataclass, replace
from typing import Any

from openmm import unit

from ..units import Number, checked_count, non_negative, positive
from .limits import MAX_CHAINS, MAX_FRAMES, MAX_SEED, MAX_STEPS

SOLVERS = ("direct", "particles")
DEFAULT_TEMPERATURE = 300.0
DEFAULT_FRICTION = 1.0
DEFAULT_FRAMES = 2000
"""The default interval is the longest of 1, 2, 5, 10, 20, … steps that gives this many frames."""
MAX_DEFAULT_EQUILIBRATION = 20_000
MAX_STEP_SIZE = 1.0

Span = int | float
"""A number of steps if it is an int, and picoseconds if it is a float."""


@dataclass(frozen=True)
class Settings:
    """Everything that shapes the trajectories. `steps` and `equilibration` are whole intervals."""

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
        )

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
            _in_steps(self.steps, MAX_STEP_SIZE, "the run")

    def settle(self) -> Settings:
        """The settings of a new run, once every field but the spans has a value."""
        assert self.step_size_ps is not None
        values: dict[str, Any] = asdict(self) | self._spans(self.step_size_ps)
        return Settings(**values)

    def _spans(self, step_size: float) -> dict[str, int]:
        assert self.steps is not None
        steps = _in_steps(self.steps, step_size, "the run")
        interval = _default_interval(steps)
        if self.interval is not None:
            interval = _in_steps(self.interval, step_size, "the interval")
        if interval > steps:
            raise ValueError(f"the interval of {interval:,} steps is longer than the run of {steps:,}")
        equilibration = min(steps // 10, MAX_DEFAULT_EQUILIBRATION)
        if self.equilibration is not None:
            equilibration = _in_steps(self.equilibration, step_size, "the equilibration")
        checked_count(_round_up(steps, interval) // interval, "the number of frames", 1, MAX_FRAMES)
        return {
            "steps": _round_up(steps, interval),
            "interval": interval,
            "equilibration": _round_up(equilibration, interval),
        }

    def continuing(self, stored: Settings, extend: bool) -> Settings:
        """The settings with which a stored run goes on. Only its length may change, with `extend`."""
        asked = {name: value for name, value in asdict(self).items() if value is not None}
        for name in asked.keys() & {"steps", "interval", "equilibration"}:
            steps = _in_steps(asked[name], stored.step_size_ps, _LABELS[name])
            asked[name] = steps if name == "interval" else _round_up(steps, stored.interval)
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
    return math.isclose(asked, kept, rel_tol=1e-12) if isinstance(asked, float) else asked == kept


def _default_interval(steps: int) -> int:
    longest = max(1, steps // DEFAULT_FRAMES)
    decade = 10 ** (len(str(longest)) - 1)
    return max(factor * decade for factor in (1, 2, 5) if factor * decade <= longest)


def _round_up(steps: int, interval: int) -> int:
    return -(-steps // interval) * interval


def _in_steps(span: Span, step_size: float, what: str) -> int:
    if isinstance(span, int):
        return span
    if span / step_size > MAX_STEPS:
        raise ValueError(f"{what} of {span:g} ps would take more than the limit of {MAX_STEPS:,} steps")
    return max(round(span / step_size), 1 if span else 0)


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


def _solver(name: str) -> str:
    if name not in SOLVERS:
        raise ValueError(f"the solver must be {' or '.join(SOLVERS)}, not {name!r}")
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
    "solver": _solver,
    "platform": lambda value: value if isinstance(value, str) else value.getName(),
    "platform_properties": lambda value: {str(key): str(item) for key, item in dict(value).items()},
}

_LABELS = {
    "temperature_k": "the temperature (K)",
    "step_size_ps": "the step size (ps)",
    "friction_per_ps": "the friction (1/ps)",
    "steps": "the length (steps)",
    "interval": "the interval (steps)",
    "equilibration": "the equilibration (steps)",
    "chains": "the number of chains",
    "seed": "the seed",
    "solver": "the solver",
    "platform": "the platform",
    "platform_properties": "the set of platform properties",
}
