"""`rememberCalls`: a parameter that changes at each step costs one costly call a step, and changes no bit."""

import numpy as np
import openmm
import pytest
from support import chains
from support.driving import plain, start

from openmm_immp import IMMPIntegrator, rememberCalls


class Tether:
    calls = 0

    def __call__(self, state):
        Tether.calls += 1
        q, k = plain(state.getPositions(asNumpy=True)), 20 * dict(state.getParameters()).get("own", 1)
        return k * (q * q).sum() / 2, -k * q


def model(kind, wrap=lambda function: function):
    system, penalty, positions = chains.butane()
    costly = openmm.PythonForce(wrap(Tether()), {"own": 1.0} if kind == "own" else {})
    if kind == "scaled":
        force = openmm.CustomCVForce("share*costly")
        force.addCollectiveVariable("costly", costly)
    else:
        system.addForce(costly)
        force = openmm.CustomExternalForce("10*share*x")
        force.addParticle(0)
    force.addGlobalParameter("share", 0)
    system.addForce(force)
    return system, penalty, positions


def switch(system, penalty, positions, name, **options):
    """The work, the last positions, the calls and the rejections of a switch in 100 steps."""
    run, work, Tether.calls = start((system, penalty, positions), 0.03, **options), 0.0, 0
    for step in range(100):
        work -= plain(run.context.getState(energy=True).getPotentialEnergy())
        run.context.setParameter(name, (step + 1) / 100)
        work += plain(run.context.getState(energy=True).getPotentialEnergy())
        run.integrator.step(1)
    end = plain(run.context.getState(positions=True).getPositions())
    return work, end, Tether.calls, sum(run.integrator.getRejectionCounts().values())


@pytest.mark.parametrize("options", [{}, {"metropolis": False}])
@pytest.mark.parametrize("kind", ["beside", "scaled"])
def test_a_switch_takes_one_call_a_step(kind, options):
    system, *rest = model(kind)
    *remembered, calls, rejections = switch(rememberCalls(system), *rest, "share", **options)
    *forgetful, all_calls, _ = switch(system, *rest, "share", **options)
    assert remembered == forgetful
    assert calls <= 101 + rejections < 120
    assert all_calls >= 400


def test_a_parameter_of_the_force_itself_is_followed():
    system, *rest = model("own")
    assert switch(rememberCalls(system), *rest, "own")[:2] == switch(system, *rest, "own")[:2]


def test_a_function_follows_every_parameter_unless_some_are_named():
    assert switch(*model("own", rememberCalls), "own")[:2] == switch(*model("own"), "own")[:2]
    *_, calls, rejections = switch(*model("beside", lambda function: rememberCalls(function, [])), "share")
    assert calls <= 101 + rejections


def test_a_function_follows_the_box_and_the_named_parameters():
    def energy(state):
        seen.append(state)
        return plain(state.getPeriodicBoxVolume()) * state.getParameters()["a"], np.zeros((1, 3))

    system, seen = openmm.System(), []
    system.addParticle(1)
    force = openmm.PythonForce(rememberCalls(energy, ["a"]), {"a": 1.0, "b": 1.0})
    force.setUsesPeriodicBoundaryConditions(True)
    system.addForce(force)
    context = openmm.Context(system, openmm.VerletIntegrator(1), openmm.Platform.getPlatform("Reference"))
    context.setPositions([[0, 0, 0]])
    for edge, a, b, calls in [(2, 1, 1, 1), (2, 1, 5, 1), (3, 1, 5, 2), (2, 1, 5, 2), (2, 4, 5, 3)]:
        context.setPeriodicBoxVectors([edge, 0, 0], [0, 2, 0], [0, 0, 2])
        context.setParameter("a", a)
        context.setParameter("b", b)
        assert plain(context.getState(energy=True).getPotentialEnergy()) == pytest.approx(4 * edge * a)
        assert len(seen) == calls
    with pytest.raises(ValueError, match=r"PythonForce\(rememberCalls\(function, \[.k.\]\), \{.k.: "):
        rememberCalls(system)


def test_what_cannot_be_remembered_is_refused():
    with pytest.raises(TypeError, match="not PythonForce"):
        rememberCalls(openmm.PythonForce(Tether()))
    with pytest.raises(ValueError, match="no PythonForce"):
        rememberCalls(chains.butane()[0])
    system = model("beside")[0]
    IMMPIntegrator(300, 1, 0.016, system)
    with pytest.raises(ValueError, match="rememberCalls first"):
        rememberCalls(system)
