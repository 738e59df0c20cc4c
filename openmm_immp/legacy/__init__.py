"""Import paths and stored forms of earlier releases, and nothing else."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGE = __name__.rpartition(".")[0]

MOVED_MODULES = {
    "coordinate": "penalty.coordinate",
    "direct": "core",
    "direct.bridge": "legacy.helper_force",
    "direct.helper_force": "legacy.helper_force",
    "direct.problem": "core.problem",
    "direct.schedule": "core.schedule",
    "estimates": "inspection.estimates",
    "faults": "program.faults",
    "integrator.assembly": "legacy.pickles",
    "integrator.checks": "legacy.pickles",
    "integrator.diagnosis": "diagnosis",
    "integrator.health": "legacy.pickles",
    "integrator.stepping": "legacy.pickles",
    "interrupts": "integrator.interrupts",
    "penalty.inspection": "inspection.record",
    "program.options": "core.options",
    "reporter": "integrator.reporter",
    "runs.potentials": "potentials",
    "selection": "penalty.selection",
    "statements": "program.statements",
    "stiffness": "inspection.stiffness",
    "watch": "legacy.pickles",
}
RENAMED_CLASSES = {"Bridge": "SolverCallback", "SystemWatch": "SystemChecks"}


class _MovedModules(MetaPathFinder, Loader):
    """Serves each old module as a view of its successor, when a program or a pickle first names it."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        if package != _PACKAGE or rest not in MOVED_MODULES:
            return None
        return ModuleSpec(name, self, is_package=any(old.startswith(f"{rest}.") for old in MOVED_MODULES))

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module(f"{_PACKAGE}.{MOVED_MODULES[module.__name__.partition('.')[2]]}"))
        vars(module).update({name: item for name, item in names.items() if not name.startswith("__")})
        vars(module).update({old: names[new] for old, new in RENAMED_CLASSES.items() if new in names})


def keep_old_import_paths() -> None:
    sys.meta_path.append(_MovedModules())


STORED_NAMES = {
    "inCall": "fresh",
    "mayMove": "volatile",
    "needsForce": "stale",
    "redraw": "foreign",
    "stepsTaken": "leaps",
}
"""Variables of the program that stored States know under another name."""

OLD_PROGRAM = (
    "this integrator was pickled by release 0.1.0, and runs that release's program, which is exact only if "
    "positions, velocities and the penalty are left alone between steps. For today's, make a new "
    "IMMPIntegrator and load a State or checkpoint of this one"
)

_COMMON_SCALARS = 29
_VERSION_1 = {  # each solver's own globals and per-DOF variables
    "direct": ("reply coarse", "x1"),
    "particles": (
        "epsilon give thermal stride probe tight exact same stage passes failed goal secant restoring "
        "residual previous overlap slope curvature inner0 field total rounds momentum0 momentum1 momentum2",
        "q p r traits eta force0 kick midway v1",
    ),
}


def variables_of_version_1(solver: str) -> tuple[list[str], list[str]]:
    """These stay declared, used or not, since OpenMM refuses a State that names an unknown variable."""
    scalars, vectors = _VERSION_1[solver]
    return scalars.split(), vectors.split()


def migrate_state(integrator: Any, solver: str, initial: Sequence[float], constants: dict[str, Any]) -> None:
    """Rebuild an integrator's variables after a checkpoint or State of version 1 was loaded.

    OpenMM pours a checkpoint into the variables in their order, whatever their number. The common globals
    are then in place, and x0 and v0 have slid forward by the number of globals that have been added since.
    A State sets variables by name, and so leaves the last global, `layout`, as it was.
    """
    import numpy as np

    scalars = [integrator.getGlobalVariable(index) for index in range(len(initial))]
    if scalars[-1] != initial[-1]:
        vectors = [np.ravel(integrator.getPerDofVariable(index)) for index in range(2)]
        stored = np.concatenate([scalars, *vectors])[
            _COMMON_SCALARS + len(variables_of_version_1(solver)[0]) :
        ]
        for index, values in enumerate(stored[: 2 * len(vectors[0])].reshape(2, -1, 3)):
            integrator.setPerDofVariable(index, values)
    for index in (0, *range(_COMMON_SCALARS, len(initial))):
        integrator.setGlobalVariable(index, initial[index])
    for name, values in constants.items():
        integrator.setPerDofVariableByName(name, np.array(values))
