"""The integrator's pickles of versions 1 and 2, which name its inner classes. Here those only hold data."""

from dataclasses import astuple
from typing import Any, NamedTuple


class _Attributes:
    pass


class Stepper(_Attributes):
    pass


class SystemChecks(_Attributes):
    pass


class AcceptanceMonitor(_Attributes):
    pass


class DirectPlan(NamedTuple):
    problem: Any
    schedule: Any
    matching: Any


_OWN = "_direct _options _settings _penalty _follows_step _groups _watch _stepper _monitor _pending_warnings "
_OWN += "_coordinates _window _unwatched _index"


def as_plain_data(old: dict[str, Any]) -> dict[str, Any]:
    """From the attributes in an old pickle to what `IMMPIntegrator.__getstate__` now gives."""
    options = {"kept_uniform": False, "matched_mass": False} | vars(old["_options"])
    watch, problem = vars(old["_watch"]), None
    stepper = vars(old["_stepper"]) if "_stepper" in old else {"_coordinates": old["_coordinates"]}
    if plan := stepper.get("_plan"):
        added = {"kept_uniform": options["kept_uniform"], "matching": plan.matching}
        problem = plan.problem._replace(schedule=plan.schedule, **added).to_text()
    return {
        "plan": {
            "options": options,
            "penalty": list(map(astuple, old["_penalty"])),
            "follows_step": old["_follows_step"],
            "solver": "direct" if old["_direct"] else "particles",
            "problem": problem,
            "coordinates": list(map(astuple, stepper["_coordinates"])),
            "helper_groups": sorted(old["_groups"]),
            "num_atoms": watch["_num_atoms"],
            "masses": watch["_structure"][0],
            "constraints": list(map(astuple, watch["_structure"][1])),
            "state_version": stepper.get("version", 1),
            "initial_values": stepper.get("_initial", []),
            "constants": {name: values.tolist() for name, values in stepper.get("_constants", {}).items()},
        },
        "settings": old["_settings"],
        "freedom": watch["freedom"],
        "evaluations": dict(stepper.get("evaluations", {})),
        "attributes": {name: value for name, value in old.items() if name not in _OWN.split()},
    }
