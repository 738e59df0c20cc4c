"""All that we use of openmmtools beyond its public names, each with a public fallback."""

import copy
from collections.abc import Callable, Hashable
from typing import Any

import openmm
from openmmtools.cache import ContextCache, LRUCache

_OWN_CONTEXTS = "_immp_contexts"


def cached_context(
    cache: ContextCache, state: Any, label: Hashable, create: Callable[..., openmm.Context]
) -> openmm.Context:
    """The Context under `label` for all states compatible with this one, by `create(*platform)` if new.

    `ContextCache.get_context` makes its own System and copies the integrator. So the Context is filed in
    the cache directly, which then evicts it like any other, and lends it to samplers that want energies.
    """
    try:
        contexts, state_id = cache._lru, cache._generate_state_id(state)
    except AttributeError:
        contexts, state_id = _beside(cache, state)
    if (state_id, label) not in contexts:
        properties = cache.__getstate__().get("platform_properties") or {}
        contexts[state_id, label] = create(*(() if cache.platform is None else (cache.platform, properties)))
    return contexts[state_id, label]


def _beside(cache: ContextCache, state: Any) -> tuple[LRUCache, int]:
    """A store of our own, with the cache's limits and lifetime, and the state's number in it."""
    contexts, known = vars(cache).setdefault(
        _OWN_CONTEXTS, (LRUCache(cache.capacity, cache.time_to_live), [])
    )
    if not any(map(state.is_state_compatible, known)):
        known.append(copy.deepcopy(state))
    return contexts, [*map(state.is_state_compatible, known)].index(True)
