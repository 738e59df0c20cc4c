"""A barostat on a System whose molecules only the Topology knows, as with a learned potential."""

import numpy as np
import openmm
from openmm import app
from support.chains import score
from support.driving import KT, TEMPERATURE, bind, plain

from openmm_immp import IMMPIntegrator

MOLECULES, LENGTH, STIFFNESS = 30, 0.15, 3e5
BARS = 50.0
PRESSURE = BARS * 0.0602214  # kJ/mol/nm³


def springs(state):
    positions = plain(state.getPositions(asNumpy=True))
    bonds = positions[1::2] - positions[::2]
    lengths = np.linalg.norm(bonds, axis=1, keepdims=True)
    pulls = STIFFNESS * (lengths - LENGTH) * bonds / lengths
    return STIFFNESS / 2 * np.sum((lengths - LENGTH) ** 2), np.stack([pulls, -pulls], axis=1).reshape(-1, 3)


def test_an_ideal_gas_has_the_volume_of_its_molecules_and_not_of_its_atoms():
    """N molecules have the mean volume (N + 1) kT / P, and each spring the mean energy kT / 2."""
    system, topology = openmm.System(), app.Topology()
    chain = topology.addChain()
    for _ in range(MOLECULES):
        residue = topology.addResidue("CO", chain)
        atoms = [topology.addAtom(e.symbol, e, residue) for e in (app.element.carbon, app.element.oxygen)]
        topology.addBond(*atoms)
        for atom in atoms:
            system.addParticle(atom.element.mass)
    system.setDefaultPeriodicBoxVectors(*np.eye(3) * 3)
    potential, barostat = openmm.PythonForce(springs), openmm.MonteCarloBarostat(BARS, TEMPERATURE, 1)
    potential.setUsesPeriodicBoundaryConditions(True)
    barostat.setRandomNumberSeed(1)
    system.addForce(potential)
    system.addForce(barostat)
    centres = np.random.default_rng(1).uniform(0, 3, (MOLECULES, 1, 3))
    positions = (centres + np.outer([0, LENGTH], [1, 0, 0])).reshape(-1, 3)

    run = bind(IMMPIntegrator(TEMPERATURE, 10, 0.016, system, topology), system, positions)
    run.step(100)
    volumes, energies = run.sample(
        96, 10, lambda run: (plain(run.context.getState().getPeriodicBoxVolume()), run.energies[0])
    ).T
    assert run.integrator.getAcceptanceRate() > 0.7
    assert abs(score(energies, MOLECULES * KT / 2)) < 3.5
    assert abs(score(volumes, (MOLECULES + 1) * KT / PRESSURE)) < 3.5
    assert abs(score(volumes, (2 * MOLECULES + 1) * KT / PRESSURE)) > 10
