"""What `diagnose` returns."""

import math
import textwrap
from dataclasses import dataclass
from typing import Literal

from openmm import unit

Kind = Literal[
    "unminimized",
    "inconsistent force",
    "jump",
    "fast motion",
    "solver",
    "size",
    "outdated context",
    "poor surrogate",
]


@dataclass(frozen=True)
class Cause:
    """One thing that is wrong. `message` says what it is, and the cure."""

    kind: Kind
    message: str
    force: str | None = None
    atoms: tuple[int, ...] = ()


@dataclass(frozen=True)
class Motion:
    """An oscillation, with the atoms that move most and the force that drives it."""

    period: unit.Quantity
    atoms: tuple[int, ...]
    names: tuple[str, ...]
    force: str

    def __str__(self) -> str:
        return f"a period of {femtoseconds(self.period)}, from {self.force}, on {', '.join(self.names)}"


@dataclass(frozen=True)
class Diagnosis:
    """Print it, or read its fields."""

    stepSize: unit.Quantity
    causes: tuple[Cause, ...]
    """Empty for a healthy run."""
    fastestMotion: Motion | None = None
    acceptance: float | None = None
    """Of a short trial at `stepSize`. None without a Metropolis test, or if no trial could be made."""
    workingStepSize: unit.Quantity | None = None
    """`stepSize` if that works, or a shorter one that did in a trial. None if a shorter step is no cure."""
    bias: float | None = None
    """None for an exact run. Otherwise its `getBiasEstimate()`, in kT an atom, which may be NaN."""

    def __str__(self) -> str:
        lines = [f"Diagnosis at a step of {femtoseconds(self.stepSize)}"]
        if self.bias is not None:
            size = f" Its potential energy is off by about {self.bias:+.2g} kT an atom."
            lines.append("This run is not exact." + size * math.isfinite(self.bias))
        if self.acceptance is not None:
            lines.append(f"A short trial accepted about {self.acceptance:.0%} of its proposals.")
        if self.fastestMotion is not None:
            lines.append(f"The fastest motion left has {self.fastestMotion}.")
        lines += [f"- {cause.kind}: {cause.message}" for cause in self.causes] or ["No fault was found."]
        if self.workingStepSize is None:
            lines.append("A shorter step is no cure. Mend the above, and diagnose again.")
        elif self.workingStepSize < self.stepSize:
            lines.append(
                f"With nothing else changed, setStepSize to {femtoseconds(self.workingStepSize)} works."
            )
        return "\n".join(textwrap.fill(line, 100, subsequent_indent="  ") for line in lines)


def femtoseconds(time: unit.Quantity) -> str:
    return f"{time.value_in_unit(unit.femtosecond):.3g} fs"
