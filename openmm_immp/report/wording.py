"""Numbers and names as they are shown."""

import math
from collections.abc import Mapping
from typing import Any

_ASCII = str.maketrans(
    {
        "α": "alpha-",
        "β": "beta",
        "χ": "chi",
        "ω": "omega",
        "−": "-",
        "–": "-",
        "°": "deg",
        "…": "...",
        "³": "^3",
        "±": "+/-",
        "Δ": "d",
    }
)


def with_error(mean: float | None, error: float | None, sign: str = "+/-") -> str:
    """A mean, rounded to the second digit of its error, or to three digits if it has none."""
    if mean is None:
        return "-"
    if not error or not math.isfinite(error):
        return f"{mean:.0f}" if abs(mean) >= 100 else f"{mean:#.3g}".rstrip(".")
    decimals = min(8, max(0, 1 - math.floor(math.log10(error))))
    return f"{mean:z.{decimals}f} {sign} {error:.{decimals}f}"


def describe_estimate(record: Mapping[str, Any], unit: str) -> str:
    """An observable of summary.json with its error bar, or else with the reason why it has none."""
    text = f"{with_error(record['mean'], record['error'])} {unit}"
    return f"{text} (no error bar: {record['caveat']})" if record.get("caveat") else text


def number(value: float, style: str) -> str:
    return "-" if math.isnan(value) else format(value, style)


def printable(text: str) -> str:
    """Users' text without what could steer a terminal, or could not be encoded."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def for_terminal(text: str) -> str:
    """Printable text with our own symbols spelled out, since not every terminal can encode them."""
    return printable(text).translate(_ASCII)
