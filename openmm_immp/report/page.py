"""The findings as one HTML page that needs no other file, no network and no script."""

from collections import Counter
from pathlib import Path

import jinja2

from .. import __version__
from ..runs.summary import acceptance
from . import figures
from .findings import MAX_R_HAT, MIN_EFFECTIVE_SAMPLES, OUTCOMES, Findings
from .table import HEADINGS, estimate_rows
from .wording import number, printable

_MARK = b'<meta name="generator" content="openmm-immp'
_MAX_RESIDUE_NAMES = 25


def is_report(path: Path) -> bool:
    """Whether this file is a page of ours, which may be replaced without asking."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return _MARK in file.read(1000)


def render_page(findings: Findings) -> str:
    settings, observer = findings.run.settings, findings.observer
    indices = [reading.index for reading in findings.readings if reading.series]
    frame_ps = settings.interval * settings.step_size_ps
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
        verdict=findings.verdict,
        notes=map(printable, findings.notes),
        min_samples=MIN_EFFECTIVE_SAMPLES,
        max_r_hat=MAX_R_HAT,
        headings=HEADINGS,
        estimates=estimate_rows(findings, "±"),
        plots=[
            (item.label, figures.observable_figure(item, indices, frame_ps)) for item in findings.observables
        ],
        coordinates=figures.coordinates_figure(observer.histograms) if observer.histograms else None,
        ramachandran=None
        if observer.ramachandran is None
        else figures.ramachandran_figure(observer.ramachandran),
        outcomes=[
            (
                label,
                f"{findings.outcomes[key]:,}",
                f"{findings.outcomes[key] / findings.outcomes.total():.2%}",
            )
            for key, label in OUTCOMES.items()
        ],
        chains=[
            (reading.index, f"{reading.frames:,}", number(acceptance(reading.outcomes), ".1%"))
            for reading in findings.readings
        ],
        facts=_facts(findings),
        penalty=findings.run.read_penalty(),
    )


def _facts(findings: Findings) -> dict[str, str]:
    run, settings = findings.run, findings.run.settings
    residues = Counter(printable(residue.name) for residue in run.topology.residues())
    names = [f"{name} × {count:,}" for name, count in residues.most_common(_MAX_RESIDUE_NAMES)]
    return {
        "Atoms": f"{run.topology.getNumAtoms():,}",
        "Residues": ", ".join(names) + (", …" if len(residues) > len(names) else ""),
        "Temperature": f"{settings.temperature_k:.5g} K",
        "Step": f"{1000 * settings.step_size_ps:.4g} fs" + (", tuned" if run.tuned else ""),
        "Friction": f"{settings.friction_per_ps:.3g}/ps",
        "Each chain": f"{settings.steps:,} steps ({settings.steps * settings.step_size_ps / 1000:.4g} ns), "
        f"after {settings.equilibration:,} of equilibration",
        "Steps between frames": f"{settings.interval:,}",
        "Solver": f"{settings.solver}, on {settings.platform}",
        "Seed": str(settings.seed),
    }
