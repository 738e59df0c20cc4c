"""GFN-FF, a force field for nearly all elements, by the package gfnff."""

import zlib
from functools import cached_property
from typing import Any

import numpy as np

from ..extras import require
from .base import BOHR_NM, HARTREE_KJ_PER_MOL, EvaluationError, Floats, MolecularPotential
from .molecule import SmallMolecule

_SHIFT_BOHR = 8.0


class GfnForceField(MolecularPotential):
    """Its parameters follow from the bonds and from one geometry, so the recipe holds both."""

    def __init__(
        self,
        numbers: tuple[int, ...],
        charge: int,
        solvent: str | None,
        bonds: tuple[tuple[int, int], ...],
        reference: list[list[float]],
        formal_charges: list[int] | None,
    ) -> None:
        super().__init__("GFN-FF", numbers, charge, 0, solvent)
        self._recipe = bonds, reference, formal_charges

    @classmethod
    def of(cls, molecule: SmallMolecule, solvent: str | None) -> "GfnForceField":
        formal = [atom.GetFormalCharge() for atom in molecule.mol.GetAtoms()]
        known = formal if sum(formal) == molecule.charge else None
        return cls(
            molecule.numbers, molecule.charge, solvent, molecule.bonds, molecule.positions.tolist(), known
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numbers, self.charge, self.solvent, *self._recipe)

    @cached_property
    def _calculator(self) -> Any:
        from scipy.sparse.csgraph import connected_components

        gfnff = require("gfnff", "xtb", "--potential gfnff")
        bonds, reference, formal_charges = self._recipe
        matrix = np.zeros((len(self.numbers),) * 2, np.int32)
        for first, second in bonds:
            matrix[first, second] = matrix[second, first] = 1
        parts, labels = connected_components(matrix)
        # Each part keeps its own charge, which GFN-FF would otherwise guess.
        charges = {"fragments": labels + 1, "ref_charges": formal_charges} if parts > 1 else {}
        if parts > 1 and formal_charges is None:
            raise ValueError("--potential gfnff needs the charge of each part: give SMILES or an SDF file")
        return gfnff.GFNFFCalculator(
            self.numbers,
            np.array(reference) / BOHR_NM,
            charge=self.charge,
            solvent=self.solvent or "",
            bond_matrix=matrix,
            **charges,
        )

    def _compute(self, positions: Floats, with_forces: bool) -> tuple[float, Any]:
        # The library renews its list of hydrogen bonds only after the atoms have moved far, so its energy
        # depends on earlier calls. Moving the whole molecule to a place drawn from the positions renews it.
        shift = _SHIFT_BOHR * np.frombuffer(zlib.crc32(positions.tobytes()).to_bytes(4), np.uint8)[:3]
        try:
            energy, gradient, *_ = self._calculator.singlepoint(self.numbers, positions / BOHR_NM + shift)
        except RuntimeError as error:
            raise EvaluationError(str(error)) from None
        return energy * HARTREE_KJ_PER_MOL, -gradient * HARTREE_KJ_PER_MOL / BOHR_NM
