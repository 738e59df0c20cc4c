"""A surrogate for the calculator of one molecule."""

import warnings
from typing import Any

import numpy as np
from ase import Atoms
from numpy.typing import NDArray

from ..core.graphs import molecules
from ..surrogate import Surrogate
from ..surrogate import surrogate as fitting
from .potential import AtomsPotential
from .structure import Structure
from .units import NM


def fit_surrogate(
    atoms: Atoms, temperature_K: float = 300, max_calls: int = 500, seed: Any = None, *, progress: bool = True
) -> Surrogate:
    """Like `Surrogate.fit`, for the calculator of these atoms, which stay as they are.

    Of their constraints, only `FixBondLengths` has a part in the fit.
    """
    structure = Structure(atoms)
    if (count := len(molecules(len(atoms), structure.bonds.pairs))) > 1:
        raise ValueError(f"a surrogate stands for one molecule, but these atoms form {count:,} parts")
    free = atoms.copy()
    free.calc, free.constraints = atoms.calc, []
    potential = AtomsPotential(free, free.cell.array / NM, fixed_center=False)

    def evaluate(frames: NDArray) -> tuple[NDArray, NDArray]:
        forces = np.empty_like(frames)
        energies = [potential.evaluate(q, [out], [0], True) for q, out in zip(frames, forces, strict=True)]
        return np.array(energies), forces

    return fitting.fit_surrogate(
        evaluate,
        atoms.numbers.tolist(),
        structure.bonds.pairs,
        structure.whole(atoms),
        temperature_K,
        max_calls,
        seed,
        constraints=[(*pair, length) for pair, length in structure.constraints.lengths.items()],
        progress=progress,
    )


def check_surrogate(surrogate: Surrogate, atoms: Atoms, structure: Structure) -> None:
    if not isinstance(surrogate, Surrogate):
        raise TypeError(f"the surrogate must be a Surrogate, not {type(surrogate).__name__}")
    if surrogate.atoms != tuple(range(len(atoms))):
        raise ValueError(
            f"under ASE a surrogate must stand for all {len(atoms):,} atoms, but this one has "
            f"{len(surrogate.atoms)}, from atom {surrogate.atoms[0]} on"
        )
    surrogate.checkMolecule(structure.topology, structure.whole(atoms))
    if terms := [type(c).__name__ for c in atoms.constraints if hasattr(c, "adjust_potential_energy")]:
        warnings.warn(
            f"the steps on a surrogate do not feel {terms[0]}, so few proposals will be accepted unless its "
            "energy changes by less than kT in one. Leave out the surrogate or the constraint",
            RuntimeWarning,
            stacklevel=4,
        )
