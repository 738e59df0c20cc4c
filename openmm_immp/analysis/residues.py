"""What the names in a Topology say: the backbone and the χ angles of a peptide, and labels."""

from collections.abc import Iterator
from typing import Any

from .bonds import Bonding


def backbone_paths(bonding: Bonding, molecule: list[int]) -> Iterator[tuple[int, ...]]:
    """The five atoms C, N, CA, C, N that make φ and ψ, for each residue that has both."""
    atoms = bonding.atoms

    def bonded(index: int, name: str, same_residue: bool) -> list[int]:
        return [
            other
            for other in bonding.neighbours[index]
            if atoms[other].name == name and (atoms[other].residue is atoms[index].residue) == same_residue
        ]

    return (
        (before, nitrogen, alpha, carbon, after)
        for alpha in molecule
        if atoms[alpha].name == "CA"
        for nitrogen in bonded(alpha, "N", True)
        for carbon in bonded(alpha, "C", True)
        for before in bonded(nitrogen, "C", False)
        for after in bonded(carbon, "N", False)
    )


def chi_torsions(topology: Any) -> dict[frozenset[int], tuple[int, list[int]]]:
    """The number and the atoms of each χ angle, under the two atoms of its bond."""
    from mdtraj.geometry import dihedral

    if not any(atom.name == "CB" for atom in topology.atoms):
        return {}
    finders = dihedral.indices_chi1, dihedral.indices_chi2, dihedral.indices_chi3, dihedral.indices_chi4
    return {
        frozenset(torsion[1:3]): (order, torsion)
        for order, finder in enumerate(finders, 1)
        for torsion in finder(topology).tolist()
    }


def residue_label(residue: Any) -> str:
    """Such as ALA 2. Past the first chain, the chain is named too, as in ALA B:2."""
    chain = residue.chain
    prefix = f"{chain.chain_id or chain.index + 1}:" if chain.index else ""
    return f"{residue.name} {prefix}{residue.resSeq}"
