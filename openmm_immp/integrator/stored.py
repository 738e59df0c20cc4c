"""Stored states and pickles of another version: each is taken up, or refused."""

from typing import Any

import openmm

from .. import legacy
from ..program.changes import NO_PENALTY, penalty_signature
from ..program.faults import IntegrationError
from ..program.variables import Variables
from .plan import Plan

PICKLE_VERSION = 3


def readable_pickle(data: dict[str, Any]) -> dict[str, Any]:
    """A pickle's contents as plain data. The first version held objects, and no number."""
    if "version" not in data:
        from ..legacy.pickles import as_plain_data

        return as_plain_data(data)
    if data["version"] > PICKLE_VERSION:
        raise ValueError(f"this pickle has format {data['version']}; this release reads {PICKLE_VERSION}")
    return data


def migrate_loaded_state(integrator: openmm.CustomIntegrator, plan: Plan, variables: Variables) -> None:
    read = variables.read
    if (version := read("version")) != 1:
        raise IntegrationError(
            f"the loaded state has format {version:g}; this integrator reads {plan.state_version}"
            if plan.state_version < version < 1000 and version.is_integer()
            else "the loaded checkpoint was written with another kind of integrator. Save a State in "
            "that run, and load it into a new Context with openmm_immp.loadState"
        )
    legacy.migrate_state(integrator, plan.solver, plan.initial_values, plan.constants)
    # Say what the velocities were drawn for. The default penalty of version 1 is another one.
    signature = 0.0 if plan.follows_step else penalty_signature(plan.penalty) * read("penaltyScale")
    variables.write(
        started=float(not read("redraw")),
        drawnKT=read("kT"),
        drawnPenalty=NO_PENALTY + signature,
        keptUniform=0.5,
    )
