"""Numbers and names as they are shown."""

import math


def with_error(mean: float | None, error: float | None, sign: str = "+/-") -> str:
    """A mean, rounded to the second digit of its error."""
    if mean is None:
        return "-"
    if not error or not math.isfinite(error):
        return f"{mean:.5g}"
    decimals = min(8, max(0, 1 - math.floor(math.log10(error))))
    return f"{mean:z.{decimals}f} {sign} {error:.{decimals}f}"


def number(value: float, style: str) -> str:
    return "-" if math.isnan(value) else format(value, style)


def printable(text: str) -> str:
    """Users' text without what could steer a terminal, or could not be encoded."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)
