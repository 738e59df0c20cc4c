"""The command line that the experiments share, and how they print and draw."""

import argparse
import math
from pathlib import Path

from matplotlib.figure import Figure
from reduced import Estimate


def panels(rows, columns, height=2.9, **options):
    figure = Figure(figsize=(10, rows * height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def plot_estimates(axes, x, estimates, style="o-", **options):
    values, errors = zip(*estimates, strict=True)
    return axes.errorbar(x, values, errors, fmt=style, markersize=4, capsize=2, **options)


def text(cell):
    if isinstance(cell, Estimate):
        digits = max(0, -math.floor(math.log10(cell.error / 2.5))) if cell.error else 3
        return f"{cell.value:.{digits}f} ± {cell.error:.{digits}f}"
    return f"{cell:.3g}" if isinstance(cell, float) else str(cell)


def main(experiment, name, arguments=None):
    """Run `experiment(quick)`, save the figure that it returns, and print its tables as Markdown."""
    parser = argparse.ArgumentParser(description=experiment.__doc__)
    parser.add_argument("--quick", action="store_true", help="a rough version that takes seconds")
    parser.add_argument("--output", type=Path, default=Path(), help="the folder for the figure")
    options = parser.parse_args(arguments)
    options.output.mkdir(parents=True, exist_ok=True)
    figure, *tables = experiment(options.quick)
    for rows in tables:
        for cells in [rows[0].keys(), ["---"] * len(rows[0]), *(map(text, row.values()) for row in rows)]:
            print("|", " | ".join(cells), "|")
        print()
    figure.savefig(options.output / f"{name}.png", dpi=85)
    return tables
