"""Finding the Context that an integrator is bound to, which OpenMM does not tell it."""

import gc
import weakref
from typing import Any

import openmm


class Binding:
    """A `Context` keeps its integrator in an attribute, so the garbage collector can name it.

    The search takes some milliseconds, and is made once. It finds nothing for a member of a
    `CompoundIntegrator`, which then runs its program as any `CustomIntegrator` does.
    """

    def __init__(self) -> None:
        self._found: weakref.ref[openmm.Context] | None = None
        self._is_hidden = False

    def context_of(self, integrator: openmm.Integrator) -> openmm.Context | None:
        context = self._found and self._found()
        if context is None and not self._is_hidden:
            context = _search(integrator)
            self._found = None if context is None else weakref.ref(context)
            self._is_hidden = context is None and not integrator.thisown
        return context


def _search(integrator: openmm.Integrator) -> openmm.Context | None:
    holders: list[Any] = gc.get_referrers(integrator)
    attributes = [
        holder for holder in holders if type(holder) is dict and holder.get("_integrator") is integrator
    ]
    for holder in holders + (gc.get_referrers(*attributes) if attributes else []):
        if issubclass(type(holder), openmm.Context) and holder.getIntegrator() is integrator:
            return holder
    return None
