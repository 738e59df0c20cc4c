"""Import paths and stored forms of earlier releases, and nothing else."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_PACKAGE = __name__.rpartition(".")[0]

MOVED_MODULES = {
    "coordinate": "penalty.coordinate",
    "direct.bridge": "direct.helper_force",
    "estimates": "penalty.estimates",
    "faults": "program.faults",
    "inspection": "penalty.inspection",
    "interrupts": "integrator.interrupts",
    "reporter": "integrator.reporter",
    "selection": "penalty.selection",
    "statements": "program.statements",
    "stiffness": "penalty.stiffness",
    "watch": "integrator.checks",
}
RENAMED_CLASSES = {"Bridge": "SolverCallback", "SystemWatch": "SystemChecks"}


class _MovedModules(MetaPathFinder, Loader):
    """Serves each old module as a view of its successor, when a program or a pickle first names it."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        package, _, rest = name.partition(".")
        return ModuleSpec(name, self) if package == _PACKAGE and rest in MOVED_MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module(f"{_PACKAGE}.{MOVED_MODULES[module.__name__.partition('.')[2]]}"))
        vars(module).update({name: item for name, item in names.items() if not name.startswith("__")})
        vars(module).update({old: names[new] for old, new in RENAMED_CLASSES.items() if new in names})


def keep_old_import_paths() -> None:
    sys.meta_path.append(_MovedModules())
