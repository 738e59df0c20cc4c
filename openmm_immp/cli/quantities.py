"""Numbers as people type them: 16fs, "2 ns", 300K, 1/ps, 1e6. Plain numbers are in OpenMM's units."""

import math
import re
from argparse import ArgumentTypeError
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_MAX_DIGITS = 30


@dataclass(frozen=True, eq=False)
class Dimension:
    """Converts text to a float in the unit whose factor is 1."""

    name: str
    example: str
    factors: dict[str, str]
    """Decimal text for each lower-case spelling, so that 16fs is exactly the float 0.016."""

    def __call__(self, text: str) -> float:
        match = re.fullmatch(rf"\s*({_NUMBER})\s*\*?(.*)", text, re.DOTALL)
        spelling = _spelling(match[2]) if match else None
        if match is None or (spelling and spelling not in self.factors):
            raise ArgumentTypeError(f"{text!r} is not {self.name}, such as {self.example}")
        if not math.isfinite(float(match[1])):
            raise ArgumentTypeError(f"{text!r} is too large")
        return float(Decimal(repr(float(match[1]))) * Decimal(self.factors[spelling] if spelling else 1))


def _spelling(unit: str) -> str:
    return "".join(unit.split()).casefold()


def _spellings(*rows: tuple[str, str]) -> dict[str, str]:
    return {_spelling(name): factor for names, factor in rows for name in names.split()}


_TIMES = _spellings(
    ("fs femtosecond femtoseconds", "1e-3"),
    ("ps picosecond picoseconds", "1"),
    ("ns nanosecond nanoseconds", "1e3"),
    ("us µs microsecond microseconds", "1e6"),
    ("ms millisecond milliseconds", "1e9"),
)
_RATES = {
    form.format(name): str(1 / Decimal(factor))
    for name, factor in _TIMES.items()
    for form in ("/{}", "{}^-1", "{}-1", "{}⁻¹", "per{}")
}
time = Dimension("a time", "16fs or 2ns", _TIMES)
rate = Dimension("a rate", "1/ps", _RATES)
temperature = Dimension("a temperature", "300K", _spellings(("K kelvin", "1")))
length = Dimension(
    "a length", "1nm or 10A", _spellings(("nm nanometer nanometers", "1"), ("A Å angstrom angstroms", "0.1"))
)
mass = Dimension("a mass", "1.5Da", _spellings(("Da dalton daltons amu u", "1")))
pressure = Dimension(
    "a pressure",
    "1bar",
    _spellings(("bar", "1"), ("atm", "1.01325"), ("kPa", "0.01"), ("MPa", "10"), ("kbar", "1e3")),
)


def box(text: str) -> str | tuple[float, ...]:
    """The word file or none; or one edge or three, as in 3nm, 3nm,3nm,4nm or 30x30x40A."""
    if text.strip().lower() in ("file", "none"):
        return text.strip().lower()
    edges = re.split(r"[,x×]", text.lower())
    if len(edges) not in (1, 3):
        raise ArgumentTypeError(f"{text!r} is not file, none, or one or three edges, such as 3nm,3nm,4nm")
    last_unit = re.sub(rf"\s*{_NUMBER}", "", edges[-1], count=1)
    with_units = [edge + last_unit if re.fullmatch(rf"\s*{_NUMBER}\s*", edge) else edge for edge in edges]
    return tuple(map(length, with_units)) * (3 // len(edges))


def count(text: str) -> int:
    """A whole number: 50000, 50_000, 50,000 or 5e4."""
    plain = text.strip()
    if re.fullmatch(r"\d{1,3}([,_]\d{3})+", plain):
        plain = re.sub("[,_]", "", plain)
    # 50.000 is fifty thousand to some, so a point is taken only with an exponent.
    if not re.fullmatch(r"[-+]?\d+((\.\d+)?[eE]\+?\d{1,3})?", plain):
        raise ArgumentTypeError(f"{text!r} is not a whole number")
    value = Decimal(plain)
    if value.adjusted() > _MAX_DIGITS:
        raise ArgumentTypeError(f"{text!r} is too large")
    if value != int(value):
        raise ArgumentTypeError(f"{text!r} is not a whole number")
    return int(value)


def span(text: str) -> int | float:
    """An int of steps for a plain number, or a float of picoseconds for a time with its unit."""
    return count(text) if re.fullmatch(r"[-+\d.,_eE\s]*", text) else time(text)


def join_units(argv: Sequence[str]) -> list[str]:
    """Join a unit to the number before it, where the shell has split `--time 2 ns`."""
    known = {
        name for dimension in (time, rate, temperature, length, mass, pressure) for name in dimension.factors
    }
    joined: list[str] = []
    for word in argv:
        if joined and _spelling(word) in known and re.fullmatch(rf"(--[\w-]+=)?{_NUMBER}", joined[-1]):
            joined[-1] += word
        else:
            joined.append(word)
    return joined
