"""Molecules and stand-ins for costly potentials, as plain arrays."""

import functools

import numpy as np
from rdkit import Chem
from rdkit.Chem import AllChem

from openmm_immp import Surrogate
from support.molecules import dipeptide, dipeptide_system


@functools.cache
def embedded(smiles):
    molecule = Chem.AddHs(Chem.MolFromSmiles(smiles))
    AllChem.EmbedMolecule(molecule, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(molecule)
    return molecule


def arrays(smiles):
    """Atomic numbers, bonds, and positions in nm."""
    molecule = embedded(smiles)
    bonds = [(bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) for bond in molecule.GetBonds()]
    return (
        [atom.GetAtomicNum() for atom in molecule.GetAtoms()],
        bonds,
        molecule.GetConformer().GetPositions() / 10,
    )


def mmff(smiles):
    """A function from frames to their energies and forces."""
    molecule = Chem.Mol(embedded(smiles))
    field = AllChem.MMFFGetMoleculeForceField(molecule, AllChem.MMFFGetMoleculeProperties(molecule))

    def evaluate(frames):
        answers = [
            (field.CalcEnergy(x), field.CalcGrad(x)) for x in (10 * frames).reshape(len(frames), -1).tolist()
        ]
        energies, gradients = map(np.array, zip(*answers, strict=True))
        return 4.184 * energies, -41.84 * gradients.reshape(frames.shape)

    return evaluate


@functools.cache
def dipeptide_surrogate():
    """Of the dipeptide in implicit solvent."""
    pdb = dipeptide()
    return Surrogate.fit(
        dipeptide_system(), pdb.topology, pdb.positions, 300, maxCalls=150, seed=1, progress=False
    )
