"""The findings as one HTML page that needs no other file, no network and no script."""

from collections import Counter
from pathlib import Path
from typing import Any

import jinja2

from .. import __version__
from ..runs.model import describe_model
from ..runs.series import MAX_R_HAT, MIN_PASSAGES, MIN_SAMPLES
from ..runs.summary import acceptance
from . import figures, rows
from .drawing import molecule_figure
from .findings import MIN_EFFECTIVE_SAMPLES, OUTCOMES, Findings, slowest_first
from .populations import MAJOR_SHARE, MAX_CONFORMER_BONDS, Conformers, Populations
from .wording import number, printable

_LIMITS = {
    "error_samples": MIN_SAMPLES,
    "verdict_samples": MIN_EFFECTIVE_SAMPLES,
    "r_hat": MAX_R_HAT,
    "passages": MIN_PASSAGES,
    "major_percent": round(100 * MAJOR_SHARE),
    "conformer_bonds": MAX_CONFORMER_BONDS,
}
_MARK = b'<meta name="generator" content="openmm-immp'
_MAX_RESIDUE_NAMES = 25


def is_report(path: Path) -> bool:
    """Whether this file is a page of ours, which may be replaced without asking."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return _MARK in file.read(1000)


def render_page(findings: Findings) -> str:
    observer, indices = findings.observer, findings.chains_used
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("page.html").render(
        version=__version__,
        name=printable(findings.run.name),
        verdict=findings.verdict._replace(explanation=printable(findings.verdict.explanation)),
        notes=map(printable, findings.notes),
        model={
            printable(label): printable(value) for label, value in describe_model(findings.run.path).items()
        },
        limits=_LIMITS,
        estimates=rows.estimate_table(findings),
        caveats=rows.caveats(findings),
        unsupported_note=rows.UNSUPPORTED_NOTE,
        colours={index: figures.chain_colour(index) for index in indices},
        plots=[
            (item.label, figures.observable_figure(item, indices, findings.point_ps))
            for item in findings.observables
        ],
        peptide=_peptide(findings),
        molecules=[_molecule(findings, *molecule) for molecule in findings.molecules],
        coordinates=figures.coordinates_figure(observer.histograms) if observer.histograms else None,
        outcomes=_outcome_table(findings.outcomes),
        chains=_chain_table(findings),
        facts=_facts(findings),
    )


def _peptide(findings: Findings) -> dict[str, Any] | None:
    if findings.observer.ramachandran is None:
        return None
    side_chains = findings.of_kind("side chain")
    groups = [
        [item for item in side_chains if item.site.staggered == staggered] for staggered in (True, False)
    ]
    return {
        "basins": rows.population_table("Residue", findings.of_kind("backbone")),
        "ramachandran": figures.ramachandran_figure(findings.observer.ramachandran),
        "rotamers": [rows.population_table("Torsion", group) for group in groups if group],
        "slowest": rows.slowest_table(findings),
        "plots": _site_plots(findings, {item: item.site.label for item in rows.slowest_residues(findings)}),
    }


def _molecule(findings: Findings, bonds: list[Populations], conformers: Conformers | None) -> dict[str, Any]:
    table = rows.bond_table(bonds)
    labels = {bond: row[0] for bond, row in zip(bonds, table.rows, strict=True)}
    shown = bonds if conformers else slowest_first(bonds)[: rows.MAX_SLOWEST]
    return {
        "copies": len(bonds[0].site.atoms),
        "drawing": molecule_figure(findings.frame, [bond.site for bond in bonds]),
        "bonds": table,
        "conformers": conformers and rows.conformer_table(findings, bonds, conformers),
        "visited": conformers and conformers.visited,
        "covered": conformers and sum(conformer.share.mean for conformer in conformers.leading),
        "plots": _site_plots(findings, {bond: labels[bond] for bond in shown}),
    }


def _site_plots(findings: Findings, labels: dict[Populations, str]) -> list[tuple[str, str]]:
    return [
        (printable(label), figures.site_figure(item, findings.chains_used, findings.point_ps))
        for item, label in labels.items()
    ]


def _outcome_table(outcomes: Counter[str]) -> rows.Table:
    return rows.Table(
        ("Outcome", "Count", "Share"),
        [
            (label, f"{outcomes[key]:,}", f"{outcomes[key] / max(1, outcomes.total()):.2%}")
            for key, label in OUTCOMES.items()
        ],
    )


def _chain_table(findings: Findings) -> rows.Table:
    return rows.Table(
        ("Chain", "Frames", "Acceptance"),
        [
            (str(reading.index), f"{reading.frames:,}", number(acceptance(reading.outcomes), ".1%"))
            for reading in findings.readings
        ],
    )


def _facts(findings: Findings) -> dict[str, str]:
    run, settings = findings.run, findings.run.settings
    residues = Counter(printable(residue.name) for residue in run.topology.residues())
    names = [f"{name} × {count:,}" for name, count in residues.most_common(_MAX_RESIDUE_NAMES)]
    return {
        "Atoms": f"{run.topology.getNumAtoms():,}",
        "Residues": ", ".join(names) + (", …" if len(residues) > len(names) else ""),
        "Each chain": f"{settings.steps:,} steps ({settings.steps * settings.step_size_ps / 1000:.4g} ns), "
        f"after {settings.equilibration:,} of equilibration",
        "Steps between frames": f"{settings.interval:,}",
        "Step chosen by": "the tuner" if run.tuned else "the user" if run.step_given else "default",
        "Solver": f"{settings.solver}, on {settings.platform}",
        "Seed": str(settings.seed),
    }
