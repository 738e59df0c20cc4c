"""The findings in a terminal."""

import textwrap

from ..analysis.verdict import slowest_first
from ..runs.summary import acceptance
from . import rows
from .findings import OUTCOMES, Findings
from .wording import for_terminal, printable

MAX_ROWS = 12


def render_table(findings: Findings) -> str:
    chains = findings.run.settings.chains
    rejected = [f"{cause} {findings.outcomes[cause]:,}" for cause in OUTCOMES if cause != "accepted"]
    heading = (
        f"{printable(findings.run.name)}: {findings.frames:,} frames in {chains} chain{'s' * (chains > 1)}\n"
        f"Acceptance {acceptance(findings.outcomes):.1%}; rejections: {', '.join(rejected)}"
    )
    tables = [table for table in _tables(findings) if table.rows]
    remarks = [f"{findings.verdict.headline}. {findings.verdict.explanation}", *findings.notes]
    if any(cell.endswith(")") for table in tables for row in table.rows for cell in row[1:]):
        remarks.append(rows.UNSUPPORTED_NOTE)
    closing = "\n".join(textwrap.fill(for_terminal(text), 100, break_on_hyphens=False) for text in remarks)
    return "\n\n".join([heading, *map(aligned, tables), closing])


def _tables(findings: Findings) -> list[rows.Table]:
    tables = [rows.estimate_table(findings)]
    if backbones := findings.of_kind("backbone"):
        tables.append(rows.population_table("Backbone", backbones))
        if len(slowest := rows.slowest_residues(findings)) > 1 or any(
            item not in backbones for item in slowest
        ):
            tables.append(rows.slowest_table(findings))
    for molecule in findings.molecules:
        if not molecule.is_peptide:
            tables.append(rows.bond_table(molecule.parts))
        if molecule.leading and len(slowest_first(molecule.parts)) > molecule.is_peptide:
            tables.append(rows.run_conformer_table(findings, molecule))
    return [*tables, rows.exchange_table(findings.exchanges, findings.chains_used)]


def aligned(table: rows.Table) -> str:
    cells = [list(map(for_terminal, row)) for row in (table.headings, *table.rows[:MAX_ROWS])]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = [
        "   ".join([label.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]) for label, *rest in cells
    ]
    if len(table.rows) > MAX_ROWS:
        lines.append(f"The report has {len(table.rows) - MAX_ROWS:,} more.")
    return "\n".join(lines)
