"""The `PythonForce` through which the integrator's program reaches the compiled solver."""

import gc
import hashlib
import json
import warnings
from collections.abc import Iterator
from dataclasses import astuple
from threading import get_ident
from typing import Any, ClassVar

import numpy as np
import openmm

from .. import openmm_calls as calls
from ..core.problem import Problem
from ..inspection.record import HELPER_NAME, free_groups
from ..program.statements import PREFIX
from .requests import Answer, Request, RequestHandler

_NAME = f"{HELPER_NAME} direct solver "
_LABEL = PREFIX + "problem "
"""How the name of the tabulated function begins in which a System's later integrators carry their problem."""

_SLOW_ROUTE = (
    "this IMMPIntegrator runs through its helper force, which is exact but several times slower. A copy made "
    "through XML has lost its class, and a CompoundIntegrator goes round its step(). Copy by pickle or "
    "deepcopy, use a Context of its own, or with openmmtools use openmm_immp.mcmc.IMMPMove"
)

MISSING = "helper_force_is_missing__remove_or_copy_forces_first__then_create_the_IMMPIntegrator"
"""If the System lacks this force, OpenMM's error quotes the name of one of its parameters, and no more."""

PARAMETERS = (MISSING, "request", "number")
"""Every Context parameter slows every force evaluation, so there are only these."""


class SolverCallback:
    """The force's callback. It is exactly zero unless the parameter `request` carries its key.

    One exception: the first idle call after `SHOW` is answered as `MARK_CACHE`. The program ends a call
    of `step()` with it. If OpenMM still has that force in its cache when the next call begins, then
    nothing was changed in between, and the physical force need not be evaluated again.
    """

    calls: ClassVar[int] = 0
    """Of all callbacks. If this stands still while the program reads the force, it came from the cache."""

    def __init__(self, text: str) -> None:
        problem = Problem.from_text(text)
        self._text, self._zero = text, np.zeros((len(problem.masses), 3))
        as_version_2 = json.dumps([2, *problem[:10]], default=astuple)
        self._problems = {key_of(as_version_2): problem, key_of(text): problem}
        self._handlers: dict[int, dict[int, RequestHandler | None]] = {}
        """By thread and key, as Contexts on one System may run in several threads."""
        self._latest: dict[int, RequestHandler] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return SolverCallback, (self._text,)

    def __call__(self, state: openmm.State) -> Answer:
        SolverCallback.calls += 1
        code = int(calls.parameter(state, PREFIX + "request"))
        if code <= 0:
            handler = self._latest.get(get_ident())
            if handler is None or not handler.marks_cache:
                return 0.0, self._zero
            return handler.serve[Request.MARK_CACHE](0.0)
        request = (code - 1) % len(Request) + 1
        if (handler := self._handler(code - request)) is None:
            return 0.0, self._zero
        self._latest[get_ident()] = handler
        calls.copy_vectors(state, calls.POSITIONS, handler.positions)
        if request == Request.PLACE and handler.chain.problem.periodic:
            handler.chain.box[:] = calls.box_of(state)
        return handler.serve[request](calls.parameter(state, PREFIX + "number"))

    def _handler(self, key: int) -> RequestHandler | None:
        """None if the request is for another helper force, of which a System of format 2 may have several."""
        handlers = self._handlers.setdefault(get_ident(), {})
        if key not in handlers:
            problem = self._problems.get(key)
            if problem is None:
                texts = (text for text in _carried_problems() if key_of(text) == key)
                problem = next(map(Problem.from_text, texts), None)
            if problem and not problem.needs_python and not self._latest:
                warnings.warn(_SLOW_ROUTE, RuntimeWarning, stacklevel=3)
            handlers[key] = problem and RequestHandler(problem)
        return handlers[key]


def key_of(text: str) -> int:
    return len(Request) * (1 + int.from_bytes(hashlib.sha256(text.encode()).digest()[:5]))


def install(system: openmm.System, problem: Problem) -> tuple[int, openmm.Force, str | None]:
    """Give the System a helper force, unless it has one. Return the problem's key, the force, and a label.

    A force's callback is pickled when it is made, so it knows only the first integrator's problem. Any other
    integrator must have a tabulated function that is named by the label.
    """
    text, forces = problem.to_text(), system.getForces()
    key = key_of(text)
    physical = {force.getForceGroup() for force in forces if not force.getName().startswith(HELPER_NAME)}
    helpers = [force for force in forces if force.getName().startswith(_NAME)]
    helpers = [force for force in helpers if PREFIX + MISSING in force.getGlobalParameters()]  # Not format 1.
    if helpers:
        force = helpers[0]
    else:
        force = openmm.PythonForce(SolverCallback(text), {PREFIX + name: 0.0 for name in PARAMETERS})
        force.setName(f"{_NAME}{key:x}")
    if not helpers or force.getForceGroup() in physical:
        if not (groups := free_groups(system)):
            raise ValueError("the direct solver needs a force group of its own, but all 32 are in use")
        force.setForceGroup(groups[0])
    if not helpers:
        system.addForce(force)
    if problem.periodic:
        force.setUsesPeriodicBoundaryConditions(True)
    return key, force, None if force.getName() == f"{_NAME}{key:x}" else _LABEL + text


def _carried_problems() -> Iterator[str]:
    """Those of all integrators that are alive."""
    integrators = [each for each in gc.get_objects() if issubclass(type(each), openmm.Integrator)]
    integrators = [each for each in integrators if hasattr(each, "this") and not calls.is_member(each)]
    for integrator in integrators:
        if isinstance(integrator, openmm.CompoundIntegrator):
            integrators += map(integrator.getIntegrator, range(integrator.getNumIntegrators()))
        elif isinstance(integrator, openmm.CustomIntegrator):
            names = map(integrator.getTabulatedFunctionName, range(integrator.getNumTabulatedFunctions()))
            yield from (name.removeprefix(_LABEL) for name in names if name.startswith(_LABEL))
