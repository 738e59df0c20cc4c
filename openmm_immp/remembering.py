"""A costly `PythonForce` that is called once for each geometry, however often OpenMM asks for it.

A changed parameter makes OpenMM evaluate every force again, and so does each request for an energy. Only the
function itself can see that its own arguments are the same, in any force group and inside a `CustomCVForce`.
"""

import copy
import pickle
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any
from xml.etree import ElementTree

import openmm
from openmm import unit

_KEPT = 2
"""A barostat returns to the geometry before its trial."""


def rememberCalls(costly: Any, parameters: Iterable[str] | None = None) -> Any:
    """Return a copy of a System whose `PythonForce`s keep their last results, or such a function for one.

    This is a promise that the function depends only on the positions, the box and the named `parameters` of
    the Context. In a System, each force's own global parameters count as named. A function does not know its
    force, so with None it is called again after a change of any parameter.
    """
    names = (parameters,) if isinstance(parameters, str) else tuple(parameters or ())
    if isinstance(costly, openmm.System):
        return _remembering_copy(costly, names)
    if not callable(costly):
        raise TypeError(f"rememberCalls takes a System or a function, not {type(costly).__name__}")
    return _Remembering(costly, None if parameters is None else names)


class _Remembering:
    """Arguments must be equal to the bit, so that no result depends on what is remembered."""

    def __init__(self, function: Callable[[openmm.State], Any], names: tuple[str, ...] | None) -> None:
        self._function, self._names = function, names
        self._results: list[tuple[Any, Any]] = []

    def __call__(self, state: openmm.State) -> Any:
        lengths = [state.getPositions(asNumpy=True)]
        with suppress(openmm.OpenMMException):  # Only a periodic force is shown the box.
            lengths.append(state.getPeriodicBoxVectors(asNumpy=True))
        key = [array.value_in_unit(unit.nanometer).tobytes() for array in lengths]
        if self._names is None:
            key += dict(state.getParameters()).items()
        elif self._names:
            values = dict(state.getParameters())
            if missing := set(self._names).difference(values):
                raise ValueError(f"rememberCalls was given {min(missing)!r}, which is no parameter here")
            key += [values[name] for name in self._names]
        known = [entry for entry in self._results if entry[0] == key]
        entry = known[0] if known else (key, copy.deepcopy(self._function(state)))
        self._results = [entry, *(other for other in self._results if other is not entry)][:_KEPT]
        return entry[1]

    def __reduce__(self) -> tuple[Any, ...]:
        return rememberCalls, (self._function, self._names)


def _remembering_copy(system: openmm.System, names: tuple[str, ...]) -> openmm.System:
    """OpenMM shows a force's function only in its XML."""
    try:
        root = ElementTree.fromstring(openmm.XmlSerializer.serialize(system))
    except (openmm.OpenMMException, ValueError) as error:
        raise ValueError(
            f"the System cannot be copied ({error}). Wrap the function instead, and name the parameters "
            'that it reads: PythonForce(rememberCalls(function, ["k"]), {"k": 1.0})'
        ) from None
    forces = root.findall(".//*[@type='PythonForce']")
    if any(force.get("name", "").startswith("IMMP") for force in forces):
        raise ValueError("call rememberCalls first, and create the IMMPIntegrator for the System it returns")
    if not forces:
        raise ValueError("the System has no PythonForce whose calls could be remembered")
    for force in forces:
        own = [parameter.attrib["name"] for parameter in force.findall("GlobalParameters/*")]
        function = pickle.loads(bytes.fromhex(force.attrib["function"]))
        force.set("function", pickle.dumps(_Remembering(function, (*names, *own))).hex())
    return openmm.XmlSerializer.deserialize(ElementTree.tostring(root, encoding="unicode"))
