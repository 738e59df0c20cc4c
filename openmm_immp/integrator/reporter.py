"""A reporter for the health of an IMMP run."""

import csv
import math
import os
from typing import IO, Any

from openmm import unit

from ..units import checked_count
from .integrator import IMMPIntegrator

_CAUSES = ("metropolis", "solver", "reversibility", "nonfinite")
COLUMNS = (
    "step",
    "proposals",
    "acceptance",
    *(f"rejected_{cause}" for cause in _CAUSES),
    "iterations",
    "fixman_energy_kj_per_mol",
)
BIAS_COLUMN = "not_exact_bias_kt_per_atom"


class IMMPReporter:
    """Writes a CSV row of acceptance, rejections by cause, iterations and the Fixman energy.

    `file` is a path or an open text stream. Counts cover the time since the row before, and iterations are
    the mean for a time step. The Fixman energy is that of the current state; the z-particle solver has
    none, and leaves it empty. With `append`, rows are added to an existing file and no header is written.
    With `metropolis="outliers"`, a last column says that the run is not exact, and holds `getBiasEstimate()`.
    """

    def __init__(
        self, file: str | os.PathLike[str] | IO[str], reportInterval: int, append: bool = False
    ) -> None:
        self._owned: IO[str] | None = None
        self._interval: int = checked_count(reportInterval, "reportInterval", 1)
        if isinstance(file, str | os.PathLike):
            file = self._owned = open(file, "a" if append else "w", newline="", encoding="utf-8")  # noqa: SIM115
        self._out: IO[str] = file
        self._totals: list[float] | None = None
        self._lacks_header = not append

    def describeNextReport(self, simulation: Any) -> dict[str, Any]:
        if self._totals is None:
            self._totals = _totals(simulation.integrator)
        self._write_header(simulation.integrator)
        return {
            "steps": self._interval - simulation.currentStep % self._interval,
            "periodic": None,
            "include": [],
        }

    def report(self, simulation: Any, state: Any) -> None:
        totals = _totals(simulation.integrator)
        recent = [now - then for now, then in zip(totals, self._totals or [0.0] * len(totals), strict=True)]
        self._totals = totals
        proposals, iterations, *rejected = totals if min(recent) < 0 else recent  # Negative after a reset.
        try:
            fixman = simulation.integrator.getFixmanEnergy().value_in_unit(unit.kilojoule_per_mole)
        except ValueError:
            fixman = ""
        acceptance, iterations = (
            (1 - sum(rejected) / proposals, iterations / proposals) if proposals else (math.nan, math.nan)
        )
        row = simulation.currentStep, proposals, f"{acceptance:.6g}", *rejected, f"{iterations:.4g}", fixman
        bias = [f"{simulation.integrator.getBiasEstimate():.3g}"] * _shows_bias(simulation.integrator)
        self._write_header(simulation.integrator)
        self._write((*row, *bias))

    def _write_header(self, integrator: IMMPIntegrator) -> None:
        if self._lacks_header:
            self._write(COLUMNS + (BIAS_COLUMN,) * _shows_bias(integrator))
        self._lacks_header = False

    def _write(self, row: tuple[Any, ...]) -> None:
        csv.writer(self._out, lineterminator="\n").writerow(row)
        self._out.flush()

    def __del__(self) -> None:
        if self._owned is not None:
            self._owned.close()


def _shows_bias(integrator: IMMPIntegrator) -> bool:
    return integrator.getMetropolis() == "outliers"


def _totals(integrator: Any) -> list[float]:
    if not isinstance(integrator, IMMPIntegrator):
        raise TypeError(f"IMMPReporter needs an IMMPIntegrator, not a {type(integrator).__name__}")
    proposals, rejected = integrator.getNumProposals(), integrator.getRejectionCounts()
    iterations = round(integrator.getMeanIterations() * proposals, 6) if proposals else 0.0
    return [proposals, iterations, *(rejected[cause] for cause in _CAUSES)]
