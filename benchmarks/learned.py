"""Alanine dipeptide on ANI-1ccx, in vacuum and in classical water, beside Langevin dynamics.

    python benchmarks/learned.py --keep FOLDER          # counts: 47 CPU minutes
    python benchmarks/learned.py --keep FOLDER --time   # times, through OpenMM-ML and torch: two minutes

Needs the extra: pip install ".[ml]". A step is one call of the network. Peers are tried at several steps, and
one at which a bond breaks is reported as unstable. Heavy hydrogens have 3 Da.
"""

import functools

import openmm
from ani import CompiledNetwork, torch_network
from ase import Atoms
from backbone import decay_rate, observe, passages, print_mixing
from common import TEMPERATURE, dipeptide
from openmm import app, unit
from openmmml import MLPotential
from rows import Benchmark, Row, relaxed

from openmm_immp import IMMPIntegrator

FIELD = app.ForceField("amber99sbildn.xml", "tip3p.xml")
FRICTION = 1
NETWORK = 1
"""Its force group."""
SOLUTE = list(range(22))
HEAVY, CONSTRAINED = "heavy H", "heavy H, HBonds"


@functools.cache
def solvated():
    box = app.Modeller(dipeptide().topology, dipeptide().positions)
    box.addSolvent(FIELD, numAdded=235)
    return box


@functools.cache
def _compiled(symbols):
    return CompiledNetwork(symbols, dipeptide().getPositions(asNumpy=True).value_in_unit(unit.angstrom))


def classical(topology, name=""):
    """The force field's System, which brings the water, the masses and the constraints."""
    periodic = topology.getNumAtoms() > len(SOLUTE)
    return FIELD.createSystem(
        topology,
        hydrogenMass=3 * unit.amu if HEAVY in name else None,
        constraints=app.HBonds if CONSTRAINED in name else None,
        **({"nonbondedMethod": app.PME, "nonbondedCutoff": 0.9, "switchDistance": 0.8} if periodic else {}),
    )


def learned(topology, name, timed):
    symbols = tuple(atom.element.symbol for atom in dipeptide().topology.atoms())
    solute = Atoms(symbols, calculator=torch_network() if timed else _compiled(symbols))
    system = classical(topology, name)
    if topology.getNumAtoms() > len(SOLUTE):
        return MLPotential("ase").createMixedSystem(
            topology, system, SOLUTE, False, NETWORK, mlLongRange=False, aseAtoms=solute
        )
    alone = MLPotential("ase").createSystem(topology, aseAtoms=solute)
    for atom in SOLUTE:
        alone.setParticleMass(atom, system.getParticleMass(atom))
    for index in range(system.getNumConstraints()):
        alone.addConstraint(*system.getConstraintParameters(index))
    return alone


def in_vacuum(name, step, share):
    def build(row, timed):
        topology = dipeptide().topology
        system = learned(topology, name, timed)
        if name == "IMMP":
            return system, IMMPIntegrator(TEMPERATURE, FRICTION, step, system, topology)
        return system, openmm.LangevinMiddleIntegrator(TEMPERATURE, FRICTION, step)

    return Row(name, step, build, frame=0.192, share=share)


def in_water(name, step, inner_steps, share, steps_per_proposal=1):
    def build(row, timed):
        topology, groups = solvated().topology, [(NETWORK, 1), (0, inner_steps)]
        system = learned(topology, name, timed)
        if name.startswith("IMMP"):
            return system, IMMPIntegrator(
                TEMPERATURE,
                FRICTION,
                step,
                system,
                topology,
                groups=groups,
                stepsPerProposal=steps_per_proposal,
            )
        return system, openmm.MTSLangevinIntegrator(TEMPERATURE, FRICTION, step, groups)

    label = f"{name}, in water, {inner_steps} inner"
    return Row(label, step, build, 0.192, share, steps_per_proposal, platform="CPU")


VACUUM = [
    in_vacuum("IMMP", 0.032, 1),
    in_vacuum("Langevin", 0.001, 2),
    *(in_vacuum(f"Langevin, {HEAVY}", step, 1) for step in (0.002, 0.0025, 0.003)),
    *(in_vacuum(f"Langevin, {CONSTRAINED}", step, 1) for step in (0.004, 0.005)),
]
WATER = [
    in_water("IMMP", 0.024, 6, 3),
    in_water("IMMP", 0.024, 4, 3),
    in_water("IMMP", 0.032, 6, 3),
    in_water("MTS", 0.002, 1, 0.5),
    in_water(f"MTS, {HEAVY}", 0.003, 1, 1),
    in_water(f"MTS, {CONSTRAINED}", 0.004, 1, 2),
]


def main():
    benchmark = Benchmark(__doc__, VACUUM + WATER, minutes=47)

    def vacuum_start():
        system = learned(dipeptide().topology, "", timed=False)
        return benchmark.kept(
            "vacuum", lambda: relaxed(system, dipeptide().positions, 500, platform="Reference")
        )

    def water_start():
        box = solvated()
        system = classical(box.topology, CONSTRAINED)
        return benchmark.kept("water", lambda: relaxed(system, box.positions, 1500, 0.004))

    vacuum = benchmark.results(VACUUM, vacuum_start, observe, warm_up=1, timed_steps=24)
    print_mixing(vacuum, {"passages": passages, "decays": decay_rate})
    water = benchmark.results(WATER, water_start, observe, warm_up=1, timed_steps=24)
    print_mixing(water, {"decays": decay_rate})


if __name__ == "__main__":
    main()
