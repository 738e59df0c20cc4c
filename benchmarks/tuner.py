"""Compare what `tune` finds with the best point on a grid, in effective samples per force call.

    python benchmarks/tuner.py {dipeptide,alkane} [--only {grid,tuner}]

It counts force calls, not seconds, so a busy machine gives the same figures. docs/tuning.md has the method.
"""

import argparse
import copy
import itertools
import math
import warnings
from pathlib import Path
from typing import NamedTuple

import mdtraj
import numpy as np
import openmm
from openmm import app, unit

from openmm_immp import IMMPIntegrator, Penalty, tune
from openmm_immp.analysis import effectiveSampleSize, endToEndLength
from openmm_immp.models import createAlkanePositions, createAlkaneSystem, createAlkaneTopology

TEMPERATURE = 300
PLATFORM = "Reference"
MAX_FORCE_CALLS = 20_000
SEEDS = 6
SHORTLIST, FINALISTS = 6, 2
HOPELESS = 0.5
"""A point that accepts less than this while it equilibrates is dropped."""


class Setting(NamedTuple):
    step: float
    penalty: float
    """τ in ps for the dipeptide, nu for the alkane."""
    friction: float


class Molecule:
    """A subclass gives the System, the grid, the observables, and a `score` by which to rank settings."""

    def start(self, setting, seed, system=None):
        """A Context that has been equilibrated and then run briefly at this setting."""
        system = copy.deepcopy(system or self.system)
        penalty = self.penalty_of(setting.penalty)
        integrator = IMMPIntegrator(TEMPERATURE, 20, setting.step / 4, system, penalty, keepVelocities=True)
        integrator.setRandomNumberSeed(seed)
        context = openmm.Context(system, integrator, openmm.Platform.getPlatformByName(PLATFORM))
        context.setPositions(self.positions)
        integrator.step(100)
        integrator.setStepSize(setting.step)
        integrator.setFriction(setting.friction)
        integrator.resetStatistics()
        integrator.step(200)
        return context

    def series(self, context, steps):
        """An array (observables, frames) that spans this many counted steps."""
        frames, pieces = steps // self.interval, []
        while sum(piece.shape[1] for piece in pieces) < frames:
            xyz = [advance(context, self.interval) for _ in range(200)]
            pieces.append(self.observe(mdtraj.Trajectory(xyz, self.topology)))
        return np.hstack(pieces)[:, :frames]

    def samples(self, chains):
        """Effective samples of the slowest observable per 1,000 force calls, from several `series`."""
        by_observable = np.swapaxes(chains, 0, 1)
        return 1000 * min(map(effectiveSampleSize, by_observable)) / (self.interval * by_observable[0].size)


class Alkane(Molecule):
    axes = [0.12, 0.18, 0.27, 0.4, 0.6, 0.9], [2, 4, 8, 16, 32], [0.25, 0.7, 2, 6]
    penalty_name, score_name = "nu", "samples per 1,000 calls"
    interval, long_run = 1, 0

    def __init__(self):
        self._topology = createAlkaneTopology(20)
        self.topology = mdtraj.Topology.from_openmm(self._topology)
        self.system, self.first_penalty = createAlkaneSystem(self._topology, "paper")
        self.positions = createAlkanePositions(self._topology, "paper")
        self.grid = list(itertools.starmap(Setting, itertools.product(*self.axes)))

    def penalty_of(self, nu):
        return createAlkaneSystem(self._topology, "paper", nu=nu)[1]

    def observe(self, frames):
        return endToEndLength(frames).T

    def score(self, context, setting, effort, seed):
        return self.samples([self.series(context, 2000 * effort)])


class Dipeptide(Molecule):
    """Its slowest motion is the passage of ψ between the α and β basins, once in thousands of steps.

    Effective samples are then proportional to passages, which short runs from the barrier count far
    more precisely than one long run does. The barrier's probability is the same at every setting.
    """

    axes = [0.023, 0.032, 0.045, 0.064], [1.7, 2.5, 3.7], [0.7, 2, 6]
    penalty_name, score_name = "τ (ps)", "passages per 1,000 calls on the barrier"
    interval, long_run = 20, 60_000
    alpha, barrier, beta = math.radians(15), np.radians([60, 100]), math.radians(135)

    def __init__(self):
        pdb = app.PDBFile(str(Path(__file__).parents[1] / "systems" / "alanine-dipeptide.pdb"))
        self.system = app.ForceField("amber99sbildn.xml", "amber99_obc.xml").createSystem(pdb.topology)
        self.topology, self.positions = mdtraj.Topology.from_openmm(pdb.topology), pdb.positions
        self.first_penalty = None
        self.grid = [Setting(dt, ratio * dt, gamma) for dt, ratio, gamma in itertools.product(*self.axes)]
        self._psi_atoms = mdtraj.geometry.indices_psi(self.topology)[0]
        self._barrier_states = self._sample_barrier()

    def penalty_of(self, tau):
        return Penalty.fromSystem(self.system, tau, timescale=tau)

    def observe(self, frames):
        phi, psi = mdtraj.compute_phi(frames)[1][:, 0], mdtraj.compute_psi(frames)[1][:, 0]
        series = np.array([np.cos(phi), np.sin(phi), np.cos(psi), np.sin(psi), endToEndLength(frames)[:, 0]])
        return series[:, self._in_main_basins(frames)]

    def score(self, context, setting, effort, seed):
        """A passage that spends n frames on the barrier is met n times as often, and so counts 1/n."""
        integrator, counts = context.getIntegrator(), []
        stride = math.ceil(0.09 / setting.step)
        for state in np.random.default_rng(seed).choice(self._barrier_states, 100 * effort):
            context.setPositions(state)
            integrator.setStepSize(1e-6)  # A step that only draws velocities from the penalized law.
            integrator.setFriction(1e8)
            integrator.step(1)
            velocities = context.getState(velocities=True).getVelocities(asNumpy=True)
            integrator.setStepSize(setting.step)
            future = self._fall(context, stride, setting.friction, setting.friction)
            context.setPositions(state)
            context.setVelocities(-velocities)
            past = self._fall(context, stride, 0, setting.friction)  # This instant's friction is spent.
            passed = (future[-1] > self.alpha) != (past[-1] > self.alpha)
            counts.append(passed / (1 + sum(map(self._on_barrier, future + past))))
        return 1000 * np.mean(counts) / stride

    def _fall(self, context, stride, first_friction, friction):
        """The values of ψ, every `stride` steps, until it reaches a basin."""
        context.getIntegrator().setFriction(first_friction)
        context.getIntegrator().step(1)
        context.getIntegrator().setFriction(friction)
        path = [self._psi(advance(context, stride - 1))]
        while self.alpha < path[-1] < self.beta:
            path.append(self._psi(advance(context, stride)))
        return path

    def _sample_barrier(self):
        """Equilibrium states with ψ on the barrier, from a run between walls that vanish there."""
        low, high = self.barrier
        walls = openmm.CustomTorsionForce(
            f"100*max(0, cos({(high - low) / 2})-cos(theta-{(low + high) / 2}))"
        )
        walls.addTorsion(*map(int, self._psi_atoms))
        system = copy.deepcopy(self.system)
        system.addForce(walls)
        context = self.start(Setting(0.032, 0.08, 2), 1, system)
        context.getIntegrator().step(1000)
        frames = mdtraj.Trajectory([advance(context, 15) for _ in range(1500)], self.topology)
        return np.array(
            [x for x in frames.xyz[self._in_main_basins(frames)] if self._on_barrier(self._psi(x))], float
        )

    def _in_main_basins(self, frames):
        """Visits to the basin near φ = 60° are too rare to count, and one of them would decide a run."""
        phi = mdtraj.compute_phi(frames)[1][:, 0]
        return (phi < 0) | (phi > math.radians(130))

    def _on_barrier(self, psi):
        return self.barrier[0] < psi < self.barrier[1]

    def _psi(self, xyz):
        a, b, c = np.diff(xyz[self._psi_atoms], axis=0)
        sine = math.sqrt(b @ b) * np.linalg.det([a, b, c])
        return math.atan2(sine, (a @ b) * (b @ c) - (a @ c) * (b @ b))


def advance(context, steps):
    context.getIntegrator().step(steps)
    return context.getState(positions=True).getPositions(asNumpy=True).value_in_unit(unit.nanometer)


def scores(molecule, title, settings, effort, first_seed):
    """Score each setting with a seed of its own, and print the table."""
    print(f"\n{title}\n\n| step (fs) | {molecule.penalty_name} | friction (1/ps) | acceptance ", end="")
    print(f"| {molecule.score_name} |\n|---|---|---|---|---|")
    found = []
    for seed, setting in enumerate(settings, first_seed):
        context = molecule.start(setting, seed)
        hopeless = context.getIntegrator().getAcceptanceRate() < HOPELESS
        found.append(0 if hopeless else molecule.score(context, setting, effort, seed))
        acceptance = context.getIntegrator().getAcceptanceRate()
        cells = (
            f"{1000 * setting.step:.3g} | {setting.penalty:.3g} | {setting.friction:.2g} | {acceptance:.2f}"
        )
        print(f"| {cells} | {'dropped' if hopeless else format(found[-1], '.3g')} |", flush=True)
    return np.array(found)


def mean_score(molecule, title, settings, effort, first_seed):
    found = scores(molecule, title, settings, effort, first_seed)
    mean, error = found.mean(), found.std(ddof=1) / math.sqrt(len(found))
    print(f"\nMean: {mean:.3g} ± {error:.2g}")
    return mean, error


def long_runs(molecule, settings, first_seed):
    """Effective samples per 1,000 force calls over one plain run for each setting, with a jackknife error."""
    chains = np.array(
        [
            molecule.series(molecule.start(s, seed), molecule.long_run)
            for seed, s in enumerate(settings, first_seed)
        ]
    )
    partial = [molecule.samples(np.delete(chains, index, axis=0)) for index in range(len(chains))]
    rate, error = molecule.samples(chains), np.std(partial) * math.sqrt(len(chains) - 1)
    print(f"\n{len(chains)} runs of {molecule.long_run:,} steps: {rate:.3g} ± {error:.2g} per 1,000 calls")
    return rate, error


def best_on_grid(molecule):
    """The maximum of noisy figures is too high, so the best points are measured again with new seeds."""
    settings = molecule.grid
    for title, effort, keep, seed in [
        ("The grid", 1, SHORTLIST, 1000),
        ("The shortlist", 3, FINALISTS, 2000),
    ]:
        settings = [settings[i] for i in np.argsort(-scores(molecule, title, settings, effort, seed))[:keep]]
    finals = [
        (mean_score(molecule, "A finalist", [setting] * SEEDS, 3, 3000 + SEEDS * rank), [setting] * SEEDS)
        for rank, setting in enumerate(settings)
    ]
    return max(finals)


def tuned(molecule):
    settings = []
    for seed in range(SEEDS):
        start = molecule.system, molecule.positions, TEMPERATURE, molecule.first_penalty
        found = tune(*start, maxForceCalls=MAX_FORCE_CALLS, platform=PLATFORM, seed=seed)
        size = math.sqrt(found.penalty[-1].mass / molecule.penalty_of(1)[-1].mass)
        settings.append(
            Setting(found.stepSize / unit.picosecond, size, found.frictionCoeff * unit.picosecond)
        )
    return mean_score(molecule, f"The tuner, with {SEEDS} seeds", settings, 3, 4000), settings


def main():
    molecules = {"dipeptide": Dipeptide, "alkane": Alkane}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("molecule", choices=molecules)
    parser.add_argument("--only", choices=["grid", "tuner"])
    arguments = parser.parse_args()
    warnings.filterwarnings("ignore", ".*accept", RuntimeWarning)
    molecule = molecules[arguments.molecule]()
    results = []
    for part, run, seed in [("grid", best_on_grid, 5000), ("tuner", tuned, 6000)]:
        if arguments.only in (None, part):
            score, settings = run(molecule)
            results.append([score, long_runs(molecule, settings, seed)] if molecule.long_run else [score])
    if not arguments.only:
        for name, (best, best_error), (found, error) in zip(["score", "long runs"], *results, strict=False):
            ratio, relative = found / best, math.hypot(best_error / best, error / found)
            print(f"\nTuner / grid by {name}: {ratio:.2f} ± {ratio * relative:.2f} (target: 0.70)")


if __name__ == "__main__":
    main()
