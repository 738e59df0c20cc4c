"""Which of ASE's constraints a chain can keep."""

from typing import Any, NamedTuple

from ase import Atoms
from ase.constraints import ExternalForce, FixAtoms, FixBondLengths, FixCom, Hookean

from .units import NM

_KEPT = FixAtoms, FixBondLengths, FixCom, Hookean, ExternalForce


class Constraints(NamedTuple):
    """`Hookean` and `ExternalForce` are terms of the energy, and so need no entry."""

    fixed_atoms: frozenset[int]
    lengths: dict[tuple[int, int], float]
    """In nm."""
    fixed_center: bool

    @classmethod
    def of(cls, atoms: Atoms) -> "Constraints":
        """A subclass may hold anything else, as `FixSubsetCom` does, and is refused."""
        found: dict[type, list[Any]] = {kind: [] for kind in _KEPT}
        for constraint in atoms.constraints:
            if type(constraint) not in found:
                raise ValueError(
                    f"IMMP cannot keep the constraint {type(constraint).__name__}. "
                    f"It keeps {', '.join(kind.__name__ for kind in _KEPT)}"
                )
            found[type(constraint)].append(constraint)
        everyone = range(len(atoms))
        fixed = frozenset(everyone[atom] for constraint in found[FixAtoms] for atom in constraint.index)
        if len(fixed) == len(atoms):
            raise ValueError("there is no atom that is free to move")
        if fixed and found[FixCom]:
            raise ValueError("IMMP cannot keep FixCom together with FixAtoms")
        lengths = {}
        for constraint in found[FixBondLengths]:
            if constraint.bondlengths is None:
                constraint.bondlengths = constraint.initialize_bond_lengths(atoms)
            for pair, length in zip(constraint.pairs, constraint.bondlengths, strict=True):
                first, second = sorted(everyone[atom] for atom in pair)
                lengths[first, second] = float(length) / NM
        return cls(fixed, lengths, bool(found[FixCom]))
