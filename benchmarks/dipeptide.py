"""Alanine dipeptide in implicit solvent: effective samples per force call and per second, beside three peers.

    python benchmarks/dipeptide.py [--keep FOLDER]

The chains take about half an hour. With --keep, each is stored, and is read back by a later run.
"""

import argparse
import tempfile
from pathlib import Path
from typing import NamedTuple

import mdtraj
import numpy as np
import openmm
from common import (
    TEMPERATURE,
    Run,
    dipeptide,
    ghmc,
    implicit_solvent,
    percent,
    print_table,
    samples_per_step,
    step_costs,
)
from openmm import app, unit

from openmm_immp import IMMPIntegrator
from openmm_immp.analysis import endToEndLength

SEEDS = range(1, 5)
FRAME = 2.0  # ps


class Method(NamedTuple):
    name: str
    step: float
    friction: float
    nanoseconds: float
    """Of each chain."""

    @property
    def interval(self):
        return round(FRAME / self.step)

    def start(self, seed):
        pdb, heavy = dipeptide(), {"constraints": app.HBonds, "hydrogenMass": 3 * unit.amu}
        system = implicit_solvent(pdb.topology, **(heavy if self.name == HEAVY else {}))
        if self.name == IMMP:
            integrator = IMMPIntegrator(TEMPERATURE, self.friction, self.step, system)
        elif self.name == GHMC:
            integrator = ghmc(self.friction, self.step)
        else:
            integrator = openmm.LangevinMiddleIntegrator(TEMPERATURE, self.friction, self.step)
        return Run(system, integrator, pdb.positions, seed)


IMMP, LANGEVIN, HEAVY, GHMC = "IMMP", "LangevinMiddle", "LangevinMiddle, HBonds, 3 Da", "openmmtools GHMC"
METHODS = [
    Method(IMMP, 0.016, 1, 6),
    Method(IMMP, 0.040, 1, 12),
    Method(HEAVY, 0.004, 1, 6),
    Method(LANGEVIN, 0.001, 1, 2.5),
    Method(GHMC, 0.0005, 1, 0.3),
]


def as_trajectory(xyz):
    return mdtraj.Trajectory(xyz, mdtraj.Topology.from_openmm(dipeptide().topology))


def alpha_structure(seed):
    """A thermal structure in the α basin of ψ. The input file is in the β basin."""
    run = METHODS[0].start(seed)
    while True:
        xyz = run.advance(500)
        if -1 < mdtraj.compute_psi(as_trajectory(xyz))[1].item() < 0:
            return xyz


def chain(method, seed, folder):
    """φ, ψ and the end-to-end length of each frame, and the acceptance."""
    path = folder / f"{method.name.replace(' ', '')}-{method.step}-{method.friction}-{seed}.npz"
    if not path.exists():
        run = method.start(seed)
        if method.name == GHMC and seed > len(SEEDS) / 2:
            # Its chains seldom change basin, and would look well mixed if they all stayed in the same one.
            run.context.setPositions(alpha_structure(seed))
        run.frames(10, method.interval)
        xyz = run.frames(round(1000 * method.nanoseconds / FRAME), method.interval)
        trajectory = as_trajectory(xyz)
        series = [
            mdtraj.compute_phi(trajectory)[1],
            mdtraj.compute_psi(trajectory)[1],
            endToEndLength(trajectory),
        ]
        np.savez(path, series=np.hstack(series).T, acceptance=run.acceptance())
    with np.load(path) as stored:
        return stored["series"], float(stored["acceptance"])


def observables(chains):
    """An array (pieces, observables, frames), without the frames in the basin near φ = 60°.

    That basin is entered about once in 100 ns, too rarely to measure, so its frames and their force calls
    are left out for every integrator. The rest are joined, and cut again into equal pieces.
    """
    series = np.hstack(chains)
    phi, psi, length = series[:, (series[0] < 0) | (series[0] > 2.2)]
    kept = np.array([np.cos(phi), np.sin(phi), np.cos(psi), np.sin(psi), length])
    return np.split(kept[:, : len(phi) - len(phi) % len(chains)], len(chains), axis=1)


def main(folder):
    folder.mkdir(parents=True, exist_ok=True)
    chains = {method: [chain(method, seed, folder) for seed in SEEDS] for method in METHODS}
    costs = dict(zip(METHODS, step_costs([method.start(1) for method in METHODS], 1000), strict=True))
    per_call, rows = {}, []
    for method, results in sorted(chains.items()):
        series, acceptance = zip(*results, strict=True)
        per_call[method] = samples_per_step(observables(series), method.interval)
        rows.append(
            [
                method.name,
                f"{1000 * method.step:g}",
                method.friction,
                f"{len(SEEDS) * method.nanoseconds:g}",
                percent(np.mean(acceptance)),
                per_call[method] / 1e-6,
                f"{1e6 * costs[method]:.0f}",
                per_call[method] / costs[method],
            ]
        )
    print_table(
        [
            "integrator",
            "step, fs",
            "friction, 1/ps",
            "ns",
            "accepted",
            "samples per 10⁶ calls",
            "µs a step",
            "samples a second",
        ],
        rows,
    )

    rows = []
    for name in (LANGEVIN, HEAVY, GHMC):
        peer = max((m for m in METHODS if m.name == name), key=lambda m: per_call[m].value / costs[m])
        for ours in (m for m in METHODS if m.name == IMMP):
            gain, cost = per_call[ours] / per_call[peer], costs[ours] / costs[peer]
            rows.append([f"{1000 * ours.step:g} fs", name, gain, f"{cost:.2f}", gain / cost])
    print_table(
        ["IMMP at", "against the best of", "gain per force call", "cost of a step", "gain per second"], rows
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--keep", type=Path, metavar="FOLDER")
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args().keep or Path(scratch))
