"""The `PythonForce` through which the integrator's program reaches the compiled solver."""

import hashlib
import json
from dataclasses import astuple
from threading import get_ident
from typing import Any

import numpy as np
import openmm

from ..penalty.coordinate import Coordinate
from ..penalty.inspection import HELPER_NAME, free_groups
from ..program.statements import PREFIX
from .kernels.workspace import Problem
from .requests import METHODS, REQUESTS, Answer, Request, RequestHandler

FORMAT_VERSION = 1
"""Of the text that a `SolverCallback` is pickled as, which a serialized System holds."""

PARAMETERS = ("request", "number")
"""Every Context parameter slows every force evaluation, so there are only these."""

_REQUEST, _NUMBER = (PREFIX + name for name in PARAMETERS)
_WITH_POSITIONS = frozenset(map(int, (Request.ORIGIN, Request.FORCE, Request.VELOCITY, Request.KICK)))
_WITHOUT_NUMBER = frozenset(
    map(int, (Request.DRIFT, Request.KICK, Request.REJECT, Request.SHOW, Request.SEAL))
)

# OpenMM's methods are several times faster when they are given an object's bare pointer, `this`.
# getPositions(asNumpy=True) is built on the private one, and costs more than a whole small step.
_parameters_of, _look_up = openmm.State.getParameters, openmm.openmm.mapstringdouble.__getitem__
_copy_vector, _POSITIONS = openmm.State._getVectorAsNumpy, openmm.State.Positions


class SolverCallback:
    """The force's callback. It is exactly zero unless the parameter `request` carries its key.

    One exception is the *seal*: the first idle call after `SHOW` is answered as `SEAL`. The program
    ends a call of `step()` with it. If OpenMM still has that force in its cache when the next call
    begins, then nothing was changed in between, and the physical force need not be evaluated again.
    """

    def __init__(self, text: str) -> None:
        version, masses, coordinates, *rest = json.loads(text)
        if version != FORMAT_VERSION:
            raise ValueError(f"this System has IMMP format {version}; this release reads {FORMAT_VERSION}")
        self._text = text
        self._problem = Problem(masses, [Coordinate(*fields) for fields in coordinates], *rest)
        self._zero = np.zeros((len(masses), 3))
        self._desks: dict[int, RequestHandler] = {}
        self.key = REQUESTS * (1 + int.from_bytes(hashlib.sha256(text.encode()).digest()[:5]))

    def __reduce__(self) -> tuple[Any, ...]:
        return SolverCallback, (self._text,)

    def __call__(self, state: openmm.State) -> Answer:
        parameters = _parameters_of(state.this)
        request = int(_look_up(parameters.this, _REQUEST)) - self.key
        desk = self._desks.get(get_ident())
        if not 0 < request < REQUESTS:
            if desk is None or not desk.sealing:
                return 0.0, self._zero
            request = Request.SEAL
        if desk is None:
            desk = self._desks[get_ident()] = RequestHandler(self._problem)
        if request in _WITH_POSITIONS:
            _copy_vector(state.this, _POSITIONS, desk.positions)
        if request in _WITHOUT_NUMBER:
            return METHODS[request](desk)
        return METHODS[request](desk, _look_up(parameters.this, _NUMBER))


def install(system: openmm.System, problem: Problem) -> tuple[int, int]:
    """Give the System a bridge for the problem, unless it has one. Return its key and its force group.

    Bridges of other integrators stay, since a live Context may use them.
    """
    bridge = SolverCallback(json.dumps([FORMAT_VERSION, *problem], default=astuple))
    name = f"{HELPER_NAME} direct solver {bridge.key:x}"
    forces = system.getForces()
    physical = {force.getForceGroup() for force in forces if not force.getName().startswith(HELPER_NAME)}
    usable = [force for force in forces if force.getForceGroup() not in physical]
    for force in usable:
        if force.getName() == name:
            return bridge.key, force.getForceGroup()
    if any(force.getName() == name for force in forces):
        raise ValueError(
            "an earlier IMMPIntegrator's helper force now shares a force group with physical forces. "
            f"Give the force named {name!r} a group of its own"
        )
    groups = free_groups(system) or [force.getForceGroup() for force in usable]
    if not groups:
        raise ValueError("the direct solver needs a force group of its own, but all 32 are in use")
    force = openmm.PythonForce(bridge, {PREFIX + parameter: 0.0 for parameter in PARAMETERS})
    force.setName(name)
    force.setForceGroup(groups[0])
    system.addForce(force)
    return bridge.key, groups[0]
