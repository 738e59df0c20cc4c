"""Alanine dipeptide on ANI-1ccx and on GFN2-xTB in classical water: a surrogate beside multiple time steps.

    python benchmarks/surrogate_water.py --keep FOLDER          # counts: 20 CPU minutes
    python benchmarks/surrogate_water.py --keep FOLDER --time   # times: two minutes

Needs the extras: pip install ".[ml,xtb]". The fit's 500 calls, made once for a solute, are not counted.
"""

import functools

import numpy as np
import openmm
from ase import Atoms
from backbone import decay_rate, observe, print_mixing
from common import TEMPERATURE, dipeptide, print_table
from learned import CONSTRAINED, FIELD, FRICTION, NETWORK, SOLUTE, classical, learned, solvated
from openmm import app, unit
from openmmml import MLPotential
from rows import Benchmark, Row, cell, jackknife, relaxed
from tblite.ase import TBLite

from openmm_immp import IMMPIntegrator, Surrogate
from openmm_immp.units import BOLTZMANN


def mixed(potential, topology, name, timed):
    if potential == "ANI":
        return learned(topology, name, timed)
    symbols = [atom.element.symbol for atom in dipeptide().topology.atoms()]
    solute = Atoms(symbols, calculator=TBLite(method="GFN2-xTB", verbosity=0))
    return MLPotential("ase").createMixedSystem(
        topology, classical(topology, name), SOLUTE, False, NETWORK, mlLongRange=False, aseAtoms=solute
    )


@functools.cache
def surrogate_of(potential):
    def fit():
        box = solvated()
        system = mixed(potential, box.topology, "", False)
        return Surrogate.fit(system, box.topology, box.positions, TEMPERATURE, NETWORK, 500, 1).to_text()

    return Surrogate.from_text(str(np.asarray(BENCHMARK.kept(f"surrogate-{potential}", fit))))


def on_surrogate(potential, step, length, metropolis, box=solvated, share=1):
    def build(_, timed):
        topology = box().topology
        system = mixed(potential, topology, "", timed)
        options = {"surrogate": surrogate_of(potential), "stepsPerProposal": length, "metropolis": metropolis}
        return system, IMMPIntegrator(TEMPERATURE, FRICTION, step, system, topology, **options)

    name = f"{potential}, surrogate, metropolis={metropolis}{', 2,000 waters' * (box is large)}"
    return Row(name, step, build, 0.192, share, length, "CPU")


def peer(potential, share):
    def build(row, timed):
        system = mixed(potential, solvated().topology, CONSTRAINED, timed)
        return system, openmm.MTSLangevinIntegrator(TEMPERATURE, FRICTION, row.step, [(NETWORK, 1), (0, 1)])

    return Row(f"{potential}, MTS, {CONSTRAINED}", 0.004, build, 0.192, share, platform="CPU")


@functools.cache
def large():
    box = app.Modeller(dipeptide().topology, dipeptide().positions)
    box.addSolvent(FIELD, numAdded=2000)
    return box


def start(box):
    system = classical(box.topology, CONSTRAINED)
    return BENCHMARK.kept(
        f"water-{system.getNumParticles()}", lambda: relaxed(system, box.positions, 800, 0.004)
    )


def with_chance(run, positions):
    """φ and ψ, and the chance that the last costly test had."""
    angles = observe(run, positions)
    if angles is None or not isinstance(run.integrator, IMMPIntegrator):
        return angles
    error = run.integrator.getEnergyError() / unit.kilojoule_per_mole / (BOLTZMANN * TEMPERATURE)
    return [*angles, np.exp(-max(error, 0))]


def rows_of(potential, peer_share):
    exact, untested = on_surrogate(potential, 0.008, 50, True), on_surrogate(potential, 0.012, 32, False)
    return [exact, untested, peer(potential, peer_share)]


MIXING = [rows_of("ANI", 1), rows_of("xTB", 3)]
LARGE = on_surrogate("ANI", 0.012, 32, False, large)

if __name__ == "__main__":
    BENCHMARK = Benchmark(__doc__, [*MIXING[0], *MIXING[1], LARGE], minutes=20)
    found = [BENCHMARK.results(rows, lambda: start(solvated()), with_chance, 1, 50) for rows in MIXING]
    found.append(BENCHMARK.results([LARGE], lambda: start(large()), with_chance, 1, 32))
    tested = [result for result in found[0] + found[2] if result.stable and "False" in result.row.name]
    print_table(
        ["row", "the costly test accepts"],
        [[r.row.name, cell(jackknife(float, r.frames[:, 2]))] for r in tested],
    )
    for results in found[:2]:
        for result in results:
            result.frames = result.frames[:, :2]
        print_mixing(results, {"decays": decay_rate})
