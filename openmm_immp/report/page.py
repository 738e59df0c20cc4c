"""The findings as one HTML page that needs no other file and no network."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2

from .. import __version__
from ..analysis.census import Census
from ..analysis.estimates import MAX_R_HAT, MIN_PASSAGES, MIN_SAMPLES
from ..analysis.exchanges import Exchanges
from ..analysis.populations import MAJOR_SHARE, Populations
from ..analysis.verdict import MIN_EFFECTIVE_SAMPLES, Verdict, slowest_first
from ..runs.model import describe_model
from ..runs.summary import acceptance
from . import figures, rows, viewer
from .drawing import molecule_figure
from .findings import MAX_CONFORMER_SITES, MAX_CONFORMERS, OUTCOMES, Findings, Molecule
from .wording import number, printable

_LIMITS = {
    "error_samples": MIN_SAMPLES,
    "verdict_samples": MIN_EFFECTIVE_SAMPLES,
    "r_hat": MAX_R_HAT,
    "passages": MIN_PASSAGES,
    "major_percent": round(100 * MAJOR_SHARE),
    "conformer_sites": MAX_CONFORMER_SITES,
}
_MAX_PROFILES = 9
_MARK = b'<meta name="generator" content="openmm-immp'
_MAX_RESIDUE_NAMES = 25


def is_report(path: Path) -> bool:
    """Whether this file is a page of ours, which may be replaced without asking."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return _MARK in file.read(1000)


def render_page(findings: Findings) -> str:
    indices, kelvin = findings.chains_used, findings.run.settings.temperature_k
    return _render(
        "page.html",
        findings.run.name,
        findings.verdict,
        findings.notes,
        describe_model(findings.run.path),
        estimates=rows.estimate_table(findings),
        caveats=rows.caveats(findings),
        colours={index: figures.chain_colour(index) for index in indices},
        plots=[
            (item.label, figures.observable_figure(item, indices, findings.point_ps))
            for item in findings.observables
        ],
        peptide=_peptide(findings),
        molecules=[
            _molecule(
                item,
                findings.frame,
                kelvin,
                rows.run_conformer_table(findings, item),
                findings.examples(item),
            )
            for item in findings.molecules
        ],
        courses=[
            (_label(item), figures.site_figure(item, indices, findings.point_ps))
            for item in slowest_first(findings.populations)[: rows.MAX_SLOWEST]
        ],
        tempering=_tempering(findings.exchanges, indices),
        outcomes=_outcome_table(findings.outcomes),
        chains=_chain_table(findings),
        facts=_facts(findings),
    )


def render_census(
    census: Census,
    name: str,
    kelvin: float,
    verdict: Verdict,
    facts: dict[str, str],
    notes: Sequence[str] = (),
    minima: tuple[rows.Table, list[Any]] | None = None,
) -> str:
    """A page on the conformers of one molecule, which needs no run folder.

    `minima` is a table of the leading conformers and their positions, in place of the census's own.
    """
    molecule = Molecule(census.coordinates, census.conformers(MAX_CONFORMERS), len(census.populations))
    examples = [census.frames.xyz[conformer.example[0]] for conformer in molecule.leading]
    table, examples = minima or (rows.conformer_table(molecule, kelvin), examples)
    molecule = molecule._replace(leading=molecule.leading[: len(examples)])
    section = _molecule(molecule, census.frames, kelvin, table, examples[: len(molecule.leading)])
    section["minimized"] = bool(minima)
    tempering = _tempering(census.exchanges, range(len(census.exchanges)))
    return _render("census.html", name, verdict, notes, facts, molecule=section, tempering=tempering)


def render_index(name: str, verdict: Verdict, facts: dict[str, str], molecules: list[Any]) -> str:
    """A page that leads to those of many molecules. Each has a name, a link or None, cells and a remark."""
    return _render("index.html", name, verdict, (), facts, molecules=molecules)


def _render(
    template: str, name: str, verdict: Verdict, notes: Sequence[str], model: dict[str, str], **content: Any
) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals.update(limits=_LIMITS, version=__version__, unsupported_note=rows.UNSUPPORTED_NOTE)
    return environment.get_template(template).render(
        name=printable(name),
        verdict=verdict._replace(explanation=printable(verdict.explanation)),
        notes=map(printable, notes),
        model={printable(label): printable(value) for label, value in model.items()},
        script=viewer.script(),
        **content,
    )


def _peptide(findings: Findings) -> dict[str, Any] | None:
    if findings.observer.ramachandran is None:
        return None
    groups: dict[tuple[str, bool], list[Populations]] = {}
    for item in (part for molecule in findings.molecules if molecule.is_peptide for part in molecule.parts):
        if item.site.kind != "backbone" and not (item.site.mostly_trans and item.states.populations[0] == 0):
            groups.setdefault((item.site.kind, item.site.staggered), []).append(item)
    return {
        "basins": rows.population_table("Residue", findings.of_kind("backbone")),
        "ramachandran": figures.ramachandran_figure(findings.observer.ramachandran),
        "others": [rows.population_table(kind.capitalize(), group) for (kind, _), group in groups.items()],
        "slowest": rows.slowest_table(findings),
    }


def _molecule(
    molecule: Molecule, frames: Any, kelvin: float, table: rows.Table, examples: list[Any]
) -> dict[str, Any]:
    """`examples` has the positions of all atoms for each leading conformer."""
    parts, numbered = molecule.parts, bool(molecule.parts) and not molecule.is_peptide
    anchors = [parts[0].site.atoms[item.example[2], 0, 0] if parts else 0 for item in molecule.leading]
    return {
        "copies": len(parts[0].site.atoms) if parts else 1,
        "drawing": numbered and molecule_figure(frames, [part.site for part in parts]),
        "sites": numbered and rows.bond_table(parts),
        "conformers": table,
        "views": list(zip(table.rows, viewer.scenes(frames.topology, examples, anchors), strict=False)),
        "minimized": False,
        "visited": molecule.visited,
        "covered": sum(conformer.share.mean for conformer in molecule.leading),
        "profiles": [
            (f"{parts.index(part) + 1}: " * numbered + _label(part), figures.profile_figure(part, kelvin))
            for part in slowest_first(parts)[:_MAX_PROFILES]
        ],
    }


def _label(item: Populations) -> str:
    return printable(item.site.label)


def _tempering(exchanges: Sequence[Exchanges], indices: Sequence[int]) -> dict[str, Any] | None:
    if not exchanges:
        return None
    plots = [
        (index, figures.replicas_figure(chain, index))
        for index, chain in zip(indices, exchanges, strict=True)
    ]
    return {"table": rows.exchange_table(exchanges, indices), "plots": plots}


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
