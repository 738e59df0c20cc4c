"""The findings in a terminal."""

import textwrap

from ..runs.summary import acceptance
from .findings import OUTCOMES, Findings
from .wording import number, printable, with_error

HEADINGS = ("Observable", "Mean", "Effective samples", "R-hat")


def estimate_rows(findings: Findings, sign: str = "+/-") -> list[tuple[str, ...]]:
    return [
        (label, with_error(mean, error, sign), number(samples, ",.0f"), number(r_hat, ".3f"))
        for label, _, (mean, error, samples, r_hat) in findings.observables
    ]


def render_table(findings: Findings) -> str:
    chains = findings.run.settings.chains
    rejected = [f"{cause} {findings.outcomes[cause]:,}" for cause in OUTCOMES if cause != "accepted"]
    lines = [
        f"{printable(findings.run.name)}: {findings.frames:,} frames in {chains} chain{'s' * (chains > 1)}",
        f"Acceptance {acceptance(findings.outcomes):.1%}; rejections: {', '.join(rejected)}",
        "",
    ]
    rows = [HEADINGS, *estimate_rows(findings)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for label, *cells in rows:
        lines.append("   ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]))
    lines.append("")
    for text in f"{findings.verdict.headline}. {findings.verdict.explanation}", *findings.notes:
        lines.append(textwrap.fill(printable(text), 100, break_on_hyphens=False))
    return "\n".join(lines)
