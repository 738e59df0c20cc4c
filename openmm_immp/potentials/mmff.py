"""MMFF94 as OpenMM's own forces, with RDKit's atom types and parameters.

The terms are those of T. A. Halgren, J. Comput. Chem. 17, 490 (1996). Each kind is one force, named as in
`FORCE_NAMES`, so that torsions and pairs can be scaled apart from what holds the molecule's shape.
"""

import math
from itertools import combinations
from typing import Any

import numpy as np
import openmm

from .base import InnerSystemPotential, particles_of
from .molecule import SmallMolecule, atom_names

FORCE_NAMES = (
    "bonds",
    "angles",
    "stretch-bends",
    "out-of-plane bends",
    "torsions",
    "van der Waals",
    "Coulomb",
)
MAX_ATOMS = 1000
"""Every pair of atoms is listed."""

_KCAL = 4.184
_MDYN_ANGSTROM = 143.9325 * _KCAL
_COULOMB = 33.20716 * _KCAL
_LINEAR_TYPES = (4, 53, 61)


class MerckForceField(InnerSystemPotential):
    """The recipe is the System's XML, which needs OpenMM alone."""

    def __init__(self, numbers: tuple[int, ...], charge: int, xml: str) -> None:
        super().__init__("MMFF94", numbers, charge, 0)
        self._xml = xml

    @classmethod
    def of(cls, molecule: SmallMolecule) -> "MerckForceField":
        return cls(molecule.numbers, molecule.charge, openmm.XmlSerializer.serialize(_system(molecule)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numbers, self.charge, self._xml)

    def create_system(self) -> openmm.System:
        return openmm.XmlSerializer.deserialize(self._xml)

    def _inner_system(self) -> openmm.System:
        return self.create_system()


def _system(molecule: SmallMolecule) -> openmm.System:
    mol, table = _typed(molecule)
    around = [[other.GetIdx() for other in atom.GetNeighbors()] for atom in mol.GetAtoms()]
    forces = [
        _bonds(mol, table, molecule.bonds),
        *_bends(mol, table, around),
        _out_of_plane_bends(mol, table, around),
        _torsions(mol, table, around, molecule.bonds),
        *_pairs(mol, table),
    ]
    system = particles_of(molecule.numbers)
    for name, force in zip(FORCE_NAMES, forces, strict=True):
        force.setName(f"MMFF94 {name}")
        system.addForce(force)
    return system


def _typed(molecule: SmallMolecule) -> tuple[Any, Any]:
    """A copy with MMFF's own aromaticity, and its table of parameters."""
    from rdkit import Chem, rdBase
    from rdkit.Chem import rdForceFieldHelpers

    mol, cure = Chem.Mol(molecule.mol), "use gfnff or gfn2-xtb"
    if mol.GetNumAtoms() > MAX_ATOMS:
        raise ValueError(f"--potential mmff94 takes up to {MAX_ATOMS:,} atoms, not {mol.GetNumAtoms():,}")
    if not molecule.has_orders or any(atom.GetNumRadicalElectrons() for atom in mol.GetAtoms()):
        raise ValueError(f"--potential mmff94 needs a Lewis structure with a closed shell: {cure}")
    with rdBase.BlockLogs():
        table = rdForceFieldHelpers.MMFFGetMoleculeProperties(mol)
    if table is None:
        elements = ", ".join(sorted({atom.GetSymbol() for atom in mol.GetAtoms()}))
        raise ValueError(f"--potential mmff94 has no type for an atom of this molecule of {elements}: {cure}")
    charge = sum(map(table.GetMMFFPartialCharge, range(mol.GetNumAtoms())))
    if abs(charge - molecule.charge) > 0.01:
        raise ValueError(
            f"the atom types of --potential mmff94 add up to the charge {charge:.3g}, "
            f"and the molecule has {molecule.charge}: {cure}"
        )
    for pair in molecule.bonds:
        if table.GetMMFFBondStretchParams(mol, *pair) is None:
            names = "-".join(atom_names(molecule.numbers)[atom] for atom in pair)
            raise ValueError(f"--potential mmff94 has no parameters for the bond {names}: {cure}")
    return mol, table


def _with_parameters(force: Any, *names: str) -> Any:
    add = getattr(force, "addPerAngleParameter", None) or force.addPerBondParameter
    for name in names:
        add(name)
    return force


def _arms(*particles: int) -> str:
    """The vector u and the length r from the first particle to each of these, and their dot products d.

    Written out, they are compiled, and cost a fraction of OpenMM's functions `distance` and `angle`.
    """
    pairs = combinations(particles, 2)
    dots = [f"d{i}{j} = " + " + ".join(f"u{c}{i}*u{c}{j}" for c in "xyz") for i, j in pairs]
    lengths = [f"r{i} = sqrt(ux{i}^2 + uy{i}^2 + uz{i}^2)" for i in particles]
    return "; ".join([*dots, *lengths, *(f"u{c}{i} = {c}{i} - {c}1" for i in particles for c in "xyz")])


def _bonds(mol: Any, table: Any, bonds: tuple[tuple[int, int], ...]) -> openmm.Force:
    force = _with_parameters(openmm.CustomBondForce("k/2*d^2*(1 - 20*d + 700/3*d^2); d = r - r0"), "k", "r0")
    for pair in bonds:
        _, k, rest = table.GetMMFFBondStretchParams(mol, *pair)
        force.addBond(*pair, [100 * _MDYN_ANGSTROM * k, rest / 10])
    return force


def _bends(mol: Any, table: Any, around: list[list[int]]) -> tuple[openmm.Force, openmm.Force]:
    angles = openmm.CustomAngleForce("k/2*d^2*(1 - 0.4*d) + straight*(1 + cos(theta)); d = theta - theta0")
    _with_parameters(angles, "k", "theta0", "straight")
    coupled = openmm.CustomCompoundBondForce(
        3, f"(k2*(r2 - rest2) + k3*(r3 - rest3))*(acos(0.999999999999*d23/(r2*r3)) - theta0); {_arms(2, 3)}"
    )
    _with_parameters(coupled, "k2", "k3", "rest2", "rest3", "theta0")
    for j, others in enumerate(around):
        linear = table.GetMMFFAtomType(j) in _LINEAR_TYPES
        for i, k in combinations(others, 2):
            if bend := table.GetMMFFAngleBendParams(mol, i, j, k):
                stiffness, rest = _MDYN_ANGSTROM * bend[1], math.radians(bend[2])
                angles.addAngle(i, j, k, [0, rest, stiffness] if linear else [stiffness, rest, 0])
                if not linear and (coupling := table.GetMMFFStretchBendParams(mol, i, j, k)):
                    lengths = [table.GetMMFFBondStretchParams(mol, end, j)[2] / 10 for end in (i, k)]
                    strengths = [10 * _MDYN_ANGSTROM * value for value in coupling[1:]]
                    coupled.addBond([j, i, k], [*strengths, *lengths, rest])
    return angles, coupled


def _out_of_plane_bends(mol: Any, table: Any, around: list[list[int]]) -> openmm.Force:
    """Wilson's angle χ between bond 1-4 and the plane of atoms 2, 1 and 3, for each bond of a centre."""
    normal = "nx = uy2*uz3 - uz2*uy3; ny = uz2*ux3 - ux2*uz3; nz = ux2*uy3 - uy2*ux3"
    sine = "(nx*ux4 + ny*uy4 + nz*uz4)/(r4*sqrt(nx^2 + ny^2 + nz^2))"
    energy = f"k/2*asin(0.999999999999*{sine})^2; {normal}; {_arms(2, 3, 4)}"
    force = _with_parameters(openmm.CustomCompoundBondForce(4, energy), "k")
    for centre, others in enumerate(around):
        if len(others) == 3 and (k := table.GetMMFFOopBendParams(mol, others[0], centre, *others[1:])):
            for turn in range(3):
                force.addBond([centre, *others[turn:], *others[:turn]], [_MDYN_ANGSTROM * k])
    return force


def _torsions(
    mol: Any, table: Any, around: list[list[int]], bonds: tuple[tuple[int, int], ...]
) -> openmm.Force:
    force = openmm.PeriodicTorsionForce()
    for j, k in bonds:
        if table.GetMMFFAtomType(j) in _LINEAR_TYPES or table.GetMMFFAtomType(k) in _LINEAR_TYPES:
            continue
        for atoms in ((i, j, k, l) for i in around[j] for l in around[k] if len({i, j, k, l}) == 4):
            for n, barrier in enumerate((table.GetMMFFTorsionParams(mol, *atoms) or [0])[1:], 1):
                if barrier:
                    force.addTorsion(*atoms, n, math.pi if n == 2 else 0, _KCAL * barrier / 2)
    return force


def _pairs(mol: Any, table: Any) -> tuple[openmm.Force, openmm.Force]:
    """Buffered 14-7 and Coulomb terms, also between the parts of a salt. The 1-4 charges count 3/4.

    As lists of pairs they cost a quarter of a CustomNonbondedForce. They stand apart, since their sum for
    a hydrogen bond has a well that would be taken for a chemical bond's.
    """
    from rdkit import Chem

    contacts = openmm.CustomBondForce("depth*(1.07/(s + 0.07))^7*(1.12/(s^7 + 0.12) - 2); s = r/radius")
    _with_parameters(contacts, "radius", "depth")
    coulomb = _with_parameters(openmm.CustomBondForce("product/(r + 0.005)"), "product")
    charges = [table.GetMMFFPartialCharge(atom) for atom in range(mol.GetNumAtoms())]
    steps = Chem.GetDistanceMatrix(mol)
    for i, j in np.argwhere(np.triu(steps >= 3)).tolist():
        radius, depth = table.GetMMFFVdWParams(i, j)[2:]
        contacts.addBond(i, j, [radius / 10, _KCAL * depth])
        if product := charges[i] * charges[j]:
            coulomb.addBond(i, j, [_COULOMB * product * (0.75 if steps[i, j] == 3 else 1)])
    return contacts, coulomb
