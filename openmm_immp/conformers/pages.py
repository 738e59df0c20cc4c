"""The report on one molecule, and the index of a batch."""

from urllib.parse import quote

from ..analysis.verdict import Verdict
from ..report.findings import MAX_CONFORMERS
from ..report.page import render_census, render_index
from ..report.rows import Table
from ..report.wording import printable, with_error
from .ensemble import Ensemble
from .folder import REPORT, Result, remarks
from .goal import Goal


def conformer_table(result: Result) -> Table:
    """The leading conformers, named by the sites in which they differ."""
    leading = result["conformers"][:MAX_CONFORMERS]
    wells = [_wells(row["wells"]) for row in leading]
    shown = [site for site, states in enumerate(zip(*wells, strict=True)) if len(set(states)) > 1]
    rows: list[tuple[str, ...]] = [
        (
            " ".join([f"{row['conformer']}:", *(own[site] for site in shown)]).rstrip(":"),
            _percent(row),
            with_error(row["free_energy_kj_mol"], row["free_energy_error_kj_mol"], "±")
            if row["conformer"] > 1
            else "0",
            "-" if row["energy_kj_mol"] is None else f"{row['energy_kj_mol']:.1f}",
        )
        for row, own in zip(leading, wells, strict=True)
    ]
    sites = f" ({', '.join(str(site + 1) for site in shown)})" * bool(shown)
    return Table((f"Conformer{sites}", "Population (%)", "ΔG (kJ/mol)", "Minimum (kJ/mol)"), rows)


def _wells(text: str) -> list[str]:
    return text.split(", ") if text else []


def _percent(row: Result) -> str:
    return with_error(100 * row["population"], 100 * (row["error"] or 0), "±")


def facts(result: Result) -> dict[str, str]:
    entropy, error = result["entropy_j_mol_k"], result["entropy_error_j_mol_k"]
    found = {
        "Molecule": result["smiles"] or "no Lewis structure was found",
        "Potential": result["potential"],
        "Costly calls": f"{result['calls']:,}, with a gap of {result['gap_kt']:.2f} kT to the surrogate",
        "Conformational entropy": f"{with_error(entropy, error, '±')} J/mol/K"
        + " (no error bar)" * (error is None),
    }
    if (strain := result["pose_strain_kj_mol"]) is not None:
        conformer = result["pose_conformer"]
        found["Strain of the pose"] = (
            f"{with_error(strain, result['pose_strain_error_kj_mol'], '±')} kJ/mol, as conformer {conformer}"
            if conformer
            else f"roughly {strain:.0f} kJ/mol, from its minimum: its well is too rare to sample"
        )
    if (energy := result["pose_energy_kj_mol"]) is not None:
        found["Energy of the pose"] = f"{energy:z.1f} kJ/mol above the lowest minimum, once minimized"
    return found


def _conditions(goal: Goal) -> dict[str, str]:
    return {
        "Temperature": f"{goal.temperature:g} K",
        "Error asked for": f"{goal.error:g}",
        "Seed": str(goal.seed),
    }


def molecule_page(ensemble: Ensemble, goal: Goal, result: Result) -> str:
    leading = ensemble.conformers[:MAX_CONFORMERS]
    return render_census(
        ensemble._census,
        ensemble.name,
        goal.temperature,
        ensemble.verdict,
        facts(result) | _conditions(goal),
        [f"{note}." for note in ensemble.notes],
        minima=(conformer_table(result), [each.positions for each in leading]),
    )


def tally(results: list[Result]) -> Verdict:
    converged = sum(result.get("converged", False) for result in results)
    failed = sum("cause" in result for result in results)
    others = [(len(results) - converged - failed, "did not converge"), (failed, "could not be sampled")]
    explanation = " ".join(f"{count:,} {what}." for count, what in others if count)
    headline = f"{converged:,} of {len(results):,} molecule{'s' * (len(results) != 1)} converged"
    return Verdict(converged == len(results), headline, explanation)


def index_page(name: str, goal: Goal, results: list[Result]) -> str:
    rows = []
    for result in results:
        cells, link = ("Failed", "", "", "", ""), None
        if "cause" not in result:
            link = f"{quote(result['folder'])}/{REPORT}"
            cells = (
                "Converged" if result["converged"] else "Not converged",
                str(sum(row["population"] >= 0.01 for row in result["conformers"])),
                _percent(result["conformers"][0]),
                with_error(result["entropy_j_mol_k"], result["entropy_error_j_mol_k"], "±"),
                f"{result['calls']:,}",
            )
        rows.append((printable(result["molecule"]), link, cells, printable(remarks(result))))
    potential = goal.potential if isinstance(goal.potential, str) else type(goal.potential).__name__
    model = {"Potential": potential, "Solvent": goal.solvent or "none"} | _conditions(goal)
    return render_index(name, tally(results), model, rows)
