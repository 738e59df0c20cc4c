"""Bond orders and formal charges from the bonds alone, as an integer program.

It finds the closed shell with the fewest formal charges. RDKit's search depends on the order of the atoms,
and can fail on a nitro group beside a double bond.
"""

from typing import Any

import numpy as np
from scipy.optimize import LinearConstraint, milp
from scipy.sparse import coo_array

# The states of an atom: the sum of its bond orders, its formal charge, and how rare that is.
_FAMILIES: dict[str, list[tuple[int, int, float]]] = {
    "H": [(1, 0, 0), (0, 1, 5), (0, -1, 5)],
    "He Ne Ar Kr Xe": [(0, 0, 0)],
    "Li Na K Rb Cs": [(0, 1, 0)],
    "Mg Ca Sr Ba Zn": [(0, 2, 0), (2, 0, 0)],
    "B Al Ga": [(3, 0, 0), (4, -1, 1.2)],
    "C Si Ge Sn": [(4, 0, 0), (3, -1, 3), (3, 1, 3)],
    "N": [(3, 0, 0), (4, 1, 1), (2, -1, 1.3)],
    "P As": [(3, 0, 0), (5, 0, 0.2), (4, 1, 1), (2, -1, 2), (6, -1, 2)],
    "O": [(2, 0, 0), (1, -1, 1), (3, 1, 2)],
    "S Se Te": [(2, 0, 0), (4, 0, 0.2), (6, 0, 0.4), (1, -1, 1), (3, 1, 1.5)],
    "F": [(1, 0, 0), (0, -1, 1)],
    "Cl Br I": [(1, 0, 0), (0, -1, 1), (2, 1, 2), (3, 0, 1), (5, 0, 1), (7, 0, 1)],
}
_STATES = {symbol: states for symbols, states in _FAMILIES.items() for symbol in symbols.split()}
_COST_PER_ANGSTROM = 0.01
"""Between equal structures, the shorter bonds are the multiple ones."""
_MOST_NODES = 10_000


def lewis_structure(mol: Any, charge: int) -> Any:
    """A copy with bond orders and formal charges, or None if no closed shell fits. It needs a conformer."""
    from rdkit import Chem

    atoms, points = list(mol.GetAtoms()), mol.GetConformer().GetPositions()
    if any(atom.GetSymbol() not in _STATES for atom in atoms):
        return None
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in mol.GetBonds()]
    states = [(atom.GetIdx(), *state) for atom in atoms for state in _STATES[atom.GetSymbol()]]
    # The unknowns are each bond's order beyond 1, and whether each state is taken. The equations say that
    # the orders at an atom fit its state, that it has one state, and that the charges add up.
    size = len(atoms)
    entries = [(atom, number, -1) for number, bond in enumerate(bonds) for atom in bond]
    for number, (atom, valence, formal, _) in enumerate(states, len(bonds)):
        entries += [(atom, number, valence), (size + atom, number, 1), (2 * size, number, formal)]
    rows, columns, values = np.array(entries).T
    totals = [atom.GetDegree() for atom in atoms] + [1] * size + [charge]
    lengths = [_COST_PER_ANGSTROM * np.linalg.norm(points[first] - points[second]) for first, second in bonds]
    solution = milp(
        lengths + [state[3] for state in states],
        integrality=1,
        bounds=(0, [2] * len(bonds) + [1] * len(states)),
        constraints=LinearConstraint(coo_array((values, (rows, columns))), totals, totals),
        options={"node_limit": _MOST_NODES},
    ).x
    if solution is None:
        return None
    lewis, taken = Chem.Mol(mol), np.rint(solution).astype(int).tolist()
    for bond, extra in zip(lewis.GetBonds(), taken, strict=False):
        bond.SetBondType(Chem.BondType.values[1 + extra])
    for (atom, _, formal, _), chosen in zip(states, taken[len(bonds) :], strict=True):
        if chosen:
            lewis.GetAtomWithIdx(atom).SetFormalCharge(formal)
    return None if Chem.SanitizeMol(lewis, catchErrors=True) else lewis


def has_lone_carbon_ion(lewis: Any) -> bool:
    """One with no opposite charge beside it. It more often stands for a radical, or a hydrogen left out."""
    ions = [atom for atom in lewis.GetAtoms() if atom.GetAtomicNum() == 6 and atom.GetFormalCharge()]
    return any(all(o.GetFormalCharge() != -ion.GetFormalCharge() for o in ion.GetNeighbors()) for ion in ions)
