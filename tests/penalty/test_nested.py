"""Terms inside a CustomCVForce or an ATMForce."""

import copy

import numpy as np
import openmm
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openmm import app
from support.chains import chain
from support.molecules import dipeptide, dipeptide_system

from openmm_immp import (
    IMMPIntegrator,
    Penalty,
    createAlkanePositions,
    createAlkaneSystem,
    createAlkaneTopology,
)
from openmm_immp.inspection.record import inspect_system


def butane():
    return chain([12.0] * 4, (0, 0, 0))[0]


def emptied(system):
    """Copies of its forces, which are taken out."""
    forces = [copy.deepcopy(force) for force in system.getForces()]
    while system.getNumForces():
        system.removeForce(0)
    return forces


def wrapped(system, expression, **parameters):
    """With its forces as the variables of one CustomCVForce, whose expression has their sum as V."""
    forces = {f"u{index}": force for index, force in enumerate(emptied(system))}
    outer = openmm.CustomCVForce(f"{expression}; V={'+'.join(forces)}")
    for name, force in forces.items():
        outer.addCollectiveVariable(name, force)
    for name, value in parameters.items():
        outer.addGlobalParameter(name, value)
    system.addForce(outer)
    return system


def transferred(system):
    outer = openmm.ATMForce(0.2, 0.4, 0.1, 0, 0, 1e3, 500, 0.0625, 1)
    for force in emptied(system):
        outer.addForce(force)
    for _ in range(system.getNumParticles()):
        outer.addParticle(openmm.Vec3(1, 0, 0))
    system.addForce(outer)
    return system


def masses(system):
    return {c.atoms: c.mass for c in Penalty.fromSystem(system, 0.016)}


def times(factor):
    return {atoms: factor * mass for atoms, mass in masses(butane()).items()}


@given(st.floats(0.05, 4), st.floats(0.05, 4))
def test_factors_multiply_at_any_depth(inner, outer):
    system = wrapped(wrapped(butane(), "a*V", a=inner), "b*V+7", b=outer)
    assert masses(system) == pytest.approx(times(inner * outer))


def test_each_variable_has_its_own_factor_and_the_outer_group():
    system = wrapped(butane(), "u0+0.5*u1+off*u2", off=0)
    system.getForce(0).setForceGroup(3)
    expected = {atoms: mass / (len(atoms) - 1) for atoms, mass in times(1).items() if len(atoms) < 4}
    assert masses(system) == pytest.approx(expected)
    springs = inspect_system(system).springs(penalty := Penalty.fromSystem(system, 0.016))
    assert [(s.stiffness * 0.04**2, s.group) for s in springs] == [
        (pytest.approx(c.mass), 3) for c in penalty
    ]


@pytest.mark.parametrize(
    "expression", ["V+step(9-V)*(9-V)^2/(20+9-V)", "V+step(9-V)*0.01*(9-V)^2", "V/2+sqrt(V^2+9)/2"]
)
def test_a_boosted_or_blended_energy_is_read_within_a_factor(expression):
    ratios = np.divide(list(masses(wrapped(butane(), expression)).values()), list(times(1).values()))
    assert ratios == pytest.approx(0.7, abs=0.3)


@pytest.mark.parametrize("expression", ["50*(V-3)^2", "50*step(V-3)*(V-3)^4", "-V"])
def test_a_biased_variable_is_not_taken_for_an_energy(expression):
    assert masses(wrapped(butane(), expression)) == {}


def test_a_tabulated_function_may_stand_in_the_expression():
    system = wrapped(butane(), "table(1)*V")
    system.getForce(0).addTabulatedFunction("table", openmm.Discrete1DFunction([1, 2]))
    assert masses(system) == pytest.approx(times(2))


def test_the_terms_of_an_atm_force_count_once():
    assert masses(transferred(butane())) == pytest.approx(times(1))


def no_force(state):
    return 0.0, np.zeros((22, 3))


@pytest.mark.filterwarnings("error")
def test_an_interpolated_learned_potential_gets_the_penalty_of_its_classical_end():
    openmmml = pytest.importorskip("openmmml")
    from openmmml.mlpotential import MLPotentialImpl, MLPotentialImplFactory

    class Blank(MLPotentialImpl, MLPotentialImplFactory):
        def createImpl(self, name, **arguments):
            return self

        def addForces(self, topology, system, atoms, forceGroup, **arguments):
            system.addForce(openmm.PythonForce(no_force))

    openmmml.MLPotential.registerImplFactory("blank", Blank())
    classical = dipeptide_system(("amber99sbildn.xml",), nonbondedMethod=app.NoCutoff)
    mixed = openmmml.MLPotential("blank").createMixedSystem(
        dipeptide().topology, classical, list(range(22)), interpolate=True
    )
    IMMPIntegrator(300, 1, 0.024, mixed)
    assert masses(mixed) == pytest.approx(masses(classical))


@pytest.mark.parametrize("wrap", [lambda system: wrapped(system, "scale*V", scale=1), transferred])
def test_a_wrapped_hexane_takes_long_steps_and_is_one_molecule_to_a_barostat(wrap):
    topology = createAlkaneTopology(6)

    def acceptance(system):
        integrator = IMMPIntegrator(300, 1, 0.04, system)
        integrator.setRandomNumberSeed(1)
        context = openmm.Context(system, integrator, openmm.Platform.getPlatform("Reference"))
        context.setPositions(createAlkanePositions(topology))
        integrator.step(100)
        return integrator.getAcceptanceRate()

    assert acceptance(wrap(createAlkaneSystem(topology)[0])) > 0.8
    system = wrap(createAlkaneSystem(topology)[0])
    probe = openmm.Context(system, openmm.VerletIntegrator(0.001), openmm.Platform.getPlatform("Reference"))
    assert len(probe.getMolecules()) == 1
    system.addForce(openmm.MonteCarloBarostat(1, 300))
    assert len(IMMPIntegrator(300, 1, 0.04, system).getPenalty()) >= 9
