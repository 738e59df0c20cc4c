"""The `PythonForce` through which the integrator's program reaches the compiled solver."""

import hashlib
import json
from dataclasses import astuple
from threading import get_ident
from typing import Any, ClassVar

import numpy as np
import openmm

from .. import openmm_calls as context_calls
from ..core.coordinate import Coordinate
from ..core.problem import Problem
from ..inspection.record import HELPER_NAME, free_groups
from ..program.statements import PREFIX
from .requests import Answer, Request, RequestHandler

FORMAT_VERSION = 2
"""Of the text that a `SolverCallback` is pickled as, which a serialized System holds."""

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
        version, masses, coordinates, *rest = json.loads(text)
        if version not in range(1, FORMAT_VERSION + 1):
            raise ValueError(f"this System has IMMP format {version}; this release reads {FORMAT_VERSION}")
        self._text = text
        self._problem = Problem(masses, [Coordinate(*fields) for fields in coordinates], *rest)
        self._zero = np.zeros((len(masses), 3))
        self._handlers: dict[int, RequestHandler] = {}  # Contexts on one System may run in several threads.
        self.key = 16 * (1 + int.from_bytes(hashlib.sha256(text.encode()).digest()[:5]))

    def __reduce__(self) -> tuple[Any, ...]:
        return SolverCallback, (self._text,)

    def __call__(self, state: openmm.State) -> Answer:
        SolverCallback.calls += 1
        request = int(context_calls.parameter(state, PREFIX + "request")) - self.key
        handler = self._handlers.get(get_ident())
        if not 0 < request <= len(Request):
            if handler is None or not handler.marks_cache:
                return 0.0, self._zero
            request = Request.MARK_CACHE
        if handler is None:
            handler = self._handlers[get_ident()] = RequestHandler(self._problem)
        context_calls.copy_vectors(state, context_calls.POSITIONS, handler.positions)
        if request == Request.PLACE and self._problem.periodic:
            handler.chain.memory.box[:] = context_calls.box_of(state)
        return handler.serve[request](context_calls.parameter(state, PREFIX + "number"))


def install(system: openmm.System, problem: Problem) -> tuple[int, openmm.Force]:
    """Give the System a helper force for the problem, unless it has one. Return its key, and the force.

    Those of other integrators stay, since a live Context may use them.
    """
    callback = SolverCallback(json.dumps([FORMAT_VERSION, *problem], default=astuple))
    name = f"{HELPER_NAME} direct solver {callback.key:x}"
    forces = system.getForces()
    physical = {force.getForceGroup() for force in forces if not force.getName().startswith(HELPER_NAME)}
    usable = [force for force in forces if force.getForceGroup() not in physical]
    for force in usable:
        if force.getName() == name:
            return callback.key, force
    if any(force.getName() == name for force in forces):
        raise ValueError(
            "an earlier IMMPIntegrator's helper force now shares a force group with physical forces. "
            f"Give the force named {name!r} a group of its own"
        )
    groups = free_groups(system) or [force.getForceGroup() for force in usable]
    if not groups:
        raise ValueError("the direct solver needs a force group of its own, but all 32 are in use")
    force = openmm.PythonForce(callback, {PREFIX + parameter: 0.0 for parameter in PARAMETERS})
    force.setName(name)
    force.setForceGroup(groups[0])
    force.setUsesPeriodicBoundaryConditions(bool(problem.periodic))
    system.addForce(force)
    return callback.key, force
