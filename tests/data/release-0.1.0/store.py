"""How the files in this folder were stored, by release 0.1.0 (commit e083036). Never run it again.

`build` is also what a user's script would do to open them, so the tests import it.
"""

import json
import pickle
from pathlib import Path

import openmm
from openmm import app, unit

import openmm_immp as immp

HERE = Path(__file__).parent
CASES = {
    "direct": {},
    "direct-several": {"stepsPerProposal": 4},
    "direct-nve": {"metropolis": False},
    "direct-peptide": {},
    "particles": {},
    "particles-several": {"stepsPerProposal": 3},
    "particles-nve": {"metropolis": False, "fixman": "none"},
}


def build(name):
    """(system, integrator, positions) of a case."""
    friction, step = (0, 0.005) if name.endswith("nve") else (5, 0.016)
    if name.endswith("peptide"):
        pdb = app.PDBFile(str(HERE.parents[2] / "systems" / "alanine-dipeptide.pdb"))
        system = app.ForceField("amber99sbildn.xml").createSystem(pdb.topology, constraints=app.HBonds)
        return system, immp.IMMPIntegrator(300, friction, step, system), pdb.positions
    topology = immp.createAlkaneTopology(5)
    positions = immp.createAlkanePositions(topology)
    system, penalty = immp.createAlkaneSystem(topology)
    if name.startswith("direct"):
        return system, immp.IMMPIntegrator(300, friction, step, system, penalty, **CASES[name]), positions
    extended = immp.ExtendedSystem(system, topology, positions, penalty)
    return (
        extended.system,
        immp.IMMPIntegrator(300, friction, step, extended, **CASES[name]),
        extended.positions,
    )


def observed(context, integrator):
    state = context.getState(positions=True, velocities=True)
    return {
        "positions": state.getPositions(asNumpy=True).value_in_unit(unit.nanometer).tolist(),
        "velocities": state.getVelocities(asNumpy=True).value_in_unit_system(unit.md_unit_system).tolist(),
        "proposals": integrator.getNumProposals(),
        "rejections": integrator.getRejectionCounts(),
        "kelvin": integrator.computeSystemTemperature().value_in_unit(unit.kelvin),
    }


def store(name):
    folder = HERE / name
    folder.mkdir()
    system, integrator, positions = build(name)
    integrator.setRandomNumberSeed(7)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    context.setVelocitiesToTemperature(300, 7)
    integrator.step(50)
    state = context.getState(
        positions=True, velocities=True, energy=True, parameters=True, integratorParameters=True
    )
    for part, item in {"system": system, "integrator": integrator, "state": state}.items():
        (folder / f"{part}.xml").write_text(openmm.XmlSerializer.serialize(item))
    (folder / "system-and-integrator.pickle").write_bytes(pickle.dumps((system, integrator)))
    (folder / "checkpoint.bin").write_bytes(context.createCheckpoint())
    stored = observed(context, integrator)
    integrator.step(24)
    (folder / "expected.json").write_text(
        json.dumps({"stored": stored, "later": observed(context, integrator)})
    )


if __name__ == "__main__":
    for case in CASES:
        store(case)
