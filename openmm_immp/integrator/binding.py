"""Finding the Context that an integrator is bound to, and when it is reinitialized. OpenMM tells neither."""

import gc
import weakref
from typing import Any

import openmm

from ..openmm_calls import is_member


class Binding:
    """A `Context` keeps its integrator in an attribute, so it is among those that refer to the integrator.

    The search takes some milliseconds, and is made once. A member of a `CompoundIntegrator` has no Context.
    """

    def __init__(self) -> None:
        self._found: weakref.ref[openmm.Context] | None = None
        self.is_fresh = True
        """Set whenever the Context is new or has been reinitialized, for the integrator to clear."""

    def context_of(self, integrator: openmm.Integrator) -> openmm.Context | None:
        context = self._found and self._found()
        if context is None and not is_member(integrator):
            for context in _search(integrator) or _search_frozen(integrator):
                self._found, self.is_fresh = weakref.ref(context), True
                self._listen_to(context)
        return context

    def _listen_to(self, context: openmm.Context) -> None:
        method, target = type(context).reinitialize, weakref.ref(context)

        def reinitialize(*arguments: Any, **keywords: Any) -> None:
            self.is_fresh = True
            method(target(), *arguments, **keywords)

        context.reinitialize = reinitialize


def _search(integrator: openmm.Integrator) -> list[openmm.Context]:
    holders: list[Any] = gc.get_referrers(integrator)
    if attributes := [holder for holder in holders if type(holder) is dict]:
        holders = [*holders, *gc.get_referrers(*attributes)]  # With +=, it would hold itself for long.
    return [h for h in holders if issubclass(type(h), openmm.Context) and h.getIntegrator() is integrator]


def _search_frozen(integrator: openmm.Integrator) -> list[openmm.Context]:
    """`gc.freeze` hides objects from a search."""
    if not gc.get_freeze_count():
        return []
    gc.unfreeze()
    try:
        return _search(integrator)
    finally:
        gc.freeze()
