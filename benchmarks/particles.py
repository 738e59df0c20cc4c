"""The z-particle solver on Reference: what a butane step costs, and the work in a step as systems grow.

python benchmarks/particles.py

It takes about a minute. The second table is made of counts, which are the same on any machine.
"""

import copy
import re

import openmm
from common import TEMPERATURE, Run, ghmc, print_table, step_costs

from openmm_immp import (
    ExtendedSystem,
    IMMPIntegrator,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
)

FRICTION = 1
STEP = 0.02
Computation = openmm.CustomIntegrator


def butane_costs(model, step):
    """Rigid bonds are constraints for the peer, whose cost does not depend on its step."""
    topology = createAlkaneTopology(4)
    positions = createAlkanePositions(topology, model)
    system, penalty = createAlkaneSystem(topology, model)
    extended = ExtendedSystem(system, topology, positions, penalty)
    for coordinate in penalty:
        if coordinate.rigid:
            system.addConstraint(*coordinate.atoms, coordinate.value)
    ours = Run(extended.system, IMMPIntegrator(TEMPERATURE, FRICTION, step, extended), extended.positions)
    mine, theirs = step_costs([ours, Run(system, ghmc(FRICTION, 0.004), positions)], 200)
    iterations = ours.integrator.getMeanIterations()
    return [model, f"{iterations:.0f}", f"{1e6 * mine:.0f}", f"{1e6 * theirs:.1f}", f"{mine / theirs:.0f}"]


def counting(integrator, system):
    """A copy of the program that counts its force-group evaluations, and its waits for a device.

    A GPU waits for each sum and each energy. Forces are evaluated anew after any write to x or a parameter.
    """
    counted = openmm.CustomIntegrator(integrator.getStepSize())
    counted.setIntegrationForceGroups(integrator.getIntegrationForceGroups())
    for index in range(integrator.getNumGlobalVariables()):
        counted.addGlobalVariable(
            integrator.getGlobalVariableName(index), integrator.getGlobalVariable(index)
        )
    for index in range(integrator.getNumPerDofVariables()):
        counted.addPerDofVariable(integrator.getPerDofVariableName(index), 0)
    counted.setPerDofVariableByName("immp_traits", integrator.getPerDofVariableByName("immp_traits"))
    for name in ("evaluations", "waits", "cached"):
        counted.addGlobalVariable(name, 0)
    parameters = {
        force.getGlobalParameterName(index)
        for force in system.getForces()
        if isinstance(force, openmm.CustomCompoundBondForce)
        for index in range(force.getNumGlobalParameters())
    }
    for index in range(integrator.getNumComputations()):
        kind, variable, expression = integrator.getComputationStep(index)
        if read := re.search(r"\b(f|energy)(\d*)\b", expression):
            group = int(read[2] or 32) + 1
            counted.addComputeGlobal("evaluations", f"evaluations+1-delta(cached-{group})")
            counted.addComputeGlobal("cached", str(group))
        if kind == Computation.ComputeSum or (read and read[1] == "energy"):
            counted.addComputeGlobal("waits", "waits+1")
        append(counted, kind, variable, expression)
        if variable in {"x", *parameters}:
            counted.addComputeGlobal("cached", "0")
    return counted


def append(integrator, kind, variable, expression):
    add, *arguments = {
        Computation.ComputeGlobal: (integrator.addComputeGlobal, variable, expression),
        Computation.ComputePerDof: (integrator.addComputePerDof, variable, expression),
        Computation.ComputeSum: (integrator.addComputeSum, variable, expression),
        Computation.IfBlockStart: (integrator.beginIfBlock, expression),
        Computation.WhileBlockStart: (integrator.beginWhileBlock, expression),
        Computation.BlockEnd: (integrator.endBlock,),
        Computation.UpdateContextState: (integrator.addUpdateContextState,),
    }[kind]
    add(*arguments)


def work(carbons, molecules, steps):
    """Counts for an average step of TraPPE alkanes, which the direct solver has warmed up."""
    topology = createAlkaneTopology(carbons, molecules)
    system, penalty = createAlkaneSystem(topology, stepSize=STEP)
    if (
        molecules > 1
    ):  # Reference would build its neighbour list for every helper force: see docs/particles.md.
        system.removeForce([type(force) for force in system.getForces()].index(openmm.NonbondedForce))
    direct = copy.deepcopy(system)
    warming = IMMPIntegrator(TEMPERATURE, 10, STEP / 2, direct, penalty, metropolis=False)
    positions = Run(direct, warming, createAlkanePositions(topology)).advance(500)

    extended = ExtendedSystem(system, topology, positions, penalty)
    counted = counting(IMMPIntegrator(TEMPERATURE, FRICTION, STEP, extended), extended.system)
    run = Run(extended.system, counted, extended.positions)

    def counts(more):
        run.advance(more)
        return [counted.getGlobalVariableByName(name) for name in ("immp_iterations", "evaluations", "waits")]

    counted.setGlobalVariableByName("immp_stepsLeft", steps + 1)  # They are all one call of step().
    before, after = counts(1), counts(steps)
    name = f"{carbons}-alkane" if molecules == 1 else f"{molecules} butanes"
    averages = [f"{(end - start) / steps:.0f}" for start, end in zip(before, after, strict=True)]
    return [name, extended.numAtoms, len(extended.positions) - extended.numAtoms, *averages]


if __name__ == "__main__":
    print_table(
        ["butane", "iterations", "z-particle solver, µs a step", "GHMC, µs a step", "ratio"],
        [butane_costs("paper", 0.008), butane_costs("trappe", STEP)],
    )
    print_table(
        ["TraPPE, 20 fs", "atoms", "z-particles", "iterations", "force-group evaluations", "device waits"],
        [
            work(*case)
            for case in [(4, 1, 300), (20, 1, 50), (100, 1, 15), (4, 10, 50), (4, 100, 15), (4, 1000, 3)]
        ],
    )
