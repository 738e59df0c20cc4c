"""The tables of the findings, as text that the terminal and the page share."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..analysis.estimates import Estimate
from ..analysis.exchanges import Exchanges
from ..analysis.populations import Populations
from ..analysis.verdict import slowest_first
from ..units import BOLTZMANN
from .findings import Findings, Molecule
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
    if len(names) == 1 and len(populations[0].shares) > 1:
        headings = tuple(f"{name} (%)" for name in names.pop())
        cells = [list(map(_percent, item.shares)) for item in populations]
    else:
        cells = [_named_percents(item) for item in populations]
        headings = tuple(f"State {index} (%)" for index in range(1, max(map(len, cells)) + 1))
    rows = [
        (printable(item.site.label), *row, *[""] * (len(headings) - len(row)), f"{item.states.passages:,}")
        for item, row in zip(populations, cells, strict=True)
    ]
    return Table((heading, *headings, "Passages"), rows)


def bond_table(bonds: list[Populations]) -> Table:
    """A molecule's sites, with the numbers that the drawing and the conformers use for them."""
    table = population_table("Torsion or ring", bonds)
    return table._replace(
        rows=[(f"{index}: {label}", *rest) for index, (label, *rest) in enumerate(table.rows, 1)]
    )


def slowest_table(findings: Findings) -> Table:
    """The sites of peptides that changed their state least often."""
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
    parts = [part for molecule in findings.molecules if molecule.is_peptide for part in molecule.parts]
    return slowest_first(parts)[:MAX_SLOWEST]


def conformer_table(molecule: Molecule, kelvin: float, examples: Sequence[str] = ()) -> Table:
    """Conformers are named by the sites in which they differ, which the heading lists."""
    parts, leading = molecule.parts, molecule.leading
    shown = [index for index in range(len(parts)) if len({item.wells[index] for item in leading}) > 1]
    shown = shown or list(range(len(parts)))
    sites = [printable(parts[index].site.label) if molecule.is_peptide else str(index + 1) for index in shown]
    rows = []
    for rank, conformer in enumerate(leading):
        energy, kt = conformer.free_energy, BOLTZMANN * kelvin
        above = (
            f"({kt * energy.mean:.1f})"
            if energy.caveat
            else with_error(kt * energy.mean, kt * energy.error, "±")
        )
        cells = (
            " ".join(conformer.wells[index] for index in shown),
            _percent(conformer.share),
            above if rank else "0",
        )
        rows.append((*cells, f"{conformer.entries:,}", *examples[rank : rank + 1]))
    headings = f"Conformer ({', '.join(sites)})", "Population (%)", "ΔG (kJ/mol)", "Times entered"
    return Table((*headings, *["Example"] * bool(examples)), rows)


def run_conformer_table(findings: Findings, molecule: Molecule) -> Table:
    """A lone molecule gets an example of each conformer: a frame of its trajectory, counted from 0."""
    settings = findings.run.settings
    examples = [
        f"chain {findings.chains_used[chain]}, " * (settings.chains > 1) + f"frame {point * findings.stride}"
        for point, chain, _ in (conformer.example for conformer in molecule.leading)
    ]
    lone = len(molecule.parts[0].site.atoms) == 1
    return conformer_table(molecule, settings.temperature_k, examples if lone else ())


def exchange_table(exchanges: Sequence[Exchanges], indices: Sequence[int]) -> Table:
    return Table(
        ("Tempered chain", "Rungs", "Hottest (K)", "Lowest exchange rate", "Round trips"),
        [
            (
                str(index),
                str(len(chain.ladder)),
                f"{chain.ladder[-1]:,.0f}",
                number(min(chain.rates, default=math.nan), ".0%"),
                f"{chain.round_trips:,}",
            )
            for index, chain in zip(indices, exchanges, strict=False)
        ],
    )


def _named_percents(item: Populations) -> list[str]:
    if len(item.shares) == 1:
        return [f"{item.states.names[0]} only"]
    pairs = zip(item.states.names, item.shares, strict=True)
    return [f"{name}: {_percent(share)}" for name, share in pairs if share.mean or item.site.kind != "ring"]


def _percent(share: Estimate) -> str:
    if not share.mean:
        return "not seen"
    if share.caveat:
        return f"({100 * share.mean:.0f})" if share.mean >= 0.01 else "(<1)"
    if not share.error:
        return f"{100 * share.mean:.0f}"
    return with_error(100 * share.mean, 100 * share.error, "±")
