"""What a user asks of a run, and how that becomes the settings that the run keeps for good."""

import math
import secrets
from collections.abc import Mapping
from dataclasses import MISSING, replace
from types import SimpleNamespace
from typing import Any

from openmm import unit

from ..core.options import acceptance_rule
from ..limits import MAX_FRAMES, MAX_STEPS
from ..units import checked_count, non_negative, positive
from .settings import SETTINGS, Setting, Settings

DEFAULT_FRAMES = 2000
"""The default interval is the longest of 1, 2, 5, 10, 20, … steps that gives this many frames."""
MAX_DEFAULT_EQUILIBRATION = 20_000
MAX_STEP_SIZE = 1.0
_UNITS = {
    "temperature": (unit.kelvin, "K"),
    "pressure": (unit.bar, "bar"),
    "step": (unit.picosecond, "ps"),
    "rate": (unit.picosecond**-1, "1/ps"),
    "span": (unit.picosecond, "steps"),
}
"""By the kind of a setting: the unit that it is converted to, and the one that it is stored in."""

Span = int | float
"""A number of steps if it is an int, and picoseconds if it is a float."""


class Choices(SimpleNamespace):
    """The fields of `Settings` as the user gave them. None leaves the choice to us, or to a stored run."""

    def __init__(self, **given: Any) -> None:
        super().__init__(**dict.fromkeys(SETTINGS) | given)

    @classmethod
    def checked(cls, keywords: Mapping[str, Any]) -> "Choices":
        """Pick the settings from the keywords of `sample`, check them, and convert their units."""
        given = {name: keywords.get(entry.keyword) for name, entry in SETTINGS.items()}
        if (time := keywords.get("time")) is not None:
            if given["steps"] is not None:
                raise ValueError("give the number of steps or the time, not both")
            given["steps"] = positive(time, unit.picosecond, "the time") * unit.picosecond
        if given["tempered_atoms"] is not None:
            if given["tempering"] is not None and not given["tempering"]:
                raise ValueError("tempered atoms were given, but tempering is switched off")
            given["tempering"] = True
        return cls(**{name: _checked(SETTINGS[name], x) for name, x in given.items() if x is not None})

    def given(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if value is not None}

    def but(self, **changes: Any) -> "Choices":
        return Choices(**vars(self) | changes)

    def with_defaults(self) -> "Choices":
        """Fill in what depends on neither the System nor the step."""
        defaults = {name: entry.default for name, entry in SETTINGS.items() if entry.default is not MISSING}
        return Choices(**defaults | {"seed": secrets.randbelow(2**31)} | self.given())

    def has_default_dynamics(self) -> bool:
        """Whether the scheme is left as the tuner has it."""
        fixed = ("scheme", "metropolis", "inner_steps", "steps_per_proposal")
        return all(getattr(self, name) in (None, SETTINGS[name].default) for name in fixed)

    def with_proposals_of(self, steps: int) -> "Choices":
        """With proposals of that many steps, or the most below it that divide a given interval."""
        if self.interval is not None:
            interval = _nearest_steps(self.interval, self.step_size_ps, "the interval")
            steps = max(count for count in range(1, steps + 1) if interval % count == 0)
        return self.but(steps_per_proposal=steps)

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
        settled = self.but(steps_per_proposal=self.steps_per_proposal or 1, **self._spans(self.step_size_ps))
        return Settings(**vars(settled))

    def _spans(self, step_size: float) -> dict[str, int]:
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
        asked = self.given()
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
                entry = SETTINGS[name]
                label = entry.label + (f" ({_UNITS[entry.kind][1]})" if entry.kind in _UNITS else "")
                raise ValueError(
                    f"cannot resume with different settings: {label} is {kept} in the run, "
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


def _checked(entry: Setting, value: Any) -> Any:
    what = entry.label
    match entry.kind:
        case "switch":
            return bool(value)
        case "rule":
            return {"all": True, "none": False}.get(acceptance_rule(value), value)
        case "platform":
            return value if isinstance(value, str) else value.getName()
        case "selection":
            if isinstance(value, str):
                return value
            indices = sorted({checked_count(atom, "a tempered atom", 0) for atom in value})
            return " ".join(map(str, ["index", *indices])) if indices else "none"
        case "pairs":
            return {str(key): str(item) for key, item in dict(value).items()}
        case "word":
            if value not in entry.allowed:
                raise ValueError(f"{what} must be {' or '.join(entry.allowed)}, not {value!r}")
            return value
        case "count":
            return checked_count(value, what, *entry.allowed)
        case "span" if not unit.is_quantity(value):
            return checked_count(value, f"{what}, in steps,", *entry.allowed)
    amount = (non_negative if 0 in entry.allowed else positive)(value, _UNITS[entry.kind][0], what)
    if entry.kind == "step" and amount >= MAX_STEP_SIZE:
        raise ValueError(
            f"{what} must be below {MAX_STEP_SIZE:g} ps, but is {amount:g} ps: "
            "a plain number is in picoseconds, so give a unit, as in 16fs"
        )
    return amount
