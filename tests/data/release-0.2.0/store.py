"""How the files in this folder were stored, by release 0.2.0 (commit dedd889). Never run it again.

`build` is also what a user's script would do to open them, so the tests import it.
"""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import openmm
from openmm import app, unit

import openmm_immp as immp

HERE = Path(__file__).parent
ROOT = HERE.parents[2]
CASES = {
    "direct": {},
    "direct-several": {"stepsPerProposal": 4},
    "direct-midpoint": {"zFrictionCoeff": 2, "scheme": "paper"},
    "direct-nve": {"metropolis": False},
    "direct-peptide": {},
    "direct-groups": {"groups": [(1, 1), (0, 2)]},
    "direct-topology": {},
    "direct-water": {},
    "particles": {},
    "particles-several": {"stepsPerProposal": 3},
}
RUNS = {
    "version-2": "--alkane 5 --steps 100 --chains 2",
    "version-2-particles": "--alkane 4 --step-size 30fs --steps 40 --solver particles",
    "version-2-peptide": "systems/alanine-dipeptide.pdb --forcefield amber99sbildn.xml amber99_obc.xml "
    "--constraints HBonds --steps 100 --inner-steps 2",
    "version-2-xtb": "tests/data/inputs/ethanol.sdf --potential gfn2-xtb --steps 100",
}


def peptide():
    pdb = app.PDBFile(str(ROOT / "systems" / "alanine-dipeptide.pdb"))
    return app.ForceField("amber99sbildn.xml").createSystem(pdb.topology, constraints=app.HBonds), pdb


def water():
    field, box = app.ForceField("tip3p.xml"), app.Modeller(app.Topology(), [])
    box.addSolvent(field, boxSize=openmm.Vec3(1.0, 1.0, 1.0))
    return field.createSystem(box.topology, app.CutoffPeriodic, nonbondedCutoff=0.45), box


def build(name):
    """(system, integrator, positions) of a case."""
    friction, step = (0, 0.005) if name.endswith("nve") else (5, 0.016)
    keywords = CASES[name]
    if name.endswith("water"):
        system, box = water()
        return system, immp.IMMPIntegrator(300, friction, 0.002, system, box.topology), box.positions
    if name.endswith(("peptide", "groups", "topology")):
        system, pdb = peptide()
        for index in reversed(range(system.getNumForces())):
            force = system.getForce(index)
            force.setForceGroup(int(name.endswith("groups") and isinstance(force, openmm.NonbondedForce)))
        penalty = immp.Penalty.fromTopology(pdb.topology, step) if name.endswith("topology") else None
        return system, immp.IMMPIntegrator(300, friction, step, system, penalty, **keywords), pdb.positions
    topology = immp.createAlkaneTopology(5)
    positions = immp.createAlkanePositions(topology)
    system, penalty = immp.createAlkaneSystem(topology)
    if name.startswith("direct"):
        return system, immp.IMMPIntegrator(300, friction, step, system, penalty, **keywords), positions
    extended = immp.ExtendedSystem(system, topology, positions, penalty)
    return extended.system, immp.IMMPIntegrator(300, friction, step, extended, **keywords), extended.positions


def observed(context, integrator):
    state = context.getState(positions=True, velocities=True)
    return {
        "positions": state.getPositions(asNumpy=True).value_in_unit(unit.nanometer).tolist(),
        "velocities": state.getVelocities(asNumpy=True).value_in_unit_system(unit.md_unit_system).tolist(),
        "proposals": integrator.getNumProposals(),
        "rejections": integrator.getRejectionCounts(),
        "kelvin": integrator.computeSystemTemperature().value_in_unit(unit.kelvin),
    }


def seeded(name):
    """(system, integrator, context) of a case, after 50 steps."""
    system, integrator, positions = build(name)
    integrator.setRandomNumberSeed(7)
    context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
    context.setPositions(positions)
    context.setVelocitiesToTemperature(300, 7)
    integrator.step(50)
    return system, integrator, context


def store(name):
    folder = HERE / name
    folder.mkdir()
    system, integrator, context = seeded(name)
    stored = observed(context, integrator)
    state = context.getState(
        positions=True, velocities=True, energy=True, parameters=True, integratorParameters=True
    )
    for part, item in {"system": system, "integrator": integrator, "state": state}.items():
        (folder / f"{part}.xml").write_text(openmm.XmlSerializer.serialize(item))
    (folder / "system-and-integrator.pickle").write_bytes(pickle.dumps((system, integrator)))
    (folder / "checkpoint.bin").write_bytes(context.createCheckpoint())
    integrator.step(24)
    (folder / "expected.json").write_text(
        json.dumps({"stored": stored, "later": observed(context, integrator)})
    )


def store_move():
    from openmmtools import cache, multistate, states

    from openmm_immp.mcmc import IMMPMove

    np.random.seed(7)
    system, pdb = peptide()
    move = IMMPMove(0.016, 1, 10, pdb.topology, stepsPerProposal=2)
    sampler = multistate.ParallelTemperingSampler(mcmc_moves=move, number_of_iterations=2)
    sampler.energy_context_cache = sampler.sampler_context_cache = cache.ContextCache(
        platform=openmm.Platform.getPlatform("Reference")
    )
    (HERE / "move").mkdir()
    sampler.create(
        states.ThermodynamicState(system, 300 * unit.kelvin),
        states.SamplerState(pdb.positions),
        multistate.MultiStateReporter(str(HERE / "move" / "run.nc"), checkpoint_interval=1),
        temperatures=[300 * unit.kelvin, 400 * unit.kelvin],
        n_temperatures=2,
    )
    sampler.run()
    (HERE / "move" / "move.pickle").write_bytes(pickle.dumps(move))


def store_run(name):
    options = [*RUNS[name].split(), "--interval", "10", "--seed", "7", "-q", "-o", f"tests/data/runs/{name}"]
    subprocess.run([sys.executable, "-m", "openmm_immp", "sample", *options], cwd=ROOT, check=True)
    (ROOT / "tests" / "data" / "runs" / name / ".lock").unlink()


if __name__ == "__main__":
    for case in CASES:
        store(case)
    store_move()
    for run in RUNS:
        store_run(run)
