"""Effective samples of the slowest state in a second of CPU time, with and without tempering.

    python benchmarks/tempering.py --keep FOLDER [MOLECULE ...]     # half an hour, on one thread

Each run is stored as it ends, and is read back by a later call. OpenMM's ReplicaExchangeSampler gets the best
of `LADDERS` in a trial. That trial is not counted, and neither are our tuning and warm-up.
"""

import argparse
import functools
import math
import os
import pickle
import random
import time
from pathlib import Path
from types import SimpleNamespace

os.environ["OPENMM_CPU_THREADS"] = "1"

import mdtraj
import numpy as np
import openmm
from common import TEMPERATURE, Estimate, implicit_solvent, length, print_table, samples_per_step
from openmm import app
from rdkit import Chem
from rdkit.Chem import AllChem
from scipy.special import gammaincinv

from openmm_immp.core.jumps import TorsionJumps, find_hinges, metropolis_chance
from openmm_immp.core.potential import energy_of
from openmm_immp.core.problem import Problem
from openmm_immp.inputs.model import Inputs
from openmm_immp.integrator.potential import ContextPotential
from openmm_immp.runs.choices import Choices
from openmm_immp.runs.dynamics import create_simulation
from openmm_immp.runs.preparation import prepare
from openmm_immp.runs.segments import start_runner
from openmm_immp.tempering.region import Region, bonds_of
from openmm_immp.tempering.softening import softened
from openmm_immp.units import BOLTZMANN

ALA, PRO = "N[C@@H](C)C(=O)", "N1CCC[C@H]1C(=O)"
MOLECULES = {  # residues between the caps; the faster platform for the recipe; seconds of one run
    "dipeptide": (ALA, "Reference", 15),
    "proline": (PRO, "Reference", 10),
    "pentapeptide": (5 * ALA, "CPU", 30),
}
LADDERS = [  # what varies; its last value; rungs for 22 atoms; steps between exchanges
    ("temperature", 700, 3, 200),
    ("temperature", 1200, 5, 200),
    ("torsions", 0.1, 3, 200),
    ("torsions", 0.0, 4, 100),
]
SEEDS = 4
AMIDE = Chem.MolFromSmarts("C(=O)N")


@functools.cache
def structure(name):
    """A Topology, positions with trans amides, and the molecule. A residue ends at each amide bond."""
    mol = Chem.AddHs(Chem.MolFromSmiles(f"CC(=O){MOLECULES[name][0]}NC"))
    AllChem.EmbedMolecule(mol, randomSeed=1)
    for atoms in mol.GetSubstructMatches(Chem.MolFromSmarts("[CX4]C(=O)N[$(CC=O),CH3]")):
        AllChem.SetDihedralDeg(mol.GetConformer(), *atoms[:2], *atoms[3:], 180)
    cuts = [mol.GetBondBetweenAtoms(c, n).GetIdx() for c, _, n in mol.GetSubstructMatches(AMIDE)]
    parts = Chem.GetMolFrags(Chem.FragmentOnBonds(mol, cuts, addDummies=False), sanitizeFrags=False)
    mol, topology = Chem.RenumberAtoms(mol, [atom for part in parts for atom in part]), app.Topology()
    chain = topology.addChain()
    residues = [residue for part in parts for residue in [topology.addResidue("RES", chain)] * len(part)]
    atoms = [
        topology.addAtom(atom.GetSymbol(), app.Element.getBySymbol(atom.GetSymbol()), residue)
        for atom, residue in zip(mol.GetAtoms(), residues, strict=True)
    ]
    for bond in mol.GetBonds():
        topology.addBond(atoms[bond.GetBeginAtomIdx()], atoms[bond.GetEndAtomIdx()])
    return topology, mol.GetConformer().GetPositions() / 10, mol


def states(name, frames):
    """Indicators by name: proline's cis amide, and each alanine's alpha-L and alpha-R."""
    topology, _, mol = structure(name)
    trajectory = mdtraj.Trajectory(frames, mdtraj.Topology.from_openmm(topology))

    def degrees(pattern):
        atoms = mol.GetSubstructMatches(Chem.MolFromSmarts(pattern))
        return np.degrees(mdtraj.compute_dihedrals(trajectory, atoms)).T

    if name == "proline":
        return {"cis": abs(degrees("[CH3][$(C=O)]N[CH1]")[0]) < 90}
    phi, psi = degrees("[$(C=O)]N[CH1][$(C=O)]"), degrees("N[CH1][$(C=O)]N")
    left = (phi > 0) & (phi < 120)
    right = ~left & (psi > -120) & (psi < 50)
    return {f"alpha-{hand} {k + 1}": x[k] for hand, x in (("L", left), ("R", right)) for k in range(len(phi))}


def kept(path, compute):
    if not path.exists():
        path.write_bytes(pickle.dumps(compute()))
    return pickle.loads(path.read_bytes())


def prepared(name):
    """What `sample(..., tempering=True)` chooses for a long run."""
    topology, positions, _ = structure(name)
    choices = Choices(steps=length(200_000), interval=20, seed=1, tempering=True, platform=MOLECULES[name][1])
    inputs = Inputs.of(implicit_solvent(topology), topology, positions, None)
    return prepare(inputs, choices.with_defaults())


def positions_of(context):
    return context.getState(positions=True).getPositions(asNumpy=True)._value


def recipe_system(inputs):
    return implicit_solvent(inputs.topology(), constraints=app.HBonds, hydrogenMass=3.0)


def recipe_simulation(system, inputs, settings, seed):
    integrator = openmm.LangevinMiddleIntegrator(TEMPERATURE, 1.0, 0.004)
    integrator.setRandomNumberSeed(seed)
    platform = openmm.Platform.getPlatform(settings.platform)
    simulation = app.Simulation(inputs.topology(), system, integrator, platform)
    simulation.context.setPositions(inputs.positions)
    simulation.context.applyConstraints(1e-8)
    simulation.context.setVelocitiesToTemperature(TEMPERATURE, seed)
    return simulation


def region_of(inputs):
    plan = inputs.ladder
    return Region(plan["atoms"], bonds_of(inputs.topology()), plan["soft_bonds"], plan["rotors"])


# Each method yields frames of the ensemble at 300 K.


def recipe(inputs, settings, seed):
    simulation = recipe_simulation(recipe_system(inputs), inputs, settings, seed)
    while True:
        simulation.integrator.step(500)
        yield positions_of(simulation.context)


def immp(inputs, settings, seed):
    simulation = create_simulation(inputs, settings, seed)
    simulation.context.setPositions(inputs.positions)
    simulation.context.setVelocitiesToTemperature(TEMPERATURE, seed)
    while True:
        simulation.integrator.step(100)
        yield positions_of(simulation.context)


def replica_exchange(inputs, settings, seed, ladder):
    kind, last, rungs, steps = ladder
    system, rungs = recipe_system(inputs), round(rungs * math.sqrt(len(inputs.positions) / 22))
    if kind == "temperature":
        levels = [{"temperature": kelvin} for kelvin in np.geomspace(TEMPERATURE, last, rungs)]
    else:
        levels = [{"scale": scale} for scale in last + (1 - last) * np.linspace(1, 0, rungs) ** 2]
        _scale_rotors(system, region_of(inputs))
    random.seed(seed)
    sampler = app.ReplicaExchangeSampler(levels, recipe_simulation(system, inputs, settings, seed), steps)
    while True:
        sampler.simulate(1)
        yield sampler.replicaConformation[sampler.replicaStateIndex.index(0)].getPositions(True)._value


def _scale_rotors(system, region):
    """Move the torsions of the backbone into a force with a global parameter."""
    periodic = next(force for force in system.getForces() if isinstance(force, openmm.PeriodicTorsionForce))
    custom, rotors = (
        openmm.CustomTorsionForce("scale*k*cos(n*theta - phase)"),
        set(map(frozenset, region.rotors)),
    )
    custom.addGlobalParameter("scale", 1.0)
    for parameter in "n", "phase", "k":
        custom.addPerTorsionParameter(parameter)
    for index in range(periodic.getNumTorsions()):
        *atoms, n, phase, k = periodic.getTorsionParameters(index)
        if region.turns(*atoms) and frozenset(atoms[1:3]) in rotors:
            custom.addTorsion(*atoms, [n, phase, k])
            periodic.setTorsionParameters(index, *atoms, n, phase, 0.0)
    system.addForce(custom)


def tempered_recipe(inputs, settings, seed):
    """Our ladder and our jumps, with the recipe in the place of IMMP, and half its time between exchanges."""
    region, system, plan, rng = (
        region_of(inputs),
        recipe_system(inputs),
        inputs.ladder,
        np.random.default_rng(seed),
    )
    problem, kT = Problem([1.0] * len(inputs.positions), [], []), BOLTZMANN * TEMPERATURE
    hinges, rungs = find_hinges(problem, region.bonds, region.rotors), []
    for scale, weights in zip(plan["scales"], plan["jump_weights"], strict=True):
        simulation = recipe_simulation(softened(system, region, scale), inputs, settings, seed)
        rung = SimpleNamespace(simulation=simulation, problem=problem, kT=kT, draw_uniform=rng.random)
        rung.potential, rung.positions = ContextPotential(simulation.context, [-1]), inputs.positions
        rung.jumps, rung.is_moved = TorsionJumps(hinges, 6, weights), True
        rung.move_to = lambda positions, rung=rung: vars(rung).update(positions=positions, is_moved=True)
        rungs.append(rung)
    for sweep in range(10**9):
        for rung in rungs:
            context = rung.simulation.context
            rung.potential.show(rung.positions)
            if rung.is_moved:
                context.setVelocitiesToTemperature(TEMPERATURE, int(rng.integers(2**31)))
            rung.simulation.integrator.step(50)
            rung.positions, rung.is_moved = positions_of(context), False
            rung.energy = energy_of(rung.potential, rung.positions)
            rung.jumps(rung)
        for lower, upper in zip(rungs[sweep % 2 :: 2], rungs[sweep % 2 + 1 :: 2], strict=False):
            low, high = lower.positions, upper.positions
            change = sum(
                energy_of(r.potential, a) - energy_of(r.potential, b)
                for r, a, b in ((lower, high, low), (upper, low, high))
            )
            if rng.random() < metropolis_chance(change, kT):
                lower.move_to(high), upper.move_to(low)
        yield rungs[0].positions


def tempered(inputs, settings, seed):
    runner, step = start_runner(inputs, settings, seed), 0
    while True:
        step = runner.take_steps(step)
        if step % settings.interval == 0:
            yield runner.close_frame(step).positions


def run(name, method, seed, seconds, start):
    """The states in each frame, and the seconds that one takes. The first tenth is dropped."""
    frames, source = [], method(*start, seed)
    try:
        next(source)
        begun = time.process_time()
        while time.process_time() < begun + seconds:
            frames.append(np.array(next(source)))
    except openmm.OpenMMException:  # Too hot for the step.
        return None
    cost = (time.process_time() - begun) / len(frames)
    return (states(name, np.array(frames[len(frames) // 10 :])), cost) if np.isfinite(frames).all() else None


def slowest(runs):
    """The state with the fewest effective samples a second, their rate, and its population."""
    frames, cost = min(len(next(iter(found.values()))) for found, _ in runs), np.mean([c for _, c in runs])
    rows = []
    for state in runs[0][0]:
        series = np.array([found[state][:frames] for found, _ in runs], float)
        visited = np.count_nonzero(series.std(axis=1))
        rate = samples_per_step(series[:, None], cost) if visited > 1 else Estimate(0.0)
        share = Estimate(series.mean(), series.mean(axis=1).std(ddof=1) / math.sqrt(len(runs)))
        rows.append((rate.value, state, rate, share))
    return min(rows)[1:]


def compare(name, folder, stretch, only):
    seconds = stretch * MOLECULES[name][2]
    start = kept(folder / f"{name}-start.pickle", lambda: prepared(name)[:2])

    def runs(label, method, seeds, duration=seconds):
        paths = {seed: folder / f"{name}-{label}-{seed}-{duration:g}s.pickle" for seed in seeds}
        return [
            kept(path, functools.partial(run, name, method, seed, duration, start))
            for seed, path in paths.items()
        ]

    def peer(ladder):
        return "-".join(map(str, ladder)), functools.partial(replica_exchange, ladder=ladder)

    def merit(ladder):
        """Pooled over the states, as a trial is too short for the slowest."""
        trial = runs(*peer(ladder), (101, 102))
        if None in trial:
            return -1.0
        return np.mean(
            [
                slowest([({s: found[s]}, cost) for found, cost in trial * 2])[1].value
                for s in trial[0][0]
                if "-R" not in s
            ]
        )

    seeds = range(1, SEEDS + 1)
    results = {"tempering": runs("tempering", tempered, seeds)}
    best = max(LADDERS, key=merit)
    results[f"ReplicaExchangeSampler, {best[0]} to {best[1]}"] = runs(*peer(best), seeds)
    results["our ladder and jumps, on the recipe"] = runs("ladder", tempered_recipe, seeds)
    results["IMMP alone"] = runs("immp", immp, seeds, seconds / 2)
    results["the recipe"] = runs("recipe", recipe, range(1, 3 * SEEDS + 1))
    for label, found in results.items():
        results[label] = [
            ({s: x for s, x in each[0].items() if only in s}, each[1]) for each in found if each
        ]
    ours, rows = slowest(results["tempering"])[1], []
    for label, found in results.items():
        state, rate, share = slowest(found)
        if rate.value:
            rows.append(
                [label, state, f"{100 * share.value:.1f} ± {100 * share.error:.1f}", rate, ours / rate]
            )
            continue
        # A state of population p that is entered N times has N / 2p(1 − p) effective samples.
        p = np.mean([each[state].mean() for each, _ in results["tempering"]])
        entered = sum(bool(each[state].std()) for each, _ in found)
        most = (
            gammaincinv(entered + 1, 0.95)
            / (2 * p * (1 - p))
            / sum(len(each[state]) * cost for each, cost in found)
        )
        rows.append(
            [label, state, f"entered in {entered} runs", f"< {most:.2g}", f"> {ours.value / most:.2g}"]
        )
    inputs, settings = start
    print(f"{name}: {len(inputs.ladder['scales'])} rungs at {1000 * settings.step_size_ps:.0f} fs\n")
    print_table(["method", "slowest state", "its share, %", "samples a second", "gain of tempering"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("names", nargs="*", metavar="MOLECULE", help=", ".join(MOLECULES))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", required=True)
    parser.add_argument("--stretch", type=float, default=1.0, help="make the runs so many times as long")
    parser.add_argument("--only", default="", metavar="STATE", help="judge these alone, such as alpha-R")
    arguments = parser.parse_args()
    arguments.keep.mkdir(parents=True, exist_ok=True)
    for each in arguments.names or MOLECULES:
        compare(each, arguments.keep, arguments.stretch, arguments.only)
