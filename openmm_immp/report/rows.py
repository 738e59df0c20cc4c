"""The tables of the findings, as text that the terminal and the page share."""

from typing import NamedTuple

from ..runs.series import Estimate
from .findings import Findings, slowest_first
from .populations import Conformers, Populations
from .wording import number, printable, with_error

MAX_SLOWEST = 5
UNSUPPORTED_NOTE = "A value in brackets has no error bar: the run is too short to tell how far off it is."


class Table(NamedTuple):
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]


def estimate_table(findings: Findings) -> Table:
    return Table(
        ("Observable", "Mean", "Effective samples", "R-hat"),
        [
            (
                label,
                f"({with_error(found.mean, None)})"
                if found.caveat
                else with_error(found.mean, found.error, "±"),
                number(found.effective_samples // 1, ",.0f"),
                number(found.r_hat, ".3f"),
            )
            for label, _, found in findings.observables
        ],
    )


def caveats(findings: Findings) -> list[str]:
    """Why each observable without an error bar has none."""
    return [
        f"{label} has no error bar: {found.caveat}."
        for label, _, found in findings.observables
        if found.caveat
    ]


def population_table(heading: str, populations: list[Populations]) -> Table:
    """A row for each site. If the sites differ in their states, each cell names its own."""
    names = {item.states.names for item in populations}
    if len(names) == 1 and not populations[0].has_one_well:
        headings = tuple(f"{name} (%)" for name in names.pop())
        cells = [list(map(_percent, item.shares)) for item in populations]
    else:
        cells = [_named_percents(item) for item in populations]
        headings = tuple(f"Well {index} (%)" for index in range(1, max(map(len, cells)) + 1))
    rows = [
        (printable(item.site.label), *row, *[""] * (len(headings) - len(row)), f"{item.states.passages:,}")
        for item, row in zip(populations, cells, strict=True)
    ]
    return Table((heading, *headings, "Passages"), rows)


def bond_table(bonds: list[Populations]) -> Table:
    """Rotatable bonds, with the numbers that the drawing and the conformers use for them."""
    table = population_table("Torsion", bonds)
    return table._replace(
        rows=[(f"{index}: {label}", *rest) for index, (label, *rest) in enumerate(table.rows, 1)]
    )


def slowest_table(findings: Findings) -> Table:
    """The backbones and side chains that changed their state least often."""
    rows: list[tuple[str, ...]] = []
    for item in slowest_residues(findings):
        picoseconds, passages = item.states.current.size * findings.point_ps, item.states.passages
        label = f"{item.site.label} backbone" if item.site.kind == "backbone" else item.site.label
        between = with_error(picoseconds / passages, None) if passages else f"over {picoseconds:.0f}"
        rows.append(
            (printable(label), item.states.names[item.states.populations.argmax()], str(passages), between)
        )
    return Table(("Slowest residues", "Mostly in", "Passages", "Time between (ps)"), rows)


def slowest_residues(findings: Findings) -> list[Populations]:
    return slowest_first([item for item in findings.populations if item.site.kind != "bond"])[:MAX_SLOWEST]


def conformer_table(findings: Findings, bonds: list[Populations], conformers: Conformers) -> Table:
    """A lone molecule gets an example of each conformer: a frame of its trajectory, counted from 0."""
    lone = len(bonds[0].site.atoms) == 1
    rows = []
    for rank, conformer in enumerate(conformers.leading):
        chain, point = conformer.example
        example = f"frame {point * findings.stride}"
        if findings.run.settings.chains > 1:
            example = f"chain {findings.chains_used[chain]}, {example}"
        energy = conformer.free_energy
        above = f"({energy.mean:.1f})" if energy.caveat else with_error(energy.mean, energy.error, "±")
        cells = " ".join(conformer.wells), _percent(conformer.share), above if rank else "0"
        rows.append((*cells, f"{conformer.entries:,}", *[example] * lone))
    return Table(("Conformer", "Population (%)", "ΔG (kJ/mol)", "Times entered", *["Example"] * lone), rows)


def _named_percents(item: Populations) -> list[str]:
    if item.has_one_well:
        return [f"{item.states.names[0]} only"]
    return [f"{name}: {_percent(share)}" for name, share in zip(item.states.names, item.shares, strict=True)]


def _percent(share: Estimate) -> str:
    if not share.mean:
        return "not seen"
    if share.caveat:
        return f"({100 * share.mean:.0f})" if share.mean >= 0.01 else "(<1)"
    return with_error(100 * share.mean, 100 * share.error, "±")
