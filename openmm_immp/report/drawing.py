"""A flat drawing of a molecule's heavy atoms, with its rotatable bonds numbered."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.sparse.csgraph import shortest_path

from ..analysis.graph import molecules_of, neighbours_of
from ..analysis.sites import Site
from .figures import encode

MAX_ATOMS = 80
_INCHES_A_BOND = 0.5
_FONT: dict[str, Any] = {"ha": "center", "va": "center"}


def molecule_figure(frame: Any, sites: list[Site]) -> str | None:
    """The molecule that holds these sites, or None if it is too large. Bond orders are not shown."""
    neighbours = neighbours_of(frame.topology)
    molecule = next(atoms for atoms in molecules_of(neighbours) if sites[0].atoms[0, 0, 0] in atoms)
    elements = {atom: frame.topology.atom(atom).element for atom in molecule}
    heavy = [atom for atom in molecule if elements[atom].atomic_number > 1]
    if len(heavy) > MAX_ATOMS:
        return None
    bonded = np.array([[other in neighbours[atom] for other in heavy] for atom in heavy])
    points = _layout(bonded)
    low, high = points.min(axis=0) - 0.6, points.max(axis=0) + 0.6
    figure = Figure(figsize=tuple(_INCHES_A_BOND * (high - low)))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    for pair in np.argwhere(np.triu(bonded)):
        axes.plot(*points[pair].T, color="0.2", linewidth=1.5)
    for atom, (x, y) in zip(heavy, points, strict=True):
        if elements[atom].symbol != "C":
            hydrogens = sum(elements[other].symbol == "H" for other in neighbours[atom])
            label = elements[atom].symbol + ("", "H", "H₂", "H₃", "H₄")[min(hydrogens, 4)]
            axes.text(x, y, label, bbox={"color": "white", "pad": 1}, **_FONT)
    for index, site in enumerate(sites, 1):
        x, y = points[[heavy.index(atom) for atom in site.atoms[0, 0, 1:3]]].mean(axis=0)
        circle = {"boxstyle": "circle,pad=0.15", "color": "0.2"}
        axes.text(x, y, str(index), color="white", size=8, weight="bold", bbox=circle, **_FONT)
    return encode(figure)


def _layout(bonded: NDArray[np.bool_]) -> NDArray[np.float64]:
    """Points whose distances are near those along zigzag chains of unit bonds (Kamada and Kawai)."""
    steps = shortest_path(bonded.astype(float), unweighted=True)
    ideal = np.sqrt(0.75 * steps**2 + 0.25 * (steps % 2))
    weights = np.divide(1, ideal**3, out=np.zeros_like(ideal), where=ideal > 0)

    def stress(flat: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        vectors = flat.reshape(-1, 1, 2) - flat.reshape(-1, 2)
        lengths = np.linalg.norm(vectors, axis=2) + 1e-12
        pulls = weights * (lengths - ideal)
        return (pulls * (lengths - ideal)).sum() / 4, ((pulls / lengths)[..., None] * vectors).sum(1).ravel()

    centring = np.eye(len(ideal)) - 1 / len(ideal)
    values, axes = np.linalg.eigh(-centring @ ideal**2 @ centring / 2)
    scaled = axes[:, [-1, -2]] * np.sqrt(np.abs(values[[-1, -2]]))  # Classical scaling, as the start.
    starts = scaled + np.random.default_rng(0).normal(0, 0.3, (8, *scaled.shape))
    fits = [minimize(stress, start.ravel(), jac=True, method="L-BFGS-B") for start in starts]
    return min(fits, key=lambda fit: fit.fun).x.reshape(-1, 2)
