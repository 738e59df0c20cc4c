"""Straight angles, and atoms of unknown shape, in molecules of which only the bonds are known."""

import numpy as np
import openmm
import pytest
from openmm import app

from openmm_immp import IMMPIntegrator, Penalty

Chem = pytest.importorskip("rdkit.Chem")


def topology_of(smiles):
    molecule = Chem.MolFromSmiles(smiles, sanitize=False)
    molecule.UpdatePropertyCache(strict=False)
    molecule, topology = Chem.AddHs(molecule), app.Topology()
    residue = topology.addResidue("MOL", topology.addChain())
    symbols = [atom.GetSymbol() for atom in molecule.GetAtoms()]
    atoms = [topology.addAtom(symbol, app.Element.getBySymbol(symbol), residue) for symbol in symbols]
    for bond in molecule.GetBonds():
        topology.addBond(atoms[bond.GetBeginAtomIdx()], atoms[bond.GetEndAtomIdx()])
    return topology


@pytest.mark.parametrize(
    ("smiles", "straight"),
    [
        ("c1ccccc1C#[N+][O-]", {6, 7}),
        ("C[N+]#[C-]", {1}),
        ("C[N+]#CC", {1, 2}),
        ("CN=[N+]=[N-]", {2}),
        ("C=[N+]=[N-]", {1}),
        ("CN=C=S", {1, 2}),
        ("C=C=C", {1}),
        ("O=C=O", {1}),
        ("O=[N+]=O", {1}),
        ("N#[N+][O-]", {1}),
        ("CB#NC", {1, 2}),
        ("[SiH3]O[SiH3]", {1}),
        ("C[Hg]C", {1}),
        ("F[Xe]F", {1}),
        ("[F-][H]F", {1}),
        ("FS(F)(F)F", {1}),
        ("FP(F)(F)(F)F", {1}),
        ("O=C=[Fe](=C=O)(N=O)N=O", {1, 2, 3, 5, 7}),
        ("CC#N[Pt](Cl)(Cl)OC", {1, 2, 3, 6}),
        ("CS(=O)(=O)C", set()),
        ("CN=NC", set()),
        ("CN=O", set()),
        ("CC=NO", set()),
        ("COP(=O)(O)OP(=O)(O)O", set()),
        ("CN1C=CN(C)[C]1", set()),
        ("c1ccncc1", set()),
    ],
)
def test_no_angle_or_torsion_passes_an_atom_that_may_be_straight(smiles, straight):
    topology = topology_of(smiles)
    penalty = Penalty.fromTopology(topology, 0.024)
    ends = [atom.index for bond in topology.bonds() for atom in bond]
    inner = {atom for atom in ends if ends.count(atom) > 1}
    assert {c.atoms[1] for c in penalty if c.kind == "angle"} == inner - straight
    assert straight.isdisjoint(c.atoms[2] for c in penalty if c.kind == "torsion")
    assert {c.atoms[-2] for c in penalty if c.kind == "linear"} == straight


@pytest.mark.parametrize(
    ("smiles", "axes"),
    [
        ("C=C=C", {(0, 2)}),
        ("C=C=C=C", {(0, 3)}),
        ("C=CC=C=CC=C", {(2, 4)}),
        ("C=CC=C=C=C", {(2, 5)}),
        ("C=C=C=C=C", {(0, 4)}),
        ("C=C=O", set()),
        ("CC#CC", set()),
        ("C=CC#CC", set()),
        ("C=CC#N", set()),
        ("C=CC#CC=O", set()),
        ("C=CC#CN(C)C", set()),
        ("c1ccccc1C#CC#Cc1ccncc1", set()),
        ("c1ccccc1N=C=Nc1ccccc1", set()),
    ],
)
def test_the_twist_of_a_cumulene_is_slowed_and_an_alkyne_turns_freely(smiles, axes):
    topology = topology_of(smiles)
    bonds = {tuple(sorted(atom.index for atom in bond)) for bond in topology.bonds()}
    penalty = Penalty.fromTopology(topology, 0.024)
    assert {tuple(sorted(c.atoms[1:3])) for c in penalty if c.kind == "torsion"} - bonds == axes


def test_an_angle_with_wells_at_90_and_180_degrees_may_be_straight():
    def kinds(expression):
        system, angle = openmm.System(), openmm.CustomAngleForce(expression)
        angle.addAngle(*(system.addParticle(30.0) for _ in range(3)))
        system.addForce(angle)
        return {c.kind for c in Penalty.fromSystem(system, 0.024)}

    assert kinds("30*(1-cos(4*theta))") == {"linear"}
    assert kinds("200*d^2*(1-0.4*d); d=theta-1.05") == {"angle"}


OCTAHEDRON = np.vstack([np.eye(3), -np.eye(3)])


@pytest.mark.extended
@pytest.mark.parametrize(
    ("smiles", "positions"),
    [
        ("C#[N+][O-]", [(0, 0, 0), (0.116, 0, 0), (0.236, 0, 0), (-0.106, 0.003, 0)]),
        ("S(F)(F)(F)(F)(F)F", [(0, 0, 0), *(0.156 * OCTAHEDRON)]),
    ],
)
def test_fulminic_acid_and_sulfur_hexafluoride_take_long_steps_on_xtb(smiles, positions):
    tblite = pytest.importorskip("tblite.interface")
    topology, system = topology_of(smiles), openmm.System()
    for atom in topology.atoms():
        system.addParticle(atom.element.mass)
    numbers = np.array([atom.element.atomic_number for atom in topology.atoms()])
    bohr, hartree = 0.0529177, 2625.5

    def xtb(state):
        here = state.getPositions(asNumpy=True).value_in_unit(openmm.unit.nanometer)
        calculator = tblite.Calculator("GFN2-xTB", numbers, here / bohr)
        calculator.set("verbosity", 0)
        result = calculator.singlepoint()
        return hartree * float(result.get("energy")), -hartree / bohr * result.get("gradient")

    system.addForce(openmm.PythonForce(xtb))
    integrator = IMMPIntegrator(300, 5, 0.024, system, topology)
    integrator.setRandomNumberSeed(1)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
    context.setPositions(np.array(positions))
    integrator.step(200)
    assert integrator.getAcceptanceRate() > 0.8
