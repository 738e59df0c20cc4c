"""A run whose molecule turns into another says so, names the atoms, and is never called converged."""

import re

import numpy as np
import openmm
import pytest
from openmm import app, unit
from rdkit import Chem
from rdkit.Chem import AllChem
from support.runs import run, summary_of

from openmm_immp import Penalty
from openmm_immp.report.findings import examine
from openmm_immp.runs import sample
from openmm_immp.runs.folder import Run


def test_a_proton_that_moves_in_minimization(tmp_path, capfd):
    """Alanine's zwitterion is no minimum in vacuum."""
    mol = Chem.AddHs(Chem.MolFromSmiles("[NH3+][C@@H](C)C(=O)[O-]"))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    AllChem.MMFFOptimizeMolecule(mol)
    Chem.MolToMolFile(mol, str(tmp_path / "alanine.sdf"))
    options = ["--potential", "gfn2-xtb", "--steps", 5, "--step-size", "4fs", "--seed", 1, "-q"]
    assert run("sample", tmp_path / "alanine.sdf", *options, "-o", tmp_path / "run") == 0
    terminal = capfd.readouterr()
    assert run("analyze", tmp_path / "run") == 0
    for text in *terminal, capfd.readouterr().out, (tmp_path / "run" / "report.html").read_text("utf-8"):
        told = r"changed in minimization: .*a bond O\w* \(.*formed.*A proton moved.*--solvent"
        assert re.search(told, " ".join(text.split()))


@pytest.mark.parametrize("stiffness", [8.0, 800.0])
def test_a_stereocentre_that_inverts_in_the_run(tmp_path, stiffness, recwarn):
    """A united-atom CHFClBr, held by its angles alone. Stiff ones are the control."""
    topology, system = app.Topology(), openmm.System()
    residue = topology.addResidue("MOL", topology.addChain())
    atoms = [
        topology.addAtom(name, app.Element.getBySymbol(name), residue) for name in ("C", "F", "Cl", "Br")
    ]
    bonds, angles = openmm.HarmonicBondForce(), openmm.HarmonicAngleForce()
    for _ in atoms:
        system.addParticle(20)
    for index in 1, 2, 3:
        topology.addBond(atoms[0], atoms[index])
        bonds.addBond(0, index, 0.17, 2e4)
        angles.addAngle(index, 0, index % 3 + 1, 1.85, stiffness)
    system.addForce(bonds)
    system.addForce(angles)
    positions = 0.1 * np.array([[0, 0, 0], [1, 1, 1], [1, -1, -1], [-1, 1, -1]])
    summary = sample(tmp_path, system, topology, positions, Penalty(), steps=1500, stepSize=0.005, seed=1)
    verdict = examine(Run.find(tmp_path)).verdict
    warned = " ".join(str(item.message) for item in recwarn)
    for text in warned, verdict.explanation, "".join(summary_of(tmp_path)["species_changes"]):
        assert ("the stereocentre C (MOL 1, atom 0) inverted" in text) == (stiffness < 100)
    assert not (summary["species_changes"] and verdict.converged)


def two_wells(state):
    """A bond with a second well at 0.3 nm, over a barrier of 2 kT."""
    vector = np.diff(state.getPositions(asNumpy=True).value_in_unit(unit.nanometer), axis=0)[0]
    length = np.linalg.norm(vector)
    x = (length - 0.225) / 0.075
    pull = 20 * x * (x**2 - 1) / 0.075 * vector / length
    return 5 * (x**2 - 1) ** 2, np.array([pull, -pull])


@pytest.mark.parametrize(("length", "when"), [(0.15, "in chain 0, from step"), (0.3, "in minimization")])
def test_a_bond_that_breaks_or_was_never_there(tmp_path, length, when):
    topology, system = app.Topology(), openmm.System()
    residue = topology.addResidue("MOL", topology.addChain())
    topology.addBond(*(topology.addAtom(name, app.element.oxygen, residue) for name in ("O1", "O2")))
    for _ in range(2):
        system.addParticle(16)
    system.addForce(openmm.PythonForce(two_wells))
    inputs = system, topology, [[0, 0, 0], [length, 0, 0]], Penalty()
    with pytest.warns(RuntimeWarning, match="the bond O1 .*O2 .* broke. Check --charge"):
        summary = sample(
            tmp_path, *inputs, steps=600, stepSize=0.01, frictionCoeff=5, seed=1, modelName="toy"
        )
    assert when in summary["species_changes"][0]
