"""The tuner's measure of torsions, and that it keeps a peptide's side chains turning."""

import math
from pathlib import Path

import openmm
import pytest
from openmm import app, unit
from support.chains import zigzag

from openmm_immp import Penalty, tune
from openmm_immp.tuning import tuner
from openmm_immp.tuning.rotors import WELL_WIDTH, RotorMotion, find_rotors

FIELD = app.ForceField("amber99sbildn.xml", "amber99_obc.xml")


def test_the_dipeptide_has_phi_and_psi_with_or_without_bonded_terms():
    topology = app.PDBFile(str(Path(__file__).parents[2] / "systems" / "alanine-dipeptide.pdb")).topology
    names = [atom.name for atom in topology.atoms()]
    bare = openmm.System()
    for atom in topology.atoms():
        bare.addParticle(atom.element.mass)
    for system, penalty in [
        (FIELD.createSystem(topology, constraints=app.HBonds, hydrogenMass=4 * unit.amu), Penalty()),
        (bare, Penalty.fromTopology(topology, 0.02)),
    ]:
        bonds = [{names[j], names[k]} for _, j, k, _ in find_rotors(system, penalty)]
        assert bonds == [{"N", "CA"}, {"CA", "C"}]


def test_a_steady_turn_is_measured_across_pi_and_without_its_rejections():
    motion = RotorMotion([(0, 1, 2, 3)])
    for torsion in (2.8, 3.1, 3.1, 3.4, 3.7):
        motion.observe(zigzag([torsion]))
    motion.close_block(0.02, 1.0)
    assert motion.frequency(1.0) * WELL_WIDTH == pytest.approx(math.sqrt(math.pi / 2) * 0.3 / 0.02)
    assert math.isnan(motion.frequency(4.0))


def test_a_penalty_that_stops_the_side_chains_is_lightened(monkeypatch):
    """Villin's last residues. The control goes by the shape alone, to which a heavy penalty costs nothing."""
    pdb = app.PDBFile(str(Path(app.__file__).parent / "data" / "test.pdb"))
    peptide, residues = app.Modeller(pdb.topology, pdb.positions), list(pdb.topology.residues())
    peptide.delete(residues[35:] + residues[:26])
    system = FIELD.createSystem(peptide.topology, ignoreExternalBonds=True)
    platform = openmm.Platform.getPlatform("Reference")
    context = openmm.Context(system, openmm.VerletIntegrator(1), platform)
    context.setPositions(peptide.positions)
    openmm.LocalEnergyMinimizer.minimize(context, maxIterations=200)
    positions = context.getState(positions=True).getPositions()
    default = Penalty.fromSystem(system, 0.024)

    def tuned_scale():
        found = tune(system, positions, 300, default.scaled(64), maxForceCalls=2500, platform=platform)
        return found.penalty[0].mass / default[0].mass

    assert tuned_scale() < 6
    monkeypatch.setattr(tuner, "find_rotors", lambda system, penalty: [])
    assert tuned_scale() > 6
